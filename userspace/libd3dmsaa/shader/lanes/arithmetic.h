/* SPDX-License-Identifier: MIT */
/* The operations of the IR that take more than an operator. */
#ifndef SHADER_LANES_ARITHMETIC_H
#define SHADER_LANES_ARITHMETIC_H

#include "texture/lanes/unpack.h"
#include "util/lanes_math.h"

typedef u64 vlong __lanes(u64);

#define LEAST_NORMAL (1 << FLOAT_MANTISSA)

static __always_inline vint tidy(vfloat value)
{
	vint size = (vint)magnitude(value);

	return choose(size > FLOAT_INFINITY, splat(FLOAT_NAN),
		      (vint)value ^ (size & (size < LEAST_NORMAL)));
}

static __always_inline vfloat multiply_or_zero(vfloat a, vfloat b)
{
	return (vfloat)((vint)(a * b) & (a != 0) & (b != 0));
}

/* Adding this much leaves no fraction. */
static __always_inline vfloat round_to_even(vfloat value)
{
	vfloat size = magnitude(value);

	return choose_float(size < 0x1p23F, with_sign(size + 0x1p23F - 0x1p23F, value), value);
}

static __always_inline vint clamp_to_int(vfloat value)
{
	vfloat number = (vfloat)((vint)value & is_number(value));

	return truncate_to_int(clamp(number, -0x1p31F, 0x1.fffffep30F)) |
	       ((value >= 0x1p31F) & INT32_MAX);
}

static __always_inline vint clamp_to_uint(vfloat value)
{
	vfloat bounded = clamp(value, 0, 0x1.fffffep31F);
	vint large = bounded >= 0x1p31F;

	return truncate_to_int(choose_float(large, bounded - 0x1p31F, bounded)) |
	       (large & INT32_MIN) | (value >= 0x1p32F);
}

static __always_inline vint truncate_to_half(vfloat value)
{
	vfloat size = lesser(magnitude(value), splat_float(65504));
	vint normal = ((vint)size - ((FLOAT_BIAS - 15) << FLOAT_MANTISSA)) >> 13;
	vint code = choose(size < 0x1p-14F, truncate_to_int(size * 0x1p24F), normal);

	code = choose((vint)magnitude(value) == FLOAT_INFINITY, splat(0x7c00), code);
	return choose(is_number(value), code | (shift_down((vint)value, 16) & 0x8000),
		      splat(0x7e00));
}

static __always_inline vuint count_bits(vuint bits)
{
	bits -= bits >> 1 & 0x55555555;
	bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
	return ((bits + (bits >> 4)) & 0x0f0f0f0f) * 0x01010101 >> 24;
}

static __always_inline vuint reverse_bits(vuint bits)
{
#pragma GCC unroll 5
	for (u32 shift = 1; shift < 32; shift *= 2) {
		u32 lower = UINT32_MAX / ((1U << shift) + 1);

		bits = (bits >> shift & lower) | (bits & lower) << shift;
	}
	return bits;
}

static __always_inline vuint multiply_high(vuint a, vuint b)
{
	return __builtin_convertvector(
		__builtin_convertvector(a, vlong) * __builtin_convertvector(b, vlong) >> 32, vuint);
}

static __always_inline vfloat quad_dx_fine(vfloat value)
{
	return choose_float((lane_numbers() & 2) != 0, quad_lane(value, 3) - quad_lane(value, 2),
			    quad_dx(value));
}

static __always_inline vfloat quad_dy_fine(vfloat value)
{
	return choose_float((lane_numbers() & 1) != 0, quad_lane(value, 3) - quad_lane(value, 1),
			    quad_dy(value));
}

static __always_inline vint quad_or(vint bits)
{
	vint all = {};

	for_each_lane(lane)
		all[lane] = bits[lane] | bits[lane ^ 1] | bits[lane ^ 2] | bits[lane ^ 3];
	return all;
}

#endif
