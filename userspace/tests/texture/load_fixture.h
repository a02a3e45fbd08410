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

#endif
