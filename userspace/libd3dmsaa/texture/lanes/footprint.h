/* SPDX-License-Identifier: MIT */
/* From a pixel's coordinates and their derivatives to the places and levels that it reads. */
#ifndef TEXTURE_FOOTPRINT_H
#define TEXTURE_FOOTPRINT_H

#include "cube.h"
#include "request.h"
#include "util/lanes_math.h"

/* Positions and levels have this many bits of fraction. */
#define FRACTION_BITS 8
#define WHOLE (1 << FRACTION_BITS)

struct footprint {
	vfloat centre[3];
	vint layer;
	/* Only for a cube. */
	struct faces faces;
	/* In texels of any level. Only with a reader that is shifted. */
	vint offset[3];
	vfloat reference;
	/* Within the sampler's levels, in fixed point. */
	vint level;
	vint linear;
	/* An anisotropic filter spreads this many probes along @axis. */
	vfloat probes;
	vfloat axis[3];
};

/* Of the coordinates, by the pixel. */
struct derivatives {
	vfloat dx[3];
	vfloat dy[3];
};

/* The derivatives follow the quotient rule, so they hold in a quad that spans two faces. */
static inline void project_onto_cube(struct footprint *footprint, struct derivatives *change)
{
	vfloat *v = footprint->centre, scale;
	const struct faces faces = find_faces(v);

	footprint->faces = faces;
	footprint->layer = footprint->layer * CUBE_FACES + face_number(&faces);
	turn_to_face(&faces, v);
	turn_to_face(&faces, change->dx);
	turn_to_face(&faces, change->dy);
	scale = 0.5F / v[2];
	for (u32 i = 0; i < 2; i++) {
		vfloat slope = v[i] / v[2];

		change->dx[i] = (change->dx[i] - slope * change->dx[2]) * scale;
		change->dy[i] = (change->dy[i] - slope * change->dy[2]) * scale;
		v[i] = slope * 0.5F + 0.5F;
	}
}

/* In texels of the first level, squared. */
static __always_inline vfloat squared_length(const struct sampler *sampler, const vfloat *change,
					     u32 axes)
{
	vfloat sum = {};

#pragma GCC unroll 3
	for (u32 i = 0; i < axes; i++) {
		vfloat texels = change[i] * (float)sampler->levels->size[i];

		sum += texels * texels;
	}
	return clamp(sum, 0x1p-60F, 0x1p60F);
}

/* The squared width of the footprint across its @longer side, which is squared too. */
static inline vfloat squared_breadth(const struct sampler *sampler,
				     const struct derivatives *change, vfloat longer)
{
	const u32 *size = sampler->levels->size;
	vfloat area = (change->dx[0] * change->dy[1] - change->dx[1] * change->dy[0]) *
		      ((float)size[0] * (float)size[1]);

	return area * area / longer;
}

/* Returns the squared width that each probe has to cover. */
static inline vfloat spread_probes(const struct sampler *sampler, struct footprint *footprint,
				   const struct derivatives *change, vfloat across, vfloat down)
{
	vfloat longer = greater(across, down);
	vfloat shorter = sampler->shape == TEXTURE_3D ? lesser(across, down) :
							squared_breadth(sampler, change, longer);
	vfloat ratio = clamp(square_root(longer / greater(shorter, splat_float(1))), 1,
			     (float)sampler->anisotropy);

	/* Without the slack, rounding would add a probe to a footprint that is square. */
	footprint->probes = -round_down(1.0F / WHOLE - ratio);
	for (u32 i = 0; i < 3; i++)
		footprint->axis[i] = choose_float(across >= down, change->dx[i], change->dy[i]);
	return longer / (ratio * ratio);
}

static __always_inline bool is_anisotropic(const struct sampler *sampler)
{
	return sampler->anisotropy > 1 && sampler->shape != TEXTURE_1D &&
	       !(sampler->shape == TEXTURE_3D && sampler->strict);
}

static __always_inline vfloat measure_lod(const struct sampler *sampler,
					  struct footprint *footprint,
					  const struct derivatives *change, u32 axes)
{
	vfloat across = squared_length(sampler, change->dx, axes);
	vfloat down = squared_length(sampler, change->dy, axes);
	vfloat width = is_anisotropic(sampler) ?
			       spread_probes(sampler, footprint, change, across, down) :
			       greater(across, down);

	return log2_of_normal(width) * 0.5F;
}

/* With its biases, and not yet limited. */
static __always_inline vfloat find_lod(const struct sampler *sampler,
				       const struct sample_request *request, u32 index,
				       struct footprint *footprint,
				       const struct derivatives *change, u32 axes)
{
	vfloat lod = request->mode.kind == SAMPLE_AT_LEVEL ?
			     float_operand(request, SAMPLE_DETAIL, index) :
			     measure_lod(sampler, footprint, change, axes);

	lod += sampler->lod_bias;
	if (request->mode.kind == SAMPLE_BIASED)
		lod += float_operand(request, SAMPLE_DETAIL, index);
	return lod;
}

/* A lower limit wins over the upper one. */
static __always_inline vfloat limit_lod(const struct sampler *sampler, vfloat lod)
{
	if (sampler->limits_lod)
		lod = greater(lesser(lod, splat_float(sampler->max_lod)),
			      splat_float(sampler->min_lod));
	return clamp(lod, sampler->resource_lod > 0 ? sampler->resource_lod : 0, 32);
}

static __always_inline void choose_level(const struct sampler *sampler, struct footprint *footprint,
					 vfloat lod)
{
	vint level = truncate_to_int(limit_lod(sampler, lod) * WHOLE + 0.5F);

	footprint->linear = choose((level > 0) | (footprint->probes > 1),
				   splat(-sampler->minify_linear), splat(-sampler->magnify_linear));
	if (sampler->mip_filter == MIP_POINT)
		level = (level + WHOLE / 2) & -WHOLE;
	if (sampler->mip_filter != MIP_NONE)
		footprint->level = clamp_int(level, 0, (s32)(sampler->level_count - 1) * WHOLE);
}

static inline bool needs_level(const struct sampler *sampler)
{
	return (sampler->mip_filter != MIP_NONE && sampler->level_count > 1) ||
	       sampler->magnify_linear != sampler->minify_linear || sampler->anisotropy > 1;
}

/* The addition rounds to nearest even. */
static __always_inline vint nearest_layer(const struct sampler *sampler, vfloat layer)
{
	return truncate_to_int(clamp(layer, 0, (float)(layer_count(sampler) - 1)) + 0x1p23F -
			       0x1p23F);
}

/* Gives a footprint of one probe in the first level. A row is read along its middle. */
static __always_inline void start_footprint(const struct sampler *sampler,
					    const struct sample_request *request, u32 index,
					    struct footprint *footprint, struct derivatives *change)
{
	u32 count = coordinate_count(sampler->shape);

#pragma GCC unroll 3
	for (u32 i = 0; i < 3; i++) {
		footprint->centre[i] = i < count ? float_operand(request, SAMPLE_X + i, index) :
						   splat_float(0.5F);
		if (request->mode.kind == SAMPLE_GRADIENTS && i < count) {
			change->dx[i] = float_operand(request, SAMPLE_DX + i, index);
			change->dy[i] = float_operand(request, SAMPLE_DY + i, index);
		} else {
			change->dx[i] = quad_dx(footprint->centre[i]);
			change->dy[i] = quad_dy(footprint->centre[i]);
		}
	}
	footprint->layer = sampler->layered ?
				   nearest_layer(sampler,
						 float_operand(request, SAMPLE_LAYER, index)) :
				   splat(0);
	footprint->level = splat(0);
	footprint->linear = splat(-sampler->magnify_linear);
	footprint->probes = splat_float(1);
	if (sampler->shape == TEXTURE_CUBE)
		project_onto_cube(footprint, change);
}

#endif
