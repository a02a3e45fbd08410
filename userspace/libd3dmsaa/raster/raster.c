// SPDX-License-Identifier: MIT
/* Takes a draw through its uniforms, its vertices and into the queue. */
#include <stdlib.h>

#include "assembly.h"

/* What a prologue gave when it last ran. */
struct uniforms {
	const struct program *program;
	u64 version;
	u32 values[PROGRAM_MAX_UNIFORMS];
};

struct raster {
	/* One for each thread. The caller's is the first. */
	struct machine *machines;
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
	free(raster->queue);
	free(raster->assembler);
	free(raster);
}

void raster_flush(struct raster *raster)
{
	queue_flush(raster->queue);
}

u64 raster_samples_passed(const struct raster *raster)
{
	return queue_samples_passed(raster->queue);
}

static void give_uniforms(struct raster *raster, struct uniforms *uniforms, struct shader *shader,
			  u64 version)
{
	if (uniforms->program != shader->program || uniforms->version != version)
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

void raster_draw(struct raster *raster, const struct targets *targets,
		 const struct fragment_state *fragment, struct draw *draw)
{
	enum fill drawn_as = draw_fill(draw);
	struct pixel_state state;

	give_uniforms(raster, &raster->vertex_uniforms, &draw->vertex_shader,
		      draw->constants_version);
	give_uniforms(raster, &raster->pixel_uniforms, &draw->pixel_shader,
		      draw->constants_version);

	memcpy(&state.fragment, fragment, sizeof(*fragment));
	if (!draw->antialias || drawn_as != FILL_SOLID)
		memset(state.fragment.positions, 0, sizeof(state.fragment.positions));
	state.shader = draw->pixel_shader;
	state.smooth_line = draw->smooth_lines && drawn_as == FILL_LINES;
	state.values = draw_varying_count(draw) + state.smooth_line;
	state.passes_color = !state.smooth_line && passes_color(state.shader.program);
	queue_set_state(raster->queue, targets, &state);
	assemble_primitives(raster->assembler, draw, raster->queue);
}

void raster_shade_vertices(struct raster *raster, struct draw *draw, vertex_sink_fn *sink,
			   void *context)
{
	give_uniforms(raster, &raster->vertex_uniforms, &draw->vertex_shader,
		      draw->constants_version);
	assemble_vertices(raster->assembler, draw, sink, context);
}
