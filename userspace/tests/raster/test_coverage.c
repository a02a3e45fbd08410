// SPDX-License-Identifier: MIT
/* Which samples are covered. */
#include <math.h>

#include "d3d9_fixture.h"

static uint32_t plane[SIDE][SIDE];

static void read_plane(IDirect3DSurface9 *surface, UINT sample)
{
	assert_ok(d3dmsaa_read_samples((IUnknown *)surface, 0, sample, NULL, plane,
				       sizeof(plane[0])));
}

static void blend_additively(void)
{
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(DESTBLEND, D3DBLEND_ONE);
}

/*
 * The top-left rule, put another way: a sample counts if a point just to its
 * right, and even less below, is inside. That point is on no edge, and is inside
 * if a ray from it to the left crosses an odd number of edges.
 */
static bool oracle_covers(const struct vertex *triangle, int64_t x, int64_t y)
{
	bool inside = false;

	for (int i = 0; i < 3; i++) {
		const struct vertex *a = &triangle[i], *b = &triangle[(i + 1) % 3];
		const struct vertex *top = a->y < b->y ? a : b, *bottom = a->y < b->y ? b : a;
		int64_t x0 = llrintf(top->x * 256), y0 = llrintf(top->y * 256);
		int64_t x1 = llrintf(bottom->x * 256), y1 = llrintf(bottom->y * 256);

		if (y0 <= y && y < y1 && (x1 - x0) * (y - y0) <= (x - x0) * (y1 - y0))
			inside = !inside;
	}
	return inside;
}

/*
 * Anywhere, on the grid of sample positions so as to hit them exactly, far away, or
 * about as far as makes an edge too long for 16-bit arithmetic.
 */
static float random_coordinate(uint64_t *seed, int kind)
{
	if (kind == 0)
		return random_between(seed, -8, SIDE + 8);
	if (kind == 1)
		return (float)random_below(seed, SIDE * 16) / 16;
	if (kind == 2)
		return (float)random_below(seed, 6) * 8 + (float)random_below(seed, 3) / 8;
	if (kind == 4)
		return random_between(seed, -100, 170);
	return random_between(seed, -8000, 8000);
}

/* Each of eight triangles adds a bit of its own to blue. */
static void compare_with_oracle(IDirect3DSurface9 *target, uint64_t seed)
{
	struct d3dmsaa_pattern pattern = pattern_of(target);
	struct vertex triangles[8][3];
	int covered = 0;

	for (int i = 0; i < 8 * 3; i++) {
		int kind = i / 3 % 5 == 3 && i % 3 == 0 ? 0 : i / 3 % 5;

		triangles[i / 3][i % 3] = (struct vertex){ random_coordinate(&seed, kind),
							   random_coordinate(&seed, kind), 0, 1,
							   1U << i / 3 };
	}
	draw_triangles(triangles[0], 8);
	for (UINT s = 0; s < pattern.samples; s++) {
		read_plane(target, s);
		for_each_pixel(x, y, SIDE, SIDE) {
			uint32_t expected = 0;

			for (int i = 0; i < 8; i++)
				expected |= oracle_covers(triangles[i],
							  x * 256 + pattern.positions[s].x * 16,
							  y * 256 + pattern.positions[s].y * 16)
					    << i;
			require(plane[y][x] == expected,
				"%u samples: sample %u of %d,%d has %#x, not %#x", pattern.samples,
				s, x, y, plane[y][x], expected);
			covered += !!expected;
		}
	}
	assert_true(covered > 0);
}

static void random_triangles_match_the_oracle(void **state)
{
	/* The guests are slow, and this code is the same there. */
	int rounds = expects_kernel() ? 1 : 4;

	blend_additively();
	for (int i = 0; i < 16 * 3 * rounds; i++) {
		UINT samples = i % 16 + 1;

		compare_with_oracle(use_target(D3DFMT_A8R8G8B8, samples > 1 ? samples : 0,
					       samples > 1 ? i / 16 % 3 : 0),
				    i);
		release_surfaces();
	}
}

/* This count has code of its own. */
static void four_samples_match_the_oracle(void **state)
{
	blend_additively();
	for (int i = 0; i < (expects_kernel() ? 10 : 150); i++) {
		compare_with_oracle(use_target(D3DFMT_A8R8G8B8, 4, i % 3), 1000 + i);
		release_surfaces();
	}
}

static void assert_every_sample_hit_once(IDirect3DSurface9 *target)
{
	for (UINT s = 0; s < pattern_of(target).samples; s++) {
		read_plane(target, s);
		for_each_pixel(x, y, SIDE, SIDE)
			require(plane[y][x] == 1, "sample %u of %d,%d was hit %u times", s, x, y,
				plane[y][x]);
	}
}

static void a_mesh_is_watertight(void **state)
{
	struct vertex grid[11][11];
	uint64_t seed = 1;

	blend_additively();
	for (UINT samples = 2; samples <= 16; samples++) {
		IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, samples, samples % 3);

		for_each_pixel(x, y, 11, 11)
			grid[y][x] = (struct vertex){
				(float)(x * 96 - 64 + random_below(&seed, 24)) / 16,
				(float)(y * 96 - 64 + random_below(&seed, 24)) / 16, 0, 1, 1
			};
		for_each_pixel(x, y, 10, 10) {
			const struct vertex quad[] = { grid[y][x], grid[y][x + 1], grid[y + 1][x],
						       grid[y + 1][x + 1] };

			DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, quad, sizeof(quad[0]));
		}
		assert_every_sample_hit_once(target);
		release_surfaces();
	}
}

static void clipped_edges_are_watertight(void **state)
{
	static const float radii[] = { 1e3F, 1e5F, 1e9F, 1e30F };

	blend_additively();
	for (size_t r = 0; r < COUNT(radii); r++) {
		IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);
		struct vertex fan[15] = { { 20.3F, 21.7F, 0, 1, 1 } };

		for (int i = 0; i <= 13; i++) {
			float angle = (float)(i % 13) * 2 * (float)M_PI / 13;

			fan[i + 1] = (struct vertex){ radii[r] * cosf(angle),
						      radii[r] * sinf(angle), 0,
						      (float)(i % 13 % 3 + 1), 1 };
		}
		DEV(DrawPrimitiveUP, D3DPT_TRIANGLEFAN, 13, fan, sizeof(fan[0]));
		assert_every_sample_hit_once(target);
	}
}

static void a_full_viewport_quad_misses_half_of_the_first_row(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);

	clear(BLACK);
	draw_rect(0, 0, SIDE, SIDE, 0, WHITE);
	assert_color(resolved(target, 0, 0), 0xff404040, 0);
	assert_color(resolved(target, 5, 0), 0xff808080, 0);
	assert_color(resolved(target, 0, 5), 0xff808080, 0);
	assert_color(resolved(target, SIDE - 1, SIDE - 1), WHITE, 0);
}

static void sample_masks(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0);

	STATE(MULTISAMPLEMASK, 0x5);
	clear(RED);
	draw_all(0, WHITE);
	assert_color(resolved(target, 9, 9), 0xffff8080, 0);

	target = use_target(D3DFMT_A8R8G8B8, 0, 0);
	STATE(MULTISAMPLEMASK, 0);
	draw_all(0, WHITE);
	assert_color(resolved(target, 9, 9), WHITE, 0);
}

static void masked_passes_resolve_to_their_mean(void **state)
{
	uint64_t seed = 2;

	for (UINT samples = 2; samples <= 16; samples++) {
		IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, samples, 0);
		double sum = 0;

		for (UINT i = 0; i < samples; i++) {
			int level = random_below(&seed, 256);

			STATE(MULTISAMPLEMASK, 1U << i);
			draw_all(0, level);
			sum += level;
		}
		assert_int_equal(resolved(target, 30, 17), lround(sum / samples));
	}
}

static void antialiasing_can_be_switched_off(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);
	DWORD value;

	DEV(GetRenderState, D3DRS_MULTISAMPLEANTIALIAS, &value);
	assert_int_equal(value, TRUE);
	DEV(BeginScene);
	draw_rect(4, -1, 9, 9.5F, 0, WHITE);
	STATE(MULTISAMPLEANTIALIAS, FALSE);
	draw_rect(4, 10, 9, 20, 0, WHITE);
	STATE(MULTISAMPLEMASK, 1);
	draw_rect(4, 20, 9, 30, 0, WHITE);
	DEV(EndScene);
	assert_color(resolved(target, 4, 5), 0x80808080, 0);
	assert_color(resolved(target, 4, 15), WHITE, 0);
	assert_color(resolved(target, 9, 15), 0, 0);
	assert_color(resolved(target, 4, 25), 0x40404040, 0);
}

/* The share of a pixel that lies below the line y = @offset + @slope * x, by a fine sum. */
static double area_below(double offset, double slope, int x, int y)
{
	double area = 0;

	if (fabs(offset + slope * x - y) > 1)
		return offset + slope * x < y;
	for (int i = 0; i < 64; i++)
		area += fmin(fmax(y + 0.5 - (offset + slope * (x - 0.5 + (i + 0.5) / 64)), 0), 1) /
			64;
	return area;
}

/* The root mean square error of pixels that an edge crosses, over edges of many slopes. */
static double edge_error(UINT samples)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_R32F, samples > 1 ? samples : 0, 0);
	IDirect3DSurface9 *flat = new_target(SIDE, SIDE, D3DFMT_R32F, 0, 0);
	double squares = 0, crossed = 0;
	uint64_t seed = 3;

	for (int edge = 0; edge < 64; edge++) {
		float slope = tanf(((float)edge - 31.5F) * (float)M_PI / 128),
		      offset = random_between(&seed, 20, 28) - slope * 24;
		struct vertex below[] = { { -100, offset - 100 * slope, 0, 1, WHITE },
					  { 200, offset + 200 * slope, 0, 1, WHITE },
					  { 24, 4000, 0, 1, WHITE } };
		bool steep = edge % 2;

		for (int i = 0; steep && i < 3; i++)
			below[i] = (struct vertex){ below[i].y, below[i].x, 0, 1, WHITE };
		clear(0);
		draw_triangles(below, 1);
		DEV(StretchRect, target, NULL, flat, NULL, D3DTEXF_NONE);
		read_plane(flat, 0);
		for_each_pixel(x, y, SIDE, SIDE) {
			double area = area_below(offset, slope, x, y);
			float value;

			memcpy(&value, steep ? &plane[x][y] : &plane[y][x], sizeof(value));
			squares += (value - area) * (value - area);
			crossed += area > 0 && area < 1;
		}
	}
	release_surfaces();
	return sqrt(squares / crossed);
}

static void edge_error_falls_as_the_count_rises(void **state)
{
	double errors[17];

	for (UINT samples = 1; samples <= 16; samples++) {
		/*
		 * From 9 on, neighbouring counts differ by less than this measures.
		 * The standard 16x pattern lies off centre, which costs it some.
		 */
		UINT rival = samples == 16 ? 8 : samples > 9 ? samples - 2 : samples - 1;

		errors[samples] = edge_error(samples);
		print_message("# edge error at %ux: %.3f\n", samples, errors[samples]);
		assert_true(!rival || errors[samples] < errors[rival]);
	}
}

static int count_lit(IDirect3DSurface9 *target)
{
	int count = 0;

	read_plane(target, 0);
	for_each_pixel(x, y, SIDE, SIDE) {
		assert_in_range(plane[y][x], 0, 1);
		assert_int_equal(get_sample(target, x, y, 3), plane[y][x]);
		count += (int)plane[y][x];
	}
	return count;
}

/* A line between pixel centres has the pixel nearest to it in each column, or each row. */
static void lines_are_aliased(void **state)
{
	static const int ends[][2] = { { 21, 8 }, { -21, 8 }, { 8, -21 }, { -8, -21 },
				       { 21, 0 }, { 0, 21 },  { -21, 21 } };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);

	blend_additively();
	STATE(ANTIALIASEDLINEENABLE, TRUE);
	for (size_t i = 0; i < 2 * COUNT(ends); i++) {
		int dx = ends[i / 2][0], dy = ends[i / 2][1], last = (int)i % 2;
		const struct vertex line[] = { { 24, 24, 0, 1, 1 },
					       { (float)(24 + dx), (float)(24 + dy), 0, 1, 1 } };

		clear(0);
		STATE(LASTPIXEL, last);
		DEV(DrawPrimitiveUP, D3DPT_LINELIST, 1, line, sizeof(line[0]));
		assert_int_equal(count_lit(target), 21 + last);
		for (int step = 0; step < 21 + last; step++)
			assert_int_equal(
				plane[24 + lround(dy * step / 21.0)][24 + lround(dx * step / 21.0)],
				1);
	}
}

static void strips_and_points(void **state)
{
	const struct vertex path[] = {
		{ 2, 2, 0, 1, 1 }, { 12, 2, 0, 1, 1 }, { 12, 9, 0, 1, 1 }, { 1e8F, 9, 0, 1, 1 }
	};
	const struct vertex points[] = { { 5, 5, 0, 1, 1 }, { 20.4F, 7.6F, 0, 1, 1 } };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);

	blend_additively();
	DEV(DrawPrimitiveUP, D3DPT_LINESTRIP, 3, path, sizeof(path[0]));
	assert_int_equal(count_lit(target), 10 + 7 + SIDE - 12);

	clear(0);
	DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 2, points, sizeof(points[0]));
	assert_int_equal(count_lit(target), 2);
	assert_true(plane[5][5] && plane[8][20]);
	clear(0);
	STATE(POINTSIZE, float_state(3));
	DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 2, points, sizeof(points[0]));
	assert_int_equal(count_lit(target), 18);
}

static void coordinates_that_are_not_finite_draw_nothing(void **state)
{
	static const float bad[] = { NAN, INFINITY, -INFINITY };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);
	const struct vertex flat[] = { { 1, 1, 0, 1, 1 }, { 9, 9, 0, 1, 1 }, { 30, 30, 0, 1, 1 } };
	const D3DVIEWPORT9 empty = { 5, 5, 0, 0, 0, 1 };

	for (size_t i = 0; i < 3 * COUNT(bad); i++) {
		struct vertex triangle[] = { { 1, 1, 0, 1, 1 },
					     { 40, 2, 0, 1, 1 },
					     { 3, 40, 0, 1, 1 } };

		*(i % 3 == 0 ? &triangle[0].x :
		  i % 3 == 1 ? &triangle[0].y :
			       &triangle[0].z) = bad[i / 3];
		for (int type = D3DPT_POINTLIST; type <= D3DPT_TRIANGLEFAN; type++)
			DEV(DrawPrimitiveUP, type, 1, triangle, sizeof(triangle[0]));
	}
	draw_triangles(flat, 1);
	DEV(SetViewport, &empty);
	draw_all(0, 1);
	assert_int_equal(count_lit(target), 0);
}

static void wild_coordinates_stay_inside_the_viewport(void **state)
{
	static const float wild[] = { 0,     1,	   -1,	   0.5F,  20,  1e-40F,	24576,
				      -8192, 1e9F, -3e38F, 3e38F, NAN, INFINITY };
	const D3DVIEWPORT9 viewport = { 8, 8, 30, 30, 0, 1 };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);
	uint64_t seed = 4;

	use_depth(D3DFMT_D24S8, 4);
	DEV(SetViewport, &viewport);
	STATE(ZFUNC, D3DCMP_ALWAYS);
	STATE(LIGHTING, FALSE);
	for (int i = 0; i < 3000; i++) {
		float values[3 * 4];
		D3DMATRIX matrix = {
			._11 = 1, ._22 = 1, ._33 = 1, ._34 = (float)(i % 3), ._44 = 1
		};

		for (size_t k = 0; k < COUNT(values); k++)
			values[k] = wild[random_below(&seed, COUNT(wild))];
		matrix.m[i % 4][i / 4 % 4] = values[3];
		DEV(SetTransform, D3DTS_PROJECTION, &matrix);
		DEV(SetFVF, i % 2 ? D3DFVF_XYZRHW : D3DFVF_XYZ);
		STATE(ZENABLE, i % 5 == 0);
		STATE(POINTSIZE, float_state(values[7]));
		STATE(SLOPESCALEDEPTHBIAS, float_state(values[11]));
		DEV(DrawPrimitiveUP, 1 + random_below(&seed, 6), 1, values, 4 * sizeof(float));
	}
	read_plane(target, 1);
	for_each_pixel(x, y, SIDE, SIDE)
		assert_int_equal(plane[y][x], x >= 8 && x < 38 && y >= 8 && y < 38 ? WHITE : 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(random_triangles_match_the_oracle),
		DEVICE_TEST(four_samples_match_the_oracle),
		DEVICE_TEST(a_mesh_is_watertight),
		DEVICE_TEST(clipped_edges_are_watertight),
		DEVICE_TEST(a_full_viewport_quad_misses_half_of_the_first_row),
		DEVICE_TEST(sample_masks),
		DEVICE_TEST(masked_passes_resolve_to_their_mean),
		DEVICE_TEST(antialiasing_can_be_switched_off),
		DEVICE_TEST(edge_error_falls_as_the_count_rises),
		DEVICE_TEST(lines_are_aliased),
		DEVICE_TEST(strips_and_points),
		DEVICE_TEST(coordinates_that_are_not_finite_draw_nothing),
		DEVICE_TEST(wild_coordinates_stay_inside_the_viewport),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
