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
static __always_inline struct byte_blend blend_for(const struct color_state *state,
						   struct colors source,
						   const struct msaa_format *format)
{
	vfloat red = source.channel[MSAA_RED], alpha = source.channel[MSAA_ALPHA];
	struct byte_blend blend;

	blend.padding = format->padded ? ~0xffffff : 0;
	if (format->channel[MSAA_RED].shift) {
		source.channel[MSAA_RED] = source.channel[MSAA_BLUE];
		source.channel[MSAA_BLUE] = red;
	}
	for_each_channel(i) {
		const struct blend_equation *equation = i == MSAA_ALPHA ? &state->alpha_blend :
									  &state->color_blend;

		blend.term[i] = source.channel[i] *
				factor_of(equation->source, source.channel[i], alpha);
		blend.weight[i] = factor_of(equation->target, source.channel[i], alpha);
	}
	return blend;
}

/* Nothing here is negative. */
static __always_inline vint blend_bytes(const struct byte_blend *blend, vint old)
{
	vint fresh = {};

	for_each_channel(i) {
		vfloat target = to_float(shift_down(old | blend->padding, 8 * i) & 0xff) / 255;
		vfloat sum = blend->term[i] + target * blend->weight[i];

		fresh |= shift_up(to_unorm(lesser(sum, splat_float(1)), 8), 8 * i);
	}
	return fresh;
}

/* Away from edges a plane is like the one before, and so is its result. */
static __always_inline void blend_planes(const struct byte_blend *blend, const struct tile *tile,
					 u32 planes, u8 *address, vint masks, s32 written)
{
	vint before = {}, fresh = {};

	for (u32 plane = 0; plane < planes; plane++, address += tile->plane_bytes) {
		vint old = load_vector(address);

		if (!plane || any(old ^ before))
			fresh = blend_bytes(blend, old);
		before = old;
		store_vector(address, choose(has_sample(masks, plane) & written, fresh, old));
	}
}

void blend_plain_bytes(const struct setup *setup, const struct tile *shared,
		       const struct fragments *fragments, const struct tile_colors *shaded)
{
	const struct color_source source = color_source_for(setup, fragments, shaded);
	const struct msaa_format format = *setup->target->format;
	const struct color_state state = *setup->color;
	const struct tile tile = *shared;
	const s32 written = (s32)pixel_channel_mask(&format, state.channels).word[0];
	const u32 planes = tile_live_planes(&tile), count = fragments->count;

	for (u32 span = 0; span < count; span++) {
		u32 pixel = fragments->pixels[span];
		const struct byte_blend blend = blend_for(&state, span_colors(&source, pixel),
							  &format);

		blend_planes(&blend, &tile, planes, span_address(&tile, pixel),
			     fragments->masks[span], written);
	}
}
