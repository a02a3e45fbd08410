/* SPDX-License-Identifier: MIT */
/*
 * Direct3D 9's fixed-function pipeline, as a front end. The state that shapes a
 * program is its key, and the rest it reads as constants. A shader may take the
 * place of either stage.
 */
#ifndef SHADER_FIXED_FIXED_H
#define SHADER_FIXED_FIXED_H

#include <d3d9.h>

#include "shader/ports.h"
#include "util/block_set.h"

#define FIXED_RENDER_STATES (D3DRS_BLENDOPALPHA + 1)
#define FIXED_STAGE_STATES (D3DTSS_CONSTANT + 1)
#define FIXED_STAGES 8
#define FIXED_TARGETS 4
#define FIXED_LIGHTS 8
#define FIXED_CLIP_PLANES 6
#define FIXED_WORLD_MATRICES 256
#define FIXED_BLEND_MATRICES 4
#define FIXED_MAX_POINT_SIZE 256.0F

/* The programs' constants. Every member is made of 32-bit words. */
struct fixed_state {
	DWORD render[FIXED_RENDER_STATES];
	DWORD stages[FIXED_STAGES][FIXED_STAGE_STATES];
	/* The last D3DRS_POINTSIZE that was a size, and no vendor's switch. */
	float point_size;
	D3DVIEWPORT9 viewport;
	D3DMATERIAL9 material;
	float clip_planes[FIXED_CLIP_PLANES][4];
	/* Those that are enabled. */
	u32 light_count;
	D3DLIGHT9 lights[FIXED_LIGHTS];
	D3DMATRIX view;
	D3DMATRIX projection;
	D3DMATRIX texture[FIXED_STAGES];
	D3DMATRIX world[FIXED_WORLD_MATRICES];
};

/* A vertex program's input is named four times its element, plus its part. */
enum fixed_element {
	ELEMENT_POSITION,
	ELEMENT_NORMAL,
	/* These two are what tweening moves toward. */
	ELEMENT_POSITION1,
	ELEMENT_NORMAL1,
	ELEMENT_WEIGHTS,
	ELEMENT_INDICES,
	ELEMENT_POINT_SIZE,
	ELEMENT_DIFFUSE,
	ELEMENT_SPECULAR,
	ELEMENT_TEXCOORD,
	FIXED_ELEMENTS = ELEMENT_TEXCOORD + FIXED_STAGES,
};

/* A shader asks for any element, by its usage and index. */
#define USAGE_INDICES 16
#define ELEMENT_NAMED(usage, index) (FIXED_ELEMENTS + (usage)*USAGE_INDICES + (index))

/* Those from FIXED_VARYINGS on are scalars of a pixel shader's inputs with other semantics. */
enum fixed_varying {
	VARYING_DIFFUSE = 0,
	VARYING_SPECULAR = 4,
	/* Four for each stage. */
	VARYING_TEXCOORD = 8,
	VARYING_FOG = VARYING_TEXCOORD + 4 * FIXED_STAGES,
	/* In clip space. */
	VARYING_Z,
	VARYING_W,
	FIXED_VARYINGS,
};

enum fixed_purpose {
	FIXED_DRAWS,
	FIXED_DRAWS_POINTS,
	/*
	 * For ProcessVertices: there is no pixel program, and every varying is an output.
	 * Those from FIXED_VARYINGS on are the scalars of a vertex shader's outputs.
	 */
	FIXED_PROCESSES,
};

/* What the programs depend on besides the state. */
struct fixed_setting {
	enum fixed_purpose purpose;
	/* Either may be NULL. */
	const struct sm1 *vertex_shader;
	const struct sm1 *pixel_shader;
	/* The position is in pixels. */
	bool transformed;
	/* How many parts each element has; 0 if the vertices lack it. */
	u8 parts[FIXED_ELEMENTS];
	/* How many each stage's texture takes, a reference included; 0 if it has none. */
	u8 coordinates[FIXED_STAGES];
};

/*
 * The vertex program gives the position, the varyings, the clip
 * distances and, unless the purpose is FIXED_DRAWS, the point size. The pixel
 * program reads stage n through sampler n.
 */
struct fixed_programs {
	struct program *vertex;
	struct program *pixel;
	/* Only those of a shader are named, and then set. */
	struct pixel_ports ports;
	struct varying_list varyings;
	u32 clip_distances;
};

/* Some 25,000 pairs of short programs. */
#define FIXED_CACHE_BYTES (64 << 20)

/* It starts zeroed. */
struct fixed_cache {
	struct block_set entries;
	/* Entries share those that are equal. */
	struct block_set programs;
};

/*
 * The cache is not full, and the render states in use are valid. Returns -EINVAL
 * if a texture stage's are not, or an error of ir_compile(), and logs why.
 */
int fixed_find_programs(struct fixed_cache *cache, const struct fixed_state *state,
			const struct fixed_setting *setting,
			const struct fixed_programs **programs);
/* Frees all the programs. */
void fixed_cache_clear(struct fixed_cache *cache);

static inline bool fixed_cache_is_full(const struct fixed_cache *cache)
{
	return cache->entries.bytes + cache->programs.bytes >= FIXED_CACHE_BYTES;
}

#endif
