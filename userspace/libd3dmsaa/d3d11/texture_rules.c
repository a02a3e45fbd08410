// SPDX-License-Identifier: MIT
/* Which textures can exist. */
#include "engine/pattern.h"
#include "texture.h"

#define TARGETS (D3D11_BIND_RENDER_TARGET | D3D11_BIND_DEPTH_STENCIL)

struct drm_msaa_surface_desc d3d11_describe_mip(const D3D11_TEXTURE2D_DESC *desc, UINT mip)
{
	return (struct drm_msaa_surface_desc){
		.format = d3d11_format_find(desc->Format)->id,
		.usage = desc->MiscFlags & D3D11_RESOURCE_MISC_TILED ? DRM_MSAA_USAGE_POOLED : 0,
		.samples = desc->SampleDesc.Count,
		.quality = desc->SampleDesc.Quality,
		.width = desc->Width >> mip ?: 1,
		.height = desc->Height >> mip ?: 1,
		.layers = desc->ArraySize,
	};
}

static HRESULT check_size(const struct d3d11_device *device, D3D11_TEXTURE2D_DESC *desc)
{
	struct drm_msaa_surface_desc top = d3d11_describe_mip(desc, 0);
	UINT chain = fls64(desc->Width | desc->Height);

	top.width = desc->Width;
	top.height = desc->Height;
	if (adapter_check_size(device->core.adapter, &top))
		return E_INVALIDARG;
	if (desc->MipLevels > chain)
		return invalid_argument("this size has %u mip levels, not %u", chain,
					desc->MipLevels);
	desc->MipLevels = desc->MipLevels ?: chain;
	return S_OK;
}

static HRESULT check_bindings(const D3D11_TEXTURE2D_DESC *desc, const struct d3d11_format *format)
{
	UINT impossible = desc->BindFlags & ~d3d11_format_bindings(format);

	if (impossible)
		return invalid_argument("the format %u cannot have the bind flags %#x",
					desc->Format, impossible);
	if ((desc->BindFlags & TARGETS) == TARGETS)
		return invalid_argument(
			"a texture is a render target or a depth-stencil, not both");
	if (desc->Usage == D3D11_USAGE_DYNAMIC && d3d11_subresource_count(desc) > 1)
		return invalid_argument("a DYNAMIC texture has one subresource");
	return S_OK;
}

static HRESULT check_samples(const struct d3d11_device *device, const D3D11_TEXTURE2D_DESC *desc,
			     const struct d3d11_format *format)
{
	const struct drm_msaa_surface_desc top = d3d11_describe_mip(desc, 0);
	u32 levels = d3d11_levels(device, format, top.usage, top.samples);
	bool named = device->level >= D3D_FEATURE_LEVEL_10_1 &&
		     msaa_pattern_is_named(top.samples, top.quality);

	if (!levels)
		return invalid_argument("the device has no %stexture of format %u with %u samples",
					top.usage ? "tiled " : "", desc->Format, top.samples);
	if (top.quality >= levels && !named)
		return invalid_argument("the quality %#x is not among the %u levels", top.quality,
					levels);
	return S_OK;
}

static HRESULT check_multisampled(const struct d3d11_device *device,
				  const D3D11_TEXTURE2D_DESC *desc, bool has_data)
{
	if (desc->SampleDesc.Count == 1)
		return S_OK;
	if (desc->MipLevels != 1 || desc->Usage != D3D11_USAGE_DEFAULT || has_data)
		return invalid_argument(
			"a multisampled texture is DEFAULT, with one mip level and no initial data");
	if (device->level < D3D_FEATURE_LEVEL_10_0 &&
	    (desc->ArraySize > 1 || (desc->BindFlags & D3D11_BIND_SHADER_RESOURCE)))
		return invalid_argument(
			"at level 9 a multisampled texture is no array or shader resource");
	return S_OK;
}

/* How many mip levels are whole tiles. @tile is a power of two. */
static int whole_levels(UINT extent, u32 tile)
{
	return __builtin_ctz(extent) - __builtin_ctz(tile) + 1;
}

static HRESULT check_tiled(const D3D11_TEXTURE2D_DESC *desc, bool has_data)
{
	const struct drm_msaa_surface_desc top = d3d11_describe_mip(desc, 0);
	int levels = desc->MipLevels;
	u32 width, height;

	if (desc->Usage != D3D11_USAGE_DEFAULT || has_data)
		return invalid_argument("a tiled texture is DEFAULT and has no initial data");
	msaa_block_shape(msaa_format_get(top.format), top.samples, &width, &height);
	if (desc->ArraySize > 1 && (whole_levels(desc->Width, width) < levels ||
				    whole_levels(desc->Height, height) < levels))
		return invalid_argument("each level of a tiled array must be whole tiles of %ux%u",
					width, height);
	return S_OK;
}

static HRESULT check_misc(const D3D11_TEXTURE2D_DESC *desc, const struct d3d11_format *format,
			  bool has_data)
{
	switch (desc->MiscFlags) {
	case 0:
		return S_OK;
	case D3D11_RESOURCE_MISC_TILED:
		return check_tiled(desc, has_data);
	case D3D11_RESOURCE_MISC_SHARED:
		/* A handle stands for one surface, and tells only what the kernel knows of it. */
		if (desc->Usage != D3D11_USAGE_DEFAULT || desc->MipLevels != 1 ||
		    format->kind != FORMAT_TYPED)
			return invalid_argument(
				"a shared texture is DEFAULT and typed, with one mip level");
		return S_OK;
	default:
		return invalid_argument("the misc flags %#x are neither SHARED nor TILED",
					desc->MiscFlags);
	}
}

static HRESULT check_data(const D3D11_TEXTURE2D_DESC *desc, const D3D11_SUBRESOURCE_DATA *data)
{
	for (UINT i = 0; data && i < d3d11_subresource_count(desc); i++) {
		const struct drm_msaa_surface_desc mip = d3d11_describe_mip(desc,
									    i % desc->MipLevels);

		if (!data[i].pSysMem ||
		    (mip.height > 1 &&
		     data[i].SysMemPitch < mip.width * msaa_format_get(mip.format)->bytes))
			return invalid_argument(
				"the data of subresource %u is NULL, or its pitch too short", i);
	}
	return S_OK;
}

HRESULT d3d11_texture_check(const struct d3d11_device *device, D3D11_TEXTURE2D_DESC *desc,
			    const D3D11_SUBRESOURCE_DATA *data)
{
	const struct d3d11_format *format = d3d11_format_find(desc->Format);
	HRESULT hr;

	if (!format)
		return invalid_argument("the device lacks the format %u", desc->Format);
	hr = IN_TURN(check_size(device, desc), check_samples(device, desc, format),
		     check_multisampled(device, desc, data));
	if (hr)
		return hr;
	return IN_TURN(d3d11_check_access(D3D11_ACCESS_OF(desc), data),
		       check_bindings(desc, format), check_misc(desc, format, data),
		       check_data(desc, data));
}
