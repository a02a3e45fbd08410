/* SPDX-License-Identifier: MIT */
/* Bilinear filtering of four-byte texels, with 16-bit multiplications. */
#ifndef TEXTURE_LANES_TEXEL_PAIRS_H
#define TEXTURE_LANES_TEXEL_PAIRS_H

#include "corners.h"

/* The four texels of each lane. */
struct texel_square {
	/* Of the left one in the upper row and in the lower, and from there to the right one. */
	vint offsets[2];
	vint to_right;
	/* In both halves, the lower row's; then the left column's and the right one's. */
	vhalves of_lower;
	vint of_columns;
	const u8 *base;
	/* No lane has an edge between its columns. */
	bool adjacent;
};

/* Each lane has two bytes of the left texel, and then the same two of the right. */
struct texel_pairs {
	vint halves[2];
};

#if defined(ISA_avx512) || defined(ISA_avx2)

/* Lanes @a and @a + 1 of @offsets, then @b and @b + 1. Loads that broadcast need no shuffle. */
static __always_inline __m256 load_four_pairs(const u8 *base, const u32 *offsets, u32 a, u32 b)
{
	const u32 lanes[] = { a, a + 1, b, b + 1 };
	__m256d pairs[4];

#pragma GCC unroll 4
	for (u32 i = 0; i < 4; i++) {
		double pair;

		memcpy(&pair, base + offsets[lanes[i]], sizeof(pair));
		pairs[i] = _mm256_set1_pd(pair);
	}
	return (__m256)_mm256_blend_pd(_mm256_blend_pd(pairs[0], pairs[1], 2),
				       _mm256_blend_pd(pairs[2], pairs[3], 8), 12);
}

#endif

#if defined(ISA_avx512)

#define multiply_and_add(a, b) ((vint)_mm512_madd_epi16((__m512i)(a), (__m512i)(b)))
#define pick_words(a, b, which) ((vint)_mm512_shuffle_ps(a, b, which))
#define load_pairs(base, offsets, first)                                                \
	_mm512_insertf32x8(_mm512_castps256_ps512(                                      \
				   load_four_pairs(base, offsets, first, (first) + 4)), \
			   load_four_pairs(base, offsets, (first) + 8, (first) + 12), 1)

#elif defined(ISA_avx2)

#define multiply_and_add(a, b) ((vint)_mm256_madd_epi16((__m256i)(a), (__m256i)(b)))
#define pick_words(a, b, which) ((vint)_mm256_shuffle_ps(a, b, which))
#define load_pairs(base, offsets, first) load_four_pairs(base, offsets, first, (first) + 4)

#else

/* Of each lane's two signed halves. */
static __always_inline vint multiply_and_add(vint a, vint b)
{
	return (shift_up(a, 16) >> 16) * (shift_up(b, 16) >> 16) + (a >> 16) * (b >> 16);
}

#endif

static __always_inline void find_square(struct texel_square *square, const struct texel_grid *level,
					const struct taps *x, const struct taps *y)
{
	square->offsets[0] = y->texel[0] * (s32)level->pitch + x->texel[0] * 4;
	square->offsets[1] = y->texel[1] * (s32)level->pitch + x->texel[0] * 4;
	square->to_right = (x->texel[1] - x->texel[0]) * 4;
	square->of_lower = (vhalves)(y->weight | y->weight << 16);
	square->of_columns = (WHOLE - x->weight) | x->weight << 16;
	square->base = level->base;
	square->adjacent = !any(square->to_right ^ 4);
}

static __always_inline struct texel_pairs pair_up(vint left, vint right)
{
	return (struct texel_pairs){ { (left & 0xffff) | shift_up(right, 16),
				       shift_down(left, 16) | (right & ~0xffff) } };
}

static __always_inline struct texel_pairs fetch_pairs(const struct texel_square *square, u32 row)
{
#ifdef load_pairs
	if (__builtin_expect(square->adjacent, true)) {
		vfloat low = load_pairs(square->base, (const u32 *)&square->offsets[row], 0);
		vfloat high = load_pairs(square->base, (const u32 *)&square->offsets[row], 2);

		return pair_up(pick_words(low, high, 0x88), pick_words(low, high, 0xdd));
	}
#endif
	return pair_up(gather_sized(square->base, square->offsets[row], 4),
		       gather_sized(square->base, square->offsets[row] + square->to_right, 4));
}

static __always_inline vhalves byte_of_pairs(const struct texel_pairs *pairs, u32 byte)
{
	vhalves halves = (vhalves)pairs->halves[byte / 2];

	return byte % 2 ? halves >> 8 : halves & 0xff;
}

/* The sum of one @byte of four texels, whose weights make WHOLE * WHOLE. */
static __always_inline vint weigh_pairs(const struct texel_square *square,
					const struct texel_pairs *upper,
					const struct texel_pairs *lower, u32 byte)
{
	vhalves columns = byte_of_pairs(upper, byte) * (WHOLE - square->of_lower) +
			  byte_of_pairs(lower, byte) * square->of_lower;

	/* The second multiplication is signed, so its operands are moved down and its result up. */
	return multiply_and_add((vint)(columns ^ 0x8000), square->of_columns) + 0x8000 * WHOLE;
}

#endif
