/* SPDX-License-Identifier: MIT */
/* Blending, and the conversions on either side of it. For UNORM, half and float formats. */
#ifndef RASTER_BLEND_H
#define RASTER_BLEND_H

#include "shade.h"
#include "words.h"

#define pack_colors ISA_NAME(pack_colors)
#define blend_colors ISA_NAME(blend_colors)

struct words pack_colors(const struct msaa_format *format, bool srgb, const struct colors *colors);
struct colors blend_colors(const struct fragment_state *state, const struct colors *source,
			   const struct colors *target);

#endif
