// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Buffers: shmem objects and imports, counted against the device's budget. */
#include <linux/freezer.h>
#include <linux/pagemap.h>
#include <linux/sched/signal.h>
#include <linux/shmem_fs.h>
#include <linux/slab.h>

#include <drm/drm_file.h>

#include "msaa_compat.h"
#include "msaa_drv.h"
#include "msaa_fence.h"
#include "msaa_gem.h"

/* The helpers that take this lock have changed names, and the oldest kernels have none. */
static int msaa_vmap_own(struct msaa_bo *bo, struct iosys_map *map)
{
	struct drm_gem_object *obj = &bo->shmem.base;
	int ret = dma_resv_lock_interruptible(obj->resv, NULL);

	if (ret)
		return ret;
	ret = drm_gem_shmem_object_vmap(obj, map);
	dma_resv_unlock(obj->resv);
	return ret;
}

/* Makes @bo->map valid for the rest of the buffer's life. */
int msaa_bo_vmap(struct msaa_bo *bo)
{
	struct dma_buf *import = msaa_bo_import(bo);
	struct iosys_map map = {};
	int ret;

	ret = mutex_lock_interruptible(&bo->lock);
	if (ret)
		return ret;
	if (iosys_map_is_null(&bo->map)) {
		ret = import ? msaa_import_vmap(import, &map) : msaa_vmap_own(bo, &map);
		if (!ret)
			bo->map = map;
	}
	mutex_unlock(&bo->lock);
	return ret;
}

/* Undoes what jobs have done to the buffer. None has used it unless it is mapped. */
static void msaa_bo_retire(struct msaa_bo *bo)
{
	struct dma_buf *import = msaa_bo_import(bo);

	if (iosys_map_is_null(&bo->map))
		return;
	if (import) {
		dma_buf_vunmap_unlocked(import, &bo->map);
		msaa_fence_withdraw(import->resv);
		return;
	}
	dma_resv_lock(bo->shmem.base.resv, NULL);
	drm_gem_shmem_object_vunmap(&bo->shmem.base, &bo->map);
	dma_resv_unlock(bo->shmem.base.resv);
}

static void msaa_gem_free(struct drm_gem_object *obj)
{
	struct msaa_device *mdev = to_msaa_device(obj->dev);
	struct msaa_bo *bo = to_msaa_bo(obj);
	struct msaa_account *account = bo->account;
	size_t size = obj->size;

	mutex_lock(&mdev->buffers_lock);
	list_del(&bo->link);
	mutex_unlock(&mdev->buffers_lock);

	msaa_bo_retire(bo);
	mutex_destroy(&bo->lock);
	drm_gem_shmem_free(&bo->shmem);
	msaa_budget_refund(&mdev->drm, account, size);
}

static int msaa_gem_mmap(struct drm_gem_object *obj, struct vm_area_struct *vma)
{
	/* An import's offset is never given out, but it can be guessed. */
	if (obj->import_attach)
		return -EINVAL;
	return drm_gem_shmem_object_mmap(obj, vma);
}

#ifdef HAVE_FDINFO
static enum drm_gem_object_status msaa_gem_status(struct drm_gem_object *obj)
{
	/* Its pages are allocated when it is created. */
	return DRM_GEM_OBJECT_RESIDENT;
}
#endif

static const struct drm_gem_object_funcs msaa_gem_funcs = {
	.free = msaa_gem_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = drm_gem_shmem_object_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = drm_gem_shmem_object_vunmap,
	.mmap = msaa_gem_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
	MSAA_IF_FDINFO(.status = msaa_gem_status)
};

/* Does not charge the budget: when the helpers fail later on, they skip .free. */
struct drm_gem_object *msaa_gem_create_object(struct drm_device *drm, size_t size)
{
	struct msaa_bo *bo = kzalloc(sizeof(*bo), GFP_KERNEL_ACCOUNT);

	if (!bo)
		return ERR_PTR(-ENOMEM);
	mutex_init(&bo->lock);
	bo->shmem.base.funcs = &msaa_gem_funcs;
	/* Writes through our mappings do not dirty a page, and reclaim drops clean ones. */
	bo->shmem.pages_mark_dirty_on_put = true;
	return &bo->shmem.base;
}

/* Completes what a helper has made, or refunds its charge if @obj is an error. */
static struct drm_gem_object *msaa_gem_adopt(struct drm_device *drm, struct drm_gem_object *obj,
					     struct msaa_account *account, u64 size)
{
	struct msaa_device *mdev = to_msaa_device(drm);

	if (IS_ERR(obj)) {
		msaa_budget_refund(drm, account, size);
		return obj;
	}
	to_msaa_bo(obj)->account = account;
	mutex_lock(&mdev->buffers_lock);
	list_add_tail(&to_msaa_bo(obj)->link, &mdev->buffers);
	mutex_unlock(&mdev->buffers_lock);
	return obj;
}

struct drm_gem_object *msaa_gem_create_import(struct drm_device *drm,
					      struct dma_buf_attachment *attachment)
{
	size_t size = PAGE_ALIGN(attachment->dmabuf->size);
	struct msaa_account *account = msaa_budget_charge(drm, size);

	if (IS_ERR(account))
		return ERR_CAST(account);
	return msaa_gem_adopt(drm, drm_gem_shmem_prime_import_sg_table(drm, attachment, NULL),
			      account, size);
}

static struct drm_gem_object *msaa_gem_create(struct drm_device *drm, u64 size)
{
	struct drm_gem_shmem_object *shmem;
	struct msaa_account *account;

	if (size > SIZE_MAX / 2)
		return ERR_PTR(msaa_reject(drm, -ENOSPC, "too large to address"));
	size = round_up(size, PAGE_SIZE);
	account = msaa_budget_charge(drm, size);
	if (IS_ERR(account))
		return ERR_CAST(account);

	shmem = drm_gem_shmem_create(drm, size);
	/* That is how tmpfs reports a failed allocation, but here it would mean the budget. */
	if (shmem == ERR_PTR(-ENOSPC))
		shmem = ERR_PTR(-ENOMEM);
	return msaa_gem_adopt(drm, IS_ERR(shmem) ? ERR_CAST(shmem) : &shmem->base, account, size);
}

/*
 * A page is charged to the cgroup of whoever first asks for it, which has to be
 * the creator. Too large a buffer fails, and wakes no OOM killer.
 */
static int msaa_gem_populate(struct drm_gem_object *obj)
{
	struct address_space *mapping = obj->filp->f_mapping;
	gfp_t gfp = mapping_gfp_mask(mapping) | __GFP_RETRY_MAYFAIL | __GFP_NOWARN;
	pgoff_t index;

	for (index = 0; index < obj->size >> PAGE_SHIFT; index++) {
		struct page *page;

		/* Starting again for every other signal might never end. */
		if (fatal_signal_pending(current) || (signal_pending(current) && freezing(current)))
			return -ERESTARTNOINTR;
		page = shmem_read_mapping_page_gfp(mapping, index, gfp);
		if (IS_ERR(page))
			return msaa_reject(obj->dev, -ENOMEM, "no memory for the buffer's pages");
		set_page_dirty(page);
		put_page(page);
		cond_resched();
	}
	return 0;
}

/* @layout may be NULL. */
int msaa_bo_create_handle(struct drm_file *file, u64 size, const struct msaa_layout *layout,
			  u32 *handle)
{
	struct drm_gem_object *obj = msaa_gem_create(file->minor->dev, size);
	int ret;

	if (IS_ERR(obj))
		return PTR_ERR(obj);
	ret = layout ? msaa_bo_set_layout(to_msaa_bo(obj), layout) : 0;
	ret = ret ?: msaa_gem_populate(obj) ?: drm_gem_handle_create(file, obj, handle);
	drm_gem_object_put(obj);
	return ret;
}

struct msaa_bo *msaa_bo_lookup(struct drm_file *file, u32 handle)
{
	struct drm_gem_object *obj = drm_gem_object_lookup(file, handle);

	if (!obj)
		return ERR_PTR(msaa_reject(file->minor->dev, -ENOENT, "no such buffer"));
	return to_msaa_bo(obj);
}

/* Once this is true, the layout can be read without the lock. */
bool msaa_bo_is_surface(struct msaa_bo *bo)
{
	bool described;

	mutex_lock(&bo->lock);
	described = bo->layout.format;
	mutex_unlock(&bo->lock);
	return described;
}

struct msaa_bo *msaa_bo_lookup_surface(struct drm_file *file, u32 handle)
{
	struct msaa_bo *bo = msaa_bo_lookup(file, handle);

	if (IS_ERR(bo) || msaa_bo_is_surface(bo))
		return bo;

	msaa_bo_put(bo);
	return ERR_PTR(msaa_reject(file->minor->dev, -ENODATA, "the buffer has no description"));
}

/* An import's GEM object is rounded up to pages, which its exporter may not map. */
u64 msaa_bo_size(const struct msaa_bo *bo)
{
	const struct dma_buf *import = msaa_bo_import(bo);

	return import ? import->size : bo->shmem.base.size;
}

int msaa_bo_set_layout(struct msaa_bo *bo, const struct msaa_layout *layout)
{
	int ret = 0;

	mutex_lock(&bo->lock);
	if (!bo->layout.format)
		bo->layout = *layout;
	else if (memcmp(&bo->layout.desc, &layout->desc, sizeof(layout->desc)) ||
		 bo->layout.pitch != layout->pitch || bo->layout.offset != layout->offset)
		ret = msaa_reject(bo->shmem.base.dev, -EEXIST, "the buffer is another surface");
	mutex_unlock(&bo->lock);
	return ret;
}
