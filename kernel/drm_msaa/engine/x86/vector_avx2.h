/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The part of vector.h that is for AVX2 alone. */
#ifndef MSAA_VECTOR_AVX2_H
#define MSAA_VECTOR_AVX2_H

UNARY(double_to_float, hu32, vf64, "vcvtpd2psy")

static __always_inline hu32 low_part(vu32 value)
{
	hu32 low;

	__builtin_memcpy(&low, &value, sizeof(low));
	return low;
}

static __always_inline hu32 high_part(vu32 value)
{
	hu32 high;

	asm("vextracti128 $1, %1, %0" : "=x"(high) : "x"(value));
	return high;
}

static __always_inline vu32 join(hu32 low, hu32 high)
{
	vu32 value;

	asm("vinserti128 $1, %2, %t1, %0" : "=x"(value) : "x"(low), "x"(high));
	return value;
}

static __always_inline void store_truncated(u8 *dst, vu64 value)
{
	hu32 packed;

	asm("vshufps $0x88, %2, %x1, %0" : "=x"(packed) : "x"(value), "x"(high_part((vu32)value)));
	store_narrow(dst, packed);
}

static __always_inline vu32 gather(const u32 *table, vu32 index)
{
	vu32 result = SPLAT(vu32, 0), mask = ~result;
	/* The compiler must not choose ymm4, which QEMU 7.2 takes for "no index". */
	register vu32 at asm("ymm15") = index;

	asm("vpgatherdd %1, (%2, %3, 4), %0" : "+&x"(result), "+&x"(mask) : "r"(table), "x"(at));
	return result;
}

static __always_inline bool is_zero(vu32 value)
{
	bool zero;

	asm("vptest %1, %1" : "=@ccz"(zero) : "x"(value));
	return zero;
}

/* A bit for each lane of a comparison. */
static __always_inline u32 lane_bits(vu32 condition)
{
	u32 bits;

	asm("vmovmskps %1, %0" : "=r"(bits) : "x"(condition));
	return bits;
}

#endif
