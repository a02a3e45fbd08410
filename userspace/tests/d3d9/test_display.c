// SPDX-License-Identifier: MIT
/* The calls for gamma, the cursor and the beam. What they show is in present/test_window.c. */
#include "d3d9_fixture.h"
#include "now.h"

static void the_caps_offer_them(void **state)
{
	D3DCAPS9 caps;

	DEV(GetDeviceCaps, &caps);
	assert_true(caps.Caps & D3DCAPS_READ_SCANLINE);
	assert_true(caps.Caps2 & D3DCAPS2_FULLSCREENGAMMA);
	assert_true(caps.CursorCaps & D3DCURSORCAPS_COLOR);
	DEV(SetDialogBoxMode, TRUE);
}

static void the_ramp_is_kept(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);
	D3DGAMMARAMP ramp, black = {}, read = {};

	CALL(device, GetGammaRamp, 0, &ramp);
	for (int i = 0; i < 256; i++)
		assert_true(ramp.red[i] == i * 0x101 && ramp.green[i] == i * 0x101 &&
			    ramp.blue[i] == i * 0x101);
	ramp.green[7] = 12345;
	assert_logs(CALL(device, SetGammaRamp, 0, D3DSGR_CALIBRATE, &ramp));
	assert_logs(CALL(device, SetGammaRamp, 1, 0, &black));
	assert_logs(CALL(device, SetGammaRamp, 0, 0, NULL));
	assert_logs(CALL(device, GetGammaRamp, 0, NULL));
	assert_logs(CALL(device, GetGammaRamp, 1, &read));
	assert_memory_equal(&read, &black, sizeof(read));
	DEV(Reset, &parameters);
	CALL(device, GetGammaRamp, 0, &read);
	assert_memory_equal(&read, &ramp, sizeof(read));
}

static IDirect3DSurface9 *new_bitmap(UINT width, UINT height)
{
	return new_plain(width, height, D3DFMT_A8R8G8B8, D3DPOOL_SCRATCH);
}

static void refused_cursors(void **state)
{
	INVALID(SetCursorProperties, 0, 0, NULL);
	INVALID(SetCursorProperties, 0, 0, new_plain(32, 32, D3DFMT_X8R8G8B8, D3DPOOL_SCRATCH));
	INVALID(SetCursorProperties, 0, 0, new_bitmap(24, 32));
	INVALID(SetCursorProperties, 0, 0, new_bitmap(32, 24));
	INVALID(SetCursorProperties, 0, 0, new_bitmap(8192, 1));
	INVALID(SetCursorProperties, 0, 0, new_bitmap(1, 8192));
	INVALID(SetCursorProperties, 32, 0, new_bitmap(32, 64));
	INVALID(SetCursorProperties, 0, 32, new_bitmap(64, 32));
	/* Without a picture, it stays hidden. */
	assert_false(CALL(device, ShowCursor, TRUE));
	assert_false(CALL(device, ShowCursor, TRUE));
}

static void show_cursor_tells_the_former_state(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(0);

	DEV(SetCursorProperties, 31, 31, new_bitmap(32, 32));
	assert_false(CALL(device, ShowCursor, TRUE));
	assert_true(CALL(device, ShowCursor, FALSE));
	assert_false(CALL(device, ShowCursor, TRUE));
	DEV(SetCursorProperties, 0, 0, new_bitmap(64, 1));
	assert_true(CALL(device, ShowCursor, TRUE));
	DEV(Reset, &parameters);
	assert_false(CALL(device, ShowCursor, TRUE));
}

static void the_front_buffer_has_neither_ramp_nor_cursor(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);
	IDirect3DSurface9 *bitmap = new_bitmap(1, 1);
	const D3DGAMMARAMP black = {};

	parameters.Windowed = FALSE;
	DEV(Reset, &parameters);
	set_sample(bitmap, 0, 0, 0, GREEN);
	DEV(SetCursorProperties, 0, 0, bitmap);
	CALL(device, ShowCursor, TRUE);
	CALL(device, SetGammaRamp, 0, 0, &black);
	clear(0x80123456);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(front_pixel(NULL, 0, 0), 0x80123456, 0);

	CALL(device, SetCursorPosition, INT32_MIN, INT32_MAX, 0);
	clear(BLUE);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_color(front_pixel(NULL, 0, 0), BLUE, 0);
}

/* Programs wait for these in a loop, so each has to come. */
static void the_beam_moves(void **state)
{
	const uint64_t deadline = now() + 60000000000;
	bool blank = false, top = false, bottom = false;
	IDirect3DSwapChain9 *chain;
	D3DRASTER_STATUS status;
	D3DDISPLAYMODE mode;

	DEV(GetDisplayMode, 0, &mode);
	DEV(GetSwapChain, 0, &chain);
	for (int i = 0; !blank || !top || !bottom; i++) {
		require(now() < deadline, "the beam stands still");
		assert_ok(i % 2 ? CALL(chain, GetRasterStatus, &status) :
				  CALL(device, GetRasterStatus, 0, &status));
		assert_true(status.ScanLine < (status.InVBlank ? 1 : mode.Height));
		blank |= status.InVBlank;
		top |= !status.InVBlank && status.ScanLine < mode.Height / 8;
		bottom |= status.ScanLine > mode.Height / 8 * 7;
	}
	INVALID(GetRasterStatus, 1, &status);
	INVALID(GetRasterStatus, 0, NULL);
	RELEASE(chain);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(the_caps_offer_them),
		DEVICE_TEST(the_ramp_is_kept),
		DEVICE_TEST(refused_cursors),
		DEVICE_TEST(show_cursor_tells_the_former_state),
		DEVICE_TEST(the_front_buffer_has_neither_ramp_nor_cursor),
		DEVICE_TEST(the_beam_moves),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
