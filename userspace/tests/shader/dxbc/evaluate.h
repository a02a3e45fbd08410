/* SPDX-License-Identifier: MIT */
/* Runs a piece of a shader once for each of many inputs, side by side in the same draw. */
#ifndef TESTS_SHADER_DXBC_EVALUATE_H
#define TESTS_SHADER_DXBC_EVALUATE_H

#include "harness.h"

/* Invocation n of a pixel shader is at (n % ROW, n / ROW). */
#define ROW 32
#define MAX_INVOCATIONS (ROW * ROW)

#define EVALUATOR_TEST(test) cmocka_unit_test_setup_teardown(test, open_evaluator, close_d3d11)

/* It finds its inputs in r0 to r3 and leaves its result in r4, or in o0 if it returns early. */
struct snippet {
	const char *body;
	/* These may be NULL. cb1, r30 and r31 are taken. */
	const char *declarations, *subroutines;
};

struct invocation {
	union texel in[4], out;
};

/*
 * The library may compute a value for each lane, once a draw, or as it compiles.
 * @origins has a letter for each input: v for varying, u for uniform, l for literal.
 */
struct way {
	const char *name, *origins;
	bool is_vertex;
};

/* Both end with an empty entry. Labels and early returns need stages: others repeat the body. */
extern const struct way ways[], stages[];
#define PIXEL_STAGE (&stages[0])

int open_evaluator(void **state);
/* The result of a discarded pixel is zero. */
void evaluate(const struct way *way, struct snippet snippet, struct invocation *invocations,
	      size_t count);

/* In both stages, invocation n starts with n in all of r0, and has to leave expected[n] in r4.x. */
#define assert_series(snippet, ...)                              \
	check_series(snippet, (const uint32_t[]){ __VA_ARGS__ }, \
		     COUNT(((const uint32_t[]){ __VA_ARGS__ })))
#define SNIPPET(...) ((struct snippet){ __VA_ARGS__ })
void check_series(struct snippet snippet, const uint32_t *expected, size_t count);

/* In every way, a body that starts with zeros has to leave these in r4. */
#define assert_result(body, ...) check_result_words(body, (union texel){ __VA_ARGS__ })
void check_result_words(const char *body, union texel expected);

#endif
