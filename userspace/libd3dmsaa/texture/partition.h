/* SPDX-License-Identifier: MIT */
/* BC6H and BC7 divide a block into subsets, each with a line of colours between two ends. */
#ifndef TEXTURE_PARTITION_H
#define TEXTURE_PARTITION_H

#include "block.h"

#define MAX_SUBSETS 3
#define WEIGHT_BITS 6
#define FULL_WEIGHT (1 << WEIGHT_BITS)

struct partition {
	/* Two bits for each texel. */
	u32 subsets;
	/* Besides the first, the texels whose index is a bit shorter. */
	u8 anchors[MAX_SUBSETS - 1];
};

struct bit_reader {
	/* A block, and room to load a word at its last byte. */
	u8 bytes[16 + sizeof(u32)];
	u32 position;
};

static inline struct bit_reader bit_reader_of(const u8 *block)
{
	struct bit_reader reader = {};

	memcpy(reader.bytes, block, sizeof(reader.bytes) - sizeof(u32));
	return reader;
}

/* Up to 24 bits, lowest first. */
static inline u32 read_bits(struct bit_reader *reader, u32 count)
{
	u32 word, shift = reader->position % 8;

	memcpy(&word, &reader->bytes[reader->position / 8], sizeof(word));
	reader->position += count;
	return word >> shift & (BIT(count) - 1);
}

static inline size_t subset_of(const struct partition *partition, u32 texel)
{
	return partition->subsets >> 2 * texel & 3;
}

static inline s32 interpolate(s32 from, s32 to, s32 weight)
{
	return (from * (FULL_WEIGHT - weight) + to * weight + FULL_WEIGHT / 2) >> WEIGHT_BITS;
}

const struct partition *partition_get(u32 subsets, u32 number);
/* Reads an index of @bits for each texel, and gives the weight of the second end. */
void read_weights(struct bit_reader *reader, const struct partition *partition, u32 bits,
		  u8 weights[BLOCK_TEXELS]);

#endif
