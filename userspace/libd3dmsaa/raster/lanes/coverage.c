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
/* The offsets of an edge that is shorter than this, across and down together, fit 16 bits. */
#define SHORT_EDGE (254 * SUBPIXELS)

typedef u32 four_uints __attribute__((__vector_size__(sizeof(four_ints))));

static __always_inline void set_up_edge(struct edge *edge, const struct fragment_state *state,
					const struct screen_position *from,
					const struct screen_position *to)
{
	s32 a = from->y - to->y, b = to->x - from->x;
	/* Only a top or left edge owns the samples that lie exactly on it. */
	bool top_left = a > 0 || (!a && b > 0);
	s64 c = -(s64)a * from->x - (s64)b * from->y - !top_left;
	s32 fraction = (s32)(c & (SUBPIXELS - 1)) >> (SUBPIXEL_BITS - POSITION_BITS);
	four_ints limits;

	edge->a = a;
	edge->b = b;
	edge->c = c >> SUBPIXEL_BITS;
	for (u32 i = 0; i < state->samples; i += 4) {
		four_ints x, y;

		four_positions(state, i, &x, &y);
		*(four_ints *)&edge->offsets[i] = (fraction + a * x + b * y) >> POSITION_BITS;
	}
	limits = ~*(four_ints *)edge->offsets & 0xffff;
	*(four_ints *)edge->limits = limits | (four_ints)((four_uints)limits << 16);
}

void set_up_edges(struct setup *setup)
{
	const struct screen_position *vertices = setup->triangle->vertices;

	setup->short_edges = true;
#pragma GCC unroll 3
	for (u32 i = 0; i < 3; i++) {
		struct edge *edge = &setup->edges[i];

		set_up_edge(edge, setup->state, &vertices[i], &vertices[(i + 1) % 3]);
		setup->short_edges &= abs(edge->a) + abs(edge->b) < SHORT_EDGE;
	}
}

enum overlap {
	OVERLAP_NONE,
	OVERLAP_SOME,
	OVERLAP_ALL,
};

/* Also gives the edge's value at the tile's first pixel. */
static __always_inline enum overlap classify(const struct edge *edge, const struct msaa_box *part,
					     s32 *corner)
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

#ifdef NATIVE

typedef s16 vsigned __lanes(u32);

/* Two rows at once, in 16 bits. A value that saturates is further from 0 than any offset. */
static __always_inline void cover_two_rows(const struct edge *edges, const vint upper[3],
					   const vint lower[3], vint covered[2])
{
	vsigned values[3], inside = {};

#pragma GCC unroll 3
	for (u32 i = 0; i < 3; i++)
		values[i] = (vsigned)NATIVE(packs_epi32)((vnative)upper[i], (vnative)lower[i]);
#pragma GCC unroll 4
	for (u32 i = 0; i < 4; i++)
		inside |=
			(vsigned)(opaque((vint)(values[0] > (vsigned)splat(edges[0].limits[i]))) &
				  opaque((vint)(values[1] > (vsigned)splat(edges[1].limits[i]))) &
				  opaque((vint)(values[2] > (vsigned)splat(edges[2].limits[i])))) &
			(s16)BIT(i);
	covered[0] = (vint)NATIVE(unpacklo_epi16)((vnative)inside, (vnative){});
	covered[1] = (vint)NATIVE(unpackhi_epi16)((vnative)inside, (vnative){});
}

#else

static __always_inline void cover_two_rows(const struct edge *edges, const vint upper[3],
					   const vint lower[3], vint covered[2])
{
	covered[0] = covered_samples(edges, upper, 4);
	covered[1] = covered_samples(edges, lower, 4);
}

#endif

static __always_inline u32 span_at(u32 x, u32 y)
{
	return y * (MSAA_TILE / LANES) + x / LANES;
}

/* With no @samples to test, every one is covered. Rows go @in_pairs for four, and short edges. */
static __always_inline void list_spans(const struct setup *setup,
				       struct fragments *restrict fragments, const s32 corners[3],
				       u32 samples, bool in_pairs)
{
	const struct edge *edges = setup->edges;
	s32 left = (s32)(fragments->part.left % MSAA_TILE),
	    top = (s32)(fragments->part.top % MSAA_TILE);
	s32 right = left + (s32)box_width(&fragments->part);
	s32 bottom = top + (s32)box_height(&fragments->part);
	s32 start = in_pairs ? top & -2 : top;
	u64 spans = 0;

	for (s32 first = left & -LANES; first < right; first += LANES) {
		vint x = lane_numbers() + first, values[3];
		vint wanted = (x >= left) & (x < right) & (s32)setup->state->sample_mask;

#pragma GCC unroll 3
		for (u32 i = 0; i < 3; i++)
			values[i] = corners[i] + edges[i].b * start + edges[i].a * x;
		for (s32 y = start; in_pairs && y < bottom; y += 2) {
			vint lower[3], covered[2];

#pragma GCC unroll 3
			for (u32 i = 0; i < 3; i++)
				lower[i] = values[i] + edges[i].b;
			cover_two_rows(edges, values, lower, covered);
			spans |= keep_span(fragments, span_at(first, y), wanted & covered[0]) |
				 keep_span(fragments, span_at(first, y + 1), wanted & covered[1]);
#pragma GCC unroll 3
			for (u32 i = 0; i < 3; i++)
				values[i] = lower[i] + edges[i].b;
		}
		for (s32 y = start; !in_pairs && y < bottom; y++) {
			spans |= keep_span(fragments, span_at(first, y),
					   wanted & covered_samples(edges, values, samples));
#pragma GCC unroll 3
			for (u32 i = 0; i < 3; i++)
				values[i] += edges[i].b;
		}
	}
	/* Pairs of rows may have reached outside. */
	fragments->spans = spans & ALL_SPANS << span_at(0, top) &
			   ALL_SPANS >> (MAX_SPANS - span_at(0, bottom));
}

void find_coverage(const struct setup *setup, struct fragments *fragments)
{
	enum overlap overlap = OVERLAP_ALL;
	s32 corners[3];

#pragma GCC unroll 3
	for (u32 i = 0; i < 3; i++) {
		enum overlap of_edge = classify(&setup->edges[i], &fragments->part, &corners[i]);

		overlap = min(overlap, of_edge);
	}

	if (overlap == OVERLAP_NONE)
		fragments->spans = 0;
	else if (overlap == OVERLAP_ALL)
		list_spans(setup, fragments, corners, 0, false);
	else if (setup->state->samples == 4 && setup->short_edges)
		list_spans(setup, fragments, corners, 4, true);
	else if (setup->state->samples == 4)
		list_spans(setup, fragments, corners, 4, false);
	else
		list_spans(setup, fragments, corners, setup->state->samples, false);
}
