// SPDX-License-Identifier: MIT
/* What each stage takes and gives. Stages meet by semantics, as fixed function names them. */
#include <stdlib.h>

#include "translator.h"

/* An output that is not written is 0, but the first colour is white and there is no fog. */
static ir_value unwritten(struct ir *ir, u32 usage, u32 index)
{
	return IR_FLOAT(!index && (usage == D3DDECLUSAGE_COLOR || usage == D3DDECLUSAGE_FOG));
}

/* The flow needs flow_destroy() even if this fails. */
static int translate(struct sm1_translator *translator)
{
	const struct sm1_port *ports = translator->shader->outputs;

	translator->flow = flow_create(translator->ir, SM1_VARIABLES);
	if (!translator->flow)
		return out_of_memory();
	for (u32 i = 0; i < 4 * SM1_PORTS; i++) {
		if (ports[i].declared)
			flow_write(translator->flow, SM1_OUTPUT_VARIABLES + i,
				   unwritten(translator->ir, ports[i].usage, ports[i].index));
	}
	sm1_translate(translator);
	return translator->error;
}

static struct ir_vector result_at(const struct sm1_translator *translator, u32 variable)
{
	struct ir_vector vector;

	for (u32 i = 0; i < 4; i++)
		vector.v[i] = flow_result(translator->flow, variable + i);
	return vector;
}

/* Version 1 gives its colour in r0, and only version 3 is left to make its own fog. */
static struct ir_vector color_of(const struct sm1_translator *translator, u32 target)
{
	u32 version = translator->shader->version;
	struct ir_vector color = result_at(translator, version < 0x20 ?
							       SM1_TEMP_VARIABLES :
							       SM1_OUTPUT_VARIABLES + 4 * target);
	struct ir *ir = translator->ir;

	if (version < 0x20)
		color = IR_EACH(SATURATE, color);
	return !target && version < 0x30 ? fixed_fog(ir, translator->key, color) : color;
}

static u32 list_pixel_outputs(const struct sm1_translator *translator, struct pixel_ports *ports,
			      ir_value *outputs)
{
	u32 written = translator->shader->written | (translator->shader->version < 0x20), count = 0;
	ir_value discarded = flow_result(translator->flow, FLOW_DISCARDED);
	struct ir *ir = translator->ir;

	/* The alpha test reads the first, written or not. */
	for (u32 target = 0; target < FIXED_TARGETS; target++) {
		if (target && !(written & BIT(target)))
			continue;
		ports->channels[target] = written & BIT(target) ? ALL_CHANNELS : 0;
		ports->colors[target] = count;
		memcpy(&outputs[count], color_of(translator, target).v, sizeof(struct ir_vector));
		count += MSAA_CHANNELS;
	}
	ports->has_depth = written & BIT(OUTPUT_DEPTH);
	ports->depth = count;
	if (ports->has_depth)
		outputs[count++] = flow_result(translator->flow,
					       SM1_OUTPUT_VARIABLES + 4 * OUTPUT_DEPTH);
	ports->has_mask = discarded != IR_ZERO;
	ports->mask = count;
	if (ports->has_mask)
		outputs[count++] = IR(XOR, discarded, IR_ALL);
	return count;
}

int sm1_build_pixel(struct ir *ir, const struct sm1 *shader, const struct fixed_key *key,
		    struct pixel_ports *ports, ir_value *outputs, u32 *count)
{
	struct sm1_translator translator = { shader, key, ir };
	int ret = translate(&translator);

	if (!ret)
		*count = list_pixel_outputs(&translator, ports, outputs);
	flow_destroy(translator.flow);
	return ret;
}

/* Fog and point size may be in any component. */
int sm1_find_output(const struct sm1 *shader, u32 usage, u32 index, u32 component)
{
	bool anywhere = !index && (usage == D3DDECLUSAGE_FOG || usage == D3DDECLUSAGE_PSIZE);

	for (u32 i = 0; i < 4 * SM1_PORTS; i++) {
		const struct sm1_port *port = &shader->outputs[i];

		if (port->declared && port->usage == usage && port->index == index &&
		    (anywhere || i % 4 == component) && (shader->written & BIT(i / 4)))
			return (int)i;
	}
	return -1;
}

static ir_value output(const struct sm1_translator *translator, u32 usage, u32 index, u32 component)
{
	int scalar = sm1_find_output(translator->shader, usage, index, component);
	bool limited = usage == D3DDECLUSAGE_COLOR || usage == D3DDECLUSAGE_FOG;
	struct ir *ir = translator->ir;
	ir_value value;

	if (scalar < 0)
		return unwritten(ir, usage, index);
	value = flow_result(translator->flow, SM1_OUTPUT_VARIABLES + scalar);
	return limited && translator->shader->version < 0x30 ? IR(SATURATE, value) : value;
}

static bool has_own_varying(const struct sm1 *pixel, u32 scalar)
{
	return pixel && pixel->inputs[scalar].declared &&
	       sm1_varying_of(pixel, scalar) >= FIXED_VARYINGS;
}

static void list_vertex_results(const struct sm1_translator *translator, const struct sm1 *pixel,
				struct vertex_results *results)
{
	struct ir *ir = translator->ir;

	for (u32 i = 0; i < 4; i++)
		results->position.v[i] = output(translator, D3DDECLUSAGE_POSITION, 0, i);
	results->clipped = results->position;
	for (u32 i = 0; i < VARYING_TEXCOORD; i++)
		results->varyings[i] = output(translator, D3DDECLUSAGE_COLOR, i / 4, i % 4);
	for (u32 i = 0; i < 4 * FIXED_STAGES; i++)
		results->varyings[VARYING_TEXCOORD + i] = output(translator, D3DDECLUSAGE_TEXCOORD,
								 i / 4, i % 4);
	results->varyings[VARYING_FOG] = output(translator, D3DDECLUSAGE_FOG, 0, 0);
	for (u32 i = 0; i < 4 * SM1_PIXEL_INPUTS; i++) {
		if (has_own_varying(pixel, i))
			results->varyings[FIXED_VARYINGS + i] = output(
				translator, pixel->inputs[i].usage, pixel->inputs[i].index, i % 4);
	}
	/* For ProcessVertices. */
	for (u32 i = 0; i < 4 * SM1_PORTS && !pixel; i++)
		results->varyings[FIXED_VARYINGS + i] = flow_result(translator->flow,
								    SM1_OUTPUT_VARIABLES + i);
	results->point_size = sm1_find_output(translator->shader, D3DDECLUSAGE_PSIZE, 0, 0) < 0 ?
				      STATE(point_size) :
				      output(translator, D3DDECLUSAGE_PSIZE, 0, 0);
}

int sm1_build_vertex(struct ir *ir, const struct sm1 *shader, const struct sm1 *pixel,
		     struct vertex_results *results)
{
	struct sm1_translator translator = { shader, NULL, ir };
	int ret = translate(&translator);

	if (!ret)
		list_vertex_results(&translator, pixel, results);
	flow_destroy(translator.flow);
	return ret;
}

void sm1_pass_elements(struct ir *ir, const struct sm1 *pixel, struct vertex_results *results)
{
	for (u32 i = 0; i < 4 * SM1_PIXEL_INPUTS; i++) {
		if (has_own_varying(pixel, i))
			results->varyings[FIXED_VARYINGS + i] =
				ir_input(ir, 4 * ELEMENT_NAMED(pixel->inputs[i].usage,
							       pixel->inputs[i].index) +
						     i % 4);
	}
}

static int build_alone(struct ir *ir, const struct sm1 *shader, ir_value *outputs, u32 *count)
{
	struct sm1_translator translator = { shader, &(struct fixed_key){}, ir };
	int ret = translate(&translator);

	if (!ret && shader->pixel)
		*count = list_pixel_outputs(&translator, &(struct pixel_ports){}, outputs);
	while (!ret && !shader->pixel && *count < 4 * SM1_PORTS) {
		outputs[*count] = flow_result(translator.flow, SM1_OUTPUT_VARIABLES + *count);
		++*count;
	}
	flow_destroy(translator.flow);
	return ret;
}

int sm1_try(const struct sm1 *shader)
{
	ir_value outputs[PROGRAM_MAX_OUTPUTS];
	struct program *program = NULL;
	struct ir *ir = ir_create();
	u32 count = 0;
	int ret = ir ? build_alone(ir, shader, outputs, &count) : out_of_memory();

	ret = ret ?: ir_compile(ir, outputs, count, &program);
	free(program);
	ir_destroy(ir);
	return ret;
}
