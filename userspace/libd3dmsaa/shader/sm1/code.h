/* SPDX-License-Identifier: MIT */
/* Decoded instructions. */
#ifndef SHADER_SM1_CODE_H
#define SHADER_SM1_CODE_H

#include "sm1.h"
#include "util/log.h"

#define SM1_MAX_SOURCES 4

#define bad_tokens(...) refuse(-EINVAL, __VA_ARGS__)

enum sm1_file {
	SM1_NOTHING,
	SM1_TEMP,
	SM1_INPUT,
	SM1_OUTPUT,
	SM1_FLOAT,
	SM1_INTEGER,
	SM1_BOOLEAN,
	SM1_ADDRESS,
	SM1_COUNTER,
	SM1_PREDICATE,
	SM1_SAMPLER,
	SM1_LABEL,
	SM1_POSITION,
	SM1_FACE,
};

/* Where the registers of the earlier versions are. */
enum {
	/* Up to ps_1_3, an instruction leaves its result in t0 and so on. */
	TEMP_TEXTURES = 8,
	INPUT_COLORS = 0,
	INPUT_TEXCOORDS = 2,
	OUTPUT_TEXCOORDS = 0,
	OUTPUT_COLORS = 8,
	/* In the order of D3DVS_RASTOUT_OFFSETS. */
	OUTPUT_POSITION = 10,
	OUTPUT_FOG,
	OUTPUT_POINT_SIZE,
	/* A pixel shader's colours come first. */
	OUTPUT_DEPTH = FIXED_TARGETS,
};

struct sm1_operand {
	u8 file;
	/* SM1_NOTHING, SM1_COUNTER, or SM1_ADDRESS with its component. */
	u8 relative;
	u8 relative_component;
	/* A source's D3DSPSM_* and swizzle, or a destination's D3DSPDM_* and mask; shifted down. */
	u8 modifier;
	u8 selection;
	/* The result is multiplied by two to this power. */
	s8 shift;
	/* It has one component, which takes the first that the mask has. */
	bool scalar;
	u16 number;
};

struct sm1_instruction {
	u16 opcode;
	/* A comparison, or how texld treats w. */
	u8 control;
	/* It runs together with the one before it. */
	bool paired;
	/* Any may be SM1_NOTHING. */
	struct sm1_operand result;
	struct sm1_operand predicate;
	struct sm1_operand sources[SM1_MAX_SOURCES];
};

enum sm1_class {
	SM1_UNKNOWN,
	SM1_DECLARES,
	SM1_COMPUTES,
	SM1_SAMPLES,
	SM1_STEERS,
};

struct sm1_opcode {
	const char *name;
	enum sm1_class class;
	u8 results;
	u8 sources;
	/* The first version of each stage that has it, or 0; and the last of pixel shaders. */
	u8 first_vertex;
	u8 first_pixel;
	u8 last_pixel;
};

/* NULL if the shader's version lacks it. */
const struct sm1_opcode *sm1_find_opcode(const struct sm1 *shader, u32 opcode);
/* How many components an instruction can write, whatever its mask says. */
u32 sm1_result_parts(u32 opcode);
u32 sm1_source_count(const struct sm1 *shader, u32 opcode);
/* Gives @operand the file and number of the register that @token names. */
int sm1_find_register(const struct sm1 *shader, DWORD token, struct sm1_operand *operand);
void sm1_declare_implied(struct sm1 *shader);
/* @words are those of a dcl or def, without its first and its register. */
int sm1_declare(struct sm1 *shader, const struct sm1_instruction *instruction, const DWORD *words);

#endif
