// SPDX-License-Identifier: MIT
/* BC1 to BC5. A value between two endpoints is the exact one, rounded to nearest. */
#include "codec.h"

#define SIDE 4
#define TEXELS (SIDE * SIDE)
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
static void decode_colors(u64 bits, bool may_have_holes, u32 colors[TEXELS])
{
	u32 from = bits & 0xffff, to = bits >> 16 & 0xffff;
	u32 steps = may_have_holes && from <= to ? 2 : 3;
	const u32 palette[] = { color_between(from, to, 0, 1), color_between(from, to, 1, 1),
				color_between(from, to, 1, steps),
				steps == 3 ? color_between(from, to, 2, 3) : 0 };

	for (u32 i = 0; i < TEXELS; i++)
		colors[i] = palette[bits >> (32 + 2 * i) & 3];
}

static void decode_ramp(u64 bits, u32 top, u16 values[TEXELS])
{
	u32 from = bits & 0xff, to = bits >> 8 & 0xff, steps = from > to ? 7 : 5;
	u16 palette[8] = { from * (top / 255), to * (top / 255), [7] = top };

	for (u32 step = 1; step < steps; step++)
		palette[1 + step] = between(from, to, step, steps, 255, top);
	for (u32 i = 0; i < TEXELS; i++)
		values[i] = palette[bits >> (16 + 3 * i) & 7];
}

static void store_block(u8 *texels, size_t pitch, const void *block, size_t size)
{
	for (size_t y = 0; y < SIDE; y++)
		memcpy(texels + y * pitch, (const u8 *)block + y * size / SIDE, size / SIDE);
}

static void decode_bc1(const u8 *block, u8 *texels, size_t pitch)
{
	u32 colors[TEXELS];

	decode_colors(load_half(block), true, colors);
	store_block(texels, pitch, colors, sizeof(colors));
}

static void decode_with_alpha(const u8 *block, const u16 alphas[TEXELS], u8 *texels, size_t pitch)
{
	u32 colors[TEXELS];

	decode_colors(load_half(block + HALF_BLOCK), false, colors);
	for (u32 i = 0; i < TEXELS; i++)
		colors[i] = (colors[i] & 0xffffff) | (u32)alphas[i] << 24;
	store_block(texels, pitch, colors, sizeof(colors));
}

static void decode_bc2(const u8 *block, u8 *texels, size_t pitch)
{
	u16 alphas[TEXELS];

	for (u32 i = 0; i < TEXELS; i++)
		alphas[i] = (load_half(block) >> 4 * i & 0xf) * 0x11;
	decode_with_alpha(block, alphas, texels, pitch);
}

static void decode_bc3(const u8 *block, u8 *texels, size_t pitch)
{
	u16 alphas[TEXELS];

	decode_ramp(load_half(block), UINT8_MAX, alphas);
	decode_with_alpha(block, alphas, texels, pitch);
}

static void decode_bc4(const u8 *block, u8 *texels, size_t pitch)
{
	u16 reds[TEXELS];

	decode_ramp(load_half(block), UINT16_MAX, reds);
	store_block(texels, pitch, reds, sizeof(reds));
}

static void decode_bc5(const u8 *block, u8 *texels, size_t pitch)
{
	u16 reds[TEXELS], greens[TEXELS];
	u32 pairs[TEXELS];

	decode_ramp(load_half(block), UINT16_MAX, reds);
	decode_ramp(load_half(block + HALF_BLOCK), UINT16_MAX, greens);
	for (u32 i = 0; i < TEXELS; i++)
		pairs[i] = reds[i] | (u32)greens[i] << 16;
	store_block(texels, pitch, pairs, sizeof(pairs));
}

const struct codec codec_bc1 = { SIDE, SIDE, DRM_MSAA_FORMAT_B8G8R8A8_UNORM, decode_bc1 };
const struct codec codec_bc2 = { SIDE, SIDE, DRM_MSAA_FORMAT_B8G8R8A8_UNORM, decode_bc2 };
const struct codec codec_bc3 = { SIDE, SIDE, DRM_MSAA_FORMAT_B8G8R8A8_UNORM, decode_bc3 };
const struct codec codec_bc4 = { SIDE, SIDE, DRM_MSAA_FORMAT_R16_UNORM, decode_bc4 };
const struct codec codec_bc5 = { SIDE, SIDE, DRM_MSAA_FORMAT_R16G16_UNORM, decode_bc5 };
