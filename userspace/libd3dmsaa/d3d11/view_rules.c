// SPDX-License-Identifier: MIT
/* Which views can exist, and which get in each other's way. */
#include "view.h"

/* As a count, all that follow the first. */
#define THE_REST (~0U)
#define MAX_BUFFER_TEXELS BIT(D3D11_REQ_BUFFER_RESOURCE_TEXEL_COUNT_2_TO_EXP)

static bool is_for_shaders(const struct view_desc *desc)
{
	return desc->binding == D3D11_BIND_SHADER_RESOURCE;
}

static UINT structure_stride(const struct d3d11_buffer *buffer)
{
	return buffer->desc.MiscFlags & D3D11_RESOURCE_MISC_BUFFER_STRUCTURED ?
		       buffer->desc.StructureByteStride :
		       0;
}

static enum view_shape default_shape(const struct d3d11_texture *texture, bool for_shaders)
{
	UINT slices = texture->desc.ArraySize;

	if (texture->resource.dimension == D3D11_RESOURCE_DIMENSION_TEXTURE3D)
		return VIEW_3D;
	if (texture->resource.dimension == D3D11_RESOURCE_DIMENSION_TEXTURE1D)
		return slices > 1 ? VIEW_1D_ARRAY : VIEW_1D;
	if (d3d11_is_multisampled(texture))
		return slices > 1 ? VIEW_2DMS_ARRAY : VIEW_2DMS;
	if (for_shaders && (texture->desc.MiscFlags & D3D11_RESOURCE_MISC_TEXTURECUBE))
		return slices >= 2 * CUBE_FACES ? VIEW_CUBE_ARRAY : VIEW_CUBE;
	return slices > 1 ? VIEW_2D_ARRAY : VIEW_2D;
}

void d3d11_view_default(struct d3d11_resource *resource, struct view_desc *desc)
{
	const struct d3d11_buffer *buffer = (struct d3d11_buffer *)resource;

	desc->mips = 1;
	if (resource->dimension == D3D11_RESOURCE_DIMENSION_BUFFER) {
		desc->shape = VIEW_BUFFER;
		desc->count = buffer->desc.ByteWidth / (structure_stride(buffer) ?: 1);
		return;
	}
	desc->shape = default_shape((struct d3d11_texture *)resource, is_for_shaders(desc));
	desc->count = THE_REST;
	if (is_for_shaders(desc))
		desc->mips = THE_REST;
}

static D3D11_RESOURCE_DIMENSION dimension_of(const struct view_desc *desc)
{
	if (desc->shape == VIEW_1D || desc->shape == VIEW_1D_ARRAY)
		return D3D11_RESOURCE_DIMENSION_TEXTURE1D;
	if (desc->shape >= VIEW_2D && desc->shape <= VIEW_2DMS_ARRAY)
		return D3D11_RESOURCE_DIMENSION_TEXTURE2D;
	if (desc->shape == VIEW_3D)
		return D3D11_RESOURCE_DIMENSION_TEXTURE3D;
	if (desc->shape == VIEW_BUFFER || (desc->shape == VIEW_BUFFER_EX && is_for_shaders(desc)))
		return D3D11_RESOURCE_DIMENSION_BUFFER;
	if ((desc->shape == VIEW_CUBE || desc->shape == VIEW_CUBE_ARRAY) && is_for_shaders(desc))
		return D3D11_RESOURCE_DIMENSION_TEXTURE2D;
	return D3D11_RESOURCE_DIMENSION_UNKNOWN;
}

UINT d3d11_element_bytes(const struct d3d11_buffer *buffer, const struct view_desc *desc)
{
	return structure_stride(buffer) ?:
					  d3d11_format_bits(d3d11_format_find(desc->format))->bytes;
}

static HRESULT check_buffer_format(const struct d3d11_buffer *buffer, const struct view_desc *desc)
{
	const struct d3d11_format *format = d3d11_format_find(desc->format);

	if (desc->flags & ~D3D11_BUFFEREX_SRV_FLAG_RAW)
		return invalid_argument("the flags %#x are unknown", desc->flags);
	if (desc->flags) {
		if (desc->format != DXGI_FORMAT_R32_TYPELESS ||
		    !(buffer->desc.MiscFlags & D3D11_RESOURCE_MISC_BUFFER_ALLOW_RAW_VIEWS))
			return invalid_argument(
				"a raw view is R32_TYPELESS, and of a buffer that allows it");
	} else if (structure_stride(buffer)) {
		if (desc->format)
			return invalid_argument("a view of a structured buffer has no format");
	} else if (!format || !d3d11_format_is_vertex(format)) {
		return invalid_argument("a view of a buffer cannot have the format %u",
					desc->format);
	}
	return S_OK;
}

static HRESULT check_elements(const struct d3d11_buffer *buffer, const struct view_desc *desc)
{
	UINT total = buffer->desc.ByteWidth / d3d11_element_bytes(buffer, desc);
	UINT most = is_for_shaders(desc) ? MAX_BUFFER_TEXELS :
					   D3D11_REQ_RENDER_TO_BUFFER_WINDOW_WIDTH;

	if (!desc->count || desc->first >= total || desc->count > total - desc->first)
		return invalid_argument("the view is empty, or leaves the buffer's %u elements",
					total);
	if (desc->count > most && !desc->flags)
		return invalid_argument("the view has more than %u elements", most);
	return S_OK;
}

static HRESULT check_format(const struct d3d11_texture *texture, struct view_desc *desc)
{
	const struct d3d11_format *format;

	desc->format = desc->format ?: texture->desc.Format;
	format = d3d11_format_find(desc->format);
	if (!format || format->kind == FORMAT_TYPELESS ||
	    !(d3d11_format_bindings(format) & desc->binding))
		return invalid_argument("this kind of view cannot have the format %u",
					desc->format);
	if (!d3d11_can_be_seen_as(texture, format))
		return invalid_argument("a texture of format %u cannot be seen as %u",
					texture->desc.Format, desc->format);
	if (desc->flags & ~(D3D11_DSV_READ_ONLY_DEPTH | D3D11_DSV_READ_ONLY_STENCIL))
		return invalid_argument("the flags %#x are unknown", desc->flags);
	return S_OK;
}

static bool is_cube(const struct view_desc *desc)
{
	return desc->shape == VIEW_CUBE || desc->shape == VIEW_CUBE_ARRAY;
}

static HRESULT check_shape(const struct d3d11_texture *texture, const struct view_desc *desc)
{
	bool is_early = d3d11_device_of(texture)->level < D3D_FEATURE_LEVEL_10_1;

	if (d3d11_is_multisampled(texture) && desc->shape != VIEW_2DMS &&
	    desc->shape != VIEW_2DMS_ARRAY)
		return invalid_argument("a multisampled texture needs a multisampled view");
	if (is_cube(desc) && !(texture->desc.MiscFlags & D3D11_RESOURCE_MISC_TEXTURECUBE))
		return invalid_argument("the texture lacks the misc flag TEXTURECUBE");
	if (is_early && desc->shape == VIEW_CUBE_ARRAY)
		return invalid_argument("cube arrays need feature level 10_1");
	if (is_early && is_for_shaders(desc) && d3d11_is_multisampled(texture) &&
	    (texture->desc.BindFlags & D3D11_BIND_DEPTH_STENCIL))
		return invalid_argument("reading multisampled depth needs feature level 10_1");
	return S_OK;
}

/* Turns @count, which is in groups of @unit or THE_REST, into single ones. */
static bool fit_range(UINT first, UINT *count, UINT unit, UINT total)
{
	UINT room = first < total ? (total - first) / unit : 0;
	UINT wanted = *count == THE_REST ? room : *count;

	*count = wanted * unit;
	return wanted && wanted <= room;
}

static HRESULT check_range(const struct d3d11_texture *texture, struct view_desc *desc)
{
	if (desc->shape == VIEW_3D && is_for_shaders(desc))
		desc->count = THE_REST;
	if (!fit_range(desc->mip, &desc->mips, 1, texture->desc.MipLevels) ||
	    !fit_range(desc->first, &desc->count, is_cube(desc) ? CUBE_FACES : 1,
		       texture_extent(&texture->core->desc, desc->mip, 2)))
		return invalid_argument(
			"the view is empty, or has a mip level or slice that the texture lacks");
	return S_OK;
}

HRESULT d3d11_view_check(struct d3d11_resource *resource, struct view_desc *desc)
{
	const struct d3d11_texture *texture = (struct d3d11_texture *)resource;
	const struct d3d11_buffer *buffer = (struct d3d11_buffer *)resource;

	if (!(resource->access.bindings & desc->binding))
		return invalid_argument("the resource lacks the bind flag %#x", desc->binding);
	if (dimension_of(desc) != resource->dimension)
		return invalid_argument("the view's dimension does not suit the resource");
	if (resource->dimension == D3D11_RESOURCE_DIMENSION_BUFFER)
		return IN_TURN(check_buffer_format(buffer, desc), check_elements(buffer, desc));
	return IN_TURN(check_format(texture, desc), check_shape(texture, desc),
		       check_range(texture, desc));
}

static bool ranges_meet(UINT a, UINT a_count, UINT b, UINT b_count)
{
	return a < b + b_count && b < a + a_count;
}

bool d3d11_views_overlap(const struct d3d11_view *a, const struct d3d11_view *b)
{
	if (a->resource != b->resource)
		return false;
	return a->buffer ||
	       (ranges_meet(a->desc.mip, a->desc.mips, b->desc.mip, b->desc.mips) &&
		ranges_meet(a->desc.first, a->desc.count, b->desc.first, b->desc.count));
}

bool d3d11_views_conflict(const struct d3d11_view *a, const struct d3d11_view *b)
{
	return d3d11_views_overlap(a, b) &&
	       ((d3d11_view_writable(a) & b->aspects) || (d3d11_view_writable(b) & a->aspects));
}
