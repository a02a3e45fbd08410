/* SPDX-License-Identifier: MIT */
/*
 * Random shaders, and a plain interpreter of them. They compute in r0 to r3 and
 * leave their result in r0. They use only what rounds alike everywhere.
 */
#ifndef TESTS_SHADER_SM1_PROGRAM_H
#define TESTS_SHADER_SM1_PROGRAM_H

#include <stdbool.h>
#include <stdio.h>

#include "random.h"

#define PROGRAM_FLOATS 24
#define PROGRAM_SWITCHES 4
#define PROGRAM_VERSIONS 8

/* clang-format off */
enum operation {
	MOV, ADD, SUB, MUL, MAD, DP3, DP4, LRP, CMP, CND, MIN, MAX, FRC, RSQ, M3X3, SLT, SGE, DST,
	ABS, CRS, NRM, DP2ADD, SETP, MOVA, IF, IFC, IFP, REP, LOOP, BREAKC, CALLNZ, OPERATIONS,
};
enum modifier { PLAIN, MAGNITUDE, BIAS, BX2, X2, MODIFIERS };
enum comparison { GT, EQ, GE, LT, NE, LE, COMPARISONS };
enum index { DIRECT, BY_ADDRESS, BY_COUNTER };
enum predicate { ALWAYS, IF_SET, IF_CLEAR, PREDICATES };
/* clang-format on */

struct source {
	bool constant, negated;
	int number;
	int swizzle[4];
	enum modifier modifier;
	enum index index;
};

struct statement {
	enum operation operation;
	/* The result's register, or the boolean, integer or component of p0 that steers. */
	int number;
	int mask;
	/* The result is multiplied by two to this power. */
	int shift;
	bool saturates;
	enum predicate predicate;
	enum comparison comparison;
	struct source sources[3];
	/* What a branch, loop or call runs, and what a branch runs otherwise. */
	const struct statement *inner, *otherwise, *next;
};

struct program {
	const char *version;
	const struct statement *first;
	float floats[PROGRAM_FLOATS][4];
	int integers[PROGRAM_SWITCHES][4];
	int booleans[PROGRAM_SWITCHES];
};

/* MOVA takes the fraction of its source, times this. */
#define ADDRESS_RANGE 8

/* The seed also picks the version. The result lasts until the next call. */
const struct program *random_program(uint64_t seed);
/* The main function's statements, "ret;" unless nothing is called, and the subroutines. */
void print_program(FILE *stream, const struct program *program);
void interpret_program(const struct program *program, float registers[4][4]);

static inline bool is_first_pixel_version(const struct program *program)
{
	return program->version[0] == 'p' && program->version[3] == '1';
}

#endif
