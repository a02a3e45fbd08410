/* SPDX-License-Identifier: MIT */
/* Finding the samples of an image, in any layout. */
#ifndef TEXTURE_TILE_H
#define TEXTURE_TILE_H

#include "engine/layout.h"

/* One tile of any layout. In a linear image it ends where the image does. */
struct tile {
	/* NULL if the tile is unmapped. */
	u8 *planes;
	/* NULL if the layout has no states, so that every tile is expanded. */
	struct msaa_tile_record *record;
	size_t pitch;
	size_t plane_bytes;
	u32 bytes;
	u32 samples;
};

/* The tile that holds pixel (@x, @y). */
static __always_inline struct tile tile_at(const struct msaa_image *image, u32 x, u32 y)
{
	const struct msaa_layout *layout = image->layout;
	u32 column = x / MSAA_TILE, row = y / MSAA_TILE;
	struct tile tile = {
		.pitch = (size_t)MSAA_TILE * layout->format->bytes,
		.plane_bytes = msaa_plane_bytes(layout),
		.bytes = layout->format->bytes,
		.samples = layout->desc.samples,
	};

	if (layout->kind == DRM_MSAA_LAYOUT_LINEAR) {
		tile.planes = msaa_image_pixel(image, column * MSAA_TILE, row * MSAA_TILE);
		tile.pitch = layout->pitch;
	} else if (layout->kind == DRM_MSAA_LAYOUT_POOLED) {
		tile.planes = msaa_image_pooled_tile(image, column, row);
	} else {
		tile.planes = msaa_image_tile(image, column, row);
		tile.record = msaa_image_record(image, column, row);
	}
	return tile;
}

static inline enum drm_msaa_tile_state tile_state(const struct tile *tile)
{
	u32 state = tile->record ? tile->record->state : DRM_MSAA_TILE_EXPANDED;

	return min(state, (u32)DRM_MSAA_TILE_EXPANDED);
}

static inline u8 *tile_sample(const struct tile *tile, u32 plane, u32 x, u32 y)
{
	return tile->planes + plane * tile->plane_bytes + y % MSAA_TILE * tile->pitch +
	       (size_t)(x % MSAA_TILE) * tile->bytes;
}

/* Where a sample's value is to be read, whatever the state. NULL if the tile is unmapped. */
static inline const u8 *tile_value(const struct tile *tile, u32 sample, u32 x, u32 y)
{
	enum drm_msaa_tile_state state = tile_state(tile);

	if (!tile->planes)
		return NULL;
	if (state == DRM_MSAA_TILE_CLEARED)
		return tile->record->value;
	return tile_sample(tile, state == DRM_MSAA_TILE_EXPANDED ? sample : 0, x, y);
}

/* Whether tile_value() found the tile cleared. Others can write the state, so it is not read again.
 */
static inline bool tile_is_record(const struct tile *tile, const u8 *value)
{
	return tile->record && value == tile->record->value;
}

/* The slice that comes @layers after @image. */
static inline struct msaa_image image_after(const struct msaa_image *image, u32 layers)
{
	struct msaa_image slice = *image;

	slice.base += layers * image->layout->layer_stride;
	return slice;
}

#endif
