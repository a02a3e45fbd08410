/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_GEM_H
#define MSAA_GEM_H

#include <linux/dma-buf.h>
#include <linux/iosys-map.h>
#include <linux/mutex.h>

#include <drm/drm_gem_shmem_helper.h>

#include "engine/layout.h"

/**
 * struct msaa_bo - A buffer, which is a surface once it has a layout.
 */
struct msaa_bo {
	/** @shmem: The GEM object. First, because the helpers free it. */
	struct drm_gem_shmem_object shmem;
	/** @account: Who pays for it. */
	struct msaa_account *account;
	/** @link: In &msaa_device.buffers. */
	struct list_head link;
	/**
	 * @lock: Guards setting @layout and @map, each of which happens once and
	 * lasts. The reservation lock would not do: mapping takes it.
	 */
	struct mutex lock;
	/** @layout: Unset while its format is NULL. */
	struct msaa_layout layout;
	/** @map: The kernel's mapping, made for the first job and kept for the next. */
	struct iosys_map map;
};

static inline struct msaa_bo *to_msaa_bo(struct drm_gem_object *obj)
{
	return container_of(obj, struct msaa_bo, shmem.base);
}

static inline void msaa_bo_put(struct msaa_bo *bo)
{
	drm_gem_object_put(&bo->shmem.base);
}

/* The dma-buf that @bo was imported from, or NULL. */
static inline struct dma_buf *msaa_bo_import(const struct msaa_bo *bo)
{
	const struct dma_buf_attachment *attachment = bo->shmem.base.import_attach;

	return attachment ? attachment->dmabuf : NULL;
}

struct drm_gem_object *msaa_gem_create_object(struct drm_device *drm, size_t size);
struct drm_gem_object *msaa_gem_create_import(struct drm_device *drm,
					      struct dma_buf_attachment *attachment);
struct drm_gem_object *msaa_import(struct drm_device *drm, struct dma_buf *dmabuf);
int msaa_import_vmap(struct dma_buf *dmabuf, struct iosys_map *map);

int msaa_bo_create_handle(struct drm_file *file, u64 size, const struct msaa_layout *layout,
			  u32 *handle);
struct msaa_bo *msaa_bo_lookup(struct drm_file *file, u32 handle);
struct msaa_bo *msaa_bo_lookup_surface(struct drm_file *file, u32 handle);
bool msaa_bo_is_surface(struct msaa_bo *bo);
u64 msaa_bo_size(const struct msaa_bo *bo);
int msaa_bo_set_layout(struct msaa_bo *bo, const struct msaa_layout *layout);
int msaa_bo_vmap(struct msaa_bo *bo);

#endif
