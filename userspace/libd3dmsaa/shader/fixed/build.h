/* SPDX-License-Identifier: MIT */
/* What the builders of the two programs share. */
#ifndef SHADER_FIXED_BUILD_H
#define SHADER_FIXED_BUILD_H

#include "key.h"
#include "shader/vector.h"

/* Where a member of the state is among the constants, and its value. */
#define WORD_OF(member) ((u32)(offsetof(struct fixed_state, member) / sizeof(u32)))
#define STATE(member) ir_constant(ir, WORD_OF(member))
#define STATE_VECTOR(member) ir_constant_vector(ir, WORD_OF(member))
#define STATE_MATRIX(member) ir_constant_matrix(ir, WORD_OF(member))
#define STATE_COLOR(member) fixed_color(ir, STATE(member))

/* A vertex in camera space. */
struct eye_vertex {
	struct ir_vector position;
	struct ir_vector normal;
	/* Of length 1. */
	struct ir_vector to_viewer;
};

struct vertex_colors {
	struct ir_vector diffuse;
	struct ir_vector specular;
};

/* Parts that the vertices lack are 0, but the fourth is 1. */
struct ir_vector fixed_element(struct ir *ir, const struct fixed_key *key, u32 element);
/* Unpacks a D3DCOLOR. */
struct ir_vector fixed_color(struct ir *ir, ir_value argb);
/* How much of its own colour something keeps at @distance. */
ir_value fixed_fog_factor(struct ir *ir, D3DFOGMODE mode, ir_value distance);

struct vertex_colors fixed_vertex_colors(struct ir *ir, const struct fixed_key *key,
					 const struct eye_vertex *eye);
/* If the stage is projected, the fourth is the divisor. */
struct ir_vector fixed_coordinates(struct ir *ir, const struct fixed_key *key, u32 stage,
				   const struct eye_vertex *eye);

/* These return how many outputs they have given. */
u32 fixed_build_pixel(struct ir *ir, const struct fixed_key *key, ir_value *outputs);
u32 fixed_build_vertex(struct ir *ir, const struct fixed_key *key, const struct program *pixel,
		       ir_value *outputs);

#endif
