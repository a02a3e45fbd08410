// SPDX-License-Identifier: MIT
/* Presenting to an SDL2 window, as the X server shows it. */
#include "d3d11_fixture.h"
#include "d3d9_fixture.h"

/* Xlib comes last, because it makes Status a macro. */
#include <SDL.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>

#define LEFT 100
#define TOP 50

static SDL_Window *window;

static int open_window(void **state)
{
	SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
	require(!SDL_Init(SDL_INIT_VIDEO), "%s", SDL_GetError());
	window = SDL_CreateWindow("Test", LEFT, TOP, 64, 32, SDL_WINDOW_BORDERLESS);
	return window ? open_device(state) : -1;
}

static int close_window(void **state)
{
	close_device(state);
	SDL_Quit();
	return 0;
}

static uint32_t screen_pixel(int x, int y)
{
	Display *display = XOpenDisplay(NULL);
	XImage *image;
	uint32_t value;

	require(display, "no X display");
	image = XGetImage(display, DefaultRootWindow(display), LEFT + x, TOP + y, 1, 1, AllPlanes,
			  ZPixmap);
	value = XGetPixel(image, 0, 0) | BLACK;
	XDestroyImage(image);
	XCloseDisplay(display);
	return value;
}

static void draw_frame(D3DPRESENT_PARAMETERS *parameters)
{
	parameters->hDeviceWindow = window;
	DEV(Reset, parameters);
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
	clear(RED);
	draw_rect(10, -1, 99, 99, 0, WHITE);
	SDL_PumpEvents();
}

static void the_window_shows_the_resolved_frame(void **state)
{
	D3DPRESENT_PARAMETERS parameters = { .MultiSampleType = 4,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };

	draw_frame(&parameters);
	assert_int_equal(parameters.BackBufferWidth, 64);
	assert_int_equal(parameters.BackBufferHeight, 32);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(screen_pixel(9, 0), RED, 0);
	assert_color(screen_pixel(10, 16), 0xffff8080, 0);
	assert_color(screen_pixel(63, 31), WHITE, 0);
}

static void other_formats_and_sizes(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(2);
	const RECT red_part = { 0, 0, 4, 4 }, corner = { 60, 28, 64, 32 };

	parameters.BackBufferWidth = 32;
	parameters.BackBufferFormat = D3DFMT_R5G6B5;
	draw_frame(&parameters);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(screen_pixel(19, 5), RED, 0);
	assert_color(screen_pixel(21, 5), 0xffff8284, 0);
	assert_color(screen_pixel(63, 31), WHITE, 0);

	DEV(Present, &red_part, &corner, NULL, NULL);
	assert_color(screen_pixel(63, 31), RED, 0);
	assert_color(screen_pixel(59, 31), WHITE, 0);
}

static void a_dxgi_swap_chain_shows_its_resolve(void **state)
{
	const DXGI_SWAP_CHAIN_DESC desc = {
		.BufferDesc.Format = RGBA,
		.SampleDesc.Count = 4,
		.BufferCount = 1,
		.OutputWindow = window,
		.Windowed = TRUE,
	};
	ID3D11Texture2D *buffer;
	IDXGISwapChain *chain;

	assert_ok(D3D11CreateDeviceAndSwapChain(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0,
						D3D11_SDK_VERSION, &desc, &chain, NULL, NULL,
						NULL));
	OK(chain, GetBuffer, 0, &IID_ID3D11Texture2D, (void **)&buffer);
	set_sample(buffer, 63, 31, 2, 0x004080c0);
	SDL_PumpEvents();
	OK(chain, Present, 0, 0);
	assert_color(screen_pixel(63, 31), 0xff302010, 0);
	RELEASE(chain);
	RELEASE(buffer);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(the_window_shows_the_resolved_frame, open_window,
						close_window),
		cmocka_unit_test_setup_teardown(a_dxgi_swap_chain_shows_its_resolve, open_window,
						close_window),
		cmocka_unit_test_setup_teardown(other_formats_and_sizes, open_window, close_window),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
