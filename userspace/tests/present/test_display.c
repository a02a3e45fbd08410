// SPDX-License-Identifier: MIT
/*
 * Full screen, in the guests. Usage: test_display CARD resolved|copied [DEVICE FILE]
 *
 * The library is to show its frames on CARD, in the way named. DEVICE is QEMU's
 * name for that card; without one, the card needs a writeback connector.
 */
#include <d3d11_2.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "d3d9_fixture.h"
#include "kms_client.h"
#include "screenshot.h"
#include "swapchain.h"

#define WIDTH 640
#define HEIGHT 480

static const char *card, *way, *qemu_device, *qemu_file;
static uint32_t expected[HEIGHT][WIDTH];
static char screen_message[512];
static int torn_flips;

/* Stands in for the C library's, in libdrm too. */
int ioctl(int fd, unsigned long request, void *argument);
int ioctl(int fd, unsigned long request, void *argument)
{
	const struct drm_mode_crtc_page_flip *flip = argument;
	int result = (int)syscall(SYS_ioctl, fd, request, argument);

	if (request == DRM_IOCTL_MODE_PAGE_FLIP && !result)
		torn_flips += !!(flip->flags & DRM_MODE_PAGE_FLIP_ASYNC);
	return result;
}

static void keep_screen_message(enum d3dmsaa_log_level level, const char *message, void *context)
{
	if (strstr(message, card))
		snprintf(screen_message, sizeof(screen_message), "%s", message);
}

#define assert_logged(text) require(strstr(screen_message, text), "logged: %.300s", screen_message)

static int open_card(struct kms_output *output)
{
	assert_int_equal(kms_find_output(open(card, O_RDWR | O_CLOEXEC), output), 0);
	return output->fd;
}

static D3DPRESENT_PARAMETERS full_screen(UINT width, UINT height)
{
	D3DPRESENT_PARAMETERS parameters = windowed(D3DMULTISAMPLE_4_SAMPLES);

	parameters.BackBufferWidth = width;
	parameters.BackBufferHeight = height;
	parameters.BackBufferFormat = D3DFMT_X8R8G8B8;
	parameters.Windowed = FALSE;
	return parameters;
}

static void reset(D3DPRESENT_PARAMETERS parameters)
{
	memset(expected, 0, sizeof(expected));
	*screen_message = '\0';
	d3dmsaa_set_log_handler(D3DMSAA_LOG_INFO, keep_screen_message, NULL);
	DEV(Reset, &parameters);
}

/* Fills a 4x surface with noise, and expects its mean in the middle of the screen. */
static void write_noise(void *surface, int width, int height, uint64_t seed)
{
	static uint32_t samples[4][HEIGHT][WIDTH];

	for_each_pixel(x, y, width, height) {
		uint32_t *mean = &expected[y + (HEIGHT - height) / 2][x + (WIDTH - width) / 2];

		*mean = 0;
		for (int i = 0; i < 4; i++)
			samples[i][y][x] = random_next(&seed);
		for (int shift = 0; shift < 24; shift += 8) {
			uint32_t sum = 2;

			for (int i = 0; i < 4; i++)
				sum += samples[i][y][x] >> shift & 0xff;
			*mean |= sum / 4 << shift;
		}
	}
	for (int i = 0; i < 4; i++)
		assert_ok(d3dmsaa_write_samples(surface, 0, i, NULL, samples[i], 4 * WIDTH));
}

static void present_noise(uint64_t seed)
{
	IDirect3DSurface9 *back;
	D3DSURFACE_DESC desc;

	DEV(GetBackBuffer, 0, 0, D3DBACKBUFFER_TYPE_MONO, &back);
	OK(back, GetDesc, &desc);
	write_noise(back, (int)desc.Width, (int)desc.Height, seed);
	RELEASE(back);
	DEV(Present, NULL, NULL, NULL, NULL);
}

static void expect_color(const RECT *rect, uint32_t color)
{
	for_each_pixel(x, y, rect->right - rect->left, rect->bottom - rect->top)
		expected[rect->top + y][rect->left + x] = color & 0xffffff;
}

/* A flip's event stays unread until the next Present. QEMU takes the frame a little later. */
static void assert_screen(void)
{
	size_t wrong = 1;

	assert_int_equal(poll(&(struct pollfd){ find_master(), POLLIN }, 1, 60000), 1);
	for (int tries = qemu_device ? 20 : 1; tries && wrong; tries--) {
		struct screenshot shot = qemu_device ? screenshot_by_qemu(qemu_device, qemu_file) :
						       screenshot_by_writeback();

		wrong = shot.width != WIDTH || shot.height != HEIGHT ||
			memcmp(shot.pixels, expected, sizeof(expected)) != 0;
		free(shot.pixels);
	}
	require(!wrong, "the screen shows something else");
}

static void assert_front_buffer(int width, int height)
{
	IDirect3DSurface9 *copy = new_plain(width, height, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM);
	D3DLOCKED_RECT locked;

	DEV(GetFrontBufferData, 0, copy);
	OK(copy, LockRect, &locked, NULL, D3DLOCK_READONLY);
	for_each_pixel(x, y, width, height) {
		uint32_t pixel = ((uint32_t *)locked.pBits)[y * locked.Pitch / 4 + x] & 0xffffff;

		require(pixel == expected[y + (HEIGHT - height) / 2][x + (WIDTH - width) / 2],
			"the front buffer has %06x at %d, %d", pixel, x, y);
	}
	OK(copy, UnlockRect);
}

static void each_frame_is_resolved_onto_the_screen(void **state)
{
	reset(full_screen(WIDTH, HEIGHT));
	assert_logged(way);
	for (int frame = 0; frame < 2; frame++) {
		present_noise(frame);
		assert_screen();
	}
	assert_front_buffer(WIDTH, HEIGHT);
}

static void another_size_stands_in_the_middle(void **state)
{
	D3DDISPLAYMODE mode;

	reset(full_screen(101, 450));
	present_noise(1);
	assert_screen();
	assert_front_buffer(101, 450);
	DEV(GetDisplayMode, 0, &mode);
	assert_int_equal(mode.Width, WIDTH);
	assert_int_equal(mode.Height, HEIGHT);
}

static void another_format_is_converted(void **state)
{
	D3DPRESENT_PARAMETERS parameters = full_screen(WIDTH, HEIGHT);

	parameters.BackBufferFormat = D3DFMT_R5G6B5;
	reset(parameters);
	clear(0xff8441ff);
	expect_color(&(RECT){ 0, 0, WIDTH, HEIGHT }, 0x8441ff);
	DEV(Present, NULL, NULL, NULL, NULL);
	assert_screen();
}

static void rectangles_leave_the_rest(void **state)
{
	D3DPRESENT_PARAMETERS parameters = full_screen(WIDTH, HEIGHT);
	const RECT from = { 0, 0, 2, 2 }, to = { 100, 200, 130, 210 };

	parameters.MultiSampleType = D3DMULTISAMPLE_NONE;
	parameters.SwapEffect = D3DSWAPEFFECT_COPY;
	reset(parameters);
	clear(RED);
	DEV(Present, NULL, NULL, NULL, NULL);
	clear(BLUE);
	DEV(Clear, 1, &(D3DRECT){ 0, 0, 2, 2 }, D3DCLEAR_TARGET, GREEN, 0, 0);
	DEV(Present, &from, &to, NULL, NULL);
	DEV(Present, &(RECT){}, NULL, NULL, NULL);
	expect_color(&(RECT){ 0, 0, WIDTH, HEIGHT }, RED);
	expect_color(&to, GREEN);
	assert_screen();
}

static bool is_listed(const drmModeModeInfo *wanted)
{
	D3DDISPLAYMODE mode;

	for (UINT i = 0; !CALL(d3d, EnumAdapterModes, adapter, D3DFMT_X8R8G8B8, i, &mode); i++) {
		if (mode.Width == wanted->hdisplay && mode.Height == wanted->vdisplay &&
		    mode.RefreshRate == wanted->vrefresh)
			return true;
	}
	return false;
}

static void the_modes_are_the_connectors(void **state)
{
	struct kms_output output;
	int fd = open_card(&output);
	drmModeConnector *connector = drmModeGetConnector(fd, output.connector);
	uint64_t last = 0;
	D3DDISPLAYMODE mode;
	drmModeModeInfo known;

	for (int i = 0; i < connector->count_modes; i++)
		require(is_listed(&connector->modes[i]), "%s is missing", connector->modes[i].name);
	for (UINT i = 0; !CALL(d3d, EnumAdapterModes, adapter, D3DFMT_X8R8G8B8, i, &mode); i++) {
		uint64_t order = (uint64_t)mode.Width << 32 | mode.Height << 16 | mode.RefreshRate;

		assert_int_equal(kms_find_mode(&output, mode.Width, mode.Height, &known), 0);
		assert_true(order > last);
		last = order;
	}
	OK(d3d, GetAdapterDisplayMode, adapter, &mode);
	assert_int_equal(mode.Width, connector->modes[0].hdisplay);
	drmModeFreeConnector(connector);
	close(fd);
}

static double seconds(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Only a lower bound, which no load on the machine can break. */
static void frames_keep_their_interval(void **state)
{
	const UINT intervals[] = { D3DPRESENT_INTERVAL_ONE, D3DPRESENT_INTERVAL_TWO,
				   D3DPRESENT_INTERVAL_THREE, D3DPRESENT_INTERVAL_FOUR };
	D3DPRESENT_PARAMETERS parameters = full_screen(16, 16);
	D3DDISPLAYMODE mode;

	torn_flips = 0;
	for (int i = 0; i < 4; i++) {
		double start;

		parameters.PresentationInterval = intervals[i];
		reset(parameters);
		DEV(GetDisplayMode, 0, &mode);
		start = seconds();
		for (int frame = 0; frame < 12; frame++)
			DEV(Present, NULL, NULL, NULL, NULL);
		assert_true((seconds() - start) * (mode.RefreshRate + 1) >= 10 * (i + 1));
	}
	assert_int_equal(torn_flips, 0);
}

static void immediate_frames_tear_where_the_card_can(void **state)
{
	D3DPRESENT_PARAMETERS parameters = full_screen(16, 16);
	uint64_t can_tear = 0;

	parameters.PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE;
	reset(parameters);
	drmGetCap(find_master(), DRM_CAP_ASYNC_PAGE_FLIP, &can_tear);
	torn_flips = 0;
	for (int frame = 0; frame < 5; frame++)
		DEV(Present, NULL, NULL, NULL, NULL);
	assert_int_equal(torn_flips, 5 * can_tear);
	assert_logged("shows");
}

static void do_not_wait_is_refused_until_the_frame_is_due(void **state)
{
	D3DPRESENT_PARAMETERS parameters = full_screen(16, 16);
	IDirect3DSwapChain9 *chain;
	HRESULT hr = D3D_OK;

	parameters.PresentationInterval = D3DPRESENT_INTERVAL_FOUR;
	reset(parameters);
	DEV(GetSwapChain, 0, &chain);
	for (int frame = 0; frame < 100 && hr == D3D_OK; frame++)
		hr = CALL(chain, Present, NULL, NULL, NULL, NULL, D3DPRESENT_DONOTWAIT);
	assert_hr(hr, D3DERR_WASSTILLDRAWING);
	while (hr == D3DERR_WASSTILLDRAWING)
		hr = CALL(chain, Present, NULL, NULL, NULL, NULL, D3DPRESENT_DONOTWAIT);
	assert_ok(hr);
	RELEASE(chain);
}

static void assert_crtc(const struct kms_output *output, uint32_t fb, int width)
{
	drmModeCrtc *crtc = drmModeGetCrtc(output->fd, output->crtc);

	assert_int_equal(crtc->buffer_id, fb);
	assert_int_equal(crtc->mode_valid ? crtc->mode.hdisplay : 0, width);
	drmModeFreeCrtc(crtc);
}

static void the_earlier_state_comes_back(void **state)
{
	struct kms_output output;
	int fd = open_card(&output);
	struct kms_buffer desktop;
	drmModeModeInfo mode;

	assert_int_equal(drmModeSetCrtc(fd, output.crtc, 0, 0, 0, NULL, 0, NULL), 0);
	drmDropMaster(fd);
	reset(full_screen(WIDTH, HEIGHT));
	assert_logged("shows");
	reset(windowed(0));
	assert_crtc(&output, 0, 0);

	assert_int_equal(drmSetMaster(fd) || kms_find_mode(&output, 800, 600, &mode), 0);
	assert_int_equal(kms_buffer_create(fd, 800, 600, &desktop), 0);
	assert_int_equal(
		drmModeSetCrtc(fd, output.crtc, desktop.fb, 0, 0, &output.connector, 1, &mode), 0);
	drmDropMaster(fd);
	reset(full_screen(WIDTH, HEIGHT));
	assert_logged("shows");
	DEV(Present, NULL, NULL, NULL, NULL);
	close_device(NULL);
	assert_crtc(&output, desktop.fb, 800);

	kms_buffer_destroy(fd, &desktop);
	close(fd);
	open_device(NULL);
}

static void without_the_screen_frames_stay_off_it(void **state)
{
	struct kms_output output;
	int fd = open_card(&output);

	reset(full_screen(64, 64));
	assert_logged("another DRM master");
	present_noise(1);
	assert_front_buffer(64, 64);
	close(fd);

	reset(full_screen(9000, 16));
	assert_logged("no mode as large");

	reset(full_screen(64, 64));
	present_noise(2);
	assert_int_equal(drmDropMaster(find_master()), 0);
	present_noise(3);
	assert_logged("taken away");
	assert_front_buffer(64, 64);
}

static void a_child_leaves_the_screen_to_its_parent(void **state)
{
	pid_t child;
	int status;

	reset(full_screen(WIDTH, HEIGHT));
	present_noise(0);
	child = fork();
	if (!child)
		_exit(CALL(device, Release) || CALL(d3d, Release));
	assert_int_equal(waitpid(child, &status, 0), child);
	assert_int_equal(status, 0);
	present_noise(1);
	assert_screen();
}

static void present_noise_by_dxgi(IDXGISwapChain *chain, int width)
{
	ID3D11Texture2D *back;

	memset(expected, 0, sizeof(expected));
	OK(chain, GetBuffer, 0, &IID_ID3D11Texture2D, (void **)&back);
	write_noise(back, width, HEIGHT, width);
	RELEASE(back);
	OK(chain, Present, 1, 0);
	assert_screen();
}

static void dxgi_goes_to_full_screen_and_back(void **state)
{
	IDXGISwapChain *chain;

	assert_ok(create_4x_chain(WIDTH, HEIGHT, DXGI_FORMAT_B8G8R8A8_UNORM, &chain, NULL, NULL));
	assert_int_equal(find_master(), -1);
	OK(chain, SetFullscreenState, TRUE, NULL);
	present_noise_by_dxgi(chain, WIDTH);
	OK(chain, ResizeBuffers, 0, 40, HEIGHT, DXGI_FORMAT_UNKNOWN, 0);
	present_noise_by_dxgi(chain, 40);
	OK(chain, SetFullscreenState, FALSE, NULL);
	assert_int_equal(find_master(), -1);
	RELEASE(chain);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(the_modes_are_the_connectors),
		DEVICE_TEST(each_frame_is_resolved_onto_the_screen),
		DEVICE_TEST(another_size_stands_in_the_middle),
		DEVICE_TEST(another_format_is_converted),
		DEVICE_TEST(rectangles_leave_the_rest),
		DEVICE_TEST(frames_keep_their_interval),
		DEVICE_TEST(immediate_frames_tear_where_the_card_can),
		DEVICE_TEST(do_not_wait_is_refused_until_the_frame_is_due),
		DEVICE_TEST(the_earlier_state_comes_back),
		DEVICE_TEST(without_the_screen_frames_stay_off_it),
		DEVICE_TEST(a_child_leaves_the_screen_to_its_parent),
		DEVICE_TEST(dxgi_goes_to_full_screen_and_back),
	};

	if (argc != 3 && argc != 5)
		return 2;
	card = argv[1];
	way = argv[2];
	qemu_device = argv[3];
	qemu_file = qemu_device ? argv[4] : NULL;
	return cmocka_run_group_tests(tests, NULL, NULL);
}
