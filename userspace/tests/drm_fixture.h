/* SPDX-License-Identifier: MIT */
/* For tests of the ioctls themselves. They need root, and vgem loaded. */
#ifndef TESTS_DRM_FIXTURE_H
#define TESTS_DRM_FIXTURE_H

#include <drm/msaa_drm.h>
#include <errno.h>
#include <unistd.h>
#include <xf86drm.h>

#include "check.h"

#define NODE_TEST(test) cmocka_unit_test_setup_teardown(test, open_nodes, close_nodes)

#define BGRA DRM_MSAA_FORMAT_B8G8R8A8_UNORM
#define SIDE 32
#define NO_SUCH_HANDLE 12345
#define BAD_POINTER 8

/* 0 or an errno. */
#define TRY(name, args) (drmIoctl(node, DRM_IOCTL_MSAA_##name, args) ? errno : 0)
#define DO(name, args) assert_int_equal(TRY(name, args), 0)

/* Spoils a copy of the request @valid, called bad, with the expressions that follow. */
#define REFUSES(error, name, valid, ...)                  \
	do {                                              \
		__typeof__(valid) bad = valid;            \
                                                          \
		__VA_ARGS__;                              \
		assert_int_equal(TRY(name, &bad), error); \
	} while (0)

/* The module's first device, which has the full profile, and vgem. */
extern int node, vgem;

/* Opens the module's first node of a @kind, such as DRM_RENDER_MINOR_NAME. */
int open_module(const char *kind);
int open_nodes(void **state);
/* Checks that closing gives all memory back. */
int close_nodes(void **state);

struct drm_msaa_device_info device_info(void);
struct drm_msaa_surface_desc square(uint32_t samples);
uint32_t new_surface(struct drm_msaa_surface_desc desc);
uint32_t new_buffer(uint64_t size);
struct drm_msaa_surface_info surface_info(uint32_t handle);
int export_buffer(int fd, uint32_t handle);
uint32_t import_buffer(int fd, int dmabuf);
/* Returns a dma-buf that belongs to vgem. */
int foreign_buffer(uint32_t pages);

/* A mapping lasts until unmap_all() or close_nodes(). */
uint32_t *map_fd(int fd, uint64_t offset, size_t size);
uint32_t *map_surface(uint32_t handle);
void unmap_all(void);

/* A resolve of two new squares. The first pixel is 0 before it runs, and RESOLVED after. */
struct drm_msaa_resolve new_resolve(void);
#define RESOLVED 0x01020304

uint32_t new_syncobj(void);
void wait_for_buffer(uint32_t handle);

#endif
