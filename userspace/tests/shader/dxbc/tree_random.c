// SPDX-License-Identifier: MIT
/* r0 to r4 hold data, r5.x conditions and r5.y indices. Each loop counts in its own register. */
#include <stdlib.h>

#include "random.h"
#include "tree.h"

#define DATA_TEMPS 5
#define SCRATCH 5
#define FIRST_COUNTER 8
#define MAX_DEPTH 5

enum {
	X = 1,
	Y = 2,
	XYZW = 15
};

/* Where the next statement goes, and what may stand there. */
struct place {
	struct statement **link;
	int function, depth;
	bool in_loop, may_break;
};

static struct statement pool[2048];
static size_t used;
static uint64_t seed;
static bool discards;
/* Compound statements that the function may still get. */
static int budget;

static int below(int limit)
{
	return random_below(&seed, limit);
}

static struct statement *add(struct place *place, enum kind kind)
{
	struct statement *s = &pool[used++];

	if (used == COUNT(pool))
		abort();
	*s = (struct statement){ .kind = kind };
	*place->link = s;
	place->link = &s->next;
	return s;
}

static struct operand reg(enum file file, uint32_t number, uint8_t mask)
{
	return (struct operand){ file, number, 0, { 0, 1, 2, 3 }, mask };
}

static struct operand scalar(uint32_t temp, uint8_t component)
{
	return (struct operand){ TEMP, temp, 0, { component, component, component, component } };
}

static struct operand literal(uint32_t value)
{
	return reg(LITERAL, value, 0);
}

static struct statement *compute(struct place *place, const char *format, struct operand to,
				 struct operand a, struct operand b)
{
	struct statement *s = add(place, OPERATION);

	s->instruction = integer_instruction(format);
	s->destination = to;
	s->sources[0] = a;
	s->sources[1] = b;
	return s;
}

static struct operand random_operand(bool is_source)
{
	static const enum file files[] = { TEMP, TEMP, TEMP, TEMP, ARRAY, CONSTANT, LITERAL };
	struct operand operand = { files[below(is_source ? COUNT(files) : 5)] };

	operand.number = below(operand.file == TEMP ? DATA_TEMPS : ELEMENTS);
	if (operand.file == LITERAL && below(2))
		operand.number = random_next(&seed);
	if ((operand.file == ARRAY || operand.file == CONSTANT) && below(2))
		operand.index = SCRATCH;
	for (int i = 0; i < 4; i++)
		operand.swizzle[i] = below(4);
	operand.mask = 1 + below(15);
	return operand;
}

static void add_operation(struct place *place)
{
	struct statement *s;

	if (!below(4))
		compute(place, "and %s", reg(TEMP, SCRATCH, Y), random_operand(true), literal(3));
	s = add(place, OPERATION);
	/* Most instructions lose information, so half are ones that do not. */
	s->instruction = below(2) ? &integer_instructions[below((int)integer_instruction_count)] :
				    integer_instruction(below(3) ? "iadd %s" : "mov %s");
	s->destination = random_operand(false);
	for (int i = 0; i < s->instruction->sources; i++) {
		s->sources[i] = random_operand(true);
		s->sources[i].negated = s->instruction->is_signed && !below(4);
	}
}

/* Adds a statement that tests the given bits of something. */
static struct statement *add_tested(struct place *place, enum kind kind, uint32_t bits)
{
	struct statement *s;

	compute(place, "and %s", reg(TEMP, SCRATCH, X), random_operand(true), literal(bits));
	s = add(place, kind);
	s->sources[0] = scalar(SCRATCH, 0);
	if (kind != SWITCH)
		s->test = bits == 1 && below(2) ? IF_NONZERO : IF_ZERO;
	return s;
}

static void add_jump(struct place *place, bool is_conditional)
{
	enum kind kind = place->in_loop && !below(3) ? CONTINUE : BREAK;

	if (!place->may_break || !below(5)) {
		kind = RETURN;
		compute(place, "xor %s", reg(OUTPUT, 0, 1 + below(15)), reg(TEMP, 4, 0),
			random_operand(true));
	}
	if (is_conditional)
		add_tested(place, kind, kind == RETURN ? 7 : 1);
	else
		add(place, kind);
}

static void add_block(struct place *place);

static struct place inside(const struct place *outer, struct statement **link)
{
	struct place place = *outer;

	place.link = link;
	place.depth++;
	return place;
}

static void add_if(struct place *place)
{
	struct statement *s = add_tested(place, IF, 1);

	for (int side = 0, sides = 1 + below(2); side < sides; side++) {
		struct place inner = inside(place, side ? &s->otherwise : &s->body);

		add_block(&inner);
		if (!below(place->may_break ? 3 : 12))
			add_jump(&inner, false);
	}
}

static void add_loop(struct place *place)
{
	uint32_t counter = FIRST_COUNTER + place->function * MAX_DEPTH + place->depth;
	struct statement *leave;
	struct place inner;

	compute(place, "and %s", reg(TEMP, counter, X), random_operand(true), literal(3));
	inner = inside(place, &add(place, LOOP)->body);
	inner.in_loop = inner.may_break = true;
	leave = add(&inner, BREAK);
	leave->test = IF_ZERO;
	leave->sources[0] = scalar(counter, 0);
	compute(&inner, "iadd %s", reg(TEMP, counter, X), scalar(counter, 0), literal(-1));
	add_block(&inner);
	compute(place, "iadd %s", reg(TEMP, 4, XYZW), reg(TEMP, 4, 0), scalar(counter, 0));
}

static void add_switch(struct place *place)
{
	struct place cases = inside(place, &add_tested(place, SWITCH, 3)->body);

	for (int left = 1 + below(4), value = below(5); left--; value += 2) {
		struct statement *s = add(&cases, CASE);
		struct place inner = inside(place, &s->body);

		s->number = value % 5 - 1;
		if (left && !below(4))
			continue;
		inner.may_break = true;
		add_block(&inner);
		add_jump(&inner, false);
	}
}

static void add_call(struct place *place)
{
	struct statement *s = below(2) ? add(place, SUBROUTINE) : add_tested(place, SUBROUTINE, 1);

	s->number = place->function + 1 + below(FUNCTIONS - 1 - place->function);
}

static void add_statement(struct place *place)
{
	static void (*const compounds[])(struct place *) = { add_if, add_if, add_loop, add_loop,
							     add_switch };
	int choice = below(32);

	if (choice < 14 && place->depth < MAX_DEPTH && budget-- > 0)
		compounds[below(COUNT(compounds))](place);
	else if (choice >= 14 && choice < 16 && place->function < FUNCTIONS - 1)
		add_call(place);
	else if (choice >= 16 && choice < (place->may_break ? 21 : 17))
		add_jump(place, true);
	else if (choice == 21 && discards && !below(4))
		add_tested(place, DISCARD, 7);
	else
		add_operation(place);
}

/* r4 keeps a trace of the path that was taken. */
static void mix(struct place *place, struct operand value)
{
	compute(place, "imad %s", reg(TEMP, 4, XYZW), reg(TEMP, 4, 0), literal(31))->sources[2] =
		value;
}

static void add_block(struct place *place)
{
	for (int left = (place->depth ? 1 : 3) + below(3); left--;)
		add_statement(place);
	if (below(2))
		mix(place, literal(below(1000)));
}

static void add_main(struct place *place)
{
	compute(place, "mov %s", reg(OUTPUT, 0, XYZW), literal(1), literal(0));
	compute(place, "mov %s", reg(TEMP, SCRATCH, XYZW), literal(0), literal(0));
	for (int i = 0; i < ELEMENTS; i++)
		compute(place, "iadd %s", reg(ARRAY, i, XYZW),
			reg(i % 2 ? TEMP : CONSTANT, i % 4, 0), literal(i));
	add_block(place);
	for (int i = 0; i < 4 + ELEMENTS; i++)
		mix(place, i < 4 ? reg(TEMP, i, 0) : reg(ARRAY, i - 4, 0));
	compute(place, "mov %s", reg(OUTPUT, 0, XYZW), reg(TEMP, 4, 0), literal(0));
}

const struct tree *random_tree(uint64_t first_seed, bool may_discard)
{
	static struct tree tree;

	seed = first_seed;
	discards = may_discard;
	used = 0;
	for (int i = 0; i < 4 * ELEMENTS; i++)
		tree.constants[i / 4][i % 4] = random_next(&seed);
	for (int i = 0; i < FUNCTIONS; i++) {
		struct place place = { &tree.functions[i], i };

		budget = i ? 2 : 10;
		(i ? add_block : add_main)(&place);
		add(&place, RETURN);
	}
	return &tree;
}
