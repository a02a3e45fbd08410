/* SPDX-License-Identifier: MIT */
/* Pixels that wait for their program, in quads, from any triangles that share a state. */
#ifndef RASTER_BATCH_H
#define RASTER_BATCH_H

#include "shade.h"

#define QUAD_PIXELS 4
#define BATCH_QUADS (BATCH_LANES / QUAD_PIXELS)
#define BATCH_PARTS 24

_Static_assert(BATCH_LANES >= MSAA_TILE_PIXELS, "a tile has to fit an empty batch");

struct waiting_part {
	struct fragments fragments;
	const struct triangle *triangle;
	/* For a program that runs for each. */
	u32 sample;
	u32 first_quad;
	u32 end_quad;
};

struct batch {
	const struct targets *targets;
	/* It has the program's inputs, and its uniforms if @loaded is the state. */
	struct machine *machine;
	const struct pixel_state *loaded;
	u64 samples_passed;

	u32 part_count;
	u32 quad_count;
	/* Each quad's first pixel, counted through the rows of its tile. */
	u8 corners[BATCH_QUADS];
	/* How much of each pixel a smooth line covers. */
	struct lane_register coverage;
	struct tile_colors tile;
	/* Before any test, for the pixels of the tile that is being added. */
	u32 covered[MSAA_TILE_PIXELS] VECTOR_ALIGNED;
	struct waiting_part parts[BATCH_PARTS];
};

/* The pixels of a part's quads, within their tile. */
struct quad_positions {
	struct lane_register x;
	struct lane_register y;
};

static inline bool drops_samples(const struct pixel_state *state)
{
	return state->ports->has_mask || tests_alpha(&state->fragment);
}

/* A sample that is dropped must leave depth and stencil alone. */
static inline bool tests_depth_late(const struct pixel_state *state)
{
	const struct fragment_state *fragment = &state->fragment;

	if (state->ports->tests_early)
		return false;
	return (state->ports->has_depth && fragment->depth_test) ||
	       (drops_samples(state) && (fragment->depth_write || fragment->stencil_test));
}

#define give_inputs ISA_NAME(give_inputs)
#define batch_add ISA_NAME(batch_add)
#define batch_finish ISA_NAME(batch_finish)

void give_inputs(struct batch *batch, const struct setup *setup, const struct waiting_part *part,
		 const struct quad_positions *positions);
/* Takes a triangle's @part of one tile as far as it can go unshaded. */
void batch_add(struct batch *batch, struct setup *setup, const struct msaa_box *part);
/* Runs the program, and takes the parts through the remaining stages in order. */
void batch_finish(struct batch *batch);

#endif
