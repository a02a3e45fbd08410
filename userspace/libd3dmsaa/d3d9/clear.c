// SPDX-License-Identifier: MIT
/* Clear and ColorFill. */
#include "core/transfer.h"
#include "texture.h"

#define CLEAR_DEPTH_FLAGS (D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL)

static struct pixel pack_color(const struct d3d9_surface *surface, D3DCOLOR argb, bool srgb)
{
	struct color color = color_from_argb(argb);

	return pixel_pack(msaa_format_get(surface->format->id), &color,
			  srgb && d3d9_format_takes_srgb(surface->format));
}

HRESULT WINAPI d3d9_ColorFill(IDirect3DDevice9 *iface, IDirect3DSurface9 *target, const RECT *rect,
			      D3DCOLOR color)
{
	DEVICE_CALL(iface);
	struct d3d9_surface *surface = d3d9_surface_cast(device, target);
	struct region region;
	struct pixel value;

	if (!surface)
		return D3DERR_INVALIDCALL;
	if (!d3d9_is_color(surface->desc.Format) || surface->desc.Pool != D3DPOOL_DEFAULT)
		return invalid_call(
			"the surface is not in D3DPOOL_DEFAULT, or no target has its format");
	if (d3d9_texture_of(surface) && !(surface->desc.Usage & D3DUSAGE_RENDERTARGET))
		return invalid_call("the surface's texture is no render target");
	region = d3d9_surface_region(surface);
	if (!narrow_box(&region.box, rect))
		return D3DERR_INVALIDCALL;
	value = pack_color(surface, color, false);
	return d3d9_result(region_fill(&region, &value, &pixel_all_bits));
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

		if (!target || !d3d9_surface_core(target)->storage)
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

	if (d3d9_surfaces_match(state->targets[0], state->depth))
		return clear_surface(clear, state->depth, &value, &mask);
	d3d9_report_mismatch(state->targets[0], state->depth, "depth is left alone");
	return 0;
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
