// SPDX-License-Identifier: MIT
#include <poll.h>
#include <signal.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <sys/wait.h>

#include "igt_msaa_kms.h"

IGT_TEST_DESCRIPTION("Unbinding the device and unloading the module.");

static void unbind(void)
{
	write_file("/sys/bus/platform/drivers/drm_msaa/unbind", "drm_msaa.0");
}

static int unload(void)
{
	return syscall(SYS_delete_module, "drm_msaa", O_NONBLOCK) ? errno : 0;
}

static void queued_jobs_end_and_memory_stays(void)
{
	struct drm_msaa_resolve job = new_resolve();
	struct drm_msaa_buffer_create create = { 1 };
	uint32_t *pixels = map_surface(job.dst_handle);
	int dmabuf = export_buffer(node, job.dst_handle), done;

	hold(job.src_handle, true);
	DO(RESOLVE, &job);
	done = fence_of(job.dst_handle, DMA_BUF_SYNC_READ);
	unbind();

	igt_assert_eq(status_after(done, -1), -ENODEV);
	igt_assert_eq(TRY(RESOLVE, &job), ENODEV);
	igt_assert_eq(TRY(BUFFER_CREATE, &create), ENODEV);
	*pixels = 7;
	igt_assert_eq(*map_fd(dmabuf, 0, 4096), 7);
	reload_module("");
}

static void work_until_unplugged(int ready)
{
	struct drm_msaa_surface_create create = { { BGRA, 0, 4, 0, 512, 512, 1 } };
	struct drm_msaa_resolve job = { .width = 512, .height = 512 };
	int error;

	node = open_module(DRM_RENDER_MINOR_NAME);
	create.desc.samples = 1;
	job.dst_handle = new_surface(create.desc);
	create.desc.samples = 4;
	close(ready);
	do {
		error = TRY(SURFACE_CREATE, &create);
		job.src_handle = create.handle;
		error = error ?: TRY(RESOLVE, &job);
		drmCloseBufferHandle(node, create.handle);
	} while (!error || error == ENOSPC);
	igt_assert_eq(error, ENODEV);
}

static void flip_until_unplugged(int ready, uint32_t fb)
{
	int crcs = igt_debugfs_open(node, "crtc-0/crc/data", O_RDONLY);
	char entry[64];

	igt_assert(read(crcs, entry, sizeof(entry)) > 0);
	close(crcs);
	close(ready);
	while (!show(fb, (struct placement){ .width = SIDE, .height = SIDE }))
		;
}

static void unbind_under_load(void)
{
	for (int round = 0; round < 3; round++) {
		uint32_t fb;
		int ready[2];

		light_up();
		fb = add_framebuffer(framebuffer_request(new_surface(square(4))));
		igt_assert_eq(pipe(ready), 0);
		igt_fork(child, 3) {
			if (child)
				work_until_unplugged(ready[1]);
			else
				flip_until_unplugged(ready[1], fb);
		}
		close(ready[1]);
		igt_assert_eq(poll(&(struct pollfd){ ready[0] }, 1, -1), 1);
		usleep(100000 + 70000 * round);
		igt_assert_eq(unload(), EWOULDBLOCK);
		unbind();
		igt_waitchildren();
		reload_module("");
	}
}

/* The unbind has to wait for a flip, and gets a signal meanwhile. */
static void a_signal_does_not_leave_the_display_on(void)
{
	uint32_t fb, gate, held;
	pid_t unbinder;

	light_up();
	fb = add_framebuffer(framebuffer_request(new_surface(square(1))));
	igt_assert_eq(show(fb, (struct placement){ .width = SIDE, .height = SIDE }), 0);
	gate = new_buffer(1);
	held = hold(gate, true);
	igt_assert_eq(
		kms_commit(node, DRM_MODE_ATOMIC_NONBLOCK, { output.plane, "FB_ID", fb },
			   { output.plane, "IN_FENCE_FD", fence_of(gate, DMA_BUF_SYNC_READ) }),
		0);

	unbinder = fork();
	if (!unbinder) {
		unbind();
		_exit(0);
	}
	while (!TRY(QUERY, &(struct drm_msaa_query){}))
		usleep(10000);
	usleep(300000);
	kill(unbinder, SIGKILL);
	usleep(300000);
	igt_assert_eq(waitpid(unbinder, NULL, WNOHANG), 0);
	let_go(held);
	igt_assert_eq(waitpid(unbinder, NULL, 0), unbinder);
	reload_module("");
}

static void a_device_can_be_bound_again(void)
{
	struct drm_msaa_resolve job = new_resolve();

	unbind();
	write_file("/sys/bus/platform/drivers/drm_msaa/bind", "drm_msaa.0");
	igt_assert_eq(TRY(RESOLVE, &job), ENODEV);
	node = open_module(DRM_RENDER_MINOR_NAME);
	job = new_resolve();
	assert_unspoilt(&job);
	reload_module("");
}

static void a_mapping_keeps_the_module(void)
{
	int dmabuf = export_buffer(node, new_surface(square(1)));
	uint32_t *words = map_fd(dmabuf, 0, 4096);

	close(dmabuf);
	close(node);
	igt_assert_eq(unload(), EWOULDBLOCK);
	igt_assert_eq(*words, 0);
	reload_module("");
}

static bool kernel_is_at_least(const char *release)
{
	struct utsname kernel;

	return !uname(&kernel) && strverscmp(kernel.release, release) >= 0;
}

/* Kernels learnt to detach a signalled fence from its module between these two. */
static void a_fence_keeps_the_module_only_where_it_must(void)
{
	struct drm_msaa_resolve job = new_resolve();
	int done = submit_after(job, fence_of(job.src_handle, DMA_BUF_SYNC_READ)), error;

	unmap_all();
	close(node);
	error = unload();
	igt_assert(error ? error == EWOULDBLOCK && !kernel_is_at_least("7.3") :
			   kernel_is_at_least("6.19"));
	igt_assert_eq(status_after(done, 0), 1);
	reload_module("");
}

static void another_drivers_buffer_does_not(void)
{
	int foreign = foreign_buffer(1);
	struct drm_msaa_surface_attach attach = { square(1), import_buffer(node, foreign) };
	struct drm_msaa_resolve job = new_resolve(), back = { attach.handle, job.dst_handle,
							      .width = SIDE, .height = SIDE };

	DO(SURFACE_ATTACH, &attach);
	job.dst_handle = attach.handle;
	DO(RESOLVE, &job);
	DO(RESOLVE, &back);
	unmap_all();
	close(node);
	igt_assert_eq(unload(), 0);
	igt_assert_eq(poll(&(struct pollfd){ foreign, POLLOUT }, 1, 0), 1);
	igt_assert_eq(*map_fd(foreign, 0, 4096), RESOLVED);
	reload_module("");
}

igt_main
{
	igt_describe("Queued jobs end with ENODEV, ioctls fail, and mappings stay.");
	igt_subtest("queued")
		with_device(queued_jobs_end_and_memory_stays);

	igt_describe("The device goes away under resolves and flips.");
	igt_subtest("under-load")
		with_device(unbind_under_load);

	igt_describe("A signal does not keep an unbind from turning the display off.");
	igt_subtest("interrupted")
		with_device(a_signal_does_not_leave_the_display_on);

	igt_describe("A new device works while a file of the old one is open.");
	igt_subtest("rebind")
		with_device(a_device_can_be_bound_again);

	igt_describe("A mapping keeps the module loaded until it is gone.");
	igt_subtest("unload-mapped")
		with_device(a_mapping_keeps_the_module);

	igt_describe(
		"So does a sync file, on kernels that go on calling a signalled fence's driver.");
	igt_subtest("unload-fence")
		with_device(a_fence_keeps_the_module_only_where_it_must);

	igt_describe("Finished jobs on another driver's buffer do not keep the module loaded.");
	igt_subtest("unload-foreign")
		with_device(another_drivers_buffer_does_not);
}
