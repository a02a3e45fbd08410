// SPDX-License-Identifier: MIT
/* Making mip levels, and hiding the finest from shaders. */
#include <math.h>

#include "context.h"
#include "pipeline/state.h"
#include "texture/mipmap.h"
#include "view.h"

/* Fills one of the view's levels from the one before it. */
static int generate_level(const struct d3d11_view *view, UINT index)
{
	struct texture *texture = view->texture->core;
	struct surface *level = &texture->levels[view->desc.mip + index];
	const struct region above = surface_region(level - 1, 0), below = surface_region(level, 0);
	const struct texel_grid from = d3d11_view_grid(view, texture, index - 1);
	const struct texel_grid to = d3d11_view_grid(view, texture, index);
	struct msaa_image image;
	int ret = region_map(&above, ACCESS_READ, &image) ?:
							    region_map(&below, ACCESS_WRITE, &image);

	if (!ret)
		mipmap_filter(&view->texels, &to, &from);
	return ret;
}

static bool can_generate(const struct d3d11_view *view)
{
	if (!view->texture || !(view->texture->desc.MiscFlags & D3D11_RESOURCE_MISC_GENERATE_MIPS))
		return refuse(false, "the resource lacks the misc flag GENERATE_MIPS");
	if (!d3d11_format_can_resolve(d3d11_format_find(view->desc.format)))
		return refuse(false, "the format %u cannot be filtered", view->desc.format);
	return true;
}

void WINAPI d3d11_GenerateMips(ID3D11DeviceContext2 *iface, ID3D11ShaderResourceView *resource)
{
	CHILD_CALL(iface);
	const struct d3d11_view *view = d3d11_shader_view_cast(device, resource);

	if (!view || !can_generate(view) || d3d11_is_predicated_off(device))
		return;
	for (UINT i = 1; i < view->desc.mips; i++) {
		if (generate_level(view, i))
			return;
	}
}

static struct d3d11_texture *clamped_cast(const struct d3d11_device *device, void *iface)
{
	struct d3d11_texture *texture = d3d11_texture_cast(device, iface);

	if (texture && !(texture->desc.MiscFlags & D3D11_RESOURCE_MISC_RESOURCE_CLAMP))
		return refuse(NULL, "the texture lacks the misc flag RESOURCE_CLAMP");
	return texture;
}

void WINAPI d3d11_SetResourceMinLOD(ID3D11DeviceContext2 *iface, ID3D11Resource *resource,
				    FLOAT lod)
{
	CHILD_CALL(iface);
	struct d3d11_texture *texture = clamped_cast(device, resource);

	if (!texture)
		return;
	if (isnan(lod) || lod < 0)
		log_warn("the level of detail is negative, or no number");
	else
		texture->min_lod = lod;
}

FLOAT WINAPI d3d11_GetResourceMinLOD(ID3D11DeviceContext2 *iface, ID3D11Resource *resource)
{
	CHILD_CALL(iface);
	const struct d3d11_texture *texture = clamped_cast(device, resource);

	return texture ? texture->min_lod : 0;
}
