// SPDX-License-Identifier: MIT
/* The rules for D3DPRESENT_PARAMETERS. */
#include "swapchain.h"

D3DSURFACE_DESC d3d9_describe_back_buffer(const D3DPRESENT_PARAMETERS *parameters)
{
	return (D3DSURFACE_DESC){
		.Format = parameters->BackBufferFormat,
		.Type = D3DRTYPE_SURFACE,
		.Usage = D3DUSAGE_RENDERTARGET,
		.Pool = D3DPOOL_DEFAULT,
		.MultiSampleType = parameters->MultiSampleType,
		.MultiSampleQuality = parameters->MultiSampleQuality,
		.Width = parameters->BackBufferWidth,
		.Height = parameters->BackBufferHeight,
	};
}

static HRESULT check_swap_effect(bool extended, const D3DPRESENT_PARAMETERS *parameters)
{
	D3DSWAPEFFECT effect = parameters->SwapEffect;
	UINT most = extended ? D3DPRESENT_BACK_BUFFERS_MAX_EX : D3DPRESENT_BACK_BUFFERS_MAX;
	UINT limit = effect == D3DSWAPEFFECT_COPY ? 1 : most;

	if ((effect < D3DSWAPEFFECT_DISCARD || effect > D3DSWAPEFFECT_COPY) &&
	    !(extended && effect == D3DSWAPEFFECT_FLIPEX))
		return invalid_call("the device lacks the swap effect %u", effect);
	if (parameters->BackBufferCount > limit)
		return invalid_call("this swap effect allows at most %u back buffers", limit);
	if (parameters->MultiSampleType != D3DMULTISAMPLE_NONE && effect != D3DSWAPEFFECT_DISCARD)
		return invalid_call("multisampling needs D3DSWAPEFFECT_DISCARD");
	return D3D_OK;
}

static HRESULT check_interval(const D3DPRESENT_PARAMETERS *parameters)
{
	switch (parameters->PresentationInterval) {
	case D3DPRESENT_INTERVAL_DEFAULT:
	case D3DPRESENT_INTERVAL_ONE:
	case D3DPRESENT_INTERVAL_IMMEDIATE:
		return D3D_OK;
	case D3DPRESENT_INTERVAL_TWO:
	case D3DPRESENT_INTERVAL_THREE:
	case D3DPRESENT_INTERVAL_FOUR:
		return parameters->Windowed ?
			       invalid_call("this interval is for full screen only") :
			       D3D_OK;
	default:
		return invalid_call("%#x is not a presentation interval",
				    parameters->PresentationInterval);
	}
}

static HRESULT check_back_buffer(const struct adapter *adapter,
				 const D3DPRESENT_PARAMETERS *parameters)
{
	const struct d3d9_format *format = d3d9_format_find(parameters->BackBufferFormat);
	D3DSURFACE_DESC desc = d3d9_describe_back_buffer(parameters);
	struct drm_msaa_surface_desc core_desc;

	if (!format || !format->display)
		return invalid_call("no back buffer has the format %#x", desc.Format);
	return d3d9_surface_check(adapter, &desc, d3d9_back_buffer_flags(parameters), &core_desc);
}

HRESULT d3d9_complete_parameters(const struct d3d9_device *device,
				 D3DPRESENT_PARAMETERS *parameters)
{
	HWND window = parameters->hDeviceWindow ?: device->creation.hFocusWindow;

	parameters->BackBufferCount = parameters->BackBufferCount ?: 1;
	parameters->BackBufferFormat = parameters->BackBufferFormat ?: D3D9_DESKTOP_FORMAT;
	presenter_default_size(device->core.adapter, parameters->Windowed ? window : NULL,
			       &parameters->BackBufferWidth, &parameters->BackBufferHeight);
	return IN_TURN(check_swap_effect(device->extended, parameters), check_interval(parameters),
		       check_back_buffer(device->core.adapter, parameters));
}
