/* SPDX-License-Identifier: MIT */
/*
 * Assembles Shader Model 1 to 3 from Microsoft's syntax, except that ';' ends a
 * statement and an index follows its register: c3[a0.x]. It checks only the
 * spelling, so it can make malformed shaders too.
 */
#ifndef TESTS_SHADER_SM1_ASSEMBLER_H
#define TESTS_SHADER_SM1_ASSEMBLER_H

#include <d3d9.h>
#include <stdbool.h>

#define MAX_TOKENS (1 << 19)

struct tokens {
	size_t count;
	DWORD words[MAX_TOKENS];
};

/* The result lasts until the next call. Ends the program at a word that it does not know. */
struct tokens *assemble_tokens(const char *text);

static inline bool is_pixel_shader(const DWORD *words)
{
	return words[0] >> 16 == D3DPS_VERSION(0, 0) >> 16;
}

#endif
