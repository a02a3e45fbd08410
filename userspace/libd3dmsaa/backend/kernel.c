// SPDX-License-Identifier: MIT
/* The backend on the module's ioctls. */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/queue.h>
#include <unistd.h>
#include <xf86drm.h>

#include "nodes.h"
#include "util/log.h"
#include "util/shortage.h"

struct kernel_storage {
	struct storage base;
	LIST_ENTRY(kernel_storage) link;
	u32 handle;
	/* A descriptor has one handle per buffer, however often the buffer is imported. */
	u32 users;
	u64 last_use;
	u64 last_write;
};

struct kernel_backend {
	struct backend base;
	int fd;
	/* A syncobj whose points are the numbers of our jobs. */
	u32 timeline;
	u64 finished_job;
	LIST_HEAD(, kernel_storage) storages;
};

static struct kernel_backend *to_kernel(struct backend *backend)
{
	return container_of(backend, struct kernel_backend, base);
}

static struct kernel_storage *to_kernel_storage(struct storage *storage)
{
	return container_of(storage, struct kernel_storage, base);
}

/* For the system call that has just failed. */
static int failure(const char *action)
{
	int error = errno ?: EIO;

	if (error == ENOSPC)
		return refuse(-ENOSPC, "the device's memory budget has no room");
	return refuse(-error, "the device cannot %s: %m", action);
}

static int call(struct backend *backend, unsigned long request, void *argument, const char *action)
{
	if (backend_is_parents(backend))
		return parents_device();
	return drmIoctl(to_kernel(backend)->fd, request, argument) ? failure(action) : 0;
}

static int query(struct backend *backend, struct drm_msaa_query args, void *answer, u32 size)
{
	memset(answer, 0, size);
	args.pointer = (uintptr_t)answer;
	args.size = size;
	return call(backend, DRM_IOCTL_MSAA_QUERY, &args, "answer a query");
}

static int kernel_query_device(struct backend *backend, struct drm_msaa_device_info *info)
{
	struct drm_msaa_query args = { .type = DRM_MSAA_QUERY_DEVICE };
	int ret = query(backend, args, info, sizeof(*info));

	/* Its picture is wrong, so the device is lost, as after a time-out on Windows. */
	if (!ret && info->timed_out_jobs)
		return refuse(-ENODEV, "a resolve ran for longer than the module's job_timeout_ms");
	return ret;
}

static int kernel_query_format(struct backend *backend, u32 format, u32 usage,
			       struct drm_msaa_format_info *info)
{
	struct drm_msaa_query args = {
		.type = DRM_MSAA_QUERY_FORMAT,
		.format = format,
		.usage = usage,
	};

	return query(backend, args, info, sizeof(*info));
}

static int kernel_query_pattern(struct backend *backend, const struct drm_msaa_surface_desc *desc,
				struct drm_msaa_pattern_info *info)
{
	struct drm_msaa_query args = {
		.type = DRM_MSAA_QUERY_PATTERN,
		.format = desc->format,
		.usage = desc->usage,
		.samples = desc->samples,
		.quality = desc->quality,
	};

	return query(backend, args, info, sizeof(*info));
}

static int read_layout(struct storage *storage, u32 handle)
{
	struct drm_msaa_surface_info info = { .handle = handle };
	int ret = call(storage->backend, DRM_IOCTL_MSAA_SURFACE_INFO, &info,
		       "describe the surface");

	if (ret)
		return ret;
	if (!msaa_format_get(info.desc.format) || info.layout > MSAA_LAST_LAYOUT)
		return refuse(-EOPNOTSUPP, "the surface is of a kind newer than this library");

	storage->size = info.size;
	storage->layout = (struct msaa_layout){
		.desc = info.desc,
		.format = msaa_format_get(info.desc.format),
		.kind = info.layout,
		.state_stride = info.state_stride,
		.block_width = info.block_width,
		.block_height = info.block_height,
		.offset = info.offset,
		.pitch = info.pitch,
		.state_offset = info.state_offset,
		.layer_stride = info.layer_stride,
		.size = info.layer_stride * info.desc.layers,
	};
	return 0;
}

static int map_buffer(struct storage *storage, u32 handle)
{
	struct drm_msaa_mmap_offset args = { .handle = handle };
	int ret = call(storage->backend, DRM_IOCTL_MSAA_MMAP_OFFSET, &args, "map the surface");

	if (ret)
		return ret;
	storage->map = mmap(NULL, storage->size, PROT_READ | PROT_WRITE, MAP_SHARED,
			    to_kernel(storage->backend)->fd, (off_t)args.offset);
	return storage->map == MAP_FAILED ? failure("map the surface") : 0;
}

/*
 * Takes over @handle, even on failure. @known has the size of a pool, or the
 * mapping of foreign memory; the rest is asked for.
 */
static int wrap_handle(struct backend *backend, u32 handle, struct storage known,
		       struct storage **result)
{
	struct kernel_storage *storage = calloc(1, sizeof(*storage));
	int ret = storage ? 0 : out_of_memory();

	known.backend = backend;
	known.shared_fd = -1;
	if (!ret && !known.size)
		ret = read_layout(&known, handle);
	if (!ret && !known.borrowed)
		ret = map_buffer(&known, handle);
	if (ret) {
		drmCloseBufferHandle(to_kernel(backend)->fd, handle);
		free(storage);
		return ret;
	}
	*storage = (struct kernel_storage){ .base = known, .handle = handle, .users = 1 };
	LIST_INSERT_HEAD(&to_kernel(backend)->storages, storage, link);
	*result = &storage->base;
	return 0;
}

static int kernel_create(struct backend *backend, const struct drm_msaa_surface_desc *desc,
			 u32 flags, struct storage **storage)
{
	struct drm_msaa_surface_create args = { .desc = *desc };

	return IN_TURN(call(backend, DRM_IOCTL_MSAA_SURFACE_CREATE, &args, "create the surface"),
		       wrap_handle(backend, args.handle, (struct storage){}, storage));
}

static int kernel_create_pool(struct backend *backend, u64 size, struct storage **storage)
{
	struct drm_msaa_buffer_create args = { .size = size };

	return IN_TURN(call(backend, DRM_IOCTL_MSAA_BUFFER_CREATE, &args, "create the pool"),
		       wrap_handle(backend, args.handle, (struct storage){ .size = size },
				   storage));
}

static void kernel_destroy(struct storage *base)
{
	struct kernel_storage *storage = to_kernel_storage(base);

	if (--storage->users)
		return;
	LIST_REMOVE(storage, link);
	if (!base->borrowed)
		munmap(base->map, base->size);
	if (base->shared_fd >= 0)
		close(base->shared_fd);
	if (!backend_is_parents(base->backend))
		drmCloseBufferHandle(to_kernel(base->backend)->fd, storage->handle);
	free(storage);
}

static int kernel_share(struct storage *storage)
{
	int fd, ret;

	if (storage->shared_fd >= 0)
		return 0;
	if (drmPrimeHandleToFD(to_kernel(storage->backend)->fd, to_kernel_storage(storage)->handle,
			       DRM_CLOEXEC | DRM_RDWR, &fd))
		return failure("export the surface");
	ret = storage_keep_fd(storage, fd);
	close(fd);
	return ret;
}

static int kernel_import(struct backend *backend, int fd, struct storage **result)
{
	struct kernel_storage *known;
	u32 handle;
	int ret;

	if (backend_is_parents(backend))
		return parents_device();
	if (drmPrimeFDToHandle(to_kernel(backend)->fd, fd, &handle))
		return failure("import the handle");
	LIST_FOREACH(known, &to_kernel(backend)->storages, link) {
		if (known->handle == handle) {
			known->users++;
			*result = &known->base;
			return 0;
		}
	}

	ret = wrap_handle(backend, handle, (struct storage){}, result);
	if (ret)
		return ret;
	ret = storage_keep_fd(*result, fd);
	if (ret)
		kernel_destroy(*result);
	return ret;
}

static int kernel_attach(struct backend *backend, const struct drm_msaa_surface_desc *desc,
			 const struct foreign_memory *memory, struct storage **storage)
{
	const struct storage known = { .map = memory->map, .borrowed = true };
	struct drm_msaa_surface_attach args = { .desc = *desc, .pitch = memory->pitch };
	int ret;

	if (backend_is_parents(backend))
		return parents_device();
	if (drmPrimeFDToHandle(to_kernel(backend)->fd, memory->dmabuf, &args.handle))
		return refuse(-EOPNOTSUPP, "the device cannot import the buffer: %m");
	ret = call(backend, DRM_IOCTL_MSAA_SURFACE_ATTACH, &args, "use the imported buffer");
	if (ret) {
		drmCloseBufferHandle(to_kernel(backend)->fd, args.handle);
		return ret;
	}
	return wrap_handle(backend, args.handle, known, storage);
}

static u32 handle_of(struct storage *storage)
{
	return storage ? to_kernel_storage(storage)->handle : 0;
}

static void note_use(struct storage *storage, bool write)
{
	if (!storage)
		return;
	to_kernel_storage(storage)->last_use = storage->backend->last_job;
	if (write)
		to_kernel_storage(storage)->last_write = storage->backend->last_job;
}

static int kernel_resolve(struct operand src, struct operand dst,
			  const struct drm_msaa_resolve *request)
{
	struct backend *backend = src.surface->backend;
	struct drm_msaa_sync done = {
		.handle = to_kernel(backend)->timeline,
		.point = backend->last_job + 1,
	};
	struct drm_msaa_resolve args = *request;
	int ret;

	args.src_handle = handle_of(src.surface);
	args.src_pool = handle_of(src.pool);
	args.dst_handle = handle_of(dst.surface);
	args.dst_pool = handle_of(dst.pool);
	args.syncs = (struct drm_msaa_sync_list){
		.signals = (uintptr_t)&done,
		.signal_count = 1,
		.stride = sizeof(done),
	};
	ret = call(backend, DRM_IOCTL_MSAA_RESOLVE, &args, "resolve");
	if (ret)
		return ret;

	backend->last_job = done.point;
	note_use(src.surface, false);
	note_use(src.pool, false);
	note_use(dst.surface, true);
	note_use(dst.pool, true);
	return 0;
}

static int kernel_wait_job(struct backend *backend, u64 job, bool block)
{
	struct kernel_backend *kernel = to_kernel(backend);
	struct drm_msaa_device_info info;
	int ret;

	if (backend_is_parents(backend))
		return parents_device();
	if (job <= kernel->finished_job)
		return 0;
	if (drmSyncobjTimelineWait(kernel->fd, &kernel->timeline, &job, 1, block ? INT64_MAX : 0, 0,
				   NULL))
		return errno == ETIME ? -EBUSY : failure("finish a job");
	/* An unplug or a time-out ends the wait as well, and only a later ioctl tells. */
	ret = kernel_query_device(backend, &info);
	if (!ret)
		kernel->finished_job = job;
	return ret;
}

static int wait_implicit_fences(int dmabuf, bool write, bool block)
{
	struct pollfd request = { .fd = dmabuf, .events = write ? POLLOUT : POLLIN };
	int ready;

	do {
		ready = poll(&request, 1, block ? -1 : 0);
	} while (ready < 0 && errno == EINTR);

	if (ready < 0)
		return failure("wait for a shared surface");
	return ready ? 0 : -EBUSY;
}

static int kernel_wait_storage(struct storage *base, bool write, bool block)
{
	const struct kernel_storage *storage = to_kernel_storage(base);
	int ret = kernel_wait_job(base->backend, write ? storage->last_use : storage->last_write,
				  block);

	if (ret || base->shared_fd < 0)
		return ret;
	return wait_implicit_fences(base->shared_fd, write, block);
}

static void kernel_close(struct backend *backend)
{
	close(to_kernel(backend)->fd);
	free(to_kernel(backend));
}

static const struct backend_ops kernel_ops = {
	.close = kernel_close,
	.query_device = kernel_query_device,
	.query_format = kernel_query_format,
	.query_pattern = kernel_query_pattern,
	.create = kernel_create,
	.create_pool = kernel_create_pool,
	.destroy = kernel_destroy,
	.share = kernel_share,
	.import = kernel_import,
	.attach = kernel_attach,
	.resolve = kernel_resolve,
	.wait_job = kernel_wait_job,
	.wait_storage = kernel_wait_storage,
	.dmabuf = true,
};

static int open_node(struct kernel_backend *kernel, const char *path)
{
	int ret = 0;

	kernel->fd = open(path, O_RDWR | O_CLOEXEC);
	if (kernel->fd < 0)
		return refuse(open_failure(errno), "cannot open %s: %m", path);

	if (!node_is_ours(kernel->fd))
		ret = refuse(-ENODEV, "%s is no longer a drm_msaa device", path);
	else if (drmSyncobjCreate(kernel->fd, 0, &kernel->timeline))
		ret = failure("create a syncobj");
	if (ret)
		close(kernel->fd);
	return ret;
}

int kernel_backend_open(const char *path, struct backend **backend)
{
	struct kernel_backend *kernel = calloc(1, sizeof(*kernel));
	int ret;

	if (!kernel)
		return out_of_memory();
	ret = open_node(kernel, path);
	if (ret) {
		free(kernel);
		return ret;
	}
	kernel->base = (struct backend){ &kernel_ops, .generation = fork_generation };
	LIST_INIT(&kernel->storages);
	*backend = &kernel->base;
	return 0;
}
