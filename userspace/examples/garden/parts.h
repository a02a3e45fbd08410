/* SPDX-License-Identifier: MIT */
/* What the garden is made of. It is all computed, so there are no files to load. */
#ifndef EXAMPLES_GARDEN_PARTS_H
#define EXAMPLES_GARDEN_PARTS_H

#include "../example.h"

enum material {
	GRASS,
	PAVING,
	BRICK,
	TILES,
	WOOD,
	PAINT,
	GLAZE,
	LEAVES,
	MATERIALS
};

struct point {
	float x, y, z;
};

struct model_vertex {
	struct point position, normal;
	float u, v;
};

#define MODEL_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)

/* Gives a list of triangles with all that has this material. */
IDirect3DVertexBuffer9 *create_model(IDirect3DDevice9 *device, enum material material,
				     UINT *triangles);
IDirect3DTexture9 *create_texture(IDirect3DDevice9 *device, enum material material);

/* From 0 to 1, and the same for the same arguments. */
static inline float chance(unsigned int a, unsigned int b)
{
	unsigned int bits = (a + 1) * 0x9e3779b1U ^ (b + 1) * 0x85ebca77U;

	bits = (bits ^ bits >> 15) * 0x2c1b3c6dU;
	bits = (bits ^ bits >> 12) * 0x297a2d39U;
	return (float)(bits >> 16) / 0x10000;
}

#endif
