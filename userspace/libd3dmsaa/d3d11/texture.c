// SPDX-License-Identifier: MIT
/* ID3D11Texture2D, and the device's methods that make one. */
#include "com/missing.h"
#include "core/transfer.h"
#include "texture.h"

static struct d3d11_texture *to_texture(void *iface)
{
	return iface;
}

static void WINAPI texture_GetDesc(ID3D11Texture2D *iface, D3D11_TEXTURE2D_DESC *desc)
{
	API_CALL(NULL);

	d3d11_put(desc, to_texture(iface)->desc);
}

D3D11_DEFINE_RESOURCE(texture, ID3D11Texture2D)

static const ID3D11Texture2DVtbl texture_vtable = {
	D3D11_RESOURCE_METHODS(texture),
	COM_METHOD(texture, GetDesc),
};

static void *texture_other_interface(struct com_object *object, REFIID iid)
{
	const IID *const *iids = COM_IIDS(&IID_IDXGIObject, &IID_IDXGIDeviceSubObject,
					  &IID_IDXGIResource);

	return com_lists(iids, iid) ? &to_texture(object)->dxgi : NULL;
}

static bool texture_subresource(struct com_object *object, UINT index, struct region *region)
{
	CHILD_CALL(object);

	if (index >= d3d11_subresource_count(&to_texture(object)->desc))
		return false;
	*region = d3d11_subresource(to_texture(object), index);
	return true;
}

static void texture_destroy(struct com_object *object)
{
	CHILD_CALL(object);
	struct d3d11_texture *texture = to_texture(object);

	for (UINT mip = 0; mip < texture->desc.MipLevels; mip++)
		surface_fini(&texture->mips[mip]);
	com_drop(texture->pool);
	d3d11_resource_fini(&texture->resource);
}

static const struct com_class texture_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11Resource, &IID_ID3D11Texture2D),
	.other_interface = texture_other_interface,
	.subresource = texture_subresource,
	.destroy = texture_destroy,
};

struct d3d11_texture *d3d11_texture_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &texture_vtable, "texture");
}

bool d3d11_find_subresource(struct d3d11_texture *texture, UINT index, struct region *region)
{
	return texture_subresource(&texture->resource.object, index, region) ||
	       refuse(false, "the texture has no subresource %u", index);
}

/* Returns a texture with one hold and no surfaces yet, or NULL. */
static struct d3d11_texture *new_texture(struct d3d11_device *device,
					 const D3D11_TEXTURE2D_DESC *desc)
{
	struct d3d11_texture *texture =
		com_create(sizeof(*texture) + desc->MipLevels * sizeof(struct surface),
			   &texture_vtable, &texture_class, &device->object);

	if (!texture)
		return NULL;
	texture->dxgi.lpVtbl = &dxgi_resource_vtable;
	texture->desc = *desc;
	texture->format = d3d11_format_find(desc->Format);
	if (!d3d11_resource_init(&texture->resource, D3D11_RESOURCE_DIMENSION_TEXTURE2D,
				 D3D11_ACCESS_OF(desc), d3d11_subresource_count(desc)))
		return texture;
	com_drop(texture);
	return NULL;
}

static enum surface_memory memory_for(const D3D11_TEXTURE2D_DESC *desc)
{
	if (desc->MiscFlags & D3D11_RESOURCE_MISC_SHARED)
		return SURFACE_SHARED_MEMORY;
	return desc->CPUAccessFlags ? SURFACE_HOST_MEMORY : SURFACE_DEVICE_MEMORY;
}

static int init_surfaces(struct d3d11_texture *texture, const D3D11_SUBRESOURCE_DATA *data)
{
	const D3D11_TEXTURE2D_DESC *desc = &texture->desc;
	int ret = 0;

	for (UINT mip = 0; mip < desc->MipLevels && !ret; mip++) {
		const struct drm_msaa_surface_desc level = d3d11_describe_mip(desc, mip);

		ret = surface_init(&texture->mips[mip], &d3d11_device_of(texture)->core, &level,
				   memory_for(desc));
	}
	for (UINT i = 0; data && i < d3d11_subresource_count(desc) && !ret; i++) {
		const struct region region = d3d11_subresource(texture, i);

		ret = region_write(&region, 0, data[i].pSysMem, data[i].SysMemPitch);
	}
	return ret;
}

HRESULT d3d11_texture_create(struct d3d11_device *device, const D3D11_TEXTURE2D_DESC *desc,
			     const D3D11_SUBRESOURCE_DATA *data, struct d3d11_texture **result)
{
	struct d3d11_texture *texture = new_texture(device, desc);
	int ret = texture ? init_surfaces(texture, data) : -ENOMEM;

	if (ret)
		com_drop(texture);
	else
		*result = texture;
	return d3d11_result(ret);
}

HRESULT WINAPI d3d11_CreateTexture2D(ID3D11Device2 *iface, const D3D11_TEXTURE2D_DESC *given,
				     const D3D11_SUBRESOURCE_DATA *data, ID3D11Texture2D **result)
{
	DEVICE_CALL(iface);
	struct d3d11_texture *texture = NULL;
	D3D11_TEXTURE2D_DESC desc;
	HRESULT hr;

	OUT(result)
	if (!given)
		return null_argument();
	desc = *given;
	hr = d3d11_texture_check(device, &desc, data);
	if (FAILED(hr) || !result)
		return hr ?: S_FALSE;
	hr = d3d11_texture_create(device, &desc, data, &texture);
	if (SUCCEEDED(hr))
		*result = com_hand_over(texture);
	return hr;
}

static HRESULT describe_shared(const struct surface *surface, D3D11_TEXTURE2D_DESC *desc)
{
	const struct msaa_layout *layout = surface_layout(surface);
	const struct d3d11_format *format = d3d11_format_of_id(layout->desc.format);

	if (!format)
		return invalid_argument("DXGI has no name for the format %s", layout->format->name);
	if (layout->kind == DRM_MSAA_LAYOUT_POOLED)
		return invalid_argument("a tiled surface cannot be shared");
	*desc = (D3D11_TEXTURE2D_DESC){
		.Width = layout->desc.width,
		.Height = layout->desc.height,
		.MipLevels = 1,
		.ArraySize = layout->desc.layers,
		.Format = format->dxgi,
		.SampleDesc = { layout->desc.samples, layout->desc.quality },
		.BindFlags = d3d11_format_bindings(format),
		.MiscFlags = D3D11_RESOURCE_MISC_SHARED,
	};
	return S_OK;
}

/* Takes over @surface, even on failure. */
static HRESULT wrap_shared(struct d3d11_device *device, struct surface *surface, REFIID iid,
			   void **result)
{
	D3D11_TEXTURE2D_DESC desc;
	HRESULT hr = describe_shared(surface, &desc);
	struct d3d11_texture *texture = SUCCEEDED(hr) ? new_texture(device, &desc) : NULL;

	if (!texture) {
		surface_fini(surface);
		return hr ?: E_OUTOFMEMORY;
	}
	texture->mips[0] = *surface;
	hr = com_query_interface(texture, iid, result);
	com_drop(texture);
	return hr;
}

HRESULT WINAPI d3d11_OpenSharedResource(ID3D11Device2 *iface, HANDLE handle, REFIID iid,
					void **result)
{
	DEVICE_CALL(iface);
	struct surface surface;
	int ret;

	if (!result)
		return null_argument();
	*result = NULL;
	ret = surface_import(&surface, &device->core, shared_handle_fd(handle));
	return ret ? d3d11_result(ret) : wrap_shared(device, &surface, iid, result);
}
