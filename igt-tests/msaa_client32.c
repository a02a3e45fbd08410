// SPDX-License-Identifier: MIT
/* Usage: msaa_client32 DESCRIPTOR. Built for 32 bits, where there is no libigt or libdrm. */
#include <drm/msaa_drm.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#define CHECK(condition) ((condition) ? (void)0 : (perror(#condition), exit(EXIT_FAILURE)))

static int node;

static uint32_t *new_pixel(uint32_t samples, struct drm_msaa_surface_info *info)
{
	struct drm_msaa_surface_create create = { { DRM_MSAA_FORMAT_B8G8R8A8_UNORM, 0, samples, 0,
						    1, 1, 1 } };
	struct drm_msaa_mmap_offset where = {};
	uint32_t *words;

	CHECK(!ioctl(node, DRM_IOCTL_MSAA_SURFACE_CREATE, &create));
	*info = (struct drm_msaa_surface_info){ .handle = where.handle = create.handle };
	CHECK(!ioctl(node, DRM_IOCTL_MSAA_SURFACE_INFO, info));
	CHECK(!ioctl(node, DRM_IOCTL_MSAA_MMAP_OFFSET, &where));
	words = mmap(NULL, info->size, PROT_READ | PROT_WRITE, MAP_SHARED, node,
		     (off_t)where.offset);
	CHECK(words != MAP_FAILED);
	return words;
}

static void resolve_and_wait(uint32_t source, uint32_t destination)
{
	struct drm_syncobj_create syncobj = {};
	struct drm_msaa_sync done = {};
	struct drm_msaa_resolve job = {
		source, destination, .width = 1, .height = 1,
		.syncs = { .signals = (uintptr_t)&done, .signal_count = 1, .stride = sizeof(done) }
	};
	struct drm_syncobj_wait wait = { (uintptr_t)&done.handle, INT64_MAX, 1 };

	CHECK(!ioctl(node, DRM_IOCTL_SYNCOBJ_CREATE, &syncobj));
	done.handle = syncobj.handle;
	CHECK(!ioctl(node, DRM_IOCTL_MSAA_RESOLVE, &job));
	CHECK(!ioctl(node, DRM_IOCTL_SYNCOBJ_WAIT, &wait));
}

int main(int argc, char **argv)
{
	struct drm_msaa_device_info device = {};
	struct drm_msaa_query query = { DRM_MSAA_QUERY_DEVICE, sizeof(device), (uintptr_t)&device };
	struct drm_msaa_buffer_create buffer = { 4096 };
	struct drm_msaa_surface_attach attach = {};
	struct drm_msaa_surface_info from, to;
	uint32_t *samples, *pixel;

	CHECK(argc == 2 && sizeof(void *) == 4);
	node = (int)strtol(argv[1], NULL, 10);
	CHECK(!ioctl(node, DRM_IOCTL_MSAA_QUERY, &query) && device.max_extent == 16384);

	samples = new_pixel(2, &from);
	pixel = new_pixel(1, &to);
	samples[from.state_offset / 4] = DRM_MSAA_TILE_EXPANDED;
	samples[0] = 0x20406080;
	resolve_and_wait(from.handle, to.handle);
	CHECK(*pixel == 0x10203040);

	CHECK(!ioctl(node, DRM_IOCTL_MSAA_BUFFER_CREATE, &buffer));
	attach = (struct drm_msaa_surface_attach){ to.desc, buffer.handle, .offset = 8 };
	CHECK(!ioctl(node, DRM_IOCTL_MSAA_SURFACE_ATTACH, &attach));
	attach.offset += 1ULL << 32;
	CHECK(ioctl(node, DRM_IOCTL_MSAA_SURFACE_ATTACH, &attach));
	return 0;
}
