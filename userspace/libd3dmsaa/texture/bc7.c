// SPDX-License-Identifier: MIT
/* BC7, bit for bit as in section 19.5.14 of Direct3D 11's specification. */
#include "partition.h"

/* Apart from the subsets, these are counts of bits. */
static const struct mode {
	u8 subsets;
	u8 partition;
	u8 rotation;
	u8 selector;
	u8 color;
	u8 alpha;
	/* How many ends share a lowest bit, if they have one. */
	u8 sharing;
	u8 index;
	u8 second_index;
} modes[] = {
	{ 3, 4, 0, 0, 4, 0, 1, 3, 0 }, { 2, 6, 0, 0, 6, 0, 2, 3, 0 }, { 3, 6, 0, 0, 5, 0, 0, 2, 0 },
	{ 2, 6, 0, 0, 7, 0, 1, 2, 0 }, { 1, 0, 2, 1, 5, 6, 0, 2, 3 }, { 1, 0, 2, 0, 7, 8, 0, 2, 2 },
	{ 1, 0, 0, 0, 7, 7, 1, 4, 0 }, { 2, 6, 0, 0, 5, 5, 1, 2, 0 },
};

static u32 channel_bits(const struct mode *mode, u32 channel)
{
	return channel == MSAA_ALPHA ? mode->alpha : mode->color;
}

static u8 widen(u32 code, u32 bits)
{
	code <<= 8 - bits;
	return code | code >> bits;
}

static void read_ends(struct bit_reader *reader, const struct mode *mode, u8 ends[][MSAA_CHANNELS])
{
	u32 count = 2 * mode->subsets, extra = !!mode->sharing, lowest = 0;

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		for (u32 end = 0; end < count; end++)
			ends[end][i] = read_bits(reader, channel_bits(mode, i));
	}
	for (u32 end = 0; end < count; end++) {
		if (extra && !(end % mode->sharing))
			lowest = read_bits(reader, 1);
		for (u32 i = 0; i < MSAA_CHANNELS; i++) {
			u32 bits = channel_bits(mode, i);

			ends[end][i] = bits ? widen(ends[end][i] << extra | lowest, bits + extra) :
					      UINT8_MAX;
		}
	}
}

static void decode_mode(struct bit_reader *reader, const struct mode *mode,
			u8 colors[BLOCK_TEXELS][MSAA_CHANNELS])
{
	const struct partition *partition = partition_get(mode->subsets,
							  read_bits(reader, mode->partition));
	/* The channel that has changed places with alpha. */
	u32 scalar = (read_bits(reader, mode->rotation) + MSAA_ALPHA) % MSAA_CHANNELS;
	u32 selector = read_bits(reader, mode->selector);
	u8 ends[2 * MAX_SUBSETS][MSAA_CHANNELS] = {}, weights[2][BLOCK_TEXELS];

	read_ends(reader, mode, ends);
	read_weights(reader, partition, mode->index, weights[0]);
	if (mode->second_index)
		read_weights(reader, partition, mode->second_index, weights[1]);

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		u32 stored = i == scalar ? MSAA_ALPHA : i == MSAA_ALPHA ? scalar : i;
		const u8 *weight = weights[mode->second_index && (i == scalar) != selector];

		for (u32 texel = 0; texel < BLOCK_TEXELS; texel++) {
			size_t first = 2 * subset_of(partition, texel);

			colors[texel][i] = interpolate(ends[first][stored], ends[first + 1][stored],
						       weight[texel]);
		}
	}
}

/* The lowest bit that is set names the mode. With none in the first byte, all is 0. */
static void decode_bc7(const u8 *block, u8 *texels, size_t pitch)
{
	struct bit_reader reader = bit_reader_of(block);
	u8 colors[BLOCK_TEXELS][MSAA_CHANNELS] = {};

	reader.position = __builtin_ffs(reader.bytes[0]);
	if (reader.position)
		decode_mode(&reader, &modes[reader.position - 1], colors);
	store_block(texels, pitch, colors, sizeof(colors));
}

const struct codec codec_bc7 = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_R8G8B8A8_UNORM,
				 decode_bc7 };
