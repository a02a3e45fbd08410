// SPDX-License-Identifier: MIT
/* The device's copies and clears. */
#include "core/transfer.h"
#include "surface.h"

#define CLEAR_DEPTH_FLAGS (D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL)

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
	if (!side->surface->core.storage)
		return refuse(false, "a surface of the NULL format has no pixels");
	side->region = d3d9_surface_region(side->surface);
	return narrow_box(&side->region.box, rect);
}

static bool is_depth(const struct side *side)
{
	return side->surface->desc.Usage == D3DUSAGE_DEPTHSTENCIL;
}

static bool is_whole(const struct side *side)
{
	struct region whole = d3d9_surface_region(side->surface);

	return box_same_size(&whole.box, &side->region.box);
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
	if (device->core.lost)
		return refuse(D3DERR_DEVICELOST, "the device is lost");
	return IN_TURN(check_plain_copy(&dst, D3DPOOL_SYSTEMMEM, &src, D3DPOOL_DEFAULT),
		       d3d9_result(region_copy(&dst.region, &src.region)));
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
		       d3d9_result(region_copy(&dst.region, &src.region)));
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

static HRESULT check_stretch(const struct d3d9_device *device, const struct side *dst,
			     const struct side *src)
{
	if (dst->region.surface->storage == src->region.surface->storage)
		return invalid_call("the source is the destination");
	if (dst->surface->desc.Pool != D3DPOOL_DEFAULT ||
	    src->surface->desc.Pool != D3DPOOL_DEFAULT)
		return invalid_call("a surface is not in D3DPOOL_DEFAULT");
	if (is_depth(dst) || is_depth(src))
		return check_depth_stretch(device, dst, src);
	if (!dst->surface->desc.Usage &&
	    (src->surface->desc.Usage || !box_same_size(&dst->region.box, &src->region.box)))
		return invalid_call(
			"a plain surface takes only an unscaled copy of a plain surface");
	return D3D_OK;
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
	return IN_TURN(check_stretch(device, &dst, &src),
		       d3d9_result(region_stretch(&dst.region, &src.region,
						  filter == D3DTEXF_LINEAR ? FILTER_LINEAR :
									     FILTER_POINT)));
}

static struct pixel pack_color(const struct d3d9_surface *surface, D3DCOLOR argb, bool srgb)
{
	struct color color = color_from_argb(argb);

	return pixel_pack(msaa_format_get(surface->format->id), &color,
			  srgb && d3d9_format_takes_srgb(surface->format));
}

HRESULT WINAPI d3d9_ColorFill(IDirect3DDevice9 *iface, IDirect3DSurface9 *surface, const RECT *rect,
			      D3DCOLOR color)
{
	DEVICE_CALL(iface);
	struct side dst;
	struct pixel value;

	if (!find_side(device, surface, rect, &dst))
		return D3DERR_INVALIDCALL;
	if (is_depth(&dst) || dst.surface->desc.Pool != D3DPOOL_DEFAULT)
		return invalid_call("the surface is not a colour surface in D3DPOOL_DEFAULT");
	value = pack_color(dst.surface, color, false);
	return d3d9_result(region_fill(&dst.region, &value, &pixel_all_bits));
}

struct clear {
	struct msaa_box area;
	/* NULL for the whole area. */
	const D3DRECT *rects;
	DWORD rect_count;
};

static int clear_surface(const struct clear *clear, struct d3d9_surface *surface,
			 const struct pixel *value, const struct pixel *mask)
{
	struct region region = d3d9_surface_region(surface);
	const struct msaa_box area = box_intersect(&region.box, &clear->area);
	int ret = 0;

	for (DWORD i = 0; i < (clear->rects ? clear->rect_count : 1) && !ret; i++) {
		const D3DRECT *rect = clear->rects ? &clear->rects[i] : NULL;

		region.box = rect ? clip_rect(&(RECT){ rect->x1, rect->y1, rect->x2, rect->y2 },
					      &area) :
				    area;
		if (!box_is_empty(&region.box))
			ret = region_fill(&region, value, mask);
	}
	return ret;
}

static int clear_targets(const struct d3d9_state *state, const struct clear *clear, D3DCOLOR color)
{
	int ret = 0;

	for (u32 i = 0; i < D3D9_MAX_TARGETS && !ret; i++) {
		struct d3d9_surface *target = state->targets[i];
		struct pixel value;

		if (!target || !target->core.storage)
			continue;
		value = pack_color(target, color, d3d9_render_states(state)[D3DRS_SRGBWRITEENABLE]);
		ret = clear_surface(clear, target, &value, &pixel_all_bits);
	}
	return ret;
}

static u32 aspects_of(DWORD flags)
{
	return (flags & D3DCLEAR_ZBUFFER ? DRM_MSAA_ASPECT_DEPTH : 0) |
	       (flags & D3DCLEAR_STENCIL ? DRM_MSAA_ASPECT_STENCIL : 0);
}

static int clear_depth(const struct d3d9_state *state, const struct clear *clear, DWORD flags,
		       float z, DWORD stencil)
{
	const struct msaa_format *format = msaa_format_get(state->depth->format->id);
	struct pixel value = pixel_pack_depth(format, z, stencil);
	struct pixel mask = pixel_aspect_mask(format, aspects_of(flags));

	if (!d3d9_surfaces_match(state->targets[0], state->depth))
		return refuse(0,
			      "depth is left alone: its sample count is not the render target's");
	return clear_surface(clear, state->depth, &value, &mask);
}

HRESULT WINAPI d3d9_Clear(IDirect3DDevice9 *iface, DWORD rect_count, const D3DRECT *rects,
			  DWORD flags, D3DCOLOR color, float z, DWORD stencil)
{
	DEVICE_CALL(iface);
	const struct d3d9_state *state = &device->state;
	struct clear clear = { d3d9_drawable_area(state), rects, rect_count };
	u32 aspects = state->depth ? msaa_format_get(state->depth->format->id)->aspects : 0;
	int ret = 0;

	if (d3d9_device_is_lost(device))
		return D3D_OK;
	if (flags & ~(D3DCLEAR_TARGET | CLEAR_DEPTH_FLAGS))
		return invalid_call("the flags %#x are unknown", flags);
	if (aspects_of(flags) & ~aspects)
		return invalid_call("no bound surface has the depth or stencil to be cleared");

	if (flags & D3DCLEAR_TARGET)
		ret = clear_targets(state, &clear, color);
	if (!ret && state->depth && (flags & CLEAR_DEPTH_FLAGS))
		ret = clear_depth(state, &clear, flags, z, stencil);
	return d3d9_result(ret);
}
