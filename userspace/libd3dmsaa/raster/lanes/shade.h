/* SPDX-License-Identifier: MIT */
/* A triangle's values at pixel centres, in perspective, and where a span's colour comes from. */
#ifndef RASTER_SHADE_H
#define RASTER_SHADE_H

#include "bytes.h"
#include "quads.h"

/* A centre that is outside its triangle may lie past the horizon. */
#define LEAST_RHW 1e-20F

struct interpolator {
	struct tile_gradient weights[2];
	/* Relative to the greatest. */
	float rhw[3];
	bool perspective;
};

/* How much of vertices 1 and 2 the pixels have. */
struct weights {
	vfloat first;
	vfloat second;
};

static __always_inline struct interpolator interpolator_for(const struct setup *setup,
							    const struct fragments *fragments)
{
	return (struct interpolator){
		.weights = { gradient_in_tile(&setup->weights[0], setup, fragments),
			     gradient_in_tile(&setup->weights[1], setup, fragments) },
		.rhw = { setup->rhw[0], setup->rhw[1], setup->rhw[2] },
		.perspective = setup->perspective,
	};
}

static __always_inline struct weights screen_weights(const struct interpolator *interpolator,
						     const struct span_position *position)
{
	return (struct weights){ gradient_at(&interpolator->weights[0], position),
				 gradient_at(&interpolator->weights[1], position) };
}

static __always_inline struct weights in_perspective(const struct interpolator *interpolator,
						     struct weights weights)
{
	vfloat first, second, w;

	if (!interpolator->perspective)
		return weights;
	first = weights.first * interpolator->rhw[1];
	second = weights.second * interpolator->rhw[2];
	w = (1 - weights.first - weights.second) * interpolator->rhw[0];
	w = 1 / greater(w + first + second, splat_float(LEAST_RHW));
	return (struct weights){ first * w, second * w };
}

/* @value and @stride are as in struct triangle. */
static __always_inline vfloat interpolate(const float *value, size_t stride, struct weights weights)
{
	return value[0] + weights.first * value[stride] + weights.second * value[2 * stride];
}

/* What a program gave for a batch, ready for a target. */
struct shaded {
	struct padded_lanes channel[MSAA_CHANNELS];
	/* Where stores_plain_bytes(), only these are set, and alpha if it is tested. */
	struct padded_lanes packed;
	/* Only if blending reads it. */
	struct padded_lanes second[MSAA_CHANNELS];
	/* Of the part whose turn it is. */
	const struct quads *quads;
};

/* The triangle's first four values, unless a program has been run. */
struct color_source {
	const struct shaded *shaded;
	const struct quads *quads;
	struct interpolator interpolator;
	const float *values;
};

static __always_inline struct color_source color_source_for(const struct setup *setup,
							    const struct fragments *fragments,
							    const struct shaded *shaded)
{
	if (shaded)
		return (struct color_source){ shaded, shaded->quads };
	return (struct color_source){ .interpolator = interpolator_for(setup, fragments),
				      .values = setup->triangle->values };
}

static __always_inline struct colors unclamped_colors(const struct color_source *source, u32 pixel)
{
	struct span_position position = span_position(pixel);
	struct weights weights = in_perspective(&source->interpolator,
						screen_weights(&source->interpolator, &position));
	struct colors colors;

	for_each_channel(i)
		colors.channel[i] = interpolate(&source->values[i], MSAA_CHANNELS, weights);
	return colors;
}

static __always_inline struct colors shaded_colors(
	const struct padded_lanes channels[MSAA_CHANNELS], const struct quads *quads, u32 span)
{
	size_t offset = span_offset(quads, span);
	struct colors colors;

	for_each_channel(i)
		colors.channel[i] = (vfloat)span_from(&channels[i], offset);
	return colors;
}

static __always_inline struct colors span_colors(const struct color_source *source, u32 span)
{
	struct colors colors;

	if (source->shaded)
		return shaded_colors(source->shaded->channel, source->quads, span);
	colors = unclamped_colors(source, span * LANES);
	for_each_channel(i)
		colors.channel[i] = clamp(colors.channel[i], 0, 1);
	return colors;
}

#endif
