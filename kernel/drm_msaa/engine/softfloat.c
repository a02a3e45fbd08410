// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "softfloat.h"

/* A non-zero mantissa has its leading one here, over 52 bits and nine guard bits. */
#define LEADING_BIT	61
#define DOUBLE_MANTISSA	52

/* mantissa * 2^(exponent - LEADING_BIT) */
struct real {
	u64 mantissa;
	int exponent;
	bool negative;
};

struct encoding {
	unsigned int mantissa_bits;
	int bias;
	u32 infinity;
	u32 sign;
};

static struct encoding encoding_of(unsigned int width)
{
	switch (width) {
	case 32:
		return (struct encoding){ 23, 127, 0x7f800000, 0x80000000 };
	case 24:
		/* Depth stays below 2, where a fifth exponent bit would be 0. */
		return (struct encoding){ 20, 15, 0x1f << 20, 0 };
	case 16:
		return (struct encoding){ 10, 15, 0x1f << 10, 0x8000 };
	default:
		return (struct encoding){ width - 5, 15, 0x1f << (width - 5), 0 };
	}
}

static u32 quiet_nan(const struct encoding *encoding)
{
	return encoding->infinity | BIT(encoding->mantissa_bits - 1);
}

/* Keeps bit 0 set if any set bit is lost, which is all that rounding needs to know. */
static u64 shift_sticky(u64 value, unsigned int shift)
{
	if (shift > 63)
		return !!value;
	return value >> shift | (value & (BIT_ULL(shift) - 1) ? 1 : 0);
}

/* Drops 1 or more bits of a value below 2^63, rounding to nearest even. */
static u64 shift_rounded(u64 value, unsigned int shift)
{
	if (shift > 63)
		return 0;
	return (value + BIT_ULL(shift - 1) - 1 + (value >> shift & 1)) >> shift;
}

static struct real normalize(struct real x)
{
	int excess = fls64(x.mantissa) - 1 - LEADING_BIT;

	x.mantissa = excess > 0 ? shift_sticky(x.mantissa, excess) : x.mantissa << -excess;
	x.exponent += excess;
	return x;
}

static struct real decode_finite(u32 value, const struct encoding *encoding)
{
	int biased = (value & ~encoding->sign) >> encoding->mantissa_bits;
	struct real x = {
		.mantissa = value & (BIT(encoding->mantissa_bits) - 1),
		.exponent = max(biased, 1) - encoding->bias + LEADING_BIT -
			    (int)encoding->mantissa_bits,
		.negative = value & encoding->sign,
	};

	if (biased)
		x.mantissa |= BIT(encoding->mantissa_bits);
	return normalize(x);
}

static u32 encode(struct real x, const struct encoding *encoding)
{
	int biased = max(x.exponent + encoding->bias, 1);
	int denormal_shift = biased - (x.exponent + encoding->bias);
	u64 value = 0;

	/* The leading one, and a carry from rounding, add themselves to the exponent. */
	if (x.mantissa)
		value = ((u64)(biased - 1) << encoding->mantissa_bits) +
			shift_rounded(x.mantissa,
				      LEADING_BIT - encoding->mantissa_bits + denormal_shift);
	if (value > encoding->infinity)
		value = encoding->infinity;
	return value | (x.negative ? encoding->sign : 0);
}

static struct real add_to_larger(struct real a, struct real b)
{
	const unsigned int guard_bits = LEADING_BIT - DOUBLE_MANTISSA;
	u64 addend = shift_sticky(b.mantissa, a.exponent - b.exponent);

	a.mantissa = a.negative == b.negative ? a.mantissa + addend : a.mantissa - addend;
	if (!a.mantissa)
		return (struct real){};
	a = normalize(a);
	a.mantissa = shift_rounded(a.mantissa, guard_bits) << guard_bits;
	return normalize(a);
}

/* Adds as IEEE doubles do. The formats here cannot overflow or underflow one. */
static struct real add(struct real a, struct real b)
{
	if (!a.mantissa && !b.mantissa)
		return a.negative ? b : a;
	if (!a.mantissa || !b.mantissa)
		return a.mantissa ? a : b;
	if (a.exponent > b.exponent || (a.exponent == b.exponent && a.mantissa >= b.mantissa))
		return add_to_larger(a, b);
	return add_to_larger(b, a);
}

/* The sum of those values that are infinite or NaN; 0 if there are none. */
static u32 sum_of_specials(const u32 *values, u32 count, const struct encoding *encoding)
{
	u32 sum = 0;
	u32 i;

	for (i = 0; i < count; i++) {
		u32 magnitude = values[i] & ~encoding->sign;

		if (magnitude < encoding->infinity)
			continue;
		if (magnitude > encoding->infinity || (sum && sum != values[i]))
			return quiet_nan(encoding);
		sum = values[i];
	}
	return sum;
}

/*
 * Gives the bits that hardware gets by adding in doubles, dividing, and
 * narrowing with one rounding, except that every NaN is the same NaN.
 */
u32 msaa_float_mean(const u32 *values, u32 count, unsigned int width)
{
	const struct encoding encoding = encoding_of(width);
	u32 special = sum_of_specials(values, count, &encoding);
	struct real sum;
	u32 i, remainder;

	if (special)
		return special;

	sum = decode_finite(values[0], &encoding);
	for (i = 1; i < count; i++)
		sum = add(sum, decode_finite(values[i], &encoding));
	sum.mantissa = div_u64_rem(sum.mantissa, count, &remainder);
	sum.mantissa |= !!remainder;
	return encode(normalize(sum), &encoding);
}

/* Rounds to nearest even. A format with no sign takes negative numbers as 0. */
u32 msaa_float_convert(u32 value, unsigned int from_width, unsigned int to_width)
{
	const struct encoding from = encoding_of(from_width), to = encoding_of(to_width);
	u32 magnitude = value & ~from.sign;
	bool negative = value & from.sign;

	if (magnitude > from.infinity)
		return quiet_nan(&to);
	if (negative && !to.sign)
		return 0;
	if (magnitude == from.infinity)
		return to.infinity | (negative ? to.sign : 0);
	return encode(decode_finite(value, &from), &to);
}
