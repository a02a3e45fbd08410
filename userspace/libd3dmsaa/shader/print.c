// SPDX-License-Identifier: MIT
/* Programs as text. Uniforms are u0 and so on, registers r0, and the prologue's values p0. */
#include <stdio.h>

#include "program.h"
#include "util/log.h"

#define DESCRIBE(name, operands, ...) { #name, operands },

const struct ir_op_info ir_ops[IR_OP_COUNT] = { IR_OPERATIONS(DESCRIBE) };

struct operand_list {
	char text[sizeof(" r65535") * SAMPLE_OPERANDS];
};

static struct operand_list list_operands(const u16 *operands, u32 count, char uniform)
{
	struct operand_list list = {};

	for (u32 i = 0, used = 0; i < count; i++) {
		bool is_register = operands[i] >= FIRST_REGISTER;

		used += snprintf(list.text + used, sizeof(list.text) - used,
				 operands[i] == ZERO_OPERAND ? " -" : " %c%u",
				 is_register ? 'r' : uniform,
				 operands[i] - (is_register ? FIRST_REGISTER : 0));
	}
	return list;
}

static void log_instruction(const struct instruction *code, u32 number, char uniform)
{
	const char *name = ir_ops[code->op].name;
	struct operand_list operands = list_operands(code->operands, ir_ops[code->op].operands,
						     uniform);
	struct operand_list results =
		list_operands(code->results, code->op == IR_SAMPLE ? MSAA_CHANNELS : 1, uniform);

	if (code->op >= IR_JUMP)
		log_debug(" %s%s by %d", name, operands.text, (int)(code->detail - number));
	else if (code->op == IR_SAMPLE)
		log_debug("%s = %s s%u, kind %u:%s", results.text, name, code->detail,
			  code->mode.kind, operands.text);
	else if (code->op == IR_LOOK_UP)
		log_debug("%s = %s bank %u:%s", results.text, name, code->detail, operands.text);
	else
		log_debug("%s = %s%s", results.text, name, operands.text);
}

static void log_code(const struct instruction *code, u32 length, char uniform)
{
	for (u32 i = 0; i < length; i++)
		log_instruction(&code[i], i, uniform);
}

void program_log(const struct program *program, const char *title)
{
	if (!log_wants(D3DMSAA_LOG_DEBUG))
		return;

	log_debug("%s, with %u instructions on %u registers:", title, program->body_length,
		  program->register_count);
	for (u32 i = 0; i < program->source_count; i++) {
		u32 value = program->sources[i].value;

		if (program->sources[i].is_literal)
			log_debug(" p%u = %#x (%g)", i, value, float_from_bits(value));
		else
			log_debug(" p%u = constant %u of bank %u", i, value % BANK_WORDS,
				  value / BANK_WORDS);
	}
	log_code(program->prologue, program->prologue_length, 'p');
	for (u32 i = 0; i < program->uniform_count; i++)
		log_debug(" u%u = p%u", i, program->uniforms[i]);
	for (u32 i = 0; i < program->input_count; i++)
		log_debug(" r%u = input %u", i, program->inputs[i]);
	log_code(program->body, program->body_length, 'u');
	for (u32 i = 0; i < program->output_count; i++)
		log_debug(" output %u = r%u", i, program->outputs[i]);
}
