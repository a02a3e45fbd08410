// SPDX-License-Identifier: MIT
/* Which swap chains exist, their buffers, and presenting. */
#include <math.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "dxgi_fixture.h"

#define EFFECT(name) DXGI_SWAP_EFFECT_##name
#define WAITABLE DXGI_SWAP_CHAIN_FLAG_FRAME_LATENCY_WAITABLE_OBJECT
#define TEARING DXGI_SWAP_CHAIN_FLAG_ALLOW_TEARING
#define INVALID_CALL DXGI_ERROR_INVALID_CALL
#define REFUSED(result, method, ...) assert_refused(CALL(chain, method, ##__VA_ARGS__), result)

static IDXGISwapChain3 *new_chain(DXGI_SWAP_EFFECT effect, UINT buffers, UINT flags)
{
	DXGI_SWAP_CHAIN_DESC1 desc = chain_desc1(effect, 1, buffers);

	desc.Flags = flags;
	return new_window_chain(NULL, desc);
}

static HRESULT try_chain(IDXGIFactory5 *factory, const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	IDXGISwapChain1 *chain = (void *)factory;
	DXGI_SWAP_CHAIN_DESC1 got;
	HRESULT hr;

	*last_warning = '\0';
	hr = CALL(factory, CreateSwapChainForHwnd, (IUnknown *)device11, NULL, desc, NULL, NULL,
		  &chain);
	if (hr) {
		assert_true(!chain && *last_warning);
		return hr;
	}
	OK(chain, GetDesc1, &got);
	assert_memory_equal(&got, desc, sizeof(got));
	OK(chain, Present, 0, 0);
	RELEASE(chain);
	return S_OK;
}

/* Changes one thing in a good description. */
#define WITH(effect, change, expected)                                          \
	do {                                                                    \
		DXGI_SWAP_CHAIN_DESC1 desc = chain_desc1(EFFECT(effect), 1, 2); \
		desc.change;                                                    \
		assert_hr(try_chain(factory, &desc), expected);                 \
	} while (0)

static void counts_and_effects(void **state)
{
	IDXGIFactory5 *factory = the_factory();

	WITH(DISCARD, SampleDesc.Count = 4, S_OK);
	WITH(FLIP_SEQUENTIAL, SampleDesc.Count = 4, INVALID_CALL);
	WITH(FLIP_DISCARD, SampleDesc.Count = 4, INVALID_CALL);
	WITH(SEQUENTIAL, SampleDesc.Count = 4, INVALID_CALL);
	WITH(DISCARD, SampleDesc.Count = 17, INVALID_CALL);
	WITH(FLIP_SEQUENTIAL, BufferCount = 1, INVALID_CALL);
	WITH(DISCARD, BufferCount = 17, INVALID_CALL);
	WITH(DISCARD, SwapEffect = 2, INVALID_CALL);
}

static void options(void **state)
{
	IDXGIFactory5 *factory = the_factory();

	WITH(FLIP_DISCARD, Scaling = DXGI_SCALING_NONE, S_OK);
	WITH(FLIP_SEQUENTIAL, Scaling = DXGI_SCALING_ASPECT_RATIO_STRETCH, S_OK);
	WITH(FLIP_DISCARD, Flags = WAITABLE | TEARING, S_OK);
	WITH(FLIP_DISCARD, Flags = DXGI_SWAP_CHAIN_FLAG_FULLSCREEN_VIDEO, S_OK);
	WITH(FLIP_DISCARD, AlphaMode = DXGI_ALPHA_MODE_IGNORE, S_OK);
	WITH(DISCARD, Format = F(B8G8R8A8_UNORM);
	     desc.Flags = DXGI_SWAP_CHAIN_FLAG_GDI_COMPATIBLE, S_OK);
	WITH(DISCARD, Flags = DXGI_SWAP_CHAIN_FLAG_GDI_COMPATIBLE, INVALID_CALL);
	WITH(DISCARD, Scaling = DXGI_SCALING_NONE, INVALID_CALL);
	WITH(DISCARD, Flags = WAITABLE, INVALID_CALL);
	WITH(SEQUENTIAL, Flags = TEARING, INVALID_CALL);
	WITH(FLIP_DISCARD, Scaling = 3, INVALID_CALL);
	WITH(FLIP_DISCARD, Flags = DXGI_SWAP_CHAIN_FLAG_HW_PROTECTED, INVALID_CALL);
	WITH(FLIP_DISCARD, AlphaMode = DXGI_ALPHA_MODE_PREMULTIPLIED, INVALID_CALL);
	WITH(FLIP_DISCARD, Stereo = TRUE, DXGI_ERROR_UNSUPPORTED);
}

static void every_format(void **state)
{
	IDXGIFactory5 *factory = the_factory();

	for (DXGI_FORMAT format = F(UNKNOWN); format < 200; format++) {
		bool srgb = format == F(R8G8B8A8_UNORM_SRGB) || format == F(B8G8R8A8_UNORM_SRGB);
		bool shown = srgb || format == RGBA || format == F(B8G8R8A8_UNORM) ||
			     format == F(R10G10B10A2_UNORM) || format == F(R16G16B16A16_FLOAT);
		HRESULT expected = shown ? S_OK : E_INVALIDARG;

		WITH(DISCARD, Format = format, expected);
		WITH(FLIP_DISCARD, Format = format, srgb ? INVALID_CALL : expected);
	}
}

static void a_refused_chain_leaves_no_device(void **state)
{
	const DXGI_SWAP_CHAIN_DESC no_format = { .SampleDesc.Count = 1,
						 .BufferCount = 1,
						 .Windowed = TRUE };
	IDXGISwapChain *chain = (void *)context;
	ID3D11Device *other = (void *)context;

	assert_refused(D3D11CreateDeviceAndSwapChain(
			       NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, D3D11_CREATE_DEVICE_DEBUG,
			       NULL, 0, D3D11_SDK_VERSION, &no_format, &chain, &other, NULL, NULL),
		       E_INVALIDARG);
	assert_true(!chain && !other);
}

static void resizing_needs_the_buffers_back(void **state)
{
	IDXGISwapChain3 *chain = new_window_chain(NULL, chain_desc1(EFFECT(DISCARD), 4, 2));
	ID3D11RenderTargetView *view;
	DXGI_SWAP_CHAIN_DESC desc;
	ID3D11Resource *buffer;

	assert_vtable_is_full(chain, sizeof(IDXGISwapChain3Vtbl));
	REFUSED(INVALID_CALL, GetBuffer, 1, &IID_ID3D11Resource, (void **)&buffer);
	OK(chain, GetBuffer, 0, &IID_ID3D11Resource, (void **)&buffer);
	assert_int_equal(pattern_of(buffer).samples, 4);
	OK(device11, CreateRenderTargetView, buffer, NULL, &view);
	RELEASE(buffer);
	REFUSED(INVALID_CALL, ResizeBuffers, 0, 9, 7, F(UNKNOWN), 0);
	RELEASE(view);
	REFUSED(E_INVALIDARG, ResizeBuffers, 0, 9, 7, F(R8G8B8A8_TYPELESS), 0);
	OK(chain, Present, 1, 0);
	OK(chain, ResizeBuffers1, 0, 9, 7, F(UNKNOWN), 0, NULL, NULL);
	OK(chain, GetDesc, &desc);
	assert_true(desc.BufferDesc.Width == 9 && desc.BufferCount == 2 &&
		    desc.SampleDesc.Count == 4);
	REFUSED(INVALID_CALL, Present, 5, 0);
}

static void a_flip_chain_rotates(void **state)
{
	IDXGISwapChain3 *chain = new_chain(EFFECT(FLIP_SEQUENTIAL), 3, 0);
	UINT presents;

	for (UINT i = 0; i < 3; i++)
		set_sample(back_buffer(chain, i), 0, 0, 0, i);
	OK(chain, Present, 0, DXGI_PRESENT_TEST);
	OK(chain, Present, 0, 0);
	for (UINT i = 0; i < 3; i++)
		assert_int_equal(get_sample(back_buffer(chain, i), 0, 0, 0), (i + 1) % 3);
	assert_int_equal(CALL(chain, GetCurrentBackBufferIndex), 0);
	OK(chain, GetLastPresentCount, &presents);
	assert_int_equal(presents, 1);
}

static bool a_target_is_bound(void)
{
	ID3D11RenderTargetView *view;

	CTX(OMGetRenderTargets, 1, &view, NULL);
	if (view)
		CALL(view, Release);
	return view;
}

static void only_a_flip_unbinds_the_back_buffer(void **state)
{
	for (DXGI_SWAP_EFFECT effect = EFFECT(DISCARD); effect <= EFFECT(FLIP_DISCARD);
	     effect += 4) {
		IDXGISwapChain3 *chain = new_chain(effect, 2, 0);
		ID3D11RenderTargetView *view = new_target_view(back_buffer(chain, 0), 0);

		DOES(OMSetRenderTargets, 1, &view, NULL);
		OK(chain, Present, 0, DXGI_PRESENT_TEST);
		assert_true(a_target_is_bound());
		OK(chain, Present, 0, 0);
		assert_int_equal(a_target_is_bound(), effect == EFFECT(DISCARD));
	}
}

static void a_released_view_may_still_be_bound(void **state)
{
	IDXGISwapChain3 *chain = new_chain(EFFECT(DISCARD), 1, 0);
	ID3D11RenderTargetView *view;
	ID3D11Resource *buffer;

	OK(chain, GetBuffer, 0, &IID_ID3D11Resource, (void **)&buffer);
	OK(device11, CreateRenderTargetView, buffer, NULL, &view);
	DOES(OMSetRenderTargets, 1, &view, NULL);
	RELEASE(view);
	REFUSED(INVALID_CALL, ResizeBuffers, 0, 9, 7, F(UNKNOWN), 0);
	RELEASE(buffer);
	REFUSED(E_INVALIDARG, ResizeBuffers, 0, 9, 7, F(R8_UNORM), 0);
	assert_true(a_target_is_bound());
	OK(chain, ResizeBuffers, 0, 9, 7, F(UNKNOWN), 0);
	assert_false(a_target_is_bound());
}

static void tearing_has_to_be_asked_for(void **state)
{
	IDXGISwapChain3 *chain = new_chain(EFFECT(FLIP_DISCARD), 2, 0);

	REFUSED(INVALID_CALL, Present, 0, DXGI_PRESENT_ALLOW_TEARING);
	REFUSED(E_INVALIDARG, ResizeBuffers, 0, 9, 7, F(UNKNOWN), TEARING);
	chain = new_chain(EFFECT(FLIP_DISCARD), 2, TEARING);
	OK(chain, Present, 0, DXGI_PRESENT_ALLOW_TEARING);
	REFUSED(INVALID_CALL, Present, 1, DXGI_PRESENT_ALLOW_TEARING);
	REFUSED(E_INVALIDARG, ResizeBuffers, 0, 9, 7, F(UNKNOWN), 0);
	OK(chain, SetFullscreenState, TRUE, NULL);
	REFUSED(INVALID_CALL, Present, 0, DXGI_PRESENT_ALLOW_TEARING);
}

/* How many waits would end at once. */
static int take_frames(int fd)
{
	eventfd_t one;
	int count = 0;

	while (poll(&(struct pollfd){ fd, POLLIN }, 1, 0) == 1 && !eventfd_read(fd, &one))
		count++;
	return count;
}

static void the_waitable_object_counts_frames(void **state)
{
	IDXGISwapChain3 *chain = new_chain(EFFECT(FLIP_DISCARD), 2, WAITABLE);
	int fd = (int)(intptr_t)CALL(chain, GetFrameLatencyWaitableObject);
	UINT frames;

	assert_int_equal(close((int)(intptr_t)CALL(chain, GetFrameLatencyWaitableObject)), 0);
	assert_int_equal(take_frames(fd), 1);
	OK(chain, Present, 1, DXGI_PRESENT_TEST);
	assert_int_equal(take_frames(fd), 0);
	OK(chain, ResizeBuffers, 0, 9, 7, F(UNKNOWN), WAITABLE);
	OK(chain, Present, 1, 0);
	assert_int_equal(take_frames(fd), 1);
	OK(chain, SetMaximumFrameLatency, 3);
	assert_int_equal(take_frames(fd), 2);
	REFUSED(INVALID_CALL, SetMaximumFrameLatency, 0);
	REFUSED(INVALID_CALL, SetMaximumFrameLatency, 17);
	OK(chain, GetMaximumFrameLatency, &frames);
	assert_int_equal(frames, 3);
	close(fd);

	chain = new_chain(EFFECT(FLIP_DISCARD), 2, 0);
	assert_logs(assert_null(CALL(chain, GetFrameLatencyWaitableObject)));
	REFUSED(INVALID_CALL, SetMaximumFrameLatency, 1);
	REFUSED(INVALID_CALL, GetMaximumFrameLatency, &frames);
}

static void number_pixels(void *buffer, uint32_t base)
{
	for_each_pixel(x, y, 8, 8)
		set_sample(buffer, x, y, 0, base + 16 * y + x);
}

static void the_rest_of_a_frame_comes_from_the_last(void **state)
{
	IDXGISwapChain3 *chain = new_chain(EFFECT(FLIP_SEQUENTIAL), 2, 0);
	void *drawn = back_buffer(chain, 0), *shown = back_buffer(chain, 1);
	RECT dirty[] = { { 0, 6, 7, 8 }, { 2, 2, 3, 3 } }, scroll = { 0, 0, 7, 6 };

	number_pixels(drawn, 0x100);
	OK(chain, Present, 0, 0);
	number_pixels(drawn, 0x200);
	OK(chain, Present1, 0, 0,
	   &(DXGI_PRESENT_PARAMETERS){ 2, dirty, &scroll, &(POINT){ 0, -2 } });
	for_each_pixel(x, y, 8, 8) {
		uint32_t expected = 0x100 + 16 * (y + 2) + x;

		if (x == 7)
			expected = 0x100 + 16 * y + x;
		else if (y >= 6 || (x == 2 && y == 2))
			expected = 0x200 + 16 * y + x;
		assert_int_equal(get_sample(shown, x, y, 0), expected);
	}
}

#define REFUSED_PARTS(...) \
	REFUSED(INVALID_CALL, Present1, 0, 0, &(DXGI_PRESENT_PARAMETERS){ __VA_ARGS__ })

static void parts_that_cannot_be_presented(void **state)
{
	IDXGISwapChain3 *chain = new_chain(EFFECT(FLIP_SEQUENTIAL), 2, 0);
	RECT inside = { 0, 0, 4, 4 }, outside = { 0, 0, 9, 4 };

	REFUSED(INVALID_CALL, Present1, 0, 0, NULL);
	REFUSED_PARTS(1, NULL);
	REFUSED_PARTS(1, &outside);
	REFUSED_PARTS(1, &inside, &inside, NULL);
	REFUSED_PARTS(1, &inside, &inside, &(POINT){ 1, 0 });
	REFUSED_PARTS(1, &inside, &inside, &(POINT){ 0, INT32_MIN });
	chain = new_chain(EFFECT(SEQUENTIAL), 1, 0);
	OK(chain, Present1, 0, 0, &(DXGI_PRESENT_PARAMETERS){ 1, &inside });
	REFUSED_PARTS(1, &inside, &inside, &(POINT){ -1, 0 });
	chain = new_chain(EFFECT(FLIP_DISCARD), 2, 0);
	REFUSED_PARTS(1, &inside);
}

static void a_chain_restricted_to_an_output(void **state)
{
	const DXGI_SWAP_CHAIN_DESC1 desc = chain_desc1(EFFECT(FLIP_DISCARD), 1, 2);
	IDXGIOutput *output = (void *)the_output(), *got;
	IDXGIFactory5 *factory = the_factory();
	IDXGISwapChain1 *chain;

	OK(factory, CreateSwapChainForHwnd, (IUnknown *)device11, NULL, &desc, NULL, output,
	   &chain);
	keep(chain);
	OK(chain, GetRestrictToOutput, &got);
	assert_ptr_equal(keep(got), output);
	OK(chain, Present, 0, DXGI_PRESENT_RESTRICT_TO_OUTPUT);
	chain = (void *)new_window_chain(NULL, desc);
	REFUSED(INVALID_CALL, Present, 0, DXGI_PRESENT_RESTRICT_TO_OUTPUT);
}

static void the_format_decides_the_colour_space(void **state)
{
	const DXGI_COLOR_SPACE_TYPE encoded = DXGI_COLOR_SPACE_RGB_FULL_G22_NONE_P709;
	const DXGI_COLOR_SPACE_TYPE linear = DXGI_COLOR_SPACE_RGB_FULL_G10_NONE_P709;
	IDXGISwapChain3 *chain = new_chain(EFFECT(FLIP_DISCARD), 2, 0);
	UINT support;

	OK(chain, CheckColorSpaceSupport, encoded, &support);
	assert_int_equal(support, DXGI_SWAP_CHAIN_COLOR_SPACE_SUPPORT_FLAG_PRESENT);
	OK(chain, CheckColorSpaceSupport, DXGI_COLOR_SPACE_RGB_FULL_G2084_NONE_P2020, &support);
	assert_int_equal(support, 0);
	REFUSED(E_INVALIDARG, SetColorSpace1, linear);
	OK(chain, ResizeBuffers, 0, 8, 8, F(R16G16B16A16_FLOAT), 0);
	OK(chain, SetColorSpace1, linear);
}

static void bad_settings_change_nothing(void **state)
{
	IDXGISwapChain3 *chain = new_chain(EFFECT(FLIP_DISCARD), 2, 0);
	DXGI_MODE_ROTATION rotation;
	UINT width, height;
	DXGI_RGBA color;

	OK(chain, SetSourceSize, 8, 3);
	REFUSED(E_INVALIDARG, SetSourceSize, 9, 1);
	REFUSED(E_INVALIDARG, SetSourceSize, 1, 0);
	OK(chain, GetSourceSize, &width, &height);
	assert_true(width == 8 && height == 3);
	OK(chain, SetBackgroundColor, &(DXGI_RGBA){ 1, 0, 0.5F, 1 });
	REFUSED(E_INVALIDARG, SetBackgroundColor, &(DXGI_RGBA){ 0, 0, NAN, 1 });
	OK(chain, GetBackgroundColor, &color);
	assert_true(color.r == 1 && color.b == 0.5F);
	OK(chain, SetRotation, DXGI_MODE_ROTATION_IDENTITY);
	REFUSED(INVALID_CALL, SetRotation, DXGI_MODE_ROTATION_ROTATE90);
	OK(chain, GetRotation, &rotation);
	assert_int_equal(rotation, DXGI_MODE_ROTATION_IDENTITY);
	REFUSED(INVALID_CALL, ResizeTarget, NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(counts_and_effects),
		D3D11_TEST(options),
		D3D11_TEST(every_format),
		D3D11_TEST(a_refused_chain_leaves_no_device),
		D3D11_TEST(resizing_needs_the_buffers_back),
		D3D11_TEST(a_flip_chain_rotates),
		D3D11_TEST(only_a_flip_unbinds_the_back_buffer),
		D3D11_TEST(a_released_view_may_still_be_bound),
		D3D11_TEST(tearing_has_to_be_asked_for),
		D3D11_TEST(the_waitable_object_counts_frames),
		D3D11_TEST(the_rest_of_a_frame_comes_from_the_last),
		D3D11_TEST(parts_that_cannot_be_presented),
		D3D11_TEST(a_chain_restricted_to_an_output),
		D3D11_TEST(the_format_decides_the_colour_space),
		D3D11_TEST(bad_settings_change_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
