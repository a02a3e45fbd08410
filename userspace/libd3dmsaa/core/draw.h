/* SPDX-License-Identifier: MIT */
#ifndef CORE_DRAW_H
#define CORE_DRAW_H

#include "raster/raster.h"
#include "surface.h"

/* A slice that is drawn to. */
struct attachment {
	/* NULL if there is none. */
	struct surface *surface;
	u32 layer;
	/* What its bits are taken as, or NULL for the surface's own format. */
	const struct msaa_format *format;
};

struct attachments {
	struct attachment colors[MAX_TARGETS];
	struct attachment depth;
};

int device_draw(struct device *device, const struct attachments *attachments,
		const struct fragment_state *state, struct draw *draw);
/* See raster_shade_vertices(). */
int device_shade_vertices(struct device *device, struct draw *draw, vertex_sink_fn *sink,
			  void *context);

/* Completes queued draws. Returns a running total of the samples that they have counted. */
u64 device_samples_passed(struct device *device);

#endif
