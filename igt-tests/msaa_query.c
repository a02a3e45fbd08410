// SPDX-License-Identifier: MIT
#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("The query ioctl.");

static void query(void)
{
	char answer[DRM_MSAA_MAX_STRUCT_SIZE];
	struct drm_msaa_query valid = { DRM_MSAA_QUERY_DEVICE, sizeof(answer), (uintptr_t)answer };

	DO(QUERY, &valid);
	REFUSES(EINVAL, QUERY, valid, bad.type = 3);
	REFUSES(EINVAL, QUERY, valid, bad.size = DRM_MSAA_MAX_STRUCT_SIZE + 1);
	REFUSES(EFAULT, QUERY, valid, bad.pointer = BAD_POINTER);
	REFUSES(EINVAL, QUERY, valid, bad.format = BGRA);
	REFUSES(EINVAL, QUERY, valid, bad.usage = DRM_MSAA_USAGE_POOLED);
	REFUSES(EINVAL, QUERY, valid, bad.samples = 1);
	REFUSES(EINVAL, QUERY, valid, bad.quality = 1);

	valid.type = DRM_MSAA_QUERY_FORMAT;
	valid.format = device_info().format_count;
	DO(QUERY, &valid);
	REFUSES(EINVAL, QUERY, valid, bad.format++);
	REFUSES(EINVAL, QUERY, valid, bad.format = 0);
	REFUSES(EINVAL, QUERY, valid, bad.usage = device_info().usages + 1);
	REFUSES(EINVAL, QUERY, valid, bad.samples = 4);
	REFUSES(EINVAL, QUERY, valid, bad.quality = 1);

	valid.type = DRM_MSAA_QUERY_PATTERN;
	valid.samples = 3;
	valid.quality = 2;
	DO(QUERY, &valid);
	REFUSES(EINVAL, QUERY, valid, bad.samples = 0);
	REFUSES(EINVAL, QUERY, valid, bad.samples = 17);
	REFUSES(EOPNOTSUPP, QUERY, valid, bad.quality = 3);
	REFUSES(EOPNOTSUPP, QUERY, valid, bad.quality = DRM_MSAA_QUALITY_STANDARD);
	REFUSES(EOPNOTSUPP, QUERY, valid, bad.usage = DRM_MSAA_USAGE_POOLED);
}

static void answers_fit_any_size(void)
{
	const size_t whole = sizeof(struct drm_msaa_device_info);
	struct drm_msaa_query ask = { DRM_MSAA_QUERY_DEVICE };
	char answer[sizeof(struct drm_msaa_device_info) + 2];

	DO(QUERY, &ask);
	igt_assert_eq_u64(ask.size, whole);

	memset(answer, '?', sizeof(answer));
	ask.pointer = (uintptr_t)answer;
	ask.size = 2;
	DO(QUERY, &ask);
	igt_assert(!memcmp(answer, "fu??", 4));

	ask.size = whole + 1;
	DO(QUERY, &ask);
	igt_assert(!memcmp(answer + whole, "\0?", 2));
}

static void counts_agree_with_creation(void)
{
	struct drm_msaa_format_info info;
	struct drm_msaa_query ask = { DRM_MSAA_QUERY_FORMAT, sizeof(info), (uintptr_t)&info, BGRA };

	for (ask.usage = 0; ask.usage <= device_info().usages; ask.usage++) {
		DO(QUERY, &ask);
		for (uint32_t samples = 1; samples <= DRM_MSAA_MAX_SAMPLES; samples++) {
			struct drm_msaa_surface_create create = { square(samples) };
			uint32_t levels = info.quality_levels[samples - 1];

			igt_assert_eq(info.sample_counts >> samples & 1, levels > 0);
			create.desc.usage = ask.usage;
			for (; create.desc.quality < levels; create.desc.quality++)
				DO(SURFACE_CREATE, &create);
			igt_assert_eq(TRY(SURFACE_CREATE, &create), EOPNOTSUPP);
		}
	}
}

static void standard_positions(void)
{
	const struct drm_msaa_position direct3d[] = { { -2, -6 }, { 6, -2 }, { -6, 2 }, { 2, 6 } };
	struct drm_msaa_pattern_info info;
	struct drm_msaa_query ask = {
		DRM_MSAA_QUERY_PATTERN, sizeof(info),
		(uintptr_t)&info,	BGRA,
		.samples = 4,		.quality = DRM_MSAA_QUALITY_STANDARD
	};

	DO(QUERY, &ask);
	igt_assert_eq(info.method, DRM_MSAA_METHOD_MEAN);
	igt_assert(!memcmp(info.positions, direct3d, sizeof(direct3d)));
}

igt_main
{
	igt_describe("Each spoilt field gets its documented error.");
	igt_subtest("invalid")
		with_device(query);

	igt_describe("An answer is cut or padded to the size given.");
	igt_subtest("answer-size")
		with_device(answers_fit_any_size);

	igt_describe("Creation succeeds exactly where the query says so.");
	igt_subtest("counts")
		with_device(counts_agree_with_creation);

	igt_describe("The standard 4x pattern is Direct3D's.");
	igt_subtest("positions")
		with_device(standard_positions);
}
