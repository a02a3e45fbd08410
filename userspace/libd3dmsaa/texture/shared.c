// SPDX-License-Identifier: MIT
/* Formats whose channels share an exponent, or whose texels share channels. */
#include "codec.h"

#define MANTISSA_BITS 9
#define EXPONENT_BIAS 15

/* A half holds every such value exactly. */
static void decode_rgb9e5(const u8 *block, u8 *texels, size_t pitch)
{
	u16 halves[MSAA_CHANNELS];
	float unit;
	u32 word;

	memcpy(&word, block, sizeof(word));
	unit = (float)BIT(word >> 3 * MANTISSA_BITS) / BIT(EXPONENT_BIAS + MANTISSA_BITS);
	for (u32 i = 0; i < MSAA_CHANNELS; i++, word >>= MANTISSA_BITS) {
		float value = (float)(word & msaa_max_code(MANTISSA_BITS)) * unit;

		halves[i] = pixel_encode(MSAA_FLOAT, 16, i == MSAA_ALPHA ? 1 : value);
	}
	memcpy(texels, halves, sizeof(halves));
}

/* The second of each is two bytes further. */
static void decode_pair(const u8 *red, const u8 *green, u8 *texels)
{
	const u8 pair[] = {
		red[0], green[0], red[2], UINT8_MAX, red[0], green[2], red[2], UINT8_MAX
	};

	memcpy(texels, pair, sizeof(pair));
}

static void decode_rgbg(const u8 *block, u8 *texels, size_t pitch)
{
	decode_pair(block, block + 1, texels);
}

static void decode_grgb(const u8 *block, u8 *texels, size_t pitch)
{
	decode_pair(block + 1, block, texels);
}

const struct codec codec_rgb9e5 = { 1, 1, DRM_MSAA_FORMAT_R16G16B16A16_FLOAT, decode_rgb9e5 };
const struct codec codec_rgbg = { 2, 1, DRM_MSAA_FORMAT_R8G8B8X8_UNORM, decode_rgbg };
const struct codec codec_grgb = { 2, 1, DRM_MSAA_FORMAT_R8G8B8X8_UNORM, decode_grgb };
