// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "light.h"

/* With this many chords, a 16-bit code is off by under 0.005 of a step. */
#define CHORDS		4096
#define CURVE_SHIFT	28

/* One entry per dark-end step up to full light: 12.92 for each code. */
#define ENCODE_ENTRIES(bits) ((BIT(bits) - 1) * 1292 / 100 + 1)

/* 12.92 * ((x + 0.055) / 1.055)^2.4 at x = i / CHORDS, scaled by 2^CURVE_SHIFT. */
static u32 curve[CHORDS + 2];

static u32 decode8[BIT(8)], encode8[ENCODE_ENTRIES(8)];
static u8 decode8_bytes[3][BIT(8)] __aligned(MSAA_CACHE_LINE);
static u32 decode10[BIT(10)], encode10[ENCODE_ENTRIES(10)];

/* Here 2^31 stands for 1. */
static u64 multiply(u64 a, u64 b)
{
	return (a * b + BIT_ULL(30)) >> 31;
}

/* x^2.4 = x^2 * (x^0.2)^2, with the fifth root found bit by bit. */
static u64 power_2_4(u64 x)
{
	u64 root = 0, bit;

	for (bit = BIT_ULL(31); bit; bit >>= 1) {
		u64 guess = root | bit, square = multiply(guess, guess);

		if (guess <= BIT_ULL(31) && multiply(multiply(square, square), guess) <= x)
			root = guess;
	}
	return multiply(multiply(x, root), multiply(x, root));
}

/* The light at @halves half-steps; odd ones are where rounding passes to the next code. */
static u32 light_at(u32 halves, u32 max_code)
{
	u32 chord = halves * (CHORDS / 2) / max_code;
	u32 along = halves * (CHORDS / 2) % max_code;

	if ((u64)halves * 100000 <= (u64)max_code * 2 * 4045)
		return halves << (MSAA_LIGHT_SHIFT - 1);
	return ((u64)curve[chord] * (max_code - along) + (u64)curve[chord + 1] * along) >>
	       (CURVE_SHIFT - MSAA_LIGHT_SHIFT);
}

static void fill_tables(u32 *decode, u32 *encode, unsigned int bits)
{
	u32 max_code = msaa_max_code(bits);
	u32 code, entry;

	for (code = 0; code <= max_code; code++)
		decode[code] = light_at(2 * code, max_code);

	for (code = 0, entry = 0; entry < ENCODE_ENTRIES(bits); entry++) {
		u32 end = (entry + 1) << MSAA_LIGHT_SHIFT;
		u32 step = code < max_code ? light_at(2 * code + 1, max_code) : end;

		encode[entry] = (code - entry) << MSAA_LIGHT_SHIFT;
		if (step < end) {
			encode[entry] += end - step;
			code++;
		}
	}
}

void msaa_light_init(void)
{
	u32 i;

	for (i = 0; i <= CHORDS; i++) {
		u64 base = div_u64((u64)(1000 * i + 55 * CHORDS) << 31, 1055 * CHORDS);

		curve[i] = div_u64(power_2_4(base) * 1292, 100 << (31 - CURVE_SHIFT));
	}
	fill_tables(decode8, encode8, 8);
	fill_tables(decode10, encode10, 10);
	for (i = 0; i < sizeof(decode8_bytes); i++)
		decode8_bytes[i / 256][i % 256] = decode8[i % 256] >> 8 * (i / 256);
}

/* Returns NULL for a depth that has no tables. */
const struct msaa_light_tables *msaa_light_tables(unsigned int bits)
{
	static const struct msaa_light_tables tables8 = { decode8, encode8, decode8_bytes };
	static const struct msaa_light_tables tables10 = { decode10, encode10 };

	return bits == 8 ? &tables8 : bits == 10 ? &tables10 : NULL;
}

u32 msaa_light_decode(u32 code, unsigned int bits)
{
	const struct msaa_light_tables *tables = msaa_light_tables(bits);

	return tables ? tables->decode[code] : light_at(2 * code, msaa_max_code(bits));
}

/* @light is at most that of the greatest code. */
u32 msaa_light_encode(u32 light, unsigned int bits)
{
	const struct msaa_light_tables *tables = msaa_light_tables(bits);
	u32 code = 0, bit;

	if (tables)
		return msaa_light_look_up(tables, light);

	for (bit = BIT(bits - 1); bit; bit >>= 1) {
		if (light_at(2 * (code | bit) - 1, msaa_max_code(bits)) <= light)
			code |= bit;
	}
	return code;
}
