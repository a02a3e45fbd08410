// SPDX-License-Identifier: MIT
/* The implicit surfaces, and Reset, which makes them anew. */
#include "swapchain.h"

static D3DSURFACE_DESC describe_auto_depth(const D3DPRESENT_PARAMETERS *parameters)
{
	D3DSURFACE_DESC desc = d3d9_describe_back_buffer(parameters);

	desc.Format = parameters->AutoDepthStencilFormat;
	desc.Usage = D3DUSAGE_DEPTHSTENCIL;
	return desc;
}

static u32 auto_depth_flags(const D3DPRESENT_PARAMETERS *parameters)
{
	return parameters->Flags & D3DPRESENTFLAG_DISCARD_DEPTHSTENCIL ? SURFACE_DISCARDABLE : 0;
}

static HRESULT complete_parameters(const struct d3d9_device *device,
				   D3DPRESENT_PARAMETERS *parameters, const D3DDISPLAYMODEEX *mode)
{
	HRESULT hr = d3d9_complete_parameters(device, parameters);
	const D3DSURFACE_DESC depth = describe_auto_depth(parameters);
	struct drm_msaa_surface_desc core_desc;

	if (mode && !parameters->Windowed && !parameters->FullScreen_RefreshRateInHz)
		parameters->FullScreen_RefreshRateInHz = mode->RefreshRate;
	if (FAILED(hr) || !parameters->EnableAutoDepthStencil)
		return hr;
	return d3d9_surface_check(device->core.adapter, &depth, auto_depth_flags(parameters),
				  &core_desc);
}

static void release_surfaces(struct d3d9_device *device)
{
	for (u32 i = 0; i < D3D9_MAX_TARGETS; i++)
		com_bind(device->state.targets[i], NULL);
	com_bind(device->state.depth, NULL);
	com_bind(device->auto_depth, NULL);
	if (device->swapchain)
		d3d9_swapchain_release_buffers(device->swapchain);
}

void d3d9_release_implicit_objects(struct d3d9_device *device)
{
	d3d9_state_release(&device->state);
	release_surfaces(device);
}

/* The old buffers go first, so that the budget need not hold both sets. */
static HRESULT replace_surfaces(struct d3d9_device *device, const D3DPRESENT_PARAMETERS *parameters)
{
	const D3DSURFACE_DESC depth = describe_auto_depth(parameters);
	HRESULT hr = D3D_OK;

	release_surfaces(device);
	d3d9_overlay_drop_cursor(&device->overlay);
	if (parameters->EnableAutoDepthStencil)
		hr = d3d9_surface_create(device, &depth, auto_depth_flags(parameters), NULL,
					 &device->auto_depth);
	hr = hr ?: d3d9_swapchain_create_buffers(device->swapchain, parameters);
	if (FAILED(hr))
		release_surfaces(device);
	return hr;
}

HRESULT d3d9_apply_parameters(struct d3d9_device *device, D3DPRESENT_PARAMETERS *requested,
			      const D3DDISPLAYMODEEX *mode)
{
	D3DPRESENT_PARAMETERS parameters = *requested;
	HRESULT hr = complete_parameters(device, &parameters, mode);

	if (FAILED(hr))
		return hr;
	d3d9_state_release(&device->state);
	hr = replace_surfaces(device, &parameters);
	if (FAILED(hr))
		return hr;
	d3d9_state_reset(device);
	*requested = parameters;
	return D3D_OK;
}

/* Viewport and scissor follow the target, but the range of depths stays. */
static void bind_surfaces(struct d3d9_device *device)
{
	D3DVIEWPORT9 *viewport = &d3d9_values_of(device)->fixed.viewport;
	const D3DVIEWPORT9 old = *viewport;

	com_bind(device->state.depth, device->auto_depth);
	d3d9_SetRenderTarget(&device->iface, 0, &device->swapchain->buffers[0]->iface);
	viewport->MinZ = old.MinZ;
	viewport->MaxZ = old.MaxZ;
}

/* In 9Ex, resources and state outlast a Reset, and one that is refused changes nothing. */
static HRESULT reset_surfaces(struct d3d9_device *device, D3DPRESENT_PARAMETERS *requested,
			      const D3DDISPLAYMODEEX *mode)
{
	D3DPRESENT_PARAMETERS parameters = *requested;
	HRESULT hr = d3d9_probe(device) ?: complete_parameters(device, &parameters, mode);

	if (FAILED(hr))
		return hr;
	hr = replace_surfaces(device, &parameters);
	device->needs_reset = FAILED(hr);
	if (FAILED(hr))
		return hr;
	bind_surfaces(device);
	*requested = parameters;
	return D3D_OK;
}

HRESULT WINAPI d3d9_Reset(IDirect3DDevice9 *iface, D3DPRESENT_PARAMETERS *parameters)
{
	DEVICE_CALL(iface);
	HRESULT hr;

	if (!parameters)
		return null_argument();
	if (device->extended)
		return reset_surfaces(device, parameters, NULL);
	hr = d3d9_probe(device);
	if (SUCCEEDED(hr) && device->reset_blockers)
		hr = invalid_call(
			"%u swap chains, state blocks or resources of D3DPOOL_DEFAULT are not released",
			device->reset_blockers);
	hr = hr ?: d3d9_apply_parameters(device, parameters, NULL);
	device->needs_reset = FAILED(hr);
	return hr;
}

HRESULT WINAPI d3d9_ResetEx(IDirect3DDevice9Ex *iface, D3DPRESENT_PARAMETERS *parameters,
			    D3DDISPLAYMODEEX *mode)
{
	DEVICE_CALL(iface);

	if (!parameters)
		return null_argument();
	if (!parameters->Windowed == !mode)
		return invalid_call("full screen needs a display mode, and a window takes none");
	if (mode && (mode->Width != parameters->BackBufferWidth ||
		     mode->Height != parameters->BackBufferHeight))
		return invalid_call("the display mode and the back buffer differ in size");
	return reset_surfaces(device, parameters, mode);
}
