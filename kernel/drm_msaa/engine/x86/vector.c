// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Reductions over vectors, compiled once for each instruction set. Each step_*()
 * function reduces one vector's worth of bytes, to the same result as the portable code.
 */
#include "../layout.h"
#include "floats.h"
#include "planes.h"

typedef void step_fn(const struct planes *planes, u8 *dst, const u8 *src);

/*
 * The processor cannot foresee the short rows of tiles. The next tile is fetched in
 * address order, at the pace that this one is read. A prefetch never faults.
 */
static __always_inline void prefetch_for(const struct msaa_rows *rows, u32 y, size_t at)
{
	size_t done = rows->ahead_planes * (y * rows->bytes + at);
	u32 i;

	if (at % MSAA_CACHE_LINE)
		return;
	for (i = 0; i < rows->ahead_planes; i++)
		__builtin_prefetch(rows->ahead + done + i * MSAA_CACHE_LINE);
	__builtin_prefetch(rows->dst + y * rows->dst_pitch + at + 2 * MSAA_CACHE_LINE, 1);
}

static __always_inline void run_steps(const struct msaa_reducer *reducer,
				      const struct msaa_rows *shared, u32 count, step_fn *step)
{
	const struct msaa_rows rows = *shared;
	const u32 log2_count = 31 - __builtin_clz(count);
	const struct planes planes = {
		.reducer = reducer,
		.light = *msaa_light_tables(reducer->fields[0].bits == 10 ? 10 : 8),
		.stride = reducer->plane_bytes,
		.count = count,
		.log2_count = log2_count,
		.reciprocal16 = msaa_reciprocal(count),
		.reciprocal32 = (BIT_ULL(32 + log2_count) / count + 1) & 0xffffffff,
		.inverse = 1.0 / count,
	};
	size_t at;
	u32 y;

	for (y = 0; y < rows.count; y++) {
		for (at = 0; at < rows.bytes; at += VECTOR_BYTES) {
			prefetch_for(&rows, y, at);
			step(&planes, rows.dst + y * rows.dst_pitch + at,
			     rows.src + y * rows.src_pitch + at);
		}
	}
}

/* The usual count gets a copy of the loop with its additions unrolled. */
#define DEFINE_REDUCE(kind)								\
	static void reduce_##kind(const struct msaa_reducer *reducer,			\
				  const struct msaa_rows *rows)				\
	{										\
		if (reducer->samples == 4)						\
			run_steps(reducer, rows, 4, step_##kind);			\
		else									\
			run_steps(reducer, rows, reducer->samples, step_##kind);	\
	}

static __always_inline vu16 rounded_mean_u16(const struct planes *planes, vu16 sum)
{
	return multiply_high_u16(sum + (u16)(planes->count / 2),
				 SPLAT(vu16, (u16)planes->reciprocal16));
}

/* Whole words are summed, and the odd bytes' share is taken out afterwards. */
static __always_inline void step_unorm8(const struct planes *planes, u8 *dst, const u8 *src)
{
	vu16 words = SPLAT(vu16, 0), odd = words;
	u32 i;

	for_each_plane(i, 0, planes) {
		vu16 sample = (vu16)load(src + i * planes->stride);

		words += sample;
		odd += sample >> 8;
	}
	store(dst, (vu32)(rounded_mean_u16(planes, words - (odd << 8)) |
			  rounded_mean_u16(planes, odd) << 8));
}

static __always_inline vu16 rounded_mean_s16(const struct planes *planes, vs16 sum)
{
	vu16 negative = (vu16)(sum >> 15);

	return (rounded_mean_u16(planes, abs_s16(sum)) ^ negative) - negative;
}

static __always_inline void step_snorm8(const struct planes *planes, u8 *dst, const u8 *src)
{
	const vu32 minus_one = SPLAT(vu32, 0x81818181);
	vu32 equal = (vu32)((vu8)differing_bits(planes, src) == 0), mean;
	vs16 even = SPLAT(vs16, 0), odd = even;
	u32 i;

	for_each_plane(i, 0, planes) {
		vu16 sample = (vu16)max_s8(load(src + i * planes->stride), minus_one);

		even += (vs16)(sample << 8) >> 8;
		odd += (vs16)sample >> 8;
	}
	mean = (vu32)((rounded_mean_s16(planes, even) & 0xff) | rounded_mean_s16(planes, odd) << 8);
	store(dst, (load(src) & equal) | (mean & ~equal));
}

/* Exact for sums below 2^31. */
static __always_inline vu32 divide_u32(const struct planes *planes, vu32 sum)
{
	vu64 reciprocal = SPLAT(vu64, planes->reciprocal32), even, odd;

	if (!(planes->count & (planes->count - 1)))
		return sum >> planes->log2_count;
	even = multiply_low_halves((vu64)sum, reciprocal);
	odd = multiply_low_halves((vu64)sum >> 32, reciprocal);
	return (vu32)(even >> 32 | (odd & 0xffffffff00000000ULL)) >> planes->log2_count;
}

static __always_inline vu32 load_field(const struct msaa_field *field, const u8 *src)
{
	return (load(src) >> field->shift) & msaa_max_code(field->bits);
}

static __always_inline vu32 mean_unorm(const struct planes *planes,
				       const struct msaa_field *field, const u8 *src)
{
	vu32 sum = SPLAT(vu32, planes->count / 2);
	u32 i;

	for_each_plane(i, 0, planes)
		sum += load_field(field, src + i * planes->stride);
	return divide_u32(planes, sum);
}

static __always_inline vu32 encode_mean(const struct planes *planes, vu32 sum)
{
	vu32 light = divide_u32(planes, sum);

	return (gather(planes->light.encode, light >> MSAA_LIGHT_SHIFT) + light) >>
	       MSAA_LIGHT_SHIFT;
}

static __always_inline vu32 mean_light(const struct planes *planes,
				       const struct msaa_field *field, const u8 *src)
{
	vu32 light = SPLAT(vu32, 0);
	u32 i;

	for_each_plane(i, 0, planes)
		light += gather(planes->light.decode, load_field(field, src + i * planes->stride));
	return encode_mean(planes, light);
}

#ifdef ISA_avx512

static __always_inline vu32 load_or_black(const struct planes *planes, const u8 *src, u32 plane)
{
	return plane < planes->count ? load(src + plane * planes->stride) : SPLAT(vu32, 0);
}

/* Exchanges the odd fields of @a with the even ones of @b. @even has the bits of those. */
static __always_inline void swap_fields(vu32 *a, vu32 *b, u32 even, unsigned int bits)
{
	vu32 first = (*a & even) | ((*b << bits) & ~even);

	*b = ((*a >> bits) & even) | (*b & ~even);
	*a = first;
}

/* Three sRGB bytes and a plain one. Samples are regrouped so that a lane has four of a channel. */
static __always_inline void step_srgb8(const struct planes *planes, u8 *dst, const u8 *src)
{
	vu32 sums[4] = {};
	u32 i;

	if (is_zero(differing_bits(planes, src))) {
		store(dst, load(src));
		return;
	}
	for (i = 0; i < planes->count; i += 4) {
		vu32 a = load_or_black(planes, src, i), b = load_or_black(planes, src, i + 1);
		vu32 c = load_or_black(planes, src, i + 2), d = load_or_black(planes, src, i + 3);

		swap_fields(&a, &b, 0x00ff00ff, 8);
		swap_fields(&c, &d, 0x00ff00ff, 8);
		swap_fields(&a, &c, 0x0000ffff, 16);
		swap_fields(&b, &d, 0x0000ffff, 16);
		sums[0] += sum_of_light(&planes->light, a);
		sums[1] += sum_of_light(&planes->light, b);
		sums[2] += sum_of_light(&planes->light, c);
		sums[3] += sum_of_bytes(d);
	}
	store(dst, encode_mean(planes, sums[0]) | encode_mean(planes, sums[1]) << 8 |
		   encode_mean(planes, sums[2]) << 16 |
		   divide_u32(planes, sums[3] + planes->count / 2) << 24);
}

#else

/* divide_u32(), for one sum. */
static __always_inline u32 divide_one(const struct planes *planes, u32 sum)
{
	if (planes->count & (planes->count - 1))
		sum = (u64)sum * planes->reciprocal32 >> 32;
	return sum >> planes->log2_count;
}

static __always_inline void mix_colors(const struct planes *planes, u8 *dst, const u8 *src)
{
	/* As a constant, it takes no registers. */
	const size_t stride = MSAA_TILE_PIXELS * sizeof(u32);
	u32 channel, i;

#pragma GCC unroll 3
	for (channel = 0; channel < 3; channel++) {
		u32 sum = 0;

		for_each_plane(i, 0, planes)
			sum += planes->light.decode[src[channel + i * stride]];
		dst[channel] = msaa_light_look_up(&planes->light, divide_one(planes, sum));
	}
}

/*
 * The plain mean is right for alpha, and for pixels whose samples are equal. The others are
 * looked up a byte at a time, which is faster than AVX2's gathers even if all need it.
 */
static __always_inline void step_srgb8(const struct planes *planes, u8 *dst, const u8 *src)
{
	unsigned long mixed = lane_bits((vu32)(differing_bits(planes, src) << 8 != 0));
	size_t at;

	step_unorm8(planes, dst, src);
	if (mixed == BIT(VECTOR_BYTES / sizeof(u32)) - 1) {
#pragma GCC unroll 8
		for (at = 0; at < VECTOR_BYTES; at += sizeof(u32))
			mix_colors(planes, dst + at, src + at);
		return;
	}
	for (; mixed; mixed &= mixed - 1) {
		at = __builtin_ctzl(mixed) * sizeof(u32);
		mix_colors(planes, dst + at, src + at);
	}
}

#endif

/* UNORM fields of any width, plain or in linear light. */
static __always_inline void step_fields(const struct planes *planes, u8 *dst, const u8 *src)
{
	const struct msaa_reducer *reducer = planes->reducer;
	vu32 result = SPLAT(vu32, 0);
	u32 i;

	if (is_zero(differing_bits(planes, src))) {
		store(dst, load(src));
		return;
	}
	for (i = 0; i < reducer->field_count; i++) {
		const struct msaa_field *field = &reducer->fields[i];

		/* A word's upper half repeats the lower. */
		if (field->shift >= 32)
			continue;
		if (field->number == MSAA_SRGB)
			result |= mean_light(planes, field, src) << field->shift;
		else
			result |= mean_unorm(planes, field, src) << field->shift;
	}
	store(dst, result);
}

DEFINE_REDUCE(unorm8)
DEFINE_REDUCE(snorm8)
DEFINE_REDUCE(srgb8)
DEFINE_REDUCE(fields)
DEFINE_REDUCE(float)
DEFINE_REDUCE(half)
DEFINE_REDUCE(small_floats)

/* Depths with tables occur only in pixels of up to 32 bits, as step_fields() needs. */
static bool fields_are_simple(const struct msaa_reducer *reducer)
{
	u32 i;

	for (i = 0; i < reducer->field_count; i++) {
		const struct msaa_field *field = &reducer->fields[i];

		if (field->number != MSAA_UNORM &&
		    !(field->number == MSAA_SRGB && msaa_light_tables(field->bits)))
			return false;
	}
	return true;
}

/* Two pixels to a word, each with three colours and then alpha. */
static bool fields_are_srgb8(const struct msaa_reducer *reducer)
{
	u32 i;

	for (i = 0; i < reducer->field_count; i++) {
		const struct msaa_field *field = &reducer->fields[i];

		if (field->bits != 8 ||
		    field->number != (field->shift % 32 == 24 ? MSAA_UNORM : MSAA_SRGB))
			return false;
	}
	return reducer->field_count == 8;
}

msaa_reduce_fn *ISA_NAME(choose)(const struct msaa_reducer *reducer)
{
	size_t row = reducer->plane_bytes / DRM_MSAA_TILE_SIZE;

	/* A row that is not whole units comes doubled. */
	if ((row % MSAA_REDUCE_UNIT ? 2 * row : row) % VECTOR_BYTES)
		return NULL;
	if (msaa_reducer_is_uniform(reducer, MSAA_UNORM, 8))
		return reduce_unorm8;
	if (msaa_reducer_is_uniform(reducer, MSAA_SNORM, 8))
		return reduce_snorm8;
	if (msaa_reducer_is_uniform(reducer, MSAA_FLOAT, 32))
		return reduce_float;
	if (msaa_reducer_is_uniform(reducer, MSAA_FLOAT, 16))
		return reduce_half;
	if (reducer->fields[0].number == MSAA_FLOAT)
		return reduce_small_floats;
	if (fields_are_srgb8(reducer))
		return reduce_srgb8;
	return fields_are_simple(reducer) ? reduce_fields : NULL;
}

void ISA_NAME(copy)(const struct msaa_rows *shared)
{
	const struct msaa_rows rows = *shared;
	size_t at;
	u32 y;

	if (rows.bytes % VECTOR_BYTES) {
		msaa_portable_copy(shared);
		return;
	}
	for (y = 0; y < rows.count; y++) {
		for (at = 0; at < rows.bytes; at += VECTOR_BYTES) {
			prefetch_for(&rows, y, at);
			store(rows.dst + y * rows.dst_pitch + at,
			      load(rows.src + y * rows.src_pitch + at));
		}
	}
}
