// SPDX-License-Identifier: MIT
/*
 * Resolves against the reference, below Direct3D so as to reach every format
 * and tile state. In a guest this goes through the ioctl, with the instruction
 * set that the module was given; elsewhere through each one in turn.
 */
#include "check.h"
#include "core/adapter.h"
#include "reference.h"
#include "util/box.h"

#define UNTOUCHED 0x5a
#define LINEAR_LIGHT_QUALITY 2

struct trial {
	struct drm_msaa_format_info info;
	struct ref_format format;
	struct drm_msaa_surface_desc desc;
	struct drm_msaa_resolve request;
	/* Gives the samples of a pixel in row @y. */
	void (*make_pixel)(struct trial *trial, u32 y, u8 samples[][16]);
	uint64_t seed;
};

/* The first is under test; the second is the portable code, whose bytes it has to match. */
static struct backend *backends[2];
static struct workers *workers;
static struct adapter_list *list;

static int open_backends(void **state)
{
	struct adapter portable;

	if (*state)
		setenv("D3DMSAA_CPU", *state, 1);
	assert_int_equal(adapter_list_create(&list), 0);
	assert_int_equal(!!*list->adapters[0].node, expects_kernel());
	workers = workers_create(3);
	portable = list->in_process;
	portable.config.isa = msaa_isa_best("portable");
	assert_int_equal(adapter_open(&list->adapters[0], workers, &backends[0]), 0);
	return adapter_open(&portable, workers, &backends[1]);
}

static int close_backends(void **state)
{
	backends[0]->ops->close(backends[0]);
	backends[1]->ops->close(backends[1]);
	workers_destroy(workers);
	free(list);
	return 0;
}

/* These two follow the UAPI header's account of DRM_MSAA_LAYOUT_TILED_16X16. */
static u32 *record_at(const struct storage *storage, u32 layer, u32 x, u32 y)
{
	const struct msaa_layout *layout = &storage->layout;
	size_t tile = y / 16 * ((layout->desc.width + 15) / 16) + x / 16;

	return (u32 *)(storage->map + layer * layout->layer_stride + layout->state_offset +
		       tile * layout->state_stride);
}

static u8 *sample_at(const struct trial *trial, const struct storage *storage, u32 x, u32 y,
		     u32 plane)
{
	size_t index = ((size_t)(x / 16) * trial->desc.samples + plane) * 256 + y % 16 * 16UL +
		       x % 16;

	return storage->map + trial->request.src_layer * storage->layout.layer_stride +
	       y / 16 * storage->layout.pitch + index * trial->format.bytes;
}

/* The ends of the range, and for floats the zeros, infinities, NaNs and denormals. */
static u32 special_code(int bits, uint64_t *seed)
{
	u32 top = 1U << (bits - 1), exponent = bits == 32 ? 0xffU << 23 :
					       bits == 16 ? 0x7c00 :
							    0x1f * top / 16;
	const u32 codes[] = { 0,       1,	 ~0U,	       top,	      top - 1,
			      top + 1, exponent, exponent - 1, exponent | top };

	return codes[random_below(seed, COUNT(codes))];
}

/* Each pixel's samples are wild, close together, special, or equal. */
static void make_any_pixel(struct trial *trial, u32 y, u8 samples[][16])
{
	for (int c = 0; c < trial->format.count; c++) {
		const struct ref_channel *channel = &trial->format.channels[c];
		int kind = random_below(&trial->seed, 8);
		u32 base = kind == 7 ? special_code(channel->bits, &trial->seed) :
				       random_next(&trial->seed);

		for (u32 i = 0; i < trial->desc.samples; i++) {
			u32 noise = random_next(&trial->seed), code = base;

			if (kind < 2)
				code = noise;
			else if (kind < 5)
				code = base + (noise >>
					       (kind == 2 ? 30 : 32 - (channel->bits + 1) * 3 / 4));
			else if (kind == 5 && noise % 2)
				code = special_code(channel->bits, &trial->seed);
			ref_put(channel, samples[i], code);
		}
	}
}

/* From row to row, none to all of the pixels have a sample that differs, in one channel or all. */
static void make_edge_pixel(struct trial *trial, u32 y, u8 samples[][16])
{
	u32 color = random_next(&trial->seed), odd = random_next(&trial->seed);

	if (y % 2)
		odd = color ^ (1 + odd % 255) << 8 * random_below(&trial->seed, 4);
	for (u32 i = 0; i < DRM_MSAA_MAX_SAMPLES; i++)
		memcpy(samples[i], &color, sizeof(color));
	if ((u32)random_below(&trial->seed, 8) < y)
		memcpy(samples[random_below(&trial->seed, (int)trial->desc.samples)], &odd,
		       sizeof(odd));
}

/*
 * Halves whose exponents are @y apart. The large ones often put the mean at a tie, and the
 * small ones cancel but for their last bit, which then decides it.
 */
static void make_spread_pixel(struct trial *trial, u32 y, u8 samples[][16])
{
	for (int c = 0; c < trial->format.count; c++) {
		u32 low = random_below(&trial->seed, 31 - (int)y);
		u32 small = low << 10 | (random_next(&trial->seed) & 0x3fe);

		for (u32 i = 0; i < trial->desc.samples; i++) {
			u32 noise = random_next(&trial->seed);
			u32 code = (low + y) << 10 | (noise & 0x3ff);

			if (i % 4 == 2)
				code = small | 0x8000;
			else if (i % 4 == 3)
				code = small + 1;
			if (noise >> 28 == 0)
				code = noise & 0x8000;
			else if (noise >> 28 == 1)
				code ^= 0x8000;
			ref_put(&trial->format.channels[c], samples[i], code);
		}
	}
}

/* All planes get noise whatever the state is, so that reading a wrong one shows. */
static void fill_source(struct trial *trial, struct storage *src)
{
	static const u32 states[] = { 2, 0, 1, 2, 0xdeadbeef, 2 };
	u32 next_state = 0;
	u8 samples[16][16] = {};

	for_each_pixel(x, y, (int)trial->desc.width, (int)trial->desc.height) {
		u32 *record = record_at(src, trial->request.src_layer, x, y);

		trial->make_pixel(trial, y, samples);
		for (u32 i = 0; i < trial->desc.samples; i++)
			memcpy(sample_at(trial, src, x, y, i), samples[i], trial->format.bytes);
		if (x % 16 == 0 && y % 16 == 0) {
			trial->make_pixel(trial, y, samples);
			record[0] = states[next_state++ % COUNT(states)];
			memcpy(record + 1, samples[0], trial->format.bytes);
		}
	}
}

static bool is_right(const struct trial *trial, const struct storage *src, u32 x, u32 y,
		     const u8 *result)
{
	const u32 *record = record_at(src, trial->request.src_layer, x, y);
	u8 samples[16][16];

	for (u32 i = 0; i < trial->desc.samples; i++)
		memcpy(samples[i],
		       *record ? sample_at(trial, src, x, y, *record == 1 ? 0 : i) :
				 (const u8 *)(record + 1),
		       trial->format.bytes);
	return ref_is_resolved(&trial->format, trial->desc.quality == LINEAR_LIGHT_QUALITY, samples,
			       (int)trial->desc.samples, result);
}

/* Also paints over what it has checked, so that nothing but UNTOUCHED should be left. */
static void check_destination(const struct trial *trial, const struct storage *src,
			      struct storage *dst)
{
	const struct drm_msaa_resolve *request = &trial->request;

	for_each_pixel(x, y, (int)request->width, (int)request->height) {
		u8 *result = dst->map + request->dst_layer * dst->layout.layer_stride +
			     (request->dst_y + y) * dst->layout.pitch +
			     (size_t)(request->dst_x + x) * trial->format.bytes;

		require(is_right(trial, src, request->src_x + x, request->src_y + y, result),
			"%s, %u samples, quality %u: pixel %d,%d of the rectangle is wrong",
			trial->info.name, trial->desc.samples, trial->desc.quality, x, y);
		memset(result, UNTOUCHED, trial->format.bytes);
	}
	require(dst->map[0] == UNTOUCHED && !memcmp(dst->map, dst->map + 1, dst->layout.size - 1),
		"%s, %u samples: written outside the rectangle", trial->info.name,
		trial->desc.samples);
}

static void run_trial(struct trial *trial)
{
	struct drm_msaa_surface_desc flat = trial->desc;
	struct storage *src[2], *dst[2];

	flat.samples = 1;
	flat.quality = 0;
	for (int i = 0; i < 2; i++) {
		const struct backend_ops *ops = backends[i]->ops;

		assert_int_equal(ops->create(backends[i], &trial->desc, 0, &src[i]), 0);
		assert_int_equal(ops->create(backends[i], &flat, 0, &dst[i]), 0);
		if (i)
			memcpy(src[1]->map, src[0]->map, src[0]->layout.size);
		else
			fill_source(trial, src[0]);
		memset(dst[i]->map, UNTOUCHED, dst[i]->layout.size);
		assert_int_equal(ops->resolve((struct operand){ src[i] },
					      (struct operand){ dst[i] }, &trial->request),
				 0);
		assert_int_equal(ops->wait_storage(dst[i], true, true), 0);
	}
	require(!memcmp(dst[0]->map, dst[1]->map, dst[0]->layout.size),
		"%s, %u samples, quality %u: differs from the portable code", trial->info.name,
		trial->desc.samples, trial->desc.quality);
	check_destination(trial, src[0], dst[0]);
	for (int i = 0; i < 2; i++) {
		backends[i]->ops->destroy(src[i]);
		backends[i]->ops->destroy(dst[i]);
	}
}

static struct trial new_trial(u32 format, u32 samples, u32 quality, u32 width, u32 height)
{
	struct trial trial = {
		.desc = { .format = format,
			  .samples = samples,
			  .quality = quality,
			  .width = width,
			  .height = height,
			  .layers = 1 },
		.request = { .width = width, .height = height },
		.make_pixel = make_any_pixel,
		.seed = format * 1000 + samples * 10 + quality,
	};

	assert_int_equal(backends[0]->ops->query_format(backends[0], format, 0, &trial.info), 0);
	trial.format = ref_parse_format(trial.info.name);
	assert_int_equal(trial.info.bytes_per_sample, trial.format.bytes);
	return trial;
}

static void choose_rectangle(struct trial *trial)
{
	struct drm_msaa_resolve *request = &trial->request;
	int width = (int)trial->desc.width, height = (int)trial->desc.height;

	request->width = 1 + random_below(&trial->seed, width);
	request->height = 1 + random_below(&trial->seed, height);
	request->src_x = random_below(&trial->seed, width - (int)request->width + 1);
	request->src_y = random_below(&trial->seed, height - (int)request->height + 1);
	request->dst_x = random_below(&trial->seed, width - (int)request->width + 1);
	request->dst_y = random_below(&trial->seed, height - (int)request->height + 1);
	request->src_layer = random_below(&trial->seed, (int)trial->desc.layers);
	request->dst_layer = random_below(&trial->seed, (int)trial->desc.layers);
}

/* Four tiles in a row are one in each state, and a part of an expanded one. */
static void every_format_count_and_quality(void **state)
{
	assert_int_equal(list->adapters[0].info.format_count, DRM_MSAA_FORMAT_S8_UINT);
	for (u32 format = 1; format <= DRM_MSAA_FORMAT_S8_UINT; format++) {
		for (u32 i = 2 * 3; i < 17 * 3; i++) {
			struct trial trial = new_trial(format, i / 3, i % 3, 53, 3);

			run_trial(&trial);
		}
	}
}

static void rectangles_and_slices(void **state)
{
	for (u32 format = 1; format <= DRM_MSAA_FORMAT_S8_UINT; format++) {
		for (u32 i = 0; i < 2; i++) {
			struct trial trial = new_trial(format, i ? 2 + format % 5 : 4, 0, 51, 35);

			trial.desc.layers = 3;
			choose_rectangle(&trial);
			run_trial(&trial);
		}
	}
}

/* Whole tiles, and enough of them for several threads. */
static void large_surfaces(void **state)
{
	static const u32 formats[] = {
		DRM_MSAA_FORMAT_B8G8R8A8_UNORM,
		DRM_MSAA_FORMAT_R8G8B8A8_SRGB,
		DRM_MSAA_FORMAT_R16G16B16A16_FLOAT,
		DRM_MSAA_FORMAT_R10G10B10A2_UNORM,
	};

	for (size_t i = 0; i < COUNT(formats); i++) {
		struct trial trial = new_trial(formats[i], 4, 0, i ? 49 : 291, 301);

		run_trial(&trial);
	}
}

static void run_each_count(u32 format, u32 height, typeof(make_any_pixel) *make_pixel)
{
	for (u32 samples = 2; samples <= 16; samples++) {
		struct trial trial = new_trial(format, samples, 0, 96, height);

		trial.make_pixel = make_pixel;
		run_trial(&trial);
	}
}

/* The vector code converts only where samples differ. */
static void srgb_with_few_to_many_edges(void **state)
{
	run_each_count(DRM_MSAA_FORMAT_B8G8R8A8_SRGB, 10, make_edge_pixel);
}

/* It adds halves as floats only where that is exact. */
static void halves_of_near_to_far_exponents(void **state)
{
	run_each_count(DRM_MSAA_FORMAT_R16G16B16A16_FLOAT, 20, make_spread_pixel);
}

int main(void)
{
	struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(every_format_count_and_quality, open_backends,
						close_backends),
		cmocka_unit_test_setup_teardown(rectangles_and_slices, open_backends,
						close_backends),
		cmocka_unit_test_setup_teardown(large_surfaces, open_backends, close_backends),
		cmocka_unit_test_setup_teardown(srgb_with_few_to_many_edges, open_backends,
						close_backends),
		cmocka_unit_test_setup_teardown(halves_of_near_to_far_exponents, open_backends,
						close_backends),
	};
	int failed = 0;

	if (expects_kernel())
		return cmocka_run_group_tests_name("ioctl", tests, NULL, NULL);
	for (const struct msaa_isa *isa = msaa_isas; isa <= msaa_isa_best(NULL); isa++) {
		for (size_t i = 0; i < COUNT(tests); i++)
			tests[i].initial_state = (void *)isa->name;
		failed += cmocka_run_group_tests_name(isa->name, tests, NULL, NULL);
	}
	return failed;
}
