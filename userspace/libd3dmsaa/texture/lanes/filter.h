/* SPDX-License-Identifier: MIT */
/* Reading and weighing the texels of one level. Results are counts, not yet scaled. */
#ifndef TEXTURE_FILTER_H
#define TEXTURE_FILTER_H

#include "corners.h"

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

/* Axes that no lane has weight on are skipped. */
static inline struct colors filter_any(const struct reader *reader, const struct texel_grid *level,
				       const struct probe *probe)
{
	struct colors corners[8];
	struct taps taps[3];
	u32 mixed = 0;

	find_corners(reader, level, probe, taps);
	for (u32 axis = 0; axis < 3; axis++)
		mixed |= (u32)any(taps[axis].weight) << axis;
	fetch_corners(reader, level, probe->footprint, taps, mixed, corners);

	for (u32 axis = 0; axis < 3; axis++) {
		for (u32 corner = 0; (mixed & BIT(axis)) && corner <= mixed; corner += 2 << axis) {
			if (!(corner & ~mixed))
				mix_into(&corners[corner], &corners[corner | BIT(axis)],
					 taps[axis].weight);
		}
	}
	return corners[0];
}

static __attribute__((__noinline__)) bool reaches_an_edge(const struct reader *reader,
							  const struct texel_grid *level,
							  const struct probe *probe)
{
	const struct taps x = taps_on(reader, level, probe, 0),
			  y = taps_on(reader, level, probe, 1);

	return any((x.outside[0] | x.outside[1] | y.outside[0] | y.outside[1]) &
		   probe->footprint->linear);
}

/* Stands in for filter_bytes() where that would have to leave a cube's face. */
static __attribute__((__cold__, __noinline__)) struct colors filter_any_as_bytes(
	const struct reader *reader, const struct texel_grid *level, const struct probe *probe)
{
	struct colors counts = filter_any(reader, level, probe), bytes = {};

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &reader->sampler->format.channel[i];

		if (channel->bits)
			bytes.channel[channel->shift / 8] = counts.channel[i];
	}
	return bytes;
}

static __always_inline struct colors filter_level(const struct reader *reader,
						  const struct texel_grid *level,
						  const struct probe *probe, bool bytes)
{
	if (!bytes)
		return filter_any(reader, level, probe);
	if (reader->seamless && reaches_an_edge(reader, level, probe))
		return filter_any_as_bytes(reader, level, probe);
	return filter_bytes(reader, level, probe);
}

#endif
