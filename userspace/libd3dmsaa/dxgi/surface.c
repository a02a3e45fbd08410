// SPDX-License-Identifier: MIT
/* IDXGISurface2, which a texture has if it is a single image. */
#include "com/missing.h"
#include "d3d11/context.h"
#include "d3d11/texture.h"

static struct d3d11_texture *to_texture(IDXGISurface2 *iface)
{
	return container_of(iface, struct d3d11_texture, dxgi.surface);
}

static HRESULT WINAPI surface_GetDevice(IDXGISurface2 *iface, REFIID iid, void **device)
{
	OBJECT_CALL(to_texture(iface));

	return com_query_interface(d3d11_device_of(to_texture(iface)), iid, device);
}

static HRESULT WINAPI surface_GetParent(IDXGISurface2 *iface, REFIID iid, void **parent)
{
	API_CALL(NULL);

	return surface_GetDevice(iface, iid, parent);
}

static HRESULT WINAPI surface_GetDesc(IDXGISurface2 *iface, DXGI_SURFACE_DESC *result)
{
	OBJECT_CALL(to_texture(iface));
	const D3D11_TEXTURE2D_DESC *whole = &to_texture(iface)->desc;
	const DXGI_SURFACE_DESC desc = { whole->Width, whole->Height, whole->Format,
					 whole->SampleDesc };

	return d3d11_get(result, desc);
}

static HRESULT WINAPI surface_GetResource(IDXGISurface2 *iface, REFIID iid, void **resource,
					  UINT *subresource)
{
	OBJECT_CALL(to_texture(iface));

	OUT(resource)
	return IN_TURN(d3d11_get(subresource, 0),
		       com_query_interface(to_texture(iface), iid, resource));
}

static HRESULT WINAPI surface_Map(IDXGISurface2 *iface, DXGI_MAPPED_RECT *result, UINT flags)
{
	static const D3D11_MAP types[] = {
		[DXGI_MAP_READ] = D3D11_MAP_READ,
		[DXGI_MAP_WRITE] = D3D11_MAP_WRITE,
		[DXGI_MAP_READ | DXGI_MAP_WRITE] = D3D11_MAP_READ_WRITE,
		[DXGI_MAP_WRITE | DXGI_MAP_DISCARD] = D3D11_MAP_WRITE_DISCARD,
	};
	CHILD_CALL(to_texture(iface));
	D3D11_MAPPED_SUBRESOURCE mapping;
	HRESULT hr;

	OUT(result)
	if (!result || flags >= ARRAY_SIZE(types) || !types[flags])
		return invalid_call("the result pointer is NULL, or the flags %#x make no sense",
				    flags);
	hr = d3d11_Map((void *)device->context, (void *)to_texture(iface), 0, types[flags], 0,
		       &mapping);
	if (!hr)
		*result = (DXGI_MAPPED_RECT){ mapping.RowPitch, mapping.pData };
	return hr;
}

static HRESULT WINAPI surface_Unmap(IDXGISurface2 *iface)
{
	CHILD_CALL(to_texture(iface));

	if (!d3d11_is_mapped(&to_texture(iface)->resource, 0))
		return invalid_call("the surface is not mapped");
	d3d11_Unmap((void *)device->context, (void *)to_texture(iface), 0);
	return S_OK;
}

#define INTERFACE IDXGISurface2
#define MISSING(X)                                     \
	X(HRESULT, GetDC, OUT(out), WINBOOL, HDC *out) \
	X(HRESULT, ReleaseDC, NO_OUT, RECT *)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(surface, IDXGISurface2, to_texture)

const IDXGISurface2Vtbl dxgi_surface_vtable = {
	DXGI_OBJECT_METHODS(surface), COM_METHOD(surface, GetDevice),
	COM_METHOD(surface, GetDesc), COM_METHOD(surface, GetResource),
	COM_METHOD(surface, Map),     MISSING(MISSING_METHOD) COM_METHOD(surface, Unmap),
};
