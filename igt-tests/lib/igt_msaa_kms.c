// SPDX-License-Identifier: MIT
#include <drm_fourcc.h>

#include "igt_msaa_kms.h"

struct kms_output output;

void light_up(void)
{
	drmModeModeInfo mode;
	uint32_t blob;

	close(node);
	node = open_module(DRM_PRIMARY_MINOR_NAME);
	igt_assert_eq(kms_find_output(node, &output), 0);
	igt_require_f(output.writeback, "the module needs display=1\n");
	igt_assert_eq(kms_find_mode(&output, SCREEN_WIDTH, SCREEN_HEIGHT, &mode), 0);
	igt_assert_eq(drmModeCreatePropertyBlob(node, &mode, sizeof(mode), &blob), 0);
	igt_assert_eq(kms_commit(node, DRM_MODE_ATOMIC_ALLOW_MODESET,
				 { output.crtc, "MODE_ID", blob }, { output.crtc, "ACTIVE", 1 },
				 { output.connector, "CRTC_ID", output.crtc }),
		      0);
}

struct kms_buffer new_screen_buffer(void)
{
	struct kms_buffer buffer;

	igt_assert_eq(kms_buffer_create(node, SCREEN_WIDTH, SCREEN_HEIGHT, &buffer), 0);
	munmap(buffer.pixels, buffer.size);
	/* This mapping goes with the others. */
	buffer.pixels = map_fd(export_buffer(node, buffer.handle), 0, buffer.size);
	return buffer;
}

struct drm_mode_fb_cmd2 framebuffer_request(uint32_t surface)
{
	struct drm_msaa_surface_info info = surface_info(surface);
	bool linear = info.layout == DRM_MSAA_LAYOUT_LINEAR;

	return (struct drm_mode_fb_cmd2){
		.width = info.desc.width,
		.height = info.desc.height,
		.pixel_format = DRM_FORMAT_XRGB8888,
		.flags = DRM_MODE_FB_MODIFIERS,
		.handles = { surface },
		.pitches = { linear ? info.pitch : info.pitch / DRM_MSAA_TILE_SIZE },
		.modifier = { linear ? DRM_FORMAT_MOD_LINEAR :
				       DRM_MSAA_MODIFIER(info.desc.samples) },
	};
}

uint32_t add_framebuffer(struct drm_mode_fb_cmd2 request)
{
	igt_assert_eq(drmIoctl(node, DRM_IOCTL_MODE_ADDFB2, &request), 0);
	return request.fb_id;
}

int show(uint32_t fb, struct placement place)
{
	const uint32_t plane = output.plane;

	return kms_commit(node, 0, { plane, "FB_ID", fb }, { plane, "CRTC_ID", output.crtc },
			  { plane, "SRC_X", (uint64_t)place.src_x << 16 },
			  { plane, "SRC_Y", (uint64_t)place.src_y << 16 },
			  { plane, "SRC_W", (uint64_t)place.width << 16 },
			  { plane, "SRC_H", (uint64_t)place.height << 16 },
			  { plane, "CRTC_X", place.x }, { plane, "CRTC_Y", place.y },
			  { plane, "CRTC_W", place.width }, { plane, "CRTC_H", place.height });
}
