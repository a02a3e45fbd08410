// SPDX-License-Identifier: MIT
/*
 * libFuzzer's entry: one input is one shader's tokens, and what is accepted is
 * drawn with. It needs no corpus, since the mutator brings its own shaders.
 */
#include <stdlib.h>
#include <string.h>

#include "program.h"
#include "studio.h"

#define MAX_WORDS 1024
/* A definition may take this many ends for its values. */
#define LONGEST_LITERAL 4
#define IS_PARAMETER 0x80000000U

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned int seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

/* Each binds one of the studio's pairs, which is quicker than to create it again. */
static IDirect3DStateBlock9 *pairs[COUNT(studio_pairs)];

static void open_small_studio(void)
{
	IDirect3DSurface9 *surfaces[STUDIO_TARGETS + 1];

	open_studio();
	for (size_t i = 0; i < COUNT(pairs); i++) {
		DO(device, BeginStateBlock);
		bind_pair(studio_pairs[i]);
		DO(device, EndStateBlock, &pairs[i]);
	}
	bind_targets(6, 5, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES, surfaces);
	for (size_t i = 0; i < COUNT(surfaces); i++)
		CALL(surfaces[i], Release);
}

/* So that causes are formatted, but not printed. */
static void read_message(enum d3dmsaa_log_level level, const char *message, void *unused)
{
	if (!*message)
		abort();
}

/* The call has no length, so the caller has to see to an end that no comment can jump over. */
static DWORD *with_an_end(const uint8_t *data, size_t count)
{
	size_t length = count;
	DWORD *words, word;

	for (size_t i = 0; i < count; i++) {
		memcpy(&word, data + i * sizeof(word), sizeof(word));
		if ((word & (IS_PARAMETER | D3DSI_OPCODE_MASK)) == D3DSIO_COMMENT &&
		    i + 1 + (word >> 16) > length)
			length = i + 1 + (word >> 16);
	}
	length += LONGEST_LITERAL + 1;
	words = malloc(length * sizeof(*words));
	if (!words)
		abort();
	memcpy(words, data, count * sizeof(*words));
	while (count < length)
		words[count++] = D3DSIO_END;
	return words;
}

static void draw(void)
{
	DO(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
	draw_shapes(3);
	CALL(device, Present, NULL, NULL, NULL, NULL);
	if (FAILED(CALL(device, TestCooperativeLevel))) {
		for (size_t i = 0; i < COUNT(pairs); i++)
			CALL(pairs[i], Release);
		close_studio();
		open_small_studio();
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	DWORD *words = with_an_end(data, size / sizeof(*words));

	if (!device) {
		d3dmsaa_set_log_handler(D3DMSAA_LOG_WARN, read_message, NULL);
		open_small_studio();
	}
	DO(pairs[size / sizeof(*words) % COUNT(pairs)], Apply);
	if (SUCCEEDED(bind_tokens(words)))
		draw();
	free(words);
	return 0;
}

static const struct tokens *assemble_program(const struct program *program)
{
	const struct tokens *tokens;
	size_t size;
	char *text;
	FILE *stream = open_memstream(&text, &size);

	fprintf(stream, "%s;", program->version);
	print_program(stream, program);
	fclose(stream);
	tokens = assemble_tokens(text);
	free(text);
	return tokens;
}

static const struct tokens *sample_shader(uint64_t *seed)
{
	int choice = random_below(seed, 2 * COUNT(studio_pairs));
	const char *text = studio_pairs[choice / 2][choice % 2];

	return text ? assemble_tokens(text) : assemble_program(random_program(random_next(seed)));
}

/* Where a random instruction starts, and its length. There are at least two words. */
static size_t pick_instruction(const DWORD *words, size_t count, uint64_t *seed, size_t *length)
{
	size_t at = 1 + random_below(seed, (int)count - 1);

	while (at > 1 && (words[at] & IS_PARAMETER))
		at--;
	for (*length = 1; at + *length < count && (words[at + *length] & IS_PARAMETER);)
		++*length;
	return at;
}

/* Returns the new count. */
static size_t mutate_instruction(DWORD *words, size_t count, uint64_t *seed)
{
	size_t length, at = pick_instruction(words, count, seed, &length), from, added;
	const struct tokens *donor;

	switch (random_below(seed, 4)) {
	case 0:
		words[at] = (words[at] & ~D3DSI_OPCODE_MASK) |
			    random_below(seed, D3DSIO_BREAKP + 1);
		return count;
	case 1:
		at += random_below(seed, (int)length);
		words[at] ^= 1U << random_below(seed, 32);
		return count;
	default:
		donor = sample_shader(seed);
		from = pick_instruction(donor->words, donor->count, seed, &added);
		added *= random_below(seed, 4) != 0;
		length *= random_below(seed, 2);
		if (count + added > MAX_WORDS)
			return count;
		memmove(&words[at + added], &words[at + length],
			(count - at - length) * sizeof(*words));
		memcpy(&words[at], &donor->words[from], added * sizeof(*words));
		return count + added - length;
	}
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned int first_seed)
{
	static DWORD words[MAX_WORDS];
	size_t count = size / sizeof(*words);
	const DWORD *result = words;
	uint64_t seed = first_seed;

	if (count > MAX_WORDS || !random_below(&seed, 4))
		return LLVMFuzzerMutate(data, size, max_size);
	if (count < 2 || !random_below(&seed, 50)) {
		const struct tokens *sample = sample_shader(&seed);

		result = sample->words;
		count = sample->count;
	} else {
		memcpy(words, data, count * sizeof(*words));
		count = mutate_instruction(words, count, &seed);
	}
	size = count * sizeof(*words) < max_size ? count * sizeof(*words) : max_size;
	memcpy(data, result, size);
	return size;
}
