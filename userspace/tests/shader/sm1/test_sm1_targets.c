// SPDX-License-Identifier: MIT
/* What a pixel shader writes, with one sample and with several. */
#include "harness.h"

#define ARGB D3DFMT_A8R8G8B8
#define RESZ 0x7fa05000
#define FOUR_COLORS "ps_2_0; mov oC0, c0; mov oC1, c1; mov oC2, c2; mov oC3, c3"

static void assert_samples(IDirect3DSurface9 *target, int samples, uint32_t mask, uint32_t color)
{
	for (int i = 0; i < samples; i++)
		assert_color(get_sample(target, 5, 9, i), mask >> i & 1 ? color : 0, 0);
}

static void use_four_targets(IDirect3DSurface9 *targets[4], int samples)
{
	for (int i = 0; i < 4; i++) {
		targets[i] = new_target(SIDE, SIDE, i == 2 ? D3DFMT_R32F : ARGB,
					samples > 1 ? samples : 0, 0);
		DEV(SetRenderTarget, i, targets[i]);
	}
	clear(0);
	FLOATS(0, 1, 0, 0, 1, 0, 1, 1, 1, -3, 0, 0, 0.5, 1, 1, 1, 0.2F);
}

static void four_targets_have_their_own_masks(void **state)
{
	IDirect3DSurface9 *targets[4];

	STATE(COLORWRITEENABLE1, D3DCOLORWRITEENABLE_GREEN);
	STATE(COLORWRITEENABLE3, D3DCOLORWRITEENABLE_BLUE | D3DCOLORWRITEENABLE_ALPHA);
	STATE(MULTISAMPLEMASK, 0xb5);
	use_pixel_shader(FOUR_COLORS);
	for (int samples = 8; samples; samples /= 2) {
		for (int i = 1; i < 4; i++)
			DEV(SetRenderTarget, i, NULL);
		use_four_targets(targets, samples);
		draw_screen(0);
		assert_samples(targets[0], samples, 0xb5, RED);
		assert_samples(targets[1], samples, 0xb5, 0x0000ff00);
		assert_samples(targets[2], samples, 0xb5, float_state(-3));
		assert_samples(targets[3], samples, 0xb5, 0x330000ff);
	}
}

static void each_target_blends_by_its_own_alpha(void **state)
{
	IDirect3DSurface9 *targets[4];

	use_four_targets(targets, 4);
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(SRCBLEND, D3DBLEND_SRCALPHA);
	use_pixel_shader(FOUR_COLORS);
	draw_screen(0);
	assert_samples(targets[0], 4, ~0U, RED);
	assert_samples(targets[2], 4, ~0U, float_state(-1.5F));
	assert_samples(targets[3], 4, ~0U, 0x0a333333);
}

static void first_alpha_is_tested_and_unwritten_targets_stay(void **state)
{
	IDirect3DSurface9 *targets[4];

	use_four_targets(targets, 1);
	STATE(ALPHATESTENABLE, TRUE);
	STATE(ALPHAFUNC, D3DCMP_GREATER);
	STATE(ALPHAREF, 100);
	use_pixel_shader("ps_2_0; mov oC0, c3; mov oC1, c0");
	draw_screen(0);
	assert_samples(targets[1], 1, 0, 0);
	DEV(ColorFill, targets[3], NULL, BLUE);
	use_pixel_shader("ps_2_0; mov oC0, c0; mov oC1, c3");
	draw_screen(0);
	assert_samples(targets[1], 1, 1, 0x33ffffff);
	assert_samples(targets[3], 1, 1, BLUE);
}

static void targets_need_the_same_samples(void **state)
{
	use_target(ARGB, 4, 0);
	DEV(SetRenderTarget, 1, new_target(SIDE, SIDE, ARGB, 2, 0));
	use_shader(FOUR_COLORS);
	INVALID(DrawPrimitiveUP, D3DPT_POINTLIST, 1, &(struct vertex){ 1, 1, 0, 1 },
		sizeof(struct vertex));
}

/* The shape ends a little left of the centres of column 5. Its inputs are x / 8. */
static float value_at_edge(IDirect3DSurface9 *target, const char *shader, int sample)
{
	const float edge = 4.8F, corners[][5] = { { 0, 0, 0, 1, 0 },
						  { edge, 0, 0, 1, edge / 8 },
						  { 0, 20, 0, 1, 0 },
						  { edge, 20, 0, 1, edge / 8 } };
	uint32_t bits;
	float value;

	DECLARE(ELEMENT(0, 0, FLOAT4, POSITIONT, 0), ELEMENT(0, 16, FLOAT1, TEXCOORD, 0),
		ELEMENT(0, 16, FLOAT1, COLOR, 0), ELEMENT(0, 16, FLOAT1, NORMAL, 0));
	use_shader("%s", shader);
	clear(0);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
	bits = get_sample(target, 5, 9, sample);
	memcpy(&value, &bits, sizeof(value));
	return 8 * value;
}

/* Of the standard four samples, only the third is covered: it is 3/8 left of the centre. */
static void centroid_stays_inside(void **state)
{
	static const struct {
		const char *shader;
		float x;
	} examples[] = {
		{ "ps_2_0; dcl t0; mov oC0, t0", 5 },
		{ "ps_2_0; dcl_centroid t0; mov oC0, t0", 4.625F },
		{ "ps_2_0; dcl v0; mov oC0, v0", 4.625F },
		{ "ps_1_1; mov r0, v0", 4.625F },
		{ "ps_1_1; texcoord t0; mov r0, t0", 5 },
		{ "ps_3_0; dcl_texcoord0 v0; mov oC0, v0", 5 },
		{ "ps_3_0; dcl_texcoord0_centroid v0; mov oC0, v0", 4.625F },
		{ "ps_3_0; dcl_normal_centroid v0; mov oC0, v0", 4.625F },
		{ "ps_3_0; dcl_color0 v0; mov oC0, v0", 4.625F },
	};
	IDirect3DSurface9 *target = use_target(D3DFMT_R32F, 4, 0);

	for (size_t i = 0; i < COUNT(examples); i++) {
		assert_float_equal(value_at_edge(target, examples[i].shader, 2), examples[i].x,
				   0.005);
		assert_int_equal(get_sample(target, 5, 9, 1), 0);
	}
}

static void first_alpha_covers_all_targets(void **state)
{
	IDirect3DSurface9 *targets[4];

	use_four_targets(targets, 8);
	use_pixel_shader("ps_3_0; mov oC0, c4; mov oC1, c0");
	for (int eighths = 0; eighths <= 8; eighths++) {
		int covered = 0;

		STATE(POINTSIZE, eighths % 2 ? FOURCC("A2M1") : FOURCC("A2M0"));
		STATE(ADAPTIVETESS_Y, FOURCC("ATOC"));
		STATE(ALPHATESTENABLE, eighths % 2 == 0);
		FLOATS(4, 1, 1, 1, (float)eighths / 8);
		clear(0);
		draw_screen(0);
		for (int i = 0; i < 8; i++) {
			bool kept = get_sample(targets[0], 5, 9, i);

			assert_int_equal(get_sample(targets[1], 5, 9, i), kept ? RED : 0);
			covered += kept;
		}
		assert_int_equal(covered, eighths);
	}
}

static void written_depth_meets_each_sample(void **state)
{
	IDirect3DSurface9 *target = use_target(ARGB, 4, 0), *depth = use_depth(D3DFMT_D16, 4);

	DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 0.75F, 0);
	set_sample(depth, 5, 9, 1, 0x1000);
	STATE(ZENABLE, TRUE);
	FLOATS(0, 1, 0, 0, 1, 0.2F, -4, 0, 0);
	use_pixel_shader("ps_2_0; mov oC0, c0; mov oDepth, c1.x");
	draw_screen(0.9F);
	assert_samples(target, 4, 0xd, RED);
	for (int i = 0; i < 4; i++)
		assert_int_equal(get_sample(depth, 5, 9, i), i == 1 ? 0x1000 : 0x3333);
	use_pixel_shader("ps_3_0; mov oC0, c0; mov oDepth, c1.y");
	draw_screen(0.9F);
	assert_samples(depth, 4, 0, 0);
}

static void killed_pixels_leave_depth_alone(void **state)
{
	IDirect3DSurface9 *target = use_target(ARGB, 4, 0), *depth = use_depth(D3DFMT_D16, 4);

	DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0);
	STATE(ZENABLE, TRUE);
	use_pixel_shader(
		"ps_2_0; def c0, 5.1, 0, 0, 0; dcl t0; sub r0, t0, c0; texkill r0; mov oC0, t0.w");
	draw_screen(0);
	assert_samples(target, 4, 0, 0);
	assert_samples(depth, 4, ~0U, 0xffff);
	assert_int_equal(get_sample(depth, 6, 9, 2), 0);
}

static void shader_reads_depth_that_resz_resolved(void **state)
{
	void *texture = new_2d(SIDE, SIDE, 1, D3DUSAGE_DEPTHSTENCIL, FOURCC("INTZ"),
			       D3DPOOL_DEFAULT);

	use_target(ARGB, 4, 0);
	use_depth(D3DFMT_D24S8, 4);
	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
	STATE(ZENABLE, TRUE);
	STATE(MULTISAMPLEMASK, 1);
	use_pixel_shader(
		"ps_2_0; def c0, 0.01, 0, 0, 0; dcl t0; mov oC0, t0; mul oDepth, t0.x, c0.x");
	draw_screen(0);
	DEV(SetTexture, 0, texture);
	STATE(POINTSIZE, RESZ);

	STATE(ZENABLE, FALSE);
	use_float_target();
	use_body("ps_2_0", "dcl_2d s0", "texld r0, r1, s0");
	assert_result(PROBED({ { 30.5F / SIDE, 0.5 } }), (struct vec){ ALL(0.3) }, 1e-5);
}

static void float_targets_resolve_past_1(void **state)
{
	static const D3DFORMAT formats[] = { D3DFMT_A16B16G16R16F, D3DFMT_A32B32G32R32F };

	FLOATS(0, 100, -8, 0.5, 4);
	for (size_t i = 0; i < COUNT(formats); i++) {
		void *texture = new_2d(SIDE, SIDE, 1, D3DUSAGE_RENDERTARGET, formats[i],
				       D3DPOOL_DEFAULT);
		IDirect3DSurface9 *target = use_target(formats[i], 4, 0);

		clear(0);
		STATE(MULTISAMPLEMASK, 7);
		use_pixel_shader("ps_2_0; mov oC0, c0");
		draw_screen(0);
		DEV(StretchRect, target, NULL, level_of(texture, 0), NULL, D3DTEXF_NONE);
		DEV(SetTexture, 0, texture);
		use_float_target();
		use_body("ps_2_0", "dcl_2d s0", "texld r0, r1, s0");
		assert_result(PROBED({ { 0.5, 0.5 } }), VEC(75, -6, 0.375, 3), 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(four_targets_have_their_own_masks),
		DEVICE_TEST(each_target_blends_by_its_own_alpha),
		DEVICE_TEST(first_alpha_is_tested_and_unwritten_targets_stay),
		DEVICE_TEST(targets_need_the_same_samples),
		DEVICE_TEST(centroid_stays_inside),
		DEVICE_TEST(first_alpha_covers_all_targets),
		DEVICE_TEST(written_depth_meets_each_sample),
		DEVICE_TEST(killed_pixels_leave_depth_alone),
		DEVICE_TEST(shader_reads_depth_that_resz_resolved),
		DEVICE_TEST(float_targets_resolve_past_1),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
