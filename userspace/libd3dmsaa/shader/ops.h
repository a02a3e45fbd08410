/* SPDX-License-Identifier: MIT */
/*
 * The IR's operations. The builder, the printer and the executor all follow from
 * this table. A value is 32 bits: the operands are a, b and c as floats, i, j and k
 * as integers, and u and v unsigned. A comparison gives all bits or none.
 */
#ifndef SHADER_OPS_H
#define SHADER_OPS_H

/* clang-format off */
#define IR_ARITHMETIC(X) \
	X(MOVE,		1, i) \
	X(ADD,		2, a + b) \
	X(SUBTRACT,	2, a - b) \
	X(MULTIPLY,	2, a * b) \
	/* It rounds twice. */ \
	X(MULTIPLY_ADD,	3, a * b + c) \
	/* In these two, 0 times anything is 0. */ \
	X(ZERO_MULTIPLY, 2, multiply_or_zero(a, b)) \
	X(ZERO_MULTIPLY_ADD, 3, multiply_or_zero(a, b) + c) \
	X(DIVIDE,	2, a / b) \
	/* These two give b if either is NaN, and SATURATE gives 0. */ \
	X(MIN,		2, lesser(a, b)) \
	X(MAX,		2, greater(a, b)) \
	X(SATURATE,	1, clamp(a, 0, 1)) \
	/* These two prefer a number to NaN. */ \
	X(MIN_NUMBER,	2, choose_float(is_number(b), lesser(a, b), a)) \
	X(MAX_NUMBER,	2, choose_float(is_number(b), greater(a, b), a)) \
	X(NEGATE,	1, -a) \
	X(ABSOLUTE,	1, magnitude(a)) \
	X(ROUND_DOWN,	1, round_down(a)) \
	X(ROUND_EVEN,	1, round_to_even(a)) \
	X(SQRT,		1, square_root(a)) \
	X(EXP2,		1, lanes_exp2(a)) \
	X(LOG2,		1, lanes_log2(a)) \
	X(SIN,		1, lanes_sin(a)) \
	X(COS,		1, lanes_cos(a)) \
	/* A tidy float is no denormal, and if NaN, the same one on every processor. */ \
	X(TIDY,		1, tidy(a)) \
	X(TIDY_ADD,	2, tidy(a + b)) \
	X(TIDY_MULTIPLY, 2, tidy(a * b)) \
	X(TIDY_MULTIPLY_ADD, 3, tidy(a * b + c)) \
	X(LESS,		2, a < b) \
	X(LESS_EQUAL,	2, a <= b) \
	X(EQUAL,	2, a == b) \
	X(SELECT,	3, choose(i != 0, j, k)) \
	X(AND,		2, i & j) \
	X(AND_NOT,	2, i & ~j) \
	X(OR,		2, i | j) \
	X(XOR,		2, i ^ j) \
	X(SHIFT_UP,	2, u << (v & 31)) \
	X(SHIFT_DOWN,	2, u >> (v & 31)) \
	X(SHIFT_SIGNED,	2, i >> (j & 31)) \
	X(COUNT_BITS,	1, count_bits(u)) \
	X(REVERSE_BITS,	1, reverse_bits(u)) \
	X(ADD_INT,	2, u + v) \
	X(SUBTRACT_INT,	2, u - v) \
	X(MULTIPLY_INT,	2, u * v) \
	X(MULTIPLY_HIGH, 2, multiply_high(u, v)) \
	/* Dividing by 0 gives all bits. */ \
	X(DIVIDE_UINT,	2, u / (v - (vuint)(v == 0)) | (vuint)(v == 0)) \
	X(LESS_INT,	2, i < j) \
	X(LESS_UINT,	2, u < v) \
	X(EQUAL_INT,	2, i == j) \
	X(FROM_INT,	1, to_float(i)) \
	X(FROM_UINT,	1, to_float((vint)(u >> 16)) * 0x1p16F + to_float(i & 0xffff)) \
	X(FROM_HALF,	1, from_float_code(i & 0xffff, 16)) \
	/* These three round toward zero and clamp. The first two make 0 of NaN. */ \
	X(TO_INT,	1, clamp_to_int(a)) \
	X(TO_UINT,	1, clamp_to_uint(a)) \
	X(TO_HALF,	1, truncate_to_half(a))

/* Each four lanes are a square of pixels. */
#define IR_QUADS(X) \
	X(DX,		1, quad_dx(a)) \
	X(DY,		1, quad_dy(a)) \
	X(DX_FINE,	1, quad_dx_fine(a)) \
	X(DY_FINE,	1, quad_dy_fine(a)) \
	X(QUAD_OR,	1, quad_or(i))

/* The operations that reach outside the registers. */
#define IR_ACCESSES(X) \
	/* Word i + j of a bank of constants, or 0 past its end. */ \
	X(LOOK_UP,	2, ) \
	/* Four results from a sampler. The operands are as in struct sample_request. */ \
	X(SAMPLE,	SAMPLE_OPERANDS, ) \
	/* \
	 * Word j of the lane's scratch memory, or 0 past its end. The first operand \
	 * is the latest STORE's result, which only keeps the accesses in order. \
	 */ \
	X(LOAD,		2, ) \
	/* Writes k there, in the lanes that the fourth operand has. */ \
	X(STORE,	4, )

/* Only the compiler makes these. */
#define IR_JUMPS(X) \
	X(JUMP,		0, ) \
	X(JUMP_IF_NONE,	1, )
/* clang-format on */

#define IR_OPERATIONS(X) \
	IR_ARITHMETIC(X) \
	IR_QUADS(X)      \
	IR_ACCESSES(X)   \
	IR_JUMPS(X)
#define IR_ENUMERATE(name, ...) IR_##name,

enum ir_op {
	IR_OPERATIONS(IR_ENUMERATE) IR_OP_COUNT
};

/* Only IR_SAMPLE has more. */
#define IR_MAX_OPERANDS 4

struct ir_op_info {
	const char *name;
	unsigned int operands;
};

extern const struct ir_op_info ir_ops[IR_OP_COUNT];

#endif
