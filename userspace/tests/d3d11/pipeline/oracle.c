// SPDX-License-Identifier: MIT
#include <math.h>

#include "oracle.h"

#define TOLERANCE 1e-4

struct mode mode;
float seen[D3DMSAA_MAX_SAMPLES][SIDE][SIDE][4];

/* The corners lie on the grid of sample positions, so some edges pass through samples. */
#define A                               \
	{                               \
		{ 1.5, 0.75 }, 0.25, 1, \
		{                       \
			0, 1, 4, 2      \
		}                       \
	}
#define B                                   \
	{                                   \
		{ 14.125, 2.375 }, 0.75, 2, \
		{                           \
			1, 0, 8, 2          \
		}                           \
	}
#define C                                 \
	{                                 \
		{ 1.5, 11.25 }, 0.5, 0.5, \
		{                         \
			2, 3, 0, 2        \
		}                         \
	}
#define D                                \
	{                                \
		{ 12, 11.25 }, 0.125, 1, \
		{                        \
			3, 2, 6, 2       \
		}                        \
	}

const struct triangle scene[4] = {
	{ { A, B, C } },
	{ { B, D, C } },
	{ { C, D, { { 5.5, 14.25 }, 0.5, 2, { 5, 1, 1, 2 } } } },
	{ { { { 15.0625, 0.5 }, 0.5, 1, { 1, 2, 3, 4 } },
	    { { 15.5, 15.5 }, 0.25, 1, { 2, 2, 3, 3 } },
	    { { 14.75, 15 }, 0.25, 1, { 1, 3, 2, 3 } } } },
};

/* From the reference page of D3D11_STANDARD_MULTISAMPLE_QUALITY_LEVELS. Those of n start at n - 1.
 */
/* clang-format off */
static const struct d3dmsaa_position standard_positions[] = {
	{ 0, 0 },
	{ 4, 4 }, { -4, -4 },
	{ -2, -6 }, { 6, -2 }, { -6, 2 }, { 2, 6 },
	{ 1, -3 }, { -1, 3 }, { 5, 1 }, { -3, -5 }, { -5, 5 }, { -7, -1 }, { 3, 7 }, { 7, -7 },
	{ 1, 1 }, { -1, -3 }, { -3, 2 }, { 4, -1 }, { -5, -2 }, { 2, 5 }, { 5, 3 }, { 3, -5 },
	{ -2, 6 }, { 0, -7 }, { -4, -6 }, { -6, 4 }, { -8, 0 }, { 7, -4 }, { 6, 7 }, { -7, -8 },
};
/* clang-format on */

struct d3dmsaa_pattern standard_pattern(UINT samples)
{
	struct d3dmsaa_pattern pattern = { samples };

	memcpy(pattern.positions, &standard_positions[samples - 1],
	       samples * sizeof(*standard_positions));
	return pattern;
}

struct d3dmsaa_pattern expected_pattern(void *texture)
{
	D3D11_TEXTURE2D_DESC desc;

	CALL((ID3D11Texture2D *)texture, GetDesc, &desc);
	if (desc.SampleDesc.Quality == STANDARD)
		return standard_pattern(desc.SampleDesc.Count);
	if (desc.SampleDesc.Quality == CENTRE)
		return (struct d3dmsaa_pattern){ desc.SampleDesc.Count };
	return pattern_of(texture);
}

void in_mode(UINT samples, UINT quality, void (*test)(void))
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(SIDE, SIDE, FLOAT4, samples, TARGET);
	ID3D11RenderTargetView *view;
	ID3D11Texture2D *target;

	desc.SampleDesc.Quality = quality;
	OK(device11, CreateTexture2D, &desc, NULL, &target);
	OK(device11, CreateRenderTargetView, (void *)target, NULL, &view);
	mode = (struct mode){ desc.SampleDesc, target, expected_pattern(target), EVERY_SAMPLE };
	target_view = view;
	DOES(ClearState);
	DOES(OMSetRenderTargets, 1, &view, NULL);
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, SIDE, SIDE, 0, 1 });
	clear_target(UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED);
	/* The bindings keep them, so that a test which fails leaves nothing behind. */
	RELEASE(view);
	RELEASE(target);
	test();
}

void in_spread_modes(void (*test)(void))
{
	for (UINT samples = 1; samples <= D3DMSAA_MAX_SAMPLES; samples++) {
		UINT levels;

		OK(device11, CheckMultisampleQualityLevels, FLOAT4, samples, &levels);
		require(levels, "the profile lacks %ux", samples);
		in_mode(samples, samples % levels, test);
		if (!(samples & (samples - 1)))
			in_mode(samples, STANDARD, test);
	}
}

void in_every_mode(void (*test)(void))
{
	in_spread_modes(test);
	for (UINT samples = 2; samples <= D3DMSAA_MAX_SAMPLES; samples *= 2)
		in_mode(samples, CENTRE, test);
}

void use_sample_mask(UINT mask)
{
	ID3D11BlendState *blend;

	DOES(OMGetBlendState, &blend, NULL, NULL);
	DOES(OMSetBlendState, blend, NULL, mask);
	if (blend)
		CALL(blend, Release);
	mode.sample_mask = mask;
}

struct place centre_of(int x, int y)
{
	return (struct place){ x + 0.5, y + 0.5 };
}

struct place place_of_sample(int x, int y, UINT sample)
{
	struct d3dmsaa_position offset = mode.pattern.positions[sample];

	return (struct place){ x + 0.5 + offset.x / 16.0, y + 0.5 + offset.y / 16.0 };
}

/* Section 3.5.5: the centre if all samples are covered, else the first that is. */
struct place centroid_of(const struct fragment *fragment)
{
	if (fragment->coverage == (1U << mode.pattern.samples) - 1)
		return centre_of(fragment->x, fragment->y);
	return place_of_sample(fragment->x, fragment->y, __builtin_ctz(fragment->coverage));
}

/* Twice the area, positive if clockwise on the screen. Exact for places on the grid of 1/256. */
static double area(struct place a, struct place b, struct place c)
{
	return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Section 3.4.2.1, for a clockwise triangle: its top edge runs right, and its left edges up. */
static bool covers(const struct triangle *triangle, struct place at)
{
	for (int i = 0; i < 3; i++) {
		struct place from = triangle->corners[i].at, to = triangle->corners[(i + 1) % 3].at;
		bool top_or_left = to.y < from.y || (to.y == from.y && to.x > from.x);
		double side = area(from, to, at);

		if (side < 0 || (side == 0 && !top_or_left))
			return false;
	}
	return true;
}

UINT coverage_of(const struct triangle *triangle, int x, int y)
{
	UINT coverage = 0;

	for (UINT sample = 0; sample < mode.pattern.samples; sample++)
		coverage |= covers(triangle, place_of_sample(x, y, sample)) << sample;
	return coverage;
}

static double weight(const struct triangle *triangle, int corner, struct place at)
{
	const struct corner *c = triangle->corners;

	return area(at, c[(corner + 1) % 3].at, c[(corner + 2) % 3].at) /
	       area(c[0].at, c[1].at, c[2].at);
}

void position_at(const struct triangle *triangle, struct place at, double position[4])
{
	double z = 0, reciprocal = 0;

	for (int i = 0; i < 3; i++) {
		z += weight(triangle, i, at) * triangle->corners[i].z;
		reciprocal += weight(triangle, i, at) / triangle->corners[i].w;
	}
	set4(position, at.x, at.y, z, 1 / reciprocal);
}

void interpolate(const struct triangle *triangle, struct place at, bool perspective,
		 double value[4])
{
	double position[4];

	position_at(triangle, at, position);
	set4(value, 0, 0, 0, 0);
	for (int i = 0; i < 3; i++) {
		const struct corner *corner = &triangle->corners[i];
		double share = weight(triangle, i, at) *
			       (perspective ? position[3] / corner->w : 1);

		for (int c = 0; c < 4; c++)
			value[c] += share * corner->value[c];
	}
}

struct vertex vertex_of(struct corner corner)
{
	const double clip[] = { corner.at.x * 2 / SIDE - 1, 1 - corner.at.y * 2 / SIDE, corner.z,
				1 };
	struct vertex vertex = {};

	for (int c = 0; c < 4; c++) {
		vertex.position[c] = (float)(clip[c] * corner.w);
		vertex.first[c] = vertex.second[c] = (float)corner.value[c];
	}
	return vertex;
}

void draw_afresh(const struct triangle *triangles, UINT count)
{
	struct vertex vertices[3 * COUNT(scene)];

	assert_true(count <= COUNT(scene));
	for (UINT i = 0; i < 3 * count; i++)
		vertices[i] = vertex_of(triangles[i / 3].corners[i % 3]);
	clear_target(UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED);
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, vertices, 3 * count);
}

void read_target(void)
{
	for (UINT sample = 0; sample < mode.desc.Count; sample++)
		assert_ok(d3dmsaa_read_samples(mode.target, 0, sample, NULL, seen[sample],
					       sizeof(seen[0][0])));
}

void check_sample(int x, int y, UINT sample, const double expected[4], double tolerance)
{
	const float *value = seen[sample][y][x];

	for (int c = 0; c < 4; c++)
		require(fabs(value[c] - expected[c]) <= tolerance,
			"%ux, quality %d: sample %u of %d,%d is (%g, %g, %g, %g), not (%g, %g, %g, %g)",
			mode.desc.Count, (int)mode.desc.Quality, sample, x, y, value[0], value[1],
			value[2], value[3], expected[0], expected[1], expected[2], expected[3]);
}

/* Returns how many of the pixel's samples are covered. */
static int check_pixel(const struct triangle *triangles, UINT count, shade_fn *shade, int x, int y)
{
	double expected[D3DMSAA_MAX_SAMPLES][4];
	int covered = 0;

	for (UINT sample = 0; sample < mode.desc.Count; sample++)
		set4(expected[sample], UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED);
	for (const struct triangle *triangle = triangles; triangle < triangles + count;
	     triangle++) {
		UINT all = coverage_of(triangle, x, y), coverage = all & mode.sample_mask;

		covered += __builtin_popcount(all);
		for (UINT sample = 0; sample < mode.desc.Count; sample++) {
			if (coverage >> sample & 1)
				shade(&(struct fragment){ triangle, x, y, sample, coverage },
				      expected[sample]);
		}
	}
	for (UINT sample = 0; sample < mode.desc.Count; sample++)
		check_sample(x, y, sample, expected[sample], TOLERANCE);
	return covered;
}

void check_triangles(const struct triangle *triangles, UINT count, shade_fn *shade)
{
	int covered = 0;

	read_target();
	for_each_pixel(x, y, SIDE, SIDE)
		covered += check_pixel(triangles, count, shade, x, y);
	assert_true(covered > 0);
}

void check_scenes(shade_fn *shade)
{
	static const struct triangle large = { {
		{ { -4, -4 }, 0.125, 1, { 0, 1, 4, 2 } },
		{ { 45, -3 }, 0.875, 2, { 9, 0, 8, 3 } },
		{ { -3, 43 }, 0.5, 0.5, { 2, 7, 0, 1 } },
	} };

	draw_afresh(scene, COUNT(scene));
	check_triangles(scene, COUNT(scene), shade);
	draw_afresh(&large, 1);
	check_triangles(&large, 1, shade);
}
