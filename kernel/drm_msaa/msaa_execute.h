/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_EXECUTE_H
#define MSAA_EXECUTE_H

#include <linux/atomic.h>
#include <linux/cpumask.h>
#include <linux/workqueue.h>

#include "engine/resolve.h"

/* Past this many threads a resolve only waits for memory. */
#define MSAA_MAX_THREADS 8

static inline u32 msaa_thread_limit(void)
{
	return min_t(u32, num_online_cpus(), MSAA_MAX_THREADS);
}

struct msaa_helper {
	struct work_struct work;
	struct msaa_execution *execution;
};

/**
 * struct msaa_execution - A resolve, and all that it takes to run it on several CPUs.
 */
struct msaa_execution {
	/** @resolve: The work. Its owner fills this in, and zeroes the rest. */
	struct msaa_resolve resolve;
	/** @next_run: The first run of chunks that no thread has claimed. */
	atomic_t next_run;
	/** @slice_end: When the threads stop for now, in jiffies. */
	unsigned long slice_end;
	/** @error: No run of chunks starts once this is non-zero. */
	const int *error;
	/** @helpers: The threads besides the caller's. */
	struct msaa_helper helpers[MSAA_MAX_THREADS - 1];
};

void msaa_execute_chunk(const struct msaa_resolve *resolve, u32 chunk);
int msaa_execute(struct msaa_execution *execution, struct workqueue_struct *wq, const int *error);

#endif
