// SPDX-License-Identifier: MIT
/* Takes the triangles of a bin through the stages in order, a tile at a time. */
#include "batch.h"

/* As many as one with eight values can reach into. */
#define TRIANGLE_LINES 4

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

static void set_up_perspective(struct setup *setup)
{
	const struct screen_position *v = setup->triangle->vertices;
	float greatest = max(max(v[0].rhw, v[1].rhw), v[2].rhw);

	setup->perspective = v[0].rhw != v[1].rhw || v[0].rhw != v[2].rhw;
#pragma GCC unroll 3
	for (u32 i = 0; i < 3; i++)
		setup->rhw[i] = setup->perspective ? v[i].rhw / greatest : 1;
}

/* One pass over the planes, where copying each from the one before would take several. */
void expand_tile(const struct tile *tile)
{
	vint *planes = (vint *)tile->planes;
	u32 value;

	if (tile->bytes != sizeof(value) || tile_state(tile) != DRM_MSAA_TILE_CLEARED) {
		tile_raise(tile, DRM_MSAA_TILE_EXPANDED);
		return;
	}
	memcpy(&value, tile->record->value, sizeof(value));
#pragma GCC unroll 4
	for (u32 i = 0, count = tile->samples * MAX_SPANS; i < count; i++)
		store_vector((u8 *)&planes[i], splat(value));
	tile_set_state(tile, DRM_MSAA_TILE_EXPANDED);
}

static bool needs_program(const struct pixel_state *state)
{
	return !state->passes_color && (state->color_count || drops_samples(state) ||
					state->ports->has_depth || state->fragment.forced);
}

static u32 draw_unshaded(const struct setup *setup, struct fragments *fragments)
{
	const struct fragment_state *state = setup->state;

	find_coverage(setup, fragments);
	if (fragments->spans && tests_alpha(state))
		test_alpha(setup, fragments, NULL);
	if (fragments->spans && tests_depth(state))
		test_depth_stencil(setup, fragments);
	if (fragments->spans && setup->color->channels)
		write_color(setup, fragments, NULL);
	return state->count_samples ? count_samples(fragments) : 0;
}

static __always_inline void draw_part(struct batch *batch, struct setup *setup, bool shaded,
				      struct msaa_box part)
{
	struct fragments *fragments = next_fragments(batch);

	fragments->part = part;
	if (batch->farthest[tile_in_bin(&part)] != UNKNOWN_DEPTH && is_hidden(setup, fragments))
		return;
	look_ahead(&batch->ahead);
	if (shaded) {
		fetch_rows(&setup->target->image, &part);
		batch_add(batch, setup);
	} else {
		batch->samples_passed += draw_unshaded(setup, fragments);
	}
}

static __always_inline u32 next_tile(u32 pixel)
{
	return (pixel | (MSAA_TILE - 1)) + 1;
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
	setup.farthest = batch->farthest;
	set_up_planes(&setup);
	set_up_edges(&setup);
	set_up_perspective(&setup);

	box = box_intersect(&box, bin);
	for (u32 y = box.top; y < box.bottom; y = next_tile(y)) {
		for (u32 x = box.left; x < box.right; x = next_tile(x))
			draw_part(batch, &setup, shaded,
				  (struct msaa_box){ x, y, min(next_tile(x), box.right),
						     min(next_tile(y), box.bottom) });
	}
}

/* The triangles of one bin lie far apart. */
static __always_inline void prefetch_triangle(const struct bin_work *work,
					      const struct block *block, u32 index)
{
#pragma GCC unroll 4
	for (u32 i = 0; i < TRIANGLE_LINES; i++)
		__builtin_prefetch(work->triangles + block->triangles[index] + i * MSAA_CACHE_LINE);
}

static void draw_block(struct batch *batch, const struct bin_work *work, const struct block *block)
{
	const struct block *next = &work->blocks[block->next];

	__builtin_prefetch(&work->blocks[next->next]);
	for (u32 i = 0; i < block->count; i++) {
		if (i < next->count)
			prefetch_triangle(work, next, i);
		draw_triangle(batch,
			      (const struct triangle *)(work->triangles + block->triangles[i]),
			      &work->box);
	}
}

u64 ISA_NAME(draw_bin)(const struct bin_work *work)
{
	const struct block *first = &work->blocks[work->first_block];
	struct batch batch;

	for (u32 i = 0; i < first->count; i++)
		prefetch_triangle(work, first, i);
	memset(&batch, 0, offsetof(struct batch, farthest));
	for (u32 i = 0; i < BIN_TILES; i++)
		batch.farthest[i] = UNKNOWN_DEPTH;
	batch.targets = work->targets;
	batch.machine = work->machine;
	batch.ahead = work->ahead;
	for (u32 next = work->first_block; next && !work->machine->hung;
	     next = work->blocks[next].next)
		draw_block(&batch, work, &work->blocks[next]);
	batch_finish(&batch);
	return batch.samples_passed;
}
