// SPDX-License-Identifier: MIT
/* The usual blending, with all that a pixel's samples share worked out once. */
#include "blend.h"

#define BYTES 4

/* By the byte's place in a pixel: the result is term + target * weight. */
struct byte_blend {
	vfloat term[BYTES];
	vfloat weight[BYTES];
	/* Padding reads as an alpha of 1. */
	s32 padding;
};

static __always_inline vfloat factor_of(u32 factor, vfloat own, vfloat alpha)
{
	vfloat weight = factor >= BLEND_SOURCE_ALPHA ? alpha :
			factor >= BLEND_SOURCE	     ? own :
						       splat_float(0);

	return factor & BLEND_INVERTED ? 1 - weight : weight;
}

/* Red and blue are the only channels that change places. */
static __always_inline struct byte_blend blend_for(const struct blend_equation equations[2],
						   struct colors source, bool blue_first,
						   s32 padding)
{
	vfloat red = source.channel[MSAA_RED], alpha = source.channel[MSAA_ALPHA];
	struct byte_blend blend;

	blend.padding = padding;
	if (blue_first) {
		source.channel[MSAA_RED] = source.channel[MSAA_BLUE];
		source.channel[MSAA_BLUE] = red;
	}
	for_each_channel(i) {
		const struct blend_equation *equation = &equations[i == MSAA_ALPHA];

		blend.term[i] = source.channel[i] *
				factor_of(equation->source, source.channel[i], alpha);
		blend.weight[i] = factor_of(equation->target, source.channel[i], alpha);
	}
	return blend;
}

static __always_inline vint blend_bytes(const struct byte_blend *blend, vint old)
{
	struct colors sums;

	for_each_channel(i)
		sums.channel[i] = blend->term[i] +
				  to_float(byte_of_lanes(old | blend->padding, i)) / 255 *
					  blend->weight[i];
	return pack_bytes(&sums, false);
}

/* Gives each pixel one of its live samples. Returns whether the others are all like it. */
static __always_inline bool find_common(const u8 *address, u32 planes, vint masks, vint *common)
{
	vint differences = {};

	*common = load_vector(address);
#pragma GCC unroll 4
	for (u32 plane = 1; plane < planes; plane++)
		*common = where_sample(masks, plane,
				       load_vector(address + plane * PLAIN_PLANE_BYTES), *common);
#pragma GCC unroll 4
	for (u32 plane = 0; plane + 1 < planes; plane++)
		differences |= shift_up(masks, 31 - plane) &
			       ~opaque(load_vector(address + plane * PLAIN_PLANE_BYTES) == *common);
	return !any_sign(differences);
}

/* What blending needs of the target and the state. */
struct byte_target {
	struct blend_equation equations[2];
	u32 planes;
	s32 written;
	s32 padding;
	bool blue_first;
};

static __always_inline struct byte_blend blend_of_span(const struct byte_target *target,
						       const struct color_source *source, u32 span)
{
	return blend_for(target->equations, span_colors(source, span), target->blue_first,
			 target->padding);
}

/* For a span whose live samples are all like @old, so that one result serves them all. */
static __always_inline void blend_once(const struct byte_target *target,
				       const struct byte_blend *blend, u8 *address, vint masks,
				       vint old)
{
	vint fresh = choose(splat(target->written), blend_bytes(blend, old), old);

#pragma GCC unroll 4
	for (u32 plane = 0; plane < target->planes; plane++, address += PLAIN_PLANE_BYTES)
		store_vector(address, where_sample(masks, plane, fresh, load_vector(address)));
}

static __always_inline void blend_each(const struct byte_target *target,
				       const struct byte_blend *blend, u8 *address, vint masks)
{
	for (u32 plane = 0; plane < target->planes; plane++, address += PLAIN_PLANE_BYTES) {
		vint old = load_vector(address);

		store_vector(address, choose(has_sample(masks, plane) & target->written,
					     blend_bytes(blend, old), old));
	}
}

/* Samples differ only at the edges of what was drawn before. Sorting first saves branches. */
static __always_inline void blend_spans(const struct byte_target *target, const struct tile *tile,
					const struct fragments *fragments,
					const struct color_source *source, u64 spans)
{
	vint common[MAX_SPANS];
	u64 even = 0;

	for_each_bit(span, spans)
		even |= (u64)find_common(plain_address(tile, span, target->planes), target->planes,
					 fragments->masks[span], &common[span])
			<< span;
	for_each_bit(span, even) {
		const struct byte_blend blend = blend_of_span(target, source, span);

		blend_once(target, &blend, plain_address(tile, span, target->planes),
			   fragments->masks[span], common[span]);
	}
	for_each_bit(span, spans & ~even) {
		const struct byte_blend blend = blend_of_span(target, source, span);

		blend_each(target, &blend, plain_address(tile, span, target->planes),
			   fragments->masks[span]);
	}
}

static __always_inline bool is_over(const struct blend_equation *equation)
{
	return equation->source == BLEND_SOURCE_ALPHA &&
	       equation->target == BLEND_SOURCE_ALPHA + BLEND_INVERTED;
}

/* The commonest of all, on four planes. Where alpha is 0, it changes nothing. */
static void blend_over(const struct setup *setup, const struct fragments *fragments,
		       const struct shaded *shaded)
{
	const struct blend_equation over = { BLEND_ADD, BLEND_SOURCE_ALPHA,
					     BLEND_SOURCE_ALPHA + BLEND_INVERTED };
	const struct msaa_format *format = setup->target->format;
	const struct byte_target target = {
		{ over, over }, 4, ~0, format->padded ? ~0xffffff : 0, has_blue_first(format)
	};
	const struct color_source source = color_source_for(setup, fragments, shaded);
	const struct tile tile = tile_of(setup->target, fragments);
	u64 visible = 0;

	for_each_bit(span, fragments->spans) {
		vint alpha = span_from(&shaded->channel[MSAA_ALPHA],
				       span_offset(source.quads, span));

		visible |= (u64)any((alpha | target.padding) & (fragments->masks[span] > 0))
			   << span;
	}
	blend_spans(&target, &tile, fragments, &source, visible);
}

static void blend_any(const struct setup *setup, const struct fragments *fragments,
		      const struct shaded *shaded)
{
	const struct color_source source = color_source_for(setup, fragments, shaded);
	const struct tile tile = tile_of(setup->target, fragments);
	const struct msaa_format *format = setup->target->format;
	const struct color_state *state = setup->color;
	struct byte_target target = {
		.equations = { state->color_blend, state->alpha_blend },
		.planes = tile_live_planes(&tile),
		.written = state->channels == ALL_CHANNELS ?
				   ~0 :
				   (s32)pixel_channel_mask(format, state->channels).word[0],
		.padding = format->padded ? ~0xffffff : 0,
		.blue_first = has_blue_first(format),
	};

	blend_spans(&target, &tile, fragments, &source, fragments->spans);
}

void blend_plain_bytes(const struct setup *setup, const struct fragments *fragments,
		       const struct shaded *shaded, u32 planes)
{
	const struct color_state *state = setup->color;

	if (shaded && planes == 4 && state->channels == ALL_CHANNELS &&
	    is_over(&state->color_blend) && is_over(&state->alpha_blend))
		blend_over(setup, fragments, shaded);
	else
		blend_any(setup, fragments, shaded);
}
