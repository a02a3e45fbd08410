// SPDX-License-Identifier: MIT
#include <math.h>

#include "clip.h"
#include "primitives.h"
#include "thin.h"

static u32 clip(const struct draw *draw, const struct placed_vertex *const *vertices, u32 count,
		struct screen_vertex polygon[CLIP_MAX_VERTICES])
{
	for (u32 i = 0; i < count; i++) {
		if (vertices[i]->placement == PLACED_NOWHERE)
			return 0;
	}
	return clip_primitive(draw, vertices, count, polygon);
}

static void draw_point(const struct pen *pen, const struct placed_vertex *vertex)
{
	if (vertex->placement == PLACED_INSIDE)
		queue_point(pen, &vertex->screen,
			    pen->draw->point_size ?:
				    vertex->screen.values[draw_value_count(pen->draw) - 1]);
}

static void draw_line(const struct pen *pen, const struct placed_vertex *start,
		      const struct placed_vertex *end, bool last_pixel)
{
	const struct placed_vertex *ends[] = { start, end };
	struct screen_vertex line[CLIP_MAX_VERTICES];

	if (clip(pen->draw, ends, 2, line) == 2)
		queue_line(pen, &line[0], &line[1], last_pixel);
}

/* What is left after clipping decides face and bias, but gets no edges or corners of its own. */
static void draw_outline(struct pen pen, const struct placed_vertex *const *vertices,
			 const struct screen_vertex *polygon, u32 count)
{
	s64 area = 0;

	for (u32 i = 2; i < count; i++)
		area += signed_area(&polygon[0].at, &polygon[i - 1].at, &polygon[i].at);
	pen.counterclockwise = queue_is_counterclockwise(pen.queue, area);
	if (count < 3 || is_culled(pen.draw->cull, pen.counterclockwise))
		return;

	pen.depth_bias = queue_depth_bias(pen.queue, polygon);
	for (u32 i = 0; i < 3; i++) {
		if (pen.draw->fill == FILL_POINTS)
			draw_point(&pen, vertices[i]);
		else
			draw_line(&pen, vertices[i], vertices[(i + 1) % 3], false);
	}
}

static void draw_clipped_triangle(const struct pen *pen,
				  const struct placed_vertex *const *vertices)
{
	struct screen_vertex polygon[CLIP_MAX_VERTICES];
	u32 count = clip(pen->draw, vertices, 3, polygon);

	if (pen->draw->fill != FILL_SOLID) {
		draw_outline(*pen, vertices, polygon, count);
		return;
	}
	for (u32 i = 2; i < count; i++)
		queue_triangle(pen->queue, &polygon[0], &polygon[i - 1], &polygon[i],
			       pen->draw->cull);
}

static void draw_as_is(struct queue *queue, const struct draw *draw,
		       const struct placed_vertex *const *v, u32 count, bool last_pixel)
{
	const struct pen pen = { queue, draw };

	if (count < 2)
		draw_point(&pen, v[0]);
	else if (count == 2)
		draw_line(&pen, v[0], v[1], last_pixel);
	else if (draw->fill != FILL_SOLID || (v[0]->placement | v[1]->placement | v[2]->placement))
		draw_clipped_triangle(&pen, v);
	else
		queue_triangle(queue, &v[0]->screen, &v[1]->screen, &v[2]->screen, draw->cull);
}

static void follow_first(const struct draw *draw, float *values, const float *first)
{
	for (u64 left = draw->flat | draw->wrapped; left; left &= left - 1) {
		u32 i = __builtin_ctzll(left);

		if (draw->flat & BIT_ULL(i))
			values[i] = first[i];
		else
			values[i] -= rintf(values[i] - first[i]);
	}
}

/* Vertices are shared with other primitives, so it is copies that change. */
static void draw_adjusted(struct queue *queue, const struct draw *draw,
			  const struct placed_vertex *const *vertices, u32 count, bool last_pixel)
{
	struct placed_vertex copies[2];
	const struct placed_vertex *adjusted[] = { vertices[0], &copies[0], &copies[1] };

	for (u32 i = 1; i < count; i++) {
		memcpy(&copies[i - 1], vertices[i], placed_vertex_bytes(draw));
		follow_first(draw, copies[i - 1].screen.values, vertices[0]->screen.values);
	}
	draw_as_is(queue, draw, adjusted, count, last_pixel);
}

/* NaN counts as outside. */
static bool is_outside_a_cull_plane(const struct draw *draw,
				    const struct placed_vertex *const *vertices, u32 count)
{
	u32 first = draw_varying_count(draw) + draw->clip_distances;

	for (u32 value = first; value < first + draw->cull_distances; value++) {
		bool inside = false;

		for (u32 i = 0; i < count; i++)
			inside |= vertices[i]->screen.values[value] >= 0;
		if (!inside)
			return true;
	}
	return false;
}

void queue_primitive(struct queue *queue, const struct draw *draw,
		     const struct placed_vertex *const *vertices, u32 count, bool last_pixel)
{
	if (draw->cull_distances && is_outside_a_cull_plane(draw, vertices, count))
		return;
	if (draw->flat | draw->wrapped)
		draw_adjusted(queue, draw, vertices, count, last_pixel);
	else
		draw_as_is(queue, draw, vertices, count, last_pixel);
}
