// SPDX-License-Identifier: MIT
/* Words, numbers and operands. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parser.h"

#define EXTENDED (1U << 31)

enum {
	ONE_COMPONENT = 1,
	MASKED = 2,
	SWIZZLED = 2 | 1 << 2,
	SELECTED = 2 | 2 << 2
};
enum {
	INDEX_IMMEDIATE,
	INDEX_RELATIVE = 2,
	INDEX_BOTH
};

void syntax_error(const struct parser *p, const char *expected)
{
	fprintf(stderr, "Cannot assemble \"%.*s\": expected %s at \"%.*s\"\n",
		(int)strcspn(p->statement, ";\n"), p->statement, expected,
		(int)strcspn(p->next, ";\n"), p->next);
	exit(EXIT_FAILURE);
}

static void skip_blanks(struct parser *p)
{
	p->next += strspn(p->next, " \t\r");
	if (!strncmp(p->next, "//", 2))
		p->next += strcspn(p->next, "\n");
}

bool take(struct parser *p, const char *text)
{
	skip_blanks(p);
	if (strncasecmp(p->next, text, strlen(text)) != 0)
		return false;
	p->next += strlen(text);
	return true;
}

void expect(struct parser *p, const char *text)
{
	if (!take(p, text))
		syntax_error(p, text);
}

bool at_end_of_statement(struct parser *p)
{
	skip_blanks(p);
	return strchr(";\n", *p->next);
}

int take_name(struct parser *p, const char *const *names, size_t count)
{
	size_t longest = 0;
	int found = -1;

	skip_blanks(p);
	for (size_t i = 0; i < count; i++) {
		size_t length;

		if (!names[i] || (*names[i] | ' ') != (*p->next | ' '))
			continue;
		length = strlen(names[i]);
		if (length > longest && !strncasecmp(p->next, names[i], length) &&
		    !isalpha(p->next[length])) {
			longest = length;
			found = (int)i;
		}
	}
	p->next += longest;
	return found;
}

uint32_t expect_name(struct parser *p, const char *const *names, size_t count)
{
	int found = take_name(p, names, count);

	if (found < 0)
		syntax_error(p, "a known name");
	return found;
}

uint32_t parse_number(struct parser *p)
{
	char *integer_end, *real_end;
	uint32_t bits = strtoll(p->next, &integer_end, 0);
	float real = strtof(p->next, &real_end);

	if (real_end == p->next)
		syntax_error(p, "a number");
	if (real_end > integer_end)
		memcpy(&bits, &real, sizeof(bits));
	p->next = real_end;
	return bits;
}

uint32_t *emit(struct parser *p, uint32_t token)
{
	append_word(&p->shader.code, token);
	return &p->shader.code.words[p->shader.code.size / 4 - 1];
}

void end_instruction(struct parser *p, uint32_t *first)
{
	*first |= (uint32_t)(&p->shader.code.words[p->shader.code.size / 4] - first) << 24;
}

static int take_component(struct parser *p)
{
	static const char letters[] = "xyzw";
	const char *found = *p->next ? strchr(letters, *p->next) : NULL;

	if (!found)
		return -1;
	p->next++;
	return (int)(found - letters);
}

uint32_t parse_mask(struct parser *p)
{
	uint32_t mask = 0;

	for (int component; (component = take_component(p)) >= 0;)
		mask |= 1 << component;
	return mask;
}

static uint32_t parse_swizzle(struct parser *p)
{
	uint32_t swizzle = 0, letters = 0, last = 0;

	for (int i = 0; i < 4; i++) {
		int component = take_component(p);

		if (component >= 0) {
			last = component;
			letters++;
		}
		swizzle |= last << 2 * i;
	}
	if (!letters)
		syntax_error(p, "a swizzle");
	return letters == 1 ? SELECTED | last << 4 : SWIZZLED | swizzle << 4;
}

static uint32_t parse_components(struct parser *p, enum register_type type, enum role role)
{
	if (take(p, "."))
		return role == SOURCE ? parse_swizzle(p) : MASKED | parse_mask(p) << 4;
	switch (type) {
	case REGISTER_SAMPLER:
	case REGISTER_LABEL:
	case REGISTER_NULL:
		return 0;
	case REGISTER_RESOURCE:
	case REGISTER_UNORDERED:
		if (role == DECLARED)
			return 0;
		break;
	case REGISTER_MASK:
	case REGISTER_PRIMITIVE:
		return role == DECLARED ? 0 : ONE_COMPONENT;
	case REGISTER_DEPTH:
	case REGISTER_DEPTH_GE:
	case REGISTER_DEPTH_LE:
	case REGISTER_COVERAGE:
	case REGISTER_STENCIL:
		return ONE_COMPONENT;
	default:
		break;
	}
	return role == SOURCE ? SWIZZLED | 0xe4 << 4 : MASKED | 15 << 4;
}

static uint32_t parse_literal(struct parser *p)
{
	int count = 0;

	do {
		emit(p, parse_number(p));
		count++;
	} while (take(p, ","));
	if (count != 1 && count != 4)
		syntax_error(p, "one or four numbers");
	expect(p, ")");
	return REGISTER_LITERAL << 12 | (count == 1 ? ONE_COMPONENT : MASKED);
}

/* "3", "r0.x" or "r0.x + 3". The number's token comes first, and fxc leaves out a zero. */
static uint32_t parse_index(struct parser *p)
{
	struct bytecode *code = &p->shader.code;
	uint32_t *offset = emit(p, 0);

	skip_blanks(p);
	if (!isalpha(*p->next)) {
		*offset = parse_number(p);
		return INDEX_IMMEDIATE;
	}
	parse_operand(p, SOURCE);
	if (take(p, "+"))
		*offset = parse_number(p);
	if (*offset)
		return INDEX_BOTH;
	code->size -= 4;
	memmove(offset, offset + 1, code->size - 4 * (offset - code->words));
	return INDEX_RELATIVE;
}

static struct operand parse_register(struct parser *p, enum role role, uint32_t *token)
{
	static const char *const names[] = {
		[REGISTER_TEMP] = "r",
		[REGISTER_INPUT] = "v",
		[REGISTER_OUTPUT] = "o",
		[REGISTER_ARRAY] = "x",
		[REGISTER_SAMPLER] = "s",
		[REGISTER_RESOURCE] = "t",
		[REGISTER_CONSTANT] = "cb",
		[REGISTER_TABLE] = "icb",
		[REGISTER_LABEL] = "l",
		[REGISTER_PRIMITIVE] = "vPrim",
		[REGISTER_DEPTH] = "oDepth",
		[REGISTER_NULL] = "null",
		[REGISTER_RASTERIZER] = "rasterizer",
		[REGISTER_MASK] = "oMask",
		[REGISTER_UNORDERED] = "u",
		[REGISTER_COVERAGE] = "vCoverage",
		[REGISTER_DEPTH_GE] = "oDepthGE",
		[REGISTER_DEPTH_LE] = "oDepthLE",
		[REGISTER_STENCIL] = "oStencilRef",
	};
	struct operand operand = { EXPECT_NAME(p, names) };
	uint32_t indices = 0;
	char *end;

	if (isdigit(*p->next)) {
		operand.number = *emit(p, strtoul(p->next, &end, 10));
		p->next = end;
		indices++;
	}
	for (; take(p, "["); indices++) {
		*token |= parse_index(p) << (22 + 3 * indices);
		expect(p, "]");
	}
	*token |= parse_components(p, operand.type, role) | operand.type << 12 | indices << 20;
	operand.mask = *token >> 4 & 15;
	if (operand.type == REGISTER_TEMP && operand.number >= p->temps)
		p->temps = operand.number + 1;
	return operand;
}

struct operand parse_operand(struct parser *p, enum role role)
{
	struct operand operand = { REGISTER_LITERAL };
	bool negated = take(p, "-"), absolute = take(p, "|");
	uint32_t *token = emit(p, negated || absolute ? EXTENDED : 0);

	if (*token)
		emit(p, 1 | negated << 6 | absolute << 7);
	if (take(p, "l("))
		*token |= parse_literal(p);
	else
		operand = parse_register(p, role, token);
	if (absolute)
		expect(p, "|");
	return operand;
}

uint32_t parse_dimension(struct parser *p)
{
	static const char *const names[] = {
		[1] = "buffer",	    "texture1d",	"texture2d",	  "texture2dms",
		"texture3d",	    "texturecube",	"texture1darray", "texture2darray",
		"texture2dmsarray", "texturecubearray", "raw_buffer",	  "structured_buffer",
	};

	return EXPECT_NAME(p, names);
}

/* "(float,float,float,float)", or "(float)" for short. */
uint32_t parse_return_types(struct parser *p)
{
	static const char *const names[] = { [1] = "unorm", "snorm", "sint",  "uint",
					     "float",	    "mixed", "double" };
	uint32_t types = 0, type = 0;

	expect(p, "(");
	for (int i = 0; i < 4; i++) {
		if (!i || take(p, ","))
			type = EXPECT_NAME(p, names);
		types |= type << 4 * i;
	}
	expect(p, ")");
	return types;
}
