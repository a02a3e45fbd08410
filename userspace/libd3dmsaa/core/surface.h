/* SPDX-License-Identifier: MIT */
#ifndef CORE_SURFACE_H
#define CORE_SURFACE_H

#include "device.h"
#include "util/box.h"

/* The memory behind pooled surfaces. */
struct pool {
	/* NULL while the size is 0. */
	struct storage *storage;
	/* Rises whenever what any of its surfaces shows may change. */
	u64 version;
};

/* What the journal has been told of a multisampled surface; see record.h. */
struct surface_record {
	/* That of its creation, or NULL if it is not followed. */
	struct journal_entry *entry;
	bool written, read, passed_by;
	/* In its device's list, from its first write until it is read or passed by. */
	LIST_ENTRY(surface) link;
};

struct surface {
	struct device *device;
	/* Where the entries of a pooled surface lead, or NULL. Its owner keeps it alive. */
	struct pool *pool;
	/* Set in the levels of a TEXTURE_MOVABLE. */
	struct texture *movable;
	/* NULL in a surface that is zeroed or empty, or failed to be made. */
	struct storage *storage;
	struct drm_msaa_pattern_info pattern;
	/* Rises whenever this process starts to write it. */
	u64 version;
	struct surface_record record;
};

enum surface_memory {
	SURFACE_DEVICE_MEMORY,
	SURFACE_SHARED_MEMORY,
	SURFACE_HOST_MEMORY,
};

/* A rectangle inside one array slice. */
struct region {
	struct surface *surface;
	u32 layer;
	struct msaa_box box;
};

#define ACCESS_READ 0x0
#define ACCESS_WRITE 0x1
/* Return -EBUSY, unlogged, instead of waiting for a job. */
#define ACCESS_NO_WAIT 0x2

int surface_init(struct surface *surface, struct device *device,
		 const struct drm_msaa_surface_desc *desc, enum surface_memory memory);
/* Makes a surface that has a pattern but no storage. */
int surface_init_empty(struct surface *surface, struct device *device,
		       const struct drm_msaa_surface_desc *desc);
/* @fd is the shared_fd of a surface in shared memory, and stays the caller's. */
int surface_import(struct surface *surface, struct device *device, int fd);
int surface_attach(struct surface *surface, struct device *device,
		   const struct drm_msaa_surface_desc *desc, enum surface_memory memory,
		   const struct foreign_memory *foreign);
void surface_fini(struct surface *surface);

/* Makes it the backend's if it is movable. That replaces its storage and its layout. */
int surface_leave_host(struct surface *surface);
/* Leaves the host, and gives a new descriptor. Returns -EOPNOTSUPP if the memory is not the
 * module's. */
int surface_export_dmabuf(struct surface *surface, int *fd);

/* Moves each surface's contents into the one before it, and the first's into the last. */
void surface_rotate(struct surface *const *surfaces, u32 count);

/* Waits for the jobs that the access depends on, but leaves draws queued. */
int surface_map(struct surface *surface, u32 layer, u32 access, struct msaa_image *image);
/* Completes all earlier work that the access depends on. After a hang it cannot. */
int region_map(const struct region *region, u32 access, struct msaa_image *image);

static inline const struct msaa_layout *surface_layout(const struct surface *surface)
{
	return &surface->storage->layout;
}

static inline u64 surface_pool_version(const struct surface *surface)
{
	return surface->pool ? surface->pool->version : 0;
}

static inline void surface_touch_pool(const struct surface *surface)
{
	if (surface->pool)
		surface->pool->version++;
}

static inline struct operand surface_operand(const struct surface *surface)
{
	return (struct operand){ surface->storage, surface->pool ? surface->pool->storage : NULL };
}

static inline struct region surface_region(struct surface *surface, u32 layer)
{
	return (struct region){ surface, layer, box_of_layout(surface_layout(surface)) };
}

#endif
