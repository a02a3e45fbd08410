// SPDX-License-Identifier: MIT
/* A swap chain's waitable object. */
#include "present/waitable.h"
#include "swapchain.h"

#define no_waitable_object() invalid_call("the swap chain has no waitable object")

HRESULT latency_init(struct latency *latency, UINT flags)
{
	if (!(flags & DXGI_SWAP_CHAIN_FLAG_FRAME_LATENCY_WAITABLE_OBJECT))
		return S_OK;
	latency->waitable = waitable_create();
	if (!latency->waitable)
		return E_OUTOFMEMORY;
	latency->frames = 1;
	return S_OK;
}

void latency_fini(struct latency *latency)
{
	if (latency->frames)
		waitable_close(latency->waitable);
}

void latency_release(struct latency *latency, UINT frames)
{
	if (latency->frames)
		waitable_add(latency->waitable, frames);
}

/* As on Windows, each call gives a handle of its own for the program to close. */
HANDLE WINAPI chain_GetFrameLatencyWaitableObject(IDXGISwapChain3 *iface)
{
	CHILD_CALL(iface);
	const struct latency *latency = &to_chain(iface)->latency;

	if (!latency->frames)
		return refuse(NULL, "the swap chain has no waitable object");
	return waitable_duplicate(latency->waitable);
}

/* Frames that were allowed already are not taken back. */
HRESULT WINAPI chain_SetMaximumFrameLatency(IDXGISwapChain3 *iface, UINT frames)
{
	CHILD_CALL(iface);
	struct latency *latency = &to_chain(iface)->latency;

	if (!latency->frames)
		return no_waitable_object();
	if (!frames || frames > DXGI_MAX_SWAP_CHAIN_BUFFERS)
		return invalid_call("a latency of %u frames is not within 1 to 16", frames);
	if (frames > latency->frames)
		latency_release(latency, frames - latency->frames);
	latency->frames = frames;
	return S_OK;
}

HRESULT WINAPI chain_GetMaximumFrameLatency(IDXGISwapChain3 *iface, UINT *frames)
{
	CHILD_CALL(iface);
	const struct latency *latency = &to_chain(iface)->latency;

	return latency->frames ? d3d11_get(frames, latency->frames) : no_waitable_object();
}
