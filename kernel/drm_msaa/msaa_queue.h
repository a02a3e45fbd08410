/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_QUEUE_H
#define MSAA_QUEUE_H

#include <linux/fs.h>

#define MSAA_QUEUE_DEPTH 64

struct drm_device;
struct drm_file;
struct msaa_device;
struct msaa_job;
struct msaa_queue;

int msaa_queue_open(struct drm_device *drm, struct drm_file *file);
int msaa_queue_flush(struct file *filp, fl_owner_t id);
void msaa_queue_close(struct drm_device *drm, struct drm_file *file);
void msaa_queue_unplug_all(struct msaa_device *mdev);

int msaa_queue_reserve(struct msaa_queue *queue, bool wait);
void msaa_queue_unreserve(struct msaa_queue *queue);
void msaa_queue_reap(struct msaa_queue *queue);
u32 msaa_queue_timeouts(struct msaa_queue *queue);
u64 msaa_queue_busy_ns(struct msaa_queue *queue);
struct dma_fence *msaa_queue_push(struct msaa_queue *queue, struct msaa_job *job);

#endif
