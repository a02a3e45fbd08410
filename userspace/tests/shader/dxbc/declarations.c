// SPDX-License-Identifier: MIT
/* The dcl_ statements, and the signatures that follow from them. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parser.h"

#define CONTROLS 11
#define NO_REGISTER 0xffffffff

enum {
	TYPE_UINT = 1,
	TYPE_INT,
	TYPE_FLOAT
};
enum {
	CLIP_DISTANCE = 2,
	CULL_DISTANCE
};

enum declaration {
	CUSTOM_DATA = 53,
	RESOURCE = 88,
	CONSTANT_BUFFER,
	SAMPLER,
	INDEX_RANGE,
	INPUT = 95,
	INPUT_SGV,
	INPUT_SIV,
	INPUT_PS,
	INPUT_PS_SGV,
	INPUT_PS_SIV,
	OUTPUT,
	OUTPUT_SGV,
	OUTPUT_SIV,
	TEMPS,
	INDEXABLE_TEMP,
	GLOBAL_FLAGS,
	UAV_TYPED = 156,
	UAV_RAW,
	UAV_STRUCTURED,
	RESOURCE_RAW = 161,
	RESOURCE_STRUCTURED,
};

static const char *const declarations[] = {
	[CUSTOM_DATA] = "immediateConstantBuffer",
	[RESOURCE] = "resource",
	[CONSTANT_BUFFER] = "constantbuffer",
	[SAMPLER] = "sampler",
	[INDEX_RANGE] = "indexrange",
	[INPUT] = "input",
	[INPUT_SGV] = "input_sgv",
	[INPUT_SIV] = "input_siv",
	[INPUT_PS] = "input_ps",
	[INPUT_PS_SGV] = "input_ps_sgv",
	[INPUT_PS_SIV] = "input_ps_siv",
	[OUTPUT] = "output",
	[OUTPUT_SGV] = "output_sgv",
	[OUTPUT_SIV] = "output_siv",
	[TEMPS] = "temps",
	[INDEXABLE_TEMP] = "indexableTemp",
	[GLOBAL_FLAGS] = "globalFlags",
	[UAV_TYPED] = "uav_typed",
	[UAV_RAW] = "uav_raw",
	[UAV_STRUCTURED] = "uav_structured",
	[RESOURCE_RAW] = "resource_raw",
	[RESOURCE_STRUCTURED] = "resource_structured",
};

static const char *const system_values[] = {
	[1] = "position",	"clip_distance", "cull_distance", "rendertarget_array_index",
	"viewport_array_index", "vertex_id",	 "primitive_id",  "instance_id",
	"is_front_face",	"sampleIndex",
};

static const char *const system_semantics[] = {
	"TEXCOORD",
	"SV_Position",
	"SV_ClipDistance",
	"SV_CullDistance",
	"SV_RenderTargetArrayIndex",
	"SV_ViewportArrayIndex",
	"SV_VertexID",
	"SV_PrimitiveID",
	"SV_InstanceID",
	"SV_IsFrontFace",
	"SV_SampleIndex",
};

/* Outputs that have a register of their own. */
static const char *const special_semantics[] = {
	[REGISTER_DEPTH] = "SV_Depth",
	[REGISTER_MASK] = "SV_Coverage",
	[REGISTER_DEPTH_GE] = "SV_DepthGreaterEqual",
	[REGISTER_DEPTH_LE] = "SV_DepthLessEqual",
	[REGISTER_STENCIL] = "SV_StencilRef",
};

static void parse_semantic(struct parser *p, struct element *element)
{
	static const char *const types[] = { [TYPE_UINT] = "uint", "int", "float" };
	int length = 0, type;
	char *end;

	if (sscanf(p->next, " %31[A-Za-z_]%n", element->name, &length) != 1)
		syntax_error(p, "a semantic");
	p->next += length;
	element->index = 0;
	if (isdigit(*p->next)) {
		element->index = strtoul(p->next, &end, 10);
		p->next = end;
	}
	type = TAKE_NAME(p, types);
	if (type > 0)
		element->type = type;
}

static void name_element(struct element *element, const struct signature *signature,
			 enum register_type type, bool is_target)
{
	const char *name = system_semantics[element->system_value];

	if (type != REGISTER_INPUT && type != REGISTER_OUTPUT) {
		name = special_semantics[type];
		element->reg = NO_REGISTER;
		element->mask = 1;
	} else if (is_target) {
		name = "SV_Target";
		element->index = element->reg;
	} else if (!element->system_value) {
		element->index = element->reg + 32 * __builtin_ctz(element->mask | 16);
	} else {
		for (uint32_t i = 0; i < signature->count; i++)
			element->index += signature->elements[i].system_value ==
					  element->system_value;
	}
	snprintf(element->name, sizeof(element->name), "%s", name);
	element->type = element->system_value > CULL_DISTANCE || type == REGISTER_MASK ? TYPE_UINT :
											 TYPE_FLOAT;
}

static void add_element(struct parser *p, struct operand operand, uint32_t system_value, bool used)
{
	bool is_input = operand.type == REGISTER_INPUT;
	struct signature *signature = is_input ? &p->shader.inputs : &p->shader.outputs;
	struct element element = { "", 0, system_value, 0, operand.number, operand.mask, used };

	if (!is_input && operand.type != REGISTER_OUTPUT && !special_semantics[operand.type])
		return;
	name_element(&element, signature, operand.type, p->is_pixel && !is_input);
	if (take(p, ":"))
		parse_semantic(p, &element);
	if (signature->count == COUNT(signature->elements))
		syntax_error(p, "fewer elements");
	signature->elements[signature->count++] = element;
}

bool parse_unused_element(struct parser *p)
{
	size_t size = p->shader.code.size;

	if (!take(p, "input ") && !take(p, "output "))
		return false;
	add_element(p, parse_operand(p, DECLARED), 0, false);
	p->shader.code.size = size;
	return true;
}

static uint32_t parse_interpolation(struct parser *p)
{
	static const char *const modes[] = {
		[1] = "constant",
		"linear",
		"linear centroid",
		"linear noperspective",
		"linear noperspective centroid",
		"linear sample",
		"linear noperspective sample",
	};
	int mode = TAKE_NAME(p, modes);

	return mode < 0 ? 1 : mode;
}

static void parse_varying(struct parser *p)
{
	struct operand operand = parse_operand(p, DECLARED);

	add_element(p, operand, take(p, ",") ? *emit(p, EXPECT_NAME(p, system_values)) : 0, true);
}

static uint32_t parse_resource(struct parser *p)
{
	uint32_t controls, types;

	expect(p, "_");
	controls = parse_dimension(p);
	if (p->next[0] == '(' && isdigit(p->next[1])) {
		expect(p, "(");
		controls |= parse_number(p) << 5;
		expect(p, ")");
	}
	types = parse_return_types(p);
	parse_operand(p, DECLARED);
	emit(p, types);
	return controls;
}

static uint32_t parse_global_flags(struct parser *p)
{
	static const char *const names[] = {
		"refactoringAllowed",	      "enableDoublePrecisionFloatOps",
		"forceEarlyDepthStencil",     "enableRawAndStructuredBuffers",
		"skipOptimization",	      "enableMinimumPrecision",
		"enable11_1DoubleExtensions", "enable11_1ShaderExtensions",
	};
	uint32_t flags = 0;

	do
		flags |= 1 << EXPECT_NAME(p, names);
	while (take(p, "|"));
	return flags;
}

static void parse_indexable_temp(struct parser *p)
{
	expect(p, "x");
	emit(p, parse_number(p));
	expect(p, "[");
	emit(p, parse_number(p));
	expect(p, "]");
	emit(p, take(p, ",") ? parse_number(p) : 4);
}

/* Numbers in nested braces, over any number of lines. */
static void parse_table(struct parser *p)
{
	const uint32_t immediate_constant_buffer = 3;
	uint32_t *length;
	int depth = 1;

	emit(p, CUSTOM_DATA | immediate_constant_buffer << CONTROLS);
	length = emit(p, 2);
	expect(p, "{");
	while (depth) {
		if (take(p, "{")) {
			depth++;
		} else if (take(p, "}")) {
			depth--;
		} else if (!take(p, ",") && !take(p, "\n")) {
			emit(p, parse_number(p));
			++*length;
		}
	}
}

/* Returns the bits that go with the opcode. */
static uint32_t parse_arguments(struct parser *p, enum declaration declaration)
{
	static const char *const accesses[] = { "immediateIndexed", "dynamicIndexed" };
	static const char *const modes[] = { "mode_default", "mode_comparison", "mode_mono" };
	uint32_t controls = 0;

	switch (declaration) {
	case RESOURCE:
	case UAV_TYPED:
		return parse_resource(p);
	case CONSTANT_BUFFER:
		parse_operand(p, SOURCE);
		return take(p, ",") ? EXPECT_NAME(p, accesses) : 0;
	case SAMPLER:
		parse_operand(p, DECLARED);
		return take(p, ",") ? EXPECT_NAME(p, modes) : 0;
	case INPUT ... OUTPUT_SIV:
		if (declaration >= INPUT_PS && declaration <= INPUT_PS_SIV)
			controls = parse_interpolation(p);
		parse_varying(p);
		return controls;
	case TEMPS:
		p->declares_temps = true;
		emit(p, parse_number(p));
		return 0;
	case INDEXABLE_TEMP:
		parse_indexable_temp(p);
		return 0;
	case GLOBAL_FLAGS:
		return parse_global_flags(p);
	default:
		parse_operand(p, DECLARED);
		if (take(p, ",") || !at_end_of_statement(p))
			emit(p, parse_number(p));
		return 0;
	}
}

bool parse_declaration(struct parser *p)
{
	enum declaration declaration;
	uint32_t *first;

	if (!take(p, "dcl_"))
		return false;
	declaration = EXPECT_NAME(p, declarations);
	if (declaration == CUSTOM_DATA) {
		parse_table(p);
		return true;
	}
	first = emit(p, declaration);
	*first |= parse_arguments(p, declaration) << CONTROLS;
	end_instruction(p, first);
	return true;
}
