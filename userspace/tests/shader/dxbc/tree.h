/* SPDX-License-Identifier: MIT */
/* A program of integer instructions and flow control, to print as a shader or to interpret. */
#ifndef TESTS_SHADER_DXBC_TREE_H
#define TESTS_SHADER_DXBC_TREE_H

#include <stdio.h>

#include "integers.h"

#define FUNCTIONS 4
#define TEMPS 28
/* Of x0 and of cb0. */
#define ELEMENTS 6
#define TREE_DECLARATIONS "dcl_constantbuffer cb0[6], dynamicIndexed; dcl_indexableTemp x0[6], 4"

enum file {
	TEMP,
	ARRAY,
	CONSTANT,
	OUTPUT,
	LITERAL
};

struct operand {
	enum file file;
	/* The register, or the value of a literal. */
	uint32_t number;
	/* If not 0, the temporary whose y is added to the number. */
	int index;
	uint8_t swizzle[4], mask;
	bool negated;
};

enum kind {
	OPERATION,
	IF,
	LOOP,
	SWITCH,
	CASE,
	BREAK,
	CONTINUE,
	RETURN,
	SUBROUTINE,
	DISCARD
};

struct statement {
	const struct integer_instruction *instruction;
	enum kind kind;
	/* Flow control tests the first component of sources[0]. */
	struct operand destination, sources[4];
	enum {
		ALWAYS,
		IF_ZERO,
		IF_NONZERO
	} test;
	/* The function to call, or the value of a case: -1 for the default. */
	int number;
	/* The body of a switch lists its cases, and each of those has a body or falls through. */
	struct statement *body, *otherwise, *next;
};

struct tree {
	/* The first is main. */
	struct statement *functions[FUNCTIONS];
	uint32_t constants[ELEMENTS][4];
};

struct machine {
	uint32_t temps[TEMPS][4], array[ELEMENTS][4], output[4];
	bool discarded;
};

/* It lasts until the next call. Every loop in it ends. */
const struct tree *random_tree(uint64_t seed, bool may_discard);
void print_tree(FILE *text, const struct tree *tree);
void interpret(const struct tree *tree, struct machine *machine);

#endif
