// SPDX-License-Identifier: MIT
/* Fetches a batch of vertices, runs the program on them, and projects them. */
#include <float.h>

#include "raster/vertex.h"
#include "texture/lanes/unpack.h"

static vfloat *vectors_of(struct lane_register *lanes)
{
	return (vfloat *)lanes->value;
}

static __always_inline u32 read_word(const struct vertex_input *input, u32 element)
{
	u32 word = 0;

	if (element < input->count)
		memcpy(&word,
		       input->data + (size_t)element * input->stride +
			       input->channel.shift / 32 * sizeof(word),
		       sizeof(word));
	return word;
}

static void unpack_words(const struct vertex_input *input, u32 count, struct lane_register *lanes)
{
	const struct texel_channel channel = input->channel;
	float scale = texel_scale(&channel);

	for (u32 i = 0; i < DIV_ROUND_UP(count, LANES); i++) {
		vfloat *vector = &vectors_of(lanes)[i];

		if (input->integer)
			*vector = (vfloat)unpack_integer(&channel, (vint)*vector);
		else
			*vector = unpack_count(&channel, (vint)*vector) / scale;
	}
}

static void fetch(const struct draw *draw, const struct vertex_input *shared, const u32 *indices,
		  u32 count, struct lane_register *lanes)
{
	const struct vertex_input input = *shared;
	u32 base = draw->base_vertex, same = draw->instance;

	if (input.rate == PER_INSTANCE)
		same = read_word(&input, input.instances ? same / input.instances : 0);
	if (input.rate == PER_VERTEX) {
		for (u32 i = 0; i < count; i++)
			lanes->bits[i] = read_word(&input, base + indices[i]);
	} else {
		for (u32 i = 0; i < count; i++)
			lanes->bits[i] = input.rate == VERTEX_NUMBER ? indices[i] : same;
	}
	if (input.rate < VERTEX_NUMBER &&
	    (input.channel.bits != 32 || input.channel.number != MSAA_FLOAT))
		unpack_words(&input, count, lanes);
}

struct projected {
	vint x, y;
	vfloat z, rhw;
	vint placement;
};

/* Rounds to nearest even: adding this much leaves no fraction. */
static __always_inline vint snap(vfloat pixels)
{
	vfloat subpixels = pixels * SUBPIXELS;
	vfloat large = (vfloat)((vint)splat_float(0x1p23F) | ((vint)subpixels & INT32_MIN));

	return truncate_to_int(subpixels + large - large);
}

static __always_inline vint in_guard_band(vfloat pixels)
{
	return (pixels >= GUARD_LOW) & (pixels <= GUARD_HIGH);
}

static __always_inline vint is_finite(vfloat value)
{
	return magnitude(value) <= FLT_MAX;
}

/* @kept is where no clip distance is negative. No test here passes for NaN. */
static struct projected project(const struct draw *draw, const vfloat position[4], vint kept)
{
	static const struct viewport unchanged = { .scale = { 1, 1, 1 } };
	const struct viewport *viewport = draw->viewport ?: &unchanged;
	vfloat w = draw->viewport ? position[3] : splat_float(1), rhw = 1 / w, z = position[2];
	vfloat x = position[0] * rhw * viewport->scale[0] + viewport->offset[0];
	vfloat y = position[1] * rhw * viewport->scale[1] + viewport->offset[1];
	vint inside = kept & in_guard_band(x) & in_guard_band(y) & (rhw >= FLT_MIN) &
		      (draw->clip_depth ? (z >= 0) & (z <= w) : is_finite(z));
	vint somewhere = is_finite(position[0]) & is_finite(position[1]) & is_finite(z) &
			 is_finite(w);

	/* Programs that do not care for perspective often leave it 0. */
	if (!draw->viewport)
		rhw = choose_float((position[3] >= FLT_MIN) & is_finite(position[3]), position[3],
				   rhw);
	z = z / w * viewport->scale[2] + viewport->offset[2];
	return (struct projected){
		.x = snap((vfloat)((vint)x & inside)),
		.y = snap((vfloat)((vint)y & inside)),
		.z = draw_clamps_vertices(draw) ? clamp(z, 0, 1) : z,
		.rhw = rhw,
		.placement =
			choose(inside, splat(PLACED_INSIDE),
			       choose(somewhere, splat(PLACED_OUTSIDE), splat(PLACED_NOWHERE))),
	};
}

/* Writes the first @count lanes of the outputs' vector @index. */
static void place(const struct draw *draw, struct machine *machine, u32 index, u32 count,
		  u8 *placed)
{
	const u16 *outputs = draw->vertex_shader.program->outputs;
	const u16 *distances = outputs + POSITION_OUTPUTS + draw_varying_count(draw);
	size_t bytes = placed_vertex_bytes(draw);
	vfloat position[POSITION_OUTPUTS];
	struct projected screen;
	vint kept = splat(~0U);

	for (u32 i = 0; i < POSITION_OUTPUTS; i++)
		position[i] = vectors_of(&machine->registers[outputs[i]])[index];
	for (u32 i = 0; i < draw->clip_distances; i++)
		kept &= vectors_of(&machine->registers[distances[i]])[index] >= 0;
	screen = project(draw, position, kept);

	for (u32 lane = 0; lane < count; lane++, placed += bytes) {
		struct placed_vertex *vertex = (struct placed_vertex *)placed;

#pragma GCC unroll 4
		for (u32 i = 0; i < POSITION_OUTPUTS; i++)
			vertex->position[i] = position[i][lane];
		vertex->placement = screen.placement[lane];
		vertex->screen.at = (struct screen_position){ screen.x[lane], screen.y[lane],
							      screen.z[lane], screen.rhw[lane] };
	}
}

static void store_values(const struct draw *draw, const struct machine *machine, u32 count,
			 u8 *placed)
{
	const u16 *outputs = draw->vertex_shader.program->outputs + POSITION_OUTPUTS;
	size_t bytes = placed_vertex_bytes(draw);

	for (u32 i = 0, values = draw_value_count(draw); i < values; i++) {
		const float *lanes = machine->registers[outputs[i]].value;

		for (u32 lane = 0; lane < count; lane++)
			((struct placed_vertex *)(placed + lane * bytes))->screen.values[i] =
				lanes[lane];
	}
}

void ISA_NAME(shade_vertices)(const struct draw *draw, const u32 *indices, u32 count,
			      struct machine *machine, u8 *placed)
{
	const struct shader *shader = &draw->vertex_shader;

	for (u32 i = 0; i < shader->program->input_count; i++)
		fetch(draw, &draw->inputs[i], indices, count, &machine->registers[i]);
	ISA_NAME(shader_load)(shader, machine);
	ISA_NAME(shader_run)(shader, machine, count);

	for (u32 first = 0; first < count; first += LANES)
		place(draw, machine, first / LANES, min(count - first, (u32)LANES),
		      placed + first * placed_vertex_bytes(draw));
	store_values(draw, machine, count, placed);
}
