// SPDX-License-Identifier: MIT
/* Reading and writing operands. An index that is out of range reads 0, and writes nothing. */
#include "translator.h"

#define BANK_REGISTERS (BANK_WORDS / 4 - 1)

/* NOLINTBEGIN(misc-no-recursion): indices nest up to MAX_INDEX_DEPTH. */
static ir_value index_value(struct translator *translator, const struct dxbc_index *index)
{
	struct ir *ir = translator->ir;

	if (!index->relative)
		return IR_INT(index->offset);
	return IR(ADD_INT, read_source(translator, index->relative, 0, CLASS_INTEGER),
		  IR_INT(index->offset));
}

static ir_value read_constant(struct translator *translator, u32 bank,
			      const struct dxbc_index *index, u32 component)
{
	struct ir *ir = translator->ir;
	ir_value bounded = unsigned_min(ir, index_value(translator, index), IR_INT(BANK_REGISTERS));

	return ir_look_up(ir, bank, IR(SHIFT_UP, bounded, IR_INT(2)), component);
}

static ir_value array_word(struct translator *translator, const struct dxbc_operand *operand,
			   u32 component)
{
	const struct dxbc *shader = translator->shader;
	ir_value index = index_value(translator, &operand->indices[1]);
	u32 number = operand->indices[0].offset;
	struct ir *ir = translator->ir;

	if (number >= shader->array_count || !shader->arrays[number].length)
		return malformed(translator, "x%u is not declared", number);
	return IR(SELECT, IR(LESS_UINT, index, IR_INT(shader->arrays[number].length)),
		  IR(ADD_INT, IR(SHIFT_UP, index, IR_INT(2)),
		     IR_INT(4 * shader->arrays[number].first + component)),
		  IR_ALL);
}

static u32 register_number(struct translator *translator, const struct dxbc_operand *operand,
			   u32 count)
{
	if (operand->indices[0].offset >= count)
		return malformed(translator, "register %u of type %u is not declared",
				 operand->indices[0].offset, operand->file);
	return operand->indices[0].offset;
}

/* A swizzle may name components that are not declared, where the mask drops them. */
static ir_value read_scalar_input(struct translator *translator, u32 scalar)
{
	const struct dxbc_port *port = &translator->shader->inputs[scalar];

	if (!port->declared)
		return IR_ZERO;
	if (translator->shader->stage == DXBC_PIXEL)
		return read_pixel_input(translator, scalar);
	return ir_input(translator->ir, port->system == SYSTEM_VERTEX	? DXBC_VERTEX_ID :
					port->system == SYSTEM_INSTANCE ? DXBC_INSTANCE_ID :
									  scalar);
}

static ir_value read_input(struct translator *translator, const struct dxbc_operand *operand,
			   u32 component)
{
	ir_value index = index_value(translator, &operand->indices[0]), value = IR_ZERO;
	struct ir *ir = translator->ir;

	if (!operand->indices[0].relative)
		return read_scalar_input(translator,
					 4 * register_number(translator, operand, DXBC_REGISTERS) +
						 component);
	for (u32 i = component; i < DXBC_SCALARS; i += 4) {
		if (!translator->shader->inputs[i].indexed)
			continue;
		count_work(translator, 1);
		value = IR(SELECT, IR(EQUAL_INT, index, IR_INT(i / 4)),
			   read_scalar_input(translator, i), value);
	}
	return value;
}

static ir_value read_register(struct translator *translator, const struct dxbc_operand *operand,
			      u32 component)
{
	const struct dxbc *shader = translator->shader;
	u32 first = operand->indices[0].offset;
	struct ir *ir = translator->ir;

	switch (operand->file) {
	case FILE_TEMP:
		first = register_number(translator, operand, shader->temps);
		return translator->error ?
			       IR_ZERO :
			       flow_read(translator->flow, VARIABLE_TEMPS + 4 * first + component);
	case FILE_INPUT:
		return read_input(translator, operand, component);
	case FILE_ARRAY:
		return flow_load(translator->flow, array_word(translator, operand, component));
	case FILE_LITERAL:
		return IR_INT(operand->literal[component]);
	case FILE_CONSTANTS:
		if (first >= DXBC_CONSTANT_BUFFERS || !(shader->constant_buffers & BIT(first)))
			return malformed(translator, "cb%u is not declared", first);
		return read_constant(translator, first, &operand->indices[1], component);
	case FILE_IMMEDIATES:
		return read_constant(translator, DXBC_IMMEDIATE_BANK, &operand->indices[0],
				     component);
	case FILE_COVERAGE:
	case FILE_PRIMITIVE:
		if (shader->stage == DXBC_PIXEL)
			return ir_input(ir,
					PIXEL_INPUT(SOURCE_FACT, operand->file == FILE_COVERAGE ?
									 FACT_COVERAGE :
									 FACT_PRIMITIVE));
		break;
	default:
		break;
	}
	return malformed(translator, "a register of type %u cannot be read", operand->file);
}

ir_value read_source(struct translator *translator, const struct dxbc_operand *operand,
		     u32 component, enum opcode_class type)
{
	ir_value value = read_register(translator, operand, operand->swizzle[component]);
	struct ir *ir = translator->ir;

	if (type == CLASS_INTEGER) {
		if (operand->modifiers & MODIFIER_ABSOLUTE)
			value = IR(SELECT, IR(LESS_INT, value, IR_ZERO),
				   IR(SUBTRACT_INT, IR_ZERO, value), value);
		return operand->modifiers & MODIFIER_NEGATE ? IR(SUBTRACT_INT, IR_ZERO, value) :
							      value;
	}
	if (type == CLASS_FLOAT)
		value = IR(TIDY, value);
	if (operand->modifiers & MODIFIER_ABSOLUTE)
		value = IR(ABSOLUTE, value);
	return operand->modifiers & MODIFIER_NEGATE ? IR(NEGATE, value) : value;
}
/* NOLINTEND(misc-no-recursion) */

/* For a register that is a variable and not indexed. Returns that of its first component, or 0. */
static u32 variable_of(struct translator *translator, const struct dxbc_operand *operand)
{
	const struct dxbc *shader = translator->shader;
	u32 variable;

	if (operand->file == FILE_TEMP)
		variable = VARIABLE_TEMPS + 4 * register_number(translator, operand, shader->temps);
	else if (operand->file == FILE_OUTPUT)
		variable = VARIABLE_OUTPUTS +
			   4 * register_number(translator, operand, outputs_of(shader));
	else if (is_depth(operand->file) && shader->writes_depth)
		variable = VARIABLE_DEPTH;
	else if (operand->file == FILE_MASK && shader->writes_mask)
		variable = VARIABLE_MASK;
	else
		return malformed(translator,
				 "a register of type %u cannot be written, or is not declared",
				 operand->file);
	return translator->error ? 0 : variable;
}

static u32 mask_of(const struct dxbc_operand *operand)
{
	if (operand->file == FILE_NULL)
		return 0;
	return is_depth(operand->file) || operand->file == FILE_MASK ? 1 : operand->mask;
}

static bool is_indexed_output(const struct dxbc_operand *operand)
{
	return operand->file == FILE_OUTPUT && operand->indices[0].relative;
}

static void write_indexed_output(struct translator *translator, ir_value index, u32 component,
				 ir_value value)
{
	struct ir *ir = translator->ir;

	for (u32 i = component; i < DXBC_SCALARS; i += 4) {
		if (!translator->shader->outputs[i].indexed)
			continue;
		count_work(translator, 1);
		flow_write(translator->flow, VARIABLE_OUTPUTS + i,
			   IR(SELECT, IR(EQUAL_INT, index, IR_INT(i / 4)), value,
			      flow_read(translator->flow, VARIABLE_OUTPUTS + i)));
	}
}

static void write_component(struct translator *translator, const struct dxbc_operand *operand,
			    u32 component, ir_value place, ir_value value)
{
	if (operand->file == FILE_ARRAY) {
		flow_store(translator->flow, place, value);
	} else if (is_indexed_output(operand)) {
		write_indexed_output(translator, place, component, value);
	} else {
		u32 variable = variable_of(translator, operand);

		if (variable)
			flow_write(translator->flow, variable + component, value);
	}
}

/* An index may be in a register that is written, so all are read first. */
void write_results(struct translator *translator, const struct dxbc_instruction *instruction,
		   const struct ir_vector *results)
{
	bool saturates = TOKEN_FIELD(instruction->token, 13, 1);
	u32 scalars = 4 * min(instruction->info->results, 2U);
	struct ir *ir = translator->ir;
	ir_value places[8] = {};

	for (u32 i = 0; i < scalars; i++) {
		const struct dxbc_operand *operand = &instruction->operands[i / 4];

		if (operand->file == FILE_ARRAY)
			places[i] = array_word(translator, operand, i % 4);
		else if (is_indexed_output(operand))
			places[i] = index_value(translator, &operand->indices[0]);
	}
	for (u32 i = 0; i < scalars; i++) {
		ir_value value = results[i / 4].v[i % 4];

		if (mask_of(&instruction->operands[i / 4]) & BIT(i % 4))
			write_component(translator, &instruction->operands[i / 4], i % 4, places[i],
					saturates ? IR(SATURATE, IR(TIDY, value)) : value);
	}
}

static void note_result(struct translator *translator, const struct dxbc_operand *operand)
{
	u32 mask = mask_of(operand);

	if (operand->file == FILE_ARRAY) {
		flow_will_change(translator->flow, FLOW_SCRATCH);
	} else if (is_indexed_output(operand)) {
		for (u32 i = 0; i < DXBC_SCALARS; i++)
			flow_will_change(translator->flow, VARIABLE_OUTPUTS + i);
	} else if (mask) {
		for (u32 i = 0, variable = variable_of(translator, operand); variable && i < 4;
		     i++) {
			if (mask & BIT(i))
				flow_will_change(translator->flow, variable + i);
		}
	}
}

void note_results(struct translator *translator, const struct dxbc_instruction *instruction)
{
	for (u32 i = 0; i < instruction->info->results; i++)
		note_result(translator, &instruction->operands[i]);
	if (instruction->opcode == OP_CALL || instruction->opcode == OP_CALLC) {
		count_work(translator, translator->shader->temps);
		flow_will_change_all(translator->flow);
	} else if (instruction->opcode == OP_RET || instruction->opcode == OP_RETC) {
		flow_will_change(translator->flow, FLOW_RETURNED);
	} else if (instruction->opcode == OP_DISCARD) {
		flow_will_change(translator->flow, FLOW_DISCARDED);
	}
}
