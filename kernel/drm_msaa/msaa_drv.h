/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_DRV_H
#define MSAA_DRV_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>
#include <drm/drm_print.h>

#include "engine/profile.h"
#include "engine/reduce.h"
#include "msaa_budget.h"

struct drm_file;
struct drm_minor;
struct drm_mode_create_dumb;
struct msaa_display;

/**
 * struct msaa_device - One entry of the profiles parameter.
 */
struct msaa_device {
	/** @drm: The DRM device. */
	struct drm_device drm;
	/** @profile: What it offers. */
	const struct msaa_profile *profile;
	/** @isa: The best instruction set that its jobs use. */
	const struct msaa_isa *isa;
	/** @job_timeout_ns: For how long a job may run. */
	u64 job_timeout_ns;
	/** @display: Its virtual display. */
	struct msaa_display *display;
	/** @budget: Counts its GEM objects. */
	struct msaa_budget budget;
	/** @buffers_lock: Guards @buffers. */
	struct mutex buffers_lock;
	/** @buffers: Each &struct msaa_bo, for debugfs. */
	struct list_head buffers;
	/** @wq: For work that no job may wait for, such as freeing jobs, which takes locks. */
	struct workqueue_struct *wq;
	/** @queues_lock: Guards @queues, @lanes, their counts and @unplugged. */
	struct mutex queues_lock;
	/** @queues: The &struct msaa_queue of each open file. */
	struct list_head queues;
	/** @lanes: The &struct msaa_lane that those use, oldest first. */
	struct list_head lanes;
	/** @unplugged: @queues have been cancelled, and no more may be added. */
	bool unplugged;
};

static inline struct msaa_device *to_msaa_device(struct drm_device *drm)
{
	return container_of(drm, struct msaa_device, drm);
}

/* Any user can cause a refusal, so it is logged for debugging only. */
static inline int msaa_reject(struct drm_device *drm, int error, const char *why)
{
	drm_dbg(drm, "refused with %d: %s\n", error, why);
	return error;
}

void msaa_debugfs_init(struct drm_minor *minor);
void msaa_show_fdinfo(struct drm_printer *printer, struct drm_file *file);

int msaa_reap_and_import(struct drm_device *drm, struct drm_file *file, int fd, u32 *handle);
int msaa_dumb_create(struct drm_file *file, struct drm_device *drm,
		     struct drm_mode_create_dumb *args);
int msaa_query_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int msaa_surface_create_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int msaa_surface_attach_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int msaa_surface_info_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int msaa_buffer_create_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int msaa_mmap_offset_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int msaa_resolve_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

#endif
