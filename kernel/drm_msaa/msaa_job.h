/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_JOB_H
#define MSAA_JOB_H

#include <linux/llist.h>

#include "msaa_execute.h"
#include "msaa_fence.h"

struct drm_file;
struct msaa_device;

/* Those that are written come first, so that they decide for a buffer in two roles. */
enum msaa_role {
	MSAA_JOB_DST,
	MSAA_JOB_DST_POOL,
	MSAA_JOB_SRC,
	MSAA_JOB_SRC_POOL,
	MSAA_JOB_BUFFERS,
};

static inline bool msaa_role_writes(enum msaa_role role)
{
	return role < MSAA_JOB_SRC;
}

/**
 * struct msaa_job - A resolve from submission until it is freed.
 *
 * It belongs to the submitter until it is pushed, and then to its queue.
 */
struct msaa_job {
	/** @link: In &msaa_queue.jobs. */
	struct list_head link;
	/** @spent_link: In &msaa_queue.spent, after it has run. */
	struct llist_node spent_link;
	/** @buffers: References to the surfaces, and to those pools that there are. */
	struct drm_gem_object *buffers[MSAA_JOB_BUFFERS];
	/** @execution: The work. */
	struct msaa_execution execution;
	/** @run_ns: For how long it has run. Waiting for a fence or for its turn is not counted. */
	u64 run_ns;
	/** @fence: Signals the job's end. Bare memory until the job is pushed. */
	struct msaa_fence *fence;
	/** @dependencies: References to the fences that it has to wait for. */
	struct dma_fence **dependencies;
	/** @dependency_count: The elements of @dependencies in use. */
	u32 dependency_count;
	/** @dependencies_met: So many of them, from the first, are known to have signalled. */
	u32 dependencies_met;
};

struct msaa_job *msaa_job_create(struct msaa_device *mdev, struct drm_file *file,
				 const struct drm_msaa_resolve *args);
int msaa_job_reserve_dependencies(struct msaa_job *job, u32 more);
void msaa_job_add_dependency(struct msaa_job *job, struct dma_fence *fence);
void msaa_job_free(struct msaa_job *job);

#endif
