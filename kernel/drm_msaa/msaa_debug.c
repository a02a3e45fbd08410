// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Seeing inside: the debugfs list of buffers, fdinfo, and the tracepoints' bodies. */
#include <linux/cred.h>
#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>
#include <drm/drm_file.h>

#include "msaa_drv.h"
#include "msaa_gem.h"
#include "msaa_queue.h"

#define CREATE_TRACE_POINTS
#include "msaa_trace.h"

static void msaa_show_buffer(struct seq_file *seq, struct msaa_bo *bo)
{
	const struct drm_gem_object *obj = &bo->shmem.base;
	const struct drm_msaa_surface_desc *desc = &bo->layout.desc;

	seq_printf(seq, "bytes=%zu uid=%u", obj->size,
		   from_kuid_munged(seq_user_ns(seq), bo->account->uid));
	if (msaa_bo_is_surface(bo))
		seq_printf(seq, " format=%s size=%ux%ux%u samples=%u quality=%d usage=%#x",
			   bo->layout.format->name, desc->width, desc->height, desc->layers,
			   desc->samples, (int)desc->quality, desc->usage);
	if (READ_ONCE(obj->import_attach))
		seq_puts(seq, " imported");
	seq_putc(seq, '\n');
}

static int msaa_show_surfaces(struct seq_file *seq, void *unused)
{
	const struct drm_info_node *node = seq->private;
	struct msaa_device *mdev = to_msaa_device(node->minor->dev);
	struct msaa_bo *bo;

	seq_printf(seq, "used=%llu budget=%llu\n", msaa_budget_used(&mdev->drm),
		   mdev->budget.limit);
	mutex_lock(&mdev->buffers_lock);
	list_for_each_entry(bo, &mdev->buffers, link)
		msaa_show_buffer(seq, bo);
	mutex_unlock(&mdev->buffers_lock);
	return 0;
}

void msaa_debugfs_init(struct drm_minor *minor)
{
	static const struct drm_info_list files[] = { { "surfaces", msaa_show_surfaces } };

	drm_debugfs_create_files(files, ARRAY_SIZE(files), minor->debugfs_root, minor);
}

#ifdef HAVE_FDINFO
void msaa_show_fdinfo(struct drm_printer *printer, struct drm_file *file)
{
	drm_printf(printer, "drm-engine-resolve:\t%llu ns\n",
		   msaa_queue_busy_ns(file->driver_priv));
	drm_show_memory_stats(printer, file);
}
#endif
