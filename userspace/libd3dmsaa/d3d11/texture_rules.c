// SPDX-License-Identifier: MIT
/* Which textures can exist. */
#include "part.h"

#define CUBE D3D11_RESOURCE_MISC_TEXTURECUBE
#define SHARED D3D11_RESOURCE_MISC_SHARED
#define TILED D3D11_RESOURCE_MISC_TILED
#define GENERATE_MIPS D3D11_RESOURCE_MISC_GENERATE_MIPS
#define CLAMP D3D11_RESOURCE_MISC_RESOURCE_CLAMP

struct texture_desc d3d11_plan_describe(const struct texture_plan *plan)
{
	const D3D11_TEXTURE2D_DESC *desc = &plan->desc;
	const struct d3d11_format *format = d3d11_format_find(desc->Format);
	bool is_volume = plan->dimension == D3D11_RESOURCE_DIMENSION_TEXTURE3D;

	return (struct texture_desc){
		.base.format = format->id,
		.base.usage = desc->MiscFlags & TILED ? DRM_MSAA_USAGE_POOLED : 0,
		.base.samples = desc->SampleDesc.Count,
		.base.quality = desc->SampleDesc.Quality,
		.base.width = desc->Width,
		.base.height = desc->Height,
		.base.layers = is_volume ? plan->depth : desc->ArraySize,
		.shape = is_volume ? TEXTURE_3D : TEXTURE_2D,
		.levels = desc->MipLevels,
		.codec = format->codec,
	};
}

/* Plain 2D textures are limited only by the adapter, whatever the feature level. */
static UINT largest_extent(D3D_FEATURE_LEVEL level, const struct texture_plan *plan)
{
	if (plan->dimension == D3D11_RESOURCE_DIMENSION_TEXTURE3D)
		return level >= D3D_FEATURE_LEVEL_10_0 ? 2048 : 256;
	if (plan->dimension == D3D11_RESOURCE_DIMENSION_TEXTURE2D && !(plan->desc.MiscFlags & CUBE))
		return UINT32_MAX;
	if (level >= D3D_FEATURE_LEVEL_10_0)
		return level >= D3D_FEATURE_LEVEL_11_0 ? 16384 : 8192;
	if (plan->dimension == D3D11_RESOURCE_DIMENSION_TEXTURE1D)
		return 0;
	return level == D3D_FEATURE_LEVEL_9_3 ? 4096 : 512;
}

static HRESULT check_size(const struct d3d11_device *device, struct texture_plan *plan)
{
	const struct texture_desc core = d3d11_plan_describe(plan);
	UINT chain = texture_full_levels(&core), largest = largest_extent(device->level, plan);
	D3D11_TEXTURE2D_DESC *desc = &plan->desc;

	if (adapter_check_size(device->core.adapter, &core.base))
		return E_INVALIDARG;
	if (desc->Width > largest || desc->Height > largest || plan->depth > largest)
		return invalid_argument(
			"at this feature level, such a texture has at most %u texels a side",
			largest);
	if (desc->MipLevels > chain)
		return invalid_argument("this size has %u mip levels, not %u", chain,
					desc->MipLevels);
	desc->MipLevels = desc->MipLevels ?: chain;
	return S_OK;
}

static HRESULT check_format(const struct texture_plan *plan, const struct d3d11_format *format)
{
	if (!d3d11_format_suits(format, plan->dimension))
		return invalid_argument("a texture of this dimension cannot have the format %u",
					format->dxgi);
	if (plan->desc.Width % d3d11_block_width(format) ||
	    plan->desc.Height % d3d11_block_height(format))
		return invalid_argument("the size is not whole blocks of %ux%u",
					d3d11_block_width(format), d3d11_block_height(format));
	return S_OK;
}

static UINT possible_bindings(const struct d3d11_device *device, const struct texture_plan *plan,
			      const struct d3d11_format *format)
{
	UINT bindings = d3d11_format_bindings(format);

	if (plan->dimension == D3D11_RESOURCE_DIMENSION_TEXTURE3D)
		bindings &= ~D3D11_BIND_DEPTH_STENCIL;
	/* Level 11_0 promises these, so programs ask for them before they know if they need them.
	 */
	if (device->level >= D3D_FEATURE_LEVEL_11_0 && (bindings & D3D11_BIND_RENDER_TARGET) &&
	    plan->desc.SampleDesc.Count == 1 &&
	    !(plan->desc.BindFlags & D3D11_BIND_DEPTH_STENCIL) &&
	    d3d11_format_bits(format)->number != MSAA_SRGB)
		bindings |= D3D11_BIND_UNORDERED_ACCESS;
	return bindings;
}

static HRESULT check_bindings(const struct d3d11_device *device, const struct texture_plan *plan,
			      const struct d3d11_format *format)
{
	const D3D11_TEXTURE2D_DESC *desc = &plan->desc;
	UINT impossible = desc->BindFlags & ~possible_bindings(device, plan, format);

	if (impossible)
		return invalid_argument("this texture of format %u cannot have the bind flags %#x",
					desc->Format, impossible);
	if ((desc->BindFlags & TARGET_BINDINGS) == TARGET_BINDINGS)
		return invalid_argument(
			"a texture is a render target or a depth-stencil, not both");
	if (desc->Usage == D3D11_USAGE_DYNAMIC && d3d11_subresource_count(desc) > 1)
		return invalid_argument("a DYNAMIC texture has one subresource");
	if (desc->BindFlags & D3D11_BIND_UNORDERED_ACCESS)
		log_info("the texture is allowed, but unordered access is not implemented");
	return S_OK;
}

static HRESULT check_samples(const struct d3d11_device *device, const struct texture_plan *plan,
			     const struct d3d11_format *format)
{
	const struct drm_msaa_surface_desc top = d3d11_plan_describe(plan).base;
	u32 levels = d3d11_levels(device, format, top.usage, top.samples);

	if (!levels)
		return invalid_argument("the device has no %stexture of format %u with %u samples",
					top.usage ? "tiled " : "", format->dxgi, top.samples);
	if (!d3d11_has_quality(device, plan->desc.SampleDesc, levels))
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

static HRESULT check_tiled(const D3D11_TEXTURE2D_DESC *desc, const struct d3d11_format *format,
			   bool has_data)
{
	int levels = desc->MipLevels;
	u32 width, height;

	if (desc->Usage != D3D11_USAGE_DEFAULT || has_data)
		return invalid_argument("a tiled texture is DEFAULT and has no initial data");
	msaa_block_shape(d3d11_format_bits(format), desc->SampleDesc.Count, &width, &height);
	width *= d3d11_block_width(format);
	height *= d3d11_block_height(format);
	if (desc->ArraySize > 1 && (whole_levels(desc->Width, width) < levels ||
				    whole_levels(desc->Height, height) < levels))
		return invalid_argument("each level of a tiled array must be whole tiles of %ux%u",
					width, height);
	return S_OK;
}

/* A handle stands for one surface, and tells only what the kernel knows of it. */
static HRESULT check_shared(const D3D11_TEXTURE2D_DESC *desc, const struct d3d11_format *format)
{
	if (desc->Usage != D3D11_USAGE_DEFAULT || desc->MipLevels != 1 ||
	    (desc->MiscFlags & TILED) || !d3d11_format_is_shareable(format))
		return invalid_argument(
			"a shared texture is DEFAULT and typed, with one mip level and no blocks or tiles");
	return S_OK;
}

static HRESULT check_cube(const struct d3d11_device *device, const D3D11_TEXTURE2D_DESC *desc)
{
	if (desc->Width != desc->Height || desc->ArraySize < CUBE_FACES ||
	    desc->SampleDesc.Count > 1)
		return invalid_argument("a cube has six square faces, with one sample");
	if (desc->ArraySize > CUBE_FACES && device->level < D3D_FEATURE_LEVEL_10_1)
		return invalid_argument("cube arrays need feature level 10_1");
	return S_OK;
}

static HRESULT check_misc(const struct d3d11_device *device, const struct texture_plan *plan,
			  const struct d3d11_format *format, bool has_data)
{
	const UINT both_ways = D3D11_BIND_RENDER_TARGET | D3D11_BIND_SHADER_RESOURCE;
	const D3D11_TEXTURE2D_DESC *desc = &plan->desc;
	UINT flags = desc->MiscFlags, possible = GENERATE_MIPS | CLAMP;

	if (plan->dimension == D3D11_RESOURCE_DIMENSION_TEXTURE2D)
		possible |= CUBE | SHARED | TILED;
	if (flags & ~possible)
		return invalid_argument("such a texture cannot have the misc flags %#x",
					flags & ~possible);
	if ((flags & GENERATE_MIPS) &&
	    ((desc->BindFlags & both_ways) != both_ways || desc->SampleDesc.Count > 1))
		return invalid_argument(
			"GENERATE_MIPS needs a render target and shader resource with one sample");
	if ((flags & CLAMP) && device->level < D3D_FEATURE_LEVEL_11_0)
		return invalid_argument("RESOURCE_CLAMP needs feature level 11_0");
	return IN_TURN(flags & CUBE ? check_cube(device, desc) : S_OK,
		       flags & SHARED ? check_shared(desc, format) : S_OK,
		       flags & TILED ? check_tiled(desc, format, has_data) : S_OK);
}

static HRESULT check_data(const struct texture_plan *plan, const struct d3d11_format *format,
			  const D3D11_SUBRESOURCE_DATA *data)
{
	const struct texture_desc core = d3d11_plan_describe(plan);

	for (UINT i = 0; data && i < d3d11_subresource_count(&plan->desc); i++) {
		UINT mip = i % core.levels;
		const struct msaa_box texels = { 0, 0, texture_extent(&core, mip, 0),
						 texture_extent(&core, mip, 1) };
		const struct msaa_box blocks = texture_blocks(&core, &texels);

		if (!d3d11_check_data(&data[i], format, &blocks, d3d11_mip_depth(&core, mip)))
			return E_INVALIDARG;
	}
	return S_OK;
}

HRESULT d3d11_plan_check(const struct d3d11_device *device, struct texture_plan *plan,
			 const D3D11_SUBRESOURCE_DATA *data)
{
	const D3D11_TEXTURE2D_DESC *desc = &plan->desc;
	const struct d3d11_format *format = d3d11_format_find(desc->Format);
	HRESULT hr;

	if (!format)
		return invalid_argument("the device lacks the format %u", desc->Format);
	hr = IN_TURN(check_size(device, plan), check_format(plan, format),
		     check_samples(device, plan, format), check_multisampled(device, desc, data));
	if (hr)
		return hr;
	return IN_TURN(d3d11_check_access(D3D11_ACCESS_OF(desc), data),
		       check_bindings(device, plan, format), check_misc(device, plan, format, data),
		       check_data(plan, format, data));
}
