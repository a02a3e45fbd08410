// SPDX-License-Identifier: MIT
/* Presentation parameters, Present and Reset. */
#include "d3d9_fixture.h"

static void assert_parameters_refused(D3DPRESENT_PARAMETERS parameters, bool additional_too)
{
	const D3DPRESENT_PARAMETERS given = parameters;
	D3DPRESENT_PARAMETERS good = windowed(0);
	IDirect3DDevice9 *other = (void *)1;
	IDirect3DSwapChain9 *chain;

	assert_refused(create_device(&parameters, &other), D3DERR_INVALIDCALL);
	assert_null(other);
	if (additional_too)
		INVALID(CreateAdditionalSwapChain, &parameters, &chain);
	INVALID(Reset, &parameters);
	assert_int_equal(parameters.BackBufferCount, given.BackBufferCount);
	assert_hr(CALL(device, TestCooperativeLevel), D3DERR_DEVICENOTRESET);
	DEV(Reset, &good);
	DEV(TestCooperativeLevel);
}

#define REFUSED_WITH(type, additional_too, ...)               \
	do {                                                  \
		D3DPRESENT_PARAMETERS p = windowed(type);     \
		__VA_ARGS__;                                  \
		assert_parameters_refused(p, additional_too); \
	} while (0)

static void refused_parameters(void **state)
{
	REFUSED_WITH(2, true, p.SwapEffect = D3DSWAPEFFECT_FLIP);
	REFUSED_WITH(1, true, p.SwapEffect = D3DSWAPEFFECT_COPY);
	REFUSED_WITH(2, true, p.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER);
	REFUSED_WITH(2, true, p.MultiSampleQuality = 3);
	REFUSED_WITH(1, true, p.MultiSampleQuality = 4);
	REFUSED_WITH(0, true, p.MultiSampleType = 17);
	REFUSED_WITH(0, true, p.SwapEffect = 0);
	REFUSED_WITH(0, true, p.SwapEffect = D3DSWAPEFFECT_COPY + 1);
	REFUSED_WITH(0, true, p.BackBufferCount = 4);
	REFUSED_WITH(0, true, p.SwapEffect = D3DSWAPEFFECT_COPY, p.BackBufferCount = 2);
	REFUSED_WITH(0, true, p.BackBufferFormat = D3DFMT_D16);
	REFUSED_WITH(0, true, p.BackBufferWidth = 16385);
	REFUSED_WITH(0, true, p.PresentationInterval = 3);
	REFUSED_WITH(0, false, p.EnableAutoDepthStencil = TRUE);
	REFUSED_WITH(0, false, p.EnableAutoDepthStencil = TRUE,
		     p.AutoDepthStencilFormat = D3DFMT_D16_LOCKABLE,
		     p.Flags = D3DPRESENTFLAG_DISCARD_DEPTHSTENCIL);
}

static void a_count_that_the_profile_lacks(void **state)
{
	open_profile("pow2");
	assert_parameters_refused(windowed(15), true);
	close_device(NULL);
}

static void zeros_are_filled_in(void **state)
{
	D3DDISPLAYMODE mode;

	OK(d3d, GetAdapterDisplayMode, adapter, &mode);
	for (BOOL in_window = FALSE; in_window <= TRUE; in_window++) {
		/* A handle that is no window is never looked at. */
		D3DPRESENT_PARAMETERS parameters = { .Windowed = in_window,
						     .SwapEffect = D3DSWAPEFFECT_DISCARD,
						     .MultiSampleType = 2,
						     .hDeviceWindow = (HWND)1 };

		DEV(Reset, &parameters);
		assert_int_equal(parameters.BackBufferCount, 1);
		assert_int_equal(parameters.BackBufferWidth, mode.Width);
		assert_int_equal(parameters.BackBufferHeight, mode.Height);
		assert_int_equal(parameters.BackBufferFormat, mode.Format);
		DEV(Present, NULL, NULL, NULL, NULL);
	}
}

static void present_resolves_and_rotates(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(2);
	IDirect3DSurface9 *buffers[3], *bound;

	parameters.BackBufferCount = 3;
	DEV(Reset, &parameters);
	for (UINT i = 0; i < 3; i++) {
		DEV(GetBackBuffer, 0, i, D3DBACKBUFFER_TYPE_MONO, &buffers[i]);
		DEV(ColorFill, buffers[i], NULL, RED >> 8 * i | BLACK);
	}
	set_sample(buffers[0], 5, 6, 1, WHITE);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(front_pixel(NULL, 5, 6), 0xffff8080, 0);
	assert_color(front_pixel(NULL, SIDE, 6), BLACK, 0);
	assert_int_equal(get_sample(buffers[0], 0, 0, 0), RED >> 8 | BLACK);
	assert_int_equal(get_sample(buffers[1], 0, 0, 0), RED >> 16 | BLACK);

	DEV(GetRenderTarget, 0, &bound);
	assert_ptr_equal(bound, buffers[0]);
	CALL(bound, Release);
	INVALID(GetFrontBufferData, 0, new_plain(SIDE, SIDE, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM));
	INVALID(GetFrontBufferData, 0, new_plain(SIDE, SIDE, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT));
	for (UINT i = 0; i < 3; i++)
		RELEASE(buffers[i]);
}

static void copy_keeps_and_flip_exchanges(void **state)
{
	for (D3DSWAPEFFECT effect = D3DSWAPEFFECT_FLIP; effect <= D3DSWAPEFFECT_COPY; effect++) {
		D3DPRESENT_PARAMETERS parameters = windowed(0);

		parameters.SwapEffect = effect;
		parameters.BackBufferFormat = D3DFMT_R5G6B5;
		DEV(Reset, &parameters);
		clear(RED);
		DEV(Present, NULL, NULL, NULL, NULL);
		clear(BLUE);
		DEV(Present, NULL, NULL, NULL, NULL);
		DEV(Present, NULL, NULL, NULL, NULL);
		assert_color(front_pixel(NULL, 0, 0), effect == D3DSWAPEFFECT_COPY ? BLUE : RED, 0);
	}
}

static void reset_restores_defaults(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(8);
	IDirect3DSurface9 *surface;
	D3DVIEWPORT9 viewport;
	D3DSURFACE_DESC desc;
	DWORD value;

	DEV(GetRenderState, D3DRS_ZENABLE, &value);
	assert_int_equal(value, D3DZB_FALSE);
	DEV(SetRenderTarget, 1, use_target(D3DFMT_A8R8G8B8, 0, 0));
	release_surfaces();
	STATE(MULTISAMPLEMASK, 1);
	DEV(BeginScene);

	parameters.BackBufferWidth = 21;
	parameters.MultiSampleQuality = 2;
	parameters.EnableAutoDepthStencil = TRUE;
	parameters.AutoDepthStencilFormat = D3DFMT_D24S8;
	DEV(Reset, &parameters);
	INVALID(EndScene);
	DEV(GetRenderState, D3DRS_MULTISAMPLEMASK, &value);
	assert_int_equal(value, 0xffffffff);
	DEV(GetRenderState, D3DRS_ZENABLE, &value);
	assert_int_equal(value, D3DZB_TRUE);
	DEV(GetViewport, &viewport);
	assert_true(viewport.Width == 21 && viewport.Height == SIDE && !viewport.MinZ &&
		    viewport.MaxZ == 1);
	DEV_REFUSES(D3DERR_NOTFOUND, GetRenderTarget, 1, &surface);
	DEV(GetDepthStencilSurface, &surface);
	OK(surface, GetDesc, &desc);
	assert_true(desc.Width == 21 && desc.MultiSampleType == 8 && desc.MultiSampleQuality == 2);
	RELEASE(surface);
}

static void assert_blocks_reset(void *object)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);

	INVALID(Reset, &parameters);
	DEV_REFUSES(D3DERR_DEVICELOST, Present, NULL, NULL, NULL, NULL);
	draw_all(0, RED);
	RELEASE((IUnknown *)object);
	DEV(Reset, &parameters);
}

static void what_blocks_reset(void **state)
{
	IDirect3DSurface9 *system = new_plain(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM), *surface;
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	IDirect3DVertexBuffer9 *managed, *buffer;
	IDirect3DSwapChain9 *implicit, *chain;
	D3DLOCKED_RECT locked;

	OK(system, LockRect, &locked, NULL, 0);
	DEV(CreateVertexBuffer, 4, 0, 0, D3DPOOL_MANAGED, &managed, NULL);
	DEV(GetSwapChain, 0, &implicit);

	DEV(GetBackBuffer, 0, 0, 0, &surface);
	assert_blocks_reset(surface);
	DEV(CreateDepthStencilSurface, 4, 4, D3DFMT_D16, 0, 0, FALSE, &surface, NULL);
	assert_blocks_reset(surface);
	DEV(CreateVertexBuffer, 4, 0, 0, D3DPOOL_DEFAULT, &buffer, NULL);
	assert_blocks_reset(buffer);
	DEV(CreateAdditionalSwapChain, &parameters, &chain);
	assert_blocks_reset(chain);
	RELEASE(implicit);
	RELEASE(managed);
}

static void reset_without_memory(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(16), good = windowed(0);
	IDirect3DSurface9 *surface;

	parameters.BackBufferWidth = parameters.BackBufferHeight = 16384;
	parameters.BackBufferCount = 3;
	parameters.EnableAutoDepthStencil = TRUE;
	parameters.AutoDepthStencilFormat = D3DFMT_D32;
	DEV_REFUSES(D3DERR_OUTOFVIDEOMEMORY, Reset, &parameters);
	INVALID(GetBackBuffer, 0, 0, 0, &surface);
	clear(RED);
	draw_all(0, RED);
	DEV_REFUSES(D3DERR_DEVICELOST, Present, NULL, NULL, NULL, NULL);
	DEV(Reset, &good);
	DEV(Present, NULL, NULL, NULL, NULL);
}

static void every_nonmaskable_level(void **state)
{
	for (DWORD quality = 0; quality < 4; quality++) {
		D3DPRESENT_PARAMETERS parameters = windowed(D3DMULTISAMPLE_NONMASKABLE);

		parameters.MultiSampleQuality = quality;
		parameters.EnableAutoDepthStencil = TRUE;
		parameters.AutoDepthStencilFormat = D3DFMT_D24S8;
		DEV(Reset, &parameters);
		DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
		DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, RED, 1, 0);
		STATE(MULTISAMPLEMASK, 0);
		draw_rect(4, -1, 99, 99, 0.5F, WHITE);
		DEV(Present, NULL, NULL, NULL, NULL);
		assert_color(front_pixel(NULL, 4, 4), 0xffff8080, 0);
		assert_color(front_pixel(NULL, 5, 4), WHITE, 0);
	}
}

static void additional_swap_chains(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4), full_screen = windowed(0);
	IDirect3DSwapChain9 *chain, *numbered = (void *)1;
	IDirect3DSurface9 *back;

	full_screen.Windowed = FALSE;
	INVALID(CreateAdditionalSwapChain, &full_screen, &chain);
	DEV(CreateAdditionalSwapChain, &parameters, &chain);
	INVALID(GetSwapChain, 1, &numbered);
	assert_null(numbered);
	OK(chain, GetBackBuffer, 0, 0, &back);
	assert_int_equal(ref_count(chain), 1);
	assert_int_equal(ref_count(device), 3);

	DEV(ColorFill, back, NULL, GREEN);
	OK(chain, Present, NULL, NULL, NULL, NULL, 0);
	assert_color(front_pixel(chain, 0, 0), GREEN, 0);
	assert_color(front_pixel(NULL, 0, 0), 0, 0);
	RELEASE(chain);
	assert_int_equal(pattern_of(back).samples, 4);
	RELEASE(back);

	DEV(Reset, &full_screen);
	INVALID(CreateAdditionalSwapChain, &parameters, &chain);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(refused_parameters),
		cmocka_unit_test(a_count_that_the_profile_lacks),
		DEVICE_TEST(zeros_are_filled_in),
		DEVICE_TEST(present_resolves_and_rotates),
		DEVICE_TEST(copy_keeps_and_flip_exchanges),
		DEVICE_TEST(reset_restores_defaults),
		DEVICE_TEST(what_blocks_reset),
		DEVICE_TEST(reset_without_memory),
		DEVICE_TEST(every_nonmaskable_level),
		DEVICE_TEST(additional_swap_chains),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
