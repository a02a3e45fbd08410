// SPDX-License-Identifier: MIT
#include <string.h>

#include "tree.h"

enum outcome {
	GO_ON,
	BROKE,
	CONTINUED,
	RETURNED
};

static void name_operand(char *name, size_t size, const struct operand *operand, int components)
{
	static const char *const files[] = { [ARRAY] = "x0", [CONSTANT] = "cb0" };
	const char *sign = operand->negated ? "-" : "";
	char letters[5] = "";

	for (int i = 0, length = 0; i < 4; i++)
		if (components ? i < components : operand->mask >> i & 1)
			letters[length++] = "xyzw"[components ? operand->swizzle[i] : i];
	if (operand->file == LITERAL)
		snprintf(name, size, "%sl(%#x)", sign, operand->number);
	else if (operand->file == TEMP || operand->file == OUTPUT)
		snprintf(name, size, "%s%c%u.%s", sign, operand->file == TEMP ? 'r' : 'o',
			 operand->number, letters);
	else if (operand->index)
		snprintf(name, size, "%s%s[r%d.y + %u].%s", sign, files[operand->file],
			 operand->index, operand->number, letters);
	else
		snprintf(name, size, "%s%s[%u].%s", sign, files[operand->file], operand->number,
			 letters);
}

static void print_operation(FILE *text, const struct statement *s)
{
	char name[48];

	name_operand(name, sizeof(name), &s->destination, 0);
	fprintf(text, s->instruction->format, name);
	for (int i = 0; i < s->instruction->sources; i++) {
		name_operand(name, sizeof(name), &s->sources[i], 4);
		fprintf(text, ", %s", name);
	}
}

static void print_flow(FILE *text, const struct statement *s)
{
	static const char *const names[] = {
		[IF] = "if",	       [LOOP] = "loop",		[SWITCH] = "switch",
		[BREAK] = "break",     [CONTINUE] = "continue", [RETURN] = "ret",
		[SUBROUTINE] = "call", [DISCARD] = "discard",
	};
	char condition[48];

	name_operand(condition, sizeof(condition), &s->sources[0], 1);
	fputs(names[s->kind], text);
	if (s->test != ALWAYS)
		fprintf(text, "%s_%sz", s->kind == IF || s->kind == DISCARD ? "" : "c",
			s->test == IF_ZERO ? "" : "n");
	if (s->test != ALWAYS || s->kind == SWITCH)
		fprintf(text, " %s", condition);
	if (s->kind == SUBROUTINE)
		fprintf(text, "%s l%d", s->test == ALWAYS ? "" : ",", s->number);
}

static void print_statements(FILE *text, const struct statement *first)
{
	for (const struct statement *s = first; s; s = s->next) {
		if (s->kind == OPERATION)
			print_operation(text, s);
		else if (s->kind == CASE)
			fprintf(text, s->number < 0 ? "default" : "case l(%d)", s->number);
		else
			print_flow(text, s);
		fputs("\n", text);
		print_statements(text, s->body);
		if (s->otherwise)
			fputs("else\n", text);
		print_statements(text, s->otherwise);
		if (s->kind == IF || s->kind == LOOP || s->kind == SWITCH)
			fputs(s->kind == IF   ? "endif\n" :
			      s->kind == LOOP ? "endloop\n" :
						"endswitch\n",
			      text);
	}
}

void print_tree(FILE *text, const struct tree *tree)
{
	for (int i = 0; i < FUNCTIONS; i++) {
		if (i)
			fprintf(text, "label l%d\n", i);
		print_statements(text, tree->functions[i]);
	}
}

static uint32_t element_of(const struct machine *m, const struct operand *operand)
{
	return operand->number + (operand->index ? m->temps[operand->index][1] : 0);
}

static uint32_t load(const struct tree *tree, const struct machine *m,
		     const struct operand *operand, int component)
{
	uint32_t element = element_of(m, operand), value = 0;

	component = operand->swizzle[component];
	if (operand->file == LITERAL)
		value = operand->number;
	else if (operand->file == TEMP)
		value = m->temps[element][component];
	else if (element < ELEMENTS)
		value = operand->file == ARRAY ? m->array[element][component] :
						 tree->constants[element][component];
	return operand->negated ? -value : value;
}

static void operate(const struct tree *tree, struct machine *m, const struct statement *s)
{
	const struct operand *to = &s->destination;
	uint32_t element = element_of(m, to), results[4], *place = m->output;

	for (int i = 0; i < 4; i++)
		results[i] = s->instruction->reference(load(tree, m, &s->sources[0], i),
						       load(tree, m, &s->sources[1], i),
						       load(tree, m, &s->sources[2], i),
						       load(tree, m, &s->sources[3], i));
	if (to->file == ARRAY && element >= ELEMENTS)
		return;
	if (to->file != OUTPUT)
		place = to->file == ARRAY ? m->array[element] : m->temps[element];
	for (int i = 0; i < 4; i++)
		if (to->mask >> i & 1)
			place[i] = results[i];
}

static const struct statement *chosen_case(const struct statement *cases, uint32_t value)
{
	const struct statement *chosen = NULL;

	for (const struct statement *s = cases; s; s = s->next)
		if (s->number < 0 ? !chosen : (uint32_t)s->number == value)
			chosen = s;
	while (chosen && !chosen->body)
		chosen = chosen->next;
	return chosen ? chosen->body : NULL;
}

static enum outcome run(const struct tree *tree, struct machine *m, const struct statement *first);

static enum outcome step(const struct tree *tree, struct machine *m, const struct statement *s)
{
	uint32_t value = load(tree, m, &s->sources[0], 0);
	enum outcome outcome;

	if (s->test == (value ? IF_ZERO : IF_NONZERO))
		return run(tree, m, s->otherwise);
	switch (s->kind) {
	case IF:
		return run(tree, m, s->body);
	case LOOP:
		do
			outcome = run(tree, m, s->body);
		while (outcome == GO_ON || outcome == CONTINUED);
		return outcome == BROKE ? GO_ON : outcome;
	case SWITCH:
		outcome = run(tree, m, chosen_case(s->body, value));
		return outcome == BROKE ? GO_ON : outcome;
	case BREAK:
		return BROKE;
	case CONTINUE:
		return CONTINUED;
	case RETURN:
		return RETURNED;
	case SUBROUTINE:
		run(tree, m, tree->functions[s->number]);
		return GO_ON;
	case DISCARD:
		m->discarded = true;
		return GO_ON;
	default:
		operate(tree, m, s);
		return GO_ON;
	}
}

static enum outcome run(const struct tree *tree, struct machine *m, const struct statement *first)
{
	enum outcome outcome = GO_ON;

	for (const struct statement *s = first; s && outcome == GO_ON; s = s->next)
		outcome = step(tree, m, s);
	return outcome;
}

void interpret(const struct tree *tree, struct machine *machine)
{
	run(tree, machine, tree->functions[0]);
}
