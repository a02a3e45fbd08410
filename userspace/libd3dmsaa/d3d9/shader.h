/* SPDX-License-Identifier: MIT */
#ifndef D3D9_SHADER_H
#define D3D9_SHADER_H

#include "device.h"

struct d3d9_shader {
	struct com_object object;
	struct sm1 *code;
};

/* That of the shader in SLOT_VERTEX_SHADER or SLOT_PIXEL_SHADER, or NULL. */
static inline const struct sm1 *d3d9_bound_code(const struct d3d9_state *state, enum d3d9_slot slot)
{
	const struct d3d9_shader *shader = state->settings.objects[slot];

	return shader ? shader->code : NULL;
}

#endif
