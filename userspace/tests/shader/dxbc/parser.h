/* SPDX-License-Identifier: MIT */
/* What the parts of the assembler share. */
#ifndef TESTS_SHADER_DXBC_PARSER_H
#define TESTS_SHADER_DXBC_PARSER_H

#include "container.h"
#include "random.h"

struct parser {
	const char *statement, *next;
	struct shader shader;
	bool is_pixel, declares_temps;
	uint32_t temps;
};

enum role {
	SOURCE,
	DESTINATION,
	DECLARED
};

enum register_type {
	REGISTER_TEMP,
	REGISTER_INPUT,
	REGISTER_OUTPUT,
	REGISTER_ARRAY,
	REGISTER_LITERAL,
	REGISTER_SAMPLER = 6,
	REGISTER_RESOURCE,
	REGISTER_CONSTANT,
	REGISTER_TABLE,
	REGISTER_LABEL,
	REGISTER_PRIMITIVE,
	REGISTER_DEPTH,
	REGISTER_NULL,
	REGISTER_RASTERIZER,
	REGISTER_MASK,
	REGISTER_UNORDERED = 30,
	REGISTER_COVERAGE = 35,
	REGISTER_DEPTH_GE = 38,
	REGISTER_DEPTH_LE,
	REGISTER_STENCIL = 41,
};

struct operand {
	enum register_type type;
	uint32_t number, mask;
};

_Noreturn void syntax_error(const struct parser *p, const char *expected);
/* These skip blanks first, and ignore case. */
bool take(struct parser *p, const char *text);
void expect(struct parser *p, const char *text);
bool at_end_of_statement(struct parser *p);
/* The index of the longest of @names that comes next, or -1. Entries may be NULL. */
int take_name(struct parser *p, const char *const *names, size_t count);
#define TAKE_NAME(p, names) take_name(p, names, COUNT(names))
uint32_t expect_name(struct parser *p, const char *const *names, size_t count);
#define EXPECT_NAME(p, names) expect_name(p, names, COUNT(names))
uint32_t parse_number(struct parser *p);
uint32_t parse_mask(struct parser *p);

/* Returns the token, for bits that are known only later. */
uint32_t *emit(struct parser *p, uint32_t token);
struct operand parse_operand(struct parser *p, enum role role);
uint32_t parse_dimension(struct parser *p);
uint32_t parse_return_types(struct parser *p);
/* These return whether the statement was theirs. */
bool parse_declaration(struct parser *p);
bool parse_unused_element(struct parser *p);
/* Puts the length into an instruction's first token. */
void end_instruction(struct parser *p, uint32_t *first);

#endif
