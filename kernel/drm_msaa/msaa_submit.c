// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The resolve ioctl: everything that can fail, and then the fences. */
#include <linux/dma-resv.h>

#include <drm/drm_file.h>
#include <drm/drm_gem.h>

#include "msaa_drv.h"
#include "msaa_job.h"
#include "msaa_queue.h"
#include "msaa_sync.h"

/* A buffer for each of a job's reservations: the two pools can be one. */
struct msaa_reservations {
	struct drm_gem_object *buffers[MSAA_JOB_BUFFERS];
	bool written[MSAA_JOB_BUFFERS];
	unsigned int count;
};

static void msaa_reservations_add(struct msaa_reservations *set, struct drm_gem_object *buffer,
				  bool written)
{
	unsigned int i;

	for (i = 0; i < set->count; i++) {
		if (set->buffers[i]->resv == buffer->resv)
			return;
	}
	/* The job may be done and freed before the buffers are unlocked. */
	drm_gem_object_get(buffer);
	set->buffers[set->count] = buffer;
	set->written[set->count++] = written;
}

/* dma_resv_get_singleton() would allocate for each fence, at nobody's cost. */
static int msaa_add_implicit_fences_locked(struct msaa_job *job, struct dma_resv *resv, bool write)
{
	enum dma_resv_usage usage = dma_resv_usage_rw(write);
	struct dma_resv_iter cursor;
	struct dma_fence *fence;
	u32 count = 0;
	int ret;

	dma_resv_for_each_fence(&cursor, resv, usage, fence)
		count++;
	ret = msaa_job_reserve_dependencies(job, count) ?: dma_resv_reserve_fences(resv, 1);
	if (ret)
		return ret;

	dma_resv_for_each_fence(&cursor, resv, usage, fence) {
		if (!dma_fence_is_signaled(fence))
			msaa_job_add_dependency(job, dma_fence_get(fence));
	}
	return 0;
}

/* On success the queue has taken over @job. */
static int msaa_submit_locked(struct msaa_queue *queue, struct msaa_job *job,
			      const struct msaa_reservations *set, struct msaa_signals *signals)
{
	struct dma_fence *fence;
	unsigned int i;
	int ret;

	for (i = 0; i < set->count; i++) {
		ret = msaa_add_implicit_fences_locked(job, set->buffers[i]->resv, set->written[i]);
		if (ret)
			return ret;
	}

	/* The point of no return. */
	fence = msaa_queue_push(queue, job);
	for (i = 0; i < set->count; i++)
		dma_resv_add_fence(set->buffers[i]->resv, fence,
				   set->written[i] ? DMA_RESV_USAGE_WRITE : DMA_RESV_USAGE_READ);
	msaa_signals_publish(signals, fence);
	dma_fence_put(fence);
	return 0;
}

static int msaa_lock_and_submit(struct msaa_queue *queue, struct msaa_job *job,
				struct msaa_signals *signals)
{
	struct msaa_reservations set = {};
	struct ww_acquire_ctx ticket;
	unsigned int i;
	int ret;

	for (i = 0; i < MSAA_JOB_BUFFERS; i++) {
		if (job->buffers[i])
			msaa_reservations_add(&set, job->buffers[i], msaa_role_writes(i));
	}

	ret = drm_gem_lock_reservations(set.buffers, set.count, &ticket);
	if (!ret) {
		ret = msaa_submit_locked(queue, job, &set, signals);
		drm_gem_unlock_reservations(set.buffers, set.count, &ticket);
	}

	for (i = 0; i < set.count; i++)
		drm_gem_object_put(set.buffers[i]);
	return ret;
}

/* Two imports of one buffer are distinct objects with one lock. */
static bool msaa_has_other_role(const struct msaa_job *job, enum msaa_role role)
{
	unsigned int i;

	for (i = 0; i < MSAA_JOB_BUFFERS; i++) {
		if (i != role && job->buffers[i] &&
		    job->buffers[i]->resv == job->buffers[role]->resv)
			return true;
	}
	return false;
}

static int msaa_submit(struct drm_file *file, struct msaa_job *job,
		       const struct drm_msaa_resolve *args)
{
	struct msaa_queue *queue = file->driver_priv;
	struct msaa_signals *signals;
	int ret;

	if (msaa_has_other_role(job, MSAA_JOB_SRC) || msaa_has_other_role(job, MSAA_JOB_DST))
		return msaa_reject(file->minor->dev, -EINVAL, "a surface has two roles in the job");

	ret = msaa_sync_add_waits(job, file, &args->syncs);
	if (ret)
		return ret;
	signals = msaa_signals_create(file, &args->syncs);
	if (IS_ERR(signals))
		return PTR_ERR(signals);

	ret = msaa_queue_reserve(queue, !(args->flags & DRM_MSAA_JOB_NO_WAIT));
	if (!ret) {
		ret = msaa_lock_and_submit(queue, job, signals);
		if (ret)
			msaa_queue_unreserve(queue);
	}
	msaa_signals_free(signals);
	return ret;
}

int msaa_resolve_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	const struct drm_msaa_resolve *args = data;
	struct msaa_job *job;
	int ret;

	if (args->flags & ~DRM_MSAA_JOB_NO_WAIT)
		return msaa_reject(drm, -EINVAL, "unknown flags");
	ret = msaa_sync_check(file, &args->syncs);
	if (ret)
		return ret;

	job = msaa_job_create(to_msaa_device(drm), file, args);
	if (IS_ERR(job))
		return PTR_ERR(job);
	ret = msaa_submit(file, job, args);
	if (ret)
		msaa_job_free(job);
	return ret;
}
