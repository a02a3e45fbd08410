// SPDX-License-Identifier: MIT
/* The chunks of a container, and the signatures among them. Its checksum is not looked at. */
#include <stdlib.h>
#include <strings.h>

#include "tokens.h"

#define HEADER_BYTES 32
#define SIZE_OFFSET 24
#define COUNT_OFFSET 28
#define CHUNK_HEADER_BYTES 8

struct span {
	const u8 *bytes;
	u32 size;
};

/* The later forms add a stream before each element, and a precision after it. */
static const struct signature_form {
	char tags[2][5];
	u32 element_bytes;
	u32 skipped;
} signature_forms[] = {
	{ { "ISGN", "OSGN" }, 24, 0 },
	{ { "ISG5", "OSG5" }, 28, 4 },
	{ { "ISG1", "OSG1" }, 32, 4 },
};

/* Gives 0 outside the span. */
static u32 word_at(struct span span, u64 offset)
{
	u32 word = 0;

	if (offset + sizeof(word) <= span.size)
		memcpy(&word, span.bytes + offset, sizeof(word));
	return word;
}

static u32 chunk_offset(struct span container, u32 index)
{
	return word_at(container, HEADER_BYTES + (u64)index * sizeof(u32));
}

static int check_container(const void *bytes, size_t size)
{
	const struct span container = { bytes, size };
	u32 count;

	if (!bytes || size < HEADER_BYTES || memcmp(bytes, "DXBC", 4) != 0)
		return bad_shader("the bytecode is no DXBC container");
	if (size > DXBC_MAX_BYTES)
		return refuse(-E2BIG, "the bytecode has more than %u bytes", DXBC_MAX_BYTES);
	if (word_at(container, SIZE_OFFSET) != size)
		return bad_shader("the container has %u bytes, but %zu are given",
				  word_at(container, SIZE_OFFSET), size);
	count = word_at(container, COUNT_OFFSET);
	if (count > (size - HEADER_BYTES) / sizeof(u32))
		return bad_shader("the container has no room for %u chunks", count);
	for (u32 i = 0; i < count; i++) {
		u64 offset = chunk_offset(container, i);

		if (offset + CHUNK_HEADER_BYTES + word_at(container, offset + 4) > size)
			return bad_shader("chunk %u leaves the container", i);
	}
	return 0;
}

/* Its bytes are NULL if there is none. */
static struct span find_chunk(struct span container, const char *tag)
{
	for (u32 i = 0; i < word_at(container, COUNT_OFFSET); i++) {
		u32 offset = chunk_offset(container, i);

		if (!memcmp(container.bytes + offset, tag, 4))
			return (struct span){ container.bytes + offset + CHUNK_HEADER_BYTES,
					      word_at(container, offset + 4) };
	}
	return (struct span){};
}

static int read_elements(struct span chunk, const struct signature_form *form,
			 struct dxbc_signature *signature)
{
	u64 offset = word_at(chunk, 4);

	signature->count = word_at(chunk, 0);
	if (signature->count > ARRAY_SIZE(signature->elements) ||
	    offset + (u64)signature->count * form->element_bytes > chunk.size)
		return bad_shader("a signature cannot have %u elements", signature->count);
	offset += form->skipped;
	for (u32 i = 0; i < signature->count; i++, offset += form->element_bytes) {
		u32 name = word_at(chunk, offset);

		if (name >= chunk.size || !memchr(chunk.bytes + name, 0, chunk.size - name))
			return bad_shader("a semantic's name leaves its signature");
		signature->elements[i] = (struct dxbc_element){
			.semantic = (const char *)chunk.bytes + name,
			.index = word_at(chunk, offset + 4),
			.system = word_at(chunk, offset + 8),
			.reg = word_at(chunk, offset + 16),
			.mask = word_at(chunk, offset + 20) & 0xf,
		};
	}
	return 0;
}

static int read_signature(struct span container, bool output, struct dxbc_signature *signature)
{
	for (u32 i = 0; i < ARRAY_SIZE(signature_forms); i++) {
		struct span chunk = find_chunk(container, signature_forms[i].tags[output]);

		if (chunk.bytes)
			return read_elements(chunk, &signature_forms[i], signature);
	}
	return bad_shader("the container has no %s signature", output ? "output" : "input");
}

int dxbc_read_inputs(const void *bytes, size_t size, struct dxbc_signature *signature)
{
	return check_container(bytes, size) ?:
		       read_signature((struct span){ bytes, size }, false, signature);
}

const struct dxbc_element *dxbc_find_element(const struct dxbc_signature *signature,
					     const char *semantic, u32 index)
{
	for (u32 i = 0; i < signature->count; i++) {
		const struct dxbc_element *element = &signature->elements[i];

		if (element->index == index && !strcasecmp(element->semantic, semantic))
			return element;
	}
	return NULL;
}

static int find_tokens(struct dxbc *shader, struct span container)
{
	struct span code = find_chunk(container, "SHEX");
	u32 version;

	if (!code.bytes)
		code = find_chunk(container, "SHDR");
	if (!code.bytes || (code.bytes - container.bytes) % sizeof(u32))
		return bad_shader("the container has no code of Shader Model 4 or 5");
	version = word_at(code, 0);
	shader->model = version & 0xff;
	shader->level_9 = find_chunk(container, "Aon9").bytes;
	shader->tokens = (const u32 *)code.bytes;
	shader->token_count = word_at(code, 4);
	if (shader->token_count < FIRST_TOKEN || shader->token_count > code.size / sizeof(u32))
		return bad_shader("the code cannot have %u tokens", shader->token_count);
	if (version >> 16 != shader->stage)
		return bad_shader("the shader is for another stage");
	if (shader->model != 0x40 && shader->model != 0x41 && shader->model != 0x50)
		return bad_shader("Shader Model %u.%u is not 4.0, 4.1 or 5.0", shader->model >> 4,
				  shader->model & 0xf);
	return 0;
}

/* It is the copy that is checked, since the application may be changing its own. */
static int read_copy(struct dxbc *shader, size_t size)
{
	const struct span container = { (const u8 *)shader->container, size };

	return IN_TURN(dxbc_read_inputs(container.bytes, size, &shader->input_signature),
		       read_signature(container, true, &shader->output_signature),
		       find_tokens(shader, container), dxbc_declare(shader));
}

int dxbc_parse(const void *bytes, size_t size, enum dxbc_stage stage, struct dxbc **result)
{
	int ret = check_container(bytes, size);
	struct dxbc *shader;

	if (ret)
		return ret;
	shader = calloc(1, sizeof(*shader) + size);
	if (!shader)
		return out_of_memory();
	memcpy(shader->container, bytes, size);
	shader->stage = stage;
	ret = read_copy(shader, size);
	if (ret)
		dxbc_free(shader);
	else
		*result = shader;
	return ret;
}

void dxbc_free(struct dxbc *shader)
{
	if (!shader)
		return;
	free(shader->arrays);
	free(shader->labels);
	free(shader);
}
