/* SPDX-License-Identifier: MIT */
#ifndef TEXTURE_MIPMAP_H
#define TEXTURE_MIPMAP_H

#include "sampler.h"

/*
 * Fills @layer of @to from the level above it, with the mean of each square of
 * four texels, or else with one of them. An odd last row or column is left out.
 */
void mipmap_halve(const struct texel_format *format, const struct texel_grid *to,
		  const struct texel_grid *from, u32 layer, bool mean);
/*
 * Fills every layer of @to with what a linear filter finds in @from at the centres of its
 * texels. Layers stay apart if both have as many, and are a volume's depth otherwise.
 */
void mipmap_filter(const struct texel_format *format, const struct texel_grid *to,
		   const struct texel_grid *from);

#endif
