// SPDX-License-Identifier: MIT
/* The sampler on each instruction set, against Direct3D 11's rules in double precision. */
#include <math.h>

#include "check.h"
#include "engine/light.h"
#include "isas.h"
#include "texture/sampler.h"

#define PIXELS 64
#define MAX_LEVELS 7

static struct sampler sampler;
static struct texel_grid levels[MAX_LEVELS];
static float coordinates[4][PIXELS] VECTOR_ALIGNED, results[4][PIXELS] VECTOR_ALIGNED;
static uint64_t seed;

static int release(void **state)
{
	for (u32 i = 0; i < MAX_LEVELS; i++)
		free((void *)levels[i].base);
	memset(levels, 0, sizeof(levels));
	return 0;
}

/* Noise, in blocks that end where the texels do, so that a sanitiser sees any overrun. */
static void make_texture(enum texture_shape shape, u32 format, const u32 size[3], u32 count)
{
	release(NULL);
	sampler = (struct sampler){ levels, count, shape, texel_format_of(msaa_format_get(format)),
				    .anisotropy = 1 };
	for (u32 i = 0; i < count; i++) {
		struct texel_grid *level = &levels[i];
		u8 *bytes;

		for (u32 axis = 0; axis < 3; axis++)
			level->size[axis] = max(size[axis] >> i, 1U);
		if (shape == TEXTURE_CUBE)
			level->size[2] = CUBE_FACES;
		level->pitch = ALIGN(level->size[0] * sampler.format.bytes, 4);
		level->layer_stride = (u64)level->pitch * level->size[1];
		level->base = bytes = malloc(level->layer_stride * level->size[2]);
		for (u32 k = 0; k < level->layer_stride * level->size[2]; k++)
			bytes[k] = random_next(&seed);
	}
}

static void run(void)
{
	const struct sample_request request = {
		{ coordinates[0], coordinates[1], coordinates[2], coordinates[3] },
		{ results[0], results[1], results[2], results[3] },
		PIXELS,
	};
	static float first[4][PIXELS];

	for_each_isa(isa) {
		ISA_VARIANT(sample_texture, isa)(&sampler, &request);
		if (isa == msaa_isas)
			memcpy(first, results, sizeof(first));
		for_each_pixel(pixel, i, PIXELS, 4)
			require(float_bits(first[i][pixel]) == float_bits(results[i][pixel]) ||
					(isnan(first[i][pixel]) && isnan(results[i][pixel])),
				"%s differs at pixel %d", isa->name, pixel);
	}
}

/* Returns -1 for the border. */
static long address(enum address_mode mode, long texel, long size)
{
	long folded = (texel % (2 * size) + 2 * size) % (2 * size);

	if (mode == ADDRESS_WRAP)
		return folded % size;
	if (mode == ADDRESS_MIRROR)
		return folded < size ? folded : 2 * size - 1 - folded;
	if (mode == ADDRESS_BORDER)
		return texel < 0 || texel >= size ? -1 : texel;
	if (mode == ADDRESS_MIRROR_ONCE && texel < 0)
		texel = -texel - 1;
	return texel < 0 ? 0 : min(texel, size - 1);
}

static double texel_value(const struct texel_grid *level, const long place[3], int channel)
{
	const struct texel_channel *bits = &sampler.format.channel[channel];
	double top = pow(2, bits->bits) - 1, value;
	unsigned __int128 word = 0;

	if (place[0] < 0 || place[1] < 0 || place[2] < 0)
		return sampler.border.channel[channel];
	if (!bits->bits)
		return bits->fill;
	memcpy(&word,
	       level->base + place[2] * level->layer_stride + place[1] * level->pitch +
		       place[0] * sampler.format.bytes,
	       sampler.format.bytes);
	value = (double)((uint64_t)(word >> bits->shift) & (uint64_t)top);
	if (bits->number == MSAA_SNORM)
		return fmax((value > top / 2 ? value - top - 1 : value) / floor(top / 2), -1);
	value /= top;
	if (bits->number == MSAA_SRGB)
		return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
	return value;
}

static double filter_level(const struct texel_grid *level, const double at[3], int face,
			   bool linear, int channel)
{
	int axes = sampler.shape == TEXTURE_3D ? 3 : 2;
	double sum = 0;

	for (int corner = 0; corner < 1 << axes; corner++) {
		long place[3] = { 0, 0, face };
		double weight = 1;

		for (int i = 0; i < axes; i++) {
			double position = floor(at[i] * level->size[i] * 256 + 0.5) / 256 -
					  linear * 0.5;
			double fraction = linear * (position - floor(position));
			int second = corner >> i & 1;

			weight *= second ? fraction : 1 - fraction;
			place[i] = address(sampler.shape == TEXTURE_CUBE ? ADDRESS_CLAMP :
									   sampler.address[i],
					   (long)floor(position) + second, level->size[i]);
		}
		sum += weight * texel_value(level, place, channel);
	}
	return sum;
}

static double filter(const double at[3], int face, double lod, int channel)
{
	bool linear = lod > 0 ? sampler.minify_linear : sampler.magnify_linear;
	double fraction;
	int level;

	lod = sampler.mip_filter == MIP_NONE ? 0 : fmin(fmax(lod, 0), sampler.level_count - 1);
	if (sampler.mip_filter == MIP_POINT)
		lod = floor(lod + 0.5);
	level = (int)lod;
	fraction = lod - level;
	return (1 - fraction) * filter_level(&levels[level], at, face, linear, channel) +
	       (fraction ? fraction * filter_level(&levels[level + 1], at, face, linear, channel) :
			   0);
}

static double lod_of_quad(int quad)
{
	double lengths[2] = {};

	for_each_pixel(axis, step, sampler.shape == TEXTURE_3D ? 3 : 2, 2)
		lengths[step] = hypot(lengths[step], (coordinates[axis][quad + 1 + step] -
						      coordinates[axis][quad]) *
							     (double)levels->size[axis]);
	return log2(fmax(lengths[0], lengths[1])) + sampler.lod_bias;
}

/* On a grid on which floats lose nothing, so that only the level of detail is rounded. */
static void scatter_quads(void)
{
	for (int quad = 0; quad < PIXELS; quad += 4) {
		int reach = 4 << random_below(&seed, 10);

		for (int axis = 0; axis < 3; axis++) {
			int start = random_below(&seed, 24000) - 12000;

			for (int i = 0; i < 4; i++)
				coordinates[axis][quad + i] =
					(float)(start + random_below(&seed, reach)) / 4096;
		}
	}
}

static void choose_states(void)
{
	for (int i = 0; i < 3; i++)
		sampler.address[i] = random_below(&seed, ADDRESS_MIRROR_ONCE + 1);
	for (int i = 0; i < 4; i++)
		sampler.border.channel[i] = random_between(&seed, 0, 1);
	sampler.mip_filter = random_below(&seed, 3);
	sampler.minify_linear = random_below(&seed, 2);
	sampler.magnify_linear = random_below(&seed, 2);
	sampler.lod_bias = (float)random_below(&seed, 2) * random_between(&seed, -2, 2);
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

static void make_any_texture(enum texture_shape shape)
{
	static const u32 formats[] = {
		DRM_MSAA_FORMAT_B8G8R8A8_UNORM, DRM_MSAA_FORMAT_R8G8B8X8_UNORM,
		DRM_MSAA_FORMAT_A8_UNORM,	DRM_MSAA_FORMAT_R8G8_UNORM,
		DRM_MSAA_FORMAT_B8G8R8_UNORM,	DRM_MSAA_FORMAT_B5G6R5_UNORM,
		DRM_MSAA_FORMAT_R8G8_SNORM,	DRM_MSAA_FORMAT_R16G16B16A16_UNORM,
	};
	u32 size[3] = { 1 + random_below(&seed, 40), 1 + random_below(&seed, 40), 1 };
	u32 format = random_below(&seed, COUNT(formats));

	if (shape == TEXTURE_3D)
		size[2] += random_below(&seed, 9);
	if (shape == TEXTURE_CUBE)
		size[0] = size[1] = 32;
	make_texture(shape, formats[format], size, 1 + random_below(&seed, 6));
	if (format < 2 && random_below(&seed, 2))
		texel_format_use_srgb(&sampler.format);
	choose_states();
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

/* Each face's outward, rightward and downward directions. */
static const int cube_axes[CUBE_FACES][3][3] = {
	{ { 1, 0, 0 }, { 0, 0, -1 }, { 0, -1, 0 } }, { { -1, 0, 0 }, { 0, 0, 1 }, { 0, -1, 0 } },
	{ { 0, 1, 0 }, { 1, 0, 0 }, { 0, 0, 1 } },   { { 0, -1, 0 }, { 1, 0, 0 }, { 0, 0, -1 } },
	{ { 0, 0, 1 }, { 1, 0, 0 }, { 0, -1, 0 } },  { { 0, 0, -1 }, { -1, 0, 0 }, { 0, -1, 0 } },
};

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

static void wild_coordinates_stay_within_the_texture(void **state)
{
	static const float wild[] = { NAN,     INFINITY, -INFINITY,  3e38F, -3e38F,
				      0x1p31F, -1e-30F,	 1e-40F,     0,	    1,
				      -1,      2,	 0.99999994F };

	for (int round = 0; round < 300; round++) {
		make_any_texture(round % 3);
		sampler.anisotropy = 1 + round % SAMPLER_MAX_ANISOTROPY;
		sampler.lod_bias = wild[round % COUNT(wild)];
		for_each_pixel(i, axis, PIXELS, 4)
			coordinates[axis][i] = wild[random_below(&seed, COUNT(wild))];
		run();
		for_each_pixel(i, channel, PIXELS, 4)
			assert_true(fabsf(results[channel][i]) <= 1.00001F);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(flat_textures_and_volumes_follow_the_rules),
		cmocka_unit_test(cubes_follow_the_rules),
		cmocka_unit_test(a_quad_across_two_faces_keeps_its_level),
		cmocka_unit_test(anisotropy_averages_probes_along_the_long_axis),
		cmocka_unit_test(shadows_filter_the_comparisons),
		cmocka_unit_test(every_format_reads_as_it_does_one_texel_at_a_time),
		cmocka_unit_test(wild_coordinates_stay_within_the_texture),
	};

	msaa_light_init();
	return cmocka_run_group_tests(tests, NULL, release);
}
