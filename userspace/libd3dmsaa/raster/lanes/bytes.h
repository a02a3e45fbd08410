/* SPDX-License-Identifier: MIT */
/* Pixels of four UNORM bytes, RGBA or BGRA. */
#ifndef RASTER_BYTES_H
#define RASTER_BYTES_H

#include "texture/lanes/unpack.h"

/* @value is within 0 to 1. */
static __always_inline vint to_unorm(vfloat value, u32 bits)
{
	return truncate_to_int(value * (float)msaa_max_code(bits) + 0.5F);
}

static __always_inline bool has_blue_first(const struct msaa_format *format)
{
	return format->channel[MSAA_RED].shift;
}

#ifdef NATIVE

static __always_inline vint byte_of_lanes(vint words, u32 byte)
{
	if (byte == 0 || byte == 3)
		return shift_down(words, 8 * byte) & 0xff;
	return (vint)NATIVE(shuffle_epi8)((vnative)words, (vnative)((lane_numbers() & 3) * 4 +
								    splat(~0xffU | byte)));
}

/* Clamps to 0 to 1 on the way, by saturating. NaN becomes 0. None may be far above 1. */
static __always_inline vint pack_bytes(const struct colors *colors, bool blue_first)
{
	vint order = splat(blue_first ? 0x0c000408 : 0x0c080400) +
		     (lane_numbers() & 3) * 0x01010101;
	vnative codes[MSAA_CHANNELS];

	for_each_channel(i)
		codes[i] = NATIVE(cvttps_epi32)(colors->channel[i] * 255 + 0.5F);
	return (vint)NATIVE(
		shuffle_epi8)(NATIVE(packus_epi16)(NATIVE(packs_epi32)(codes[0], codes[1]),
						   NATIVE(packs_epi32)(codes[2], codes[3])),
			      (vnative)order);
}

#else

static __always_inline vint byte_of_lanes(vint words, u32 byte)
{
	return shift_down(words, 8 * byte) & 0xff;
}

static __always_inline vint pack_bytes(const struct colors *colors, bool blue_first)
{
	vint packed = {};

	for_each_channel(i)
		packed |= shift_up(to_unorm(clamp(colors->channel[i], 0, 1), 8),
				   8 * (blue_first && i % 2 == 0 ? 2 - i : i));
	return packed;
}

#endif

/* For colours of any size. */
static __always_inline vint clamp_and_pack_bytes(struct colors colors, bool blue_first)
{
	for_each_channel(i)
		colors.channel[i] = lesser(splat_float(1), colors.channel[i]);
	return pack_bytes(&colors, blue_first);
}

#endif
