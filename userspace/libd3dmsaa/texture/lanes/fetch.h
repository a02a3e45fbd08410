/* SPDX-License-Identifier: MIT */
/* Reading a texel for each lane, from rows or from tiles. */
#ifndef TEXTURE_LANES_FETCH_H
#define TEXTURE_LANES_FETCH_H

#include "texture/sampler.h"
#include "texture/tile.h"
#include "unpack.h"

static __always_inline void fetch_lane(struct words *words, u32 lane, const u8 *texel, size_t bytes)
{
	struct pixel pixel = {};

	memcpy(&pixel, texel, bytes);
	for (u32 i = 0; i < DIV_ROUND_UP(bytes, 4); i++)
		words->word[i][lane] = (s32)pixel.word[i];
}

static __always_inline void fetch_from_rows(struct words *words, const struct texel_grid *level,
					    const vint place[3], size_t bytes)
{
	vint offsets = place[1] * (s32)(level->pitch / 4);

	for_each_lane(lane)
		fetch_lane(words, lane,
			   level->base + place[2][lane] * level->layer_stride +
				   (size_t)offsets[lane] * 4 + place[0][lane] * bytes,
			   bytes);
}

/* Neighbours mostly share their tile, so it is looked up only when it changes. */
static __always_inline void fetch_from_tiles(struct words *words, const struct msaa_image *first,
					     const vint place[3], vint sample, size_t bytes)
{
	const u32 side = MSAA_MAX_EXTENT / MSAA_TILE;
	vuint numbers = ((vuint)place[2] * side + (vuint)place[1] / MSAA_TILE) * side +
			(vuint)place[0] / MSAA_TILE;
	struct tile tile = {};

	for_each_lane(lane) {
		u32 x = place[0][lane], y = place[1][lane];
		const u8 *texel;

		if (!lane || numbers[lane] != numbers[lane - 1]) {
			const struct msaa_image image = image_after(first, place[2][lane]);

			tile = tile_at(&image, x, y);
		}
		texel = tile_value(&tile, sample[lane], x, y);
		if (texel)
			fetch_lane(words, lane, texel, bytes);
	}
}

static __always_inline void fetch_sized(struct words *words, const struct texel_grid *level,
					const vint place[3], vint sample, size_t bytes)
{
	if (level->image.layout)
		fetch_from_tiles(words, &level->image, place, sample, bytes);
	else
		fetch_from_rows(words, level, place, bytes);
}

/* Every lane's texel and sample must exist. @words start as 0, which unmapped texels stay. */
static inline void fetch_words(struct words *words, const struct texel_grid *level,
			       const vint place[3], vint sample, u32 bytes)
{
	if (bytes == 4)
		fetch_sized(words, level, place, sample, 4);
	else if (bytes == 2)
		fetch_sized(words, level, place, sample, 2);
	else if (bytes == 1)
		fetch_sized(words, level, place, sample, 1);
	else if (bytes == 8)
		fetch_sized(words, level, place, sample, 8);
	else if (bytes == 16)
		fetch_sized(words, level, place, sample, 16);
	else
		fetch_sized(words, level, place, sample, bytes);
}

#endif
