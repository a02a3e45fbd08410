// SPDX-License-Identifier: MIT
/* A hash table with linear probing, which is kept at most half full. */
#include <stdlib.h>

#include "block_set.h"
#include "hash.h"
#include "log.h"

#define FIRST_CAPACITY 64

struct block_slot {
	void *block;
	const void *key;
	u32 length;
	u32 hash;
};

/* The slot that has @sought's key, or else the free one where it belongs. */
static struct block_slot *find_slot(const struct block_set *set, const struct block_slot *sought)
{
	for (u32 i = sought->hash;; i++) {
		struct block_slot *slot = &set->slots[i & (set->capacity - 1)];

		if (!slot->block || (slot->hash == sought->hash && slot->length == sought->length &&
				     !memcmp(slot->key, sought->key, sought->length)))
			return slot;
	}
}

void *block_set_find(const struct block_set *set, const void *key, size_t length)
{
	const struct block_slot sought = { NULL, key, length, hash_words(key, length) };

	return set->count ? find_slot(set, &sought)->block : NULL;
}

static bool grow(struct block_set *set)
{
	const struct block_set old = *set;
	u32 capacity = max(2 * old.capacity, FIRST_CAPACITY);
	struct block_slot *slots = calloc(capacity, sizeof(*slots));

	if (!slots)
		return false;
	set->slots = slots;
	set->capacity = capacity;
	set->bytes += (capacity - old.capacity) * sizeof(*slots);
	for (u32 i = 0; i < old.capacity; i++) {
		if (old.slots[i].block)
			*find_slot(set, &old.slots[i]) = old.slots[i];
	}
	free(old.slots);
	return true;
}

int block_set_add(struct block_set *set, void *block, size_t size, const void *key, size_t length)
{
	const struct block_slot slot = { block, key, length, hash_words(key, length) };

	if (2 * set->count >= set->capacity && !grow(set)) {
		free(block);
		return out_of_memory();
	}
	*find_slot(set, &slot) = slot;
	set->count++;
	set->bytes += size;
	return 0;
}

void block_set_clear(struct block_set *set)
{
	for (u32 i = 0; i < set->capacity; i++)
		free(set->slots[i].block);
	free(set->slots);
	*set = (struct block_set){};
}
