// SPDX-License-Identifier: MIT
/* The instructions that compute. As on the cards of their day, 0 times anything is 0. */
#include "translator.h"

#define MAX_LIT_POWER 127.9961F

ir_value sm1_dot(struct ir *ir, struct ir_vector a, struct ir_vector b, u32 parts)
{
	ir_value sum = IR(ZERO_MULTIPLY, a.v[0], b.v[0]);

	for (u32 i = 1; i < parts; i++)
		sum = IR(ZERO_MULTIPLY_ADD, a.v[i], b.v[i], sum);
	return sum;
}

ir_value sm1_compare(struct sm1_translator *translator, u32 comparison, ir_value a, ir_value b)
{
	struct ir *ir = translator->ir;

	switch (comparison) {
	case D3DSPC_GT:
		return IR(LESS, b, a);
	case D3DSPC_EQ:
		return IR(EQUAL, a, b);
	case D3DSPC_GE:
		return IR(LESS_EQUAL, b, a);
	case D3DSPC_LT:
		return IR(LESS, a, b);
	case D3DSPC_NE:
		return IR(XOR, IR(EQUAL, a, b), IR_ALL);
	case D3DSPC_LE:
		return IR(LESS_EQUAL, a, b);
	default:
		return sm1_malformed(translator, "%u is no comparison", comparison);
	}
}

static ir_value reciprocal_root(struct ir *ir, ir_value value)
{
	return IR(DIVIDE, IR_FLOAT(1), IR(SQRT, IR(ABSOLUTE, value)));
}

static ir_value power(struct ir *ir, ir_value base, ir_value exponent)
{
	return IR(EXP2, IR(ZERO_MULTIPLY, IR(LOG2, IR(ABSOLUTE, base)), exponent));
}

static struct ir_vector light(struct ir *ir, struct ir_vector s)
{
	ir_value lit = IR(LESS, IR_ZERO, s.v[0]), shines = IR(AND, lit, IR(LESS, IR_ZERO, s.v[1]));
	ir_value exponent = IR(MIN, IR(MAX, s.v[3], IR_FLOAT(-MAX_LIT_POWER)),
			       IR_FLOAT(MAX_LIT_POWER));

	return (struct ir_vector){ { IR_FLOAT(1), IR(AND, lit, s.v[0]),
				     IR(AND, shines, power(ir, s.v[1], exponent)), IR_FLOAT(1) } };
}

static struct ir_vector split_power(struct ir *ir, ir_value exponent)
{
	ir_value whole = IR(ROUND_DOWN, exponent);

	return (struct ir_vector){ { IR(EXP2, whole), IR(SUBTRACT, exponent, whole),
				     IR(EXP2, exponent), IR_FLOAT(1) } };
}

static struct ir_vector cross(struct ir *ir, struct ir_vector a, struct ir_vector b)
{
	struct ir_vector product = {};

	for (u32 i = 0; i < 3; i++)
		product.v[i] = IR(SUBTRACT, IR(ZERO_MULTIPLY, a.v[(i + 1) % 3], b.v[(i + 2) % 3]),
				  IR(ZERO_MULTIPLY, a.v[(i + 2) % 3], b.v[(i + 1) % 3]));
	return product;
}

/* Version 1 rounds down, and the others to the nearest. */
static ir_value to_address(struct ir *ir, ir_value value, u32 version)
{
	return IR(TO_INT, version < 0x20 ? IR(ROUND_DOWN, value) : IR(ROUND_EVEN, value));
}

/* Before 1.4, hardware skips the test where the colour half of a pair is the second. */
static bool always_takes_first(const struct sm1 *shader, const struct sm1_instruction *instruction)
{
	return shader->version < 0x14 && instruction->paired &&
	       instruction->result.selection != BIT(MSAA_ALPHA);
}

/* For the instructions whose components have nothing to do with each other. */
static ir_value compute_part(struct sm1_translator *translator,
			     const struct sm1_instruction *instruction, ir_value a, ir_value b,
			     ir_value c)
{
	struct ir *ir = translator->ir;

	switch (instruction->opcode) {
	case D3DSIO_ADD:
		return IR(ADD, a, b);
	case D3DSIO_SUB:
		return IR(SUBTRACT, a, b);
	case D3DSIO_MUL:
		return IR(ZERO_MULTIPLY, a, b);
	case D3DSIO_MAD:
		return IR(ZERO_MULTIPLY_ADD, a, b, c);
	case D3DSIO_LRP:
		return IR(ZERO_MULTIPLY_ADD, a, IR(SUBTRACT, b, c), c);
	case D3DSIO_MIN:
		return IR(MIN_NUMBER, a, b);
	case D3DSIO_MAX:
		return IR(MAX_NUMBER, a, b);
	case D3DSIO_SLT:
		return IR(AND, IR(LESS, a, b), IR_FLOAT(1));
	case D3DSIO_SGE:
		return IR(AND, IR(LESS_EQUAL, b, a), IR_FLOAT(1));
	case D3DSIO_FRC:
		return ir_fraction(ir, a);
	case D3DSIO_ABS:
		return IR(ABSOLUTE, a);
	case D3DSIO_SGN:
		return IR(OR, IR(AND, IR(LESS, a, IR_ZERO), IR_FLOAT(-1)),
			  IR(AND, IR(LESS, IR_ZERO, a), IR_FLOAT(1)));
	case D3DSIO_CMP:
		return IR(SELECT, IR(LESS_EQUAL, IR_ZERO, a), b, c);
	case D3DSIO_CND:
		return always_takes_first(translator->shader, instruction) ?
			       b :
			       IR(SELECT, IR(LESS, IR_FLOAT(0.5F), a), b, c);
	case D3DSIO_DSX:
		return IR(DX, a);
	case D3DSIO_DSY:
		return IR(DY, a);
	case D3DSIO_SETP:
		return sm1_compare(translator, instruction->control, a, b);
	default:
		return instruction->result.file == SM1_ADDRESS ?
			       to_address(ir, a, translator->shader->version) :
			       a;
	}
}

/* Those that take one number take the last, which is all that a replicating swizzle has. */
static bool compute_scalar(struct ir *ir, u32 opcode, const struct ir_vector *s, ir_value *result)
{
	ir_value a = s[0].v[3];

	switch (opcode) {
	case D3DSIO_RCP:
		*result = IR(DIVIDE, IR_FLOAT(1), a);
		return true;
	case D3DSIO_RSQ:
		*result = reciprocal_root(ir, a);
		return true;
	case D3DSIO_EXP:
	case D3DSIO_EXPP:
		*result = IR(EXP2, a);
		return true;
	case D3DSIO_LOG:
	case D3DSIO_LOGP:
		*result = IR(LOG2, IR(ABSOLUTE, a));
		return true;
	case D3DSIO_POW:
		*result = power(ir, a, s[1].v[3]);
		return true;
	case D3DSIO_DP3:
	case D3DSIO_DP4:
		*result = sm1_dot(ir, s[0], s[1], opcode == D3DSIO_DP3 ? 3 : 4);
		return true;
	case D3DSIO_DP2ADD:
		*result = IR(ADD, sm1_dot(ir, s[0], s[1], 2), s[2].v[3]);
		return true;
	default:
		return false;
	}
}

static struct ir_vector transform(struct sm1_translator *translator,
				  const struct sm1_instruction *instruction,
				  struct ir_vector vector)
{
	u32 columns = instruction->opcode < D3DSIO_M3x4 ? 4 : 3;
	struct ir_vector result = {};

	for (u32 i = 0; i < sm1_result_parts(instruction->opcode); i++)
		result.v[i] = sm1_dot(translator->ir, vector,
				      sm1_read(translator, &instruction->sources[1], i), columns);
	return result;
}

static struct ir_vector compute(struct sm1_translator *translator,
				const struct sm1_instruction *instruction,
				const struct ir_vector *s)
{
	struct ir *ir = translator->ir;
	struct ir_vector result;

	if (instruction->opcode == D3DSIO_EXPP && translator->shader->version < 0x20)
		return split_power(ir, s[0].v[3]);
	if (compute_scalar(ir, instruction->opcode, s, result.v))
		return ir_repeat(result.v[0]);
	switch (instruction->opcode) {
	case D3DSIO_M4x4 ... D3DSIO_M3x2:
		return transform(translator, instruction, s[0]);
	case D3DSIO_LIT:
		return light(ir, s[0]);
	case D3DSIO_DST:
		return (struct ir_vector){ { IR_FLOAT(1), IR(ZERO_MULTIPLY, s[0].v[1], s[1].v[1]),
					     s[0].v[2], s[1].v[3] } };
	case D3DSIO_CRS:
		return cross(ir, s[0], s[1]);
	case D3DSIO_NRM:
		return IR_EACH(ZERO_MULTIPLY, s[0],
			       ir_repeat(reciprocal_root(ir, sm1_dot(ir, s[0], s[0], 3))));
	case D3DSIO_SINCOS:
		return (struct ir_vector){ { ir_cosine(ir, s[0].v[3]), ir_sine(ir, s[0].v[3]) } };
	case D3DSIO_BEM:
		return fixed_perturb(ir, instruction->result.number % FIXED_STAGES, s[0], s[1]);
	default:
		for (u32 i = 0; i < 4; i++)
			result.v[i] = instruction->result.selection & BIT(i) ?
					      compute_part(translator, instruction, s[0].v[i],
							   s[1].v[i], s[2].v[i]) :
					      IR_ZERO;
		return result;
	}
}

struct ir_vector sm1_compute(struct sm1_translator *translator,
			     const struct sm1_instruction *instruction)
{
	struct ir_vector sources[SM1_MAX_SOURCES] = {};

	for (u32 i = 0; i < sm1_source_count(translator->shader, instruction->opcode); i++)
		sources[i] = sm1_read(translator, &instruction->sources[i], 0);
	return compute(translator, instruction, sources);
}
