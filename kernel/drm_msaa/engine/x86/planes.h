/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The planes of a tile, as each step of vector.c sees them. */
#ifndef MSAA_PLANES_H
#define MSAA_PLANES_H

#include "../reduce.h"
#include "vector.h"

/* A copy of the reducer's numbers that the compiler can keep in registers. */
struct planes {
	const struct msaa_reducer *reducer;
	struct msaa_light_tables light;
	size_t stride;
	u32 count;
	u32 log2_count;
	u32 reciprocal16;
	u32 reciprocal32;
	double inverse;
};

/* The bits in which any sample differs from the first. */
static __always_inline vu32 differing_bits(const struct planes *planes, const u8 *src)
{
	vu32 differing = SPLAT(vu32, 0);
	u32 i;

	for_each_plane(i, 1, planes)
		differing |= load(src) ^ load(src + i * planes->stride);
	return differing;
}

#endif
