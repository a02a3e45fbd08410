// SPDX-License-Identifier: MIT
/* Flow control in which neighbours part ways, discard, and derivatives. */
#include "evaluate.h"

#define COUNT_TO_R0 "uge r1.y, r1.x, r0.x; breakc_nz r1.y; iadd r1.x, r1.x, l(1);"

static void branches_test_all_bits(void **state)
{
	assert_series(SNIPPET("if_nz r0.x; mov r4, l(5); else; mov r4, l(6); endif"), 6, 5, 5);
	assert_series(SNIPPET("ishl r0, r0, l(31); if_z r0.y; mov r4, l(5); endif"), 5, 0, 5, 0);
	assert_series(SNIPPET("and r1, r0, l(1, 2, 0, 0);"
			      "if_nz r1.x; if_nz r1.y; mov r4, l(13); else; mov r4, l(11); endif;"
			      "else; if_z r1.y; mov r4, l(10); else; mov r4, l(12); endif; endif"),
		      10, 11, 12, 13, 10);
}

static void a_branch_may_change_its_own_condition(void **state)
{
	assert_series(SNIPPET("if_nz r0.x; mov r0, l(0); iadd r4, r4, l(1);"
			      "else; mov r0, l(1); iadd r4, r4, l(2); endif"),
		      2, 1, 1);
}

static void loops_end_for_each_invocation(void **state)
{
	assert_series(SNIPPET("loop;" COUNT_TO_R0 "iadd r4, r4, r1.x; endloop"), 0, 1, 3, 6, 10,
		      15);
	assert_series(SNIPPET("loop; iadd r4, r4, l(2); if_z r0.x; break; endif;"
			      "iadd r0, r0, l(-1); endloop"),
		      2, 4, 6, 8);
	/* Fibonacci's numbers: each register takes the other's old value. */
	assert_series(SNIPPET("mov r4.y, l(1); loop;" COUNT_TO_R0
			      "mov r4.xy, r4.yx; iadd r4.y, r4.x, r4.y; endloop"),
		      0, 1, 1, 2, 3, 5, 8, 13);
}

static void a_uniform_counter_keeps_the_value_that_each_left_with(void **state)
{
	assert_series(SNIPPET("mov r1, l(0); loop;" COUNT_TO_R0 "endloop; mov r4, r1.x"), 0, 1, 2,
		      3, 4);
}

static void continue_skips_the_rest_of_one_pass(void **state)
{
	assert_series(SNIPPET("loop;" COUNT_TO_R0 "and r2.x, r1.x, l(1); continuec_z r2.x;"
			      "iadd r4, r4, r1.x; endloop"),
		      0, 1, 1, 4, 4, 9);
	assert_series(SNIPPET("loop;" COUNT_TO_R0 "and r2.x, r1.x, l(1);"
			      "if_nz r2.x; continue; endif; iadd r4, r4, r1.x; endloop"),
		      0, 0, 2, 2, 6, 6);
}

static void break_leaves_the_innermost_loop(void **state)
{
	assert_series(
		SNIPPET("loop;" COUNT_TO_R0 "mov r2.x, r1.x;"
			"loop; breakc_z r2.x; iadd r2.x, r2.x, l(-1); iadd r4, r4, l(1); endloop;"
			"iadd r4, r4, l(100); endloop"),
		0, 101, 203, 306);
}

static void switches_choose_one_case(void **state)
{
	assert_series(SNIPPET("switch r0.x; case l(1); mov r4, l(10); break;"
			      "case l(4); default; mov r4, l(20); break;"
			      "case l(2); case l(5); mov r4, l(30); break; endswitch"),
		      20, 10, 30, 20, 20, 30, 20);
	assert_series(
		SNIPPET("ineg r0, r0; switch r0.z; case l(-2); mov r4, l(7); mov r0, l(-1); break;"
			"case l(-1); iadd r4, r4, l(8); break; endswitch"),
		0, 8, 7, 0);
	assert_series(
		SNIPPET("switch r0.x; endswitch; switch l(3); case l(3); mov r4, r0; break; endswitch"),
		0, 1, 2);
}

static void switches_and_loops_nest(void **state)
{
	assert_series(
		SNIPPET("loop;" COUNT_TO_R0 "switch r1.x; case l(1); continue;"
			"case l(2); iadd r2.x, r0.x, l(-2); breakc_z r2.x; iadd r4, r4, l(10); break;"
			"endswitch; iadd r4, r4, l(1); endloop"),
		0, 0, 1, 12, 13);
}

static void returning_from_main_keeps_the_outputs(void **state)
{
	assert_series(SNIPPET("mov o0, l(9); retc_z r0.x; mov r4, l(4)"), 9, 4, 4);
	assert_series(SNIPPET("loop; iadd r1.x, r1.x, l(1); ieq r1.y, r1.x, r0.x;"
			      "if_nz r1.y; imul null, o0, r1.x, l(3); ret; endif;"
			      "ult r1.y, r1.x, l(3); breakc_z r1.y; endloop; mov r4, l(50)"),
		      50, 3, 6, 9, 50);
}

static void subroutines_return_to_their_callers(void **state)
{
	static const char subroutines[] =
		"label l7; iadd r4, r4, l(1); retc_z r0.x; call l2; iadd r4, r4, l(100); ret;"
		"label l2; loop; iadd r4, r4, l(10); if_nz r0.x; ret; endif; break; endloop;"
		"iadd r4, r4, l(1000); ret";

	assert_series(SNIPPET("call l7; call l7", NULL, subroutines), 2, 222, 222);
	assert_series(SNIPPET("and r1, r0, l(1); callc_nz r1.x, l7; callc_z r1.x, l2", NULL,
			      subroutines),
		      1010, 111, 10, 111);
}

/* The specification's limits: 64 levels of flow control, and 32 of calls. */
static void nesting_reaches_the_limits(void **state)
{
	char text[4096];
	int length = 0;

	for (int i = 0; i < 64; i++)
		length += sprintf(text + length, "%s; iadd r4, r4, l(1);",
				  i % 2 ? "if_nz r0.x" : "loop");
	for (int i = 0; i < 32; i++)
		length += sprintf(text + length, "endif; break; endloop;");
	assert_series(SNIPPET(text), 1, 64);

	length = 0;
	for (int i = 0; i < 31; i++)
		length += sprintf(text + length,
				  "label l%d; iadd r4, r4, l(1); callc_nz r0.x, l%d; ret;", i,
				  i + 1);
	sprintf(text + length, "label l31; iadd r4, r4, l(100); ret");
	assert_series(SNIPPET("call l0", NULL, text), 1, 131);
}

static void long_loops_are_not_taken_for_endless(void **state)
{
	assert_series(SNIPPET("imul null, r0, r0, l(4096); loop;" COUNT_TO_R0
			      "endloop; mov r4, r1.x"),
		      0, 4096, 8192);
}

/* Lanes that are no invocation must not keep a loop going: here, only 0 would never end. */
static void spare_lanes_do_not_loop(void **state)
{
	static const char countdown[] =
		"mov r0.x, v2.x; loop; add r0.x, r0.x, l(-1.0); breakc_z r0.x; endloop;";
	const struct vertex points[] = {
		{ { -0.5F, 0.5F, 0, 1 }, {}, { 3 } },
		{ { 0, 0, 0, 1 }, {}, { 0 } },
		{ { 0.5F, -0.5F, 0, 1 }, {}, { 5 } },
	};
	const uint16_t indices[] = { 0, 2 };
	const D3D11_BUFFER_DESC desc = { sizeof(indices), D3D11_USAGE_DEFAULT,
					 D3D11_BIND_INDEX_BUFFER };
	void *target = use_color_target(2, 2, FLOAT4, 1);
	ID3D11Buffer *buffer;

	use_vs("vs_4_0;" VERTEX_INPUTS VERTEX_OUTPUTS "%s add o0, v0, r0.x; mov o2, v2; ret",
	       countdown);
	use_ps("ps_4_0; dcl_input_ps constant v2; dcl_output o0; %s add o0, v2, r0.x; ret",
	       countdown);
	OK(device11, CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ indices }, &buffer);
	DOES(IASetIndexBuffer, keep(buffer), F(R16_UINT), 0);
	load_vertices(D3D11_PRIMITIVE_TOPOLOGY_POINTLIST, points, COUNT(points));
	DOES(Draw, 1, 0);
	assert_floats(read_texel(target, 0, 0, 0), 0, 3);
	DOES(DrawIndexed, 2, 0, 0);
	assert_floats(read_texel(target, 1, 1, 0), 0, 5);
}

/* Nor must hidden pixels between visible ones: here, those in columns 4 to 11 would never end. */
static void hidden_quads_do_not_loop(void **state)
{
	void *target = use_color_target(16, 4, FLOAT4, 1);

	use_depth_target(F(D32_FLOAT));
	use_ps("ps_4_0; dcl_output o0; mov o0, l(1.0); ret");
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 4, 0, 8, 4, 0, 1 });
	draw_quad(0.25F);
	use_ps("ps_4_0; dcl_input_ps_siv linear noperspective v0.x, position; dcl_output o0;"
	       "add r0.x, v0.x, l(-8.0); lt r0.x, |r0.x|, l(4.0);"
	       "loop; breakc_z r0.x; endloop; mov o0, v0.x; ret");
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, 16, 4, 0, 1 });
	draw_quad(0.5F);
	assert_floats(read_texel(target, 3, 1, 0), 0, 3.5F, 3.5F, 3.5F, 3.5F);
	assert_floats(read_texel(target, 8, 1, 0), 0, 1, 1, 1, 1);
	assert_floats(read_texel(target, 12, 1, 0), 0, 12.5F, 12.5F, 12.5F, 12.5F);
}

/* Two rows of pixels, each with r0 = (x, y, x * x + 100 * x * y, x) as three floats and an integer.
 */
static const struct invocation *shade_rows(const char *body)
{
	static struct invocation pixels[2 * ROW];

	for_each_pixel(x, y, ROW, 2) {
		union texel *in = pixels[y * ROW + x].in;

		*in = (union texel){ .f = { (float)x, (float)y, (float)(x * x + 100 * x * y) } };
		in->i[3] = x;
	}
	evaluate(PIXEL_STAGE, SNIPPET(body), pixels, COUNT(pixels));
	return pixels;
}

static void discard_drops_writes_before_and_after(void **state)
{
	const struct invocation *pixels = shade_rows(
		"mov o0, l(1); and r1, r0.w, l(1, 2, 4, 0); discard_nz r1.x;"
		"loop; if_nz r1.y; discard_z r1.z; endif; break; endloop; mov r4, l(2)");

	for_each_pixel(x, y, ROW, 2)
		assert_int_equal(pixels[y * ROW + x].out.u[0], x % 2 || x % 8 == 2 ? 0 : 2);
}

static void fine_derivatives_use_the_pixels_own_row_and_column(void **state)
{
	const struct invocation *pixels = shade_rows(
		"deriv_rtx_fine r4.x, r0.z; deriv_rty_fine r4.y, r0.z;"
		"deriv_rtx_fine r4.z, -r0.x; deriv_rty_fine_sat r4.w, r0.z");

	for_each_pixel(x, y, ROW, 2)
		assert_floats(pixels[y * ROW + x].out, 0, 2 * (x & ~1) + 1 + 100 * y, 100 * x, -1,
			      x > 0);
}

/* Which row or column is the implementation's choice, but one serves the whole quad. */
static void coarse_derivatives_are_the_same_across_a_quad(void **state)
{
	const struct invocation *pixels =
		shade_rows("deriv_rtx_coarse r4.x, r0.z; deriv_rty_coarse r4.y, r0.z");

	for_each_pixel(x, y, ROW, 2) {
		int left = x & ~1;
		const float *first = pixels[left].out.f;

		assert_floats(pixels[y * ROW + x].out, 0, first[0], first[1]);
		assert_true(first[0] == 2 * left + 1 || first[0] == 2 * left + 101);
		assert_true(first[1] == 100 * left || first[1] == 100 * left + 100);
	}
}

static void discarded_pixels_still_serve_derivatives(void **state)
{
	const struct invocation *pixels = shade_rows(
		"and r1.x, r0.w, l(1); discard_nz r1.x;"
		"loop; uge r1.y, r1.z, l(3); breakc_nz r1.y; iadd r1.z, r1.z, l(1); add r2, r2, r0; endloop;"
		"deriv_rtx_fine r4.x, r2.x; deriv_rty_fine r4.y, r2.y");

	for_each_pixel(x, y, ROW, 2)
		assert_floats(pixels[y * ROW + x].out, 0, x % 2 ? 0 : 3, x % 2 ? 0 : 3);
}

static void derivatives_of_uniforms_are_zero(void **state)
{
	const struct invocation *pixels = shade_rows(
		"deriv_rtx_fine r4.x, cb1[4].x; deriv_rty_coarse r4.y, l(3.0); add r4, r4, l(1.0)");

	assert_floats(pixels[3].out, 0, 1, 1, 1, 1);
}

/* Section 16.8.2 allows these. The triangle covers one pixel, so its neighbours only help. */
static void derivatives_of_inputs_work_in_branches_and_at_edges(void **state)
{
	static const struct vertex triangle[] = {
		{ { -0.5F, 0.5F, 0, 1 }, { 0, 0 } },
		{ { 0.125F, 0.5F, 0, 1 }, { 5, 10 } },
		{ { -0.5F, -0.125F, 0, 1 }, { -20, 40 } },
	};
	void *target = use_color_target(4, 4, FLOAT4, 1);

	use_ps("ps_4_0; dcl_input_ps linear v1.xy; dcl_output o0; mov o0, l(0);"
	       "lt r0.x, l(0.0), v1.y; if_nz r0.x;"
	       "deriv_rtx o0.xy, v1.xyxx; deriv_rty o0.zw, v1.xxxy; endif; ret");
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, triangle, 3);
	assert_floats(read_texel(target, 1, 1, 0), 1e-4F, 4, 8, -16, 32);
	assert_floats(read_texel(target, 0, 1, 0), 0, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		EVALUATOR_TEST(branches_test_all_bits),
		EVALUATOR_TEST(a_branch_may_change_its_own_condition),
		EVALUATOR_TEST(loops_end_for_each_invocation),
		EVALUATOR_TEST(a_uniform_counter_keeps_the_value_that_each_left_with),
		EVALUATOR_TEST(continue_skips_the_rest_of_one_pass),
		EVALUATOR_TEST(break_leaves_the_innermost_loop),
		EVALUATOR_TEST(switches_choose_one_case),
		EVALUATOR_TEST(switches_and_loops_nest),
		EVALUATOR_TEST(returning_from_main_keeps_the_outputs),
		EVALUATOR_TEST(subroutines_return_to_their_callers),
		EVALUATOR_TEST(nesting_reaches_the_limits),
		EVALUATOR_TEST(long_loops_are_not_taken_for_endless),
		D3D11_TEST(spare_lanes_do_not_loop),
		D3D11_TEST(hidden_quads_do_not_loop),
		EVALUATOR_TEST(discard_drops_writes_before_and_after),
		EVALUATOR_TEST(fine_derivatives_use_the_pixels_own_row_and_column),
		EVALUATOR_TEST(coarse_derivatives_are_the_same_across_a_quad),
		EVALUATOR_TEST(discarded_pixels_still_serve_derivatives),
		EVALUATOR_TEST(derivatives_of_uniforms_are_zero),
		D3D11_TEST(derivatives_of_inputs_work_in_branches_and_at_edges),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
