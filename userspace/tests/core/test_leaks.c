// SPDX-License-Identifier: MIT
/*
 * Usage: test_leaks [CYCLES]. Nothing is left after many lives of a device, or after
 * one that ran out of something. This program stands in for the C library's allocator.
 */
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "com_check.h"
#include "workload.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

static atomic_long blocks, mapped_bytes, countdown;
static long cycles = 10000;

static bool fails(void)
{
	if (countdown <= 0 || --countdown)
		return false;
	errno = ENOMEM;
	return true;
}

static void *counted(void *block)
{
	blocks += !!block;
	return block;
}

void *malloc(size_t size)
{
	return fails() ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size)
{
	return fails() ? NULL : counted(__libc_calloc(count, size));
}

void *aligned_alloc(size_t alignment, size_t size)
{
	return fails() ? NULL : counted(__libc_memalign(alignment, size));
}

void *realloc(void *block, size_t size)
{
	if (!block)
		return malloc(size);
	return fails() ? NULL : __libc_realloc(block, size);
}

void free(void *block)
{
	blocks -= !!block;
	__libc_free(block);
}

void *mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset)
{
	void *map = fails() ?
			    MAP_FAILED :
			    (void *)syscall(SYS_mmap, address, size, protection, flags, fd, offset);

	mapped_bytes += map == MAP_FAILED ? 0 : size;
	return map;
}

int munmap(void *address, size_t size)
{
	mapped_bytes -= size;
	return (int)syscall(SYS_munmap, address, size);
}

int memfd_create(const char *name, unsigned int flags)
{
	return fails() ? -1 : (int)syscall(SYS_memfd_create, name, flags);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
		   void *argument)
{
	__typeof__(pthread_create) *real = dlsym(RTLD_NEXT, "pthread_create");

	return fails() ? EAGAIN : real(thread, attributes, start, argument);
}

struct holdings {
	long blocks, mapped_bytes, descriptors, threads;
};

static long count_descriptors(void)
{
	DIR *folder = opendir("/proc/self/fd");
	long count = 0;

	require(folder, "there is no /proc");
	while (readdir(folder))
		count++;
	closedir(folder);
	return count;
}

/* A thread that has been joined is still listed for a moment. */
static long count_threads(void)
{
	for (int tries = 1000; tries && process_status("Threads") > 1; tries--)
		usleep(10000);
	return process_status("Threads");
}

static struct holdings holdings(void)
{
	struct holdings now = { blocks, mapped_bytes };

	now.descriptors = count_descriptors();
	now.threads = count_threads();
	return now;
}

static void assert_holdings(const struct holdings *before, long step)
{
	const struct holdings now = holdings();

	require(!memcmp(&now, before, sizeof(now)),
		"step %ld leaves %ld blocks, %ld mapped bytes, %ld descriptors and %ld threads",
		step, now.blocks - before->blocks, now.mapped_bytes - before->mapped_bytes,
		now.descriptors - before->descriptors, now.threads - before->threads);
}

/* Large enough for threads, except under emulation, where that takes too long. */
static UINT large_side(void)
{
	return expects_kernel() ? 16 : 600;
}

/* The C library keeps some things from their first use, such as threads' stacks. */
static struct holdings warm_up(void)
{
	capture_log();
	assert_ok(live_d3d9(large_side()));
	assert_ok(live_d3d11(large_side()));
	holdings();
	return holdings();
}

static void many_lives_leave_nothing(void **state)
{
	const struct holdings before = warm_up();

	for (long i = 0; i < cycles; i++) {
		assert_ok(live_d3d9(i % 100 ? 16 : large_side()));
		assert_ok(live_d3d11(i % 100 ? 16 : large_side()));
	}
	assert_holdings(&before, cycles);
}

static void fail_each_site(HRESULT (*live)(UINT side))
{
	const struct holdings before = warm_up();
	long site = 0, left, failures = 0;

	do {
		HRESULT hr;

		countdown = ++site;
		hr = live(large_side());
		left = atomic_exchange(&countdown, 0);
		require(hr == S_OK || (hr == E_OUTOFMEMORY && !left), "site %ld gives %#x: %.200s",
			site, hr, last_warning);
		assert_holdings(&before, site);
		failures += hr != S_OK;
	} while (!left);
	assert_true(failures >= 20);
}

static void direct3d_9_survives_each_failure(void **state)
{
	fail_each_site(live_d3d9);
}

static void direct3d_11_survives_each_failure(void **state)
{
	fail_each_site(live_d3d11);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(many_lives_leave_nothing),
		cmocka_unit_test(direct3d_9_survives_each_failure),
		cmocka_unit_test(direct3d_11_survives_each_failure),
	};

	if (argc > 1)
		cycles = strtol(argv[1], NULL, 10);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
