/* SPDX-License-Identifier: MIT */
#ifndef CORE_DRAW_H
#define CORE_DRAW_H

#include "raster/raster.h"
#include "surface.h"

/* Queues a draw into the slices of @color and @depth, either of which may have no surface. */
int device_draw(struct device *device, const struct region *color, const struct region *depth,
		const struct fragment_state *state, struct draw *draw);
/* See raster_shade_vertices(). */
int device_shade_vertices(struct device *device, struct draw *draw, vertex_sink_fn *sink,
			  void *context);

/* Completes queued draws. Returns a running total of the samples that they have counted. */
u64 device_samples_passed(struct device *device);

#endif
