/* SPDX-License-Identifier: MIT */
#ifndef D3D9_SWAPCHAIN_H
#define D3D9_SWAPCHAIN_H

#include "core/presenter.h"
#include "present/desktop.h"
#include "surface.h"

struct d3d9_swapchain {
	union {
		IDirect3DSwapChain9Ex iface;
		struct com_object object;
	};
	D3DPRESENT_PARAMETERS parameters;
	struct window_cover cover;
	struct presenter presenter;
	/* The back buffers; in a chain that flips, one more that stands for the front. */
	struct d3d9_surface *buffers[D3DPRESENT_BACK_BUFFERS_MAX_EX + 1];
	u32 buffer_count;
	/* A frame without and with the overlay; made on first use. */
	struct surface bare, overlaid;
	bool front_is_overlaid;
	D3DPRESENTSTATS statistics;
	/* The statistics have been asked for since the display last changed. */
	bool statistics_are_continuous;
};

/* Checks presentation parameters, and fills in those left zero. */
HRESULT d3d9_complete_parameters(const struct d3d9_device *device,
				 D3DPRESENT_PARAMETERS *parameters);
D3DSURFACE_DESC d3d9_describe_back_buffer(const D3DPRESENT_PARAMETERS *parameters);

static inline u32 d3d9_back_buffer_flags(const D3DPRESENT_PARAMETERS *parameters)
{
	return SURFACE_BACK_BUFFER |
	       (parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER ? SURFACE_LOCKABLE : 0);
}

/* The swap chain has one hold, no reference and no buffers. */
HRESULT d3d9_swapchain_create(struct d3d9_device *device, struct d3d9_swapchain **result);
/* Takes completed parameters. What it made before a failure is left to be released. */
HRESULT d3d9_swapchain_create_buffers(struct d3d9_swapchain *chain,
				      const D3DPRESENT_PARAMETERS *parameters);
void d3d9_swapchain_release_buffers(struct d3d9_swapchain *chain);

HRESULT d3d9_swapchain_present(struct d3d9_swapchain *chain, const RECT *src_rect,
			       const RECT *dst_rect, HWND window, DWORD flags);
/* Puts the last frame in the top left corner of an otherwise black @screen. */
int d3d9_swapchain_copy_front(struct d3d9_swapchain *chain, struct region screen);

static inline HRESULT d3d9_check_chain_index(UINT index)
{
	return index ? invalid_call("only swap chain 0 has an index") : D3D_OK;
}

#endif
