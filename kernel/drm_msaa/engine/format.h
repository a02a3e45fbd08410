/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_FORMAT_H
#define MSAA_FORMAT_H

#include "env.h"

#define MSAA_FORMAT_COUNT	DRM_MSAA_FORMAT_S8_UINT
#define MSAA_MAX_SAMPLE_BYTES	16

/* How a channel's bits stand for a number. Stencil is always an integer. */
enum msaa_number {
	MSAA_UNORM,
	MSAA_SRGB,
	MSAA_SNORM,
	MSAA_UINT,
	MSAA_SINT,
	MSAA_FLOAT,
};

enum {
	MSAA_RED,
	MSAA_GREEN,
	MSAA_BLUE,
	MSAA_ALPHA,
	MSAA_CHANNELS,
	MSAA_DEPTH = MSAA_RED,
	MSAA_STENCIL = MSAA_GREEN,
};

/* A run of bits in a pixel; none crosses a 32-bit word. Absent if @bits is 0. */
struct msaa_channel {
	u8 shift;
	u8 bits;
};

/**
 * struct msaa_format - One row of the format table.
 * @name: Its DRM_MSAA_FORMAT_* name without the prefix.
 * @id: Its DRM_MSAA_FORMAT_* value.
 * @family: The @id of the first format that has the same bits.
 * @bytes: The size of a sample.
 * @number: An &enum msaa_number.
 * @aspects: DRM_MSAA_ASPECT_* flags.
 * @padded: The alpha channel is padding. A resolve treats it as alpha.
 * @channel: Red, green, blue and alpha, or depth and stencil.
 */
struct msaa_format {
	const char *name;
	u8 id;
	u8 family;
	u8 bytes;
	u8 number;
	u8 aspects;
	bool padded;
	struct msaa_channel channel[MSAA_CHANNELS];
};

const struct msaa_format *msaa_format_get(u32 id);

/* The greatest value of @bits bits, for 1 to 32. */
static inline u32 msaa_max_code(unsigned int bits)
{
	return ~0U >> (32 - bits);
}

#endif
