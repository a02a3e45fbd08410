// SPDX-License-Identifier: MIT
/* Registers that are chosen at run time. What lies out of range reads as zero. */
#include "evaluate.h"

#define FOUR_CONSTANTS "dcl_constantbuffer cb0[4], dynamicIndexed"
#define ARRAY "dcl_indexableTemp x0[3], 4"
#define FILL_ARRAY "mov x0[0], l(10); mov x0[1], l(20); mov x0[2], l(30);"

static const uint32_t constants[4][4] = {
	{ 10, 11, 12, 13 }, { 20, 21, 22, 23 }, { 30, 31, 32, 33 }, { 2, 41, 42, 43 }
};

static void constants_are_indexed(void **state)
{
	use_constants(0, constants, sizeof(constants));
	assert_series(SNIPPET("mov r4, cb0[r0.x].y", FOUR_CONSTANTS), 11, 21, 31, 41, 0, 0);
	assert_series(SNIPPET("iadd r0, r0, l(-3); mov r4, cb0[r0.w + 2].wzyx", FOUR_CONSTANTS), 0,
		      13, 23, 33, 43, 0);
	assert_series(SNIPPET("mov r1, cb0[3]; iadd r4, r0, -cb0[r1.x].z", FOUR_CONSTANTS), -32,
		      -31);
}

/* Four or sixteen times these would wrap round to zero. */
static void huge_indices_do_not_wrap(void **state)
{
#define HUGE_INDEX "iadd r0, r0, l(27); ishl r0, l(1), r0;"
	use_constants(0, constants, sizeof(constants));
	assert_series(SNIPPET(HUGE_INDEX "mov r4, cb0[r0.x].x", FOUR_CONSTANTS), 0, 0, 0, 0, 0, 20);
	assert_series(SNIPPET(HUGE_INDEX FILL_ARRAY "mov r4, x0[r0.x].x", ARRAY), 0, 0, 0, 0, 0,
		      20);
	assert_series(SNIPPET(HUGE_INDEX FILL_ARRAY "mov x0[r0.x], l(5); iadd r4, x0[0], x0[1]",
			      ARRAY),
		      30, 30, 30, 30, 30, 15);
}

static void the_bound_buffer_sets_the_range(void **state)
{
	assert_series(SNIPPET("iadd r4, cb0[r0.x], cb0[1]; iadd r4, r4, l(1)", FOUR_CONSTANTS), 1,
		      1);
	use_constants(0, constants, 2 * sizeof(constants[0]));
	assert_series(SNIPPET("iadd r4, cb0[r0.x], cb0[2]", FOUR_CONSTANTS), 10, 20, 0, 0);
	assert_series(SNIPPET("mov r4, cb0[r0.x]", "dcl_constantbuffer cb0[0], dynamicIndexed"), 10,
		      20, 0);
}

static void the_last_slot_and_the_last_constant_are_reached(void **state)
{
	static uint32_t large[4096][4] = { [4094] = { 7 }, { 8, 0, 0, 100 } };

	use_constants(13, large, sizeof(large));
	assert_series(SNIPPET("iadd r4, cb13[r0.x + 4094].x, cb13[4095].w",
			      "dcl_constantbuffer cb13[4096], dynamicIndexed"),
		      107, 108, 100);
}

static void immediate_constants_are_indexed(void **state)
{
	static const char table[] =
		"dcl_immediateConstantBuffer { { 1, 2, 3, 4 }, { 5, 6, 7, 8 }, { 0x7f800001, 0, 0, 9 } }";

	assert_series(SNIPPET("mov r4, icb[r0.x].x", table), 1, 5, 0x7f800001, 0);
	assert_series(SNIPPET("ineg r0, r0; iadd r4, icb[r0.x + 2].w, icb[1].y", table), 15, 14, 10,
		      6);
}

static void arrays_are_read_and_written(void **state)
{
	assert_series(SNIPPET(FILL_ARRAY "mov r4, x0[r0.x]", ARRAY), 10, 20, 30, 0);
	assert_series(SNIPPET(FILL_ARRAY "mov x0[r0.x + 1].x, l(1); iadd r4, x0[1], x0[2]", ARRAY),
		      31, 21, 50);
	assert_series(SNIPPET(FILL_ARRAY "mov x0[r0.x].y, l(1); iadd r4, x0[1].x, x0[1].y", ARRAY),
		      40, 21, 40);
	assert_series(SNIPPET(FILL_ARRAY "mov r1, x0[r0.x]; mov x0[1], l(3); iadd r4, r1, x0[r0.x]",
			      ARRAY),
		      20, 23, 60);
}

static void arrays_do_not_reach_into_each_other(void **state)
{
	assert_series(SNIPPET("mov x0[0].x, l(1); mov x5[0].xy, l(20); mov x5[1].xy, l(300);"
			      "mov x0[r0.x].x, l(4); ineg r1, r0; mov x5[r1.x].y, l(50);"
			      "iadd r4, x0[0].x, x5[0].x; iadd r4, r4, x5[r0.x].y",
			      "dcl_indexableTemp x0[1], 1; dcl_indexableTemp x5[2], 2"),
		      74, 321, 21);
}

static void an_array_element_may_be_an_index(void **state)
{
	use_constants(0, constants, sizeof(constants));
	assert_series(SNIPPET(FILL_ARRAY
			      "mov x0[2].z, r0.x; iadd r4, cb0[x0[2].z + 1].y, x0[x0[2].z].x",
			      FOUR_CONSTANTS ";" ARRAY),
		      31, 51, 71, 0);
}

static void an_index_is_read_before_its_register_is_written(void **state)
{
	assert_series(SNIPPET(FILL_ARRAY "mov r0, x0[r0.x]; mov r4, r0.w", ARRAY), 10, 20, 30);
	assert_series(SNIPPET(FILL_ARRAY
			      "mov x0[0].x, r0.x; mov x0[x0[0].x], l(2); mov r4, x0[0].y",
			      ARRAY),
		      2, 10);
}

static void arrays_carry_values_round_loops(void **state)
{
	assert_series(SNIPPET(FILL_ARRAY
			      "loop; breakc_z r0.x; udiv null, r1.x, r0.x, l(3);"
			      "iadd x0[r1.x], x0[r1.x], x0[1]; iadd r0, r0, l(-1); endloop;"
			      "iadd r4, x0[0], x0[1]; iadd r4, r4, x0[2]",
			      ARRAY),
		      60, 80, 100, 120, 200);
}

/* They are undefined, but must not depend on what a thread ran before. */
static void registers_start_as_zero(void **state)
{
	assert_series(SNIPPET(FILL_ARRAY "mov r4, x0[r0.x]", ARRAY), 10, 20, 30);
	assert_series(
		SNIPPET("if_z r0.x; mov x0[0], l(1); mov r9, l(2); endif; iadd r4, x0[r0.x], r9",
			ARRAY),
		3, 0, 0);
}

/* 4096 registers in all, of which the evaluator has 32. */
static void an_array_may_take_all_the_registers(void **state)
{
	assert_series(SNIPPET("mov x0[4063], l(1); mov x0[r0.x + 4062], l(2); mov r4, x0[4063].w",
			      "dcl_indexableTemp x0[4064], 4"),
		      1, 2, 1);
}

static void vertex_inputs_and_outputs_are_indexed(void **state)
{
	const struct vertex points[] = {
		{ { -0.5F, 0, 0, 1 }, { 1, 2, 3, 4 }, { 5, 6, 7, 8 } },
		{ { 0.5F, 0, 0, 1 }, { 1, 2, 3, 4 }, { 5, 6, 7, 8 } },
	};
	void *target = use_color_target(2, 1, FLOAT4, 1);

	use_vs("vs_4_0;" VERTEX_INPUTS "dcl_input_sgv v3.x, vertex_id;" VERTEX_OUTPUTS
	       "dcl_indexrange v1.xyzw 2; dcl_indexrange o1.xyzw 2;"
	       "mov o0, v0; mov o1, l(0); mov o2, l(0); mov r0.x, v3.x;"
	       "mov o[r0.x + 1].xy, v[r0.x + 1].wzyx; mov o[r0.x + 2].y, v[r0.x + 2].x; ret");
	use_ps("ps_4_0; dcl_input_ps constant v1; dcl_input_ps constant v2; dcl_output o0;"
	       "mov o0.xy, v1; mov o0.zw, v2.xxxy; ret");
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_POINTLIST, points, 2);
	assert_floats(read_texel(target, 0, 0, 0), 0, 4, 3, 0, 5);
	assert_floats(read_texel(target, 1, 0, 0), 0, 0, 0, 8, 7);
}

static void pixel_inputs_are_indexed(void **state)
{
	void *target = use_color_target(4, 1, FLOAT4, 1);

	use_vs("vs_4_0;" VERTEX_INPUTS VERTEX_OUTPUTS
	       "mov o0, v0; mov o1, v1; add o2, v1, l(10.0); ret");
	use_ps("ps_4_0; dcl_input_ps_siv linear noperspective v0.x, position;"
	       "dcl_input_ps linear v1.xy; dcl_input_ps linear v2.xy; dcl_indexrange v1.xy 2;"
	       "dcl_output o0; ftou r0.x, v0.x; mov o0.xy, v[r0.x + 1].yx; mov o0.zw, l(1.0); ret");
	draw_quad(0);
	assert_floats(read_texel(target, 0, 0, 0), 1e-5F, 0.5F, 0.125F, 1, 1);
	assert_floats(read_texel(target, 1, 0, 0), 1e-5F, 10.5F, 10.375F, 1, 1);
	assert_floats(read_texel(target, 2, 0, 0), 0, 0, 0, 1, 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		EVALUATOR_TEST(constants_are_indexed),
		EVALUATOR_TEST(huge_indices_do_not_wrap),
		EVALUATOR_TEST(the_bound_buffer_sets_the_range),
		EVALUATOR_TEST(the_last_slot_and_the_last_constant_are_reached),
		EVALUATOR_TEST(immediate_constants_are_indexed),
		EVALUATOR_TEST(arrays_are_read_and_written),
		EVALUATOR_TEST(arrays_do_not_reach_into_each_other),
		EVALUATOR_TEST(an_array_element_may_be_an_index),
		EVALUATOR_TEST(an_index_is_read_before_its_register_is_written),
		EVALUATOR_TEST(arrays_carry_values_round_loops),
		EVALUATOR_TEST(registers_start_as_zero),
		EVALUATOR_TEST(an_array_may_take_all_the_registers),
		D3D11_TEST(vertex_inputs_and_outputs_are_indexed),
		D3D11_TEST(pixel_inputs_are_indexed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
