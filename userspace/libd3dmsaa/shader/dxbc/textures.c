// SPDX-License-Identifier: MIT
/* The instructions that read resources, or ask about them. */
#include "translator.h"

#define RETURN_RECIPROCALS 1
#define RETURN_INTEGERS 2

static const struct shape {
	u8 coordinates;
	/* The layer follows them. */
	bool layered;
	/* Those of resinfo's results that are lengths. */
	u8 extents;
} shapes[] = {
	[DIMENSION_BUFFER] = { 1, false, 1 },	 [DIMENSION_1D] = { 1, false, 1 },
	[DIMENSION_2D] = { 2, false, 2 },	 [DIMENSION_2DMS] = { 2, false, 2 },
	[DIMENSION_3D] = { 3, false, 3 },	 [DIMENSION_CUBE] = { 3, false, 2 },
	[DIMENSION_1D_ARRAY] = { 1, true, 1 },	 [DIMENSION_2D_ARRAY] = { 2, true, 2 },
	[DIMENSION_2DMS_ARRAY] = { 2, true, 2 }, [DIMENSION_CUBE_ARRAY] = { 3, true, 2 },
	[DIMENSION_RAW] = { 1, false, 1 },	 [DIMENSION_STRUCTURED] = { 1, false, 1 },
};

/* One use of the sampler, as it is put together. */
struct access {
	struct translator *translator;
	const struct dxbc_instruction *instruction;
	const struct dxbc_operand *operand;
	struct dxbc_resource resource;
	u32 sampler;
	bool compares;
	struct sample_mode mode;
	ir_value operands[SAMPLE_OPERANDS];
};

static ir_value source(const struct access *access, u32 index, u32 component,
		       enum opcode_class type)
{
	return read_source(access->translator, &access->instruction->sources[index], component,
			   type);
}

static struct ir_vector perform(struct access *access, enum sample_kind kind)
{
	u32 slot = access->operand->indices[0].offset;

	access->mode.kind = kind;
	return ir_read(access->translator->ir, DXBC_READER(slot, access->sampler, access->compares),
		       access->mode, access->operands);
}

static void read_address(struct access *access, enum opcode_class type)
{
	const struct shape *shape = &shapes[access->resource.dimension];

	for (u32 i = 0; i < shape->coordinates; i++) {
		access->operands[SAMPLE_X + i] = source(access, 0, i, type);
		access->mode.offset[i] = access->instruction->offsets[i];
	}
	if (shape->layered)
		access->operands[SAMPLE_LAYER] = source(access, 0, shape->coordinates, type);
}

static struct ir_vector load(struct access *access)
{
	bool one_sample = access->instruction->opcode == OP_LD_MS;

	read_address(access, CLASS_INTEGER);
	if (one_sample)
		access->operands[SAMPLE_DETAIL] = source(access, 2, 0, CLASS_INTEGER);
	else if (access->resource.dimension != DIMENSION_BUFFER)
		access->operands[SAMPLE_DETAIL] = source(access, 0, 3, CLASS_INTEGER);
	return perform(access, one_sample ? SAMPLE_LOAD_SAMPLE : SAMPLE_LOAD);
}

/* To the sampler, raw and structured buffers are words. No sum here wraps. */
static struct ir_vector load_words(struct access *access)
{
	bool structured = access->instruction->opcode == OP_LD_STRUCTURED;
	u32 words = access->resource.stride / sizeof(u32);
	struct ir *ir = access->translator->ir;
	ir_value first = IR(SHIFT_DOWN, source(access, structured, 0, CLASS_INTEGER), IR_INT(2));
	struct ir_vector result = {};

	if (access->resource.dimension != (structured ? DIMENSION_STRUCTURED : DIMENSION_RAW))
		malformed(access->translator, "%s does not suit its resource",
			  access->instruction->info->name);
	if (words)
		first = IR(ADD_INT, first,
			   IR(MULTIPLY_INT,
			      unsigned_min(ir, source(access, 0, 0, CLASS_INTEGER),
					   IR_INT(INT32_MAX / words)),
			      IR_INT(words)));
	for (u32 i = 0; i < 4; i++) {
		access->operands[SAMPLE_X] = IR(ADD_INT, first, IR_INT(i));
		result.v[i] = perform(access, SAMPLE_LOAD).v[0];
	}
	return result;
}

static struct ir_vector describe_buffer(struct access *access)
{
	ir_value count = perform(access, SAMPLE_SIZE).v[0];
	struct ir *ir = access->translator->ir;

	if (access->resource.dimension == DIMENSION_RAW)
		count = IR(SHIFT_UP, count, IR_INT(2));
	else if (access->resource.dimension == DIMENSION_STRUCTURED)
		count = IR(DIVIDE_UINT, count, IR_INT(access->resource.stride / sizeof(u32)));
	return (struct ir_vector){ { count, count, count, count } };
}

static struct ir_vector describe_texture(struct access *access)
{
	u32 form = TOKEN_FIELD(access->instruction->token, 11, 2);
	struct ir *ir = access->translator->ir;
	struct ir_vector size;

	access->operands[SAMPLE_DETAIL] = source(access, 0, 0, CLASS_INTEGER);
	size = perform(access, SAMPLE_SIZE);
	for (u32 i = 0; i < 4 && form != RETURN_INTEGERS; i++) {
		size.v[i] = IR(FROM_UINT, size.v[i]);
		if (form == RETURN_RECIPROCALS && i < shapes[access->resource.dimension].extents)
			size.v[i] = IR(DIVIDE, IR_FLOAT(1), size.v[i]);
	}
	return size;
}

static struct ir_vector count_samples(struct access *access)
{
	struct ir *ir = access->translator->ir;
	ir_value count = access->operand->file == FILE_RASTERIZER ?
				 ir_constant(ir, CONSTANT_WORD(DXBC_PATTERN_BANK, 0)) :
				 perform(access, SAMPLE_COUNT).v[0];

	return (struct ir_vector){
		{ TOKEN_FIELD(access->instruction->token, 11, 1) ? count : IR(FROM_UINT, count) }
	};
}

static struct ir_vector locate_sample(struct access *access)
{
	ir_value sample = source(access, 1, 0, CLASS_INTEGER);
	struct ir *ir = access->translator->ir;

	if (access->operand->file == FILE_RASTERIZER)
		return (struct ir_vector){ { pattern_position(ir, sample, 0),
					     pattern_position(ir, sample, 1) } };
	access->operands[SAMPLE_DETAIL] = sample;
	return perform(access, SAMPLE_POSITION);
}

/* The sampler follows the resource, and a reference follows that. */
static void choose_sampler(struct access *access)
{
	const struct dxbc_operand *sampler = access->operand + 1;
	enum opcode opcode = access->instruction->opcode;
	u32 slot = sampler->indices[0].offset;

	if (sampler->file != FILE_SAMPLER || slot >= DXBC_SAMPLERS ||
	    !(access->translator->shader->samplers & BIT(slot)))
		slot = malformed(access->translator, "%s has no declared sampler",
				 access->instruction->info->name);
	access->sampler = slot;
	access->compares = opcode == OP_SAMPLE_C || opcode == OP_SAMPLE_C_LZ ||
			   opcode == OP_GATHER4_C || opcode == OP_GATHER4_PO_C;
	if (access->compares)
		access->operands[SAMPLE_REFERENCE] = read_source(access->translator, sampler + 1, 0,
								 CLASS_BITS);
}

static struct ir_vector filter(struct access *access)
{
	enum opcode opcode = access->instruction->opcode;

	choose_sampler(access);
	read_address(access, CLASS_BITS);
	switch (opcode) {
	case OP_SAMPLE:
	case OP_SAMPLE_C:
		return perform(access, SAMPLE_PLAIN);
	case OP_SAMPLE_C_LZ:
		return perform(access, SAMPLE_AT_LEVEL);
	case OP_SAMPLE_L:
	case OP_SAMPLE_B:
		access->operands[SAMPLE_DETAIL] = source(access, 3, 0, CLASS_BITS);
		return perform(access, opcode == OP_SAMPLE_L ? SAMPLE_AT_LEVEL : SAMPLE_BIASED);
	case OP_SAMPLE_D:
		for (u32 i = 0; i < shapes[access->resource.dimension].coordinates; i++) {
			access->operands[SAMPLE_DX + i] = source(access, 3, i, CLASS_BITS);
			access->operands[SAMPLE_DY + i] = source(access, 4, i, CLASS_BITS);
		}
		return perform(access, SAMPLE_GRADIENTS);
	case OP_LOD:
		return perform(access, SAMPLE_FIND_LEVEL);
	default:
		for (u32 i = 0; i < 2 && opcode >= OP_GATHER4_PO; i++)
			access->operands[SAMPLE_DX + i] = source(access, 1, i, CLASS_INTEGER);
		access->mode.channel = access->operand[1].swizzle[0];
		return perform(access, SAMPLE_GATHER);
	}
}

static struct ir_vector carry_out(struct access *access)
{
	switch (access->instruction->opcode) {
	case OP_LD:
	case OP_LD_MS:
		return load(access);
	case OP_LD_RAW:
	case OP_LD_STRUCTURED:
		return load_words(access);
	case OP_BUFINFO:
		return describe_buffer(access);
	case OP_RESINFO:
		return describe_texture(access);
	case OP_SAMPLE_INFO:
		return count_samples(access);
	case OP_SAMPLE_POS:
		return locate_sample(access);
	default:
		return filter(access);
	}
}

/* Which source is the resource. */
static u32 resource_place(enum opcode opcode)
{
	if (opcode == OP_SAMPLE_POS || opcode == OP_SAMPLE_INFO || opcode == OP_BUFINFO)
		return 0;
	return opcode == OP_GATHER4_PO || opcode == OP_GATHER4_PO_C || opcode == OP_LD_STRUCTURED ?
		       2 :
		       1;
}

void translate_texture(struct translator *translator, const struct dxbc_instruction *instruction)
{
	const struct dxbc_operand *operand =
		&instruction->sources[resource_place(instruction->opcode)];
	struct access access = { translator, instruction, operand, .sampler = DXBC_SAMPLERS };
	bool of_rasterizer =
		operand->file == FILE_RASTERIZER && translator->shader->stage == DXBC_PIXEL &&
		(instruction->opcode == OP_SAMPLE_POS || instruction->opcode == OP_SAMPLE_INFO);
	struct ir_vector texel, result;

	if (operand->file == FILE_RESOURCE && operand->indices[0].offset < DXBC_RESOURCES)
		access.resource = translator->shader->resources[operand->indices[0].offset];
	if (!access.resource.dimension && !of_rasterizer) {
		malformed(translator, "%s has no declared resource", instruction->info->name);
		return;
	}
	texel = carry_out(&access);
	for (u32 i = 0; i < 4; i++)
		result.v[i] = texel.v[operand->swizzle[i]];
	write_results(translator, instruction, &result);
}
