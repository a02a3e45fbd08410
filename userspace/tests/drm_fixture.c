// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <sys/mman.h>

#include "drm_fixture.h"

int node, vgem;

static struct {
	void *address;
	size_t size;
} maps[16];
static size_t map_count;

static bool driver_is(int fd, const char *name)
{
	drmVersionPtr version = drmGetVersion(fd);
	bool same = version && !strcmp(version->name, name);

	drmFreeVersion(version);
	return same;
}

static int open_driver(const char *name, const char *kind)
{
	char pattern[64];
	int found = -1;
	glob_t paths;

	snprintf(pattern, sizeof(pattern), DRM_DIR_NAME "/%s*", kind);
	assert_int_equal(glob(pattern, 0, NULL, &paths), 0);
	for (size_t i = 0; i < paths.gl_pathc && found < 0; i++) {
		int fd = open(paths.gl_pathv[i], O_RDWR | O_CLOEXEC);

		if (driver_is(fd, name))
			found = fd;
		else
			close(fd);
	}
	globfree(&paths);
	require(found >= 0, "%s has no such node", name);
	return found;
}

int open_module(const char *kind)
{
	return open_driver("drm_msaa", kind);
}

int open_nodes(void **state)
{
	node = open_module(DRM_RENDER_MINOR_NAME);
	vgem = open_driver("vgem", DRM_PRIMARY_MINOR_NAME);
	return 0;
}

void unmap_all(void)
{
	while (map_count) {
		map_count--;
		munmap(maps[map_count].address, maps[map_count].size);
	}
}

int close_nodes(void **state)
{
	unmap_all();
	close(vgem);
	close(node);

	node = open_module(DRM_RENDER_MINOR_NAME);
	assert_int_equal(device_info().memory_used, 0);
	return close(node);
}

struct drm_msaa_device_info device_info(void)
{
	struct drm_msaa_device_info info = {};
	struct drm_msaa_query query = { DRM_MSAA_QUERY_DEVICE, sizeof(info), (uintptr_t)&info };

	DO(QUERY, &query);
	return info;
}

struct drm_msaa_surface_desc square(uint32_t samples)
{
	return (struct drm_msaa_surface_desc){
		.format = BGRA, .samples = samples, .width = SIDE, .height = SIDE, .layers = 1
	};
}

uint32_t new_surface(struct drm_msaa_surface_desc desc)
{
	struct drm_msaa_surface_create create = { desc };

	DO(SURFACE_CREATE, &create);
	return create.handle;
}

uint32_t new_buffer(uint64_t size)
{
	struct drm_msaa_buffer_create create = { size };

	DO(BUFFER_CREATE, &create);
	return create.handle;
}

struct drm_msaa_surface_info surface_info(uint32_t handle)
{
	struct drm_msaa_surface_info info = { handle };

	DO(SURFACE_INFO, &info);
	return info;
}

int export_buffer(int fd, uint32_t handle)
{
	int dmabuf;

	assert_int_equal(drmPrimeHandleToFD(fd, handle, DRM_CLOEXEC | DRM_RDWR, &dmabuf), 0);
	return dmabuf;
}

uint32_t import_buffer(int fd, int dmabuf)
{
	uint32_t handle;

	assert_int_equal(drmPrimeFDToHandle(fd, dmabuf, &handle), 0);
	return handle;
}

int foreign_buffer(uint32_t pages)
{
	struct drm_mode_create_dumb dumb = { .width = 1024, .height = pages, .bpp = 32 };

	assert_int_equal(drmIoctl(vgem, DRM_IOCTL_MODE_CREATE_DUMB, &dumb), 0);
	return export_buffer(vgem, dumb.handle);
}

uint32_t *map_fd(int fd, uint64_t offset, size_t size)
{
	void *address = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)offset);

	assert_ptr_not_equal(address, MAP_FAILED);
	require(map_count < sizeof(maps) / sizeof(maps[0]), "too many mappings");
	maps[map_count].address = address;
	maps[map_count++].size = size;
	return address;
}

uint32_t *map_surface(uint32_t handle)
{
	struct drm_msaa_mmap_offset where = { handle };

	DO(MMAP_OFFSET, &where);
	return map_fd(node, where.offset, surface_info(handle).size);
}

struct drm_msaa_resolve new_resolve(void)
{
	uint32_t source = new_surface(square(4)), *words = map_surface(source);

	words[surface_info(source).state_offset / 4] = DRM_MSAA_TILE_EXPANDED;
	words[3 * DRM_MSAA_TILE_SIZE * DRM_MSAA_TILE_SIZE] = 4 * RESOLVED;
	return (struct drm_msaa_resolve){
		.src_handle = source,
		.dst_handle = new_surface(square(1)),
		.width = SIDE,
		.height = SIDE,
		.syncs.stride = sizeof(struct drm_msaa_sync),
	};
}

uint32_t new_syncobj(void)
{
	uint32_t handle;

	assert_int_equal(drmSyncobjCreate(node, 0, &handle), 0);
	return handle;
}

void wait_for_buffer(uint32_t handle)
{
	struct pollfd idle = { export_buffer(node, handle), POLLOUT };

	assert_int_equal(poll(&idle, 1, -1), 1);
	close(idle.fd);
}
