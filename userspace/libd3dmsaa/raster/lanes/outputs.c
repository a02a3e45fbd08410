// SPDX-License-Identifier: MIT
/* Runs the pixel program, and takes what it gives through the remaining stages. */
#include "batch.h"
#include "blend.h"

static const struct lane_register *output(const struct batch *batch, u32 index)
{
	return &batch->machine->registers[batch->loaded->shader.program->outputs[index]];
}

static u32 vector_count(const struct batch *batch)
{
	return DIV_ROUND_UP(batch->lane_count, LANES);
}

static const vfloat *color_output(const struct batch *batch, u32 index, u32 channel)
{
	return (const vfloat *)output(batch, batch->loaded->ports->colors[index] + channel);
}

/* Takes the channels from @first on of the colour with the number @index, as @target needs them. */
static void collect_channels(const struct batch *batch, u32 index, const struct target *target,
			     u32 first, struct padded_lanes channels[MSAA_CHANNELS])
{
	const struct msaa_format format = { .number = target->format ? target->format->number :
								       MSAA_UNORM };
	vfloat *alpha = (vfloat *)channels[MSAA_ALPHA].vectors;
	const vfloat *sources[MSAA_CHANNELS];
	u32 count = vector_count(batch);

	for_each_channel(i)
		sources[i] = color_output(batch, index, i);
	if (!first && format.number == MSAA_UNORM) {
		for (u32 k = 0; k < count; k++) {
			for_each_channel(i)
				channels[i].vectors[k] = (vint)clamp(sources[i][k], 0, 1);
		}
	} else {
		for (u32 i = first; i < MSAA_CHANNELS; i++) {
			for (u32 k = 0; k < count; k++)
				channels[i].vectors[k] = (vint)clamp_to_range(&format,
									      sources[i][k]);
		}
	}
	if (index || !batch->loaded->smooth_line || holds_integers(&format))
		return;
	for (u32 k = 0; k < count; k++)
		alpha[k] = with_one_nan(alpha[k] *
					clamp(((const vfloat *)batch->coverage.value)[k], 0, 1));
}

static void collect_bytes(const struct batch *batch, u32 index, const struct target *target,
			  struct shaded *shaded)
{
	const bool blue_first = has_blue_first(target->format);
	const vfloat *sources[MSAA_CHANNELS];

	for_each_channel(i)
		sources[i] = color_output(batch, index, i);
	if (!index && (batch->loaded->smooth_line || tests_alpha(&batch->loaded->fragment))) {
		collect_channels(batch, index, target, MSAA_ALPHA, shaded->channel);
		sources[MSAA_ALPHA] = (const vfloat *)shaded->channel[MSAA_ALPHA].vectors;
	}
	for (u32 k = 0, count = vector_count(batch); k < count; k++) {
		struct colors colors;

		for_each_channel(i)
			colors.channel[i] = sources[i][k];
		shaded->packed.vectors[k] = clamp_and_pack_bytes(colors, blue_first);
	}
}

/* From the part's lanes of an output to the rows of its tile. Only its spans are set. */
static void lay_out(void *tile, const struct batch *batch, u32 index,
		    const struct waiting_part *part)
{
	struct padded_lanes lanes;

	memcpy((u32 *)lanes.vectors + part->quads.first_lane,
	       &output(batch, index)->bits[part->quads.first_lane],
	       quad_lanes(part->quads.set) * sizeof(u32));
	for_each_bit(span, part->fragments.spans)
		((vint *)tile)[span] = span_from(&lanes, span_offset(&part->quads, span));
}

static void spread_over_target(struct fragments *fragments, u32 samples)
{
	for_each_bit(span, fragments->spans)
		fragments->masks[span] = (fragments->masks[span] != 0) & (s32)samples;
}

static void apply_masks(struct fragments *fragments, const u32 *masks)
{
	u64 kept = 0;

	for_each_bit(span, fragments->spans)
		kept |= keep_span(fragments, span,
				  fragments->masks[span] & *(const vint *)&masks[span * LANES]);
	fragments->spans = kept;
}

static void test_depth_late(struct batch *batch, struct setup *setup, struct waiting_part *part)
{
	const struct pixel_ports *ports = batch->loaded->ports;
	float depths[MSAA_TILE_PIXELS] VECTOR_ALIGNED;

	if (ports->has_depth) {
		lay_out(depths, batch, ports->depth, part);
		setup->shaded_depth = depths;
	}
	setup->farthest = batch->farthest;
	set_up_planes(setup);
	test_depth_stencil(setup, &part->fragments);
	setup->shaded_depth = NULL;
}

static void thin_out(struct batch *batch, struct waiting_part *part, struct shaded *first)
{
	const struct fragment_state *state = &batch->loaded->fragment;
	const struct pixel_ports *ports = batch->loaded->ports;
	struct fragments *fragments = &part->fragments;
	struct setup setup;

	begin_setup(&setup, batch->targets, part->triangle);
	if (ports->has_mask) {
		u32 masks[MSAA_TILE_PIXELS] VECTOR_ALIGNED;

		lay_out(masks, batch, ports->mask, part);
		apply_masks(fragments, masks);
	}
	if (tests_alpha(state)) {
		first->quads = &part->quads;
		test_alpha(&setup, fragments, first);
	}
	if (fragments->spans && tests_depth_late(batch->loaded))
		test_depth_late(batch, &setup, part);
}

/* It is the rasteriser's samples that count, in each pixel where the targets keep any. */
static u32 test_forced_part(struct batch *batch, struct waiting_part *part, struct shaded *first)
{
	u32 covered[MSAA_TILE_PIXELS] VECTOR_ALIGNED;
	struct fragments counted;

	lay_out_masks(covered, &part->fragments);
	spread_over_target(&part->fragments, batch->loaded->fragment.target_mask);
	thin_out(batch, part, first);
	counted = part->fragments;
	spread_over_target(&counted, ~0U);
	apply_masks(&counted, covered);
	return count_samples(&counted);
}

static void test_part(struct batch *batch, struct waiting_part *part, struct shaded *first)
{
	const struct fragment_state *state = &batch->loaded->fragment;
	bool counts = state->count_samples && !batch->loaded->ports->tests_early;
	u32 passed = 0;

	if (state->forced)
		passed = test_forced_part(batch, part, first);
	else
		thin_out(batch, part, first);
	if (counts)
		batch->samples_passed += state->forced ? passed : count_samples(&part->fragments);
}

static bool tests_after_shading(const struct pixel_state *state)
{
	return drops_samples(state) || tests_depth_late(state) || state->fragment.forced ||
	       state->fragment.count_samples;
}

static void write_parts(struct batch *batch, u32 index, struct shaded *shaded)
{
	struct setup setup;

	begin_setup(&setup, batch->targets, batch->parts->triangle);
	choose_target(&setup, index);
	for (const struct waiting_part *part = batch->parts;
	     part < batch->parts + batch->part_count; part++) {
		shaded->quads = &part->quads;
		setup.triangle = part->triangle;
		if (part->fragments.spans)
			write_color(&setup, &part->fragments, shaded);
	}
}

/* The first target's colours are there for the tests, so those come with it. */
static void finish_target(struct batch *batch, u32 index)
{
	const struct fragment_state *state = &batch->loaded->fragment;
	const struct target *target = &batch->targets->colors[index];
	bool written = state->colors[index].channels;
	struct shaded shaded;

	if (written && stores_plain_bytes(target, &state->colors[index]))
		collect_bytes(batch, index, target, &shaded);
	else if (written || (!index && tests_alpha(state)))
		collect_channels(batch, index, target, written ? 0 : MSAA_ALPHA, shaded.channel);
	if (!index && tests_after_shading(batch->loaded)) {
		for (u32 i = 0; i < batch->part_count; i++)
			test_part(batch, &batch->parts[i], &shaded);
	}
	if (written && state->two_sources)
		collect_channels(batch, 1, target, 0, shaded.second);
	if (written)
		write_parts(batch, index, &shaded);
}

void batch_finish(struct batch *batch)
{
	const struct pixel_state *state;

	if (!batch->part_count)
		return;
	state = batch->parts->triangle->state;
	if (batch->loaded != state)
		ISA_NAME(shader_load)(&state->shader, batch->machine);
	batch->loaded = state;
	ISA_NAME(shader_run)(&state->shader, batch->machine, batch->lane_count);

	for (u32 i = 0; i < max(state->color_count, 1U) && !batch->machine->hung; i++)
		finish_target(batch, i);
	batch->part_count = 0;
	batch->lane_count = 0;
}
