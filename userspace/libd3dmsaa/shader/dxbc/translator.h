/* SPDX-License-Identifier: MIT */
/* What the files that turn instructions into the IR share. */
#ifndef SHADER_DXBC_TRANSLATOR_H
#define SHADER_DXBC_TRANSLATOR_H

#include "shader/flow.h"
#include "tokens.h"

/* The variables of struct flow. */
enum {
	VARIABLE_DEPTH = FLOW_FIRST_VARIABLE,
	VARIABLE_MASK,
	VARIABLE_OUTPUTS,
	VARIABLE_TEMPS = VARIABLE_OUTPUTS + DXBC_SCALARS,
};

/* Where an input is taken, if not where it is declared to be. */
struct evaluation {
	bool centroid;
	/* Otherwise, this far from the centre. */
	ir_value offset[2];
};

struct translator {
	const struct dxbc *shader;
	struct ir *ir;
	struct flow *flow;
	/* The first failure, which has been logged. What is built after it is thrown away. */
	int error;
	/* The token of the next instruction. */
	u32 position;
	/* Towards DXBC_MAX_INSTRUCTIONS. */
	u32 work;
	/* NULL outside the instructions that evaluate. */
	const struct evaluation *evaluation;
};

/* Gives IR_ZERO, for the caller to go on with. */
#define translation_fails(translator, code, ...)                                        \
	({                                                                              \
		(translator)->error = (translator)->error ?: refuse(code, __VA_ARGS__); \
		IR_ZERO;                                                                \
	})
#define malformed(translator, ...) translation_fails(translator, -EINVAL, __VA_ARGS__)

static inline void count_work(struct translator *translator, u32 instructions)
{
	translator->work += instructions;
	if (translator->work > DXBC_MAX_INSTRUCTIONS)
		translation_fails(translator, -E2BIG,
				  "the shader is too long once its calls are written out");
}

/* @type is the class of instruction that the modifiers follow. */
ir_value read_source(struct translator *translator, const struct dxbc_operand *operand,
		     u32 component, enum opcode_class type);
/* Writes each destination, and saturates if the instruction says so. */
void write_results(struct translator *translator, const struct dxbc_instruction *instruction,
		   const struct ir_vector *results);
/* Adds the variables that the instruction may change to the next loop's. */
void note_results(struct translator *translator, const struct dxbc_instruction *instruction);

/* A declared scalar of a pixel shader's input registers. */
ir_value read_pixel_input(struct translator *translator, u32 scalar);
/* In pixels from the centre, and 0 for a sample that the rasteriser lacks. */
ir_value pattern_position(struct ir *ir, ir_value sample, u32 axis);

void translate_arithmetic(struct translator *translator,
			  const struct dxbc_instruction *instruction);
void translate_evaluation(struct translator *translator,
			  const struct dxbc_instruction *instruction);
void translate_texture(struct translator *translator, const struct dxbc_instruction *instruction);
/* The main function, with all that it calls. */
void translate_program(struct translator *translator);

static inline ir_value unsigned_min(struct ir *ir, ir_value a, ir_value b)
{
	return IR(SELECT, IR(LESS_UINT, a, b), a, b);
}

#endif
