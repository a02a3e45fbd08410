// SPDX-License-Identifier: MIT
/*
 * A pass over a frame loads the texels under its pixels, or at a fixed offset from them.
 * Its vectors then ask for blocks of two rows, which are read whole.
 */
#include "blocks.h"
#include "texture/tile.h"

#define BLOCK_WIDTH (LANES / 2)
#define MAX_TEXEL_BYTES 8
/* So many vectors cross a tile. */
#define STRIP_VECTORS (MSAA_TILE / BLOCK_WIDTH)

/* Each lane has two words. */
typedef u64 vpairs __lanes(u32);

/* Texels that lie in rows: a level's layer, or one sample of a tile. */
struct window {
	const u8 *first;
	size_t pitch;
	/* Like the pitch, 0 if all texels are one. */
	size_t step;
	/* How far on the next tile has the same texel. */
	size_t ahead;
	/* As the operands count, without the offset. */
	u32 left, top, columns, rows;
	s32 detail, layer;
};

/* @same is room for a tile's row. */
static void narrow_to_tile(struct window *window, const struct msaa_image *image, u32 x, u32 y,
			   u32 sample, u8 *same)
{
	const struct tile tile = tile_at(image, x, y);
	const u8 *first = tile_value(&tile, sample, 0, 0);

	window->left = x & -MSAA_TILE;
	window->top = y & -MSAA_TILE;
	window->columns = min(window->columns - window->left, MSAA_TILE);
	window->rows = min(window->rows - window->top, MSAA_TILE);
	if (first && !tile_is_record(&tile, first)) {
		window->first = first;
		window->pitch = tile.pitch;
		window->ahead = tile.plane_bytes * tile.samples;
		return;
	}
	for (size_t i = 0; i < MSAA_TILE * tile.bytes; i += sizeof(u32))
		memcpy(same + i, first ? first + (i & (tile.bytes - 1)) : (const u8[sizeof(u32)]){},
		       sizeof(u32));
	window->pitch = window->step = 0;
}

/* The window round the first lane of a vector. It is empty if that is out of range. */
static struct window open_window(const struct sampler *sampler,
				 const struct sample_request *request, u32 index, u8 *same)
{
	const s8 *offset = request->mode.offset;
	u32 x = (u32)integer_operand(request, SAMPLE_X, index)[0] + offset[0];
	u32 y = (u32)integer_operand(request, SAMPLE_Y, index)[0] + offset[1];
	struct window window = {
		.first = same,
		.step = sampler->format.bytes,
		.detail = integer_operand(request, SAMPLE_DETAIL, index)[0],
		.layer = sampler->layered ? integer_operand(request, SAMPLE_LAYER, index)[0] : 0,
	};
	u32 sample = request->mode.kind == SAMPLE_LOAD_SAMPLE ? window.detail : 0;
	u32 number = request->mode.kind == SAMPLE_LOAD ? window.detail : 0;
	const struct texel_grid *level;

	if (number >= sampler->level_count || number < first_level(sampler))
		return window;
	level = &sampler->levels[number];
	if (x >= level->size[0] || y >= level->size[1] || (u32)window.layer >= level->size[2] ||
	    sample >= sample_count(sampler))
		return window;

	window.columns = level->size[0];
	window.rows = level->size[1];
	if (level->image.layout) {
		const struct msaa_image image = image_after(&level->image, window.layer);

		narrow_to_tile(&window, &image, x, y, sample, same);
	} else {
		window.first = level->base + window.layer * level->layer_stride;
		window.pitch = level->pitch;
	}
	window.left -= offset[0];
	window.top -= offset[1];
	return window;
}

/* A vector's worth of the texels from @corner on, in the order of quads. */
static __always_inline vint read_quads(const u8 *corner, size_t pitch, size_t bytes, size_t part)
{
	const size_t per_row = 2 * bytes / sizeof(u64);
	vpairs pairs = {};

#pragma GCC unroll 8
	for (size_t i = 0; i < LANES / 2; i++) {
		size_t place = part * LANES / 2 + i, quad = place / per_row / 2;
		u64 pair;

		memcpy(&pair,
		       corner + place / per_row % 2 * pitch +
			       (quad * per_row + place % per_row) * sizeof(pair),
		       sizeof(pair));
		pairs[i] = pair;
	}
	return (vint)pairs;
}

/* The even words of two vectors, or the @odd ones. */
static __always_inline vint alternate_words(vint first, vint second, u32 odd)
{
#ifdef __clang__
	for_each_lane(lane)
		first[lane] = (2 * lane < LANES ? first : second)[2 * lane % LANES + odd];
	return first;
#else
	return __builtin_shuffle(first, second, lane_numbers() * 2 + (s32)odd);
#endif
}

static __always_inline void read_block(struct texels *texels, u32 index, const u8 *corner,
				       size_t pitch, size_t bytes)
{
	vint first = read_quads(corner, pitch, bytes, 0), second;

	if (bytes == 4) {
		texels->word[0][index] = first;
		return;
	}
	second = read_quads(corner, pitch, bytes, 1);
	texels->word[0][index] = alternate_words(first, second, 0);
	texels->word[1][index] = alternate_words(first, second, 1);
}

/* A request's operands, and what is fixed where its loop is compiled. */
struct places {
	const vuint *x, *y;
	const vint *detail, *layer;
	size_t bytes;
};

/* Whether @vectors vectors from @index on are blocks side by side, within the window. */
static __always_inline bool are_blocks(const struct places *places, const struct window *window,
				       u32 index, u32 vectors)
{
	const vuint lanes = (vuint)lane_numbers();
	u32 x = places->x[index][0], y = places->y[index][0];
	const vuint xs = x + lanes / 4 * 2 + lanes % 2, ys = y + lanes / 2 % 2;
	vint odd = {};

	if ((u64)(x - window->left) + (u64)vectors * BLOCK_WIDTH > window->columns ||
	    (u64)(y - window->top) + 2 > window->rows)
		return false;
#pragma GCC unroll 8
	for (u32 i = 0; i < vectors; i++) {
		odd |= (vint)(places->x[index + i] ^ (xs + i * BLOCK_WIDTH)) |
		       (vint)(places->y[index + i] ^ ys) |
		       (places->detail[index + i] ^ window->detail);
		if (places->layer)
			odd |= places->layer[index + i] ^ window->layer;
	}
	return !any(odd);
}

/* Reads @vectors vectors at a time for as long as it can. Returns where it stopped. */
static __always_inline u32 read_blocks(struct texels *restrict texels, const struct places *places,
				       const struct window *window, u32 index, u32 count,
				       u32 vectors)
{
	for (; index + vectors <= count && are_blocks(places, window, index, vectors);
	     index += vectors) {
		const u8 *corner = window->first +
				   (places->y[index][0] - window->top) * window->pitch +
				   (places->x[index][0] - window->left) * window->step;

		for (size_t at = 0; vectors > 1 && at < 2 * MSAA_TILE * places->bytes;
		     at += MSAA_CACHE_LINE)
			__builtin_prefetch(corner + window->ahead + at);
#pragma GCC unroll 8
		for (u32 i = 0; i < vectors; i++)
			read_block(texels, index + i, corner + i * BLOCK_WIDTH * places->bytes,
				   window->pitch, places->bytes);
	}
	return index;
}

static __always_inline u64 fetch_sized(struct texels *texels, const struct sampler *sampler,
				       const struct sample_request *request, size_t bytes)
{
	const struct places places = {
		request->coordinates[SAMPLE_X],
		request->coordinates[SAMPLE_Y],
		request->coordinates[SAMPLE_DETAIL],
		sampler->layered ? request->coordinates[SAMPLE_LAYER] : NULL,
		bytes,
	};
	u8 same[MSAA_TILE * MAX_TEXEL_BYTES];
	u32 count = vector_count(request);
	u64 missed = 0;

	for (u32 index = 0; index < count;) {
		struct window window;
		u32 first = index;

		/* Scattered loads mostly show by their second lane, and then need no window. */
		if (places.x[index][1] != places.x[index][0] + 1) {
			missed |= BIT_ULL(index++);
			continue;
		}
		window = open_window(sampler, request, index, same);
		index = read_blocks(texels, &places, &window, index, count, STRIP_VECTORS);
		index = read_blocks(texels, &places, &window, index, count, 1);
		if (index == first)
			missed |= BIT_ULL(index++);
	}
	return missed;
}

u64 ISA_NAME(fetch_blocks)(struct texels *texels, const struct sampler *sampler,
			   const struct sample_request *request)
{
	if (sampler->shape == TEXTURE_2D && sampler->format.bytes == 4)
		return fetch_sized(texels, sampler, request, 4);
	if (sampler->shape == TEXTURE_2D && sampler->format.bytes == 8)
		return fetch_sized(texels, sampler, request, 8);
	return ~0ULL;
}
