/* SPDX-License-Identifier: MIT */
#ifndef D3D11_TEXTURE_H
#define D3D11_TEXTURE_H

#include "resource.h"

enum back_buffer {
	NOT_A_BACK_BUFFER,
	BACK_BUFFER_COPIED,
	/* Cannot have an sRGB format, but takes sRGB views. */
	BACK_BUFFER_FLIPPED,
};

struct d3d11_texture {
	struct d3d11_resource resource;
	IDXGIResource dxgi;
	D3D11_TEXTURE2D_DESC desc;
	const struct d3d11_format *format;
	enum back_buffer back_buffer;
	/* What the tiles of a tiled texture are mapped to, with a hold; or NULL. */
	struct d3d11_buffer *pool;
	/* Each has all the array slices of one level. */
	struct surface mips[];
};

extern const IDXGIResourceVtbl dxgi_resource_vtable;

/* Replaces a MipLevels of 0 by the length of the whole chain. */
HRESULT d3d11_texture_check(const struct d3d11_device *device, D3D11_TEXTURE2D_DESC *desc,
			    const D3D11_SUBRESOURCE_DATA *data);
/* For a description whose format exists. */
struct drm_msaa_surface_desc d3d11_describe_mip(const D3D11_TEXTURE2D_DESC *desc, UINT mip);

/* @desc has been checked. The texture has one hold and no reference. */
HRESULT d3d11_texture_create(struct d3d11_device *device, const D3D11_TEXTURE2D_DESC *desc,
			     const D3D11_SUBRESOURCE_DATA *data, struct d3d11_texture **result);

/* These two log why they fail. */
struct d3d11_texture *d3d11_texture_cast(const struct d3d11_device *device, void *iface);
bool d3d11_find_subresource(struct d3d11_texture *texture, UINT index, struct region *region);

static inline UINT d3d11_subresource_count(const D3D11_TEXTURE2D_DESC *desc)
{
	return desc->MipLevels * desc->ArraySize;
}

/* For an index that exists. */
static inline struct region d3d11_subresource(struct d3d11_texture *texture, UINT index)
{
	return surface_region(&texture->mips[index % texture->desc.MipLevels],
			      index / texture->desc.MipLevels);
}

static inline bool d3d11_is_multisampled(const struct d3d11_texture *texture)
{
	return texture->desc.SampleDesc.Count > 1;
}

#endif
