// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "assembly.h"
#include "primitives.h"

#define MAX_SLOTS (1 << 16)
#define MAX_PRIMITIVES (2 * MAX_SLOTS)
#define VERTEX_MEMORY (16 << 20)
/* Where no vertex is used again later, a run is only as long as stays in the cache. */
#define UNINDEXED_SLOTS 8192
#define BATCHES_PER_THREAD 4

/* Only as much of it as a run has needed is ever touched. */
struct assembler {
	shade_vertices_fn *shade;
	struct workers *workers;
	struct machine *machines;

	const struct draw *draw;
	u32 slot_count;
	/* The index that each slot is for. */
	u32 indices[MAX_SLOTS];
	/* By an index's low bits. It is never cleared: indices[] tells whether an entry holds. */
	u16 slots[2 * MAX_SLOTS];
	u16 corners[MAX_PRIMITIVES][3];
	u8 vertices[VERTEX_MEMORY + sizeof(struct placed_vertex)] __aligned(4);
};

static const struct shape {
	/* A primitive's vertices, and how many of them the one before it lacks. */
	u32 vertices;
	u32 fresh;
	/* Those that are its corners: how many, the first, and how far apart. */
	u32 corners;
	u32 first;
	u32 step;
} shapes[][TOPOLOGY_TRIANGLE_FAN + 1] = {
	[false] = {
		[TOPOLOGY_POINTS] = { 1, 1, 1, 0, 1 },
		[TOPOLOGY_LINES] = { 2, 2, 2, 0, 1 },
		[TOPOLOGY_LINE_STRIP] = { 2, 1, 2, 0, 1 },
		[TOPOLOGY_TRIANGLES] = { 3, 3, 3, 0, 1 },
		[TOPOLOGY_TRIANGLE_STRIP] = { 3, 1, 3, 0, 1 },
		[TOPOLOGY_TRIANGLE_FAN] = { 3, 1, 3, 0, 1 },
	},
	[true] = {
		[TOPOLOGY_LINES] = { 4, 4, 2, 1, 1 },
		[TOPOLOGY_LINE_STRIP] = { 4, 1, 2, 1, 1 },
		[TOPOLOGY_TRIANGLES] = { 6, 6, 3, 0, 2 },
		[TOPOLOGY_TRIANGLE_STRIP] = { 6, 2, 3, 0, 2 },
	},
};

/* How far a draw's list of vertices has been read. */
struct progress {
	/* The stretch up to the next restart, with its primitives and those that are done. */
	u32 start;
	u32 end;
	u32 primitives;
	u32 done;
};

u64 topology_vertices(enum topology topology, u32 primitives)
{
	const struct shape *shape = &shapes[false][topology];

	return primitives ? (u64)(primitives - 1) * shape->fresh + shape->vertices : 0;
}

static const struct shape *shape_of(const struct draw *draw)
{
	return &shapes[draw->adjacency][draw->topology];
}

static struct progress stretch_from(const struct draw *draw, u32 start)
{
	u32 restart = draw->index_bytes == sizeof(u16) ? UINT16_MAX : UINT32_MAX;
	u32 end = draw->restarts ? start : draw->vertices;
	const struct shape *shape = shape_of(draw);

	while (end < draw->vertices && draw_index(draw, end) != restart)
		end++;
	return (struct progress){ start, end,
				  end - start < shape->vertices ?
					  0 :
					  (end - start - shape->vertices) / shape->fresh + 1 };
}

static bool find_primitive(const struct draw *draw, struct progress *progress)
{
	while (progress->done == progress->primitives) {
		if (progress->end == draw->vertices)
			return false;
		*progress = stretch_from(draw, progress->end + 1);
	}
	return true;
}

struct assembler *assembler_create(const struct msaa_isa *isa, struct workers *workers,
				   struct machine *machines)
{
	struct assembler *assembler = calloc(1, sizeof(*assembler));

	if (!assembler)
		return NULL;
	assembler->shade = ISA_VARIANT(shade_vertices, isa);
	assembler->workers = workers;
	assembler->machines = machines;
	return assembler;
}

/* Orders a primitive's vertices: the one that gives flat values first, and all wound alike. */
static void list_positions(const struct draw *draw, const struct progress *progress,
			   u32 positions[3])
{
	const struct shape *shape = shape_of(draw);
	u32 first = progress->start + progress->done * shape->fresh + shape->first;
	u32 odd = draw->topology == TOPOLOGY_TRIANGLE_STRIP && progress->done % 2;
	bool fan = draw->topology == TOPOLOGY_TRIANGLE_FAN;

	positions[0] = first + fan;
	positions[1] = first + (1 + odd + fan) * shape->step;
	positions[2] = fan ? progress->start : first + (2 - odd) * shape->step;
}

static u32 slot_of(struct assembler *assembler, u32 index)
{
	u16 *slot = &assembler->slots[index % ARRAY_SIZE(assembler->slots)];

	if (*slot >= assembler->slot_count || assembler->indices[*slot] != index) {
		*slot = assembler->slot_count++;
		assembler->indices[*slot] = index;
	}
	return *slot;
}

/* Gives slots to the vertices of as many primitives as fit. Returns how many that is. */
static u32 gather_run(struct assembler *assembler, const struct draw *draw,
		      struct progress *progress)
{
	u32 room = min(VERTEX_MEMORY / placed_vertex_bytes(draw),
		       (size_t)(draw->indices ? MAX_SLOTS : UNINDEXED_SLOTS));
	u32 corners = min(shape_of(draw)->corners, 3U), count;

	assembler->slot_count = 0;
	for (count = 0; count < MAX_PRIMITIVES && assembler->slot_count + corners <= room &&
			find_primitive(draw, progress);
	     count++, progress->done++) {
		u32 positions[3];

		list_positions(draw, progress, positions);
		for (u32 i = 0; i < corners; i++)
			assembler->corners[count][i] = slot_of(assembler,
							       draw_index(draw, positions[i]));
	}
	return count;
}

static void shade_batch(void *context, u32 batch, u32 thread)
{
	struct assembler *assembler = context;
	u32 first = batch * BATCH_LANES;

	assembler->shade(assembler->draw, assembler->indices + first,
			 min(assembler->slot_count - first, (u32)BATCH_LANES),
			 &assembler->machines[thread],
			 assembler->vertices + first * placed_vertex_bytes(assembler->draw));
}

/* Returns 0 at the end of the draw. */
static u32 shade_run(struct assembler *assembler, const struct draw *draw,
		     struct progress *progress)
{
	u32 count = gather_run(assembler, draw, progress);

	if (!count)
		return 0;
	assembler->draw = draw;
	workers_run(assembler->workers, shade_batch, assembler,
		    DIV_ROUND_UP(assembler->slot_count, BATCH_LANES), BATCHES_PER_THREAD);
	return machines_have_hung(assembler->machines, workers_thread_count(assembler->workers)) ?
		       0 :
		       count;
}

static const struct placed_vertex *vertex_in(const struct assembler *assembler, u32 slot,
					     size_t bytes)
{
	return (const struct placed_vertex *)(assembler->vertices + slot * bytes);
}

void assemble_primitives(struct assembler *assembler, const struct draw *draw, struct queue *queue)
{
	u32 corners = min(shape_of(draw)->corners, 3U), number = 0, count;
	struct progress progress = stretch_from(draw, 0);
	size_t bytes = placed_vertex_bytes(draw);

	while ((count = shade_run(assembler, draw, &progress))) {
		for (u32 i = 0; i < count; i++, number++) {
			/* Inside a strip, the next line draws the pixel. */
			bool ends = number + 1 == progress.primitives ||
				    draw->topology == TOPOLOGY_LINES;
			const struct placed_vertex *vertices[3];

			for (u32 k = 0; k < max(corners, 1U); k++)
				vertices[k] = vertex_in(assembler, assembler->corners[i][k], bytes);
			if (draw->ports)
				queue_set_primitive(queue, number, vertices[0]->screen.values);
			queue_primitive(queue, draw, vertices, corners, draw->last_pixel && ends);
		}
	}
}

void assemble_vertices(struct assembler *assembler, const struct draw *draw, vertex_sink_fn *sink,
		       void *context)
{
	struct progress progress = stretch_from(draw, 0);
	u32 number = 0, count;

	while ((count = shade_run(assembler, draw, &progress))) {
		for (u32 i = 0; i < count; i++) {
			const struct placed_vertex *vertex = vertex_in(
				assembler, assembler->corners[i][0], placed_vertex_bytes(draw));

			sink(context, number++, vertex->position, vertex->screen.values);
		}
	}
}
