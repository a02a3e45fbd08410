/* SPDX-License-Identifier: MIT */
/* Pixels that wait for their program, in quads, from any triangles that share a state. */
#ifndef RASTER_BATCH_H
#define RASTER_BATCH_H

#include "shade.h"

#define BATCH_PARTS 24

_Static_assert(BATCH_LANES >= MSAA_TILE_PIXELS, "a tile has to fit an empty batch");

struct waiting_part {
	struct fragments fragments;
	const struct triangle *triangle;
	/* For a program that runs for each. */
	u32 sample;
	struct quads quads;
};

struct batch {
	const struct targets *targets;
	/* It has the program's inputs, and its uniforms if @loaded is the state. */
	struct machine *machine;
	const struct pixel_state *loaded;
	u64 samples_passed;
	struct lookahead ahead;

	u32 part_count;
	u32 lane_count;
	/* See struct setup. */
	u32 farthest[BIN_TILES];
	/* How much of each pixel a smooth line covers. */
	struct lane_register coverage;
	/* Before any test, for the pixels of the tile that is being added. */
	u32 covered[MSAA_TILE_PIXELS] VECTOR_ALIGNED;
	struct waiting_part parts[BATCH_PARTS];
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

static inline struct fragments *next_fragments(struct batch *batch)
{
	return &batch->parts[batch->part_count].fragments;
}

#define give_inputs ISA_NAME(give_inputs)
#define batch_add ISA_NAME(batch_add)
#define batch_finish ISA_NAME(batch_finish)

void give_inputs(struct batch *batch, const struct setup *setup, const struct waiting_part *part);
/* Takes the triangle's part of a tile, which is in next_fragments(), as far as it goes unshaded. */
void batch_add(struct batch *batch, struct setup *setup);
/* Runs the program, and takes the parts through the remaining stages in order. */
void batch_finish(struct batch *batch);

#endif
