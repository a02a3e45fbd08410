/* SPDX-License-Identifier: MIT */
/**
 * DOC: Programs
 *
 * A front end builds scalar operations, and ir_compile() makes a program of them.
 * What is the same for a whole draw goes into a prologue, which turns the
 * application's constants into uniforms. The body is interpreted over a batch of
 * vertices or pixels, with one dispatch for each instruction and batch.
 */
#ifndef SHADER_PROGRAM_H
#define SHADER_PROGRAM_H

#include "ops.h"
#include "texture/sampler.h"

#define BATCH_LANES SAMPLE_MAX_LANES
#define PROGRAM_MAX_INPUTS 320
#define PROGRAM_MAX_OUTPUTS 144
#define PROGRAM_MAX_REGISTERS 2048
#define PROGRAM_MAX_SAMPLERS 256
/* Operands below this number are uniform, and from it on are registers. */
#define PROGRAM_MAX_UNIFORMS 32768
#define FIRST_REGISTER PROGRAM_MAX_UNIFORMS
/* An operand of IR_SAMPLE that is 0 in every lane. */
#define ZERO_OPERAND UINT16_MAX
/* A batch that has looped through this many instructions is given up. Sampling counts as several.
 */
#ifndef PROGRAM_MAX_STEPS
#define PROGRAM_MAX_STEPS (1 << 24)
#endif
#define SAMPLE_STEPS 32
#define UNTIDY_MAX_LENGTH 1024

#define PROGRAM_BANKS 16
#define BANK_WORDS (1 << 16)
#define CONSTANT_WORD(bank, word) ((bank)*BANK_WORDS + (word))

struct instruction {
	u8 op;
	struct sample_mode mode;
	u16 results[MSAA_CHANNELS];
	u16 operands[SAMPLE_OPERANDS];
	u16 unused;
	/* The bank, the sampler's place among the program's, or where to jump to. */
	u32 detail;
};

/* What the prologue starts from: a CONSTANT_WORD(), or a literal. */
struct uniform_source {
	u32 value;
	u32 is_literal;
};

/* One block of memory; free() releases it. */
struct program {
	/* Source n is the prologue's operand n. */
	struct uniform_source *sources;
	struct instruction *prologue;
	/* The body's uniform n is this operand of the prologue. */
	u16 *uniforms;
	struct instruction *body;

	/* Of the block. From here to its end, equal programs have equal bytes. */
	u32 size;
	u32 source_count;
	u32 prologue_length;
	u32 uniform_count;
	u32 body_length;

	/* Input n arrives in register n. These are the names that the front end gave them. */
	u32 input_count;
	u16 inputs[PROGRAM_MAX_INPUTS];
	/* The registers that they are left in. */
	u32 output_count;
	u16 outputs[PROGRAM_MAX_OUTPUTS];
	u32 register_count;
	u32 scratch_words;
	/* The names of those that are read. */
	u32 sampler_count;
	u16 samplers[PROGRAM_MAX_SAMPLERS];
	/* A bit for each bank that the body reads. */
	u32 indexed_banks;
	/* How many of the body's instructions tidy their result. */
	u32 tidy_count;
	u32 loop_count;
};

/* A value for each lane of a batch, and room for a vector that starts at its last. */
struct lane_register {
	union {
		float value[BATCH_LANES + MAX_LANES];
		u32 bits[BATCH_LANES + MAX_LANES];
	};
} VECTOR_ALIGNED;

/* What a thread needs to run a program. Only as much as that uses is touched. */
struct machine {
	/* A vector each. */
	u32 uniforms[PROGRAM_MAX_UNIFORMS * MAX_LANES] VECTOR_ALIGNED;
	struct lane_register registers[PROGRAM_MAX_REGISTERS];
	/* As many as the program has words. */
	struct lane_register *scratch;
	/* What is run for the loaded shader: its program's body, or @untidy. */
	const struct instruction *body;
	u32 body_length;
	bool may_untidy;
	struct instruction untidy[UNTIDY_MAX_LENGTH];
	/* A program has run out of steps, and no other is run. This lasts. */
	bool hung;
};

static inline bool machines_have_hung(const struct machine *machines, u32 count)
{
	while (count--) {
		if (machines[count].hung)
			return true;
	}
	return false;
}

struct constants {
	const u32 *words;
	u32 count;
};

/* A program with what it reads, for one draw. */
struct shader {
	const struct program *program;
	const u32 *uniforms;
	/* In the program's order. */
	const struct sampler *samplers;
	/* Up to the last that the program reads. */
	const struct constants *banks;
};

/* Runs the prologue on the shader's constants. It uses @machine up. */
void program_find_uniforms(const struct shader *shader, struct machine *machine, u32 *uniforms);
/* One arithmetic operation, as any executor would do it. */
u32 program_evaluate(enum ir_op op, const u32 operands[IR_MAX_OPERANDS]);
/* Makes a @body that gives this shader's results with less tidying. Returns its length, or 0. */
u32 shader_untidy(const struct shader *shader, struct instruction body[UNTIDY_MAX_LENGTH]);
/* Lists the instructions at the debug level. */
void program_log(const struct program *program, const char *title);

/* Readies a machine for any number of batches. */
typedef void shader_load_fn(const struct shader *shader, struct machine *machine);
/* Runs at least @lanes lanes. Those past them hold anything, and harm nothing. */
typedef void shader_run_fn(const struct shader *shader, struct machine *machine, u32 lanes);

shader_load_fn ISA_VARIANTS(shader_load);
shader_run_fn ISA_VARIANTS(shader_run);

#endif
