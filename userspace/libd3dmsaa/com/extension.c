// SPDX-License-Identifier: MIT
/* The calls of <d3dmsaa.h> on resources of either API. */
#include "convert.h"
#include "core/transfer.h"
#include "object.h"

_Static_assert((int)D3DMSAA_METHOD_MEAN == (int)DRM_MSAA_METHOD_MEAN &&
		       (int)D3DMSAA_METHOD_LINEAR_LIGHT == (int)DRM_MSAA_METHOD_LINEAR_LIGHT &&
		       (int)D3DMSAA_METHOD_SAMPLE_ZERO == (int)DRM_MSAA_METHOD_SAMPLE_ZERO,
	       "methods are passed on unchanged");

static HRESULT to_result(int ret)
{
	switch (ret) {
	case 0:
		return S_OK;
	case -ENOMEM:
		return E_OUTOFMEMORY;
	case -EOPNOTSUPP:
		return E_NOTIMPL;
	default:
		return E_FAIL;
	}
}

static bool find_region(IUnknown *resource, UINT subresource, struct region *region)
{
	struct com_object *object = com_object_of(resource);

	if (!object || !object->class->subresource)
		return refuse(false, "the resource is not a surface or texture of this library");
	if (!object->class->subresource(object, subresource, region))
		return refuse(false, "the resource has no subresource %u", subresource);
	return true;
}

static bool check_transfer(struct region *region, UINT sample, const RECT *rect, const void *data,
			   UINT pitch)
{
	const struct msaa_layout *layout = surface_layout(region->surface);

	if (!narrow_box(&region->box, rect))
		return false;
	if (sample >= layout->desc.samples)
		return refuse(false, "there is no sample %u among %u", sample,
			      layout->desc.samples);
	if (!data)
		return refuse(false, "the data pointer is NULL");
	if (pitch < box_width(&region->box) * layout->format->bytes)
		return refuse(false, "the pitch %u is shorter than a row", pitch);
	return true;
}

static void describe_pattern(const struct surface *surface, struct d3dmsaa_pattern *pattern)
{
	API_CALL(&surface->device->lock);

	pattern->samples = surface_layout(surface)->desc.samples;
	pattern->bytes_per_sample = surface_layout(surface)->format->bytes;
	pattern->method = surface->pattern.method;
	for (u32 i = 0; i < D3DMSAA_MAX_SAMPLES; i++) {
		const struct drm_msaa_position *position = &surface->pattern.positions[i];

		pattern->positions[i] = (struct d3dmsaa_position){ position->x, position->y };
	}
}

HRESULT d3dmsaa_get_pattern(IUnknown *resource, struct d3dmsaa_pattern *pattern)
{
	API_CALL(NULL);
	struct region region;

	if (!pattern)
		return refuse(E_INVALIDARG, "the result pointer is NULL");
	if (!find_region(resource, 0, &region))
		return E_INVALIDARG;
	describe_pattern(region.surface, pattern);
	return S_OK;
}

static HRESULT read_samples(struct region *region, UINT sample, const RECT *rect, void *data,
			    UINT pitch)
{
	API_CALL(&region->surface->device->lock);

	if (!check_transfer(region, sample, rect, data, pitch))
		return E_INVALIDARG;
	return to_result(region_read(region, sample, data, pitch));
}

HRESULT d3dmsaa_read_samples(IUnknown *resource, UINT subresource, UINT sample, const RECT *rect,
			     void *data, UINT pitch)
{
	API_CALL(NULL);
	struct region region;

	if (!find_region(resource, subresource, &region))
		return E_INVALIDARG;
	return read_samples(&region, sample, rect, data, pitch);
}

static HRESULT write_samples(struct region *region, UINT sample, const RECT *rect, const void *data,
			     UINT pitch)
{
	API_CALL(&region->surface->device->lock);

	if (!check_transfer(region, sample, rect, data, pitch))
		return E_INVALIDARG;
	return to_result(region_write(region, sample, data, pitch));
}

HRESULT d3dmsaa_write_samples(IUnknown *resource, UINT subresource, UINT sample, const RECT *rect,
			      const void *data, UINT pitch)
{
	API_CALL(NULL);
	struct region region;

	if (!find_region(resource, subresource, &region))
		return E_INVALIDARG;
	return write_samples(&region, sample, rect, data, pitch);
}

static HRESULT export_dmabuf(const struct region *region, struct d3dmsaa_dmabuf *dmabuf)
{
	API_CALL(&region->surface->device->lock);
	/* This may give the surface other storage. */
	int ret = surface_export_dmabuf(region->surface, &dmabuf->fd);
	const struct msaa_layout *layout = surface_layout(region->surface);

	if (ret)
		return to_result(ret);
	dmabuf->layout = layout->kind;
	dmabuf->offset = layout->offset + region->layer * layout->layer_stride;
	dmabuf->pitch = layout->pitch;
	dmabuf->size = region->surface->storage->size;
	return S_OK;
}

HRESULT d3dmsaa_export_dmabuf(IUnknown *resource, UINT subresource, struct d3dmsaa_dmabuf *dmabuf)
{
	API_CALL(NULL);
	struct region region;

	if (!dmabuf)
		return refuse(E_INVALIDARG, "the result pointer is NULL");
	if (!find_region(resource, subresource, &region))
		return E_INVALIDARG;
	return export_dmabuf(&region, dmabuf);
}
