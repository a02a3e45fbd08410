/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_BUDGET_H
#define MSAA_BUDGET_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/uidgid.h>

struct drm_device;

/**
 * struct msaa_budget - The limits on the bytes in a device's GEM objects.
 */
struct msaa_budget {
	/** @limit: For all users together. */
	u64 limit;
	/** @user_limit: For each user. A limit for each file would yield to a second open(). */
	u64 user_limit;
	/** @lock: Guards @used, @accounts and the accounts' fields. */
	struct mutex lock;
	/** @used: The sum of the accounts. */
	u64 used;
	/** @accounts: A &struct msaa_account for each user who has buffers. */
	struct list_head accounts;
};

/**
 * struct msaa_account - What one user has made or imported, whoever holds it now.
 */
struct msaa_account {
	/** @link: In &msaa_budget.accounts, until @used falls to 0. */
	struct list_head link;
	/** @uid: The user. It never changes. */
	kuid_t uid;
	/** @used: In bytes. */
	u64 used;
};

int msaa_budget_init(struct drm_device *drm, u64 limit, u64 user_limit);
u64 msaa_budget_used(struct drm_device *drm);
struct msaa_account *msaa_budget_charge(struct drm_device *drm, u64 size);
void msaa_budget_refund(struct drm_device *drm, struct msaa_account *account, u64 size);

#endif
