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

/* Away from the edges of what was drawn before, one result serves all of a pixel's samples. */
static __always_inline void blend_planes(const struct byte_blend *blend, u32 planes, u8 *address,
					 vint masks, s32 written)
{
	vint old;

	if (__builtin_expect(find_common(address, planes, masks, &old), true)) {
		vint fresh = choose(splat(written), blend_bytes(blend, old), old);

#pragma GCC unroll 4
		for (u32 plane = 0; plane < planes; plane++, address += PLAIN_PLANE_BYTES)
			store_vector(address,
				     where_sample(masks, plane, fresh, load_vector(address)));
		return;
	}
	for (u32 plane = 0; plane < planes; plane++, address += PLAIN_PLANE_BYTES) {
		old = load_vector(address);
		store_vector(address, choose(has_sample(masks, plane) & written,
					     blend_bytes(blend, old), old));
	}
}

static __always_inline void blend_spans(const struct setup *setup, const struct tile *tile,
					const struct fragments *fragments,
					const struct shaded *shaded,
					const struct blend_equation equations[2], u32 planes)
{
	const struct color_source source = color_source_for(setup, fragments, shaded);
	const struct msaa_format *format = setup->target->format;
	const u32 channels = setup->color->channels;
	const s32 written = channels == ALL_CHANNELS ?
				    ~0 :
				    (s32)pixel_channel_mask(format, channels).word[0];
	const s32 padding = format->padded ? ~0xffffff : 0;
	const bool blue_first = has_blue_first(format);

	for_each_bit(span, fragments->spans) {
		u32 pixel = span * LANES;
		const struct byte_blend blend = blend_for(equations, span_colors(&source, pixel),
							  blue_first, padding);

		blend_planes(&blend, planes, plain_address(tile, pixel), fragments->masks[span],
			     written);
	}
}

static __always_inline bool is_over(const struct blend_equation *equation)
{
	return equation->source == BLEND_SOURCE_ALPHA &&
	       equation->target == BLEND_SOURCE_ALPHA + BLEND_INVERTED;
}

void blend_plain_bytes(const struct setup *setup, const struct fragments *fragments,
		       const struct shaded *shaded)
{
	static const struct blend_equation over[] = {
		{ BLEND_ADD, BLEND_SOURCE_ALPHA, BLEND_SOURCE_ALPHA + BLEND_INVERTED },
		{ BLEND_ADD, BLEND_SOURCE_ALPHA, BLEND_SOURCE_ALPHA + BLEND_INVERTED },
	};
	const struct blend_equation equations[] = { setup->color->color_blend,
						    setup->color->alpha_blend };
	const struct tile tile = tile_of(setup->target, fragments);
	u32 planes = tile_live_planes(&tile);

	if (shaded && planes == 4 && is_over(&setup->color->color_blend) &&
	    is_over(&setup->color->alpha_blend))
		blend_spans(setup, &tile, fragments, shaded, over, 4);
	else if (shaded && planes == 4)
		blend_spans(setup, &tile, fragments, shaded, equations, 4);
	else
		blend_spans(setup, &tile, fragments, shaded, equations, planes);
}
