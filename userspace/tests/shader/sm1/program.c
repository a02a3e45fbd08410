// SPDX-License-Identifier: MIT
#include <string.h>

#include "program.h"

#define MAX_STATEMENTS 160
#define MAX_DEPTH 3
/* These constants are not random. ps_1_4 has only the first two. */
#define EIGHTH 6
#define HALF 7
#define RANGE 23

/* clang-format off */
enum {
	VS_1_1 = 1, VS_2_0 = 2, VS_2_X = 4, VS_3_0 = 8, PS_1_4 = 16, PS_2_0 = 32, PS_2_X = 64, PS_3_0 = 128,
	VS = 15, PS = 240, ANY = VS | PS, WIDE = ANY & ~PS_1_4, FROM_2 = WIDE & ~VS_1_1,
	THIRD = VS_3_0 | PS_3_0, DYNAMIC = THIRD | VS_2_X | PS_2_X, STATIC = DYNAMIC | VS_2_0,
};

static const char *const versions[PROGRAM_VERSIONS] = {
	"vs_1_1", "vs_2_0", "vs_2_x", "vs_3_0", "ps_1_4", "ps_2_0", "ps_2_x", "ps_3_0",
};

static const struct {
	const char *name;
	int sources;
	int versions;
} operations[OPERATIONS] = {
	{ "mov", 1, ANY }, { "add", 2, ANY }, { "sub", 2, ANY }, { "mul", 2, ANY },
	{ "mad", 3, ANY }, { "dp3", 2, ANY }, { "dp4", 2, ANY }, { "lrp", 3, ANY & ~VS_1_1 },
	{ "cmp", 3, PS }, { "cnd", 3, PS_1_4 }, { "min", 2, WIDE }, { "max", 2, WIDE },
	{ "frc", 1, FROM_2 }, { "rsq", 1, WIDE }, { "m3x3", 2, WIDE }, { "slt", 2, VS },
	{ "sge", 2, VS }, { "dst", 2, VS }, { "abs", 1, FROM_2 }, { "crs", 2, FROM_2 },
	{ "nrm", 1, FROM_2 }, { "dp2add", 3, PS & FROM_2 }, { "setp", 2, DYNAMIC },
	{ "mova", 1, VS }, { "if", 0, STATIC }, { "if", 2, DYNAMIC }, { "if", 0, DYNAMIC },
	{ "rep", 0, STATIC }, { "loop", 0, (VS & STATIC) | PS_3_0 }, { "break", 2, DYNAMIC },
	{ "callnz", 0, STATIC },
};
/* clang-format on */

/* What is around a statement. */
struct place {
	int depth;
	bool in_loop, has_counter;
};

static struct statement statements[MAX_STATEMENTS];
static int statement_count, version;
static uint64_t state;

static int below(int limit)
{
	return random_below(&state, limit);
}

static struct source plain_source(bool constant, int number)
{
	return (struct source){ constant, false, number, { 0, 1, 2, 3 } };
}

static struct source random_source(struct place place, bool scalar)
{
	bool constant = !below(3), replicates = scalar || (version & (PS_1_4 | PS_2_0));
	struct source source = plain_source(constant, below(constant ? 8 : 4));

	source.negated = !below(3);
	if (scalar || below(2)) {
		for (int i = 0; i < 4; i++)
			source.swizzle[i] = i && replicates ? source.swizzle[0] : below(4);
	}
	if (version & THIRD)
		source.modifier = below(4) ? PLAIN : MAGNITUDE;
	else if (version == PS_1_4 && !constant && below(2))
		source.modifier = BIAS + below(MODIFIERS - BIAS);
	if (constant && (version & VS))
		source.index = below(place.has_counter ? 3 : 2);
	return source;
}

static enum operation random_operation(struct place place)
{
	for (;;) {
		enum operation operation = below(OPERATIONS);

		if ((operations[operation].versions & version) &&
		    (operation == BREAKC ? place.in_loop :
					   operation < IF || place.depth < MAX_DEPTH))
			return operation;
	}
}

static struct statement *new_statement(enum operation operation, struct place place)
{
	struct statement *statement = &statements[statement_count++];

	*statement = (struct statement){ operation, .mask = 15 };
	statement->number = below(4);
	statement->comparison = below(COMPARISONS);
	for (int i = 0; i < 3; i++)
		statement->sources[i] = random_source(place,
						      operation == RSQ || operation >= MOVA ||
							      (operation == DP2ADD && i == 2));
	return statement;
}

static void modify_result(struct statement *statement)
{
	struct source *sources = statement->sources;

	statement->mask = below(2) ? 15 : 1 + below(15);
	statement->saturates = (version & (PS | THIRD)) && !below(4);
	statement->shift = version == PS_1_4 && below(2) ? below(7) - 3 : 0;
	statement->predicate = (version & DYNAMIC) && below(2) ? below(PREDICATES) : ALWAYS;
	/* These are macros, which cannot write what they read. */
	if (statement->operation == M3X3 || statement->operation == CRS ||
	    statement->operation == NRM) {
		sources[0] = plain_source(false, (statement->number + 1 + below(3)) % 4);
		sources[1] = plain_source(true, below(8));
		statement->mask = 7;
	}
}

static struct statement *random_block(struct place place, int length)
{
	struct statement *first = NULL;

	while (length-- && statement_count < MAX_STATEMENTS) {
		struct statement *statement = new_statement(random_operation(place), place);
		enum operation operation = statement->operation;
		struct place inside = { place.depth + 1 };

		if (operation != CALLNZ) {
			inside.in_loop = place.in_loop || operation == REP || operation == LOOP;
			inside.has_counter = place.has_counter || operation == LOOP;
		}
		if (operation < SETP)
			modify_result(statement);
		if (operation >= IF && operation != BREAKC)
			statement->inner = random_block(inside, 1 + below(4));
		if (operation >= IF && operation <= IFP)
			statement->otherwise = random_block(inside, below(3));
		statement->next = first;
		first = statement;
	}
	return first;
}

/* Sums the registers into r0. That of ps_1_4 has to be between 0 and 1. */
static void end_with_sum(struct statement *last)
{
	static struct statement sums[4];

	while (last->next)
		last = &statements[last->next - statements];
	last->next = sums;
	for (int i = 0; i < 3; i++)
		sums[i] = (struct statement){ ADD, .mask = 15,
					      .sources = { plain_source(false, 0),
							   plain_source(false, i + 1) },
					      .next = &sums[i + 1] };
	sums[3] = (struct statement){ MAD, .mask = 15, .saturates = version == PS_1_4,
				      .sources = { plain_source(false, 0),
						   plain_source(true, EIGHTH),
						   plain_source(true, HALF) } };
}

/* So that p0 and a0 are written before they are read. */
static const struct statement *start_with(enum operation operation, const struct statement *next)
{
	static struct statement starts[2];
	struct statement *start = &starts[operation == SETP];

	*start = (struct statement){ operation, .mask = 15, .comparison = LT,
				     .sources = { plain_source(false, 1), plain_source(false, 2) },
				     .next = next };
	return operations[operation].versions & version ? start : next;
}

static void choose_constants(struct program *program)
{
	for (int i = 0; i < 4; i++) {
		for (int number = 0; number < PROGRAM_FLOATS; number++)
			program->floats[number][i] = random_between(&state, -1, 1);
		program->floats[EIGHTH][i] = 0.125F;
		program->floats[HALF][i] = 0.5F;
		program->floats[RANGE][i] = ADDRESS_RANGE;
	}
	for (int i = 0; i < PROGRAM_SWITCHES; i++) {
		program->integers[i][0] = below(4);
		program->integers[i][1] = 4 + below(4);
		program->integers[i][2] = below(5) - 2;
		program->booleans[i] = below(2);
	}
}

const struct program *random_program(uint64_t seed)
{
	static struct program program;
	struct statement *body;

	state = seed;
	statement_count = 0;
	version = 1 << seed % PROGRAM_VERSIONS;
	program.version = versions[seed % PROGRAM_VERSIONS];
	choose_constants(&program);
	body = random_block((struct place){}, 4 + below(12));
	end_with_sum(body);
	program.first = start_with(SETP, start_with(MOVA, body));
	return &program;
}

static void print_sources(FILE *stream, const struct statement *statement, const char *separator)
{
	static const char *const indices[] = { "", "[a0.x]", "[aL]" };
	static const char *const modifiers[] = { "", "_abs", "_bias", "_bx2", "_x2" };

	for (int i = 0; i < operations[statement->operation].sources; i++, separator = ",") {
		const struct source *source = &statement->sources[i];

		fprintf(stream, "%s %s%c%d%s%s.", separator, source->negated ? "-" : "",
			source->constant ? 'c' : 'r', source->number, indices[source->index],
			modifiers[source->modifier]);
		for (int part = 0; part < 4; part++)
			fputc("xyzw"[source->swizzle[part]], stream);
	}
	fputc(';', stream);
}

static void print_computation(FILE *stream, const struct statement *statement)
{
	static const char *const shifts[] = { "_d8", "_d4", "_d2", "", "_x2", "_x4", "_x8" };
	static const char *const predicates[] = { "", "(p0) ", "(!p0) " };

	fprintf(stream, "%s%s%s%s r%d.", predicates[statement->predicate],
		operations[statement->operation].name, shifts[statement->shift + 3],
		statement->saturates ? "_sat" : "", statement->number);
	for (int part = 0; part < 4; part++) {
		if (statement->mask & 1 << part)
			fputc("xyzw"[part], stream);
	}
	print_sources(stream, statement, ",");
}

static void print_statement(FILE *stream, const struct statement *statement)
{
	static const char *const comparisons[] = { "gt", "eq", "ge", "lt", "ne", "le" };
	enum operation operation = statement->operation;
	int number = statement->number;

	if (operation < SETP) {
		print_computation(stream, statement);
	} else if (operation == MOVA) {
		fputs("frc r4.xy", stream);
		print_sources(stream, statement, ",");
		fprintf(stream, "mul r4.x, r4.x, c%d; mov%s a0.x, r4.x;", RANGE,
			version == VS_1_1 ? "" : "a");
	} else if (operations[operation].sources) {
		fprintf(stream, "%s_%s", operations[operation].name,
			comparisons[statement->comparison]);
		print_sources(stream, statement, operation == SETP ? " p0," : "");
	} else if (operation == CALLNZ) {
		fprintf(stream, "callnz l%d, b%d;", (int)(statement - statements), number);
	} else if (operation == IFP) {
		fprintf(stream, "if p0.%c;", "xyzw"[number]);
	} else {
		fprintf(stream, "%s%d;",
			operation == IF	 ? "if b" :
			operation == REP ? "rep i" :
					   "loop aL, i",
			number);
	}
}

static void print_block(FILE *stream, const struct statement *statement)
{
	for (; statement; statement = statement->next) {
		print_statement(stream, statement);
		if (statement->operation < IF || statement->operation > LOOP)
			continue;
		print_block(stream, statement->inner);
		if (statement->otherwise)
			fputs("else;", stream);
		print_block(stream, statement->otherwise);
		fprintf(stream, "end%s;", operations[statement->operation].name);
	}
}

void print_program(FILE *stream, const struct program *program)
{
	const char *ending = "";

	print_block(stream, program->first);
	for (int i = 0; i < statement_count; i++) {
		if (statements[i].operation != CALLNZ)
			continue;
		fprintf(stream, "ret; label l%d;", i);
		print_block(stream, statements[i].inner);
		ending = "ret;";
	}
	fputs(ending, stream);
}
