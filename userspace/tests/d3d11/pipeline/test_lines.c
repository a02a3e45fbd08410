// SPDX-License-Identifier: MIT
/* Points, and the three kinds of line that MultisampleEnable and AntialiasedLineEnable choose. */
#include <math.h>

#include "oracle.h"

#define VALUE_PS "ps_4_1; dcl_input_ps linear%s v1; dcl_output o0; mov o0, v1; ret"
/* Snapping to 1/256 can move an edge over a sample that is this near. */
#define MARGIN (1 / 128.0)

static const double untouched[4] = { UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED };

static const struct place lines[][2] = {
	{ { 2.25, 3.125 }, { 13.5, 8.75 } },
	{ { 11.5, 14 }, { 8.0625, 1.5 } },
	{ { 14, 5.5 }, { 2, 5.5 } },
};

/* v1.x runs from 0 to 1, and alpha is a half. */
static void draw_line(const struct place ends[2])
{
	const struct vertex vertices[] = {
		vertex_of((struct corner){ ends[0], 0.5, 1, { 0, 1, 1, 0.5 } }),
		vertex_of((struct corner){ ends[1], 0.5, 1, { 1, 1, 1, 0.5 } }),
	};

	clear_target(UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED);
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_LINELIST, vertices, 2);
	read_target();
}

static double length_of(const struct place ends[2])
{
	return hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y);
}

/* In pixels: x along the line from its start, and y away from it. */
static struct place relative_to(const struct place ends[2], struct place at)
{
	double dx = ends[1].x - ends[0].x, dy = ends[1].y - ends[0].y, length = length_of(ends);
	double x = at.x - ends[0].x, y = at.y - ends[0].y;

	return (struct place){ (x * dx + y * dy) / length, fabs(x * dy - y * dx) / length };
}

static void check_rectangle(const struct place ends[2], bool each_sample)
{
	double length = length_of(ends);

	use_ps(VALUE_PS, each_sample ? " sample" : "");
	draw_line(ends);
	for_each_sample(x, y, sample)
	{
		struct place at = relative_to(ends, place_of_sample(x, y, sample));
		double inside = fmin(0.7 - at.y, fmin(at.x, length - at.x));
		double along = each_sample ? at.x : relative_to(ends, centre_of(x, y)).x;

		if (inside > MARGIN)
			check_sample(x, y, sample, (double[]){ along / length, 1, 1, 0.5 }, 1e-3);
		else if (inside < -MARGIN)
			check_sample(x, y, sample, untouched, 0);
	}
}

static void check_rectangles(void)
{
	for (size_t i = 0; i < COUNT(lines); i++) {
		use_rasterizer(
			RASTERIZER(.MultisampleEnable = TRUE, .AntialiasedLineEnable = i % 2));
		check_rectangle(lines[i], (i + mode.desc.Count) % 2);
	}
}

/* Sections 3.4.5 and 15.14.1. */
static void multisampled_lines_are_rectangles_of_width_1_4(void **state)
{
	in_spread_modes(check_rectangles);
}

/* It runs from centre to centre, so it has the pixel nearest to it in each column but the last. */
static void check_aliased(void)
{
	static const struct place ends[] = { { 1.5, 2.5 }, { 14.5, 7.5 } };

	use_ps("ps_4_0; dcl_output o0; mov o0, l(1.0, 1.0, 1.0, 0.5); ret");
	draw_line(ends);
	for_each_sample(x, y, sample)
	{
		bool hit = x >= 1 && x < 14 && y == (int)(2.5 + (x - 1) * 5 / 13.0);

		check_sample(x, y, sample, hit ? (double[]){ 1, 1, 1, 0.5 } : untouched, 0);
	}
}

static void aliased_lines_fill_whole_pixels(void **state)
{
	in_every_mode(check_aliased);
}

/* Section 3.4.4 gives properties, not values. Returns the sum of the line's coverage. */
static double check_smooth(const struct place ends[2])
{
	double total = 0;

	draw_line(ends);
	for_each_sample(x, y, sample)
	{
		const float *first = seen[0][y][x];
		struct place at = relative_to(ends, centre_of(x, y));
		bool beside = at.x > 1 && at.x < length_of(ends) - 1;

		assert_memory_equal(seen[sample][y][x], first, sizeof(seen[0][y][x]));
		if (at.y > 1.5)
			check_sample(x, y, sample, untouched, 0);
		if (beside && at.y < 0.25)
			assert_true(first[3] > 0.25);
		if (!sample && first[1] != UNTOUCHED) {
			assert_true(fabsf(first[1] - 1) < 1e-4 && first[3] >= 0 &&
				    first[3] <= 0.5001);
			total += first[3] / 0.5;
		}
	}
	return total;
}

static void check_smooth_lines(void)
{
	use_rasterizer(RASTERIZER(.AntialiasedLineEnable = TRUE));
	use_ps(VALUE_PS, "");
	for (size_t i = 0; i < COUNT(lines); i++)
		assert_float_equal(check_smooth(lines[i]), length_of(lines[i]), 0.7);
}

static void antialiased_lines_put_their_area_into_the_alpha_of_all_samples(void **state)
{
	in_every_mode(check_smooth_lines);
}

static void check_point(void)
{
	const struct corner corner = { { 4.875, 7.375 }, 0.5, 2, { 1, 2, 3, 4 } };
	const struct vertex vertex = vertex_of(corner);

	use_rasterizer((D3D11_RASTERIZER_DESC1){
		D3D11_FILL_WIREFRAME, mode.desc.Count % 2 ? D3D11_CULL_FRONT : D3D11_CULL_BACK });
	use_ps(VALUE_PS, "");
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_POINTLIST, &vertex, 1);
	read_target();
	for_each_sample(x, y, sample)
	{
		struct place at = place_of_sample(x, y, sample);
		double dx = at.x - corner.at.x, dy = at.y - corner.at.y;
		bool hit = dx >= -0.5 && dx < 0.5 && dy >= -0.5 && dy < 0.5;

		check_sample(x, y, sample, hit ? corner.value : untouched, 1e-5);
	}
}

/* Sections 3.4.6 and 15.14.2. */
static void a_point_is_a_unit_square_whatever_the_state(void **state)
{
	in_every_mode(check_point);
}

static void check_wireframe(void)
{
	const struct corner *corners = scene[1].corners;

	use_rasterizer((D3D11_RASTERIZER_DESC1){ D3D11_FILL_WIREFRAME, D3D11_CULL_BACK,
						 .MultisampleEnable = TRUE });
	use_ps("ps_4_0; dcl_output o0; mov o0, l(1.0, 1.0, 1.0, 1.0); ret");
	draw_afresh(&scene[1], 1);
	read_target();
	for_each_sample(x, y, sample)
	{
		double inside = -INFINITY;

		for (int i = 0; i < 3; i++) {
			const struct place ends[] = { corners[i].at, corners[(i + 1) % 3].at };
			struct place at = relative_to(ends, place_of_sample(x, y, sample));

			inside = fmax(inside, fmin(0.7 - at.y, fmin(at.x, length_of(ends) - at.x)));
		}
		if (fabs(inside) > MARGIN)
			check_sample(x, y, sample,
				     inside > 0 ? (double[]){ 1, 1, 1, 1 } : untouched, 0);
	}
}

/* Section 15.13. */
static void wireframe_uses_the_kind_of_line_that_is_set(void **state)
{
	in_spread_modes(check_wireframe);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(multisampled_lines_are_rectangles_of_width_1_4),
		D3D11_TEST(aliased_lines_fill_whole_pixels),
		D3D11_TEST(antialiased_lines_put_their_area_into_the_alpha_of_all_samples),
		D3D11_TEST(a_point_is_a_unit_square_whatever_the_state),
		D3D11_TEST(wireframe_uses_the_kind_of_line_that_is_set),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
