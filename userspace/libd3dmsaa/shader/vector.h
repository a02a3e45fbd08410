/* SPDX-License-Identifier: MIT */
/* Vectors and matrices, as scalar operations. Parts that nothing uses cost nothing. */
#ifndef SHADER_VECTOR_H
#define SHADER_VECTOR_H

#include "ir.h"

/* It multiplies vectors from the right. */
struct ir_matrix {
	struct ir_vector rows[4];
};

static inline struct ir_vector ir_repeat(ir_value value)
{
	return (struct ir_vector){ { value, value, value, value } };
}

struct ir_vector ir_literal_vector(struct ir *ir, float x, float y, float z, float w);
/* These start at a word of the constants. */
struct ir_vector ir_constant_vector(struct ir *ir, u32 word);
struct ir_matrix ir_constant_matrix(struct ir *ir, u32 word);

struct ir_vector ir_each(struct ir *ir, enum ir_op op,
			 const struct ir_vector operands[IR_MAX_OPERANDS]);
#define IR_EACH(op, ...) \
	ir_each(ir, IR_##op, (const struct ir_vector[IR_MAX_OPERANDS]){ __VA_ARGS__ })

ir_value ir_dot(struct ir *ir, struct ir_vector a, struct ir_vector b, u32 parts);
/* Of the first three parts. A vector of no length stays as it is. */
ir_value ir_length(struct ir *ir, struct ir_vector vector);
struct ir_vector ir_normalize(struct ir *ir, struct ir_vector vector);
struct ir_vector ir_cross(struct ir *ir, struct ir_vector a, struct ir_vector b);
/* Exactly @from where @share is 0, and @to where it is 1. */
struct ir_vector ir_mix(struct ir *ir, struct ir_vector from, struct ir_vector to, ir_value share);
/* These three stay within their ranges, whatever the rounding. NaN stays too. */
ir_value ir_sine(struct ir *ir, ir_value angle);
ir_value ir_cosine(struct ir *ir, ir_value angle);
ir_value ir_fraction(struct ir *ir, ir_value value);
ir_value ir_power(struct ir *ir, ir_value base, ir_value exponent);

/* The vector's other @parts count as 0. */
struct ir_vector ir_transform(struct ir *ir, struct ir_vector vector, u32 parts,
			      const struct ir_matrix *matrix);
struct ir_matrix ir_product(struct ir *ir, const struct ir_matrix *first,
			    const struct ir_matrix *second);

#endif
