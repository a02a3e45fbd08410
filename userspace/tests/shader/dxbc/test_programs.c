// SPDX-License-Identifier: MIT
/*
 * Usage: test_programs [first seed, count]. Random programs with nested flow
 * control, against an interpreter that runs one invocation at a time.
 */
#include "evaluate.h"
#include "tree.h"

#define INVOCATIONS (2 * ROW + 7)

static uint64_t first_seed, seeds = 60;

/* Neighbours often share inputs, so that whole quads and batches take one path too. */
static void choose_inputs(struct invocation *invocations, uint64_t seed)
{
	int sameness = (const int[]){ 1, 1, 4, 50 }[random_below(&seed, 4)];

	for (int i = 0; i < INVOCATIONS; i++) {
		if (i && random_below(&seed, sameness)) {
			invocations[i] = invocations[i - 1];
			continue;
		}
		for (int k = 0; k < 16; k++)
			invocations[i].in[k / 4].u[k % 4] = random_next(&seed);
	}
}

static char *text_of(const struct tree *tree)
{
	char *source;
	size_t size;
	FILE *text = open_memstream(&source, &size);

	print_tree(text, tree);
	fclose(text);
	return source;
}

static void check_program(const struct way *way, uint64_t seed)
{
	const struct tree *tree = random_tree(seed, !way->is_vertex);
	struct invocation invocations[INVOCATIONS];
	char *text = text_of(tree);

	choose_inputs(invocations, ~seed);
	use_constants(0, tree->constants, sizeof(tree->constants));
	evaluate(way, SNIPPET(text, TREE_DECLARATIONS), invocations, INVOCATIONS);
	for (int i = 0; i < INVOCATIONS; i++) {
		struct machine machine = {};

		memcpy(machine.temps, invocations[i].in, sizeof(invocations[i].in));
		interpret(tree, &machine);
		if (machine.discarded)
			memset(machine.output, 0, sizeof(machine.output));
		if (!memcmp(machine.output, invocations[i].out.u, sizeof(machine.output)))
			continue;
		fputs(text, stderr);
		require(false, "invocation %d of seed %d differs %s", i, (int)seed, way->name);
	}
	free(text);
}

static void random_programs_match_the_interpreter(void **state)
{
	for (uint64_t seed = first_seed; seed < first_seed + seeds; seed++)
		for (const struct way *way = stages; way->name; way++)
			check_program(way, seed);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		EVALUATOR_TEST(random_programs_match_the_interpreter),
	};

	if (argc == 3) {
		first_seed = strtoull(argv[1], NULL, 0);
		seeds = strtoull(argv[2], NULL, 0);
	}
	return cmocka_run_group_tests(tests, NULL, NULL);
}
