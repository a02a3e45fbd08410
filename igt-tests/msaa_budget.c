// SPDX-License-Identifier: MIT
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
}
