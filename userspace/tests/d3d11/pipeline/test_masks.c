// SPDX-License-Identifier: MIT
/* Which samples a draw reaches: coverage in and out, the masks, and ForcedSampleCount. */
#include <math.h>

#include "oracle.h"

#define POSITION "dcl_input_ps_siv linear noperspective v0.xy, position;"
#define EACH_SAMPLE "dcl_input_ps_sgv constant v3.x, sampleIndex;"
#define COVERAGE_PS "ps_5_0; dcl_input vCoverage; %s dcl_output o0; utof o0, vCoverage.x; ret"

/* A declaration that sets how often the shader runs. */
static const char *frequency;

static void at_both_frequencies(void (*test)(void))
{
	frequency = "";
	in_every_mode(test);
	frequency = EACH_SAMPLE;
	in_spread_modes(test);
}

static void coverage(const struct fragment *fragment, double value[4])
{
	set4(value, fragment->coverage, fragment->coverage, fragment->coverage, fragment->coverage);
}

static void check_coverage(void)
{
	use_ps(COVERAGE_PS, frequency);
	check_scenes(coverage);
	use_sample_mask(0xffff6db5);
	check_scenes(coverage);
}

/* Section 16.3.2. */
static void the_shader_sees_the_pixels_coverage_within_the_sample_mask(void **state)
{
	at_both_frequencies(check_coverage);
}

static void check_no_sample(void)
{
	use_ps(COVERAGE_PS, "");
	use_sample_mask(~0U << mode.desc.Count);
	check_scenes(coverage);
}

static void a_sample_mask_of_surplus_bits_draws_nothing(void **state)
{
	in_every_mode(check_no_sample);
}

static void check_both_settings(void)
{
	use_ps(COVERAGE_PS, "");
	use_rasterizer(RASTERIZER(.MultisampleEnable = TRUE));
	check_scenes(coverage);
	use_rasterizer(RASTERIZER(.AntialiasedLineEnable = TRUE));
	check_scenes(coverage);
}

/* Section 15.14.3. */
static void multisample_enable_leaves_triangles_alone(void **state)
{
	in_every_mode(check_both_settings);
}

static void white(const struct fragment *fragment, double value[4])
{
	set4(value, 1, 1, 1, 1);
}

static void check_old_level(void)
{
	use_ps("ps_4_0; dcl_output o0; mov o0, l(1.0, 1.0, 1.0, 1.0); ret");
	use_rasterizer(RASTERIZER(.MultisampleEnable = TRUE));
	check_scenes(white);
	use_rasterizer(RASTERIZER());
	mode.pattern = (struct d3dmsaa_pattern){ mode.desc.Count };
	check_scenes(white);
}

static void before_10_1_it_takes_multisample_enable_to_leave_the_centre(void **state)
{
	open_d3d11_on("full", D3D_FEATURE_LEVEL_10_0);
	in_mode(4, 0, check_old_level);
	close_d3d11(state);
}

static void use_depth_like_the_target(float depth)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(SIDE, SIDE, F(D32_FLOAT), 1, DEPTH);

	desc.SampleDesc = mode.desc;
	depth_view = new_depth_view(new_texture(desc), desc.Format, 0);
	DOES(ClearDepthStencilView, depth_view, D3D11_CLEAR_DEPTH, depth, 0);
	DOES(OMSetRenderTargets, 1, &target_view, depth_view);
}

/* No sample of the scene is as close to this as rounding reaches. */
#define WALL 0.4003F

static void coverage_before_the_wall(const struct fragment *fragment, double value[4])
{
	double position[4];

	position_at(fragment->triangle, place_of_sample(fragment->x, fragment->y, fragment->sample),
		    position);
	if (position[2] < WALL)
		coverage(fragment, value);
}

static void check_depth_test(void)
{
	use_depth_like_the_target(WALL);
	use_depth_stencil((D3D11_DEPTH_STENCIL_DESC){ TRUE, D3D11_DEPTH_WRITE_MASK_ZERO,
						      D3D11_COMPARISON_LESS },
			  0);
	use_ps(COVERAGE_PS, frequency);
	check_scenes(coverage_before_the_wall);
}

static void depth_is_tested_at_each_sample_and_leaves_the_coverage_input_alone(void **state)
{
	at_both_frequencies(check_depth_test);
}

static UINT mask_of_pixel(int x, int y)
{
	return (x + 16 * y) * 0x9e3779U;
}

static void within_output_mask(const struct fragment *fragment, double value[4])
{
	if (mask_of_pixel(fragment->x, fragment->y) >> fragment->sample & 1)
		set4(value, 1, 2, 3, 0);
}

/* Alpha is 0, and would leave nothing if the mask did not turn alpha-to-coverage off. */
static void check_output_mask(void)
{
	use_ps("ps_4_1;" POSITION "%s dcl_output o0; dcl_output oMask;"
	       "ftou r0.xy, v0.xyxx; imad r0.x, r0.y, l(16), r0.x; imul null, oMask, r0.x, l(0x9e3779);"
	       "mov o0, l(1.0, 2.0, 3.0, 0.0); ret",
	       frequency);
	check_scenes(within_output_mask);
	use_blend((D3D11_BLEND_DESC1){ TRUE, .RenderTarget[0].RenderTargetWriteMask = 15 });
	use_sample_mask(0xdddd);
	check_scenes(within_output_mask);
}

/* Section 16.9.4. */
static void the_output_mask_takes_samples_away(void **state)
{
	at_both_frequencies(check_output_mask);
}

static void unless_discarded(const struct fragment *fragment, double value[4])
{
	if (fragment->sample % 3 != 1)
		set4(value, 1, 1, 1, 1);
}

static void check_discard(void)
{
	use_ps("ps_4_1;" EACH_SAMPLE "dcl_output o0; udiv null, r0.x, v3.x, l(3);"
	       "ieq r0.x, r0.x, l(1); discard_nz r0.x; mov o0, l(1.0, 1.0, 1.0, 1.0); ret");
	check_scenes(unless_discarded);
}

static void discarding_takes_only_the_sample_that_is_shaded(void **state)
{
	in_spread_modes(check_discard);
}

static void count_samples_passed(void)
{
	void *query = new_query(D3D11_QUERY_OCCLUSION);
	uint64_t written = 0;

	use_depth_like_the_target(WALL);
	use_sample_mask(0xfffd);
	use_ps("ps_4_1;" POSITION "dcl_output o0; dcl_output oMask; ftou oMask, v0.x;"
	       "mov o0, l(1.0, 1.0, 1.0, 1.0); ret");
	DOES(Begin, query);
	draw_afresh(scene, COUNT(scene));
	DOES(End, query);
	for (const struct triangle *triangle = scene; triangle < scene + COUNT(scene); triangle++) {
		for_each_sample(x, y, sample)
		{
			double position[4];

			position_at(triangle, place_of_sample(x, y, sample), position);
			written += position[2] < WALL &&
				   (coverage_of(triangle, x, y) & 0xfffd & x) >> sample & 1;
		}
	}
	assert_true(written > 0);
	assert_int_equal(query_result(query), written);
}

static void occlusion_counts_the_samples_that_are_left(void **state)
{
	in_every_mode(count_samples_passed);
}

/* Below 0 in the first pixels and above 1 in the last. */
static double alpha_of_pixel(int x, int y)
{
	return (x + SIDE * y - 16) / 224.0;
}

/* The samples that the whole target's pixel has been given. */
static UINT written_mask(int x, int y)
{
	UINT mask = 0;

	for (UINT sample = 0; sample < mode.desc.Count; sample++)
		mask |= (seen[sample][y][x][0] != UNTOUCHED) << sample;
	return mask;
}

static UINT alpha_masks[SIDE][SIDE];

static void within_alpha_mask(const struct fragment *fragment, double value[4])
{
	if (alpha_masks[fragment->y][fragment->x] >> fragment->sample & 1)
		set4(value, 1, 1, 1, alpha_of_pixel(fragment->x, fragment->y));
}

/* Section 17.18 leaves open which samples; the manual promises the nearest number of them. */
static void check_alpha_to_coverage(void)
{
	UINT previous = 0;

	use_blend((D3D11_BLEND_DESC1){ TRUE, .RenderTarget[0].RenderTargetWriteMask = 15 });
	use_ps("ps_4_1;" POSITION "%s dcl_output o0; mad r0.x, v0.y, l(16.0), v0.x;"
	       "add r0.x, r0.x, l(-24.5); div o0.w, r0.x, l(224.0); mov o0.xyz, l(1.0, 1.0, 1.0, 1.0); ret",
	       frequency);
	draw_quad(0.5F);
	read_target();
	for_each_pixel(x, y, SIDE, SIDE) {
		double share = fmin(fmax(alpha_of_pixel(x, y), 0), 1) * mode.desc.Count;
		UINT mask = alpha_masks[y][x] = written_mask(x, y);

		require(fabs(__builtin_popcount(mask) - share) <= 0.5001 && !(previous & ~mask),
			"%ux: alpha %g covers %#x", mode.desc.Count, alpha_of_pixel(x, y), mask);
		previous = mask;
	}
	use_sample_mask(0xbbbb);
	check_scenes(within_alpha_mask);
}

static void alpha_becomes_coverage_and_is_stored_as_it_was(void **state)
{
	at_both_frequencies(check_alpha_to_coverage);
}

static void check_alpha_that_is_no_number(void)
{
	use_blend((D3D11_BLEND_DESC1){ TRUE, .RenderTarget[0].RenderTargetWriteMask = 15 });
	use_ps("ps_4_0; dcl_output o0; mov o0, l(1.0, 1.0, 1.0, nan); ret");
	draw_quad(0.5F);
	read_target();
	assert_int_equal(written_mask(3, 4), 0);
}

static void alpha_that_is_no_number_covers_nothing(void **state)
{
	in_every_mode(check_alpha_that_is_no_number);
}

/* With the rasteriser's samples in mode.pattern, the triangle's pixels go to the target's whole. */
static void check_forced(UINT forced, const struct triangle *triangle)
{
	mode.pattern = standard_pattern(forced);
	use_rasterizer(RASTERIZER(.ForcedSampleCount = forced));
	use_ps("ps_5_0; dcl_input vCoverage; dcl_input_ps linear centroid v1; dcl_output o0;"
	       "utof o0.x, vCoverage.x; mov o0.y, v1.y; eval_sample_index o0.z, v1, l(%u);"
	       "sampleinfo o0.w, rasterizer.x; ret",
	       forced - 1);
	draw_afresh(triangle, 1);
	read_target();
	for_each_sample(x, y, sample)
	{
		const struct fragment fragment = { triangle, x, y, 0, coverage_of(triangle, x, y) };
		double expected[4] = { UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED };
		double centroid[4], last[4];

		if (fragment.coverage && mode.sample_mask >> sample & 1) {
			interpolate(triangle, centroid_of(&fragment), true, centroid);
			interpolate(triangle, place_of_sample(x, y, forced - 1), true, last);
			set4(expected, fragment.coverage, centroid[1], last[2], forced);
		}
		check_sample(x, y, sample, expected, 1e-4);
	}
}

static void force_each_count(void)
{
	for (UINT forced = 1; forced <= 16; forced *= 2) {
		/* The mask is for the target's sample, and no part of what the shader sees. */
		use_sample_mask(1);
		check_forced(forced, &scene[0]);
		check_forced(forced, &scene[3]);
		use_sample_mask(~1U);
		check_forced(forced, &scene[0]);
	}
}

/* Section 3.5.6. */
static void a_forced_count_rasterises_more_samples_than_the_target_has(void **state)
{
	in_mode(1, 0, force_each_count);
}

static void force_one(void)
{
	check_forced(1, &scene[1]);
	use_sample_mask(0xaaaa);
	check_forced(1, &scene[1]);
}

static void a_forced_count_of_one_fills_whole_pixels(void **state)
{
	in_every_mode(force_one);
}

static void count_forced_samples(void)
{
	void *query = new_query(D3D11_QUERY_OCCLUSION);
	uint64_t covered = 0;

	mode.pattern = standard_pattern(8);
	for_each_pixel(x, y, SIDE, SIDE)
		covered += __builtin_popcount(coverage_of(scene, x, y));
	use_rasterizer(RASTERIZER(.ForcedSampleCount = 8));
	use_ps(COVERAGE_PS, "");
	DOES(Begin, query);
	draw_afresh(scene, 1);
	DOES(End, query);
	assert_int_equal(query_result(query), covered);
}

/* Section 20.4.6. */
static void occlusion_counts_the_forced_samples(void **state)
{
	in_mode(1, 0, count_forced_samples);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(the_shader_sees_the_pixels_coverage_within_the_sample_mask),
		D3D11_TEST(a_sample_mask_of_surplus_bits_draws_nothing),
		D3D11_TEST(multisample_enable_leaves_triangles_alone),
		cmocka_unit_test(before_10_1_it_takes_multisample_enable_to_leave_the_centre),
		D3D11_TEST(depth_is_tested_at_each_sample_and_leaves_the_coverage_input_alone),
		D3D11_TEST(the_output_mask_takes_samples_away),
		D3D11_TEST(discarding_takes_only_the_sample_that_is_shaded),
		D3D11_TEST(occlusion_counts_the_samples_that_are_left),
		D3D11_TEST(alpha_becomes_coverage_and_is_stored_as_it_was),
		D3D11_TEST(alpha_that_is_no_number_covers_nothing),
		D3D11_TEST(a_forced_count_rasterises_more_samples_than_the_target_has),
		D3D11_TEST(a_forced_count_of_one_fills_whole_pixels),
		D3D11_TEST(occlusion_counts_the_forced_samples),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
