// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "container.h"

/* In words. */
enum {
	CHECKSUM = 1,
	VERSION = 5,
	TOTAL_SIZE,
	CHUNK_COUNT,
	CHUNK_OFFSETS
};

void append_word(struct bytecode *to, uint32_t word)
{
	if (to->size == sizeof(to->words)) {
		fputs("The shader is too long to assemble\n", stderr);
		exit(EXIT_FAILURE);
	}
	to->words[to->size / 4] = word;
	to->size += 4;
}

static void append_bytes(struct bytecode *to, const void *data, size_t size)
{
	for (size_t at = 0; at < size; at += 4) {
		uint32_t word = 0xabababab;

		memcpy(&word, (const char *)data + at, size - at < 4 ? size - at : 4);
		append_word(to, word);
	}
}

static void add_chunk(struct bytecode *container, const char *tag, const void *data, size_t size)
{
	container->words[CHUNK_OFFSETS + container->words[CHUNK_COUNT]++] = container->size;
	append_bytes(container, tag, 4);
	append_word(container, size);
	append_bytes(container, data, size);
}

static void add_signature(struct bytecode *container, const struct signature *signature,
			  bool is_output)
{
	static struct bytecode chunk;

	chunk.words[0] = signature->count;
	chunk.words[1] = 8;
	chunk.size = 8 + 24 * signature->count;
	for (uint32_t i = 0; i < signature->count; i++) {
		const struct element *e = &signature->elements[i];
		uint32_t used = e->used ? e->mask : 0;
		/* Inputs list the components that are read, outputs those never written. */
		uint32_t masks = e->mask | (is_output ? used ^ 15 : used) << 8;
		uint32_t row[] = { chunk.size, e->index, e->system_value, e->type, e->reg, masks };

		memcpy(&chunk.words[2 + 6 * i], row, sizeof(row));
		append_bytes(&chunk, e->name, strlen(e->name) + 1);
	}
	add_chunk(container, is_output ? "OSGN" : "ISGN", chunk.words, chunk.size);
}

/* fxc puts a Shader Model 2 version here, for old drivers. This one is an empty program. */
static void add_level_9(struct bytecode *container, bool is_vertex)
{
	const uint32_t version = is_vertex ? 0xfffe0200 : 0xffff0200, no_table = 36 << 16;
	const uint32_t chunk[] = { 44,	     version,  8,	 36,	  no_table, no_table,
				   no_table, no_table, no_table, version, 0xffff };

	add_chunk(container, "Aon9", chunk, sizeof(chunk));
}

/* RFC 1321. */
static void md5_block(uint32_t state[4], const uint32_t block[16])
{
	static const int shifts[4][4] = {
		{ 7, 12, 17, 22 }, { 5, 9, 14, 20 }, { 4, 11, 16, 23 }, { 6, 10, 15, 21 }
	};
	static uint32_t sines[64];
	uint32_t a = state[0], b = state[1], c = state[2], d = state[3];

	for (int i = 0; !sines[63]; i++)
		sines[i] = (uint32_t)(fabs(sin(i + 1)) * 0x1p32);
	for (int i = 0; i < 64; i++) {
		const uint32_t mixes[] = { (b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d,
					   c ^ (b | ~d) };
		const int words[] = { i, 5 * i + 1, 3 * i + 5, 7 * i };
		uint32_t sum = a + mixes[i / 16] + sines[i] + block[words[i / 16] % 16];
		int shift = shifts[i / 16][i % 4];

		a = d;
		d = c;
		c = b;
		b += sum << shift | sum >> (32 - shift);
	}
	state[0] += a;
	state[1] += b;
	state[2] += c;
	state[3] += d;
}

/* MD5 of all that follows the checksum, except that the last block holds the length at both ends.
 */
static void sign(struct bytecode *container)
{
	uint32_t state[4] = { 0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476 }, last[16] = {};
	const uint32_t *next = &container->words[VERSION];
	uint32_t left = container->size / 4 - VERSION, bits = 32 * left;
	bool fits = left % 16 < 14;

	for (; left >= 16; left -= 16, next += 16)
		md5_block(state, next);
	memcpy(last + fits, next, 4 * left);
	last[fits + left] = 0x80;
	if (!fits) {
		md5_block(state, last);
		memset(last, 0, sizeof(last));
	}
	last[0] = bits;
	last[15] = bits >> 2 | 1;
	md5_block(state, last);
	memcpy(&container->words[CHECKSUM], state, sizeof(state));
}

void write_container(struct bytecode *container, const struct shader *shader)
{
	uint32_t version = shader->code.words[0];

	memcpy(container->words, "DXBC", 4);
	container->words[VERSION] = 1;
	container->words[CHUNK_COUNT] = 0;
	container->size = 4 * (CHUNK_OFFSETS + 3 + shader->level_9);
	if (shader->level_9)
		add_level_9(container, version >> 16);
	add_signature(container, &shader->inputs, false);
	add_signature(container, &shader->outputs, true);
	add_chunk(container, (version & 0xff) < 0x50 ? "SHDR" : "SHEX", shader->code.words,
		  shader->code.size);
	container->words[TOTAL_SIZE] = container->size;
	sign(container);
}
