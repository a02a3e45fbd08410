// SPDX-License-Identifier: MIT
/* Where a pixel shader's inputs are evaluated, and how often it runs, in every mode. */
#include "oracle.h"

enum location {
	AT_CENTRE,
	AT_CENTROID,
	AT_SAMPLE,
};

static const char *const location_names[] = { "", " centroid", " sample" };
static enum location location;
static bool perspective;

static const char *kind(void)
{
	return perspective ? "linear" : "linear noperspective";
}

static struct place evaluated_at(const struct fragment *fragment)
{
	if (location == AT_SAMPLE)
		return place_of_sample(fragment->x, fragment->y, fragment->sample);
	return location == AT_CENTROID ? centroid_of(fragment) :
					 centre_of(fragment->x, fragment->y);
}

static void attribute(const struct fragment *fragment, double value[4])
{
	interpolate(fragment->triangle, evaluated_at(fragment), perspective, value);
}

static void position(const struct fragment *fragment, double value[4])
{
	position_at(fragment->triangle, evaluated_at(fragment), value);
}

static void check_inputs(void)
{
	for (int i = 0; i < 2; i++) {
		perspective = i;
		use_ps("ps_4_1; dcl_input_ps %s%s v1; dcl_output o0; mov o0, v1; ret", kind(),
		       location_names[location]);
		check_scenes(attribute);
	}
	use_ps("ps_4_1; dcl_input_ps_siv linear noperspective%s v0, position; dcl_output o0;"
	       "mov o0, v0; ret",
	       location_names[location]);
	check_scenes(position);
}

static void plain_inputs_are_taken_at_the_centre(void **state)
{
	location = AT_CENTRE;
	in_every_mode(check_inputs);
}

static void centroid_inputs_are_taken_at_the_first_covered_sample(void **state)
{
	location = AT_CENTROID;
	in_every_mode(check_inputs);
}

static void sample_inputs_are_taken_at_each_sample(void **state)
{
	location = AT_SAMPLE;
	in_spread_modes(check_inputs);
}

static void check_masked_centroid(void)
{
	use_sample_mask(mode.desc.Count > 1 ? 0xfffa : 1);
	use_ps("ps_4_0; dcl_input_ps linear centroid v1; dcl_output o0; mov o0, v1; ret");
	check_scenes(attribute);
}

static void the_centroid_follows_the_sample_mask(void **state)
{
	location = AT_CENTROID;
	perspective = true;
	in_every_mode(check_masked_centroid);
}

static void index_and_pixel_values(const struct fragment *fragment, double value[4])
{
	double centre[4], centroid[4];

	interpolate(fragment->triangle, centre_of(fragment->x, fragment->y), true, centre);
	interpolate(fragment->triangle, centroid_of(fragment), true, centroid);
	set4(value, fragment->sample, centre[0], centroid[0], fragment->x + 0.5);
}

static void check_sample_index(void)
{
	use_ps("ps_4_1; dcl_input_ps_siv linear noperspective v0.x, position;"
	       "dcl_input_ps linear v1.x; dcl_input_ps linear centroid v2.x;"
	       "dcl_input_ps_sgv constant v3.x, sampleIndex; dcl_output o0;"
	       "utof o0.x, v3.x; mov o0.y, v1.x; mov o0.z, v2.x; mov o0.w, v0.x; ret");
	check_scenes(index_and_pixel_values);
}

/* Section 3.5.4.1.1: running for each sample leaves the other inputs as they were. */
static void the_sample_index_runs_the_shader_for_each_sample(void **state)
{
	in_spread_modes(check_sample_index);
}

static void differences(const struct fragment *fragment, double value[4])
{
	const struct triangle *triangle = fragment->triangle;
	int x = fragment->x, y = fragment->y;
	double left[4], right[4], above[4], below[4];

	interpolate(triangle, place_of_sample(x & ~1, y, fragment->sample), true, left);
	interpolate(triangle, place_of_sample(x | 1, y, fragment->sample), true, right);
	interpolate(triangle, place_of_sample(x, y & ~1, fragment->sample), true, above);
	interpolate(triangle, place_of_sample(x, y | 1, fragment->sample), true, below);
	set4(value, right[0] - left[0], right[1] - left[1], below[0] - above[0],
	     below[1] - above[1]);
}

static void check_derivatives(void)
{
	use_ps("ps_5_0; dcl_input_ps linear sample v1.xy; dcl_output o0;"
	       "deriv_rtx_fine o0.xy, v1.xyxy; deriv_rty_fine o0.zw, v1.xyxy; ret");
	check_scenes(differences);
}

/* Section 3.5.7. */
static void derivatives_are_between_equal_samples_of_neighbours(void **state)
{
	in_spread_modes(check_derivatives);
}

static void leading_value(const struct fragment *fragment, double value[4])
{
	memcpy(value, fragment->triangle->corners[0].value, 4 * sizeof(*value));
}

static void check_constants(void)
{
	use_ps("ps_5_0; dcl_input_ps constant v1; dcl_output o0; mov o0.x, v1.x;"
	       "eval_centroid o0.y, v1; eval_sample_index o0.z, v1, l(0);"
	       "eval_snapped o0.w, v1, l(3, 4, 0, 0); ret");
	check_scenes(leading_value);
}

static void constant_inputs_are_the_same_anywhere(void **state)
{
	in_every_mode(check_constants);
}

static void check_eval_centroid(void)
{
	perspective = mode.desc.Count % 3;
	use_ps("ps_5_0; dcl_input_ps %s v1; dcl_output o0; eval_centroid o0, v1; ret", kind());
	check_scenes(attribute);
}

static void evaluating_at_the_centroid(void **state)
{
	location = AT_CENTROID;
	in_every_mode(check_eval_centroid);
}

static void at_chosen_samples(const struct fragment *fragment, double value[4])
{
	int x = fragment->x, y = fragment->y;
	double last[4];

	interpolate(fragment->triangle, place_of_sample(x, y, (x + y) % mode.desc.Count),
		    perspective, value);
	interpolate(fragment->triangle, place_of_sample(x, y, mode.desc.Count - 1), perspective,
		    last);
	value[2] = last[2];
	value[3] = last[0];
}

/* By an index that differs from pixel to pixel, and by a literal. The declared centroid is moot. */
static void check_eval_sample(void)
{
	for (int i = 0; i < 2; i++) {
		perspective = i;
		use_ps("ps_5_0; dcl_input_ps_siv linear noperspective v0.xy, position;"
		       "dcl_input_ps %s centroid v1; dcl_output o0;"
		       "ftou r0.xy, v0.xyxx; iadd r0.x, r0.x, r0.y; udiv null, r0.x, r0.x, l(%u);"
		       "eval_sample_index o0.xy, v1, r0.x;"
		       "eval_sample_index o0.zw, v1.xxzx, l(%u); ret",
		       kind(), mode.desc.Count, mode.desc.Count - 1);
		check_scenes(at_chosen_samples);
	}
}

static void evaluating_at_a_sample(void **state)
{
	in_every_mode(check_eval_sample);
}

/* Section 16.5.3: the low four bits, as signed sixteenths. */
static double snapped(int offset)
{
	return ((offset & 7) - (offset & 8)) / 16.0;
}

static void at_offsets(const struct fragment *fragment, double value[4])
{
	struct place at = centre_of(fragment->x, fragment->y);

	at.x += snapped(3 * fragment->y + 32);
	at.y += snapped(fragment->x - 100);
	interpolate(fragment->triangle, at, perspective, value);
}

static void check_eval_snapped(void)
{
	perspective = mode.desc.Count % 3;
	use_ps("ps_5_0; dcl_input_ps_siv linear noperspective v0.xy, position;"
	       "dcl_input_ps %s centroid v1; dcl_output o0;"
	       "ftoi r0.xy, v0.yxxx; imad r0.xy, r0.xyxx, l(3, 1, 0, 0), l(32, -100, 0, 0);"
	       "eval_snapped o0, v1, r0.xyxx; ret",
	       kind());
	check_scenes(at_offsets);
}

static void evaluating_at_an_offset(void **state)
{
	in_every_mode(check_eval_snapped);
}

static void check_eval_per_sample(void)
{
	use_ps("ps_5_0; dcl_input_ps linear sample v1; dcl_output o0;"
	       "eval_snapped o0, v1, l(0, 0, 0, 0); ret");
	location = AT_CENTRE;
	check_scenes(attribute);
	use_ps("ps_5_0; dcl_input_ps linear v1; dcl_input_ps_sgv constant v3.x, sampleIndex;"
	       "dcl_output o0; eval_sample_index o0, v1, v3.x; ret");
	location = AT_SAMPLE;
	check_scenes(attribute);
}

static void evaluating_is_from_the_centre_in_a_shader_that_runs_for_each_sample(void **state)
{
	perspective = true;
	in_spread_modes(check_eval_per_sample);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(plain_inputs_are_taken_at_the_centre),
		D3D11_TEST(centroid_inputs_are_taken_at_the_first_covered_sample),
		D3D11_TEST(sample_inputs_are_taken_at_each_sample),
		D3D11_TEST(the_centroid_follows_the_sample_mask),
		D3D11_TEST(the_sample_index_runs_the_shader_for_each_sample),
		D3D11_TEST(derivatives_are_between_equal_samples_of_neighbours),
		D3D11_TEST(constant_inputs_are_the_same_anywhere),
		D3D11_TEST(evaluating_at_the_centroid),
		D3D11_TEST(evaluating_at_a_sample),
		D3D11_TEST(evaluating_at_an_offset),
		D3D11_TEST(evaluating_is_from_the_centre_in_a_shader_that_runs_for_each_sample),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
