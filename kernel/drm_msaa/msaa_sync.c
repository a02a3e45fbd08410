// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The syncobjs that a job waits for and signals. */
#include <linux/dma-fence-chain.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_file.h>
#include <drm/drm_syncobj.h>

#include "msaa_drv.h"
#include "msaa_job.h"
#include "msaa_sync.h"

struct msaa_signal {
	struct drm_syncobj *syncobj;
	/* For a timeline point; allocated ahead, as publishing cannot fail. */
	struct dma_fence_chain *chain;
	u64 point;
};

struct msaa_signals {
	u32 count;
	struct msaa_signal signal[];
};

int msaa_sync_check(struct drm_file *file, const struct drm_msaa_sync_list *list)
{
	struct drm_device *drm = file->minor->dev;

	if (list->pad)
		return msaa_reject(drm, -EINVAL, "non-zero padding");
	if (list->wait_count > MSAA_MAX_SYNCS || list->signal_count > MSAA_MAX_SYNCS)
		return msaa_reject(drm, -EINVAL, "too many syncobjs");
	if ((list->wait_count || list->signal_count) &&
	    (list->stride < offsetofend(struct drm_msaa_sync, point) ||
	     list->stride > DRM_MSAA_MAX_STRUCT_SIZE))
		return msaa_reject(drm, -EINVAL, "bad syncobj stride");
	return 0;
}

static int msaa_sync_read(struct drm_file *file, struct drm_msaa_sync *sync, u64 array, u32 stride,
			  u32 index)
{
	u64 address = array + (u64)index * stride;
	int ret = copy_struct_from_user(sync, sizeof(*sync), u64_to_user_ptr(address), stride);

	if (ret)
		return msaa_reject(file->minor->dev, ret, "cannot read a syncobj element");
	if (sync->flags)
		return msaa_reject(file->minor->dev, -EINVAL, "unknown syncobj flags");
	return 0;
}

int msaa_sync_add_waits(struct msaa_job *job, struct drm_file *file,
			const struct drm_msaa_sync_list *list)
{
	struct drm_msaa_sync sync;
	struct dma_fence *fence;
	u32 i;
	int ret;

	ret = msaa_job_reserve_dependencies(job, list->wait_count);
	if (ret)
		return ret;
	for (i = 0; i < list->wait_count; i++) {
		ret = msaa_sync_read(file, &sync, list->waits, list->stride, i);
		if (ret)
			return ret;
		ret = drm_syncobj_find_fence(file, sync.handle, sync.point, 0, &fence);
		if (ret)
			return msaa_reject(file->minor->dev, ret, "no such syncobj or fence");
		/* A timeline gives none for a point that has passed. */
		if (fence)
			msaa_job_add_dependency(job, fence);
	}
	return 0;
}

static int msaa_signals_add(struct msaa_signals *signals, struct drm_file *file,
			    const struct drm_msaa_sync *sync)
{
	struct msaa_signal *signal = &signals->signal[signals->count];

	signal->syncobj = drm_syncobj_find(file, sync->handle);
	if (!signal->syncobj)
		return msaa_reject(file->minor->dev, -ENOENT, "no such syncobj");
	signals->count++;

	if (!sync->point)
		return 0;
	signal->point = sync->point;
	signal->chain = dma_fence_chain_alloc();
	return signal->chain ? 0 : -ENOMEM;
}

struct msaa_signals *msaa_signals_create(struct drm_file *file,
					 const struct drm_msaa_sync_list *list)
{
	struct msaa_signals *signals;
	struct drm_msaa_sync sync;
	u32 i;
	int ret;

	signals = kzalloc(struct_size(signals, signal, list->signal_count), GFP_KERNEL_ACCOUNT);
	if (!signals)
		return ERR_PTR(-ENOMEM);

	for (i = 0; i < list->signal_count; i++) {
		ret = msaa_sync_read(file, &sync, list->signals, list->stride, i) ?:
		      msaa_signals_add(signals, file, &sync);
		if (ret) {
			msaa_signals_free(signals);
			return ERR_PTR(ret);
		}
	}
	return signals;
}

void msaa_signals_publish(struct msaa_signals *signals, struct dma_fence *fence)
{
	u32 i;

	for (i = 0; i < signals->count; i++) {
		struct msaa_signal *signal = &signals->signal[i];

		if (signal->chain)
			drm_syncobj_add_point(signal->syncobj, signal->chain, fence, signal->point);
		else
			drm_syncobj_replace_fence(signal->syncobj, fence);
		signal->chain = NULL;
	}
}

void msaa_signals_free(struct msaa_signals *signals)
{
	u32 i;

	for (i = 0; i < signals->count; i++) {
		dma_fence_chain_free(signals->signal[i].chain);
		drm_syncobj_put(signals->signal[i].syncobj);
	}
	kfree(signals);
}
