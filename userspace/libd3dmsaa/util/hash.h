/* SPDX-License-Identifier: MIT */
#ifndef UTIL_HASH_H
#define UTIL_HASH_H

#include "engine/env.h"

/* For hash tables. @size is a multiple of four. */
static inline u32 hash_words(const void *data, size_t size)
{
	u64 hash = 0;

	for (size_t i = 0; i < size; i += sizeof(u32)) {
		u32 word;

		memcpy(&word, (const u8 *)data + i, sizeof(word));
		hash = (hash ^ hash >> 29 ^ word) * 0x9e3779b97f4a7c15;
	}
	return hash >> 32;
}

#endif
