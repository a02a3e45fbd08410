/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_SYNC_H
#define MSAA_SYNC_H

#include <drm/msaa_drm.h>

#define MSAA_MAX_SYNCS 64

struct dma_fence;
struct drm_file;
struct msaa_job;
struct msaa_signals;

int msaa_sync_check(struct drm_file *file, const struct drm_msaa_sync_list *list);
int msaa_sync_add_waits(struct msaa_job *job, struct drm_file *file,
			const struct drm_msaa_sync_list *list);

struct msaa_signals *msaa_signals_create(struct drm_file *file,
					 const struct drm_msaa_sync_list *list);
void msaa_signals_publish(struct msaa_signals *signals, struct dma_fence *fence);
void msaa_signals_free(struct msaa_signals *signals);

#endif
