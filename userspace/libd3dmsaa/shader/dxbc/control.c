// SPDX-License-Identifier: MIT
/* Walks through the instructions, and translates those that steer. */
#include "translator.h"

/* Returns false at the end of a function's tokens, or after a failure. */
static bool decode(struct translator *translator, u32 *position,
		   struct dxbc_instruction *instruction)
{
	count_work(translator, 1);
	if (translator->error || *position == translator->shader->token_count)
		return false;
	translator->error = dxbc_decode(translator->shader, position, instruction);
	return !translator->error && instruction->opcode != OP_LABEL;
}

/* All lanes for the forms that have none. */
static ir_value condition_of(struct translator *translator,
			     const struct dxbc_instruction *instruction)
{
	struct ir *ir = translator->ir;
	ir_value is_zero;

	if (!instruction->info->sources || instruction->opcode == OP_CALL)
		return IR_ALL;
	is_zero = IR(EQUAL_INT, read_source(translator, instruction->sources, 0, CLASS_INTEGER),
		     IR_ZERO);
	return TOKEN_FIELD(instruction->token, 18, 1) ? IR(XOR, is_zero, IR_ALL) : is_zero;
}

static int begin_loop(struct translator *translator)
{
	struct dxbc_instruction inner;

	for (u32 next = translator->position, depth = 1;
	     depth && decode(translator, &next, &inner);) {
		depth += (inner.opcode == OP_LOOP) - (inner.opcode == OP_ENDLOOP);
		note_results(translator, &inner);
	}
	return flow_loop(translator->flow);
}

static ir_value case_value(struct translator *translator,
			   const struct dxbc_instruction *instruction)
{
	if (instruction->sources->file != FILE_LITERAL)
		return malformed(translator, "a case is not a literal");
	return ir_literal(translator->ir, instruction->sources->literal[0]);
}

static int begin_switch(struct translator *translator, const struct dxbc_instruction *instruction)
{
	ir_value selector = read_source(translator, instruction->sources, 0, CLASS_INTEGER);
	struct ir *ir = translator->ir;
	struct dxbc_instruction inner;
	ir_value unmatched = IR_ALL;
	u32 defaults = 0;

	for (u32 next = translator->position, depth = 1;
	     depth && decode(translator, &next, &inner);) {
		depth += (inner.opcode == OP_SWITCH) - (inner.opcode == OP_ENDSWITCH);
		if (depth == 1 && inner.opcode == OP_DEFAULT && defaults++)
			malformed(translator, "a switch has two defaults");
		if (depth == 1 && inner.opcode == OP_CASE)
			unmatched = IR(AND_NOT, unmatched,
				       IR(EQUAL_INT, selector, case_value(translator, &inner)));
	}
	return flow_switch(translator->flow, selector, unmatched);
}

static int call(struct translator *translator, const struct dxbc_instruction *instruction)
{
	const struct dxbc_operand *label = &instruction->sources[instruction->info->sources - 1];
	const struct dxbc *shader = translator->shader;
	u32 link = translator->position;

	for (u32 i = 0; label->file == FILE_LABEL && i < shader->label_count; i++) {
		if (shader->labels[i].number == label->indices[0].offset) {
			translator->position = shader->labels[i].start;
			return flow_call(translator->flow, condition_of(translator, instruction),
					 link);
		}
	}
	return bad_shader("a call has no label to go to");
}

static int steer(struct translator *translator, const struct dxbc_instruction *instruction)
{
	struct flow *flow = translator->flow;

	switch (instruction->opcode) {
	case OP_IF:
		return flow_if(flow, condition_of(translator, instruction));
	case OP_ELSE:
		return flow_else(flow);
	case OP_ENDIF:
		return flow_end_if(flow);
	case OP_LOOP:
		return begin_loop(translator);
	case OP_ENDLOOP:
		return flow_end_loop(flow);
	case OP_BREAK:
	case OP_BREAKC:
		return flow_break(flow, condition_of(translator, instruction));
	case OP_CONTINUE:
	case OP_CONTINUEC:
		return flow_continue(flow, condition_of(translator, instruction));
	case OP_SWITCH:
		return begin_switch(translator, instruction);
	case OP_CASE:
		return flow_case(flow, case_value(translator, instruction));
	case OP_DEFAULT:
		return flow_default(flow);
	case OP_ENDSWITCH:
		return flow_end_switch(flow);
	case OP_CALL:
	case OP_CALLC:
		return call(translator, instruction);
	case OP_RET:
	case OP_RETC:
		flow_return(flow, condition_of(translator, instruction));
		return 0;
	case OP_DISCARD:
		flow_discard(flow, condition_of(translator, instruction));
		return 0;
	default:
		return 0;
	}
}

static int translate(struct translator *translator, const struct dxbc_instruction *instruction)
{
	enum opcode_class class = instruction->info->class;

	if (class == CLASS_FLOW)
		return steer(translator, instruction);
	if (class == CLASS_TEXTURE)
		translate_texture(translator, instruction);
	else if (class == CLASS_EVALUATION)
		translate_evaluation(translator, instruction);
	else if (class != CLASS_DECLARATION)
		translate_arithmetic(translator, instruction);
	return 0;
}

/* A function runs up to the next label. What follows its last ret has no active lane. */
void translate_program(struct translator *translator)
{
	struct dxbc_instruction instruction;
	struct flow *flow = translator->flow;

	translator->position = FIRST_TOKEN;
	while (!translator->error) {
		int ret;

		if (decode(translator, &translator->position, &instruction))
			ret = translate(translator, &instruction);
		else if (translator->error || (flow_is_level(flow) && !flow_is_called(flow)))
			return;
		else if (flow_is_called(flow))
			ret = flow_end_call(flow, &translator->position);
		else
			ret = bad_shader("a branch, loop or switch has no end");
		translator->error = translator->error ?: ret;
	}
}
