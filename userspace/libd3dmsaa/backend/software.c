// SPDX-License-Identifier: MIT
/* The backend that runs the engine in this process. A job is done when it is submitted. */
#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backend.h"
#include "engine/describe.h"
#include "engine/resolve.h"
#include "util/log.h"

#define SHARED_MAGIC 0x61736d64
#define SHARED_SEALS (F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL)

/* A shareable storage is a sealed memfd that ends with this. */
struct shared_trailer {
	struct drm_msaa_surface_desc desc;
	u32 magic;
};

struct software_backend {
	struct backend base;
	struct config config;
	struct workers *workers;
	enum software_memory memory;
};

/* There is one in-process adapter, however many devices use it. */
static _Atomic u64 memory_used;

static struct software_backend *to_software(struct backend *backend)
{
	return container_of(backend, struct software_backend, base);
}

/* The module's default. */
static u64 memory_budget(void)
{
	return (u64)sysconf(_SC_PHYS_PAGES) / 2 * sysconf(_SC_PAGESIZE);
}

static int charge(struct backend *backend, u64 size)
{
	u64 budget, used = memory_used;

	if (to_software(backend)->memory == SOFTWARE_HOST_MEMORY)
		return 0;
	budget = memory_budget();
	do {
		if (used + size > budget)
			return refuse(-ENOSPC, "the device's memory budget has no room");
	} while (!atomic_compare_exchange_weak(&memory_used, &used, used + size));
	return 0;
}

static void refund(struct backend *backend, u64 size)
{
	if (to_software(backend)->memory == SOFTWARE_DEVICE_MEMORY)
		memory_used -= size;
}

static int software_query_device(struct backend *backend, struct drm_msaa_device_info *info)
{
	const struct config *config = &to_software(backend)->config;

	memset(info, 0, sizeof(*info));
	msaa_describe_device(&config->profile, config->isa, info);
	info->memory_budget = memory_budget();
	info->memory_used = memory_used;
	return 0;
}

static int software_query_format(struct backend *backend, u32 format, u32 usage,
				 struct drm_msaa_format_info *info)
{
	const char *why;
	int ret;

	memset(info, 0, sizeof(*info));
	ret = msaa_describe_format(&to_software(backend)->config.profile, format, usage, info,
				   &why);
	return ret ? refuse(ret, "%s", why) : 0;
}

static int software_query_pattern(struct backend *backend, const struct drm_msaa_surface_desc *desc,
				  struct drm_msaa_pattern_info *info)
{
	const char *why;
	int ret;

	memset(info, 0, sizeof(*info));
	ret = msaa_describe_pattern(&to_software(backend)->config.profile, desc, info, &why);
	return ret ? refuse(ret, "%s", why) : 0;
}

static void software_destroy(struct storage *storage)
{
	if (storage->map && !storage->borrowed)
		munmap(storage->map, storage->size);
	if (storage->shared_fd >= 0)
		close(storage->shared_fd);
	refund(storage->backend, storage->size);
	free(storage);
}

/* Makes a storage that is paid for, but has no memory yet. */
static int new_storage(struct backend *backend, u64 size, struct storage **result)
{
	int ret;

	if (size > SIZE_MAX / 2)
		return refuse(-ENOSPC, "the memory asked for is too large to address");
	size = ALIGN(size, sysconf(_SC_PAGESIZE));
	ret = charge(backend, size);
	if (ret)
		return ret;

	*result = malloc(sizeof(**result));
	if (!*result) {
		refund(backend, size);
		return out_of_memory();
	}
	**result = (struct storage){ .backend = backend, .size = size, .shared_fd = -1 };
	return 0;
}

static int new_surface(struct backend *backend, const struct drm_msaa_surface_desc *desc,
		       struct storage **result)
{
	struct msaa_layout layout;
	const char *why;
	int ret;

	ret = msaa_layout_init(&layout, &to_software(backend)->config.profile, desc, &why);
	if (ret)
		return refuse(ret, "%s", why);
	ret = new_storage(backend, layout.size, result);
	if (!ret)
		(*result)->layout = layout;
	return ret;
}

static int map_memory(struct storage *storage)
{
	int flags = storage->shared_fd < 0 ? MAP_PRIVATE | MAP_ANONYMOUS : MAP_SHARED;
	void *map = mmap(NULL, storage->size, PROT_READ | PROT_WRITE, flags, storage->shared_fd, 0);

	if (map == MAP_FAILED)
		return out_of_memory();
	storage->map = map;
	/* Not for the tile states, which are all that a clear touches. */
	if (storage->layout.desc.layers == 1 && storage->layout.kind != DRM_MSAA_LAYOUT_POOLED)
		madvise(map, storage->layout.state_offset ?: storage->size, MADV_HUGEPAGE);
	return 0;
}

static int make_shared_file(struct storage *storage)
{
	const struct shared_trailer trailer = { storage->layout.desc, SHARED_MAGIC };
	int fd = memfd_create("d3dmsaa", MFD_CLOEXEC | MFD_ALLOW_SEALING);
	int ret;

	if (fd < 0)
		return refuse(-ENOMEM, "cannot create shared memory: %m");
	if (pwrite(fd, &trailer, sizeof(trailer), (off_t)storage->size) != sizeof(trailer) ||
	    fcntl(fd, F_ADD_SEALS, SHARED_SEALS))
		ret = refuse(-ENOMEM, "cannot size shared memory: %m");
	else
		ret = storage_keep_fd(storage, fd);
	close(fd);
	return ret;
}

static int software_create(struct backend *backend, const struct drm_msaa_surface_desc *desc,
			   u32 flags, struct storage **storage)
{
	int ret = new_surface(backend, desc, storage);

	if (ret)
		return ret;
	if (flags & STORAGE_SHAREABLE)
		ret = make_shared_file(*storage);
	ret = ret ?: map_memory(*storage);
	if (ret)
		software_destroy(*storage);
	return ret;
}

static int software_create_pool(struct backend *backend, u64 size, struct storage **storage)
{
	int ret = new_storage(backend, size, storage);

	if (ret)
		return ret;
	ret = map_memory(*storage);
	if (ret)
		software_destroy(*storage);
	return ret;
}

static int software_share(struct storage *storage)
{
	return storage->shared_fd >= 0 ? 0 :
					 refuse(-EINVAL, "the surface was not made for sharing");
}

/* Returns the size of what comes before the trailer, or -1 if @fd is not one of ours. */
static off_t read_trailer(int fd, struct shared_trailer *trailer)
{
	int seals = fcntl(fd, F_GET_SEALS);
	struct stat status;
	off_t size;

	if (seals < 0 || (seals & SHARED_SEALS) != SHARED_SEALS || fstat(fd, &status))
		return -1;
	size = status.st_size - (off_t)sizeof(*trailer);
	if (pread(fd, trailer, sizeof(*trailer), size) != sizeof(*trailer))
		return -1;
	return trailer->magic == SHARED_MAGIC ? size : -1;
}

static int software_import(struct backend *backend, int fd, struct storage **storage)
{
	struct shared_trailer trailer;
	off_t size = read_trailer(fd, &trailer);
	int ret;

	if (size < 0)
		return refuse(-EINVAL, "the handle is not of a surface on this adapter");
	ret = new_surface(backend, &trailer.desc, storage);
	if (ret)
		return ret;

	if ((*storage)->size != (u64)size)
		ret = refuse(-EINVAL, "the shared surface is not as large as it says");
	else
		ret = storage_keep_fd(*storage, fd) ?: map_memory(*storage);
	if (ret)
		software_destroy(*storage);
	return ret;
}

/* It counts against the budget, as an import does in the module. */
static int software_attach(struct backend *backend, const struct drm_msaa_surface_desc *desc,
			   const struct foreign_memory *memory, struct storage **storage)
{
	int ret = new_surface(backend, desc, storage);
	const char *why;

	if (ret)
		return ret;
	ret = msaa_layout_place(&(*storage)->layout, memory->pitch, 0, memory->size, &why);
	if (ret) {
		software_destroy(*storage);
		return refuse(ret, "%s", why);
	}
	(*storage)->map = memory->map;
	(*storage)->borrowed = true;
	return 0;
}

static void resolve_run(void *context, u32 run, u32 thread)
{
	msaa_resolve_run(context, run, msaa_resolve_chunk);
}

/* The source may be any backend's, once its jobs are done. */
static int software_resolve(struct operand src, struct operand dst,
			    const struct drm_msaa_resolve *request)
{
	struct software_backend *software = to_software(dst.surface->backend);
	struct msaa_resolve resolve;
	const char *why;
	int ret;

	ret = msaa_resolve_check(&src.surface->layout, &dst.surface->layout, request, &why);
	if (ret)
		return refuse(ret, "%s", why);

	msaa_resolve_init(&resolve, software->config.isa, operand_image(src, request->src_layer),
			  operand_image(dst, request->dst_layer), request);
	workers_run(software->workers, resolve_run, &resolve, msaa_resolve_run_count(&resolve),
		    MSAA_RUNS_PER_THREAD);
	software->base.last_job++;
	return 0;
}

static int software_wait_job(struct backend *backend, u64 job, bool block)
{
	return 0;
}

static int software_wait_storage(struct storage *storage, bool write, bool block)
{
	return 0;
}

static void software_close(struct backend *backend)
{
	free(to_software(backend));
}

static const struct backend_ops software_ops = {
	.close = software_close,
	.query_device = software_query_device,
	.query_format = software_query_format,
	.query_pattern = software_query_pattern,
	.create = software_create,
	.create_pool = software_create_pool,
	.destroy = software_destroy,
	.share = software_share,
	.import = software_import,
	.attach = software_attach,
	.resolve = software_resolve,
	.wait_job = software_wait_job,
	.wait_storage = software_wait_storage,
};

int software_backend_open(const struct config *config, struct workers *workers,
			  enum software_memory memory, struct backend **backend)
{
	struct software_backend *software = malloc(sizeof(*software));

	if (!software)
		return out_of_memory();
	*software = (struct software_backend){
		.base.ops = &software_ops,
		.config = *config,
		.workers = workers,
		.memory = memory,
	};
	*backend = &software->base;
	return 0;
}
