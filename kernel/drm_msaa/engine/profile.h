/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_PROFILE_H
#define MSAA_PROFILE_H

#include "format.h"

#define MSAA_MAX_EXTENT		16384
#define MSAA_MAX_LAYERS		2048
#define MSAA_USAGES		(DRM_MSAA_USAGE_NONMASKABLE | DRM_MSAA_USAGE_POOLED)
#define MSAA_DEFAULT_PROFILE	"full"

/**
 * struct msaa_profile - The multisampling that one kind of device offers.
 * @name: What users call it.
 * @maskable: Bit n offers n samples for ordinary use.
 * @nonmaskable: The same for DRM_MSAA_USAGE_NONMASKABLE.
 * @pooled: The same for DRM_MSAA_USAGE_POOLED, where even one sample is optional.
 * @wide_bytes: Formats this large lose the counts in @wide_lacks.
 * @wide_lacks: See @wide_bytes.
 * @levels: The quality levels of each maskable count.
 * @feature_level: See &drm_msaa_device_info.feature_level.
 */
struct msaa_profile {
	char name[sizeof_field(struct drm_msaa_device_info, profile)];
	u32 maskable;
	u32 nonmaskable;
	u32 pooled;
	u32 wide_bytes;
	u32 wide_lacks;
	u32 levels;
	u32 feature_level;
};

/* Ends with an entry whose name is empty. */
extern const struct msaa_profile msaa_profiles[];

/* For messages, after the names. */
#define MSAA_PROFILE_LIMIT_HELP "or one limited to some of its sample counts, as in full:1+4"

bool msaa_profile_parse(struct msaa_profile *profile, const char *text);
bool msaa_profile_parse_next(struct msaa_profile *profile, const char **list);
u32 msaa_profile_levels(const struct msaa_profile *profile, const struct msaa_format *format,
			u32 usage, u32 samples);
int msaa_profile_check(const struct msaa_profile *profile,
		       const struct drm_msaa_surface_desc *desc, const char **why);

#endif
