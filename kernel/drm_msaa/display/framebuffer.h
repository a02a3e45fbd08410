/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_FRAMEBUFFER_H
#define MSAA_FRAMEBUFFER_H

#include <drm/drm_framebuffer.h>

#include "../engine/layout.h"
#include "../msaa_compat.h"

struct drm_mode_fb_cmd2;

/**
 * struct msaa_framebuffer - A framebuffer, mapped and checked for the engine.
 */
struct msaa_framebuffer {
	/** @base: The DRM framebuffer. */
	struct drm_framebuffer base;
	/** @layout: The surface's if it is multisampled, and else the request's. */
	struct msaa_layout layout;
	/** @image: The pixels, which lie as @layout says. */
	struct msaa_image image;
	/** @band: If it is multisampled: a row of tiles, resolved and no wider than a mode. */
	struct msaa_layout band;
};

static inline struct msaa_framebuffer *to_msaa_framebuffer(struct drm_framebuffer *fb)
{
	return container_of(fb, struct msaa_framebuffer, base);
}

#define MSAA_FOURCC_COUNT 11

/* The formats that can be shown. */
u32 msaa_fourcc_get(unsigned int index);
const struct msaa_format *msaa_fourcc_format(u32 fourcc);

struct drm_framebuffer *
msaa_framebuffer_create(struct drm_device *drm, struct drm_file *file,
			MSAA_IF_FB_FORMAT_INFO(const struct drm_format_info *info)
			const struct drm_mode_fb_cmd2 *request);

#endif
