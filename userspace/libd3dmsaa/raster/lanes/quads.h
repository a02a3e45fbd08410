/* SPDX-License-Identifier: MIT */
/* Between the rows of a tile and the lanes of a program, which has its pixels in quads. */
#ifndef RASTER_QUADS_H
#define RASTER_QUADS_H

#include "fragments.h"
#include "words.h"

#define QUAD_PIXELS 4
#define VECTOR_QUADS (LANES / QUAD_PIXELS)
#define QUADS_ACROSS (MSAA_TILE / 2)

_Static_assert(QUADS_ACROSS == 8, "a row of quads is a byte");

/* Some of a tile's quads, which follow each other in the lanes. */
struct quads {
	/* A bit for each, in reading order. No row has a gap, so a span's lanes lie together. */
	u64 set;
	u32 first_lane;
	/* For each row, where in the batch its column 0 would be, plus QUADS_ACROSS. */
	u8 row_starts[QUADS_ACROSS];
};

static __always_inline u32 quad_lanes(u64 set)
{
	return __builtin_popcountll(set) * QUAD_PIXELS;
}

static __always_inline u32 first_pixel_of_quad(u32 quad)
{
	return quad / QUADS_ACROSS * 2 * MSAA_TILE + quad % QUADS_ACROSS * 2;
}

/* A bit for each two lanes, unless both are 0. */
static __always_inline u32 live_pairs(vint masks)
{
#if defined(ISA_avx512)
	return _mm512_test_epi64_mask((vnative)masks, (vnative)masks);
#elif defined(ISA_avx2)
	return _mm256_movemask_pd((__m256d)_mm256_cmpgt_epi64((vnative)masks, (vnative){}));
#else
	return ((masks[0] | masks[1]) != 0) | ((masks[2] | masks[3]) != 0) << 1;
#endif
}

#define EACH_BYTE 0x0101010101010101ULL

/* In each byte, sets the bits above the lowest; or those below the highest. */
static __always_inline u64 smear_bytes(u64 set, bool up)
{
#pragma GCC unroll 3
	for (u32 step = 1; step < QUADS_ACROSS; step *= 2) {
		u64 staying = (0xff >> step) * EACH_BYTE;

		set |= up ? (set & staying) << step : set >> step & staying;
	}
	return set;
}

static __always_inline u64 close_gaps(u64 set)
{
	return smear_bytes(set, true) & smear_bytes(set, false);
}

static __always_inline u64 count_in_bytes(u64 set)
{
	set -= set >> 1 & 0x55 * EACH_BYTE;
	set = (set & 0x33 * EACH_BYTE) + (set >> 2 & 0x33 * EACH_BYTE);
	return (set + (set >> 4)) & 0x0f * EACH_BYTE;
}

static __always_inline void place_quads(struct quads *quads, u64 set, u32 first_lane)
{
	u64 before = ((count_in_bytes(set) << 8) + first_lane / QUAD_PIXELS) * EACH_BYTE;
	u64 starts = before + count_in_bytes(smear_bytes(set, true));

	quads->set = set;
	quads->first_lane = first_lane;
	memcpy(quads->row_starts, &starts, sizeof(starts));
}

static __always_inline u64 quads_of_span(u32 span, vint masks)
{
	const u32 across = MSAA_TILE / LANES;

	return (u64)live_pairs(masks)
	       << (span / (2 * across) * QUADS_ACROSS + span % across * (LANES / 2));
}

static __always_inline u64 find_quads(const struct fragments *fragments)
{
	u64 set = 0;

	for_each_bit(span, fragments->spans)
		set |= quads_of_span(span, fragments->masks[span]);
	return set;
}

static __always_inline vfloat join_quads(const float *const quads[VECTOR_QUADS])
{
#if defined(ISA_avx512)
	return _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu2_m128(quads[1], quads[0])),
				  _mm256_loadu2_m128(quads[3], quads[2]), 1);
#elif defined(ISA_avx2)
	return _mm256_loadu2_m128(quads[1], quads[0]);
#else
	return (vfloat)load_vector((const u8 *)quads[0]);
#endif
}

/* clang-format off */
#define QUAD_AT(x, y) { { x, (x) + 1, x, (x) + 1 }, { y, y, (y) + 1, (y) + 1 } }
#define QUAD_ROW(y) QUAD_AT(0, y), QUAD_AT(2, y), QUAD_AT(4, y), QUAD_AT(6, y), \
		    QUAD_AT(8, y), QUAD_AT(10, y), QUAD_AT(12, y), QUAD_AT(14, y)
/* clang-format on */

/* Takes a vector's quads from those @left of @all. If they run out, the last fills the vector. */
static __always_inline struct span_position take_quads(u64 *left, u64 all)
{
	static const float places[][2][QUAD_PIXELS] = { QUAD_ROW(0),  QUAD_ROW(2), QUAD_ROW(4),
							QUAD_ROW(6),  QUAD_ROW(8), QUAD_ROW(10),
							QUAD_ROW(12), QUAD_ROW(14) };
	const u64 last = BIT_ULL(63 - __builtin_clzll(all));
	const float *x[VECTOR_QUADS], *y[VECTOR_QUADS];

#pragma GCC unroll 4
	for (u32 i = 0; i < VECTOR_QUADS; i++) {
		u32 quad = __builtin_ctzll(i ? *left | last : *left);

		x[i] = places[quad][0];
		y[i] = places[quad][1];
		*left &= *left - 1;
	}
	return (struct span_position){ join_quads(x), join_quads(y) };
}

/* A value for each lane of a batch, with room for the spans that reach past either end. */
struct padded_lanes {
	vint before[2];
	vint vectors[BATCH_LANES / LANES];
	vint after[2];
};

/* Where in a struct padded_lanes a span starts that has some of the @quads. */
static __always_inline size_t span_offset(const struct quads *quads, size_t span)
{
	const size_t across = MSAA_TILE / LANES;
	size_t lane = (size_t)quads->row_starts[span / (2 * across)] * QUAD_PIXELS +
		      span % across * 2 * LANES + span / across % 2 * 2;

	return offsetof(struct padded_lanes, vectors) +
	       (lane - QUADS_ACROSS * QUAD_PIXELS) * sizeof(u32);
}

/* Pixels that are in none of the quads get anything. */
static __always_inline vint span_from(const struct padded_lanes *lanes, size_t offset)
{
	vint first = load_vector((const u8 *)lanes + offset);
	vint second = load_vector((const u8 *)lanes + offset + sizeof(vint));

#if defined(ISA_avx512)
	return (vint)_mm512_permutex2var_epi64(
		(vnative)first, (vnative){ 0, 2, 4, 6, 8, 10, 12, 14 }, (vnative)second);
#elif defined(ISA_avx2)
	return (vint)_mm256_permute4x64_epi64(
		_mm256_unpacklo_epi64((vnative)first, (vnative)second), 0xd8);
#else
	return (vint){ first[0], first[1], second[0], second[1] };
#endif
}

#endif
