/* SPDX-License-Identifier: MIT */
/* The chunks of a DXBC container. */
#ifndef TESTS_SHADER_DXBC_CONTAINER_H
#define TESTS_SHADER_DXBC_CONTAINER_H

#include <stdbool.h>

#include "assembler.h"

struct element {
	char name[32];
	uint32_t index, system_value, type, reg, mask;
	bool used;
};

struct signature {
	struct element elements[128];
	uint32_t count;
};

struct shader {
	struct signature inputs, outputs;
	struct bytecode code;
	bool level_9;
};

void append_word(struct bytecode *to, uint32_t word);
void write_container(struct bytecode *container, const struct shader *shader);

#endif
