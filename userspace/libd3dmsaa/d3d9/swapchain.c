// SPDX-License-Identifier: MIT
/* IDirect3DSwapChain9Ex, and the device's methods that go to its implicit one. */
#include "com/missing.h"
#include "core/record.h"
#include "swapchain.h"
#include "texture.h"

static struct d3d9_swapchain *to_swapchain(void *iface)
{
	return iface;
}

static HRESULT WINAPI swapchain_Present(IDirect3DSwapChain9Ex *iface, const RECT *src_rect,
					const RECT *dst_rect, HWND window, const RGNDATA *dirty,
					DWORD flags)
{
	PRESENT_CALL();
	CHILD_CALL(iface);

	return d3d9_swapchain_present(to_swapchain(iface), src_rect, dst_rect, window, flags);
}

static HRESULT WINAPI swapchain_GetFrontBufferData(IDirect3DSwapChain9Ex *iface,
						   IDirect3DSurface9 *destination)
{
	CHILD_CALL(iface);
	struct d3d9_surface *surface = d3d9_surface_cast(device, destination);

	if (!surface)
		return D3DERR_INVALIDCALL;
	if (surface->desc.Pool == D3DPOOL_DEFAULT || surface->desc.Format != D3DFMT_A8R8G8B8)
		return invalid_call("the destination is not A8R8G8B8 in system memory");
	d3d9_mark_dirty(surface, NULL);
	return IN_TURN(d3d9_check_not_lost(device),
		       d3d9_result(d3d9_swapchain_copy_front(to_swapchain(iface),
							     d3d9_surface_region(surface))));
}

static HRESULT WINAPI swapchain_GetBackBuffer(IDirect3DSwapChain9Ex *iface, UINT index,
					      D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **buffer)
{
	CHILD_CALL(iface);
	struct d3d9_swapchain *chain = to_swapchain(iface);

	if (index >= min(chain->buffer_count, chain->parameters.BackBufferCount))
		return invalid_call("there is no back buffer %u", index);
	return d3d9_get(buffer, com_ref(chain->buffers[index]));
}

static HRESULT WINAPI swapchain_GetDisplayMode(IDirect3DSwapChain9Ex *iface, D3DDISPLAYMODE *result)
{
	CHILD_CALL(iface);

	return d3d9_get(result, d3d9_current_mode(device->core.adapter));
}

static HRESULT WINAPI swapchain_GetPresentParameters(IDirect3DSwapChain9Ex *iface,
						     D3DPRESENT_PARAMETERS *parameters)
{
	CHILD_CALL(iface);

	return d3d9_get(parameters, to_swapchain(iface)->parameters);
}

static HRESULT WINAPI swapchain_GetRasterStatus(IDirect3DSwapChain9Ex *iface,
						D3DRASTER_STATUS *status)
{
	CHILD_CALL(iface);

	return d3d9_get_raster_status(device->core.adapter, status);
}

static HRESULT WINAPI swapchain_GetLastPresentCount(IDirect3DSwapChain9Ex *iface, UINT *count)
{
	CHILD_CALL(iface);

	return d3d9_get(count, to_swapchain(iface)->statistics.PresentCount);
}

static HRESULT WINAPI swapchain_GetPresentStats(IDirect3DSwapChain9Ex *iface,
						D3DPRESENTSTATS *statistics)
{
	CHILD_CALL(iface);
	struct d3d9_swapchain *chain = to_swapchain(iface);
	bool flips = chain->parameters.SwapEffect == D3DSWAPEFFECT_FLIPEX;

	if (!statistics)
		return null_argument();
	/* Windows keeps none for frames that it copies into a window. */
	*statistics = flips || !chain->parameters.Windowed ? chain->statistics :
							     (D3DPRESENTSTATS){};
	if (!flips || chain->statistics_are_continuous)
		return D3D_OK;
	chain->statistics_are_continuous = true;
	return refuse(D3DERR_PRESENT_STATISTICS_DISJOINT, "a new sequence of frames begins");
}

static HRESULT WINAPI swapchain_GetDisplayModeEx(IDirect3DSwapChain9Ex *iface,
						 D3DDISPLAYMODEEX *mode,
						 D3DDISPLAYROTATION *rotation)
{
	CHILD_CALL(iface);

	return d3d9_get_mode_ex(device->core.adapter, mode, rotation);
}

COM_DEFINE_UNKNOWN(swapchain, IDirect3DSwapChain9Ex)
D3D9_DEFINE_GET_DEVICE(swapchain, IDirect3DSwapChain9Ex)

static const IDirect3DSwapChain9ExVtbl swapchain_vtable = {
	COM_UNKNOWN_METHODS(swapchain),
	COM_METHOD(swapchain, Present),
	COM_METHOD(swapchain, GetFrontBufferData),
	COM_METHOD(swapchain, GetBackBuffer),
	COM_METHOD(swapchain, GetDisplayMode),
	COM_METHOD(swapchain, GetDevice),
	COM_METHOD(swapchain, GetPresentParameters),
	COM_METHOD(swapchain, GetRasterStatus),
	COM_METHOD(swapchain, GetLastPresentCount),
	COM_METHOD(swapchain, GetPresentStats),
	COM_METHOD(swapchain, GetDisplayModeEx),
};

void d3d9_swapchain_release_buffers(struct d3d9_swapchain *chain)
{
	presenter_fini(&chain->presenter);
	surface_fini(&chain->bare);
	surface_fini(&chain->overlaid);
	chain->front_is_overlaid = false;
	while (chain->buffer_count) {
		struct d3d9_surface *buffer = chain->buffers[--chain->buffer_count];

		buffer->container = NULL;
		com_drop(buffer);
	}
}

static void swapchain_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	desktop_cover(&to_swapchain(object)->cover, NULL);
	d3d9_swapchain_release_buffers(to_swapchain(object));
}

static const struct com_class swapchain_class = {
	.iids = COM_IIDS(&IID_IDirect3DSwapChain9),
	.destroy = swapchain_destroy,
};

static const struct com_class swapchain_ex_class = {
	.iids = COM_IIDS(&IID_IDirect3DSwapChain9, &IID_IDirect3DSwapChain9Ex),
	.destroy = swapchain_destroy,
};

HRESULT d3d9_swapchain_create(struct d3d9_device *device, struct d3d9_swapchain **result)
{
	*result = com_create(sizeof(**result), &swapchain_vtable,
			     device->extended ? &swapchain_ex_class : &swapchain_class,
			     &device->object);
	return *result ? D3D_OK : E_OUTOFMEMORY;
}

HRESULT d3d9_swapchain_create_buffers(struct d3d9_swapchain *chain,
				      const D3DPRESENT_PARAMETERS *parameters)
{
	struct d3d9_device *device = d3d9_device_of(chain);
	D3DSURFACE_DESC desc = d3d9_describe_back_buffer(parameters);
	u32 count = parameters->BackBufferCount + (parameters->SwapEffect == D3DSWAPEFFECT_FLIP ||
						   parameters->SwapEffect == D3DSWAPEFFECT_FLIPEX);
	int ret;

	if (!chain->parameters.Windowed || !parameters->Windowed)
		chain->statistics_are_continuous = false;
	chain->parameters = *parameters;
	if (!parameters->hDeviceWindow)
		chain->parameters.hDeviceWindow = device->creation.hFocusWindow;
	while (chain->buffer_count < count) {
		HRESULT hr = d3d9_surface_create(device, &desc, d3d9_back_buffer_flags(parameters),
						 NULL, &chain->buffers[chain->buffer_count]);

		if (FAILED(hr))
			return hr;
		chain->buffers[chain->buffer_count++]->container = &chain->object;
	}
	ret = presenter_init(&chain->presenter, d3d9_surface_core(chain->buffers[0]));
	if (ret)
		return d3d9_result(ret);
	desktop_cover(&chain->cover, parameters->Windowed ? NULL : chain->parameters.hDeviceWindow);
	if (!parameters->Windowed)
		presenter_enter_fullscreen(&chain->presenter, chain->parameters.hDeviceWindow,
					   parameters->FullScreen_RefreshRateInHz);
	return D3D_OK;
}

HRESULT WINAPI d3d9_CreateAdditionalSwapChain(IDirect3DDevice9 *iface,
					      D3DPRESENT_PARAMETERS *requested,
					      IDirect3DSwapChain9 **result)
{
	DEVICE_CALL(iface);
	struct d3d9_swapchain *chain = NULL;
	D3DPRESENT_PARAMETERS parameters;
	HRESULT hr;

	OUT(result)
	if (!requested || !result)
		return null_argument();
	if (!requested->Windowed || !device->swapchain->parameters.Windowed)
		return invalid_call("additional swap chains and full screen exclude each other");

	parameters = *requested;
	hr = d3d9_check_not_lost(device) ?: d3d9_complete_parameters(device, &parameters);
	hr = hr ?: d3d9_swapchain_create(device, &chain);
	hr = hr ?: d3d9_swapchain_create_buffers(chain, &parameters);
	if (hr != D3D_OK) {
		com_drop(chain);
		return hr;
	}
	chain->object.census = &device->reset_blockers;
	*requested = parameters;
	*result = com_hand_over(chain);
	return D3D_OK;
}

UINT WINAPI d3d9_GetNumberOfSwapChains(IDirect3DDevice9 *iface)
{
	return 1;
}

HRESULT WINAPI d3d9_GetSwapChain(IDirect3DDevice9 *iface, UINT index, IDirect3DSwapChain9 **chain)
{
	DEVICE_CALL(iface);

	OUT(chain)
	return d3d9_check_chain_index(index) ?: d3d9_get(chain, com_ref(device->swapchain));
}

HRESULT WINAPI d3d9_Present(IDirect3DDevice9 *iface, const RECT *src_rect, const RECT *dst_rect,
			    HWND window, const RGNDATA *dirty)
{
	PRESENT_CALL();
	DEVICE_CALL(iface);

	return swapchain_Present(&device->swapchain->iface, src_rect, dst_rect, window, dirty, 0);
}

HRESULT WINAPI d3d9_PresentEx(IDirect3DDevice9Ex *iface, const RECT *src_rect, const RECT *dst_rect,
			      HWND window, const RGNDATA *dirty, DWORD flags)
{
	PRESENT_CALL();
	DEVICE_CALL(iface);

	return swapchain_Present(&device->swapchain->iface, src_rect, dst_rect, window, dirty,
				 flags);
}

HRESULT WINAPI d3d9_GetBackBuffer(IDirect3DDevice9 *iface, UINT chain, UINT index,
				  D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **buffer)
{
	DEVICE_CALL(iface);

	OUT(buffer)
	return IN_TURN(d3d9_check_chain_index(chain),
		       swapchain_GetBackBuffer(&device->swapchain->iface, index, type, buffer));
}

HRESULT WINAPI d3d9_GetFrontBufferData(IDirect3DDevice9 *iface, UINT chain,
				       IDirect3DSurface9 *destination)
{
	DEVICE_CALL(iface);

	return IN_TURN(d3d9_check_chain_index(chain),
		       swapchain_GetFrontBufferData(&device->swapchain->iface, destination));
}
