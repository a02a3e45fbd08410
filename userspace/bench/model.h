/* SPDX-License-Identifier: MIT */
/* The geometry and textures of the scenes that have a look. Every renderer gets the same. */
#ifndef BENCH_MODEL_H
#define BENCH_MODEL_H

#include "bench.h"

#define MAX_LEVELS 10

/* Toward the light, which adds to an ambient fifth. Shaders spell these out. */
#define LIGHT_X 0.36F
#define LIGHT_Y 0.48F
#define LIGHT_Z (-0.8F)
#define AMBIENT 0.2F

/* The eye is at the origin, and looks along z. */
struct model_vertex {
	float position[3], normal[3], place[2];
};

struct model {
	int vertex_count, index_count;
	struct model_vertex *vertices;
	uint32_t *indices;
};

/* Square, with all its levels, in bytes of R, G, B and A. */
struct picture {
	int side, level_count;
	uint32_t *levels[MAX_LEVELS];
};

enum api {
	DIRECT3D9,
	DIRECT3D11,
	OPENGL,
};

struct model model_of(const struct scene *scene);
void model_free(struct model *model);
struct picture picture_of(const struct scene *scene, int number);
void picture_free(struct picture *picture);

/* In rows that give x, y, z and w. It puts a point at the same place in each API's frame. */
void find_projection(const struct scene *scene, enum api api, float rows[4][4]);

static inline int texture_count(const struct scene *scene)
{
	if (scene->look == SPRITES)
		return scene->textures;
	return scene->look == VERTEX_LIGHT || scene->look == FOLIAGE ? 1 : 2;
}

#endif
