/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The steps of vector.c for floats of each size. */
#ifndef MSAA_FLOATS_H
#define MSAA_FLOATS_H

#include "planes.h"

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

static __always_inline vf32 load_halves(const u8 *src)
{
	return halves_to_floats(load_narrow(src));
}

/* Doubles hold any sum of halves exactly. */
static __always_inline hu32 mean_halves_in_doubles(const struct planes *planes, const u8 *src)
{
	vu32 floats = (vu32)load_halves(src);
	vf64 low = float_to_double(low_part(floats)), high = float_to_double(high_part(floats));
	u32 i;

	for_each_plane(i, 1, planes) {
		floats = (vu32)load_halves(src + i * planes->stride);
		low += float_to_double(low_part(floats));
		high += float_to_double(high_part(floats));
	}
	return floats_to_halves((vf32)join(double_to_float_sticky(divide_f64(planes, low)),
					   double_to_float_sticky(divide_f64(planes, high))));
}

/*
 * For sums that are exact. A quotient that is not midway between two halves is then more than
 * half a float's step from there, so rounding it twice does no harm.
 */
static __always_inline hu32 mean_halves_in_floats(const struct planes *planes, const u8 *src)
{
	vf32 sum = load_halves(src);
	u32 i;

	for_each_plane(i, 1, planes)
		sum += load_halves(src + i * planes->stride);
	return floats_to_halves(planes->count & (planes->count - 1) ? sum / (float)planes->count :
								      sum * (float)planes->inverse);
}

/*
 * A float has 13 bits more than a half. Its sums are exact if those hold the carries, and the
 * distance between the exponents of the greatest sample and the least that is not zero.
 */
static __always_inline void step_half(const struct planes *planes, u8 *dst, const u8 *src)
{
	const u16 carries = 32 - __builtin_clz(planes->count - 1), reach = (13 - carries) << 10;
	vu16 greatest = (vu16)load(src) & 0x7fff, least = greatest - 1;
	const u8 *rest = src + VECTOR_BYTES / 2;
	vu32 means, finite, apart;
	u32 i;

	for_each_plane(i, 1, planes) {
		vu16 size = (vu16)load(src + i * planes->stride) & 0x7fff;

		greatest = max_u16(greatest, size);
		least = min_u16(least, size - 1);
	}
	finite = (vu32)((vs16)greatest < 0x7c00);
	apart = (vu32)((vs16)(greatest - least) > (s16)reach);
	if (is_zero(apart | ~finite)) {
		store_narrow(dst, mean_halves_in_floats(planes, src));
		store_narrow(dst + VECTOR_BYTES / 2, mean_halves_in_floats(planes, rest));
		return;
	}
	if (is_zero(apart & finite))
		means = join(mean_halves_in_floats(planes, src),
			     mean_halves_in_floats(planes, rest));
	else
		means = join(mean_halves_in_doubles(planes, src),
			     mean_halves_in_doubles(planes, rest));
	store(dst, settle_nans(src, means, (vu32)((vu16)differing_bits(planes, src) == 0),
			       (vu32)(((vs16)means & 0x7fff) > 0x7c00), 0x7e007e00));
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

#endif
