// SPDX-License-Identifier: GPL-2.0 OR MIT
/* A job's life: what it holds. */
#include <linux/slab.h>

#include "msaa_drv.h"
#include "msaa_gem.h"
#include "msaa_job.h"

static int msaa_job_keep(struct msaa_job *job, enum msaa_role role, struct msaa_bo *bo)
{
	if (IS_ERR(bo))
		return PTR_ERR(bo);
	job->buffers[role] = &bo->shmem.base;
	return 0;
}

static int msaa_job_look_up(struct msaa_job *job, struct drm_file *file,
			    const struct drm_msaa_resolve *args)
{
	int ret = msaa_job_keep(job, MSAA_JOB_SRC, msaa_bo_lookup_surface(file, args->src_handle));

	ret = ret ?: msaa_job_keep(job, MSAA_JOB_DST,
				   msaa_bo_lookup_surface(file, args->dst_handle));
	if (!ret && args->src_pool)
		ret = msaa_job_keep(job, MSAA_JOB_SRC_POOL, msaa_bo_lookup(file, args->src_pool));
	if (!ret && args->dst_pool)
		ret = msaa_job_keep(job, MSAA_JOB_DST_POOL, msaa_bo_lookup(file, args->dst_pool));
	return ret;
}

static struct msaa_image msaa_job_image(struct msaa_bo *bo, struct drm_gem_object *pool, u32 layer)
{
	struct msaa_image image = msaa_image_of(&bo->layout, bo->map.vaddr, layer);

	if (pool)
		msaa_image_set_pool(&image, to_msaa_bo(pool)->map.vaddr,
				    msaa_bo_size(to_msaa_bo(pool)));
	return image;
}

static int msaa_job_prepare(struct msaa_job *job, struct msaa_device *mdev,
			    const struct drm_msaa_resolve *args)
{
	struct msaa_bo *src = to_msaa_bo(job->buffers[MSAA_JOB_SRC]);
	struct msaa_bo *dst = to_msaa_bo(job->buffers[MSAA_JOB_DST]);
	const char *why;
	unsigned int i;
	int ret;

	ret = msaa_resolve_check(&src->layout, &dst->layout, args, &why);
	if (ret)
		return msaa_reject(&mdev->drm, ret, why);

	for (i = 0; i < MSAA_JOB_BUFFERS; i++) {
		if (!job->buffers[i])
			continue;
		ret = msaa_bo_vmap(to_msaa_bo(job->buffers[i]));
		if (ret)
			return msaa_reject(&mdev->drm, ret, "cannot map a buffer");
	}

	msaa_resolve_init(&job->execution.resolve, mdev->isa,
			  msaa_job_image(src, job->buffers[MSAA_JOB_SRC_POOL], args->src_layer),
			  msaa_job_image(dst, job->buffers[MSAA_JOB_DST_POOL], args->dst_layer),
			  args);
	return 0;
}

struct msaa_job *msaa_job_create(struct msaa_device *mdev, struct drm_file *file,
				 const struct drm_msaa_resolve *args)
{
	struct msaa_job *job;
	int ret = -ENOMEM;

	job = kzalloc(sizeof(*job), GFP_KERNEL_ACCOUNT);
	if (!job)
		return ERR_PTR(-ENOMEM);

	job->fence = kzalloc(sizeof(*job->fence), GFP_KERNEL_ACCOUNT);
	if (job->fence)
		ret = msaa_job_look_up(job, file, args) ?: msaa_job_prepare(job, mdev, args);
	if (ret) {
		msaa_job_free(job);
		return ERR_PTR(ret);
	}
	return job;
}

/* Makes room for @more than the job has now. Others decide how many, so the caller pays. */
int msaa_job_reserve_dependencies(struct msaa_job *job, u32 more)
{
	struct dma_fence **fences;

	if (!more)
		return 0;
	fences = kvmalloc_array(job->dependency_count + more, sizeof(*fences), GFP_KERNEL_ACCOUNT);
	if (!fences)
		return -ENOMEM;
	if (job->dependencies)
		memcpy(fences, job->dependencies, job->dependency_count * sizeof(*fences));
	kvfree(job->dependencies);
	job->dependencies = fences;
	return 0;
}

/* Takes over the reference to @fence, for which there is room. */
void msaa_job_add_dependency(struct msaa_job *job, struct dma_fence *fence)
{
	job->dependencies[job->dependency_count++] = fence;
}

/* For a job that was never pushed, or whose fence has been taken from it. */
void msaa_job_free(struct msaa_job *job)
{
	unsigned int i;

	for (i = 0; i < job->dependency_count; i++)
		dma_fence_put(job->dependencies[i]);
	for (i = 0; i < MSAA_JOB_BUFFERS; i++)
		drm_gem_object_put(job->buffers[i]);
	kvfree(job->dependencies);
	kfree(job->fence);
	kfree(job);
}
