/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * Vector types, and the instructions that C operators on them cannot reach.
 * A kernel build has no intrinsics headers.
 */
#ifndef MSAA_VECTOR_H
#define MSAA_VECTOR_H

#include "../env.h"

#define VECTOR_BYTES 32
#define __vector(bytes) __attribute__((__vector_size__(bytes)))

typedef u16 vu16 __vector(VECTOR_BYTES);
typedef s16 vs16 __vector(VECTOR_BYTES);
typedef u32 vu32 __vector(VECTOR_BYTES);
typedef u64 vu64 __vector(VECTOR_BYTES);
typedef double vf64 __vector(VECTOR_BYTES);

/* As many 32-bit lanes as the types above have 64-bit ones. */
typedef u32 hu32 __vector(VECTOR_BYTES / 2);

#define SPLAT(type, value) ((type){ 0 } + (value))

#define for_each_plane(i, first, planes) \
	_Pragma("GCC unroll 4") for (i = first; i < (planes)->count; i++)

#define UNARY(name, result_type, type, instruction)			\
	static __always_inline result_type name(type a)			\
	{								\
		result_type result;					\
									\
		asm(instruction " %1, %0" : "=v"(result) : "vm"(a));	\
		return result;						\
	}

#define BINARY(name, result_type, type, instruction)				\
	static __always_inline result_type name(type a, type b)			\
	{									\
		result_type result;						\
										\
		asm(instruction " %2, %1, %0" : "=v"(result) : "v"(a), "vm"(b));	\
		return result;							\
	}

UNARY(abs_s16, vu16, vs16, "vpabsw")
UNARY(widen_u32, vu64, hu32, "vpmovzxdq")
UNARY(float_to_double, vf64, hu32, "vcvtps2pd")
UNARY(double_to_float, hu32, vf64, "vcvtpd2psy")
BINARY(max_s8, vu32, vu32, "vpmaxsb")
BINARY(equal_u8, vu32, vu32, "vpcmpeqb")
BINARY(with_sign_s16, vs16, vs16, "vpsignw")
BINARY(multiply_high_u16, vu16, vu16, "vpmulhuw")
BINARY(multiply_low_halves, vu64, vu64, "vpmuludq")

static __always_inline vu32 load(const u8 *src)
{
	vu32 value;

	__builtin_memcpy(&value, src, sizeof(value));
	return value;
}

static __always_inline void store(u8 *dst, vu32 value)
{
	__builtin_memcpy(dst, &value, sizeof(value));
}

static __always_inline hu32 load_narrow(const u8 *src)
{
	hu32 value;

	__builtin_memcpy(&value, src, sizeof(value));
	return value;
}

static __always_inline void store_narrow(u8 *dst, hu32 value)
{
	__builtin_memcpy(dst, &value, sizeof(value));
}

/* Stores the low half of each lane. */
static __always_inline void store_truncated(u8 *dst, vu64 value)
{
	hu32 high, packed;

	asm("vextracti128 $1, %1, %0" : "=x"(high) : "x"(value));
	asm("vshufps $0x88, %2, %x1, %0" : "=x"(packed) : "x"(value), "x"(high));
	store_narrow(dst, packed);
}

static __always_inline vf64 load_halves(const u8 *src)
{
	hu32 floats;

	asm("vcvtph2ps %1, %0" : "=v"(floats) : "m"(*(const u8 (*)[VECTOR_BYTES / 4])src));
	return float_to_double(floats);
}

/* Rounds to nearest even. */
static __always_inline void store_halves(u8 *dst, hu32 floats)
{
	asm("vcvtps2ph $0, %1, %0" : "=m"(*(u8 (*)[VECTOR_BYTES / 4])dst) : "v"(floats));
}

/* @table must be one that no longer changes. */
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

#endif
