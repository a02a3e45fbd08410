/* SPDX-License-Identifier: MIT */
/* Triangles that wait in bins for a flush. */
#ifndef RASTER_QUEUE_H
#define RASTER_QUEUE_H

#include "raster.h"

#define SUBPIXEL_BITS 8
#define SUBPIXELS (1 << SUBPIXEL_BITS)
#define BIN_SIZE 64

/*
 * Positions are clipped to this range of pixels. It is short enough that an
 * edge's values across one tile fit 32 bits.
 */
#define GUARD_LOW (-8192.0F)
#define GUARD_HIGH 24576.0F

struct screen_vertex {
	/* In subpixels. */
	s32 x, y;
	float z;
	/* Positive and finite. */
	float rhw;
	struct color color;
};

/* Clockwise, and with an area. */
struct triangle {
	struct screen_vertex vertices[3];
	/* The pixels that it may touch. */
	u16 left, top, right, bottom;
	u16 state;
	bool was_counterclockwise;
};

/* Draws the part of a triangle that lies in @bin. Returns the samples counted. */
typedef u32 triangle_fn(const struct targets *targets, const struct fragment_state *state,
			const struct triangle *triangle, const struct msaa_box *bin);

triangle_fn draw_triangle_portable, draw_triangle_avx2, draw_triangle_avx512;

/* Applies to the triangles added after it. */
void queue_set_state(struct raster *raster, const struct targets *targets,
		     const struct fragment_state *state);
void queue_triangle(struct raster *raster, const struct screen_vertex *a,
		    const struct screen_vertex *b, const struct screen_vertex *c, enum cull cull);

#endif
