// SPDX-License-Identifier: MIT
/* The sampler on each instruction set, against Direct3D 11's rules in double precision. */
#include "sampler_fixture.h"

static double lod_of_quad(int quad)
{
	double lengths[2] = {};

	for_each_pixel(axis, step, axis_count(), 2)
		lengths[step] = hypot(lengths[step], (coordinates[axis][quad + 1 + step] -
						      coordinates[axis][quad]) *
							     (double)levels->size[axis]);
	return log2(fmax(lengths[0], lengths[1])) + sampler.lod_bias;
}

/* The level of detail may be off by its last place, which a point filter turns into a step. */
static void check_pixel(int pixel, const double at[3], int face, double lod)
{
	for (int i = 0; i < 4; i++) {
		double a = filter(at, face, lod - 1.0 / 256, i),
		       b = filter(at, face, lod + 1.0 / 256, i);
		double exact = filter(at, face, lod, i);

		require(results[i][pixel] >= fmin(fmin(a, b), exact) -
						     2e-3 * (sampler.mip_filter == MIP_LINEAR) -
						     2e-5 &&
				results[i][pixel] <=
					fmax(fmax(a, b), exact) +
						2e-3 * (sampler.mip_filter == MIP_LINEAR) + 2e-5,
			"channel %d at (%g, %g, %g), level %g, is %g and not %g", i, at[0], at[1],
			at[2], lod, results[i][pixel], exact);
	}
}

static void flat_textures_and_volumes_follow_the_rules(void **state)
{
	for (int round = 0; round < 400; round++) {
		make_any_texture(round % 3 ? TEXTURE_2D : TEXTURE_3D);
		scatter_quads();
		run();
		for (int i = 0; i < PIXELS; i++)
			check_pixel(i,
				    (double[]){ coordinates[0][i], coordinates[1][i],
						coordinates[2][i] },
				    0, lod_of_quad(i & -4));
	}
}

/* As on a surface: neighbouring quads are about as far away, and mostly share their levels. */
static void line_up_quads(void)
{
	float step = exp2f(random_between(&seed, -8, 0));

	for (int axis = 0; axis < 2; axis++) {
		float start = random_between(&seed, -0.5F, 1.5F);

		for (int i = 0; i < PIXELS; i++) {
			int pixel = axis ? i >> 1 & 1 : i / 4 * 2 + (i & 1);

			coordinates[axis][i] = start + step * (float)pixel * (1 + (float)i / 256);
		}
	}
}

/* The plain kind has code of its own, and a bias of 0 takes the way that the others check. */
static void the_usual_lookup_gives_the_general_bits(void **state)
{
	static const u32 formats[] = { DRM_MSAA_FORMAT_B8G8R8A8_UNORM,
				       DRM_MSAA_FORMAT_R8G8B8X8_UNORM };
	static u32 plain[4][PIXELS];

	for (int round = 0; round < 1200; round++) {
		const u32 size[] = { 1 + random_below(&seed, 90), 1 + random_below(&seed, 90), 1 };

		make_texture(TEXTURE_2D, formats[round % 2], size, 1 + random_below(&seed, 6));
		choose_states();
		sampler.minify_linear = sampler.magnify_linear = true;
		if (round % 3 == 0)
			sampler.address[0] = sampler.address[1] = ADDRESS_WRAP;
		sampler.limits_lod = round % 7 == 0;
		sampler.min_lod = random_between(&seed, -1, 1);
		sampler.max_lod = random_between(&seed, -1, 4);
		if (round % 5)
			line_up_quads();
		else
			scatter_quads();
		if (round % 11 == 0)
			coordinates[round % 2][round % PIXELS] = round % 4 ? NAN : INFINITY;
		run();
		memcpy(plain, results, sizeof(plain));
		mode.kind = SAMPLE_BIASED;
		memset(coordinates[SAMPLE_DETAIL], 0, sizeof(coordinates[SAMPLE_DETAIL]));
		run();
		assert_memory_equal(plain, results, sizeof(plain));
	}
}

static void cubes_follow_the_rules(void **state)
{
	for (int round = 0; round < 120; round++) {
		int step = 1 << random_below(&seed, 8), face = round % CUBE_FACES;
		double at[PIXELS][3] = {};

		make_any_texture(TEXTURE_CUBE);
		for (int i = 0; i < PIXELS; i++) {
			for (int k = 0; k < 2; k++)
				at[i][k] = i % 4 ? at[i & -4][k] + (i >> k & 1) * step / 512.0 :
						   (1 + random_below(&seed, 511 - step)) / 512.0;
			for (int k = 0; k < 3; k++)
				coordinates[k][i] =
					4 * (float)(cube_axes[face][0][k] +
						    cube_axes[face][1][k] * (2 * at[i][0] - 1) +
						    cube_axes[face][2][k] * (2 * at[i][1] - 1));
		}
		run();
		for (int i = 0; i < PIXELS; i++)
			check_pixel(i, at[i], face, log2(step * 32 / 512.0) + sampler.lod_bias);
	}
}

static void a_quad_across_two_faces_keeps_its_level(void **state)
{
	make_texture(TEXTURE_CUBE, DRM_MSAA_FORMAT_R8_UNORM, (u32[]){ 64, 64, 1 }, MAX_LEVELS);
	for (int i = 0; i < MAX_LEVELS; i++)
		memset((void *)levels[i].base, i, levels[i].layer_stride * CUBE_FACES);
	sampler.mip_filter = MIP_POINT;
	/* A face is 2 wide, so these steps are four texels. */
	for (int i = 0; i < PIXELS; i++) {
		coordinates[0][i] = 0.9375F + (float)(i & 1) / 8;
		coordinates[1][i] = (float)(i >> 1 & 1) / 8;
		coordinates[2][i] = 1;
	}
	run();
	for (int i = 0; i < 4; i++)
		assert_int_equal(lrintf(results[0][i] * 255), 2);
}

static void anisotropy_averages_probes_along_the_long_axis(void **state)
{
	make_texture(TEXTURE_2D, DRM_MSAA_FORMAT_B8G8R8A8_UNORM, (u32[]){ 64, 64, 1 }, MAX_LEVELS);
	sampler.mip_filter = MIP_LINEAR;
	sampler.minify_linear = sampler.magnify_linear = true;
	/* Quad n is 2 texels wide and 2 * (n + 1) high. */
	for (int i = 0; i < PIXELS; i++) {
		coordinates[0][i] = 0.25F + (float)(i & 1) / 32;
		coordinates[1][i] = 0.5F + (float)((i >> 1 & 1) * ((i >> 2) + 1)) / 32;
	}
	for (sampler.anisotropy = 2; sampler.anisotropy <= 16; sampler.anisotropy *= 2) {
		run();
		for_each_pixel(i, channel, PIXELS, 4) {
			int ratio = i / 4 + 1, probes = min(ratio, (int)sampler.anisotropy);
			double sum = 0;

			for (int k = 0; k < probes; k++)
				sum += filter(
					(double[]){ coordinates[0][i],
						    coordinates[1][i] +
							    ratio / 32.0 *
								    ((k + 0.5) / probes - 0.5),
						    0 },
					0, log2(2.0 * ratio / probes), channel);
			assert_float_equal(results[channel][i], sum / probes, 4e-3);
		}
	}
}

static void shadows_filter_the_comparisons(void **state)
{
	static const u16 depths[] = { 0x2000, 0x6000, 0xa000, 0xffff };
	static const float references[] = { 0.1F, 0.2F, 0.5F, 0.7F, 1, 9 };
	static const float lit[] = { 1, 0.625F, 0.5F, 0.125F, 0.125F, 0.125F };

	make_texture(TEXTURE_2D, DRM_MSAA_FORMAT_D16_UNORM, (u32[]){ 2, 2, 1 }, 1);
	memcpy((void *)levels->base, depths, sizeof(depths));
	sampler.shadow = sampler.magnify_linear = sampler.minify_linear = true;
	sampler.compare = COMPARE_LESS | COMPARE_EQUAL;
	for (u32 i = 0; i < PIXELS; i++) {
		coordinates[0][i] = 0.375F;
		coordinates[1][i] = 0.5F;
		coordinates[3][i] = references[i % COUNT(references)];
	}
	run();
	for_each_pixel(i, channel, (int)COUNT(lit), 4)
		assert_true(results[channel][i] == lit[i]);
}

/* The scalar code goes through the engine's floats, which have their own reference. */
static void every_format_reads_as_it_does_one_texel_at_a_time(void **state)
{
	for (int i = 0; i < PIXELS; i++) {
		coordinates[0][i] = ((float)i + 0.5F) / PIXELS;
		coordinates[1][i] = 0;
	}
	for (u32 id = 1; id <= MSAA_FORMAT_COUNT; id++) {
		if (msaa_format_get(id)->number == MSAA_UINT)
			continue;
		make_texture(TEXTURE_2D, id, (u32[]){ PIXELS, 1, 1 }, 1);
		run();
		for_each_pixel(i, channel, PIXELS, 4) {
			float value = texel_unpack(&sampler.format,
						   levels->base + i * sampler.format.bytes)
					      .channel[channel];

			require(results[channel][i] == value ||
					(isnan(value) && isnan(results[channel][i])),
				"%s gives %g, not %g", msaa_format_get(id)->name,
				results[channel][i], value);
		}
	}
}

static double limited(double lod)
{
	return fmax(fmax(fmin(lod, sampler.max_lod), sampler.min_lod), sampler.resource_lod);
}

static void scatter_details(void)
{
	for (int i = 0; i < PIXELS; i++) {
		float reach = ldexpf(1, -random_below(&seed, 8));

		coordinates[SAMPLE_DETAIL][i] = random_between(&seed, -2, 5);
		for (int k = SAMPLE_DX; k < SAMPLE_OPERANDS; k++)
			coordinates[k][i] = random_between(&seed, -reach, reach);
	}
}

static double lod_of_pixel(int pixel)
{
	double lengths[2] = {}, detail = coordinates[SAMPLE_DETAIL][pixel];

	if (mode.kind == SAMPLE_AT_LEVEL)
		return detail + sampler.lod_bias;
	if (mode.kind != SAMPLE_GRADIENTS)
		return lod_of_quad(pixel & -4) + (mode.kind == SAMPLE_BIASED ? detail : 0);
	for_each_pixel(axis, step, axis_count(), 2)
		lengths[step] = hypot(lengths[step],
				      coordinates[(step ? SAMPLE_DY : SAMPLE_DX) + axis][pixel] *
					      (double)levels->size[axis]);
	return log2(fmax(lengths[0], lengths[1])) + sampler.lod_bias;
}

static const enum texture_shape flat_shapes[] = { TEXTURE_1D, TEXTURE_2D, TEXTURE_3D };

static void every_way_to_choose_a_level_follows_the_rules(void **state)
{
	for (int round = 0; round < 360; round++) {
		make_any_texture(flat_shapes[round % 3]);
		choose_later_states();
		mode.kind = round % 4;
		/* None of these is anisotropic. */
		if (sampler.shape != TEXTURE_2D || mode.kind == SAMPLE_AT_LEVEL)
			sampler.anisotropy = 1 + round % 5;
		scatter_quads();
		scatter_details();
		run();
		for (int i = 0; i < PIXELS; i++)
			check_pixel(i,
				    (double[]){ coordinates[0][i], coordinates[1][i],
						coordinates[2][i] },
				    layer_of(i), limited(lod_of_pixel(i)));
	}
}

static void the_level_is_reported_with_and_without_limits(void **state)
{
	for (int round = 0; round < 60; round++) {
		make_any_texture(flat_shapes[round % 3]);
		choose_later_states();
		mode.kind = SAMPLE_FIND_LEVEL;
		scatter_quads();
		run();
		for (int i = 0; i < PIXELS; i++) {
			double lod = lod_of_pixel(i);

			assert_float_equal(results[0][i],
					   fmin(fmax(limited(lod), 0), sampler.level_count - 1),
					   1e-4);
			assert_true(isinf(lod) ? results[1][i] < -16 :
						 fabs(results[1][i] - lod) < 1e-4);
			assert_int_equal(result_bits(2, i) | result_bits(3, i), 0);
		}
	}
}

static void seamless_cubes_cross_edges_and_corners(void **state)
{
	for (int round = 0; round < 150; round++) {
		double at[PIXELS][3] = {};
		int layers[PIXELS];

		make_any_texture(TEXTURE_CUBE);
		choose_later_states();
		mode.kind = SAMPLE_AT_LEVEL;
		scatter_details();
		for (int i = 0; i < PIXELS; i++)
			layers[i] = aim_at_cube(i, at[i]);
		run();
		for (int i = 0; i < PIXELS; i++)
			check_pixel(i, at[i], layers[i], limited(lod_of_pixel(i)));
	}
}

/* By section 7.18.11, a step toward the face moves a point that is off its centre. */
static void gradients_of_a_cube_follow_the_quotient_rule(void **state)
{
	make_texture(TEXTURE_CUBE, DRM_MSAA_FORMAT_R8_UNORM, (u32[]){ 64, 64, 1 }, MAX_LEVELS);
	for (int i = 0; i < MAX_LEVELS; i++)
		memset(levels[i].base, i, levels[i].layer_stride * CUBE_FACES);
	sampler.mip_filter = MIP_LINEAR;
	mode.kind = SAMPLE_GRADIENTS;
	memset(coordinates, 0, sizeof(coordinates));
	for (int i = 0; i < PIXELS; i++) {
		coordinates[SAMPLE_X][i] = -2;
		coordinates[SAMPLE_Y][i] = 1;
		coordinates[i & 1 ? SAMPLE_DX : SAMPLE_DY][i] = (float)(i + 1) / 8;
	}
	run();
	for (int i = 0; i < PIXELS; i++)
		assert_float_equal(results[0][i] * 255, log2((i + 1) / 8.0 / 4 * 32), 1.0 / 256);
}

/* Returns a bit for each comparison that passes, in the order of enum compare. */
static u32 comparisons_passed(u32 format, u32 texel, float reference)
{
	u32 passed = 0;

	make_texture(TEXTURE_2D, format, (u32[]){ 1, 1, 1 }, 1);
	memcpy(levels->base, &texel, sizeof(texel));
	sampler.shadow = sampler.strict = true;
	coordinates[SAMPLE_REFERENCE][0] = reference;
	for (sampler.compare = 0; sampler.compare <= COMPARE_ALWAYS; sampler.compare++) {
		run();
		passed |= (u32)results[0][0] << sampler.compare;
	}
	return passed;
}

static void the_reference_becomes_a_value_of_the_format(void **state)
{
	enum {
		LESS = 0xaa,
		EQUAL = 0xcc,
		GREATER = 0xf0,
		UNORDERED = 0xa0
	};
	static const struct {
		u32 format, texel;
		float reference;
		u32 passed;
	} rows[] = {
		{ DRM_MSAA_FORMAT_R16_UNORM, 0x8000, 0.5F, EQUAL },
		{ DRM_MSAA_FORMAT_R16_UNORM, 0x8000, 0.49999F, LESS },
		{ DRM_MSAA_FORMAT_R16_UNORM, 0xffff, 3, EQUAL },
		{ DRM_MSAA_FORMAT_R16_UNORM, 0, NAN, EQUAL },
		{ DRM_MSAA_FORMAT_D24_UNORM_S8_UINT, 0x77bfffff, 0.75F, EQUAL },
		{ DRM_MSAA_FORMAT_D24_UNORM_S8_UINT, 0x77bffffe, 0.75F, GREATER },
		{ DRM_MSAA_FORMAT_D24_UNORM_S8_UINT, 0x00800001, 0x1.000002p-1F, LESS },
		{ DRM_MSAA_FORMAT_R32_FLOAT, 0x3f800000, 3, GREATER },
		{ DRM_MSAA_FORMAT_R32_FLOAT, 0, -1, LESS },
		{ DRM_MSAA_FORMAT_R32_FLOAT, 1, -1e-40F, EQUAL },
		{ DRM_MSAA_FORMAT_R32_FLOAT, 0x7fc00000, 0, UNORDERED },
		{ DRM_MSAA_FORMAT_R32_FLOAT, 0, NAN, UNORDERED },
	};

	for (size_t i = 0; i < COUNT(rows); i++)
		require(comparisons_passed(rows[i].format, rows[i].texel, rows[i].reference) ==
				rows[i].passed,
			"row %zu", i);
}

static void wild_operands_stay_within_the_texture(void **state)
{
	static const float wild[] = { NAN,     INFINITY, -INFINITY, 3e38F,     -3e38F,
				      0x1p31F, -1e-30F,	 1e-40F,    0x1p-149F, -0.0F,
				      0,       1,	 -1,	    2,	       0.99999994F };

	for (int round = 0; round < 660; round++) {
		make_any_texture(round % (TEXTURE_BUFFER + 1));
		if (round % 3)
			choose_later_states();
		mode.kind = round % (SAMPLE_POSITION + 1);
		sampler.anisotropy = 1 + round % SAMPLER_MAX_ANISOTROPY;
		sampler.shadow = !random_below(&seed, 4);
		sampler.lod_bias = wild[random_below(&seed, COUNT(wild))];
		sampler.min_lod = wild[random_below(&seed, COUNT(wild))];
		sampler.max_lod = wild[random_below(&seed, COUNT(wild))];
		sampler.resource_lod = wild[random_below(&seed, COUNT(wild))];
		for_each_pixel(i, operand, PIXELS, SAMPLE_OPERANDS)
			coordinates[operand][i] = wild[random_below(&seed, COUNT(wild))];
		run();
		for_each_pixel(i, channel, PIXELS, 4)
			assert_true(mode.kind == SAMPLE_FIND_LEVEL ?
					    results[0][i] <= MAX_LEVELS :
					    fabsf(results[channel][i]) <= 1.00001F);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(flat_textures_and_volumes_follow_the_rules),
		cmocka_unit_test(the_usual_lookup_gives_the_general_bits),
		cmocka_unit_test(cubes_follow_the_rules),
		cmocka_unit_test(a_quad_across_two_faces_keeps_its_level),
		cmocka_unit_test(anisotropy_averages_probes_along_the_long_axis),
		cmocka_unit_test(shadows_filter_the_comparisons),
		cmocka_unit_test(every_format_reads_as_it_does_one_texel_at_a_time),
		cmocka_unit_test(every_way_to_choose_a_level_follows_the_rules),
		cmocka_unit_test(the_level_is_reported_with_and_without_limits),
		cmocka_unit_test(seamless_cubes_cross_edges_and_corners),
		cmocka_unit_test(gradients_of_a_cube_follow_the_quotient_rule),
		cmocka_unit_test(the_reference_becomes_a_value_of_the_format),
		cmocka_unit_test(wild_operands_stay_within_the_texture),
	};

	msaa_light_init();
	return cmocka_run_group_tests(tests, NULL, release);
}
