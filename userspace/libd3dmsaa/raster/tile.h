/* SPDX-License-Identifier: MIT */
/* Writing the tiles of an image while keeping their states true. */
#ifndef RASTER_TILE_H
#define RASTER_TILE_H

#include "texture/tile.h"
#include "util/box.h"

#define TILE_PLANE_BYTES (MSAA_TILE_PIXELS * MSAA_MAX_SAMPLE_BYTES)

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
