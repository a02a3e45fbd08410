/* SPDX-License-Identifier: MIT */
/* What the tests share. They need root, and vgem loaded. */
#ifndef IGT_MSAA_H
#define IGT_MSAA_H

#include <drm/msaa_drm.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "igt.h"
#if __has_include("sw_sync.h")
#include "sw_sync.h"
#endif

#define BGRA DRM_MSAA_FORMAT_B8G8R8A8_UNORM
#define SIDE 32
#define NO_SUCH_HANDLE 12345
#define BAD_POINTER 8

/* 0 or an errno. */
#define TRY(name, args) (drmIoctl(node, DRM_IOCTL_MSAA_##name, args) ? errno : 0)
#define DO(name, args) igt_assert_eq(TRY(name, args), 0)

/* Spoils a copy of the request @valid, called bad, with the expressions that follow. */
#define REFUSES(error, name, valid, ...)               \
	do {                                           \
		__typeof__(valid) bad = valid;         \
                                                       \
		__VA_ARGS__;                           \
		igt_assert_eq(TRY(name, &bad), error); \
	} while (0)

/* The module's first device, which has the full profile. */
extern int node;

/* Opens the module's first node of a @kind, such as DRM_RENDER_MINOR_NAME. */
int open_module(const char *kind);
int open_driver(const char *name, const char *kind);
/* Runs @test with node open, and checks that closing gives all memory back. */
void with_device(void (*test)(void));
void assert_all_memory_returns(void);
/* Loads the module anew, with the parameters that it has and @more. */
void reload_module(const char *more);
void write_file(const char *path, const char *text);

struct drm_msaa_device_info device_info(void);
struct drm_msaa_surface_desc square(uint32_t samples);
uint32_t new_surface(struct drm_msaa_surface_desc desc);
uint32_t new_buffer(uint64_t size);
struct drm_msaa_surface_info surface_info(uint32_t handle);
int export_buffer(int fd, uint32_t handle);
uint32_t import_buffer(int fd, int dmabuf);

/* A mapping lasts until unmap_all() or the end of with_device(). */
uint32_t *map_fd(int fd, uint64_t offset, size_t size);
uint32_t *map_surface(uint32_t handle);
void unmap_all(void);

/* A resolve of two new squares. The first pixel is 0 before it runs, and RESOLVED after. */
struct drm_msaa_resolve new_resolve(void);
#define RESOLVED 0x01020304
/* One that reads 4 GiB, and takes next to no memory. It calls unmap_all(). */
struct drm_msaa_resolve new_long_resolve(void);

/* After refusals alone, such a resolve has not run yet, and still can. */
void assert_unspoilt(struct drm_msaa_resolve *valid);

/* Fences. */
uint32_t new_syncobj(void);
void wait_for_buffer(uint32_t handle);
/* Returns a sync file of what a DMA_BUF_SYNC_READ or _WRITE access has to wait for. */
int fence_of(uint32_t buffer, uint32_t access);
/* Closes @sync_file, and returns 0 if it is pending, 1 if it is done, or an error. */
int status_after(int sync_file, int milliseconds);
/* Submits @job to run after @sync_file. Returns a sync file of its own. */
int submit_after(struct drm_msaa_resolve job, int sync_file);

/* These open vgem on first use, and forget_vgem() closes it. */
void forget_vgem(void);
/* Returns a dma-buf that belongs to vgem. */
int foreign_buffer(uint32_t pages);
/* Puts an unsignalled fence on a buffer. vgem gives up on it after ten seconds. */
uint32_t hold(uint32_t buffer, bool writes);
void let_go(uint32_t fence);
void assert_runs_only_after(uint32_t fence, const struct drm_msaa_resolve *job);

/* A xorshift generator, so that a seed means the same everywhere. The seed is not 0. */
static inline uint32_t next_random(uint32_t *seed)
{
	*seed ^= *seed << 13;
	*seed ^= *seed >> 17;
	return *seed ^= *seed << 5;
}

#endif
