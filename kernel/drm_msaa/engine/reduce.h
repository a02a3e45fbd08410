/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * Reducing the planes of a tile to one: the arithmetic of a resolve.
 *
 * A row of any format that is averaged is a stream of 64-bit words that all
 * hold the same fields, so the code for it need not know about pixels.
 */
#ifndef MSAA_REDUCE_H
#define MSAA_REDUCE_H

#include "format.h"

/* Eight B2G3R3 pixels have the most. */
#define MSAA_MAX_FIELDS 24

/* Reduced rows are a multiple of this long. */
#define MSAA_REDUCE_UNIT 32

/* A channel within a word. MSAA_SRGB as @number averages it in linear light. */
struct msaa_field {
	u8 shift;
	u8 bits;
	u8 number;
};

/* @count rows of @bytes bytes, to go from @src to @dst. */
struct msaa_rows {
	u8 *dst;
	const u8 *src;
	size_t dst_pitch;
	size_t src_pitch;
	size_t bytes;
	u32 count;
	/* A hint: @ahead_planes times as many bytes from @ahead will be read next. */
	u32 ahead_planes;
	const u8 *ahead;
};

struct msaa_reducer;

/* @rows->src is in plane 0. The samples may change meanwhile, to anything. */
typedef void msaa_reduce_fn(const struct msaa_reducer *reducer, const struct msaa_rows *rows);

/**
 * struct msaa_isa - The code for one instruction set.
 * @name: What users call it.
 * @usable: Whether this processor runs it.
 * @choose: Returns its function for a reducer, or NULL to leave that to a lesser set.
 * @copy: Copies rows of any length. A source pitch of 0 repeats one row.
 * @vector: The functions use vector registers, and floating point in its default mode.
 */
struct msaa_isa {
	const char *name;
	bool (*usable)(void);
	msaa_reduce_fn *(*choose)(const struct msaa_reducer *reducer);
	void (*copy)(const struct msaa_rows *rows);
	bool vector;
};

/**
 * struct msaa_reducer - How to reduce one kind of tile.
 * @isa: The instruction set that does it.
 * @reduce: Its function, or NULL if plane 0 is the result.
 * @plane_bytes: The distance between planes.
 * @samples: The number of planes.
 * @field_count: The elements of @fields in use.
 * @fields: The fields of a word.
 */
struct msaa_reducer {
	const struct msaa_isa *isa;
	msaa_reduce_fn *reduce;
	size_t plane_bytes;
	u32 samples;
	u32 field_count;
	struct msaa_field fields[MSAA_MAX_FIELDS];
};

/* From the least capable upward; ends with an entry that has no name. */
extern const struct msaa_isa msaa_isas[];

const struct msaa_isa *msaa_isa_best(const char *limit);
void msaa_reducer_init(struct msaa_reducer *reducer, const struct msaa_isa *isa,
		       const struct msaa_format *format, u32 samples, u32 quality);
bool msaa_reducer_is_uniform(const struct msaa_reducer *reducer, enum msaa_number number,
			     unsigned int bits);

/* For 2 to 16 samples and n < 4096, (n * msaa_reciprocal(samples)) >> 16 is n / samples. */
static inline u32 msaa_reciprocal(u32 samples)
{
	return 0xffff / samples + 1;
}

msaa_reduce_fn *msaa_portable_choose(const struct msaa_reducer *reducer);
void msaa_portable_copy(const struct msaa_rows *rows);

bool msaa_avx2_usable(void);
msaa_reduce_fn *msaa_avx2_choose(const struct msaa_reducer *reducer);
void msaa_avx2_copy(const struct msaa_rows *rows);

bool msaa_avx512_usable(void);
msaa_reduce_fn *msaa_avx512_choose(const struct msaa_reducer *reducer);
void msaa_avx512_copy(const struct msaa_rows *rows);

#endif
