// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Other drivers' buffers. Jobs reach them only through a CPU mapping, so they are
 * never mapped for DMA: undoing that can discard what a job has left in the cache.
 */
#include <linux/dma-buf.h>

#include <drm/drm_prime.h>

#include "msaa_compat.h"
#include "msaa_drv.h"
#include "msaa_gem.h"

static struct drm_gem_object *msaa_own_export(struct drm_device *drm, struct dma_buf *dmabuf)
{
	struct drm_gem_object *obj = dmabuf->priv;

	return dmabuf->ops->release == drm_gem_dmabuf_release && obj->dev == drm ? obj : NULL;
}

struct drm_gem_object *msaa_import(struct drm_device *drm, struct dma_buf *dmabuf)
{
	struct drm_gem_object *obj = msaa_own_export(drm, dmabuf);
	struct dma_buf_attachment *attachment;

	if (obj) {
		drm_gem_object_get(obj);
		return obj;
	}

	attachment = dma_buf_attach(dmabuf, drm->dev);
	if (IS_ERR(attachment))
		return ERR_CAST(attachment);
	obj = msaa_gem_create_import(drm, attachment);
	if (IS_ERR(obj)) {
		dma_buf_detach(dmabuf, attachment);
		return obj;
	}
	get_dma_buf(dmabuf);
	obj->resv = dmabuf->resv;
	WRITE_ONCE(obj->import_attach, attachment);
	return obj;
}

/* The dma-buf interface has no way to ask these two things. */
static bool msaa_exporter_suits_jobs(struct dma_buf *dmabuf)
{
	const struct drm_gem_object *obj = dmabuf->priv;

	/* These would have to bracket the job, where nothing may wait for its fence. */
	if (dmabuf->ops->begin_cpu_access || dmabuf->ops->end_cpu_access)
		return false;
	/* The core warns if an exporter refuses, as virtio-gpu does for the host's memory. */
	return dmabuf->ops->vmap != drm_gem_dmabuf_vmap || obj->funcs->vmap;
}

int msaa_import_vmap(struct dma_buf *dmabuf, struct iosys_map *map)
{
	int ret;

	if (!msaa_exporter_suits_jobs(dmabuf))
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
