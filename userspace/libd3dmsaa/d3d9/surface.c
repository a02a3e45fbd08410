// SPDX-License-Identifier: MIT
/* IDirect3DSurface9, and the device's methods that make one. */
#include <stdlib.h>

#include "com/missing.h"
#include "core/record.h"
#include "surface.h"

#define SHARING_USAGES \
	(D3DUSAGE_RESTRICT_SHARED_RESOURCE | D3DUSAGE_RESTRICT_SHARED_RESOURCE_DRIVER)

static struct d3d9_surface *to_surface(void *iface)
{
	return iface;
}

static HRESULT WINAPI surface_GetContainer(IDirect3DSurface9 *iface, REFIID iid, void **container)
{
	CHILD_CALL(iface);

	if (!container)
		return null_argument();
	return com_query_interface(to_surface(iface)->container ?: &device->object, iid, container);
}

static HRESULT WINAPI surface_GetDesc(IDirect3DSurface9 *iface, D3DSURFACE_DESC *desc)
{
	API_CALL(NULL);

	return d3d9_get(desc, to_surface(iface)->desc);
}

static HRESULT WINAPI surface_LockRect(IDirect3DSurface9 *iface, D3DLOCKED_RECT *locked,
				       const RECT *rect, DWORD flags)
{
	CHILD_CALL(iface);

	return d3d9_lock_rect(to_surface(iface), locked, rect, flags);
}

static HRESULT WINAPI surface_UnlockRect(IDirect3DSurface9 *iface)
{
	CHILD_CALL(iface);

	return d3d9_unlock(to_surface(iface));
}

#define INTERFACE IDirect3DSurface9
#define MISSING(X)                            \
	X(HRESULT, GetDC, OUT(out), HDC *out) \
	X(HRESULT, ReleaseDC, NO_OUT, HDC)

MISSING(MISSING_DEFINE)
D3D9_DEFINE_RESOURCE(surface, IDirect3DSurface9)

static const IDirect3DSurface9Vtbl surface_vtable = {
	D3D9_RESOURCE_METHODS(surface),
	COM_METHOD(surface, GetContainer),
	COM_METHOD(surface, GetDesc),
	COM_METHOD(surface, LockRect),
	MISSING(MISSING_METHOD) COM_METHOD(surface, UnlockRect),
};

static bool surface_subresource(struct com_object *object, UINT index, struct region *region)
{
	const struct d3d9_surface *surface = to_surface(object);

	*region = d3d9_surface_region(surface);
	region->box = texture_blocks(&surface->texture->desc, &region->box);
	return !index && region->surface->storage;
}

static void surface_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	free(to_surface(object)->scratch);
	texture_destroy(to_surface(object)->texture);
}

static const struct com_class surface_class = {
	.iids = COM_IIDS(&IID_IDirect3DSurface9, &IID_IDirect3DResource9),
	.subresource = surface_subresource,
	.destroy = surface_destroy,
};

void d3d9_surface_init_part(struct d3d9_surface *part, struct com_object *whole)
{
	com_init_part(&part->resource.object, &surface_vtable, &surface_class, whole);
	part->resource.type = D3DRTYPE_SURFACE;
}

struct d3d9_surface *d3d9_surface_cast(struct d3d9_device *device, IDirect3DSurface9 *iface)
{
	return d3d9_resource_cast(device, iface, &surface_vtable);
}

HRESULT d3d9_surface_check(const struct adapter *adapter, const D3DSURFACE_DESC *desc, u32 flags,
			   struct drm_msaa_surface_desc *core_desc)
{
	const struct d3d9_format *format = d3d9_format_find(desc->Format);
	HRESULT hr = d3d9_describe_surface(adapter, desc, core_desc);

	if (FAILED(hr))
		return hr;
	if (!d3d9_format_serves(format, D3DRTYPE_SURFACE, desc->Usage & D3D9_TARGET_USAGES))
		return invalid_call("the format %#x is not for this kind of surface", desc->Format);
	if ((flags & SURFACE_LOCKABLE) && desc->MultiSampleType != D3DMULTISAMPLE_NONE)
		return invalid_call("a multisampled surface cannot be lockable");
	if ((flags & SURFACE_DISCARDABLE) && (format->flags & FORMAT_LOCKABLE_DEPTH))
		return invalid_call("a lockable depth format cannot be discardable");
	return D3D_OK;
}

static enum journal_role role_of(const struct d3d9_surface *surface)
{
	if (surface->flags & SURFACE_BACK_BUFFER)
		return ROLE_BACK_BUFFER;
	if (surface->desc.Usage & D3DUSAGE_DEPTHSTENCIL)
		return ROLE_DEPTH_STENCIL;
	return surface->desc.Usage & D3DUSAGE_RENDERTARGET ? ROLE_RENDER_TARGET : ROLE_TEXTURE;
}

void d3d9_surface_record(const struct d3d9_surface *surface)
{
	const D3DSURFACE_DESC *desc = &surface->desc;

	if (the_journal)
		record_creation(surface->texture, role_of(surface),
				d3d9_journal_mode(surface->texture->device->adapter, desc->Format,
						  desc->MultiSampleType, desc->MultiSampleQuality));
}

HRESULT d3d9_surface_create(struct d3d9_device *device, const D3DSURFACE_DESC *desc, u32 flags,
			    HANDLE *shared, struct d3d9_surface **result)
{
	struct texture_desc memory = {
		.levels = 1,
		.memory = desc->Pool == D3DPOOL_DEFAULT ? TEXTURE_IN_BACKEND : TEXTURE_IN_HOST,
	};
	HRESULT hr = d3d9_surface_check(device->core.adapter, desc, flags, &memory.base);
	struct d3d9_surface *surface;

	if (FAILED(hr))
		return hr;
	surface = d3d9_resource_create(device, sizeof(*surface), &surface_vtable, &surface_class,
				       D3DRTYPE_SURFACE, desc->Pool);
	if (!surface)
		return E_OUTOFMEMORY;

	surface->desc = *desc;
	surface->depth = 1;
	surface->format = d3d9_format_find(desc->Format);
	surface->flags = flags;
	if (surface->format->flags & FORMAT_LOCKABLE_DEPTH)
		surface->flags |= SURFACE_LOCKABLE;

	hr = d3d9_create_memory(device, &memory, surface->format, desc->Pool, shared,
				&surface->texture);
	if (FAILED(hr)) {
		com_drop(surface);
		return hr;
	}
	d3d9_surface_record(surface);
	*result = surface;
	return D3D_OK;
}

void d3d9_report_mismatch(const struct d3d9_surface *target, const struct d3d9_surface *depth,
			  const char *consequence)
{
	if (the_journal)
		journal_mismatch(d3d9_surface_samples(target), d3d9_surface_samples(depth));
	log_warn("%s: the depth-stencil surface's sample count is not the render target's",
		 consequence);
}

/* @usage is what the calls of 9Ex add. */
static HRESULT create_for_application(struct d3d9_device *device, D3DSURFACE_DESC desc, DWORD usage,
				      u32 flags, HANDLE *shared, IDirect3DSurface9 **result)
{
	struct d3d9_surface *surface;
	HRESULT hr;

	if (!result)
		return null_argument();
	*result = NULL;
	if (desc.Pool == D3DPOOL_MANAGED || desc.Pool > D3DPOOL_SCRATCH)
		return invalid_call("no surface can be in pool %u", desc.Pool);
	if (usage & ~(D3DUSAGE_RESTRICTED_CONTENT | SHARING_USAGES))
		return invalid_call("the usage %#x is not one of the restrictions", usage);
	if ((usage & SHARING_USAGES) && !shared)
		return invalid_call("only a shared surface can have its sharing restricted");
	if (usage)
		log_caution("the restrictions %#x are not enforced", usage);

	desc.Usage |= usage;
	hr = d3d9_surface_create(device, &desc, flags, shared, &surface);
	if (SUCCEEDED(hr))
		*result = com_hand_over(surface);
	return hr;
}

HRESULT WINAPI d3d9_CreateRenderTargetEx(IDirect3DDevice9Ex *iface, UINT width, UINT height,
					 D3DFORMAT format, D3DMULTISAMPLE_TYPE type, DWORD quality,
					 WINBOOL lockable, IDirect3DSurface9 **result,
					 HANDLE *shared, DWORD usage)
{
	DEVICE_CALL(iface);
	const D3DSURFACE_DESC desc = { format,
				       D3DRTYPE_SURFACE,
				       D3DUSAGE_RENDERTARGET,
				       D3DPOOL_DEFAULT,
				       type,
				       quality,
				       width,
				       height };

	return create_for_application(device, desc, usage, lockable ? SURFACE_LOCKABLE : 0, shared,
				      result);
}

HRESULT WINAPI d3d9_CreateRenderTarget(IDirect3DDevice9 *iface, UINT width, UINT height,
				       D3DFORMAT format, D3DMULTISAMPLE_TYPE type, DWORD quality,
				       WINBOOL lockable, IDirect3DSurface9 **result, HANDLE *shared)
{
	API_CALL(NULL);

	return d3d9_CreateRenderTargetEx((IDirect3DDevice9Ex *)iface, width, height, format, type,
					 quality, lockable, result, shared, 0);
}

HRESULT WINAPI d3d9_CreateDepthStencilSurfaceEx(IDirect3DDevice9Ex *iface, UINT width, UINT height,
						D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
						DWORD quality, WINBOOL discard,
						IDirect3DSurface9 **result, HANDLE *shared,
						DWORD usage)
{
	DEVICE_CALL(iface);
	const D3DSURFACE_DESC desc = { format,
				       D3DRTYPE_SURFACE,
				       D3DUSAGE_DEPTHSTENCIL,
				       D3DPOOL_DEFAULT,
				       type,
				       quality,
				       width,
				       height };

	return create_for_application(device, desc, usage, discard ? SURFACE_DISCARDABLE : 0,
				      shared, result);
}

HRESULT WINAPI d3d9_CreateDepthStencilSurface(IDirect3DDevice9 *iface, UINT width, UINT height,
					      D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
					      DWORD quality, WINBOOL discard,
					      IDirect3DSurface9 **result, HANDLE *shared)
{
	API_CALL(NULL);

	return d3d9_CreateDepthStencilSurfaceEx((IDirect3DDevice9Ex *)iface, width, height, format,
						type, quality, discard, result, shared, 0);
}

HRESULT WINAPI d3d9_CreateOffscreenPlainSurfaceEx(IDirect3DDevice9Ex *iface, UINT width,
						  UINT height, D3DFORMAT format, D3DPOOL pool,
						  IDirect3DSurface9 **result, HANDLE *shared,
						  DWORD usage)
{
	DEVICE_CALL(iface);
	const D3DSURFACE_DESC desc = {
		.Format = format,
		.Type = D3DRTYPE_SURFACE,
		.Pool = pool,
		.Width = width,
		.Height = height,
	};

	return create_for_application(device, desc, usage, SURFACE_LOCKABLE, shared, result);
}

HRESULT WINAPI d3d9_CreateOffscreenPlainSurface(IDirect3DDevice9 *iface, UINT width, UINT height,
						D3DFORMAT format, D3DPOOL pool,
						IDirect3DSurface9 **result, HANDLE *shared)
{
	API_CALL(NULL);

	return d3d9_CreateOffscreenPlainSurfaceEx((IDirect3DDevice9Ex *)iface, width, height,
						  format, pool, result, shared, 0);
}
