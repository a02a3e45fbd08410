// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "pattern.h"
#include "profile.h"
#include "text.h"

#define EVERY_COUNT	(BIT(DRM_MSAA_MAX_SAMPLES + 1) - BIT(2))
#define POWERS_OF_TWO	(BIT(2) | BIT(4) | BIT(8) | BIT(16))

#define LEVEL_10_0	0xa000U
#define LEVEL_10_1	0xa100U
#define LEVEL_11_0	0xb000U
#define LEVEL_11_1	0xb100U

const struct msaa_profile msaa_profiles[] = {
	{
		.name = "full",
		.maskable = EVERY_COUNT,
		.nonmaskable = POWERS_OF_TWO,
		.pooled = BIT(1) | BIT(4),
		.levels = MSAA_QUALITY_LEVELS,
		.feature_level = LEVEL_11_1,
	}, {
		.name = "pow2",
		.maskable = POWERS_OF_TWO,
		.nonmaskable = POWERS_OF_TWO,
		.pooled = BIT(1) | BIT(4),
		.levels = MSAA_QUALITY_LEVELS,
		.feature_level = LEVEL_11_1,
	}, {
		.name = "fl11_0",
		.maskable = BIT(4) | BIT(8),
		.nonmaskable = BIT(4) | BIT(8),
		.wide_bytes = 16,
		.wide_lacks = BIT(8),
		.levels = 1,
		.feature_level = LEVEL_11_0,
	}, {
		.name = "fl10_1",
		.maskable = BIT(4),
		.nonmaskable = BIT(4),
		.wide_bytes = 12,
		.wide_lacks = BIT(4),
		.levels = 1,
		.feature_level = LEVEL_10_1,
	}, {
		.name = "nonmaskable",
		.nonmaskable = POWERS_OF_TWO,
		.feature_level = LEVEL_10_0,
	}, {
		.name = "none",
		.feature_level = LEVEL_10_0,
	},
	{}
};

static const struct msaa_profile *find_profile(struct msaa_text name)
{
	const struct msaa_profile *profile;

	for (profile = msaa_profiles; *profile->name; profile++) {
		if (msaa_text_is(name, profile->name))
			return profile;
	}
	return NULL;
}

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, MSAA_BLANKS);
}

/* Reads "4", "4x" or "x4", and the blanks around it. Returns 0 for anything else. */
static u32 read_count(const char **text)
{
	const char *next = skip_blanks(*text);
	bool has_x = msaa_lower(*next) == 'x';
	u32 count = 0;

	for (next += has_x; msaa_is_digit(*next); next++)
		count = min(10 * count + (u32)(*next - '0'), DRM_MSAA_MAX_SAMPLES + 1U);
	if (!has_x && msaa_lower(*next) == 'x')
		next++;
	*text = skip_blanks(next);
	return count;
}

static bool starts_with_count(const char *text)
{
	return read_count(&text);
}

static bool add_to_name(struct msaa_profile *profile, char joint, u32 count)
{
	size_t used = strlen(profile->name), digits = count < 10 ? 1 : 2;
	char *end = profile->name + used;

	if (used + 1 + digits >= sizeof(profile->name))
		return false;
	*end++ = joint;
	if (digits == 2)
		*end++ = '1';
	*end = '0' + count % 10;
	return true;
}

/*
 * Turns "1+4", "1,4" or "1 4" into bits 1 and 4, and adds ":1+4" to the profile's name.
 * Returns 0 for anything else.
 */
static u32 parse_counts(struct msaa_profile *profile, struct msaa_text text)
{
	const char *next = text.start, *end = text.start + text.length;
	u32 counts = 0;

	for (;;) {
		u32 count = read_count(&next);

		if (!count || count > DRM_MSAA_MAX_SAMPLES ||
		    !add_to_name(profile, counts ? '+' : ':', count))
			return 0;
		counts |= BIT(count);
		if (next >= end)
			return counts;
		if (*next == '+' || *next == ',')
			next++;
		else if (!strchr(MSAA_BLANKS, next[-1]))
			return 0;
	}
}

/* A feature level promises counts, so it falls with them. One sample always stays. */
static bool limit_counts(struct msaa_profile *profile, u32 counts)
{
	if (!counts || (counts & ~(BIT(1) | profile->maskable | profile->nonmaskable)))
		return false;

	profile->maskable &= counts;
	profile->nonmaskable &= counts;
	if (!(counts & BIT(8)))
		profile->feature_level = min(profile->feature_level, LEVEL_10_1);
	if (!(counts & BIT(4)))
		profile->feature_level = LEVEL_10_0;
	if (profile->feature_level < LEVEL_11_0)
		profile->pooled = 0;
	return true;
}

/* The first @length characters are a name, which a colon and the counts to keep may follow. */
static bool parse_profile(struct msaa_profile *profile, const char *text, size_t length)
{
	size_t colon = strcspn(text, ":");
	const struct msaa_profile *base = find_profile(msaa_text_trim(text, min(colon, length)));
	struct msaa_text counts;

	if (!base)
		return false;
	*profile = *base;
	if (colon >= length)
		return true;
	counts = msaa_text_trim(text + colon + 1, length - colon - 1);
	return limit_counts(profile, parse_counts(profile, counts));
}

/* However @text is typed, the profile's name is its clean spelling. */
bool msaa_profile_parse(struct msaa_profile *profile, const char *text)
{
	return parse_profile(profile, text, strlen(text));
}

/*
 * Takes the first profile off a list, and leaves NULL in *@list after the last. No name
 * starts as a count does, so a comma can part both: full:1,4,none has two profiles.
 */
bool msaa_profile_parse_next(struct msaa_profile *profile, const char **list)
{
	const char *comma = *list + strcspn(*list, ",");

	while (*comma && starts_with_count(comma + 1))
		comma += 1 + strcspn(comma + 1, ",");
	if (!parse_profile(profile, *list, comma - *list))
		return false;
	*list = *comma ? comma + 1 : NULL;
	return true;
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
