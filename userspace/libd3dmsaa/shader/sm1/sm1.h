/* SPDX-License-Identifier: MIT */
/**
 * DOC: Shader Model 1 to 3
 *
 * sm1_parse() decodes and checks the tokens once. Registers that only some
 * versions have become numbered inputs, outputs and temporaries with a semantic,
 * as in Shader Model 3, so one translation serves all. A shader is built again
 * for each fixed-function state and other stage that it meets.
 */
#ifndef SHADER_SM1_SM1_H
#define SHADER_SM1_SM1_H

#include "shader/fixed/fixed.h"

#define SM1_FLOATS 256
#define SM1_PIXEL_FLOATS 224
#define SM1_INTEGERS 16
#define SM1_BOOLEANS 16
#define SM1_TEMPS 32
#define SM1_PORTS 16
#define SM1_PIXEL_INPUTS 10
#define SM1_PIXEL_SAMPLERS 16
#define SM1_VERTEX_SAMPLERS 4
#define SM1_LABELS 2048

/* With comments. */
#define SM1_MAX_TOKENS (1 << 20)
#define SM1_MAX_INSTRUCTIONS 65536
/* Each counts at every call, again for each loop around it, and more if it indexes a port. */
#define SM1_MAX_TRANSLATED (1 << 17)
/* Of loop and rep, through calls too. */
#define SM1_MAX_LOOPS 8

/* Bank 0 is struct fixed_state. */
enum {
	SM1_CONSTANT_BANK = 1,
	SM1_DEFINITION_BANK,
	SM1_BANKS,
};

/* What the application sets for one stage. */
struct sm1_constants {
	float floats[SM1_FLOATS][4];
	s32 integers[SM1_INTEGERS][4];
	BOOL booleans[SM1_BOOLEANS];
};

/* What a shader defines for itself, and which of the words those are. */
struct sm1_definitions {
	struct sm1_constants values;
	struct sm1_constants defined;
};

/* A component of an input or output register. */
struct sm1_port {
	bool declared;
	bool centroid;
	u8 usage;
	u8 index;
};

struct sm1 {
	/* Unlike its address, no later shader has it. */
	u64 serial;
	bool pixel;
	/* 0x11 for 1.1, and so on. The extended profiles are 0x21. */
	u32 version;
	/* A copy, with the last. */
	DWORD *tokens;
	u32 token_count;

	struct sm1_instruction *instructions;
	u32 instruction_count;
	struct sm1_port inputs[4 * SM1_PORTS];
	struct sm1_port outputs[4 * SM1_PORTS];
	/* A bit for each sampler that is declared, and each output register that is written. */
	u32 samplers;
	u32 written;
	bool defines_floats;
	struct sm1_definitions definitions;
};

/* Returns 0, -ENOMEM, -EINVAL, or -E2BIG past a limit, and logs why. */
int sm1_parse(const DWORD *tokens, bool pixel, struct sm1 **result);
void sm1_free(struct sm1 *shader);
/* Returns the scalar of a vertex shader's outputs, or -1 if it writes no such thing. */
int sm1_find_output(const struct sm1 *shader, u32 usage, u32 index, u32 component);

#endif
