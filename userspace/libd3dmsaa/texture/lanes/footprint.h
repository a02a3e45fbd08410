/* SPDX-License-Identifier: MIT */
/* From a pixel's coordinates and their derivatives to the places and levels that it reads. */
#ifndef TEXTURE_FOOTPRINT_H
#define TEXTURE_FOOTPRINT_H

#include "texture/sampler.h"
#include "util/lanes_math.h"

/* Positions and levels have this many bits of fraction. */
#define FRACTION_BITS 8
#define WHOLE (1 << FRACTION_BITS)

struct footprint {
	vfloat centre[3];
	/* A cube's face. */
	vint layer;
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

/* The axes that the directions of the lanes lie nearest to. Z wins a tie, and then Y. */
struct faces {
	vint on_x;
	vint on_z;
	/* The sign bit of the direction along its axis. */
	vint sign;
};

static __always_inline vfloat along_axis(const struct faces *faces, const vfloat v[3])
{
	return choose_float(faces->on_z, v[2], choose_float(faces->on_x, v[0], v[1]));
}

/* Gives a vector's parts to the right, downward and outward, as the face is seen from inside. */
static __always_inline void turn_to_face(const struct faces *faces, vfloat v[3])
{
	vint sign = faces->sign, on_y = ~(faces->on_x | faces->on_z);
	vint right = choose(faces->on_x, (vint)-v[2], (vint)v[0]) ^ (sign & ~on_y);
	vint down = choose(on_y, (vint)v[2] ^ sign, (vint)-v[1]);

	v[2] = (vfloat)((vint)along_axis(faces, v) ^ sign);
	v[0] = (vfloat)right;
	v[1] = (vfloat)down;
}

/* The derivatives follow the quotient rule, so they hold in a quad that spans two faces. */
static inline void project_onto_cube(struct footprint *footprint, struct derivatives *change)
{
	vfloat *v = footprint->centre, x = magnitude(v[0]), y = magnitude(v[1]), scale;
	struct faces faces = { .on_z = (magnitude(v[2]) >= x) & (magnitude(v[2]) >= y) };
	vint negative;

	faces.on_x = ~faces.on_z & (x > y);
	negative = along_axis(&faces, v) < 0;
	faces.sign = negative & INT32_MIN;
	footprint->layer = choose(faces.on_z, splat(4), ~faces.on_x & 2) - negative;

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

static __always_inline void choose_level(const struct sampler *sampler, struct footprint *footprint,
					 const struct derivatives *change, u32 axes)
{
	vfloat across = squared_length(sampler, change->dx, axes);
	vfloat down = squared_length(sampler, change->dy, axes);
	vfloat width = sampler->anisotropy > 1 ?
			       spread_probes(sampler, footprint, change, across, down) :
			       greater(across, down);
	vfloat lod = clamp(log2_of_normal(width) * 0.5F + sampler->lod_bias, 0, 32);
	vint level = truncate_to_int(lod * WHOLE + 0.5F);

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

/* Completes a footprint that has its centre. */
static __always_inline void find_footprint(const struct sampler *sampler,
					   struct footprint *footprint, u32 axes)
{
	struct derivatives change;

#pragma GCC unroll 3
	for (u32 i = 0; i < 3; i++) {
		change.dx[i] = quad_dx(footprint->centre[i]);
		change.dy[i] = quad_dy(footprint->centre[i]);
	}
	footprint->layer = splat(0);
	footprint->level = splat(0);
	footprint->linear = splat(-sampler->magnify_linear);
	footprint->probes = splat_float(1);
	if (sampler->shape == TEXTURE_CUBE)
		project_onto_cube(footprint, &change);
	if (needs_level(sampler))
		choose_level(sampler, footprint, &change, axes);
}

#endif
