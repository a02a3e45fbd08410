/* SPDX-License-Identifier: MIT */
/* Writing the tiles of an image while keeping their states true. */
#ifndef RASTER_TILE_H
#define RASTER_TILE_H

#include "util/box.h"

#define TILE_PLANE_BYTES (MSAA_TILE_PIXELS * MSAA_MAX_SAMPLE_BYTES)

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
static inline struct tile tile_at(const struct msaa_image *image, u32 x, u32 y)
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

static inline void tile_set_state(const struct tile *tile, enum drm_msaa_tile_state state)
{
	if (tile->record)
		tile->record->state = state;
}

/* How many planes a write to every sample has to reach, in a tile that is not cleared. */
static inline u32 tile_live_planes(const struct tile *tile)
{
	return tile_state(tile) == DRM_MSAA_TILE_EXPANDED ? tile->samples : 1;
}

static inline u8 *tile_sample(const struct tile *tile, u32 plane, u32 x, u32 y)
{
	return tile->planes + plane * tile->plane_bytes + y % MSAA_TILE * tile->pitch +
	       (size_t)(x % MSAA_TILE) * tile->bytes;
}

/* Whether @part, which lies in one tile, is all that the image has of that tile. */
static inline bool tile_is_covered(const struct msaa_image *image, const struct msaa_box *part)
{
	struct msaa_box whole = box_of_layout(image->layout);

	whole = msaa_box_in_tile(&whole, part->left / MSAA_TILE, part->top / MSAA_TILE);
	return box_contains(part, &whole);
}

void repeat_value(u8 *dst, const u8 *value, size_t bytes, size_t count);
void tile_raise(const struct tile *tile, enum drm_msaa_tile_state state);

#endif
