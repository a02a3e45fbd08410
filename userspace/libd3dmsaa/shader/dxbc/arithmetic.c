// SPDX-License-Identifier: MIT
/* The instructions that compute. Floats come in tidy, and leave so. */
#include "shader/vector.h"
#include "translator.h"

#define MAX_SOURCES 4
#define FLOAT_SIGN 0x80000000

#define NOT(value) IR(XOR, value, IR_ALL)

/* Those that are one operation. IR_MOVE is none. */
static const u8 direct[] = {
	[OP_ADD] = IR_TIDY_ADD,
	[OP_MUL] = IR_TIDY_MULTIPLY,
	[OP_MAD] = IR_TIDY_MULTIPLY_ADD,
	[OP_MIN] = IR_MIN_NUMBER,
	[OP_MAX] = IR_MAX_NUMBER,
	[OP_EQ] = IR_EQUAL,
	[OP_LT] = IR_LESS,
	[OP_FTOI] = IR_TO_INT,
	[OP_FTOU] = IR_TO_UINT,
	[OP_F32TOF16] = IR_TO_HALF,
	[OP_ITOF] = IR_FROM_INT,
	[OP_UTOF] = IR_FROM_UINT,
	[OP_F16TOF32] = IR_FROM_HALF,
	[OP_AND] = IR_AND,
	[OP_OR] = IR_OR,
	[OP_XOR] = IR_XOR,
	[OP_IADD] = IR_ADD_INT,
	[OP_IEQ] = IR_EQUAL_INT,
	[OP_ILT] = IR_LESS_INT,
	[OP_ULT] = IR_LESS_UINT,
	[OP_ISHL] = IR_SHIFT_UP,
	[OP_ISHR] = IR_SHIFT_SIGNED,
	[OP_USHR] = IR_SHIFT_DOWN,
	[OP_COUNTBITS] = IR_COUNT_BITS,
	[OP_BFREV] = IR_REVERSE_BITS,
	[OP_MOVC] = IR_SELECT,
};

/* The same, with a result that has yet to be tidied. */
static const u8 untidy[] = {
	[OP_DIV] = IR_DIVIDE,	[OP_SQRT] = IR_SQRT,	       [OP_EXP] = IR_EXP2,
	[OP_LOG] = IR_LOG2,	[OP_ROUND_NE] = IR_ROUND_EVEN, [OP_ROUND_NI] = IR_ROUND_DOWN,
	[OP_DERIV_RTX] = IR_DX, [OP_DERIV_RTX_COARSE] = IR_DX, [OP_DERIV_RTX_FINE] = IR_DX_FINE,
	[OP_DERIV_RTY] = IR_DY, [OP_DERIV_RTY_COARSE] = IR_DY, [OP_DERIV_RTY_FINE] = IR_DY_FINE,
};

/* Gives an untidy float. */
static ir_value compute_float(struct ir *ir, enum opcode opcode, const ir_value *s, bool second)
{
	switch (opcode) {
	case OP_FRC:
		return ir_fraction(ir, s[0]);
	case OP_ROUND_PI:
		return IR(NEGATE, IR(ROUND_DOWN, IR(NEGATE, s[0])));
	case OP_ROUND_Z:
		return IR(OR, IR(ROUND_DOWN, IR(ABSOLUTE, s[0])),
			  IR(AND, s[0], IR_INT(FLOAT_SIGN)));
	case OP_RSQ:
		return IR(DIVIDE, IR_FLOAT(1), IR(SQRT, s[0]));
	case OP_RCP:
		return IR(DIVIDE, IR_FLOAT(1), s[0]);
	case OP_SINCOS:
		return second ? ir_cosine(ir, s[0]) : ir_sine(ir, s[0]);
	default:
		return ir_emit(ir, untidy[opcode], s);
	}
}

static ir_value sign_of(struct ir *ir, ir_value value)
{
	return IR(SHIFT_SIGNED, value, IR_INT(31));
}

/* Gives all bits if none is set. */
static ir_value lowest_bit(struct ir *ir, ir_value bits)
{
	return IR(OR, IR(COUNT_BITS, IR(AND_NOT, IR(ADD_INT, bits, IR_ALL), bits)),
		  IR(EQUAL_INT, bits, IR_ZERO));
}

static ir_value low_bits(struct ir *ir, ir_value count)
{
	return NOT(IR(SHIFT_UP, IR_ALL, count));
}

static ir_value extract_signed(struct ir *ir, ir_value width, ir_value offset, ir_value bits)
{
	ir_value spare = IR(SUBTRACT_INT, IR_ZERO, width);
	ir_value field = IR(SHIFT_SIGNED, IR(SHIFT_UP, IR(SHIFT_SIGNED, bits, offset), spare),
			    spare);

	return IR(SELECT, IR(AND, width, IR_INT(31)), field, IR_ZERO);
}

static ir_value insert_bits(struct ir *ir, const ir_value *s)
{
	ir_value mask = IR(SHIFT_UP, low_bits(ir, s[0]), s[1]);

	return IR(OR, IR(AND, IR(SHIFT_UP, s[2], s[1]), mask), IR(AND_NOT, s[3], mask));
}

/* The unsigned product has 2^32 times the other factor too much for each that is negative. */
static ir_value multiply_high_signed(struct ir *ir, ir_value a, ir_value b)
{
	return IR(SUBTRACT_INT, IR(MULTIPLY_HIGH, a, b),
		  IR(ADD_INT, IR(AND, sign_of(ir, a), b), IR(AND, sign_of(ir, b), a)));
}

static ir_value remainder_of(struct ir *ir, ir_value a, ir_value b)
{
	return IR(SELECT, b, IR(SUBTRACT_INT, a, IR(MULTIPLY_INT, IR(DIVIDE_UINT, a, b), b)),
		  IR_ALL);
}

/* For the integer instructions with two destinations. */
static ir_value compute_pair(struct ir *ir, enum opcode opcode, ir_value a, ir_value b, bool second)
{
	switch (opcode) {
	case OP_IMUL:
		return second ? IR(MULTIPLY_INT, a, b) : multiply_high_signed(ir, a, b);
	case OP_UMUL:
		return second ? IR(MULTIPLY_INT, a, b) : IR(MULTIPLY_HIGH, a, b);
	case OP_UDIV:
		return second ? remainder_of(ir, a, b) : IR(DIVIDE_UINT, a, b);
	case OP_UADDC:
		return second ? IR(AND, IR(LESS_UINT, IR(ADD_INT, a, b), a), IR_INT(1)) :
				IR(ADD_INT, a, b);
	default:
		return second ? IR(AND, IR(LESS_UINT, a, b), IR_INT(1)) : IR(SUBTRACT_INT, a, b);
	}
}

static ir_value compute_bits(struct ir *ir, enum opcode opcode, const ir_value *s)
{
	switch (opcode) {
	case OP_FIRSTBIT_LO:
		return lowest_bit(ir, s[0]);
	case OP_FIRSTBIT_HI:
		return lowest_bit(ir, IR(REVERSE_BITS, s[0]));
	case OP_FIRSTBIT_SHI:
		return lowest_bit(ir, IR(REVERSE_BITS, IR(XOR, s[0], sign_of(ir, s[0]))));
	case OP_UBFE:
		return IR(AND, IR(SHIFT_DOWN, s[2], s[1]), low_bits(ir, s[0]));
	case OP_IBFE:
		return extract_signed(ir, s[0], s[1], s[2]);
	case OP_BFI:
		return insert_bits(ir, s);
	default:
		return NOT(s[0]);
	}
}

static ir_value compute_integer(struct ir *ir, enum opcode opcode, const ir_value *s)
{
	switch (opcode) {
	case OP_INE:
		return NOT(IR(EQUAL_INT, s[0], s[1]));
	case OP_IGE:
		return NOT(IR(LESS_INT, s[0], s[1]));
	case OP_UGE:
		return NOT(IR(LESS_UINT, s[0], s[1]));
	case OP_INEG:
		return IR(SUBTRACT_INT, IR_ZERO, s[0]);
	case OP_IMAD:
	case OP_UMAD:
		return IR(ADD_INT, IR(MULTIPLY_INT, s[0], s[1]), s[2]);
	case OP_IMIN:
	case OP_IMAX:
		return IR(SELECT, IR(LESS_INT, s[0], s[1]), s[opcode == OP_IMAX],
			  s[opcode == OP_IMIN]);
	case OP_UMIN:
	case OP_UMAX:
		return IR(SELECT, IR(LESS_UINT, s[0], s[1]), s[opcode == OP_UMAX],
			  s[opcode == OP_UMIN]);
	default:
		return compute_bits(ir, opcode, s);
	}
}

/* One component of the first destination, or of the @second. */
static ir_value compute(struct ir *ir, const struct dxbc_instruction *instruction,
			const ir_value *s, bool second)
{
	enum opcode opcode = instruction->opcode;

	if (opcode < ARRAY_SIZE(direct) && direct[opcode])
		return ir_emit(ir, direct[opcode], s);
	switch (opcode) {
	case OP_MOV:
		return s[0];
	case OP_SWAPC:
		return IR(SELECT, s[0], s[2 - second], s[1 + second]);
	case OP_NE:
		return NOT(IR(EQUAL, s[0], s[1]));
	case OP_GE:
		return IR(LESS_EQUAL, s[1], s[0]);
	default:
		break;
	}
	if (instruction->info->class == CLASS_FLOAT)
		return IR(TIDY, compute_float(ir, opcode, s, second));
	if (instruction->info->results == 2)
		return compute_pair(ir, opcode, s[0], s[1], second);
	return compute_integer(ir, opcode, s);
}

static void read_sources(struct translator *translator, const struct dxbc_instruction *instruction,
			 u32 component, ir_value sources[MAX_SOURCES])
{
	for (u32 i = 0; i < instruction->info->sources; i++)
		sources[i] = read_source(translator, &instruction->sources[i], component,
					 instruction->info->class);
}

static ir_value dot_product(struct translator *translator,
			    const struct dxbc_instruction *instruction)
{
	ir_value s[MAX_SOURCES] = {}, sum = IR_ZERO;
	struct ir *ir = translator->ir;

	for (u32 i = 0; i < 2U + instruction->opcode - OP_DP2; i++) {
		read_sources(translator, instruction, i, s);
		sum = i ? IR(TIDY_MULTIPLY_ADD, s[0], s[1], sum) : IR(TIDY_MULTIPLY, s[0], s[1]);
	}
	return sum;
}

void translate_arithmetic(struct translator *translator, const struct dxbc_instruction *instruction)
{
	bool dot = instruction->opcode >= OP_DP2 && instruction->opcode <= OP_DP4;
	struct ir_vector results[2] = {};

	for (u32 i = 0; i < 4 * min(instruction->info->results, 2U); i++) {
		ir_value sources[MAX_SOURCES] = {};

		if (i % 4 && !(instruction->operands[i / 4].mask & BIT(i % 4)))
			continue;
		read_sources(translator, instruction, i % 4, sources);
		results[i / 4].v[i % 4] = dot ? dot_product(translator, instruction) :
						compute(translator->ir, instruction, sources,
							i / 4);
	}
	write_results(translator, instruction, results);
}
