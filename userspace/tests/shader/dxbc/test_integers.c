// SPDX-License-Identifier: MIT
/* Integer and bitwise instructions, and conversions. */
#include <math.h>

#include "evaluate.h"
#include "integers.h"

#define SWEEP 1024

static struct invocation invocations[MAX_INVOCATIONS];

static uint32_t *input(size_t number, int source)
{
	return &invocations[number / 4].in[source].u[number % 4];
}

static uint32_t output(size_t number)
{
	return invocations[number / 4].out.u[number % 4];
}

static void check(const struct integer_instruction *instruction, const struct way *way,
		  size_t count, bool negated)
{
	uint32_t sign = negated ? -1 : 1;
	char text[64];
	int length = snprintf(text, sizeof(text), instruction->format, "r4");

	for (int i = 0; i < instruction->sources; i++)
		length += snprintf(text + length, sizeof(text) - length, ", %sr%d",
				   negated ? "-" : "", i);
	evaluate(way, SNIPPET(text), invocations, count / 4);
	for (size_t i = 0; i < count; i++) {
		uint32_t a = *input(i, 0), b = *input(i, 1), c = *input(i, 2), d = *input(i, 3);
		uint32_t expected = instruction->reference(sign * a, sign * b, sign * c, d);

		require(output(i) == expected, "%s of %#x, %#x, %#x, %#x is %#x %s, not %#x", text,
			a, b, c, d, output(i), way->name, expected);
	}
}

static void edges_are_exact(void **state)
{
	static const uint32_t edges[] = { 0,	      1,	  31,	      32,
					  0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff };
	const size_t n = COUNT(edges);

	for (size_t i = 0; i < n * n; i++) {
		*input(i, 0) = edges[i % n];
		*input(i, 1) = edges[i / n];
		*input(i, 2) = edges[(i * 3 + i / n) % n];
		*input(i, 3) = 0xa5c3961e;
	}
	for (size_t i = 0; i < integer_instruction_count; i++) {
		for (const struct way *way = ways; way->name; way++)
			check(&integer_instructions[i], way, n * n, false);
		if (integer_instructions[i].is_signed)
			check(&integer_instructions[i], PIXEL_STAGE, n * n, true);
	}
}

/* Of every length, so that quotients and first bits vary. */
static uint32_t random_integer(uint64_t *seed)
{
	int32_t bits = (int32_t)random_next(seed);

	return random_below(seed, 2) ? bits : bits >> random_below(seed, 32);
}

static void random_values_are_exact(void **state)
{
	uint64_t seed = 2;

	for (size_t i = 0; i < 4 * SWEEP; i++)
		*input(i / 4, i % 4) = random_integer(&seed);
	for (size_t i = 0; i < integer_instruction_count; i++)
		for (const struct way *way = stages; way->name; way++)
			check(&integer_instructions[i], way, SWEEP,
			      way->is_vertex && integer_instructions[i].is_signed);
}

static void every_bit_field_is_exact(void **state)
{
	uint64_t seed = 3;

	for (size_t i = 0; i < 32 * 32; i++) {
		*input(i, 0) = i % 32;
		*input(i, 1) = i / 32;
		*input(i, 2) = random_next(&seed);
		*input(i, 3) = random_next(&seed);
	}
	check(integer_instruction("ubfe %s"), PIXEL_STAGE, 32 * 32, false);
	check(integer_instruction("ibfe %s"), PIXEL_STAGE, 32 * 32, false);
	check(integer_instruction("bfi %s"), PIXEL_STAGE, 32 * 32, false);
}

static void the_specifications_examples_hold(void **state)
{
	assert_result("bfrev r4.x, l(0x12345678); firstbit_lo r4.y, l(1);"
		      "firstbit_hi r4.z, l(0x10000000); firstbit_shi r4.w, l(-1)",
		      { 0x1e6a2c48, 0, 3, ~0U });
	assert_result("udiv r4.xz, r4.yw, l(7), l(0, 0, 2, 2)", { ~0U, ~0U, 3, 1 });
}

static void both_results_come_from_the_old_sources(void **state)
{
#define OPERANDS "xor r4.xy, r0, l(0xfffffff0, 0x30, 0, 0);"
	assert_result(OPERANDS "udiv r4.x, r4.y, r4.x, r4.y", { 0x5555555, 0 });
	assert_result(OPERANDS "umul r4.x, r4.y, r4.x, r4.y", { 0x2f, 0xfffffd00 });
	assert_result(OPERANDS "imul r4.x, r4.y, r4.x, r4.y", { ~0U, 0xfffffd00 });
	assert_result(OPERANDS "uaddc r4.x, r4.y, r4.x, r4.y", { 0x20, 1 });
	assert_result(OPERANDS "usubb r4.y, r4.x, r4.y, r4.x", { 1, 0x40 });
}

/* @values pass through r0, so that each way has them from its own origin. */
static void check_conversion(const char *text, union texel values, union texel expected)
{
	for (const struct way *way = ways; way->name; way++) {
		invocations[0].in[0] = values;
		evaluate(way, SNIPPET(text), invocations, 1);
		for (int i = 0; i < 4; i++)
			require(output(i) == expected.u[i], "%s of %#x is %#x %s, not %#x", text,
				values.u[i], output(i), way->name, expected.u[i]);
	}
}

#define FLOATS(...) ((union texel){ .f = { __VA_ARGS__ } })
#define WORDS(...) ((union texel){ { __VA_ARGS__ } })

static void floats_are_truncated_and_clamped(void **state)
{
	check_conversion("ftoi r4, r0", FLOATS(1.9F, -1.9F, -0.9F, NAN), WORDS(1, -1, 0, 0));
	check_conversion("ftoi r4, r0", FLOATS(0x1p31F, 0x1.fffffep30F, -0x1p31F, -3e9F),
			 WORDS(INT32_MAX, 0x7fffff80, 1U << 31, 1U << 31));
	check_conversion("ftoi r4, -|r0|", FLOATS(INFINITY, -2.5F, 1e-40F, -NAN),
			 WORDS(1U << 31, -2, 0, 0));
	check_conversion("ftou r4, r0", FLOATS(1.9F, -1.9F, -INFINITY, NAN), WORDS(1, 0, 0, 0));
	check_conversion("ftou r4, r0", FLOATS(0x1p31F, 0x1.fffffep31F, 0x1p32F, INFINITY),
			 WORDS(1U << 31, 0xffffff00, ~0U, ~0U));
	check_conversion("ftou r4, -r0", FLOATS(-3.5F, 3.5F, -0x1.000002p31F, -16777215),
			 WORDS(3, 0, 0x80000100, 16777215));
}

static void integers_round_to_the_nearest_even_float(void **state)
{
	check_conversion("itof r4, r0", WORDS(0, -7, INT32_MAX, 1U << 31),
			 FLOATS(0, -7, 0x1p31F, -0x1p31F));
	check_conversion("itof r4, -r0", WORDS(0, -7, 0x1000001, 0x1000003),
			 FLOATS(0, 7, -0x1p24F, -0x1.000004p24F));
	check_conversion("utof r4, r0", WORDS(~0U, 0x80000080, 0x80000081, 0x80000180),
			 FLOATS(0x1p32F, 0x1p31F, 0x1.000002p31F, 0x1.000004p31F));
	check_conversion("utof r4, r0", WORDS(0, 1, 0xffffff, 0x1000003),
			 FLOATS(0, 1, 0xffffff, 0x1.000004p24F));
}

/* Section 3.2.2: towards zero, so that no finite value becomes infinite. */
static void floats_become_halves_towards_zero(void **state)
{
	check_conversion("f32tof16 r4, r0", FLOATS(1, -2, 0x1.007ffep0F, -0.0F),
			 WORDS(0x3c00, 0xc000, 0x3c01, 0x8000));
	check_conversion("f32tof16 r4, r0", FLOATS(65535, -1e30F, INFINITY, -INFINITY),
			 WORDS(0x7bff, 0xfbff, 0x7c00, 0xfc00));
	check_conversion("f32tof16 r4, -r0",
			 FLOATS(0x1p-24F, -0x1.fp-24F, -0x1.fp-25F, 0x1.fffp-15F),
			 WORDS(0x8001, 1, 0, 0x83ff));
	check_conversion("f32tof16 r4, r0; and r4, r4, l(0xffff7fff); iadd r4, r4, l(-0x7c01);"
			 "ult r4, r4, l(0x3ff)",
			 WORDS(0x7f800001, 0xffc00000, 0x7fffffff, 0x7f800000),
			 WORDS(~0U, ~0U, ~0U, 0));
}

/* Section 3.1.5. */
static float half_value(uint32_t half)
{
	int exponent = (int)(half >> 10 & 31);
	float fraction = (float)(half & 1023), sign = half & 0x8000 ? -1 : 1;

	if (exponent == 31)
		return fraction ? NAN : sign * INFINITY;
	return sign * (exponent ? ldexpf(1024 + fraction, exponent - 25) : ldexpf(fraction, -24));
}

static void halves_become_floats_exactly(void **state)
{
	const size_t count = 64 * 32;

	/* Each sign and exponent, with bits above that do not count. */
	for (uint32_t i = 0; i < count; i++)
		*input(i, 0) = i << 20 | i / 32 << 10 | i % 32 * 33;
	for (const struct way *way = stages; way->name; way++) {
		evaluate(way, SNIPPET("f16tof32 r4, r0"), invocations, count / 4);
		for (size_t i = 0; i < count; i++) {
			union texel expected = FLOATS(half_value(*input(i, 0)));

			require(isnan(expected.f[0]) ? isnan(WORDS(output(i)).f[0]) :
						       output(i) == expected.u[0],
				"%#x becomes %#x", *input(i, 0), output(i));
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		EVALUATOR_TEST(edges_are_exact),
		EVALUATOR_TEST(random_values_are_exact),
		EVALUATOR_TEST(every_bit_field_is_exact),
		EVALUATOR_TEST(the_specifications_examples_hold),
		EVALUATOR_TEST(both_results_come_from_the_old_sources),
		EVALUATOR_TEST(floats_are_truncated_and_clamped),
		EVALUATOR_TEST(integers_round_to_the_nearest_even_float),
		EVALUATOR_TEST(floats_become_halves_towards_zero),
		EVALUATOR_TEST(halves_become_floats_exactly),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
