// SPDX-License-Identifier: MIT
/* Takes a draw through its uniforms, its vertices and into the queue. */
#include <stdlib.h>

#include "assembly.h"
#include "util/log.h"

/* What a prologue gave when it last ran. */
struct uniforms {
	const struct program *program;
	u64 version;
	u32 values[PROGRAM_MAX_UNIFORMS];
};

struct raster {
	/* One for each thread. The caller's is the first. */
	struct machine *machines;
	u32 machine_count;
	/* The machines share it out. */
	struct lane_register *scratch;
	u32 scratch_words;
	struct assembler *assembler;
	struct queue *queue;
	struct uniforms vertex_uniforms;
	struct uniforms pixel_uniforms;
};

struct raster *raster_create(const struct msaa_isa *isa, struct workers *workers)
{
	size_t bytes = workers_thread_count(workers) * sizeof(struct machine);
	struct raster *raster = calloc(1, sizeof(*raster) + _Alignof(struct machine) + bytes);

	if (!raster)
		return NULL;
	raster->machines = (void *)ALIGN((uintptr_t)(raster + 1), _Alignof(struct machine));
	raster->machine_count = workers_thread_count(workers);
	raster->assembler = assembler_create(isa, workers, raster->machines);
	raster->queue = queue_create(isa, workers, raster->machines);
	if (raster->assembler && raster->queue)
		return raster;
	raster_destroy(raster);
	return NULL;
}

void raster_destroy(struct raster *raster)
{
	if (!raster)
		return;
	free(raster->scratch);
	free(raster->queue);
	free(raster->assembler);
	free(raster);
}

void raster_flush(struct raster *raster)
{
	queue_flush(raster->queue);
}

bool raster_has_hung(const struct raster *raster)
{
	return machines_have_hung(raster->machines, raster->machine_count);
}

u64 raster_samples_passed(const struct raster *raster)
{
	return queue_samples_passed(raster->queue);
}

static void give_uniforms(struct raster *raster, struct uniforms *uniforms, struct shader *shader,
			  u64 version)
{
	if (uniforms->program != shader->program || uniforms->version != version ||
	    version == CONSTANTS_UNTRACKED)
		program_find_uniforms(shader, raster->machines, uniforms->values);
	uniforms->program = shader->program;
	uniforms->version = version;
	shader->uniforms = uniforms->values;
}

static bool passes_color(const struct program *program)
{
	if (program->input_count != MSAA_CHANNELS || program->body_length != MSAA_CHANNELS)
		return false;
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct instruction *instruction = &program->body[i];

		if (instruction->op != IR_SATURATE ||
		    instruction->operands[0] != FIRST_REGISTER + i ||
		    instruction->results[0] != FIRST_REGISTER + i || program->outputs[i] != i)
			return false;
	}
	return true;
}

static int need_scratch(struct raster *raster, size_t words)
{
	struct lane_register *scratch;

	if (words <= raster->scratch_words)
		return 0;
	scratch = aligned_alloc(_Alignof(struct lane_register),
				raster->machine_count * words * sizeof(*scratch));
	if (!scratch)
		return out_of_memory();
	free(raster->scratch);
	raster->scratch = scratch;
	raster->scratch_words = words;
	for (u32 i = 0; i < raster->machine_count; i++)
		raster->machines[i].scratch = scratch + i * words;
	return 0;
}

static void describe_pixels(struct pixel_state *state, const struct fragment_state *fragment,
			    const struct draw *draw)
{
	static const struct pixel_ports one_color = { .channels = { ALL_CHANNELS } };
	enum fill drawn_as = draw_fill(draw);

	memcpy(&state->fragment, fragment, sizeof(*fragment));
	if (!(drawn_as == FILL_SOLID ? draw->antialias : draw->antialias_thin))
		memset(state->fragment.positions, 0, sizeof(state->fragment.positions));
	if (!fragment->forced)
		state->fragment.target_samples = fragment->samples;
	state->shader = draw->pixel_shader;
	state->ports = draw->ports ?: &one_color;
	state->outlines = draw->topology >= TOPOLOGY_TRIANGLES && drawn_as != FILL_SOLID;
	state->smooth_line = draw->smooth_lines && drawn_as == FILL_LINES;
	state->values = draw_varying_count(draw) + state->smooth_line;
	state->passes_color = !draw->ports && !state->smooth_line &&
			      passes_color(state->shader.program);
	state->color_count = draw->ports ? MAX_TARGETS : 1;
	while (state->color_count && !fragment->colors[state->color_count - 1].channels)
		state->color_count--;
}

int raster_draw(struct raster *raster, const struct targets *targets,
		const struct fragment_state *fragment, struct draw *draw)
{
	int ret = need_scratch(raster, max(draw->vertex_shader.program->scratch_words,
					   draw->pixel_shader.program->scratch_words));
	struct pixel_state state;

	if (ret)
		return ret;
	give_uniforms(raster, &raster->vertex_uniforms, &draw->vertex_shader,
		      draw->constants_version);
	give_uniforms(raster, &raster->pixel_uniforms, &draw->pixel_shader,
		      draw->constants_version);
	describe_pixels(&state, fragment, draw);
	queue_set_state(raster->queue, targets, &state);
	for (draw->instance = 0; draw->instance < draw->instances && !raster_has_hung(raster);
	     draw->instance++)
		assemble_primitives(raster->assembler, draw, raster->queue);
	return 0;
}

void raster_shade_vertices(struct raster *raster, struct draw *draw, vertex_sink_fn *sink,
			   void *context)
{
	give_uniforms(raster, &raster->vertex_uniforms, &draw->vertex_shader,
		      draw->constants_version);
	assemble_vertices(raster->assembler, draw, sink, context);
}
