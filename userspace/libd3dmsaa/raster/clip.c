// SPDX-License-Identifier: MIT
#include <float.h>
#include <math.h>

#include "clip.h"

enum {
	X,
	Y,
	Z,
	W,
	FIRST_CHANNEL,
	CLIP_VALUES = FIRST_CHANNEL + MSAA_CHANNELS
};

/* Homogeneous: X and Y are pixels times W, and Z is inside from 0 to W. */
struct clip_vertex {
	double values[CLIP_VALUES];
	/* A vertex that was inside keeps the place that neighbouring primitives gave it. */
	const struct screen_vertex *screen;
};

/* Inside is where side * (values[axis] - limit * W) >= 0. */
static const struct plane {
	int axis;
	double side;
	double limit;
} planes[] = {
	{ X, 1, GUARD_LOW },   { X, -1, GUARD_HIGH }, { Y, 1, GUARD_LOW },
	{ Y, -1, GUARD_HIGH }, { Z, 1, 0 },	      { Z, -1, 1 },
};

#define GUARD_PLANES 4

static const struct viewport unchanged = { .scale = { 1, 1, 1 } };

static bool in_guard_band(float pixels)
{
	return pixels >= GUARD_LOW && pixels <= GUARD_HIGH;
}

/* Rounds to nearest even: adding this much leaves no fraction. */
static s32 snap(double pixels)
{
	return (s32)(pixels * SUBPIXELS + 0x1.8p52 - 0x1.8p52);
}

/* Programs that do not care for perspective often leave it 0. */
static float usable_rhw(float rhw)
{
	return rhw >= FLT_MIN && rhw <= FLT_MAX ? rhw : 1;
}

static bool is_finite(const struct draw *draw, const struct vertex *vertex)
{
	return isfinite(vertex->x) && isfinite(vertex->y) && isfinite(vertex->z) &&
	       (isfinite(vertex->w) || !draw->viewport);
}

/* Returns false, also for NaN, unless the vertex is inside. */
static bool project(const struct draw *draw, const struct vertex *vertex,
		    struct screen_vertex *screen)
{
	const struct viewport *viewport = draw->viewport ?: &unchanged;
	float rhw = draw->viewport ? 1 / vertex->w : 1;
	float x = vertex->x * rhw * viewport->scale[X] + viewport->offset[X];
	float y = vertex->y * rhw * viewport->scale[Y] + viewport->offset[Y];
	float w = draw->viewport ? vertex->w : 1;

	if (!in_guard_band(x) || !in_guard_band(y) || !(rhw >= FLT_MIN) ||
	    !(draw->clip_depth ? vertex->z >= 0 && vertex->z <= w : isfinite(vertex->z)))
		return false;

	screen->x = snap(x);
	screen->y = snap(y);
	screen->z = saturate(vertex->z / w * viewport->scale[Z] + viewport->offset[Z]);
	screen->rhw = draw->viewport ? rhw : usable_rhw(vertex->w);
	screen->color = vertex->color;
	return true;
}

void place_vertex(const struct draw *draw, struct placed_vertex *vertex)
{
	if (project(draw, &vertex->source, &vertex->screen))
		vertex->placement = PLACED_INSIDE;
	else
		vertex->placement = is_finite(draw, &vertex->source) ? PLACED_OUTSIDE :
								       PLACED_NOWHERE;
}

static struct clip_vertex to_clip_vertex(const struct draw *draw,
					 const struct placed_vertex *placed)
{
	const struct viewport *viewport = draw->viewport;
	const struct vertex *vertex = &placed->source;
	double w = viewport ? vertex->w : 1.0 / usable_rhw(vertex->w);
	struct clip_vertex result = {
		.values = { vertex->x * w, vertex->y * w, vertex->z * w, w },
		.screen = placed->placement == PLACED_INSIDE ? &placed->screen : NULL,
	};

	if (viewport) {
		result.values[X] = (double)vertex->x * viewport->scale[X] + w * viewport->offset[X];
		result.values[Y] = (double)vertex->y * viewport->scale[Y] + w * viewport->offset[Y];
		result.values[Z] = vertex->z;
	}
	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		result.values[FIRST_CHANNEL + i] = vertex->color.channel[i];
	return result;
}

static double distance(const struct plane *plane, const struct clip_vertex *vertex)
{
	return plane->side * (vertex->values[plane->axis] - plane->limit * vertex->values[W]);
}

/*
 * The result is the same in either direction, so an edge that two triangles
 * share is cut alike in both. Starting from the nearer end keeps it precise.
 */
static struct clip_vertex cut_edge(const struct plane *plane, const struct clip_vertex *inside,
				   const struct clip_vertex *outside)
{
	bool from_inside = distance(plane, inside) <= -distance(plane, outside);
	const struct clip_vertex *from = from_inside ? inside : outside;
	const struct clip_vertex *to = from_inside ? outside : inside;
	double along = distance(plane, from) / (distance(plane, from) - distance(plane, to));
	struct clip_vertex cut = {};

	for (u32 i = 0; i < CLIP_VALUES; i++)
		cut.values[i] = from->values[i] + along * (to->values[i] - from->values[i]);
	cut.values[plane->axis] = plane->limit * cut.values[W];
	return cut;
}

/* Two vertices are a line, which has no edge back to its start. */
static u32 clip_to_plane(const struct plane *plane, struct clip_vertex *polygon, u32 count)
{
	struct clip_vertex kept[CLIP_MAX_VERTICES];
	u32 edges = count == 2 ? 1 : count, used = 0;

	for (u32 i = 0; i < count && used + 2 <= CLIP_MAX_VERTICES; i++) {
		const struct clip_vertex *vertex = &polygon[i], *next = &polygon[(i + 1) % count];
		bool inside = distance(plane, vertex) >= 0;

		if (inside)
			kept[used++] = *vertex;
		if (i < edges && inside != (distance(plane, next) >= 0))
			kept[used++] = cut_edge(plane, inside ? vertex : next,
						inside ? next : vertex);
	}
	memcpy(polygon, kept, used * sizeof(kept[0]));
	return used;
}

static s32 snap_clipped(double pixels)
{
	return snap(fmin(fmax(pixels, GUARD_LOW), GUARD_HIGH));
}

static struct screen_vertex to_screen_vertex(const struct draw *draw,
					     const struct clip_vertex *vertex)
{
	const struct viewport *viewport = draw->viewport ?: &unchanged;
	const double *values = vertex->values;
	struct screen_vertex screen = {
		.x = snap_clipped(values[X] / values[W]),
		.y = snap_clipped(values[Y] / values[W]),
		.z = saturate(saturate((float)(values[Z] / values[W])) * viewport->scale[Z] +
			      viewport->offset[Z]),
		.rhw = (float)fmin(fmax(1 / values[W], FLT_MIN), FLT_MAX),
	};

	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		screen.color.channel[i] = (float)values[FIRST_CHANNEL + i];
	return screen;
}

u32 clip_primitive(const struct draw *draw, const struct placed_vertex *const *vertices, u32 count,
		   struct screen_vertex result[CLIP_MAX_VERTICES])
{
	u32 plane_count = draw->clip_depth ? ARRAY_SIZE(planes) : GUARD_PLANES;
	struct clip_vertex polygon[CLIP_MAX_VERTICES];

	for (u32 i = 0; i < count; i++)
		polygon[i] = to_clip_vertex(draw, vertices[i]);
	for (u32 i = 0; i < plane_count; i++)
		count = clip_to_plane(&planes[i], polygon, count);

	for (u32 i = 0; i < count; i++) {
		/* The primitive passes through the eye, so it is seen edge on. */
		if (!(polygon[i].values[W] > 0))
			return 0;
		result[i] = polygon[i].screen ? *polygon[i].screen :
						to_screen_vertex(draw, &polygon[i]);
	}
	return count;
}
