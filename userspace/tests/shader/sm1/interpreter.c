// SPDX-License-Identifier: MIT
/* The documents' formulas, for one vertex or pixel and one component at a time. */
#include <math.h>
#include <string.h>

#include "program.h"

struct machine {
	const struct program *program;
	float (*registers)[4];
	bool predicate[4];
	int address, counter;
};

static float times(float a, float b)
{
	return a == 0 || b == 0 ? 0 : a * b;
}

static float dot(const float *a, const float *b, int parts)
{
	float sum = 0;

	for (int i = 0; i < parts; i++)
		sum += times(a[i], b[i]);
	return sum;
}

/* It stays below 1, also where the difference would round to that. */
static float fraction(float value)
{
	float rest = value - floorf(value);

	return rest == 1 ? nextafterf(1, 0) : rest;
}

static bool holds(enum comparison comparison, float a, float b)
{
	const bool results[COMPARISONS] = { [GT] = a > b, [EQ] = a == b, [GE] = a >= b,
					    [LT] = a < b, [NE] = a != b, [LE] = a <= b };

	return results[comparison];
}

static float read_part(const struct machine *machine, const struct source *source, int part)
{
	const int offsets[] = { 0, machine->address, machine->counter };
	int number = source->number + offsets[source->index];
	float value = (source->constant ? machine->program->floats[number] :
					  machine->registers[number])[source->swizzle[part]];
	const float modified[MODIFIERS] = { value, fabsf(value), value - 0.5F, 2 * (value - 0.5F),
					    2 * value };

	return source->negated ? -modified[source->modifier] : modified[source->modifier];
}

static float compute(const struct machine *machine, const struct statement *statement,
		     float sources[3][4], int i)
{
	const float *a = sources[0], *b = sources[1], *c = sources[2];
	int j = (i + 1) % 3, k = (i + 2) % 3;

	/* clang-format off */
	switch (statement->operation) {
	case ADD:	return a[i] + b[i];
	case SUB:	return a[i] - b[i];
	case MUL:	return times(a[i], b[i]);
	case MAD:	return times(a[i], b[i]) + c[i];
	case DP3:	return dot(a, b, 3);
	case DP4:	return dot(a, b, 4);
	case LRP:	return times(a[i], b[i] - c[i]) + c[i];
	case CMP:	return a[i] >= 0 ? b[i] : c[i];
	case CND:	return a[i] > 0.5F ? b[i] : c[i];
	case MIN:	return fminf(a[i], b[i]);
	case MAX:	return fmaxf(a[i], b[i]);
	case FRC:	return fraction(a[i]);
	case RSQ:	return 1 / sqrtf(fabsf(a[i]));
	case M3X3:	return dot(a, machine->program->floats[statement->sources[1].number + i], 3);
	case SLT:	return a[i] < b[i] ? 1 : 0;
	case SGE:	return a[i] >= b[i] ? 1 : 0;
	case DST:	return (const float[]){ 1, times(a[1], b[1]), a[2], b[3] }[i];
	case ABS:	return fabsf(a[i]);
	case CRS:	return times(a[j], b[k]) - times(a[k], b[j]);
	case NRM:	return times(a[i], 1 / sqrtf(dot(a, a, 3)));
	case DP2ADD:	return dot(a, b, 2) + c[0];
	default:	return a[i];
	}
	/* clang-format on */
}

static void write_result(struct machine *machine, const struct statement *statement,
			 float sources[3][4])
{
	for (int i = 0; i < 4; i++) {
		float value = ldexpf(compute(machine, statement, sources, i), statement->shift);

		if ((statement->mask & 1 << i) &&
		    statement->predicate != (machine->predicate[i] ? IF_CLEAR : IF_SET))
			machine->registers[statement->number][i] =
				statement->saturates ? fminf(fmaxf(value, 0), 1) : value;
	}
}

static void set_address(struct machine *machine, float source)
{
	float value = fmaxf(fraction(source) * ADDRESS_RANGE, 0);

	machine->address = (int)(machine->program->version[3] == '1' ? floorf(value) :
								       rintf(value));
}

static bool run_block(struct machine *machine, const struct statement *statement);

static void run_loop(struct machine *machine, const struct statement *loop)
{
	const int *control = machine->program->integers[loop->number];
	int outer = machine->counter;

	for (int round = 0; round < control[0]; round++) {
		if (loop->operation == LOOP)
			machine->counter = control[1] + round * control[2];
		if (!run_block(machine, loop->inner))
			break;
	}
	machine->counter = outer;
}

/* These two return false at a break. */
static bool run_statement(struct machine *machine, const struct statement *statement)
{
	float sources[3][4];
	bool taken;

	for (int i = 0; i < 12; i++)
		sources[i / 4][i % 4] = read_part(machine, &statement->sources[i / 4], i % 4);
	taken = holds(statement->comparison, sources[0][0], sources[1][0]);
	switch (statement->operation) {
	case SETP:
		for (int i = 0; i < 4; i++)
			machine->predicate[i] = holds(statement->comparison, sources[0][i],
						      sources[1][i]);
		return true;
	case MOVA:
		set_address(machine, sources[0][0]);
		return true;
	case REP:
	case LOOP:
		run_loop(machine, statement);
		return true;
	case BREAKC:
		return !taken;
	case IF:
	case CALLNZ:
		taken = machine->program->booleans[statement->number];
		break;
	case IFP:
		taken = machine->predicate[statement->number];
		break;
	case IFC:
		break;
	default:
		write_result(machine, statement, sources);
		return true;
	}
	return run_block(machine, taken ? statement->inner : statement->otherwise);
}

static bool run_block(struct machine *machine, const struct statement *statement)
{
	while (statement && run_statement(machine, statement))
		statement = statement->next;
	return !statement;
}

void interpret_program(const struct program *program, float registers[4][4])
{
	run_block(&(struct machine){ program, registers }, program->first);
}
