// SPDX-License-Identifier: MIT
#include <sys/mount.h>
#include <sys/stat.h>

#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("The limits on memory.");

static void the_budget_is_exact(void)
{
	struct drm_msaa_buffer_create byte = { 1 };
	uint32_t everything = new_buffer(device_info().memory_budget), handle;
	int foreign = foreign_buffer(1);

	REFUSES(ENOSPC, BUFFER_CREATE, byte);
	igt_assert_eq(drmPrimeFDToHandle(node, foreign, &handle), -1);
	igt_assert_eq(errno, ENOSPC);

	igt_assert_eq(drmCloseBufferHandle(node, everything), 0);
	import_buffer(node, foreign);
	igt_assert_eq_u64(device_info().memory_used, 4096);
	close(foreign);
}

static void hidden_buffers_still_count(void)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t shared = new_buffer(4096), fence = hold(job.dst_handle, false);
	uint64_t used = device_info().memory_used;

	/* Now only a dma-buf, a mapping and a job hold them. */
	export_buffer(node, shared);
	DO(RESOLVE, &job);
	igt_assert_eq(drmCloseBufferHandle(node, shared), 0);
	igt_assert_eq(drmCloseBufferHandle(node, job.src_handle), 0);
	igt_assert_eq_u64(device_info().memory_used, used);
	unmap_all();
	igt_assert_eq_u64(device_info().memory_used, used);
	let_go(fence);
}

static void one_user_leaves_room_for_others(void)
{
	struct drm_msaa_buffer_create byte = { 1 };
	uint32_t share;

	reload_module("user_budget_mb=8");
	share = new_buffer(8 << 20);
	REFUSES(ENOSPC, BUFFER_CREATE, byte);
	igt_fork(child, 1) {
		node = open_module(DRM_RENDER_MINOR_NAME);
		REFUSES(ENOSPC, BUFFER_CREATE, byte);
		igt_drop_root();
		new_buffer(8 << 20);
		REFUSES(ENOSPC, BUFFER_CREATE, byte);
	}
	igt_waitchildren();
	igt_assert_eq(drmCloseBufferHandle(node, share), 0);
	new_buffer(8 << 20);
	reload_module("");
}

static void enter_cgroup(const char *name)
{
	igt_assert(!mkdir(name, 0700) || errno == EEXIST);
	igt_assert_eq(chdir(name), 0);
	write_file("cgroup.procs", "0");
}

static long mib_in_cgroup(void)
{
	int fd = open("memory.current", O_RDONLY);
	char text[32] = "";

	igt_assert(read(fd, text, sizeof(text) - 1) > 0);
	close(fd);
	return strtol(text, NULL, 10) >> 20;
}

static void create_in_one_cgroup_and_map_in_another(void)
{
	struct drm_msaa_buffer_create too_large = { 400 << 20 };
	uint32_t handle;

	write_file("cgroup.subtree_control", "+memory");
	enter_cgroup("msaa-creator");
	write_file("memory.max", "32M");
	REFUSES(ENOMEM, BUFFER_CREATE, too_large);
	igt_assert_eq_u64(device_info().memory_used, 0);
	handle = new_buffer(16 << 20);
	igt_assert(mib_in_cgroup() >= 16);

	enter_cgroup("../msaa-user");
	igt_assert_eq(*map_fd(export_buffer(node, handle), 0, 4096), 0);
	igt_assert(mib_in_cgroup() < 4);
}

static void the_creator_pays(void)
{
	char root[] = "/dev/shm/cgroup.XXXXXX";
	int folder;

	igt_assert(mkdtemp(root));
	igt_assert_eq(mount("none", root, "cgroup2", 0, NULL), 0);
	folder = open(root, O_RDONLY | O_DIRECTORY);
	igt_assert_eq(umount2(root, MNT_DETACH) || rmdir(root), 0);
	igt_fork(child, 1) {
		igt_assert_eq(fchdir(folder), 0);
		create_in_one_cgroup_and_map_in_another();
	}
	igt_waitchildren();
	igt_assert_eq(unlinkat(folder, "msaa-creator", AT_REMOVEDIR), 0);
	igt_assert_eq(unlinkat(folder, "msaa-user", AT_REMOVEDIR), 0);
}

igt_main
{
	igt_describe("The budget holds to the page, for imports too.");
	igt_subtest("exact")
		with_device(the_budget_is_exact);

	igt_describe("A buffer counts for as long as anything holds it.");
	igt_subtest("no-handle")
		with_device(hidden_buffers_still_count);

	igt_describe("A user's limit spans their files, and spares other users.");
	igt_subtest("per-user")
		with_device(one_user_leaves_room_for_others);

	igt_describe("A buffer's pages are charged to its creator's cgroup.");
	igt_subtest("cgroup")
		with_device(the_creator_pays);
}
