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
#define NATIVE(name) _mm512_##name
typedef __m512i vnative;
#elif defined(ISA_avx2)
#include <immintrin.h>
#define LANES 8
#define ISA_NAME(name) name##_avx2
#define NATIVE(name) _mm256_##name
typedef __m256i vnative;
#else
#define LANES 4
#define ISA_NAME(name) name##_portable
#endif

#define __lanes(type) __attribute__((__vector_size__(LANES * sizeof(type))))

typedef s32 vint __lanes(s32);
typedef u32 vuint __lanes(u32);
typedef float vfloat __lanes(float);
/* Both halves of each lane. */
typedef u16 vhalves __lanes(u32);

#define for_each_lane(lane) for (u32 lane = 0; (lane) < LANES; (lane)++)

/* From the lowest up, in a set of 64. */
#define for_each_bit(index, set)                                              \
	for (u64 index, index##_rest = (set);                                 \
	     index##_rest && ((index) = __builtin_ctzll(index##_rest), true); \
	     index##_rest &= index##_rest - 1)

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

static __always_inline vfloat choose_float(vint condition, vfloat yes, vfloat no)
{
	return (vfloat)choose(condition, (vint)yes, (vint)no);
}

static __always_inline vfloat magnitude(vfloat value)
{
	return (vfloat)((vint)value & INT32_MAX);
}

#define FLOAT_MANTISSA 23
#define FLOAT_INFINITY 0x7f800000
#define FLOAT_NAN 0x7fc00000

static __always_inline vint is_number(vfloat value)
{
	return (vint)magnitude(value) <= FLOAT_INFINITY;
}

/* Which NaN an operation gives is up to the processor and the compiler. */
static __always_inline vfloat with_one_nan(vfloat value)
{
	return choose_float(is_number(value), value, (vfloat)splat(FLOAT_NAN));
}

/*
 * lesser() and greater() give @b if either is NaN. lane_bits() has a bit for each
 * lane of a comparison. quad_lane() repeats one lane of each four.
 */
#if defined(ISA_avx512)

#define lesser(a, b) ((vfloat)_mm512_min_ps(a, b))
#define greater(a, b) ((vfloat)_mm512_max_ps(a, b))

static __always_inline bool any(vint value)
{
	return _mm512_test_epi32_mask((__m512i)value, (__m512i)value);
}

#define lane_bits(condition) ((u32)_mm512_movepi32_mask((__m512i)(condition)))
#define round_down(value) ((vfloat)_mm512_floor_ps(value))
#define square_root(value) ((vfloat)_mm512_sqrt_ps(value))
#define quad_lane(value, lane) ((vfloat)_mm512_permute_ps(value, 0x55 * (lane)))

#elif defined(ISA_avx2)

#define lesser(a, b) ((vfloat)_mm256_min_ps(a, b))
#define greater(a, b) ((vfloat)_mm256_max_ps(a, b))

static __always_inline bool any(vint value)
{
	return !_mm256_testz_si256((__m256i)value, (__m256i)value);
}

#define lane_bits(condition) ((u32)_mm256_movemask_ps((__m256)(condition)))
#define round_down(value) ((vfloat)_mm256_floor_ps(value))
#define square_root(value) ((vfloat)_mm256_sqrt_ps(value))
#define quad_lane(value, lane) ((vfloat)_mm256_permute_ps(value, 0x55 * (lane)))

#else

static __always_inline vfloat lesser(vfloat a, vfloat b)
{
	return choose_float(a < b, a, b);
}

static __always_inline vfloat greater(vfloat a, vfloat b)
{
	return choose_float(a > b, a, b);
}

static __always_inline bool any(vint value)
{
	u64 halves[2];

	memcpy(halves, &value, sizeof(halves));
	return halves[0] | halves[1];
}

static __always_inline u32 lane_bits(vint condition)
{
	vint bits = condition & (vint){ 1, 2, 4, 8 };

	return bits[0] | bits[1] | bits[2] | bits[3];
}

/* Floats of this size have no fraction, and a zero keeps its sign. */
static __always_inline vfloat round_down(vfloat value)
{
	vint small = magnitude(value) < 0x1p23F;
	vfloat whole = to_float(truncate_to_int((vfloat)((vint)value & small)));

	whole += to_float(whole > value);
	return (vfloat)choose(small, (vint)whole | ((vint)value & INT32_MIN), (vint)value);
}

static __always_inline vfloat square_root(vfloat value)
{
	for_each_lane(lane)
		value[lane] = __builtin_sqrtf(value[lane]);
	return value;
}

#define quad_lane(value, lane) splat_float((value)[lane])

#endif

static __always_inline bool any_sign(vint value)
{
#ifdef NATIVE
	return lane_bits(value);
#else
	return any(value & INT32_MIN);
#endif
}

static __always_inline vint lesser_unsigned(vint a, vint b)
{
#ifdef NATIVE
	return (vint)NATIVE(min_epu32)((vnative)a, (vnative)b);
#else
	return choose((vuint)a < (vuint)b, a, b);
#endif
}

/* Only the sign of @condition counts. */
static __always_inline vint choose_by_sign(vint condition, vint yes, vint no)
{
#ifdef ISA_avx2
	/* GCC puts a needless comparison before the intrinsic. */
	__asm__("vblendvps %3, %2, %1, %0" : "=x"(no) : "x"(no), "x"(yes), "x"(condition));
	return no;
#else
	return choose(condition < 0, yes, no);
#endif
}

/* Hides where a vector comes from, if a compiler that knows would make slower code. */
static __always_inline vint opaque(vint value)
{
#ifdef NATIVE
	__asm__("" : "+v"(value));
#endif
	return value;
}

/* Lane n of each quad of the result is lane @corner of that quad in @four[n]. */
static __always_inline vfloat collect_corner(const vfloat four[4], u32 corner)
{
#ifdef NATIVE
	vfloat a = corner & 2 ? NATIVE(unpackhi_ps)(four[0], four[1]) :
				NATIVE(unpacklo_ps)(four[0], four[1]);
	vfloat b = corner & 2 ? NATIVE(unpackhi_ps)(four[2], four[3]) :
				NATIVE(unpacklo_ps)(four[2], four[3]);

	return corner & 1 ? NATIVE(shuffle_ps)(a, b, 0xee) : NATIVE(shuffle_ps)(a, b, 0x44);
#else
	return (vfloat){ four[0][corner], four[1][corner], four[2][corner], four[3][corner] };
#endif
}

/* How a value changes to the right and downward, where each four lanes are a square of pixels. */
static __always_inline vfloat quad_dx(vfloat value)
{
	return quad_lane(value, 1) - quad_lane(value, 0);
}

static __always_inline vfloat quad_dy(vfloat value)
{
	return quad_lane(value, 2) - quad_lane(value, 0);
}

static __always_inline vint clamp_int(vint value, s32 low, s32 high)
{
	return choose(value < low, splat(low), choose(value > high, splat(high), value));
}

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
