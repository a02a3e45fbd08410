/* SPDX-License-Identifier: MIT */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* splitmix64, so that a seed means the same everywhere. */
static inline uint32_t random_next(uint64_t *seed)
{
	uint64_t z = *seed += 0x9e3779b97f4a7c15;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
	z = (z ^ z >> 27) * 0x94d049bb133111eb;
	return (uint32_t)((z ^ z >> 31) >> 32);
}

static inline int random_below(uint64_t *seed, int limit)
{
	return (int)(random_next(seed) % (uint32_t)limit);
}

static inline float random_between(uint64_t *seed, float low, float high)
{
	return low + (high - low) * (float)(random_next(seed) >> 8) / (1 << 24);
}

#endif
