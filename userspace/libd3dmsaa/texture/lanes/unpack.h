/* SPDX-License-Identifier: MIT */
/* texel_unpack(), for a texel in each lane. */
#ifndef TEXTURE_UNPACK_H
#define TEXTURE_UNPACK_H

#include "engine/light.h"
#include "texture/texel.h"
#include "util/lanes.h"

#define MAX_WORDS (MSAA_MAX_SAMPLE_BYTES / 4)

#define for_each_channel(i) _Pragma("GCC unroll 4") for (u32 i = 0; (i) < MSAA_CHANNELS; (i)++)

struct words {
	vint word[MAX_WORDS];
};

struct colors {
	vfloat channel[MSAA_CHANNELS];
};

/* @code has a five-bit exponent and no sign. */
static __always_inline vfloat from_small_float(vint code, u32 mantissa_bits)
{
	vint moved = code << (FLOAT_MANTISSA - mantissa_bits);
	vint finite = (vint)((vfloat)moved * 0x1p112F);

	return (vfloat)choose(code >> mantissa_bits == 0x1f, moved | FLOAT_INFINITY, finite);
}

static __always_inline vfloat from_float_code(vint code, u32 bits)
{
	switch (bits) {
	case 32:
		return (vfloat)code;
	case 24:
		return from_small_float(code, 20);
	case 16:
		return (vfloat)((vint)from_small_float(code & 0x7fff, 10) |
				shift_up(code & 0x8000, 16));
	default:
		return from_small_float(code, bits - 5);
	}
}

static inline vfloat from_srgb_code(vint code, u32 bits)
{
	const struct msaa_light_tables *tables = msaa_light_tables(bits);

	for_each_lane(lane)
		code[lane] = (s32)(tables ? tables->decode[code[lane]] :
					    msaa_light_decode(code[lane], bits));
	return to_float(code);
}

/* The value before its division by texel_scale(). @word is the one that has the channel. */
static __always_inline vfloat unpack_count(const struct texel_channel *channel, vint word)
{
	u32 bits = channel->bits, spare = 32 - bits;
	vint code;

	if (!bits)
		return splat_float(channel->fill);
	code = shift_down(word, channel->shift % 32) & splat(msaa_max_code(bits));
	switch (channel->number) {
	case MSAA_SRGB:
		return from_srgb_code(code, bits);
	case MSAA_SNORM:
		return greater(to_float(shift_up(code, spare) >> spare),
			       splat_float(-(float)(msaa_max_code(bits) >> 1)));
	case MSAA_SINT:
		return to_float(shift_up(code, spare) >> spare);
	case MSAA_FLOAT:
		return from_float_code(code, bits);
	default:
		return to_float(code);
	}
}

/* A UINT or SINT channel, or the fill of an absent one. */
static __always_inline vint unpack_integer(const struct texel_channel *channel, vint word)
{
	u32 spare = 32 - channel->bits;

	if (!channel->bits)
		return splat(channel->fill);
	word = shift_up(word, spare - channel->shift % 32);
	return channel->number == MSAA_SINT ? word >> spare : shift_down(word, spare);
}

/* Like unpack_count(), but with @integers the lanes have the bits of integers. */
static __always_inline vfloat unpack_typed(const struct texel_channel *channel,
					   const struct words *words, bool integers)
{
	vint word = words->word[channel->shift / 32];

	return integers ? (vfloat)unpack_integer(channel, word) : unpack_count(channel, word);
}

/* Even a division by 1 would change the bits of some NaNs, and so of some integers. */
static __always_inline vfloat scale_down(vfloat count, float scale)
{
	return scale == 1 ? count : count / scale;
}

static inline struct colors unpack_colors(const struct texel_format *format,
					  const struct words *words)
{
	struct colors colors;

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &format->channel[i];

		colors.channel[i] = unpack_count(channel, words->word[channel->shift / 32]) /
				    texel_scale(channel);
	}
	return colors;
}

#endif
