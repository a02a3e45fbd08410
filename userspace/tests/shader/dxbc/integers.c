// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "integers.h"
#include "random.h"

#define S(value) ((int32_t)(value))
#define NONE 0xffffffff

static uint32_t bit(uint32_t value, uint32_t position)
{
	return value >> position & 1;
}

static uint32_t reversed(uint32_t value)
{
	uint32_t result = 0;

	for (int i = 0; i < 32; i++)
		result |= bit(value, i) << (31 - i);
	return result;
}

static uint32_t lowest_bit(uint32_t value)
{
	for (int i = 0; i < 32; i++)
		if (bit(value, i))
			return i;
	return NONE;
}

static uint32_t extracted(uint32_t width, uint32_t offset, uint32_t value, bool is_signed)
{
	uint32_t result = 0, last = 0;

	for (uint32_t i = 0; i < 32; i++) {
		if (i < width && offset + i < 32)
			last = bit(value, offset + i);
		else if (!is_signed)
			last = 0;
		result |= last << i;
	}
	return result;
}

static uint32_t inserted(uint32_t width, uint32_t offset, uint32_t field, uint32_t base)
{
	uint32_t result = 0;

	for (uint32_t i = 0; i < 32; i++)
		result |=
			(i >= offset && i < offset + width ? bit(field, i - offset) : bit(base, i))
			<< i;
	return result;
}

/* Name, format, sources, whether it is signed, and the result. */
#define INSTRUCTIONS(X)                                                                       \
	X(mov, "mov %s", 1, false, a)                                                         \
	X(movc, "movc %s", 3, false, a ? b : c)                                               \
	X(swapc_first, "swapc %s, r29", 3, false, a ? c : b)                                  \
	X(swapc_second, "swapc r29, %s", 3, false, a ? b : c)                                 \
	X(and, "and %s", 2, false, (a & b))                                                   \
	X(or, "or %s", 2, false, a | b)                                                       \
	X(xor, "xor %s", 2, false, a ^ b)                                                     \
	X(not, "not %s", 1, false, ~a)                                                        \
	X(ishl, "ishl %s", 2, false, a << b % 32)                                             \
	X(ishr, "ishr %s", 2, false, S(a) >> b % 32)                                          \
	X(ushr, "ushr %s", 2, false, a >> b % 32)                                             \
	X(bfrev, "bfrev %s", 1, false, reversed(a))                                           \
	X(countbits, "countbits %s", 1, false, __builtin_popcount(a))                         \
	X(firstbit_lo, "firstbit_lo %s", 1, false, lowest_bit(a))                             \
	X(firstbit_hi, "firstbit_hi %s", 1, false, lowest_bit(reversed(a)))                   \
	X(firstbit_shi, "firstbit_shi %s", 1, false, lowest_bit(reversed(S(a) < 0 ? ~a : a))) \
	X(ubfe, "ubfe %s", 3, false, extracted(a % 32, b % 32, c, false))                     \
	X(ibfe, "ibfe %s", 3, false, extracted(a % 32, b % 32, c, true))                      \
	X(bfi, "bfi %s", 4, false, inserted(a % 32, b % 32, c, d))                            \
	X(iadd, "iadd %s", 2, true, a + b)                                                    \
	X(ineg, "ineg %s", 1, false, -a)                                                      \
	X(imad, "imad %s", 3, true, (a * b) + c)                                              \
	X(umad, "umad %s", 3, false, (a * b) + c)                                             \
	X(imul_high, "imul %s, null", 2, true, (int64_t)S(a) * S(b) >> 32)                    \
	X(imul_low, "imul null, %s", 2, true, (a * b))                                        \
	X(umul_high, "umul %s, r29", 2, false, ((uint64_t)a * b) >> 32)                       \
	X(umul_low, "umul r29, %s", 2, false, (a * b))                                        \
	X(quotient, "udiv %s, null", 2, false, b ? a / b : NONE)                              \
	X(remainder, "udiv r29, %s", 2, false, b ? a % b : NONE)                              \
	X(sum, "uaddc %s, null", 2, false, a + b)                                             \
	X(carry, "uaddc r29, %s", 2, false, ((uint64_t)a + b) >> 32)                          \
	X(difference, "usubb %s, null", 2, false, a - b)                                      \
	X(borrow, "usubb r29, %s", 2, false, a < b)                                           \
	X(imin, "imin %s", 2, true, S(a) < S(b) ? a : b)                                      \
	X(imax, "imax %s", 2, true, S(a) > S(b) ? a : b)                                      \
	X(umin, "umin %s", 2, false, a < b ? a : b)                                           \
	X(umax, "umax %s", 2, false, a > b ? a : b)                                           \
	X(ieq, "ieq %s", 2, true, -(a == b))                                                  \
	X(ine, "ine %s", 2, true, -(a != b))                                                  \
	X(ilt, "ilt %s", 2, true, -(S(a) < S(b)))                                             \
	X(ige, "ige %s", 2, true, -(S(a) >= S(b)))                                            \
	X(ult, "ult %s", 2, false, -(a < b))                                                  \
	X(uge, "uge %s", 2, false, -(a >= b))

#define REFERENCE(name, format, sources, is_signed, result)                              \
	static uint32_t reference_##name(uint32_t a, uint32_t b, uint32_t c, uint32_t d) \
	{                                                                                \
		return result;                                                           \
	}
#define ENTRY(name, format, sources, is_signed, result) \
	{ format, reference_##name, sources, is_signed },

INSTRUCTIONS(REFERENCE)
const struct integer_instruction integer_instructions[] = { INSTRUCTIONS(ENTRY) };
const size_t integer_instruction_count = COUNT(integer_instructions);

const struct integer_instruction *integer_instruction(const char *format)
{
	for (size_t i = 0; i < COUNT(integer_instructions); i++)
		if (!strcmp(integer_instructions[i].format, format))
			return &integer_instructions[i];
	abort();
}
