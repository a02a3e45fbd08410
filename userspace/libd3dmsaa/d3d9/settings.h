/* SPDX-License-Identifier: MIT */
/*
 * The part of the state that a state block can hold. The device and each block
 * have a copy, and every setter writes through the functions here.
 */
#ifndef D3D9_SETTINGS_H
#define D3D9_SETTINGS_H

#include "caps.h"
#include "lights.h"
#include "shader/sm1/sm1.h"

/* Sixteen for pixels, one for displacement maps and four for vertices. */
#define D3D9_PIXEL_SAMPLERS 16
#define D3D9_FIRST_VERTEX_SAMPLER (D3D9_PIXEL_SAMPLERS + 1)
#define D3D9_SAMPLERS (D3D9_FIRST_VERTEX_SAMPLER + SM1_VERTEX_SAMPLERS)
#define D3D9_SAMPLER_STATES (D3DSAMP_DMAPOFFSET + 1)

struct d3d9_stream_layout {
	UINT offset;
	UINT stride;
};

/* Every member is made of 32-bit words. */
struct d3d9_values {
	/* Programs read these three. */
	struct fixed_state fixed;
	struct sm1_constants vertex_constants;
	struct sm1_constants pixel_constants;
	DWORD samplers[D3D9_SAMPLERS][D3D9_SAMPLER_STATES];
	/* The last D3DSAMP_MIPMAPLODBIAS that was a bias, and no vendor's switch. */
	float lod_bias[D3D9_SAMPLERS];
	/* AMD's switch, which D3DRS_POINTSIZE sets. */
	DWORD alpha_to_coverage;
	RECT scissor;
	struct d3d9_stream_layout streams[D3D9_MAX_STREAMS];
	UINT frequencies[D3D9_MAX_STREAMS];
};

#define D3D9_VALUE_WORDS (sizeof(struct d3d9_values) / sizeof(u32))

enum d3d9_slot {
	SLOT_TEXTURES,
	SLOT_STREAMS = SLOT_TEXTURES + D3D9_SAMPLERS,
	SLOT_INDICES = SLOT_STREAMS + D3D9_MAX_STREAMS,
	SLOT_DECLARATION,
	SLOT_VERTEX_SHADER,
	SLOT_PIXEL_SHADER,
	D3D9_SLOTS,
};

struct d3d9_settings {
	struct d3d9_values values;
	/* Each is held, but has no reference that the application sees. */
	void *objects[D3D9_SLOTS];
	struct light_list lights;
	/* A bit for each word of the values, and each slot, that has been set. */
	u64 has_word[DIV_ROUND_UP(D3D9_VALUE_WORDS, 64)];
	u64 has_object;
};

/* @value points into the settings' own values. */
void settings_mark(struct d3d9_settings *settings, const void *value, size_t size);
void settings_write(struct d3d9_settings *settings, size_t offset, const void *data, size_t size);
void settings_bind(struct d3d9_settings *settings, enum d3d9_slot slot, void *object);
/* Copies the values and objects that @which has. Lights are left to lights.h. */
void settings_copy(struct d3d9_settings *to, const struct d3d9_settings *from,
		   const struct d3d9_settings *which);
/* Lets go of the objects and the lights. */
void settings_release(struct d3d9_settings *settings);

#endif
