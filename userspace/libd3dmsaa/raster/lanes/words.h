/* SPDX-License-Identifier: MIT */
/* The bits of LANES neighbouring values: to and from memory, and as small floats. */
#ifndef RASTER_WORDS_H
#define RASTER_WORDS_H

#include "engine/layout.h"
#include "texture/lanes/unpack.h"

typedef u16 vshort __lanes(u16);

/*
 * Whether whole vectors of @bytes a lane can be read and written back. In other
 * images they might reach past a row, so only the lanes in use are touched.
 */
static inline bool takes_vectors(const struct msaa_image *image, u32 bytes)
{
	return image->layout->format->bytes == bytes &&
	       (image->layout->kind != DRM_MSAA_LAYOUT_LINEAR ||
		image->layout->pitch % sizeof(vint) == 0);
}

typedef vint loose_vint __aligned(1);

static __always_inline vint load_vector(const u8 *src)
{
	return *(const loose_vint *)src;
}

static __always_inline void store_vector(u8 *dst, vint value)
{
	*(loose_vint *)dst = value;
}

static inline struct words load_words(const struct msaa_image *image, const u8 *src, vint used)
{
	u32 bytes = image->layout->format->bytes;
	struct words words = {};
	vshort shorts;

	if (takes_vectors(image, 4)) {
		words.word[0] = load_vector(src);
	} else if (takes_vectors(image, 2)) {
		memcpy(&shorts, src, sizeof(shorts));
		words.word[0] = __builtin_convertvector(shorts, vint);
	} else {
		for_each_lane(lane) {
			struct pixel pixel = {};

			if (used[lane])
				memcpy(&pixel, src + (size_t)lane * bytes, bytes);
			for (u32 i = 0; i < MAX_WORDS; i++)
				words.word[i][lane] = (s32)pixel.word[i];
		}
	}
	return words;
}

/* Lanes that are not @used hold what load_words() gave for them. */
static inline void store_words(const struct msaa_image *image, u8 *dst, const struct words *words,
			       vint used)
{
	vshort shorts = __builtin_convertvector(words->word[0], vshort);
	u32 bytes = image->layout->format->bytes;

	if (takes_vectors(image, 4)) {
		store_vector(dst, words->word[0]);
	} else if (takes_vectors(image, 2)) {
		memcpy(dst, &shorts, sizeof(shorts));
	} else {
		for_each_lane(lane) {
			struct pixel pixel;

			for (u32 i = 0; i < MAX_WORDS; i++)
				pixel.word[i] = words->word[i][lane];
			if (used[lane])
				memcpy(dst + (size_t)lane * bytes, &pixel, bytes);
		}
	}
}

/* How far a float's exponent bias is above that of the small formats. */
#define SMALL_FLOAT_REBIAS ((127 - 15) << FLOAT_MANTISSA)

/* The magnitude of @value with a five-bit exponent, as msaa_float_convert() gives it. */
static inline vint to_small_float(vfloat value, u32 mantissa_bits)
{
	u32 dropped = FLOAT_MANTISSA - mantissa_bits;
	vint bits = (vint)lesser(magnitude(value), splat_float(0x1p16F));
	/* A float whose last place is the small format's least: adding it rounds a denormal. */
	vint anchor = splat(SMALL_FLOAT_REBIAS + ((dropped + 1) << FLOAT_MANTISSA));
	vint denormal = (vint)((vfloat)bits + (vfloat)anchor) - anchor;
	vint normal =
		(bits - SMALL_FLOAT_REBIAS + splat(BIT(dropped - 1) - 1) + (bits >> dropped & 1)) >>
		dropped;

	return choose(~is_number(value), splat(0x3f << (mantissa_bits - 1)),
		      choose((vfloat)bits < 0x1p-14F, denormal, normal));
}

static inline vint to_half(vfloat value)
{
	return to_small_float(value, 10) |
	       (shift_down((vint)value, 16) & 0x8000 & is_number(value));
}

#endif
