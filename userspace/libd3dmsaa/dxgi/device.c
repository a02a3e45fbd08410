// SPDX-License-Identifier: MIT
/* IDXGIDevice3, the way from a device to its adapter and factory. */
#include "com/missing.h"
#include "d3d11/device.h"

#define DEFAULT_FRAME_LATENCY 3

static struct d3d11_device *to_device(IDXGIDevice3 *iface)
{
	return container_of(iface, struct d3d11_device, dxgi);
}

static HRESULT WINAPI dxgi_device_GetParent(IDXGIDevice3 *iface, REFIID iid, void **parent)
{
	OBJECT_CALL(to_device(iface));

	return com_query_interface(to_device(iface)->object.parent, iid, parent);
}

static HRESULT WINAPI dxgi_device_GetAdapter(IDXGIDevice3 *iface, IDXGIAdapter **adapter)
{
	OBJECT_CALL(to_device(iface));

	return d3d11_get(adapter, com_ref(to_device(iface)->object.parent));
}

static HRESULT WINAPI dxgi_device_SetMaximumFrameLatency(IDXGIDevice3 *iface, UINT frames)
{
	DEVICE_CALL(to_device(iface));

	if (frames > DXGI_MAX_SWAP_CHAIN_BUFFERS)
		return invalid_call("a latency of %u frames is more than 16", frames);
	device->frame_latency = frames ?: DEFAULT_FRAME_LATENCY;
	return S_OK;
}

static HRESULT WINAPI dxgi_device_GetMaximumFrameLatency(IDXGIDevice3 *iface, UINT *frames)
{
	DEVICE_CALL(to_device(iface));

	return d3d11_get(frames, device->frame_latency);
}

/* Queued draws are what holds memory that the program has not asked for. */
static void WINAPI dxgi_device_Trim(IDXGIDevice3 *iface)
{
	DEVICE_CALL(to_device(iface));

	device_flush(&device->core);
}

#define INTERFACE IDXGIDevice3
#define MISSING(X)                                                                            \
	X(HRESULT, CreateSurface, OUTS(out, count), const DXGI_SURFACE_DESC *, UINT count,    \
	  DXGI_USAGE, const DXGI_SHARED_RESOURCE *, IDXGISurface **out)                       \
	X(HRESULT, QueryResourceResidency, NO_OUT, IUnknown *const *, DXGI_RESIDENCY *, UINT) \
	X(HRESULT, SetGPUThreadPriority, NO_OUT, INT)                                         \
	X(HRESULT, GetGPUThreadPriority, OUT(out), INT *out)                                  \
	X(HRESULT, OfferResources, NO_OUT, UINT, IDXGIResource *const *,                      \
	  DXGI_OFFER_RESOURCE_PRIORITY)                                                       \
	X(HRESULT, ReclaimResources, NO_OUT, UINT, IDXGIResource *const *, WINBOOL *)         \
	X(HRESULT, EnqueueSetEvent, NO_OUT, HANDLE)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(dxgi_device, IDXGIDevice3, to_device)

static const IDXGIDevice3Vtbl dxgi_device_vtable = {
	DXGI_OBJECT_METHODS(dxgi_device),
	COM_METHOD(dxgi_device, GetAdapter),
	COM_METHOD(dxgi_device, Trim),
	COM_METHOD(dxgi_device, SetMaximumFrameLatency),
	MISSING(MISSING_METHOD) COM_METHOD(dxgi_device, GetMaximumFrameLatency),
};

void dxgi_device_init(struct d3d11_device *device)
{
	device->dxgi.lpVtbl = &dxgi_device_vtable;
	device->frame_latency = DEFAULT_FRAME_LATENCY;
}
