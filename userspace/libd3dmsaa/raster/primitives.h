/* SPDX-License-Identifier: MIT */
#ifndef RASTER_PRIMITIVES_H
#define RASTER_PRIMITIVES_H

#include "queue.h"

/*
 * Clips a primitive of one to three vertices, and queues what the draw's fill mode
 * makes of it. The first vertex gives the values that are flat.
 */
void queue_primitive(struct queue *queue, const struct draw *draw,
		     const struct placed_vertex *const *vertices, u32 count, bool last_pixel);

#endif
