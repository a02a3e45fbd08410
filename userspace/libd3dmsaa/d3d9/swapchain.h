/* SPDX-License-Identifier: MIT */
#ifndef D3D9_SWAPCHAIN_H
#define D3D9_SWAPCHAIN_H

#include "core/presenter.h"
#include "surface.h"

struct d3d9_swapchain {
	union {
		IDirect3DSwapChain9 iface;
		struct com_object object;
	};
	D3DPRESENT_PARAMETERS parameters;
	struct presenter presenter;
	/* The back buffers; with D3DSWAPEFFECT_FLIP, one more that stands for the front. */
	struct d3d9_surface *buffers[D3DPRESENT_BACK_BUFFERS_MAX + 1];
	u32 buffer_count;
};

/* Checks presentation parameters, and fills in those left zero. */
HRESULT d3d9_complete_parameters(const struct d3d9_device *device,
				 D3DPRESENT_PARAMETERS *parameters);
D3DSURFACE_DESC d3d9_describe_back_buffer(const D3DPRESENT_PARAMETERS *parameters);

static inline u32 d3d9_back_buffer_flags(const D3DPRESENT_PARAMETERS *parameters)
{
	return parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER ? SURFACE_LOCKABLE : 0;
}

/* The swap chain has one hold, no reference and no buffers. */
HRESULT d3d9_swapchain_create(struct d3d9_device *device, struct d3d9_swapchain **result);
/* Takes completed parameters. What it made before a failure is left to be released. */
HRESULT d3d9_swapchain_create_buffers(struct d3d9_swapchain *chain,
				      const D3DPRESENT_PARAMETERS *parameters);
void d3d9_swapchain_release_buffers(struct d3d9_swapchain *chain);

#endif
