// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Each open file has a queue whose jobs run in order, on a work item of its
 * own. A job that has to wait leaves a callback on the fence and returns, so it
 * holds no thread.
 *
 * drm_sched would not make this smaller; Documentation/driver.rst says why.
 */
#include <linux/freezer.h>
#include <linux/sched/signal.h>
#include <linux/semaphore.h>
#include <linux/slab.h>
#include <linux/wait.h>

#include <drm/drm_file.h>

#include "msaa_drv.h"
#include "msaa_job.h"
#include "msaa_lane.h"
#include "msaa_queue.h"
#include "msaa_trace.h"

/*
 * How long closing waits: for a job that is stuck on a fence, and for all of them.
 * With the clean-up after it, an exit is to take under ten seconds on a busy machine.
 */
#define MSAA_STALL_LIMIT HZ
#define MSAA_GRACE (7 * HZ)

struct msaa_queue {
	struct msaa_device *mdev;
	/* In msaa_device.queues. */
	struct list_head link;
	struct msaa_lane *lane;
	struct work_struct work;
	/* Counts the jobs that may still be added. */
	struct semaphore room;
	/* Woken when a job finishes. */
	wait_queue_head_t finished;
	/* Set once; from then on jobs end with it instead of running. */
	int error;
	u64 context;
	/* The process that last added a job, and when it did that or closed a descriptor. */
	pid_t submitter;
	unsigned long last_use;
	/* Ends an exiting process's grace, even if the release of another file is held up. */
	struct delayed_work grace_work;
	/* Finished jobs, and the work that frees them. */
	struct llist_head spent;
	struct work_struct free_work;

	/* Guards jobs and seqno, which keeps the fences in the order of the list. */
	spinlock_t lock;
	struct list_head jobs;
	u64 seqno;

	/* Held to run or end jobs, and to write what follows. Its holder never allocates. */
	struct mutex run_lock;
	struct dma_fence *awaited;
	struct dma_fence_cb callback;
	unsigned long last_finish;
	atomic64_t busy_ns;
	u32 timeouts;
};

static struct msaa_job *msaa_queue_first(struct msaa_queue *queue)
{
	struct msaa_job *job;

	spin_lock(&queue->lock);
	job = list_first_entry_or_null(&queue->jobs, struct msaa_job, link);
	spin_unlock(&queue->lock);
	return job;
}

static void msaa_queue_kick(struct msaa_queue *queue)
{
	queue_work(queue->lane->wq, &queue->work);
}

static void msaa_queue_fence_signalled(struct dma_fence *fence, struct dma_fence_cb *callback)
{
	msaa_queue_kick(container_of(callback, struct msaa_queue, callback));
}

/* If the job has to wait, arranges for the worker to run again. */
static bool msaa_queue_await(struct msaa_queue *queue, struct msaa_job *job)
{
	for (; job->dependencies_met < job->dependency_count; job->dependencies_met++) {
		struct dma_fence *fence = job->dependencies[job->dependencies_met];

		if (!dma_fence_add_callback(fence, &queue->callback, msaa_queue_fence_signalled)) {
			WRITE_ONCE(queue->awaited, fence);
			return true;
		}
	}
	return false;
}

static void msaa_queue_stop_awaiting(struct msaa_queue *queue)
{
	if (queue->awaited)
		dma_fence_remove_callback(queue->awaited, &queue->callback);
	WRITE_ONCE(queue->awaited, NULL);
}

static void msaa_queue_free_work(struct work_struct *work)
{
	struct msaa_queue *queue = container_of(work, struct msaa_queue, free_work);
	struct msaa_job *job, *next;

	llist_for_each_entry_safe(job, next, llist_del_all(&queue->spent), spent_link) {
		/* It is about to signal, and has to before it can be withdrawn from an import. */
		dma_fence_wait(&job->fence->base, false);
		dma_fence_put(&job->fence->base);
		job->fence = NULL;
		msaa_job_free(job);
	}
}

/* Waits until the finished jobs have let go of their buffers. */
void msaa_queue_reap(struct msaa_queue *queue)
{
	flush_work(&queue->free_work);
}

static void msaa_queue_finish(struct msaa_queue *queue, struct msaa_job *job, int error)
{
	struct dma_fence *fence = dma_fence_get(&job->fence->base);

	lockdep_assert_held(&queue->run_lock);
	WRITE_ONCE(queue->last_finish, jiffies);
	spin_lock(&queue->lock);
	list_del(&job->link);
	spin_unlock(&queue->lock);
	msaa_queue_unreserve(queue);

	/* Queued first, so that whoever sees the fence signalled can reap the job. */
	llist_add(&job->spent_link, &queue->spent);
	queue_work(queue->mdev->wq, &queue->free_work);

	if (error)
		dma_fence_set_error(fence, error);
	trace_msaa_job_done(fence);
	dma_fence_signal(fence);
	dma_fence_put(fence);
	wake_up_all(&queue->finished);
}

static int msaa_queue_run_slice(struct msaa_queue *queue, struct msaa_job *job)
{
	u64 start = ktime_get_ns(), spent;
	int ret;

	trace_msaa_job_run(&job->fence->base);
	ret = msaa_execute(&job->execution, queue->lane->wq, &queue->error);
	spent = ktime_get_ns() - start;
	atomic64_add(spent, &queue->busy_ns);
	job->run_ns += spent;
	if (ret != -EAGAIN || job->run_ns < queue->mdev->job_timeout_ns)
		return ret;

	WRITE_ONCE(queue->timeouts, queue->timeouts + 1);
	return msaa_reject(&queue->mdev->drm, -ETIMEDOUT, "a job has passed job_timeout_ms");
}

u32 msaa_queue_timeouts(struct msaa_queue *queue)
{
	return READ_ONCE(queue->timeouts);
}

/* For how long its jobs have run, on however many CPUs. */
u64 msaa_queue_busy_ns(struct msaa_queue *queue)
{
	return atomic64_read(&queue->busy_ns);
}

/* Runs one slice of the first job, if that need not wait. */
static void msaa_queue_step(struct msaa_queue *queue)
{
	struct msaa_job *job = msaa_queue_first(queue);
	int ret;

	if (!job || msaa_queue_await(queue, job))
		return;
	ret = msaa_queue_run_slice(queue, job);
	if (ret != -EAGAIN)
		msaa_queue_finish(queue, job, ret);
	if (msaa_queue_first(queue))
		msaa_queue_kick(queue);
}

/* Takes a step, or ends every job if the queue has been cancelled. */
static void msaa_queue_advance(struct msaa_queue *queue)
{
	bool cookie = dma_fence_begin_signalling();
	struct msaa_job *job;
	int error;

	mutex_lock(&queue->run_lock);
	msaa_queue_stop_awaiting(queue);
	error = READ_ONCE(queue->error);
	if (!error)
		msaa_queue_step(queue);
	while (error && (job = msaa_queue_first(queue)))
		msaa_queue_finish(queue, job, error);
	mutex_unlock(&queue->run_lock);
	dma_fence_end_signalling(cookie);
}

static void msaa_queue_work(struct work_struct *work)
{
	msaa_queue_advance(container_of(work, struct msaa_queue, work));
}

/* Claims room for one job, to be used by msaa_queue_push() or given back. */
int msaa_queue_reserve(struct msaa_queue *queue, bool wait)
{
	if (wait)
		return down_interruptible(&queue->room) ? -ERESTARTSYS : 0;
	if (down_trylock(&queue->room))
		return msaa_reject(&queue->mdev->drm, -EBUSY, "the queue is full");
	return 0;
}

void msaa_queue_unreserve(struct msaa_queue *queue)
{
	up(&queue->room);
}

/* Takes over @job, which may be gone on return. Returns a reference to its fence. */
struct dma_fence *msaa_queue_push(struct msaa_queue *queue, struct msaa_job *job)
{
	struct dma_fence *fence;

	spin_lock(&queue->lock);
	msaa_fence_init(job->fence, queue->context, ++queue->seqno);
	fence = dma_fence_get(&job->fence->base);
	trace_msaa_job_submit(fence, &job->execution.resolve);
	list_add_tail(&job->link, &queue->jobs);
	spin_unlock(&queue->lock);

	WRITE_ONCE(queue->submitter, task_tgid_nr(current));
	WRITE_ONCE(queue->last_use, jiffies);
	msaa_queue_kick(queue);
	return fence;
}

/* The caller ends the jobs itself, since the worker's turn can be long in coming. */
static void msaa_queue_cancel(struct msaa_queue *queue, int error)
{
	cmpxchg(&queue->error, 0, error);
	msaa_queue_advance(queue);
}

static void msaa_queue_grace_work(struct work_struct *work)
{
	msaa_queue_cancel(container_of(work, struct msaa_queue, grace_work.work), -ECANCELED);
}

void msaa_queue_unplug_all(struct msaa_device *mdev)
{
	struct msaa_queue *queue;

	mutex_lock(&mdev->queues_lock);
	mdev->unplugged = true;
	list_for_each_entry(queue, &mdev->queues, link)
		msaa_queue_cancel(queue, -ENODEV);
	mutex_unlock(&mdev->queues_lock);
}

static int msaa_queue_join(struct msaa_queue *queue)
{
	struct msaa_device *mdev = queue->mdev;

	mutex_lock(&mdev->queues_lock);
	queue->error = mdev->unplugged ? -ENODEV : 0;
	queue->lane = msaa_lane_get(mdev);
	if (queue->lane)
		list_add(&queue->link, &mdev->queues);
	mutex_unlock(&mdev->queues_lock);
	return queue->lane ? 0 : -ENOMEM;
}

/* The queue is empty, and waits for no fence. */
static void msaa_queue_leave(struct msaa_queue *queue)
{
	struct msaa_device *mdev = queue->mdev;

	mutex_lock(&mdev->queues_lock);
	list_del(&queue->link);
	cancel_work_sync(&queue->work);
	msaa_lane_put(mdev, queue->lane);
	mutex_unlock(&mdev->queues_lock);
}

int msaa_queue_open(struct drm_device *drm, struct drm_file *file)
{
	struct msaa_queue *queue = kzalloc(sizeof(*queue), GFP_KERNEL_ACCOUNT);
	int ret;

	if (!queue)
		return -ENOMEM;

	queue->mdev = to_msaa_device(drm);
	queue->context = dma_fence_context_alloc(1);
	INIT_WORK(&queue->work, msaa_queue_work);
	INIT_WORK(&queue->free_work, msaa_queue_free_work);
	INIT_DELAYED_WORK(&queue->grace_work, msaa_queue_grace_work);
	init_llist_head(&queue->spent);
	sema_init(&queue->room, MSAA_QUEUE_DEPTH);
	init_waitqueue_head(&queue->finished);
	spin_lock_init(&queue->lock);
	mutex_init(&queue->run_lock);
	INIT_LIST_HEAD(&queue->jobs);

	ret = msaa_queue_join(queue);
	if (ret)
		kfree(queue);
	else
		file->driver_priv = queue;
	return ret;
}

/* The signal that killed an exiting process is no longer pending. */
static bool msaa_current_was_killed(void)
{
	return (current->flags & PF_EXITING) && (current->exit_code & 0x7f);
}

/*
 * An exiting process flushes all its files before it releases any. Their graces
 * start here, so that they pass together. Cancelling here likewise keeps each
 * release from competing with the jobs of the files after it.
 */
int msaa_queue_flush(struct file *filp, fl_owner_t id)
{
	struct drm_file *file = filp->private_data;
	struct msaa_queue *queue = file->driver_priv;

	if (READ_ONCE(queue->submitter) == task_tgid_nr(current))
		WRITE_ONCE(queue->last_use, jiffies);
	if (!(current->flags & PF_EXITING) || file_count(filp) > 1)
		return 0;
	if (msaa_current_was_killed())
		msaa_queue_cancel(queue, -ECANCELED);
	else
		queue_delayed_work(queue->mdev->wq, &queue->grace_work, MSAA_GRACE);
	return 0;
}

/* Lets jobs finish, for the sake of those who share their buffers, unless they stall. */
static void msaa_queue_drain(struct msaa_queue *queue)
{
	unsigned long seen, used;

	/* A kernel thread closes files for everybody, one after another. */
	if ((current->flags & PF_KTHREAD) || msaa_current_was_killed())
		return;
	do {
		seen = READ_ONCE(queue->last_finish);
		used = jiffies - queue->last_use;
		if (used >= MSAA_GRACE || freezing(current) ||
		    wait_event_killable_timeout(queue->finished, !msaa_queue_first(queue),
						min_t(long, MSAA_GRACE - used, MSAA_STALL_LIMIT)))
			return;
	} while (!READ_ONCE(queue->awaited) || READ_ONCE(queue->last_finish) != seen);
}

void msaa_queue_close(struct drm_device *drm, struct drm_file *file)
{
	struct msaa_queue *queue = file->driver_priv;

	msaa_queue_drain(queue);
	msaa_queue_cancel(queue, -ECANCELED);
	cancel_delayed_work_sync(&queue->grace_work);
	msaa_queue_leave(queue);
	/* Jobs hold no reference to the device, so they must not outlive the file. */
	msaa_queue_reap(queue);
	mutex_destroy(&queue->run_lock);
	kfree(queue);
}
