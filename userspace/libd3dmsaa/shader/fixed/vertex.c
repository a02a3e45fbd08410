// SPDX-License-Identifier: MIT
/* The vertex program: blending and transforms, fog, clip distances and point size. */
#include <float.h>

#include "build.h"

#define MATRIX_WORDS 16

struct geometry {
	struct ir_vector world;
	struct eye_vertex eye;
	/* In clip space, or as it came if it is in pixels. */
	struct ir_vector position;
};

/* The inverse's transpose, or the matrix itself if it has no inverse. */
static struct ir_matrix normal_matrix(struct ir *ir, const struct ir_matrix *matrix)
{
	const struct ir_vector *rows = matrix->rows;
	ir_value determinant = ir_dot(ir, rows[0], ir_cross(ir, rows[1], rows[2]), 3);
	struct ir_vector singular = ir_repeat(IR(EQUAL, determinant, IR_FLOAT(0)));
	struct ir_matrix result = *matrix;

	for (u32 i = 0; i < 3; i++) {
		struct ir_vector cofactors = ir_cross(ir, rows[(i + 1) % 3], rows[(i + 2) % 3]);

		result.rows[i] = IR_EACH(SELECT, singular, rows[i],
					 IR_EACH(DIVIDE, cofactors, ir_repeat(determinant)));
	}
	return result;
}

static struct ir_vector tweened(struct ir *ir, const struct fixed_key *key, u32 from, u32 to)
{
	struct ir_vector start = fixed_element(ir, key, from);

	if (key->blending != BLENDING_TWEEN || !key->parts[to])
		return start;
	return ir_mix(ir, start, fixed_element(ir, key, to), STATE(render[D3DRS_TWEENFACTOR]));
}

static struct geometry transform_rigidly(struct ir *ir, const struct fixed_key *key)
{
	const struct ir_matrix world = STATE_MATRIX(world), view = STATE_MATRIX(view);
	const struct ir_matrix projection = STATE_MATRIX(projection);
	const struct ir_matrix to_eye = ir_product(ir, &world, &view);
	const struct ir_matrix to_clip = ir_product(ir, &to_eye, &projection);
	const struct ir_matrix for_normals = normal_matrix(ir, &to_eye);
	struct ir_vector position = tweened(ir, key, ELEMENT_POSITION, ELEMENT_POSITION1);
	struct ir_vector normal = tweened(ir, key, ELEMENT_NORMAL, ELEMENT_NORMAL1);

	return (struct geometry){
		.world = ir_transform(ir, position, 4, &world),
		.eye.position = ir_transform(ir, position, 4, &to_eye),
		.eye.normal = ir_transform(ir, normal, 3, &for_normals),
		.position = ir_transform(ir, position, 4, &to_clip),
	};
}

static struct ir_matrix blend_matrix(struct ir *ir, const struct fixed_key *key, u32 number)
{
	ir_value index = fixed_element(ir, key, ELEMENT_INDICES).v[number];
	struct ir_matrix matrix;

	if (key->blending != BLENDING_INDEXED)
		return STATE_MATRIX(world[number]);
	index = IR(AND, IR(TO_INT, index), ir_literal(ir, FIXED_WORLD_MATRICES - 1));
	index = IR(TO_INT, IR(MULTIPLY, IR(FROM_INT, index), IR_FLOAT(MATRIX_WORDS)));
	for (u32 i = 0; i < MATRIX_WORDS; i++)
		matrix.rows[i / 4].v[i % 4] = IR(LOOK_UP, index,
						 ir_literal(ir, WORD_OF(world) + i));
	return matrix;
}

/* The last matrix gets the weight that the others leave. Normals take the matrices as they are. */
static struct geometry transform_blended(struct ir *ir, const struct fixed_key *key)
{
	const struct ir_matrix view = STATE_MATRIX(view), projection = STATE_MATRIX(projection);
	struct ir_vector position = fixed_element(ir, key, ELEMENT_POSITION);
	struct ir_vector normal = fixed_element(ir, key, ELEMENT_NORMAL);
	struct ir_vector weights = fixed_element(ir, key, ELEMENT_WEIGHTS);
	struct ir_vector turned = ir_repeat(IR_FLOAT(0));
	struct geometry geometry = { .world = turned };
	ir_value rest = IR_FLOAT(1);

	for (u32 i = 0; i <= key->weights; i++) {
		const struct ir_matrix matrix = blend_matrix(ir, key, i);
		struct ir_vector weight = ir_repeat(i < key->weights ? weights.v[i] : rest);

		geometry.world = IR_EACH(MULTIPLY_ADD, ir_transform(ir, position, 4, &matrix),
					 weight, geometry.world);
		turned = IR_EACH(MULTIPLY_ADD, ir_transform(ir, normal, 3, &matrix), weight,
				 turned);
		rest = IR(SUBTRACT, rest, weight.v[0]);
	}
	geometry.eye.position = ir_transform(ir, geometry.world, 4, &view);
	geometry.eye.normal = ir_transform(ir, turned, 3, &view);
	geometry.position = ir_transform(ir, geometry.eye.position, 4, &projection);
	return geometry;
}

static struct geometry transform(struct ir *ir, const struct fixed_key *key)
{
	struct geometry geometry = key->blending >= BLENDING_FIRST_MATRICES ?
					   transform_blended(ir, key) :
					   transform_rigidly(ir, key);
	struct eye_vertex *eye = &geometry.eye;

	if (key->normalize)
		eye->normal = ir_normalize(ir, eye->normal);
	eye->to_viewer = key->local_viewer ? IR_EACH(NEGATE, ir_normalize(ir, eye->position)) :
					     ir_literal_vector(ir, 0, 0, -1, 0);
	if (key->transformed)
		geometry.position = fixed_element(ir, key, ELEMENT_POSITION);
	return geometry;
}

/* With no formula, the application has put the factor in the specular alpha. */
static ir_value vertex_fog(struct ir *ir, const struct fixed_key *key, const struct eye_vertex *eye)
{
	if (!key->vertex_fog)
		return fixed_element(ir, key, ELEMENT_SPECULAR).v[MSAA_ALPHA];
	return fixed_fog_factor(ir, key->vertex_fog,
				key->range_fog ? ir_length(ir, eye->position) :
						 IR(ABSOLUTE, eye->position.v[2]));
}

static void find_depths(struct ir *ir, const struct fixed_key *key, struct ir_vector position,
			ir_value *varyings)
{
	ir_value z = position.v[2], w = position.v[3];

	if (key->transformed) {
		/* The rasteriser too takes an RHW that is of no use as 1. */
		ir_value usable = IR(AND, IR(LESS, IR_FLOAT(FLT_MIN), w),
				     IR(LESS, w, IR_FLOAT(FLT_MAX)));

		w = IR(SELECT, usable, IR(DIVIDE, IR_FLOAT(1), w), IR_FLOAT(1));
		z = IR(MULTIPLY, z, w);
	}
	varyings[VARYING_Z] = z;
	varyings[VARYING_W] = w;
}

static void find_varyings(struct ir *ir, const struct fixed_key *key,
			  const struct geometry *geometry, ir_value *varyings)
{
	struct vertex_colors colors = fixed_vertex_colors(ir, key, &geometry->eye);

	varyings[VARYING_FOG] = vertex_fog(ir, key, &geometry->eye);
	if (key->purpose == FIXED_PROCESSES && key->vertex_fog)
		colors.specular.v[MSAA_ALPHA] = varyings[VARYING_FOG];
	memcpy(&varyings[VARYING_DIFFUSE], &colors.diffuse, sizeof(colors.diffuse));
	memcpy(&varyings[VARYING_SPECULAR], &colors.specular, sizeof(colors.specular));
	for (u32 i = 0; i < FIXED_STAGES; i++) {
		struct ir_vector coordinates = fixed_coordinates(ir, key, i, &geometry->eye);

		memcpy(&varyings[VARYING_TEXCOORD + 4 * i], &coordinates, sizeof(coordinates));
	}
}

static ir_value point_size(struct ir *ir, const struct fixed_key *key, const struct eye_vertex *eye)
{
	ir_value size = key->parts[ELEMENT_POINT_SIZE] ?
				fixed_element(ir, key, ELEMENT_POINT_SIZE).v[0] :
				STATE(point_size);

	if (key->scale_points) {
		ir_value distance = ir_length(ir, eye->position);
		ir_value falloff = IR(MULTIPLY_ADD, distance, STATE(render[D3DRS_POINTSCALE_C]),
				      STATE(render[D3DRS_POINTSCALE_B]));

		falloff = IR(MULTIPLY_ADD, distance, falloff, STATE(render[D3DRS_POINTSCALE_A]));
		size = IR(DIVIDE, IR(MULTIPLY, size, IR(FROM_INT, STATE(viewport.Height))),
			  IR(SQRT, falloff));
	}
	return size;
}

static ir_value limit_size(struct ir *ir, ir_value size)
{
	size = IR(MAX, size, IR(MAX, STATE(render[D3DRS_POINTSIZE_MIN]), IR_FLOAT(0)));
	size = IR(MIN, size,
		  IR(MIN, STATE(render[D3DRS_POINTSIZE_MAX]), IR_FLOAT(FIXED_MAX_POINT_SIZE)));
	return IR(MAX, size, IR_FLOAT(0));
}

void fixed_build_vertex(struct ir *ir, const struct fixed_key *key, struct vertex_results *results)
{
	const struct geometry geometry = transform(ir, key);

	results->position = geometry.position;
	results->clipped = geometry.world;
	results->point_size = point_size(ir, key, &geometry.eye);
	find_varyings(ir, key, &geometry, results->varyings);
}

u32 fixed_finish_vertex(struct ir *ir, const struct fixed_key *key, struct vertex_results *results,
			const struct varying_list *list, ir_value *outputs)
{
	u32 count = 4;

	find_depths(ir, key, results->position, results->varyings);
	memcpy(outputs, &results->position, sizeof(results->position));
	for (u32 i = 0; i < list->count; i++)
		outputs[count++] = results->varyings[list->varyings[i]];
	for (u32 i = 0; i < FIXED_CLIP_PLANES; i++) {
		if (key->clip_planes & BIT(i))
			outputs[count++] = ir_dot(ir, results->clipped,
						  STATE_VECTOR(clip_planes[i]), 4);
	}
	if (key->purpose != FIXED_DRAWS)
		outputs[count++] = limit_size(ir, results->point_size);
	return count;
}
