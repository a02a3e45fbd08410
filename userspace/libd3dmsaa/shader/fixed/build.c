// SPDX-License-Identifier: MIT
#include <math.h>

#include "build.h"

struct ir_vector fixed_element(struct ir *ir, const struct fixed_key *key, u32 element)
{
	struct ir_vector vector = ir_literal_vector(ir, 0, 0, 0, 1);

	for (u32 i = 0; i < key->parts[element]; i++)
		vector.v[i] = ir_input(ir, 4 * element + i);
	return vector;
}

struct ir_vector fixed_color(struct ir *ir, ir_value argb)
{
	static const u32 shifts[MSAA_CHANNELS] = { 16, 8, 0, 24 };
	struct ir_vector color;

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		ir_value code = IR(AND, IR(SHIFT_DOWN, argb, ir_literal(ir, shifts[i])),
				   ir_literal(ir, UINT8_MAX));

		color.v[i] = IR(DIVIDE, IR(FROM_INT, code), IR_FLOAT(UINT8_MAX));
	}
	return color;
}

ir_value fixed_fog_factor(struct ir *ir, D3DFOGMODE mode, ir_value distance)
{
	ir_value end = STATE(render[D3DRS_FOGEND]);
	ir_value depth = IR(MULTIPLY, distance, STATE(render[D3DRS_FOGDENSITY]));

	if (mode == D3DFOG_LINEAR)
		return IR(SATURATE, IR(DIVIDE, IR(SUBTRACT, end, distance),
				       IR(SUBTRACT, end, STATE(render[D3DRS_FOGSTART]))));
	if (mode == D3DFOG_EXP2)
		depth = IR(MULTIPLY, depth, depth);
	return IR(SATURATE, IR(EXP2, IR(MULTIPLY, depth, IR_FLOAT((float)-M_LOG2E))));
}
