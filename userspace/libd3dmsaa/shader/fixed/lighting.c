// SPDX-License-Identifier: MIT
/* A vertex's colours, from the lights and the material or as they came. */
#include "build.h"

/* One light, as a vertex sees it. */
struct ray {
	struct ir_vector to_light;
	/* What distance and cone leave. */
	ir_value strength;
};

/* What all the lights add up to, by the colour of the material that reflects it. */
struct sums {
	struct ir_vector of[MATERIAL_EMISSIVE];
};

static struct ir_vector against_direction(struct ir *ir, u32 light)
{
	const struct ir_matrix view = STATE_MATRIX(view);
	struct ir_vector direction = ir_transform(ir, STATE_VECTOR(lights[light].Direction), 3,
						  &view);

	return IR_EACH(NEGATE, ir_normalize(ir, direction));
}

static ir_value cone_factor(struct ir *ir, u32 light, struct ir_vector to_light)
{
	ir_value inner = IR(COS, IR(MULTIPLY, STATE(lights[light].Theta), IR_FLOAT(0.5F)));
	ir_value outer = IR(COS, IR(MULTIPLY, STATE(lights[light].Phi), IR_FLOAT(0.5F)));
	ir_value rho = ir_dot(ir, to_light, against_direction(ir, light), 3);
	ir_value share = IR(DIVIDE, IR(SUBTRACT, rho, outer), IR(SUBTRACT, inner, outer));

	share = IR(SATURATE, ir_power(ir, share, STATE(lights[light].Falloff)));
	return IR(SELECT, IR(LESS, inner, rho), IR_FLOAT(1), IR(AND, share, IR(LESS, outer, rho)));
}

static ir_value attenuation(struct ir *ir, u32 light, ir_value distance)
{
	ir_value divisor = IR(MULTIPLY_ADD, distance, STATE(lights[light].Attenuation2),
			      STATE(lights[light].Attenuation1));

	divisor = IR(MULTIPLY_ADD, distance, divisor, STATE(lights[light].Attenuation0));
	/* It stays finite, so that a colour of 0 stays 0. */
	return IR(SELECT, IR(LESS, STATE(lights[light].Range), distance), IR_FLOAT(0),
		  IR(MIN, IR(DIVIDE, IR_FLOAT(1), divisor), IR_FLOAT(0x1p64F)));
}

static struct ray trace(struct ir *ir, D3DLIGHTTYPE type, u32 light, const struct eye_vertex *eye)
{
	const struct ir_matrix view = STATE_MATRIX(view);
	struct ir_vector place = STATE_VECTOR(lights[light].Position), offset;
	struct ray ray;

	if (type == D3DLIGHT_DIRECTIONAL)
		return (struct ray){ against_direction(ir, light), IR_FLOAT(1) };

	place.v[3] = IR_FLOAT(1);
	offset = IR_EACH(SUBTRACT, ir_transform(ir, place, 4, &view), eye->position);
	ray.to_light = ir_normalize(ir, offset);
	ray.strength = attenuation(ir, light, ir_length(ir, offset));
	if (type == D3DLIGHT_SPOT)
		ray.strength = IR(MULTIPLY, ray.strength, cone_factor(ir, light, ray.to_light));
	return ray;
}

static void add_light(struct ir *ir, struct sums *sums, u32 light, const struct ray *ray,
		      const struct eye_vertex *eye)
{
	struct ir_vector halfway = ir_normalize(ir, IR_EACH(ADD, ray->to_light, eye->to_viewer));
	ir_value facing = IR(MAX, ir_dot(ir, eye->normal, ray->to_light, 3), IR_FLOAT(0));
	ir_value mirroring = ir_dot(ir, eye->normal, halfway, 3);
	ir_value shines = IR(LESS, IR_FLOAT(0), IR(MIN, facing, mirroring));
	ir_value highlight = IR(MIN, ir_power(ir, mirroring, STATE(material.Power)),
				IR_FLOAT(0x1p32F));
	const ir_value shares[] = { facing, IR_FLOAT(1), IR(AND, highlight, shines) };
	const struct ir_vector colors[] = { STATE_VECTOR(lights[light].Diffuse),
					    STATE_VECTOR(lights[light].Ambient),
					    STATE_VECTOR(lights[light].Specular) };

	for (u32 i = 0; i < ARRAY_SIZE(sums->of); i++)
		sums->of[i] = IR_EACH(MULTIPLY_ADD, colors[i],
				      ir_repeat(IR(MULTIPLY, shares[i], ray->strength)),
				      sums->of[i]);
}

static struct ir_vector material(struct ir *ir, const struct fixed_key *key,
				 enum material_color color)
{
	if (key->sources[color] == D3DMCS_MATERIAL)
		return ir_constant_vector(ir, WORD_OF(material) + 4 * color);
	return fixed_element(
		ir, key, key->sources[color] == D3DMCS_COLOR1 ? ELEMENT_DIFFUSE : ELEMENT_SPECULAR);
}

static void light_vertex(struct ir *ir, const struct fixed_key *key, const struct eye_vertex *eye,
			 struct vertex_colors *colors)
{
	struct ir_vector dark = ir_repeat(IR_FLOAT(0)),
			 diffuse = material(ir, key, MATERIAL_DIFFUSE);
	struct sums sums = { { dark, STATE_COLOR(render[D3DRS_AMBIENT]), dark } };

	for (u32 i = 0; i < FIXED_LIGHTS && key->lights[i]; i++) {
		const struct ray ray = trace(ir, key->lights[i], i, eye);

		add_light(ir, &sums, i, &ray, eye);
	}
	colors->diffuse = IR_EACH(MULTIPLY_ADD, material(ir, key, MATERIAL_AMBIENT),
				  sums.of[MATERIAL_AMBIENT], material(ir, key, MATERIAL_EMISSIVE));
	if (key->lights[0])
		colors->diffuse = IR_EACH(MULTIPLY_ADD, diffuse, sums.of[MATERIAL_DIFFUSE],
					  colors->diffuse);
	colors->diffuse.v[MSAA_ALPHA] = diffuse.v[MSAA_ALPHA];
	if (key->specular)
		colors->specular = IR_EACH(MULTIPLY, material(ir, key, MATERIAL_SPECULAR),
					   sums.of[MATERIAL_SPECULAR]);
}

struct vertex_colors fixed_vertex_colors(struct ir *ir, const struct fixed_key *key,
					 const struct eye_vertex *eye)
{
	struct vertex_colors colors = { fixed_element(ir, key, ELEMENT_DIFFUSE),
					fixed_element(ir, key, ELEMENT_SPECULAR) };

	if (!key->parts[ELEMENT_DIFFUSE])
		colors.diffuse = ir_repeat(IR_FLOAT(1));
	if (key->lighting)
		light_vertex(ir, key, eye, &colors);
	return (struct vertex_colors){ IR_EACH(SATURATE, colors.diffuse),
				       IR_EACH(SATURATE, colors.specular) };
}
