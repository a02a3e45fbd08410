// SPDX-License-Identifier: MIT
/* Direct3D 9Ex: resets, the flip model and its statistics. */
#include "now.h"
#include "shader/sm1/harness.h"

/* D3DPRESENT_*, which MinGW-w64's headers lack. */
#define DONOTFLIP 0x4
#define FORCEIMMEDIATE 0x100

static D3DPRESENT_PARAMETERS flipping(UINT buffers)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);

	parameters.SwapEffect = D3DSWAPEFFECT_FLIPEX;
	parameters.BackBufferCount = buffers;
	return parameters;
}

static D3DDISPLAYMODEEX mode_for(D3DPRESENT_PARAMETERS *parameters)
{
	parameters->Windowed = FALSE;
	return (D3DDISPLAYMODEEX){ sizeof(D3DDISPLAYMODEEX),
				   parameters->BackBufferWidth,
				   parameters->BackBufferHeight,
				   60,
				   D3DFMT_X8R8G8B8,
				   D3DSCANLINEORDERING_PROGRESSIVE };
}

static IDirect3DSwapChain9Ex *implicit_chain(void)
{
	IDirect3DSwapChain9Ex *chain;
	IDirect3DSwapChain9 *plain;

	DEV(GetSwapChain, 0, &plain);
	OK(plain, QueryInterface, &IID_IDirect3DSwapChain9Ex, (void **)&chain);
	CALL(plain, Release);
	assert_vtable_is_full(chain, sizeof(*chain->lpVtbl));
	return release_later(chain);
}

static void present(D3DCOLOR color, DWORD flags)
{
	clear(color);
	EX(PresentEx, NULL, NULL, NULL, NULL, flags);
}

static void a_plain_device_lacks_the_flip_model(void **state)
{
	D3DPRESENT_PARAMETERS parameters = flipping(2);
	IDirect3DDevice9 *other;

	assert_refused(create_device(&parameters, &other), D3DERR_INVALIDCALL);
}

static void resources_and_state_outlast_a_reset(void **state)
{
	void *texture = new_2d(1, 1, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT);
	D3DPRESENT_PARAMETERS parameters = windowed(4);
	IDirect3DSurface9 *old;

	DEV(GetBackBuffer, 0, 0, 0, &old);
	clear(BLUE);
	DEV(ColorFill, level_of(texture, 0), NULL, 0xff00ffff);
	DEV(SetTexture, 0, texture);
	DEV(BeginScene);
	EX(ResetEx, &parameters, NULL);
	DEV(Reset, &parameters);

	draw_all(0, 0xffffff00);
	DEV(EndScene);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(front_pixel(NULL, 3, 3), GREEN, 0);
	assert_color(resolved(old, 3, 3), BLUE, 0);
	RELEASE(old);
}

static void a_reset_binds_the_new_surfaces(void **state)
{
	const D3DVIEWPORT9 expected = { 0, 0, 21, SIDE, 0.25F, 0.5F };
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	IDirect3DSurface9 *surface;
	D3DVIEWPORT9 viewport;
	D3DSURFACE_DESC desc;
	RECT scissor;

	DEV(SetRenderTarget, 1, use_target(D3DFMT_A8R8G8B8, 0, 0));
	use_depth(D3DFMT_D16, 0);
	DEV(SetViewport, &(D3DVIEWPORT9){ 1, 2, 3, 4, 0.25F, 0.5F });
	parameters.BackBufferWidth = 21;
	parameters.EnableAutoDepthStencil = TRUE;
	parameters.AutoDepthStencilFormat = D3DFMT_D24S8;
	EX(ResetEx, &parameters, NULL);

	assert_int_equal(parameters.BackBufferCount, 1);
	DEV(GetViewport, &viewport);
	assert_memory_equal(&viewport, &expected, sizeof(viewport));
	DEV(GetScissorRect, &scissor);
	assert_true(scissor.right == 21 && scissor.bottom == SIDE);
	DEV_REFUSES(D3DERR_NOTFOUND, GetRenderTarget, 1, &surface);
	DEV(GetDepthStencilSurface, &surface);
	OK(surface, GetDesc, &desc);
	assert_true(desc.Width == 21 && desc.Format == D3DFMT_D24S8);
	RELEASE(surface);
}

#define REFUSED_WITH(mode_pointer, ...)                \
	do {                                           \
		D3DPRESENT_PARAMETERS p = flipping(2); \
		__VA_ARGS__;                           \
		EX_INVALID(ResetEx, &p, mode_pointer); \
	} while (0)

static void a_refused_reset_changes_nothing(void **state)
{
	D3DDISPLAYMODEEX mode;

	clear(RED);
	EX_INVALID(ResetEx, NULL, NULL);
	REFUSED_WITH(NULL, p.BackBufferCount = 31);
	REFUSED_WITH(NULL, p.MultiSampleType = 4);
	REFUSED_WITH(NULL, p.SwapEffect = D3DSWAPEFFECT_OVERLAY);
	REFUSED_WITH(NULL, p.EnableAutoDepthStencil = TRUE);
	REFUSED_WITH(NULL, p.Windowed = FALSE);
	REFUSED_WITH(&mode, mode = mode_for(&p), p.Windowed = TRUE);
	REFUSED_WITH(&mode, mode = mode_for(&p), mode.Width++);
	REFUSED_WITH(&mode, mode = mode_for(&p), mode.Height++);
	EX(CheckDeviceState, NULL);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(front_pixel(NULL, 0, 0), RED, 0);
}

static void a_reset_without_memory_can_be_repeated(void **state)
{
	D3DPRESENT_PARAMETERS huge = windowed(16), good = windowed(0);

	huge.BackBufferWidth = huge.BackBufferHeight = 16384;
	huge.BackBufferCount = 30;
	assert_refused(CALL(device_ex, ResetEx, &huge, NULL), D3DERR_OUTOFVIDEOMEMORY);
	DEV(TestCooperativeLevel);
	assert_refused(CALL(device_ex, CheckDeviceState, NULL), D3DERR_DEVICELOST);
	draw_all(0, RED);
	DEV_REFUSES(D3DERR_DEVICELOST, Present, NULL, NULL, NULL, NULL);
	EX(ResetEx, &good, NULL);
	EX(CheckDeviceState, NULL);
	present(GREEN, 0);
	assert_color(front_pixel(NULL, 0, 0), GREEN, 0);
}

static void an_endless_shader_hangs_the_device(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);

	set_integers(0, 255, 0, 0);
	use_body("ps_3_0", "",
		 "rep i0; rep i0; rep i0; rep i0; add r0, r0, r1; endrep; endrep; endrep; endrep");
	draw_probes(&(struct probe){}, 1);
	assert_refused(CALL(device_ex, CheckDeviceState, NULL), D3DERR_DEVICEHUNG);
	DEV_REFUSES(D3DERR_DEVICEHUNG, Present, NULL, NULL, NULL, NULL);
	assert_refused(CALL(device_ex, ResetEx, &parameters, NULL), D3DERR_DEVICEHUNG);
	DEV(TestCooperativeLevel);
}

static void creation_in_full_screen(void **state)
{
	D3DPRESENT_PARAMETERS parameters = { 640, 480, D3DFMT_X8R8G8B8,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD };
	D3DDISPLAYMODEEX mode = mode_for(&parameters), now_shown = { sizeof(now_shown) };
	IDirect3DSwapChain9Ex *chain = implicit_chain();
	IDirect3DDevice9Ex *other;

	OK(d3d_ex, CreateDeviceEx, adapter, D3DDEVTYPE_HAL, NULL, D3DCREATE_MIXED_VERTEXPROCESSING,
	   &parameters, &mode, &other);
	assert_int_equal(parameters.FullScreen_RefreshRateInHz, 60);
	OK(chain, GetDisplayModeEx, &now_shown, NULL);
	assert_memory_equal(&now_shown, &mode, sizeof(mode));
	RELEASE(other);
}

/* The queue holds the front buffer too. */
static void thirty_buffers_flip_in_a_ring(void **state)
{
	D3DPRESENT_PARAMETERS parameters = flipping(30);

	EX(ResetEx, &parameters, NULL);
	for (UINT i = 0; i <= 30; i++)
		present(BLUE - i, FORCEIMMEDIATE);
	for (UINT i = 0; i < 2; i++) {
		EX(PresentEx, NULL, NULL, NULL, NULL, 0);
		assert_color(front_pixel(NULL, 0, 0), BLUE - i, 0);
	}
}

static void the_flags_of_a_present(void **state)
{
	D3DPRESENT_PARAMETERS parameters = flipping(2);
	D3DDISPLAYMODEEX mode;

	present(0xff404040, D3DPRESENT_LINEAR_CONTENT | D3DPRESENT_DONOTWAIT);
	assert_color(front_pixel(NULL, 0, 0), 0xff404040, 0);
	EX_INVALID(PresentEx, NULL, NULL, NULL, NULL, FORCEIMMEDIATE);
	EX(ResetEx, &parameters, NULL);
	EX_INVALID(PresentEx, NULL, NULL, NULL, NULL, DONOTFLIP);
	EX_INVALID(PresentEx, NULL, NULL, NULL, NULL, 0x8000);

	mode = mode_for(&parameters);
	EX(ResetEx, &parameters, &mode);
	present(RED, 0);
	present(BLUE, DONOTFLIP);
	assert_color(front_pixel(NULL, 0, 0), RED, 0);
}

static void a_copied_frame_has_a_count_but_no_statistics(void **state)
{
	IDirect3DSwapChain9Ex *chain = implicit_chain();
	D3DPRESENTSTATS statistics = { 1, 1, 1 };
	UINT count;

	present(RED, 0);
	EX_INVALID(PresentEx, NULL, NULL, NULL, NULL, FORCEIMMEDIATE);
	OK(chain, Present, NULL, NULL, NULL, NULL, 0);
	OK(chain, GetLastPresentCount, &count);
	assert_int_equal(count, 2);
	OK(chain, GetPresentStats, &statistics);
	assert_false(statistics.PresentCount || statistics.SyncRefreshCount ||
		     statistics.SyncQPCTime.QuadPart);
	assert_refused(CALL(chain, GetPresentStats, NULL), D3DERR_INVALIDCALL);
}

static void statistics_follow_frames_and_refreshes(void **state)
{
	D3DPRESENT_PARAMETERS parameters = flipping(2);
	IDirect3DSwapChain9Ex *chain = implicit_chain();
	D3DPRESENTSTATS first, second;
	D3DDISPLAYMODEEX mode;
	uint64_t before;

	EX(ResetEx, &parameters, NULL);
	present(RED, 0);
	assert_refused(CALL(chain, GetPresentStats, &first), D3DERR_PRESENT_STATISTICS_DISJOINT);
	OK(chain, GetPresentStats, &first);
	EX_INVALID(WaitForVBlank, 1);
	EX(WaitForVBlank, 0);
	EX(WaitForVBlank, 0);
	before = now();
	present(RED, 0);
	OK(chain, GetPresentStats, &second);
	assert_true(first.PresentCount == 1 && second.PresentCount == 2);
	assert_in_range(second.PresentRefreshCount - first.PresentRefreshCount, 2, 10000);
	assert_in_range(second.SyncQPCTime.QuadPart, before, now());

	EX(ResetEx, &parameters, NULL);
	OK(chain, GetPresentStats, &second);
	mode = mode_for(&parameters);
	EX(ResetEx, &parameters, &mode);
	assert_refused(CALL(chain, GetPresentStats, &second), D3DERR_PRESENT_STATISTICS_DISJOINT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(a_plain_device_lacks_the_flip_model),
		EX_TEST(resources_and_state_outlast_a_reset),
		EX_TEST(a_reset_binds_the_new_surfaces),
		EX_TEST(a_refused_reset_changes_nothing),
		EX_TEST(a_reset_without_memory_can_be_repeated),
		EX_TEST(an_endless_shader_hangs_the_device),
		EX_TEST(creation_in_full_screen),
		EX_TEST(thirty_buffers_flip_in_a_ring),
		EX_TEST(the_flags_of_a_present),
		EX_TEST(a_copied_frame_has_a_count_but_no_statistics),
		EX_TEST(statistics_follow_frames_and_refreshes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
