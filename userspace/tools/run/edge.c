// SPDX-License-Identifier: MIT
/*
 * Multisampling changes the pixels along a slanted edge, and hardly their sum. Where
 * the sum changes, the program has drawn something else, such as its list of modes.
 */
#include "edge.h"
#include "run.h"

#define CELLS_A_SIDE 4
#define CELL_SIDE (EDGE_SIDE / CELLS_A_SIDE)
/* Against slant, which is there to decide in frames that are alike. */
#define SMOOTHING_WEIGHT 64

/* Smaller steps are more often a texture's, which differs too if the scene has moved. */
#define LEAST_STEP 128

/* The last two are the most that any frame has against the first. */
struct cell {
	u32 slant, smoothing, change;
};

static u32 distance(const u8 a[3], const u8 b[3])
{
	return abs(a[0] - b[0]) + abs(a[1] - b[1]) + abs(a[2] - b[2]);
}

/* An upright edge looks the same at every count, so it takes a step along both axes. */
static u32 slant_at(const struct picture *picture, u32 x, u32 y)
{
	size_t at = (size_t)y * picture->width + x;

	if (!x || !y || x + 1 == picture->width || y + 1 == picture->height)
		return 0;
	return min(distance(picture->pixels[at - 1], picture->pixels[at + 1]),
		   distance(picture->pixels[at - picture->width],
			    picture->pixels[at + picture->width]));
}

static struct cell measure_cell(const struct picture *first, const struct picture *frame, u32 left,
				u32 top)
{
	struct cell cell = {};
	int sums[3] = {};

	for (u32 i = 0; i < CELL_SIDE * CELL_SIDE; i++) {
		u32 x = left + i % CELL_SIDE, y = top + i / CELL_SIDE,
		    slant = slant_at(first, x, y);
		size_t at = (size_t)y * first->width + x;

		cell.slant += slant;
		if (min(slant, slant_at(frame, x, y)) >= LEAST_STEP)
			cell.smoothing += distance(first->pixels[at], frame->pixels[at]);
		for (int channel = 0; channel < 3; channel++)
			sums[channel] += first->pixels[at][channel] - frame->pixels[at][channel];
	}
	cell.change = abs(sums[0]) + abs(sums[1]) + abs(sums[2]);
	return cell;
}

static struct cell *cell_at(const struct edge_search *search, u32 x, u32 y)
{
	return &search->cells[y / CELL_SIDE * (search->first.width / CELL_SIDE) + x / CELL_SIDE];
}

static void measure_cells(struct edge_search *search, const struct picture *frame)
{
	for (u32 y = 0; y + CELL_SIDE <= frame->height; y += CELL_SIDE) {
		for (u32 x = 0; x + CELL_SIDE <= frame->width; x += CELL_SIDE) {
			const struct cell fresh = measure_cell(&search->first, frame, x, y);
			struct cell *cell = cell_at(search, x, y);

			*cell = (struct cell){ fresh.slant, max(cell->smoothing, fresh.smoothing),
					       max(cell->change, fresh.change) };
		}
	}
}

/* Slant counts only in the middle, so that the edge is shown with what surrounds it. */
static s64 score_square(const struct edge_search *search, u32 left, u32 top)
{
	s64 slant = 0, smoothing = 0;

	for (u32 i = 0; i < CELLS_A_SIDE * CELLS_A_SIDE; i++) {
		u32 column = i % CELLS_A_SIDE, row = i / CELLS_A_SIDE;
		const struct cell *cell = cell_at(search, left + column * CELL_SIDE,
						  top + row * CELL_SIDE);

		if (column - 1 < CELLS_A_SIDE - 2 && row - 1 < CELLS_A_SIDE - 2)
			slant += cell->slant;
		smoothing += (s64)cell->smoothing - cell->change;
	}
	return slant ? slant + SMOOTHING_WEIGHT * max(smoothing, (s64)0) : 0;
}

struct edge edge_search_add(struct edge_search *search, const struct picture *frame)
{
	struct edge best = {};
	s64 best_score = 0;

	if (!search->cells) {
		search->first = picture_copy(frame);
		search->cells = allocate(picture_area(frame) / CELL_SIDE / CELL_SIDE *
					 sizeof(*search->cells));
	}
	if (picture_same_size(frame, &search->first))
		measure_cells(search, frame);
	for (u32 y = 0; y + EDGE_SIDE <= search->first.height; y += CELL_SIDE) {
		for (u32 x = 0; x + EDGE_SIDE <= search->first.width; x += CELL_SIDE) {
			s64 score = score_square(search, x, y);

			if (score > best_score) {
				best = (struct edge){ x, y };
				best_score = score;
			}
		}
	}
	return best;
}
