/* SPDX-License-Identifier: MIT */
#ifndef UTIL_BOX_H
#define UTIL_BOX_H

#include "engine/resolve.h"

static inline u32 box_width(const struct msaa_box *box)
{
	return box->right - box->left;
}

static inline u32 box_height(const struct msaa_box *box)
{
	return box->bottom - box->top;
}

static inline bool box_is_empty(const struct msaa_box *box)
{
	return box->left >= box->right || box->top >= box->bottom;
}

static inline bool box_same_size(const struct msaa_box *a, const struct msaa_box *b)
{
	return box_width(a) == box_width(b) && box_height(a) == box_height(b);
}

static inline bool box_contains(const struct msaa_box *outer, const struct msaa_box *inner)
{
	return outer->left <= inner->left && outer->top <= inner->top &&
	       outer->right >= inner->right && outer->bottom >= inner->bottom;
}

static inline struct msaa_box box_intersect(const struct msaa_box *a, const struct msaa_box *b)
{
	return (struct msaa_box){ max(a->left, b->left), max(a->top, b->top),
				  min(a->right, b->right), min(a->bottom, b->bottom) };
}

/* Where @part of @from lies once @from has been moved onto @to. */
static inline struct msaa_box box_move(const struct msaa_box *part, const struct msaa_box *from,
				       const struct msaa_box *to)
{
	u32 dx = to->left - from->left, dy = to->top - from->top;

	return (struct msaa_box){ part->left + dx, part->top + dy, part->right + dx,
				  part->bottom + dy };
}

static inline struct msaa_box box_of_layout(const struct msaa_layout *layout)
{
	return (struct msaa_box){ 0, 0, layout->desc.width, layout->desc.height };
}

/* The part of @box in the tile after that of @part, in reading order; empty after the last. */
static inline struct msaa_box box_next_part(const struct msaa_box *box, const struct msaa_box *part)
{
	if (part->right < box->right)
		return msaa_box_in_tile(box, part->right / MSAA_TILE, part->top / MSAA_TILE);
	return msaa_box_in_tile(box, box->left / MSAA_TILE, part->top / MSAA_TILE + 1);
}

#define for_each_tile_part(part, box)                                                        \
	for (struct msaa_box part =                                                          \
		     msaa_box_in_tile(box, (box)->left / MSAA_TILE, (box)->top / MSAA_TILE); \
	     !box_is_empty(&(part)); (part) = box_next_part(box, &(part)))

#endif
