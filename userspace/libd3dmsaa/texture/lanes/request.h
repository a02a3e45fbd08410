/* SPDX-License-Identifier: MIT */
/* What the kinds of request share. */
#ifndef TEXTURE_LANES_REQUEST_H
#define TEXTURE_LANES_REQUEST_H

#include "texture/sampler.h"
#include "unpack.h"

static __always_inline u32 vector_count(const struct sample_request *request)
{
	return DIV_ROUND_UP(request->count, LANES);
}

static __always_inline vfloat float_operand(const struct sample_request *request, u32 operand,
					    u32 index)
{
	return ((const vfloat *)request->coordinates[operand])[index];
}

static __always_inline vint integer_operand(const struct sample_request *request, u32 operand,
					    u32 index)
{
	return ((const vint *)request->coordinates[operand])[index];
}

static __always_inline void store_results(const struct sample_request *request, u32 index,
					  const struct colors *colors)
{
	for_each_channel(i)
		((vfloat *)request->results[i])[index] = colors->channel[i];
}

static __always_inline u32 coordinate_count(enum texture_shape shape)
{
	return shape == TEXTURE_2D ? 2 : shape == TEXTURE_CUBE || shape == TEXTURE_3D ? 3 : 1;
}

/* Of a cube array, how many cubes. */
static __always_inline u32 layer_count(const struct sampler *sampler)
{
	return sampler->levels->size[2] / (sampler->shape == TEXTURE_CUBE ? CUBE_FACES : 1);
}

static inline u32 sample_count(const struct sampler *sampler)
{
	const struct msaa_layout *layout = sampler->levels->image.layout;

	return layout ? layout->desc.samples : 1;
}

/* Gives @sampler's level count if the resource's own limit leaves no level. */
static inline u32 first_level(const struct sampler *sampler)
{
	if (sampler->resource_lod > (float)(sampler->level_count - 1))
		return sampler->level_count;
	return sampler->resource_lod > 0 ? (u32)sampler->resource_lod : 0;
}

/* Serves SAMPLE_LOAD and the kinds after it, which need no filter. */
sample_fn ISA_NAME(load_texture);

#endif
