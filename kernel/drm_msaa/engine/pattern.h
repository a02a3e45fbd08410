/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What quality levels mean: where the samples lie, and how they are resolved. */
#ifndef MSAA_PATTERN_H
#define MSAA_PATTERN_H

#include "format.h"

enum {
	MSAA_QUALITY_PLAIN,
	MSAA_QUALITY_MIRRORED,
	MSAA_QUALITY_LINEAR_LIGHT,
	MSAA_QUALITY_LEVELS,
};

bool msaa_pattern_is_named(u32 samples, u32 quality);
struct drm_msaa_position msaa_pattern_position(u32 samples, u32 quality, u32 index);
enum drm_msaa_method msaa_pattern_method(const struct msaa_format *format, u32 quality);

#endif
