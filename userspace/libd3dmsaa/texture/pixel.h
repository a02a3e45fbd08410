/* SPDX-License-Identifier: MIT */
/* Numbers to the bits of one sample and back, by Direct3D's conversion rules. */
#ifndef TEXTURE_PIXEL_H
#define TEXTURE_PIXEL_H

#include "engine/format.h"

struct pixel {
	u32 word[MSAA_MAX_SAMPLE_BYTES / sizeof(u32)];
};

/* Indexed by MSAA_RED and so on. */
struct color {
	float channel[MSAA_CHANNELS];
};

#define ALL_CHANNELS (BIT(MSAA_CHANNELS) - 1)

extern const struct pixel pixel_all_bits;

/* NaN becomes 0. */
static inline float saturate(float value)
{
	return value > 0 ? (value < 1 ? value : 1) : 0;
}

static inline u32 float_bits(float value)
{
	u32 bits;

	memcpy(&bits, &value, sizeof(bits));
	return bits;
}

static inline float float_from_bits(u32 bits)
{
	float value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

static inline struct color color_from_argb(u32 argb)
{
	return (struct color){ { (float)(argb >> 16 & 0xff) / 255, (float)(argb >> 8 & 0xff) / 255,
				 (float)(argb & 0xff) / 255, (float)(argb >> 24) / 255 } };
}

/* What multiplies 1 to give the greatest light of @bits bits. */
float light_scale(unsigned int bits);

/* The code may have bits set above its own. */
u32 pixel_encode(enum msaa_number number, unsigned int bits, float value);
/* @srgb encodes the colour of a UNORM format as an sRGB format would. */
struct pixel pixel_pack(const struct msaa_format *format, const struct color *color, bool srgb);

/* Depth is clamped to 0 to 1. */
struct pixel pixel_pack_depth(const struct msaa_format *format, float depth, u32 stencil);
/* The bits of the channels whose bits are set in @channels. Asking for all gives unused ones too.
 */
struct pixel pixel_channel_mask(const struct msaa_format *format, u32 channels);
/* The same for DRM_MSAA_ASPECT_* flags, in a depth-stencil format. */
struct pixel pixel_aspect_mask(const struct msaa_format *format, u32 aspects);

#endif
