/* SPDX-License-Identifier: MIT */
/* Formats whose texels come in blocks. They are decoded once, and sampled as plain ones. */
#ifndef TEXTURE_CODEC_H
#define TEXTURE_CODEC_H

#include "sampler.h"

struct codec {
	u32 block_width;
	u32 block_height;
	/* The DRM_MSAA_FORMAT_* of the decoded texels. */
	u32 decoded;
	void (*decode)(const u8 *block, u8 *texels, size_t pitch);
};

extern const struct codec codec_bc1, codec_bc2, codec_bc3, codec_bc4, codec_bc5, codec_bc7;
extern const struct codec codec_bc4_signed, codec_bc5_signed, codec_bc6h, codec_bc6h_signed;
/* A block is one texel, whose three mantissas share an exponent. */
extern const struct codec codec_rgb9e5;
/* Named in the order of their bytes. Each pair of texels shares its red and blue. */
extern const struct codec codec_rgbg, codec_grgb;
/* BT.601 with studio range. Each pair of texels shares its chroma. */
extern const struct codec codec_yuy2, codec_uyvy;

/* The size of @texels counts. */
void codec_decode_layer(const struct codec *codec, u32 block_bytes, const struct texel_grid *texels,
			const struct texel_grid *blocks, u32 layer);

#endif
