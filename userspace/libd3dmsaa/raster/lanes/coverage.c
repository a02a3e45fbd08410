// SPDX-License-Identifier: MIT
/*
 * Which samples a triangle covers, exactly. An edge function has subpixels
 * squared for its unit and needs 64 bits. Pixels are a whole number of
 * subpixels apart, so it can be divided by SUBPIXELS, rounding down, without
 * changing any sign; what is left of it within one tile fits 32 bits.
 */
#include <stdlib.h>

#include "fragments.h"

#define POSITION_BITS 4
/* Further inside an edge than any step within a tile can undo. */
#define FAR_INSIDE (1 << 30)

static void set_up_edge(struct edge *edge, const struct fragment_state *state,
			const struct screen_position *from, const struct screen_position *to)
{
	s32 a = from->y - to->y, b = to->x - from->x;
	/* Only a top or left edge owns the samples that lie exactly on it. */
	bool top_left = a > 0 || (!a && b > 0);
	s64 c = -(s64)a * from->x - (s64)b * from->y - !top_left;
	s32 fraction = (s32)(c & (SUBPIXELS - 1)) >> (SUBPIXEL_BITS - POSITION_BITS);

	edge->a = a;
	edge->b = b;
	edge->c = c >> SUBPIXEL_BITS;
	for (u32 i = 0; i < state->samples; i++)
		edge->offsets[i] =
			(fraction + a * state->positions[i].x + b * state->positions[i].y) >>
			POSITION_BITS;
}

void set_up_edges(struct setup *setup)
{
	const struct screen_position *vertices = setup->triangle->vertices;

	for (u32 i = 0; i < 3; i++)
		set_up_edge(&setup->edges[i], setup->state, &vertices[i], &vertices[(i + 1) % 3]);
}

enum overlap {
	OVERLAP_NONE,
	OVERLAP_SOME,
	OVERLAP_ALL,
};

/* Also gives the edge's value at the tile's first pixel. */
static enum overlap classify(const struct edge *edge, const struct msaa_box *part, s32 *corner)
{
	/* Twice the value at the part's middle, and twice the most that a sample differs from that.
	 */
	s64 middle = 2 * edge->c + (s64)edge->a * (part->left + part->right - 1) +
		     (s64)edge->b * (part->top + part->bottom - 1);
	s64 reach = (s64)abs(edge->a) * box_width(part) + (s64)abs(edge->b) * box_height(part) + 2;
	s64 value = edge->c + (s64)edge->a * (part->left & -MSAA_TILE) +
		    (s64)edge->b * (part->top & -MSAA_TILE);

	*corner = (s32)min(value, FAR_INSIDE);
	return middle < -reach ? OVERLAP_NONE : middle >= reach ? OVERLAP_ALL : OVERLAP_SOME;
}

static __always_inline vint covered_samples(const struct edge *edges, const vint values[3],
					    u32 samples)
{
	vint outside = {};

#pragma GCC unroll 4
	for (u32 i = 0; i < samples; i++) {
		vint signs = (values[0] + edges[0].offsets[i]) | (values[1] + edges[1].offsets[i]) |
			     (values[2] + edges[2].offsets[i]);

		outside |= (signs >> 31) & (s32)BIT(i);
	}
	return ~outside;
}

/* With no @samples to test, every one is covered. */
static __always_inline void list_spans(const struct setup *setup, struct fragments *fragments,
				       const s32 corners[3], u32 samples)
{
	const struct edge *edges = setup->edges;
	s32 left = (s32)(fragments->part.left % MSAA_TILE),
	    top = (s32)(fragments->part.top % MSAA_TILE);
	s32 right = left + (s32)box_width(&fragments->part);
	s32 bottom = top + (s32)box_height(&fragments->part);
	u32 count = 0;

	for (s32 first = left & -LANES; first < right; first += LANES) {
		vint x = lane_numbers() + first, values[3];
		vint wanted = (x >= left) & (x < right) & (s32)setup->state->sample_mask;

#pragma GCC unroll 3
		for (u32 i = 0; i < 3; i++)
			values[i] = corners[i] + edges[i].b * top + edges[i].a * x;
		for (s32 y = top; y < bottom; y++) {
			count = keep_span(fragments, count, y * MSAA_TILE + first,
					  wanted & covered_samples(edges, values, samples));
#pragma GCC unroll 3
			for (u32 i = 0; i < 3; i++)
				values[i] += edges[i].b;
		}
	}
	fragments->count = count;
}

void find_coverage(const struct setup *setup, struct fragments *fragments)
{
	enum overlap overlap = OVERLAP_ALL;
	s32 corners[3];

	for (u32 i = 0; i < 3; i++) {
		enum overlap of_edge = classify(&setup->edges[i], &fragments->part, &corners[i]);

		overlap = min(overlap, of_edge);
	}

	if (overlap == OVERLAP_NONE)
		fragments->count = 0;
	else if (overlap == OVERLAP_ALL)
		list_spans(setup, fragments, corners, 0);
	else if (setup->state->samples == 4)
		list_spans(setup, fragments, corners, 4);
	else
		list_spans(setup, fragments, corners, setup->state->samples);
}
