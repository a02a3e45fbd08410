/* SPDX-License-Identifier: MIT */
/* Reading a texel for each lane, from rows or from tiles. */
#ifndef TEXTURE_LANES_FETCH_H
#define TEXTURE_LANES_FETCH_H

#include "texture/sampler.h"
#include "texture/tile.h"
#include "unpack.h"

static __always_inline vint gather_sized(const u8 *base, vint offsets, size_t bytes)
{
	vint words = {};

#pragma GCC unroll 16
	for_each_lane(lane) {
		u32 word = 0;

		memcpy(&word, base + (u32)offsets[lane], bytes);
		words[lane] = (s32)word;
	}
	return words;
}

/* With no @texel, no bit is set. */
static __always_inline void fetch_lane(struct words *words, u32 lane, const u8 *texel, size_t bytes)
{
	struct pixel pixel = {};

	if (texel)
		memcpy(&pixel, texel, bytes);
	for (u32 i = 0; i < DIV_ROUND_UP(bytes, 4); i++)
		words->word[i][lane] = (s32)pixel.word[i];
}

static __always_inline void fetch_from_rows(struct words *words, const struct texel_grid *level,
					    const vint place[3], size_t bytes)
{
	vuint offsets = (vuint)place[2] * (u32)level->layer_stride +
			(vuint)place[1] * level->pitch + (vuint)place[0] * (u32)bytes;

	for (size_t i = 0; i < DIV_ROUND_UP(bytes, 4); i++)
		words->word[i] = gather_sized(level->base + 4 * i, (vint)offsets, min(bytes, 4));
}

/* For a level whose offsets do not fit in a lane. */
static inline void fetch_from_far(struct words *words, const struct texel_grid *level,
				  const vint place[3], size_t bytes)
{
	for_each_lane(lane)
		fetch_lane(words, lane,
			   level->base + place[2][lane] * level->layer_stride +
				   (size_t)place[1][lane] * level->pitch + place[0][lane] * bytes,
			   bytes);
}

/* All lanes read one @sample of one tile. */
static __always_inline void fetch_from_tile(struct words *words, const struct tile *tile,
					    const vint place[3], u32 sample, size_t bytes)
{
	const u8 *first = tile_value(tile, sample, 0, 0);
	vint offsets = (place[1] & (MSAA_TILE - 1)) * (s32)tile->pitch +
		       (place[0] & (MSAA_TILE - 1)) * (s32)bytes;

	if (!first)
		return;
	if (tile_is_record(tile, first))
		offsets = splat(0);
	for (size_t i = 0; i < DIV_ROUND_UP(bytes, 4); i++)
		words->word[i] = gather_sized(first + 4 * i, offsets, min(bytes, 4));
}

static __always_inline struct tile tile_of_lane(const struct msaa_image *first, const vint place[3],
						u32 lane)
{
	const struct msaa_image image = image_after(first, place[2][lane]);

	return tile_at(&image, place[0][lane], place[1][lane]);
}

/* Neighbours mostly share their tile, so it is looked up only when it changes. */
static __always_inline void fetch_from_tiles(struct words *words, const struct msaa_image *first,
					     const vint place[3], vint sample, size_t bytes)
{
	const u32 side = MSAA_MAX_EXTENT / MSAA_TILE;
	vuint numbers = ((vuint)place[2] * side + (vuint)place[1] / MSAA_TILE) * side +
			(vuint)place[0] / MSAA_TILE;
	struct tile tile = tile_of_lane(first, place, 0);

	if (!any((vint)(numbers ^ numbers[0]) | (sample ^ sample[0]))) {
		fetch_from_tile(words, &tile, place, sample[0], bytes);
		return;
	}
	for_each_lane(lane) {
		if (lane && numbers[lane] != numbers[lane - 1])
			tile = tile_of_lane(first, place, lane);
		fetch_lane(words, lane,
			   tile_value(&tile, sample[lane], place[0][lane], place[1][lane]), bytes);
	}
}

static __always_inline void fetch_sized(struct words *words, const struct texel_grid *level,
					const vint place[3], vint sample, size_t bytes)
{
	if (level->image.layout)
		fetch_from_tiles(words, &level->image, place, sample, bytes);
	else if (level->layer_stride * level->size[2] > UINT32_MAX)
		fetch_from_far(words, level, place, bytes);
	else
		fetch_from_rows(words, level, place, bytes);
}

/* Every lane's texel and sample must exist. Unmapped ones have no bits set. */
static inline void fetch_words(struct words *words, const struct texel_grid *level,
			       const vint place[3], vint sample, u32 bytes)
{
#pragma GCC unroll 4
	for (u32 i = 0; i < MAX_WORDS; i++)
		words->word[i] = splat(0);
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
	else if (bytes == 12)
		fetch_sized(words, level, place, sample, 12);
	else
		fetch_sized(words, level, place, sample, 3);
}

#endif
