// SPDX-License-Identifier: MIT
#include "batch.h"
#include "words.h"

typedef float quad_floats __attribute__((__vector_size__(QUAD_PIXELS * sizeof(float))));

/* The waiting parts can only move depth further from passing, so what fails now fails later too. */
static bool can_try_depth(const struct pixel_state *state)
{
	return !state->fragment.stencil_test && !state->ports->has_depth &&
	       state->fragment.depth_compare != (COMPARE_LESS | COMPARE_GREATER);
}

/* Gives, for each pair of rows, a bit at the left pixel of each live quad. Returns their number. */
static u32 find_quads(const struct fragments *fragments, u16 rows[MSAA_TILE / 2])
{
	u32 count = 0;

	for (u32 i = 0; i < fragments->count; i++) {
		u32 pixel = fragments->pixels[i];
		u32 live = lane_bits(fragments->masks[i] != 0) << pixel % MSAA_TILE;

		rows[pixel / MSAA_TILE / 2] |= (live | live >> 1) & 0x5555;
	}
	for (u32 i = 0; i < MSAA_TILE / 2; i += 4) {
		u64 four;

		memcpy(&four, &rows[i], sizeof(four));
		count += __builtin_popcountll(four);
	}
	return count;
}

static void list_quads(struct batch *batch, const u16 rows[MSAA_TILE / 2],
		       struct quad_positions *positions)
{
	quad_floats *x = (quad_floats *)positions->x.value, *y = (quad_floats *)positions->y.value;
	u32 count = batch->quad_count;

	for (u32 row = 0; row < MSAA_TILE; row += 2) {
		for (u32 left = rows[row / 2]; left; left &= left - 1) {
			u32 column = __builtin_ctz(left);

			batch->corners[count++] = row * MSAA_TILE + column;
			*x++ = (quad_floats){ 0, 1, 0, 1 } + (float)column;
			*y++ = (quad_floats){ 0, 0, 1, 1 } + (float)row;
		}
	}
	store_vector((u8 *)x, splat(0));
	store_vector((u8 *)y, splat(0));
	batch->quad_count = count;
}

static void move_fragments(struct fragments *to, const struct fragments *from)
{
	memcpy(to, from, offsetof(struct fragments, masks) + from->count * sizeof(from->masks[0]));
}

/* The fragments are in the first free part already. */
static void add_part(struct batch *batch, const struct setup *setup, u32 sample)
{
	struct waiting_part *part = &batch->parts[batch->part_count];
	struct quad_positions positions;
	u16 rows[MSAA_TILE / 2] = {};

	if (!part->fragments.count)
		return;
	if (batch->quad_count + find_quads(&part->fragments, rows) > BATCH_QUADS) {
		batch_finish(batch);
		move_fragments(&batch->parts->fragments, &part->fragments);
		part = batch->parts;
	}
	part->triangle = setup->triangle;
	part->sample = sample;
	part->first_quad = batch->quad_count;
	list_quads(batch, rows, &positions);
	part->end_quad = batch->quad_count;
	give_inputs(batch, setup, part, &positions);
	if (++batch->part_count == BATCH_PARTS || batch->quad_count == BATCH_QUADS)
		batch_finish(batch);
}

static void add_each_sample(struct batch *batch, const struct setup *setup)
{
	struct fragments all;

	move_fragments(&all, &batch->parts[batch->part_count].fragments);
	for (u32 sample = 0; sample < setup->state->samples; sample++) {
		struct fragments *one = &batch->parts[batch->part_count].fragments;

		one->part = all.part;
		one->count = 0;
		for (u32 i = 0; i < all.count; i++)
			one->count = keep_span(one, one->count, all.pixels[i],
					       all.masks[i] & (s32)BIT(sample));
		add_part(batch, setup, sample);
	}
}

void batch_add(struct batch *batch, struct setup *setup, const struct msaa_box *box)
{
	struct fragments *fragments = &batch->parts[batch->part_count].fragments;
	const struct pixel_state *state = setup->triangle->state;
	bool late = tests_depth_late(state);

	fragments->part = *box;
	find_coverage(setup, fragments);
	if (!fragments->count)
		return;
	if (state->ports->reads_coverage)
		lay_out_masks(batch->covered, fragments);
	setup->writes_depth = setup->state->depth_write && !late;
	if (tests_depth(setup->state) && (!late || can_try_depth(state)))
		test_depth_stencil(setup, fragments);
	if (state->ports->tests_early && setup->state->count_samples)
		batch->samples_passed += count_samples(fragments);

	if (state->ports->per_sample)
		add_each_sample(batch, setup);
	else
		add_part(batch, setup, 0);
}
