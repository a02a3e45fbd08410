// SPDX-License-Identifier: GPL-2.0 OR MIT
#include <linux/uaccess.h>

#include <drm/drm_file.h>

#include "engine/describe.h"
#include "msaa_drv.h"
#include "msaa_queue.h"
#include "msaa_sync.h"

static int msaa_query_answer(struct drm_msaa_query *args, const void *answer, u32 size)
{
	u8 __user *to = u64_to_user_ptr(args->pointer);
	u32 copied = min(args->size, size);

	if (to && (copy_to_user(to, answer, copied) ||
		   clear_user(to + copied, args->size - copied)))
		return -EFAULT;
	args->size = size;
	return 0;
}

static int msaa_query_device(struct msaa_device *mdev, struct msaa_queue *queue,
			     struct drm_msaa_query *args)
{
	struct drm_msaa_device_info info = {};

	if (args->format || args->usage || args->samples || args->quality)
		return msaa_reject(&mdev->drm, -EINVAL, "this query takes no argument");

	msaa_describe_device(mdev->profile, mdev->isa, &info);
	info.memory_budget = mdev->budget.limit;
	info.memory_used = msaa_budget_used(&mdev->drm);
	info.max_queued_jobs = MSAA_QUEUE_DEPTH;
	info.max_syncs = MSAA_MAX_SYNCS;
	info.timed_out_jobs = msaa_queue_timeouts(queue);
	return msaa_query_answer(args, &info, sizeof(info));
}

static int msaa_query_format(struct msaa_device *mdev, struct drm_msaa_query *args)
{
	struct drm_msaa_format_info info = {};
	const char *why;
	int ret;

	if (args->samples || args->quality)
		return msaa_reject(&mdev->drm, -EINVAL, "this query takes no count or quality");

	ret = msaa_describe_format(mdev->profile, args->format, args->usage, &info, &why);
	if (ret)
		return msaa_reject(&mdev->drm, ret, why);
	return msaa_query_answer(args, &info, sizeof(info));
}

static int msaa_query_pattern(struct msaa_device *mdev, struct drm_msaa_query *args)
{
	const struct drm_msaa_surface_desc desc = {
		.format = args->format,
		.usage = args->usage,
		.samples = args->samples,
		.quality = args->quality,
	};
	struct drm_msaa_pattern_info info = {};
	const char *why;
	int ret;

	ret = msaa_describe_pattern(mdev->profile, &desc, &info, &why);
	if (ret)
		return msaa_reject(&mdev->drm, ret, why);
	return msaa_query_answer(args, &info, sizeof(info));
}

int msaa_query_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct msaa_device *mdev = to_msaa_device(drm);
	struct drm_msaa_query *args = data;

	/* Clearing the surplus cannot be interrupted, so it has to be short. */
	if (args->size > DRM_MSAA_MAX_STRUCT_SIZE)
		return msaa_reject(drm, -EINVAL, "the size is too large");

	switch (args->type) {
	case DRM_MSAA_QUERY_DEVICE:
		/* So that the buffers of the caller's finished jobs are not counted. */
		msaa_queue_reap(file->driver_priv);
		return msaa_query_device(mdev, file->driver_priv, args);
	case DRM_MSAA_QUERY_FORMAT:
		return msaa_query_format(mdev, args);
	case DRM_MSAA_QUERY_PATTERN:
		return msaa_query_pattern(mdev, args);
	default:
		return msaa_reject(drm, -EINVAL, "unknown query");
	}
}
