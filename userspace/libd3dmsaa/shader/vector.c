// SPDX-License-Identifier: MIT
#include "vector.h"

struct ir_vector ir_literal_vector(struct ir *ir, float x, float y, float z, float w)
{
	const float parts[] = { x, y, z, w };
	struct ir_vector vector;

	for (u32 i = 0; i < 4; i++)
		vector.v[i] = IR_FLOAT(parts[i]);
	return vector;
}

struct ir_vector ir_constant_vector(struct ir *ir, u32 word)
{
	struct ir_vector vector;

	for (u32 i = 0; i < 4; i++)
		vector.v[i] = ir_constant(ir, word + i);
	return vector;
}

struct ir_matrix ir_constant_matrix(struct ir *ir, u32 word)
{
	struct ir_matrix matrix;

	for (u32 row = 0; row < 4; row++)
		matrix.rows[row] = ir_constant_vector(ir, word + 4 * row);
	return matrix;
}

struct ir_vector ir_each(struct ir *ir, enum ir_op op,
			 const struct ir_vector operands[IR_MAX_OPERANDS])
{
	struct ir_vector result;

	for (u32 i = 0; i < 4; i++) {
		const ir_value parts[IR_MAX_OPERANDS] = { operands[0].v[i], operands[1].v[i],
							  operands[2].v[i] };

		result.v[i] = ir_emit(ir, op, parts);
	}
	return result;
}

ir_value ir_dot(struct ir *ir, struct ir_vector a, struct ir_vector b, u32 parts)
{
	ir_value sum = IR(MULTIPLY, a.v[0], b.v[0]);

	for (u32 i = 1; i < parts; i++)
		sum = IR(MULTIPLY_ADD, a.v[i], b.v[i], sum);
	return sum;
}

ir_value ir_length(struct ir *ir, struct ir_vector vector)
{
	return IR(SQRT, ir_dot(ir, vector, vector, 3));
}

struct ir_vector ir_normalize(struct ir *ir, struct ir_vector vector)
{
	ir_value scale = IR(DIVIDE, IR_FLOAT(1),
			    IR(MAX, ir_length(ir, vector), IR_FLOAT(0x1p-100F)));

	return IR_EACH(MULTIPLY, vector, ir_repeat(scale));
}

struct ir_vector ir_cross(struct ir *ir, struct ir_vector a, struct ir_vector b)
{
	struct ir_vector cross = ir_repeat(IR_FLOAT(0));

	for (u32 i = 0; i < 3; i++) {
		u32 next = (i + 1) % 3, last = (i + 2) % 3;

		cross.v[i] = IR(SUBTRACT, IR(MULTIPLY, a.v[next], b.v[last]),
				IR(MULTIPLY, a.v[last], b.v[next]));
	}
	return cross;
}

struct ir_vector ir_mix(struct ir *ir, struct ir_vector from, struct ir_vector to, ir_value share)
{
	struct ir_vector rest = ir_repeat(IR(SUBTRACT, IR_FLOAT(1), share));

	return IR_EACH(MULTIPLY_ADD, to, ir_repeat(share), IR_EACH(MULTIPLY, from, rest));
}

ir_value ir_power(struct ir *ir, ir_value base, ir_value exponent)
{
	return IR(EXP2, IR(MULTIPLY, IR(LOG2, base), exponent));
}

struct ir_vector ir_transform(struct ir *ir, struct ir_vector vector, u32 parts,
			      const struct ir_matrix *matrix)
{
	struct ir_vector result;

	for (u32 i = 0; i < 4; i++) {
		struct ir_vector column;

		for (u32 row = 0; row < 4; row++)
			column.v[row] = matrix->rows[row].v[i];
		result.v[i] = ir_dot(ir, vector, column, parts);
	}
	return result;
}

struct ir_matrix ir_product(struct ir *ir, const struct ir_matrix *first,
			    const struct ir_matrix *second)
{
	struct ir_matrix product;

	for (u32 row = 0; row < 4; row++)
		product.rows[row] = ir_transform(ir, first->rows[row], 4, second);
	return product;
}

ir_value ir_sine(struct ir *ir, ir_value angle)
{
	return IR(MAX, IR_FLOAT(-1), IR(MIN, IR_FLOAT(1), IR(SIN, angle)));
}

/* The polynomial falls short of 1 at 0. */
ir_value ir_cosine(struct ir *ir, ir_value angle)
{
	return IR(SELECT, IR(EQUAL, angle, IR_ZERO), IR_FLOAT(1),
		  IR(MAX, IR_FLOAT(-1), IR(MIN, IR_FLOAT(1), IR(COS, angle))));
}

ir_value ir_fraction(struct ir *ir, ir_value value)
{
	return IR(MIN, IR_FLOAT(0x1.fffffep-1F), IR(SUBTRACT, value, IR(ROUND_DOWN, value)));
}
