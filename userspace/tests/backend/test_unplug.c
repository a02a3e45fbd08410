// SPDX-License-Identifier: MIT
/* The module's first device is unbound under a busy program. For the guests, with display=1. */
#include <d3d11.h>
#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include "d3d9_fixture.h"
#include "swapchain.h"

static bool tell_driver(const char *path)
{
	int fd = open(path, O_WRONLY);
	bool done = write(fd, "drm_msaa.0", 10) == 10;

	close(fd);
	return done;
}

static void *unbind_soon(void *unused)
{
	usleep(300000);
	if (!tell_driver("/sys/bus/platform/drivers/drm_msaa/unbind"))
		abort();
	return NULL;
}

static pthread_t unplugger;

static void start_unplug(void)
{
	assert_int_equal(pthread_create(&unplugger, NULL, unbind_soon, NULL), 0);
}

static int bind_again(void **state)
{
	pthread_join(unplugger, NULL);
	return !tell_driver("/sys/bus/platform/drivers/drm_msaa/bind");
}

static void lose_device(BOOL in_window)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);
	IDirect3DSurface9 *surface;
	HRESULT hr;

	open_device(NULL);
	parameters.Windowed = in_window;
	DEV(Reset, &parameters);
	start_unplug();
	do {
		hr = CALL(device, Clear, 0, NULL, D3DCLEAR_TARGET, RED, 0, 0) ?:
			     CALL(device, Present, NULL, NULL, NULL, NULL);
	} while (hr == D3D_OK);

	assert_hr(hr, D3DERR_DEVICELOST);
	assert_hr(CALL(device, TestCooperativeLevel), D3DERR_DEVICELOST);
	assert_hr(CALL(device, Present, NULL, NULL, NULL, NULL), D3DERR_DEVICELOST);
	assert_hr(CALL(device, Reset, &parameters), D3DERR_DEVICELOST);
	assert_hr(CALL(device, CreateRenderTarget, 8, 8, D3DFMT_A8R8G8B8, 0, 0, FALSE, &surface,
		       NULL),
		  D3DERR_DEVICELOST);
	close_device(NULL);
}

static void direct3d_9_is_lost(void **state)
{
	lose_device(TRUE);
}

static void full_screen_is_lost(void **state)
{
	lose_device(FALSE);
}

static void direct3d_11_is_removed(void **state)
{
	IDXGISwapChain *chain;
	ID3D11Device *device11;
	HRESULT hr;

	assert_ok(create_4x_chain(256, 256, DXGI_FORMAT_R8G8B8A8_UNORM, &chain, &device11, NULL));
	OK(device11, GetDeviceRemovedReason);
	start_unplug();
	do {
		hr = CALL(chain, Present, 0, 0);
	} while (hr == S_OK);

	assert_hr(hr, DXGI_ERROR_DEVICE_REMOVED);
	assert_hr(CALL(device11, GetDeviceRemovedReason), DXGI_ERROR_DEVICE_REMOVED);
	RELEASE(chain);
	RELEASE(device11);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(direct3d_9_is_lost, bind_again),
		cmocka_unit_test_teardown(full_screen_is_lost, bind_again),
		cmocka_unit_test_teardown(direct3d_11_is_removed, bind_again),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
