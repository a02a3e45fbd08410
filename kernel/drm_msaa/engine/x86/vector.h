/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * Vector types, and the instructions that C operators on them cannot reach.
 * A kernel build has no intrinsics headers.
 */
#ifndef MSAA_VECTOR_H
#define MSAA_VECTOR_H

#include "../light.h"

#ifdef ISA_avx512
#define VECTOR_BYTES 64
#define ISA_NAME(name) msaa_avx512_##name
#else
#define VECTOR_BYTES 32
#define ISA_NAME(name) msaa_avx2_##name
#endif

#define __vector(bytes) __attribute__((__vector_size__(bytes)))

typedef u8 vu8 __vector(VECTOR_BYTES);
typedef u16 vu16 __vector(VECTOR_BYTES);
typedef s16 vs16 __vector(VECTOR_BYTES);
typedef u32 vu32 __vector(VECTOR_BYTES);
typedef u64 vu64 __vector(VECTOR_BYTES);
typedef float vf32 __vector(VECTOR_BYTES);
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
BINARY(min_u32, hu32, hu32, "vpminud")
BINARY(max_u32, hu32, hu32, "vpmaxud")
BINARY(min_u16, vu16, vu16, "vpminuw")
BINARY(max_u16, vu16, vu16, "vpmaxuw")
BINARY(max_s8, vu32, vu32, "vpmaxsb")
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

static __always_inline vf32 halves_to_floats(hu32 halves)
{
	vf32 floats;

	asm("vcvtph2ps %1, %0" : "=v"(floats) : "vm"(halves));
	return floats;
}

/* Rounds to nearest even. */
static __always_inline hu32 floats_to_halves(vf32 floats)
{
	hu32 halves;

	asm("vcvtps2ph $0, %1, %0" : "=v"(halves) : "v"(floats));
	return halves;
}

/*
 * Each of these has double_to_float() and the following:
 *
 * store_truncated()  Stores the low half of each 64-bit lane.
 * low_part()         The first half of a vector's lanes.
 * high_part()        The second.
 * join()             A vector from those two.
 * gather()           Looks each lane up in a table that no longer changes.
 * is_zero()          Whether no bit is set.
 */
#ifdef ISA_avx512
#include "vector_avx512.h"
#else
#include "vector_avx2.h"
#endif

#endif
