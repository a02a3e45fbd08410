// SPDX-License-Identifier: MIT
/* Making, locking, filling and clearing surfaces, and reaching their samples. */
#include <math.h>

#include "d3d9_fixture.h"

static void refused_creation(void **state)
{
	IDirect3DSurface9 *surface = (void *)1;

	INVALID(CreateRenderTarget, 0, 4, D3DFMT_A8R8G8B8, 0, 0, FALSE, &surface, NULL);
	assert_null(surface);
	INVALID(CreateRenderTarget, 4, 16385, D3DFMT_A8R8G8B8, 0, 0, FALSE, &surface, NULL);
	INVALID(CreateRenderTarget, 0, 4, FOURCC("NULL"), 0, 0, FALSE, &surface, NULL);
	INVALID(CreateRenderTarget, 4, 4, D3DFMT_UNKNOWN, 0, 0, FALSE, &surface, NULL);
	INVALID(CreateRenderTarget, 4, 4, D3DFMT_D24S8, 0, 0, FALSE, &surface, NULL);
	INVALID(CreateRenderTarget, 4, 4, D3DFMT_A8R8G8B8, 17, 0, FALSE, &surface, NULL);
	INVALID(CreateRenderTarget, 4, 4, D3DFMT_A8R8G8B8, 2, 0, TRUE, &surface, NULL);
	INVALID(CreateRenderTarget, 4, 4, D3DFMT_A8R8G8B8, 0, 0, FALSE, NULL, NULL);
	INVALID(CreateDepthStencilSurface, 4, 4, D3DFMT_A8R8G8B8, 0, 0, FALSE, &surface, NULL);
	INVALID(CreateDepthStencilSurface, 4, 4, D3DFMT_D16_LOCKABLE, 2, 0, FALSE, &surface, NULL);
	INVALID(CreateOffscreenPlainSurface, 4, 4, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &surface,
		NULL);
	INVALID(CreateOffscreenPlainSurface, 4, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &surface,
		NULL);
	INVALID(CreateOffscreenPlainSurface, 4, 4, D3DFMT_D16, D3DPOOL_DEFAULT, &surface, NULL);
	new_depth(4, 4, D3DFMT_D24S8, D3DMULTISAMPLE_NONE, 1);
	new_target(16384, 1, D3DFMT_A8R8G8B8, 2, 0);
}

static void memory_budget(void **state)
{
	UINT before = CALL(device, GetAvailableTextureMem);
	IDirect3DSurface9 *surface;

	assert_true(before > 0);
	DEV_REFUSES(D3DERR_OUTOFVIDEOMEMORY, CreateRenderTarget, 16384, 16384, D3DFMT_A32B32G32R32F,
		    16, 0, FALSE, &surface, NULL);
	assert_null(surface);
	assert_int_equal(CALL(device, GetAvailableTextureMem), before);
}

static void new_surfaces(void **state)
{
	IDirect3DSurface9 *target = new_target(19, 7, D3DFMT_A8R8G8B8, 4, 1);
	const D3DSURFACE_DESC expected = { D3DFMT_A8R8G8B8,
					   D3DRTYPE_SURFACE,
					   D3DUSAGE_RENDERTARGET,
					   D3DPOOL_DEFAULT,
					   4,
					   1,
					   19,
					   7 };
	D3DSURFACE_DESC desc;

	OK(target, GetDesc, &desc);
	assert_memory_equal(&desc, &expected, sizeof(desc));
	assert_int_equal(resolved(target, 18, 6), 0);
	target = new_depth(4, 4, D3DFMT_D16, 0, 0);
	OK(target, GetDesc, &desc);
	assert_int_equal(desc.Usage, D3DUSAGE_DEPTHSTENCIL);
}

static void locking(void **state)
{
	IDirect3DSurface9 *plain = new_plain(8, 8, D3DFMT_R5G6B5, D3DPOOL_DEFAULT);
	IDirect3DSurface9 *unlockable[] = {
		new_target(8, 8, D3DFMT_A8R8G8B8, 2, 0),
		new_target(8, 8, D3DFMT_A8R8G8B8, 0, 0),
		new_depth(8, 8, D3DFMT_D24S8, 0, 0),
	};
	IDirect3DSurface9 *depth = use_depth(D3DFMT_D16_LOCKABLE, 0);
	const RECT part = { 2, 3, 4, 5 }, outside = { 2, 3, 9, 5 };
	D3DLOCKED_RECT locked;

	for (size_t i = 0; i < COUNT(unlockable); i++)
		assert_refused(CALL(unlockable[i], LockRect, &locked, NULL, 0), D3DERR_INVALIDCALL);
	assert_refused(CALL(plain, UnlockRect), D3DERR_INVALIDCALL);
	assert_refused(CALL(plain, LockRect, &locked, &outside, 0), D3DERR_INVALIDCALL);
	OK(plain, LockRect, &locked, &part, 0);
	*(uint16_t *)((char *)locked.pBits + locked.Pitch) = 0x1234;
	assert_refused(CALL(plain, LockRect, &locked, NULL, 0), D3DERR_INVALIDCALL);
	OK(plain, UnlockRect);
	assert_int_equal(get_sample(plain, 2, 4, 0), 0x1234);

	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 0.5F, 0);
	OK(depth, LockRect, &locked, NULL, D3DLOCK_READONLY);
	assert_int_equal(*(uint16_t *)locked.pBits, 0x8000);
}

/* 0xccff6600 is alpha 0.8, red 1, green 0.4 and blue 0. The bits follow the D3DFORMAT page. */
static void color_in_every_format(void **state)
{
	static const struct {
		D3DFORMAT format;
		uint32_t words[4];
	} rows[] = {
		{ D3DFMT_R8G8B8, { 0xff6600 } },
		{ D3DFMT_A8R8G8B8, { 0xccff6600 } },
		{ D3DFMT_X8R8G8B8, { 0xccff6600 } },
		{ D3DFMT_R5G6B5, { 31 << 11 | 25 << 5 } },
		{ D3DFMT_X1R5G5B5, { 1 << 15 | 31 << 10 | 12 << 5 } },
		{ D3DFMT_A1R5G5B5, { 1 << 15 | 31 << 10 | 12 << 5 } },
		{ D3DFMT_A4R4G4B4, { 0xcf60 } },
		{ D3DFMT_R3G3B2, { 7 << 5 | 3 << 2 } },
		{ D3DFMT_A8, { 0xcc } },
		{ D3DFMT_A8R3G3B2, { 0xcc00 | 7 << 5 | 3 << 2 } },
		{ D3DFMT_X4R4G4B4, { 0xcf60 } },
		{ D3DFMT_A2B10G10R10, { 2U << 30 | 409 << 10 | 1023 } },
		{ D3DFMT_A8B8G8R8, { 0xcc0066ff } },
		{ D3DFMT_X8B8G8R8, { 0xcc0066ff } },
		{ D3DFMT_G16R16, { 0x6666ffff } },
		{ D3DFMT_A2R10G10B10, { 2U << 30 | 1023 << 20 | 409 << 10 } },
		{ D3DFMT_A16B16G16R16, { 0x6666ffff, 0xcccc0000 } },
		{ D3DFMT_R16F, { 0x3c00 } },
		{ D3DFMT_G16R16F, { 0x36663c00 } },
		{ D3DFMT_A16B16G16R16F, { 0x36663c00, 0x3a660000 } },
		{ D3DFMT_R32F, { 0x3f800000 } },
		{ D3DFMT_G32R32F, { 0x3f800000, 0x3ecccccd } },
		{ D3DFMT_A32B32G32R32F, { 0x3f800000, 0x3ecccccd, 0, 0x3f4ccccd } },
	};
	const RECT pixel = { 41, 5, 42, 6 };

	assert_int_equal(COUNT(rows), COUNT(color_formats));
	for (size_t i = 0; i < 4 * COUNT(rows); i++) {
		IDirect3DSurface9 *target = use_target(rows[i / 4].format, i & 1 ? 3 : 0, 0);
		uint32_t words[4] = {};

		if (i & 2)
			draw_rect(40, 4, 100, 7, 0, 0xccff6600);
		else
			DEV(ColorFill, target, NULL, 0xccff6600);
		assert_ok(d3dmsaa_read_samples((IUnknown *)target, 0, i & 1, &pixel, words,
					       sizeof(words)));
		require(!memcmp(words, rows[i / 4].words, sizeof(words)), "row %zu.%zu: %08x",
			i / 4, i % 4, words[0]);
		release_surfaces();
	}
}

static void color_fill(void **state)
{
	IDirect3DSurface9 *target = new_target(40, 40, D3DFMT_A8R8G8B8, 4, 0);
	const RECT part = { 3, 5, 37, 33 }, outside = { 0, 0, 41, 4 };

	DEV(ColorFill, target, NULL, RED);
	set_sample(target, 4, 6, 2, GREEN);
	DEV(ColorFill, target, &part, BLUE);
	INVALID(ColorFill, target, &outside, GREEN);
	for_each_pixel(x, y, 40, 40)
		assert_int_equal(get_sample(target, x, y, 2),
				 x >= 3 && x < 37 && y >= 5 && y < 33 ? BLUE : RED);

	INVALID(ColorFill, NULL, NULL, 0);
	INVALID(ColorFill, new_depth(4, 4, D3DFMT_D24S8, 0, 0), NULL, 0);
	INVALID(ColorFill, new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM), NULL, 0);
}

static void clear_obeys_areas_but_not_masks(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 2, 0);
	const D3DRECT rects[] = { { -5, -5, 20, 20 }, { 30, 0, 99, 99 }, { 25, 25, 21, 21 } };
	const D3DVIEWPORT9 viewport = { 4, 4, 40, 40, 0, 1 };
	const RECT scissor = { 0, 8, 35, 99 };

	STATE(MULTISAMPLEMASK, 1);
	STATE(COLORWRITEENABLE, 0);
	DEV(Clear, 1, NULL, D3DCLEAR_TARGET, RED, 0, 0);
	DEV(Clear, 0, rects, D3DCLEAR_TARGET, GREEN, 0, 0);
	DEV(SetViewport, &viewport);
	DEV(SetScissorRect, &scissor);
	STATE(SCISSORTESTENABLE, TRUE);
	DEV(Clear, COUNT(rects), rects, D3DCLEAR_TARGET, BLUE, 0, 0);
	for_each_pixel(x, y, SIDE, SIDE) {
		bool allowed = x >= 4 && x < 35 && y >= 8 && y < 44;

		assert_int_equal(get_sample(target, x, y, 1),
				 allowed && ((x < 20 && y < 20) || x >= 30) ? BLUE : RED);
	}
}

static void clear_reaches_every_target(void **state)
{
	IDirect3DSurface9 *first = use_target(D3DFMT_A8R8G8B8, 0, 0);
	IDirect3DSurface9 *second = new_target(SIDE, SIDE, D3DFMT_R5G6B5, 0, 0);

	DEV(SetRenderTarget, 1, second);
	STATE(SRGBWRITEENABLE, TRUE);
	clear(0x7f7f7f7f);
	assert_color(get_sample(first, 0, 0, 0), 0x7fbbbbbb, 0);
	assert_int_equal(get_sample(second, 0, 0, 0), 15 << 11 | 31 << 5 | 15);
}

static void clear_depth_and_stencil(void **state)
{
	const D3DRECT corner = { 0, 0, 3, 3 };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0), *depth;

	INVALID(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, RED, 0, 0);
	use_depth(D3DFMT_D16, 4);
	INVALID(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_STENCIL, RED, 0, 0);
	assert_int_equal(get_sample(target, 0, 0, 0), 0);

	depth = use_depth(D3DFMT_D24S8, 4);
	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 2, 0x1a5);
	DEV(Clear, 1, &corner, D3DCLEAR_ZBUFFER, 0, 0.5F, 0);
	DEV(Clear, 0, NULL, D3DCLEAR_STENCIL, 0, 0, 0x3c);
	assert_int_equal(get_sample(depth, 2, 2, 3), 0x8000003c);
	assert_int_equal(get_sample(depth, 3, 2, 3), 0xffffff3c);
	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, NAN, 0);
	assert_int_equal(get_sample(depth, 40, 40, 1), 0x3c);

	depth = use_depth(D3DFMT_D24S8, 2);
	DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, RED, 1, 0);
	assert_int_equal(get_sample(target, 0, 0, 0), RED);
	assert_int_equal(get_sample(depth, 0, 0, 0), 0);
}

static void binding(void **state)
{
	IDirect3DSurface9 *target = new_target(7, 9, D3DFMT_A8R8G8B8, 0, 0), *bound = (void *)1,
			  *foreign;
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	IDirect3DDevice9 *other;
	D3DVIEWPORT9 viewport;

	DEV_REFUSES(D3DERR_NOTFOUND, GetDepthStencilSurface, &bound);
	assert_null(bound);
	DEV_REFUSES(D3DERR_NOTFOUND, GetRenderTarget, 1, &bound);
	INVALID(GetRenderTarget, 4, &bound);
	INVALID(SetRenderTarget, 0, NULL);
	INVALID(SetRenderTarget, 0, new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT));
	INVALID(SetDepthStencilSurface, target);

	assert_ok(create_device(&parameters, &other));
	OK(other, GetRenderTarget, 0, &foreign);
	INVALID(SetRenderTarget, 0, foreign);
	RELEASE(foreign);
	RELEASE(other);

	DEV(SetRenderTarget, 0, target);
	DEV(GetRenderTarget, 0, &bound);
	assert_ptr_equal(bound, target);
	assert_int_equal(CALL(bound, Release), 1);
	DEV(GetViewport, &viewport);
	assert_true(viewport.Width == 7 && viewport.Height == 9 && viewport.MaxZ == 1);
}

static void sample_access(void **state)
{
	IUnknown *target = (IUnknown *)new_target(20, 20, D3DFMT_A8R8G8B8, 4, 0);
	const RECT across = { 14, 15, 18, 17 }, outside = { 19, 19, 21, 20 };
	const uint32_t rows[2][5] = { { 1, 2, 3, 4 }, { 5, 6, 7, 8 } };
	uint32_t data[20][20];

	DEV(ColorFill, (IDirect3DSurface9 *)target, NULL, RED);
	assert_ok(d3dmsaa_write_samples(target, 0, 3, &across, rows, sizeof(rows[0])));
	assert_refused(d3dmsaa_write_samples(target, 0, 4, NULL, data, 80), E_INVALIDARG);
	assert_refused(d3dmsaa_write_samples(target, 1, 0, NULL, data, 80), E_INVALIDARG);
	assert_refused(d3dmsaa_write_samples(target, 0, 0, &outside, data, 80), E_INVALIDARG);
	assert_refused(d3dmsaa_write_samples(target, 0, 0, NULL, data, 79), E_INVALIDARG);
	assert_refused(d3dmsaa_read_samples(target, 0, 0, NULL, NULL, 80), E_INVALIDARG);
	assert_refused(d3dmsaa_read_samples(NULL, 0, 0, NULL, data, 80), E_INVALIDARG);
	assert_refused(d3dmsaa_read_samples((IUnknown *)device, 0, 0, NULL, data, 80),
		       E_INVALIDARG);

	for (UINT sample = 0; sample < 4; sample++) {
		assert_ok(d3dmsaa_read_samples(target, 0, sample, NULL, data, sizeof(data[0])));
		for_each_pixel(x, y, 20, 20) {
			bool written = sample == 3 && x >= 14 && x < 18 && y >= 15 && y < 17;

			assert_int_equal(data[y][x], written ? rows[y - 15][x - 14] : RED);
		}
	}
}

static void shared_handles(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	HANDLE handle = NULL, bad = (HANDLE)1;
	IDirect3DSurface9 *ours, *theirs;
	IDirect3DDevice9 *other;

	DEV(CreateRenderTarget, 9, 9, D3DFMT_A8R8G8B8, 4, 0, FALSE, &ours, &handle);
	assert_ok(create_device(&parameters, &other));
	assert_refused(CALL(other, CreateRenderTarget, 9, 8, D3DFMT_A8R8G8B8, 4, 0, FALSE, &theirs,
			    &handle),
		       D3DERR_INVALIDCALL);
	INVALID(CreateRenderTarget, 9, 9, D3DFMT_A8R8G8B8, 4, 0, FALSE, &theirs, &bad);
	OK(other, CreateRenderTarget, 9, 9, D3DFMT_A8R8G8B8, 4, 0, FALSE, &theirs, &handle);

	DEV(SetRenderTarget, 0, ours);
	draw_all(0, GREEN);
	assert_int_equal(get_sample(theirs, 8, 8, 3), GREEN);
	RELEASE(theirs);
	RELEASE(other);

	/* Opened on its own device, it must not take the first one's memory along when released. */
	DEV(CreateRenderTarget, 9, 9, D3DFMT_A8R8G8B8, 4, 0, FALSE, &theirs, &handle);
	RELEASE(theirs);
	assert_int_equal(resolved(ours, 8, 8), GREEN);
	RELEASE(ours);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(refused_creation),
		DEVICE_TEST(memory_budget),
		DEVICE_TEST(new_surfaces),
		DEVICE_TEST(locking),
		DEVICE_TEST(color_in_every_format),
		DEVICE_TEST(color_fill),
		DEVICE_TEST(clear_obeys_areas_but_not_masks),
		DEVICE_TEST(clear_reaches_every_target),
		DEVICE_TEST(clear_depth_and_stencil),
		DEVICE_TEST(binding),
		DEVICE_TEST(sample_access),
		DEVICE_TEST(shared_handles),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
