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

static inline bool is_plain_lookup(const struct sampler *sampler, const struct sample_mode *mode)
{
	return mode->kind == SAMPLE_PLAIN &&
	       !(mode->offset[0] | mode->offset[1] | mode->offset[2]) &&
	       sampler->shape == TEXTURE_2D && sampler->format.bytes == 4 && !sampler->layered &&
	       sampler->anisotropy == 1 && sampler->magnify_linear && sampler->minify_linear &&
	       sampler->address[0] != ADDRESS_BORDER && sampler->address[1] != ADDRESS_BORDER &&
	       has_usual_order(sampler->format.channel);
}

/*
 * For such a lookup, if the channels are plain bytes in rows. It gives the
 * bits that the general sampler would.
 */
sample_fn ISA_NAME(sample_plainly);

#endif
