/* SPDX-License-Identifier: MIT */
/* The usual lookup: a flat texture of four bytes a texel, filtered with its quad's derivatives. */
#ifndef TEXTURE_LANES_PLAIN_H
#define TEXTURE_LANES_PLAIN_H

#include "corners.h"

/* RGBA or BGRA, with or without the alpha. */
static inline bool has_usual_order(const struct texel_channel channels[MSAA_CHANNELS])
{
	return channels[MSAA_RED].bits && channels[MSAA_BLUE].bits &&
	       channels[MSAA_GREEN].shift == 8 &&
	       (channels[MSAA_RED].shift ^ channels[MSAA_BLUE].shift) == 16 &&
	       !(channels[MSAA_RED].shift & 8) && channels[MSAA_GREEN].bits &&
	       (!channels[MSAA_ALPHA].bits || channels[MSAA_ALPHA].shift == 24);
}

/* For a sampler whose channels are plain bytes, in rows and with no border. */
static inline bool is_plain_lookup(const struct reader *reader,
				   const struct sample_request *request)
{
	const struct sampler *sampler = reader->sampler;

	return request->mode.kind == SAMPLE_PLAIN && sampler->shape == TEXTURE_2D &&
	       sampler->format.bytes == 4 && !sampler->layered && !reader->shifted &&
	       sampler->anisotropy == 1 && sampler->magnify_linear && sampler->minify_linear &&
	       has_usual_order(sampler->format.channel);
}

/*
 * Gives the bits that the general sampler would. Returns a bit for each vector that it
 * has done: those whose quads read the same levels.
 */
u64 ISA_NAME(sample_plainly)(const struct sampler *sampler, const struct sample_request *request);

#endif
