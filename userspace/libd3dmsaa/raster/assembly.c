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

static const struct {
	/* A primitive's vertices, and how many of them the one before it lacks. */
	u32 vertices;
	u32 fresh;
} topologies[] = {
	[TOPOLOGY_POINTS] = { 1, 1 },	      [TOPOLOGY_LINES] = { 2, 2 },
	[TOPOLOGY_LINE_STRIP] = { 2, 1 },     [TOPOLOGY_TRIANGLES] = { 3, 3 },
	[TOPOLOGY_TRIANGLE_STRIP] = { 3, 1 }, [TOPOLOGY_TRIANGLE_FAN] = { 3, 1 },
};

u64 topology_vertices(enum topology topology, u32 primitives)
{
	if (!primitives)
		return 0;
	return (u64)(primitives - 1) * topologies[topology].fresh + topologies[topology].vertices;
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
static void list_positions(enum topology topology, u32 primitive, u32 positions[3])
{
	u32 first = primitive * topologies[topology].fresh;
	u32 odd = topology == TOPOLOGY_TRIANGLE_STRIP && primitive % 2;
	bool fan = topology == TOPOLOGY_TRIANGLE_FAN;

	positions[0] = first + fan;
	positions[1] = first + 1 + odd + fan;
	positions[2] = fan ? 0 : first + 2 - odd;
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
static u32 gather_run(struct assembler *assembler, const struct draw *draw, u32 first)
{
	u32 room = min(VERTEX_MEMORY / placed_vertex_bytes(draw),
		       (size_t)(draw->indices ? MAX_SLOTS : UNINDEXED_SLOTS));
	u32 most = min(draw->primitives - first, (u32)MAX_PRIMITIVES), count;
	u32 corners = min(topologies[draw->topology].vertices, 3U);

	assembler->slot_count = 0;
	for (count = 0; count < most && assembler->slot_count + corners <= room; count++) {
		u32 positions[3];

		list_positions(draw->topology, first + count, positions);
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

static u32 shade_run(struct assembler *assembler, const struct draw *draw, u32 first)
{
	u32 count = gather_run(assembler, draw, first);

	assembler->draw = draw;
	workers_run(assembler->workers, shade_batch, assembler,
		    DIV_ROUND_UP(assembler->slot_count, BATCH_LANES), BATCHES_PER_THREAD);
	return count;
}

static const struct placed_vertex *vertex_in(const struct assembler *assembler, u32 slot,
					     size_t bytes)
{
	return (const struct placed_vertex *)(assembler->vertices + slot * bytes);
}

void assemble_primitives(struct assembler *assembler, const struct draw *draw, struct queue *queue)
{
	u32 corners = min(topologies[draw->topology].vertices, 3U);
	size_t bytes = placed_vertex_bytes(draw);

	for (u32 primitive = 0; primitive < draw->primitives;) {
		for (u32 i = 0, count = shade_run(assembler, draw, primitive); i < count; i++) {
			/* Inside a strip, the next line draws the pixel. */
			bool ends = ++primitive == draw->primitives ||
				    draw->topology == TOPOLOGY_LINES;
			const struct placed_vertex *vertices[3];

			for (u32 k = 0; k < corners; k++)
				vertices[k] = vertex_in(assembler, assembler->corners[i][k], bytes);
			queue_primitive(queue, draw, vertices, corners, draw->last_pixel && ends);
		}
	}
}

void assemble_vertices(struct assembler *assembler, const struct draw *draw, vertex_sink_fn *sink,
		       void *context)
{
	for (u32 number = 0; number < draw->primitives;) {
		for (u32 i = 0, count = shade_run(assembler, draw, number); i < count; i++) {
			const struct placed_vertex *vertex = vertex_in(
				assembler, assembler->corners[i][0], placed_vertex_bytes(draw));

			sink(context, number++, vertex->position, vertex->screen.values);
		}
	}
}
