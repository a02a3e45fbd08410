// SPDX-License-Identifier: MIT
/* Present and Present1. */
#include <stdlib.h>

#include "core/record.h"
#include "d3d11/pipeline/state.h"
#include "swapchain.h"

#define PRESENT_FLAGS                                                              \
	(DXGI_PRESENT_TEST | DXGI_PRESENT_DO_NOT_SEQUENCE | DXGI_PRESENT_RESTART | \
	 DXGI_PRESENT_DO_NOT_WAIT | DXGI_PRESENT_RESTRICT_TO_OUTPUT | DXGI_PRESENT_ALLOW_TEARING)
#define MAX_SYNC_INTERVAL 4

static HRESULT check_flags(const struct dxgi_swapchain *chain, UINT interval, UINT flags)
{
	bool may_tear = (chain->buffers.desc.Flags & DXGI_SWAP_CHAIN_FLAG_ALLOW_TEARING) &&
			chain->screen.Windowed && !interval;

	if (interval > MAX_SYNC_INTERVAL || (flags & ~PRESENT_FLAGS))
		return invalid_call("the interval %u or the flags %#x are not supported", interval,
				    flags);
	if ((flags & DXGI_PRESENT_ALLOW_TEARING) && !may_tear)
		return invalid_call(
			"ALLOW_TEARING needs a windowed swap chain with that flag, and the interval 0");
	if ((flags & DXGI_PRESENT_RESTRICT_TO_OUTPUT) && !chain->restriction)
		return invalid_call("the swap chain was given no output to be restricted to");
	return S_OK;
}

static bool find_box(struct msaa_box *box, const struct msaa_box *frame, const RECT *rect)
{
	*box = *frame;
	return narrow_box(box, rect);
}

/* Sums that overflow wrap around, and land outside the frame. */
static bool find_scroll(struct frame_changes *changes, const struct msaa_box *frame, const RECT *to,
			const POINT *by)
{
	const struct msaa_box *box = &changes->scroll_to;

	if (!by)
		return refuse(false, "the scroll rectangle has no offset");
	return find_box(&changes->scroll_to, frame, to) &&
	       find_box(&changes->scroll_from, frame,
			&(RECT){ box->left - by->x, box->top - by->y, box->right - by->x,
				 box->bottom - by->y });
}

/* @dirty has room for the rectangles. */
static bool find_changes(const DXGI_SWAP_CHAIN_DESC1 *desc, const DXGI_PRESENT_PARAMETERS *parts,
			 struct msaa_box *dirty, struct frame_changes *changes)
{
	const struct msaa_box frame = { 0, 0, desc->Width, desc->Height };

	if (swapchain_discards(desc) || (parts->pScrollRect && !swapchain_flips(desc)))
		return refuse(
			false,
			"dirty rectangles need a sequential swap effect, and scrolling FLIP_SEQUENTIAL");
	if (parts->DirtyRectsCount && !parts->pDirtyRects)
		return refuse(false, "the dirty rectangles are NULL");
	for (UINT i = 0; i < parts->DirtyRectsCount; i++) {
		if (!find_box(&dirty[i], &frame, &parts->pDirtyRects[i]))
			return false;
	}
	*changes = (struct frame_changes){ .dirty_count = parts->DirtyRectsCount, .dirty = dirty };
	return !parts->pScrollRect ||
	       find_scroll(changes, &frame, parts->pScrollRect, parts->pScrollOffset);
}

static HRESULT complete_frame(struct buffers *buffers, const DXGI_PRESENT_PARAMETERS *parts,
			      UINT flags)
{
	struct frame_changes changes;
	struct msaa_box *dirty;
	HRESULT hr = S_OK;

	if (!parts->DirtyRectsCount && !parts->pScrollRect)
		return S_OK;
	dirty = calloc(parts->DirtyRectsCount ?: 1, sizeof(*dirty));
	if (!dirty)
		return d3d11_result(out_of_memory());
	if (!find_changes(&buffers->desc, parts, dirty, &changes))
		hr = DXGI_ERROR_INVALID_CALL;
	else if (!(flags & DXGI_PRESENT_TEST))
		hr = d3d11_result(presenter_complete(&buffers->presenter,
						     buffers->textures[0]->mips, &changes));
	free(dirty);
	return hr;
}

static u32 to_byte(float value)
{
	return (u32)(value * 255 + 0.5F);
}

static HRESULT show(struct dxgi_swapchain *chain, UINT interval, UINT flags)
{
	const DXGI_SWAP_CHAIN_DESC1 *desc = &chain->buffers.desc;
	const DXGI_RGBA *color = &chain->background;
	const u32 background = to_byte(color->r) << 16 | to_byte(color->g) << 8 | to_byte(color->b);
	struct present_request request = {
		.back = chain->buffers.textures[0]->mips,
		.window = chain->window,
		.interval = interval,
		.no_wait = flags & DXGI_PRESENT_DO_NOT_WAIT,
	};

	if (chain->source.right < desc->Width || chain->source.bottom < desc->Height)
		request.from = &chain->source;
	if (chain->screen.Windowed && desc->Scaling == DXGI_SCALING_NONE) {
		request.to = &chain->source;
		request.background = &background;
	}
	return d3d11_result(presenter_present(&chain->buffers.presenter, &request));
}

static void rotate(const struct buffers *buffers, const struct d3d11_device *device)
{
	struct surface *surfaces[DXGI_MAX_SWAP_CHAIN_BUFFERS];

	for (UINT i = 0; i < buffers->count; i++)
		surfaces[i] = buffers->textures[i]->mips;
	surface_rotate(surfaces, buffers->count);
	if (swapchain_flips(&buffers->desc))
		d3d11_unbind_targets_of(device, buffers->textures[0]);
}

static HRESULT test_device(struct d3d11_device *device)
{
	return ID3D11Device2_GetDeviceRemovedReason(&device->iface) ? DXGI_ERROR_DEVICE_REMOVED :
								      S_OK;
}

HRESULT WINAPI chain_Present1(IDXGISwapChain3 *iface, UINT interval, UINT flags,
			      const DXGI_PRESENT_PARAMETERS *parts)
{
	PRESENT_CALL();
	CHILD_CALL(iface);
	struct dxgi_swapchain *chain = to_chain(iface);
	HRESULT hr;

	if (!parts)
		return invalid_call("the parameters are NULL");
	hr = IN_TURN(check_flags(chain, interval, flags),
		     complete_frame(&chain->buffers, parts, flags));
	if (hr || (flags & DXGI_PRESENT_TEST))
		return hr ?: test_device(device);
	hr = show(chain, interval, flags);
	/* Even a frame that is lost must not leave the program waiting for it. */
	if (hr != DXGI_ERROR_WAS_STILL_DRAWING)
		latency_release(&chain->latency, 1);
	if (hr)
		return hr;
	if (device->core.lost)
		return refuse(DXGI_ERROR_DEVICE_REMOVED, "the device is lost");
	if (!(flags & DXGI_PRESENT_DO_NOT_SEQUENCE))
		rotate(&chain->buffers, device);
	chain->present_count++;
	return S_OK;
}

HRESULT WINAPI chain_Present(IDXGISwapChain3 *iface, UINT interval, UINT flags)
{
	PRESENT_CALL();
	API_CALL(NULL);

	return chain_Present1(iface, interval, flags, &(DXGI_PRESENT_PARAMETERS){});
}

HRESULT WINAPI chain_GetLastPresentCount(IDXGISwapChain3 *iface, UINT *count)
{
	CHILD_CALL(iface);

	return d3d11_get(count, to_chain(iface)->present_count);
}
