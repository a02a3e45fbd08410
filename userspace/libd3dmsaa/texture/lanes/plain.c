// SPDX-License-Identifier: MIT
#include "plain.h"
#include "texel_pairs.h"

#define MAX_VECTORS (SAMPLE_MAX_LANES / LANES)
#define QUAD_LANES 4

_Static_assert(MAX_VECTORS <= 64, "a bit stands for each vector");

static __always_inline vfloat squared_width(const struct sampler *sampler,
					    const struct sample_request *request, u32 index)
{
	vfloat u = float_operand(request, SAMPLE_X, index),
	       v = float_operand(request, SAMPLE_Y, index);
	const vfloat dx[] = { quad_dx(u), quad_dx(v) }, dy[] = { quad_dy(u), quad_dy(v) };

	return greater(squared_length(sampler, dx, 2), squared_length(sampler, dy, 2));
}

/* A quad has one level, so four vectors share a logarithm: each takes a lane of every quad. */
static void find_levels(const struct sampler *sampler, const struct sample_request *request,
			vint levels[MAX_VECTORS])
{
	const vint in_quad = lane_numbers() & (QUAD_LANES - 1);
	u32 count = vector_count(request);

	for (u32 first = 0; first < count; first += QUAD_LANES) {
		struct footprint footprint = { .probes = splat_float(1) };
		vfloat widths = squared_width(sampler, request, first), found;

		for (u32 i = 1; i < QUAD_LANES && first + i < count; i++)
			widths = choose_float(in_quad == (s32)i,
					      squared_width(sampler, request, first + i), widths);
		choose_level(sampler, &footprint,
			     log2_of_normal(widths) * 0.5F + sampler->lod_bias);
		found = (vfloat)footprint.level;
		levels[first] = (vint)quad_lane(found, 0);
		levels[first + 1] = (vint)quad_lane(found, 1);
		levels[first + 2] = (vint)quad_lane(found, 2);
		levels[first + 3] = (vint)quad_lane(found, 3);
	}
}

/* What a vector reads in one level. */
struct level_read {
	struct texel_square square;
	/* The level's share, over the sum of the texels' weights. */
	vfloat scale;
};

struct vector_read {
	struct level_read levels[2];
	u32 index;
	bool has_coarser;
};

/* @share is out of WHOLE. */
static __always_inline void plan_level(struct level_read *read, const struct texel_grid *level,
				       const enum address_mode modes[2], const vfloat place[2],
				       vint share)
{
	const struct taps x = find_taps(modes[0], place[0], splat(0), level->size[0], splat(~0U));
	const struct taps y = find_taps(modes[1], place[1], splat(0), level->size[1], splat(~0U));

	find_square(&read->square, level, &x, &y);
	read->scale = to_float(share) * (1.0F / WHOLE / WHOLE / WHOLE);
}

/* Returns how many vectors have a plan. */
static __always_inline u32 plan_vectors(const struct sampler *sampler,
					const struct sample_request *request, const vint *levels,
					const enum address_mode modes[2],
					struct vector_read *restrict reads)
{
	struct vector_read *read = reads;

	for (u32 index = 0; index < vector_count(request); index++) {
		const vfloat place[] = {
			reduce_coordinate(modes[0], float_operand(request, SAMPLE_X, index)),
			reduce_coordinate(modes[1], float_operand(request, SAMPLE_Y, index)),
		};
		vint fraction = levels[index] & (WHOLE - 1);
		s32 finer = levels[index][0] >> FRACTION_BITS;

		if (any((levels[index] >> FRACTION_BITS) ^ finer))
			continue;
		read->index = index;
		read->has_coarser = any(fraction);
		plan_level(&read->levels[0], &sampler->levels[finer], modes, place,
			   WHOLE - fraction);
		if (read->has_coarser)
			plan_level(&read->levels[1], &sampler->levels[finer + 1], modes, place,
				   fraction);
		read++;
	}
	return read - reads;
}

/* A channel for each byte, in the order of memory. The sums are exact until they are scaled. */
static __always_inline struct colors weigh_level(const struct level_read *read)
{
	const struct texel_pairs upper = fetch_pairs(&read->square, 0),
				 lower = fetch_pairs(&read->square, 1);
	struct colors counts;

	for_each_channel(i)
		counts.channel[i] = to_float(weigh_pairs(&read->square, &upper, &lower, i)) *
				    read->scale;
	return counts;
}

static __always_inline struct colors weigh_levels(const struct vector_read *read)
{
	struct colors sum = weigh_level(&read->levels[0]), coarser;

	if (!read->has_coarser)
		return sum;
	coarser = weigh_level(&read->levels[1]);
	for_each_channel(i)
		sum.channel[i] += coarser.channel[i];
	return sum;
}

static void filter_vectors(const struct sampler *sampler, const struct sample_request *request,
			   const struct vector_read *reads, u32 count)
{
	const bool blue_first = sampler->format.channel[MSAA_RED].shift;
	const struct texel_channel alpha = sampler->format.channel[MSAA_ALPHA];
	vfloat *const results[] = { request->results[blue_first ? MSAA_BLUE : MSAA_RED],
				    request->results[MSAA_GREEN],
				    request->results[blue_first ? MSAA_RED : MSAA_BLUE],
				    request->results[MSAA_ALPHA] };

	for (const struct vector_read *read = reads; read < reads + count; read++) {
		const struct colors bytes = weigh_levels(read);
		u32 index = read->index;

		for_each_channel(i)
			results[i][index] = i != MSAA_ALPHA || alpha.bits ? bytes.channel[i] / 255 :
									    splat_float(alpha.fill);
	}
}

/* Each step is a loop of its own, so that the processor has several vectors under way. */
u64 ISA_NAME(sample_plainly)(const struct sampler *sampler, const struct sample_request *request)
{
	static const enum address_mode wrapping[] = { ADDRESS_WRAP, ADDRESS_WRAP };
	struct vector_read reads[MAX_VECTORS];
	vint levels[MAX_VECTORS];
	u64 done = 0;
	u32 count;

	if (needs_level(sampler))
		find_levels(sampler, request, levels);
	else
		memset(levels, 0, vector_count(request) * sizeof(*levels));
	if (!memcmp(sampler->address, wrapping, sizeof(wrapping)))
		count = plan_vectors(sampler, request, levels, wrapping, reads);
	else
		count = plan_vectors(sampler, request, levels, sampler->address, reads);
	filter_vectors(sampler, request, reads, count);
	for (u32 i = 0; i < count; i++)
		done |= BIT_ULL(reads[i].index);
	return done;
}
