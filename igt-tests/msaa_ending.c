// SPDX-License-Identifier: MIT
#include <signal.h>
#include <sys/wait.h>
#include <time.h>

#include "igt_msaa.h"

IGT_TEST_DESCRIPTION("Jobs end in good time, whatever is queued.");

#define MAX_FILES 32
#define QUEUE_DEPTH 64
#define PM_TEST_DELAY "/sys/module/suspend/parameters/pm_test_delay"

struct busy_files {
	int count;
	int files[MAX_FILES];
	/* That of each file's last job. */
	int fences[MAX_FILES];
};

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Opens files whose queues are full of long jobs, which start once all are queued. */
static struct busy_files open_busy_files(int count)
{
	uint32_t buffer = new_buffer(1), start = hold(buffer, true);
	int own = node, gate = fence_of(buffer, DMA_BUF_SYNC_READ);
	struct busy_files busy = { count };

	for (int i = 0; i < count; i++) {
		struct drm_msaa_resolve job;

		busy.files[i] = node = open_module(DRM_RENDER_MINOR_NAME);
		job = new_long_resolve();
		close(submit_after(job, gate));
		for (int k = 2; k < QUEUE_DEPTH; k++)
			DO(RESOLVE, &job);
		busy.fences[i] = submit_after(job, gate);
	}
	node = own;
	close(gate);
	let_go(start);
	return busy;
}

static void leave(int signal)
{
	_exit(0);
}

/* Leaves the files to a new process, which exits at SIGUSR1. */
static pid_t give_away(const struct busy_files *busy)
{
	pid_t owner;

	signal(SIGUSR1, leave);
	owner = fork();
	if (!owner)
		_exit(pause());
	signal(SIGUSR1, SIG_DFL);
	igt_assert(owner > 0);
	for (int i = 0; i < busy->count; i++)
		close(busy->files[i]);
	return owner;
}

static void assert_ends_within(pid_t owner, int signal, double limit, const struct busy_files *busy)
{
	double start = now();

	kill(owner, signal);
	igt_assert_eq(waitpid(owner, NULL, 0), owner);
	igt_info("it took %.2f s\n", now() - start);
	igt_assert(now() - start < limit);
	for (int i = 0; i < busy->count; i++)
		igt_assert_eq(status_after(busy->fences[i], 0), -ECANCELED);
}

static void a_process_has_one_grace(void)
{
	const struct busy_files busy = open_busy_files(16);

	assert_ends_within(give_away(&busy), SIGUSR1, 10, &busy);
}

static void a_killed_process_does_not_wait_its_turn(void)
{
	const struct busy_files others = open_busy_files(MAX_FILES);
	pid_t neighbour = give_away(&others);
	const struct busy_files own = open_busy_files(1);

	assert_ends_within(give_away(&own), SIGKILL, 2, &own);
	assert_ends_within(neighbour, SIGKILL, 5, &others);
}

static void the_freezer_ends_a_grace(void)
{
	const struct busy_files busy = open_busy_files(5);
	pid_t owner = give_away(&busy);

	igt_require_f(!access(PM_TEST_DELAY, W_OK), "the kernel lacks CONFIG_PM_DEBUG\n");
	write_file(PM_TEST_DELAY, "0");
	write_file("/sys/power/pm_test", "freezer");
	/* In milliseconds, and shorter than the grace. */
	write_file("/sys/power/pm_freeze_timeout", "4000");
	kill(owner, SIGUSR1);
	usleep(500000);
	write_file("/sys/power/state", "freeze");
	write_file("/sys/power/pm_freeze_timeout", "20000");
	write_file("/sys/power/pm_test", "none");
	write_file(PM_TEST_DELAY, "5");
	assert_ends_within(owner, 0, 10, &busy);
}

static void a_job_times_out_but_not_while_it_waits(void)
{
	struct drm_msaa_resolve slow, quick;
	uint32_t held;
	int done;

	reload_module("job_timeout_ms=20");
	slow = new_long_resolve();
	quick = new_resolve();
	done = submit_after(slow, fence_of(slow.src_handle, DMA_BUF_SYNC_READ));
	held = hold(quick.src_handle, true);
	DO(RESOLVE, &quick);
	igt_assert_eq(status_after(done, -1), -ETIMEDOUT);
	assert_runs_only_after(held, &quick);
	igt_assert_eq_u64(device_info().timed_out_jobs, 1);

	node = open_module(DRM_RENDER_MINOR_NAME);
	igt_assert_eq_u64(device_info().timed_out_jobs, 0);
	reload_module("");
}

igt_main
{
	igt_describe("A process with many full queues exits within ten seconds.");
	igt_subtest("exit")
		with_device(a_process_has_one_grace);

	igt_describe("A killed process goes at once, however busy its user's other files are.");
	igt_subtest("kill")
		with_device(a_killed_process_does_not_wait_its_turn);

	igt_describe("An exiting process does not hold up a suspend.");
	igt_subtest("freezer")
		with_device(the_freezer_ends_a_grace);

	igt_describe("A job past the time limit ends with ETIMEDOUT, and the next one runs.");
	igt_subtest("time-limit")
		with_device(a_job_times_out_but_not_while_it_waits);
}
