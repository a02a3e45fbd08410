/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The answers to DRM_IOCTL_MSAA_QUERY. Each function expects its answer zeroed. */
#ifndef MSAA_DESCRIBE_H
#define MSAA_DESCRIBE_H

#include "profile.h"
#include "reduce.h"

void msaa_describe_device(const struct msaa_profile *profile, const struct msaa_isa *isa,
			  struct drm_msaa_device_info *info);
int msaa_describe_format(const struct msaa_profile *profile, u32 id, u32 usage,
			 struct drm_msaa_format_info *info, const char **why);
int msaa_describe_pattern(const struct msaa_profile *profile,
			  const struct drm_msaa_surface_desc *desc,
			  struct drm_msaa_pattern_info *info, const char **why);

#endif
