// SPDX-License-Identifier: MIT
/* Presenting to a window, as the X server shows it. The argument is SDL2, SDL3 or GLFW. */
#include "d3d9_fixture.h"
#include "dxgi/dxgi_fixture.h"
#include "toolkit.h"

/* Xlib comes last, because it makes Status a macro. */
#include <X11/Xlib.h>
#include <X11/Xutil.h>

static const struct toolkit *toolkit = &toolkit_sdl2;
static void *window;

static int open_window(void **state)
{
	window = toolkit->open(64, 32);
	return window ? open_device(state) : -1;
}

static int close_window(void **state)
{
	close_device(state);
	toolkit->close();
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
	toolkit->pump();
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

/* With no screen to take, full-screen frames go to the window. */
static void draw_full_screen(D3DFORMAT format)
{
	D3DPRESENT_PARAMETERS parameters = { 64, 32, format, .MultiSampleType = 4,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD };

	draw_frame(&parameters);
}

/* Halves red, inverts green and leaves blue. */
static void set_ramp(void)
{
	D3DGAMMARAMP ramp;

	for (int i = 0; i < 256; i++) {
		ramp.red[i] = i / 2 * 0x101;
		ramp.green[i] = (255 - i) * 0x101;
		ramp.blue[i] = i * 0x101;
	}
	CALL(device, SetGammaRamp, 0, 0, &ramp);
}

static void the_gamma_ramp_applies_in_full_screen(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);

	set_ramp();
	draw_frame(&parameters);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(screen_pixel(0, 0), RED, 0);

	draw_full_screen(D3DFMT_X8R8G8B8);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(screen_pixel(9, 0), 0xff7fff00, 0);
	assert_color(screen_pixel(10, 16), 0xff7f7f80, 0);
	assert_color(screen_pixel(63, 31), 0xff7f00ff, 0);
}

static void the_ramp_spans_any_number_of_bits(void **state)
{
	set_ramp();
	draw_full_screen(D3DFMT_A2R10G10B10);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(screen_pixel(10, 16), 0xff7f7f80, 1);
	/* 127 of 255 is nearest to 15 of 31, which is shown as 123. */
	draw_full_screen(D3DFMT_R5G6B5);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(screen_pixel(9, 0), 0xff7bff00, 0);
	assert_color(screen_pixel(63, 31), 0xff7b00ff, 0);
}

static void present_cursor_at(int x, int y)
{
	CALL(device, SetCursorPosition, x, y, 0);
	DEV(Present, NULL, NULL, NULL, NULL);
}

static void the_cursor_is_blended_over_the_frame(void **state)
{
	IDirect3DSurface9 *bitmap = new_plain(2, 2, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM);

	draw_full_screen(D3DFMT_X8R8G8B8);
	set_sample(bitmap, 0, 0, 0, GREEN);
	set_sample(bitmap, 1, 0, 0, 0x330000ff);
	set_sample(bitmap, 1, 1, 0, BLUE);
	DEV(SetCursorProperties, 1, 1, bitmap);
	/* The device has its own copy. */
	set_sample(bitmap, 1, 1, 0, WHITE);
	present_cursor_at(5, 7);
	assert_color(screen_pixel(5, 7), RED, 0);

	CALL(device, ShowCursor, TRUE);
	present_cursor_at(5, 7);
	assert_color(screen_pixel(4, 6), GREEN, 0);
	assert_color(screen_pixel(5, 6), 0xffcc0033, 0);
	assert_color(screen_pixel(4, 7), RED, 0);
	assert_color(screen_pixel(5, 7), BLUE, 0);

	present_cursor_at(0, 0);
	assert_color(screen_pixel(0, 0), BLUE, 0);
	assert_color(screen_pixel(5, 7), RED, 0);
	set_ramp();
	present_cursor_at(64, 32);
	assert_color(screen_pixel(63, 31), BLACK, 0);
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
	toolkit->pump();
	OK(chain, Present, 0, 0);
	assert_color(screen_pixel(63, 31), 0xff302010, 0);
	RELEASE(chain);
	RELEASE(buffer);
}

static void dxgi_places_the_frame_as_asked(void **state)
{
	DXGI_SWAP_CHAIN_DESC1 desc = chain_desc1(DXGI_SWAP_EFFECT_FLIP_DISCARD, 1, 2);
	IDXGISwapChain3 *chain;

	open_d3d11(state);
	chain = new_window_chain(window, desc);
	set_sample(back_buffer(chain, 0), 3, 3, 0, 0xff);
	OK(chain, SetSourceSize, 4, 4);
	toolkit->pump();
	OK(chain, Present, 0, 0);
	assert_color(screen_pixel(63, 31), RED, 0);
	assert_color(screen_pixel(46, 31), BLACK, 0);

	desc.Scaling = DXGI_SCALING_NONE;
	chain = new_window_chain(window, desc);
	set_sample(back_buffer(chain, 0), 7, 7, 0, 0xff);
	OK(chain, SetBackgroundColor, &(DXGI_RGBA){ 0, 0.2F, 1, 1 });
	OK(chain, Present, 0, 0);
	assert_color(screen_pixel(7, 7), RED, 0);
	assert_color(screen_pixel(6, 7), BLACK, 0);
	assert_color(screen_pixel(8, 7), 0xff0033ff, 0);
	assert_color(screen_pixel(63, 31), 0xff0033ff, 0);
	close_d3d11(state);
}

static void dxgi_resizes_the_window(void **state)
{
	IDXGISwapChain3 *chain;
	UINT width, height;

	open_d3d11(state);
	chain = new_window_chain(window, chain_desc1(DXGI_SWAP_EFFECT_DISCARD, 4, 1));
	OK(chain, ResizeTarget, &(DXGI_MODE_DESC){ 48, 40 });
	OK(chain, ResizeBuffers, 0, 0, 0, F(UNKNOWN), 0);
	OK(chain, GetSourceSize, &width, &height);
	assert_true(width == 48 && height == 40);
	close_d3d11(state);
}

/* A frame this large takes X many requests. */
static void a_large_frame_arrives_whole(void **state)
{
	D3DPRESENT_PARAMETERS parameters = { .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };
	const D3DRECT corner = { 599, 399, 600, 400 };
	const RECT from = { 598, 398, 600, 400 }, beyond = { 580, 380, 620, 420 };

	window = toolkit->open(600, 400);
	draw_frame(&parameters);
	DEV(Present, NULL, NULL, NULL, NULL);
	for (int y = 100; y < 399; y += 37)
		assert_color(screen_pixel(599, y), RED, 0);
	assert_color(screen_pixel(98, 98), WHITE, 0);

	clear(WHITE);
	DEV(Clear, 1, &corner, D3DCLEAR_TARGET, BLACK, 0, 0);
	DEV(Present, &from, &beyond, NULL, NULL);
	assert_color(screen_pixel(579, 399), RED, 0);
	assert_color(screen_pixel(580, 380), WHITE, 0);
	assert_color(screen_pixel(599, 399), WHITE, 0);
}

/* Presents to @handle, and gives the width that the back buffer takes from it. */
static UINT width_taken_from(void *handle)
{
	D3DPRESENT_PARAMETERS parameters = { .BackBufferHeight = 1,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .hDeviceWindow = handle,
					     .Windowed = TRUE };

	DEV(Reset, &parameters);
	DEV(Present, NULL, NULL, NULL, NULL);
	return parameters.BackBufferWidth;
}

static void other_handles_stay_tokens(void **state)
{
	static void *object[1024];
	const UINT desktop = width_taken_from(NULL);

	assert_int_equal(width_taken_from(window), 64);
	assert_int_equal(width_taken_from((void *)1), desktop);
	assert_int_equal(width_taken_from((void *)0x1000), desktop);
	assert_int_equal(width_taken_from(object), desktop);
	if (toolkit->open_taken) {
		void *taken = toolkit->open_taken();

		assert_non_null(taken);
		assert_int_equal(width_taken_from(taken), desktop);
	}
	toolkit->close();
	assert_int_equal(width_taken_from(object), desktop);
}

static void several_systems_run(void **state)
{
	const struct toolkit *other = toolkit == &toolkit_sdl2 ? &toolkit_glfw : &toolkit_sdl2;
	const UINT desktop = width_taken_from(NULL);
	void *second = other->open(24, 8);

	assert_int_equal(width_taken_from(window), 64);
	assert_int_equal(width_taken_from(second), 24);

	setenv("DXVK_WSI_DRIVER", other->name, 1);
	assert_int_equal(width_taken_from(window), desktop);
	assert_int_equal(width_taken_from(second), 24);
	other->close();
	assert_int_equal(width_taken_from(window), 64);
	unsetenv("DXVK_WSI_DRIVER");
}

#define WINDOW_TEST(test) cmocka_unit_test_setup_teardown(test, open_window, close_window)

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		WINDOW_TEST(the_window_shows_the_resolved_frame),
		WINDOW_TEST(other_formats_and_sizes),
		WINDOW_TEST(the_gamma_ramp_applies_in_full_screen),
		WINDOW_TEST(the_ramp_spans_any_number_of_bits),
		WINDOW_TEST(the_cursor_is_blended_over_the_frame),
		WINDOW_TEST(a_dxgi_swap_chain_shows_its_resolve),
		WINDOW_TEST(dxgi_places_the_frame_as_asked),
		WINDOW_TEST(dxgi_resizes_the_window),
		WINDOW_TEST(a_large_frame_arrives_whole),
		WINDOW_TEST(other_handles_stay_tokens),
		WINDOW_TEST(several_systems_run),
	};
	const struct toolkit *const toolkits[] = { &toolkit_sdl2, &toolkit_sdl3, &toolkit_glfw,
						   NULL };

	for (int i = 0; argc > 1 && strcmp(toolkit->name, argv[1]) != 0; i++) {
		toolkit = toolkits[i];
		if (!toolkit)
			return EXIT_FAILURE;
	}
	return cmocka_run_group_tests(tests, NULL, NULL);
}
