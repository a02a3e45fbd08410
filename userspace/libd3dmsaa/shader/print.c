// SPDX-License-Identifier: MIT
/* Programs as text. Uniforms are u0 and so on, registers r0, and the prologue's values p0. */
#include <stdio.h>

#include "program.h"
#include "util/log.h"

#define DESCRIBE(name, operands, ...) { #name, operands },

const struct ir_op_info ir_ops[IR_OP_COUNT] = { IR_OPERATIONS(DESCRIBE) };

struct operand_list {
	char text[sizeof(" r65535") * MSAA_CHANNELS];
};

static struct operand_list list_operands(const u16 *operands, u32 count, char uniform)
{
	struct operand_list list = {};

	for (u32 i = 0, used = 0; i < count; i++) {
		bool is_register = operands[i] >= FIRST_REGISTER;

		used += snprintf(list.text + used, sizeof(list.text) - used, " %c%u",
				 is_register ? 'r' : uniform,
				 operands[i] - (is_register ? FIRST_REGISTER : 0));
	}
	return list;
}

static void log_code(const struct instruction *code, u32 length, char uniform)
{
	for (; length--; code++) {
		bool samples = code->op == IR_SAMPLE;
		char sampler[sizeof(" s255")] = "";

		if (samples)
			snprintf(sampler, sizeof(sampler), " s%u", code->sampler);
		log_debug("%s = %s%s%s",
			  list_operands(code->results, samples ? MSAA_CHANNELS : 1, uniform).text,
			  ir_ops[code->op].name, sampler,
			  list_operands(code->operands, ir_ops[code->op].operands, uniform).text);
	}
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
			log_debug(" p%u = constant %u", i, value);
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
