/* SPDX-License-Identifier: MIT */
#ifndef D3D11_TEXTURE_H
#define D3D11_TEXTURE_H

#include "core/texture.h"
#include "resource.h"

/* Describes a texture of any dimension. The sizes that it lacks are 1. */
struct texture_plan {
	D3D11_RESOURCE_DIMENSION dimension;
	D3D11_TEXTURE2D_DESC desc;
	UINT depth;
};

/* Initialises what the three kinds of description share, from another of them. */
#define TEXTURE_COMMON_MEMBERS(desc)                                                      \
	.Width = (desc)->Width, .MipLevels = (desc)->MipLevels, .Format = (desc)->Format, \
	.Usage = (desc)->Usage, .BindFlags = (desc)->BindFlags,                           \
	.CPUAccessFlags = (desc)->CPUAccessFlags, .MiscFlags = (desc)->MiscFlags

struct d3d11_texture {
	struct d3d11_resource resource;
	struct dxgi_texture dxgi;
	/* As in its plan. */
	D3D11_TEXTURE2D_DESC desc;
	const struct d3d11_format *format;
	bool back_buffer;
	float min_lod;
	/* What the tiles of a tiled texture are mapped to, with a hold; or NULL. */
	struct d3d11_buffer *pool;
	struct texture *core;
	/* The core's levels. Each has all the array slices, or the depth, of one. */
	struct surface *mips;
};

/* Replaces a MipLevels of 0 by the length of the whole chain. */
HRESULT d3d11_plan_check(const struct d3d11_device *device, struct texture_plan *plan,
			 const D3D11_SUBRESOURCE_DATA *data);
/* For a plan whose format exists. Leaves out which memory it is in. */
struct texture_desc d3d11_plan_describe(const struct texture_plan *plan);

HRESULT d3d11_back_buffer_check(const struct d3d11_device *device, D3D11_TEXTURE2D_DESC *desc);
/* The texture has one hold and no reference. */
HRESULT d3d11_back_buffer_create(struct d3d11_device *device, const D3D11_TEXTURE2D_DESC *desc,
				 struct d3d11_texture **result);
/* Takes over @core, even on failure. Returns a texture with one hold, or NULL. */
struct d3d11_texture *d3d11_texture_wrap(struct d3d11_device *device,
					 const struct texture_plan *plan, struct texture *core);

/* These two log why they fail. The region of a volume's level is its first slice. */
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

/* How many slices one subresource of a level has. */
static inline UINT d3d11_mip_depth(const struct texture_desc *desc, UINT mip)
{
	return desc->shape == TEXTURE_3D ? texture_extent(desc, mip, 2) : 1;
}

static inline bool d3d11_is_multisampled(const struct d3d11_texture *texture)
{
	return texture->desc.SampleDesc.Count > 1;
}

/* In a view or a resolve. A back buffer has a type, but is cast as if it had none. */
static inline bool d3d11_can_be_seen_as(const struct d3d11_texture *texture,
					const struct d3d11_format *format)
{
	return format == texture->format ||
	       (d3d11_same_family(format, texture->format) &&
		(texture->format->kind == FORMAT_TYPELESS || texture->back_buffer));
}

#endif
