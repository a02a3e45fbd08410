/* SPDX-License-Identifier: MIT */
#ifndef DXGI_SWAPCHAIN_H
#define DXGI_SWAPCHAIN_H

#include "core/presenter.h"
#include "present/desktop.h"
#include "swapchain_rules.h"

/* All that ResizeBuffers() replaces. */
struct buffers {
	DXGI_SWAP_CHAIN_DESC1 desc;
	UINT count;
	struct d3d11_texture *textures[DXGI_MAX_SWAP_CHAIN_BUFFERS];
	struct presenter presenter;
};

/* The waitable object: a semaphore that counts the frames which may be begun. */
struct latency {
	/* 0 if the chain has no such object. */
	UINT frames;
	void *waitable;
};

struct dxgi_swapchain {
	struct com_object object;
	/* These two have a reference. The second may be NULL. */
	struct dxgi_factory *factory;
	IDXGIOutput *restriction;
	HWND window;
	DXGI_SWAP_CHAIN_FULLSCREEN_DESC screen;
	struct window_cover cover;
	struct buffers buffers;
	/* The part of a frame that is shown. */
	struct msaa_box source;
	DXGI_RGBA background;
	struct latency latency;
	UINT present_count;
};

static inline struct dxgi_swapchain *to_chain(void *iface)
{
	return iface;
}

/* Takes the screen or gives it back, as chain->screen says. */
void swapchain_apply_screen_state(struct dxgi_swapchain *chain);

/* @latency is zeroed, and @flags are the chain's. */
HRESULT latency_init(struct latency *latency, UINT flags);
void latency_fini(struct latency *latency);
void latency_release(struct latency *latency, UINT frames);

/* The methods that other files define as chain_Name. */
/* clang-format off */
#define SWAPCHAIN_METHODS(X) \
	/* swapchain_latency.c */ \
	X(GetFrameLatencyWaitableObject) X(GetMaximumFrameLatency) X(SetMaximumFrameLatency) \
	/* swapchain_present.c */ \
	X(GetLastPresentCount) X(Present) X(Present1) \
	/* swapchain_target.c */ \
	X(CheckColorSpaceSupport) X(GetBackgroundColor) X(GetContainingOutput) \
	X(GetFullscreenState) X(GetRestrictToOutput) X(GetRotation) X(GetSourceSize) \
	X(ResizeTarget) X(SetBackgroundColor) X(SetColorSpace1) X(SetFullscreenState) \
	X(SetRotation) X(SetSourceSize)
/* clang-format on */

#define SWAPCHAIN_DECLARE_METHOD(name) COM_METHOD_TYPE(IDXGISwapChain3, name) chain_##name;
SWAPCHAIN_METHODS(SWAPCHAIN_DECLARE_METHOD)

#define SWAPCHAIN_METHOD(name) COM_METHOD(chain, name),

#endif
