// SPDX-License-Identifier: MIT
/* Most requests are valid, so that they get deep; a third then have one word spoilt. */
#include <getopt.h>
#include <time.h>

#include "igt_msaa_kms.h"

IGT_TEST_DESCRIPTION("Random sequences of nearly valid requests.");

#define CLIENTS 3
/* Handles are the lowest free numbers, so small guesses hit. */
#define HANDLES 24
#define STEPS 800

static uint32_t first_seed = 1, seed;
static long seconds;
static unsigned long resolves, frames;

static uint32_t below(uint32_t limit)
{
	return next_random(&seed) % limit;
}

#define PICK(...) ((uint32_t[]){ __VA_ARGS__ }[below(sizeof((uint32_t[]){ __VA_ARGS__ }) / 4)])

static uint32_t any_handle(void)
{
	return 1 + below(HANDLES);
}

static void spoil(void *request, size_t size)
{
	uint32_t *word = (uint32_t *)request + below(size / 4);

	if (!below(3))
		*word = PICK(0, 1, *word + 1, *word - 1, *word ^ 1U << below(32), 16384, 16385,
			     INT32_MAX, 1U << 31, -16U, -1U, next_random(&seed));
}

static bool send(unsigned long ioctl, void *request)
{
	static const int documented[] = { EINVAL, ENOENT, ENODATA, EEXIST, EOPNOTSUPP,
					  ENOSPC, EFAULT, E2BIG,   EBUSY };

	if (!drmIoctl(node, ioctl, request))
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(documented); i++) {
		if (errno == documented[i])
			return false;
	}
	igt_assert_f(false, "ioctl %#lx failed with %m\n", ioctl);
}

#define FUZZ(name, request) \
	(spoil(request, sizeof(*(request))), send(DRM_IOCTL_MSAA_##name, request))

static struct drm_msaa_surface_desc any_desc(void)
{
	struct drm_msaa_surface_desc desc = { .layers = PICK(1, 1, 2) };

	desc.format = below(3) ? BGRA : 1 + below(DRM_MSAA_FORMAT_S8_UINT);
	desc.usage = PICK(0, 0, 0, DRM_MSAA_USAGE_NONMASKABLE, DRM_MSAA_USAGE_POOLED);
	desc.samples = PICK(1, 1, 4, 1 + below(16));
	desc.quality = desc.samples == 1 ? 0 : PICK(0, 0, 1, 2, DRM_MSAA_QUALITY_CENTER);
	desc.width = 1 + below(PICK(20, 100, 300));
	desc.height = 1 + below(PICK(20, 100));
	return desc;
}

/* Spoilt sizes would have the guest spend its time clearing pages. */
static bool find_surface(uint32_t handle, struct drm_msaa_surface_info *info)
{
	*info = (struct drm_msaa_surface_info){ handle };
	return !TRY(SURFACE_INFO, info) && info->size < 4 << 20 &&
	       info->desc.width * info->desc.height < 1 << 20;
}

static void keep_if_small(uint32_t handle, uint64_t size)
{
	if (handle > HANDLES || size > 4 << 20)
		drmCloseBufferHandle(node, handle);
}

static void fuzz_create(void)
{
	struct drm_msaa_surface_create create = { any_desc() };
	struct drm_msaa_surface_info info;

	if (FUZZ(SURFACE_CREATE, &create))
		keep_if_small(create.handle, find_surface(create.handle, &info) ? 0 : UINT64_MAX);
}

static void fuzz_buffer(void)
{
	struct drm_msaa_buffer_create create = { 1 + below(4 * DRM_MSAA_BLOCK_BYTES) };

	if (FUZZ(BUFFER_CREATE, &create))
		keep_if_small(create.handle, create.size);
}

static void fuzz_attach(void)
{
	struct drm_msaa_surface_attach attach = { any_desc(), any_handle() };

	attach.pitch = PICK(0, 0, 4 * attach.desc.width + below(9));
	attach.offset = PICK(0, 4 * below(2000));
	FUZZ(SURFACE_ATTACH, &attach);
}

static void fuzz_close(void)
{
	drmCloseBufferHandle(node, any_handle());
}

/* A spoilt pointer would have the kernel write to the fuzzer. */
static void fuzz_query(void)
{
	static char answer[DRM_MSAA_MAX_STRUCT_SIZE];
	struct drm_msaa_surface_desc desc = any_desc();
	struct drm_msaa_query query = { below(3), below(200) };

	if (query.type != DRM_MSAA_QUERY_DEVICE)
		memcpy(&query.format, &desc, query.type == DRM_MSAA_QUERY_FORMAT ? 8 : 16);
	spoil(&query, sizeof(query));
	query.pointer = below(8) ? (uintptr_t)answer : PICK(0, BAD_POINTER);
	send(DRM_IOCTL_MSAA_QUERY, &query);
}

/* Writes over the states, or the entries, or whatever else is there. */
static void fuzz_contents(void)
{
	struct drm_msaa_mmap_offset where = { any_handle() };
	struct drm_msaa_surface_info info;
	uint32_t *words;

	if (!FUZZ(MMAP_OFFSET, &where) || !find_surface(where.handle, &info))
		return;
	words = mmap(NULL, info.size, PROT_READ | PROT_WRITE, MAP_SHARED, node,
		     (off_t)where.offset);
	if (words == MAP_FAILED)
		return;
	for (uint64_t i = (info.offset + info.state_offset) / 4, end = i + 64;
	     i < end && i < info.size / 4; i++)
		words[i] = PICK(0, 1, 2, 3, 4, 5, next_random(&seed));
	munmap(words, info.size);
}

static void fuzz_share(void)
{
	uint32_t handle;
	int dmabuf;

	if (below(2))
		dmabuf = foreign_buffer(1 + below(40));
	else if (drmPrimeHandleToFD(node, any_handle(), DRM_RDWR, &dmabuf))
		return;
	if (!drmPrimeFDToHandle(node, dmabuf, &handle))
		keep_if_small(handle, 0);
	close(dmabuf);
}

static void fuzz_syncobj(void)
{
	uint32_t handle = any_handle();

	drmSyncobjDestroy(node, handle);
	drmSyncobjCreate(node, below(4) ? DRM_SYNCOBJ_CREATE_SIGNALED : 0, &handle);
	if (handle > HANDLES)
		drmSyncobjDestroy(node, handle);
}

static void pick_span(uint32_t from, uint32_t to, uint32_t *src, uint32_t *dst, uint32_t *length)
{
	*length = 1 + below(from < to ? from : to);
	*src = PICK(0, below(from - *length + 1));
	*dst = PICK(0, below(to - *length + 1));
}

static bool pick_surfaces(struct drm_msaa_resolve *job)
{
	struct drm_msaa_surface_info src, dst;

	if (!find_surface(any_handle(), &src))
		return false;
	for (int tries = 12; !find_surface(any_handle(), &dst) || dst.desc.samples != 1 ||
			     dst.desc.format != src.desc.format;) {
		if (!--tries)
			return false;
	}
	*job = (struct drm_msaa_resolve){ src.handle, dst.handle, below(src.desc.layers),
					  below(dst.desc.layers) };
	pick_span(src.desc.width, dst.desc.width, &job->src_x, &job->dst_x, &job->width);
	pick_span(src.desc.height, dst.desc.height, &job->src_y, &job->dst_y, &job->height);
	job->src_pool = src.block_width ? any_handle() : 0;
	job->dst_pool = dst.block_width ? any_handle() : 0;
	return true;
}

static void fuzz_resolve(void)
{
	struct drm_msaa_sync syncs[4] = {};
	struct drm_msaa_resolve job;

	if (!pick_surfaces(&job))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(syncs); i++)
		syncs[i] = (struct drm_msaa_sync){ any_handle(), .point = PICK(0, 0, below(4)) };
	spoil(syncs, sizeof(syncs));
	job.flags = below(2);
	job.syncs = (struct drm_msaa_sync_list){ (uintptr_t)syncs, (uintptr_t)(syncs + 2),
						 PICK(0, 0, 1, 2), below(3), sizeof(*syncs) };
	for (int i = 0; i < 8; i++) {
		struct drm_msaa_resolve variant = job;

		resolves += FUZZ(RESOLVE, &variant);
	}
}

static void (*const steps[])(void) = {
	fuzz_create,  fuzz_create,   fuzz_buffer,  fuzz_attach,	 fuzz_close,
	fuzz_query,   fuzz_contents, fuzz_share,   fuzz_syncobj, fuzz_resolve,
	fuzz_resolve, fuzz_resolve,  fuzz_resolve, fuzz_resolve,
};

static void fuzz_step(void)
{
	steps[below(ARRAY_SIZE(steps))]();
}

static void run(void (*step)(void), int count, uint32_t client)
{
	time_t end = time(NULL) + seconds;

	seed = (first_seed * CLIENTS + client) * 2654435761U | 1;
	for (int i = 0; i < count || time(NULL) < end; i++)
		step();
}

/* All but the first share one file, and so race for its handles. */
/* A spoilt size that the budget allows has the guest spend its time clearing pages. */
#define SMALL_BUDGET "budget_mb=64"

static void render_node(void)
{
	reload_module(SMALL_BUDGET);
	igt_info("seed %u\n", first_seed);
	igt_fork(client, CLIENTS) {
		if (!client)
			node = open_module(DRM_RENDER_MINOR_NAME);
		run(fuzz_step, STEPS, client);
		igt_info("client %d: %lu resolves were accepted\n", client, resolves);
		igt_assert(resolves > 0);
	}
	igt_waitchildren();
	close(node);
	node = open_module(DRM_RENDER_MINOR_NAME);
	assert_all_memory_returns();
	reload_module("");
}

static struct kms_buffer screen;

static void fuzz_scanout(void)
{
	struct drm_msaa_surface_info info;
	struct drm_mode_fb_cmd2 request;
	uint32_t place[6], unused;

	for (int i = 0; i < 8; i++)
		fuzz_step();
	if (!find_surface(any_handle(), &info))
		return;
	request = framebuffer_request(info.handle);
	request.offsets[0] = info.offset + below(info.desc.layers) * info.layer_stride;
	spoil(&request.width, offsetof(struct drm_mode_fb_cmd2, modifier[1]) - 4);
	if (drmIoctl(node, DRM_IOCTL_MODE_ADDFB2, &request))
		return;

	pick_span(request.width, request.width, &place[0], &unused, &place[4]);
	pick_span(request.height, request.height, &place[1], &unused, &place[5]);
	place[2] = below(SCREEN_WIDTH + 100) - 100;
	place[3] = below(SCREEN_HEIGHT + 50) - 50;
	spoil(place, sizeof(place));
	if (!show(request.fb_id, (struct placement){ place[0], place[1], place[2], place[3],
						     place[4], place[5] })) {
		igt_assert_eq(kms_write_back(&output, &screen), 0);
		frames++;
	}
	drmModeRmFB(node, request.fb_id);
}

static void scanout(void)
{
	light_up();
	screen = new_screen_buffer();
	run(fuzz_scanout, 120, 0);
	igt_info("%lu frames were shown\n", frames);
	igt_assert(frames > 0);
}

static int take_option(int option, int index, void *data)
{
	char *end;
	long value = strtol(optarg, &end, 10);

	if (*end || end == optarg || value < 0)
		return IGT_OPT_HANDLER_ERROR;
	if (option == 's')
		first_seed = value;
	else
		seconds = value;
	return IGT_OPT_HANDLER_SUCCESS;
}

static const struct option options[] = {
	{ "seed", required_argument, NULL, 's' },
	{ "seconds", required_argument, NULL, 't' },
	{},
};

igt_main_args("", options, "  --seed N\n  --seconds N\tRun each subtest for at least so long\n",
	      take_option, NULL)
{
	igt_describe("Three clients get only documented errors, and leave no memory behind.");
	igt_subtest("render-node")
		with_device(render_node);

	igt_describe("Whatever becomes a framebuffer can be shown anywhere, and written back.");
	igt_subtest("scanout")
		with_device(scanout);
}
