// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "assembler.h"

#define PARAMETER 0x80000000U
#define REGISTER(type, number) \
	(PARAMETER | (D3DSPR_##type & 7) << 28 | (D3DSPR_##type & 24) << 8 | (number))
#define OP(name)                     \
	{                            \
#name, D3DSIO_##name \
	}
#define USAGE(name)                        \
	{                                  \
#name, D3DDECLUSAGE_##name \
	}

struct word {
	const char *name;
	DWORD value;
};

/* clang-format off */
static const struct word with_result[] = {
	OP(MOV), OP(ADD), OP(SUB), OP(MAD), OP(MUL), OP(RCP), OP(RSQ), OP(DP3), OP(DP4), OP(MIN),
	OP(MAX), OP(SLT), OP(SGE), OP(EXP), OP(LOG), OP(LIT), OP(DST), OP(LRP), OP(FRC), OP(M4x4),
	OP(M4x3), OP(M3x4), OP(M3x3), OP(M3x2), OP(DCL), OP(POW), OP(CRS), OP(SGN), OP(ABS),
	OP(NRM), OP(SINCOS), OP(MOVA), OP(DEFB), OP(DEFI), OP(TEXCOORD), OP(TEXKILL), OP(TEX),
	OP(TEXBEM), OP(TEXBEML), OP(TEXREG2AR), OP(TEXREG2GB), OP(TEXM3x2PAD), OP(TEXM3x2TEX),
	OP(TEXM3x3PAD), OP(TEXM3x3TEX), OP(TEXM3x3SPEC), OP(TEXM3x3VSPEC), OP(EXPP), OP(LOGP),
	OP(CND), OP(DEF), OP(TEXREG2RGB), OP(TEXDP3TEX), OP(TEXM3x2DEPTH), OP(TEXDP3), OP(TEXM3x3),
	OP(TEXDEPTH), OP(CMP), OP(BEM), OP(DP2ADD), OP(DSX), OP(DSY), OP(TEXLDD), OP(SETP),
	OP(TEXLDL), { "texcrd", D3DSIO_TEXCOORD }, { "texld", D3DSIO_TEX },
	{ "texldp", D3DSIO_TEX | 1 << 16 }, { "texldb", D3DSIO_TEX | 2 << 16 }, {},
}, without_result[] = {
	OP(NOP), OP(CALL), OP(CALLNZ), OP(LOOP), OP(RET), OP(ENDLOOP), OP(LABEL), OP(REP),
	OP(ENDREP), OP(IF), OP(ELSE), OP(ENDIF), OP(BREAK), OP(BREAKP), OP(PHASE), {},
}, comparisons[] = {
	{ "gt", 1 }, { "eq", 2 }, { "ge", 3 }, { "lt", 4 }, { "ne", 5 }, { "le", 6 }, {},
}, result_modifiers[] = {
	{ "sat", 1 << 20 }, { "pp", 2 << 20 }, { "centroid", 4 << 20 }, { "x2", 1 << 24 },
	{ "x4", 2 << 24 }, { "x8", 3 << 24 }, { "d2", 15 << 24 }, { "d4", 14 << 24 },
	{ "d8", 13 << 24 }, {},
}, usages[] = {
	USAGE(POSITION), USAGE(BLENDWEIGHT), USAGE(BLENDINDICES), USAGE(NORMAL), USAGE(PSIZE),
	USAGE(TEXCOORD), USAGE(TANGENT), USAGE(BINORMAL), USAGE(COLOR), USAGE(FOG), USAGE(DEPTH),
	{ "2d", 2 << 27 }, { "cube", 3 << 27 }, { "volume", 4 << 27 }, {},
}, registers[] = {
	{ "r", REGISTER(TEMP, 0) }, { "v", REGISTER(INPUT, 0) }, { "c", REGISTER(CONST, 0) },
	{ "a", REGISTER(ADDR, 0) }, { "t", REGISTER(TEXTURE, 0) }, { "o", REGISTER(OUTPUT, 0) },
	{ "oPos", REGISTER(RASTOUT, 0) }, { "oFog", REGISTER(RASTOUT, 1) },
	{ "oPts", REGISTER(RASTOUT, 2) }, { "oD", REGISTER(ATTROUT, 0) },
	{ "oT", REGISTER(TEXCRDOUT, 0) }, { "i", REGISTER(CONSTINT, 0) },
	{ "oC", REGISTER(COLOROUT, 0) }, { "oDepth", REGISTER(DEPTHOUT, 0) },
	{ "s", REGISTER(SAMPLER, 0) }, { "b", REGISTER(CONSTBOOL, 0) }, { "aL", REGISTER(LOOP, 0) },
	{ "vPos", REGISTER(MISCTYPE, 0) }, { "vFace", REGISTER(MISCTYPE, 1) },
	{ "l", REGISTER(LABEL, 0) }, { "p", REGISTER(PREDICATE, 0) }, {},
}, source_modifiers[] = {
	{ "bias", D3DSPSM_BIAS }, { "bx2", D3DSPSM_SIGN }, { "x2", D3DSPSM_X2 },
	{ "dz", D3DSPSM_DZ }, { "dw", D3DSPSM_DW }, { "abs", D3DSPSM_ABS }, {},
};
/* clang-format on */

static struct tokens tokens;
static const char *cursor;

static _Noreturn void give_up(void)
{
	fprintf(stderr, "cannot assemble \"%.40s\"\n", cursor);
	abort();
}

static void emit(DWORD word)
{
	if (tokens.count == MAX_TOKENS)
		give_up();
	tokens.words[tokens.count++] = word;
}

static bool take(const char *text)
{
	cursor += strspn(cursor, " ");
	if (strncmp(cursor, text, strlen(text)) != 0)
		return false;
	cursor += strlen(text);
	return true;
}

/* Adds the value of the word at the cursor to @token, if the table has it. */
static bool take_word(const struct word *table, DWORD *token)
{
	for (cursor += strspn(cursor, " "); table->name; table++) {
		size_t length = strlen(table->name);

		if (!strncasecmp(cursor, table->name, length) && !isalpha(cursor[length])) {
			cursor += length;
			*token |= table->value;
			return true;
		}
	}
	return false;
}

static DWORD take_number(void)
{
	DWORD number = 0;

	while (isdigit(*cursor))
		number = 10 * number + (*cursor++ - '0');
	return number;
}

static bool has_lengths(void)
{
	return D3DSHADER_VERSION_MAJOR(tokens.words[0]) >= 2;
}

/* A write mask, or a swizzle whose last letter repeats. */
static DWORD take_selection(bool is_result)
{
	static const char letters[] = "xyzwrgba";
	DWORD mask = 0, swizzle = 0, part = 0;

	if (!take("."))
		return is_result ? D3DSP_WRITEMASK_ALL : D3DSP_NOSWIZZLE;
	for (int i = 0; i < 4; i++) {
		if (*cursor && strchr(letters, *cursor))
			part = (strchr(letters, *cursor++) - letters) % 4;
		mask |= 1 << part;
		swizzle |= part << 2 * i;
	}
	return (is_result ? mask : swizzle) << 16;
}

static DWORD take_register(void)
{
	DWORD token = 0;

	if (!take_word(registers, &token))
		give_up();
	return token | take_number();
}

static void take_operand(bool is_result, DWORD modifiers)
{
	DWORD prefix = take("1-") ? D3DSPSM_COMP : take("!") ? D3DSPSM_NOT : 0, index = 0;
	bool negated = take("-");
	DWORD token = take_register() | prefix | modifiers;

	if (take("[")) {
		index = take_register();
		index |= take_selection(false);
		token |= D3DSHADER_ADDRMODE_RELATIVE;
		take("]");
	}
	if (take("_") && !take_word(source_modifiers, &token))
		give_up();
	/* Each modifier that can be negated has that form next. */
	emit((token + (negated ? D3DSPSM_NEG : 0)) | take_selection(is_result));
	if (index && has_lengths())
		emit(index);
}

static void take_literal(DWORD opcode)
{
	char *end;
	union {
		float value;
		DWORD bits;
	} number = { strtof(cursor, &end) };

	cursor = end;
	if (opcode == D3DSIO_DEFB)
		emit(!take("false") && take("true"));
	else
		emit(opcode == D3DSIO_DEF ? number.bits : (DWORD)(int)number.value);
}

/* Returns the instruction's token, with its comparison. */
static DWORD take_suffixes(DWORD opcode, DWORD *modifiers)
{
	DWORD comparison = 0, usage = PARAMETER;

	while (*cursor == '_') {
		cursor++;
		if (take_word(usages, &usage))
			usage |= take_number() << 16;
		else if (!take_word(comparisons, &comparison) &&
			 !take_word(result_modifiers, modifiers))
			give_up();
	}
	if (opcode == D3DSIO_DCL)
		emit(usage);
	if (comparison && opcode != D3DSIO_SETP)
		opcode = opcode == D3DSIO_IF ? D3DSIO_IFC : D3DSIO_BREAKC;
	return opcode | comparison << 16;
}

static void take_instruction(void)
{
	DWORD flags = take("+") ? D3DSI_COISSUE : 0, opcode = 0, modifiers = 0, predicate = 0;
	size_t start = tokens.count;
	bool has_result;

	if (take("(")) {
		take_operand(false, 0);
		predicate = tokens.words[--tokens.count];
		flags |= D3DSHADER_INSTRUCTION_PREDICATED;
		take(")");
	}
	has_result = take_word(with_result, &opcode);
	if (!has_result && !take_word(without_result, &opcode))
		give_up();
	emit(0);
	tokens.words[start] = take_suffixes(opcode, &modifiers) | flags;
	if (has_result)
		take_operand(true, modifiers);
	if (predicate)
		emit(predicate);
	while (take(",") || (*cursor && *cursor != ';')) {
		if (opcode == D3DSIO_DEF || opcode == D3DSIO_DEFI || opcode == D3DSIO_DEFB)
			take_literal(opcode);
		else
			take_operand(false, 0);
	}
	if (has_lengths())
		tokens.words[start] |= (tokens.count - start - 1) << D3DSI_INSTLENGTH_SHIFT;
}

static void take_version(void)
{
	bool pixel = take("ps_");
	DWORD major, minor;

	if (!pixel && !take("vs_"))
		give_up();
	major = take_number();
	minor = take("_x") || !take("_") ? 1 : take_number();
	emit(pixel ? D3DPS_VERSION(major, minor) : D3DVS_VERSION(major, minor));
}

struct tokens *assemble_tokens(const char *text)
{
	cursor = text;
	tokens.count = 0;
	take_version();
	while (*cursor) {
		if (!take(";") && *cursor)
			take_instruction();
	}
	emit(D3DSIO_END);
	return &tokens;
}
