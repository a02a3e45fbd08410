// SPDX-License-Identifier: MIT
/* What each stage's program takes and gives, and how the two are joined. */
#include "translator.h"

static int translate(struct translator *translator, const struct dxbc *shader)
{
	*translator = (struct translator){ shader, ir_create() };
	if (translator->ir)
		translator->flow = flow_create(translator->ir, VARIABLE_TEMPS + 4 * shader->temps);
	if (!translator->flow)
		return out_of_memory();
	ir_set_scratch(translator->ir, 4 * shader->array_temps);
	translate_program(translator);
	return translator->error;
}

/* Compiles unless @ret is a failure already, and releases the translator. */
static int finish(struct translator *translator, int ret, const ir_value *outputs, u32 count,
		  struct program **program)
{
	ret = ret ?: ir_compile(translator->ir, outputs, count, program);
	if (!ret)
		program_log(*program, translator->shader->stage == DXBC_PIXEL ? "a pixel shader" :
										"a vertex shader");
	flow_destroy(translator->flow);
	ir_destroy(translator->ir);
	return ret;
}

static ir_value output(const struct translator *translator, u32 scalar)
{
	if (scalar >= DXBC_SCALARS || !translator->shader->outputs[scalar].declared)
		return IR_ZERO;
	return flow_result(translator->flow, VARIABLE_OUTPUTS + scalar);
}

static u32 list_pixel_outputs(const struct translator *translator, struct pixel_ports *ports,
			      ir_value *outputs)
{
	ir_value discarded = flow_result(translator->flow, FLOW_DISCARDED);
	const struct dxbc *shader = translator->shader;
	struct ir *ir = translator->ir;
	u32 count = 0;

	for (u32 target = 0; target < MAX_TARGETS; target++) {
		for (u32 i = 0; i < 4; i++)
			ports->channels[target] |= shader->outputs[4 * target + i].declared << i;
		ports->colors[target] = ports->channels[target] ? count : 0;
		for (u32 i = 0; i < 4 && ports->channels[target]; i++)
			outputs[count++] = output(translator, 4 * target + i);
	}
	ports->has_depth = shader->writes_depth && !shader->tests_early;
	ports->depth = count;
	if (ports->has_depth)
		outputs[count++] = flow_result(translator->flow, VARIABLE_DEPTH);
	ports->has_mask = shader->writes_mask || discarded != IR_ZERO;
	ports->mask = count;
	if (ports->has_mask)
		outputs[count++] = IR(
			AND_NOT,
			shader->writes_mask ? flow_result(translator->flow, VARIABLE_MASK) : IR_ALL,
			discarded);
	return count;
}

static void place_inputs(const struct dxbc *shader, const struct program *program,
			 struct pixel_ports *ports, struct varying_list *list)
{
	u8 kinds[MAX_VARYINGS];

	for (u32 i = 0; i < DXBC_SCALARS; i++) {
		enum interpolation mode = shader->inputs[i].interpolation;

		kinds[i] = mode == INTERPOLATE_CONSTANT ? VARIES_FLATLY :
			   is_linear(mode)		? VARIES_LINEARLY :
							  VARIES_IN_PERSPECTIVE;
	}
	ports_place_inputs(ports, program, kinds, list);
}

int dxbc_compile_pixel(const struct dxbc *shader, struct program **program,
		       struct pixel_ports *ports, struct varying_list *list)
{
	ir_value outputs[4 * MAX_TARGETS + 2];
	struct translator translator;
	int ret = translate(&translator, shader);

	*ports = (struct pixel_ports){ .tests_early = shader->tests_early };
	/* The declaration decides, even if nothing reads it. */
	for (const struct dxbc_port *port = shader->inputs; port < shader->inputs + DXBC_SCALARS;
	     port++)
		ports->per_sample |= port->system == SYSTEM_SAMPLE ||
				     site_of(port->interpolation) == SITE_SAMPLE;
	ret = finish(&translator, ret, outputs,
		     ret ? 0 : list_pixel_outputs(&translator, ports, outputs), program);
	if (!ret)
		place_inputs(shader, *program, ports, list);
	return ret;
}

static const struct dxbc_element *element_at(const struct dxbc_signature *signature, u32 scalar)
{
	for (u32 i = 0; i < signature->count; i++) {
		if (signature->elements[i].reg == scalar / 4 &&
		    (signature->elements[i].mask & BIT(scalar % 4)))
			return &signature->elements[i];
	}
	return NULL;
}

/* Signatures are meant to agree in names and registers. Where they do not, the name decides if it
 * can. */
static u32 link_scalar(const struct dxbc *vertex, const struct dxbc *pixel, u32 scalar)
{
	const struct dxbc_element *wanted = element_at(&pixel->input_signature, scalar), *given;
	u32 component;

	if (!wanted)
		return scalar;
	given = dxbc_find_element(&vertex->output_signature, wanted->semantic, wanted->index);
	if (!given || !given->mask || given->reg >= DXBC_REGISTERS) {
		log_caution(
			"the vertex shader does not give %.64s%u; its output register %u stands in",
			wanted->semantic, wanted->index, wanted->reg);
		return scalar;
	}
	component = scalar % 4 - __builtin_ctz(wanted->mask) + __builtin_ctz(given->mask);
	return given->mask & BIT(component) ? 4 * given->reg + component : DXBC_SCALARS;
}

void dxbc_link(const struct dxbc *vertex, const struct dxbc *pixel, struct varying_list *list)
{
	for (u32 i = 0; i < list->count; i++)
		list->varyings[i] = link_scalar(vertex, pixel, list->varyings[i]);
}

static u32 list_vertex_outputs(const struct translator *translator, const struct varying_list *list,
			       ir_value *outputs)
{
	const struct dxbc_port *ports = translator->shader->outputs;
	u32 count = 4;

	for (u32 i = 0; i < DXBC_SCALARS; i++) {
		if (ports[i].system == SYSTEM_POSITION)
			outputs[i % 4] = output(translator, i);
	}
	for (u32 i = 0; i < list->count; i++)
		outputs[count++] = output(translator, list->varyings[i]);
	for (u32 system = SYSTEM_CLIP_DISTANCE; system <= SYSTEM_CULL_DISTANCE; system++) {
		for (u32 i = 0; i < DXBC_SCALARS; i++) {
			if (ports[i].system == system)
				outputs[count++] = output(translator, i);
		}
	}
	return count;
}

int dxbc_compile_vertex(const struct dxbc *shader, const struct varying_list *list,
			struct program **program)
{
	ir_value outputs[4 + MAX_VARYINGS + DXBC_MAX_DISTANCES] = {};
	struct translator translator;
	int ret = translate(&translator, shader);

	return finish(&translator, ret, outputs,
		      ret ? 0 : list_vertex_outputs(&translator, list, outputs), program);
}
