/* SPDX-License-Identifier: MIT */
/* The faces of a cube. */
#ifndef TEXTURE_LANES_CUBE_H
#define TEXTURE_LANES_CUBE_H

#include "util/lanes.h"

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

static __always_inline void turn_from_face(const struct faces *faces, vfloat v[3])
{
	vint sign = faces->sign, on_y = ~(faces->on_x | faces->on_z);
	vint right = (vint)v[0] ^ (sign & ~on_y), down = (vint)v[1], out = (vint)v[2] ^ sign;

	v[0] = (vfloat)choose(faces->on_x, out, right);
	v[1] = (vfloat)choose(on_y, out, down ^ INT32_MIN);
	v[2] = (vfloat)choose(faces->on_z, out, choose(on_y, down ^ sign, right ^ INT32_MIN));
}

static __always_inline struct faces find_faces(const vfloat v[3])
{
	vfloat x = magnitude(v[0]), y = magnitude(v[1]), z = magnitude(v[2]);
	struct faces faces = { .on_z = (z >= x) & (z >= y) };

	faces.on_x = ~faces.on_z & (x > y);
	faces.sign = (along_axis(&faces, v) < 0) & INT32_MIN;
	return faces;
}

static __always_inline vint face_number(const struct faces *faces)
{
	return choose(faces->on_z, splat(4), ~faces->on_x & 2) - (faces->sign >> 31);
}

/*
 * Moves a texel on the rim of a face one step outward, onto the next face. At most one of
 * @step is not 0 in a lane. Lengths are in half texels from the centre, so all is exact.
 */
static inline void cross_edge(const struct faces *faces, s32 size, const vint step[2],
			      vint place[3])
{
	vfloat v[3] = { to_float(2 * place[0] + 1 - size + step[0]),
			to_float(2 * place[1] + 1 - size + step[1]),
			to_float(size + ((step[0] | step[1]) != 0)) };
	struct faces next;

	turn_from_face(faces, v);
	next = find_faces(v);
	turn_to_face(&next, v);
	for (u32 i = 0; i < 2; i++)
		place[i] = (truncate_to_int(v[i]) + size - 1) >> 1;
	place[2] += face_number(&next) - face_number(faces);
}

#endif
