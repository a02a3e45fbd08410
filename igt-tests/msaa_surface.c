// SPDX-License-Identifier: MIT
#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("Creating, describing and mapping surfaces.");

static void creation(void)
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
	igt_assert_eq_u64(device_info().memory_used, 0);

	new_surface(surface.desc);
	new_buffer(buffer.size);
}

static void attaching(void)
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
	igt_assert_eq(TRY(SURFACE_INFO, &info), ENODATA);

	DO(SURFACE_ATTACH, &valid);
	DO(SURFACE_ATTACH, &valid);
	REFUSES(EEXIST, SURFACE_ATTACH, valid, bad.offset = 0);
	REFUSES(EEXIST, SURFACE_ATTACH, valid, bad.desc.height--);
	DO(SURFACE_INFO, &info);
	igt_assert(!memcmp(&info.desc, &valid.desc, sizeof(info.desc)));
	igt_assert_eq_u64(info.offset, 4096);
	REFUSES(EINVAL, SURFACE_INFO, info, bad.pad = 1);
	REFUSES(ENOENT, SURFACE_INFO, info, bad.handle = NO_SUCH_HANDLE);
}

static void mapping(void)
{
	struct drm_msaa_mmap_offset valid = { new_buffer(4096) };
	int foreign = foreign_buffer(1), other = open_module(DRM_RENDER_MINOR_NAME);

	DO(MMAP_OFFSET, &valid);
	REFUSES(EINVAL, MMAP_OFFSET, valid, bad.flags = 1);
	REFUSES(ENOENT, MMAP_OFFSET, valid, bad.handle = NO_SUCH_HANDLE);
	REFUSES(EINVAL, MMAP_OFFSET, valid, bad.handle = import_buffer(node, foreign));

	igt_assert_eq_u64(*map_fd(node, valid.offset, 4096), 0);
	igt_assert(mmap(NULL, 8192, PROT_READ, MAP_SHARED, node, valid.offset) == MAP_FAILED);
	igt_assert(mmap(NULL, 4096, PROT_READ, MAP_SHARED, other, valid.offset) == MAP_FAILED);
	igt_assert(mmap(NULL, 4096, PROT_WRITE, MAP_PRIVATE, node, valid.offset) == MAP_FAILED);
	close(other);
	close(foreign);
}

static void the_primary_node_works(void)
{
	close(node);
	node = open_module(DRM_PRIMARY_MINOR_NAME);
	igt_assert_eq(*map_surface(new_surface(square(1))), 0);
}

static void new_memory_is_zero(void)
{
	struct drm_msaa_surface_desc desc = square(16);

	desc.layers = 16;
	for (int round = 0; round < 8; round++) {
		uint32_t handle = new_surface(desc), *words = map_surface(handle);
		uint64_t size = surface_info(handle).size;

		igt_assert(!words[0] && !memcmp(words, words + 1, size - sizeof(*words)));
		memset(words, 0xa5, size);
		unmap_all();
		igt_assert_eq(drmCloseBufferHandle(node, handle), 0);
	}
}

static void handles_are_private(void)
{
	struct drm_msaa_resolve job = new_resolve();
	struct drm_msaa_surface_info info = { job.src_handle };
	struct drm_msaa_mmap_offset where = { job.src_handle };
	int dmabuf;

	igt_assert_neq(drmIoctl(node, DRM_IOCTL_GEM_FLINK, &(struct drm_gem_flink){ info.handle }),
		       0);
	node = open_module(DRM_RENDER_MINOR_NAME);
	igt_assert_eq(TRY(SURFACE_INFO, &info), ENOENT);
	igt_assert_eq(TRY(MMAP_OFFSET, &where), ENOENT);
	igt_assert_eq(TRY(RESOLVE, &job), ENOENT);
	igt_assert_neq(drmPrimeHandleToFD(node, info.handle, 0, &dmabuf), 0);
}

igt_main
{
	igt_describe("Each spoilt field gets its error, sizes that overflow among them.");
	igt_subtest("create")
		with_device(creation);

	igt_describe("A buffer takes one description, which has to fit it.");
	igt_subtest("attach")
		with_device(attaching);

	igt_describe("A mapping is shared, within the buffer, and only its owner's.");
	igt_subtest("mmap")
		with_device(mapping);

	igt_describe("The ioctls work on the primary node too.");
	igt_subtest("primary-node")
		with_device(the_primary_node_works);

	igt_describe("A new surface shows nothing of an earlier one.");
	igt_subtest("zeroed")
		with_device(new_memory_is_zero);

	igt_describe("One file's handles mean nothing to another.");
	igt_subtest("private-handles")
		with_device(handles_are_private);
}
