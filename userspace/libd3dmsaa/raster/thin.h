/* SPDX-License-Identifier: MIT */
/* Lines and points, as pairs of triangles. */
#ifndef RASTER_THIN_H
#define RASTER_THIN_H

#include "queue.h"

struct pen {
	struct queue *queue;
	const struct draw *draw;
	/* The line or point stands for a counterclockwise triangle. */
	bool counterclockwise;
	/* That triangle's. */
	float depth_bias;
};

void queue_line(const struct pen *pen, const struct screen_vertex *start,
		const struct screen_vertex *end, bool last_pixel);
void queue_point(const struct pen *pen, const struct screen_vertex *centre, float size);

#endif
