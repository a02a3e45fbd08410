/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_LANE_H
#define MSAA_LANE_H

#include <linux/list.h>
#include <linux/uidgid.h>

struct msaa_device;

/**
 * struct msaa_lane - The threads that run one user's jobs.
 */
struct msaa_lane {
	/** @link: In &msaa_device.lanes. */
	struct list_head link;
	/** @uid: The user that it was made for. */
	kuid_t uid;
	/** @queue_count: The queues that use it. */
	unsigned int queue_count;
	/** @wq: Fences depend on it, so its work never allocates. */
	struct workqueue_struct *wq;
};

/* Both need &msaa_device.queues_lock. */
struct msaa_lane *msaa_lane_get(struct msaa_device *mdev);
void msaa_lane_put(struct msaa_device *mdev, struct msaa_lane *lane);

#endif
