// SPDX-License-Identifier: MIT
/* Single texels and samples, and questions about a view. */
#include "blocks.h"
#include "fetch.h"

/* Positions count sixteenths of a pixel. */
#define POSITION_UNIT (1.0F / 16)

static __always_inline vint is_below(vint value, u32 limit)
{
	return (vuint)value < limit;
}

static void find_place(const struct sampler *sampler, const struct sample_request *request,
		       u32 index, vint place[3])
{
	u32 count = coordinate_count(sampler->shape);

	for (u32 i = 0; i < 3; i++) {
		u32 offset = sampler->shape == TEXTURE_BUFFER ? 0 : (u32)request->mode.offset[i];

		place[i] = i < count ? (vint)((vuint)integer_operand(request, SAMPLE_X + i, index) +
					      offset) :
				       splat(0);
	}
	if (sampler->layered)
		place[2] = integer_operand(request, SAMPLE_LAYER, index);
}

/* Adds the texels of the lanes that are @wanted and within the level. */
static void load_level(const struct sampler *sampler, const struct texel_grid *level,
		       const vint place[3], vint sample, vint wanted, struct words *words)
{
	struct words found;
	vint safe[3];

	for (u32 i = 0; i < 3; i++)
		wanted &= is_below(place[i], level->size[i]);
	if (!any(wanted))
		return;
	for (u32 i = 0; i < 3; i++)
		safe[i] = place[i] & wanted;
	fetch_words(&found, level, safe, sample & wanted, sampler->format.bytes);
	for (u32 i = 0; i < MAX_WORDS; i++)
		words->word[i] |= found.word[i] & wanted;
}

static vint level_operand(const struct sampler *sampler, const struct sample_request *request,
			  u32 index)
{
	if (sampler->shape == TEXTURE_BUFFER || request->mode.kind == SAMPLE_LOAD_SAMPLE)
		return splat(0);
	return integer_operand(request, SAMPLE_DETAIL, index);
}

/* What is out of range has no bits set, so it gives 0 and the fill of absent channels. */
static struct words load_words(const struct sampler *sampler, const struct sample_request *request,
			       u32 index)
{
	vint levels = level_operand(sampler, request, index), sample = {}, place[3], waiting;
	struct words words = {};

	if (request->mode.kind == SAMPLE_LOAD_SAMPLE)
		sample = integer_operand(request, SAMPLE_DETAIL, index);
	find_place(sampler, request, index, place);
	waiting = is_below(levels, sampler->level_count) & ~is_below(levels, first_level(sampler)) &
		  is_below(sample, sample_count(sampler));
	while (any(waiting)) {
		s32 level = levels[__builtin_ctz(lane_bits(waiting))];

		load_level(sampler, &sampler->levels[level], place, sample,
			   waiting & (levels == level), &words);
		waiting &= levels != level;
	}
	return words;
}

/*
 * For each byte, these two products round as its division by 255 does. Only the highest
 * has to be moved; the first factor makes up for the others' places.
 */
static __always_inline void unpack_bytes(vfloat *results, const vint *words, u32 count, u32 shift,
					 bool highest)
{
	const float triple = highest ? 3 : 3.0F / (float)BIT(shift);

#pragma GCC unroll 4
	for (size_t i = 0; i < count; i++)
		results[i] = to_float(highest ? shift_down(words[i], 24) :
						words[i] & splat(0xffU << shift)) *
			     triple * (1.0F / (3 * 255));
}

static __always_inline void unpack_each(vfloat *results, const vint *words, u32 count,
					struct texel_channel channel, bool integers, float scale)
{
	for (u32 i = 0; i < count; i++)
		results[i] = integers ? (vfloat)unpack_integer(&channel, words[i]) :
					scale_down(unpack_count(&channel, words[i]), scale);
}

static void unpack_channel(vfloat *results, const vint *words, u32 count,
			   struct texel_channel channel, bool integers)
{
	const struct texel_channel half = { channel.shift, 16, MSAA_FLOAT };
	bool bytes = channel.number == MSAA_UNORM && channel.bits == 8;

	if (bytes && channel.shift % 32 == 24)
		unpack_bytes(results, words, count, 24, true);
	else if (bytes)
		unpack_bytes(results, words, count, channel.shift % 32, false);
	else if (channel.number == MSAA_FLOAT && channel.bits == 16)
		unpack_each(results, words, count, half, false, 1);
	else
		unpack_each(results, words, count, channel, integers, texel_scale(&channel));
}

static void load(const struct sampler *sampler, const struct sample_request *request)
{
	const struct texel_channel *channels = sampler->format.channel;
	bool integers = texel_format_is_integer(&sampler->format);
	u32 count = vector_count(request);
	struct texels texels;
	u64 missed = ISA_NAME(fetch_blocks)(&texels, sampler, request);

	for (u32 index = 0; index < count && missed; index++, missed >>= 1) {
		struct words words;

		if (!(missed & 1))
			continue;
		words = load_words(sampler, request, index);
		for (u32 i = 0; i < MAX_WORDS; i++)
			texels.word[i][index] = words.word[i];
	}
	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		unpack_channel(request->results[i], texels.word[channels[i].shift / 32], count,
			       channels[i], integers);
}

/* An array's count of layers comes after the last of its sizes. */
static struct colors sizes_of(const struct sampler *sampler, vint levels)
{
	u32 axes = sampler->shape == TEXTURE_CUBE ? 2 : coordinate_count(sampler->shape);
	struct colors sizes = { .channel[MSAA_ALPHA] = (vfloat)splat(sampler->level_count) };

	for (u32 level = 0; level < sampler->level_count; level++) {
		for (u32 i = 0; i < min(axes + sampler->layered, 3U); i++) {
			u32 size = i < axes ? sampler->levels[level].size[i] : layer_count(sampler);

			sizes.channel[i] = choose_float(levels == (s32)level, (vfloat)splat(size),
							sizes.channel[i]);
		}
	}
	return sizes;
}

static struct colors positions_of(const struct sampler *sampler, vint samples)
{
	struct colors positions = {};

	for_each_lane(lane) {
		u32 sample = samples[lane];

		if (!sampler->positions || sample >= sample_count(sampler))
			continue;
		positions.channel[0][lane] = (float)sampler->positions[sample].x * POSITION_UNIT;
		positions.channel[1][lane] = (float)sampler->positions[sample].y * POSITION_UNIT;
	}
	return positions;
}

static struct colors answer(const struct sampler *sampler, const struct sample_request *request,
			    u32 index)
{
	if (request->mode.kind == SAMPLE_SIZE)
		return sizes_of(sampler, level_operand(sampler, request, index));
	if (request->mode.kind == SAMPLE_POSITION)
		return positions_of(sampler, integer_operand(request, SAMPLE_DETAIL, index));
	return (struct colors){ { (vfloat)splat(sample_count(sampler)) } };
}

void ISA_NAME(load_texture)(const struct sampler *sampler, const struct sample_request *request)
{
	if (request->mode.kind == SAMPLE_LOAD || request->mode.kind == SAMPLE_LOAD_SAMPLE) {
		load(sampler, request);
		return;
	}
	for (u32 index = 0; index < vector_count(request); index++) {
		const struct colors values = answer(sampler, request, index);

		store_results(request, index, &values);
	}
}
