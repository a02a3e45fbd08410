// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Turning the picture into lines of XRGB8888. The plane is resolved one row of
 * tiles at a time, by the code that runs jobs, so both give the same pixels.
 */
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/xxhash.h>

#include <drm/drm_managed.h>

#include "../msaa_drv.h"
#include "../msaa_execute.h"
#include "display.h"
#include "framebuffer.h"

#define MSAA_BLACK 0xff000000

struct msaa_scanout_rows {
	/* Laid out as msaa_framebuffer.band says. */
	u32 band[MSAA_TILE * MSAA_MAX_MODE];
	u32 line[MSAA_MAX_MODE];
};

static struct msaa_image msaa_band(const struct msaa_display *display)
{
	return msaa_image_of(&display->picture.fb->band, display->rows->band, 0);
}

/* Resolves from the framebuffer's row @y to the end of its tiles. */
static void msaa_resolve_band(struct msaa_display *display, u32 y)
{
	const struct msaa_picture *picture = &display->picture;
	const struct drm_msaa_resolve request = {
		.src_x = picture->src_x,
		.src_y = y,
		.dst_y = y % MSAA_TILE,
		.width = drm_rect_width(&picture->dst),
		.height = min(MSAA_TILE - y % MSAA_TILE, picture->fb->base.height - y),
	};
	struct msaa_resolve resolve;
	u32 chunk;

	msaa_resolve_init(&resolve, to_msaa_device(display->crtc.dev)->isa, picture->fb->image,
			  msaa_band(display), &request);
	for (chunk = 0; chunk < resolve.chunk_count; chunk++)
		msaa_execute_chunk(&resolve, chunk);
}

/* Gives a @row of the plane's visible part. Rows are asked for in order. */
static const void *msaa_plane_row(struct msaa_display *display, u32 row)
{
	const struct msaa_picture *picture = &display->picture;
	struct msaa_image band = msaa_band(display);
	u32 y = picture->src_y + row;

	if (picture->fb->layout.kind == DRM_MSAA_LAYOUT_LINEAR)
		return msaa_image_pixel(&picture->fb->image, picture->src_x, y);
	if (!row || y % MSAA_TILE == 0)
		msaa_resolve_band(display, y);
	return msaa_image_pixel(&band, 0, y % MSAA_TILE);
}

static u32 msaa_channel_to_8_bits(u32 pixel, struct msaa_channel channel)
{
	u32 top = msaa_max_code(channel.bits), code = pixel >> channel.shift & top;

	return channel.bits == 8 ? code : DIV_ROUND_CLOSEST(code * U8_MAX, top);
}

/* Alpha is dropped: premultiplied colour over black stays as it is. */
static void msaa_convert_line(u32 *line, const void *pixels, const struct msaa_format *format,
			      u32 count)
{
	const struct msaa_channel *channel = format->channel;
	u32 x;

	if (format->bytes == 4 && channel[MSAA_RED].shift == 16) {
		for (x = 0; x < count; x++)
			line[x] = MSAA_BLACK | ((const u32 *)pixels)[x];
		return;
	}
	for (x = 0; x < count; x++) {
		u32 in = format->bytes == 2 ? ((const u16 *)pixels)[x] : ((const u32 *)pixels)[x];

		line[x] = MSAA_BLACK | msaa_channel_to_8_bits(in, channel[MSAA_RED]) << 16 |
			  msaa_channel_to_8_bits(in, channel[MSAA_GREEN]) << 8 |
			  msaa_channel_to_8_bits(in, channel[MSAA_BLUE]);
	}
}

/* Lines are made in order, from a black one. */
static void msaa_make_line(struct msaa_display *display, int y)
{
	const struct msaa_picture *picture = &display->picture;

	if (!picture->fb || y < picture->dst.y1 || y > picture->dst.y2)
		return;
	if (y == picture->dst.y2) {
		memset32(display->rows->line, MSAA_BLACK, picture->width);
		return;
	}
	msaa_convert_line(display->rows->line + picture->dst.x1,
			  msaa_plane_row(display, y - picture->dst.y1), picture->fb->layout.format,
			  drm_rect_width(&picture->dst));
}

/*
 * Returns the frame's checksum. A real CRC-32 takes so long in an emulated guest
 * that entries come frames late. @copy, if any, is linear and of the mode's size.
 */
u32 msaa_scanout_frame(struct msaa_display *display, const struct msaa_framebuffer *copy)
{
	const struct msaa_picture *picture = &display->picture;
	size_t line_bytes = picture->width * sizeof(u32);
	u32 *line = display->rows->line;
	struct xxh64_state hash;
	u32 y;

	lockdep_assert_held(&display->lock);
	xxh64_reset(&hash, 0);
	memset32(line, MSAA_BLACK, picture->width);
	for (y = 0; y < picture->height; y++) {
		msaa_make_line(display, y);
		xxh64_update(&hash, line, line_bytes);
		if (copy)
			memcpy(msaa_image_pixel(&copy->image, 0, y), line, line_bytes);
		cond_resched();
	}
	return lower_32_bits(xxh64_digest(&hash));
}

static void msaa_free_rows(struct drm_device *drm, void *rows)
{
	kvfree(rows);
}

int msaa_scanout_init(struct drm_device *drm, struct msaa_display *display)
{
	display->rows = kvzalloc(sizeof(*display->rows), GFP_KERNEL);
	if (!display->rows)
		return -ENOMEM;
	return drmm_add_action_or_reset(drm, msaa_free_rows, display->rows) ?:
	       drmm_mutex_init(drm, &display->lock);
}
