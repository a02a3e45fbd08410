// SPDX-License-Identifier: MIT
/* The output merger: several targets, their formats, blending and logic operations. */
#include <math.h>

#include "oracle.h"
#include "reference.h"

#define BLEND(name) D3D11_BLEND_##name
#define ALL D3D11_COLOR_WRITE_ENABLE_ALL

static const float source[] = { 0.25F, 0.5F, 0.875F, 0.75F },
		   second[] = { 0.125F, 0.625F, 0.3F, 0.2F };
static const float destination[] = { 0.9F, 0.4F, 0.1F, 0.6F },
		   factor[] = { 0.7F, 0.15F, 0.35F, 0.45F };

static void use_two_colors(void)
{
	use_ps("ps_4_0; dcl_output o0; dcl_output o1; mov o0, l(%f, %f, %f, %f);"
	       "mov o1, l(%f, %f, %f, %f); ret",
	       source[0], source[1], source[2], source[3], second[0], second[1], second[2],
	       second[3]);
}

/* Section 17.1. Each factor that has an inverse comes just before it. */
static double factor_of(D3D11_BLEND blend, int c)
{
	switch (blend) {
	case BLEND(ZERO):
		return 0;
	case BLEND(SRC_COLOR):
		return source[c];
	case BLEND(SRC_ALPHA):
		return source[3];
	case BLEND(DEST_ALPHA):
		return destination[3];
	case BLEND(DEST_COLOR):
		return destination[c];
	case BLEND(SRC_ALPHA_SAT):
		return c == 3 ? 1 : fminf(source[3], 1 - destination[3]);
	case BLEND(BLEND_FACTOR):
		return factor[c];
	case BLEND(SRC1_COLOR):
		return second[c];
	case BLEND(SRC1_ALPHA):
		return second[3];
	default:
		return 1 - factor_of(blend - 1, c);
	}
}

static float blended(D3D11_BLEND from, D3D11_BLEND to, D3D11_BLEND_OP op, int c)
{
	double a = source[c] * factor_of(from, c), b = destination[c] * factor_of(to, c);
	const double results[] = { a + b, a - b, b - a, fminf(source[c], destination[c]),
				   fmaxf(source[c], destination[c]) };

	return (float)results[op - D3D11_BLEND_OP_ADD];
}

static void check_equation(void *target, D3D11_RENDER_TARGET_BLEND_DESC1 blend)
{
	const D3D11_BLEND_DESC1 desc = { .RenderTarget[0] = blend };
	ID3D11BlendState1 *object;
	float expected[4];

	OK(device11, CreateBlendState1, &desc, &object);
	DOES(OMSetBlendState, (void *)object, factor, EVERY_SAMPLE);
	RELEASE(object);
	DOES(ClearRenderTargetView, target_view, destination);
	DOES(Draw, 4, 0);
	for (int c = 0; c < 3; c++)
		expected[c] = blended(blend.SrcBlend, blend.DestBlend, blend.BlendOp, c);
	expected[3] = blended(blend.SrcBlendAlpha, blend.DestBlendAlpha, blend.BlendOpAlpha, 3);
	check_floats(read_texel(target, 0, 0, 1), expected, 1e-6F, __FILE__, __LINE__);
}

static void every_factor_and_operation(void **state)
{
	static const D3D11_BLEND colors[] = { 1,  2,  3,  4,  5,  6,  7,  8, 9,
					      10, 11, 14, 15, 16, 17, 18, 19 };
	static const D3D11_BLEND alphas[] = { 1, 2, 5, 6, 7, 8, 11, 14, 15, 18, 19 };
	void *target = use_color_target(1, 1, FLOAT4, 2);

	use_two_colors();
	load_quad(0);
	for_each_pixel(i, j, (int)COUNT(colors), (int)COUNT(colors)) {
		/* Section 17.6: the minimum and the maximum are not for two sources. */
		int ops = i < 13 && j < 13 && i % 11 < 9 && j % 11 < 9 ? 5 : 3;

		check_equation(target, (D3D11_RENDER_TARGET_BLEND_DESC1){
					       TRUE, FALSE, colors[i], colors[j], 1 + (i + j) % ops,
					       alphas[j % 11], alphas[i % 11],
					       1 + (i + 2 * j) % ops, 0, ALL });
	}
}

static void use_targets(void **targets, const DXGI_FORMAT *formats, UINT count, UINT samples)
{
	ID3D11RenderTargetView *views[8] = {};

	for (UINT i = 0; i < count; i++) {
		if (!formats[i])
			continue;
		targets[i] = use_color_target(2, 2, formats[i], samples);
		views[i] = target_view;
	}
	DOES(OMSetRenderTargets, count, views, NULL);
}

static void eight_targets_take_their_own_formats(void **state)
{
	static const DXGI_FORMAT formats[] = {
		F(R8G8B8A8_UNORM_SRGB), F(R16G16_SNORM),      F(R32_UINT),	 F(R8G8_SINT),
		F(R16G16_FLOAT),	F(R10G10B10A2_UNORM), F(B8G8R8A8_UNORM), F(R11G11B10_FLOAT),
	};
	static const uint32_t expected[] = {
		0x33ff00bc, 0x7fff8001, 0xfedcba98, 0x05fe,
		0xc0007bff, 0x555003ff, 0x003366ff, 0x3c0 | 0x1c0 << 22,
	};
	void *targets[8];

	use_targets(targets, formats, 8, 4);
	use_ps("ps_4_0; dcl_output o0; dcl_output o1; dcl_output o2 : SV_Target2 uint;"
	       "dcl_output o3 : SV_Target3 int; dcl_output o4; dcl_output o5; dcl_output o6; dcl_output o7;"
	       "mov o0, l(0.5, nan, 7.0, 0.2); mov o1, l(-3.0, 1.0, 0, 0); mov o2, l(0xfedcba98, 0, 0, 0);"
	       "mov o3, l(-2, 5, 0, 0); mov o4, l(65504.0, -2.0, 0, 0); mov o5, l(1.0, -1.0, 0.3333, 0.3333);"
	       "mov o6, l(0.2, 0.4, 1.0, 0.0); mov o7, l(1.0, -1.0, 0.5, 0.0); ret");
	draw_quad(0);
	for_each_pixel(sample, i, 4, 8)
		assert_int_equal(get_sample(targets[i], 1, 1, sample), expected[i]);
}

/* Section 3.1.3.2: a move alters no bit, and here no conversion follows it. */
static void floats_of_32_bits_are_stored_as_they_are(void **state)
{
	for (UINT samples = 1; samples <= 4; samples *= 4) {
		void *target = use_color_target(2, 2, FLOAT4, samples);

		use_ps("ps_4_0; dcl_output o0; mov o0, l(-1, 0x7f800001, 1, 0x80000000); ret");
		draw_quad(0);
		assert_words(read_texel(target, 1, 1, samples - 1), 0xffffffff, 0x7f800001, 1,
			     0x80000000);
	}
}

static void blending_makes_one_nan(void **state)
{
	void *target = use_color_target(2, 2, FLOAT4, 1);

	clear_target(-INFINITY, 1, NAN, 1);
	use_blend(blending(BLEND(ONE), BLEND(ONE), D3D11_BLEND_OP_ADD));
	use_ps("ps_4_0; dcl_output o0; mov o0, l(inf, -1, 0xff800001, 1.0); ret");
	draw_quad(0);
	assert_words(read_texel(target, 1, 1, 0), 0x7fc00000, 0x7fc00000, 0x7fc00000, 0x40000000);
}

static void a_smooth_line_fades_to_one_nan(void **state)
{
	static const struct vertex ends[] = { { { -1, 0.25F, 0, 1 } }, { { 1, 0.25F, 0, 1 } } };
	void *target = use_color_target(4, 4, FLOAT4, 1);

	use_rasterizer(RASTERIZER(.AntialiasedLineEnable = TRUE));
	use_ps("ps_4_0; dcl_output o0; mov o0, l(-1, 0, 0, -1); ret");
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_LINELIST, ends, 2);
	assert_words(read_texel(target, 1, 1, 0), 0xffffffff, 0, 0, 0x7fc00000);
}

/* Section 3.2.3.13. */
static void integers_are_clamped_and_not_blended(void **state)
{
	void *targets[2];

	use_targets(targets, (DXGI_FORMAT[]){ F(R8G8B8A8_UINT), F(R16G16_SINT) }, 2, 1);
	use_ps("ps_4_0; dcl_output o0 : SV_Target uint; dcl_output o1 : SV_Target1 int;"
	       "mov o0, l(256, -1, 255, 7); mov o1, l(40000, -40000, 0, 0); ret");
	draw_quad(0);
	use_blend(blending(BLEND(ONE), BLEND(ONE), D3D11_BLEND_OP_ADD));
	CTX(Draw, 4, 0);
	assert_int_equal(get_sample(targets[0], 0, 0, 0), 0x07ffffff);
	assert_int_equal(get_sample(targets[1], 0, 0, 0), 0x80007fff);
}

static void each_target_has_its_own_blending_and_mask(void **state)
{
	static const DXGI_FORMAT formats[8] = {
		[1] = FLOAT4, [2] = FLOAT4, [5] = FLOAT4, [7] = FLOAT4
	};
	D3D11_BLEND_DESC1 desc = blending(BLEND(ONE), BLEND(ONE), D3D11_BLEND_OP_ADD);
	void *targets[8];

	use_targets(targets, formats, 8, 1);
	use_ps("ps_4_0; dcl_output o0; dcl_output o1; dcl_output o2; dcl_output o7;"
	       "mov o0, l(9.0, 9.0, 9.0, 9.0); mov o1, l(1.0, 2.0, 3.0, 4.0);"
	       "mov o2, l(5.0, 6.0, 7.0, 8.0); mov o7, l(-1.0, -2.0, -3.0, 3.0); ret");
	use_blend(desc);
	draw_quad(0);
	draw_quad(0);
	desc.IndependentBlendEnable = TRUE;
	desc.RenderTarget[1].RenderTargetWriteMask = D3D11_COLOR_WRITE_ENABLE_GREEN;
	desc.RenderTarget[2] = desc.RenderTarget[5] = desc.RenderTarget[0];
	desc.RenderTarget[2].RenderTargetWriteMask = ALL & ~D3D11_COLOR_WRITE_ENABLE_RED;
	desc.RenderTarget[7] =
		blending(BLEND(ZERO), BLEND(SRC_ALPHA), D3D11_BLEND_OP_ADD).RenderTarget[0];
	use_blend(desc);
	draw_quad(0);
	assert_floats(read_texel(targets[1], 0, 0, 0), 0, 2, 2, 6, 8);
	assert_floats(read_texel(targets[2], 0, 0, 0), 0, 10, 18, 21, 24);
	assert_floats(read_texel(targets[5], 0, 0, 0), 0, 0);
	assert_floats(read_texel(targets[7], 0, 0, 0), 0, -6, -12, -18, 18);
}

static void the_first_output_gives_coverage_even_without_a_target(void **state)
{
	void *targets[2];
	int covered = 0;

	use_targets(targets, (DXGI_FORMAT[]){ F(UNKNOWN), RGBA }, 2, 4);
	use_two_colors();
	use_blend((D3D11_BLEND_DESC1){ TRUE, .RenderTarget[0].RenderTargetWriteMask = ALL });
	draw_quad(0);
	for (UINT sample = 0; sample < 4; sample++)
		covered += !!get_sample(targets[1], 0, 0, sample);
	assert_int_equal(covered, 3);
}

/* Sections 17.4 and 17.5. */
static void blending_suits_the_format(void **state)
{
	static const DXGI_FORMAT formats[] = { F(R8G8B8A8_UNORM_SRGB), RGBA, F(R8G8_SNORM),
					       F(B8G8R8X8_UNORM) };
	double light = ref_linear_to_srgb(ref_srgb_to_linear(0x80 / 255.0) + 0.25);
	D3D11_BLEND_DESC1 desc = blending(BLEND(ONE), BLEND(DEST_ALPHA), D3D11_BLEND_OP_ADD);
	void *targets[4];

	use_targets(targets, formats, 4, 1);
	set_sample(targets[0], 0, 0, 0, 0xff000080);
	set_sample(targets[1], 0, 0, 0, 0xff000080);
	set_sample(targets[2], 0, 0, 0, 0x817f);
	set_sample(targets[3], 0, 0, 0, 0x00000040);
	use_ps("ps_4_0; dcl_output o0; dcl_output o1; dcl_output o2; dcl_output o3;"
	       "mov o0, l(0.25, 0, 0, 0); mov o1, l(-1.0, 0, 0, 0); mov o2, l(-3.0, 3.0, 0, 0);"
	       "mov o3, l(0, 0, 0.2, 0); ret");
	use_blend(desc);
	draw_quad(0);
	assert_int_equal(get_sample(targets[0], 0, 0, 0), 0xff000000 | lround(light * 255));
	assert_int_equal(get_sample(targets[1], 0, 0, 0), 0xff000080);
	assert_int_equal(get_sample(targets[2], 0, 0, 0), 0);
	assert_int_equal(get_sample(targets[3], 0, 0, 0) & 0xffffff, 0x73);
}

/* Section 17.7. Each nibble of the source is 1100 and of the target 1010. */
static void every_logic_operation(void **state)
{
	static const uint32_t truth[] = { 0x0, 0xf, 0xc, 0x3, 0xa, 0x5, 0x8, 0x7,
					  0xe, 0x1, 0x6, 0x9, 0x4, 0x2, 0xd, 0xb };
	void *targets[2];

	use_targets(targets, (DXGI_FORMAT[]){ F(R8G8B8A8_UINT), F(R32_UINT) }, 2, 2);
	use_ps("ps_4_0; dcl_output o0 : SV_Target uint; dcl_output o1 : SV_Target1 uint;"
	       "mov o0, l(0xcc, 0xcc, 0xcc, 0xcc); mov o1, l(0xcccccccc, 0, 0, 0); ret");
	for (UINT op = 0; op < COUNT(truth); op++) {
		set_sample(targets[0], 0, 0, 1, 0xaaaaaaaa);
		set_sample(targets[1], 0, 0, 1, 0xaaaaaaaa);
		use_blend((D3D11_BLEND_DESC1){ .RenderTarget[0] = { .LogicOpEnable = TRUE,
								    .LogicOp = op,
								    .RenderTargetWriteMask = 7 } });
		draw_quad(0);
		assert_int_equal(get_sample(targets[0], 0, 0, 1),
				 0xaa000000 | truth[op] * 0x111111);
		assert_int_equal(get_sample(targets[1], 0, 0, 1), truth[op] * 0x11111111);
	}
}

static void sum_of_both(const struct fragment *fragment, double value[4])
{
	double centre[4];

	interpolate(fragment->triangle, centre_of(fragment->x, fragment->y), true, centre);
	interpolate(fragment->triangle, place_of_sample(fragment->x, fragment->y, fragment->sample),
		    true, value);
	for (int c = 0; c < 4; c++)
		value[c] += UNTOUCHED * centre[c];
}

static void check_blended_samples(void)
{
	D3D11_BLEND_DESC1 desc = blending(BLEND(ONE), BLEND(SRC1_ALPHA), D3D11_BLEND_OP_ADD);

	desc.RenderTarget[0].DestBlend = BLEND(SRC1_COLOR);
	use_blend(desc);
	use_ps("ps_4_1; dcl_input_ps linear sample v1; dcl_input_ps linear v2; dcl_output o0;"
	       "dcl_output o1; mov o0, v1; mov o1, v2; ret");
	check_scenes(sum_of_both);
}

static void each_sample_is_blended_with_its_own_two_sources(void **state)
{
	in_spread_modes(check_blended_samples);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(every_factor_and_operation),
		D3D11_TEST(eight_targets_take_their_own_formats),
		D3D11_TEST(floats_of_32_bits_are_stored_as_they_are),
		D3D11_TEST(blending_makes_one_nan),
		D3D11_TEST(a_smooth_line_fades_to_one_nan),
		D3D11_TEST(integers_are_clamped_and_not_blended),
		D3D11_TEST(each_target_has_its_own_blending_and_mask),
		D3D11_TEST(the_first_output_gives_coverage_even_without_a_target),
		D3D11_TEST(blending_suits_the_format),
		D3D11_TEST(every_logic_operation),
		D3D11_TEST(each_sample_is_blended_with_its_own_two_sources),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
