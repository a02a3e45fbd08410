// SPDX-License-Identifier: MIT
/* Runs the pixel program, and takes what it gives through the remaining stages. */
#include "batch.h"
#include "blend.h"

/* What the program gave, ready for a target. */
struct batch_colors {
	struct lane_register channel[MSAA_CHANNELS];
	struct lane_register packed;
};

static const struct lane_register *output(const struct batch *batch, u32 index)
{
	return &batch->machine->registers[batch->loaded->shader.program->outputs[index]];
}

/* Takes the colour with the number @index, as @target needs it. */
static void collect_colors(const struct batch *batch, u32 index, const struct target *target,
			   bool packs, struct batch_colors *result)
{
	const struct msaa_format format = target->format ?
						  *target->format :
						  (struct msaa_format){ .number = MSAA_UNORM };
	bool fades = !index && batch->loaded->smooth_line && !holds_integers(&format);
	const vfloat *sources[MSAA_CHANNELS];

	for_each_channel(i)
		sources[i] = (const vfloat *)output(batch, batch->loaded->ports->colors[index] + i);
	for (u32 k = 0; k < DIV_ROUND_UP(batch->quad_count * QUAD_PIXELS, LANES); k++) {
		struct colors colors;

		for_each_channel(i)
			colors.channel[i] = clamp_to_range(&format, sources[i][k]);
		if (fades)
			colors.channel[MSAA_ALPHA] = with_one_nan(
				colors.channel[MSAA_ALPHA] *
				clamp(((const vfloat *)batch->coverage.value)[k], 0, 1));
		for_each_channel(i)
			((vfloat *)result->channel[i].value)[k] = colors.channel[i];
		if (packs)
			((vint *)result->packed.bits)[k] = pack_plain_bytes(&format, &colors);
	}
}

/* From the part's lanes to the rows of its tile. */
static __always_inline void scatter(void *tile, const struct lane_register *lanes,
				    const struct batch *batch, const struct waiting_part *part)
{
	for (u32 quad = part->first_quad, end = part->end_quad; quad < end; quad++) {
		const u32 *pixels = &lanes->bits[quad * QUAD_PIXELS];
		u32 *corner = (u32 *)tile + batch->corners[quad];

		memcpy(corner, pixels, 2 * sizeof(*pixels));
		memcpy(corner + MSAA_TILE, pixels + 2, 2 * sizeof(*pixels));
	}
}

static void spread_over_target(struct fragments *fragments, u32 samples)
{
	for (u32 i = 0; i < fragments->count; i++)
		fragments->masks[i] = (fragments->masks[i] != 0) & (s32)samples;
}

static void apply_masks(struct fragments *fragments, const u32 *masks)
{
	u32 kept = 0;

	for (u32 i = 0; i < fragments->count; i++)
		kept = keep_span(fragments, kept, fragments->pixels[i],
				 fragments->masks[i] & *(const vint *)&masks[fragments->pixels[i]]);
	fragments->count = kept;
}

static void test_depth_late(struct batch *batch, struct setup *setup, struct waiting_part *part)
{
	const struct pixel_ports *ports = batch->loaded->ports;

	if (ports->has_depth) {
		scatter(batch->tile.channel[0], output(batch, ports->depth), batch, part);
		setup->shaded_depth = batch->tile.channel[0];
	}
	set_up_planes(setup);
	test_depth_stencil(setup, &part->fragments);
}

static void thin_out(struct batch *batch, struct waiting_part *part,
		     const struct batch_colors *first)
{
	const struct fragment_state *state = &batch->loaded->fragment;
	const struct pixel_ports *ports = batch->loaded->ports;
	struct fragments *fragments = &part->fragments;
	struct setup setup;

	begin_setup(&setup, batch->targets, part->triangle);
	if (ports->has_mask) {
		scatter(batch->tile.packed, output(batch, ports->mask), batch, part);
		apply_masks(fragments, batch->tile.packed);
	}
	if (tests_alpha(state)) {
		scatter(batch->tile.channel[MSAA_ALPHA], &first->channel[MSAA_ALPHA], batch, part);
		test_alpha(&setup, fragments, &batch->tile);
	}
	if (fragments->count && tests_depth_late(batch->loaded))
		test_depth_late(batch, &setup, part);
}

/* It is the rasteriser's samples that count, in each pixel where the targets keep any. */
static u32 test_forced_part(struct batch *batch, struct waiting_part *part,
			    const struct batch_colors *first)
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

static void test_part(struct batch *batch, struct waiting_part *part,
		      const struct batch_colors *first)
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

/* @second is NULL unless blending reads it. */
static void write_parts(struct batch *batch, u32 index, bool packed,
			const struct batch_colors *colors, const struct batch_colors *second)
{
	for (const struct waiting_part *part = batch->parts;
	     part < batch->parts + batch->part_count; part++) {
		struct setup setup;

		if (!part->fragments.count)
			continue;
		if (packed)
			scatter(batch->tile.packed, &colors->packed, batch, part);
		for (u32 i = 0; !packed && i < MSAA_CHANNELS; i++)
			scatter(batch->tile.channel[i], &colors->channel[i], batch, part);
		for (u32 i = 0; second && i < MSAA_CHANNELS; i++)
			scatter(batch->tile.second[i], &second->channel[i], batch, part);
		begin_setup(&setup, batch->targets, part->triangle);
		choose_target(&setup, index);
		write_color(&setup, &part->fragments, &batch->tile);
	}
}

/* The first target's colours are there for the tests, so those come with it. */
static void finish_target(struct batch *batch, u32 index)
{
	const struct fragment_state *state = &batch->loaded->fragment;
	const struct target *target = &batch->targets->colors[index];
	bool written = state->colors[index].channels;
	bool packs = written && stores_plain_bytes(target, &state->colors[index]);
	struct batch_colors colors, second;

	if (written || (!index && tests_alpha(state)))
		collect_colors(batch, index, target, packs, &colors);
	for (u32 i = 0; !index && i < batch->part_count; i++)
		test_part(batch, &batch->parts[i], &colors);
	if (written && state->two_sources)
		collect_colors(batch, 1, target, false, &second);
	if (written)
		write_parts(batch, index, packs, &colors, state->two_sources ? &second : NULL);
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
	ISA_NAME(shader_run)(&state->shader, batch->machine, batch->quad_count * QUAD_PIXELS);

	for (u32 i = 0; i < max(state->color_count, 1U) && !batch->machine->hung; i++)
		finish_target(batch, i);
	batch->part_count = 0;
	batch->quad_count = 0;
}
