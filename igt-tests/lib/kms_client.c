// SPDX-License-Identifier: MIT
#include <drm_fourcc.h>
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms_client.h"

static void note_connector(struct kms_output *output, uint32_t id)
{
	drmModeConnector *connector = drmModeGetConnector(output->fd, id);

	if (connector && connector->connector_type == DRM_MODE_CONNECTOR_WRITEBACK)
		output->writeback = id;
	else
		output->connector = id;
	drmModeFreeConnector(connector);
}

int kms_find_output(int fd, struct kms_output *output)
{
	drmModePlaneRes *planes;
	drmModeRes *resources;

	*output = (struct kms_output){ fd };
	if (drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1) ||
	    drmSetClientCap(fd, DRM_CLIENT_CAP_WRITEBACK_CONNECTORS, 1))
		return errno;

	resources = drmModeGetResources(fd);
	planes = drmModeGetPlaneResources(fd);
	if (resources && planes && resources->count_crtcs && planes->count_planes) {
		output->crtc = resources->crtcs[0];
		output->plane = planes->planes[0];
		for (int i = resources->count_connectors; i--;)
			note_connector(output, resources->connectors[i]);
	}
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);
	return output->connector ? 0 : ENXIO;
}

int kms_find_mode(const struct kms_output *output, int width, int height, drmModeModeInfo *mode)
{
	drmModeConnector *connector = drmModeGetConnector(output->fd, output->connector);
	int error = ENOENT;

	for (int i = 0; connector && i < connector->count_modes && error; i++) {
		*mode = connector->modes[i];
		if (mode->hdisplay == width && mode->vdisplay == height)
			error = 0;
	}
	drmModeFreeConnector(connector);
	return error;
}

int kms_buffer_create(int fd, uint32_t width, uint32_t height, struct kms_buffer *buffer)
{
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 32 };
	struct drm_mode_map_dumb where = {};

	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return errno;
	*buffer = (struct kms_buffer){ width, height, dumb.pitch, dumb.handle, .size = dumb.size };
	where.handle = dumb.handle;
	if (drmModeAddFB2(fd, width, height, DRM_FORMAT_XRGB8888, (uint32_t[4]){ dumb.handle },
			  (uint32_t[4]){ dumb.pitch }, (uint32_t[4]){}, &buffer->fb, 0) ||
	    drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &where))
		return errno;
	buffer->pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd,
			      (off_t)where.offset);
	return buffer->pixels == MAP_FAILED ? errno : 0;
}

void kms_buffer_destroy(int fd, struct kms_buffer *buffer)
{
	munmap(buffer->pixels, buffer->size);
	drmModeRmFB(fd, buffer->fb);
	drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB,
		 &(struct drm_mode_destroy_dumb){ buffer->handle });
}

static uint32_t find_property(int fd, uint32_t object, const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, all->props[i]);

		if (property && !strcmp(property->name, name))
			id = property->prop_id;
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	return id;
}

int kms_commit_list(int fd, uint32_t flags, const struct kms_setting *settings)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int error = 0;

	for (const struct kms_setting *set = settings; set->object && !error; set++) {
		uint32_t property = find_property(fd, set->object, set->property);

		if (!property ||
		    drmModeAtomicAddProperty(request, set->object, property, set->value) < 0)
			error = ENOENT;
	}
	if (!error && drmModeAtomicCommit(fd, request, flags, NULL))
		error = errno;
	drmModeAtomicFree(request);
	return error;
}

int kms_write_back(const struct kms_output *output, const struct kms_buffer *into)
{
	struct pollfd done = { -1, POLLIN };
	uint32_t connector = output->writeback;
	int error;

	error = kms_commit(output->fd, DRM_MODE_ATOMIC_ALLOW_MODESET,
			   { connector, "CRTC_ID", output->crtc },
			   { connector, "WRITEBACK_FB_ID", into->fb },
			   { connector, "WRITEBACK_OUT_FENCE_PTR", (uintptr_t)&done.fd });
	if (error)
		return error;
	if (poll(&done, 1, 60000) != 1)
		error = ETIME;
	close(done.fd);
	return error ?:
		       kms_commit(output->fd, DRM_MODE_ATOMIC_ALLOW_MODESET,
				  { connector, "CRTC_ID", 0 });
}
