// SPDX-License-Identifier: MIT
/* Copies between surfaces. */
#include "core/transfer.h"
#include "texture.h"

/* One side of a copy. */
struct side {
	struct d3d9_surface *surface;
	struct region region;
};

static bool find_side(struct d3d9_device *device, IDirect3DSurface9 *iface, const RECT *rect,
		      struct side *side)
{
	side->surface = d3d9_surface_cast(device, iface);
	if (!side->surface)
		return false;
	if (!d3d9_surface_core(side->surface)->storage)
		return refuse(false, "a surface of the NULL format has no pixels");
	side->region = d3d9_surface_region(side->surface);
	return narrow_box(&side->region.box, rect);
}

static bool is_depth(const struct side *side)
{
	return d3d9_format_is_depth(side->surface->format);
}

static bool is_plain(const struct side *side)
{
	return !(side->surface->desc.Usage & D3D9_TARGET_USAGES) && !d3d9_texture_of(side->surface);
}

static bool is_whole(const struct side *side)
{
	struct region whole = d3d9_surface_region(side->surface);

	return box_same_size(&whole.box, &side->region.box);
}

/* For surfaces of one format and rectangles of one size. */
static HRESULT copy_blocks(struct side *dst, struct side *src)
{
	if (!d3d9_surface_has_whole_blocks(src->surface, &src->region.box) ||
	    !d3d9_surface_has_whole_blocks(dst->surface, &dst->region.box))
		return D3DERR_INVALIDCALL;
	src->region.box = texture_blocks(&src->surface->texture->desc, &src->region.box);
	dst->region.box = texture_blocks(&dst->surface->texture->desc, &dst->region.box);
	d3d9_mark_dirty(dst->surface, NULL);
	return d3d9_result(region_copy(&dst->region, &src->region));
}

/* For the copies that move plain colour bits between pools. */
static HRESULT check_plain_copy(const struct side *dst, D3DPOOL dst_pool, const struct side *src,
				D3DPOOL src_pool)
{
	const D3DSURFACE_DESC *to = &dst->surface->desc, *from = &src->surface->desc;

	if (from->MultiSampleType || to->MultiSampleType)
		return invalid_call("a surface is multisampled; resolve it with StretchRect");
	if (from->Pool != src_pool || to->Pool != dst_pool)
		return invalid_call("the copy must go from pool %u to pool %u", src_pool, dst_pool);
	if (from->Format != to->Format)
		return invalid_call("the surfaces differ in format");
	if (!box_same_size(&dst->region.box, &src->region.box))
		return invalid_call("the surfaces differ in size");
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetRenderTargetData(IDirect3DDevice9 *iface, IDirect3DSurface9 *source,
					IDirect3DSurface9 *destination)
{
	DEVICE_CALL(iface);
	struct side src, dst;

	if (!find_side(device, source, NULL, &src) || !find_side(device, destination, NULL, &dst))
		return D3DERR_INVALIDCALL;
	return IN_TURN(d3d9_check_alive(device),
		       check_plain_copy(&dst, D3DPOOL_SYSTEMMEM, &src, D3DPOOL_DEFAULT),
		       copy_blocks(&dst, &src));
}

HRESULT WINAPI d3d9_UpdateSurface(IDirect3DDevice9 *iface, IDirect3DSurface9 *source,
				  const RECT *src_rect, IDirect3DSurface9 *destination,
				  const POINT *point)
{
	DEVICE_CALL(iface);
	u32 x = point ? point->x : 0, y = point ? point->y : 0;
	struct side src, dst;
	RECT dst_rect;

	if (!find_side(device, source, src_rect, &src))
		return D3DERR_INVALIDCALL;
	dst_rect = (RECT){ (LONG)x, (LONG)y, (LONG)(x + box_width(&src.region.box)),
			   (LONG)(y + box_height(&src.region.box)) };
	if (!find_side(device, destination, &dst_rect, &dst))
		return D3DERR_INVALIDCALL;
	if (src.surface->locked || dst.surface->locked)
		return invalid_call("a surface is locked");
	return IN_TURN(check_plain_copy(&dst, D3DPOOL_DEFAULT, &src, D3DPOOL_SYSTEMMEM),
		       copy_blocks(&dst, &src));
}

static HRESULT check_depth_stretch(const struct d3d9_device *device, const struct side *dst,
				   const struct side *src)
{
	if (dst->surface->format != src->surface->format)
		return invalid_call("a depth-stencil surface is copied only to one of its format");
	if (!is_whole(dst) || !is_whole(src) || !box_same_size(&dst->region.box, &src->region.box))
		return invalid_call("a depth-stencil surface is copied only whole and unscaled");
	if ((dst->surface->flags | src->surface->flags) & SURFACE_DISCARDABLE)
		return invalid_call("a depth-stencil surface is discardable");
	if (device->state.in_scene)
		return invalid_call("depth-stencil surfaces cannot be copied inside a scene");
	return D3D_OK;
}

static bool are_alike(const struct side *dst, const struct side *src)
{
	return dst->surface->format == src->surface->format &&
	       box_same_size(&dst->region.box, &src->region.box);
}

static HRESULT check_stretch(const struct d3d9_device *device, const struct side *dst,
			     const struct side *src, bool has_rects)
{
	if (dst->surface == src->surface)
		return invalid_call("the source is the destination");
	if (dst->surface->desc.Pool != D3DPOOL_DEFAULT ||
	    src->surface->desc.Pool != D3DPOOL_DEFAULT)
		return invalid_call("a surface is not in D3DPOOL_DEFAULT");
	if (is_depth(dst) || is_depth(src))
		return check_depth_stretch(device, dst, src);
	if (dst->surface->desc.Usage & D3DUSAGE_RENDERTARGET)
		return D3D_OK;
	/* In 9Ex, a simple copy can go anywhere. */
	if (device->extended && !has_rects && are_alike(dst, src))
		return D3D_OK;
	if (!is_plain(dst))
		return invalid_call("the destination's texture is no render target");
	if (!is_plain(src) || !box_same_size(&dst->region.box, &src->region.box))
		return invalid_call(
			"a plain surface takes only an unscaled copy of a plain surface");
	if ((dst->surface->format->flags & FORMAT_READ_ONLY) &&
	    dst->surface->format != src->surface->format)
		return invalid_call("nothing can be converted to the destination's format");
	return D3D_OK;
}

static int stretch_decoded(const struct side *dst, const struct side *src, enum filter filter)
{
	const struct texel_format texels = d3d9_format_texels(src->surface->format);
	struct region from = src->region;
	struct texture *readable;
	int ret = texture_read(src->surface->texture, false, &readable);

	if (ret)
		return ret;
	from.surface = &readable->levels[src->surface->level];
	return region_convert(&dst->region, &from, &texels, filter);
}

static HRESULT stretch(struct side *dst, struct side *src, enum filter filter)
{
	if (dst->surface->format->flags & FORMAT_READ_ONLY)
		return copy_blocks(dst, src);
	if (src->surface->format->flags & FORMAT_READ_ONLY)
		return d3d9_result(stretch_decoded(dst, src, filter));
	return d3d9_result(region_stretch(&dst->region, &src->region, filter));
}

HRESULT WINAPI d3d9_StretchRect(IDirect3DDevice9 *iface, IDirect3DSurface9 *source,
				const RECT *src_rect, IDirect3DSurface9 *destination,
				const RECT *dst_rect, D3DTEXTUREFILTERTYPE filter)
{
	DEVICE_CALL(iface);
	struct side src, dst;

	if (!find_side(device, source, src_rect, &src) ||
	    !find_side(device, destination, dst_rect, &dst))
		return D3DERR_INVALIDCALL;
	if (filter > D3DTEXF_LINEAR)
		return invalid_call("the filter %u is not NONE, POINT or LINEAR", filter);
	return IN_TURN(check_stretch(device, &dst, &src, src_rect || dst_rect),
		       stretch(&dst, &src,
			       filter == D3DTEXF_LINEAR ? FILTER_LINEAR : FILTER_POINT));
}

/* Drivers have no way to report that this was set up wrongly, so it is only logged. */
HRESULT d3d9_resolve_depth(struct d3d9_device *device)
{
	const struct d3d9_texture *texture = device->state.settings.objects[SLOT_TEXTURES];
	const struct d3d9_surface *depth = device->state.depth;
	struct region dst, src;

	if (!depth || !texture || !d3d9_format_is_depth(texture->format))
		return refuse(
			D3D_OK,
			"RESZ needs a depth-stencil surface, and a depth texture at sampler 0");
	if (depth == texture->parts || d3d9_device_is_lost(device))
		return D3D_OK;
	src = d3d9_surface_region(depth);
	dst = d3d9_surface_region(texture->parts);
	src.box = box_intersect(&src.box, &dst.box);
	dst.box = src.box;
	return d3d9_result(region_stretch(&dst, &src, FILTER_POINT));
}
