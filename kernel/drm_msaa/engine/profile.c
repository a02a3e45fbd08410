// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "pattern.h"
#include "profile.h"

#define EVERY_COUNT	(BIT(DRM_MSAA_MAX_SAMPLES + 1) - BIT(2))
#define POWERS_OF_TWO	(BIT(2) | BIT(4) | BIT(8) | BIT(16))

const struct msaa_profile msaa_profiles[] = {
	{
		.name = "full",
		.maskable = EVERY_COUNT,
		.nonmaskable = POWERS_OF_TWO,
		.pooled = BIT(1) | BIT(4),
		.levels = MSAA_QUALITY_LEVELS,
		.feature_level = 0xb100,
	}, {
		.name = "pow2",
		.maskable = POWERS_OF_TWO,
		.nonmaskable = POWERS_OF_TWO,
		.pooled = BIT(1) | BIT(4),
		.levels = MSAA_QUALITY_LEVELS,
		.feature_level = 0xb100,
	}, {
		.name = "fl11_0",
		.maskable = BIT(4) | BIT(8),
		.nonmaskable = BIT(4) | BIT(8),
		.wide_bytes = 16,
		.wide_lacks = BIT(8),
		.levels = 1,
		.feature_level = 0xb000,
	}, {
		.name = "fl10_1",
		.maskable = BIT(4),
		.nonmaskable = BIT(4),
		.wide_bytes = 12,
		.wide_lacks = BIT(4),
		.levels = 1,
		.feature_level = 0xa100,
	}, {
		.name = "nonmaskable",
		.nonmaskable = POWERS_OF_TWO,
		.feature_level = 0xa000,
	}, {
		.name = "none",
		.feature_level = 0xa000,
	},
	{}
};

const struct msaa_profile *msaa_profile_find(const char *name)
{
	const struct msaa_profile *profile;

	for (profile = msaa_profiles; profile->name; profile++) {
		if (!strcmp(profile->name, name))
			return profile;
	}
	return NULL;
}

/* Direct3D 11.2 tiles neither stencil nor odd sizes, and 128 bits with one sample only. */
static u32 poolable_counts(const struct msaa_format *format)
{
	if ((format->aspects & DRM_MSAA_ASPECT_STENCIL) || (format->bytes & (format->bytes - 1)))
		return 0;
	return format->bytes == MSAA_MAX_SAMPLE_BYTES ? BIT(1) : ~0U;
}

static u32 offered_counts(const struct msaa_profile *profile, const struct msaa_format *format,
			  u32 usage)
{
	u32 lacking = format->bytes >= profile->wide_bytes ? profile->wide_lacks : 0;

	switch (usage) {
	case 0:
		return BIT(1) | (profile->maskable & ~lacking);
	case DRM_MSAA_USAGE_NONMASKABLE:
		return profile->nonmaskable & ~lacking;
	case DRM_MSAA_USAGE_POOLED:
		return profile->pooled & poolable_counts(format);
	default:
		return 0;
	}
}

/* The number of quality levels for 1 to 16 samples; 0 if the count is not offered. */
u32 msaa_profile_levels(const struct msaa_profile *profile, const struct msaa_format *format,
			u32 usage, u32 samples)
{
	if (!(offered_counts(profile, format, usage) & BIT(samples)))
		return 0;
	return samples == 1 || usage == DRM_MSAA_USAGE_NONMASKABLE ? 1 : profile->levels;
}

/* Checks a description's format, usage, count and quality, but not its size. */
int msaa_profile_check(const struct msaa_profile *profile,
		       const struct drm_msaa_surface_desc *desc, const char **why)
{
	const struct msaa_format *format = msaa_format_get(desc->format);
	u32 levels;

	if (!format)
		return msaa_refuse(why, -EINVAL, "unknown format");
	if (desc->usage & ~MSAA_USAGES)
		return msaa_refuse(why, -EINVAL, "unknown usage");
	if (!desc->samples || desc->samples > DRM_MSAA_MAX_SAMPLES)
		return msaa_refuse(why, -EINVAL, "the sample count is not 1 to 16");

	levels = msaa_profile_levels(profile, format, desc->usage, desc->samples);
	if (!levels)
		return msaa_refuse(why, -EOPNOTSUPP, "the device lacks this sample count");
	if (desc->quality >= levels && !msaa_pattern_is_named(desc->samples, desc->quality))
		return msaa_refuse(why, -EOPNOTSUPP, "the device lacks this quality level");
	return 0;
}
