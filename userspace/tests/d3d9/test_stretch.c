// SPDX-License-Identifier: MIT
/* StretchRect in all its forms, and the other copies. */
#include "d3d9_fixture.h"

#define GREY 0x55555555
#define assert_pixel(surface, x, y, expected) \
	assert_color(get_sample(surface, x, y, 0), expected, 0)

static IDirect3DSurface9 *filled(UINT side, D3DMULTISAMPLE_TYPE type, D3DCOLOR color)
{
	IDirect3DSurface9 *surface = new_target(side, side, D3DFMT_A8R8G8B8, type, 0);

	DEV(ColorFill, surface, NULL, color);
	return surface;
}

/* Red tells x and green y. Blue is 0, 8, 16 and 24 in the samples, so 12 once resolved. */
static IDirect3DSurface9 *gradient(int side, D3DMULTISAMPLE_TYPE type)
{
	IDirect3DSurface9 *surface = filled(side, type, 0);

	for_each_pixel(x, y, side, side) {
		for (UINT i = 0; i < (type ?: 1); i++)
			set_sample(surface, x, y, i,
				   D3DCOLOR_XRGB(8 * x, 8 * y, type ? 8 * i : 12));
	}
	return surface;
}

static void mean_or_linear_light(void **state)
{
	static const D3DCOLOR expected[] = { 0x80ff8080, 0x80ff8080, 0x80ffbcbc };

	for (DWORD quality = 0; quality < 3; quality++) {
		IDirect3DSurface9 *source = new_target(1, 1, D3DFMT_A8R8G8B8, 2, quality);

		set_sample(source, 0, 0, 0, 0x00ff0000);
		set_sample(source, 0, 0, 1, WHITE);
		assert_color(resolved(source, 0, 0), expected[quality], 0);
	}
}

static void special_floats(void **state)
{
	IDirect3DSurface9 *source = new_target(3, 1, D3DFMT_R16F, 4, 0),
			  *flat = new_target(3, 1, D3DFMT_R16F, 0, 0);
	IDirect3DSurface9 *bytes = filled(3, 0, GREY);

	DEV(ColorFill, source, NULL, WHITE);
	set_sample(source, 0, 0, 0, 0x7e00);
	set_sample(source, 2, 0, 0, 0x7c00);
	DEV(StretchRect, source, NULL, flat, NULL, D3DTEXF_NONE);
	assert_true((get_sample(flat, 0, 0, 0) & 0x7fff) > 0x7c00);
	assert_int_equal(get_sample(flat, 1, 0, 0), 0x3c00);
	assert_int_equal(get_sample(flat, 2, 0, 0), 0x7c00);

	/* NaN becomes 0 in UNORM, and channels that the source lacks are 1. */
	DEV(StretchRect, source, NULL, bytes, NULL, D3DTEXF_POINT);
	assert_pixel(bytes, 0, 0, 0xff00ffff);
	assert_pixel(bytes, 2, 0, WHITE);
}

static void part_of_a_surface(void **state)
{
	IDirect3DSurface9 *source = gradient(4, 4), *flat = filled(4, 0, GREY);
	const RECT from = { 2, 2, 4, 4 }, to = { 1, 0, 3, 2 };

	DEV(BeginScene);
	DEV(StretchRect, source, &from, flat, &to, D3DTEXF_NONE);
	DEV(EndScene);
	for_each_pixel(x, y, 4, 4)
		assert_pixel(flat, x, y,
			     x >= 1 && x < 3 && y < 2 ?
				     D3DCOLOR_XRGB(8 * (x + 1), 8 * (y + 2), 12) :
				     GREY);
}

static void scaling_keeps_a_uniform_color(void **state)
{
	IDirect3DSurface9 *source = filled(4, 4, 0x12345678);

	for (int filter = D3DTEXF_NONE; filter <= D3DTEXF_LINEAR; filter++) {
		IDirect3DSurface9 *small = filled(2, 0, GREY), *large = filled(7, 0, GREY);

		DEV(StretchRect, source, NULL, small, NULL, filter);
		DEV(StretchRect, source, NULL, large, NULL, filter);
		for_each_pixel(x, y, 7, 7) {
			assert_pixel(small, x % 2, y % 2, 0x12345678);
			assert_pixel(large, x, y, 0x12345678);
		}
	}
}

/* A filter reproduces a ramp, clamped at the edges of the source rectangle. */
static void filters(void **state)
{
	IDirect3DSurface9 *source = gradient(24, 4), *flat = filled(40, 0, GREY);
	const RECT from = { 2, 2, 22, 22 }, shrunk = { 0, 0, 10, 10 };

	DEV(StretchRect, source, &from, flat, NULL, D3DTEXF_POINT);
	for_each_pixel(x, y, 40, 40)
		assert_pixel(flat, x, y, D3DCOLOR_XRGB(16 + x / 2 * 8, 16 + y / 2 * 8, 12));

	DEV(StretchRect, source, &from, flat, NULL, D3DTEXF_LINEAR);
	for (int x = 0; x < 40; x++)
		assert_pixel(flat, x, 5,
			     D3DCOLOR_XRGB(x == 0  ? 16 :
					   x == 39 ? 168 :
						     14 + 4 * x,
					   34, 12));

	DEV(StretchRect, source, &from, flat, &shrunk, D3DTEXF_LINEAR);
	for_each_pixel(x, y, 10, 10)
		assert_pixel(flat, x, y, D3DCOLOR_XRGB(20 + 16 * x, 20 + 16 * y, 12));
}

static void format_conversion(void **state)
{
	IDirect3DSurface9 *source = filled(2, 2, RED),
			  *small = new_target(2, 2, D3DFMT_R5G6B5, 0, 0);
	IDirect3DSurface9 *padded = new_target(2, 2, D3DFMT_X8R8G8B8, 0, 0),
			  *back = filled(2, 0, 0);

	set_sample(source, 1, 1, 1, WHITE);
	DEV(StretchRect, source, NULL, small, NULL, D3DTEXF_NONE);
	assert_int_equal(get_sample(small, 0, 0, 0), 0xf800);
	assert_int_equal(get_sample(small, 1, 1, 0), 31 << 11 | 32 << 5 | 16);

	DEV(ColorFill, padded, NULL, 0x00123456);
	DEV(StretchRect, padded, NULL, back, NULL, D3DTEXF_NONE);
	assert_pixel(back, 0, 0, 0xff123456);
}

static void red_and_blue_change_places(void **state)
{
	IDirect3DSurface9 *source = gradient(18, 0),
			  *swapped = new_target(40, 40, D3DFMT_A8B8G8R8, 0, 0);

	set_sample(source, 17, 17, 0, 0x10203040);
	DEV(StretchRect, source, &(RECT){ 1, 0, 18, 18 }, swapped, &(RECT){ 5, 7, 22, 25 },
	    D3DTEXF_NONE);
	assert_int_equal(get_sample(swapped, 21, 24, 0), 0x10403020);
	for_each_pixel(x, y, 17, 18)
		assert_int_equal(__builtin_bswap32(get_sample(swapped, 5 + x, 7 + y, 0)) >> 8,
				 get_sample(source, 1 + x, y, 0) & 0xffffff);
	assert_int_equal(get_sample(swapped, 22, 24, 0), 0);
}

static void into_multisampled(void **state)
{
	IDirect3DSurface9 *source = gradient(18, 0), *target = filled(40, 3, GREY);
	const RECT to = { 1, 2, 37, 38 };

	set_sample(target, 20, 20, 1, RED);
	set_sample(target, 0, 0, 1, RED);
	DEV(StretchRect, source, NULL, target, &to, D3DTEXF_POINT);
	for_each_pixel(x, y, 36, 36)
		assert_int_equal(get_sample(target, x + 1, y + 2, 1),
				 D3DCOLOR_XRGB(x / 2 * 8, y / 2 * 8, 12));
	assert_int_equal(get_sample(target, 0, 0, 1), RED);
	assert_int_equal(get_sample(target, 0, 0, 2), GREY);
}

static void between_multisampled(void **state)
{
	IDirect3DSurface9 *source = gradient(20, 4), *same = filled(20, 4, GREY),
			  *large = filled(40, 4, GREY);
	IDirect3DSurface9 *swapped = new_target(20, 20, D3DFMT_A8B8G8R8, 4, 0),
			  *other = filled(20, 8, GREY);
	const RECT shifted = { 7, 9, 27, 29 };

	DEV(StretchRect, source, NULL, same, NULL, D3DTEXF_NONE);
	DEV(StretchRect, source, NULL, large, &shifted, D3DTEXF_NONE);
	DEV(StretchRect, source, NULL, swapped, NULL, D3DTEXF_NONE);
	DEV(StretchRect, source, NULL, other, NULL, D3DTEXF_NONE);
	for_each_pixel(x, y, 20, 20) {
		UINT i = (x + y) % 4;

		assert_int_equal(get_sample(same, x, y, i), D3DCOLOR_XRGB(8 * x, 8 * y, 8 * i));
		assert_int_equal(get_sample(large, x + 7, y + 9, i),
				 D3DCOLOR_XRGB(8 * x, 8 * y, 8 * i));
		assert_int_equal(get_sample(swapped, x, y, i), D3DCOLOR_XRGB(8 * i, 8 * y, 8 * x));
		assert_int_equal(get_sample(other, x, y, i + 4), D3DCOLOR_XRGB(8 * x, 8 * y, 12));
	}
	DEV(StretchRect, source, NULL, large, NULL, D3DTEXF_POINT);
	assert_int_equal(get_sample(large, 39, 3, 3), D3DCOLOR_XRGB(152, 8, 12));
}

static void refused_stretches(void **state)
{
	IDirect3DSurface9 *source = filled(4, 2, RED), *flat = filled(4, 0, GREY);
	IDirect3DSurface9 *plain = new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT);
	IDirect3DSurface9 *system = new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM);
	IDirect3DSurface9 *second_plain = new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT);
	const RECT bad[] = { { 4, 0, 0, 4 }, { 0, 0, 5, 4 }, { -1, 0, 3, 4 }, { 1, 1, 1, 2 } },
		   half = { 0, 0, 2, 2 };

	for (size_t i = 0; i < COUNT(bad); i++) {
		INVALID(StretchRect, source, &bad[i], flat, NULL, D3DTEXF_NONE);
		INVALID(StretchRect, source, NULL, flat, &bad[i], D3DTEXF_NONE);
	}
	INVALID(StretchRect, source, NULL, flat, NULL, D3DTEXF_ANISOTROPIC);
	INVALID(StretchRect, NULL, NULL, flat, NULL, D3DTEXF_NONE);
	INVALID(StretchRect, flat, NULL, flat, NULL, D3DTEXF_NONE);
	INVALID(StretchRect, system, NULL, flat, NULL, D3DTEXF_NONE);
	INVALID(StretchRect, source, NULL, plain, NULL, D3DTEXF_NONE);
	INVALID(StretchRect, plain, &half, second_plain, NULL, D3DTEXF_NONE);
	assert_pixel(flat, 0, 0, GREY);

	DEV(ColorFill, plain, NULL, BLUE);
	DEV(StretchRect, plain, NULL, second_plain, NULL, D3DTEXF_NONE);
	DEV(StretchRect, second_plain, &half, flat, NULL, D3DTEXF_NONE);
	assert_pixel(flat, 3, 3, BLUE);
}

static void depth_resolve(void **state)
{
	IDirect3DSurface9 *source = new_depth(SIDE, SIDE, D3DFMT_D24S8, 4, 0),
			  *flat = use_depth(D3DFMT_D24S8, 0);
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0), *discardable;
	const RECT whole = { 0, 0, SIDE, SIDE }, part = { 0, 0, 4, 4 };

	set_sample(source, 1, 1, 0, 0xc0000011);
	set_sample(source, 1, 1, 1, 0x10000022);
	INVALID(StretchRect, source, &part, flat, &part, D3DTEXF_NONE);
	INVALID(StretchRect, source, NULL, target, NULL, D3DTEXF_NONE);
	INVALID(StretchRect, source, NULL, new_depth(SIDE, SIDE, D3DFMT_D24X8, 0, 0), NULL,
		D3DTEXF_NONE);
	INVALID(StretchRect, source, NULL, new_depth(SIDE, 4, D3DFMT_D24S8, 0, 0), NULL,
		D3DTEXF_NONE);
	DEV(CreateDepthStencilSurface, SIDE, SIDE, D3DFMT_D24S8, 0, 0, TRUE, &discardable, NULL);
	INVALID(StretchRect, source, NULL, discardable, NULL, D3DTEXF_NONE);
	RELEASE(discardable);
	DEV(BeginScene);
	INVALID(StretchRect, source, NULL, flat, NULL, D3DTEXF_NONE);
	DEV(EndScene);
	assert_int_equal(get_sample(flat, 1, 1, 0), 0);

	DEV(StretchRect, source, &whole, flat, &whole, D3DTEXF_LINEAR);
	assert_int_equal(get_sample(flat, 1, 1, 0), 0xc0000011);
	STATE(ZENABLE, TRUE);
	draw_all(0.5F, GREEN);
	assert_pixel(target, 1, 1, GREEN);
	assert_pixel(target, 2, 1, 0);
}

static void read_back_and_update(void **state)
{
	IDirect3DSurface9 *multisampled = filled(4, 2, RED), *flat = filled(4, 0, GREEN);
	IDirect3DSurface9 *system = new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM);
	const POINT inside = { 2, 1 }, outside = { 3, INT32_MAX };
	const RECT half = { 0, 0, 2, 2 };

	INVALID(GetRenderTargetData, multisampled, system);
	INVALID(GetRenderTargetData, NULL, system);
	INVALID(GetRenderTargetData, flat, NULL);
	INVALID(GetRenderTargetData, flat, new_plain(4, 5, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM));
	INVALID(GetRenderTargetData, flat, new_plain(4, 4, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM));
	INVALID(GetRenderTargetData, flat, new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT));
	assert_pixel(system, 0, 0, 0);
	DEV(GetRenderTargetData, flat, system);
	assert_pixel(system, 3, 3, GREEN);

	DEV(ColorFill, flat, NULL, BLUE);
	INVALID(UpdateSurface, system, NULL, multisampled, NULL);
	INVALID(UpdateSurface, system, &half, flat, &outside);
	DEV(UpdateSurface, system, &half, flat, &inside);
	for_each_pixel(x, y, 4, 4)
		assert_pixel(flat, x, y, x >= 2 && y >= 1 && y < 3 ? GREEN : BLUE);
}

/* On the kernel backend the resolves are still under way when the next fill comes. */
static void work_happens_in_order(void **state)
{
	IDirect3DSurface9 *source = filled(500, 4, 0), *results[8];

	for (UINT i = 0; i < COUNT(results); i++)
		results[i] = filled(500, 0, GREY);
	for (UINT i = 0; i < COUNT(results); i++) {
		DEV(ColorFill, source, NULL, i);
		DEV(StretchRect, source, NULL, results[i], NULL, D3DTEXF_NONE);
	}
	for (UINT i = COUNT(results); i--;)
		assert_pixel(results[i], 499, 499, i);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(mean_or_linear_light),
		DEVICE_TEST(special_floats),
		DEVICE_TEST(part_of_a_surface),
		DEVICE_TEST(scaling_keeps_a_uniform_color),
		DEVICE_TEST(filters),
		DEVICE_TEST(format_conversion),
		DEVICE_TEST(red_and_blue_change_places),
		DEVICE_TEST(into_multisampled),
		DEVICE_TEST(between_multisampled),
		DEVICE_TEST(refused_stretches),
		DEVICE_TEST(depth_resolve),
		DEVICE_TEST(read_back_and_update),
		DEVICE_TEST(work_happens_in_order),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
