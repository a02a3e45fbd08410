// SPDX-License-Identifier: MIT
/* Branches, loops, calls, and what aL indexes. */
#include "harness.h"

#define STATIC "vs_2_0 vs_2_x vs_3_0 ps_2_x ps_3_0"
#define DYNAMIC "vs_2_x vs_3_0 ps_2_x ps_3_0"
#define COUNTING "vs_2_0 vs_2_x vs_3_0 ps_3_0"
#define VERTEX "vs_2_0 vs_2_x vs_3_0"

/* What the body leaves in r0.x, which was 7, for four neighbours whose r1 is 0, 1, 2 and 3. */
struct example {
	const char *versions;
	const char *body;
	double expected[4];
};

/* Each float constant holds its number. b1 is true. */
static void set_constants(void)
{
	for (int i = 0; i < 24; i++)
		set_floats(i, (float[])ALL(i), 1);
	set_boolean(1, 256);
	set_integers(1, 3, 2, 4);
	set_integers(2, 2, 9, -1);
	set_integers(3, 255, 1, 0);
	set_integers(4, 1000, 0, 0);
}

static void check_examples(const struct example *examples, size_t count)
{
	static const struct probe probes[] = {
		{ { ALL(0) } }, { { ALL(1) } }, { { ALL(2) } }, { { ALL(3) } }
	};

	set_constants();
	for (const struct example *example = examples; count--; example++) {
		for (size_t at = 0; at < strlen(example->versions); at += sizeof("vs_2_0")) {
			char version[sizeof("vs_2_0")] = "";

			memcpy(version, example->versions + at, sizeof(version) - 1);
			use_body(version, "defb b2, true; defi i5, 2, 5, 1, 0", example->body);
			draw_probes(probes, COUNT(probes));
			for (int i = 0; i < 4; i++)
				assert_result(drawn_at(i, 0), VEC(example->expected[i], 7, 7, 7),
					      0);
		}
	}
}

#define ADD(source) "add r0.x, r0.x, " #source ";"

static void branches(void **state)
{
	static const struct example examples[] = {
		{ STATIC, "if b0;" ADD(c1) "endif", ALL(7) },
		{ STATIC, "if b1;" ADD(r1) "else;" ADD(c10) "endif", { 7, 8, 9, 10 } },
		{ STATIC, "if b2; if b0;" ADD(c1) "else;" ADD(c2) "endif; endif", ALL(9) },
		{ DYNAMIC, "if_gt r1.x, c1.x;" ADD(c1) "endif", { 7, 7, 8, 8 } },
		{ DYNAMIC, "if_ge r1.x, c1.x;" ADD(c1) "endif", { 7, 8, 8, 8 } },
		{ DYNAMIC, "if_lt r1.x, c1.x;" ADD(c1) "endif", { 8, 7, 7, 7 } },
		{ DYNAMIC, "if_le r1.x, c1.x;" ADD(c1) "endif", { 8, 8, 7, 7 } },
		{ DYNAMIC, "if_eq r1.x, c1.x;" ADD(c1) "endif", { 7, 8, 7, 7 } },
		{ DYNAMIC, "if_ne r1.x, c1.x;" ADD(c1) "else;" ADD(c2) "endif", { 8, 9, 8, 8 } },
		{ DYNAMIC, "setp_gt p0.y, r1, c1; if p0.y;" ADD(c1) "endif", { 7, 7, 8, 8 } },
		{ DYNAMIC, "setp_gt p0.y, r1, c1; if !p0.y;" ADD(c1) "endif", { 8, 8, 7, 7 } },
	};

	check_examples(examples, COUNT(examples));
}

static void loops(void **state)
{
	static const struct example examples[] = {
		{ STATIC, "rep i0;" ADD(c1) "endrep", ALL(7) },
		{ STATIC, "rep i1;" ADD(r1) "endrep", { 7, 10, 13, 16 } },
		{ STATIC, "rep i3;" ADD(c1) "endrep", ALL(262) },
		{ STATIC, "rep i4;" ADD(c1) "endrep", ALL(262) },
		{ DYNAMIC,
		  "rep i1; rep i2; rep i5; rep i1;" ADD(c1) "endrep; endrep; endrep; endrep",
		  ALL(43) },
		{ COUNTING, "loop aL, i1;" ADD(c1) "endloop", ALL(10) },
		{ VERTEX, "loop aL, i1;" ADD(c1[aL]) "endloop", ALL(7 + 3 + 7 + 11) },
		{ VERTEX, "loop aL, i2;" ADD(c0[aL]) "endloop", ALL(7 + 9 + 8) },
		{ VERTEX, "loop aL, i3;" ADD(c1[aL]) "endloop", ALL(7 + 2 * 255) },
		{ "vs_3_0", "loop aL, i5; rep i2;" ADD(c0[aL]) "endrep; endloop", ALL(7 + 2 * 11) },
		{ "vs_3_0",
		  "loop aL, i5; loop aL, i2;" ADD(c0[aL]) "endloop;" ADD(c0[aL]) "endloop",
		  ALL(7 + 2 * 17 + 11) },
	};

	check_examples(examples, COUNT(examples));
}

static void breaks(void **state)
{
	static const struct example examples[] = {
		{ DYNAMIC, "rep i1;" ADD(c1) "break;" ADD(c1) "endrep", ALL(8) },
		{ DYNAMIC,
		  "rep i3; break_le r1.x, c0.x;" ADD(c2) "sub r1, r1, c1; endrep",
		  { 7, 9, 11, 13 } },
		{ DYNAMIC,
		  "rep i1; setp_eq p0, r1, c1; breakp p0.z;" ADD(c1) "endrep",
		  { 10, 7, 10, 10 } },
		{ DYNAMIC,
		  "rep i1;" ADD(c1) "if_gt r1.x, c1.x; break; endif; endrep;" ADD(c10),
		  { 20, 20, 18, 18 } },
		{ DYNAMIC,
		  "rep i2; rep i1; break_eq r1.x, c2.x;" ADD(c1) "endrep;" ADD(c10) "endrep",
		  { 33, 33, 27, 33 } },
	};

	check_examples(examples, COUNT(examples));
}

#define ROUTINES \
	"ret; label l0;" ADD(c1) "ret; label l1; call l9; call l9; ret; label l9;" ADD(c10) "ret"

static void calls(void **state)
{
	static const struct example examples[] = {
		{ STATIC, "call l0; call l0;" ROUTINES, ALL(9) },
		{ STATIC, "callnz l0, b1; callnz l9, b0;" ROUTINES, ALL(8) },
		{ STATIC, "callnz l0, !b1; callnz l9, !b0;" ROUTINES, ALL(17) },
		{ STATIC, "rep i1; call l0; endrep;" ROUTINES, ALL(10) },
		{ DYNAMIC,
		  "setp_gt p0, r1, c1; callnz l1, p0.x; callnz l0, !p0.w;" ROUTINES,
		  { 8, 8, 27, 27 } },
		{ VERTEX, "loop aL, i2; call l0; endloop; ret; label l0;" ADD(c0[aL]) "ret",
		  ALL(24) },
	};

	check_examples(examples, COUNT(examples));
}

static void counter_indexes_inputs_and_outputs(void **state)
{
	const struct probe probe = { { { 1, 0, 0, 0 }, { 0, 2, 0, 0 }, { 0, 0, 3, 4 } } };

	set_integers(0, 2, 1, 1);
	use_body("ps_3_0", "", "loop aL, i0; add r0, r0, v0[aL]; endloop");
	assert_result(probed(&probe), VEC(7, 9, 10, 11), 0);
	use_body("vs_3_0", "", "loop aL, i0; add r0, r0, v0[aL]; endloop");
	assert_result(probed(&probe), VEC(8, 9, 7, 7), 0);
	use_shader(
		"vs_3_0; dcl_position v0; dcl_texcoord1 v1; dcl_texcoord2 v2; dcl_position o0;"
		"dcl_texcoord0 o1; dcl_texcoord1 o2; mov o0, v0; loop aL, i0; mov o0[aL], v0[aL]; endloop");
	use_shader("ps_3_0; dcl_texcoord0 v0; dcl_texcoord1 v1; sub oC0, v0, v1");
	assert_result(probed(&probe), VEC(0, 2, -3, -4), 0);

	set_integers(0, 2, 200, -300);
	use_body("ps_3_0", "", "loop aL, i0; add r0, r0, v0[aL]; endloop");
	assert_result(probed(&probe), VEC(7, 7, 7, 7), 0);
}

static void killing(void **state)
{
	static const struct {
		const char *version, *body;
		bool survives;
	} examples[] = {
		{ "ps_2_0", "texkill r1", false },
		{ "ps_2_0", "texkill t0", false },
		{ "ps_2_0", "texkill r2", true },
		{ "ps_3_0", "texkill r1.xyz", true },
		{ "ps_3_0", "if_lt r1.x, r1.w; texkill r1; endif", true },
		{ "ps_3_0", "rep i1; texkill r1.xyz; sub r1, r1, c1; endrep", false },
		{ "ps_3_0", "setp_gt p0, r1, c0; (p0.x) texkill r1", false },
		{ "ps_3_0", "setp_gt p0, r1, c0; (!p0.x) texkill r1", true },
	};

	set_constants();
	for (size_t i = 0; i < COUNT(examples); i++) {
		use_body(examples[i].version, "", examples[i].body);
		assert_result(PROBED({ { 1, 1, 1, -1 } }),
			      (struct vec){ ALL(7 * examples[i].survives) }, 0);
	}
}

static void endless_shader_loses_the_device(void **state)
{
	set_constants();
	use_body(
		"ps_3_0", "dcl_2d s0",
		"rep i3; rep i3; rep i3; rep i3; texldl r0, r0, s0; endrep; endrep; endrep; endrep");
	draw_probes(&(struct probe){}, 1);
	DEV_REFUSES(D3DERR_DEVICELOST, Present, NULL, NULL, NULL, NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(branches),
		SAMPLING_TEST(loops),
		SAMPLING_TEST(breaks),
		SAMPLING_TEST(calls),
		SAMPLING_TEST(counter_indexes_inputs_and_outputs),
		SAMPLING_TEST(killing),
		SAMPLING_TEST(endless_shader_loses_the_device),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
