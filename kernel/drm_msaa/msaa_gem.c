// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Buffers: shmem objects and imports, counted against the device's budget. */
#include <linux/slab.h>

#include <drm/drm_file.h>

#include "msaa_compat.h"
#include "msaa_drv.h"
#include "msaa_gem.h"

static int msaa_budget_charge(struct msaa_device *mdev, u64 size)
{
	s64 used = atomic64_read(&mdev->memory_used);

	do {
		if (size > mdev->memory_budget - used)
			return msaa_reject(&mdev->drm, -ENOSPC, "the memory budget has no room");
	} while (!atomic64_try_cmpxchg(&mdev->memory_used, &used, used + size));
	return 0;
}

static void msaa_budget_refund(struct msaa_device *mdev, u64 size)
{
	atomic64_sub(size, &mdev->memory_used);
}

/* The shmem helper would warn about I/O memory, which any user can import. */
static int msaa_vmap_import(struct dma_buf *dmabuf, struct iosys_map *map)
{
	int ret;

	/* These would have to bracket the job, where nothing may wait for its fence. */
	if (dmabuf->ops->begin_cpu_access || dmabuf->ops->end_cpu_access)
		return -EOPNOTSUPP;

	ret = dma_buf_vmap_unlocked(dmabuf, map);
	if (ret)
		return ret == -EINVAL ? -EOPNOTSUPP : ret;
	if (map->is_iomem) {
		dma_buf_vunmap_unlocked(dmabuf, map);
		return -EOPNOTSUPP;
	}
	return 0;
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
		ret = import ? msaa_vmap_import(import, &map) :
			       drm_gem_vmap_unlocked(&bo->shmem.base, &map);
		if (!ret)
			bo->map = map;
	}
	mutex_unlock(&bo->lock);
	return ret;
}

static void msaa_bo_vunmap(struct msaa_bo *bo)
{
	struct dma_buf *import = msaa_bo_import(bo);

	if (iosys_map_is_null(&bo->map))
		return;
	if (import)
		dma_buf_vunmap_unlocked(import, &bo->map);
	else
		drm_gem_vunmap_unlocked(&bo->shmem.base, &bo->map);
}

static void msaa_gem_free(struct drm_gem_object *obj)
{
	struct msaa_device *mdev = to_msaa_device(obj->dev);
	struct msaa_bo *bo = to_msaa_bo(obj);
	size_t size = obj->size;

	msaa_bo_vunmap(bo);
	mutex_destroy(&bo->lock);
	drm_gem_shmem_free(&bo->shmem);
	msaa_budget_refund(mdev, size);
}

static int msaa_gem_mmap(struct drm_gem_object *obj, struct vm_area_struct *vma)
{
	/* An import's offset is never given out, but it can be guessed. */
	if (obj->import_attach)
		return -EINVAL;
	return drm_gem_shmem_object_mmap(obj, vma);
}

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
};

/* Does not charge the budget: when the helpers fail later on, they skip .free. */
struct drm_gem_object *msaa_gem_create_object(struct drm_device *drm, size_t size)
{
	struct msaa_bo *bo = kzalloc(sizeof(*bo), GFP_KERNEL);

	if (!bo)
		return ERR_PTR(-ENOMEM);
	mutex_init(&bo->lock);
	bo->shmem.base.funcs = &msaa_gem_funcs;
	/* Writes through our mappings do not dirty a page, and reclaim drops clean ones. */
	bo->shmem.pages_mark_dirty_on_put = true;
	return &bo->shmem.base;
}

struct drm_gem_object *msaa_gem_import_sg_table(struct drm_device *drm,
						struct dma_buf_attachment *attachment,
						struct sg_table *sgt)
{
	size_t size = PAGE_ALIGN(attachment->dmabuf->size);
	struct msaa_device *mdev = to_msaa_device(drm);
	struct drm_gem_object *obj;
	int ret;

	ret = msaa_budget_charge(mdev, size);
	if (ret)
		return ERR_PTR(ret);
	obj = drm_gem_shmem_prime_import_sg_table(drm, attachment, sgt);
	if (IS_ERR(obj))
		msaa_budget_refund(mdev, size);
	return obj;
}

static struct msaa_bo *msaa_bo_create(struct msaa_device *mdev, u64 size)
{
	struct drm_gem_shmem_object *shmem;
	int ret;

	if (size > SIZE_MAX / 2)
		return ERR_PTR(msaa_reject(&mdev->drm, -ENOSPC, "too large to address"));
	size = round_up(size, PAGE_SIZE);
	ret = msaa_budget_charge(mdev, size);
	if (ret)
		return ERR_PTR(ret);

	shmem = drm_gem_shmem_create(&mdev->drm, size);
	if (IS_ERR(shmem)) {
		msaa_budget_refund(mdev, size);
		return ERR_CAST(shmem);
	}
	return to_msaa_bo(&shmem->base);
}

/* @layout may be NULL. */
int msaa_bo_create_handle(struct drm_file *file, u64 size, const struct msaa_layout *layout,
			  u32 *handle)
{
	struct msaa_bo *bo = msaa_bo_create(to_msaa_device(file->minor->dev), size);
	int ret;

	if (IS_ERR(bo))
		return PTR_ERR(bo);
	/* Nobody else can see the buffer yet. */
	if (layout)
		bo->layout = *layout;
	ret = drm_gem_handle_create(file, &bo->shmem.base, handle);
	msaa_bo_put(bo);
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
