// SPDX-License-Identifier: MIT
/* The texture instructions. Before version 2, the register that one writes is also its stage. */
#include "translator.h"

#define CONTROL(name) (D3DSI_TEXLD_##name >> D3DSP_OPCODESPECIFICCONTROL_SHIFT)

/* The third coordinate is a shadow map's reference too. */
static struct ir_vector look_up(struct ir *ir, u32 sampler, enum sample_kind kind,
				struct ir_vector place, const struct ir_vector gradients[2])
{
	ir_value operands[SAMPLE_OPERANDS] = { [SAMPLE_REFERENCE] = place.v[2] };

	for (u32 i = 0; i < 3; i++) {
		operands[SAMPLE_X + i] = place.v[i];
		operands[SAMPLE_DX + i] = gradients ? gradients[0].v[i] : IR_ZERO;
		operands[SAMPLE_DY + i] = gradients ? gradients[1].v[i] : IR_ZERO;
	}
	if (kind == SAMPLE_BIASED || kind == SAMPLE_AT_LEVEL)
		operands[SAMPLE_DETAIL] = place.v[3];
	return ir_read(ir, sampler, (struct sample_mode){ kind }, operands);
}

static struct ir_vector look_up_plainly(struct ir *ir, u32 sampler, struct ir_vector place)
{
	return look_up(ir, sampler, SAMPLE_PLAIN, place, NULL);
}

static struct ir_vector divided_by_w(struct ir *ir, struct ir_vector place)
{
	return IR_EACH(DIVIDE, place, ir_repeat(place.v[3]));
}

static struct ir_vector sample_named(struct sm1_translator *translator,
				     const struct sm1_instruction *instruction)
{
	struct ir_vector place = sm1_read(translator, &instruction->sources[0], 0), gradients[2],
			 texel, result;
	const struct sm1_operand *sampler = &instruction->sources[1];
	enum sample_kind kind = instruction->opcode == D3DSIO_TEXLDL ? SAMPLE_AT_LEVEL :
				instruction->opcode == D3DSIO_TEXLDD ? SAMPLE_GRADIENTS :
				instruction->control & CONTROL(BIAS) ? SAMPLE_BIASED :
								       SAMPLE_PLAIN;

	if (sampler->file != SM1_SAMPLER || !(translator->shader->samplers & BIT(sampler->number)))
		return ir_repeat(
			sm1_malformed(translator, "a texture instruction has no declared sampler"));
	if (kind == SAMPLE_PLAIN && (instruction->control & CONTROL(PROJECT)))
		place = divided_by_w(translator->ir, place);
	for (u32 i = 0; i < 2 && kind == SAMPLE_GRADIENTS; i++)
		gradients[i] = sm1_read(translator, &instruction->sources[2 + i], 0);
	texel = look_up(translator->ir, sampler->number, kind, place,
			kind == SAMPLE_GRADIENTS ? gradients : NULL);
	for (u32 i = 0; i < 4; i++)
		result.v[i] = texel.v[sampler->selection >> 2 * i & 3];
	return result;
}

/* Dividing by 0 gives 1. */
static struct ir_vector write_depth(struct sm1_translator *translator, ir_value z, ir_value w)
{
	struct ir *ir = translator->ir;
	ir_value depth = IR(SELECT, IR(EQUAL, w, IR_ZERO), IR_FLOAT(1), IR(DIVIDE, z, w));

	flow_write(translator->flow, SM1_OUTPUT_VARIABLES + 4 * OUTPUT_DEPTH, depth);
	return ir_repeat(depth);
}

static struct ir_vector sample_in_1_4(struct sm1_translator *translator,
				      const struct sm1_instruction *instruction)
{
	u32 variable = SM1_TEMP_VARIABLES + 4 * instruction->result.number;
	struct ir_vector place;

	if (instruction->opcode == D3DSIO_TEXDEPTH)
		return write_depth(translator, flow_read(translator->flow, variable),
				   flow_read(translator->flow, variable + 1));
	place = sm1_read(translator, instruction->sources, 0);
	return instruction->opcode == D3DSIO_TEX ?
		       look_up_plainly(translator->ir, instruction->result.number, place) :
		       place;
}

/* The eye's ray, mirrored by a normal of any length. */
static struct ir_vector reflected(struct ir *ir, struct ir_vector normal, struct ir_vector eye)
{
	ir_value share = IR(DIVIDE, sm1_dot(ir, normal, eye, 3), sm1_dot(ir, normal, normal, 3));

	return IR_EACH(SUBTRACT, IR_EACH(ZERO_MULTIPLY, normal, ir_repeat(IR(ADD, share, share))),
		       eye);
}

/* The instruction ends a matrix, whose last row gave @product. */
static struct ir_vector finish_matrix(struct sm1_translator *translator,
				      const struct sm1_instruction *instruction, u32 stage,
				      ir_value product)
{
	u32 pads = instruction->opcode == D3DSIO_TEXM3x2TEX ||
				   instruction->opcode == D3DSIO_TEXM3x2DEPTH ?
			   1 :
			   2;
	struct ir *ir = translator->ir;
	struct ir_vector vector = { { translator->rows[0], translator->rows[1], IR_ZERO,
				      IR_FLOAT(1) } },
			 eye = {};

	if (translator->row_count != pads || stage < pads)
		return ir_repeat(sm1_malformed(
			translator,
			"a texture matrix needs %u pad instructions before its last row", pads));
	translator->row_count = 0;
	vector.v[pads] = product;
	switch (instruction->opcode) {
	case D3DSIO_TEXM3x2DEPTH:
		return write_depth(translator, vector.v[0], vector.v[1]);
	case D3DSIO_TEXM3x3:
		return vector;
	case D3DSIO_TEXM3x3SPEC:
		return look_up_plainly(
			ir, stage,
			reflected(ir, vector, sm1_read(translator, &instruction->sources[1], 0)));
	case D3DSIO_TEXM3x3VSPEC:
		for (u32 i = 0; i < 3; i++)
			eye.v[i] = sm1_read_input(translator, INPUT_TEXCOORDS + stage - 2 + i).v[3];
		return look_up_plainly(ir, stage, reflected(ir, vector, eye));
	default:
		return look_up_plainly(ir, stage, vector);
	}
}

static struct ir_vector sample_by_product(struct sm1_translator *translator,
					  const struct sm1_instruction *instruction, u32 stage,
					  ir_value product)
{
	switch (instruction->opcode) {
	case D3DSIO_TEXDP3:
		return ir_repeat(product);
	case D3DSIO_TEXDP3TEX:
		return look_up_plainly(translator->ir, stage, (struct ir_vector){ { product } });
	case D3DSIO_TEXM3x2PAD:
	case D3DSIO_TEXM3x3PAD:
		if (translator->row_count == ARRAY_SIZE(translator->rows))
			return ir_repeat(
				sm1_malformed(translator, "a texture matrix has too many rows"));
		translator->rows[translator->row_count++] = product;
		return ir_repeat(product);
	default:
		return finish_matrix(translator, instruction, stage, product);
	}
}

static struct ir_vector sample_in_stage(struct sm1_translator *translator,
					const struct sm1_instruction *instruction, u32 stage)
{
	struct ir_vector own = sm1_read_input(translator, INPUT_TEXCOORDS + stage), s = {}, texel;
	struct ir *ir = translator->ir;
	struct ir_vector place = translator->key->stages[stage].projected ? divided_by_w(ir, own) :
									    own;

	if (instruction->sources->file)
		s = sm1_read(translator, instruction->sources, 0);
	switch (instruction->opcode) {
	case D3DSIO_TEXCOORD:
		own.v[3] = IR_FLOAT(1);
		return IR_EACH(SATURATE, own);
	case D3DSIO_TEX:
		return look_up_plainly(ir, stage, place);
	case D3DSIO_TEXBEM:
	case D3DSIO_TEXBEML:
		texel = look_up_plainly(ir, stage, fixed_perturb(ir, stage, place, s));
		return instruction->opcode == D3DSIO_TEXBEM ?
			       texel :
			       IR_EACH(MULTIPLY, texel, ir_repeat(fixed_luminance(ir, stage, s)));
	case D3DSIO_TEXREG2AR:
		return look_up_plainly(ir, stage,
				       (struct ir_vector){ { s.v[MSAA_ALPHA], s.v[MSAA_RED] } });
	case D3DSIO_TEXREG2GB:
		return look_up_plainly(ir, stage,
				       (struct ir_vector){ { s.v[MSAA_GREEN], s.v[MSAA_BLUE] } });
	case D3DSIO_TEXREG2RGB:
		return look_up_plainly(ir, stage, s);
	default:
		return sample_by_product(translator, instruction, stage, sm1_dot(ir, own, s, 3));
	}
}

struct ir_vector sm1_sample(struct sm1_translator *translator,
			    const struct sm1_instruction *instruction)
{
	const struct sm1_operand *result = &instruction->result;
	u32 version = translator->shader->version;

	if (version >= 0x20)
		return sample_named(translator, instruction);
	if (result->file != SM1_TEMP || (version < 0x14 && result->number < TEMP_TEXTURES))
		return ir_repeat(sm1_malformed(translator,
					       "a texture instruction cannot write this register"));
	if (version == 0x14)
		return sample_in_1_4(translator, instruction);
	return sample_in_stage(translator, instruction, result->number - TEMP_TEXTURES);
}
