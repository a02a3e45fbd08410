/* SPDX-License-Identifier: MIT */
/*
 * Functions that libm and the processors each round in their own way. These use
 * only IEEE operations in a fixed order, and are good to about 2^-22.
 */
#ifndef UTIL_LANES_MATH_H
#define UTIL_LANES_MATH_H

#include "lanes.h"

#define FLOAT_BIAS 127
#define LN_2 0.6931471805599453
#define TURN 6.283185307179586

/* The coefficients run from the highest power down. */
#define polynomial(x, ...)                        \
	horner(x, (const float[]){ __VA_ARGS__ }, \
	       sizeof((const float[]){ __VA_ARGS__ }) / sizeof(float))

static __always_inline vfloat horner(vfloat x, const float *coefficients, u32 count)
{
	vfloat sum = splat_float(coefficients[0]);

#pragma GCC unroll 8
	for (u32 i = 1; i < count; i++)
		sum = sum * x + coefficients[i];
	return sum;
}

static __always_inline vfloat two_to_the(vint exponent)
{
	return (vfloat)((exponent + FLOAT_BIAS) << FLOAT_MANTISSA);
}

/* Exact for whole numbers. What would be a denormal is 0. */
static __always_inline vfloat lanes_exp2(vfloat x)
{
	vfloat bounded = clamp(x, -126, 129), whole = round_down(bounded + 0.5F);
	vfloat rest = polynomial((bounded - whole) * (float)LN_2, 1.0F / 5040, 1.0F / 720,
				 1.0F / 120, 1.0F / 24, 1.0F / 6, 0.5F, 1, 1);
	vint exponent = truncate_to_int(whole), half = exponent >> 1;
	vfloat result = rest * two_to_the(half) * two_to_the(exponent - half);

	return choose_float(is_number(x), (vfloat)((vint)result & (x >= -126)), x);
}

/* For positive, normal @x; any other gives a finite number. Exact for powers of two. */
static __always_inline vfloat log2_of_normal(vfloat x)
{
	const s32 root_half = 0x3f3504f3;
	vint bits = (vint)magnitude(x), exponent = (bits - root_half) >> FLOAT_MANTISSA;
	vfloat mantissa = (vfloat)(bits - shift_up(exponent, FLOAT_MANTISSA));
	vfloat ratio = (mantissa - 1) / (mantissa + 1);

	return to_float(exponent) + ratio * polynomial(ratio * ratio, (float)(2 / LN_2 / 9),
						       (float)(2 / LN_2 / 7), (float)(2 / LN_2 / 5),
						       (float)(2 / LN_2 / 3), (float)(2 / LN_2));
}

/* A denormal counts as 0. */
static __always_inline vfloat lanes_log2(vfloat x)
{
	vfloat result = choose_float(x < __builtin_inff(), log2_of_normal(x), x);

	result = choose_float(x < 0, (vfloat)splat(FLOAT_NAN), result);
	return choose_float(magnitude(x) < 0x1p-126F, splat_float(-__builtin_inff()), result);
}

static __always_inline vfloat with_sign(vfloat value, vfloat sign)
{
	return (vfloat)((vint)value ^ ((vint)sign & INT32_MIN));
}

/* Of at most a quarter of a turn. */
static __always_inline vfloat sine_of_turns(vfloat turns)
{
	vfloat angle = turns * (float)TURN;

	return angle * polynomial(angle * angle, -1.0F / 39916800, 1.0F / 362880, -1.0F / 5040,
				  1.0F / 120, -1.0F / 6, 1);
}

/* Within half a turn of 0. The error of what follows grows with @angle, by this rounding. */
static __always_inline vfloat to_turns(vfloat angle)
{
	vfloat turns = angle * (float)(1 / TURN);

	return turns - round_down(turns + 0.5F);
}

static __always_inline vfloat lanes_cos(vfloat x)
{
	return sine_of_turns(0.25F - magnitude(to_turns(x)));
}

static __always_inline vfloat lanes_sin(vfloat x)
{
	vfloat turns = to_turns(magnitude(x)), size = magnitude(turns);

	return with_sign(with_sign(sine_of_turns(lesser(size, 0.5F - size)), turns), x);
}

#endif
