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

#define BATCH_LANES 256
#define PROGRAM_MAX_INPUTS 64
#define PROGRAM_MAX_OUTPUTS 80
#define PROGRAM_MAX_REGISTERS 256
#define PROGRAM_MAX_SAMPLERS 16
/* Operands below this number are uniform, and from it on are registers. */
#define PROGRAM_MAX_UNIFORMS 4096
#define FIRST_REGISTER PROGRAM_MAX_UNIFORMS

struct instruction {
	u8 op;
	u8 sampler;
	u16 results[MSAA_CHANNELS];
	u16 operands[IR_MAX_OPERANDS];
};

/* What the prologue starts from: a word of the constants, or a literal. */
struct uniform_source {
	u32 value;
	bool is_literal;
};

/* One block of memory; free() releases it. */
struct program {
	/* Input n arrives in register n. These are the names that the front end gave them. */
	u32 input_count;
	u16 inputs[PROGRAM_MAX_INPUTS];
	/* The registers that they are left in. */
	u32 output_count;
	u16 outputs[PROGRAM_MAX_OUTPUTS];
	u32 register_count;
	/* A bit for each sampler that is read. */
	u32 samplers;

	/* Source n is the prologue's operand n. */
	u32 source_count;
	struct uniform_source *sources;
	u32 prologue_length;
	struct instruction *prologue;
	/* The body's uniform n is this operand of the prologue. */
	u32 uniform_count;
	u16 *uniforms;
	u32 body_length;
	struct instruction *body;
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
};

/* A program with what it reads, for one draw. */
struct shader {
	const struct program *program;
	const u32 *uniforms;
	/* One for each bit of the program's, lowest first. */
	const struct sampler *samplers;
	/* For IR_LOOK_UP. */
	const u32 *constants;
	u32 constant_count;
};

/* Runs the prologue on the shader's constants. It uses @machine up. */
void program_find_uniforms(const struct shader *shader, struct machine *machine, u32 *uniforms);
/* One arithmetic operation, as any executor would do it. */
u32 program_evaluate(enum ir_op op, const u32 operands[IR_MAX_OPERANDS]);
/* Lists the instructions at the debug level. */
void program_log(const struct program *program, const char *title);

/* Readies a machine for any number of batches. */
typedef void shader_load_fn(const struct shader *shader, struct machine *machine);
/* Runs at least @lanes lanes. Those past them hold anything, and harm nothing. */
typedef void shader_run_fn(const struct shader *shader, struct machine *machine, u32 lanes);

shader_load_fn ISA_VARIANTS(shader_load);
shader_run_fn ISA_VARIANTS(shader_run);

#endif
