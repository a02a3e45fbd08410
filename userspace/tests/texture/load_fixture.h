/* SPDX-License-Identifier: MIT */
/* What a load has to give. */
#ifndef TESTS_TEXTURE_LOAD_FIXTURE_H
#define TESTS_TEXTURE_LOAD_FIXTURE_H

#include "sampler_fixture.h"

static inline void assert_bits(int pixel, const u32 expected[4])
{
	for (int i = 0; i < 4; i++)
		assert_int_equal(result_bits(i, pixel), expected[i]);
}

/* With no @texel, the load is out of range. */
static inline void check_load(int pixel, const u8 *texel)
{
	bool integers = sampler.format.channel[0].number == MSAA_UINT ||
			sampler.format.channel[0].number == MSAA_SINT;
	struct pixel bits = {};

	if (texel)
		memcpy(&bits, texel, sampler.format.bytes);
	for (int i = 0; i < 4; i++) {
		const struct texel_channel *channel = &sampler.format.channel[i];
		float value = texel_unpack(&sampler.format, (u8 *)&bits).channel[i];
		s64 range = 1LL << channel->bits,
		    code = (bits.word[channel->shift / 32] >> channel->shift % 32) % range;

		if (channel->number == MSAA_SINT && code >= range / 2)
			code -= range;
		if (integers || channel->bits == 32)
			assert_int_equal(result_bits(i, pixel),
					 channel->bits ? (u32)code : channel->fill);
		else
			assert_true(results[i][pixel] == value ||
				    (isnan(value) && isnan(results[i][pixel])));
	}
}

/* Mostly within @size, and else just outside or far away. */
static inline u32 random_index(u32 size)
{
	const u32 outside[] = { size, ~0U, 1U << 31, 1U << 16 };

	return random_below(&seed, 8) ? (u32)random_below(&seed, (int)size) :
					outside[random_below(&seed, COUNT(outside))];
}

/* Two strips of 16 pixels by 2, as a pass over a frame has them. Often they line up with tiles. */
static inline void choose_strips(u32 details)
{
	static const int operands[] = { SAMPLE_X, SAMPLE_Y, SAMPLE_LAYER, SAMPLE_DETAIL };
	u32 place[4];

	for (int i = 0; i < 2; i++)
		mode.offset[i] = (s8)(random_below(&seed, 16) - 8);
	for (int pixel = 0; pixel < PIXELS; pixel++) {
		const u32 step[4] = { pixel % 32 / 4 * 2 + pixel % 2, pixel / 2 % 2 };

		for (int i = 0; i < 4; i++) {
			if (pixel % 32 == 0 && (!pixel || random_below(&seed, 2))) {
				place[i] = random_index(i < 3 ? levels->size[i] : details);
				place[i] &= !i && random_below(&seed, 2) ? ~15U : ~0U;
				place[i] -= i < 2 ? mode.offset[i] : 0;
			}
			set_integer(operands[i], pixel, (s32)(place[i] + step[i]));
		}
	}
	if (random_below(&seed, 2))
		set_integer(operands[random_below(&seed, 4)], random_below(&seed, PIXELS), 1);
}

/* Neighbours are read together. In reverse order they are not, and have to give the same. */
static inline void check_strip_loads(u32 details, int rounds)
{
	static float forward[SAMPLE_OPERANDS][PIXELS], expected[4][PIXELS];

	while (rounds--) {
		choose_strips(details);
		run();
		memcpy(forward, coordinates, sizeof(forward));
		memcpy(expected, results, sizeof(expected));
		for_each_pixel(pixel, i, PIXELS, SAMPLE_OPERANDS)
			memcpy(&coordinates[i][pixel], &forward[i][PIXELS - 1 - pixel],
			       sizeof(float));
		run();
		for_each_pixel(pixel, i, PIXELS, 4)
			assert_memory_equal(&results[i][pixel], &expected[i][PIXELS - 1 - pixel],
					    sizeof(float));
	}
}

#endif
