/* SPDX-License-Identifier: MIT */
/* Pools, and the blocks of pooled surfaces. */
#ifndef CORE_POOL_H
#define CORE_POOL_H

#include "surface.h"

#define BLOCK_UNMAPPED 0

/* One block of a pooled surface. */
struct block {
	struct surface *surface;
	u32 layer;
	u32 column;
	u32 row;
};

/* @pool starts zeroed, and size 0 frees it. Blocks that stay keep their contents. */
int pool_resize(struct pool *pool, struct device *device, u64 blocks);

static inline u64 pool_blocks(const struct pool *pool)
{
	return pool->storage ? pool->storage->size / DRM_MSAA_BLOCK_BYTES : 0;
}

static inline u32 surface_block_columns(const struct surface *surface)
{
	return DIV_ROUND_UP(surface_layout(surface)->desc.width,
			    surface_layout(surface)->block_width);
}

static inline u32 surface_block_rows(const struct surface *surface)
{
	return DIV_ROUND_UP(surface_layout(surface)->desc.height,
			    surface_layout(surface)->block_height);
}

/* Waits until no draw or job depends on the surface's entries. The next two need that. */
int surface_claim_entries(struct surface *surface);
/* Unmaps every block, and makes @pool the one that entries lead to. */
void surface_set_pool(struct surface *surface, struct pool *pool);
/* The entry is BLOCK_UNMAPPED, or one more than the number of a block in the pool. */
u32 *block_entry(const struct block *block);

/* The part of the block that the surface has. */
struct region block_region(const struct block *block);
/* @data is a whole block's rows, with the samples of each pixel side by side. */
int block_read(const struct block *block, u8 *data);
int block_write(const struct block *block, const u8 *data);

#endif
