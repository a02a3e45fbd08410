/* SPDX-License-Identifier: MIT */
/* Fixed-function vertex processing: FVFs, the transform, and lighting with no lights. */
#ifndef D3D9_VERTICES_H
#define D3D9_VERTICES_H

#include "raster/raster.h"
#include "state.h"

/* A colour in the vertex, or else a constant. */
struct color_source {
	/* 0 is the position's, and stands for none. */
	u32 offset;
	struct color constant;
};

struct vertex_source {
	/* The draw fills these in, and has checked that all its vertices are there. */
	const u8 *data;
	u32 stride;
	const u8 *indices;
	u32 index_bytes;
	s64 base_vertex;

	/* The bytes of a vertex that are read. */
	u32 size;
	bool transformed;
	bool lit;
	D3DMATRIX transform;
	struct viewport viewport;
	struct color_source diffuse;
	struct color_source ambient;
	struct color_source emissive;
	struct color ambient_light;
};

/* Sets all but the draw's part of @source. */
HRESULT vertex_source_init(struct vertex_source *source, const struct d3d9_state *state);
void vertex_source_fetch(const void *context, u32 index, struct vertex *vertex);

static inline u32 vertex_source_index(const struct vertex_source *source, u32 position)
{
	const u8 *address = source->indices + (size_t)position * source->index_bytes;
	u16 narrow;
	u32 wide;

	if (source->index_bytes == sizeof(narrow)) {
		memcpy(&narrow, address, sizeof(narrow));
		return narrow;
	}
	memcpy(&wide, address, sizeof(wide));
	return wide;
}

#endif
