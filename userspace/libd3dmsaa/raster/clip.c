// SPDX-License-Identifier: MIT
#include <float.h>
#include <math.h>

#include "clip.h"

enum {
	X,
	Y,
	Z,
	W,
	FIRST_VALUE,
};

/* Homogeneous: X and Y are pixels times W, as are linear values. Z is inside from 0 to W. */
struct clip_vertex {
	/* A vertex that was inside keeps the place that neighbouring primitives gave it. */
	const struct screen_vertex *screen;
	double values[FIRST_VALUE + MAX_VALUES];
};

struct polygon {
	u32 count;
	const struct clip_vertex *vertices[CLIP_MAX_VERTICES];
	/* Those of a vertex that are in use. */
	u32 values;
	u32 made;
	struct clip_vertex pool[2 * CLIP_MAX_VERTICES];
};

/* Inside is where side * (values[axis] - limit * W) >= 0. */
static const struct plane {
	u32 axis;
	double side;
	double limit;
} planes[] = {
	{ X, 1, GUARD_LOW },   { X, -1, GUARD_HIGH }, { Y, 1, GUARD_LOW },
	{ Y, -1, GUARD_HIGH }, { Z, 1, 0 },	      { Z, -1, 1 },
};

#define GUARD_PLANES 4

static double usable_rhw(float rhw)
{
	return rhw >= FLT_MIN && rhw <= FLT_MAX ? rhw : 1;
}

static void add_vertex(struct polygon *polygon, const struct draw *draw,
		       const struct placed_vertex *placed)
{
	const struct viewport *viewport = draw->viewport;
	struct clip_vertex *vertex = &polygon->pool[polygon->made++];
	const float *position = placed->position;
	double w = viewport ? position[W] : 1 / usable_rhw(position[W]);

	for (u32 i = X; i <= Y; i++)
		vertex->values[i] = viewport ? (double)position[i] * viewport->scale[i] +
						       w * viewport->offset[i] :
					       position[i] * w;
	vertex->values[Z] = viewport ? position[Z] : position[Z] * w;
	vertex->values[W] = w;
	for (u32 i = FIRST_VALUE; i < polygon->values; i++)
		vertex->values[i] = placed->screen.values[i - FIRST_VALUE] *
				    (draw_value_is_linear(draw, i - FIRST_VALUE) ? w : 1);
	vertex->screen = placed->placement == PLACED_INSIDE ? &placed->screen : NULL;
	polygon->vertices[polygon->count++] = vertex;
}

static double distance(const struct plane *plane, const struct clip_vertex *vertex)
{
	return plane->side * (vertex->values[plane->axis] - plane->limit * vertex->values[W]);
}

/*
 * The result is the same in either direction, so an edge that two triangles
 * share is cut alike in both. Starting from the nearer end keeps it precise.
 */
static const struct clip_vertex *cut_edge(struct polygon *polygon, const struct plane *plane,
					  const struct clip_vertex *inside,
					  const struct clip_vertex *outside)
{
	bool from_inside = distance(plane, inside) <= -distance(plane, outside);
	const struct clip_vertex *from = from_inside ? inside : outside;
	const struct clip_vertex *to = from_inside ? outside : inside;
	double along = distance(plane, from) / (distance(plane, from) - distance(plane, to));
	struct clip_vertex *cut = &polygon->pool[polygon->made++];

	for (u32 i = 0; i < polygon->values; i++)
		cut->values[i] = from->values[i] + along * (to->values[i] - from->values[i]);
	/* NOLINTNEXTLINE(clang-analyzer-core.Undefined*): the values include W. */
	cut->values[plane->axis] = plane->limit * cut->values[W];
	cut->screen = NULL;
	return cut;
}

/* Two vertices are a line, which has no edge back to its start. */
static void clip_to_plane(struct polygon *polygon, const struct plane *plane)
{
	u32 count = polygon->count, edges = count == 2 ? 1 : count, used = 0;
	const struct clip_vertex *kept[CLIP_MAX_VERTICES];

	for (u32 i = 0; i < count && used + 2 <= CLIP_MAX_VERTICES &&
			polygon->made < ARRAY_SIZE(polygon->pool);
	     i++) {
		const struct clip_vertex *vertex = polygon->vertices[i];
		const struct clip_vertex *next = polygon->vertices[(i + 1) % count];
		bool inside = distance(plane, vertex) >= 0;

		if (inside)
			kept[used++] = vertex;
		if (i < edges && inside != (distance(plane, next) >= 0))
			kept[used++] = cut_edge(polygon, plane, inside ? vertex : next,
						inside ? next : vertex);
	}
	memcpy(polygon->vertices, kept, used * sizeof(kept[0]));
	polygon->count = used;
}

/* Rounds to nearest even: adding this much leaves no fraction. */
static s32 snap(double pixels)
{
	return (s32)(fmin(fmax(pixels, GUARD_LOW), GUARD_HIGH) * SUBPIXELS + 0x1.8p52 - 0x1.8p52);
}

static void project(const struct draw *draw, const struct clip_vertex *vertex,
		    struct screen_vertex *screen)
{
	const struct viewport *viewport = draw->viewport;
	const double *values = vertex->values;
	float z = (float)(values[Z] / values[W]);

	if (draw_clamps_vertices(draw))
		z = saturate(z);
	if (viewport)
		z = z * viewport->scale[Z] + viewport->offset[Z];
	screen->at = (struct screen_position){
		.x = snap(values[X] / values[W]),
		.y = snap(values[Y] / values[W]),
		.z = draw_clamps_vertices(draw) ? saturate(z) : z,
		.rhw = (float)fmin(fmax(1 / values[W], FLT_MIN), FLT_MAX),
	};
	for (u32 i = 0; i < draw_varying_count(draw); i++)
		screen->values[i] = (float)(values[FIRST_VALUE + i] /
					    (draw_value_is_linear(draw, i) ? values[W] : 1));
}

u32 clip_primitive(const struct draw *draw, const struct placed_vertex *const *vertices, u32 count,
		   struct screen_vertex result[CLIP_MAX_VERTICES])
{
	u32 first_distance = FIRST_VALUE + draw_varying_count(draw);
	struct polygon polygon;

	polygon.count = polygon.made = 0;
	polygon.values = first_distance + draw->clip_distances;
	for (u32 i = 0; i < count; i++)
		add_vertex(&polygon, draw, vertices[i]);
	for (u32 i = 0; i < (draw->clip_depth ? ARRAY_SIZE(planes) : GUARD_PLANES); i++)
		clip_to_plane(&polygon, &planes[i]);
	for (u32 axis = first_distance; axis < polygon.values; axis++)
		clip_to_plane(&polygon, &(struct plane){ axis, 1, 0 });

	for (u32 i = 0; i < polygon.count; i++) {
		const struct clip_vertex *vertex = polygon.vertices[i];

		/* The primitive passes through the eye, so it is seen edge on. */
		if (!(vertex->values[W] > 0))
			return 0;
		if (vertex->screen)
			copy_screen_vertex(&result[i], vertex->screen, draw_varying_count(draw));
		else
			project(draw, vertex, &result[i]);
	}
	return polygon.count;
}
