/* SPDX-License-Identifier: MIT */
/* Textures of noise, the sampler on each instruction set, and its rules in double precision. */
#ifndef TESTS_TEXTURE_SAMPLER_FIXTURE_H
#define TESTS_TEXTURE_SAMPLER_FIXTURE_H

#include <math.h>

#include "check.h"
#include "engine/light.h"
#include "isas.h"
#include "texture/sampler.h"

#define PIXELS 64
#define MAX_LEVELS 7

static struct sampler sampler;
static struct texel_grid levels[MAX_LEVELS];
static struct sample_mode mode;
static float coordinates[SAMPLE_OPERANDS][PIXELS] VECTOR_ALIGNED, results[4][PIXELS] VECTOR_ALIGNED;
static uint64_t seed;

/* Each face's outward, rightward and downward directions. */
static const int cube_axes[CUBE_FACES][3][3] = {
	{ { 1, 0, 0 }, { 0, 0, -1 }, { 0, -1, 0 } }, { { -1, 0, 0 }, { 0, 0, 1 }, { 0, -1, 0 } },
	{ { 0, 1, 0 }, { 1, 0, 0 }, { 0, 0, 1 } },   { { 0, -1, 0 }, { 1, 0, 0 }, { 0, 0, -1 } },
	{ { 0, 0, 1 }, { 1, 0, 0 }, { 0, -1, 0 } },  { { 0, 0, -1 }, { -1, 0, 0 }, { 0, -1, 0 } },
};

static inline void set_integer(int operand, int pixel, s32 value)
{
	memcpy(&coordinates[operand][pixel], &value, sizeof(value));
}

static inline u32 result_bits(int channel, int pixel)
{
	u32 bits;

	memcpy(&bits, &results[channel][pixel], sizeof(bits));
	return bits;
}

static inline int release(void **state)
{
	for (u32 i = 0; i < MAX_LEVELS; i++)
		free((void *)levels[i].base);
	memset(levels, 0, sizeof(levels));
	return 0;
}

/*
 * Noise, in blocks that end where the texels do, so that a sanitiser sees any overrun.
 * The third size counts slices, layers or cubes.
 */
static inline void make_texture(enum texture_shape shape, u32 format, const u32 size[3], u32 count)
{
	release(NULL);
	sampler = (struct sampler){ levels, count, shape, texel_format_of(msaa_format_get(format)),
				    .anisotropy = 1 };
	mode = (struct sample_mode){};
	for (u32 i = 0; i < count; i++) {
		struct texel_grid *level = &levels[i];
		u8 *bytes;

		for (u32 axis = 0; axis < 3; axis++)
			level->size[axis] = max(size[axis] >> i, 1U);
		if (shape != TEXTURE_3D)
			level->size[2] = size[2] * (shape == TEXTURE_CUBE ? CUBE_FACES : 1);
		level->pitch = ALIGN(level->size[0] * sampler.format.bytes, 4);
		level->layer_stride = (u64)level->pitch * level->size[1];
		level->base = bytes = malloc(level->layer_stride * level->size[2]);
		for (u32 k = 0; k < level->layer_stride * level->size[2]; k++)
			bytes[k] = random_next(&seed);
	}
}

static inline void run(void)
{
	struct sample_request request = { .count = PIXELS, .mode = mode };
	static float first[4][PIXELS];

	for (int i = 0; i < SAMPLE_OPERANDS; i++)
		request.coordinates[i] = coordinates[i];
	for (int i = 0; i < 4; i++)
		request.results[i] = results[i];
	for_each_isa(isa) {
		ISA_VARIANT(sample_texture, isa)(&sampler, &request);
		if (isa == msaa_isas)
			memcpy(first, results, sizeof(first));
		for_each_pixel(pixel, i, PIXELS, 4)
			require(float_bits(first[i][pixel]) == float_bits(results[i][pixel]),
				"%s differs at pixel %d", isa->name, pixel);
	}
}

/* Returns -1 for the border. */
static inline long address(enum address_mode rule, long texel, long size)
{
	long folded = (texel % (2 * size) + 2 * size) % (2 * size);

	if (rule == ADDRESS_WRAP)
		return folded % size;
	if (rule == ADDRESS_MIRROR)
		return folded < size ? folded : 2 * size - 1 - folded;
	if (rule == ADDRESS_BORDER)
		return texel < 0 || texel >= size ? -1 : texel;
	if (rule == ADDRESS_MIRROR_ONCE && texel < 0)
		texel = -texel - 1;
	return texel < 0 ? 0 : min(texel, size - 1);
}

static inline double texel_value(const struct texel_grid *level, const long place[3], int channel)
{
	const struct texel_channel *bits = &sampler.format.channel[channel];
	double top = pow(2, bits->bits) - 1, value;
	unsigned __int128 word = 0;
	bool border = place[0] < 0 || place[1] < 0 || place[2] < 0;

	if (border && !sampler.strict)
		return sampler.border.channel[channel];
	if (!bits->bits)
		return bits->fill;
	if (border)
		return fmin(fmax(sampler.border.channel[channel],
				 bits->number == MSAA_SNORM ? -1 : 0),
			    1);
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

static inline int axis_count(void)
{
	return sampler.shape == TEXTURE_3D ? 3 : sampler.shape == TEXTURE_1D ? 1 : 2;
}

static inline double dot(const double v[3], const int axis[3])
{
	return v[0] * axis[0] + v[1] * axis[1] + v[2] * axis[2];
}

/* @at is 0 to 1 across the face. */
static inline void direction_of(int face, const double at[2], double direction[3])
{
	for (int k = 0; k < 3; k++)
		direction[k] = cube_axes[face][0][k] + cube_axes[face][1][k] * (2 * at[0] - 1) +
			       cube_axes[face][2][k] * (2 * at[1] - 1);
}

/* A texel just off a face is the one that lies behind the point of the edge next to it. */
static inline double cube_value(const struct texel_grid *level, long x, long y, int layer,
				int channel)
{
	long size = level->size[0], near_x = address(ADDRESS_CLAMP, x, size),
	     near_y = address(ADDRESS_CLAMP, y, size);
	double at[2] = { ((double)near_x + 0.5 + 0.501 * (double)(x - near_x)) / (double)size,
			 ((double)near_y + 0.5 + 0.501 * (double)(y - near_y)) / (double)size };
	int face = layer % CUBE_FACES, first = layer - face;
	long place[3];
	double v[3];

	direction_of(face, at, v);
	for (int i = 0; i < CUBE_FACES; i++)
		face = dot(v, cube_axes[i][0]) > dot(v, cube_axes[face][0]) ? i : face;
	for (int i = 0; i < 2; i++)
		place[i] =
			(long)((dot(v, cube_axes[face][1 + i]) / dot(v, cube_axes[face][0]) + 1) /
			       2 * (double)size);
	place[2] = first + face;
	return texel_value(level, place, channel);
}

static inline double seamless_value(const struct texel_grid *level, const long texel[2], int layer,
				    int channel)
{
	long x = address(ADDRESS_CLAMP, texel[0], level->size[0]),
	     y = address(ADDRESS_CLAMP, texel[1], level->size[1]);

	if (x == texel[0] || y == texel[1])
		return cube_value(level, texel[0], texel[1], layer, channel);
	return (cube_value(level, x, y, layer, channel) +
		cube_value(level, texel[0], y, layer, channel) +
		cube_value(level, x, texel[1], layer, channel)) /
	       3;
}

/* Gives a texel around @at, and its weight. Bit n of @corner picks the second on axis n. */
static inline double corner_value(const struct texel_grid *level, const double at[3], int layer,
				  bool linear, int corner, int channel, double *weight)
{
	bool cube = sampler.shape == TEXTURE_CUBE;
	long place[3] = { 0, 0, layer }, texel[3] = {};

	*weight = 1;
	for (int i = 0; i < (int)COUNT(place) && i < axis_count(); i++) {
		double position = floor(at[i] * level->size[i] * 256 + 0.5) / 256 - linear * 0.5;
		double fraction = linear * (position - floor(position));
		int second = corner >> i & 1;

		*weight *= second ? fraction : 1 - fraction;
		texel[i] = (long)floor(position) + second + (cube ? 0 : mode.offset[i]);
		place[i] = address(cube ? ADDRESS_CLAMP : sampler.address[i], texel[i],
				   level->size[i]);
	}
	return cube && sampler.seamless && linear ? seamless_value(level, texel, layer, channel) :
						    texel_value(level, place, channel);
}

static inline double filter_level(const struct texel_grid *level, const double at[3], int layer,
				  bool linear, int channel)
{
	double sum = 0, weight;

	for (int corner = 0; corner < (linear ? 1 << axis_count() : 1); corner++) {
		double value = corner_value(level, at, layer, linear, corner, channel, &weight);

		sum += weight * value;
	}
	return sum;
}

static inline double filter(const double at[3], int face, double lod, int channel)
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

/* On a grid on which floats lose nothing, so that only the level of detail is rounded. */
static inline void scatter_quads(void)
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

static inline void choose_states(void)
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

static inline void make_any_texture(enum texture_shape shape)
{
	static const u32 formats[] = {
		DRM_MSAA_FORMAT_B8G8R8A8_UNORM, DRM_MSAA_FORMAT_R8G8B8X8_UNORM,
		DRM_MSAA_FORMAT_A8_UNORM,	DRM_MSAA_FORMAT_R8G8_UNORM,
		DRM_MSAA_FORMAT_B8G8R8_UNORM,	DRM_MSAA_FORMAT_B5G6R5_UNORM,
		DRM_MSAA_FORMAT_R8G8_SNORM,	DRM_MSAA_FORMAT_R16G16B16A16_UNORM,
	};
	u32 size[3] = { 1 + random_below(&seed, 40), 1 + random_below(&seed, 40), 1 };
	u32 format = random_below(&seed, COUNT(formats));

	if (shape == TEXTURE_1D)
		size[1] = 1;
	size[2] += random_below(&seed, shape == TEXTURE_3D ? 9 : 3);
	if (shape == TEXTURE_CUBE)
		size[0] = size[1] = 32;
	make_texture(shape, formats[format], size, 1 + random_below(&seed, 6));
	if (format < 2 && random_below(&seed, 2))
		texel_format_use_srgb(&sampler.format);
	choose_states();
}

/* The states that only Direct3D 11 has, and an instruction's offsets. */
static inline void choose_later_states(void)
{
	sampler.strict = sampler.seamless = sampler.limits_lod = true;
	sampler.layered = sampler.shape != TEXTURE_3D && random_below(&seed, 2);
	sampler.min_lod = random_between(&seed, -6, 3);
	sampler.max_lod = random_between(&seed, -1, 9);
	if (!random_below(&seed, 4))
		sampler.resource_lod = random_between(&seed, -1, (float)sampler.level_count - 1);
	for (int i = 0; i < 4; i++)
		sampler.border.channel[i] = random_between(&seed, -2, 2);
	for (int i = 0; i < 3; i++)
		mode.offset[i] = (s8)(random_below(&seed, 2) * (random_below(&seed, 16) - 8));
	for (int i = 0; i < PIXELS; i++)
		coordinates[SAMPLE_LAYER][i] = (float)(random_below(&seed, 20) - 4) / 4;
}

/* The first layer of the slice or cube that the pixel picks. */
static inline int layer_of(int pixel)
{
	int faces = sampler.shape == TEXTURE_CUBE ? CUBE_FACES : 1,
	    count = (int)levels->size[2] / faces;

	return sampler.layered * faces *
	       (int)fmin(fmax(rintf(coordinates[SAMPLE_LAYER][pixel]), 0), count - 1);
}

/* Aims anywhere at a face, often at its rim but never at its very edge. Returns the layer. */
static inline int aim_at_cube(int pixel, double at[2])
{
	int face = random_below(&seed, CUBE_FACES);
	double direction[3];

	for (int k = 0; k < 2; k++) {
		at[k] = (1 + random_below(&seed, random_below(&seed, 3) ? 511 : 6)) / 512.0;
		at[k] = random_below(&seed, 2) ? at[k] : 1 - at[k];
	}
	direction_of(face, at, direction);
	for (int k = 0; k < 3; k++)
		coordinates[k][pixel] = (float)direction[k];
	return layer_of(pixel) + face;
}

#endif
