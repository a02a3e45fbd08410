// SPDX-License-Identifier: MIT
/* Fences, queues and shared buffers. vgem lends fences that signal when told to. */
#include <linux/dma-buf.h>
#include <linux/sync_file.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>

#include "drm_fixture.h"

/* libdrm has no header for vgem. */
struct vgem_attach {
	uint32_t handle, writes, fence, pad;
};

struct vgem_signal {
	uint32_t fence, flags;
};

#define VGEM_ATTACH DRM_IOWR(DRM_COMMAND_BASE + 1, struct vgem_attach)
#define VGEM_SIGNAL DRM_IOW(DRM_COMMAND_BASE + 2, struct vgem_signal)

/* Puts an unsignalled fence on a buffer. vgem gives up on it after ten seconds. */
static uint32_t hold(uint32_t buffer, bool writes)
{
	int dmabuf = export_buffer(node, buffer);
	struct vgem_attach attach = { import_buffer(vgem, dmabuf), writes };

	assert_int_equal(drmIoctl(vgem, VGEM_ATTACH, &attach), 0);
	close(dmabuf);
	return attach.fence;
}

static void let_go(uint32_t fence)
{
	assert_int_equal(drmIoctl(vgem, VGEM_SIGNAL, &(struct vgem_signal){ fence }), 0);
}

/* Returns a sync file of what a reader or a writer of the buffer has to wait for. */
static int fence_of(uint32_t buffer, uint32_t access)
{
	struct dma_buf_export_sync_file sync = { access };
	int dmabuf = export_buffer(node, buffer);

	assert_int_equal(drmIoctl(dmabuf, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &sync), 0);
	close(dmabuf);
	return sync.fd;
}

/* Closes @sync_file, and returns 0 if it is pending, 1 if it is done, or an error. */
static int status_after(int sync_file, int milliseconds)
{
	struct sync_file_info info = {};

	poll(&(struct pollfd){ sync_file, POLLIN }, 1, milliseconds);
	assert_int_equal(drmIoctl(sync_file, SYNC_IOC_FILE_INFO, &info), 0);
	close(sync_file);
	return info.status;
}

static void assert_runs_only_after(uint32_t fence, const struct drm_msaa_resolve *job)
{
	const uint32_t *pixels = map_surface(job->dst_handle);

	assert_int_equal(status_after(fence_of(job->dst_handle, DMA_BUF_SYNC_READ), 100), 0);
	assert_int_equal(*pixels, 0);
	let_go(fence);
	assert_int_equal(status_after(fence_of(job->dst_handle, DMA_BUF_SYNC_READ), -1), 1);
	assert_int_equal(*pixels, RESOLVED);
}

static void a_job_waits_for_the_writer_of_its_source(void **state)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.src_handle, true);

	DO(RESOLVE, &job);
	assert_runs_only_after(fence, &job);
}

static void a_job_waits_for_readers_of_its_destination_only(void **state)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.dst_handle, false);

	DO(RESOLVE, &job);
	assert_int_equal(status_after(fence_of(job.src_handle, DMA_BUF_SYNC_READ), 0), 1);
	assert_int_equal(status_after(fence_of(job.src_handle, DMA_BUF_SYNC_WRITE), 0), 0);
	assert_runs_only_after(fence, &job);

	fence = hold(job.src_handle, false);
	DO(RESOLVE, &job);
	wait_for_buffer(job.dst_handle);
	let_go(fence);
}

static void syncobjs_in_and_out(void **state)
{
	struct drm_msaa_sync in = { new_syncobj() };
	struct drm_msaa_sync out[] = { { new_syncobj() }, { new_syncobj(), .point = 7 } };
	struct drm_msaa_resolve job = new_resolve();
	uint32_t gate = new_buffer(1), fence = hold(gate, true);
	int sync_file = fence_of(gate, DMA_BUF_SYNC_READ);
	uint64_t reached;

	assert_int_equal(drmSyncobjImportSyncFile(node, in.handle, sync_file), 0);
	close(sync_file);
	job.syncs = (struct drm_msaa_sync_list){ (uintptr_t)&in, (uintptr_t)out, 1, 2, sizeof(in) };
	DO(RESOLVE, &job);
	assert_int_equal(drmSyncobjWait(node, &out[0].handle, 1, 0, 0, NULL), -ETIME);
	assert_int_equal(drmSyncobjQuery(node, &out[1].handle, &reached, 1), 0);
	assert_int_equal(reached, 0);

	assert_runs_only_after(fence, &job);
	assert_int_equal(drmSyncobjWait(node, &out[0].handle, 1, 0, 0, NULL), 0);
	assert_int_equal(drmSyncobjQuery(node, &out[1].handle, &reached, 1), 0);
	assert_int_equal(reached, 7);
}

static void a_full_queue_stops_only_its_owner(void **state)
{
	struct drm_msaa_resolve job = new_resolve(), other;
	uint32_t fence = hold(job.src_handle, true);
	int owner = node;

	job.flags = DRM_MSAA_JOB_NO_WAIT;
	for (uint32_t room = device_info().max_queued_jobs; room; room--)
		DO(RESOLVE, &job);
	assert_int_equal(TRY(RESOLVE, &job), EBUSY);

	node = open_module(DRM_RENDER_MINOR_NAME);
	other = new_resolve();
	DO(RESOLVE, &other);
	wait_for_buffer(other.dst_handle);
	close(node);

	node = owner;
	assert_runs_only_after(fence, &job);
	DO(RESOLVE, &job);
}

static void a_job_keeps_its_buffers(void **state)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.dst_handle, false);

	DO(RESOLVE, &job);
	unmap_all();
	assert_int_equal(drmCloseBufferHandle(node, job.src_handle), 0);
	assert_runs_only_after(fence, &job);
	assert_int_equal(device_info().memory_used, surface_info(job.dst_handle).size);
}

static void closing_cancels_a_stalled_job(void **state)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.src_handle, true);
	int sync_file;

	DO(RESOLVE, &job);
	sync_file = fence_of(job.dst_handle, DMA_BUF_SYNC_READ);
	unmap_all();
	close(node);
	node = -1;
	assert_int_equal(status_after(sync_file, 0), -ECANCELED);
	let_go(fence);
}

/* A surface of the greatest size, whose blocks are all the pool's first. */
static uint32_t new_vast_surface(uint32_t samples)
{
	struct drm_msaa_surface_desc desc = square(samples);
	uint32_t handle, *entries;

	desc.usage = DRM_MSAA_USAGE_POOLED;
	desc.width = desc.height = 16384;
	handle = new_surface(desc);
	entries = map_surface(handle);
	for (uint64_t i = surface_info(handle).size / sizeof(*entries); i--;)
		entries[i] = 1;
	unmap_all();
	return handle;
}

/* More than a workqueue runs at once. */
#define HOGS 260

/* Opens a file with a job that will read 4 GiB after @gate. Returns the job's fence. */
static int queue_long_job(int *file, int gate)
{
	struct drm_msaa_resolve job = { .width = 16384, .height = 16384 };
	struct drm_msaa_sync in = {};
	int own = node, fence;

	*file = node = open_module(DRM_RENDER_MINOR_NAME);
	job.src_handle = new_vast_surface(4);
	job.dst_handle = new_vast_surface(1);
	job.src_pool = new_buffer(DRM_MSAA_BLOCK_BYTES);
	job.dst_pool = new_buffer(DRM_MSAA_BLOCK_BYTES);
	in.handle = new_syncobj();
	assert_int_equal(drmSyncobjImportSyncFile(node, in.handle, gate), 0);
	job.syncs = (struct drm_msaa_sync_list){ (uintptr_t)&in, 0, 1, 0, sizeof(in) };
	DO(RESOLVE, &job);
	fence = fence_of(job.dst_handle, DMA_BUF_SYNC_READ);
	node = own;
	return fence;
}

/* Leaves @files to a process, and kills that. */
static void close_by_killing(const int *files, int count)
{
	pid_t owner = fork();

	if (!owner)
		_exit(pause());
	assert_true(owner > 0);
	for (int i = 0; i < count; i++)
		close(files[i]);
	kill(owner, SIGKILL);
	assert_int_equal(waitpid(owner, NULL, 0), owner);
}

static void a_killed_child_leaves_its_parents_jobs(void **state)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.src_handle, true);

	DO(RESOLVE, &job);
	close_by_killing(NULL, 0);
	assert_runs_only_after(fence, &job);
}

static void long_jobs_give_way_and_end_with_their_killed_owner(void **state)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t buffer = new_buffer(1), start = hold(buffer, true);
	int gate = fence_of(buffer, DMA_BUF_SYNC_READ), files[HOGS], fences[HOGS];

	for (int i = 0; i < HOGS; i++)
		fences[i] = queue_long_job(&files[i], gate);
	close(gate);
	/* On a slow machine it has timed out, which serves as well. */
	drmIoctl(vgem, VGEM_SIGNAL, &(struct vgem_signal){ start });

	DO(RESOLVE, &job);
	wait_for_buffer(job.dst_handle);
	for (int i = 0; i < HOGS; i++)
		assert_int_equal(status_after(dup(fences[i]), 0), 0);

	close_by_killing(files, HOGS);
	for (int i = 0; i < HOGS; i++)
		assert_int_equal(status_after(fences[i], 0), -ECANCELED);
}

static void a_resolve_into_another_drivers_buffer(void **state)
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

		assert_int_equal(words[i], i == 3 ? RESOLVED : inside ? 0 : UINT32_MAX);
	}
	close(foreign);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		NODE_TEST(a_job_waits_for_the_writer_of_its_source),
		NODE_TEST(a_job_waits_for_readers_of_its_destination_only),
		NODE_TEST(syncobjs_in_and_out),
		NODE_TEST(a_full_queue_stops_only_its_owner),
		NODE_TEST(a_job_keeps_its_buffers),
		NODE_TEST(closing_cancels_a_stalled_job),
		NODE_TEST(a_killed_child_leaves_its_parents_jobs),
		NODE_TEST(long_jobs_give_way_and_end_with_their_killed_owner),
		NODE_TEST(a_resolve_into_another_drivers_buffer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
