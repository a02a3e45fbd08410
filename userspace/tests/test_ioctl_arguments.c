// SPDX-License-Identifier: MIT
/* The errors that <drm/msaa_drm.h> documents. Each case spoils a request that succeeds. */
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "drm_fixture.h"

static void query(void **state)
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

static void answers_fit_any_size(void **state)
{
	const size_t whole = sizeof(struct drm_msaa_device_info);
	struct drm_msaa_query ask = { DRM_MSAA_QUERY_DEVICE };
	char answer[sizeof(struct drm_msaa_device_info) + 2];

	DO(QUERY, &ask);
	assert_int_equal(ask.size, whole);

	memset(answer, '?', sizeof(answer));
	ask.pointer = (uintptr_t)answer;
	ask.size = 2;
	DO(QUERY, &ask);
	assert_memory_equal(answer, "fu??", 4);

	ask.size = whole + 1;
	DO(QUERY, &ask);
	assert_memory_equal(answer + whole, "\0?", 2);
}

static void creation(void **state)
{
	struct drm_msaa_surface_create surface = { square(4) };
	struct drm_msaa_buffer_create buffer = { 1 };

	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.flags = 1);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.pad = 1);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.format = UINT32_MAX);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.usage = 4);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.samples = 36);
	REFUSES(EOPNOTSUPP, SURFACE_CREATE, surface, bad.desc.quality = 3);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.width = 0);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.width = 16385);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.height = 0);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.height = 16385);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.layers = 0);
	REFUSES(EINVAL, SURFACE_CREATE, surface, bad.desc.layers = 2049);
	REFUSES(ENOSPC, SURFACE_CREATE, surface, bad.desc.width = bad.desc.height = 16384,
		bad.desc.layers = 2048);
	REFUSES(EINVAL, BUFFER_CREATE, buffer, bad.flags = 1);
	REFUSES(EINVAL, BUFFER_CREATE, buffer, bad.size = 0);
	REFUSES(ENOSPC, BUFFER_CREATE, buffer, bad.size = UINT64_MAX);
	assert_int_equal(device_info().memory_used, 0);

	new_surface(surface.desc);
	new_buffer(buffer.size);
}

static void the_budget_is_exact(void **state)
{
	struct drm_msaa_buffer_create byte = { 1 };
	uint32_t everything = new_buffer(device_info().memory_budget), handle;
	int foreign = foreign_buffer(1);

	REFUSES(ENOSPC, BUFFER_CREATE, byte);
	assert_int_equal(drmPrimeFDToHandle(node, foreign, &handle), -1);
	assert_int_equal(errno, ENOSPC);

	assert_int_equal(drmCloseBufferHandle(node, everything), 0);
	import_buffer(node, foreign);
	assert_int_equal(device_info().memory_used, 4096);
	close(foreign);
}

static void attaching(void **state)
{
	struct drm_msaa_surface_attach valid = { square(1), new_buffer(8192), 4 * SIDE, 4096 };
	struct drm_msaa_surface_info info = { valid.handle };

	REFUSES(ENOENT, SURFACE_ATTACH, valid, bad.handle = NO_SUCH_HANDLE);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.desc.width = 0);
	REFUSES(EOPNOTSUPP, SURFACE_ATTACH, valid, bad.desc.quality = 1);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.pitch--);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.pitch++);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.pitch = 1U << 31);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.offset--);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.offset += 4);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.offset = -bad.offset);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.desc.usage = DRM_MSAA_USAGE_POOLED);
	assert_int_equal(TRY(SURFACE_INFO, &info), ENODATA);

	DO(SURFACE_ATTACH, &valid);
	DO(SURFACE_ATTACH, &valid);
	REFUSES(EEXIST, SURFACE_ATTACH, valid, bad.offset = 0);
	REFUSES(EEXIST, SURFACE_ATTACH, valid, bad.desc.height--);
	DO(SURFACE_INFO, &info);
	assert_memory_equal(&info.desc, &valid.desc, sizeof(info.desc));
	assert_int_equal(info.offset, 4096);
	REFUSES(EINVAL, SURFACE_INFO, info, bad.pad = 1);
	REFUSES(ENOENT, SURFACE_INFO, info, bad.handle = NO_SUCH_HANDLE);
}

static void mapping(void **state)
{
	struct drm_msaa_mmap_offset valid = { new_buffer(4096) };
	int foreign = foreign_buffer(1), other = open_module(DRM_RENDER_MINOR_NAME);

	DO(MMAP_OFFSET, &valid);
	REFUSES(EINVAL, MMAP_OFFSET, valid, bad.flags = 1);
	REFUSES(ENOENT, MMAP_OFFSET, valid, bad.handle = NO_SUCH_HANDLE);
	REFUSES(EINVAL, MMAP_OFFSET, valid, bad.handle = import_buffer(node, foreign));

	assert_int_equal(*map_fd(node, valid.offset, 4096), 0);
	assert_ptr_equal(mmap(NULL, 8192, PROT_READ, MAP_SHARED, node, valid.offset), MAP_FAILED);
	assert_ptr_equal(mmap(NULL, 4096, PROT_READ, MAP_SHARED, other, valid.offset), MAP_FAILED);
	assert_ptr_equal(mmap(NULL, 4096, PROT_WRITE, MAP_PRIVATE, node, valid.offset), MAP_FAILED);
	close(other);
	close(foreign);
}

/* After refusals alone, @valid has not run yet, and still can. */
static void assert_unspoilt(struct drm_msaa_resolve *valid)
{
	const uint32_t *pixels = map_surface(valid->dst_handle);

	wait_for_buffer(valid->dst_handle);
	assert_int_equal(*pixels, 0);
	DO(RESOLVE, valid);
	wait_for_buffer(valid->dst_handle);
	assert_int_equal(*pixels, RESOLVED);
}

static void resolve(void **state)
{
	struct drm_msaa_surface_desc srgb = square(1), pooled = square(1);
	struct drm_msaa_resolve valid = new_resolve();

	srgb.format = DRM_MSAA_FORMAT_B8G8R8A8_SRGB;
	pooled.usage = DRM_MSAA_USAGE_POOLED;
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
	REFUSES(ENOENT, RESOLVE, valid, bad.dst_handle = new_surface(pooled),
		bad.dst_pool = NO_SUCH_HANDLE);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_handle = new_surface(pooled), bad.width = 8,
		bad.dst_x = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_pool = bad.dst_handle = new_surface(pooled));
	REFUSES(EINVAL, RESOLVE, valid, bad.dst_handle = new_surface(pooled),
		bad.dst_pool = bad.src_handle);
	REFUSES(EINVAL, RESOLVE, valid, bad.src_handle = new_surface(pooled),
		bad.src_pool = bad.dst_handle);
	assert_unspoilt(&valid);
}

/* udmabuf has such hooks. */
static void an_import_with_cpu_access_hooks(void **state)
{
	int memory = memfd_create("pixels", MFD_ALLOW_SEALING),
	    maker = open("/dev/udmabuf", O_RDWR);
	struct udmabuf_create create = { .memfd = memory, .size = 4096 };
	struct drm_msaa_surface_attach attach = { square(1) };
	struct drm_msaa_resolve valid = new_resolve();
	int dmabuf;

	assert_int_equal(ftruncate(memory, 4096) || fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK), 0);
	dmabuf = ioctl(maker, UDMABUF_CREATE, &create);
	attach.handle = import_buffer(node, dmabuf);
	DO(SURFACE_ATTACH, &attach);
	REFUSES(EOPNOTSUPP, RESOLVE, valid, bad.dst_handle = attach.handle);
	REFUSES(EOPNOTSUPP, RESOLVE, valid, bad.src_handle = attach.handle);
	assert_unspoilt(&valid);
	close(dmabuf);
	close(maker);
	close(memory);
}

static void resolve_syncs(void **state)
{
	const struct drm_msaa_sync fenceless = { new_syncobj() }, unknown = { NO_SUCH_HANDLE };
	const struct drm_msaa_sync flagged = { fenceless.handle, .flags = 1 };
	const struct drm_msaa_sync second_is_bad[] = { fenceless, unknown };
	const struct drm_msaa_sync longer[2] = { fenceless };
	struct drm_msaa_resolve valid = new_resolve(), waiting;
	int sync_file;

	valid.syncs.signals = (uintptr_t)longer;
	valid.syncs.signal_count = 1;
	valid.syncs.stride = sizeof(longer);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.pad = 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.stride = 15);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.stride = DRM_MSAA_MAX_STRUCT_SIZE + 1);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.signal_count = device_info().max_syncs + 1);
	REFUSES(EFAULT, RESOLVE, valid, bad.syncs.signals = BAD_POINTER);
	REFUSES(E2BIG, RESOLVE, valid, bad.syncs.signals = (uintptr_t)second_is_bad);

	valid.syncs.stride = sizeof(fenceless);
	REFUSES(EINVAL, RESOLVE, valid, bad.syncs.signals = (uintptr_t)&flagged);
	REFUSES(ENOENT, RESOLVE, valid, bad.syncs.signals = (uintptr_t)second_is_bad,
		bad.syncs.signal_count = 2);

	waiting = valid;
	waiting.syncs.wait_count = 1;
	REFUSES(EFAULT, RESOLVE, waiting, bad.syncs.waits = BAD_POINTER);
	REFUSES(ENOENT, RESOLVE, waiting, bad.syncs.waits = (uintptr_t)&unknown);
	REFUSES(EINVAL, RESOLVE, waiting, bad.syncs.waits = (uintptr_t)&fenceless);
	REFUSES(EINVAL, RESOLVE, waiting, bad.syncs.wait_count = UINT32_MAX);

	assert_int_not_equal(drmSyncobjExportSyncFile(node, fenceless.handle, &sync_file), 0);
	assert_unspoilt(&valid);
}

static void the_primary_node_works(void **state)
{
	close(node);
	node = open_module(DRM_PRIMARY_MINOR_NAME);
	assert_int_equal(*map_surface(new_surface(square(1))), 0);
}

/* With the argument "udmabuf", runs what needs that driver. */
int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		NODE_TEST(query),
		NODE_TEST(answers_fit_any_size),
		NODE_TEST(creation),
		NODE_TEST(the_budget_is_exact),
		NODE_TEST(attaching),
		NODE_TEST(mapping),
		NODE_TEST(resolve),
		NODE_TEST(resolve_syncs),
		NODE_TEST(the_primary_node_works),
	};
	const struct CMUnitTest udmabuf[] = {
		NODE_TEST(an_import_with_cpu_access_hooks),
	};

	if (argc > 1 && !strcmp(argv[1], "udmabuf"))
		return cmocka_run_group_tests(udmabuf, NULL, NULL);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
