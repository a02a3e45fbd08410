// SPDX-License-Identifier: MIT
/* Takes the triangles of a bin through the stages in order, a tile at a time. */
#include "batch.h"

void set_up_planes(struct setup *setup)
{
	const struct screen_position *v = setup->triangle->vertices;
	double x1 = v[1].x - v[0].x, y1 = v[1].y - v[0].y;
	double x2 = v[2].x - v[0].x, y2 = v[2].y - v[0].y;
	double scale = SUBPIXELS / (x1 * y2 - x2 * y1);

	setup->weights[0] = (struct gradient){ 0, y2 * scale, -x2 * scale };
	setup->weights[1] = (struct gradient){ 0, -y1 * scale, x1 * scale };
	if (setup->state->depth_test)
		set_up_depth(setup);
}

static bool needs_program(const struct pixel_state *state)
{
	return !state->passes_color && (state->color_count || drops_samples(state) ||
					state->ports->has_depth || state->fragment.forced);
}

static u32 draw_unshaded(const struct setup *setup, const struct msaa_box *part)
{
	const struct fragment_state *state = setup->state;
	struct fragments fragments;

	fragments.part = *part;
	find_coverage(setup, &fragments);
	if (fragments.count && tests_alpha(state))
		test_alpha(setup, &fragments, NULL);
	if (fragments.count && tests_depth(state))
		test_depth_stencil(setup, &fragments);
	if (fragments.count && setup->color->channels)
		write_color(setup, &fragments, NULL);
	return state->count_samples ? count_samples(&fragments) : 0;
}

static void draw_triangle(struct batch *batch, const struct triangle *triangle,
			  const struct msaa_box *bin)
{
	struct msaa_box box = { triangle->left, triangle->top, triangle->right, triangle->bottom };
	bool shaded = needs_program(triangle->state);
	struct setup setup;

	if (batch->part_count && batch->parts->triangle->state != triangle->state)
		batch_finish(batch);
	begin_setup(&setup, batch->targets, triangle);
	set_up_edges(&setup);
	set_up_planes(&setup);

	box = box_intersect(&box, bin);
	for_each_tile_part(part, &box) {
		if (shaded)
			batch_add(batch, &setup, &part);
		else
			batch->samples_passed += draw_unshaded(&setup, &part);
	}
}

u64 ISA_NAME(draw_bin)(const struct bin_work *work)
{
	struct batch batch;

	memset(&batch, 0, offsetof(struct batch, parts));
	batch.targets = work->targets;
	batch.machine = work->machine;
	for (u32 next = work->first_block; next && !work->machine->hung;
	     next = work->blocks[next].next) {
		const struct block *block = &work->blocks[next];

		/* The triangles of one bin lie far apart. */
		for (u32 i = 0; i < block->count; i++) {
			__builtin_prefetch(work->triangles + block->triangles[i]);
			__builtin_prefetch(work->triangles + block->triangles[i] + MSAA_CACHE_LINE);
		}
		for (u32 i = 0; i < block->count; i++)
			draw_triangle(&batch,
				      (const struct triangle *)(work->triangles +
								block->triangles[i]),
				      &work->box);
	}
	batch_finish(&batch);
	return batch.samples_passed;
}
