/* SPDX-License-Identifier: MIT */
/* Cutting primitives to the guard band, the depth range and the draw's clip distances. */
#ifndef RASTER_CLIP_H
#define RASTER_CLIP_H

#include "vertex.h"

/* Each plane can add a vertex, and rounding can make a polygon cross one again. */
#define CLIP_MAX_VERTICES 24

/* Clips a line or a triangle whose vertices are all somewhere. Returns how many are left. */
u32 clip_primitive(const struct draw *draw, const struct placed_vertex *const *vertices, u32 count,
		   struct screen_vertex result[CLIP_MAX_VERTICES]);

#endif
