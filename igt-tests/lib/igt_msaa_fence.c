// SPDX-License-Identifier: MIT
/* Fences, and vgem, which lends buffers and fences that signal when told to. */
#include <linux/sync_file.h>
#include <poll.h>

#include "igt_msaa.h"

/* libdrm has no header for vgem. */
struct vgem_attach {
	uint32_t handle, writes, fence, pad;
};

struct vgem_signal {
	uint32_t fence, flags;
};

#define VGEM_ATTACH DRM_IOWR(DRM_COMMAND_BASE + 1, struct vgem_attach)
#define VGEM_SIGNAL DRM_IOW(DRM_COMMAND_BASE + 2, struct vgem_signal)

static int vgem_fd = -1;

static int vgem(void)
{
	if (vgem_fd < 0)
		vgem_fd = open_driver("vgem", DRM_PRIMARY_MINOR_NAME);
	return vgem_fd;
}

void forget_vgem(void)
{
	close(vgem_fd);
	vgem_fd = -1;
}

int foreign_buffer(uint32_t pages)
{
	struct drm_mode_create_dumb dumb = { .width = 1024, .height = pages, .bpp = 32 };
	int dmabuf;

	igt_assert_eq(drmIoctl(vgem(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb), 0);
	dmabuf = export_buffer(vgem(), dumb.handle);
	drmCloseBufferHandle(vgem(), dumb.handle);
	return dmabuf;
}

uint32_t hold(uint32_t buffer, bool writes)
{
	int dmabuf = export_buffer(node, buffer);
	struct vgem_attach attach = { import_buffer(vgem(), dmabuf), writes };

	igt_assert_eq(drmIoctl(vgem(), VGEM_ATTACH, &attach), 0);
	close(dmabuf);
	return attach.fence;
}

/* On a slow machine it has timed out, which serves as well. */
void let_go(uint32_t fence)
{
	igt_assert(!drmIoctl(vgem(), VGEM_SIGNAL, &(struct vgem_signal){ fence }) ||
		   errno == ETIMEDOUT);
}

uint32_t new_syncobj(void)
{
	uint32_t handle;

	igt_assert_eq(drmSyncobjCreate(node, 0, &handle), 0);
	return handle;
}

void wait_for_buffer(uint32_t handle)
{
	struct pollfd idle = { export_buffer(node, handle), POLLOUT };

	igt_assert_eq(poll(&idle, 1, -1), 1);
	close(idle.fd);
}

int fence_of(uint32_t buffer, uint32_t access)
{
	struct dma_buf_export_sync_file sync = { access };
	int dmabuf = export_buffer(node, buffer);

	igt_assert_eq(drmIoctl(dmabuf, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &sync), 0);
	close(dmabuf);
	return sync.fd;
}

int status_after(int sync_file, int milliseconds)
{
	struct sync_file_info info = {};

	poll(&(struct pollfd){ sync_file, POLLIN }, 1, milliseconds);
	igt_assert_eq(drmIoctl(sync_file, SYNC_IOC_FILE_INFO, &info), 0);
	close(sync_file);
	return info.status;
}

void assert_runs_only_after(uint32_t fence, const struct drm_msaa_resolve *job)
{
	const uint32_t *pixels = map_surface(job->dst_handle);

	igt_assert_eq(status_after(fence_of(job->dst_handle, DMA_BUF_SYNC_READ), 100), 0);
	igt_assert_eq(*pixels, 0);
	let_go(fence);
	igt_assert_eq(status_after(fence_of(job->dst_handle, DMA_BUF_SYNC_READ), -1), 1);
	igt_assert_eq(*pixels, RESOLVED);
}

int submit_after(struct drm_msaa_resolve job, int sync_file)
{
	struct drm_msaa_sync both = { new_syncobj() };
	int done;

	igt_assert_eq(drmSyncobjImportSyncFile(node, both.handle, sync_file), 0);
	job.syncs = (struct drm_msaa_sync_list){ (uintptr_t)&both, (uintptr_t)&both, 1, 1,
						 sizeof(both) };
	DO(RESOLVE, &job);
	igt_assert_eq(drmSyncobjExportSyncFile(node, both.handle, &done), 0);
	return done;
}
