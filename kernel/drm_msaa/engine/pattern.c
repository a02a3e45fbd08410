// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "pattern.h"

/*
 * Powers of two have Direct3D's standard positions. The other counts use evenly
 * spaced rows and columns, each once, paired so as to give straight edges of
 * all slopes the least error while keeping the samples well apart.
 */
static const struct drm_msaa_position positions[][DRM_MSAA_MAX_SAMPLES] = {
	[1] = { { 0, 0 } },
	[2] = { { 4, 4 }, { -4, -4 } },
	[3] = { { 0, -5 }, { 5, 0 }, { -5, 5 } },
	[4] = { { -2, -6 }, { 6, -2 }, { -6, 2 }, { 2, 6 } },
	[5] = { { 0, 0 }, { -6, 3 }, { -3, -6 }, { 3, 6 }, { 6, -3 } },
	[6] = { { -1, 1 }, { 1, -4 }, { 7, -1 }, { -7, 4 }, { -4, -7 }, { 4, 7 } },
	[7] = { { 0, 0 }, { -5, 5 }, { 5, -5 }, { -7, -2 }, { -2, -7 }, { 2, 7 }, { 7, 2 } },
	[8] = { { 1, -3 }, { -1, 3 }, { 5, 1 }, { -3, -5 }, { -5, 5 }, { -7, -1 }, { 3, 7 },
		{ 7, -7 } },
	[9] = { { 0, 0 }, { -5, -2 }, { -2, 5 }, { 2, -5 }, { 5, 2 }, { -7, 4 }, { -4, -7 },
		{ 4, 7 }, { 7, -4 } },
	[10] = { { -1, -1 }, { 2, 2 }, { -6, 1 }, { -2, -6 }, { 6, -2 }, { 1, 7 }, { -4, 6 },
		 { -7, -4 }, { 4, -7 }, { 7, 4 } },
	[11] = { { -3, 0 }, { 0, 3 }, { -1, -3 }, { 4, -1 }, { 3, 6 }, { -7, 1 }, { 1, -7 },
		 { 6, -4 }, { -4, 7 }, { 7, 4 }, { -6, -6 } },
	[12] = { { -3, -1 }, { -1, 3 }, { 1, -3 }, { 3, 1 }, { -7, 2 }, { -2, -7 }, { 2, 7 },
		 { 7, -2 }, { -6, -5 }, { -5, 6 }, { 5, -6 }, { 6, 5 } },
	[13] = { { 0, -1 }, { -2, 2 }, { 2, 4 }, { 4, -2 }, { -5, 0 }, { 1, -6 }, { -1, 7 },
		 { 7, 1 }, { -6, -4 }, { 5, 6 }, { 6, -5 }, { -4, -7 }, { -7, 5 } },
	[14] = { { -1, 1 }, { 3, -1 }, { -4, 2 }, { -2, -4 }, { 2, 4 }, { 1, -5 }, { -6, -3 },
		 { -3, 6 }, { 6, 3 }, { 7, -2 }, { 5, -6 }, { 4, 7 }, { -7, 5 }, { -5, -7 } },
	[15] = { { 0, -1 }, { -3, 2 }, { 2, 3 }, { 1, -4 }, { -4, -2 }, { 5, 0 }, { -1, 5 },
		 { 6, -3 }, { -7, 1 }, { 4, -6 }, { -2, -7 }, { 3, 7 }, { -6, -5 }, { -5, 6 },
		 { 7, 4 } },
	[16] = { { 1, 1 }, { -1, -3 }, { -3, 2 }, { 4, -1 }, { -5, -2 }, { 2, 5 }, { 5, 3 },
		 { 3, -5 }, { -2, 6 }, { 0, -7 }, { -4, -6 }, { -6, 4 }, { -8, 0 }, { 7, -4 },
		 { 6, 7 }, { -7, -8 } },
};

/* Whether @quality is a DRM_MSAA_QUALITY_* value that goes with @samples. */
bool msaa_pattern_is_named(u32 samples, u32 quality)
{
	return (quality == DRM_MSAA_QUALITY_STANDARD || quality == DRM_MSAA_QUALITY_CENTER) &&
	       !(samples & (samples - 1));
}

struct drm_msaa_position msaa_pattern_position(u32 samples, u32 quality, u32 index)
{
	struct drm_msaa_position position = positions[samples][index];

	if (quality == DRM_MSAA_QUALITY_CENTER)
		return positions[1][0];
	/* The image of -8 would be the next pixel's -8. */
	if (quality == MSAA_QUALITY_MIRRORED && position.x != -8)
		position.x = -position.x;
	return position;
}

enum drm_msaa_method msaa_pattern_method(const struct msaa_format *format, u32 quality)
{
	if (format->aspects != DRM_MSAA_ASPECT_COLOR || format->number == MSAA_UINT ||
	    format->number == MSAA_SINT)
		return DRM_MSAA_METHOD_SAMPLE_ZERO;
	if (format->number == MSAA_SRGB ||
	    (format->number == MSAA_UNORM && quality == MSAA_QUALITY_LINEAR_LIGHT))
		return DRM_MSAA_METHOD_LINEAR_LIGHT;
	return DRM_MSAA_METHOD_MEAN;
}
