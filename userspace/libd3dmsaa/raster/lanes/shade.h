/* SPDX-License-Identifier: MIT */
/* A triangle's values at pixel centres, in perspective, and where a span's colour comes from. */
#ifndef RASTER_SHADE_H
#define RASTER_SHADE_H

#include "fragments.h"
#include "texture/lanes/unpack.h"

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
	const struct screen_position *v = setup->triangle->vertices;
	struct interpolator interpolator = {
		.weights = { gradient_in_tile(&setup->weights[0], setup, fragments),
			     gradient_in_tile(&setup->weights[1], setup, fragments) },
		.perspective = v[0].rhw != v[1].rhw || v[0].rhw != v[2].rhw,
	};

	for (u32 i = 0; interpolator.perspective && i < 3; i++)
		interpolator.rhw[i] = v[i].rhw / max(max(v[0].rhw, v[1].rhw), v[2].rhw);
	return interpolator;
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

/* What a program gave for the pixels of a tile, row by row. The others hold anything. */
struct tile_colors {
	float channel[MSAA_CHANNELS][MSAA_TILE_PIXELS];
	/* Where stores_plain_bytes(), these are set instead. */
	u32 packed[MSAA_TILE_PIXELS];
	/* Only if blending reads it. */
	float second[MSAA_CHANNELS][MSAA_TILE_PIXELS];
} VECTOR_ALIGNED;

/* The triangle's first four values, unless a program has been run. */
struct color_source {
	const struct tile_colors *shaded;
	struct interpolator interpolator;
	float values[3 * MSAA_CHANNELS];
};

static __always_inline struct color_source color_source_for(const struct setup *setup,
							    const struct fragments *fragments,
							    const struct tile_colors *shaded)
{
	struct color_source source = { shaded };

	if (!shaded) {
		source.interpolator = interpolator_for(setup, fragments);
		memcpy(source.values, setup->triangle->values, sizeof(source.values));
	}
	return source;
}

static __always_inline struct colors interpolated_colors(const struct color_source *source,
							 u32 pixel)
{
	struct span_position position = span_position(pixel);
	struct weights weights = in_perspective(&source->interpolator,
						screen_weights(&source->interpolator, &position));
	struct colors colors;

	for_each_channel(i)
		colors.channel[i] = clamp(interpolate(&source->values[i], MSAA_CHANNELS, weights),
					  0, 1);
	return colors;
}

static __always_inline struct colors span_colors(const struct color_source *source, u32 pixel)
{
	struct colors colors;

	if (!source->shaded)
		return interpolated_colors(source, pixel);
	for_each_channel(i)
		colors.channel[i] = *(const vfloat *)&source->shaded->channel[i][pixel];
	return colors;
}

/* @value is within 0 to 1. */
static __always_inline vint to_unorm(vfloat value, u32 bits)
{
	return truncate_to_int(value * (float)msaa_max_code(bits) + 0.5F);
}

static __always_inline vint pack_plain_bytes(const struct msaa_format *format,
					     const struct colors *colors)
{
	vint packed = {};

	for_each_channel(i)
		packed |= shift_up(to_unorm(colors->channel[i], 8), format->channel[i].shift);
	return packed;
}

#endif
