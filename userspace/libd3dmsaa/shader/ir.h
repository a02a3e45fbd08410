/* SPDX-License-Identifier: MIT */
/*
 * Building the IR. Each value is assigned once, and asking for the same one again
 * gives the same number. Nothing here fails: past a limit, ir_compile() does.
 *
 * There are no branches: a front end computes both sides and selects. A loop runs
 * whole in every lane, at least once, for as long as any lane wants it to.
 */
#ifndef SHADER_IR_H
#define SHADER_IR_H

#include "program.h"

#define IR_MAX_VALUES (1 << 18)

struct ir;
typedef u32 ir_value;

/* The literal 0, so a value that is left out is this. */
#define IR_ZERO 0

struct ir_vector {
	ir_value v[4];
};

struct ir *ir_create(void);
void ir_destroy(struct ir *ir);

ir_value ir_literal(struct ir *ir, u32 bits);
bool ir_is_literal(const struct ir *ir, ir_value value, u32 *bits);
/* A CONSTANT_WORD() of those that a draw brings. */
ir_value ir_constant(struct ir *ir, u32 word);
/* The word @offset after the one at @index. */
ir_value ir_look_up(struct ir *ir, u32 bank, ir_value index, u32 offset);
/* A value of each vertex or pixel. @name is for the front end to choose, as is a @sampler's. */
ir_value ir_input(struct ir *ir, u16 name);
ir_value ir_emit(struct ir *ir, enum ir_op op, const ir_value operands[IR_MAX_OPERANDS]);
struct ir_vector ir_read(struct ir *ir, u16 sampler, struct sample_mode mode,
			 const ir_value operands[SAMPLE_OPERANDS]);
/* The plainest ir_read(): three coordinates and the reference. */
struct ir_vector ir_sample(struct ir *ir, u16 sampler, struct ir_vector coordinates);
/* How much memory each lane has for IR_LOAD and IR_STORE. It starts out zeroed. */
void ir_set_scratch(struct ir *ir, u32 words);

/* Replaces each of @values by one that starts as it, and is @next's in each later round. */
ir_value ir_begin_loop(struct ir *ir, ir_value *values, u32 count);
/* After the loop, its values are those of the last round. */
void ir_end_loop(struct ir *ir, ir_value loop, const ir_value *next, ir_value again);

/* Keeps only what @outputs need. Returns 0, -ENOMEM, or -E2BIG past a limit, and logs why. */
int ir_compile(const struct ir *ir, const ir_value *outputs, u32 count, struct program **program);

/* These take the builder from a variable named "ir". */
#define IR(op, ...) ir_emit(ir, IR_##op, (const ir_value[IR_MAX_OPERANDS]){ __VA_ARGS__ })
#define IR_FLOAT(value) ir_literal(ir, float_bits(value))
#define IR_INT(value) ir_literal(ir, value)
#define IR_ALL IR_INT(~0U)

#endif
