/* SPDX-License-Identifier: MIT */
/* From a draw's vertices to snapped positions within the guard band and the depth range. */
#ifndef RASTER_CLIP_H
#define RASTER_CLIP_H

#include "queue.h"

/* Each of six planes can add a vertex, and rounding can make a polygon cross one again. */
#define CLIP_MAX_VERTICES 16

enum placement {
	PLACED_INSIDE,
	PLACED_OUTSIDE,
	PLACED_NOWHERE,
};

struct placed_vertex {
	struct vertex source;
	/* Set if the vertex is inside. */
	struct screen_vertex screen;
	enum placement placement;
};

void place_vertex(const struct draw *draw, struct placed_vertex *vertex);

/* Clips a line or a triangle whose vertices are all somewhere. Returns how many are left. */
u32 clip_primitive(const struct draw *draw, const struct placed_vertex *const *vertices, u32 count,
		   struct screen_vertex result[CLIP_MAX_VERTICES]);

#endif
