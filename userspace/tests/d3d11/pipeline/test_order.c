// SPDX-License-Identifier: MIT
/*
 * Many overlapping triangles over several bins, which are shaded in batches: each
 * sample has to end as if they had been drawn one by one.
 */
#include <math.h>

#include "oracle.h"

#define WIDTH 72
#define VIEWPORT 128
#define TRIANGLES 48

enum effect {
	PLAIN = 0,
	EACH_SAMPLE = 1,
	DISCARDS = 2,
	MASKS = 4,
	GIVES_DEPTH = 8,
	STENCILS = 16,
	TESTS_EARLY = 32,
};

struct sample {
	float color;
	double depth;
	UINT stencil;
};

static struct triangle triangles[TRIANGLES];
static struct sample expected[WIDTH][WIDTH][D3DMSAA_MAX_SAMPLES];

/* Level, clockwise, on the grid of samples, and mostly where four bins meet. */
static struct triangle random_triangle(uint64_t *seed, int number)
{
	double x = 50 + random_below(seed, 256) / 16.0, y = 50 + random_below(seed, 256) / 16.0;
	double size = number % 8 ? 1 : 6, z = (1 + random_below(seed, 14)) / 16.0;
	const struct place directions[] = { { 0, -1 }, { 1, 1 }, { -1, 1 } };
	struct triangle triangle;

	for (int i = 0; i < 3; i++) {
		double reach = size * (8 + random_below(seed, 128)) / 16;

		triangle.corners[i] = (struct corner){ { x + directions[i].x * reach,
							 y + directions[i].y * reach },
						       z,
						       1,
						       { number } };
	}
	return triangle;
}

/* The target has a quarter of its old value added, so that order shows. */
static void use_effects(UINT effects)
{
	D3D11_BLEND_DESC1 blend = blending(D3D11_BLEND_ONE, D3D11_BLEND_SRC_ALPHA,
					   D3D11_BLEND_OP_ADD);
	D3D11_DEPTH_STENCIL_DESC tests = stencilling(D3D11_COMPARISON_GREATER,
						     D3D11_STENCIL_OP_INCR);

	tests.StencilEnable = !!(effects & STENCILS);
	use_depth_stencil(tests, 2);
	use_blend(blend);
	use_ps("ps_5_0; %s dcl_input_ps_siv linear noperspective v0.xyz, position;"
	       "dcl_input_ps constant v1.x; %s %s %s dcl_output o0;"
	       "add r0.xy, v0.xyxx, v1.x; ftou r0.xy, r0.xyxx; mov r0.w, v1.x; %s %s %s %s"
	       "mov o0, l(0, 0, 0, 0.25); mov o0.x, r0.w; ret",
	       effects & TESTS_EARLY ? "dcl_globalFlags forceEarlyDepthStencil;" : "",
	       effects & EACH_SAMPLE ? "dcl_input_ps_sgv constant v3.x, sampleIndex;" : "",
	       effects & MASKS ? "dcl_output oMask;" : "",
	       effects & GIVES_DEPTH ? "dcl_output oDepth;" : "",
	       effects & EACH_SAMPLE ? "utof r1.x, v3.x; add r0.w, r0.w, r1.x;" : "",
	       effects & DISCARDS ? "and r1.x, r0.x, l(3); discard_z r1.x;" : "",
	       effects & MASKS ? "mov oMask, r0.y;" : "",
	       effects & GIVES_DEPTH ? "add oDepth, l(1.0), -v0.z;" : "");
}

/* Returns whether the sample counts for occlusion. */
static bool draw_sample(UINT effects, int number, int x, int y, UINT index)
{
	struct sample *sample = &expected[y][x][index];
	double z = triangles[number].corners[0].z;
	bool dropped = (effects & DISCARDS && (x + number) % 4 == 0) ||
		       (effects & MASKS && !((y + number) >> index & 1));

	if (effects & GIVES_DEPTH)
		z = 1 - z;
	if ((dropped && !(effects & TESTS_EARLY)) || z >= sample->depth || sample->stencil >= 2)
		return false;
	sample->depth = z;
	sample->stencil += !!(effects & STENCILS);
	if (!dropped)
		sample->color = sample->color / 4 +
				(float)(number + (effects & EACH_SAMPLE ? index : 0));
	return true;
}

static uint64_t draw_one_by_one(UINT effects)
{
	uint64_t passed = 0;

	for_each_pixel(x, y, WIDTH, WIDTH) {
		for (UINT i = 0; i < mode.pattern.samples; i++)
			expected[y][x][i] = (struct sample){ .depth = 1 };
	}
	for (int number = 0; number < TRIANGLES; number++) {
		const struct corner *c = triangles[number].corners;

		for (int y = (int)c[0].at.y; y < fmin(fmax(c[1].at.y, c[2].at.y), WIDTH); y++) {
			for (int x = (int)fmax(c[2].at.x, 0); x < fmin(c[1].at.x, WIDTH); x++) {
				for (UINT left = coverage_of(&triangles[number], x, y); left;
				     left &= left - 1)
					passed += draw_sample(effects, number, x, y,
							      __builtin_ctz(left));
			}
		}
	}
	return passed;
}

static void draw_together(uint64_t seed)
{
	struct vertex vertices[3 * TRIANGLES];

	for (int i = 0; i < TRIANGLES; i++) {
		triangles[i] = random_triangle(&seed, i);
		for (int k = 0; k < 3; k++) {
			struct corner corner = triangles[i].corners[k];

			corner.at.x *= (double)SIDE / VIEWPORT;
			corner.at.y *= (double)SIDE / VIEWPORT;
			vertices[3 * i + k] = vertex_of(corner);
		}
	}
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, VIEWPORT, VIEWPORT, 0, 1 });
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, vertices, COUNT(vertices));
}

static void check_effects(UINT effects, UINT samples)
{
	static float colors[WIDTH][WIDTH];
	static struct {
		float depth;
		uint8_t stencil;
	} tests[WIDTH][WIDTH];
	void *target = use_color_target(WIDTH, WIDTH, F(R32_FLOAT), samples);
	void *depth = use_depth_target(F(D32_FLOAT_S8X24_UINT));
	void *query = new_query(D3D11_QUERY_OCCLUSION);

	mode.pattern = expected_pattern(target);
	use_effects(effects);
	DOES(Begin, query);
	draw_together(effects);
	DOES(End, query);
	assert_int_equal(query_result(query), draw_one_by_one(effects));
	for (UINT i = 0; i < samples; i++) {
		assert_ok(d3dmsaa_read_samples(target, 0, i, NULL, colors, sizeof(colors[0])));
		assert_ok(d3dmsaa_read_samples(depth, 0, i, NULL, tests, sizeof(tests[0])));
		for_each_pixel(x, y, WIDTH, WIDTH) {
			const struct sample *sample = &expected[y][x][i];

			require(colors[y][x] == sample->color &&
					tests[y][x].depth == sample->depth &&
					tests[y][x].stencil == sample->stencil,
				"effects %#x: sample %u of %d,%d has %g, %g and %u, not %g, %g and %u",
				effects, i, x, y, colors[y][x], tests[y][x].depth,
				tests[y][x].stencil, sample->color, sample->depth, sample->stencil);
		}
	}
}

static void every_mix_of_what_delays_the_tests(void **state)
{
	for (UINT effects = PLAIN; effects < TESTS_EARLY; effects++)
		check_effects(effects, (UINT[]){ 4, 1, 3, 2, 4, 7, 2 }[effects % 7]);
}

/* Section 16.12.1. */
static void tests_that_are_forced_early_ignore_what_the_shader_drops(void **state)
{
	check_effects(TESTS_EARLY | DISCARDS, 4);
	check_effects(TESTS_EARLY | MASKS | STENCILS, 5);
	check_effects(TESTS_EARLY | DISCARDS | MASKS | EACH_SAMPLE, 16);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(every_mix_of_what_delays_the_tests),
		D3D11_TEST(tests_that_are_forced_early_ignore_what_the_shader_drops),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
