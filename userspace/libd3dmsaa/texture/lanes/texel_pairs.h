/* SPDX-License-Identifier: MIT */
/* Bilinear filtering of four-byte texels, with 8-bit and 16-bit multiplications. */
#ifndef TEXTURE_LANES_TEXEL_PAIRS_H
#define TEXTURE_LANES_TEXEL_PAIRS_H

#include "corners.h"

/* The four texels of each lane. */
struct texel_square {
	/* Of the left one in the upper row and in the lower. */
	vint offsets[2];
	/* In the bytes of both halves, the upper row's weight and the lower one's. */
	vint of_rows;
	/* In the halves, the left column's and the right one's. */
	vint of_columns;
	const u8 *base;
	/* Of the right ones, unless they are known to be adjacent. */
	vint right_offsets[2];
};

/* WHOLE does not fit a byte, so an upper row with all the weight is read twice, for half each. */
static __always_inline void place_square(struct texel_square *square, const u8 *base, vint upper,
					 vint to_lower, vint of_right, vint of_lower)
{
	vint level = opaque(of_lower == 0);

	square->base = base;
	square->offsets[0] = upper;
	square->offsets[1] = (vint)((vuint)upper + (vuint)(to_lower & ~level));
	square->of_rows =
		(vint)((vuint)(of_lower | (level & WHOLE / 2)) * (vuint)opaque(splat(0xff00ff)) +
		       0x1000100);
	square->of_columns = (WHOLE - of_right) | of_right << 16;
}

#if defined(ISA_avx512) || defined(ISA_avx2)

/* Lanes @a and @a + 1 of @offsets, then @b and @b + 1. Loads that broadcast need no shuffle. */
static __always_inline __m256i load_four_pairs(const u8 *base, const u32 *offsets, u32 a, u32 b)
{
	const u32 lanes[] = { a, a + 1, b, b + 1 };
	__m256d pairs[4];

#pragma GCC unroll 4
	for (u32 i = 0; i < 4; i++) {
		double pair;

		memcpy(&pair, base + offsets[lanes[i]], sizeof(pair));
		pairs[i] = _mm256_set1_pd(pair);
	}
	return (__m256i)_mm256_blend_pd(_mm256_blend_pd(pairs[0], pairs[1], 2),
					_mm256_blend_pd(pairs[2], pairs[3], 8), 12);
}

static __always_inline __m256i load_eight(const u8 *base, const u32 *offsets)
{
	__m256 texels[8];

#pragma GCC unroll 8
	for (u32 i = 0; i < 8; i++) {
		float texel;

		memcpy(&texel, base + offsets[i], sizeof(texel));
		texels[i] = _mm256_set1_ps(texel);
	}
	return (__m256i)_mm256_blend_ps(
		_mm256_blend_ps(_mm256_blend_ps(texels[0], texels[1], 0x02),
				_mm256_blend_ps(texels[2], texels[3], 0x08), 0x0c),
		_mm256_blend_ps(_mm256_blend_ps(texels[4], texels[5], 0x20),
				_mm256_blend_ps(texels[6], texels[7], 0x80), 0xc0),
		0xf0);
}

#ifdef ISA_avx512
#define load_texels(base, offsets)                                            \
	_mm512_inserti32x8(_mm512_castsi256_si512(load_eight(base, offsets)), \
			   load_eight(base, (offsets) + 8), 1)
#define load_pairs(base, offsets, first)                                                \
	_mm512_inserti32x8(_mm512_castsi256_si512(                                      \
				   load_four_pairs(base, offsets, first, (first) + 4)), \
			   load_four_pairs(base, offsets, (first) + 8, (first) + 12), 1)
#else
#define load_texels load_eight
#define load_pairs(base, offsets, first) load_four_pairs(base, offsets, first, (first) + 4)
#endif

/* The left and right texels of a row: for the first two lanes of each quad, then the others. */
static __always_inline void fetch_pairs(const struct texel_square *square, u32 row, bool adjacent,
					vnative pairs[2])
{
	if (adjacent) {
		pairs[0] = load_pairs(square->base, (const u32 *)&square->offsets[row], 0);
		pairs[1] = load_pairs(square->base, (const u32 *)&square->offsets[row], 2);
	} else {
		vnative left = load_texels(square->base, (const u32 *)&square->offsets[row]);
		vnative right = load_texels(square->base, (const u32 *)&square->right_offsets[row]);

		pairs[0] = NATIVE(unpacklo_epi32)(left, right);
		pairs[1] = NATIVE(unpackhi_epi32)(left, right);
	}
}

/* Four texels become four words, each with one byte of them all, less 128. */
static __always_inline vnative sort_bytes(vnative texels)
{
	vint order = 0x0c080400 + (lane_numbers() & 3) * 0x01010101;

	return NATIVE(shuffle_epi8)(texels, (vnative)order) ^ (vnative)splat(0x80808080);
}

/*
 * Sums each byte of the four texels, with weights that make WHOLE * WHOLE. If @adjacent,
 * no lane has an edge between its columns.
 */
static __always_inline void weigh_square(const struct texel_square *square, bool adjacent,
					 vint sums[MSAA_CHANNELS])
{
	vnative upper[2], lower[2], two_bytes[2][2];

	fetch_pairs(square, 0, adjacent, upper);
	fetch_pairs(square, 1, adjacent, lower);
#pragma GCC unroll 2
	for (u32 i = 0; i < 2; i++) {
		two_bytes[0][i] = NATIVE(unpacklo_epi8)(sort_bytes(upper[i]), sort_bytes(lower[i]));
		two_bytes[1][i] = NATIVE(unpackhi_epi8)(sort_bytes(upper[i]), sort_bytes(lower[i]));
	}
	for_each_channel(i) {
		const vnative *both = two_bytes[i / 2];
		vnative corners = i % 2 ? NATIVE(unpackhi_epi64)(both[0], both[1]) :
					  NATIVE(unpacklo_epi64)(both[0], both[1]);
		vnative columns = NATIVE(maddubs_epi16)((vnative)square->of_rows, corners);

		sums[i] = (vint)NATIVE(madd_epi16)(columns, (vnative)square->of_columns) +
			  128 * WHOLE * WHOLE;
	}
}

#else

/* Two bytes of the left texel, and then the same two of the right. */
static __always_inline void fetch_pairs(const struct texel_square *square, u32 row, bool adjacent,
					vhalves pairs[2])
{
	vint left = gather_sized(square->base, square->offsets[row], 4);
	vint right = adjacent ? gather_sized(square->base + 4, square->offsets[row], 4) :
				gather_sized(square->base, square->right_offsets[row], 4);

	pairs[0] = (vhalves)((left & 0xffff) | shift_up(right, 16));
	pairs[1] = (vhalves)(shift_down(left, 16) | (right & ~0xffff));
}

static __always_inline vhalves byte_of(vhalves halves, u32 byte)
{
	return byte ? halves >> 8 : halves & 0xff;
}

static __always_inline void weigh_square(const struct texel_square *square, bool adjacent,
					 vint sums[MSAA_CHANNELS])
{
	vhalves upper[2], lower[2], of_rows = (vhalves)square->of_rows;

	fetch_pairs(square, 0, adjacent, upper);
	fetch_pairs(square, 1, adjacent, lower);
	for_each_channel(i) {
		vint columns = (vint)(byte_of(upper[i / 2], i % 2) * byte_of(of_rows, 0) +
				      byte_of(lower[i / 2], i % 2) * byte_of(of_rows, 1));

		sums[i] = (columns & 0xffff) * (square->of_columns & 0xffff) +
			  shift_down(columns, 16) * (square->of_columns >> 16);
	}
}

#endif

#endif
