/* SPDX-License-Identifier: MIT */
/* What the files that turn instructions into the IR share. */
#ifndef SHADER_SM1_TRANSLATOR_H
#define SHADER_SM1_TRANSLATOR_H

#include "build.h"
#include "code.h"
#include "shader/flow.h"

/* The variables of struct flow. Addresses and counts are integers, and the predicate masks. */
enum {
	SM1_TEMP_VARIABLES = FLOW_FIRST_VARIABLE,
	SM1_OUTPUT_VARIABLES = SM1_TEMP_VARIABLES + 4 * SM1_TEMPS,
	SM1_ADDRESS_VARIABLES = SM1_OUTPUT_VARIABLES + 4 * SM1_PORTS,
	SM1_PREDICATE_VARIABLES = SM1_ADDRESS_VARIABLES + 4,
	/* For each loop: the rounds that are left, and aL. */
	SM1_ROUND_VARIABLES = SM1_PREDICATE_VARIABLES + 4,
	SM1_COUNTER_VARIABLES = SM1_ROUND_VARIABLES + SM1_MAX_LOOPS,
	SM1_VARIABLES = SM1_COUNTER_VARIABLES + SM1_MAX_LOOPS,
};

struct sm1_loop {
	/* False for a rep. */
	bool counts;
	ir_value step;
};

struct sm1_translator {
	const struct sm1 *shader;
	/* NULL in a vertex shader. */
	const struct fixed_key *key;
	struct ir *ir;
	struct flow *flow;
	/* The first failure, which has been logged. What is built after it is thrown away. */
	int error;
	/* The next instruction. */
	u32 position;
	/* What counts toward SM1_MAX_TRANSLATED so far. */
	u32 work;
	u32 loop_count;
	struct sm1_loop loops[SM1_MAX_LOOPS];
	/* The products of the texm3x2pad or texm3x3pad instructions so far. */
	u32 row_count;
	ir_value rows[2];
};

/* Gives IR_ZERO, for the caller to go on with. */
#define sm1_malformed(translator, ...)                                                \
	({                                                                            \
		(translator)->error = (translator)->error ?: bad_tokens(__VA_ARGS__); \
		IR_ZERO;                                                              \
	})

/* Of the register @offset after the operand's, with the swizzle and modifier applied. */
struct ir_vector sm1_read(struct sm1_translator *translator, const struct sm1_operand *operand,
			  u32 offset);
struct ir_vector sm1_read_input(struct sm1_translator *translator, u32 number);
/* A boolean constant or the predicate, as masks. */
struct ir_vector sm1_read_condition(struct sm1_translator *translator,
				    const struct sm1_operand *operand);
struct ir_vector sm1_read_integers(struct sm1_translator *translator,
				   const struct sm1_operand *operand);
void sm1_write(struct sm1_translator *translator, const struct sm1_instruction *instruction,
	       struct ir_vector value);
/* Adds the variables that the instruction may change to the next loop's. */
void sm1_note_result(struct sm1_translator *translator, const struct sm1_instruction *instruction);
/* What a declared scalar of a pixel shader's inputs is among the varyings. */
u32 sm1_varying_of(const struct sm1 *shader, u32 scalar);

ir_value sm1_compare(struct sm1_translator *translator, u32 comparison, ir_value a, ir_value b);
ir_value sm1_dot(struct ir *ir, struct ir_vector a, struct ir_vector b, u32 parts);

/* These two give the instruction's result, and do not write it. */
struct ir_vector sm1_compute(struct sm1_translator *translator,
			     const struct sm1_instruction *instruction);
struct ir_vector sm1_sample(struct sm1_translator *translator,
			    const struct sm1_instruction *instruction);
/* The main function, with all that it calls. */
void sm1_translate(struct sm1_translator *translator);

#endif
