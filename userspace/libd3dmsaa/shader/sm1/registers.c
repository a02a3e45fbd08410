// SPDX-License-Identifier: MIT
/* Reading and writing operands. An index that is out of range reads 0, and writes nothing. */
#include "translator.h"

#define CONSTANT_AT(member) ((u32)(offsetof(struct sm1_constants, member) / sizeof(u32)))
#define CONSTANT_WORDS ((u32)(sizeof(struct sm1_constants) / sizeof(u32)))
#define MODIFIER(name) (D3DSPSM_##name >> D3DSP_SRCMOD_SHIFT)

static struct ir_vector read_variables(const struct sm1_translator *translator, u32 first)
{
	struct ir_vector vector;

	for (u32 i = 0; i < 4; i++)
		vector.v[i] = flow_read(translator->flow, first + i);
	return vector;
}

static ir_value index_of(struct sm1_translator *translator, const struct sm1_operand *operand,
			 u32 offset)
{
	u32 variable = SM1_ADDRESS_VARIABLES + operand->relative_component,
	    loops = translator->loop_count;
	struct ir *ir = translator->ir;

	if (operand->relative == SM1_COUNTER) {
		while (loops && !translator->loops[loops - 1].counts)
			loops--;
		if (!loops)
			return sm1_malformed(translator, "aL is used outside a loop");
		variable = SM1_COUNTER_VARIABLES + loops - 1;
	}
	return IR(ADD_INT, flow_read(translator->flow, variable), IR_INT(operand->number + offset));
}

/* What the shader defines counts, whatever the application has set. */
static ir_value read_constant(const struct sm1_translator *translator, u32 word)
{
	u32 definition[2];

	for (size_t i = 0; i < 2; i++)
		memcpy(&definition[i],
		       (const u8 *)&translator->shader->definitions +
			       (i * CONSTANT_WORDS + word) * sizeof(u32),
		       sizeof(u32));
	return definition[1] ? ir_literal(translator->ir, definition[0]) :
			       ir_constant(translator->ir, CONSTANT_WORD(SM1_CONSTANT_BANK, word));
}

static struct ir_vector look_up_floats(const struct sm1_translator *translator, ir_value index)
{
	struct ir *ir = translator->ir;
	ir_value word = IR(SELECT, IR(LESS_UINT, index, IR_INT(SM1_FLOATS)),
			   IR(SHIFT_UP, index, IR_INT(2)), IR_INT(BANK_WORDS));
	ir_value defined = translator->shader->defines_floats ?
				   ir_look_up(ir, SM1_DEFINITION_BANK, word, CONSTANT_WORDS) :
				   IR_ZERO;
	struct ir_vector vector;

	for (u32 i = 0; i < 4; i++)
		vector.v[i] = IR(SELECT, defined, ir_look_up(ir, SM1_DEFINITION_BANK, word, i),
				 ir_look_up(ir, SM1_CONSTANT_BANK, word, i));
	return vector;
}

static struct ir_vector read_floats(struct sm1_translator *translator,
				    const struct sm1_operand *operand, u32 offset)
{
	u32 number = operand->number + offset;
	struct ir *ir = translator->ir;
	struct ir_vector vector = {};

	if (operand->relative)
		return look_up_floats(translator, index_of(translator, operand, offset));
	for (u32 i = 0; i < 4 && number < SM1_FLOATS; i++) {
		vector.v[i] = read_constant(translator, CONSTANT_AT(floats) + 4 * number + i);
		if (translator->shader->pixel && translator->shader->version < 0x20)
			vector.v[i] = IR(MIN, IR(MAX, vector.v[i], IR_FLOAT(-1)), IR_FLOAT(1));
	}
	return vector;
}

u32 sm1_varying_of(const struct sm1 *shader, u32 scalar)
{
	const struct sm1_port *port = &shader->inputs[scalar];

	if (port->usage == D3DDECLUSAGE_COLOR && port->index < 2)
		return VARYING_DIFFUSE + 4 * port->index + scalar % 4;
	if (port->usage == D3DDECLUSAGE_TEXCOORD && port->index < FIXED_STAGES)
		return VARYING_TEXCOORD + 4 * port->index + scalar % 4;
	return port->usage == D3DDECLUSAGE_FOG && !port->index ? VARYING_FOG :
								 FIXED_VARYINGS + scalar;
}

/* Colours are taken at the centroid unasked. */
static ir_value read_varying(const struct sm1_translator *translator, u32 scalar)
{
	const struct sm1 *shader = translator->shader;
	const struct sm1_port *port = &shader->inputs[scalar];
	bool color = port->usage == D3DDECLUSAGE_COLOR;
	struct ir *ir = translator->ir;
	ir_value value = ir_input(ir, PIXEL_INPUT(SOURCE_PERSPECTIVE + (color || port->centroid ?
										SITE_CENTROID :
										SITE_CENTRE),
						  sm1_varying_of(shader, scalar)));

	/* A sprite has only two coordinates. */
	if (translator->key->sprites && port->usage == D3DDECLUSAGE_TEXCOORD && scalar % 4 >= 2)
		return IR_ZERO;
	return color && shader->version < 0x30 ? IR(SATURATE, value) : value;
}

struct ir_vector sm1_read_input(struct sm1_translator *translator, u32 number)
{
	struct ir_vector vector = {};

	for (u32 i = 0; i < 4 && number < SM1_PORTS; i++) {
		const struct sm1_port *port = &translator->shader->inputs[4 * number + i];

		if (port->declared)
			vector.v[i] =
				translator->shader->pixel ?
					read_varying(translator, 4 * number + i) :
					ir_input(translator->ir,
						 4 * ELEMENT_NAMED(port->usage, port->index) + i);
	}
	return vector;
}

static struct ir_vector choose_input(struct sm1_translator *translator, ir_value index)
{
	struct ir *ir = translator->ir;
	struct ir_vector vector = {};

	translator->work += SM1_PORTS;
	for (u32 i = 0; i < SM1_PORTS; i++)
		vector = IR_EACH(SELECT, ir_repeat(IR(EQUAL_INT, index, IR_INT(i))),
				 sm1_read_input(translator, i), vector);
	return vector;
}

/* Pixel centres are at whole numbers. */
static struct ir_vector read_position(struct ir *ir)
{
	struct ir_vector position = {};

	for (u32 i = 0; i < 2; i++)
		position.v[i] = IR(SUBTRACT,
				   ir_input(ir, PIXEL_INPUT(SOURCE_POSITION + SITE_CENTRE, i)),
				   IR_FLOAT(0.5F));
	return position;
}

static struct ir_vector read_register(struct sm1_translator *translator,
				      const struct sm1_operand *operand, u32 offset)
{
	struct ir *ir = translator->ir;

	switch (operand->file) {
	case SM1_TEMP:
		if (operand->number + offset >= SM1_TEMPS)
			return ir_repeat(
				sm1_malformed(translator, "a matrix runs past the last register"));
		return read_variables(translator,
				      SM1_TEMP_VARIABLES + 4 * (operand->number + offset));
	case SM1_INPUT:
		return operand->relative ?
			       choose_input(translator, index_of(translator, operand, offset)) :
			       sm1_read_input(translator, operand->number + offset);
	case SM1_FLOAT:
		return read_floats(translator, operand, offset);
	case SM1_COUNTER:
		return ir_repeat(IR(FROM_INT,
				    index_of(translator,
					     &(struct sm1_operand){ .relative = SM1_COUNTER }, 0)));
	case SM1_POSITION:
		return read_position(ir);
	case SM1_FACE:
		return ir_repeat(IR(SELECT, ir_input(ir, PIXEL_INPUT(SOURCE_FACT, FACT_IS_FRONT)),
				    IR_FLOAT(1), IR_FLOAT(-1)));
	default:
		return ir_repeat(sm1_malformed(
			translator, "an instruction cannot compute with this kind of register"));
	}
}

static struct ir_vector swizzled(struct ir_vector vector, const struct sm1_operand *operand)
{
	struct ir_vector result;

	for (u32 i = 0; i < 4; i++)
		result.v[i] = vector.v[operand->selection >> 2 * i & 3];
	return result;
}

/* Dividing by 0 gives 1. */
static struct ir_vector projected(struct ir *ir, struct ir_vector vector, ir_value divisor)
{
	for (u32 i = 0; i < 2; i++)
		vector.v[i] = IR(SELECT, IR(EQUAL, divisor, IR_ZERO), IR_FLOAT(1),
				 IR(DIVIDE, vector.v[i], divisor));
	return vector;
}

static struct ir_vector modified(struct sm1_translator *translator, struct ir_vector v,
				 u32 modifier)
{
	struct ir *ir = translator->ir;

	switch (modifier) {
	case MODIFIER(NONE):
	case MODIFIER(NEG):
		return v;
	case MODIFIER(BIAS):
	case MODIFIER(BIASNEG):
		return IR_EACH(SUBTRACT, v, ir_repeat(IR_FLOAT(0.5F)));
	case MODIFIER(SIGN):
	case MODIFIER(SIGNNEG):
		return IR_EACH(MULTIPLY_ADD, v, ir_repeat(IR_FLOAT(2)), ir_repeat(IR_FLOAT(-1)));
	case MODIFIER(COMP):
		return IR_EACH(SUBTRACT, ir_repeat(IR_FLOAT(1)), v);
	case MODIFIER(X2):
	case MODIFIER(X2NEG):
		return IR_EACH(ADD, v, v);
	case MODIFIER(DZ):
	case MODIFIER(DW):
		return projected(ir, v, v.v[modifier == MODIFIER(DZ) ? 2 : 3]);
	case MODIFIER(ABS):
	case MODIFIER(ABSNEG):
		return IR_EACH(ABSOLUTE, v);
	default:
		return ir_repeat(sm1_malformed(translator, "a number cannot have the modifier %u",
					       modifier));
	}
}

struct ir_vector sm1_read(struct sm1_translator *translator, const struct sm1_operand *operand,
			  u32 offset)
{
	const u32 negating = BIT(MODIFIER(NEG)) | BIT(MODIFIER(BIASNEG)) | BIT(MODIFIER(SIGNNEG)) |
			     BIT(MODIFIER(X2NEG)) | BIT(MODIFIER(ABSNEG));
	struct ir_vector value =
		modified(translator, swizzled(read_register(translator, operand, offset), operand),
			 operand->modifier);
	struct ir *ir = translator->ir;

	return negating & BIT(operand->modifier) ? IR_EACH(NEGATE, value) : value;
}

struct ir_vector sm1_read_condition(struct sm1_translator *translator,
				    const struct sm1_operand *operand)
{
	struct ir *ir = translator->ir;
	struct ir_vector masks;

	if (operand->file == SM1_PREDICATE)
		masks = swizzled(read_variables(translator, SM1_PREDICATE_VARIABLES), operand);
	else if (operand->file == SM1_BOOLEAN)
		masks = ir_repeat(
			IR(LESS_UINT, IR_ZERO,
			   read_constant(translator, CONSTANT_AT(booleans) + operand->number)));
	else
		masks = ir_repeat(sm1_malformed(
			translator, "a condition is neither a boolean nor the predicate"));
	return operand->modifier == MODIFIER(NOT) ? IR_EACH(XOR, masks, ir_repeat(IR_ALL)) : masks;
}

struct ir_vector sm1_read_integers(struct sm1_translator *translator,
				   const struct sm1_operand *operand)
{
	struct ir_vector vector;

	if (operand->file != SM1_INTEGER)
		return ir_repeat(sm1_malformed(translator, "a loop needs an integer constant"));
	for (u32 i = 0; i < 4; i++)
		vector.v[i] = read_constant(translator,
					    CONSTANT_AT(integers) + 4 * operand->number + i);
	return vector;
}

/* That of the first component, or 0 if the instruction cannot write the register. */
static u32 variable_of(const struct sm1_instruction *instruction)
{
	const struct sm1_operand *result = &instruction->result;

	if (instruction->opcode == D3DSIO_SETP)
		return result->file == SM1_PREDICATE ? SM1_PREDICATE_VARIABLES : 0;
	if (result->file == SM1_ADDRESS)
		return instruction->opcode == D3DSIO_MOV || instruction->opcode == D3DSIO_MOVA ?
			       SM1_ADDRESS_VARIABLES :
			       0;
	if (instruction->opcode == D3DSIO_MOVA ||
	    (result->file != SM1_TEMP && result->file != SM1_OUTPUT))
		return 0;
	return (result->file == SM1_TEMP ? SM1_TEMP_VARIABLES : SM1_OUTPUT_VARIABLES) +
	       4 * result->number;
}

static void write_variables(struct sm1_translator *translator, u32 first, u32 mask,
			    struct ir_vector value, struct ir_vector where)
{
	struct ir *ir = translator->ir;

	for (u32 i = 0; i < 4; i++) {
		if (mask & BIT(i))
			flow_write(translator->flow, first + i,
				   IR(SELECT, where.v[i], value.v[i],
				      flow_read(translator->flow, first + i)));
	}
}

static struct ir_vector finished(struct ir *ir, const struct sm1_operand *result,
				 struct ir_vector value)
{
	if (result->file != SM1_TEMP && result->file != SM1_OUTPUT)
		return value;
	value = IR_EACH(MULTIPLY, value, ir_repeat(IR_FLOAT((float)BIT(result->shift + 8) / 256)));
	if (result->modifier & D3DSPDM_SATURATE >> D3DSP_DSTMOD_SHIFT)
		value = IR_EACH(SATURATE, value);
	return result->scalar ? ir_repeat(value.v[__builtin_ctz(result->selection | BIT(3))]) :
				value;
}

void sm1_write(struct sm1_translator *translator, const struct sm1_instruction *instruction,
	       struct ir_vector value)
{
	const struct sm1_operand *result = &instruction->result;
	u32 variable = variable_of(instruction), mask = result->scalar ? 1 : result->selection;
	struct ir *ir = translator->ir;
	struct ir_vector where = instruction->predicate.file ?
					 sm1_read_condition(translator, &instruction->predicate) :
					 ir_repeat(IR_ALL);

	value = finished(ir, result, value);
	translator->work += result->relative ? SM1_PORTS : 0;
	if (!variable)
		sm1_malformed(translator, "an instruction cannot write this kind of register");
	else if (!result->relative)
		write_variables(translator, variable, mask, value, where);
	for (u32 i = 0; variable && result->relative && i < SM1_PORTS; i++)
		write_variables(translator, SM1_OUTPUT_VARIABLES + 4 * i, mask, value,
				IR_EACH(AND, where,
					ir_repeat(IR(EQUAL_INT, index_of(translator, result, 0),
						     IR_INT(i)))));
}

void sm1_note_result(struct sm1_translator *translator, const struct sm1_instruction *instruction)
{
	const struct sm1_operand *result = &instruction->result;
	u32 first = result->relative ? SM1_OUTPUT_VARIABLES : variable_of(instruction);

	for (u32 i = 0; first && i < (result->relative ? 4 * SM1_PORTS : 4); i++) {
		if (result->scalar || (result->selection & BIT(i % 4)))
			flow_will_change(translator->flow, first + i);
	}
}
