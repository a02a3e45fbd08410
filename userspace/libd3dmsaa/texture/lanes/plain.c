// SPDX-License-Identifier: MIT
#include "plain.h"
#include "texel_pairs.h"

#define MAX_VECTORS (SAMPLE_MAX_LANES / LANES)
#define QUAD_LANES 4
/* A squared width up to this has a level of detail that is well short of rounding to 1/256. */
#define FIRST_LEVEL_WIDTH 1.002F

_Static_assert(MAX_VECTORS <= 64, "a bit stands for each vector");

/* For four vectors from @first, or those of them that there are. Each has a lane of every quad. */
static __always_inline vfloat squared_widths(const struct sampler *sampler,
					     const struct sample_request *request, u32 first)
{
	u32 last = vector_count(request) - 1;
	vfloat dx[2], dy[2];

#pragma GCC unroll 2
	for (u32 axis = 0; axis < 2; axis++) {
		vfloat four[QUAD_LANES];

#pragma GCC unroll 4
		for (u32 i = 0; i < QUAD_LANES; i++)
			four[i] = float_operand(request, SAMPLE_X + axis, min(first + i, last));
		dx[axis] = collect_corner(four, 1) - collect_corner(four, 0);
		dy[axis] = collect_corner(four, 2) - collect_corner(four, 0);
	}
	return greater(squared_length(sampler, dx, 2), squared_length(sampler, dy, 2));
}

/* What a vector reads in one level. */
struct level_read {
	struct texel_square square;
	/* The level's share, over the sum of the texels' weights. */
	vfloat scale;
};

/* Sets of vectors have a bit for each. */
struct plan {
	struct level_read reads[MAX_VECTORS][2];
	/* Lane n of each quad of an element is for the nth of four vectors. */
	vint finer[MAX_VECTORS / QUAD_LANES];
	/* In fixed point. */
	vint levels[MAX_VECTORS];
	/* Reduced. */
	vfloat places[MAX_VECTORS][2];
	/* Those that read a second level, and those in which some quad has its result already. */
	u64 blended;
	u64 begun;
};

/* What is known when the code is compiled. */
struct pass {
	/* No vector reaches an edge. */
	bool inside;
	/* All read only the first level, so the plan has no levels and no scales. */
	bool first_only;
};

/* Of four vectors that share @condition, those for which it holds in some quad. */
static __always_inline u64 in_some_quad(vint condition)
{
	u32 bits = lane_bits(condition);

	for (u32 half = LANES / 2; half >= QUAD_LANES; half /= 2)
		bits |= bits >> half;
	return bits & (BIT(QUAD_LANES) - 1);
}

/*
 * A quad has one level, so four vectors share the work. Returns false, and finds none, if all
 * are sure to read only the first.
 */
static bool find_levels(struct plan *restrict plan, const struct sampler *sampler,
			const struct sample_request *request)
{
	u32 groups = DIV_ROUND_UP(vector_count(request), QUAD_LANES);
	vint minified = {};

	for (u32 i = 0; i < groups; i++) {
		vfloat widths = squared_widths(sampler, request, i * QUAD_LANES);

		minified |= widths > FIRST_LEVEL_WIDTH;
		plan->finer[i] = (vint)widths;
	}
	if (!any(minified) && sampler->lod_bias <= 0 && limit_lod(sampler, splat_float(0))[0] == 0)
		return false;
	for (u32 i = 0; i < groups; i++)
		plan->finer[i] = (vint)log2_of_normal((vfloat)plan->finer[i]);
	for (u32 i = 0; i < groups; i++) {
		struct footprint footprint = { .probes = splat_float(1) };
		vint *levels = &plan->levels[i * QUAD_LANES];

		choose_level(sampler, &footprint,
			     (vfloat)plan->finer[i] * 0.5F + sampler->lod_bias);
		plan->finer[i] = footprint.level >> FRACTION_BITS;
		plan->blended |= in_some_quad((footprint.level & (WHOLE - 1)) > 0)
				 << i * QUAD_LANES;
		levels[0] = (vint)quad_lane((vfloat)footprint.level, 0);
		levels[1] = (vint)quad_lane((vfloat)footprint.level, 1);
		levels[2] = (vint)quad_lane((vfloat)footprint.level, 2);
		levels[3] = (vint)quad_lane((vfloat)footprint.level, 3);
	}
	return true;
}

static __always_inline bool wraps(const struct sampler *sampler)
{
	return sampler->address[0] == ADDRESS_WRAP && sampler->address[1] == ADDRESS_WRAP;
}

static __always_inline void find_places(struct plan *restrict plan,
					const struct sample_request *request,
					enum address_mode across, enum address_mode down)
{
	const vfloat *x = request->coordinates[SAMPLE_X], *y = request->coordinates[SAMPLE_Y];

	for (size_t i = 0, count = vector_count(request); i < count; i++) {
		plan->places[i][0] = reduce_coordinate(across, x[i]);
		plan->places[i][1] = reduce_coordinate(down, y[i]);
	}
}

/* A level's measures in fixed point, ready for all lanes. */
struct level_lanes {
	vfloat size[2];
	/* The last position that has a texel after it. */
	vuint last[2];
	vint pitch;
	const u8 *base;
};

static __always_inline struct level_lanes spread_level(const struct texel_grid *level)
{
	const vint size[] = { splat(level->size[0] * WHOLE), splat(level->size[1] * WHOLE) };

	return (struct level_lanes){ { to_float(size[0]), to_float(size[1]) },
				     { (vuint)size[0] - (WHOLE + 1), (vuint)size[1] - (WHOLE + 1) },
				     splat(level->pitch),
				     level->base };
}

/* Needs no address mode. Returns whether some lane is at an edge, where this does not serve. */
static __always_inline bool plan_inside(struct texel_square *square,
					const struct level_lanes *level, const vfloat place[2])
{
	vuint x = (vuint)truncate_to_int(place[0] * level->size[0] + 0.5F) - WHOLE / 2;
	vuint y = (vuint)truncate_to_int(place[1] * level->size[1] + 0.5F) - WHOLE / 2;

	place_square(square, level->base,
		     (vint)((y >> FRACTION_BITS) * (vuint)level->pitch + (x >> FRACTION_BITS) * 4),
		     level->pitch, (vint)x & (WHOLE - 1), (vint)y & (WHOLE - 1));
	return any_sign((vint)(x | y | (level->last[0] - x) | (level->last[1] - y)));
}

static __always_inline void plan_anywhere(struct texel_square *square,
					  const struct texel_grid *level,
					  const enum address_mode modes[2], const vfloat place[2])
{
	const struct taps x = find_taps(modes[0], place[0], splat(0), level->size[0], splat(~0U));
	const struct taps y = find_taps(modes[1], place[1], splat(0), level->size[1], splat(~0U));

	place_square(square, level->base, y.texel[0] * (s32)level->pitch + x.texel[0] * 4,
		     (y.texel[1] - y.texel[0]) * (s32)level->pitch, x.weight, y.weight);
	square->right_offsets[0] = square->offsets[0] + (x.texel[1] - x.texel[0]) * 4;
	square->right_offsets[1] = square->offsets[1] + (x.texel[1] - x.texel[0]) * 4;
}

/* Plans the finer level or the @coarser of a @set. Returns the vectors that reach an edge. */
static __always_inline u64 plan_level(struct plan *restrict plan, const struct sampler *sampler,
				      u32 finer, u64 set, bool coarser, struct pass pass)
{
	const struct texel_grid *level = &sampler->levels[finer + coarser];
	const struct level_lanes lanes = spread_level(level);
	u64 at_edges = 0;

	for_each_bit(index, set) {
		struct level_read *read = &plan->reads[index][coarser];

		if (!pass.first_only) {
			vint fraction = plan->levels[index] & (WHOLE - 1);

			read->scale = to_float(coarser ? fraction : WHOLE - fraction) *
				      (1.0F / WHOLE / WHOLE / WHOLE);
		}
		if (pass.inside)
			at_edges |= (u64)plan_inside(&read->square, &lanes, plan->places[index])
				    << index;
		else if (wraps(sampler))
			plan_anywhere(&read->square, level,
				      (enum address_mode[]){ ADDRESS_WRAP, ADDRESS_WRAP },
				      plan->places[index]);
		else
			plan_anywhere(&read->square, level, sampler->address, plan->places[index]);
	}
	return at_edges;
}

/* A channel for each byte, in the order of memory. The sums are exact until they are scaled. */
static __always_inline struct colors weigh_level(const struct level_read *read, struct pass pass)
{
	vint sums[MSAA_CHANNELS];
	struct colors counts;

	weigh_square(&read->square, pass.inside, sums);
	for_each_channel(i)
		counts.channel[i] = pass.first_only ? to_float(sums[i]) :
						      to_float(sums[i]) * read->scale;
	return counts;
}

static __always_inline struct colors weigh_levels(const struct level_read reads[2], bool blends,
						  struct pass pass)
{
	struct colors sum = weigh_level(&reads[0], pass), coarser;

	if (!blends)
		return sum;
	coarser = weigh_level(&reads[1], pass);
	for_each_channel(i)
		sum.channel[i] += coarser.channel[i];
	return sum;
}

/* Gives their results to the quads of a @set that have this @finer level. */
static __always_inline void filter_vectors(const struct plan *plan, const struct sampler *sampler,
					   const struct sample_request *request, u32 finer, u64 set,
					   u64 blended, struct pass pass)
{
	const bool blue_first = sampler->format.channel[MSAA_RED].shift;
	const float top = pass.first_only ? 255 * WHOLE * WHOLE : 255;
	const struct texel_channel alpha = sampler->format.channel[MSAA_ALPHA];
	vfloat *const results[] = { request->results[blue_first ? MSAA_BLUE : MSAA_RED],
				    request->results[MSAA_GREEN],
				    request->results[blue_first ? MSAA_RED : MSAA_BLUE],
				    request->results[MSAA_ALPHA] };

	for_each_bit(index, set) {
		struct colors colors = weigh_levels(plan->reads[index], blended >> index & 1, pass);

		for_each_channel(i)
			colors.channel[i] = i != MSAA_ALPHA || alpha.bits ?
						    colors.channel[i] / top :
						    splat_float(alpha.fill);
		if (!pass.first_only && __builtin_expect(plan->begun >> index & 1, false)) {
			vint wanted = plan->levels[index] >> FRACTION_BITS == (s32)finer;

			for_each_channel(i)
				colors.channel[i] = choose_float(wanted, colors.channel[i],
								 results[i][index]);
		}
		for_each_channel(i)
			results[i][index] = colors.channel[i];
	}
}

/* Each step is a loop of its own, so that the processor has several vectors under way. */
static __always_inline u64 sample_vectors(struct plan *plan, const struct sampler *sampler,
					  const struct sample_request *request, u32 finer, u64 set,
					  struct pass pass)
{
	u64 blended = !pass.first_only && finer + 1 < sampler->level_count ? set & plan->blended :
									     0;
	u64 at_edges = plan_level(plan, sampler, finer, set, false, pass);

	if (blended)
		at_edges |= plan_level(plan, sampler, finer, blended, true, pass);
	filter_vectors(plan, sampler, request, finer, set & ~at_edges, blended, pass);
	return at_edges;
}

static void sample_level(struct plan *plan, const struct sampler *sampler,
			 const struct sample_request *request, u32 finer, u64 set)
{
	set = sample_vectors(plan, sampler, request, finer, set, (struct pass){ .inside = true });
	if (set)
		sample_vectors(plan, sampler, request, finer, set, (struct pass){});
}

static void sample_first_level(struct plan *plan, const struct sampler *sampler,
			       const struct sample_request *request, u64 set)
{
	set = sample_vectors(plan, sampler, request, 0, set,
			     (struct pass){ .inside = true, .first_only = true });
	if (set)
		sample_vectors(plan, sampler, request, 0, set, (struct pass){ .first_only = true });
}

/* Visits each level that some quad starts from, once. */
static void sample_levels(struct plan *plan, const struct sampler *sampler,
			  const struct sample_request *request, u64 all)
{
	u32 groups = DIV_ROUND_UP(vector_count(request), QUAD_LANES), wanted = 0;
	vint bits = {};

	for (u32 i = 0; i < groups; i++)
		bits |= splat(1) << plan->finer[i];
	for_each_lane(lane)
		wanted |= bits[lane];
	if (!(wanted & (wanted - 1))) {
		sample_level(plan, sampler, request, __builtin_ctz(wanted), all);
		return;
	}
	for (; wanted; wanted &= wanted - 1) {
		s32 finer = __builtin_ctz(wanted);
		u64 set = 0;

		for (u32 i = 0; i < groups; i++)
			set |= in_some_quad(plan->finer[i] == finer) << i * QUAD_LANES;
		sample_level(plan, sampler, request, finer, set & all);
		plan->begun |= set;
	}
}

void ISA_NAME(sample_plainly)(const struct sampler *sampler, const struct sample_request *request)
{
	u64 all = BIT_ULL(vector_count(request) - 1) * 2 - 1;
	struct plan plan;

	plan.blended = plan.begun = 0;
	if (wraps(sampler))
		find_places(&plan, request, ADDRESS_WRAP, ADDRESS_WRAP);
	else
		find_places(&plan, request, sampler->address[0], sampler->address[1]);
	if (needs_level(sampler) && find_levels(&plan, sampler, request))
		sample_levels(&plan, sampler, request, all);
	else
		sample_first_level(&plan, sampler, request, all);
}
