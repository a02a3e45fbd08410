// SPDX-License-Identifier: MIT
#include <signal.h>
#include <sys/wait.h>

#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("Clients that close, die, stall, hog and cheat.");

static void a_job_keeps_its_buffers(void)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.dst_handle, false);

	DO(RESOLVE, &job);
	unmap_all();
	igt_assert_eq(drmCloseBufferHandle(node, job.src_handle), 0);
	assert_runs_only_after(fence, &job);
	igt_assert_eq_u64(device_info().memory_used, surface_info(job.dst_handle).size);
}

static void closing_cancels_a_stalled_job(void)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.src_handle, true);
	int sync_file;

	DO(RESOLVE, &job);
	sync_file = fence_of(job.dst_handle, DMA_BUF_SYNC_READ);
	unmap_all();
	close(node);
	node = -1;
	igt_assert_eq(status_after(sync_file, 0), -ECANCELED);
	let_go(fence);
}

#define HOGS 64
#define NOBODY 65534

static int open_as(uid_t uid)
{
	int fd;

	igt_assert_eq(setreuid(uid, 0), 0);
	fd = open_module(DRM_RENDER_MINOR_NAME);
	igt_assert_eq(setreuid(0, 0), 0);
	return fd;
}

/* Opens another user's file, with a long job after @gate. Returns its fence. */
static int queue_long_job(int *file, int gate)
{
	int own = node, fence;

	*file = node = open_as(NOBODY);
	fence = submit_after(new_long_resolve(), gate);
	node = own;
	return fence;
}

/* Leaves @files to a process, and kills that. */
static void close_by_killing(const int *files, int count)
{
	pid_t owner = fork();

	if (!owner)
		_exit(pause());
	igt_assert(owner > 0);
	for (int i = 0; i < count; i++)
		close(files[i]);
	kill(owner, SIGKILL);
	igt_assert_eq(waitpid(owner, NULL, 0), owner);
}

static void a_killed_child_leaves_its_parents_jobs(void)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t fence = hold(job.src_handle, true);

	DO(RESOLVE, &job);
	close_by_killing(NULL, 0);
	assert_runs_only_after(fence, &job);
}

static long count_tasks(bool only_runnable)
{
	int fd = open("/proc/loadavg", O_RDONLY);
	char line[128] = "", *slash;

	igt_assert(read(fd, line, sizeof(line) - 1) > 0);
	close(fd);
	slash = strchr(line, '/');
	*slash = '\0';
	return strtol(only_runnable ? strrchr(line, ' ') : slash + 1, NULL, 10);
}

static void many_users_cost_few_threads(void)
{
	long before = count_tasks(false);
	int first = node;
	struct drm_msaa_resolve job;

	for (uid_t uid = 1000; uid < 1100; uid++)
		node = open_as(uid);
	igt_assert(count_tasks(false) - before < 60);

	/* The last ones share, and must not depend on the one they share with. */
	for (int fd = first; fd < node; fd++)
		close(fd);
	job = new_resolve();
	assert_unspoilt(&job);
}

static void long_jobs_give_way_and_end_with_their_killed_owner(void)
{
	struct drm_msaa_resolve job = new_resolve();
	uint32_t buffer = new_buffer(1), start = hold(buffer, true);
	int gate = fence_of(buffer, DMA_BUF_SYNC_READ), files[HOGS], fences[HOGS];

	for (int i = 0; i < HOGS; i++)
		fences[i] = queue_long_job(&files[i], gate);
	close(gate);
	let_go(start);

	DO(RESOLVE, &job);
	wait_for_buffer(job.dst_handle);
	for (int i = 0; i < HOGS; i++)
		igt_assert_eq(status_after(dup(fences[i]), 0), 0);
	igt_assert(count_tasks(true) < HOGS / 2);

	close_by_killing(files, HOGS);
	for (int i = 0; i < HOGS; i++)
		igt_assert_eq(status_after(fences[i], 0), -ECANCELED);
}

/* Small numbers are the states, and the entries at the pool's end. */
static void scribble(volatile uint32_t *words, uint64_t count, const volatile uint32_t *stop)
{
	for (uint32_t seed = 1; !*stop;) {
		uint32_t value = next_random(&seed);

		words[next_random(&seed) % count] = value % 8 ? value % 7 : value;
	}
}

static void resolve_while_rewritten(struct drm_msaa_resolve job, uint32_t *words, uint64_t count)
{
	uint32_t *stop = map_surface(new_surface(square(1)));

	igt_fork(child, 1)
		scribble(words, count, stop);
	for (int round = 0; round < 100; round++) {
		DO(RESOLVE, &job);
		igt_assert_eq(status_after(fence_of(job.dst_handle, DMA_BUF_SYNC_READ), -1), 1);
	}
	*stop = 1;
	igt_waitchildren();
}

static void states_change_under_a_job(void)
{
	struct drm_msaa_surface_desc desc = { BGRA, 0, 4, 0, 256, 256, 1 };
	struct drm_msaa_resolve job = { new_surface(desc), .width = 256, .height = 256 };
	struct drm_msaa_surface_info info = surface_info(job.src_handle);

	desc.samples = 1;
	job.dst_handle = new_surface(desc);
	resolve_while_rewritten(job, map_surface(job.src_handle) + info.state_offset / 4,
				(info.size - info.state_offset) / 4);
}

/* The pool holds zeros, so anything else in it afterwards came from outside it. */
static void entries_change_under_a_job(void)
{
	struct drm_msaa_surface_desc desc = { BGRA, DRM_MSAA_USAGE_POOLED, 4, 0, 256, 256, 1 };
	struct drm_msaa_resolve job = { new_surface(desc), .width = 256, .height = 256 };
	const size_t size = 4 * DRM_MSAA_BLOCK_BYTES;
	uint32_t *pool;

	desc.samples = 1;
	job.dst_handle = new_surface(desc);
	job.src_pool = job.dst_pool = new_buffer(size);
	resolve_while_rewritten(job, map_surface(job.dst_handle), 4);
	resolve_while_rewritten(job, map_surface(job.src_handle), 16);

	pool = map_fd(export_buffer(node, job.src_pool), 0, size);
	igt_assert(!pool[0] && !memcmp(pool, pool + 1, size - sizeof(*pool)));
}

static void assert_killable_while(void (*blocks)(struct drm_msaa_resolve *job),
				  struct drm_msaa_resolve *job)
{
	pid_t victim = fork();
	int status;

	if (!victim) {
		blocks(job);
		_exit(0);
	}
	igt_assert(victim > 0);
	usleep(500000);
	kill(victim, SIGKILL);
	igt_assert_eq(waitpid(victim, &status, 0), victim);
	igt_assert(WIFSIGNALED(status));
}

static void submit_forever(struct drm_msaa_resolve *job)
{
	while (!TRY(RESOLVE, job))
		;
}

static void wait_for_destination(struct drm_msaa_resolve *job)
{
	wait_for_buffer(job->dst_handle);
}

static void a_fence_never_signals(void)
{
	int never = sw_sync_timeline_create_fence(sw_sync_timeline_create(), 1), stuck = node;
	struct drm_msaa_resolve job = new_resolve(), other;
	int done = submit_after(job, never);

	assert_killable_while(wait_for_destination, &job);
	assert_killable_while(submit_forever, &job);

	node = open_module(DRM_RENDER_MINOR_NAME);
	other = new_resolve();
	assert_unspoilt(&other);

	igt_assert_eq(status_after(dup(done), 0), 0);
	unmap_all();
	close(stuck);
	igt_assert_eq(status_after(done, 0), -ECANCELED);
}

static void a_32_bit_client(void)
{
	char self[4096] = "", path[4096 + 32], descriptor[16];

	igt_assert(readlink("/proc/self/exe", self, sizeof(self) - 1) > 0);
	*strrchr(self, '/') = '\0';
	snprintf(path, sizeof(path), "%s/msaa_client32", self);
	igt_require_f(!access(path, X_OK), "%s was not built\n", path);
	snprintf(descriptor, sizeof(descriptor), "%d", dup(node));
	igt_fork(child, 1)
		igt_assert_eq(execl(path, path, descriptor, NULL), 0);
	igt_waitchildren();
}

igt_main
{
	igt_describe("A job keeps the buffers whose handles are closed.");
	igt_subtest("closed-handles")
		with_device(a_job_keeps_its_buffers);

	igt_describe("Closing the file cancels a stalled job.");
	igt_subtest("closed-file")
		with_device(closing_cancels_a_stalled_job);

	igt_describe("A killed child leaves its parent's jobs.");
	igt_subtest("killed-child")
		with_device(a_killed_child_leaves_its_parents_jobs);

	igt_describe("One user's long jobs take few threads, and end with their killed owner.");
	igt_subtest("hogs")
		with_device(long_jobs_give_way_and_end_with_their_killed_owner);

	igt_describe("Subordinate UIDs cannot each claim a kernel thread.");
	igt_subtest("many-users")
		with_device(many_users_cost_few_threads);

	igt_describe("Tile states may change to anything during a job.");
	igt_subtest("racing-states")
		with_device(states_change_under_a_job);

	igt_describe("A pool's mapping may change to anything during a job.");
	igt_subtest("racing-entries")
		with_device(entries_change_under_a_job);

	igt_describe("Its waiters stay killable, and other clients carry on.");
	igt_subtest("endless-fence")
		with_device(a_fence_never_signals);

	igt_describe("A 32-bit process queries, creates, maps, resolves and waits.");
	igt_subtest("32-bit")
		with_device(a_32_bit_client);
}
