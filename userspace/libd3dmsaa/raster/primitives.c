// SPDX-License-Identifier: MIT
/* Gathers a draw's vertices into primitives. */
#include "clip.h"
#include "thin.h"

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

static void fetch(const struct draw *draw, u32 index, struct placed_vertex *vertex)
{
	draw->fetch(draw->source, index, &vertex->source);
	place_vertex(draw, vertex);
}

static void queue_clipped(struct raster *raster, const struct draw *draw,
			  const struct placed_vertex *const *vertices, u32 count, bool last_pixel)
{
	struct screen_vertex polygon[CLIP_MAX_VERTICES];
	u32 left;

	for (u32 i = 0; i < count; i++) {
		if (vertices[i]->placement == PLACED_NOWHERE)
			return;
	}
	left = clip_primitive(draw, vertices, count, polygon);
	if (count == 2 && left == 2)
		queue_line(raster, &polygon[0], &polygon[1], last_pixel);
	for (u32 i = 2; i < left; i++)
		queue_triangle(raster, &polygon[0], &polygon[i - 1], &polygon[i], draw->cull);
}

static void queue_shaded(struct raster *raster, const struct draw *draw,
			 const struct placed_vertex *const *v, u32 count, bool last_pixel)
{
	if (count == 3 && !(v[0]->placement | v[1]->placement | v[2]->placement))
		queue_triangle(raster, &v[0]->screen, &v[1]->screen, &v[2]->screen, draw->cull);
	else if (count > 1)
		queue_clipped(raster, draw, v, count, last_pixel);
	else if (v[0]->placement == PLACED_INSIDE)
		queue_point(raster, &v[0]->screen, draw->point_size);
}

static void queue_flat(struct raster *raster, const struct draw *draw,
		       const struct placed_vertex *const *vertices, u32 count, bool last_pixel)
{
	struct placed_vertex copies[3] = {};
	const struct placed_vertex *pointers[] = { &copies[0], &copies[1], &copies[2] };

	for (u32 i = 0; i < count; i++) {
		copies[i] = *vertices[i];
		copies[i].source.color = copies[i].screen.color = vertices[0]->source.color;
	}
	queue_shaded(raster, draw, pointers, count, last_pixel);
}

/* Vertex n waits in slot n % 4, but a fan's centre has slot 4 to itself. */
#define SLOTS 5

static u32 slot_of(const struct draw *draw, u32 index)
{
	return !index && draw->topology == TOPOLOGY_TRIANGLE_FAN ? SLOTS - 1 : index % (SLOTS - 1);
}

/* Orders a primitive's vertices: the one that gives a flat colour first, and all wound alike. */
static void list_vertices(const struct draw *draw, u32 primitive, u32 indices[3])
{
	u32 first = primitive * topologies[draw->topology].fresh;
	u32 odd = draw->topology == TOPOLOGY_TRIANGLE_STRIP && primitive % 2;
	bool fan = draw->topology == TOPOLOGY_TRIANGLE_FAN;

	indices[0] = first + fan;
	indices[1] = first + 1 + odd + fan;
	indices[2] = fan ? 0 : first + 2 - odd;
}

static void queue_primitives(struct raster *raster, const struct draw *draw)
{
	u32 count = min(topologies[draw->topology].vertices, 3U), fetched = 0;
	struct placed_vertex slots[SLOTS] = {};

	for (u32 primitive = 0; primitive < draw->primitives; primitive++) {
		/* Inside a strip, the next line draws the pixel. */
		bool last_pixel = draw->last_pixel && (draw->topology == TOPOLOGY_LINES ||
						       primitive + 1 == draw->primitives);
		const struct placed_vertex *vertices[3];
		u32 indices[3];

		for (; fetched < topology_vertices(draw->topology, primitive + 1); fetched++)
			fetch(draw, fetched, &slots[slot_of(draw, fetched)]);
		list_vertices(draw, primitive, indices);
		for (u32 i = 0; i < 3; i++)
			vertices[i] = &slots[slot_of(draw, indices[i])];

		if (draw->flat)
			queue_flat(raster, draw, vertices, count, last_pixel);
		else
			queue_shaded(raster, draw, vertices, count, last_pixel);
	}
}

void raster_draw(struct raster *raster, const struct targets *targets,
		 const struct fragment_state *state, const struct draw *draw)
{
	struct fragment_state applied;

	memcpy(&applied, state, sizeof(applied));
	if (!draw->antialias || topologies[draw->topology].vertices < 3)
		memset(applied.positions, 0, sizeof(applied.positions));
	queue_set_state(raster, targets, &applied);
	queue_primitives(raster, draw);
}
