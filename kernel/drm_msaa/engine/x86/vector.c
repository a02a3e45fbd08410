// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Reductions over vectors, compiled once for each instruction set. Each step_*()
 * function reduces one vector's worth of bytes, to the same result as the portable code.
 */
#include "../reduce.h"
#include "vector.h"

/* A copy of the reducer's numbers that the compiler can keep in registers. */
struct planes {
	const struct msaa_reducer *reducer;
	struct msaa_light_tables light;
	size_t stride;
	u32 count;
	u32 log2_count;
	u32 reciprocal16;
	u32 reciprocal32;
	double inverse;
};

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

/* The bits in which any sample differs from the first. */
static __always_inline vu32 differing_bits(const struct planes *planes, const u8 *src)
{
	vu32 differing = SPLAT(vu32, 0);
	u32 i;

	for_each_plane(i, 1, planes)
		differing |= load(src) ^ load(src + i * planes->stride);
	return differing;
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

	return (gather(planes->light.encode, light >> MSAA_LIGHT_SHIFT) +
		(light & msaa_max_code(MSAA_LIGHT_SHIFT))) >> MSAA_LIGHT_SHIFT;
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

static __always_inline vf64 divide_f64(const struct planes *planes, vf64 sum)
{
	/* Only the inverse of a power of two is exact. */
	return planes->count & (planes->count - 1) ? sum / (double)planes->count :
						     sum * planes->inverse;
}

static __always_inline vu32 is_nan(vf64 value)
{
	return (vu32)(value != value);
}

/* As in the portable code: equal samples keep their bits, and any other NaN is the one NaN. */
static __always_inline vu32 settle_nans(const u8 *src, vu32 means, vu32 equal, vu32 nan, u32 quiet)
{
	return (load(src) & equal) | (((means & ~nan) | (quiet & nan)) & ~equal);
}

static __always_inline void step_float(const struct planes *planes, u8 *dst, const u8 *src)
{
	vu32 nan = SPLAT(vu32, 0), whole;
	hu32 means[2];
	u32 half, i;

#pragma GCC unroll 2
	for (half = 0; half < ARRAY_SIZE(means); half++) {
		size_t at = half * sizeof(*means);
		vf64 sum = float_to_double(load_narrow(src + at));

		for_each_plane(i, 1, planes)
			sum += float_to_double(load_narrow(src + at + i * planes->stride));
		nan |= is_nan(sum);
		means[half] = double_to_float(divide_f64(planes, sum));
	}
	if (is_zero(nan)) {
		store_narrow(dst, means[0]);
		store_narrow(dst + sizeof(*means), means[1]);
		return;
	}
	whole = load((const u8 *)means);
	store(dst, settle_nans(src, whole, (vu32)(differing_bits(planes, src) == 0),
			       (vu32)((whole & 0x7fffffff) > 0x7f800000), 0x7fc00000));
}

/* Narrows with the lost bits kept as a sticky one, so that a half is rounded only once. */
static __always_inline hu32 double_to_float_sticky(vf64 value)
{
	const u64 lost = BIT_ULL(52 - 23) - 1;
	vu64 bits = (vu64)value;

	return double_to_float((vf64)((bits | ((bits & lost) + lost)) & ~lost));
}

static __always_inline void store_all_halves(u8 *dst, const hu32 means[4])
{
	u32 i;

#pragma GCC unroll 4
	for (i = 0; i < 4; i++)
		store_halves(dst + i * (VECTOR_BYTES / 4), means[i]);
}

static __always_inline void step_half(const struct planes *planes, u8 *dst, const u8 *src)
{
	vu32 nan = SPLAT(vu32, 0);
	u32 quarter, i;
	hu32 means[4];
	vu16 whole;

#pragma GCC unroll 4
	for (quarter = 0; quarter < ARRAY_SIZE(means); quarter++) {
		size_t at = quarter * (VECTOR_BYTES / 4);
		vf64 sum = load_halves(src + at);

		for_each_plane(i, 1, planes)
			sum += load_halves(src + at + i * planes->stride);
		nan |= is_nan(sum);
		means[quarter] = double_to_float_sticky(divide_f64(planes, sum));
	}
	if (is_zero(nan)) {
		store_all_halves(dst, means);
		return;
	}
	store_all_halves((u8 *)&whole, means);
	store(dst, settle_nans(src, (vu32)whole, (vu32)((vu16)differing_bits(planes, src) == 0),
			       (vu32)((whole & 0x7fff) > 0x7c00), 0x7e007e00));
}

/* The code of a small float with @mantissa bits, whose least normal number counts as 1. */
static __always_inline vu64 small_float_code(vf64 value, unsigned int mantissa)
{
	const u64 one = 1023ULL << 52;
	const unsigned int up = 52 - mantissa;
	vu64 denormal = (vu64)(value < 1.0);
	vu64 moved = (vu64)(value + (vf64)(denormal & one)) - one + (~denormal & BIT_ULL(52));

	return (moved + (BIT_ULL(up - 1) - 1) + ((moved >> up) & 1)) >> up;
}

/*
 * An unsigned small float, moved up to a float's binary point, is the same number
 * times a constant, denormals included. As a double it is never denormal, which
 * would be slow. Its infinities and NaNs are the highest codes.
 */
static __always_inline vu64 mean_small_float(const struct planes *planes,
					     const struct msaa_field *field, const u8 *src)
{
	const unsigned int mantissa = field->bits - 5;
	const u32 infinity = 0x1f << mantissa, quiet = infinity | BIT(mantissa - 1);
	hu32 highest = SPLAT(hu32, 0), lowest = ~highest, finite, mixed_nan;
	vf64 sum = SPLAT(vf64, 0);
	u32 i;

	for_each_plane(i, 0, planes) {
		hu32 word = load_narrow(src + i * planes->stride);
		hu32 code = (word >> field->shift) & msaa_max_code(field->bits);

		lowest = min_u32(lowest, code);
		highest = max_u32(highest, code);
		sum += float_to_double(code << (23 - mantissa));
	}
	finite = (hu32)(highest < infinity);
	mixed_nan = (hu32)((highest > infinity) & (lowest != highest));
	return (small_float_code(divide_f64(planes, sum) * 0x1p126, mantissa) & widen_u32(finite)) |
	       widen_u32((highest & ~(finite | mixed_nan)) | (quiet & mixed_nan));
}

static __always_inline void step_small_floats(const struct planes *planes, u8 *dst, const u8 *src)
{
	const struct msaa_field *fields = planes->reducer->fields;
	u32 at, i;

	for (at = 0; at < VECTOR_BYTES; at += VECTOR_BYTES / 2) {
		vu64 result = SPLAT(vu64, 0);

		for (i = 0; fields[i].shift < 32; i++)
			result |= mean_small_float(planes, &fields[i], src + at) << fields[i].shift;
		store_truncated(dst + at, result);
	}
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
