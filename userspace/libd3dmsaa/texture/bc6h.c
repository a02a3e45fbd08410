// SPDX-License-Identifier: MIT
/* BC6H, bit for bit as in section 19.5.13 of Direct3D 11's specification. */
#include "partition.h"

#define COLORS 3
#define HALF_SIGN 0x8000
#define HALF_ONE 0x3c00

/* A channel and an end: W and X are those of the first subset, Y and Z of the second. */
enum value {
	RW,
	GW,
	BW,
	RX,
	GX,
	BX,
	RY,
	GY,
	BY,
	RZ,
	GZ,
	BZ,
	VALUES
};

/* Bits of a value, in the order that the block has them. */
struct field {
	u8 value;
	u8 first;
	u8 count;
};

/* clang-format off */
#define ONE(value, bit) { value, bit, 1 }
#define LOW(value, count) { value, 0, count }
#define BASE LOW(RW, 10), LOW(GW, 10), LOW(BW, 10)
#define TOP_2(value) ONE(value, 11), ONE(value, 10)
#define TOP_6(value) ONE(value, 15), ONE(value, 14), ONE(value, 13), ONE(value, 12), TOP_2(value)

/* By the mode's bits. Each list ends with an empty field, and a reserved mode has no other. */
static const struct field modes[32][25] = {
	[0x00] = { ONE(GY, 4), ONE(BY, 4), ONE(BZ, 4), BASE, LOW(RX, 5), ONE(GZ, 4), LOW(GY, 4),
		   LOW(GX, 5), ONE(BZ, 0), LOW(GZ, 4), LOW(BX, 5), ONE(BZ, 1), LOW(BY, 4),
		   LOW(RY, 5), ONE(BZ, 2), LOW(RZ, 5), ONE(BZ, 3) },
	[0x01] = { ONE(GY, 5), ONE(GZ, 4), ONE(GZ, 5), LOW(RW, 7), LOW(BZ, 2), ONE(BY, 4),
		   LOW(GW, 7), ONE(BY, 5), ONE(BZ, 2), ONE(GY, 4), LOW(BW, 7), ONE(BZ, 3),
		   ONE(BZ, 5), ONE(BZ, 4), LOW(RX, 6), LOW(GY, 4), LOW(GX, 6), LOW(GZ, 4),
		   LOW(BX, 6), LOW(BY, 4), LOW(RY, 6), LOW(RZ, 6) },
	[0x02] = { BASE, LOW(RX, 5), ONE(RW, 10), LOW(GY, 4), LOW(GX, 4), ONE(GW, 10), ONE(BZ, 0),
		   LOW(GZ, 4), LOW(BX, 4), ONE(BW, 10), ONE(BZ, 1), LOW(BY, 4), LOW(RY, 5),
		   ONE(BZ, 2), LOW(RZ, 5), ONE(BZ, 3) },
	[0x06] = { BASE, LOW(RX, 4), ONE(RW, 10), ONE(GZ, 4), LOW(GY, 4), LOW(GX, 5), ONE(GW, 10),
		   LOW(GZ, 4), LOW(BX, 4), ONE(BW, 10), ONE(BZ, 1), LOW(BY, 4), LOW(RY, 4),
		   ONE(BZ, 0), ONE(BZ, 2), LOW(RZ, 4), ONE(GY, 4), ONE(BZ, 3) },
	[0x0a] = { BASE, LOW(RX, 4), ONE(RW, 10), ONE(BY, 4), LOW(GY, 4), LOW(GX, 4), ONE(GW, 10),
		   ONE(BZ, 0), LOW(GZ, 4), LOW(BX, 5), ONE(BW, 10), LOW(BY, 4), LOW(RY, 4),
		   ONE(BZ, 1), ONE(BZ, 2), LOW(RZ, 4), ONE(BZ, 4), ONE(BZ, 3) },
	[0x0e] = { LOW(RW, 9), ONE(BY, 4), LOW(GW, 9), ONE(GY, 4), LOW(BW, 9), ONE(BZ, 4),
		   LOW(RX, 5), ONE(GZ, 4), LOW(GY, 4), LOW(GX, 5), ONE(BZ, 0), LOW(GZ, 4),
		   LOW(BX, 5), ONE(BZ, 1), LOW(BY, 4), LOW(RY, 5), ONE(BZ, 2), LOW(RZ, 5),
		   ONE(BZ, 3) },
	[0x12] = { LOW(RW, 8), ONE(GZ, 4), ONE(BY, 4), LOW(GW, 8), ONE(BZ, 2), ONE(GY, 4),
		   LOW(BW, 8), ONE(BZ, 3), ONE(BZ, 4), LOW(RX, 6), LOW(GY, 4), LOW(GX, 5),
		   ONE(BZ, 0), LOW(GZ, 4), LOW(BX, 5), ONE(BZ, 1), LOW(BY, 4), LOW(RY, 6),
		   LOW(RZ, 6) },
	[0x16] = { LOW(RW, 8), ONE(BZ, 0), ONE(BY, 4), LOW(GW, 8), ONE(GY, 5), ONE(GY, 4),
		   LOW(BW, 8), ONE(GZ, 5), ONE(BZ, 4), LOW(RX, 5), ONE(GZ, 4), LOW(GY, 4),
		   LOW(GX, 6), LOW(GZ, 4), LOW(BX, 5), ONE(BZ, 1), LOW(BY, 4), LOW(RY, 5),
		   ONE(BZ, 2), LOW(RZ, 5), ONE(BZ, 3) },
	[0x1a] = { LOW(RW, 8), ONE(BZ, 1), ONE(BY, 4), LOW(GW, 8), ONE(BY, 5), ONE(GY, 4),
		   LOW(BW, 8), ONE(BZ, 5), ONE(BZ, 4), LOW(RX, 5), ONE(GZ, 4), LOW(GY, 4),
		   LOW(GX, 5), ONE(BZ, 0), LOW(GZ, 4), LOW(BX, 6), LOW(BY, 4), LOW(RY, 5),
		   ONE(BZ, 2), LOW(RZ, 5), ONE(BZ, 3) },
	[0x1e] = { LOW(RW, 6), ONE(GZ, 4), LOW(BZ, 2), ONE(BY, 4), LOW(GW, 6), ONE(GY, 5),
		   ONE(BY, 5), ONE(BZ, 2), ONE(GY, 4), LOW(BW, 6), ONE(GZ, 5), ONE(BZ, 3),
		   ONE(BZ, 5), ONE(BZ, 4), LOW(RX, 6), LOW(GY, 4), LOW(GX, 6), LOW(GZ, 4),
		   LOW(BX, 6), LOW(BY, 4), LOW(RY, 6), LOW(RZ, 6) },
	[0x03] = { BASE, LOW(RX, 10), LOW(GX, 10), LOW(BX, 10) },
	[0x07] = { BASE, LOW(RX, 9), ONE(RW, 10), LOW(GX, 9), ONE(GW, 10), LOW(BX, 9),
		   ONE(BW, 10) },
	[0x0b] = { BASE, LOW(RX, 8), TOP_2(RW), LOW(GX, 8), TOP_2(GW), LOW(BX, 8), TOP_2(BW) },
	[0x0f] = { BASE, LOW(RX, 4), TOP_6(RW), LOW(GX, 4), TOP_6(GW), LOW(BX, 4), TOP_6(BW) },
};
/* clang-format on */

/* Stretches a code of @bits over 16, or over 15 and a sign. */
static s32 unquantize(u32 code, u32 bits, bool is_signed)
{
	s32 value = is_signed ? sign_extend32(code, (int)bits - 1) : (s32)code;
	s32 size = max(value, -value);
	u32 used = bits - is_signed, range = 16 - is_signed;

	if (bits == 16 || !value)
		return value;
	if (size >= (s32)msaa_max_code(used))
		size = (s32)msaa_max_code(range);
	else
		size = (2 * size + 1) << (range - 1 - used);
	return value < 0 ? -size : size;
}

/* Returns the count of subsets. Ends with fewer bits than the first are steps from it. */
static u32 read_ends(struct bit_reader *reader, const struct field *field, bool is_signed,
		     s32 ends[VALUES])
{
	u32 codes[VALUES] = {}, bits[VALUES] = {};

	for (; field->count; field++) {
		codes[field->value] |= read_bits(reader, field->count) << field->first;
		bits[field->value] += field->count;
	}
	for (u32 i = 0; i < VALUES && bits[i]; i++) {
		u32 code = codes[i];

		if (bits[i] < bits[RW])
			code = codes[i % COLORS] + sign_extend32(code, (int)bits[i] - 1);
		ends[i] = unquantize(code & msaa_max_code(bits[RW]), bits[RW], is_signed);
	}
	return bits[RY] ? 2 : 1;
}

/* Takes 31/32 of the range, which leaves out the exponent of infinity. */
static u16 to_half(s32 value, bool is_signed)
{
	u32 size = max(value, -value) * 31 >> (is_signed ? 5 : 6);

	return value < 0 && size ? HALF_SIGN | size : size;
}

static void decode_mode(struct bit_reader *reader, const struct field *fields, bool is_signed,
			u16 colors[BLOCK_TEXELS][MSAA_CHANNELS])
{
	s32 ends[VALUES] = {};
	u32 subsets = read_ends(reader, fields, is_signed, ends);
	const struct partition *partition = partition_get(subsets,
							  read_bits(reader, subsets == 2 ? 5 : 0));
	u8 weights[BLOCK_TEXELS];

	read_weights(reader, partition, subsets == 2 ? 3 : 4, weights);
	for (u32 texel = 0; texel < BLOCK_TEXELS; texel++) {
		const s32 *line = &ends[subset_of(partition, texel) * RY];

		for (u32 i = 0; i < COLORS; i++)
			colors[texel][i] = to_half(
				interpolate(line[RW + i], line[RX + i], weights[texel]), is_signed);
	}
}

static void decode(const u8 *block, bool is_signed, u8 *texels, size_t pitch)
{
	struct bit_reader reader = bit_reader_of(block);
	const struct field *fields = modes[read_bits(&reader, reader.bytes[0] & 2 ? 5 : 2)];
	u16 colors[BLOCK_TEXELS][MSAA_CHANNELS] = {};

	if (fields->count)
		decode_mode(&reader, fields, is_signed, colors);
	for (u32 texel = 0; texel < BLOCK_TEXELS; texel++)
		colors[texel][MSAA_ALPHA] = HALF_ONE;
	store_block(texels, pitch, colors, sizeof(colors));
}

static void decode_unsigned(const u8 *block, u8 *texels, size_t pitch)
{
	decode(block, false, texels, pitch);
}

static void decode_signed(const u8 *block, u8 *texels, size_t pitch)
{
	decode(block, true, texels, pitch);
}

const struct codec codec_bc6h = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_R16G16B16A16_FLOAT,
				  decode_unsigned };
const struct codec codec_bc6h_signed = { BLOCK_SIDE, BLOCK_SIDE, DRM_MSAA_FORMAT_R16G16B16A16_FLOAT,
					 decode_signed };
