/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The part of vector.h that is for AVX2 alone. */
#ifndef MSAA_VECTOR_AVX2_H
#define MSAA_VECTOR_AVX2_H

UNARY(double_to_float, hu32, vf64, "vcvtpd2psy")

static __always_inline void store_truncated(u8 *dst, vu64 value)
{
	hu32 high, packed;

	asm("vextracti128 $1, %1, %0" : "=x"(high) : "x"(value));
	asm("vshufps $0x88, %2, %x1, %0" : "=x"(packed) : "x"(value), "x"(high));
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

static __always_inline vu32 sum_of_bytes(vu32 bytes)
{
	vu32 pairs = (bytes & 0x00ff00ff) + (bytes >> 8 & 0x00ff00ff);

	return (pairs & 0xffff) + (pairs >> 16);
}

static __always_inline vu32 sum_of_light(const struct msaa_light_tables *tables, vu32 codes)
{
	return gather(tables->decode, codes & 0xff) + gather(tables->decode, codes >> 8 & 0xff) +
	       gather(tables->decode, codes >> 16 & 0xff) + gather(tables->decode, codes >> 24);
}

#endif
