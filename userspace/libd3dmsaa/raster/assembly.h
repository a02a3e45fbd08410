/* SPDX-License-Identifier: MIT */
/* Shades a draw's vertices, a run of primitives at a time, and gathers them into those. */
#ifndef RASTER_ASSEMBLY_H
#define RASTER_ASSEMBLY_H

#include "queue.h"

struct assembler;

/* @machines has one for each of the workers' threads. free() releases the assembler. */
struct assembler *assembler_create(const struct msaa_isa *isa, struct workers *workers,
				   struct machine *machines);

void assemble_primitives(struct assembler *assembler, const struct draw *draw, struct queue *queue);
void assemble_vertices(struct assembler *assembler, const struct draw *draw, vertex_sink_fn *sink,
		       void *context);

#endif
