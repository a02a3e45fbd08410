// SPDX-License-Identifier: MIT
/* Takes one triangle through the stages, a tile at a time. */
#include "fragments.h"

static void set_up_weights(struct setup *setup)
{
	const struct screen_vertex *v = setup->triangle->vertices;
	double x1 = v[1].x - v[0].x, y1 = v[1].y - v[0].y;
	double x2 = v[2].x - v[0].x, y2 = v[2].y - v[0].y;
	double scale = SUBPIXELS / (x1 * y2 - x2 * y1);

	setup->weights[0] = (struct gradient){ 0, y2 * scale, -x2 * scale };
	setup->weights[1] = (struct gradient){ 0, -y1 * scale, x1 * scale };
}

static u32 count_samples(const struct fragments *fragments)
{
	u32 count = 0;

	for (u32 i = 0; i < fragments->count; i++) {
		for_each_lane(lane)
			count += __builtin_popcount(fragments->masks[i][lane]);
	}
	return count;
}

static u32 draw_part(const struct setup *setup, struct fragments *fragments)
{
	const struct fragment_state *state = setup->state;

	find_coverage(setup, fragments);
	if (fragments->count &&
	    (state->alpha_compare != COMPARE_ALWAYS || state->alpha_to_coverage))
		test_alpha(setup, fragments);
	if (fragments->count && (state->depth_test || state->stencil_test))
		test_depth_stencil(setup, fragments);
	if (fragments->count && state->channels)
		write_color(setup, fragments);
	return state->count_samples ? count_samples(fragments) : 0;
}

u32 ISA_NAME(draw_triangle)(const struct targets *targets, const struct fragment_state *state,
			    const struct triangle *triangle, const struct msaa_box *bin)
{
	struct msaa_box box = { triangle->left, triangle->top, triangle->right, triangle->bottom };
	struct fragments fragments;
	struct setup setup;
	u32 passed = 0;

	setup.targets = targets;
	setup.state = state;
	setup.triangle = triangle;
	set_up_edges(&setup);
	set_up_weights(&setup);
	if (state->depth_test)
		set_up_depth(&setup);

	box = box_intersect(&box, bin);
	for_each_tile_part(part, &box) {
		fragments.part = part;
		passed += draw_part(&setup, &fragments);
	}
	return passed;
}
