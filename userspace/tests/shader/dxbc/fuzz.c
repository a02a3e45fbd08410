// SPDX-License-Identifier: MIT
/*
 * libFuzzer's entry: one input is one DXBC container, and what is accepted is
 * drawn with. It needs no corpus, since the mutator brings its own shaders.
 */
#include <stdlib.h>
#include <string.h>

#include "studio.h"
#include "tree.h"

/* In words: of a container from the assembler, and of its last chunk. */
enum {
	TOTAL_SIZE = 6,
	CODE_OFFSET = 10
};
enum {
	CHUNK_SIZE = 1,
	TOKEN_COUNT = 3,
	FIRST_INSTRUCTION
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned int seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

/* The stage that has one of the studio's shaders. */
static enum stage {
	NEITHER,
	VERTEX,
	PIXEL
} partner;

static void bind_partner(enum stage stage)
{
	const struct bytecode *code;

	if (partner == stage)
		return;
	code = assemble(stage == VERTEX ? studio_vs : studio_ps[0]);
	(stage == VERTEX ? bind_vs : bind_ps)(code->words, code->size);
	partner = stage;
}

static void open_small_studio(void)
{
	const D3D11_TEXTURE2D_DESC desc = { 6, 5, 1, 1, DXGI_FORMAT_R8G8B8A8_UNORM, { 4 } };
	ID3D11Resource *targets[2];

	open_studio();
	partner = NEITHER;
	bind_targets(desc, DXGI_FORMAT_D24_UNORM_S8_UINT, targets);
	CALL(targets[0], Release);
	CALL(targets[1], Release);
}

static void draw(void)
{
	ID3D11DepthStencilView *depth;

	CALL(context, OMGetRenderTargets, 0, NULL, &depth);
	CALL(context, ClearDepthStencilView, depth, D3D11_CLEAR_DEPTH, 1, 0);
	CALL(depth, Release);
	for (int topology = D3D11_PRIMITIVE_TOPOLOGY_POINTLIST;
	     topology <= D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST; topology *= 2) {
		CALL(context, IASetPrimitiveTopology, topology);
		CALL(context, DrawInstanced, 3 * topology, 2, 0, 0);
	}
	CALL(context, Flush);
}

/* So that causes are formatted, but not printed. */
static void read_message(enum d3dmsaa_log_level level, const char *message, void *unused)
{
	if (!*message)
		abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!device) {
		d3dmsaa_set_log_handler(D3DMSAA_LOG_WARN, read_message, NULL);
		open_small_studio();
	}
	if (SUCCEEDED(bind_ps(data, size)))
		bind_partner(VERTEX);
	else if (SUCCEEDED(bind_vs(data, size)))
		bind_partner(PIXEL);
	else
		return 0;
	draw();
	if (FAILED(CALL(device, GetDeviceRemovedReason))) {
		close_studio();
		open_small_studio();
	}
	return 0;
}

static const struct bytecode *random_program(uint64_t *seed)
{
	const struct bytecode *code;
	char *source;
	size_t size;
	FILE *text = open_memstream(&source, &size);

	fputs("ps_5_0; dcl_input_ps linear v1; dcl_output o0;" TREE_DECLARATIONS "; mov r0, v1;",
	      text);
	print_tree(text, random_tree(random_next(seed), true));
	fclose(text);
	code = assemble(source);
	free(source);
	return code;
}

static const struct bytecode *sample_shader(uint64_t *seed)
{
	size_t choice = random_below(seed, COUNT(studio_ps) + 3);

	if (choice < COUNT(studio_ps))
		return assemble(studio_ps[choice]);
	return choice == COUNT(studio_ps) ? random_program(seed) : assemble(studio_vs);
}

/* Where a random instruction starts, and its length: 0 if the tokens make no sense. */
static size_t pick_instruction(const struct bytecode *code, uint64_t *seed, size_t *length)
{
	size_t at = code->words[CODE_OFFSET] / 4 + FIRST_INSTRUCTION, chosen = 0, size;

	*length = 0;
	for (int seen = 1; at + 1 < code->size / 4; seen++, at += size) {
		size = code->words[at] >> 24 & 127 ?: code->words[at + 1];
		if (!size || size > code->size / 4 - at)
			break;
		if (!random_below(seed, seen)) {
			chosen = at;
			*length = size;
		}
	}
	return chosen;
}

/* Keeps the container's three sizes right. */
static void splice(struct bytecode *code, size_t at, size_t removed, const uint32_t *words,
		   size_t added)
{
	uint32_t *chunk = &code->words[code->words[CODE_OFFSET] / 4];
	size_t rest = code->size - 4 * (at + removed);

	if (at + added + rest / 4 > BYTECODE_WORDS)
		return;
	memmove(&code->words[at + added], &code->words[at + removed], rest);
	memcpy(&code->words[at], words, 4 * added);
	code->words[TOTAL_SIZE] = code->size = 4 * (at + added) + rest;
	chunk[TOKEN_COUNT] += added - removed;
	chunk[CHUNK_SIZE] = 4 * chunk[TOKEN_COUNT];
}

static void mutate_instruction(struct bytecode *code, uint64_t *seed)
{
	size_t length, at = pick_instruction(code, seed, &length), from, added;
	const struct bytecode *donor;

	if (!length)
		return;
	switch (random_below(seed, 5)) {
	case 0:
		code->words[at] = (code->words[at] & ~0xffU) | random_below(seed, 256);
		break;
	case 1:
		at += random_below(seed, (int)length);
		code->words[at] ^= 1U << random_below(seed, 32);
		break;
	case 2:
		LLVMFuzzerMutate((uint8_t *)&code->words[at], 4 * length, 4 * length);
		break;
	default:
		donor = sample_shader(seed);
		from = pick_instruction(donor, seed, &added);
		added *= random_below(seed, 4) != 0;
		splice(code, at, random_below(seed, 2) * length, &donor->words[from], added);
	}
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned int first_seed)
{
	static struct bytecode code;
	uint64_t seed = first_seed;

	if (size > sizeof(code.words) || !random_below(&seed, 4))
		return LLVMFuzzerMutate(data, size, max_size);
	if (size <= sizeof(uint32_t) * CODE_OFFSET || !random_below(&seed, 100)) {
		code = *sample_shader(&seed);
	} else {
		memcpy(code.words, data, code.size = size);
		mutate_instruction(&code, &seed);
	}
	size = code.size < max_size ? code.size : max_size;
	memcpy(data, code.words, size);
	return size;
}
