// SPDX-License-Identifier: MIT
/* The instructions that compute, in every version but ps_1_x, against the documents' formulas. */
#include "harness.h"

/* clang-format off */
#define A { 1.5, -2, 0.25, 4 }
#define B { 2, 3, -8, 4 }
#define C { 0.5, 10, -1, 0 }
/* clang-format on */

enum {
	VS_1_1 = 1,
	VS_2_0 = 2,
	VS_2_X = 4,
	VS_3_0 = 8,
	PS_2_0 = 16,
	PS_2_X = 32,
	PS_3_0 = 64,
	VS = 15,
	PS = 112,
	ANY = VS | PS,
	FROM_2 = ANY & ~VS_1_1,
	THIRD = VS_3_0 | PS_3_0,
	SWIZZLING = ANY & ~PS_2_0,
	PREDICATING = THIRD | VS_2_X | PS_2_X,
};

static const char *const versions[] = { "vs_1_1", "vs_2_0", "vs_2_x", "vs_3_0",
					"ps_2_0", "ps_2_x", "ps_3_0" };

/* What the body leaves in r0, which was 7, from the sources in r1 to r3. */
struct example {
	int versions;
	const char *body;
	vec4 expected;
	float sources[3][4];
};

/* Varying, uniform and literal sources each take another path through the compiler. */
static void check_example(const struct example *example, const char *version)
{
	const struct vec expected = { example->expected };
	char body[256], definitions[256] = "";
	struct probe probe = {};

	memcpy(probe.t, example->sources, sizeof(example->sources));
	use_body(version, "", example->body);
	assert_result(probed(&probe), expected, 2e-6);

	snprintf(body, sizeof(body), "mov r1, c1; mov r2, c2; mov r3, c3; %s", example->body);
	set_floats(1, probe.t[0], 3);
	use_body(version, "", body);
	assert_result(PROBED(), expected, 2e-6);

	for (int i = 0; i < 3; i++)
		sprintf(strchr(definitions, 0), "def c%d, %.9g, %.9g, %.9g, %.9g;", i + 1,
			probe.t[i][0], probe.t[i][1], probe.t[i][2], probe.t[i][3]);
	set_floats(1, probe.t[3], 3);
	use_body(version, definitions, body);
	assert_result(PROBED(), expected, 2e-6);
}

static void check_examples(const struct example *examples, size_t count)
{
	for_each_pixel(version, i, (int)COUNT(versions), (int)count) {
		if (examples[i].versions & 1 << version)
			check_example(&examples[i], versions[version]);
	}
}

static void each_component_by_itself(void **state)
{
	static const struct example examples[] = {
		{ ANY, "nop", ALL(7) },
		{ ANY, "mov r0, r1", A, { A } },
		{ ANY, "add r0, r1, r2", { 3.5, 1, -7.75, 8 }, { A, B } },
		{ ANY, "sub r0, r1, r2", { -0.5, -5, 8.25, 0 }, { A, B } },
		{ ANY, "mul r0, r1, r2", { 3, -6, -2, 16 }, { A, B } },
		{ ANY, "mad r0, r1, r2, r3", { 3.5, 4, -3, 16 }, { A, B, C } },
		{ ANY, "min r0, r1, r2", { 1.5, -2, -8, 4 }, { A, B } },
		{ ANY, "max r0, r1, r2", { 2, 3, 0.25, 4 }, { A, B } },
		{ VS, "slt r0, r1, r2", { 1, 1, 0, 0 }, { A, B } },
		{ VS, "sge r0, r1, r2", { 0, 0, 1, 1 }, { A, B } },
		{ ANY, "frc r0.xy, r1", { 0.25, 0.75, 7, 7 }, { { 3.25, -3.25 } } },
		{ FROM_2, "frc r0, r1", { 0.5, 0, 0.25, 0 }, { A } },
		{ FROM_2, "abs r0, r1", { 1.5, 2, 0.25, 4 }, { A } },
		{ FROM_2, "lrp r0, r1, r2, r3", { 2.75, 24, -2.75, 16 }, { A, B, C } },
		{ VS & FROM_2, "sgn r0, r3, r4, r5", { 1, 1, -1, 0 }, { A, B, C } },
		{ PS, "cmp r0, r3, r1, r2", { 1.5, -2, -8, 4 }, { A, { 2, 3, -8, 5 }, C } },
	};

	check_examples(examples, COUNT(examples));
}

static void scalars(void **state)
{
	static const struct example examples[] = {
		{ ANY, "rcp r0, r1.y", ALL(-0.5), { A } },
		{ ANY, "rsq r0, r1.z", ALL(2), { A } },
		{ ANY, "exp r0, r1.x", ALL(2 * M_SQRT2), { A } },
		{ ANY, "log r0, r1.x", ALL(0.5849625007), { A } },
		{ VS, "logp r0, r1.z", ALL(-2), { A } },
		{ VS_1_1, "expp r0, -r1.x", { 0.25, 0.5, M_SQRT2 / 4, 1 }, { A } },
		{ VS & FROM_2, "expp r0, r1.y", ALL(0.25), { A } },
		{ FROM_2, "pow r0, r1.w, r1.x", ALL(8), { A } },
		{ THIRD, "sincos r0.xy, r1.y", { -0.4161468365, -0.9092974268, 7, 7 }, { A } },
		{ THIRD, "sincos r0.y, r1.x", { 7, 0.9974949866, 7, 7 }, { A } },
		{ FROM_2 & ~THIRD, "sincos r0.x, r1.x, c8, c9", { 0.0707372017, 7, 7, 7 }, { A } },
		{ VS_1_1, "rcp r0, r1", ALL(0.25), { A } },
	};

	check_examples(examples, COUNT(examples));
}

static void vectors(void **state)
{
	static const struct example examples[] = {
		{ ANY, "dp3 r0, r1, r2", ALL(-5), { A, B } },
		{ ANY, "dp4 r0, r1, r2", ALL(11), { A, B } },
		{ PS, "dp2add r0, r1, r2, r3.y", ALL(7), { A, B, C } },
		{ PS, "dp2add r0, r1, r2, r3.x", ALL(-2.5), { A, B, C } },
		{ FROM_2, "crs r0.xyz, r1, r2", { 15.25, 12.5, 8.5, 7 }, { A, B } },
		{ FROM_2, "nrm r0, r1", { 2. / 7, -3. / 7, 6. / 7, 2 }, { { 2, -3, 6, 14 } } },
		{ VS, "dst r0, r1, r2", { 1, -6, 0.25, 5 }, { A, { 2, 3, -8, 5 } } },
		{ VS, "lit r0, r1", { 1, 0.75, 0.125, 1 }, { { 0.75, 0.5, 9, 3 } } },
		{ VS, "lit r0, r1", { 1, 0, 0, 1 }, { { -0.75, 0.5, 9, 3 } } },
		{ VS, "lit r0, r1", { 1, 0.75, 0, 1 }, { { 0.75, -0.5, 9, 2 } } },
		{ VS, "lit r0, r1", { 1, 1, 2.7076568, 1 }, { { 1, 1.0078125, 0, 500 } } },
		{ ANY, "m4x4 r0, r1, c10", { 1.5, -0.5, -0.25, 3.75 }, { A } },
		{ ANY, "m4x3 r0.xyz, r1, c11", { -0.5, -0.25, 3.75, 7 }, { A } },
		{ ANY, "m3x4 r0, r1, c10", { 1.5, -0.5, -0.25, -0.25 }, { A } },
		{ ANY, "m3x3 r0.xyz, r1, c11", { -0.5, -0.25, -0.25, 7 }, { A } },
		{ ANY, "m3x3 r0, r1, c11", { -0.5, -0.25, -0.25, 7 }, { A } },
		{ ANY, "m3x2 r0.xy, r1, r2", { -5, -19.5, 7, 7 }, { A, B, C } },
	};

	FLOATS(10, 1, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1, 0, 1, 1, 1, 1);
	check_examples(examples, COUNT(examples));
}

static void modifiers(void **state)
{
	static const struct example examples[] = {
		{ ANY, "mov r0.yw, -r1", { 7, 2, 7, -4 }, { A } },
		{ ANY, "mov r0, r1.wzyx", { 4, 0.25, -2, 1.5 }, { A } },
		{ SWIZZLING, "mov r0, r1.zxy", { 0.25, 1.5, -2, -2 }, { A } },
		{ ANY, "mov r0, r1; mov r0, r0.yzxw", { -2, 0.25, 1.5, 4 }, { A } },
		{ THIRD, "mov r0, r1_abs", { 1.5, 2, 0.25, 4 }, { A } },
		{ THIRD, "mov r0, -r1_abs.yxzw", { -2, -1.5, -0.25, -4 }, { A } },
		{ PS | THIRD, "mov_sat r0, r1", { 1, 0, 0.25, 1 }, { A } },
		{ PS, "add_pp r0, r1, r2", { 3.5, 1, -7.75, 8 }, { A, B } },
		{ PREDICATING,
		  "setp_lt p0, r1, r2; (p0) mov r0, r3",
		  { 0.5, 10, 7, 7 },
		  { A, B, C } },
		{ PREDICATING,
		  "setp_le p0, r1, r2; (!p0) mov r0, r3",
		  { 7, 7, -1, 7 },
		  { A, B, C } },
		{ PREDICATING, "setp_gt p0, r1, r2; (p0.z) mov r0, r3", C, { A, B, C } },
		{ PREDICATING,
		  "setp_ge p0, r1, r2; (p0) mov r0, r3",
		  { 7, 7, -1, 0 },
		  { A, B, C } },
		{ PREDICATING, "setp_eq p0, r1, r2; (p0) mov r0, r3", { 7, 7, 7, 0 }, { A, B, C } },
		{ PREDICATING,
		  "setp_ne p0, r1, r2; (p0) mov r0.yzw, r3",
		  { 7, 10, -1, 7 },
		  { A, B, C } },
	};

	check_examples(examples, COUNT(examples));
}

/* What games rely on, as DXVK records it. r1.x is 0. */
static void zeros_and_negatives(void **state)
{
	static const struct example examples[] = {
		{ ANY, "rcp r0, r1.x", ALL(FAR_OFF) },
		{ ANY, "rsq r0, r1.x", ALL(FAR_OFF) },
		{ ANY, "log r0, r1.x", ALL(-FAR_OFF) },
		{ ANY, "rsq r0, -r1.w", ALL(0.5), { A } },
		{ ANY, "log r0, -r1.w", ALL(2), { A } },
		{ ANY, "log r2, r1.x; exp r0, r2.x", ALL(0) },
		{ ANY, "rsq r2, r1.x; rcp r0, r2.x", ALL(0) },
		{ ANY, "rcp r2, r1.x; mul r0, r2, r1", ALL(0) },
		{ ANY, "rcp r2, r1.x; mul r0, r1, -r2", ALL(0) },
		{ ANY, "rsq r2, r1.x; mad r0, r1, r2, r3", C, { {}, {}, C } },
		{ ANY, "rcp r2.x, r1.x; dp3 r0, r1, r2", ALL(-5), { { 0, 1, 1 }, B } },
		{ ANY, "rcp r2.x, r1.x; dp4 r0, r2, r1", ALL(-1), { { 0, 1, 1, 1 }, B } },
		{ PS, "rcp r2, r1.x; dp2add r0, r1, r2, r3.y", ALL(10), { {}, {}, C } },
		{ FROM_2, "rcp r2, r1.x; lrp r0, r1, r2, r3", C, { {}, {}, C } },
		{ FROM_2, "nrm r0, r1", ALL(0) },
		{ FROM_2, "pow r0, r1.x, r1.x", ALL(1) },
		{ FROM_2, "pow r0, r1.x, r2.x", ALL(0), { {}, B } },
		{ FROM_2, "pow r0, r1.x, -r2.x", ALL(FAR_OFF), { {}, B } },
		{ FROM_2, "pow r0, -r2.x, r2.y", ALL(8), { {}, B } },
	};

	check_examples(examples, COUNT(examples));
}

/* c10 holds 10, and so on. The documents say that version 1 rounds to nearest; cards do not. */
static void address_register(void **state)
{
	static const struct example examples[] = {
		{ VS_1_1, "mov a0.x, r1.x; mov r0, c12[a0.x]", ALL(13), { { 1.6F } } },
		{ VS_1_1, "mov a0.x, r1.x; mov r0, c12[a0.x]", ALL(11), { { -0.4F } } },
		{ VS_1_1,
		  "mov a0.x, r1.x; m3x2 r0.xy, r2, c12[a0.x]",
		  { 14, 15, 7, 7 },
		  { { 2 }, { 1 } } },
		{ VS & FROM_2,
		  "mova a0, r1; mov r0.x, c12[a0.x]; mov r0.y, c12[a0.y];"
		  "mov r0.z, c12[a0.z]; mov r0.w, -c12[a0.w]",
		  { 14, 13, 10, -11 },
		  { { 1.6F, 1.4F, -1.6F, -1.4F } } },
		{ VS & FROM_2, "mova a0.x, r1.x; mov r0, c12[a0.x]", ALL(14), { { 1.5 } } },
		{ VS & FROM_2, "mova a0.x, r1.x; mov r0, c12[a0.x]", ALL(14), { { 2.5 } } },
		{ VS & FROM_2,
		  "mova a0.x, r1.x; mov r0, c12[a0.x]",
		  ALL(12),
		  { { 0x1.fffffep-2 } } },
		{ VS & FROM_2, "mova a0.x, r1.x; mov r0, c12[a0.x]", ALL(0), { { -13 } } },
		{ VS & FROM_2, "mova a0.x, r1.x; mov r0, c12[a0.x]", ALL(0), { { 244 } } },
		{ VS & FROM_2, "mova a0.x, r1.x; mov r0, c12[a0.x]", ALL(0), { { 0x1p30 } } },
		{ VS & FROM_2, "mova a0.x, r1.x; mov r0, c12[a0.x]", ALL(255), { { 243 } } },
		{ VS & FROM_2,
		  "mova a0.x, r1.x; mov r0.x, c12[a0.x]; add r0.y, r0.x, r0.x",
		  { 7, 14, 7, 7 },
		  { { 12 } } },
	};

	for (int i = 4; i < 256; i++)
		DEV(SetVertexShaderConstantF, i, (float[])ALL(i), 1);
	check_examples(examples, COUNT(examples));
}

/* The documents ask for 21 bits, absolutely for log near 1, and for 15 of pow. */
static void precision(void **state)
{
	struct probe probes[SIDE] = {};
	uint64_t seed = 1;

	for (int i = 0; i < SIDE; i++) {
		probes[i].t[0][0] = random_between(&seed, -20, 20);
		probes[i].t[0][1] = exp2f(random_between(&seed, -4, 4));
		probes[i].t[0][2] = random_between(&seed, -M_PI, M_PI);
	}
	use_body("ps_3_0", "", "exp r0.x, r1.x; log r0.y, r1.y; rsq r0.z, r1.y; rcp r0.w, r1.y");
	draw_probes(probes, SIDE);
	for (int i = 0; i < SIDE; i++) {
		double x = probes[i].t[0][0], y = probes[i].t[0][1];

		assert_result(drawn_at(i, 0), VEC(exp2(x), log2(y), 1 / sqrt(y), 1 / y), 0x1p-21);
	}
	use_body("vs_3_0", "", "sincos r0.xy, r1.z; pow r0.z, r1.y, r1.x");
	draw_probes(probes, SIDE);
	for (int i = 0; i < SIDE; i++) {
		double x = probes[i].t[0][0], y = probes[i].t[0][1], z = probes[i].t[0][2];

		assert_result(drawn_at(i, 0), VEC(cos(z), sin(z), pow(y, x), 7), 0x1p-15);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(each_component_by_itself),
		SAMPLING_TEST(scalars),
		SAMPLING_TEST(vectors),
		SAMPLING_TEST(modifiers),
		SAMPLING_TEST(zeros_and_negatives),
		SAMPLING_TEST(address_register),
		SAMPLING_TEST(precision),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
