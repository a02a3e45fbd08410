// SPDX-License-Identifier: MIT
/* Which registers each version has, and what declarations say of them. */
#include "code.h"

/* The registers of one type: where they are, and how many. */
struct range {
	u8 file;
	u16 count;
	u16 first;
};

static struct range vertex_range(u32 version, u32 type)
{
	bool early = version < 0x30;

	switch (type) {
	case D3DSPR_TEMP:
		return (struct range){ SM1_TEMP, version < 0x21 ? 12 : SM1_TEMPS };
	case D3DSPR_INPUT:
		return (struct range){ SM1_INPUT, SM1_PORTS };
	case D3DSPR_CONST:
		return (struct range){ SM1_FLOAT, SM1_FLOATS };
	case D3DSPR_ADDR:
		return (struct range){ SM1_ADDRESS, 1 };
	case D3DSPR_RASTOUT:
		return (struct range){ SM1_OUTPUT, early ? 3 : 0, OUTPUT_POSITION };
	case D3DSPR_ATTROUT:
		return (struct range){ SM1_OUTPUT, early ? 2 : 0, OUTPUT_COLORS };
	case D3DSPR_OUTPUT:
		return (struct range){ SM1_OUTPUT, early ? FIXED_STAGES : 12, OUTPUT_TEXCOORDS };
	case D3DSPR_SAMPLER:
		return (struct range){ SM1_SAMPLER, early ? 0 : SM1_VERTEX_SAMPLERS };
	default:
		return (struct range){};
	}
}

static struct range first_pixel_range(u32 version, u32 type)
{
	switch (type) {
	case D3DSPR_TEMP:
		return (struct range){ SM1_TEMP, version < 0x14 ? 2 : 6 };
	case D3DSPR_INPUT:
		return (struct range){ SM1_INPUT, 2, INPUT_COLORS };
	case D3DSPR_CONST:
		return (struct range){ SM1_FLOAT, 8 };
	case D3DSPR_TEXTURE:
		return version < 0x14 ? (struct range){ SM1_TEMP, 4, TEMP_TEXTURES } :
					(struct range){ SM1_INPUT, 6, INPUT_TEXCOORDS };
	default:
		return (struct range){};
	}
}

static struct range pixel_range(u32 version, u32 type)
{
	bool early = version < 0x30;

	switch (type) {
	case D3DSPR_TEMP:
		return (struct range){ SM1_TEMP, SM1_TEMPS };
	case D3DSPR_INPUT:
		return (struct range){ SM1_INPUT, early ? 2 : SM1_PIXEL_INPUTS, INPUT_COLORS };
	case D3DSPR_CONST:
		return (struct range){ SM1_FLOAT, early ? 32 : SM1_PIXEL_FLOATS };
	case D3DSPR_TEXTURE:
		return (struct range){ SM1_INPUT, early ? FIXED_STAGES : 0, INPUT_TEXCOORDS };
	case D3DSPR_COLOROUT:
		return (struct range){ SM1_OUTPUT, FIXED_TARGETS };
	case D3DSPR_DEPTHOUT:
		return (struct range){ SM1_OUTPUT, 1, OUTPUT_DEPTH };
	case D3DSPR_SAMPLER:
		return (struct range){ SM1_SAMPLER, SM1_PIXEL_SAMPLERS };
	case D3DSPR_MISCTYPE:
		return (struct range){ SM1_POSITION, early ? 0 : 2 };
	default:
		return (struct range){};
	}
}

static struct range range_of(const struct sm1 *shader, u32 type)
{
	bool steers = shader->version >= (shader->pixel ? 0x21 : 0x20);

	switch (type) {
	case D3DSPR_CONSTINT:
		return (struct range){ SM1_INTEGER, steers ? SM1_INTEGERS : 0 };
	case D3DSPR_CONSTBOOL:
		return (struct range){ SM1_BOOLEAN, steers ? SM1_BOOLEANS : 0 };
	case D3DSPR_LABEL:
		return (struct range){ SM1_LABEL, steers ? SM1_LABELS : 0 };
	case D3DSPR_LOOP:
		return (struct range){ SM1_COUNTER, steers };
	case D3DSPR_PREDICATE:
		return (struct range){ SM1_PREDICATE, shader->version >= 0x21 };
	default:
		if (!shader->pixel)
			return vertex_range(shader->version, type);
		return (shader->version < 0x20 ? first_pixel_range : pixel_range)(shader->version,
										  type);
	}
}

int sm1_find_register(const struct sm1 *shader, DWORD token, struct sm1_operand *operand)
{
	u32 type = (token & D3DSP_REGTYPE_MASK) >> D3DSP_REGTYPE_SHIFT |
		   (token & D3DSP_REGTYPE_MASK2) >> D3DSP_REGTYPE_SHIFT2;
	u32 number = token & D3DSP_REGNUM_MASK;
	struct range range = range_of(shader, type);

	if (number >= range.count)
		return bad_tokens("this version has no register %u of type %u", number, type);
	operand->file = type == D3DSPR_MISCTYPE && number == D3DSMO_FACE ? SM1_FACE : range.file;
	operand->number = range.first + number;
	operand->scalar = type == D3DSPR_DEPTHOUT ||
			  (type == D3DSPR_RASTOUT && number != D3DSRO_POSITION);
	return 0;
}

static void declare_ports(struct sm1_port *ports, u32 number, u32 mask, struct sm1_port port)
{
	port.declared = true;
	for (u32 i = 0; i < 4; i++) {
		if (mask & BIT(i))
			ports[4 * number + i] = port;
	}
}

static void declare_set(struct sm1_port *ports, u32 first, u32 count, D3DDECLUSAGE usage)
{
	for (u32 i = 0; i < count; i++)
		declare_ports(ports, first + i, ALL_CHANNELS,
			      (struct sm1_port){ .usage = usage, .index = i });
}

void sm1_declare_implied(struct sm1 *shader)
{
	if (shader->version >= 0x30)
		return;
	if (shader->pixel) {
		declare_set(shader->inputs, INPUT_COLORS, 2, D3DDECLUSAGE_COLOR);
		declare_set(shader->inputs, INPUT_TEXCOORDS, FIXED_STAGES, D3DDECLUSAGE_TEXCOORD);
		return;
	}
	declare_set(shader->outputs, OUTPUT_TEXCOORDS, FIXED_STAGES, D3DDECLUSAGE_TEXCOORD);
	declare_set(shader->outputs, OUTPUT_COLORS, 2, D3DDECLUSAGE_COLOR);
	declare_set(shader->outputs, OUTPUT_POSITION, 1, D3DDECLUSAGE_POSITION);
	declare_set(shader->outputs, OUTPUT_FOG, 1, D3DDECLUSAGE_FOG);
	declare_set(shader->outputs, OUTPUT_POINT_SIZE, 1, D3DDECLUSAGE_PSIZE);
}

static int declare_register(struct sm1 *shader, const struct sm1_operand *operand, DWORD token)
{
	struct sm1_port port = {
		.centroid = operand->modifier & D3DSPDM_MSAMPCENTROID >> D3DSP_DSTMOD_SHIFT,
		.usage = token & D3DSP_DCL_USAGE_MASK,
		.index = (token & D3DSP_DCL_USAGEINDEX_MASK) >> D3DSP_DCL_USAGEINDEX_SHIFT,
	};

	if (operand->file == SM1_SAMPLER) {
		shader->samplers |= BIT(operand->number);
	} else if (operand->file == SM1_INPUT && shader->pixel && shader->version < 0x30) {
		for (u32 i = 0; i < 4; i++)
			shader->inputs[4 * operand->number + i].centroid = port.centroid;
	} else if (port.usage > D3DDECLUSAGE_SAMPLE) {
		return bad_tokens("%u is no usage", port.usage);
	} else if (operand->file == SM1_INPUT) {
		if (shader->pixel && port.usage == D3DDECLUSAGE_POSITION && !port.index)
			return bad_tokens("a pixel shader has its position in vPos");
		declare_ports(shader->inputs, operand->number,
			      shader->pixel ? operand->selection : ALL_CHANNELS, port);
	} else if (operand->file == SM1_OUTPUT && !shader->pixel && shader->version == 0x30) {
		declare_ports(shader->outputs, operand->number, operand->selection, port);
	} else if (operand->file != SM1_POSITION && operand->file != SM1_FACE) {
		return bad_tokens("this kind of register cannot be declared");
	}
	return 0;
}

static void define(struct sm1_definitions *definitions, void *constant, const DWORD *words,
		   size_t size)
{
	memcpy(constant, words, size);
	memset((u8 *)constant + sizeof(definitions->values), 0xff, size);
}

int sm1_declare(struct sm1 *shader, const struct sm1_instruction *instruction, const DWORD *words)
{
	struct sm1_definitions *definitions = &shader->definitions;
	const struct sm1_operand *operand = &instruction->result;
	struct sm1_constants *values = &definitions->values;

	if (operand->relative)
		return bad_tokens("a declaration cannot be indexed");
	if (instruction->opcode == D3DSIO_DCL)
		return declare_register(shader, operand, words[0]);
	if (instruction->opcode == D3DSIO_DEF && operand->file == SM1_FLOAT)
		define(definitions, values->floats[operand->number], words,
		       sizeof(values->floats[0]));
	else if (instruction->opcode == D3DSIO_DEFI && operand->file == SM1_INTEGER)
		define(definitions, values->integers[operand->number], words,
		       sizeof(values->integers[0]));
	else if (instruction->opcode == D3DSIO_DEFB && operand->file == SM1_BOOLEAN)
		define(definitions, &values->booleans[operand->number], words,
		       sizeof(values->booleans[0]));
	else
		return bad_tokens("a definition is for another kind of register");
	shader->defines_floats |= operand->file == SM1_FLOAT;
	return 0;
}
