// SPDX-License-Identifier: MIT
/* Texture coordinates: passed on or generated, then transformed. */
#include "build.h"

static struct ir_vector reflection(struct ir *ir, const struct eye_vertex *eye)
{
	ir_value twice = IR(MULTIPLY, ir_dot(ir, eye->normal, eye->to_viewer, 3), IR_FLOAT(2));

	return IR_EACH(SUBTRACT, IR_EACH(MULTIPLY, eye->normal, ir_repeat(twice)), eye->to_viewer);
}

static struct ir_vector sphere_map(struct ir *ir, const struct eye_vertex *eye)
{
	struct ir_vector half = ir_repeat(IR_FLOAT(0.5F));
	struct ir_vector bent = IR_EACH(ADD, reflection(ir, eye),
					ir_literal_vector(ir, 0, 0, 1, 0));
	struct ir_vector place = IR_EACH(MULTIPLY_ADD, ir_normalize(ir, bent), half, half);

	place.v[2] = IR_FLOAT(0);
	return place;
}

/* Gives how many parts it has, too. */
static struct ir_vector source_of(struct ir *ir, const struct fixed_key *key,
				  const struct stage_key *stage, const struct eye_vertex *eye,
				  u32 *parts)
{
	*parts = 3;
	switch ((u32)stage->generation << GENERATION_SHIFT) {
	case D3DTSS_TCI_CAMERASPACENORMAL:
		return eye->normal;
	case D3DTSS_TCI_CAMERASPACEPOSITION:
		return eye->position;
	case D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR:
		return reflection(ir, eye);
	case D3DTSS_TCI_SPHEREMAP:
		return sphere_map(ir, eye);
	default:
		*parts = stage->set < FIXED_STAGES ? key->parts[ELEMENT_TEXCOORD + stage->set] : 0;
		return fixed_element(ir, key, ELEMENT_TEXCOORD + stage->set % FIXED_STAGES);
	}
}

struct ir_vector fixed_coordinates(struct ir *ir, const struct fixed_key *key, u32 index,
				   const struct eye_vertex *eye)
{
	const struct stage_key *stage = &key->stages[index];
	const struct ir_matrix matrix = STATE_MATRIX(texture[index]);
	struct ir_vector result = ir_repeat(IR_FLOAT(0));
	u32 parts;
	struct ir_vector vector = source_of(ir, key, stage, eye, &parts);

	if (stage->count && !key->transformed) {
		/* The first part that is missing is 1, so a 2D set is moved by the third row. */
		if (parts < 4)
			vector.v[parts] = IR_FLOAT(parts ? 1 : 0);
		vector = ir_transform(ir, vector, min(parts + 1, 4U), &matrix);
		parts = stage->count;
	} else if (stage->count) {
		parts = min(parts, stage->count);
	}
	memcpy(&result, &vector, parts * sizeof(vector.v[0]));
	if (stage->projected)
		result.v[3] = parts > 1 && (stage->count || !stage->generation) ?
				      vector.v[parts - 1] :
				      IR_FLOAT(1);
	return result;
}
