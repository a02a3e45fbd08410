/* SPDX-License-Identifier: MIT */
/* What the bits of a texel, or of a vertex element, mean. */
#ifndef TEXTURE_TEXEL_H
#define TEXTURE_TEXEL_H

#include "pixel.h"

/* A run of bits within one 32-bit word, or with no bits the constant @fill. */
struct texel_channel {
	u8 shift;
	u8 bits;
	/* An enum msaa_number. */
	u8 number;
	u8 fill;
};

/* Unlike in the engine's formats, channels may share bits and differ in kind. */
struct texel_format {
	u32 bytes;
	struct texel_channel channel[MSAA_CHANNELS];
};

/* Absent channels read as in Direct3D 9, sRGB codes as UNORM, and depth as red. */
struct texel_format texel_format_of(const struct msaa_format *format);
/* @swizzle has one of "rgba01" for each channel. */
void texel_format_swizzle(struct texel_format *format, const char *swizzle);
/* Has the UNORM colour channels decoded from sRGB. */
void texel_format_use_srgb(struct texel_format *format);

/* Whether the channels are UINT or SINT. */
bool texel_format_is_integer(const struct texel_format *format);
/* Whether each channel is a whole byte of UNORM. */
bool texel_format_is_bytes(const struct texel_format *format);

/* What the whole number that a channel holds is divided by; for sRGB, its light. */
float texel_scale(const struct texel_channel *channel);

struct color texel_unpack(const struct texel_format *format, const u8 *bits);
void texel_pack(const struct texel_format *format, const struct color *color, u8 *bits);

#endif
