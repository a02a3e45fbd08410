// SPDX-License-Identifier: MIT
/* Gives a pixel program its inputs. A last vector may run on into lanes that the next part fills.
 */
#include "batch.h"
#include "words.h"

#define BATCH_VECTORS (BATCH_LANES / LANES)
#define POSITION_UNITS 16

/* Where in each pixel values are taken. */
struct site {
	struct span_position offsets[BATCH_VECTORS];
	struct weights linear[BATCH_VECTORS];
	struct weights perspective[BATCH_VECTORS];
};

struct part_inputs {
	const struct setup *setup;
	const struct waiting_part *part;
	struct interpolator interpolator;
	u32 vectors;
	struct span_position centres[BATCH_VECTORS];
	vint covered[BATCH_VECTORS];
	struct site sites[SITES];
};

static void gather_coverage(struct part_inputs *inputs, const struct batch *batch)
{
	u32 *lanes = (u32 *)inputs->covered;

	inputs->covered[inputs->vectors - 1] = splat(0);
	for (u64 left = inputs->part->quads.set; left; left &= left - 1, lanes += QUAD_PIXELS) {
		const u32 *corner = &batch->covered[first_pixel_of_quad(__builtin_ctzll(left))];

		memcpy(lanes, corner, 2 * sizeof(*lanes));
		memcpy(lanes + 2, corner + MSAA_TILE, 2 * sizeof(*lanes));
	}
}

static struct span_position sample_offset(const struct fragment_state *state, u32 sample)
{
	return (struct span_position){
		splat_float((float)state->positions[sample].x / POSITION_UNITS),
		splat_float((float)state->positions[sample].y / POSITION_UNITS),
	};
}

/* The first covered sample, or the centre if all are. A pixel with none takes the sample mask's. */
static struct span_position centroid_offset(const struct fragment_state *state, vint covered)
{
	vint samples = choose(covered == 0, splat(state->sample_mask), covered);
	vint first = samples & -samples & (samples != (s32)(BIT(state->samples) - 1));
	struct span_position offset = {};

	for (u32 i = 0; i < state->samples && any(first); i++) {
		struct span_position place = sample_offset(state, i);

		offset.x = choose_float(has_sample(first, i), place.x, offset.x);
		offset.y = choose_float(has_sample(first, i), place.y, offset.y);
	}
	return offset;
}

static void find_site(struct part_inputs *inputs, enum pixel_site kind)
{
	const struct fragment_state *state = inputs->setup->state;
	struct site *site = &inputs->sites[kind];

	for (u32 i = 0; i < inputs->vectors; i++) {
		struct span_position place = inputs->centres[i], offset = {};

		if (kind == SITE_CENTROID)
			offset = centroid_offset(state, inputs->covered[i]);
		else if (kind == SITE_SAMPLE)
			offset = sample_offset(state, inputs->part->sample);
		place.x += offset.x;
		place.y += offset.y;
		site->offsets[i] = offset;
		site->linear[i] = screen_weights(&inputs->interpolator, &place);
		site->perspective[i] = in_perspective(&inputs->interpolator, site->linear[i]);
	}
}

static void fill(const struct part_inputs *inputs, u32 bits, u8 *lanes)
{
	for (u32 i = 0; i < inputs->vectors; i++)
		store_vector(lanes + i * sizeof(vint), splat(bits));
}

static void give_interpolated(const struct part_inputs *inputs, const struct weights *weights,
			      const float *value, size_t stride, u8 *lanes)
{
	const float terms[] = { value[0], value[stride], value[2 * stride] };

	for (u32 i = 0; i < inputs->vectors; i++)
		store_vector(lanes + i * sizeof(vint), (vint)interpolate(terms, 1, weights[i]));
}

/* In the depth test's own steps, so that a program that passes it on changes nothing. */
static void give_depth(const struct part_inputs *inputs, const struct site *site, u8 *lanes)
{
	const struct gradient plane = depth_plane(inputs->setup);
	const struct tile_gradient depth = gradient_in_tile(&plane, inputs->setup,
							    &inputs->part->fragments);

	for (u32 i = 0; i < inputs->vectors; i++) {
		struct span_position centre = inputs->centres[i];
		vfloat z = gradient_at(&depth, &centre);

		for (u32 lane = 0; site != &inputs->sites[SITE_CENTRE] && lane < LANES; lane++)
			z[lane] += (float)(plane.dx * site->offsets[i].x[lane] +
					   plane.dy * site->offsets[i].y[lane]);
		store_vector(lanes + i * sizeof(vint), (vint)z);
	}
}

/* To a program, the centre of the first pixel is at a half. */
static __always_inline float tile_origin(const struct waiting_part *part, u32 axis)
{
	const struct msaa_box *box = &part->fragments.part;

	return (float)((axis ? box->top : box->left) & -MSAA_TILE) + 0.5F;
}

static void give_position(const struct part_inputs *inputs, const struct site *site, u32 axis,
			  u8 *lanes)
{
	const struct screen_position *v = inputs->setup->triangle->vertices;
	const float rhw[] = { v[0].rhw, v[1].rhw - v[0].rhw, v[2].rhw - v[0].rhw };
	float origin = tile_origin(inputs->part, axis);

	for (u32 i = 0; i < inputs->vectors; i++) {
		struct span_position centre = inputs->centres[i];
		vfloat value = axis == 0 ? centre.x + origin + site->offsets[i].x :
			       axis == 1 ? centre.y + origin + site->offsets[i].y :
					   1 / interpolate(rhw, 1, site->linear[i]);

		store_vector(lanes + i * sizeof(vint), (vint)value);
	}
}

static u32 uniform_fact(const struct part_inputs *inputs, u32 fact)
{
	const struct interpolator *interpolator = &inputs->interpolator;
	const struct triangle *triangle = inputs->setup->triangle;

	if (fact >= FACT_RHW)
		return float_bits(interpolator->perspective ? interpolator->rhw[fact - FACT_RHW] :
							      1);
	if (fact >= FACT_WEIGHTS_DY)
		return float_bits(interpolator->weights[fact - FACT_WEIGHTS_DY].dy);
	if (fact >= FACT_WEIGHTS_DX)
		return float_bits(interpolator->weights[fact - FACT_WEIGHTS_DX].dx);
	if (fact == FACT_IS_FRONT)
		return -(triangle->was_counterclockwise ==
			 inputs->setup->state->front_is_counterclockwise);
	return fact == FACT_SAMPLE ? inputs->part->sample : triangle->primitive;
}

static void give_fact(const struct part_inputs *inputs, u32 fact, u8 *lanes)
{
	const struct weights *weights = inputs->sites[SITE_CENTRE].linear;

	if (fact == FACT_COVERAGE) {
		memcpy(lanes, inputs->covered, inputs->vectors * sizeof(vint));
	} else if (fact == FACT_WEIGHTS || fact == FACT_WEIGHTS + 1) {
		for (u32 i = 0; i < inputs->vectors; i++)
			store_vector(lanes + i * sizeof(vint),
				     (vint)(fact == FACT_WEIGHTS ? weights[i].first :
								   weights[i].second));
	} else {
		fill(inputs, uniform_fact(inputs, fact), lanes);
	}
}

static void give_input(const struct part_inputs *inputs, u16 name, u8 *lanes)
{
	const struct triangle *triangle = inputs->setup->triangle;
	u32 source = PIXEL_INPUT_SOURCE(name), value = PIXEL_INPUT_VALUE(name);
	const float *terms = &triangle->values[triangle->state->ports->places[value]];
	const struct site *site = &inputs->sites[source % SITES];
	size_t stride = triangle_value_stride(triangle->state);

	if (source < SOURCE_POSITION)
		give_interpolated(inputs, source < SOURCE_LINEAR ? site->perspective : site->linear,
				  terms, stride, lanes);
	else if (source < SOURCE_TERM && value == 2)
		give_depth(inputs, site, lanes);
	else if (source < SOURCE_TERM)
		give_position(inputs, site, value, lanes);
	else if (source < SOURCE_FACT)
		fill(inputs, float_bits(terms[(source - SOURCE_TERM) * stride]), lanes);
	else
		give_fact(inputs, value, lanes);
}

static __attribute__((__noinline__)) void give_named_inputs(struct batch *batch,
							    const struct setup *setup,
							    const struct waiting_part *part)
{
	const struct program *program = part->triangle->state->shader.program;
	const struct pixel_ports *ports = part->triangle->state->ports;
	u32 first = part->quads.first_lane;
	struct part_inputs inputs;

	inputs.setup = setup;
	inputs.part = part;
	inputs.interpolator = interpolator_for(setup, &part->fragments);
	inputs.vectors = 0;
	for (u64 all = part->quads.set, left = all; left;)
		inputs.centres[inputs.vectors++] = take_quads(&left, all);
	if (ports->reads_coverage)
		gather_coverage(&inputs, batch);
	for (u32 site = 0; site < SITES; site++) {
		if (ports->sites & BIT(site))
			find_site(&inputs, site);
	}
	for (u32 i = 0; i < program->input_count; i++)
		give_input(&inputs, program->inputs[i],
			   (u8 *)&batch->machine->registers[i].bits[first]);
}

/* The usual case: every input is a value in perspective, and all are taken at one place. */
static __always_inline void give_values(struct batch *batch, const struct setup *setup,
					const struct waiting_part *part, bool named)
{
	const struct interpolator interpolator = interpolator_for(setup, &part->fragments);
	const struct pixel_state *state = part->triangle->state;
	const struct program *program = state->shader.program;
	const struct pixel_ports *ports = state->ports;
	const bool shifted = named && ports->sites == BIT(SITE_SAMPLE);
	const size_t stride = triangle_value_stride(state), count = program->input_count;
	const float *values = part->triangle->values;
	u8 *lanes = (u8 *)&batch->machine->registers->bits[part->quads.first_lane];
	struct span_position offset = {};

	if (shifted)
		offset = sample_offset(setup->state, part->sample);
	for (u64 all = part->quads.set, left = all; left; lanes += sizeof(vint)) {
		struct span_position place = take_quads(&left, all);
		struct weights weights;

		if (shifted) {
			place.x += offset.x;
			place.y += offset.y;
		}
		weights = in_perspective(&interpolator, screen_weights(&interpolator, &place));
		for (size_t i = 0; i < count; i++) {
			size_t value =
				named ? ports->places[PIXEL_INPUT_VALUE(program->inputs[i])] : i;

			store_vector(lanes + i * sizeof(struct lane_register),
				     (vint)interpolate(&values[value], stride, weights));
		}
	}
}

static __attribute__((__noinline__)) void give_centres(struct batch *batch,
						       const struct waiting_part *part)
{
	const struct program *program = part->triangle->state->shader.program;
	const float origin[] = { tile_origin(part, 0), tile_origin(part, 1) };
	struct lane_register unread, *axes[] = { &unread, &unread };
	u32 lane = part->quads.first_lane;

	for (u32 i = 0; i < program->input_count; i++)
		axes[PIXEL_INPUT_VALUE(program->inputs[i]) != 0] = &batch->machine->registers[i];
	for (u64 all = part->quads.set, left = all; left; lane += LANES) {
		const struct span_position centre = take_quads(&left, all);

		store_vector((u8 *)&axes[0]->bits[lane], (vint)(centre.x + origin[0]));
		store_vector((u8 *)&axes[1]->bits[lane], (vint)(centre.y + origin[1]));
	}
}

static __attribute__((__noinline__)) void find_line_coverage(struct batch *batch,
							     const struct setup *setup,
							     const struct waiting_part *part)
{
	const struct interpolator interpolator = interpolator_for(setup, &part->fragments);
	const struct pixel_state *state = part->triangle->state;
	const float *distance = &part->triangle->values[state->values - 1];
	float *lanes = &batch->coverage.value[part->quads.first_lane];

	for (u64 all = part->quads.set, left = all; left; lanes += LANES) {
		const struct span_position centre = take_quads(&left, all);

		store_vector(
			(u8 *)lanes,
			(vint)(1 - magnitude(interpolate(distance, triangle_value_stride(state),
							 screen_weights(&interpolator, &centre)))));
	}
}

void give_inputs(struct batch *batch, const struct setup *setup, const struct waiting_part *part)
{
	const struct pixel_state *state = part->triangle->state;

	if (state->smooth_line)
		find_line_coverage(batch, setup, part);
	if (!state->ports->named)
		give_values(batch, setup, part, false);
	else if (state->ports->only_values)
		give_values(batch, setup, part, true);
	else if (state->ports->only_position)
		give_centres(batch, part);
	else
		give_named_inputs(batch, setup, part);
}
