// SPDX-License-Identifier: MIT
#include "codec.h"

#define MAX_BLOCK_SIDE 4

/* A block may reach past the level's right and bottom edges. */
static void decode_part(const struct codec *codec, const u8 *block, u8 *texels, size_t pitch,
			size_t row_bytes, u32 rows)
{
	u8 whole[MAX_BLOCK_SIDE][MAX_BLOCK_SIDE * MSAA_MAX_SAMPLE_BYTES];

	codec->decode(block, whole[0], sizeof(whole[0]));
	for (u32 y = 0; y < rows; y++)
		memcpy(texels + y * pitch, whole[y], row_bytes);
}

void codec_decode_layer(const struct codec *codec, u32 block_bytes, const struct texel_grid *texels,
			const struct texel_grid *blocks, u32 layer)
{
	size_t bytes = msaa_format_get(codec->decoded)->bytes;

	for (u32 y = 0; y < texels->size[1]; y += codec->block_height) {
		const u8 *block = blocks->base + layer * blocks->layer_stride +
				  (size_t)(y / codec->block_height) * blocks->pitch;
		u8 *row = texels->base + layer * texels->layer_stride + (size_t)y * texels->pitch;
		u32 height = min(texels->size[1] - y, codec->block_height);

		for (u32 x = 0; x < texels->size[0];
		     x += codec->block_width, block += block_bytes) {
			u32 width = min(texels->size[0] - x, codec->block_width);

			if (width == codec->block_width && height == codec->block_height)
				codec->decode(block, row + x * bytes, texels->pitch);
			else
				decode_part(codec, block, row + x * bytes, texels->pitch,
					    width * bytes, height);
		}
	}
}
