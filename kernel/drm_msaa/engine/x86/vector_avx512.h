/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The part of vector.h that is for AVX-512 with VBMI and VNNI. It is built in user space only. */
#ifndef MSAA_VECTOR_AVX512_H
#define MSAA_VECTOR_AVX512_H

#include <immintrin.h>

UNARY(double_to_float, hu32, vf64, "vcvtpd2ps")

static __always_inline hu32 low_part(vu32 value)
{
	return (hu32)_mm512_castsi512_si256((__m512i)value);
}

static __always_inline hu32 high_part(vu32 value)
{
	return (hu32)_mm512_extracti64x4_epi64((__m512i)value, 1);
}

static __always_inline vu32 join(hu32 low, hu32 high)
{
	return (vu32)_mm512_inserti64x4(_mm512_castsi256_si512((__m256i)low), (__m256i)high, 1);
}

static __always_inline void store_truncated(u8 *dst, vu64 value)
{
	store_narrow(dst, __builtin_convertvector(value, hu32));
}

static __always_inline vu32 gather(const u32 *table, vu32 index)
{
	return (vu32)_mm512_i32gather_epi32((__m512i)index, table, sizeof(*table));
}

static __always_inline bool is_zero(vu32 value)
{
	return !_mm512_test_epi32_mask((__m512i)value, (__m512i)value);
}

static __always_inline vu32 add_bytes(vu32 sum, vu32 bytes)
{
	return (vu32)_mm512_dpbusd_epi32((__m512i)sum, (__m512i)bytes, _mm512_set1_epi8(1));
}

/* Adds up the four bytes of each lane. */
static __always_inline vu32 sum_of_bytes(vu32 bytes)
{
	return add_bytes(SPLAT(vu32, 0), bytes);
}

/* Looks each byte up in a table of 256, which fits four registers. */
static __always_inline vu32 look_up_bytes(const u8 *table, vu32 bytes)
{
	const __m512i index = (__m512i)bytes;
	__m512i low = _mm512_permutex2var_epi8((__m512i)load(table), index,
					       (__m512i)load(table + 64));
	__m512i high = _mm512_permutex2var_epi8((__m512i)load(table + 128), index,
						(__m512i)load(table + 192));

	return (vu32)_mm512_mask_blend_epi8(_mm512_movepi8_mask(index), low, high);
}

/* sum_of_bytes() of decoded sRGB. A byte of light at a time is much faster than four gathers. */
static __always_inline vu32 sum_of_light(const struct msaa_light_tables *tables, vu32 codes)
{
	vu32 sum = sum_of_bytes(look_up_bytes(tables->decode_bytes[2], codes));

	sum = add_bytes(sum << 8, look_up_bytes(tables->decode_bytes[1], codes));
	return add_bytes(sum << 8, look_up_bytes(tables->decode_bytes[0], codes));
}

#endif
