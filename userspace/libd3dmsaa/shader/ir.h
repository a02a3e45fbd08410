/* SPDX-License-Identifier: MIT */
/*
 * Building the IR. Each value is assigned once, and asking for the same one again
 * gives the same number. Nothing here fails: past a limit, ir_compile() does.
 */
#ifndef SHADER_IR_H
#define SHADER_IR_H

#include "program.h"

#define IR_MAX_VALUES 8192

struct ir;
typedef u16 ir_value;

struct ir_vector {
	ir_value v[4];
};

/* free() releases it. */
struct ir *ir_create(void);

ir_value ir_literal(struct ir *ir, u32 bits);
/* A word of the constants that a draw brings. */
ir_value ir_constant(struct ir *ir, u32 word);
/* A value of each vertex or pixel. @name is for the front end to choose. */
ir_value ir_input(struct ir *ir, u16 name);
ir_value ir_emit(struct ir *ir, enum ir_op op, const ir_value operands[IR_MAX_OPERANDS]);
struct ir_vector ir_sample(struct ir *ir, u32 sampler, struct ir_vector coordinates);

/* Keeps only what @outputs need. Returns 0, -ENOMEM, or -E2BIG past a limit, and logs why. */
int ir_compile(const struct ir *ir, const ir_value *outputs, u32 count, struct program **program);

/* These two take the builder from a variable named "ir". */
#define IR(op, ...) ir_emit(ir, IR_##op, (const ir_value[IR_MAX_OPERANDS]){ __VA_ARGS__ })
#define IR_FLOAT(value) ir_literal(ir, float_bits(value))

#endif
