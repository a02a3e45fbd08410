// SPDX-License-Identifier: MIT
#include <fcntl.h>

#include "record.h"
#include "util/log.h"

/* Completes a surface that has its storage, if @ret says so. */
static int finish_init(struct surface *surface, struct device *device, struct storage *storage,
		       int ret)
{
	const struct drm_msaa_surface_desc *desc;

	*surface = (struct surface){ .device = device };
	if (ret)
		return device_result(device, ret);

	desc = &storage->layout.desc;
	ret = storage->backend->ops->query_pattern(storage->backend, desc, &surface->pattern);
	if (ret) {
		storage->backend->ops->destroy(storage);
		return device_result(device, ret);
	}
	surface->storage = storage;
	log_debug("a %ux%ux%u %s surface with %u samples, of %llu bytes", desc->width, desc->height,
		  desc->layers, storage->layout.format->name, desc->samples,
		  (unsigned long long)storage->size);
	return 0;
}

static int create_storage(struct backend *backend, const struct drm_msaa_surface_desc *desc,
			  bool shared, struct storage **storage)
{
	int ret = backend->ops->create(backend, desc, shared ? STORAGE_SHAREABLE : 0, storage);

	if (ret || !shared)
		return ret;
	ret = backend->ops->share(*storage);
	if (ret)
		backend->ops->destroy(*storage);
	return ret;
}

static struct backend *backend_for(const struct device *device, enum surface_memory memory)
{
	return memory == SURFACE_HOST_MEMORY ? device->host : device->backend;
}

int surface_init(struct surface *surface, struct device *device,
		 const struct drm_msaa_surface_desc *desc, enum surface_memory memory)
{
	struct backend *backend = backend_for(device, memory);
	struct storage *storage = NULL;
	int ret = IN_TURN(adapter_check_size(device->adapter, desc),
			  create_storage(backend, desc, memory == SURFACE_SHARED_MEMORY, &storage));

	return finish_init(surface, device, storage, ret);
}

int surface_init_empty(struct surface *surface, struct device *device,
		       const struct drm_msaa_surface_desc *desc)
{
	struct backend *backend = device->backend;

	*surface = (struct surface){ .device = device };
	return device_result(device, backend->ops->query_pattern(backend, desc, &surface->pattern));
}

int surface_import(struct surface *surface, struct device *device, int fd)
{
	struct storage *storage = NULL;
	int ret = device->backend->ops->import(device->backend, fd, &storage);

	return finish_init(surface, device, storage, ret);
}

int surface_attach(struct surface *surface, struct device *device,
		   const struct drm_msaa_surface_desc *desc, enum surface_memory memory,
		   const struct foreign_memory *foreign)
{
	struct backend *backend = backend_for(device, memory);
	struct storage *storage = NULL;
	int ret = backend->ops->attach(backend, desc, foreign, &storage);

	return finish_init(surface, device, storage, ret);
}

void surface_fini(struct surface *surface)
{
	if (!surface->storage)
		return;
	record_destruction(surface);
	device_flush(surface->device);
	surface->storage->backend->ops->destroy(surface->storage);
	surface->storage = NULL;
}

int surface_export_dmabuf(struct surface *surface, int *fd)
{
	int ret = surface->device->backend->ops->dmabuf ? surface_leave_host(surface) : 0;
	struct storage *storage = surface->storage;

	if (ret)
		return ret;
	if (!storage->backend->ops->dmabuf)
		return refuse(-EOPNOTSUPP, "only the drm_msaa module's memory can be a dma-buf");
	if (storage->layout.kind == DRM_MSAA_LAYOUT_POOLED)
		return refuse(-EOPNOTSUPP, "a tiled resource has no memory of its own");
	device_flush(surface->device);
	ret = device_result(surface->device, storage->backend->ops->share(storage));
	if (ret)
		return ret;

	ret = fcntl(storage->shared_fd, F_DUPFD_CLOEXEC, 0);
	if (ret < 0)
		return refuse(-ENOMEM, "cannot make a descriptor: %m");
	*fd = ret;
	record_sharing(surface);
	return 0;
}

void surface_rotate(struct surface *const *surfaces, u32 count)
{
	struct storage *first = surfaces[0]->storage;

	device_flush(surfaces[0]->device);
	for (u32 i = 1; i < count; i++)
		surfaces[i - 1]->storage = surfaces[i]->storage;
	surfaces[count - 1]->storage = first;
}

static int wait_for_jobs(struct storage *storage, u32 access)
{
	if (!storage)
		return 0;
	return storage->backend->ops->wait_storage(storage, access & ACCESS_WRITE,
						   !(access & ACCESS_NO_WAIT));
}

int surface_map(struct surface *surface, u32 layer, u32 access, struct msaa_image *image)
{
	struct operand operand = surface_operand(surface);
	int ret = wait_for_jobs(operand.surface, access) ?: wait_for_jobs(operand.pool, access);

	if (access & ACCESS_WRITE)
		surface_touch_pool(surface);
	*image = operand_image(operand, layer);
	return device_result(surface->device, ret);
}

/* A hung device has left its draws unfinished, and just how far depends on its threads. */
static bool may_be_unfinished(const struct surface *surface)
{
	return surface->device->hung &&
	       (surface->movable || surface->storage->backend == surface->device->backend);
}

int region_map(const struct region *region, u32 access, struct msaa_image *image)
{
	device_flush(region->surface->device);
	if (may_be_unfinished(region->surface))
		return refuse(-ENODEV, "the device is lost");
	region->surface->version += access & ACCESS_WRITE;
	if (access & ACCESS_WRITE)
		record_write(region->surface);
	else
		record_read(region->surface, READ_BY_COPY);
	return surface_map(region->surface, region->layer, access, image);
}
