// SPDX-License-Identifier: MIT
/* IDXGIResource, the way from a texture to its shared handle. */
#include "d3d11/texture.h"

static struct d3d11_texture *to_texture(IDXGIResource *iface)
{
	return container_of(iface, struct d3d11_texture, dxgi);
}

static HRESULT WINAPI dxgi_resource_GetDevice(IDXGIResource *iface, REFIID iid, void **device)
{
	API_CALL(NULL);

	return com_query_interface(d3d11_device_of(to_texture(iface)), iid, device);
}

static HRESULT WINAPI dxgi_resource_GetParent(IDXGIResource *iface, REFIID iid, void **parent)
{
	API_CALL(NULL);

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
	API_CALL(NULL);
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
	API_CALL(NULL);

	return d3d11_get(priority, to_texture(iface)->resource.priority);
}

D3D11_DEFINE_OBJECT(dxgi_resource, IDXGIResource, to_texture)

const IDXGIResourceVtbl dxgi_resource_vtable = {
	DXGI_OBJECT_METHODS(dxgi_resource),
	COM_METHOD(dxgi_resource, GetDevice),
	COM_METHOD(dxgi_resource, GetSharedHandle),
	COM_METHOD(dxgi_resource, GetUsage),
	COM_METHOD(dxgi_resource, SetEvictionPriority),
	COM_METHOD(dxgi_resource, GetEvictionPriority),
};
