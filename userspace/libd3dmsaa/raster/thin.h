/* SPDX-License-Identifier: MIT */
/* Lines and points, as pairs of triangles that hold the centres of their pixels. */
#ifndef RASTER_THIN_H
#define RASTER_THIN_H

#include "queue.h"

void queue_line(struct raster *raster, const struct screen_vertex *start,
		const struct screen_vertex *end, bool last_pixel);
void queue_point(struct raster *raster, const struct screen_vertex *centre, float size);

#endif
