/* SPDX-License-Identifier: MIT */
/*
 * Brings a bin's samples into the cache while the bin before it is drawn. It goes a little at
 * a time: a burst would stall as the drawing itself does, and a bin with few triangles
 * fetches little that may not be needed.
 */
#ifndef RASTER_LOOKAHEAD_H
#define RASTER_LOOKAHEAD_H

#include "raster.h"
#include "tile.h"

#define LOOKAHEAD_RUNS 8
/* For each part of a tile that is drawn. */
#define LOOKAHEAD_BYTES 1024

struct lookahead {
	u32 count;
	struct byte_run {
		const u8 *start;
		size_t bytes;
	} runs[LOOKAHEAD_RUNS];
};

/* Only tiled images have rows of tiles that are runs of memory. */
static inline void lookahead_add(struct lookahead *ahead, const struct msaa_image *image,
				 struct msaa_box box)
{
	struct msaa_box whole;

	if (!image->layout || image->layout->kind != DRM_MSAA_LAYOUT_TILED_16X16)
		return;
	whole = box_of_layout(image->layout);
	box = box_intersect(&box, &whole);
	if (box_is_empty(&box))
		return;
	for (u32 y = box.top; y < box.bottom && ahead->count < LOOKAHEAD_RUNS; y += MSAA_TILE)
		ahead->runs[ahead->count++] = (struct byte_run){
			msaa_image_tile(image, box.left / MSAA_TILE, y / MSAA_TILE),
			msaa_tile_count(box_width(&box)) * msaa_tile_bytes(image->layout),
		};
}

static __always_inline void look_ahead(struct lookahead *ahead)
{
	struct byte_run *run;

	if (!ahead->count)
		return;
	run = &ahead->runs[ahead->count - 1];
	if (run->bytes >= LOOKAHEAD_BYTES) {
		run->bytes -= LOOKAHEAD_BYTES;
#pragma GCC unroll 16
		for (u32 i = 0; i < LOOKAHEAD_BYTES; i += MSAA_CACHE_LINE)
			__builtin_prefetch(run->start + i, 0, 2);
		run->start += LOOKAHEAD_BYTES;
	}
	ahead->count -= run->bytes < LOOKAHEAD_BYTES;
}

/* In plain rows a part is a line of each, and those have time to arrive while it is shaded. */
static __always_inline void fetch_rows(const struct msaa_image *image, const struct msaa_box *part)
{
	if (!image->layout || image->layout->kind != DRM_MSAA_LAYOUT_LINEAR)
		return;
	for (u32 y = part->top; y < part->bottom; y++)
		__builtin_prefetch(msaa_image_pixel(image, part->left, y), 1);
}

#endif
