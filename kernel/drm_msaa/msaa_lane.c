// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A user's files share a workqueue of a few threads, so the CPU scheduler shares
 * time among the users, however many files one of them opens.
 */
#include <linux/cred.h>
#include <linux/slab.h>

#include "msaa_drv.h"
#include "msaa_execute.h"
#include "msaa_lane.h"

/* Each costs a rescuer thread, and one person can have thousands of UIDs. */
#define MSAA_MAX_LANES 32

/* Past the limit, users share the newest lane. */
static struct msaa_lane *msaa_lane_find(struct msaa_device *mdev)
{
	struct msaa_lane *lane;
	unsigned int count = 0;

	list_for_each_entry(lane, &mdev->lanes, link) {
		if (uid_eq(lane->uid, current_uid()) || ++count == MSAA_MAX_LANES)
			return lane;
	}
	return NULL;
}

static struct msaa_lane *msaa_lane_create(struct msaa_device *mdev)
{
	struct msaa_lane *lane = kzalloc(sizeof(*lane), GFP_KERNEL);

	if (!lane)
		return NULL;
	lane->wq = alloc_workqueue("msaa-run", WQ_UNBOUND | WQ_MEM_RECLAIM, msaa_thread_limit());
	if (!lane->wq) {
		kfree(lane);
		return NULL;
	}
	lane->uid = current_uid();
	list_add_tail(&lane->link, &mdev->lanes);
	return lane;
}

/* Returns the calling user's lane, or NULL if there is no memory. */
struct msaa_lane *msaa_lane_get(struct msaa_device *mdev)
{
	struct msaa_lane *lane;

	lockdep_assert_held(&mdev->queues_lock);
	lane = msaa_lane_find(mdev) ?: msaa_lane_create(mdev);
	if (lane)
		lane->queue_count++;
	return lane;
}

void msaa_lane_put(struct msaa_device *mdev, struct msaa_lane *lane)
{
	lockdep_assert_held(&mdev->queues_lock);
	if (--lane->queue_count)
		return;
	list_del(&lane->link);
	destroy_workqueue(lane->wq);
	kfree(lane);
}
