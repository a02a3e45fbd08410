// SPDX-License-Identifier: MIT
#include <linux/udmabuf.h>
#include <sys/ioctl.h>

#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("Sharing buffers as dma-bufs.");

static void a_resolve_into_another_drivers_buffer(void)
{
	int foreign = foreign_buffer(3);
	struct drm_msaa_surface_attach attach = { square(1), import_buffer(node, foreign), 200,
						  12 };
	struct drm_msaa_resolve job = new_resolve();
	uint32_t *words = map_fd(foreign, 0, 3 * 4096);

	memset(words, 0xff, 3 * 4096);
	DO(SURFACE_ATTACH, &attach);
	job.dst_handle = attach.handle;
	DO(RESOLVE, &job);
	wait_for_buffer(job.dst_handle);
	for (int i = 0; i < 3 * 1024; i++) {
		bool inside = i >= 3 && (i - 3) % 50 < SIDE && (i - 3) / 50 < SIDE;

		igt_assert_eq(words[i], i == 3 ? RESOLVED : inside ? 0 : UINT32_MAX);
	}
	close(foreign);
}

/* udmabuf has such hooks. */
static void an_import_with_cpu_access_hooks(void)
{
	int memory = memfd_create("pixels", MFD_ALLOW_SEALING),
	    maker = open("/dev/udmabuf", O_RDWR);
	struct udmabuf_create create = { .memfd = memory, .size = 4096 };
	struct drm_msaa_surface_attach attach = { square(1) };
	struct drm_msaa_resolve valid = new_resolve();
	int dmabuf;

	igt_require_f(maker >= 0, "there is no udmabuf\n");
	igt_assert_eq(ftruncate(memory, 4096) || fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK), 0);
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

static void the_description_comes_along(void)
{
	struct drm_msaa_resolve job = new_resolve();
	struct drm_msaa_surface_desc desc = square(4), found;
	int source = export_buffer(node, job.src_handle);

	node = open_module(DRM_RENDER_MINOR_NAME);
	job.src_handle = import_buffer(node, source);
	job.dst_handle = new_surface(square(1));
	found = surface_info(job.src_handle).desc;
	igt_assert(!memcmp(&found, &desc, sizeof(desc)));
	assert_unspoilt(&job);
}

static void short_or_no_dmabuf(void)
{
	struct drm_msaa_surface_attach valid = { square(1),
						 import_buffer(node, foreign_buffer(1)) };
	uint32_t handle;

	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.desc.height++);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.desc.samples = 2);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.desc.layers = 2);
	REFUSES(EINVAL, SURFACE_ATTACH, valid, bad.offset = 4);
	DO(SURFACE_ATTACH, &valid);

	igt_assert_neq(drmPrimeFDToHandle(node, memfd_create("plain", 0), &handle), 0);
	igt_assert_eq(errno, EINVAL);
	igt_assert_neq(drmPrimeFDToHandle(node, -1, &handle), 0);
	igt_assert_eq(errno, EBADF);
}

/* Each file's import is an object of its own, and one file can get both. */
static void two_imports_are_one_buffer(void)
{
	int foreign = foreign_buffer(1), first;
	struct drm_msaa_surface_attach attach = { square(1) };
	struct drm_msaa_resolve job = { .width = SIDE, .height = SIDE };
	struct drm_gem_flink name = {};
	struct drm_gem_open again = {};

	node = open_module(DRM_PRIMARY_MINOR_NAME);
	job.src_handle = attach.handle = import_buffer(node, foreign);
	DO(SURFACE_ATTACH, &attach);

	first = open_module(DRM_PRIMARY_MINOR_NAME);
	name.handle = import_buffer(first, foreign);
	igt_assert_eq(drmIoctl(first, DRM_IOCTL_GEM_FLINK, &name), 0);
	again.name = name.name;
	igt_assert_eq(drmIoctl(node, DRM_IOCTL_GEM_OPEN, &again), 0);
	job.dst_handle = attach.handle = again.handle;
	DO(SURFACE_ATTACH, &attach);
	igt_assert_eq(TRY(RESOLVE, &job), EINVAL);
}

igt_main
{
	igt_describe("A surface keeps its description in another file.");
	igt_subtest("self-import")
		with_device(the_description_comes_along);

	igt_describe("A resolve writes another driver's buffer, and only its pixels.");
	igt_subtest("foreign")
		with_device(a_resolve_into_another_drivers_buffer);

	igt_describe("Short buffers, and files that are no dma-buf, are refused.");
	igt_subtest("short")
		with_device(short_or_no_dmabuf);

	igt_describe("Two imports of one buffer cannot be source and destination.");
	igt_subtest("aliased")
		with_device(two_imports_are_one_buffer);

	igt_describe("An exporter that needs notice of CPU access is refused.");
	igt_subtest("cpu-access-hooks")
		with_device(an_import_with_cpu_access_hooks);
}
