// SPDX-License-Identifier: MIT
#include "tokens.h"

#define EXTENDED BIT(31)
#define EXTENSION_OFFSETS 1
#define EXTENSION_MODIFIERS 1

enum {
	SELECT_MASK,
	SELECT_SWIZZLE,
	SELECT_ONE,
};

enum {
	INDEX_IMMEDIATE = 0,
	INDEX_RELATIVE = 2,
	INDEX_BOTH = 3,
};

#define DESCRIBE(name, number, class, ...) [number] = { #name, CLASS_##class, __VA_ARGS__ },

static const struct opcode_info opcodes[] = { DXBC_OPCODES(DESCRIBE) };

struct reader {
	const u32 *next;
	const u32 *end;
	bool overran;
	struct dxbc_instruction *instruction;
};

static u32 take(struct reader *reader)
{
	reader->overran |= reader->next == reader->end;
	return reader->overran ? 0 : *reader->next++;
}

/* Returns -1 for a file that the stages lack. */
static int indices_of(enum register_file file)
{
	switch (file) {
	case FILE_ARRAY:
	case FILE_CONSTANTS:
		return 2;
	case FILE_TEMP ... FILE_OUTPUT:
	case FILE_SAMPLER:
	case FILE_RESOURCE:
	case FILE_IMMEDIATES:
	case FILE_LABEL:
		return 1;
	case FILE_LITERAL:
	case FILE_PRIMITIVE ... FILE_MASK:
	case FILE_COVERAGE:
	case FILE_DEPTH_AT_LEAST:
	case FILE_DEPTH_AT_MOST:
		return 0;
	default:
		return -1;
	}
}

/* Returns how many components there are, or -1. */
static int read_selection(u32 token, struct dxbc_operand *operand)
{
	u32 components = TOKEN_FIELD(token, 0, 2), mode = TOKEN_FIELD(token, 2, 2);

	if (components < 2) {
		operand->mask = 1;
		for (u32 i = 0; i < 4 && !components; i++)
			operand->swizzle[i] = i;
		return (int)components;
	}
	if (components > 2 || mode > SELECT_ONE)
		return -1;
	for (u32 i = 0; i < 4; i++) {
		operand->swizzle[i] =
			mode == SELECT_MASK ?
				i :
				TOKEN_FIELD(token, 4 + (mode == SELECT_SWIZZLE ? 2 * i : 0), 2);
		operand->mask |= BIT(operand->swizzle[i]);
	}
	if (mode == SELECT_MASK)
		operand->mask = TOKEN_FIELD(token, 4, 4);
	return 4;
}

/* Only a register's last index may vary, and only in these files. */
static bool may_vary(enum register_file file, u32 index)
{
	return index + 1 == (u32)indices_of(file) &&
	       ((file >= FILE_INPUT && file <= FILE_ARRAY) || file == FILE_CONSTANTS ||
		file == FILE_IMMEDIATES);
}

static int read_operand(struct reader *reader, struct dxbc_operand *operand, u32 depth);

/* NOLINTNEXTLINE(misc-no-recursion): up to MAX_INDEX_DEPTH. */
static int read_index(struct reader *reader, struct dxbc_operand *operand, u32 index, u32 form,
		      u32 depth)
{
	struct dxbc_instruction *instruction = reader->instruction;
	struct dxbc_operand *relative = &instruction->relatives[instruction->relative_count];

	if (form != INDEX_IMMEDIATE && form != INDEX_RELATIVE && form != INDEX_BOTH)
		return bad_shader("an index has the form %u", form);
	if (form != INDEX_RELATIVE)
		operand->indices[index].offset = take(reader);
	if (form == INDEX_IMMEDIATE)
		return 0;
	if (!may_vary(operand->file, index))
		return bad_shader("registers of type %u cannot be indexed in this way",
				  operand->file);
	if (depth == MAX_INDEX_DEPTH || instruction->relative_count == MAX_RELATIVES)
		return refuse(-E2BIG, "an instruction's indices are nested too deeply");
	instruction->relative_count++;
	operand->indices[index].relative = relative;
	return read_operand(reader, relative, depth + 1);
}

/* NOLINTNEXTLINE(misc-no-recursion): likewise. */
static int read_operand(struct reader *reader, struct dxbc_operand *operand, u32 depth)
{
	u32 token = take(reader), indices = TOKEN_FIELD(token, 20, 2);
	int components, ret = 0;

	*operand = (struct dxbc_operand){ TOKEN_FIELD(token, 12, 8) };
	components = read_selection(token, operand);
	/* A least precision is there too. All 32 bits meet it. */
	for (u32 extension = token; extension & EXTENDED;) {
		extension = take(reader);
		if (TOKEN_FIELD(extension, 0, 6) == EXTENSION_MODIFIERS)
			operand->modifiers = TOKEN_FIELD(extension, 6, 2);
	}
	if (reader->overran)
		return bad_shader("%s lacks operands", reader->instruction->info->name);
	if (indices_of(operand->file) < 0)
		return bad_shader("operands of type %u are not supported", operand->file);
	if (components < 0 || indices != (u32)indices_of(operand->file))
		return bad_shader("the operand %#x is malformed", token);

	for (int i = 0; operand->file == FILE_LITERAL && i < components; i++)
		operand->literal[i] = take(reader);
	for (u32 i = 0; i < indices && !ret; i++)
		ret = read_index(reader, operand, i, TOKEN_FIELD(token, 22 + 3 * i, 3), depth);
	return ret;
}

/* The other extensions repeat what a resource's declaration says. */
static void read_extensions(struct reader *reader, struct dxbc_instruction *instruction)
{
	memset(instruction->offsets, 0, sizeof(instruction->offsets));
	for (u32 token = instruction->token; token & EXTENDED;) {
		token = take(reader);
		for (u32 i = 0; i < 3 && TOKEN_FIELD(token, 0, 6) == EXTENSION_OFFSETS; i++)
			instruction->offsets[i] =
				(s8)sign_extend32(TOKEN_FIELD(token, 9 + 4 * i, 4), 3);
	}
}

/* What an opcode that the table lacks belongs to, or NULL. */
static const char *feature_of(u32 number)
{
	switch (number) {
	case 120:
	case 144 ... 146:
		return "class linkage";
	case 156 ... 158:
	case 163 ... 190:
		return "unordered access";
	case 191 ... 202:
	case 210 ... 212:
	case 214 ... 217:
		return "doubles";
	case 213:
		return "SAD4 instructions";
	case 219 ... 234:
		return "the second tier of tiled resources";
	default:
		return NULL;
	}
}

static int reject_opcode(u32 number)
{
	const char *feature = feature_of(number);

	if (!feature)
		return bad_shader("opcode %u is no instruction of vertex or pixel shaders", number);
	return refuse_missing(-EINVAL, "opcode %u needs %s, which the device lacks", number,
			      feature);
}

static int identify(const struct dxbc *shader, u32 token, struct dxbc_instruction *instruction)
{
	u32 number = TOKEN_FIELD(token, 0, 11);

	if (number >= ARRAY_SIZE(opcodes) || !opcodes[number].class)
		return reject_opcode(number);
	if ((opcodes[number].flags & PIXEL_ONLY) && shader->stage != DXBC_PIXEL)
		return bad_shader("%s is only for pixel shaders", opcodes[number].name);
	instruction->opcode = number;
	instruction->info = &opcodes[number];
	instruction->token = token;
	instruction->sources = instruction->operands + opcodes[number].results;
	instruction->relative_count = 0;
	return 0;
}

int dxbc_decode(const struct dxbc *shader, u32 *position, struct dxbc_instruction *instruction)
{
	const u32 *start = shader->tokens + *position;
	struct reader reader = { start, shader->tokens + shader->token_count, false, instruction };
	int ret = identify(shader, take(&reader), instruction);
	u32 length;

	if (ret)
		return ret;
	length = instruction->opcode == OP_CUSTOMDATA ? take(&reader) : TOKEN_FIELD(*start, 24, 7);
	if (length < reader.next - start || length > reader.end - start)
		return bad_shader("%s at token %u cannot have the length %u",
				  instruction->info->name, *position, length);
	reader.end = start + length;
	if (instruction->opcode != OP_CUSTOMDATA)
		read_extensions(&reader, instruction);
	for (u32 i = 0; i < instruction->info->results + instruction->info->sources && !ret; i++)
		ret = read_operand(&reader, &instruction->operands[i], 0);
	if (!ret && reader.overran)
		return bad_shader("%s at token %u is cut short", instruction->info->name,
				  *position);
	instruction->words = reader.next;
	instruction->word_count = reader.end - reader.next;
	*position += length;
	return ret;
}
