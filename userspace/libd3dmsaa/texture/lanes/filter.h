/* SPDX-License-Identifier: MIT */
/* Reading and weighing the texels of one level. Results are counts, not yet scaled. */
#ifndef TEXTURE_FILTER_H
#define TEXTURE_FILTER_H

#include "address.h"
#include "unpack.h"

typedef u16 vhalves __attribute__((__vector_size__(sizeof(vint))));

/* A sampler, with what follows from it. */
struct reader {
	const struct sampler *sampler;
	enum address_mode address[3];
	float scale[MSAA_CHANNELS];
};

/* A place to filter at. */
struct probe {
	const struct footprint *footprint;
	/* Reduced. */
	vfloat position[3];
};

static __always_inline struct taps taps_on(const struct reader *reader,
					   const struct texel_grid *level,
					   const struct probe *probe, u32 axis)
{
	return find_taps(reader->address[axis], probe->position[axis], level->size[axis],
			 probe->footprint->linear);
}

static __always_inline vint gather_sized(const u8 *base, vint offsets, size_t bytes)
{
	vint words = {};

#pragma GCC unroll 16
	for_each_lane(lane) {
		u32 word = 0;

		memcpy(&word, base + (u32)offsets[lane], bytes);
		words[lane] = (s32)word;
	}
	return words;
}

/* Texels of one, two or four bytes. */
static __always_inline vint gather(const u8 *base, vint offsets, u32 bytes)
{
	if (bytes == 4)
		return gather_sized(base, offsets, 4);
	return bytes == 2 ? gather_sized(base, offsets, 2) : gather_sized(base, offsets, 1);
}

/* Weighs the bytes at @shift and 16 above it, each in its half of the lane. */
static __always_inline vint mix_bytes(vint left, vint right, u32 shift, vint weight)
{
	vhalves of_right = (vhalves)(weight | weight << 16);

	return (vint)((vhalves)(shift_down(left, shift) & 0xff00ff) * (WHOLE - of_right) +
		      (vhalves)(shift_down(right, shift) & 0xff00ff) * of_right);
}

/* Gives what filter_any() does, but a channel for each byte in the order of memory. */
static __always_inline struct colors filter_bytes(const struct reader *reader,
						  const struct texel_grid *level,
						  const struct probe *probe)
{
	const struct taps x = taps_on(reader, level, probe, 0),
			  y = taps_on(reader, level, probe, 1);
	vint layer = probe->footprint->layer * (s32)level->layer_stride;
	u32 bytes = reader->sampler->format.bytes, rows = any(x.weight | y.weight) ? 2 : 1;
	vfloat lower = to_float(y.weight) * (1.0F / WHOLE / WHOLE);
	struct colors sum = {};

	for (u32 i = 0; i < rows; i++) {
		vint row = layer + (i ? y.texel[1] : y.texel[0]) * (s32)level->pitch;
		vint left = gather(level->base, row + (x.texel[0] << bytes / 2), bytes);
		vint right = rows == 1 ?
				     left :
				     gather(level->base, row + (x.texel[1] << bytes / 2), bytes);
		vint even = mix_bytes(left, right, 0, x.weight);
		vint odd = mix_bytes(left, right, 8, x.weight);
		vfloat share = i ? lower : 1.0F / WHOLE - lower;

		sum.channel[0] += to_float(even & 0xffff) * share;
		sum.channel[1] += to_float(odd & 0xffff) * share;
		sum.channel[2] += to_float(shift_down(even, 16)) * share;
		sum.channel[3] += to_float(shift_down(odd, 16)) * share;
	}
	return sum;
}

static __always_inline void load_sized(struct words *words, const struct texel_grid *level,
				       const vint place[3], size_t bytes)
{
	vint offsets = place[1] * (s32)(level->pitch / 4);

	for_each_lane(lane) {
		struct pixel pixel = {};

		memcpy(&pixel,
		       level->base + place[2][lane] * level->layer_stride +
			       (size_t)offsets[lane] * 4 + place[0][lane] * bytes,
		       bytes);
		for (u32 i = 0; i < DIV_ROUND_UP(bytes, 4); i++)
			words->word[i][lane] = (s32)pixel.word[i];
	}
}

static inline void load_texels(struct words *words, const struct texel_grid *level,
			       const vint place[3], u32 bytes)
{
	if (bytes == 4)
		load_sized(words, level, place, 4);
	else if (bytes == 2)
		load_sized(words, level, place, 2);
	else if (bytes == 8)
		load_sized(words, level, place, 8);
	else if (bytes == 16)
		load_sized(words, level, place, 16);
	else
		load_sized(words, level, place, bytes);
}

static inline vfloat shadow_test(enum compare compare, vfloat reference, vfloat depth)
{
	vint outcome = ((reference < depth) & COMPARE_LESS) |
		       ((reference == depth) & COMPARE_EQUAL) |
		       ((reference > depth) & COMPARE_GREATER);

	return -to_float((outcome & (s32)compare) != 0);
}

static inline struct colors fetch(const struct reader *reader, const struct texel_grid *level,
				  const struct probe *probe, const vint place[3], vint outside)
{
	const struct sampler *sampler = reader->sampler;
	struct words words = {};
	struct colors counts;
	vfloat lit;

	load_texels(&words, level, place, sampler->format.bytes);
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &sampler->format.channel[i];

		counts.channel[i] = choose_float(
			outside, splat_float(sampler->border.channel[i] * reader->scale[i]),
			unpack_count(channel, words.word[channel->shift / 32]));
	}
	if (!sampler->shadow)
		return counts;
	lit = shadow_test(sampler->compare, probe->footprint->reference,
			  counts.channel[MSAA_RED] / reader->scale[MSAA_RED]);
	return (struct colors){ { lit, lit, lit, lit } };
}

/* A texel with no weight has no effect, even if it is infinite. */
static __always_inline void mix_into(struct colors *first, const struct colors *second, vint weight)
{
	vfloat share = to_float(weight) * (1.0F / WHOLE);

	for_each_channel(i) {
		vfloat a = first->channel[i], b = second->channel[i];

		first->channel[i] = choose_float((weight == 0) | (a == b), a,
						 a * (1 - share) + b * share);
	}
}

/* Corner bit n picks the second texel on axis n. Axes that no lane has weight on are skipped. */
static inline struct colors filter_any(const struct reader *reader, const struct texel_grid *level,
				       const struct probe *probe)
{
	struct taps taps[3] = { taps_on(reader, level, probe, 0),
				taps_on(reader, level, probe, 1),
				{ .texel = { probe->footprint->layer } } };
	struct colors corners[8];
	u32 mixed = 0;

	if (reader->sampler->shape == TEXTURE_3D)
		taps[2] = taps_on(reader, level, probe, 2);
	for (u32 axis = 0; axis < 3; axis++)
		mixed |= (u32)any(taps[axis].weight) << axis;

	for (u32 corner = 0; corner <= mixed; corner++) {
		u32 x = corner & 1, y = corner >> 1 & 1, z = corner >> 2;
		const vint place[3] = { taps[0].texel[x], taps[1].texel[y], taps[2].texel[z] };

		if (!(corner & ~mixed))
			corners[corner] = fetch(reader, level, probe, place,
						taps[0].outside[x] | taps[1].outside[y] |
							taps[2].outside[z]);
	}
	for (u32 axis = 0; axis < 3; axis++) {
		for (u32 corner = 0; (mixed & BIT(axis)) && corner <= mixed; corner += 2 << axis) {
			if (!(corner & ~mixed))
				mix_into(&corners[corner], &corners[corner | BIT(axis)],
					 taps[axis].weight);
		}
	}
	return corners[0];
}

#endif
