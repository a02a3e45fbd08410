// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdlib.h>

#include "thin.h"

#define HALF_PIXEL (SUBPIXELS >> 1)

/* Queues the clockwise parallelogram that @a to @b sweeps on its way by (@dx, @dy). */
static void queue_sweep(struct raster *raster, struct screen_vertex a, struct screen_vertex b,
			s32 dx, s32 dy)
{
	bool clockwise = (s64)(b.x - a.x) * dy > (s64)(b.y - a.y) * dx;
	struct screen_vertex corners[4] = { clockwise ? a : b, clockwise ? b : a };

	corners[2] = corners[1];
	corners[3] = corners[0];
	for (u32 i = 2; i < 4; i++) {
		corners[i].x += dx;
		corners[i].y += dy;
	}
	queue_triangle(raster, &corners[0], &corners[1], &corners[2], CULL_NONE);
	queue_triangle(raster, &corners[0], &corners[2], &corners[3], CULL_NONE);
}

void queue_point(struct raster *raster, const struct screen_vertex *centre, float size)
{
	s32 half = (s32)lrintf(size * SUBPIXELS / 2);
	struct screen_vertex left = *centre, right = *centre;

	left.x -= half;
	right.x += half;
	left.y = right.y = centre->y - half;
	queue_sweep(raster, left, right, 0, 2 * half);
}

/* The vertex at @along of the way from @a to @b on the screen, which may be a little past either.
 */
static struct screen_vertex extend(const struct screen_vertex *a, const struct screen_vertex *b,
				   double along)
{
	double rhw = a->rhw + along * ((double)b->rhw - a->rhw);
	struct screen_vertex result = along < 0.5 ? *a : *b;

	result.x = a->x + (s32)lrint(along * (b->x - a->x));
	result.y = a->y + (s32)lrint(along * (b->y - a->y));
	if (fabs(along - 0.5) > 2 || rhw < result.rhw / 2 || !isnormal((float)rhw))
		return result;

	result.z = (float)(a->z + along * (b->z - a->z));
	result.rhw = (float)rhw;
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		double from = a->color.channel[i], to = b->color.channel[i];

		result.color.channel[i] = (float)(from + along * b->rhw / rhw * (to - from));
	}
	return result;
}

static s32 nearest_centre(s32 position)
{
	return (position + HALF_PIXEL) & -SUBPIXELS;
}

static bool in_diamond(const struct screen_vertex *vertex)
{
	return abs(vertex->x - nearest_centre(vertex->x)) +
		       abs(vertex->y - nearest_centre(vertex->y)) <
	       HALF_PIXEL;
}

/* A line has a pixel for each diamond around a centre that it leaves. */
void queue_line(struct raster *raster, const struct screen_vertex *start,
		const struct screen_vertex *end, bool last_pixel)
{
	bool steep = abs(end->y - start->y) > abs(end->x - start->x);
	s32 direction = (steep ? end->y < start->y : end->x < start->x) ? -1 : 1;
	/* Along the major axis, turned to run forward. */
	s32 from = direction * (steep ? start->y : start->x);
	s32 to = direction * (steep ? end->y : end->x);
	s32 first = nearest_centre(from), last = nearest_centre(to);
	s32 dx = steep ? SUBPIXELS : 0, dy = steep ? 0 : SUBPIXELS;
	struct screen_vertex a, b;

	if (!in_diamond(start) && from > first)
		first += SUBPIXELS;
	if (in_diamond(end) ? !last_pixel : to <= last)
		last -= SUBPIXELS;
	if (from == to || first > last)
		return;

	a = extend(start, end, (double)(first - HALF_PIXEL - from) / (to - from));
	b = extend(start, end, (double)(last + HALF_PIXEL - from) / (to - from));
	a.x -= dx / 2;
	a.y -= dy / 2;
	b.x -= dx / 2;
	b.y -= dy / 2;
	queue_sweep(raster, a, b, dx, dy);
}
