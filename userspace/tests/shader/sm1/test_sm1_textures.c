// SPDX-License-Identifier: MIT
/* The texture and gradient instructions from version 2 on. */
#include "harness.h"

#define LEVELS 5

/* Level n is 16 >> n wide, and its red is n / 5. */
static void *use_levels(DWORD sampler)
{
	void *texture = new_2d(16, 16, LEVELS, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);

	for (UINT i = 0; i < LEVELS; i++)
		paint(level_of(texture, i), NULL, 0, BLACK | 51 * i << 16);
	DEV(SetTexture, sampler, texture);
	SAMPLER(sampler, MIPFILTER, D3DTEXF_LINEAR);
	return texture;
}

#define assert_level(actual, level) assert_result(actual, VEC((level) / 5.0, 0, 0, 1), 0.005)

static struct vec screen_result(const char *version, const char *definitions, const char *body)
{
	use_body(version, definitions, body);
	draw_screen(0.5F);
	return drawn_at(5, 9);
}

static void shapes_and_projection(void **state)
{
	static const char *const versions[] = { "ps_2_0", "ps_2_x", "ps_3_0" };
	const struct probe probe = {
		{ { 0.375, 0.625, 0.5, 9 }, { 1, 1.25, 0.75, 2 }, { 0.5, -2, 1, 0 } }
	};
	void *cube = new_cube(1, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);

	for (int face = 0; face < 6; face++)
		paint(face_of(cube, face, 0), NULL, 0,
		      face == D3DCUBEMAP_FACE_NEGATIVE_Y ? GREEN : RED);
	use_flat_ramp(0);
	use_deep_ramp(15);
	DEV(SetTexture, 8, cube);
	for (size_t i = 0; i < COUNT(versions); i++) {
		use_body(versions[i], "dcl_2d s0", "texld r0, r1, s0");
		assert_result(probed(&probe), VEC(RAMP(0.375), RAMP(0.625), 0, 1), RAMP_TOLERANCE);
		use_body(versions[i], "dcl_volume s15", "texldp r0, r2, s15");
		assert_result(probed(&probe), VEC(RAMP(0.5), RAMP(0.625), RAMP(0.375), 1),
			      RAMP_TOLERANCE);
		use_body(versions[i], "dcl_cube s8", "texld r0, r3, s8");
		assert_result(probed(&probe), VEC(0, 1, 0, 1), 0);
	}
	use_body("ps_3_0", "dcl_2d s0", "texld r0.xyw, r1.yx, s0.wxzy");
	assert_result(probed(&probe), VEC(1, RAMP(0.625), 7, RAMP(0.375)), RAMP_TOLERANCE);
}

/* The screen's coordinates, times c0, go two texels of level 0 for each pixel. */
static void levels_of_detail(void **state)
{
	use_levels(0);
	FLOATS(0, 0.125, 0.125, 0, 1.5, 0.5, 0, 0, 0, 0, 0.25, 0, 0);
	assert_level(screen_result("ps_2_0", "dcl_2d s0", "mul r1, r1, c0; texld r0, r1, s0"), 1);
	assert_level(screen_result("ps_2_0", "dcl_2d s0", "mul r1, r1, c0; texldb r0, r1, s0"),
		     2.5);
	assert_level(screen_result("ps_3_0", "dcl_2d s0", "mul r1, r1, c0; texldl r0, r1, s0"),
		     1.5);
	assert_level(screen_result("ps_2_x", "dcl_2d s0", "texldd r0, r1, s0, c1, r2"), 3);
	assert_level(screen_result("ps_3_0", "dcl_2d s0", "texldd r0, r1, s0, r2, c2"), 2);
}

static void named_level_takes_bias_and_limit(void **state)
{
	for (int vertex = 0; vertex < 2; vertex++) {
		DWORD sampler = vertex ? D3DVERTEXTEXTURESAMPLER2 : 2;

		use_levels(sampler);
		use_body(vertex ? "vs_3_0" : "ps_3_0", "dcl_2d s2", "texldl r0, r1, s2");
		assert_level(PROBED({ { 0, 0, 0, -3 } }), 0);
		assert_level(PROBED({ { 0, 0, 0, 30 } }), 4);
		SAMPLER(sampler, MAXMIPLEVEL, 2);
		assert_level(PROBED({ { 0, 0, 0, 1 } }), 2);
		assert_level(PROBED({ { 0, 0, 0, 3 } }), 3);
		SAMPLER(sampler, MIPMAPLODBIAS, float_state(0.5F));
		assert_level(PROBED({ { 0, 0, 0, 2 } }), 2.5);
		SAMPLER(sampler, MIPFILTER, D3DTEXF_NONE);
		assert_level(PROBED({ { 0, 0, 0, 3 } }), 0);
	}
}

static void gradients(void **state)
{
	FLOATS(0, 2, 3, 0, 0);
	assert_result(screen_result("ps_2_x", "",
				    "mul r1, r1, c0; dsx r0.xy, r1; dsy r0.zw, r1.xyxy"),
		      VEC(2, 0, 0, 3), 1e-4);
	/* A killed pixel goes on for its neighbour, and 5 squared is 9 more than 4 squared. */
	assert_result(screen_result("ps_3_0", "def c1, 4.5, 0, 0, 0",
				    "sub r2, r1, c1; texkill r2; mul r1, r1, r1; dsx r0.x, r1"),
		      VEC(9, 7, 7, 7), 1e-4);
}

static void unbound_samplers_are_opaque_black(void **state)
{
	use_body("ps_2_0", "dcl_cube s3", "texld r0, r1, s3");
	assert_result(PROBED(), VEC(0, 0, 0, 1), 0);
	use_texel(3, VEC(1, 2, 3, 4));
	use_body("vs_3_0", "dcl_2d s3", "texldl r0, r1, s3");
	assert_result(PROBED(), VEC(0, 0, 0, 1), 0);
}

static void vertices_fetch_what_was_just_drawn(void **state)
{
	void *texture = new_2d(SIDE, SIDE, 1, D3DUSAGE_RENDERTARGET, D3DFMT_G32R32F,
			       D3DPOOL_DEFAULT);
	IDirect3DSurface9 *screen;

	DEV(GetRenderTarget, 0, &screen);
	DEV(SetRenderTarget, 0, level_of(texture, 0));
	use_body("ps_2_0", "", "mov r0, r1");
	draw_screen(0);
	DEV(SetRenderTarget, 0, screen);
	CALL(screen, Release);
	DEV(SetTexture, D3DVERTEXTEXTURESAMPLER0, texture);
	use_body("vs_3_0", "dcl_2d s0", "texldl r0, r1, s0");
	assert_result(PROBED({ { 3.5F / SIDE, 20.5F / SIDE } }), VEC(3, 20, 1, 1), 1e-4);
}

/* Its left half is at a depth of 0.25, and its right half at 0.75. */
static void use_depth_texture(D3DFORMAT format)
{
	void *texture = new_2d(SIDE, SIDE, 1, D3DUSAGE_DEPTHSTENCIL, format, D3DPOOL_DEFAULT);

	DEV(SetDepthStencilSurface, level_of(texture, 0));
	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 0.75F, 0);
	DEV(Clear, 1, &(const D3DRECT){ 0, 0, SIDE / 2, SIDE }, D3DCLEAR_ZBUFFER, 0, 0.25F, 0);
	DEV(SetDepthStencilSurface, NULL);
	DEV(SetTexture, 0, texture);
}

static void shadow_maps_compare(void **state)
{
	static const D3DFORMAT formats[] = { D3DFMT_D16, D3DFMT_D24X8, D3DFMT_D24S8 };

	for (size_t i = 0; i < COUNT(formats); i++) {
		use_depth_texture(formats[i]);
		SAMPLER(0, MAGFILTER, D3DTEXF_POINT);
		use_body("ps_2_0", "dcl_2d s0", "texldp r1, r1, s0; mov r0, r1.x");
		assert_result(PROBED({ { 0.5, 1, 1, 2 } }), VEC(0), 0);
		assert_result(PROBED({ { 1.5, 1, 1, 2 } }), VEC(1, 1, 1, 1), 0);
		SAMPLER(0, MAGFILTER, D3DTEXF_LINEAR);
		assert_result(PROBED({ { 0.5F + 0.25F / SIDE, 0.5, 0.5, 1 } }),
			      (struct vec){ ALL(0.75) }, 0.01);
		use_pixel_shader("ps_1_1; tex t0; mov r0, t0.b");
		assert_result(PROBED({ { 0.25, 0.5, 0.125 } }), VEC(1, 1, 1, 1), 0);
		assert_result(PROBED({ { 0.25, 0.5, 0.375 } }), VEC(0), 0);
	}
}

static void intz_gives_the_depth(void **state)
{
	use_depth_texture(FOURCC("INTZ"));
	use_body("ps_2_0", "dcl_2d s0", "texld r0, r1, s0");
	assert_result(PROBED({ { 0.25, 0.5, 0.5 } }), (struct vec){ ALL(0.25) }, 1e-6);
	assert_result(PROBED({ { 0.75, 0.5, 0.5 } }), (struct vec){ ALL(0.75) }, 1e-6);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(shapes_and_projection),
		SAMPLING_TEST(levels_of_detail),
		SAMPLING_TEST(named_level_takes_bias_and_limit),
		SAMPLING_TEST(gradients),
		SAMPLING_TEST(unbound_samplers_are_opaque_black),
		SAMPLING_TEST(vertices_fetch_what_was_just_drawn),
		SAMPLING_TEST(shadow_maps_compare),
		SAMPLING_TEST(intz_gives_the_depth),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
