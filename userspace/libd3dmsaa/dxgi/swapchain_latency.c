// SPDX-License-Identifier: MIT
/* A swap chain's waitable object. Its handle is a descriptor, as a shared one is. */
#include <fcntl.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "swapchain.h"

#define no_waitable_object() invalid_call("the swap chain has no waitable object")

HRESULT latency_init(struct latency *latency, UINT flags)
{
	if (!(flags & DXGI_SWAP_CHAIN_FLAG_FRAME_LATENCY_WAITABLE_OBJECT))
		return S_OK;
	latency->eventfd = eventfd(1, EFD_SEMAPHORE | EFD_CLOEXEC);
	if (latency->eventfd < 0)
		return refuse(E_OUTOFMEMORY, "the waitable object cannot be made: %m");
	latency->frames = 1;
	return S_OK;
}

void latency_fini(struct latency *latency)
{
	if (latency->frames)
		close(latency->eventfd);
}

void latency_release(struct latency *latency, UINT frames)
{
	if (latency->frames)
		eventfd_write(latency->eventfd, frames);
}

/* As on Windows, each call gives a handle of its own for the program to close. */
HANDLE WINAPI chain_GetFrameLatencyWaitableObject(IDXGISwapChain3 *iface)
{
	CHILD_CALL(iface);
	const struct latency *latency = &to_chain(iface)->latency;
	intptr_t fd;

	if (!latency->frames)
		return refuse(NULL, "the swap chain has no waitable object");
	/* Descriptor 0 would pass for NULL. */
	fd = fcntl(latency->eventfd, F_DUPFD_CLOEXEC, 1);
	return fd < 0 ? refuse(NULL, "there is no descriptor for it: %m") : (HANDLE)fd;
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
