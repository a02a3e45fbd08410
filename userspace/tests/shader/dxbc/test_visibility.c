// SPDX-License-Identifier: MIT
/* The outputs that decide what is seen: clip and cull distances, and depth. */
#include <math.h>

#include "harness.h"

#define SIDE 8

/* One bit a pixel, with the top row in the lowest byte. */
static uint64_t drawn_pixels(void *target)
{
	uint64_t bits = 0;

	for_each_pixel(x, y, SIDE, SIDE)
		bits |= (uint64_t) !!read_texel(target, x, y, 0).u[3] << (y * SIDE + x);
	clear_target(0, 0, 0, 0);
	return bits;
}

static void eight_clip_distances_cut_together(void **state)
{
	void *target = use_color_target(SIDE, SIDE, FLOAT4, 1);

	/* A square of six pixels, without its corners. */
	use_vs("vs_4_0;" VERTEX_INPUTS "dcl_output_siv o0, position;"
	       "dcl_output_siv o1, clip_distance; dcl_output_siv o2, clip_distance; mov o0, v0;"
	       "mul r0, v0.xxyy, l(1.0, -1.0, 1.0, -1.0); add o1, r0, l(0.75);"
	       "add r0, r0.xyxy, r0.zzww; add o2, r0, l(1.125); ret");
	use_ps("ps_4_0; dcl_input_ps_siv linear v1, clip_distance; dcl_output o0; mov o0, v1; ret");
	draw_quad(0);
	assert_floats(read_texel(target, 2, 1, 0), 1e-6F, 0.375F, 1.125F, 1.375F, 0.125F);
	assert_int_equal(drawn_pixels(target), 0x003c7e7e7e7e3c00);
}

static uint64_t draw_with_distances(void *target, D3D11_PRIMITIVE_TOPOLOGY topology,
				    const float distances[3][2])
{
	struct vertex vertices[] = { { { -0.875F, 0.875F, 0, 1 } },
				     { { 3.125F, 0.875F, 0, 1 } },
				     { { -0.875F, -3.125F, 0, 1 } } };

	for (int i = 0; i < 3; i++)
		memcpy(vertices[i].first, distances[i], sizeof(distances[i]));
	draw_vertices(topology, vertices,
		      topology == D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST ? 3 : 2);
	return drawn_pixels(target);
}

#define DRAWN(topology, ...)                                             \
	draw_with_distances(target, D3D11_PRIMITIVE_TOPOLOGY_##topology, \
			    (const float[3][2]){ __VA_ARGS__ })

static void *use_distances(const char *first, const char *second)
{
	use_vs("vs_4_0;" VERTEX_INPUTS "dcl_output_siv o0, position;"
	       "dcl_output_siv o1.x, %s_distance; dcl_output_siv o1.y, %s_distance;"
	       "mov o0, v0; mov o1.xy, v1; ret",
	       first, second);
	use_ps("ps_4_0; dcl_output o0; mov o0, l(1.0); ret");
	return use_color_target(SIDE, SIDE, FLOAT4, 1);
}

/* Section 15.4.1. */
static void clip_distances_cut_every_kind_of_primitive(void **state)
{
	void *target = use_distances("clip", "cull");

	assert_int_equal(DRAWN(TRIANGLELIST, { 0 }), ~0ULL);
	assert_int_equal(DRAWN(TRIANGLELIST, { 2.5F }, { -13.5F }, { 2.5F }), 0x0707070707070707);
	assert_int_equal(DRAWN(TRIANGLELIST, { 1 }, { 1 }, { NAN }), 0);
	assert_int_equal(DRAWN(LINELIST, { 3.25F }, { -12.75F }), 0x07);
	assert_int_equal(DRAWN(POINTLIST, { 0 }), 1);
	assert_int_equal(DRAWN(POINTLIST, { -0.01F }), 0);
}

/* Section 15.4.2. */
static void cull_distances_drop_what_is_wholly_outside_one_plane(void **state)
{
	void *target = use_distances("cull", "cull");

	assert_int_equal(DRAWN(TRIANGLELIST, { -1, 0 }, { -1, -1 }, { 0, -1 }), ~0ULL);
	assert_int_equal(DRAWN(TRIANGLELIST, { 1, -1 }, { 1, -1 }, { 1, -1 }), 0);
	assert_int_equal(DRAWN(TRIANGLELIST, { -1, 1 }, { NAN, 1 }, { -1, 1 }), 0);
	assert_int_equal(DRAWN(TRIANGLELIST, { 1, 1 }, { NAN, 1 }, { -1, 1 }), ~0ULL);
	assert_int_equal(DRAWN(LINELIST, { -1 }, { 1 }), 0xff);
	assert_int_equal(DRAWN(LINELIST, { -1 }, { -1 }), 0);
	assert_int_equal(DRAWN(POINTLIST, { -1 }), 0);
}

static void written_depth_is_clamped_tested_and_stored(void **state)
{
	static const float stored[SIDE] = { 0.25F, 0.25F, 0.25F, 0.375F, 0.5F, 0.5F, 0.5F, 0.5F };
	void *target = use_color_target(SIDE, SIDE, FLOAT4, 1),
	     *depth = use_depth_target(F(D32_FLOAT));

	DOES(ClearDepthStencilView, depth_view, D3D11_CLEAR_DEPTH, 0.5F, 0);
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, SIDE, SIDE, 0.25F, 1 });
	use_ps("ps_4_0; dcl_input_ps_siv linear noperspective v0.x, position; dcl_output o0;"
	       "dcl_output oDepth; mov o0, l(1.0); mad oDepth, v0.x, l(0.125), l(-0.0625); ret");
	draw_quad(0.9F);
	for (int x = 0; x < SIDE; x++)
		assert_floats(read_texel(depth, x, 3, 0), 0, stored[x]);
	assert_int_equal(drawn_pixels(target), 0x0f0f0f0f0f0f0f0f);
}

static void conservative_depth_is_written(void **state)
{
	void *depth;

	use_color_target(2, 2, FLOAT4, 1);
	depth = use_depth_target(F(D32_FLOAT));
	use_ps("ps_5_0; dcl_output oDepthGE; mov oDepthGE, l(0.75); ret");
	draw_quad(0.5F);
	assert_floats(read_texel(depth, 1, 1, 0), 0, 0.75F);
	use_ps("ps_5_0; dcl_output oDepthLE; mov oDepthLE, l(0.25); ret");
	draw_quad(0.875F);
	assert_floats(read_texel(depth, 1, 1, 0), 0, 0.25F);
}

static void discard_spares_depth_unless_the_test_is_early(void **state)
{
	void *depth;

	use_color_target(2, 2, FLOAT4, 1);
	depth = use_depth_target(F(D32_FLOAT));
	use_ps("ps_5_0; discard_z l(0); ret");
	draw_quad(0.5F);
	assert_floats(read_texel(depth, 1, 1, 0), 0, 1);
	use_ps("ps_5_0; dcl_globalFlags forceEarlyDepthStencil; discard_z l(0); ret");
	draw_quad(0.5F);
	assert_floats(read_texel(depth, 1, 1, 0), 0, 0.5F);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(eight_clip_distances_cut_together),
		D3D11_TEST(clip_distances_cut_every_kind_of_primitive),
		D3D11_TEST(cull_distances_drop_what_is_wholly_outside_one_plane),
		D3D11_TEST(written_depth_is_clamped_tested_and_stored),
		D3D11_TEST(conservative_depth_is_written),
		D3D11_TEST(discard_spares_depth_unless_the_test_is_early),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
