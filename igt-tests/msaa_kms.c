// SPDX-License-Identifier: MIT
#include <drm_fourcc.h>
#include <limits.h>

#include "igt_msaa_kms.h"
#include "igt_msaa_noise.h"

IGT_TEST_DESCRIPTION("Multisampled scan-out, writeback, CRCs and fences.");

#define OPAQUE 0xff000000

static const struct placement whole_square = { .width = SIDE, .height = SIDE };

static uint32_t read_crc(void)
{
	int control = igt_debugfs_open(node, "crtc-0/crc/control", O_WRONLY), data;
	char line[64] = "";

	igt_assert_eq(write(control, "auto", 4), 4);
	data = igt_debugfs_open(node, "crtc-0/crc/data", O_RDONLY);
	igt_assert(read(data, line, sizeof(line) - 1) > 0);
	close(data);
	close(control);
	return strtoul(strchr(line, ' '), NULL, 16);
}

static uint32_t resolve_whole(const struct drm_msaa_surface_info *source)
{
	struct drm_msaa_surface_desc desc = source->desc;
	struct drm_msaa_resolve job = { source->handle, .width = desc.width,
					.height = desc.height };

	desc.samples = 1;
	desc.quality = 0;
	job.dst_handle = new_surface(desc);
	DO(RESOLVE, &job);
	return job.dst_handle;
}

static void assert_shown_as_resolved(struct drm_msaa_surface_desc desc, uint32_t fourcc)
{
	const struct placement place = { .width = (int)desc.width, .height = (int)desc.height };
	const struct noise noise = new_noise(desc, desc.samples);
	const uint32_t surfaces[] = { noise.info.handle, resolve_whole(&noise.info) };
	struct kms_buffer written[2];
	uint32_t crcs[2];

	for (int i = 0; i < 2; i++) {
		struct drm_mode_fb_cmd2 request = framebuffer_request(surfaces[i]);

		request.pixel_format = fourcc;
		igt_assert_eq(show(add_framebuffer(request), place), 0);
		crcs[i] = read_crc();
		written[i] = new_screen_buffer();
		igt_assert_eq(kms_write_back(&output, &written[i]), 0);
	}
	igt_assert(!memcmp(written[0].pixels, written[1].pixels, written[0].size));
	igt_assert(*kms_pixel(written, 40, 0) != OPAQUE);
	igt_assert_eq_u32(crcs[0], crcs[1]);
	unmap_all();
}

static void scanout_equals_a_resolve(void)
{
	const struct {
		uint32_t format, fourcc, samples, quality;
	} cases[] = {
		{ BGRA, DRM_FORMAT_XRGB8888, 2 },
		{ BGRA, DRM_FORMAT_ARGB8888, 4, 2 },
		{ DRM_MSAA_FORMAT_R8G8B8A8_SRGB, DRM_FORMAT_XBGR8888, 7 },
		{ DRM_MSAA_FORMAT_R10G10B10A2_UNORM, DRM_FORMAT_ABGR2101010, 8 },
		{ DRM_MSAA_FORMAT_B5G6R5_UNORM, DRM_FORMAT_RGB565, 16 },
	};

	light_up();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_shown_as_resolved(
			(struct drm_msaa_surface_desc){ cases[i].format, 0, cases[i].samples,
							cases[i].quality, 150, 70, 1 },
			cases[i].fourcc);
}

static void the_crc_is_of_the_colours(void)
{
	struct kms_buffer screen;
	uint32_t black, first, *last;

	light_up();
	black = read_crc();
	screen = new_screen_buffer();
	last = kms_pixel(&screen, SCREEN_WIDTH - 1, SCREEN_HEIGHT - 1);
	*last = 0x5a000000;
	igt_assert_eq(show(screen.fb,
			   (struct placement){ .width = SCREEN_WIDTH, .height = SCREEN_HEIGHT }),
		      0);
	igt_assert_eq_u32(read_crc(), black);

	*screen.pixels = 1;
	first = read_crc();
	igt_assert_neq(first, black);
	*screen.pixels = 0;
	*last = 1;
	igt_assert_neq(read_crc(), black);
	igt_assert_neq(read_crc(), first);
}

static void assert_placed(const struct noise *noise, const struct kms_buffer *screen,
			  struct placement place)
{
	for (int i = 0; i < SCREEN_WIDTH * SCREEN_HEIGHT; i++) {
		int x = i % SCREEN_WIDTH - place.x, y = i / SCREEN_WIDTH - place.y;
		uint32_t expected = OPAQUE;

		if (x >= 0 && x < place.width && y >= 0 && y < place.height)
			expected |= noise_mean(noise, 1, place.src_x + x, place.src_y + y);
		igt_assert_eq_u32(screen->pixels[i], expected);
	}
}

static void a_slice_is_cropped_and_placed(void)
{
	const struct placement places[] = { { 3, 21, 17, 5, 90, 40 },
					    { 0, 0, -9, 450, 100, 70 },
					    { 50, 1, 601, -30, 50, 69 } };
	struct drm_mode_fb_cmd2 request;
	struct kms_buffer screen;
	struct noise noise;

	light_up();
	screen = new_screen_buffer();
	noise = new_noise((struct drm_msaa_surface_desc){ BGRA, 0, 3, 0, 100, 70, 2 }, 1);
	request = framebuffer_request(noise.info.handle);
	request.offsets[0] = noise.info.layer_stride;
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		igt_assert_eq(show(add_framebuffer(request), places[i]), 0);
		igt_assert_eq(kms_write_back(&output, &screen), 0);
		assert_placed(&noise, &screen, places[i]);
	}
}

static void extreme_positions(void)
{
	const int positions[] = { INT_MIN,    INT_MIN + 1, INT_MIN + 700,
				  -(1 << 16), 1 << 16,	   INT_MAX - 700 };
	struct drm_msaa_surface_desc desc = { BGRA, 0, 2, 0, 700, 500, 1 };
	struct kms_buffer screen;
	uint32_t fb, black;

	light_up();
	black = read_crc();
	screen = new_screen_buffer();
	fb = add_framebuffer(framebuffer_request(new_noise(desc, 1).info.handle));
	for (size_t i = 0; i < 2 * ARRAY_SIZE(positions); i++) {
		struct placement place = { .width = 700, .height = 500 };
		int error;

		*(i % 2 ? &place.y : &place.x) = positions[i / 2];
		error = show(fb, place);
		igt_assert(!error || error == ERANGE);
		igt_assert_eq(kms_write_back(&output, &screen), 0);
		igt_assert_eq_u32(read_crc(), black);
	}
}

static void linear_formats_have_their_channels(void)
{
	const struct {
		uint32_t fourcc, pixel, shown;
	} cases[] = {
		{ DRM_FORMAT_XRGB8888, 0x00123456, 0x123456 },
		{ DRM_FORMAT_ABGR8888, 0x80123456, 0x563412 },
		{ DRM_FORMAT_XRGB2101010, 0x3ff80000, 0xff8000 },
		{ DRM_FORMAT_XBGR2101010, 0x3ff80000, 0x0080ff },
		{ DRM_FORMAT_RGB565, 0xfc00, 0xff8200 },
		{ DRM_FORMAT_XRGB1555, 0x7e00, 0xff8400 },
	};
	struct drm_mode_fb_cmd2 request;
	struct kms_buffer screen;
	uint32_t *pixel;

	light_up();
	screen = new_screen_buffer();
	request = framebuffer_request(new_surface(square(1)));
	pixel = map_surface(request.handles[0]);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		request.pixel_format = cases[i].fourcc;
		*pixel = cases[i].pixel;
		igt_assert_eq(show(add_framebuffer(request), whole_square), 0);
		igt_assert_eq(kms_write_back(&output, &screen), 0);
		igt_assert_eq_u32(*screen.pixels, OPAQUE | cases[i].shown);
	}
}

#define REFUSES_FB(error, ...)                                                                 \
	do {                                                                                   \
		struct drm_mode_fb_cmd2 bad = valid;                                           \
                                                                                               \
		__VA_ARGS__;                                                                   \
		igt_assert_eq(drmIoctl(node, DRM_IOCTL_MODE_ADDFB2, &bad) ? errno : 0, error); \
	} while (0)

static void invalid_framebuffers(void)
{
	struct drm_mode_fb_cmd2 valid;

	light_up();
	valid = framebuffer_request(new_surface(square(4)));
	add_framebuffer(valid);
	REFUSES_FB(EINVAL, bad.modifier[0] = DRM_MSAA_MODIFIER(8));
	REFUSES_FB(EINVAL, bad.modifier[0] = DRM_MSAA_MODIFIER(1));
	REFUSES_FB(EINVAL, bad.width--);
	REFUSES_FB(EINVAL, bad.height++);
	REFUSES_FB(EINVAL, bad.pitches[0] += 4);
	REFUSES_FB(EINVAL, bad.offsets[0] = 64);
	REFUSES_FB(EINVAL, bad.offsets[0] = surface_info(bad.handles[0]).layer_stride);
	REFUSES_FB(EINVAL, bad.pixel_format = DRM_FORMAT_XBGR8888);
	REFUSES_FB(EINVAL, bad.handles[0] = new_buffer(1 << 20));
	REFUSES_FB(ENOENT, bad.handles[0] = NO_SUCH_HANDLE);

	valid = framebuffer_request(new_surface(square(1)));
	add_framebuffer(valid);
	REFUSES_FB(EINVAL, bad.height++);
	REFUSES_FB(EINVAL, bad.offsets[0] = 4);
	REFUSES_FB(EINVAL, bad.modifier[0] = DRM_MSAA_MODIFIER(4));
}

static void assert_flip_waits(uint32_t held, uint32_t fb, int in_fence)
{
	int shown = -1;

	igt_assert_eq(kms_commit(node, DRM_MODE_ATOMIC_NONBLOCK, { output.plane, "FB_ID", fb },
				 { output.plane, "IN_FENCE_FD", in_fence },
				 { output.crtc, "OUT_FENCE_PTR", (uintptr_t)&shown }),
		      0);
	igt_assert_eq(status_after(dup(shown), 200), 0);
	let_go(held);
	igt_assert_eq(status_after(shown, -1), 1);
}

static void flips_wait_for_fences(void)
{
	struct drm_msaa_resolve job;
	uint32_t fb, gate, held;

	light_up();
	job = new_resolve();
	fb = add_framebuffer(framebuffer_request(job.dst_handle));
	igt_assert_eq(show(fb, whole_square), 0);

	gate = new_buffer(1);
	held = hold(gate, true);
	assert_flip_waits(held, fb, fence_of(gate, DMA_BUF_SYNC_READ));

	held = hold(job.src_handle, true);
	DO(RESOLVE, &job);
	assert_flip_waits(held, fb, -1);
}

static void the_cursor_is_blended(void)
{
	const int left = -3, top = SCREEN_HEIGHT - 5;
	struct kms_buffer under, written;
	uint32_t cursor, *texels, plain;

	light_up();
	under = new_screen_buffer();
	written = new_screen_buffer();
	memset(under.pixels, 0x55, under.size);
	igt_assert_eq(show(under.fb,
			   (struct placement){ .width = SCREEN_WIDTH, .height = SCREEN_HEIGHT }),
		      0);
	plain = read_crc();

	/* A fifth of what is behind shows through. */
	cursor = new_surface(square(1));
	texels = map_surface(cursor);
	for (int i = 0; i < SIDE * SIDE; i++)
		texels[i] = 0xccf00000 | i / SIDE << 8 | i % SIDE;
	igt_assert_eq(drmModeSetCursor(node, output.crtc, cursor, SIDE, SIDE), 0);
	igt_assert_eq(drmModeMoveCursor(node, output.crtc, left, top), 0);
	igt_assert_eq(kms_write_back(&output, &written), 0);
	for (int i = 0; i < SCREEN_WIDTH * SCREEN_HEIGHT; i++) {
		int x = i % SCREEN_WIDTH - left, y = i / SCREEN_WIDTH - top;

		igt_assert_eq_u32(written.pixels[i],
				  x < SIDE && y >= 0 ? 0xffff1111 + (y << 8) + x : 0xff555555);
	}
	igt_assert_neq(read_crc(), plain);
	igt_assert_eq(drmModeSetCursor(node, output.crtc, 0, 0, 0), 0);
	igt_assert_eq_u32(read_crc(), plain);
}

static void modifiers_can_be_turned_off(void)
{
	struct drm_mode_fb_cmd2 request;

	reload_module("modifiers=0");
	light_up();
	request = framebuffer_request(new_surface(square(4)));
	igt_assert_eq(drmIoctl(node, DRM_IOCTL_MODE_ADDFB2, &request) ? errno : 0, EINVAL);
	igt_assert_eq(show(add_framebuffer(framebuffer_request(new_surface(square(1)))),
			   whole_square),
		      0);
	reload_module("");
}

igt_main
{
	igt_describe("A multisampled framebuffer has an explicit resolve's CRC and writeback.");
	igt_subtest("multisampled")
		with_device(scanout_equals_a_resolve);

	igt_describe("The CRC changes with any pixel's colour, and not with its padding.");
	igt_subtest("crc")
		with_device(the_crc_is_of_the_colours);

	igt_describe("An array slice is cropped and placed over black.");
	igt_subtest("placement")
		with_device(a_slice_is_cropped_and_placed);

	igt_describe("A plane at the ends of the coordinates is refused or invisible.");
	igt_subtest("extreme-position")
		with_device(extreme_positions);

	igt_describe("Each linear format shows its channels.");
	igt_subtest("formats")
		with_device(linear_formats_have_their_channels);

	igt_describe("A request that contradicts its buffer is refused.");
	igt_subtest("invalid-framebuffer")
		with_device(invalid_framebuffers);

	igt_describe("A flip waits for its in-fence and its buffer's job, and then signals.");
	igt_subtest("fences")
		with_device(flips_wait_for_fences);

	igt_describe("The cursor is blended over the picture, and cut off at the edges.");
	igt_subtest("cursor")
		with_device(the_cursor_is_blended);

	igt_describe("With modifiers=0, only linear framebuffers are taken.");
	igt_subtest("no-modifiers")
		with_device(modifiers_can_be_turned_off);
}
