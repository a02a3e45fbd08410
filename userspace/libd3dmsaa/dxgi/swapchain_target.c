// SPDX-License-Identifier: MIT
/* Where a swap chain's frames go, and how they look there. */
#include "com/missing.h"
#include "present/window.h"
#include "swapchain.h"

void swapchain_apply_screen_state(struct dxgi_swapchain *chain)
{
	desktop_cover(&chain->cover, chain->screen.Windowed ? NULL : chain->window);
	if (chain->screen.Windowed)
		presenter_leave_fullscreen(&chain->buffers.presenter);
	else
		presenter_enter_fullscreen(&chain->buffers.presenter, chain->window,
					   dxgi_hertz(chain->screen.RefreshRate));
}

/* Frames go to the output of the device's adapter, whichever is named. */
HRESULT WINAPI chain_SetFullscreenState(IDXGISwapChain3 *iface, WINBOOL full, IDXGIOutput *output)
{
	CHILD_CALL(iface);

	if (output && !full)
		return invalid_call("an output is only named for full screen");
	if (dxgi_output_check(output))
		return DXGI_ERROR_INVALID_CALL;
	to_chain(iface)->screen.Windowed = !full;
	swapchain_apply_screen_state(to_chain(iface));
	return S_OK;
}

HRESULT WINAPI chain_GetContainingOutput(IDXGISwapChain3 *iface, IDXGIOutput **output)
{
	CHILD_CALL(iface);

	return IDXGIAdapter_EnumOutputs((IDXGIAdapter *)device->object.parent, 0, output);
}

HRESULT WINAPI chain_GetFullscreenState(IDXGISwapChain3 *iface, WINBOOL *full, IDXGIOutput **output)
{
	CHILD_CALL(iface);
	bool windowed = to_chain(iface)->screen.Windowed;

	OUT(output)
	if (full)
		*full = !windowed;
	return output && !windowed ? chain_GetContainingOutput(iface, output) : S_OK;
}

HRESULT WINAPI chain_GetRestrictToOutput(IDXGISwapChain3 *iface, IDXGIOutput **output)
{
	OBJECT_CALL(iface);

	return d3d11_get(output, com_ref(to_chain(iface)->restriction));
}

/* In full screen the mode's size follows the buffers, so only the rate changes at once. */
HRESULT WINAPI chain_ResizeTarget(IDXGISwapChain3 *iface, const DXGI_MODE_DESC *mode)
{
	CHILD_CALL(iface);
	struct dxgi_swapchain *chain = to_chain(iface);
	u32 limit = device->core.adapter->info.max_extent, refresh;

	if (!mode || mode->Width > limit || mode->Height > limit)
		return invalid_call("the mode is NULL, or a side is past %u", limit);
	if (chain->screen.Windowed && mode->Width && mode->Height && window_is_real(chain->window))
		window_set_size(chain->window, mode->Width, mode->Height);
	chain->screen.ScanlineOrdering = mode->ScanlineOrdering;
	chain->screen.Scaling = mode->Scaling;
	refresh = dxgi_hertz(mode->RefreshRate);
	if (!refresh)
		return S_OK;
	if (refresh != dxgi_hertz(chain->screen.RefreshRate))
		presenter_leave_fullscreen(&chain->buffers.presenter);
	chain->screen.RefreshRate = mode->RefreshRate;
	swapchain_apply_screen_state(chain);
	return S_OK;
}

HRESULT WINAPI chain_SetSourceSize(IDXGISwapChain3 *iface, UINT width, UINT height)
{
	CHILD_CALL(iface);
	const DXGI_SWAP_CHAIN_DESC1 *desc = &to_chain(iface)->buffers.desc;

	if (width - 1 >= desc->Width || height - 1 >= desc->Height)
		return invalid_argument("%ux%u is empty, or larger than the buffers", width,
					height);
	to_chain(iface)->source = (struct msaa_box){ 0, 0, width, height };
	return S_OK;
}

HRESULT WINAPI chain_GetSourceSize(IDXGISwapChain3 *iface, UINT *width, UINT *height)
{
	CHILD_CALL(iface);

	if (!width || !height)
		return null_argument();
	*width = to_chain(iface)->source.right;
	*height = to_chain(iface)->source.bottom;
	return S_OK;
}

static bool is_fraction(float value)
{
	return value >= 0 && value <= 1;
}

HRESULT WINAPI chain_SetBackgroundColor(IDXGISwapChain3 *iface, const DXGI_RGBA *color)
{
	CHILD_CALL(iface);

	if (!color || !is_fraction(color->r) || !is_fraction(color->g) || !is_fraction(color->b) ||
	    !is_fraction(color->a))
		return invalid_argument("the colour is NULL, or not within 0 to 1");
	to_chain(iface)->background = *color;
	return S_OK;
}

HRESULT WINAPI chain_GetBackgroundColor(IDXGISwapChain3 *iface, DXGI_RGBA *color)
{
	CHILD_CALL(iface);

	return d3d11_get(color, to_chain(iface)->background);
}

/* No output is rotated, so no program needs to make up for one. */
HRESULT WINAPI chain_SetRotation(IDXGISwapChain3 *iface, DXGI_MODE_ROTATION rotation)
{
	OBJECT_CALL(iface);

	return rotation == DXGI_MODE_ROTATION_IDENTITY ?
		       S_OK :
		       invalid_call("frames are shown upright, not with rotation %u", rotation);
}

HRESULT WINAPI chain_GetRotation(IDXGISwapChain3 *iface, DXGI_MODE_ROTATION *rotation)
{
	OBJECT_CALL(iface);

	return d3d11_get(rotation, DXGI_MODE_ROTATION_IDENTITY);
}

/* The one in which the presenter reads the buffers. */
static DXGI_COLOR_SPACE_TYPE color_space(const struct dxgi_swapchain *chain)
{
	return presenter_takes_linear_light(&chain->buffers.presenter.front) ?
		       DXGI_COLOR_SPACE_RGB_FULL_G10_NONE_P709 :
		       DXGI_COLOR_SPACE_RGB_FULL_G22_NONE_P709;
}

HRESULT WINAPI chain_CheckColorSpaceSupport(IDXGISwapChain3 *iface, DXGI_COLOR_SPACE_TYPE space,
					    UINT *support)
{
	CHILD_CALL(iface);

	return d3d11_get(support, space == color_space(to_chain(iface)) ?
					  DXGI_SWAP_CHAIN_COLOR_SPACE_SUPPORT_FLAG_PRESENT :
					  0);
}

HRESULT WINAPI chain_SetColorSpace1(IDXGISwapChain3 *iface, DXGI_COLOR_SPACE_TYPE space)
{
	CHILD_CALL(iface);

	if (space != color_space(to_chain(iface)))
		return invalid_argument("buffers of this format are not shown in colour space %u",
					space);
	return S_OK;
}
