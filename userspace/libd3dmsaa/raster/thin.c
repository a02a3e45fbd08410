// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdlib.h>

#include "thin.h"

#define HALF_PIXEL (SUBPIXELS >> 1)
/* From the middle of a line to its side, in pixels. */
#define SMOOTH_REACH 1.0
#define RECTANGLE_REACH 0.7

static void shift(struct screen_vertex *vertex, s32 dx, s32 dy)
{
	vertex->at.x += dx;
	vertex->at.y += dy;
}

/* Gives the clockwise parallelogram that @a to @b sweeps on its way by (@dx, @dy). */
static void sweep(const struct pen *pen, const struct screen_vertex *a,
		  const struct screen_vertex *b, s32 dx, s32 dy, struct screen_vertex corners[4])
{
	bool clockwise = (s64)(b->at.x - a->at.x) * dy > (s64)(b->at.y - a->at.y) * dx;

	for (u32 i = 0; i < 4; i++) {
		copy_screen_vertex(&corners[i], (i == 0 || i == 3) == clockwise ? a : b,
				   draw_varying_count(pen->draw));
		if (i >= 2)
			shift(&corners[i], dx, dy);
	}
}

static void queue_corners(const struct pen *pen, struct screen_vertex corners[4])
{
	u32 swap = pen->counterclockwise;

	for (u32 i = 0; i < 4; i++)
		corners[i].at.z += pen->depth_bias;
	for (u32 i = 1; i <= 2; i++)
		queue_triangle(pen->queue, corners, &corners[i + swap], &corners[i + !swap],
			       CULL_NONE);
}

static void set_values(struct screen_vertex *vertex, u64 set, float value)
{
	for (; set; set &= set - 1)
		vertex->values[__builtin_ctzll(set)] = value;
}

void queue_point(const struct pen *pen, const struct screen_vertex *centre, float size)
{
	s32 half = (s32)lrintf(size * SUBPIXELS / 2);
	struct screen_vertex corners[4];

	for (u32 i = 0; i < 4; i++) {
		bool right = i == 1 || i == 2, below = i >= 2;

		copy_screen_vertex(&corners[i], centre, draw_varying_count(pen->draw));
		shift(&corners[i], right ? half : -half, below ? half : -half);
		set_values(&corners[i], pen->draw->sprite[0], right);
		set_values(&corners[i], pen->draw->sprite[1], below);
	}
	queue_corners(pen, corners);
}

/* The vertex at @along of the way from @a to @b on the screen. It may be a little past either. */
static void extend(const struct pen *pen, const struct screen_vertex *a,
		   const struct screen_vertex *b, double along, struct screen_vertex *result)
{
	double rhw = a->at.rhw + along * ((double)b->at.rhw - a->at.rhw);
	u32 values = draw_varying_count(pen->draw);

	copy_screen_vertex(result, along < 0.5 ? a : b, values);
	result->at.x = a->at.x + (s32)lrint(along * (b->at.x - a->at.x));
	result->at.y = a->at.y + (s32)lrint(along * (b->at.y - a->at.y));
	if (fabs(along - 0.5) > 2 || rhw < result->at.rhw / 2 || !isnormal((float)rhw))
		return;

	result->at.z = (float)(a->at.z + along * (b->at.z - a->at.z));
	result->at.rhw = (float)rhw;
	for (u32 i = 0; i < values; i++) {
		double from = a->values[i], to = b->values[i];
		double share = draw_value_is_linear(pen->draw, i) ? along : along * b->at.rhw / rhw;

		result->values[i] = (float)(from + share * (to - from));
	}
}

/* A smooth line's has the distance from its middle as a further value. */
static void queue_rectangle(const struct pen *pen, const struct screen_vertex *start,
			    const struct screen_vertex *end)
{
	double x = end->at.x - start->at.x, y = end->at.y - start->at.y;
	double reach = pen->draw->smooth_lines ? SMOOTH_REACH : RECTANGLE_REACH;
	double scale = reach * SUBPIXELS / sqrt(fmax(x * x + y * y, 1));
	s32 dx = (s32)lrint(-y * scale), dy = (s32)lrint(x * scale);
	struct screen_vertex corners[4];

	sweep(pen, start, end, 2 * dx, 2 * dy, corners);
	for (u32 i = 0; i < 4; i++) {
		shift(&corners[i], -dx, -dy);
		corners[i].values[draw_varying_count(pen->draw)] = i < 2 ? -1 : 1;
	}
	queue_corners(pen, corners);
}

static s32 nearest_centre(s32 position)
{
	return (position + HALF_PIXEL) & -SUBPIXELS;
}

static bool in_diamond(const struct screen_position *vertex)
{
	return abs(vertex->x - nearest_centre(vertex->x)) +
		       abs(vertex->y - nearest_centre(vertex->y)) <
	       HALF_PIXEL;
}

/* A line has a pixel for each diamond around a centre that it leaves. */
static void queue_aliased_line(const struct pen *pen, const struct screen_vertex *const ends[2],
			       bool last_pixel)
{
	const struct screen_position *start = &ends[0]->at, *end = &ends[1]->at;
	bool steep = abs(end->y - start->y) > abs(end->x - start->x);
	s32 direction = (steep ? end->y < start->y : end->x < start->x) ? -1 : 1;
	/* Along the major axis, turned to run forward. */
	s32 from = direction * (steep ? start->y : start->x);
	s32 to = direction * (steep ? end->y : end->x);
	s32 first = nearest_centre(from), last = nearest_centre(to);
	s32 dx = steep ? SUBPIXELS : 0, dy = steep ? 0 : SUBPIXELS;
	struct screen_vertex a, b, corners[4];

	if (!in_diamond(start) && from > first)
		first += SUBPIXELS;
	if (in_diamond(end) ? !last_pixel : to <= last)
		last -= SUBPIXELS;
	if (from == to || first > last)
		return;

	extend(pen, ends[0], ends[1], (double)(first - HALF_PIXEL - from) / (to - from), &a);
	extend(pen, ends[0], ends[1], (double)(last + HALF_PIXEL - from) / (to - from), &b);
	shift(&a, -dx / 2, -dy / 2);
	shift(&b, -dx / 2, -dy / 2);
	sweep(pen, &a, &b, dx, dy, corners);
	queue_corners(pen, corners);
}

void queue_line(const struct pen *pen, const struct screen_vertex *start,
		const struct screen_vertex *end, bool last_pixel)
{
	if (pen->draw->smooth_lines || pen->draw->antialias_thin)
		queue_rectangle(pen, start, end);
	else
		queue_aliased_line(pen, (const struct screen_vertex *[]){ start, end }, last_pixel);
}
