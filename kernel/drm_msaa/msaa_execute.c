// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Running a resolve's chunks: across CPUs, with the vector unit, and politely. */
#include <linux/dma-fence.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "msaa_compat.h"
#include "msaa_execute.h"

/* A workqueue runs only so many items at once, so none may keep its place for long. */
#define MSAA_SLICE_MS 20

void msaa_execute_chunk(const struct msaa_resolve *resolve, u32 chunk)
{
	bool vector = resolve->reducer.isa->vector;

	if (vector)
		kernel_fpu_begin();
	msaa_resolve_chunk(resolve, chunk);
	if (vector)
		kernel_fpu_end();
	cond_resched();
}

static void msaa_run_chunks(struct msaa_execution *execution)
{
	const struct msaa_resolve *resolve = &execution->resolve;

	while (!READ_ONCE(*execution->error)) {
		u32 run = atomic_fetch_inc(&execution->next_run);

		msaa_resolve_run(resolve, run, msaa_execute_chunk);
		if (run + 1 >= msaa_resolve_run_count(resolve) ||
		    time_after(jiffies, execution->slice_end))
			break;
	}
}

static void msaa_helper_work(struct work_struct *work)
{
	bool cookie = dma_fence_begin_signalling();

	msaa_run_chunks(container_of(work, struct msaa_helper, work)->execution);
	dma_fence_end_signalling(cookie);
}

/*
 * Returns 0 when the resolve is complete, *error if that stopped it, or -EAGAIN
 * if another call has to go on with it. The caller works too and never waits for
 * a helper to start, so this makes progress even if @wq has no thread to spare.
 */
int msaa_execute(struct msaa_execution *execution, struct workqueue_struct *wq, const int *error)
{
	u32 runs = msaa_resolve_run_count(&execution->resolve);
	u32 helpers = min(msaa_thread_limit() - 1, (runs - 1) / MSAA_RUNS_PER_THREAD);
	u32 i;

	execution->slice_end = jiffies + msecs_to_jiffies(MSAA_SLICE_MS);
	execution->error = error;
	for (i = 0; i < helpers; i++) {
		execution->helpers[i].execution = execution;
		INIT_WORK(&execution->helpers[i].work, msaa_helper_work);
		queue_work(wq, &execution->helpers[i].work);
	}

	msaa_run_chunks(execution);
	for (i = 0; i < helpers; i++)
		cancel_work_sync(&execution->helpers[i].work);
	return atomic_read(&execution->next_run) >= runs ? 0 : READ_ONCE(*error) ?: -EAGAIN;
}
