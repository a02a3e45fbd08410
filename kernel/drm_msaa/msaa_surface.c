// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The ioctls that create, import, describe and map surfaces and other buffers. */
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_prime.h>

#include "msaa_drv.h"
#include "msaa_gem.h"
#include "msaa_queue.h"

/* The caller's finished jobs may still hold budget, in buffers that it has closed. */
static int msaa_reap_and_create(struct drm_file *file, u64 size, const struct msaa_layout *layout,
				u32 *handle)
{
	msaa_queue_reap(file->driver_priv);
	return msaa_bo_create_handle(file, size, layout, handle);
}

int msaa_reap_and_import(struct drm_device *drm, struct drm_file *file, int fd, u32 *handle)
{
	msaa_queue_reap(file->driver_priv);
	return drm_gem_prime_fd_to_handle(drm, file, fd, handle);
}

int msaa_surface_create_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_msaa_surface_create *args = data;
	struct msaa_layout layout;
	const char *why;
	int ret;

	if (args->flags)
		return msaa_reject(drm, -EINVAL, "unknown flags");
	ret = msaa_layout_init(&layout, to_msaa_device(drm)->profile, &args->desc, &why);
	if (ret)
		return msaa_reject(drm, ret, why);
	return msaa_reap_and_create(file, layout.size, &layout, &args->handle);
}

int msaa_buffer_create_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_msaa_buffer_create *args = data;

	if (args->flags)
		return msaa_reject(drm, -EINVAL, "unknown flags");
	return msaa_reap_and_create(file, args->size, NULL, &args->handle);
}

/* The core has checked that a row's bytes fit in 32 bits. */
int msaa_dumb_create(struct drm_file *file, struct drm_device *drm,
		     struct drm_mode_create_dumb *args)
{
	u64 pitch = ALIGN(DIV_ROUND_UP_ULL((u64)args->width * args->bpp, 8), MSAA_CACHE_LINE);

	if (pitch > U32_MAX)
		return msaa_reject(drm, -EINVAL, "the rows are too long");
	args->pitch = pitch;
	args->size = round_up(pitch * args->height, PAGE_SIZE);
	return msaa_reap_and_create(file, args->size, NULL, &args->handle);
}

int msaa_surface_attach_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_msaa_surface_attach *args = data;
	struct msaa_layout layout;
	struct msaa_bo *bo;
	const char *why;
	int ret;

	ret = msaa_layout_init(&layout, to_msaa_device(drm)->profile, &args->desc, &why);
	if (ret)
		return msaa_reject(drm, ret, why);

	bo = msaa_bo_lookup(file, args->handle);
	if (IS_ERR(bo))
		return PTR_ERR(bo);
	ret = msaa_layout_place(&layout, args->pitch, args->offset, msaa_bo_size(bo), &why);
	ret = ret ? msaa_reject(drm, ret, why) : msaa_bo_set_layout(bo, &layout);
	msaa_bo_put(bo);
	return ret;
}

int msaa_surface_info_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_msaa_surface_info *args = data;
	struct msaa_bo *bo;

	if (args->pad)
		return msaa_reject(drm, -EINVAL, "non-zero padding");

	bo = msaa_bo_lookup_surface(file, args->handle);
	if (IS_ERR(bo))
		return PTR_ERR(bo);
	args->desc = bo->layout.desc;
	args->layout = bo->layout.kind;
	args->state_stride = bo->layout.state_stride;
	args->offset = bo->layout.offset;
	args->pitch = bo->layout.pitch;
	args->state_offset = bo->layout.state_offset;
	args->layer_stride = bo->layout.layer_stride;
	args->size = msaa_bo_size(bo);
	args->block_width = bo->layout.block_width;
	args->block_height = bo->layout.block_height;
	msaa_bo_put(bo);
	return 0;
}

int msaa_mmap_offset_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_msaa_mmap_offset *args = data;
	int ret;

	if (args->flags)
		return msaa_reject(drm, -EINVAL, "unknown flags");

	ret = drm_gem_dumb_map_offset(file, drm, args->handle, &args->offset);
	return ret ? msaa_reject(drm, ret, "no such buffer, or an imported one") : 0;
}
