/* SPDX-License-Identifier: MIT */
/* Finds the part of a program's frames that shows best what multisampling does. */
#ifndef TOOLS_RUN_EDGE_H
#define TOOLS_RUN_EDGE_H

#include "picture.h"

#define EDGE_SIDE 24

/* The corner of a square of EDGE_SIDE pixels. */
struct edge {
	u32 x, y;
};

/* Starts zeroed. */
struct edge_search {
	/* The others are held against it. */
	struct picture first;
	struct cell *cells;
};

/* Returns the best square in the frames so far. */
struct edge edge_search_add(struct edge_search *search, const struct picture *frame);

#endif
