// SPDX-License-Identifier: MIT
/* The methods of IDirect3DDevice9Ex that extend none of IDirect3DDevice9. */
#include "device.h"

#define MAX_GPU_PRIORITY 7
#define MAX_FRAME_LATENCY 30
#define MAX_RESIDENCY_CHECKS 65535

HRESULT WINAPI d3d9_SetConvolutionMonoKernel(IDirect3DDevice9Ex *iface, UINT width, UINT height,
					     float *rows, float *columns)
{
	API_CALL(NULL);

	return refuse_missing(D3DERR_INVALIDCALL,
			      "the caps do not offer D3DPTFILTERCAPS_CONVOLUTIONMONO");
}

HRESULT WINAPI d3d9_ComposeRects(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
				 IDirect3DSurface9 *destination,
				 IDirect3DVertexBuffer9 *source_rects, UINT count,
				 IDirect3DVertexBuffer9 *destination_rects,
				 D3DCOMPOSERECTSOP operation, INT x, INT y)
{
	API_CALL(NULL);

	return refuse_missing(D3DERR_INVALIDCALL,
			      "the surfaces have to be of D3DFMT_A1, which is not offered");
}

HRESULT WINAPI d3d9_GetGPUThreadPriority(IDirect3DDevice9Ex *iface, INT *priority)
{
	DEVICE_CALL(iface);

	return d3d9_get(priority, device->gpu_priority);
}

HRESULT WINAPI d3d9_SetGPUThreadPriority(IDirect3DDevice9Ex *iface, INT priority)
{
	DEVICE_CALL(iface);

	if (priority < -MAX_GPU_PRIORITY || priority > MAX_GPU_PRIORITY)
		return invalid_call("the priority %d is not within %d of 0", priority,
				    MAX_GPU_PRIORITY);
	device->gpu_priority = priority;
	return D3D_OK;
}

/* Nothing is ever evicted. */
HRESULT WINAPI d3d9_CheckResourceResidency(IDirect3DDevice9Ex *iface,
					   IDirect3DResource9 **resources, UINT32 count)
{
	DEVICE_CALL(iface);

	if (count > MAX_RESIDENCY_CHECKS)
		return invalid_call("at most %u resources can be checked", MAX_RESIDENCY_CHECKS);
	return count && !resources ? null_argument() : d3d9_check_alive(device);
}

HRESULT WINAPI d3d9_SetMaximumFrameLatency(IDirect3DDevice9Ex *iface, UINT latency)
{
	DEVICE_CALL(iface);

	if (latency > MAX_FRAME_LATENCY)
		return invalid_call("the latency is more than %u frames", MAX_FRAME_LATENCY);
	device->frame_latency = latency ?: D3D9_DEFAULT_FRAME_LATENCY;
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetMaximumFrameLatency(IDirect3DDevice9Ex *iface, UINT *latency)
{
	DEVICE_CALL(iface);

	return d3d9_get(latency, device->frame_latency);
}

HRESULT WINAPI d3d9_CheckDeviceState(IDirect3DDevice9Ex *iface, HWND window)
{
	DEVICE_CALL(iface);

	return d3d9_probe(device) ?: d3d9_check_not_lost(device);
}
