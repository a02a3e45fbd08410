/* SPDX-License-Identifier: MIT */
#ifndef RASTER_STRETCH_H
#define RASTER_STRETCH_H

#include "texture/texel.h"
#include "util/box.h"
#include "util/workers.h"

enum filter {
	FILTER_POINT,
	FILTER_LINEAR,
};

/*
 * A copy between different images that may scale and convert. A multisampled
 * source is copied sample for sample, so it needs the destination's count and
 * a rectangle of its size. Any other source is linear, and goes to every sample.
 */
struct stretch {
	struct msaa_image dst;
	struct msaa_image src;
	struct msaa_box to;
	struct msaa_box from;
	enum filter filter;
	/* What the source's bits mean, and whether the destination's mean the same. */
	struct texel_format texels;
	bool same_format;
};

void stretch_run(struct stretch *stretch, struct workers *workers);

#endif
