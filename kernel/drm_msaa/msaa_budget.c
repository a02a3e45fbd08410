// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Counting memory, for the device and for each user. */
#include <linux/cred.h>
#include <linux/slab.h>

#include <drm/drm_managed.h>

#include "msaa_drv.h"

int msaa_budget_init(struct drm_device *drm, u64 limit, u64 user_limit)
{
	struct msaa_budget *budget = &to_msaa_device(drm)->budget;

	budget->limit = limit;
	budget->user_limit = user_limit;
	INIT_LIST_HEAD(&budget->accounts);
	return drmm_mutex_init(drm, &budget->lock);
}

u64 msaa_budget_used(struct drm_device *drm)
{
	struct msaa_budget *budget = &to_msaa_device(drm)->budget;
	u64 used;

	mutex_lock(&budget->lock);
	used = budget->used;
	mutex_unlock(&budget->lock);
	return used;
}

static struct msaa_account *msaa_find_account(struct msaa_budget *budget, kuid_t uid)
{
	struct msaa_account *account;

	lockdep_assert_held(&budget->lock);
	list_for_each_entry(account, &budget->accounts, link) {
		if (uid_eq(account->uid, uid))
			return account;
	}
	return NULL;
}

static struct msaa_account *msaa_charge_locked(struct drm_device *drm, u64 size)
{
	struct msaa_budget *budget = &to_msaa_device(drm)->budget;
	struct msaa_account *account = msaa_find_account(budget, current_uid());

	if (size > budget->limit - budget->used)
		return ERR_PTR(msaa_reject(drm, -ENOSPC, "the memory budget has no room"));
	if (size > budget->user_limit - (account ? account->used : 0))
		return ERR_PTR(msaa_reject(drm, -ENOSPC, "the user's memory budget has no room"));

	if (!account) {
		account = kzalloc(sizeof(*account), GFP_KERNEL);
		if (!account)
			return ERR_PTR(-ENOMEM);
		account->uid = current_uid();
		list_add(&account->link, &budget->accounts);
	}
	account->used += size;
	budget->used += size;
	return account;
}

/* Charges the calling user. The account lasts until the refund. */
struct msaa_account *msaa_budget_charge(struct drm_device *drm, u64 size)
{
	struct msaa_budget *budget = &to_msaa_device(drm)->budget;
	struct msaa_account *account;

	/* A charge of nothing would not keep the account alive. */
	if (!size)
		return ERR_PTR(msaa_reject(drm, -EINVAL, "the size is 0"));

	mutex_lock(&budget->lock);
	account = msaa_charge_locked(drm, size);
	mutex_unlock(&budget->lock);
	return account;
}

void msaa_budget_refund(struct drm_device *drm, struct msaa_account *account, u64 size)
{
	struct msaa_budget *budget = &to_msaa_device(drm)->budget;

	mutex_lock(&budget->lock);
	budget->used -= size;
	account->used -= size;
	if (!account->used) {
		list_del(&account->link);
		kfree(account);
	}
	mutex_unlock(&budget->lock);
}
