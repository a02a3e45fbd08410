/* SPDX-License-Identifier: MIT */
/* What the codecs of four texels by four share. */
#ifndef TEXTURE_BLOCK_H
#define TEXTURE_BLOCK_H

#include "codec.h"

#define BLOCK_SIDE 4
#define BLOCK_TEXELS (BLOCK_SIDE * BLOCK_SIDE)

static inline void store_block(u8 *texels, size_t pitch, const void *block, size_t size)
{
	size_t row = size / BLOCK_SIDE;

	for (size_t y = 0; y < BLOCK_SIDE; y++)
		memcpy(texels + y * pitch, (const u8 *)block + y * row, row);
}

#endif
