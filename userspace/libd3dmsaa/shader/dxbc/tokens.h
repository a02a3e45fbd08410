/* SPDX-License-Identifier: MIT */
/* One instruction at a time, taken apart. Which registers exist is not checked here. */
#ifndef SHADER_DXBC_TOKENS_H
#define SHADER_DXBC_TOKENS_H

#include "dxbc.h"
#include "opcodes.h"
#include "util/log.h"

#define MAX_OPERANDS 6
#define MAX_INDICES 2
/* An index may be in an indexable temporary, whose own index is in a register. */
#define MAX_INDEX_DEPTH 3
#define MAX_RELATIVES (2 * MAX_OPERANDS)
/* The version and the length come first. */
#define FIRST_TOKEN 2

#define bad_shader(...) refuse(-EINVAL, __VA_ARGS__)
#define TOKEN_FIELD(token, first, bits) ((token) >> (first) & ((1U << (bits)) - 1))

enum register_file {
	FILE_TEMP = 0,
	FILE_INPUT = 1,
	FILE_OUTPUT = 2,
	FILE_ARRAY = 3,
	FILE_LITERAL = 4,
	FILE_SAMPLER = 6,
	FILE_RESOURCE = 7,
	FILE_CONSTANTS = 8,
	FILE_IMMEDIATES = 9,
	FILE_LABEL = 10,
	FILE_PRIMITIVE = 11,
	FILE_DEPTH = 12,
	FILE_NULL = 13,
	FILE_RASTERIZER = 14,
	FILE_MASK = 15,
	FILE_COVERAGE = 35,
	FILE_DEPTH_AT_LEAST = 38,
	FILE_DEPTH_AT_MOST = 39,
};

enum dimension {
	DIMENSION_BUFFER = 1,
	DIMENSION_1D,
	DIMENSION_2D,
	DIMENSION_2DMS,
	DIMENSION_3D,
	DIMENSION_CUBE,
	DIMENSION_1D_ARRAY,
	DIMENSION_2D_ARRAY,
	DIMENSION_2DMS_ARRAY,
	DIMENSION_CUBE_ARRAY,
	DIMENSION_RAW,
	DIMENSION_STRUCTURED,
};

enum interpolation {
	INTERPOLATE_CONSTANT = 1,
	INTERPOLATE_CENTRE,
	INTERPOLATE_CENTROID,
	INTERPOLATE_LINEAR,
	INTERPOLATE_LINEAR_CENTROID,
	INTERPOLATE_SAMPLE,
	INTERPOLATE_LINEAR_SAMPLE,
};

#define MODIFIER_NEGATE 0x1
#define MODIFIER_ABSOLUTE 0x2

struct dxbc_index {
	u32 offset;
	/* NULL, or what is added to it. */
	const struct dxbc_operand *relative;
};

struct dxbc_operand {
	enum register_file file;
	u8 mask;
	u8 swizzle[4];
	u8 modifiers;
	struct dxbc_index indices[MAX_INDICES];
	u32 literal[4];
};

/* It points into itself. */
struct dxbc_instruction {
	enum opcode opcode;
	const struct opcode_info *info;
	/* The first, with the bits that only some instructions have. */
	u32 token;
	s8 offsets[3];
	/* The destinations come first. */
	struct dxbc_operand operands[MAX_OPERANDS];
	const struct dxbc_operand *sources;
	/* What follows them. */
	const u32 *words;
	u32 word_count;
	u32 relative_count;
	struct dxbc_operand relatives[MAX_RELATIVES];
};

static inline u32 outputs_of(const struct dxbc *shader)
{
	return shader->stage == DXBC_PIXEL ? MAX_TARGETS : DXBC_REGISTERS;
}

static inline bool is_depth(enum register_file file)
{
	return file == FILE_DEPTH || file == FILE_DEPTH_AT_LEAST || file == FILE_DEPTH_AT_MOST;
}

static inline bool is_linear(enum interpolation mode)
{
	return mode == INTERPOLATE_LINEAR || mode == INTERPOLATE_LINEAR_CENTROID ||
	       mode == INTERPOLATE_LINEAR_SAMPLE;
}

static inline enum pixel_site site_of(enum interpolation mode)
{
	if (mode >= INTERPOLATE_SAMPLE)
		return SITE_SAMPLE;
	return mode == INTERPOLATE_CENTROID || mode == INTERPOLATE_LINEAR_CENTROID ? SITE_CENTROID :
										     SITE_CENTRE;
}

/* Moves @position, which is before the end of the tokens, to the next instruction. */
int dxbc_decode(const struct dxbc *shader, u32 *position, struct dxbc_instruction *instruction);
/* Reads all declarations and labels into @shader. */
int dxbc_declare(struct dxbc *shader);

#endif
