// SPDX-License-Identifier: MIT
/*
 * Direct3D 11 wants each float result tidied, which costs more than the operation. What
 * comes from most textures is never near a denormal, and which NaN it is matters only
 * where its bits are seen. So once a draw's textures and uniforms are known, most can go.
 *
 * Loops need no care: only IR_MOVE replaces a value that is still in use.
 */
#include "program.h"

#define MAX_REGISTERS 256

#define LEAST_NORMAL (-126)
#define LEAST_DENORMAL (-149)
#define PAST_GREATEST 128
#define MANTISSA 23

/* Powers of two. A value that is finite and not zero lies between two, and is a multiple of one. */
struct bounds {
	int least, most, grain;
};

struct value {
	struct bounds bounds;
	/* The instruction that no longer tidies it, plus one. */
	u32 untidied;
};

struct pass {
	const struct shader *shader;
	struct instruction *body;
	struct value values[MAX_REGISTERS];
};

static const struct bounds unknown = { LEAST_DENORMAL, PAST_GREATEST, LEAST_DENORMAL };

/* Rounding keeps all three. */
static __always_inline struct bounds bounds_from(int least, int most, int grain)
{
	least = min(max(least, LEAST_DENORMAL), PAST_GREATEST);
	grain = max(max(grain, least - MANTISSA), LEAST_DENORMAL);
	return (struct bounds){ least, min(max(most, LEAST_DENORMAL), PAST_GREATEST),
				min(grain, least) };
}

static __always_inline struct bounds bounds_of(const struct pass *pass, u16 operand)
{
	int exponent;
	u32 size;

	if (operand >= FIRST_REGISTER)
		return pass->values[operand - FIRST_REGISTER].bounds;
	size = pass->shader->uniforms[operand] & INT32_MAX;
	exponent = (int)(size >> MANTISSA) + LEAST_NORMAL - 1;
	if (!size)
		return (struct bounds){ PAST_GREATEST, LEAST_DENORMAL, PAST_GREATEST };
	return exponent < LEAST_NORMAL ? unknown :
					 bounds_from(exponent, exponent + 1, LEAST_DENORMAL);
}

/* The terms may cancel. */
static struct bounds sum_of(struct bounds a, struct bounds b)
{
	int grain = min(a.grain, b.grain);

	return bounds_from(grain, max(a.most, b.most) + 1, grain);
}

static struct bounds product_of(struct bounds a, struct bounds b)
{
	return bounds_from(a.least + b.least, a.most + b.most, a.grain + b.grain);
}

/* Whether only a tidied form of the quotient is ever seen. */
static bool is_tidied_next(const struct pass *pass, u32 index)
{
	const struct instruction *next = &pass->shader->program->body[index + 1];

	return index + 1 < pass->shader->program->body_length && next->op == IR_TIDY &&
	       next->operands[0] == next[-1].results[0] && next->results[0] == next->operands[0];
}

/* Returns false if the instruction can tell one NaN from another. */
static bool find_bounds(const struct pass *pass, u32 index, struct bounds *result)
{
	const struct instruction *instruction = &pass->body[index];
	struct bounds of[3] = { unknown, unknown, unknown };

	for (u32 i = 0; instruction->op < IR_DX && i < ir_ops[instruction->op].operands; i++)
		of[i] = bounds_of(pass, instruction->operands[i]);
	switch (instruction->op) {
	case IR_TIDY:
		*result = of[0];
		return true;
	case IR_TIDY_ADD:
		*result = sum_of(of[0], of[1]);
		return true;
	case IR_TIDY_MULTIPLY:
		*result = product_of(of[0], of[1]);
		return true;
	case IR_TIDY_MULTIPLY_ADD:
		*result = sum_of(product_of(of[0], of[1]), of[2]);
		return true;
	case IR_DIVIDE:
		*result = bounds_from(of[0].least - of[1].most, of[0].most - of[1].least,
				      LEAST_DENORMAL);
		return is_tidied_next(pass, index);
	case IR_SATURATE:
		*result = bounds_from(min(of[0].least, 0), 0, of[0].grain);
		return true;
	case IR_NEGATE:
	case IR_ABSOLUTE:
		*result = of[0];
		return false;
	default:
		*result = unknown;
		return false;
	}
}

/* The operand's bits are seen, so it has to be tidy after all. */
static void reveal(struct pass *pass, u16 operand)
{
	u32 untidied = operand >= FIRST_REGISTER && operand != ZERO_OPERAND ?
			       pass->values[operand - FIRST_REGISTER].untidied :
			       0;

	if (untidied)
		pass->body[untidied - 1].op = pass->shader->program->body[untidied - 1].op;
}

static void follow_instruction(struct pass *pass, u32 index)
{
	static const u8 untidy[] = { IR_MOVE, IR_ADD, IR_MULTIPLY, IR_MULTIPLY_ADD };
	struct instruction *instruction = &pass->body[index];
	u32 op = instruction->op, results = op == IR_SAMPLE ? MSAA_CHANNELS : op < IR_JUMP;
	struct value value = {};

	if (!find_bounds(pass, index, &value.bounds)) {
		for (u32 i = 0; i < ir_ops[op].operands; i++)
			reveal(pass, instruction->operands[i]);
	}
	if (op == IR_SAMPLE && sample_is_moderate(&pass->shader->samplers[instruction->detail],
						  instruction->mode.kind))
		value.bounds = bounds_from(MODERATE_LEAST, MODERATE_MOST, LEAST_DENORMAL);
	if (op >= IR_TIDY && op <= IR_TIDY_MULTIPLY_ADD && value.bounds.least >= LEAST_NORMAL) {
		instruction->op = untidy[op - IR_TIDY];
		value.untidied = index + 1;
	}
	for (u32 i = 0; i < results; i++)
		pass->values[instruction->results[i] - FIRST_REGISTER] = value;
}

/* Drops the moves of a register onto itself. Returns how many instructions are left. */
static u32 close_gaps(struct instruction *body, u32 length)
{
	u16 places[UNTIDY_MAX_LENGTH + 1];
	u32 kept = 0;

	for (u32 i = 0; i < length; i++) {
		places[i] = kept;
		if (body[i].op != IR_MOVE || body[i].results[0] != body[i].operands[0])
			body[kept++] = body[i];
	}
	places[length] = kept;
	for (u32 i = 0; i < kept; i++) {
		if (body[i].op >= IR_JUMP)
			body[i].detail = places[body[i].detail];
	}
	return kept;
}

u32 shader_untidy(const struct shader *shader, struct instruction body[UNTIDY_MAX_LENGTH])
{
	const struct program *program = shader->program;
	struct pass pass;

	if (program->body_length > UNTIDY_MAX_LENGTH || program->register_count > MAX_REGISTERS)
		return 0;
	pass.shader = shader;
	pass.body = memcpy(body, program->body, program->body_length * sizeof(*body));
	for (u32 i = 0; i < program->register_count; i++)
		pass.values[i] = (struct value){ unknown };
	for (u32 i = 0; i < program->body_length; i++)
		follow_instruction(&pass, i);
	for (u32 i = 0; i < program->output_count; i++)
		reveal(&pass, FIRST_REGISTER + program->outputs[i]);
	return close_gaps(body, program->body_length);
}
