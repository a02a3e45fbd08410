// SPDX-License-Identifier: MIT
/* What happens to covered samples: depth, stencil, alpha, blending and occlusion. */
#include <math.h>

#include "d3d9_fixture.h"
#include "reference.h"

static bool compares(D3DCMPFUNC function, int a, int b)
{
	const bool results[] = { false, a<b, a == b, a <= b, a> b, a != b, a >= b, true };

	return results[function - D3DCMP_NEVER];
}

static void check_depth_functions(D3DFORMAT format, D3DMULTISAMPLE_TYPE type)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, type, 0);

	use_depth(format, type);
	for (int function = D3DCMP_NEVER; function <= D3DCMP_ALWAYS; function++) {
		STATE(ZFUNC, function);
		DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 0.3F, 0);
		for (int i = 0; i < 3; i++) {
			draw_rect((float)i * 16 - 0.5F, -1, (float)i * 16 + 15.5F, 40,
				  0.3F + (float)(i - 1) / 1000, WHITE);
			require(get_sample(target, i * 16 + 3, 5, 0) ==
					(compares(function, i, 1) ? WHITE : 0),
				"format %d, function %d, case %d", format, function, i);
		}
	}
	release_surfaces();
}

static void depth_functions_in_every_format(void **state)
{
	STATE(ZENABLE, TRUE);
	for (size_t i = 0; i < COUNT(depth_formats); i++) {
		check_depth_functions(depth_formats[i], 0);
		check_depth_functions(depth_formats[i], 4);
	}
	check_depth_functions(D3DFMT_D32F_LOCKABLE, 0);
}

static void depth_is_taken_at_each_sample(void **state)
{
	const struct vertex slope[] = { { -2, -2, 0, 1, RED },
					{ 126, -2, 0.5F, 1, RED },
					{ -2, 126, 1, 1, RED } };

	STATE(ZENABLE, TRUE);
	for (UINT samples = 3; samples <= 4; samples++) {
		IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, samples, 0),
				  *depth = use_depth(D3DFMT_D24S8, samples);
		struct d3dmsaa_pattern pattern = pattern_of(depth);

		DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 1, 0x5a);
		draw_all(0.25F, BLUE);
		draw_triangles(slope, 1);
		for_each_pixel(x, y, SIDE, SIDE) {
			UINT s = (x + y) % samples;
			double z = (x + 2 + pattern.positions[s].x / 16.0) / 256 +
				   (y + 2 + pattern.positions[s].y / 16.0) / 128;
			uint32_t value = get_sample(depth, x, y, s);

			assert_true(fabs((value >> 8) - fmin(z, 0.25) * 0xffffff) <= 1.5);
			assert_int_equal(value & 0xff, 0x5a);
			if (z != 0.25)
				assert_int_equal(get_sample(target, x, y, s),
						 z < 0.25 ? RED : BLUE);
		}
	}
}

static void depth_writes_and_bias(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0),
			  *depth = use_depth(D3DFMT_D16, 2);

	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
	draw_all(0.25F, RED);
	STATE(ZENABLE, TRUE);
	STATE(ZWRITEENABLE, FALSE);
	draw_all(0.5F, GREEN);
	assert_int_equal(get_sample(target, 3, 3, 1), GREEN);
	assert_int_equal(get_sample(depth, 3, 3, 1), 0xffff);

	STATE(ZWRITEENABLE, TRUE);
	STATE(DEPTHBIAS, float_state(0.25F));
	DEV(SetRenderTarget, 0, new_target(SIDE, SIDE, FOURCC("NULL"), 2, 0));
	draw_all(0.5F, BLUE);
	assert_int_equal(get_sample(depth, 3, 3, 1), 0xbfff);
}

static void a_null_target_has_no_edges(void **state)
{
	IDirect3DSurface9 *target, *depth = new_depth(64, 64, D3DFMT_D16, 0, 0);
	D3DLOCKED_RECT locked;

	DEV(CreateRenderTarget, 32, 32, FOURCC("NULL"), 0, 0, TRUE, &target, NULL);
	DEV(SetRenderTarget, 0, release_later(target));
	DEV(SetDepthStencilSurface, depth);
	DEV(SetViewport, &(D3DVIEWPORT9){ 0, 0, 100, 60, 0, 1 });
	DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0);
	STATE(ZENABLE, TRUE);
	draw_all(0.25F, RED);
	assert_int_equal(get_sample(depth, 50, 50, 0), 0x4000);
	assert_int_equal(get_sample(depth, 50, 60, 0), 0);

	OK(target, LockRect, &locked, NULL, 0);
	assert_int_equal(locked.Pitch, 32 * 4);
	memset(locked.pBits, 1, 32L * locked.Pitch);
	OK(target, UnlockRect);
}

static void mismatched_counts(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0),
			  *depth = use_depth(D3DFMT_D24S8, 2);
	DWORD passes;

	draw_all(0, GREEN);
	DEV(ValidateDevice, &passes);
	STATE(ZENABLE, TRUE);
	STATE(ZFUNC, D3DCMP_ALWAYS);
	assert_logs(draw_all(0.5F, RED));
	assert_hr(CALL(device, ValidateDevice, &passes), D3DERR_CONFLICTINGRENDERSTATE);
	assert_int_equal(resolved(target, 3, 3), GREEN);
	assert_int_equal(get_sample(depth, 3, 3, 0), 0);
}

static void stencil_operations(void **state)
{
	static const uint8_t results[][3] = {
		[D3DSTENCILOP_KEEP] = { 0, 0x35, 0xff },
		[D3DSTENCILOP_ZERO] = { 0, 0, 0 },
		[D3DSTENCILOP_REPLACE] = { 0x77, 0x77, 0x77 },
		[D3DSTENCILOP_INCRSAT] = { 1, 0x36, 0xff },
		[D3DSTENCILOP_DECRSAT] = { 0, 0x34, 0xfe },
		[D3DSTENCILOP_INVERT] = { 0xff, 0xca, 0 },
		[D3DSTENCILOP_INCR] = { 1, 0x36, 0 },
		[D3DSTENCILOP_DECR] = { 0xff, 0x34, 0xfe },
	};
	static const D3DRENDERSTATETYPE outcomes[] = { D3DRS_STENCILFAIL, D3DRS_STENCILZFAIL,
						       D3DRS_STENCILPASS };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0),
			  *depth = use_depth(D3DFMT_D24S8, 2);

	STATE(ZENABLE, TRUE);
	STATE(STENCILENABLE, TRUE);
	STATE(STENCILREF, 0x177);
	STATE(MULTISAMPLEMASK, 2);
	for (int i = 0; i < 8 * 3 * 3; i++) {
		int op = 1 + i / 9, outcome = i / 3 % 3, before = results[D3DSTENCILOP_KEEP][i % 3];

		for (int k = 0; k < 3; k++)
			DEV(SetRenderState, outcomes[k], k == outcome ? op : D3DSTENCILOP_KEEP);
		STATE(STENCILFUNC, outcome ? D3DCMP_ALWAYS : D3DCMP_NEVER);
		DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 0.5F,
		    before);
		draw_all(outcome == 1 ? 1 : 0, WHITE);
		assert_int_equal(get_sample(depth, 7, 7, 0), 0x80000000 | before);
		assert_int_equal(get_sample(depth, 7, 7, 1),
				 (outcome == 2 ? 0 : 0x80000000) | results[op][i % 3]);
		assert_int_equal(get_sample(target, 7, 7, 1), outcome == 2 ? WHITE : 0);
	}
}

static void stencil_masks_and_sides(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0),
			  *depth = use_depth(D3DFMT_D24S8, 0);

	STATE(STENCILENABLE, TRUE);
	STATE(STENCILMASK, 0x0f);
	STATE(STENCILWRITEMASK, 0x3c);
	STATE(STENCILPASS, D3DSTENCILOP_INVERT);
	for (int i = 0; i < 8 * 3; i++) {
		bool passes = compares(1 + i / 3, 4 + i % 3, 5);

		STATE(STENCILFUNC, 1 + i / 3);
		STATE(STENCILREF, 0xf4 + i % 3);
		DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_STENCIL, 0, 0, 0x15);
		draw_all(0, WHITE);
		assert_int_equal(get_sample(target, 1, 1, 0), passes ? WHITE : 0);
		assert_int_equal(get_sample(depth, 1, 1, 0), passes ? 0x29 : 0x15);
	}

	STATE(STENCILWRITEMASK, 0xff);
	STATE(STENCILPASS, D3DSTENCILOP_INCR);
	STATE(CCW_STENCILPASS, D3DSTENCILOP_DECR);
	for (int two_sided = FALSE; two_sided <= TRUE; two_sided++) {
		STATE(TWOSIDEDSTENCILMODE, two_sided);
		DEV(Clear, 0, NULL, D3DCLEAR_STENCIL, 0, 0, 5);
		draw_rect(0, 0, 9, 9, 0, WHITE);
		draw_rect(19, 0, 10, 9, 0, WHITE);
		assert_int_equal(get_sample(depth, 5, 5, 0), 6);
		assert_int_equal(get_sample(depth, 15, 5, 0), two_sided ? 4 : 6);
	}
}

static void alpha_test(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0),
			  *depth = use_depth(D3DFMT_D16, 2);

	STATE(ZENABLE, TRUE);
	STATE(ALPHATESTENABLE, TRUE);
	STATE(ALPHAREF, 0x80);
	for (int i = 0; i < 8 * 3; i++) {
		D3DCOLOR color = D3DCOLOR_ARGB(0x7f + i % 3, 1, 2, 3);
		bool passes = compares(1 + i / 3, i % 3, 1);

		STATE(ALPHAFUNC, 1 + i / 3);
		DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0);
		draw_all(0, color);
		assert_int_equal(get_sample(target, 1, 1, 1), passes ? color : 0);
		assert_int_equal(get_sample(depth, 1, 1, 1), passes ? 0 : 0xffff);
	}
}

/* Also checks that alpha is stored as it is. */
static UINT samples_covered(IDirect3DSurface9 *target, int alpha)
{
	D3DCOLOR color = D3DCOLOR_ARGB(alpha, 255, 255, 255);
	UINT count = 0;

	clear(0);
	draw_all(0, color);
	for (UINT i = 0; i < pattern_of(target).samples; i++) {
		assert_true(get_sample(target, 9, 9, i) == color || !get_sample(target, 9, 9, i));
		count += !!get_sample(target, 9, 9, i);
	}
	return count;
}

static void check_alpha_to_coverage(void)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0);

	assert_int_equal(samples_covered(target, 0x40), 1);
	target = use_target(D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONMASKABLE, 3);
	for (int alpha = 0; alpha < 256; alpha += 15)
		assert_int_equal(samples_covered(target, alpha), lround(alpha * 16 / 255.0));
}

static void alpha_to_coverage(void **state)
{
	IDirect3DSurface9 *single = new_target(SIDE, SIDE, D3DFMT_A8R8G8B8, 0, 0);

	STATE(POINTSIZE, FOURCC("A2M1"));
	check_alpha_to_coverage();
	DEV(SetRenderTarget, 0, single);
	assert_int_equal(samples_covered(single, 1), 1);
	STATE(POINTSIZE, FOURCC("A2M0"));
	assert_int_equal(samples_covered(use_target(D3DFMT_A8R8G8B8, 4, 0), 1), 4);

	STATE(ADAPTIVETESS_Y, FOURCC("ATOC"));
	STATE(ALPHATESTENABLE, TRUE);
	STATE(ALPHAFUNC, D3DCMP_NEVER);
	check_alpha_to_coverage();
	STATE(ADAPTIVETESS_Y, 0);
	assert_int_equal(samples_covered(use_target(D3DFMT_A8R8G8B8, 4, 0), 255), 0);
}

#define SOURCE 0xa0c83214
#define TARGET 0x7850f096
#define CONSTANT 0x20406080

static double channel(D3DCOLOR color, int shift)
{
	return (color >> shift & 0xff) / 255.0;
}

static double factor_value(D3DBLEND factor, int shift)
{
	double s = channel(SOURCE, shift), sa = channel(SOURCE, 24), c = channel(CONSTANT, shift);
	double t = channel(TARGET, shift), ta = channel(TARGET, 24);
	const double values[] = { NAN,	  0,	  1,	  s,
				  1 - s,  sa,	  1 - sa, ta,
				  1 - ta, t,	  1 - t,  shift == 24 ? 1 : fmin(sa, 1 - ta),
				  sa,	  1 - sa, c,	  1 - c };

	return values[factor];
}

static double blended(D3DBLENDOP op, D3DBLEND from, D3DBLEND to, int shift)
{
	double s = channel(SOURCE, shift), t = channel(TARGET, shift);
	bool both = from == D3DBLEND_BOTHSRCALPHA || from == D3DBLEND_BOTHINVSRCALPHA;
	double a = s * factor_value(from, shift);
	double b = t * (both ? 1 - factor_value(from, shift) : factor_value(to, shift));
	const double values[] = { NAN, a + b, a - b, b - a, fmin(s, t), fmax(s, t) };

	return fmin(fmax(values[op], 0), 1) * 255;
}

static void every_blend_equation(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0);

	STATE(ALPHABLENDENABLE, TRUE);
	STATE(BLENDFACTOR, CONSTANT);
	for (int i = 0; i < 5 * 15 * 15; i++) {
		int op = 1 + i / 225, from = 1 + i / 15 % 15, to = 1 + i % 15;

		STATE(BLENDOP, op);
		STATE(SRCBLEND, from);
		STATE(DESTBLEND, to);
		clear(TARGET);
		draw_rect(0, 0, 2, 2, 0, SOURCE);
		for (int shift = 0; shift < 32; shift += 8)
			require(fabs(channel(get_sample(target, 1, 1, 1), shift) * 255 -
				     blended(op, from, to, shift)) < 0.501,
				"operation %d, factors %d and %d", op, from, to);
	}
}

static void separate_alpha_and_write_masks(void **state)
{
	static const D3DCOLOR bits[] = { 0xff0000, 0xff00, 0xff, 0xff000000 };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);

	for (int mask = 0; mask < 16; mask++) {
		D3DCOLOR written = 0;

		for (int i = 0; i < 4; i++)
			written |= mask >> i & 1 ? bits[i] : 0;
		STATE(COLORWRITEENABLE, mask);
		clear(TARGET);
		draw_all(0, SOURCE);
		assert_color(resolved(target, 20, 20), (SOURCE & written) | (TARGET & ~written), 0);
	}
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(SEPARATEALPHABLENDENABLE, TRUE);
	STATE(BLENDOPALPHA, D3DBLENDOP_SUBTRACT);
	STATE(DESTBLENDALPHA, D3DBLEND_ONE);
	clear(TARGET);
	draw_all(0, SOURCE);
	assert_color(resolved(target, 20, 20), 0x28c83214, 0);
}

static void blending_in_other_formats(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_G16R16F, 2, 0);

	STATE(ALPHABLENDENABLE, TRUE);
	STATE(DESTBLEND, D3DBLEND_ONE);
	set_sample(target, 1, 1, 0, 0xc2007c00);
	set_sample(target, 1, 1, 1, 0x03ff7e55);
	draw_all(0, RED);
	draw_all(0, RED);
	assert_int_equal(get_sample(target, 2, 1, 0), 0x4000);
	assert_int_equal(get_sample(target, 1, 1, 0), 0xc2007c00);
	assert_int_equal(get_sample(target, 1, 1, 1), 0x03ff7e00);

	/* Padding is no alpha: it reads as 1. */
	target = use_target(D3DFMT_X8R8G8B8, 0, 0);
	STATE(SRCBLEND, D3DBLEND_DESTALPHA);
	draw_all(0, GREEN);
	assert_int_equal(get_sample(target, 1, 1, 0) & 0xffffff, 0xff00);
}

static void srgb_writes(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0);

	STATE(SRGBWRITEENABLE, TRUE);
	for (int level = 0; level < 256; level++) {
		draw_rect(0, 0, 2, 2, 0, level * 0x01000001U);
		assert_int_equal(get_sample(target, 1, 1, 0) >> 24, level);
		assert_true(fabs((get_sample(target, 1, 1, 0) & 0xff) -
				 ref_linear_to_srgb(level / 255.0) * 255) < 0.6);
	}
	/* Blending is in linear light: 0.2 and 0.3 make 0.5. */
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(DESTBLEND, D3DBLEND_ONE);
	clear(51);
	draw_all(0, 77);
	assert_color(resolved(target, 9, 9), 0xbc, 1);
}

static DWORD result_of(IDirect3DQuery9 *query)
{
	DWORD samples;

	OK(query, GetData, &samples, sizeof(samples), D3DGETDATA_FLUSH);
	return samples;
}

static void occlusion_counts_samples(void **state)
{
	IDirect3DQuery9 *outer, *inner;

	use_target(D3DFMT_A8R8G8B8, 5, 0);
	use_depth(D3DFMT_D24S8, 5);
	STATE(ZENABLE, TRUE);
	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
	DEV(CreateQuery, D3DQUERYTYPE_OCCLUSION, &outer);
	DEV(CreateQuery, D3DQUERYTYPE_OCCLUSION, &inner);
	draw_rect(-0.5F, -0.5F, 9.5F, 9.5F, 0.1F, RED);

	OK(outer, Issue, D3DISSUE_BEGIN);
	draw_all(0.5F, GREEN);
	OK(inner, Issue, D3DISSUE_BEGIN);
	assert_hr(CALL(inner, GetData, NULL, 0, 0), S_FALSE);
	STATE(MULTISAMPLEMASK, 0x3);
	STATE(COLORWRITEENABLE, 0);
	draw_all(0, BLUE);
	OK(inner, Issue, D3DISSUE_END);
	OK(outer, Issue, D3DISSUE_END);
	draw_all(0, BLUE);
	assert_int_equal(result_of(inner), 2 * SIDE * SIDE);
	assert_int_equal(result_of(outer), 2 * SIDE * SIDE + 5 * (SIDE * SIDE - 100));
	RELEASE(inner);
	RELEASE(outer);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(depth_functions_in_every_format),
		DEVICE_TEST(depth_is_taken_at_each_sample),
		DEVICE_TEST(depth_writes_and_bias),
		DEVICE_TEST(a_null_target_has_no_edges),
		DEVICE_TEST(mismatched_counts),
		DEVICE_TEST(stencil_operations),
		DEVICE_TEST(stencil_masks_and_sides),
		DEVICE_TEST(alpha_test),
		DEVICE_TEST(alpha_to_coverage),
		DEVICE_TEST(every_blend_equation),
		DEVICE_TEST(separate_alpha_and_write_masks),
		DEVICE_TEST(blending_in_other_formats),
		DEVICE_TEST(srgb_writes),
		DEVICE_TEST(occlusion_counts_samples),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
