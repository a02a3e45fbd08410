// SPDX-License-Identifier: MIT
/* Vertex blending, clip planes, fill modes, point sizes and antialiased lines. */
#include "d3d9_math.h"

/* Makes x and y pixels. */
static const D3DMATRIX to_pixels = {
	._11 = 2.0F / SIDE, ._22 = -2.0F / SIDE, ._33 = 1 / 16.0F, ._41 = -1, ._42 = 1, ._44 = 1
};

static IDirect3DSurface9 *target;

static void start(DWORD fvf, D3DMULTISAMPLE_TYPE samples)
{
	target = use_target(D3DFMT_A8R8G8B8, samples, 0);
	DEV(SetTransform, D3DTS_PROJECTION, &to_pixels);
	DEV(SetFVF, fvf);
	STATE(LIGHTING, FALSE);
}

/* A point of @side pixels each way must be all that is drawn. */
static void assert_point(const void *vertex, UINT size, int left, int top, int side)
{
	clear(0);
	DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, vertex, size);
	for_each_pixel(x, y, SIDE, SIDE)
		require(!!get_sample(target, x, y, 0) ==
				(x >= left && x < left + side && y >= top && y < top + side),
			"(%d,%d) is wrong for a point of %d at (%d,%d)", x, y, side, left, top);
}

static void matrices_are_blended(void **state)
{
	static const struct {
		DWORD mode;
		BOOL indexed;
		int x, y;
	} rows[] = {
		{ D3DVBF_DISABLE, FALSE, 1 + 8, 2 },
		{ D3DVBF_1WEIGHTS, FALSE, 1 + 4 + 8, 2 + 4 },
		{ D3DVBF_2WEIGHTS, FALSE, 1 + 4 + 4 + 6, 2 + 2 + 4 },
		{ D3DVBF_3WEIGHTS, FALSE, 1 + 4 + 4 + 3 + 4, 2 + 2 + 2 + 3 },
		{ D3DVBF_0WEIGHTS, TRUE, 1 + 2, 2 + 40 },
		{ D3DVBF_2WEIGHTS, TRUE, 1 + 1 + 8 + 2, 2 + 20 + 6 },
	};
	static const struct {
		float position[3], weights[3];
		uint8_t indices[4];
	} vertex = { { 1, 2, 0 }, { 0.5F, 0.25F, 0.125F }, { 255, 3, 0, 1 } };
	D3DMATRIX matrix = translation(2, 40, 0);

	start(D3DFVF_XYZB4 | D3DFVF_LASTBETA_UBYTE4, 0);
	DEV(SetTransform, D3DTS_WORLDMATRIX(255), &matrix);
	for (int i = 0; i < 4; i++) {
		matrix = translation(8 + 8 * (float)i, 8 * (float)i, 0);
		DEV(SetTransform, D3DTS_WORLDMATRIX(i), &matrix);
	}
	for (size_t i = 0; i < COUNT(rows); i++) {
		STATE(VERTEXBLEND, rows[i].mode);
		STATE(INDEXEDVERTEXBLENDENABLE, rows[i].indexed);
		assert_point(&vertex, sizeof(vertex), rows[i].x, rows[i].y, 1);
	}
}

static void positions_are_tweened(void **state)
{
	static const float vertex[] = { 4, 40, 0, 20, 8, 0 };

	start(D3DFVF_XYZ, 0);
	DECLARE(ELEMENT(0, 0, FLOAT3, POSITION, 0), ELEMENT(0, 12, FLOAT3, POSITION, 1));
	STATE(VERTEXBLEND, D3DVBF_TWEENING);
	STATE(TWEENFACTOR, float_state(0.25F));
	assert_point(vertex, sizeof(vertex), 8, 32, 1);
}

static void points_have_their_size(void **state)
{
	/* It is 13 from the eye. */
	static const float vertex[] = { 12, 4, 3, 5 };

	start(D3DFVF_XYZ | D3DFVF_PSIZE, 0);
	STATE(POINTSIZE, float_state(3));
	assert_point(vertex, sizeof(vertex), 10, 2, 5);
	DEV(SetFVF, D3DFVF_XYZ);
	for (const char *token = "A2M1A2M0INSTCENT"; *token; token += 4) {
		STATE(POINTSIZE, FOURCC(token));
		assert_point(vertex, sizeof(vertex), 11, 3, 3);
	}

	/* The viewport's height times the size, over the root of 61 + 2 * 13 + 13 * 13. */
	STATE(POINTSCALEENABLE, TRUE);
	STATE(POINTSCALE_A, float_state(61));
	STATE(POINTSCALE_B, float_state(2));
	STATE(POINTSCALE_C, float_state(1));
	assert_point(vertex, sizeof(vertex), 8, 0, SIDE * 3 / 16);
	STATE(POINTSIZE_MAX, float_state(7));
	assert_point(vertex, sizeof(vertex), 9, 1, 7);
}

static void clip_planes_cut_samples_in_world_space(void **state)
{
	static const float cover[][3] = { { -20, -20, 1 }, { 200, -20, 1 }, { -20, 200, 1 } };
	static const float planes[][4] = { { 1, 0, 0, -10.03F },
					   { -1, -2, 0, 70.03F },
					   { 0, 0, 0, -1 } };
	const D3DMATRIX world = translation(3, 0, 0), view = translation(0, 5, 0);
	struct d3dmsaa_pattern pattern;

	start(D3DFVF_XYZ, 4);
	pattern = pattern_of(target);
	DEV(SetTransform, D3DTS_WORLD, &world);
	DEV(SetTransform, D3DTS_VIEW, &view);
	for (int i = 0; i < 3; i++)
		DEV(SetClipPlane, 5 - 2 * i, planes[i]);
	STATE(CLIPPLANEENABLE, D3DCLIPPLANE5 | D3DCLIPPLANE3);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, cover, sizeof(*cover));
	for_each_pixel(x, y, SIDE, SIDE) {
		for (UINT i = 0; i < 4; i++) {
			double u = x + pattern.positions[i].x / 16.0,
			       v = y + pattern.positions[i].y / 16.0 - 5;

			assert_int_equal(get_sample(target, x, y, i),
					 u > 10.03 && u + 2 * v < 70.03 ? WHITE : 0);
		}
	}
}

static void triangles_are_drawn_as_edges_or_corners(void **state)
{
	static const float corners[][3] = { { 4, 4, 1 }, { 24, 4, 1 }, { 4, 24, 1 } };

	start(D3DFVF_XYZ, 0);
	for_each_pixel(wire, culled, 2, 2) {
		clear(0);
		STATE(FILLMODE, wire ? D3DFILL_WIREFRAME : D3DFILL_POINT);
		STATE(CULLMODE, culled ? D3DCULL_CW : D3DCULL_CCW);
		DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, corners, sizeof(*corners));
		for_each_pixel(x, y, SIDE, SIDE) {
			bool within = x >= 4 && y >= 4 && x + y <= 28;
			int edges = (x == 4) + (y == 4) + (x + y == 28);

			assert_int_equal(get_sample(target, x, y, 0),
					 within && !culled && edges >= 2 - wire ? WHITE : 0);
		}
	}
}

static void an_antialiased_line_shares_alpha_between_rows(void **state)
{
	static const float ends[][3] = { { 4, 10.25F, 1 }, { 40, 10.25F, 1 } };

	start(D3DFVF_XYZ, 0);
	STATE(ANTIALIASEDLINEENABLE, TRUE);
	DEV(DrawPrimitiveUP, D3DPT_LINELIST, 1, ends, sizeof(*ends));
	assert_int_equal(get_sample(target, 20, 9, 0), 0);
	assert_color(get_sample(target, 20, 10, 0), 0xbfffffff, 1);
	assert_color(get_sample(target, 20, 11, 0), 0x40ffffff, 1);
	assert_int_equal(get_sample(target, 20, 12, 0), 0);
}

static void the_depth_range_is_never_empty(void **state)
{
	static const float far_point[] = { 5, 5, 16 };

	start(D3DFVF_XYZ, 0);
	use_depth(D3DFMT_D24S8, 0);
	STATE(ZENABLE, TRUE);
	STATE(ZWRITEENABLE, FALSE);
	STATE(ZFUNC, D3DCMP_GREATER);
	for_each_pixel(reversed, beyond, 2, 2) {
		float least = reversed ? 0.5F : 0;

		DEV(SetViewport, &(D3DVIEWPORT9){ 0, 0, SIDE, SIDE, least, 0 });
		DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, least + (beyond ? 0.0015F : 0.0005F), 0);
		assert_point(far_point, sizeof(far_point), 5, 5, !beyond);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(matrices_are_blended),
		DEVICE_TEST(positions_are_tweened),
		DEVICE_TEST(points_have_their_size),
		DEVICE_TEST(clip_planes_cut_samples_in_world_space),
		DEVICE_TEST(triangles_are_drawn_as_edges_or_corners),
		DEVICE_TEST(an_antialiased_line_shares_alpha_between_rows),
		DEVICE_TEST(the_depth_range_is_never_empty),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
