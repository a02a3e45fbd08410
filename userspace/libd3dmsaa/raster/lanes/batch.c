// SPDX-License-Identifier: MIT
#include "batch.h"
#include "words.h"

typedef float quad_floats __attribute__((__vector_size__(QUAD_PIXELS * sizeof(float))));

/* What the program gave, ready for the target. */
struct batch_colors {
	struct lane_register channel[MSAA_CHANNELS];
	struct lane_register packed;
};

/* A sample that alpha removes must leave depth and stencil alone. */
static bool tests_depth_late(const struct fragment_state *state)
{
	return tests_alpha(state) && (state->depth_write || state->stencil_test);
}

/* The waiting parts can only move depth further from passing, so what fails now fails later too. */
static bool can_try_depth(const struct fragment_state *state)
{
	return !state->stencil_test && state->depth_compare != (COMPARE_LESS | COMPARE_GREATER);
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

struct quad_positions {
	struct lane_register x;
	struct lane_register y;
};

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

/* The last vector may run on into lanes that the next part then fills. */
static void interpolate_inputs(struct batch *batch, const struct setup *setup,
			       const struct waiting_part *part,
			       const struct quad_positions *positions)
{
	const struct interpolator interpolator = interpolator_for(setup, &part->fragments);
	const struct pixel_state *state = part->triangle->state;
	u32 inputs = state->shader.program->input_count, stride = triangle_value_stride(state);
	u32 first = part->first_quad * QUAD_PIXELS, end = part->end_quad * QUAD_PIXELS;
	struct lane_register *registers = batch->machine->registers;
	const float *values = part->triangle->values;

	for (u32 lane = first; lane < end; lane += LANES) {
		const struct span_position position = {
			*(const vfloat *)&positions->x.value[lane - first],
			*(const vfloat *)&positions->y.value[lane - first]
		};
		struct weights weights = screen_weights(&interpolator, &position);

		if (state->smooth_line)
			store_vector((u8 *)&batch->coverage.value[lane],
				     (vint)(1 - magnitude(interpolate(&values[inputs], stride,
								      weights))));
		weights = in_perspective(&interpolator, weights);
		for (u32 i = 0; i < inputs; i++)
			store_vector((u8 *)&registers[i].value[lane],
				     (vint)interpolate(&values[i], stride, weights));
	}
}

static void move_fragments(struct fragments *to, const struct fragments *from)
{
	memcpy(to, from, offsetof(struct fragments, masks) + from->count * sizeof(from->masks[0]));
}

void batch_add(struct batch *batch, struct setup *setup, const struct msaa_box *box)
{
	struct waiting_part *part = &batch->parts[batch->part_count];
	const struct fragment_state *state = setup->state;
	struct quad_positions positions;
	u16 rows[MSAA_TILE / 2] = {};

	part->fragments.part = *box;
	find_coverage(setup, &part->fragments);
	setup->writes_depth = state->depth_write && !tests_depth_late(state);
	if (part->fragments.count && tests_depth(state) &&
	    (!tests_depth_late(state) || can_try_depth(state)))
		test_depth_stencil(setup, &part->fragments);
	if (!part->fragments.count)
		return;

	if (batch->quad_count + find_quads(&part->fragments, rows) > BATCH_QUADS) {
		batch_finish(batch);
		move_fragments(&batch->parts->fragments, &part->fragments);
		part = batch->parts;
	}
	part->triangle = setup->triangle;
	part->first_quad = batch->quad_count;
	list_quads(batch, rows, &positions);
	part->end_quad = batch->quad_count;
	interpolate_inputs(batch, setup, part, &positions);
	if (++batch->part_count == BATCH_PARTS || batch->quad_count == BATCH_QUADS)
		batch_finish(batch);
}

/* Colours are clamped before they are blended, unless the target holds floats. */
static void collect_colors(const struct batch *batch, struct batch_colors *result, bool packs)
{
	const struct msaa_image *target = &batch->targets->color;
	const struct msaa_format format = target->base ? *target->layout->format :
							 (struct msaa_format){};
	const u16 *outputs = batch->loaded->shader.program->outputs;
	const vfloat *sources[MSAA_CHANNELS];

	for_each_channel(i)
		sources[i] = (const vfloat *)batch->machine->registers[outputs[i]].value;
	for (u32 k = 0; k < DIV_ROUND_UP(batch->quad_count * QUAD_PIXELS, LANES); k++) {
		struct colors colors;

		for_each_channel(i)
			colors.channel[i] = format.number == MSAA_FLOAT ?
						    sources[i][k] :
						    clamp(sources[i][k], 0, 1);
		if (batch->loaded->smooth_line)
			colors.channel[MSAA_ALPHA] *=
				clamp(((const vfloat *)batch->coverage.value)[k], 0, 1);
		for_each_channel(i)
			((vfloat *)result->channel[i].value)[k] = colors.channel[i];
		if (packs)
			((vint *)result->packed.bits)[k] = pack_plain_bytes(&format, &colors);
	}
}

static __always_inline void scatter(void *tile, const struct lane_register *lanes,
				    const u8 *corners, u32 first, u32 end)
{
	for (u32 quad = first; quad < end; quad++) {
		const u32 *pixels = &lanes->bits[quad * QUAD_PIXELS];
		u32 *corner = (u32 *)tile + corners[quad];

		memcpy(corner, pixels, 2 * sizeof(*pixels));
		memcpy(corner + MSAA_TILE, pixels + 2, 2 * sizeof(*pixels));
	}
}

static void lay_out_colors(const struct batch *batch, const struct waiting_part *part,
			   const struct batch_colors *colors, bool packed, struct tile_colors *tile)
{
	u32 first = !packed				  ? 0 :
		    tests_alpha(&batch->loaded->fragment) ? MSAA_ALPHA :
							    MSAA_CHANNELS;

	if (packed)
		scatter(tile->packed, &colors->packed, batch->corners, part->first_quad,
			part->end_quad);
	for (u32 i = first; i < MSAA_CHANNELS; i++)
		scatter(tile->channel[i], &colors->channel[i], batch->corners, part->first_quad,
			part->end_quad);
}

static void finish_part(struct batch *batch, struct waiting_part *part,
			const struct tile_colors *colors)
{
	const struct fragment_state *state = &batch->loaded->fragment;
	struct fragments *fragments = &part->fragments;
	struct setup setup;

	begin_setup(&setup, batch->targets, part->triangle);
	if (tests_alpha(state))
		test_alpha(&setup, fragments, colors);
	if (fragments->count && tests_depth_late(state)) {
		set_up_planes(&setup);
		test_depth_stencil(&setup, fragments);
	}
	if (fragments->count && state->channels)
		write_color(&setup, fragments, colors);
	if (state->count_samples)
		batch->samples_passed += count_samples(fragments);
}

void batch_finish(struct batch *batch)
{
	const struct pixel_state *state;
	struct batch_colors colors;
	bool packs;

	if (!batch->part_count)
		return;
	state = batch->parts->triangle->state;
	if (batch->loaded != state)
		ISA_NAME(shader_load)(&state->shader, batch->machine);
	batch->loaded = state;
	ISA_NAME(shader_run)(&state->shader, batch->machine, batch->quad_count * QUAD_PIXELS);

	packs = state->fragment.channels && stores_plain_bytes(batch->targets, &state->fragment);
	collect_colors(batch, &colors, packs);
	for (u32 i = 0; i < batch->part_count; i++) {
		lay_out_colors(batch, &batch->parts[i], &colors, packs, &batch->tile);
		finish_part(batch, &batch->parts[i], &batch->tile);
	}
	batch->part_count = 0;
	batch->quad_count = 0;
}
