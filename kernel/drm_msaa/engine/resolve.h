/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * A resolve, cut into chunks that may run in any order and at the same time.
 * Each is short enough to run with preemption off.
 */
#ifndef MSAA_RESOLVE_H
#define MSAA_RESOLVE_H

#include "layout.h"
#include "reduce.h"

/* Right and bottom are exclusive. */
struct msaa_box {
	u32 left, top, right, bottom;
};

/**
 * struct msaa_resolve - A checked resolve.
 * @src: The slice to read.
 * @dst: The slice to write.
 * @box: The rectangle in @src.
 * @dst_x: Its left edge in @dst.
 * @dst_y: Its top edge in @dst.
 * @chunk_tiles: The most tiles in a chunk; they lie in one row.
 * @chunks_per_row: The chunks that it takes to cross @box.
 * @chunk_count: All chunks.
 * @reducer: The arithmetic. If its instruction set is a vector one, the caller
 *	provides the vector unit around msaa_resolve_chunk().
 */
struct msaa_resolve {
	struct msaa_image src;
	struct msaa_image dst;
	struct msaa_box box;
	u32 dst_x;
	u32 dst_y;
	u32 chunk_tiles;
	u32 chunks_per_row;
	u32 chunk_count;
	struct msaa_reducer reducer;
};

/* A thread takes this many neighbours at once, since each prefetches the start of the next. */
#define MSAA_CHUNKS_PER_RUN 8
/* Fewer runs than this are not worth waking another thread for. */
#define MSAA_RUNS_PER_THREAD 2

int msaa_resolve_check(const struct msaa_layout *src, const struct msaa_layout *dst,
		       const struct drm_msaa_resolve *request, const char **why);
void msaa_resolve_init(struct msaa_resolve *resolve, const struct msaa_isa *isa,
		       struct msaa_image src, struct msaa_image dst,
		       const struct drm_msaa_resolve *request);
void msaa_resolve_chunk(const struct msaa_resolve *resolve, u32 chunk);

static inline u32 msaa_resolve_run_count(const struct msaa_resolve *resolve)
{
	return DIV_ROUND_UP(resolve->chunk_count, MSAA_CHUNKS_PER_RUN);
}

/* @do_chunk is msaa_resolve_chunk(), or wraps it. A @run past the last has no chunks. */
static inline void msaa_resolve_run(const struct msaa_resolve *resolve, u32 run,
				    void (*do_chunk)(const struct msaa_resolve *resolve, u32 chunk))
{
	u32 chunk, end = min((run + 1) * MSAA_CHUNKS_PER_RUN, resolve->chunk_count);

	for (chunk = run * MSAA_CHUNKS_PER_RUN; chunk < end; chunk++)
		do_chunk(resolve, chunk);
}

/* The part of @box in a tile that it touches. */
static inline struct msaa_box msaa_box_in_tile(const struct msaa_box *box, u32 column, u32 row)
{
	u32 x = column * MSAA_TILE, y = row * MSAA_TILE;

	return (struct msaa_box){
		.left = max(box->left, x),
		.top = max(box->top, y),
		.right = min(box->right, x + MSAA_TILE),
		.bottom = min(box->bottom, y + MSAA_TILE),
	};
}

#endif
