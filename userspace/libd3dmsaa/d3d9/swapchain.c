// SPDX-License-Identifier: MIT
/* IDirect3DSwapChain9, and the device's methods that go to its implicit one. */
#include "com/missing.h"
#include "core/transfer.h"
#include "swapchain.h"
#include "texture.h"

static struct d3d9_swapchain *to_swapchain(void *iface)
{
	return iface;
}

static HRESULT check_not_lost(const struct d3d9_device *device)
{
	if (d3d9_device_is_lost(device))
		return refuse(D3DERR_DEVICELOST, "the device is lost, or its last Reset failed");
	return D3D_OK;
}

static void rotate_buffers(const struct d3d9_swapchain *chain)
{
	struct surface *surfaces[ARRAY_SIZE(chain->buffers)];

	for (u32 i = 0; i < chain->buffer_count; i++)
		surfaces[i] = d3d9_surface_core(chain->buffers[i]);
	surface_rotate(surfaces, chain->buffer_count);
}

/* The constants for two to four refreshes are single bits. */
static u32 refreshes_per_frame(UINT interval)
{
	return interval == D3DPRESENT_INTERVAL_IMMEDIATE ? 0 : max(__builtin_ffs((int)interval), 1);
}

static HRESULT present(struct d3d9_swapchain *chain, const RECT *src_rect, const RECT *dst_rect,
		       HWND window, DWORD flags)
{
	struct msaa_box from = d3d9_surface_region(chain->buffers[0]).box;
	struct msaa_box to = { 0, 0, MSAA_MAX_EXTENT, MSAA_MAX_EXTENT };
	const struct present_request request = {
		.back = d3d9_surface_core(chain->buffers[0]),
		.window = window ?: chain->parameters.hDeviceWindow,
		.from = src_rect ? &from : NULL,
		.to = dst_rect ? &to : NULL,
		.interval = refreshes_per_frame(chain->parameters.PresentationInterval),
		.no_wait = flags & D3DPRESENT_DONOTWAIT,
	};
	int ret;

	if (src_rect)
		from = clip_rect(src_rect, &from);
	if (dst_rect)
		to = clip_rect(dst_rect, &to);

	ret = presenter_present(&chain->presenter, &request);
	if (!ret)
		rotate_buffers(chain);
	return d3d9_result(ret);
}

static HRESULT WINAPI swapchain_Present(IDirect3DSwapChain9 *iface, const RECT *src_rect,
					const RECT *dst_rect, HWND window, const RGNDATA *dirty,
					DWORD flags)
{
	CHILD_CALL(iface);

	if (flags & ~D3DPRESENT_DONOTWAIT)
		return invalid_call("the flags %#x are not implemented", flags);
	return check_not_lost(device) ?:
		       present(to_swapchain(iface), src_rect, dst_rect, window, flags);
}

/* The frame stands in the top left corner of an otherwise black desktop. */
static int copy_front(struct d3d9_swapchain *chain, struct region screen)
{
	struct region front = presenter_front(&chain->presenter);
	const struct msaa_box size = { 0, 0, box_width(&front.box), box_height(&front.box) };
	struct region frame = screen;
	const struct pixel black = { { 0xff000000 } };
	struct msaa_image image;

	frame.box = box_intersect(&size, &screen.box);
	front.box = box_move(&frame.box, &size, &front.box);
	return IN_TURN(region_map(&front, ACCESS_READ, &image),
		       region_fill(&screen, &black, &pixel_all_bits),
		       region_stretch(&frame, &front, FILTER_POINT));
}

static HRESULT WINAPI swapchain_GetFrontBufferData(IDirect3DSwapChain9 *iface,
						   IDirect3DSurface9 *destination)
{
	CHILD_CALL(iface);
	struct d3d9_surface *surface = d3d9_surface_cast(device, destination);

	if (!surface)
		return D3DERR_INVALIDCALL;
	if (surface->desc.Pool == D3DPOOL_DEFAULT || surface->desc.Format != D3DFMT_A8R8G8B8)
		return invalid_call("the destination is not A8R8G8B8 in system memory");
	d3d9_mark_dirty(surface, NULL);
	return IN_TURN(check_not_lost(device),
		       d3d9_result(copy_front(to_swapchain(iface), d3d9_surface_region(surface))));
}

static HRESULT WINAPI swapchain_GetBackBuffer(IDirect3DSwapChain9 *iface, UINT index,
					      D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **buffer)
{
	CHILD_CALL(iface);
	struct d3d9_swapchain *chain = to_swapchain(iface);

	if (index >= min(chain->buffer_count, chain->parameters.BackBufferCount))
		return invalid_call("there is no back buffer %u", index);
	return d3d9_get(buffer, com_ref(chain->buffers[index]));
}

static HRESULT WINAPI swapchain_GetDisplayMode(IDirect3DSwapChain9 *iface, D3DDISPLAYMODE *result)
{
	CHILD_CALL(iface);

	return d3d9_get(result, d3d9_current_mode(device->core.adapter));
}

static HRESULT WINAPI swapchain_GetPresentParameters(IDirect3DSwapChain9 *iface,
						     D3DPRESENT_PARAMETERS *parameters)
{
	CHILD_CALL(iface);

	return d3d9_get(parameters, to_swapchain(iface)->parameters);
}

#define INTERFACE IDirect3DSwapChain9
#define MISSING(X) X(HRESULT, GetRasterStatus, OUT(out), D3DRASTER_STATUS *out)

MISSING(MISSING_DEFINE)
COM_DEFINE_UNKNOWN(swapchain, IDirect3DSwapChain9)
D3D9_DEFINE_GET_DEVICE(swapchain, IDirect3DSwapChain9)

static const IDirect3DSwapChain9Vtbl swapchain_vtable = {
	COM_BASE_METHODS(swapchain),
	COM_METHOD(swapchain, Present),
	COM_METHOD(swapchain, GetFrontBufferData),
	COM_METHOD(swapchain, GetBackBuffer),
	COM_METHOD(swapchain, GetDisplayMode),
	COM_METHOD(swapchain, GetDevice),
	COM_METHOD(swapchain, GetPresentParameters),
};

void d3d9_swapchain_release_buffers(struct d3d9_swapchain *chain)
{
	presenter_fini(&chain->presenter);
	while (chain->buffer_count) {
		struct d3d9_surface *buffer = chain->buffers[--chain->buffer_count];

		buffer->container = NULL;
		com_drop(buffer);
	}
}

static void swapchain_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	d3d9_swapchain_release_buffers(to_swapchain(object));
}

static const struct com_class swapchain_class = {
	.iids = COM_IIDS(&IID_IDirect3DSwapChain9),
	.destroy = swapchain_destroy,
};

HRESULT d3d9_swapchain_create(struct d3d9_device *device, struct d3d9_swapchain **result)
{
	*result = com_create(sizeof(**result), &swapchain_vtable, &swapchain_class,
			     &device->object);
	return *result ? D3D_OK : E_OUTOFMEMORY;
}

HRESULT d3d9_swapchain_create_buffers(struct d3d9_swapchain *chain,
				      const D3DPRESENT_PARAMETERS *parameters)
{
	struct d3d9_device *device = d3d9_device_of(chain);
	D3DSURFACE_DESC desc = d3d9_describe_back_buffer(parameters);
	u32 count = parameters->BackBufferCount + (parameters->SwapEffect == D3DSWAPEFFECT_FLIP);
	int ret;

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
	if (ret || parameters->Windowed)
		return d3d9_result(ret);
	presenter_enter_fullscreen(&chain->presenter, parameters->FullScreen_RefreshRateInHz);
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
	hr = check_not_lost(device) ?: d3d9_complete_parameters(device, &parameters);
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

static HRESULT check_chain_index(UINT index)
{
	return index ? invalid_call("only swap chain 0 has an index") : D3D_OK;
}

UINT WINAPI d3d9_GetNumberOfSwapChains(IDirect3DDevice9 *iface)
{
	return 1;
}

HRESULT WINAPI d3d9_GetSwapChain(IDirect3DDevice9 *iface, UINT index, IDirect3DSwapChain9 **chain)
{
	DEVICE_CALL(iface);

	OUT(chain)
	return check_chain_index(index) ?: d3d9_get(chain, com_ref(device->swapchain));
}

HRESULT WINAPI d3d9_Present(IDirect3DDevice9 *iface, const RECT *src_rect, const RECT *dst_rect,
			    HWND window, const RGNDATA *dirty)
{
	DEVICE_CALL(iface);

	return swapchain_Present(&device->swapchain->iface, src_rect, dst_rect, window, dirty, 0);
}

HRESULT WINAPI d3d9_GetBackBuffer(IDirect3DDevice9 *iface, UINT chain, UINT index,
				  D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **buffer)
{
	DEVICE_CALL(iface);

	OUT(buffer)
	return IN_TURN(check_chain_index(chain),
		       swapchain_GetBackBuffer(&device->swapchain->iface, index, type, buffer));
}

HRESULT WINAPI d3d9_GetFrontBufferData(IDirect3DDevice9 *iface, UINT chain,
				       IDirect3DSurface9 *destination)
{
	DEVICE_CALL(iface);

	return IN_TURN(check_chain_index(chain),
		       swapchain_GetFrontBufferData(&device->swapchain->iface, destination));
}

HRESULT WINAPI d3d9_GetDisplayMode(IDirect3DDevice9 *iface, UINT chain, D3DDISPLAYMODE *mode)
{
	DEVICE_CALL(iface);

	return IN_TURN(check_chain_index(chain),
		       swapchain_GetDisplayMode(&device->swapchain->iface, mode));
}
