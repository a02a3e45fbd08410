/* SPDX-License-Identifier: MIT */
/*
 * Vectors with a lane for each of several pixels or vertices. Folders named lanes/
 * are compiled once for each instruction set, with ISA_name defined. A comparison
 * gives all bits or none in each lane.
 */
#ifndef UTIL_LANES_H
#define UTIL_LANES_H

#include "compare.h"
#include "engine/env.h"

#if defined(ISA_avx512)
#include <immintrin.h>
#define LANES 16
#define ISA_NAME(name) name##_avx512
#elif defined(ISA_avx2)
#include <immintrin.h>
#define LANES 8
#define ISA_NAME(name) name##_avx2
#else
#define LANES 4
#define ISA_NAME(name) name##_portable
#endif

#define __lanes(type) __attribute__((__vector_size__(LANES * sizeof(type))))

typedef s32 vint __lanes(s32);
typedef u32 vuint __lanes(u32);
typedef float vfloat __lanes(float);

#define for_each_lane(lane) for (u32 lane = 0; (lane) < LANES; (lane)++)

static __always_inline vint splat(u32 value)
{
	return (vint){} + (s32)value;
}

static __always_inline vfloat splat_float(float value)
{
	return value - (vfloat){};
}

static __always_inline vint lane_numbers(void)
{
	vint numbers = {};

	for_each_lane(lane)
		numbers[lane] = (s32)lane;
	return numbers;
}

static __always_inline vint choose(vint condition, vint yes, vint no)
{
	return (yes & condition) | (no & ~condition);
}

static __always_inline vint shift_down(vint value, u32 shift)
{
	return (vint)((vuint)value >> shift);
}

static __always_inline vint shift_up(vint value, u32 shift)
{
	return (vint)((vuint)value << shift);
}

static __always_inline vfloat to_float(vint value)
{
	return __builtin_convertvector(value, vfloat);
}

static __always_inline vint truncate_to_int(vfloat value)
{
	return __builtin_convertvector(value, vint);
}

/* lesser() and greater() give @b if either is NaN. */
#if defined(ISA_avx512)

#define lesser(a, b) ((vfloat)_mm512_min_ps(a, b))
#define greater(a, b) ((vfloat)_mm512_max_ps(a, b))

static __always_inline bool any(vint value)
{
	return _mm512_test_epi32_mask((__m512i)value, (__m512i)value);
}

#elif defined(ISA_avx2)

#define lesser(a, b) ((vfloat)_mm256_min_ps(a, b))
#define greater(a, b) ((vfloat)_mm256_max_ps(a, b))

static __always_inline bool any(vint value)
{
	return !_mm256_testz_si256((__m256i)value, (__m256i)value);
}

#else

static __always_inline vfloat lesser(vfloat a, vfloat b)
{
	return (vfloat)choose(a < b, (vint)a, (vint)b);
}

static __always_inline vfloat greater(vfloat a, vfloat b)
{
	return (vfloat)choose(a > b, (vint)a, (vint)b);
}

static __always_inline bool any(vint value)
{
	u64 halves[2];

	memcpy(halves, &value, sizeof(halves));
	return halves[0] | halves[1];
}

#endif

/* NaN becomes @low. */
static __always_inline vfloat clamp(vfloat value, float low, float high)
{
	return lesser(greater(value, splat_float(low)), splat_float(high));
}

static __always_inline vint compare_unsigned(enum compare compare, vint a, vint b)
{
	switch ((u32)compare) {
	case COMPARE_LESS:
		return (vuint)a < (vuint)b;
	case COMPARE_LESS | COMPARE_EQUAL:
		return (vuint)a <= (vuint)b;
	case COMPARE_GREATER:
		return (vuint)a > (vuint)b;
	case COMPARE_GREATER | COMPARE_EQUAL:
		return (vuint)a >= (vuint)b;
	case COMPARE_EQUAL:
		return a == b;
	case COMPARE_LESS | COMPARE_GREATER:
		return a != b;
	default:
		return splat(compare ? ~0U : 0);
	}
}

#endif
