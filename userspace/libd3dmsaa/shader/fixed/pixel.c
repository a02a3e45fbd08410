// SPDX-License-Identifier: MIT
/* The pixel program: the cascade of texture stages, then specular colour and fog. */
#include "build.h"

struct cascade {
	struct ir *ir;
	const struct fixed_key *key;
	u32 stage;
	struct ir_vector diffuse;
	struct ir_vector specular;
	struct ir_vector current;
	struct ir_vector temporary;
	struct ir_vector texture;
};

static struct ir_vector varying(struct ir *ir, u32 first)
{
	struct ir_vector vector;

	for (u32 i = 0; i < 4; i++)
		vector.v[i] = ir_input(ir, first + i);
	return vector;
}

static D3DTEXTUREOP previous_op(const struct cascade *cascade, u32 part)
{
	return cascade->stage ? cascade->key->stages[cascade->stage - 1].parts[part].op :
				D3DTOP_DISABLE;
}

struct ir_vector fixed_perturb(struct ir *ir, u32 stage, struct ir_vector place,
			       struct ir_vector bump)
{
	for (u32 i = 0; i < 2; i++)
		place.v[i] = IR(MULTIPLY_ADD, bump.v[1],
				STATE(stages[stage][D3DTSS_BUMPENVMAT10 + i]),
				IR(MULTIPLY_ADD, bump.v[0],
				   STATE(stages[stage][D3DTSS_BUMPENVMAT00 + i]), place.v[i]));
	return place;
}

ir_value fixed_luminance(struct ir *ir, u32 stage, struct ir_vector bump)
{
	return IR(SATURATE, IR(MULTIPLY_ADD, bump.v[2], STATE(stages[stage][D3DTSS_BUMPENVLSCALE]),
			       STATE(stages[stage][D3DTSS_BUMPENVLOFFSET])));
}

/* The previous stage has the bump map. */
static struct ir_vector sample_bumped(const struct cascade *cascade, struct ir_vector place)
{
	u32 stage = cascade->stage - 1;
	struct ir *ir = cascade->ir;
	struct ir_vector texel = ir_sample(ir, cascade->stage,
					   fixed_perturb(ir, stage, place, cascade->texture));

	if (previous_op(cascade, COLOR_PART) == D3DTOP_BUMPENVMAP)
		return texel;
	return IR_EACH(MULTIPLY, texel, ir_repeat(fixed_luminance(ir, stage, cascade->texture)));
}

static bool is_bump(D3DTEXTUREOP op)
{
	return op == D3DTOP_BUMPENVMAP || op == D3DTOP_BUMPENVMAPLUMINANCE;
}

static struct ir_vector sample(const struct cascade *cascade)
{
	const struct stage_key *stage = &cascade->key->stages[cascade->stage];
	struct ir *ir = cascade->ir;
	struct ir_vector place = varying(ir, VARYING_TEXCOORD + 4 * cascade->stage);

	if (!stage->coordinates)
		return ir_repeat(IR_FLOAT(0));
	if (stage->projected)
		place = IR_EACH(DIVIDE, place, ir_repeat(place.v[3]));
	/* The third coordinate is a shadow map's reference too. */
	place.v[2] = place.v[3] = place.v[stage->coordinates > 2 ? 2 : 0];
	if (is_bump(previous_op(cascade, COLOR_PART)))
		return sample_bumped(cascade, place);
	return ir_sample(ir, cascade->stage, place);
}

static struct ir_vector select_argument(const struct cascade *cascade, u32 selector, u32 part)
{
	struct ir *ir = cascade->ir;

	switch (selector) {
	case D3DTA_DIFFUSE:
		return cascade->diffuse;
	case D3DTA_CURRENT:
		if (previous_op(cascade, part) == D3DTOP_PREMODULATE &&
		    cascade->key->stages[cascade->stage].coordinates)
			return IR_EACH(MULTIPLY, cascade->current, cascade->texture);
		return cascade->current;
	case D3DTA_TEXTURE:
		return cascade->texture;
	case D3DTA_TFACTOR:
		return STATE_COLOR(render[D3DRS_TEXTUREFACTOR]);
	case D3DTA_SPECULAR:
		return cascade->specular;
	case D3DTA_TEMP:
		return cascade->temporary;
	default:
		return STATE_COLOR(stages[cascade->stage][D3DTSS_CONSTANT]);
	}
}

static struct ir_vector complement(struct ir *ir, struct ir_vector value)
{
	return IR_EACH(SUBTRACT, ir_repeat(IR_FLOAT(1)), value);
}

static struct ir_vector alpha_of(struct ir_vector color)
{
	return ir_repeat(color.v[MSAA_ALPHA]);
}

static struct ir_vector read_argument(const struct cascade *cascade, u32 argument, u32 part)
{
	struct ir_vector value = select_argument(cascade, argument & D3DTA_SELECTMASK, part);

	if (argument & D3DTA_COMPLEMENT)
		value = complement(cascade->ir, value);
	return argument & D3DTA_ALPHAREPLICATE ? alpha_of(value) : value;
}

static struct ir_vector times(struct ir *ir, struct ir_vector value, float factor)
{
	return IR_EACH(MULTIPLY, value, ir_repeat(IR_FLOAT(factor)));
}

static struct ir_vector centred(struct ir *ir, struct ir_vector value)
{
	return IR_EACH(SUBTRACT, value, ir_repeat(IR_FLOAT(0.5F)));
}

/* The operations that blend two arguments by an alpha. */
static struct ir_vector blend(const struct cascade *cascade, D3DTEXTUREOP op, struct ir_vector a,
			      struct ir_vector b)
{
	struct ir *ir = cascade->ir;
	struct ir_vector by =
		op == D3DTOP_BLENDDIFFUSEALPHA ? cascade->diffuse :
		op == D3DTOP_BLENDCURRENTALPHA ? cascade->current :
		op == D3DTOP_BLENDFACTORALPHA  ? STATE_COLOR(render[D3DRS_TEXTUREFACTOR]) :
						 cascade->texture;

	if (op == D3DTOP_BLENDTEXTUREALPHAPM)
		return IR_EACH(MULTIPLY_ADD, b, complement(ir, alpha_of(by)), a);
	return ir_mix(ir, b, a, by.v[MSAA_ALPHA]);
}

static struct ir_vector combine(const struct cascade *cascade, D3DTEXTUREOP op,
				const struct ir_vector arguments[3])
{
	const struct ir_vector third = arguments[0], a = arguments[1], b = arguments[2];
	struct ir *ir = cascade->ir;

	switch (op) {
	case D3DTOP_MODULATE:
	case D3DTOP_MODULATE2X:
	case D3DTOP_MODULATE4X:
		return times(ir, IR_EACH(MULTIPLY, a, b), (float)BIT(op - D3DTOP_MODULATE));
	case D3DTOP_ADD:
		return IR_EACH(ADD, a, b);
	case D3DTOP_ADDSIGNED:
	case D3DTOP_ADDSIGNED2X:
		return times(ir, IR_EACH(ADD, a, centred(ir, b)),
			     (float)BIT(op - D3DTOP_ADDSIGNED));
	case D3DTOP_SUBTRACT:
		return IR_EACH(SUBTRACT, a, b);
	case D3DTOP_ADDSMOOTH:
		return IR_EACH(MULTIPLY_ADD, complement(ir, a), b, a);
	case D3DTOP_MODULATEALPHA_ADDCOLOR:
		return IR_EACH(MULTIPLY_ADD, alpha_of(a), b, a);
	case D3DTOP_MODULATECOLOR_ADDALPHA:
		return IR_EACH(MULTIPLY_ADD, a, b, alpha_of(a));
	case D3DTOP_MODULATEINVALPHA_ADDCOLOR:
		return IR_EACH(MULTIPLY_ADD, complement(ir, alpha_of(a)), b, a);
	case D3DTOP_MODULATEINVCOLOR_ADDALPHA:
		return IR_EACH(MULTIPLY_ADD, complement(ir, a), b, alpha_of(a));
	case D3DTOP_DOTPRODUCT3:
		return times(ir, ir_repeat(ir_dot(ir, centred(ir, a), centred(ir, b), 3)), 4);
	case D3DTOP_MULTIPLYADD:
		return IR_EACH(MULTIPLY_ADD, a, b, third);
	case D3DTOP_LERP:
		return IR_EACH(MULTIPLY_ADD, third, a, IR_EACH(MULTIPLY, complement(ir, third), b));
	default:
		return blend(cascade, op, a, b);
	}
}

/* What is only selected is not clamped, so a float texture reaches a float target whole. */
static struct ir_vector operate(const struct cascade *cascade, u32 part, struct ir_vector before)
{
	const struct stage_operation *operation = &cascade->key->stages[cascade->stage].parts[part];
	struct ir *ir = cascade->ir;
	struct ir_vector arguments[3];

	if (is_bump(operation->op))
		return before;
	for (u32 i = 0; i < ARRAY_SIZE(arguments); i++)
		arguments[i] = read_argument(cascade, operation->arguments[i], part);
	if (operation->op == D3DTOP_SELECTARG1 || operation->op == D3DTOP_PREMODULATE)
		return arguments[1];
	if (operation->op == D3DTOP_SELECTARG2)
		return arguments[2];
	return IR_EACH(SATURATE, combine(cascade, operation->op, arguments));
}

static void run_stage(struct cascade *cascade)
{
	const struct stage_key *stage = &cascade->key->stages[cascade->stage];
	struct ir_vector *target = stage->to_temporary ? &cascade->temporary : &cascade->current;
	D3DTEXTUREOP op = stage->parts[COLOR_PART].op;
	struct ir_vector result;

	cascade->texture = sample(cascade);
	result = operate(cascade, COLOR_PART, *target);
	/* These give the alpha as well. */
	if (op != D3DTOP_DOTPRODUCT3 && !is_bump(op))
		result.v[MSAA_ALPHA] = operate(cascade, ALPHA_PART, *target).v[MSAA_ALPHA];
	*target = result;
}

static ir_value fog_factor(struct ir *ir, const struct fixed_key *key)
{
	ir_value w = ir_input(ir, VARYING_W);

	if (!key->table_fog)
		return IR(SATURATE, ir_input(ir, VARYING_FOG));
	return fixed_fog_factor(ir, key->table_fog,
				key->fog_by_w ? w : IR(DIVIDE, ir_input(ir, VARYING_Z), w));
}

/* A shader's inputs are named, but for these that makes no difference. */
_Static_assert(PIXEL_INPUT(SOURCE_PERSPECTIVE + SITE_CENTRE, VARYING_FOG) == VARYING_FOG, "");

struct ir_vector fixed_fog(struct ir *ir, const struct fixed_key *key, struct ir_vector color)
{
	struct ir_vector fogged;

	if (!key->fog)
		return color;
	fogged = ir_mix(ir, STATE_COLOR(render[D3DRS_FOGCOLOR]), color, fog_factor(ir, key));
	fogged.v[MSAA_ALPHA] = color.v[MSAA_ALPHA];
	return fogged;
}

/* Without a texture, a colour that is only passed on needs no program at all, which is better. */
static bool is_textured_white(const struct fixed_key *key)
{
	return !key->vertex_shader && !key->lighting && !key->parts[ELEMENT_DIFFUSE] &&
	       key->stages[0].coordinates;
}

struct ir_vector fixed_build_pixel(struct ir *ir, const struct fixed_key *key)
{
	struct cascade cascade = { ir, key };
	struct ir_vector color;

	/* A pixel's centre may lie outside its triangle, and its colours past their range. */
	cascade.diffuse = is_textured_white(key) ? ir_repeat(IR_FLOAT(1)) :
						   IR_EACH(SATURATE, varying(ir, VARYING_DIFFUSE));
	cascade.current = cascade.diffuse;
	cascade.specular = IR_EACH(SATURATE, varying(ir, VARYING_SPECULAR));
	cascade.temporary = ir_repeat(IR_FLOAT(0));
	for (; cascade.stage < key->stage_count; cascade.stage++)
		run_stage(&cascade);

	color = cascade.current;
	if (key->specular)
		color = IR_EACH(SATURATE, IR_EACH(ADD, color, cascade.specular));
	color.v[MSAA_ALPHA] = cascade.current.v[MSAA_ALPHA];
	return fixed_fog(ir, key, color);
}
