// SPDX-License-Identifier: MIT
/* Floating-point instructions, against sections 3.1, 22.6, 22.10 and 22.13 of the specification. */
#include <float.h>
#include <math.h>

#include "evaluate.h"

#define DENORMAL 1e-40F
#define SWEEP 2048
#define ULP 0x1p-23

/* What an instruction may give. Zeros, infinities and NaNs allow no error. */
struct range {
	double value, error;
	bool any_sign_of_zero;
};

struct instruction {
	const char *text;
	struct range (*reference)(double a, double b, double c);
	int sources;
	/* Of the random inputs; 0 for all bit patterns. */
	float reach;
};

static const float specials[] = {
	-INFINITY, -FLT_MAX, -2.5F,   -1,   -0.5F, -FLT_MIN, -DENORMAL, -0.0F,
	0,	   DENORMAL, FLT_MIN, 0.5F, 1,	   1.5F,     INFINITY,	NAN,
};

static struct invocation invocations[SWEEP / 4];

static double flushed(double value)
{
	return fabs(value) < FLT_MIN ? copysign(0, value) : value;
}

static struct range exactly(double value)
{
	return (struct range){ (float)flushed(value) };
}

static struct range relatively(double value, double error)
{
	return (struct range){ flushed(value), fabs(value) * error };
}

static struct range either_zero(double value)
{
	return (struct range){ value, 0, true };
}

static struct range wave(double value, double angle)
{
	if (fabs(angle) > 100 * M_PI && isfinite(angle))
		return (struct range){ 0, 1, true };
	return (struct range){ value, angle ? 0.0008 : 0, angle != 0 };
}

/* The product may or may not be rounded. */
static struct range fused(double a, double b, double c)
{
	struct range range = exactly(exactly(a * b).value + c);
	double other = exactly(fma(a, b, c)).value;

	range.error = isfinite(other) ? fabs(other - range.value) : 0;
	return range;
}

static struct range logarithm(double a)
{
	if (a >= 0.5 && a <= 2)
		return (struct range){ log2(a), 0x1p-21, true };
	return relatively(log2(a), 0x1p-21);
}

static double saturated(double value)
{
	return fmin(1, fmax(0, value));
}

/* Name, text, sources, reach, and the result. */
#define INSTRUCTIONS(X)                                                                   \
	X(add, "add r4, r0, r1", 2, 100, exactly(a + b))                                  \
	X(subtract, "add r4, r0, -r1", 2, 0, exactly(a - b))                              \
	X(mul, "mul r4, r0, r1", 2, 0, exactly(a *b))                                     \
	X(div, "div r4, r0, r1", 2, 100, relatively(a / b, fabs(b) == 1 ? 0 : 1.5 * ULP)) \
	X(mad, "mad r4, r0, r1, r2", 3, 100, fused(a, b, c))                              \
	X(min, "min r4, r0, r1; add r4, r4, l(0.0)", 2, 100, either_zero(fmin(a, b)))     \
	X(max, "max r4, r0, r1; add r4, r4, l(0.0)", 2, 100, either_zero(fmax(a, b)))     \
	X(rcp, "rcp r4, r0", 1, 0, relatively(1 / a, 0x1p-21))                            \
	X(rsq, "rsq r4, r0", 1, 0, relatively(1 / sqrt(a), 0x1p-21))                      \
	X(sqrt, "sqrt r4, r0", 1, 0, relatively(sqrt(a), ULP))                            \
	X(exp, "exp r4, r0", 1, 140, relatively(exp2(a), a ? 0x1p-21 : 0))                \
	X(exp_of_any, "exp r4, r0", 1, 0, relatively(exp2(a), 0x1p-21))                   \
	X(log, "log r4, r0", 1, 4, logarithm(a))                                          \
	X(log_of_any, "log r4, r0", 1, 0, logarithm(a))                                   \
	X(sin, "sincos r4, null, r0", 1, 314, wave(sin(a), a))                            \
	X(cos, "sincos null, r4, r0", 1, 314, wave(cos(a), a))                            \
	X(sin_of_any, "sincos r4, r0, r0", 1, 0, wave(sin(a), a))                         \
	X(cos_of_any, "sincos r0, r4, r0", 1, 0, wave(cos(a), a))                         \
	X(frc, "frc r4, r0", 1, 100,                                                      \
	  exactly(a - floor(a) > 1 - ULP / 2 ? 1 - ULP / 2 : a - floor(a)))               \
	X(round_ne, "round_ne r4, r0", 1, 1e7F, exactly(rint(a)))                         \
	X(round_ni, "round_ni r4, r0", 1, 0, exactly(floor(a)))                           \
	X(round_pi, "round_pi r4, r0", 1, 0, exactly(ceil(a)))                            \
	X(round_z, "round_z r4, r0", 1, 0, exactly(trunc(a)))                             \
	X(eq, "eq r4, r0, r1; itof r4, r4", 2, 0, exactly(-(a == b)))                     \
	X(ne, "ne r4, r0, r1; itof r4, r4", 2, 0, exactly(-(a != b)))                     \
	X(lt, "lt r4, r0, r1; itof r4, r4", 2, 0, exactly(-(a < b)))                      \
	X(ge, "ge r4, r0, r1; itof r4, r4", 2, 0, exactly(-(a >= b)))                     \
	X(modifiers, "mul r4, -|r0|, |r1|", 2, 100, exactly(-fabs(a) * fabs(b)))          \
	X(mov_sat, "mov_sat r4, r0; add r4, r4, l(0.0)", 1, 2, either_zero(saturated(a))) \
	X(add_sat, "add_sat r4, r0, r1", 2, 1, either_zero(saturated(exactly(a + b).value)))

#define REFERENCE(name, text, sources, reach, result)                      \
	static struct range reference_##name(double a, double b, double c) \
	{                                                                  \
		return result;                                             \
	}
#define ENTRY(name, text, sources, reach, result) { text, reference_##name, sources, reach },

INSTRUCTIONS(REFERENCE)
static const struct instruction instructions[] = { INSTRUCTIONS(ENTRY) };

static float *input(size_t number, int source)
{
	return &invocations[number / 4].in[source].f[number % 4];
}

static bool is_within(float result, struct range range)
{
	if (isnan(range.value))
		return isnan(result);
	if (isinf((float)range.value))
		return result == (float)range.value;
	if (range.value == 0 && !range.any_sign_of_zero &&
	    !signbit(result) != !signbit(range.value))
		return false;
	return fabs(result - range.value) <= range.error;
}

static void check(const struct instruction *instruction, const struct way *way, size_t count)
{
	evaluate(way, SNIPPET(instruction->text), invocations, count / 4);
	for (size_t i = 0; i < count; i++) {
		float a = *input(i, 0), b = *input(i, 1), c = *input(i, 2);
		float result = invocations[i / 4].out.f[i % 4];
		struct range range = instruction->reference(flushed(a), flushed(b), flushed(c));

		require(is_within(result, range), "%s of %a, %a, %a is %a %s, not %a",
			instruction->text, a, b, c, result, way->name, range.value);
	}
}

static void special_values_follow_the_rules(void **state)
{
	const size_t n = COUNT(specials);

	for (size_t i = 0; i < n * n; i++) {
		*input(i, 0) = specials[i % n];
		*input(i, 1) = specials[i / n];
		*input(i, 2) = specials[(i * 7 + i / n * 3) % n];
	}
	for (size_t i = 0; i < COUNT(instructions); i++)
		for (const struct way *way = ways; way->name; way++)
			check(&instructions[i], way, instructions[i].sources == 1 ? n : n * n);
}

static void random_values_are_within_tolerance(void **state)
{
	uint64_t seed = 1;

	for (size_t i = 0; i < COUNT(instructions); i++) {
		float reach = instructions[i].reach;

		for (size_t k = 0; k < 3 * SWEEP; k++) {
			union texel value = { { random_next(&seed) } };

			*input(k / 3, k % 3) = reach ? random_between(&seed, -reach, reach) :
						       value.f[0];
		}
		for (const struct way *way = stages; way->name; way++)
			check(&instructions[i], way, SWEEP);
	}
}

/* The specification's own tables, which owe nothing to this machine's libm. */
static void special_values_match_the_tables(void **state)
{
	static const float columns[8] = { -INFINITY, -DENORMAL, -0.0F, 0,
					  DENORMAL,  INFINITY,	NAN,   -NAN };
	static const struct {
		const char *text;
		float results[6];
	} rows[] = {
		{ "exp r4, r0", { 0, 1, 1, 1, 1, INFINITY } },
		{ "frc r4, r0", { NAN, 0, 0, 0, 0, NAN } },
		{ "log r4, r0", { NAN, -INFINITY, -INFINITY, -INFINITY, -INFINITY, INFINITY } },
		{ "rcp r4, r0", { -0.0F, -INFINITY, -INFINITY, INFINITY, INFINITY, 0 } },
		{ "rsq r4, r0", { NAN, -INFINITY, -INFINITY, INFINITY, INFINITY, 0 } },
		{ "sqrt r4, r0", { NAN, -0.0F, -0.0F, 0, 0, INFINITY } },
		{ "sincos r4, null, r0", { NAN, -0.0F, -0.0F, 0, 0, NAN } },
		{ "sincos null, r4, r0", { NAN, 1, 1, 1, 1, NAN } },
		{ "round_ni r4, r0", { -INFINITY, -0.0F, -0.0F, 0, 0, INFINITY } },
		{ "round_pi r4, r0", { -INFINITY, -0.0F, -0.0F, 0, 0, INFINITY } },
		{ "add r4, r0, l(-0.0)", { -INFINITY, -0.0F, -0.0F, 0, 0, INFINITY } },
		{ "add r4, r0, l(0.0)", { -INFINITY, 0, 0, 0, 0, INFINITY } },
		{ "mul r4, r0, l(1.0)", { -INFINITY, -0.0F, -0.0F, 0, 0, INFINITY } },
		{ "mul r4, r0, l(0.0)", { NAN, -0.0F, -0.0F, 0, 0, NAN } },
		{ "div r4, r0, l(0.0)", { -INFINITY, NAN, NAN, NAN, NAN, INFINITY } },
	};

	for (size_t i = 0; i < COUNT(columns); i++)
		*input(i, 0) = columns[i];
	for (size_t row = 0; row < COUNT(rows); row++) {
		evaluate(PIXEL_STAGE, SNIPPET(rows[row].text), invocations, 2);
		for (size_t i = 0; i < COUNT(columns); i++) {
			float result = invocations[i / 4].out.f[i % 4];

			require(is_within(result, exactly(i < 6 ? rows[row].results[i] : NAN)),
				"%s of %a is %a", rows[row].text, columns[i], result);
		}
	}
}

static void halves_round_to_even(void **state)
{
	assert_result("round_ne r4, l(0.5, 1.5, 2.5, -0.5)", .f = { 0, 2, 2, -0.0F });
	assert_result("round_ne r4, l(0.49999997, 4194304.5, 8388607.5, 8388609.0)",
		      .f = { 0, 4194304, 8388608.0F, 8388609.0F });
}

static void dot_products_take_their_components(void **state)
{
#define VECTORS "mov r0, l(1.0, 2.0, 4.0, 8.0); mov r1, l(3.0, 5.0, 7.0, -11.0);"
	assert_result(VECTORS "dp2 r4.x, r0, r1; dp3 r4.yw, r0, r1; dp4 r4.z, r0, r1",
		      .f = { 13, 41, -47, 41 });
	assert_result(VECTORS "dp2 r4.w, r0.wzyx, -r1; dp4_sat r4.xy, r0, |r1|",
		      .f = { 1, 1, 0, -44 });
	assert_result("dp2 r4.x, l(1.0, 2.0, nan, inf), l(1.0, 1.0, 1.0, 0);"
		      "dp3 r4.y, l(1.0, 2.0, 3.0, nan), l(1.0);"
		      "dp2 r0.x, l(inf, 1.0, 0, 0), l(0, 1.0, 0, 0); ne r4.z, r0.x, r0.x",
		      { 0x40400000, 0x40c00000, ~0U });
}

static void moves_alter_no_bits(void **state)
{
#define ODD_BITS 0x00000001, 0x807fffff, 0x7f800001, 0xffc12345
#define LOAD_ODD_BITS "xor r0, r0, l(0x00000001, 0x807fffff, 0x7f800001, 0xffc12345);"
	assert_result(LOAD_ODD_BITS "nop; mov r4, r0", { ODD_BITS });
	assert_result(LOAD_ODD_BITS "movc r4, r0, r0, r1", { ODD_BITS });
	assert_result(LOAD_ODD_BITS "swapc r4, r2, l(0x80000000), r1, r0", { ODD_BITS });
}

static void modifiers_of_moves_are_for_floats(void **state)
{
#define SIGNED "xor r0, r0, l(2.0, -0.25, 0.0, -inf);"
	assert_result(SIGNED "mov r4, -r0", .f = { -2, 0.25F, -0.0F, INFINITY });
	assert_result(SIGNED "mov r4, |r0|", .f = { 2, 0.25F, 0, INFINITY });
	assert_result(SIGNED "mov r4, -|r0|", .f = { -2, -0.25F, -0.0F, -INFINITY });
	assert_result(SIGNED "movc r4, l(1, 0, 0, 1), -r0, |r0|", .f = { -2, 0.25F, 0, INFINITY });
	assert_result(SIGNED "movc_sat r4, l(1, 0, 1, 1), r0, -r0", .f = { 1, 0.25F, 0, 0 });
	assert_result("mov r4, -l(1.0, -2.0, 3.0, 4.0)", .f = { -1, 2, -3, -4 });
	assert_result("sincos_sat r4.x, r4.y, l(4.0); sqrt_sat r4.zw, l(0, 0, -1.0, 9.0)",
		      .f = { 0, 0, 0, 1 });
}

static void sources_are_read_before_any_write(void **state)
{
#define COUNTING "xor r4, r0, l(1, 2, 3, 4);"
	assert_result(COUNTING "mov r4, r4.wzyx", { 4, 3, 2, 1 });
	assert_result(COUNTING "mov r4.yw, r4.xxzy", { 1, 1, 3, 2 });
	assert_result(COUNTING "iadd [precise(xz)] r4.xyz, r4.yzxw, r4.x", { 3, 4, 2, 4 });
	assert_result(COUNTING
		      "swapc r4.xy, r1, l(1, 0, 1, 0), r4.wzyx, r4.yxxx; mov r4.zw, r1.xxxy",
		      { 2, 3, 4, 1 });
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		EVALUATOR_TEST(special_values_follow_the_rules),
		EVALUATOR_TEST(random_values_are_within_tolerance),
		EVALUATOR_TEST(special_values_match_the_tables),
		EVALUATOR_TEST(halves_round_to_even),
		EVALUATOR_TEST(dot_products_take_their_components),
		EVALUATOR_TEST(moves_alter_no_bits),
		EVALUATOR_TEST(modifiers_of_moves_are_for_floats),
		EVALUATOR_TEST(sources_are_read_before_any_write),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
