/* SPDX-License-Identifier: MIT */
/* Depth bias, which is the same all over a triangle. */
#ifndef RASTER_BIAS_H
#define RASTER_BIAS_H

#include <math.h>

#include "vertex.h"

/* A float counts this many bits exactly. */
#define EXACT_BITS 24

/* The least change of the triangle's depth that the @format, which may be NULL, can show. */
static inline float depth_step(const struct msaa_format *format, const struct screen_position v[3])
{
	float farthest = max(max(fabsf(v[0].z), fabsf(v[1].z)), fabsf(v[2].z));

	if (format && format->number == MSAA_FLOAT)
		return float_from_bits(float_bits(farthest) & float_bits(INFINITY)) * 0x1p-23F;
	return 1 / (float)msaa_max_code(format ? format->channel[MSAA_DEPTH].bits : EXACT_BITS);
}

/* @slope is the greater of the changes from a pixel to the next across, and down. */
static inline float depth_bias(const struct fragment_state *state, const struct msaa_format *format,
			       const struct screen_position v[3], float slope)
{
	float bias = state->depth_bias + state->depth_slope_bias * slope;

	if (state->depth_bias_steps != 0)
		bias += state->depth_bias_steps * depth_step(format, v);
	if (state->depth_bias_limit > 0)
		return min(bias, state->depth_bias_limit);
	return state->depth_bias_limit < 0 ? max(bias, state->depth_bias_limit) : bias;
}

#endif
