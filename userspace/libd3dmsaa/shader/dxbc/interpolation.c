// SPDX-License-Identifier: MIT
/* A pixel shader's inputs, where they are declared to be and where it asks for them. */
#include "translator.h"

/* A point outside its triangle may lie past the horizon. */
#define LEAST_RHW 1e-20F
#define SNAP_BITS 4

static ir_value fact(struct ir *ir, u32 which)
{
	return ir_input(ir, PIXEL_INPUT(SOURCE_FACT, which));
}

ir_value pattern_position(struct ir *ir, ir_value sample, u32 axis)
{
	ir_value bounded = unsigned_min(ir, sample, IR_INT(DRM_MSAA_MAX_SAMPLES));

	return ir_look_up(ir, DXBC_PATTERN_BANK, IR(SHIFT_UP, bounded, IR_INT(1)),
			  offsetof(struct dxbc_pattern, positions) / sizeof(u32) + axis);
}

static void correct_perspective(struct ir *ir, ir_value weights[2])
{
	ir_value rest = IR(SUBTRACT, IR(SUBTRACT, IR_FLOAT(1), weights[0]), weights[1]);
	ir_value sum = IR(MULTIPLY, rest, fact(ir, FACT_RHW));

	for (u32 i = 0; i < 2; i++) {
		weights[i] = IR(MULTIPLY, weights[i], fact(ir, FACT_RHW + 1 + i));
		sum = IR(ADD, sum, weights[i]);
	}
	for (u32 i = 0; i < 2; i++)
		weights[i] = IR(DIVIDE, weights[i], IR(MAX, sum, IR_FLOAT(LEAST_RHW)));
}

static ir_value evaluate_at(struct ir *ir, u32 scalar, bool linear, const ir_value offset[2])
{
	ir_value value = ir_input(ir, PIXEL_INPUT(SOURCE_TERM, scalar)), weights[2];

	for (u32 i = 0; i < 2; i++)
		weights[i] = IR(MULTIPLY_ADD, offset[1], fact(ir, FACT_WEIGHTS_DY + i),
				IR(MULTIPLY_ADD, offset[0], fact(ir, FACT_WEIGHTS_DX + i),
				   fact(ir, FACT_WEIGHTS + i)));
	if (!linear)
		correct_perspective(ir, weights);
	for (u32 i = 0; i < 2; i++)
		value = IR(MULTIPLY_ADD, weights[i],
			   ir_input(ir, PIXEL_INPUT(SOURCE_TERM + 1 + i, scalar)), value);
	return value;
}

ir_value read_pixel_input(struct translator *translator, u32 scalar)
{
	const struct dxbc_port *port = &translator->shader->inputs[scalar];
	const struct evaluation *evaluation = translator->evaluation;
	enum pixel_site site = evaluation ? SITE_CENTROID : site_of(port->interpolation);
	bool linear = is_linear(port->interpolation);
	struct ir *ir = translator->ir;

	switch (port->system) {
	case SYSTEM_POSITION:
		if (evaluation)
			return malformed(translator, "the position cannot be evaluated elsewhere");
		return IR(TIDY, ir_input(ir, PIXEL_INPUT(SOURCE_POSITION + site, scalar % 4)));
	case SYSTEM_TARGET_SLICE:
	case SYSTEM_VIEWPORT:
		/* Only a geometry shader could choose another. */
		return IR_ZERO;
	case SYSTEM_PRIMITIVE:
		return fact(ir, FACT_PRIMITIVE);
	case SYSTEM_IS_FRONT:
		return fact(ir, FACT_IS_FRONT);
	case SYSTEM_SAMPLE:
		return fact(ir, FACT_SAMPLE);
	default:
		break;
	}
	if (port->interpolation == INTERPOLATE_CONSTANT)
		return ir_input(ir, PIXEL_INPUT(SOURCE_TERM, scalar));
	/* Interpolating is arithmetic, and a shader can look at the bits that come of it. */
	if (evaluation && !evaluation->centroid)
		return IR(TIDY, evaluate_at(ir, scalar, linear, evaluation->offset));
	return IR(TIDY,
		  ir_input(ir, PIXEL_INPUT((linear ? SOURCE_LINEAR : SOURCE_PERSPECTIVE) + site,
					   scalar)));
}

/* The low bits are a signed fraction of a pixel. */
static ir_value snapped_offset(struct ir *ir, ir_value bits)
{
	return IR(MULTIPLY, IR(FROM_INT, IR(SHIFT_UP, bits, IR_INT(32 - SNAP_BITS))),
		  IR_FLOAT(0x1p-32F));
}

void translate_evaluation(struct translator *translator, const struct dxbc_instruction *instruction)
{
	struct evaluation evaluation = { instruction->opcode == OP_EVAL_CENTROID };
	bool snapped = instruction->opcode == OP_EVAL_SNAPPED;
	struct ir *ir = translator->ir;
	struct ir_vector result = {};

	if (instruction->sources->file != FILE_INPUT)
		malformed(translator, "only an input can be evaluated");
	for (u32 i = 0; i < 2 && !evaluation.centroid; i++) {
		ir_value given = read_source(translator, &instruction->sources[1], snapped ? i : 0,
					     CLASS_INTEGER);

		evaluation.offset[i] = snapped ? snapped_offset(ir, given) :
						 pattern_position(ir, given, i);
	}
	translator->evaluation = &evaluation;
	for (u32 i = 0; i < 4; i++)
		result.v[i] = read_source(translator, instruction->sources, i, CLASS_BITS);
	translator->evaluation = NULL;
	write_results(translator, instruction, &result);
}
