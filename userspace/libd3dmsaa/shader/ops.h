/* SPDX-License-Identifier: MIT */
/*
 * The IR's operations. The builder, the printer and the executor all follow from
 * this table. A value is 32 bits: the operands are a, b and c as floats, and i, j
 * and k as integers. A comparison gives all bits or none.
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
	X(DIVIDE,	2, a / b) \
	/* These two give b if either is NaN, and SATURATE gives 0. */ \
	X(MIN,		2, lesser(a, b)) \
	X(MAX,		2, greater(a, b)) \
	X(SATURATE,	1, clamp(a, 0, 1)) \
	X(NEGATE,	1, -a) \
	X(ABSOLUTE,	1, magnitude(a)) \
	X(SQRT,		1, square_root(a)) \
	X(EXP2,		1, lanes_exp2(a)) \
	X(LOG2,		1, lanes_log2(a)) \
	X(COS,		1, lanes_cos(a)) \
	X(LESS,		2, a < b) \
	X(EQUAL,	2, a == b) \
	X(SELECT,	3, choose(i != 0, j, k)) \
	X(AND,		2, i & j) \
	X(SHIFT_DOWN,	2, (vuint)i >> (vuint)(j & 31)) \
	X(FROM_INT,	1, to_float(i)) \
	/* Toward zero and clamped; NaN gives 0. */ \
	X(TO_INT,	1, truncate_to_int(clamp((vfloat)(i & is_number(a)), -0x1p31F, 0x1.fffffep30F)))

/* The operations that reach outside the registers. */
#define IR_ACCESSES(X) \
	/* Word i + j of the constants, or 0 past their end. */ \
	X(LOOK_UP,	2, ) \
	/* Four results from a sampler. The operands are as in struct sample_request. */ \
	X(SAMPLE,	4, )
/* clang-format on */

#define IR_OPERATIONS(X) \
	IR_ARITHMETIC(X) \
	IR_ACCESSES(X)
#define IR_ENUMERATE(name, ...) IR_##name,

enum ir_op {
	IR_OPERATIONS(IR_ENUMERATE) IR_OP_COUNT
};

#define IR_MAX_OPERANDS 4

struct ir_op_info {
	const char *name;
	unsigned int operands;
};

extern const struct ir_op_info ir_ops[IR_OP_COUNT];

#endif
