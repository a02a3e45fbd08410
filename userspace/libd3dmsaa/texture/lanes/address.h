/* SPDX-License-Identifier: MIT */
/* From a coordinate to the two texels around it. */
#ifndef TEXTURE_ADDRESS_H
#define TEXTURE_ADDRESS_H

#include "footprint.h"

/* In widths of a level. No offset brings a coordinate back from so far outside. */
#define FAR_OUTSIDE 64

/* Texels are always within the level; those that stand for the border are marked. */
struct taps {
	vint texel[2];
	vint outside[2];
	/* Of the second, out of WHOLE. */
	vint weight;
};

/* Brings @coordinate near the texture without changing which texels it means. */
static __always_inline vfloat reduce_coordinate(enum address_mode mode, vfloat coordinate)
{
	if (mode == ADDRESS_WRAP)
		return clamp(coordinate - round_down(coordinate), 0, 1);
	if (mode == ADDRESS_MIRROR)
		return clamp(coordinate - 2 * round_down(coordinate * 0.5F), 0, 2);
	return clamp((vfloat)((vint)coordinate & is_number(coordinate)), -FAR_OUTSIDE, FAR_OUTSIDE);
}

/* Where texels repeat, gives the offset that means the same within the period up to 0. */
static __always_inline vint reduce_offset(enum address_mode mode, vint offset, u32 size)
{
	s32 period = (s32)(mode == ADDRESS_MIRROR ? 2 * size : size);

	if (mode != ADDRESS_WRAP && mode != ADDRESS_MIRROR)
		return offset;
	return offset + period * truncate_to_int(round_down(to_float(-offset) / (float)period));
}

/* @texel is at most one @period outside. */
static __always_inline vint wrap_texel(vint texel, s32 period)
{
	return texel + (texel >> 31 & period) - ((texel >= period) & period);
}

static __always_inline vint address_texel(enum address_mode mode, vint texel, s32 size)
{
	switch (mode) {
	case ADDRESS_WRAP:
		return wrap_texel(texel, size);
	case ADDRESS_MIRROR:
		texel = wrap_texel(texel, 2 * size);
		return choose(texel >= size, 2 * size - 1 - texel, texel);
	case ADDRESS_MIRROR_ONCE:
		return clamp_int(texel ^ texel >> 31, 0, size - 1);
	default:
		return clamp_int(texel, 0, size - 1);
	}
}

/*
 * @coordinate and @offset are reduced. A lane that is not @linear gives its first texel
 * all the weight.
 */
static __always_inline struct taps find_taps(enum address_mode mode, vfloat coordinate, vint offset,
					     u32 size, vint linear)
{
	vint position = truncate_to_int(round_down(coordinate * (float)(size * WHOLE) + 0.5F)) -
			(linear & WHOLE / 2);
	struct taps taps;

	taps.weight = position & linear & (WHOLE - 1);
#pragma GCC unroll 2
	for (s32 i = 0; i < 2; i++) {
		vint texel = (position >> FRACTION_BITS) + offset + (linear & i);

		taps.texel[i] = address_texel(mode, texel, (s32)size);
		taps.outside[i] = mode == ADDRESS_BORDER ? texel != taps.texel[i] : splat(0);
	}
	return taps;
}

#endif
