// SPDX-License-Identifier: MIT
#include "igt_msaa_noise.h"

IGT_TEST_DESCRIPTION("The pixels and the errors of the resolve ioctl.");

static void resolve(void)
{
	struct drm_msaa_surface_desc srgb = square(1);
	struct drm_msaa_resolve valid = new_resolve();

	srgb.format = DRM_MSAA_FORMAT_B8G8R8A8_SRGB;
	REFUSES(EINVAL, RESOLVE, valid, bad.flags = 2);
	REFUSES(ENOENT, RESOLVE, valid, bad.src_handle = 0);
	REFUSES(ENOENT, RESOLVE, valid, bad.dst_handle = NO_SUCH_HANDLE);
	REFUSES(ENODATA, RESOLVE, valid, bad.src_handle = new_buffer(1));
	REFUSES(ENODATA, RESOLVE, valid, bad.dst_handle = new_buffer(1));
	REFUSES(EINVAL, RESOLVE, valid, bad.src_handle = bad.dst_handle);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_handle = new_surface(square(4)));
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_handle = new_surface(srgb));
	REFUSES(EINVAL, RESOLVE, valid, bad.format = DRM_MSAA_FORMAT_R8G8B8A8_UNORM);
	REFUSES(EINVAL, RESOLVE, valid, bad.format = UINT32_MAX);
	REFUSES(EINVAL, RESOLVE, valid, bad.src_layer = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_layer = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.width = 0);
	REFUSES(EINVAL, RESOLVE, valid, bad.height = 0);
	REFUSES(EINVAL, RESOLVE, valid, bad.src_x = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.src_y = UINT32_MAX);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_x = UINT32_MAX);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_y = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.src_pool = new_buffer(1));
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_pool = new_buffer(1));
	assert_unspoilt(&valid);
}

/* The destination is 0 outside the rectangle. */
static void resolve_and_compare(uint32_t samples, struct drm_msaa_resolve job)
{
	struct drm_msaa_surface_desc desc = { BGRA, 0, samples, 0, 70, 41, 2 };
	const struct noise source = new_noise(desc, samples);
	struct drm_msaa_surface_info to;
	const uint32_t *pixels;

	desc.samples = 1;
	job.src_handle = source.info.handle;
	job.dst_handle = new_surface(desc);
	to = surface_info(job.dst_handle);
	pixels = map_surface(job.dst_handle) + job.dst_layer * to.layer_stride / 4;
	DO(RESOLVE, &job);
	wait_for_buffer(job.dst_handle);

	for (uint32_t i = 0; i < desc.width * desc.height; i++) {
		uint32_t x = i % desc.width, y = i / desc.width, expected = 0;

		if (x - job.dst_x < job.width && y - job.dst_y < job.height)
			expected = noise_mean(&source, job.src_layer, x - job.dst_x + job.src_x,
					      y - job.dst_y + job.src_y);
		igt_assert_eq_u32(pixels[y * to.pitch / 4 + x], expected);
	}
	unmap_all();
}

static void every_count(void)
{
	for (uint32_t samples = 2; samples <= DRM_MSAA_MAX_SAMPLES; samples++)
		resolve_and_compare(samples,
				    (struct drm_msaa_resolve){ .width = 70, .height = 41 });
}

static void rectangles(void)
{
	for (uint32_t seed = 1, round = 0; round < 30; round++) {
		struct drm_msaa_resolve job = { .src_layer = round % 2,
						.dst_layer = round / 2 % 2 };

		job.width = 1 + next_random(&seed) % 70;
		job.height = 1 + next_random(&seed) % 41;
		job.src_x = next_random(&seed) % (71 - job.width);
		job.dst_x = next_random(&seed) % (71 - job.width);
		job.src_y = next_random(&seed) % (42 - job.height);
		job.dst_y = next_random(&seed) % (42 - job.height);
		resolve_and_compare(4, job);
	}
}

igt_main
{
	igt_describe("Each spoilt field gets its error and changes nothing.");
	igt_subtest("invalid")
		with_device(resolve);

	igt_describe("Each count gives the rounded mean, in each tile state.");
	igt_subtest("counts")
		with_device(every_count);

	igt_describe("Rectangles and slices move, and nothing else is written.");
	igt_subtest("rectangles")
		with_device(rectangles);
}
