// SPDX-License-Identifier: MIT
/* The call gives no length, so no token is read unless those before it say that it is there. */
#include <stdlib.h>

#include "build.h"
#include "code.h"

#define IS_PARAMETER BIT(31)
#define FIELD(token, name) (((token)&name##_MASK) >> name##_SHIFT)

struct parser {
	struct sm1 *shader;
	const DWORD *tokens;
	u32 position;
	/* Of the instruction, where its version tells. */
	u32 end;
	u32 capacity;
};

static int take(struct parser *parser, DWORD *token)
{
	if (parser->position >= min(parser->end, (u32)SM1_MAX_TOKENS))
		return bad_tokens("the instruction before token %u is cut short", parser->position);
	*token = parser->tokens[parser->position++];
	return 0;
}

static int take_parameter(struct parser *parser, DWORD *token)
{
	int ret = take(parser, token);

	if (!ret && !(*token & IS_PARAMETER))
		return bad_tokens("token %u is no parameter", parser->position - 1);
	return ret;
}

static bool can_be_indexed(const struct sm1 *shader, const struct sm1_operand *operand)
{
	if (operand->file == SM1_FLOAT)
		return !shader->pixel;
	return shader->version == 0x30 &&
	       (operand->file == SM1_INPUT || (operand->file == SM1_OUTPUT && !shader->pixel));
}

/* In version 1 the index can only be a0.x, and has no token. */
static int read_index(struct parser *parser, struct sm1_operand *operand)
{
	struct sm1_operand index = { SM1_ADDRESS };
	DWORD token = 0;
	int ret = 0;

	if (parser->shader->version >= 0x20)
		ret = take_parameter(parser, &token) ?:
			      sm1_find_register(parser->shader, token, &index);
	if (ret)
		return ret;
	if (!can_be_indexed(parser->shader, operand) ||
	    (index.file != SM1_ADDRESS && index.file != SM1_COUNTER))
		return bad_tokens("the register before token %u cannot be indexed in this way",
				  parser->position);
	operand->relative = index.file;
	operand->relative_component = FIELD(token, D3DSP_SWIZZLE) & 3;
	return 0;
}

static int read_operand(struct parser *parser, struct sm1_operand *operand, bool is_result)
{
	DWORD token = 0;
	int ret = take_parameter(parser, &token) ?:
						   sm1_find_register(parser->shader, token, operand);

	if (ret)
		return ret;
	if (is_result) {
		operand->selection = FIELD(token, D3DSP_SWIZZLE) & ALL_CHANNELS;
		operand->modifier = FIELD(token, D3DSP_DSTMOD);
		operand->shift = (s8)sign_extend32(FIELD(token, D3DSP_DSTSHIFT), 3);
	} else {
		operand->selection = FIELD(token, D3DSP_SWIZZLE);
		operand->modifier = FIELD(token, D3DSP_SRCMOD);
	}
	return token & D3DSHADER_ADDRESSMODE_MASK ? read_index(parser, operand) : 0;
}

static int read_declaration(struct parser *parser, struct sm1_instruction *instruction)
{
	bool declares = instruction->opcode == D3DSIO_DCL;
	u32 count = declares ? 0 : instruction->opcode == D3DSIO_DEFB ? 1 : 4;
	DWORD words[4] = {};
	int ret = IN_TURN(declares ? take_parameter(parser, words) : 0,
			  read_operand(parser, &instruction->result, true));

	for (u32 i = 0; i < count && !ret; i++)
		ret = take(parser, &words[i]);
	return ret ?: sm1_declare(parser->shader, instruction, words);
}

/* sgn and sincos may come with two more, for the hardware of their day to work with. */
static int read_sources(struct parser *parser, struct sm1_instruction *instruction)
{
	u32 count = sm1_source_count(parser->shader, instruction->opcode);
	bool spare = instruction->opcode == D3DSIO_SGN || instruction->opcode == D3DSIO_SINCOS;
	int ret = 0;

	for (u32 i = 0; !ret && (i < count || (spare && i < 3 && parser->position < parser->end));
	     i++)
		ret = read_operand(parser, &instruction->sources[i], false);
	return ret;
}

static int keep(struct parser *parser, struct sm1_instruction *instruction)
{
	struct sm1 *shader = parser->shader;

	if (shader->instruction_count == SM1_MAX_INSTRUCTIONS)
		return refuse(-E2BIG, "the shader has more than %u instructions",
			      SM1_MAX_INSTRUCTIONS);
	if (shader->instruction_count == parser->capacity) {
		void *grown = reallocarray(shader->instructions, 2 * parser->capacity + 16,
					   sizeof(*instruction));

		if (!grown)
			return out_of_memory();
		shader->instructions = grown;
		parser->capacity = 2 * parser->capacity + 16;
	}
	instruction->result.selection &= BIT(sm1_result_parts(instruction->opcode)) - 1;
	shader->instructions[shader->instruction_count++] = *instruction;
	if (instruction->result.file == SM1_OUTPUT)
		shader->written |= instruction->result.relative ? ~0U :
								  BIT(instruction->result.number);
	if (instruction->opcode == D3DSIO_TEXDEPTH || instruction->opcode == D3DSIO_TEXM3x2DEPTH)
		shader->written |= BIT(OUTPUT_DEPTH);
	return 0;
}

static int read_instruction(struct parser *parser, DWORD token)
{
	const struct sm1 *shader = parser->shader;
	struct sm1_instruction instruction = { token & D3DSI_OPCODE_MASK,
					       FIELD(token, D3DSP_OPCODESPECIFICCONTROL) };
	const struct sm1_opcode *info = sm1_find_opcode(shader, instruction.opcode);
	bool sized = shader->version >= 0x20,
	     predicated = sized && (token & D3DSHADER_INSTRUCTION_PREDICATED);
	int ret;

	if (!info || (token & IS_PARAMETER))
		return bad_tokens("token %u, %#x, is no instruction of this version",
				  parser->position - 1, token);
	parser->end = sized ? parser->position + FIELD(token, D3DSI_INSTLENGTH) : UINT32_MAX;
	instruction.paired = shader->pixel && !sized && (token & D3DSI_COISSUE);
	if (info->class == SM1_DECLARES)
		ret = read_declaration(parser, &instruction);
	else
		ret = IN_TURN(info->results ? read_operand(parser, &instruction.result, true) : 0,
			      predicated ? read_operand(parser, &instruction.predicate, false) : 0,
			      read_sources(parser, &instruction), keep(parser, &instruction));
	if (!ret && sized && parser->position != parser->end)
		return bad_tokens("%s has too many tokens", info->name);
	return ret;
}

static int read_version(struct sm1 *shader, DWORD token)
{
	u32 major = D3DSHADER_VERSION_MAJOR(token), minor = D3DSHADER_VERSION_MINOR(token);
	u32 last_minor = major == 1 && shader->pixel ? 4 : major < 3;

	if (token >> 16 != (shader->pixel ? D3DPS_VERSION(0, 0) : D3DVS_VERSION(0, 0)) >> 16 ||
	    !major || major > 3 || minor > last_minor)
		return bad_tokens("%#x is no version of this kind of shader", token);
	shader->version = max(major << 4 | minor, 0x11U);
	sm1_declare_implied(shader);
	return 0;
}

static int read_tokens(struct sm1 *shader, const DWORD *tokens)
{
	struct parser parser = { shader, tokens, 1 };
	int ret = read_version(shader, tokens[0]);

	while (!ret && parser.position < SM1_MAX_TOKENS) {
		DWORD token = tokens[parser.position++];

		if (token == D3DSIO_END) {
			shader->token_count = parser.position;
			return 0;
		}
		if ((token & (IS_PARAMETER | D3DSI_OPCODE_MASK)) == D3DSIO_COMMENT)
			parser.position += FIELD(token, D3DSI_COMMENTSIZE);
		else if (token != D3DSIO_PHASE || shader->version != 0x14)
			ret = read_instruction(&parser, token);
	}
	return ret ?: refuse(-E2BIG, "the shader does not end within %u tokens", SM1_MAX_TOKENS);
}

static int copy_tokens(struct sm1 *shader, const DWORD *tokens)
{
	shader->tokens = calloc(max(shader->token_count, 1U), sizeof(*tokens));
	if (!shader->tokens)
		return out_of_memory();
	memcpy(shader->tokens, tokens, shader->token_count * sizeof(*tokens));
	return 0;
}

int sm1_parse(const DWORD *tokens, bool pixel, struct sm1 **result)
{
	struct sm1 *shader = calloc(1, sizeof(*shader));
	static _Atomic u64 serials;
	int ret;

	if (!shader)
		return out_of_memory();
	shader->serial = ++serials;
	shader->pixel = pixel;
	ret = IN_TURN(read_tokens(shader, tokens), copy_tokens(shader, tokens), sm1_try(shader));
	if (ret)
		sm1_free(shader);
	else
		*result = shader;
	return ret;
}

void sm1_free(struct sm1 *shader)
{
	if (!shader)
		return;
	free(shader->instructions);
	free(shader->tokens);
	free(shader);
}
