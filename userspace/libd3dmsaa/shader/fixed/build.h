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

/* What a vertex stage gives. */
struct vertex_results {
	/* In clip space, or as it came if it is in pixels. */
	struct ir_vector position;
	/* What the clip planes apply to. */
	struct ir_vector clipped;
	/* Before its limits. */
	ir_value point_size;
	/* But for the depths. */
	ir_value varyings[MAX_VARYINGS];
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

/* Moves @place by the first two of @bump, and gives the brightness from its third. */
struct ir_vector fixed_perturb(struct ir *ir, u32 stage, struct ir_vector place,
			       struct ir_vector bump);
ir_value fixed_luminance(struct ir *ir, u32 stage, struct ir_vector bump);
struct ir_vector fixed_fog(struct ir *ir, const struct fixed_key *key, struct ir_vector color);

struct ir_vector fixed_build_pixel(struct ir *ir, const struct fixed_key *key);
void fixed_build_vertex(struct ir *ir, const struct fixed_key *key, struct vertex_results *results);
/* What follows either kind of vertex stage. Returns how many outputs it has given. */
u32 fixed_finish_vertex(struct ir *ir, const struct fixed_key *key, struct vertex_results *results,
			const struct varying_list *list, ir_value *outputs);

#endif
