// SPDX-License-Identifier: MIT
/* BC1 to BC5. A value between two endpoints is the exact one, rounded to nearest. */
#include "block.h"

#define HALF_BLOCK 8

static u64 load_half(const u8 *bytes)
{
	u64 bits;

	memcpy(&bits, bytes, sizeof(bits));
	return bits;
}

/* @step of @steps from @from to @to, which count to @top, as a code that counts to @result_top. */
static u32 between(u32 from, u32 to, u32 step, u32 steps, u32 top, u32 result_top)
{
	u32 sum = from * (steps - step) + to * step, unit = steps * top;

	return (sum * result_top + unit / 2) / unit;
}

static u32 color_between(u32 from, u32 to, u32 step, u32 steps)
{
	return 0xff000000 | between(from >> 11, to >> 11, step, steps, 31, 255) << 16 |
	       between(from >> 5 & 63, to >> 5 & 63, step, steps, 63, 255) << 8 |
	       between(from & 31, to & 31, step, steps, 31, 255);
}

/* Only BC1 has the mode with three colours and a hole. */
static void decode_colors(u64 bits, bool may_have_holes, u32 colors[BLOCK_TEXELS])
{
	u32 from = bits & 0xffff, to = bits >> 16 & 0xffff;
	u32 steps = may_have_holes && from <= to ? 2 : 3;
	const u32 palette[] = { color_between(from, to, 0, 1), color_between(from, to, 1, 1),
				color_between(from, to, 1, steps),
				steps == 3 ? color_between(from, to, 2, 3) : 0 };

	for (u32 i = 0; i < BLOCK_TEXELS; i++)
		colors[i] = palette[bits >> (32 + 2 * i) & 3];
}

/* Without @all_between, the last two codes are the least and the greatest value. */
static void fill_ramp(u64 bits, u32 from, u32 to, bool all_between, u32 top, u32 result_top,
		      u16 values[BLOCK_TEXELS])
{
	u32 steps = all_between ? 7 : 5;
	u16 palette[8] = { [7] = result_top };

	for (u32 step = 0; step <= steps; step++)
		palette[step == steps ? 1 : step + !!step] = between(from, to, step, steps, top,
								     result_top);
	for (u32 i = 0; i < BLOCK_TEXELS; i++)
		values[i] = palette[bits >> (16 + 3 * i) & 7];
}

static void decode_ramp(u64 bits, u32 top, u16 values[BLOCK_TEXELS])
{
	u32 from = bits & 0xff, to = bits >> 8 & 0xff;

	fill_ramp(bits, from, to, from > to, UINT8_MAX, top, values);
}

static void decode_unsigned_ramp(u64 bits, u16 values[BLOCK_TEXELS])
{
	decode_ramp(bits, UINT16_MAX, values);
}

/* -128 is -1, as -127 is. The values are decoded raised by 1, and then lowered again. */
static void decode_signed_ramp(u64 bits, u16 values[BLOCK_TEXELS])
{
	s32 from = sign_extend32(bits, 7), to = sign_extend32(bits >> 8, 7);

	fill_ramp(bits, max(from + INT8_MAX, 0), max(to + INT8_MAX, 0), from > to, 2 * INT8_MAX,
		  2 * INT16_MAX, values);
	for (u32 i = 0; i < BLOCK_TEXELS; i++)
		values[i] -= INT16_MAX;
}

static void decode_bc1(const u8 *block, u8 *texels, size_t pitch)
{
	u32 colors[BLOCK_TEXELS];

	decode_colors(load_half(block), true, colors);
	store_block(texels, pitch, colors, sizeof(colors));
}

static void decode_with_alpha(const u8 *block, const u16 alphas[BLOCK_TEXELS], u8 *texels,
			      size_t pitch)
{
	u32 colors[BLOCK_TEXELS];

	decode_colors(load_half(block + HALF_BLOCK), false, colors);
	for (u32 i = 0; i < BLOCK_TEXELS; i++)
		colors[i] = (colors[i] & 0xffffff) | (u32)alphas[i] << 24;
	store_block(texels, pitch, colors, sizeof(colors));
}

static void decode_bc2(const u8 *block, u8 *texels, size_t pitch)
{
	u16 alphas[BLOCK_TEXELS];

	for (u32 i = 0; i < BLOCK_TEXELS; i++)
		alphas[i] = (load_half(block) >> 4 * i & 0xf) * 0x11;
	decode_with_alpha(block, alphas, texels, pitch);
}

static void decode_bc3(const u8 *block, u8 *texels, size_t pitch)
{
	u16 alphas[BLOCK_TEXELS];

	decode_ramp(load_half(block), UINT8_MAX, alphas);
	decode_with_alpha(block, alphas, texels, pitch);
}

typedef void ramp_fn(u64 bits, u16 values[BLOCK_TEXELS]);

static void decode_reds(ramp_fn *decode, const u8 *block, u8 *texels, size_t pitch)
{
	u16 reds[BLOCK_TEXELS];

	decode(load_half(block), reds);
	store_block(texels, pitch, reds, sizeof(reds));
}

static void decode_pairs(ramp_fn *decode, const u8 *block, u8 *texels, size_t pitch)
{
	u16 reds[BLOCK_TEXELS], greens[BLOCK_TEXELS];
	u32 pairs[BLOCK_TEXELS];

	decode(load_half(block), reds);
	decode(load_half(block + HALF_BLOCK), greens);
	for (u32 i = 0; i < BLOCK_TEXELS; i++)
		pairs[i] = reds[i] | (u32)greens[i] << 16;
	store_block(texels, pitch, pairs, sizeof(pairs));
}

static void decode_bc4(const u8 *block, u8 *texels, size_t pitch)
{
	decode_reds(decode_unsigned_ramp, block, texels, pitch);
}

static void decode_bc4_signed(const u8 *block, u8 *texels, size_t pitch)
{
	decode_reds(decode_signed_ramp, block, texels, pitch);
}

static void decode_bc5(const u8 *block, u8 *texels, size_t pitch)
{
	decode_pairs(decode_unsigned_ramp, block, texels, pitch);
}

static void decode_bc5_signed(const u8 *block, u8 *texels, size_t pitch)
{
	decode_pairs(decode_signed_ramp, block, texels, pitch);
}

const struct codec codec_bc1 = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_B8G8R8A8_UNORM,
				 decode_bc1 };
const struct codec codec_bc2 = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_B8G8R8A8_UNORM,
				 decode_bc2 };
const struct codec codec_bc3 = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_B8G8R8A8_UNORM,
				 decode_bc3 };
const struct codec codec_bc4 = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_R16_UNORM, decode_bc4 };
const struct codec codec_bc5 = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_R16G16_UNORM, decode_bc5 };
const struct codec codec_bc4_signed = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_R16_SNORM,
					decode_bc4_signed };
const struct codec codec_bc5_signed = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_R16G16_SNORM,
					decode_bc5_signed };
