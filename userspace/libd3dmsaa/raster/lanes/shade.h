/* SPDX-License-Identifier: MIT */
/* A triangle's colour at pixel centres, in perspective. */
#ifndef RASTER_SHADE_H
#define RASTER_SHADE_H

#include "fragments.h"
#include "texture/lanes/unpack.h"

/* A centre that is outside its triangle may lie past the horizon. */
#define LEAST_RHW 1e-20F

struct shader {
	struct tile_gradient weights[2];
	/* Relative to the greatest. */
	float rhw[3];
	bool perspective;
	/* Vertex 0's, and how the others differ, so that a channel that is constant stays exact. */
	struct color base;
	struct color steps[2];
};

static __always_inline struct shader shader_for(const struct setup *setup,
						const struct fragments *fragments)
{
	const struct screen_vertex *v = setup->triangle->vertices;
	struct shader shader = {
		.weights = { gradient_in_tile(&setup->weights[0], setup, fragments),
			     gradient_in_tile(&setup->weights[1], setup, fragments) },
		.perspective = v[0].rhw != v[1].rhw || v[0].rhw != v[2].rhw,
		.base = v[0].color,
	};

	for (u32 i = 0; shader.perspective && i < 3; i++)
		shader.rhw[i] = v[i].rhw / max(max(v[0].rhw, v[1].rhw), v[2].rhw);
	for_each_channel(i) {
		shader.steps[0].channel[i] = v[1].color.channel[i] - v[0].color.channel[i];
		shader.steps[1].channel[i] = v[2].color.channel[i] - v[0].color.channel[i];
	}
	return shader;
}

static __always_inline struct colors shade(const struct shader *shader, u32 pixel)
{
	struct span_position position = span_position(pixel);
	vfloat first = gradient_at(&shader->weights[0], &position);
	vfloat second = gradient_at(&shader->weights[1], &position);
	struct colors colors;

	if (shader->perspective) {
		vfloat w = (1 - first - second) * shader->rhw[0];

		first *= shader->rhw[1];
		second *= shader->rhw[2];
		w = 1 / greater(w + first + second, splat_float(LEAST_RHW));
		first *= w;
		second *= w;
	}
	for_each_channel(i)
		colors.channel[i] = clamp(shader->base.channel[i] +
						  first * shader->steps[0].channel[i] +
						  second * shader->steps[1].channel[i],
					  0, 1);
	return colors;
}

/* @value is within 0 to 1. */
static __always_inline vint to_unorm(vfloat value, u32 bits)
{
	return truncate_to_int(value * (float)msaa_max_code(bits) + 0.5F);
}

#endif
