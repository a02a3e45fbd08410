// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "describe.h"
#include "pattern.h"

static void copy_name(char *zeroed, size_t size, const char *name)
{
	memcpy(zeroed, name, strnlen(name, size - 1));
}

/* Leaves memory and queue limits to the caller. */
void msaa_describe_device(const struct msaa_profile *profile, const struct msaa_isa *isa,
			  struct drm_msaa_device_info *info)
{
	copy_name(info->profile, sizeof(info->profile), profile->name);
	copy_name(info->instruction_set, sizeof(info->instruction_set), isa->name);
	info->max_extent = MSAA_MAX_EXTENT;
	info->max_layers = MSAA_MAX_LAYERS;
	info->format_count = MSAA_FORMAT_COUNT;
	info->usages = MSAA_USAGES;
	info->feature_level = profile->feature_level;
}

int msaa_describe_format(const struct msaa_profile *profile, u32 id, u32 usage,
			 struct drm_msaa_format_info *info, const char **why)
{
	const struct msaa_format *format = msaa_format_get(id);
	u32 samples;

	if (!format)
		return msaa_refuse(why, -EINVAL, "unknown format");
	if (usage & ~MSAA_USAGES)
		return msaa_refuse(why, -EINVAL, "unknown usage");

	copy_name(info->name, sizeof(info->name), format->name);
	info->bytes_per_sample = format->bytes;
	info->aspects = format->aspects;
	info->family = format->family;
	for (samples = 1; samples <= DRM_MSAA_MAX_SAMPLES; samples++) {
		u32 levels = msaa_profile_levels(profile, format, usage, samples);

		info->quality_levels[samples - 1] = levels;
		if (levels)
			info->sample_counts |= BIT(samples);
	}
	return 0;
}

/* Ignores the size in @desc. */
int msaa_describe_pattern(const struct msaa_profile *profile,
			  const struct drm_msaa_surface_desc *desc,
			  struct drm_msaa_pattern_info *info, const char **why)
{
	int ret = msaa_profile_check(profile, desc, why);
	u32 i;

	if (ret)
		return ret;

	info->method = msaa_pattern_method(msaa_format_get(desc->format), desc->quality);
	for (i = 0; i < desc->samples; i++)
		info->positions[i] = msaa_pattern_position(desc->samples, desc->quality, i);
	return 0;
}
