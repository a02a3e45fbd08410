// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Turning the picture into lines of XRGB8888. The primary plane is resolved one
 * row of tiles at a time, by the code that runs jobs, so both give the same pixels.
 */
#include <linux/hash.h>
#include <linux/mm.h>
#include <linux/slab.h>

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
	u32 line_with_cursor[MSAA_MAX_MODE];
};

static struct msaa_image msaa_band(const struct msaa_display *display)
{
	return msaa_image_of(&display->picture.primary.fb->band, display->rows->band, 0);
}

/* Resolves from the framebuffer's row @y to the end of its tiles. */
static void msaa_resolve_band(struct msaa_display *display, u32 y)
{
	const struct msaa_layer *layer = &display->picture.primary;
	const struct drm_msaa_resolve request = {
		.src_x = layer->src_x,
		.src_y = y,
		.dst_y = y % MSAA_TILE,
		.width = drm_rect_width(&layer->dst),
		.height = min(MSAA_TILE - y % MSAA_TILE, layer->fb->base.height - y),
	};
	struct msaa_resolve resolve;
	u32 chunk;

	msaa_resolve_init(&resolve, to_msaa_device(display->crtc.dev)->isa, layer->fb->image,
			  msaa_band(display), &request);
	for (chunk = 0; chunk < resolve.chunk_count; chunk++)
		msaa_execute_chunk(&resolve, chunk);
}

/* Gives a @row of the plane's visible part. Rows are asked for in order. */
static const void *msaa_plane_row(struct msaa_display *display, u32 row)
{
	const struct msaa_layer *layer = &display->picture.primary;
	struct msaa_image band = msaa_band(display);
	u32 y = layer->src_y + row;

	if (layer->fb->layout.kind == DRM_MSAA_LAYOUT_LINEAR)
		return msaa_image_pixel(&layer->fb->image, layer->src_x, y);
	if (!row || y % MSAA_TILE == 0)
		msaa_resolve_band(display, y);
	return msaa_image_pixel(&band, 0, y % MSAA_TILE);
}

static u32 msaa_channel_to_8_bits(u32 pixel, struct msaa_channel channel)
{
	u32 top = msaa_max_code(channel.bits), code = pixel >> channel.shift & top;

	return channel.bits == 8 ? code : DIV_ROUND_CLOSEST(code * U8_MAX, top);
}

static bool msaa_is_xrgb(const struct msaa_format *format)
{
	return format->bytes == 4 && format->channel[MSAA_RED].shift == 16;
}

/* Alpha is dropped: premultiplied colour over black stays as it is. */
static void msaa_convert_line(u32 *line, const void *pixels, const struct msaa_format *format,
			      u32 count)
{
	const struct msaa_channel *channel = format->channel;
	u32 x;

	if (msaa_is_xrgb(format)) {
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

/* Lines are asked for in order, starting from a black one. Their top bytes may be anything. */
static const u32 *msaa_primary_line(struct msaa_display *display, int y)
{
	const struct msaa_layer *layer = &display->picture.primary;
	u32 *line = display->rows->line, width = drm_rect_width(&layer->dst);
	const void *row;

	if (!layer->fb || y < layer->dst.y1 || y > layer->dst.y2)
		return line;
	if (y == layer->dst.y2)
		return memset32(line, 0, display->picture.width);

	row = msaa_plane_row(display, y - layer->dst.y1);
	if (width == display->picture.width && msaa_is_xrgb(layer->fb->layout.format))
		return row;
	msaa_convert_line(line + layer->dst.x1, row, layer->fb->layout.format, width);
	return line;
}

/* Alpha is premultiplied. */
static u32 msaa_blend(u32 over, u32 under)
{
	u32 through = U8_MAX - (over >> 24), result = 0, shift;

	for (shift = 0; shift < 24; shift += 8) {
		u32 behind = DIV_ROUND_CLOSEST((under >> shift & U8_MAX) * through, U8_MAX);

		result |= min_t(u32, (over >> shift & U8_MAX) + behind, U8_MAX) << shift;
	}
	return result;
}

static const u32 *msaa_screen_line(struct msaa_display *display, int y)
{
	const struct msaa_layer *cursor = &display->picture.cursor;
	const u32 *under = msaa_primary_line(display, y), *over;
	u32 *line = display->rows->line_with_cursor;
	int x;

	if (!cursor->fb || y < cursor->dst.y1 || y >= cursor->dst.y2)
		return under;
	over = (const u32 *)msaa_image_pixel(&cursor->fb->image, cursor->src_x,
					     cursor->src_y + y - cursor->dst.y1);
	memcpy(line, under, display->picture.width * sizeof(*line));
	for (x = cursor->dst.x1; x < cursor->dst.x2; x++)
		line[x] = msaa_blend(over[x - cursor->dst.x1], line[x]);
	return line;
}

static u64 msaa_mix(u64 sum, u64 pair)
{
	return rol64((sum ^ (pair | (u64)MSAA_BLACK << 32 | MSAA_BLACK)) * GOLDEN_RATIO_64, 31);
}

/*
 * Programs expect a frame's CRC within about a frame, in emulated guests too. The
 * kernel's checksums would need a copy without the top bytes, which takes too long.
 */
static u64 msaa_add_to_checksum(u64 sum, const u32 *pixels, u32 count)
{
	u64 pair;

	for (; count >= 2; count -= 2, pixels += 2) {
		memcpy(&pair, pixels, sizeof(pair));
		sum = msaa_mix(sum, pair);
	}
	return count ? msaa_mix(sum, *pixels) : sum;
}

/* Fills @copy, or if that is NULL, returns the sum of the lines. */
static u64 msaa_scan_out(struct msaa_display *display, const struct msaa_framebuffer *copy)
{
	const struct msaa_picture *picture = &display->picture;
	u64 sum = 0;
	u32 y;

	lockdep_assert_held(&display->lock);
	memset32(display->rows->line, 0, picture->width);
	for (y = 0; y < picture->height; y++) {
		const u32 *line = msaa_screen_line(display, y);

		if (copy)
			msaa_convert_line((u32 *)msaa_image_pixel(&copy->image, 0, y), line,
					  copy->layout.format, picture->width);
		else
			sum = msaa_add_to_checksum(sum, line, picture->width);
		if (y % MSAA_TILE == 0)
			cond_resched();
	}
	return sum;
}

u32 msaa_scanout_checksum(struct msaa_display *display)
{
	return hash_64(msaa_scan_out(display, NULL), 32);
}

/* @copy is linear, and of the mode's size. */
void msaa_scanout_copy(struct msaa_display *display, const struct msaa_framebuffer *copy)
{
	msaa_scan_out(display, copy);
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
