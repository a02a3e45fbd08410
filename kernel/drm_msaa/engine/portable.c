// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Every reduction in plain integer C. The vector code gives the same bytes. */
#include "light.h"
#include "reduce.h"
#include "softfloat.h"

static u32 mean_unorm(const u32 *codes, u32 count)
{
	u32 sum = count / 2, i;

	for (i = 0; i < count; i++)
		sum += codes[i];
	return sum / count;
}

static u32 mean_snorm(const u32 *codes, u32 count, unsigned int bits)
{
	/* The lowest code is a second name for -1. */
	s32 minus_one = -(s32)msaa_max_code(bits - 1);
	s32 half = count / 2, sum = 0;
	u32 i;

	for (i = 0; i < count; i++)
		sum += max(sign_extend32(codes[i], bits - 1), minus_one);
	return ((sum < 0 ? sum - half : sum + half) / (s32)count) & msaa_max_code(bits);
}

static u32 mean_light(const u32 *codes, u32 count, unsigned int bits)
{
	u64 sum = 0;
	u32 i;

	for (i = 0; i < count; i++)
		sum += msaa_light_decode(codes[i], bits);
	return msaa_light_encode(div_u64(sum, count), bits);
}

static u32 reduce_field(const struct msaa_field *field, const u64 *words, u32 count)
{
	u32 codes[DRM_MSAA_MAX_SAMPLES], i;

	for (i = 0; i < count; i++)
		codes[i] = (words[i] >> field->shift) & msaa_max_code(field->bits);

	switch (field->number) {
	case MSAA_SRGB:
		return mean_light(codes, count, field->bits);
	case MSAA_SNORM:
		return mean_snorm(codes, count, field->bits);
	case MSAA_FLOAT:
		return msaa_float_mean(codes, count, field->bits);
	default:
		return mean_unorm(codes, count);
	}
}

static u64 load_word(const u8 *src)
{
	u64 word;

	memcpy(&word, src, sizeof(word));
	return word;
}

static u64 reduce_word(const struct msaa_reducer *reducer, const u8 *src)
{
	u64 words[DRM_MSAA_MAX_SAMPLES], differing = 0, result;
	u32 i;

	words[0] = load_word(src);
	for (i = 1; i < reducer->samples; i++) {
		words[i] = load_word(src + i * reducer->plane_bytes);
		differing |= words[i] ^ words[0];
	}

	result = words[0];
	for (i = 0; differing && i < reducer->field_count; i++) {
		const struct msaa_field *field = &reducer->fields[i];
		u64 mask = (u64)msaa_max_code(field->bits) << field->shift;

		if (differing & mask)
			result = (result & ~mask) |
				 (u64)reduce_field(field, words, reducer->samples) << field->shift;
	}
	return result;
}

static void reduce_any(const struct msaa_reducer *reducer, const struct msaa_rows *rows)
{
	size_t at;
	u32 y;

	for (y = 0; y < rows->count; y++) {
		for (at = 0; at < rows->bytes; at += sizeof(u64)) {
			u64 word = reduce_word(reducer, rows->src + y * rows->src_pitch + at);

			memcpy(rows->dst + y * rows->dst_pitch + at, &word, sizeof(word));
		}
	}
}

#define EACH_16(value) ((value) * 0x0001000100010001ULL)

/* Divides the four 16-bit sums in a word, two at a time in 32 bits each. */
static u64 divide_sums(u64 sums, u64 reciprocal)
{
	const u64 pair = 0x0000ffff0000ffffULL;

	return (((sums & pair) * reciprocal >> 16) & pair) |
	       (((sums >> 16) & pair) * reciprocal & ~pair);
}

static u64 reduce_unorm8_word(const struct msaa_reducer *reducer, const u8 *src, u64 reciprocal)
{
	u64 even = EACH_16(reducer->samples / 2), odd = even;
	u32 i;

	for (i = 0; i < reducer->samples; i++) {
		u64 word = load_word(src + i * reducer->plane_bytes);

		even += word & EACH_16(0xff);
		odd += (word >> 8) & EACH_16(0xff);
	}
	return divide_sums(even, reciprocal) | divide_sums(odd, reciprocal) << 8;
}

/* The common case, eight channels at a time. */
static void reduce_unorm8(const struct msaa_reducer *reducer, const struct msaa_rows *rows)
{
	u64 reciprocal = msaa_reciprocal(reducer->samples);
	size_t at;
	u32 y;

	for (y = 0; y < rows->count; y++) {
		const u8 *src = rows->src + y * rows->src_pitch;
		u8 *dst = rows->dst + y * rows->dst_pitch;

		for (at = 0; at < rows->bytes; at += sizeof(u64)) {
			u64 word = reduce_unorm8_word(reducer, src + at, reciprocal);

			memcpy(dst + at, &word, sizeof(word));
		}
	}
}

msaa_reduce_fn *msaa_portable_choose(const struct msaa_reducer *reducer)
{
	return msaa_reducer_is_uniform(reducer, MSAA_UNORM, 8) ? reduce_unorm8 : reduce_any;
}

/* Two surfaces can share a block of a pool. */
void msaa_portable_copy(const struct msaa_rows *rows)
{
	u32 y;

	for (y = 0; y < rows->count; y++)
		memmove(rows->dst + y * rows->dst_pitch, rows->src + y * rows->src_pitch,
			rows->bytes);
}
