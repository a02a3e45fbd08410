// SPDX-License-Identifier: MIT
#include "batch.h"

/* The waiting parts can only move depth further from passing, so what fails now fails later too. */
static bool can_try_depth(const struct pixel_state *state)
{
	return !state->fragment.stencil_test && !state->ports->has_depth &&
	       state->fragment.depth_compare != (COMPARE_LESS | COMPARE_GREATER);
}

static void move_fragments(struct fragments *to, const struct fragments *from)
{
	to->part = from->part;
	to->spans = from->spans;
	for_each_bit(span, from->spans)
		to->masks[span] = from->masks[span];
}

/* A quad that only fills a gap might never leave a loop, so it repeats the one before it. */
static __attribute__((__noinline__)) void mimic_live_quads(struct machine *machine,
							   const struct program *program,
							   const struct quads *quads, u64 live)
{
	u32 lane = quads->first_lane;

	for_each_bit(quad, quads->set) {
		for (u32 i = 0; !(live >> quad & 1) && i < program->input_count; i++) {
			u32 *lanes = &machine->registers[i].bits[lane];

			memcpy(lanes, lanes - QUAD_PIXELS, QUAD_PIXELS * sizeof(*lanes));
		}
		lane += QUAD_PIXELS;
	}
}

/* The fragments are in the first free part already. */
static void add_part(struct batch *batch, const struct setup *setup, u32 sample, u64 live)
{
	const struct program *program = setup->triangle->state->shader.program;
	struct waiting_part *part = &batch->parts[batch->part_count];
	u64 quads = close_gaps(live);

	if (!quads)
		return;
	if (batch->lane_count + quad_lanes(quads) > BATCH_LANES) {
		batch_finish(batch);
		move_fragments(&batch->parts->fragments, &part->fragments);
		part = batch->parts;
	}
	part->triangle = setup->triangle;
	part->sample = sample;
	place_quads(&part->quads, quads, batch->lane_count);
	batch->lane_count += quad_lanes(quads);
	give_inputs(batch, setup, part);
	if (quads != live && program->loop_count)
		mimic_live_quads(batch->machine, program, &part->quads, live);
	if (++batch->part_count == BATCH_PARTS || batch->lane_count == BATCH_LANES)
		batch_finish(batch);
}

static void add_each_sample(struct batch *batch, const struct setup *setup)
{
	struct fragments all;

	move_fragments(&all, next_fragments(batch));
	for (u32 sample = 0; sample < setup->state->samples; sample++) {
		struct fragments *one = next_fragments(batch);
		u64 spans = 0, quads = 0;

		for_each_bit(span, all.spans) {
			vint masks = all.masks[span] & (s32)BIT(sample);

			quads |= quads_of_span(span, masks);
			spans |= keep_span(one, span, masks);
		}
		one->part = all.part;
		one->spans = spans;
		add_part(batch, setup, sample, quads);
	}
}

void batch_add(struct batch *batch, struct setup *setup)
{
	struct fragments *fragments = next_fragments(batch);
	const struct pixel_state *state = setup->triangle->state;
	bool late = tests_depth_late(state);

	find_coverage(setup, fragments);
	if (!fragments->spans)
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
		add_part(batch, setup, 0, find_quads(fragments));
}
