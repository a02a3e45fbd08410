/* SPDX-License-Identifier: MIT */
/* Loading texels that are neighbours, a vector at a time. */
#ifndef TEXTURE_LANES_BLOCKS_H
#define TEXTURE_LANES_BLOCKS_H

#include "request.h"

/* The bits that a load has found, for all vectors of its request. */
struct texels {
	vint word[MAX_WORDS][SAMPLE_MAX_LANES / LANES];
};

/* Returns a bit for each vector that it has left out. */
u64 ISA_NAME(fetch_blocks)(struct texels *texels, const struct sampler *sampler,
			   const struct sample_request *request);

#endif
