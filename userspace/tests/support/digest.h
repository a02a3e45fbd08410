/* SPDX-License-Identifier: MIT */
#ifndef TESTS_DIGEST_H
#define TESTS_DIGEST_H

#include <d3dmsaa.h>
#include <stdint.h>
#include <stdlib.h>

/* FNV-1a over every sample of subresource 0, a word at a time. */
static inline unsigned long long digest_of(void *resource, UINT width, UINT height, UINT samples)
{
	size_t words = (size_t)2 * width * height;
	uint64_t *plane = calloc(words, sizeof(*plane));
	unsigned long long hash = 0xcbf29ce484222325;

	for (UINT sample = 0; sample < samples; sample++) {
		if (!plane ||
		    FAILED(d3dmsaa_read_samples(resource, 0, sample, NULL, plane, width * 16)))
			abort();
		for (size_t i = 0; i < words; i++)
			hash = (hash ^ plane[i] ^ hash >> 32) * 0x100000001b3;
	}
	free(plane);
	return hash;
}

#endif
