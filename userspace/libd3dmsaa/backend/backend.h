/* SPDX-License-Identifier: MIT */
/*
 * Where surfaces live and who resolves them: the module, or this process.
 * Functions return 0 or a negative errno that means what it does in the UAPI,
 * and log why they fail. One thread at a time may use a backend.
 */
#ifndef BACKEND_BACKEND_H
#define BACKEND_BACKEND_H

#include "engine/layout.h"
#include "util/config.h"
#include "util/fork.h"
#include "util/workers.h"

#define BACKEND_MAX_NODES 64
#define BACKEND_PATH_SIZE 32

/* The memory of one surface, or of a pool, whose layout is zeroed. */
struct storage {
	struct backend *backend;
	struct msaa_layout layout;
	u8 *map;
	u64 size;
	/* Set once others can reach the memory; -1 until then. */
	int shared_fd;
	/* The mapping is that of a struct foreign_memory. */
	bool borrowed;
};

/* Rows of pixels that someone else owns, and keeps for as long as a storage uses them. */
struct foreign_memory {
	u8 *map;
	u64 size;
	u32 pitch;
	/* -1 if there is none. */
	int dmabuf;
};

/* One side of a resolve. Only a pooled surface can have a pool. */
struct operand {
	struct storage *surface;
	struct storage *pool;
};

/* The storage may be passed to share(). */
#define STORAGE_SHAREABLE 0x1

struct backend {
	const struct backend_ops *ops;
	/* Jobs are numbered from 1 and finish in order. */
	u64 last_job;
	/* The fork_generation that opened it. */
	u32 generation;
};

struct backend_ops {
	void (*close)(struct backend *backend);

	int (*query_device)(struct backend *backend, struct drm_msaa_device_info *info);
	int (*query_format)(struct backend *backend, u32 format, u32 usage,
			    struct drm_msaa_format_info *info);
	int (*query_pattern)(struct backend *backend, const struct drm_msaa_surface_desc *desc,
			     struct drm_msaa_pattern_info *info);

	int (*create)(struct backend *backend, const struct drm_msaa_surface_desc *desc, u32 flags,
		      struct storage **storage);
	int (*create_pool)(struct backend *backend, u64 size, struct storage **storage);
	void (*destroy)(struct storage *storage);
	/* Sets shared_fd, which the storage owns. */
	int (*share)(struct storage *storage);
	/* Opens the shared_fd of a storage on the same adapter. The caller keeps @fd. */
	int (*import)(struct backend *backend, int fd, struct storage **storage);
	/* Makes a surface of @memory. */
	int (*attach)(struct backend *backend, const struct drm_msaa_surface_desc *desc,
		      const struct foreign_memory *memory, struct storage **storage);

	/* Starts a job. Takes the rectangle, slices and format from @request. */
	int (*resolve)(struct operand src, struct operand dst,
		       const struct drm_msaa_resolve *request);
	/* These two return -EBUSY, unlogged, where they would wait but may not @block. */
	int (*wait_job)(struct backend *backend, u64 job, bool block);
	int (*wait_storage)(struct storage *storage, bool write, bool block);

	/* A shared_fd is a dma-buf. */
	bool dmabuf;
};

/* After a fork, the module's handles and memory are still the parent's, and must be left alone. */
static inline bool backend_is_parents(const struct backend *backend)
{
	return backend->ops->dmabuf && backend->generation != fork_generation;
}

#define parents_device() refuse(-ENODEV, "the device belongs to the parent process")

/* Finds the module's render nodes, lowest first. Returns how many, or -ENOMEM. */
int kernel_find_nodes(char paths[BACKEND_MAX_NODES][BACKEND_PATH_SIZE]);
/* Finds the primary node that belongs with a render node, or gives "". */
void kernel_find_card(const char *node, char *path, size_t size);
int kernel_backend_open(const char *path, struct backend **backend);

/* Memory that stands in for a device's has a budget; the application's own has none. */
enum software_memory {
	SOFTWARE_DEVICE_MEMORY,
	SOFTWARE_HOST_MEMORY,
};

/* @workers may be NULL if nothing will be resolved. */
int software_backend_open(const struct config *config, struct workers *workers,
			  enum software_memory memory, struct backend **backend);

int storage_keep_fd(struct storage *storage, int fd);
struct msaa_image operand_image(struct operand operand, u32 layer);

#endif
