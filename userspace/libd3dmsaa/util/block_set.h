/* SPDX-License-Identifier: MIT */
/* Blocks from malloc(), each found by some of its own bytes. */
#ifndef UTIL_BLOCK_SET_H
#define UTIL_BLOCK_SET_H

#include "engine/env.h"

/* It starts zeroed. */
struct block_set {
	struct block_slot *slots;
	u32 capacity;
	u32 count;
	/* Of the blocks and the slots. */
	size_t bytes;
};

/* A key's @length is a multiple of four. Returns NULL if no block has that key. */
void *block_set_find(const struct block_set *set, const void *key, size_t length);
/* Takes @block over, even if it returns -ENOMEM. @key lies in it, and is no other block's. */
int block_set_add(struct block_set *set, void *block, size_t size, const void *key, size_t length);
/* Frees all the blocks. */
void block_set_clear(struct block_set *set);

#endif
