// SPDX-License-Identifier: MIT
/* Packed 4:2:2 video. */
#include "codec.h"

#define FRACTION_BITS 16
#define FIXED(value) ((s32)((value) * (1 << FRACTION_BITS) + 0.5))

/* BT.601: the shares of red and blue in luma, and the ranges that the codes span. */
#define KR 0.299
#define KB 0.114
#define LUMA_GAIN (255.0 / 219)
#define RED_GAIN (255.0 / 112 * (1 - KR))
#define BLUE_GAIN (255.0 / 112 * (1 - KB))

static u8 to_byte(s32 fixed)
{
	s32 rounded = (fixed + FIXED(0.5)) >> FRACTION_BITS;

	return min(max(rounded, 0), UINT8_MAX);
}

static void store_texel(u8 *bgra, s32 y, s32 u, s32 v)
{
	s32 luma = (y - 16) * FIXED(LUMA_GAIN);

	u -= 128;
	v -= 128;
	bgra[0] = to_byte(luma + u * FIXED(BLUE_GAIN));
	bgra[1] = to_byte(luma - u * FIXED(BLUE_GAIN * KB / (1 - KR - KB)) -
			  v * FIXED(RED_GAIN * KR / (1 - KR - KB)));
	bgra[2] = to_byte(luma + v * FIXED(RED_GAIN));
	bgra[3] = UINT8_MAX;
}

static void decode_yuy2(const u8 *block, u8 *texels, size_t pitch)
{
	store_texel(texels, block[0], block[1], block[3]);
	store_texel(texels + 4, block[2], block[1], block[3]);
}

static void decode_uyvy(const u8 *block, u8 *texels, size_t pitch)
{
	store_texel(texels, block[1], block[0], block[2]);
	store_texel(texels + 4, block[3], block[0], block[2]);
}

const struct codec codec_yuy2 = { 2, 1, DRM_MSAA_FORMAT_B8G8R8X8_UNORM, decode_yuy2 };
const struct codec codec_uyvy = { 2, 1, DRM_MSAA_FORMAT_B8G8R8X8_UNORM, decode_uyvy };
