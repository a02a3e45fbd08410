// SPDX-License-Identifier: MIT
/* The context's clears. */
#include "context.h"
#include "core/transfer.h"
#include "pipeline/state.h"
#include "view.h"

/* @rect is NULL for all of the view. */
static void fill_view(const struct d3d11_view *view, const RECT *rect, const struct pixel *value,
		      const struct pixel *mask)
{
	if (d3d11_is_predicated_off(d3d11_device_of(view)))
		return;
	for (UINT i = 0; i < d3d11_view_slices(view); i++) {
		struct region region = d3d11_view_region(view);

		region.layer += i;
		if (rect)
			region.box = clip_rect(rect, &region.box);
		if (box_is_empty(&region.box) || region_fill(&region, value, mask))
			return;
	}
}

static bool can_write(const struct d3d11_view *view, u32 aspects)
{
	if (aspects & ~d3d11_view_writable(view))
		return refuse(false, "the view is read-only");
	return true;
}

/* For a view of colour, or of depth alone. */
static void clear_rects(const struct d3d11_view *view, const FLOAT values[4], const RECT *rects,
			UINT count)
{
	struct color color;
	struct pixel value;

	if (!values) {
		log_warn("the colour is NULL");
		return;
	}
	memcpy(color.channel, values, sizeof(color.channel));
	if (view->format->aspects == DRM_MSAA_ASPECT_COLOR)
		value = pixel_pack(view->format, &color, false);
	else
		value = pixel_pack_depth(view->format, values[0], 0);

	for (UINT i = 0; i < (rects ? count : 1); i++)
		fill_view(view, rects ? &rects[i] : NULL, &value, &pixel_all_bits);
}

void WINAPI d3d11_ClearRenderTargetView(ID3D11DeviceContext2 *iface, ID3D11RenderTargetView *target,
					const FLOAT color[4])
{
	CHILD_CALL(iface);
	const struct d3d11_view *view = d3d11_target_view_cast(device, target);

	if (view)
		clear_rects(view, color, NULL, 0);
}

void WINAPI d3d11_ClearView(ID3D11DeviceContext2 *iface, ID3D11View *any, const FLOAT color[4],
			    const D3D11_RECT *rects, UINT count)
{
	CHILD_CALL(iface);
	const struct d3d11_view *view = d3d11_is_depth_view(any) ?
						d3d11_depth_view_cast(device, any) :
						d3d11_target_view_cast(device, any);

	if (!view || !can_write(view, view->aspects))
		return;
	if (view->format->aspects & DRM_MSAA_ASPECT_STENCIL)
		log_warn("a view with stencil needs ClearDepthStencilView");
	else
		clear_rects(view, color, rects, count);
}

void WINAPI d3d11_ClearDepthStencilView(ID3D11DeviceContext2 *iface, ID3D11DepthStencilView *target,
					UINT flags, FLOAT depth, UINT8 stencil)
{
	CHILD_CALL(iface);
	const struct d3d11_view *view = d3d11_depth_view_cast(device, target);
	u32 aspects = (flags & D3D11_CLEAR_DEPTH ? DRM_MSAA_ASPECT_DEPTH : 0) |
		      (flags & D3D11_CLEAR_STENCIL ? DRM_MSAA_ASPECT_STENCIL : 0);
	struct pixel value, mask;

	if (!view)
		return;
	if (flags & ~(D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL)) {
		log_warn("the flags %#x are unknown", flags);
		return;
	}
	aspects &= view->format->aspects;
	if (!aspects || !can_write(view, aspects))
		return;
	value = pixel_pack_depth(view->format, depth, stencil);
	mask = pixel_aspect_mask(view->format, aspects);
	fill_view(view, NULL, &value, &mask);
}
