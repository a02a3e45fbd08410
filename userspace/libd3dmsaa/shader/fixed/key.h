/* SPDX-License-Identifier: MIT */
/* The state that shapes the programs, with what has no effect left zero. */
#ifndef SHADER_FIXED_KEY_H
#define SHADER_FIXED_KEY_H

#include "fixed.h"

#define GENERATION_SHIFT 16

enum {
	COLOR_PART,
	ALPHA_PART,
	STAGE_PARTS,
};

struct stage_operation {
	/* A D3DTEXTUREOP. */
	u8 op;
	/* D3DTA_* values, by their number. */
	u8 arguments[3];
};

struct stage_key {
	struct stage_operation parts[STAGE_PARTS];
	bool to_temporary;
	/* As in struct fixed_setting. */
	u8 coordinates;
	/* D3DTSS_TCI_* shifted down, and the set that PASSTHRU reads. */
	u8 generation;
	u8 set;
	/* How many coordinates the matrix gives; 0 without one. */
	u8 count;
	bool projected;
};

enum material_color {
	MATERIAL_DIFFUSE,
	MATERIAL_AMBIENT,
	MATERIAL_SPECULAR,
	MATERIAL_EMISSIVE,
	MATERIAL_COLORS,
};

enum blending {
	BLENDING_NONE,
	BLENDING_TWEEN,
	BLENDING_FIRST_MATRICES,
	BLENDING_INDEXED,
};

/* It has no padding but at its end. */
struct fixed_key {
	/* The serial numbers of the shaders, or 0. */
	u64 vertex_shader;
	u64 pixel_shader;
	u8 purpose;
	bool transformed;
	u8 parts[FIXED_ELEMENTS];
	u8 blending;
	u8 weights;
	bool normalize;
	bool local_viewer;
	u8 clip_planes;
	bool scale_points;
	bool sprites;

	bool lighting;
	bool specular;
	/* D3DMATERIALCOLORSOURCE values. */
	u8 sources[MATERIAL_COLORS];
	/* D3DLIGHTTYPE values, up to the first 0. */
	u8 lights[FIXED_LIGHTS];

	bool fog;
	/* D3DFOGMODE values. */
	u8 vertex_fog;
	u8 table_fog;
	bool range_fog;
	bool fog_by_w;

	u8 stage_count;
	struct stage_key stages[FIXED_STAGES];
};

int fixed_key_init(struct fixed_key *key, const struct fixed_state *state,
		   const struct fixed_setting *setting);

#endif
