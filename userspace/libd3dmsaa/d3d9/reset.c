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

void d3d9_release_implicit_objects(struct d3d9_device *device)
{
	d3d9_state_release(&device->state);
	com_bind(device->auto_depth, NULL);
	if (device->swapchain)
		d3d9_swapchain_release_buffers(device->swapchain);
}

static HRESULT create_implicit_objects(struct d3d9_device *device,
				       const D3DPRESENT_PARAMETERS *parameters)
{
	D3DSURFACE_DESC depth = describe_auto_depth(parameters);
	HRESULT hr = D3D_OK;

	if (parameters->EnableAutoDepthStencil)
		hr = d3d9_surface_create(device, &depth, auto_depth_flags(parameters), NULL,
					 &device->auto_depth);
	return hr ?: d3d9_swapchain_create_buffers(device->swapchain, parameters);
}

/* The old buffers go first, so that the budget need not hold both sets. */
HRESULT d3d9_apply_parameters(struct d3d9_device *device, D3DPRESENT_PARAMETERS *requested)
{
	D3DPRESENT_PARAMETERS parameters = *requested;
	HRESULT hr = d3d9_complete_parameters(device, &parameters);

	if (FAILED(hr))
		return hr;
	d3d9_release_implicit_objects(device);
	hr = create_implicit_objects(device, &parameters);
	if (FAILED(hr)) {
		d3d9_release_implicit_objects(device);
		return hr;
	}

	d3d9_state_reset(device);
	*requested = parameters;
	return D3D_OK;
}

HRESULT WINAPI d3d9_Reset(IDirect3DDevice9 *iface, D3DPRESENT_PARAMETERS *parameters)
{
	DEVICE_CALL(iface);
	struct drm_msaa_device_info info;
	HRESULT hr;

	if (!parameters)
		return null_argument();
	hr = d3d9_result(device_query(&device->core, &info));
	if (SUCCEEDED(hr) && device->reset_blockers)
		hr = invalid_call(
			"%u swap chains, state blocks or resources of D3DPOOL_DEFAULT are not released",
			device->reset_blockers);
	hr = hr ?: d3d9_apply_parameters(device, parameters);
	device->needs_reset = FAILED(hr);
	return hr;
}
