/* SPDX-License-Identifier: MIT */
/* The integer instructions, one component at a time, as section 22 of the specification has them.
 */
#ifndef TESTS_SHADER_DXBC_INTEGERS_H
#define TESTS_SHADER_DXBC_INTEGERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct integer_instruction {
	/* With %s for the destination. The sources follow it. */
	const char *format;
	uint32_t (*reference)(uint32_t a, uint32_t b, uint32_t c, uint32_t d);
	int sources;
	/* Whether sources may be negated. */
	bool is_signed;
};

extern const struct integer_instruction integer_instructions[];
extern const size_t integer_instruction_count;

const struct integer_instruction *integer_instruction(const char *format);

#endif
