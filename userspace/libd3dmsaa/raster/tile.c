// SPDX-License-Identifier: MIT
#include "tile.h"

void repeat_value(u8 *dst, const u8 *value, size_t bytes, size_t count)
{
	size_t total = bytes * count;

	memcpy(dst, value, bytes);
	for (size_t filled = bytes; filled < total; filled *= 2)
		memcpy(dst + filled, dst, min(filled, total - filled));
}

/* Brings the tile at least to @state, without changing any sample's value. */
void tile_raise(const struct tile *tile, enum drm_msaa_tile_state state)
{
	enum drm_msaa_tile_state old = tile_state(tile);

	if (old >= state)
		return;
	if (old == DRM_MSAA_TILE_CLEARED)
		repeat_value(tile->planes, tile->record->value, tile->bytes, MSAA_TILE_PIXELS);
	for (u32 i = 1; state == DRM_MSAA_TILE_EXPANDED && i < tile->samples; i++)
		memcpy(tile->planes + i * tile->plane_bytes, tile->planes, tile->plane_bytes);
	tile_set_state(tile, state);
}
