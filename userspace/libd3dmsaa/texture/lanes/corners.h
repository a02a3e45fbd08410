/* SPDX-License-Identifier: MIT */
/* The texels around a place in one level. Bit n of a corner picks the second one on axis n. */
#ifndef TEXTURE_LANES_CORNERS_H
#define TEXTURE_LANES_CORNERS_H

#include "address.h"
#include "fetch.h"

/* A sampler and a request's mode, with what follows from them. */
struct reader {
	const struct sampler *sampler;
	/* To a seamless cube, what lies past a face's edge is its border. */
	enum address_mode address[3];
	float scale[MSAA_CHANNELS];
	/* The bits of a count for each channel, if @bordered. */
	u32 border[MSAA_CHANNELS];
	/* All channels are wanted, or one, which then takes the place of all. */
	u32 first_channel;
	u32 channel_count;
	bool bordered;
	bool seamless;
	bool shifted;
	/* See unpack_typed(). */
	bool integers;
};

/* A place to filter at. */
struct probe {
	const struct footprint *footprint;
	/* Reduced. */
	vfloat position[3];
};

static __always_inline vfloat reduce_position(const struct reader *reader, u32 axis,
					      vfloat position)
{
	return reader->seamless ? clamp(position, 0, 1) :
				  reduce_coordinate(reader->address[axis], position);
}

static __always_inline struct taps taps_on(const struct reader *reader,
					   const struct texel_grid *level,
					   const struct probe *probe, u32 axis)
{
	enum address_mode mode = reader->address[axis];
	vint offset = {};

	if (reader->shifted)
		offset = reduce_offset(mode, probe->footprint->offset[axis], level->size[axis]);
	return find_taps(mode, probe->position[axis], offset, level->size[axis],
			 probe->footprint->linear);
}

static __always_inline void find_corners(const struct reader *reader,
					 const struct texel_grid *level, const struct probe *probe,
					 struct taps taps[3])
{
	taps[0] = taps_on(reader, level, probe, 0);
	taps[1] = taps_on(reader, level, probe, 1);
	if (reader->sampler->shape == TEXTURE_3D) {
		taps[2] = taps_on(reader, level, probe, 2);
		return;
	}
	taps[2].texel[0] = probe->footprint->layer;
	taps[2].outside[0] = splat(0);
	taps[2].weight = splat(0);
}

static __always_inline vfloat without_denormal(vfloat value)
{
	return (vfloat)((vint)value & ~(magnitude(value) < 0x1p-126F));
}

/* A NaN is unequal to everything, and no more than that. */
static inline vfloat shadow_test(const struct sampler *sampler, vfloat reference, vfloat depth)
{
	const s32 unequal = COMPARE_LESS | COMPARE_GREATER, compare = (s32)sampler->compare;
	vint outcome;

	if (sampler->strict)
		depth = without_denormal(depth);
	outcome = ((reference < depth) & COMPARE_LESS) | ((reference == depth) & COMPARE_EQUAL) |
		  ((reference > depth) & COMPARE_GREATER);
	outcome = choose(outcome == 0, splat((compare & unequal) == unequal), outcome & compare);
	return to_float(-(outcome != 0));
}

static inline void fetch(const struct reader *reader, const struct texel_grid *level,
			 const struct footprint *footprint, const vint place[3], vint outside,
			 struct colors *counts)
{
	const struct sampler *sampler = reader->sampler;
	struct words words;

	fetch_words(&words, level, place, splat(0), sampler->format.bytes);
	for (u32 i = 0; i < reader->channel_count; i++) {
		u32 channel = reader->first_channel + i;

		counts->channel[i] = unpack_typed(&sampler->format.channel[channel], &words,
						  reader->integers);
		if (reader->bordered)
			counts->channel[i] = choose_float(outside,
							  (vfloat)splat(reader->border[channel]),
							  counts->channel[i]);
	}
	if (sampler->shadow)
		counts->channel[0] =
			shadow_test(sampler, footprint->reference,
				    scale_down(counts->channel[0], reader->scale[MSAA_RED]));
	for (u32 i = reader->channel_count; i < MSAA_CHANNELS; i++)
		counts->channel[i] = counts->channel[0];
}

/* Three texels meet at a cube's corner. The fourth is their mean. */
static inline void make_up_corner(struct colors corners[4], u32 corner, vint missing)
{
	for_each_channel(i) {
		vfloat a = corners[corner ^ 1].channel[i], b = corners[corner ^ 2].channel[i],
		       c = corners[corner ^ 3].channel[i];
		vfloat mean = choose_float((a == b) & (b == c), a,
					   (a * 0.25F + b * 0.25F + c * 0.25F) / 0.75F);

		corners[corner].channel[i] = choose_float(missing, with_one_nan(mean),
							  corners[corner].channel[i]);
	}
}

static inline void fetch_across_edges(const struct reader *reader, const struct texel_grid *level,
				      const struct footprint *footprint, const struct taps taps[3],
				      struct colors corners[4])
{
	vint missing[4];

	for (u32 corner = 0; corner < 4; corner++) {
		u32 x = corner & 1, y = corner >> 1;
		vint past_x = taps[0].outside[x] & footprint->linear,
		     past_y = taps[1].outside[y] & footprint->linear;
		vint place[3] = { taps[0].texel[x], taps[1].texel[y], footprint->layer };
		const vint step[2] = { past_x & (x ? 1 : -1), past_y & ~past_x & (y ? 1 : -1) };

		if (any(past_x | past_y))
			cross_edge(&footprint->faces, (s32)level->size[0], step, place);
		fetch(reader, level, footprint, place, splat(0), &corners[corner]);
		missing[corner] = past_x & past_y;
	}
	for (u32 corner = 0; corner < 4 && !reader->integers; corner++) {
		if (any(missing[corner]))
			make_up_corner(corners, corner, missing[corner]);
	}
}

/* Fetches at least the corners that have no bits but those of @axes. */
static inline void fetch_corners(const struct reader *reader, const struct texel_grid *level,
				 const struct footprint *footprint, const struct taps taps[3],
				 u32 axes, struct colors *corners)
{
	if (reader->seamless) {
		fetch_across_edges(reader, level, footprint, taps, corners);
		return;
	}
	for (u32 corner = 0; corner <= axes; corner++) {
		u32 x = corner & 1, y = corner >> 1 & 1, z = corner >> 2;
		const vint place[3] = { taps[0].texel[x], taps[1].texel[y], taps[2].texel[z] };

		if (!(corner & ~axes))
			fetch(reader, level, footprint, place,
			      taps[0].outside[x] | taps[1].outside[y] | taps[2].outside[z],
			      &corners[corner]);
	}
}

#endif
