/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * The sRGB curve in integers, for UNORM codes of up to 16 bits.
 *
 * Light is scaled so that one code on the curve's straight dark end is exactly
 * 2^MSAA_LIGHT_SHIFT. Means of dark codes are then exact, and no two codes are
 * ever closer than that.
 */
#ifndef MSAA_LIGHT_H
#define MSAA_LIGHT_H

#include "format.h"

#define MSAA_LIGHT_SHIFT 12

/**
 * struct msaa_light_tables - The curve for one bit depth.
 * @decode: Light by code.
 * @encode: Indexed by light >> MSAA_LIGHT_SHIFT. Adding the light to the entry,
 *	modulo 2^32, and shifting the sum down likewise gives the nearest code.
 * @decode_bytes: For 8 bits only: the three bytes of @decode, lowest first, as a table each.
 */
struct msaa_light_tables {
	const u32 *decode;
	const u32 *encode;
	const u8 (*decode_bytes)[256];
};

/* Call once, before anything else in the engine runs. */
void msaa_light_init(void);

const struct msaa_light_tables *msaa_light_tables(unsigned int bits);
u32 msaa_light_decode(u32 code, unsigned int bits);
u32 msaa_light_encode(u32 light, unsigned int bits);

/* msaa_light_encode(), for a depth that has @tables. */
static inline u32 msaa_light_look_up(const struct msaa_light_tables *tables, u32 light)
{
	return (tables->encode[light >> MSAA_LIGHT_SHIFT] + light) >> MSAA_LIGHT_SHIFT;
}

#endif
