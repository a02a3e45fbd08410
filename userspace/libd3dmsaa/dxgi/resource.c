// SPDX-License-Identifier: MIT
/* IDXGIResource, the way from a texture to its shared handle. */
#include "d3d11/texture.h"

static struct d3d11_texture *to_texture(IDXGIResource *iface)
{
	return container_of(iface, struct d3d11_texture, dxgi.resource);
}

static HRESULT WINAPI dxgi_resource_GetDevice(IDXGIResource *iface, REFIID iid, void **device)
{
	OBJECT_CALL(to_texture(iface));

	return com_query_interface(d3d11_device_of(to_texture(iface)), iid, device);
}

static HRESULT WINAPI dxgi_resource_GetParent(IDXGIResource *iface, REFIID iid, void **parent)
{
	OBJECT_CALL(to_texture(iface));

	return dxgi_resource_GetDevice(iface, iid, parent);
}

static HRESULT WINAPI dxgi_resource_GetSharedHandle(IDXGIResource *iface, HANDLE *handle)
{
	CHILD_CALL(to_texture(iface));
	const struct d3d11_texture *texture = to_texture(iface);
	bool shared = texture->desc.MiscFlags & D3D11_RESOURCE_MISC_SHARED;

	return d3d11_get(handle, shared ? shared_handle_of(texture->mips) : NULL);
}

static HRESULT WINAPI dxgi_resource_GetUsage(IDXGIResource *iface, DXGI_USAGE *usage)
{
	OBJECT_CALL(to_texture(iface));
	const D3D11_TEXTURE2D_DESC *desc = &to_texture(iface)->desc;
	DXGI_USAGE flags = to_texture(iface)->back_buffer ? DXGI_USAGE_BACK_BUFFER : 0;

	if (desc->BindFlags & D3D11_BIND_SHADER_RESOURCE)
		flags |= DXGI_USAGE_SHADER_INPUT;
	if (desc->BindFlags & D3D11_BIND_RENDER_TARGET)
		flags |= DXGI_USAGE_RENDER_TARGET_OUTPUT;
	if (desc->MiscFlags & D3D11_RESOURCE_MISC_SHARED)
		flags |= DXGI_USAGE_SHARED;
	return d3d11_get(usage, flags);
}

static HRESULT WINAPI dxgi_resource_SetEvictionPriority(IDXGIResource *iface, UINT priority)
{
	to_texture(iface)->resource.priority = priority;
	return S_OK;
}

static HRESULT WINAPI dxgi_resource_GetEvictionPriority(IDXGIResource *iface, UINT *priority)
{
	OBJECT_CALL(to_texture(iface));

	return d3d11_get(priority, to_texture(iface)->resource.priority);
}

D3D11_DEFINE_OBJECT(dxgi_resource, IDXGIResource, to_texture)

static const IDXGIResourceVtbl dxgi_resource_vtable = {
	DXGI_OBJECT_METHODS(dxgi_resource),
	COM_METHOD(dxgi_resource, GetDevice),
	COM_METHOD(dxgi_resource, GetSharedHandle),
	COM_METHOD(dxgi_resource, GetUsage),
	COM_METHOD(dxgi_resource, SetEvictionPriority),
	COM_METHOD(dxgi_resource, GetEvictionPriority),
};

void dxgi_texture_init(struct dxgi_texture *texture)
{
	*texture = (struct dxgi_texture){ { &dxgi_resource_vtable }, { &dxgi_surface_vtable } };
}

void *dxgi_texture_interface(struct com_object *object, REFIID iid)
{
	struct d3d11_texture *texture = (struct d3d11_texture *)object;
	bool one_image = texture->resource.dimension != D3D11_RESOURCE_DIMENSION_TEXTURE3D &&
			 d3d11_subresource_count(&texture->desc) == 1;

	if (com_lists(COM_IIDS(&IID_IDXGIObject, &IID_IDXGIDeviceSubObject, &IID_IDXGIResource),
		      iid))
		return &texture->dxgi.resource;
	if (one_image &&
	    com_lists(COM_IIDS(&IID_IDXGISurface, &IID_IDXGISurface1, &IID_IDXGISurface2), iid))
		return &texture->dxgi.surface;
	return NULL;
}
