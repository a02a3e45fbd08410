// SPDX-License-Identifier: MIT
#include "context.h"
#include "core/transfer.h"
#include "pipeline/state.h"
#include "texture.h"

static bool check_shapes(const struct d3d11_texture *dst, const struct region *to,
			 const struct d3d11_texture *src, const struct region *from)
{
	if (!d3d11_is_multisampled(src))
		return refuse(false, "the source is not multisampled");
	if (d3d11_is_multisampled(dst) || dst->desc.Usage != D3D11_USAGE_DEFAULT)
		return refuse(false, "the destination is multisampled, or not DEFAULT");
	if (dst->resource.dimension != src->resource.dimension ||
	    !box_same_size(&to->box, &from->box))
		return refuse(false, "the subresources differ in dimension or size");
	if ((dst->desc.BindFlags | src->desc.BindFlags) & D3D11_BIND_DEPTH_STENCIL)
		return refuse(false, "a depth-stencil texture cannot be resolved");
	return true;
}

static bool check_format(const struct d3d11_texture *texture, const struct d3d11_format *format)
{
	if (d3d11_can_be_seen_as(texture, format))
		return true;
	return refuse(false, "a texture of format %u cannot be resolved as %u",
		      texture->format->dxgi, format->dxgi);
}

void WINAPI d3d11_ResolveSubresource(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
				     UINT dst_index, ID3D11Resource *source, UINT src_index,
				     DXGI_FORMAT dxgi)
{
	CHILD_CALL(iface);
	const struct d3d11_format *format = d3d11_format_find(dxgi);
	struct d3d11_texture *dst = d3d11_texture_cast(device, destination);
	struct d3d11_texture *src = dst ? d3d11_texture_cast(device, source) : NULL;
	struct region to, from;

	if (!src || d3d11_is_predicated_off(device) ||
	    !d3d11_find_subresource(dst, dst_index, &to) ||
	    !d3d11_find_subresource(src, src_index, &from))
		return;
	if (!format || !d3d11_format_can_resolve(format))
		log_warn("the format %u cannot be resolved", dxgi);
	else if (check_shapes(dst, &to, src, &from) && check_format(src, format) &&
		 check_format(dst, format))
		region_resolve(&to, &from, format->id);
}
