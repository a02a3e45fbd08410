/* SPDX-License-Identifier: MIT */
#ifndef DXGI_SWAPCHAIN_RULES_H
#define DXGI_SWAPCHAIN_RULES_H

#include "d3d11/texture.h"

/* Fills in a zero size, and describes a @buffer. */
HRESULT swapchain_check(const struct d3d11_device *device, HWND window, DXGI_SWAP_CHAIN_DESC1 *desc,
			D3D11_TEXTURE2D_DESC *buffer);
HRESULT swapchain_check_new_flags(const DXGI_SWAP_CHAIN_DESC1 *desc, UINT flags);

static inline bool swapchain_flips(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	return desc->SwapEffect == DXGI_SWAP_EFFECT_FLIP_SEQUENTIAL ||
	       desc->SwapEffect == DXGI_SWAP_EFFECT_FLIP_DISCARD;
}

static inline bool swapchain_discards(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	return desc->SwapEffect == DXGI_SWAP_EFFECT_DISCARD ||
	       desc->SwapEffect == DXGI_SWAP_EFFECT_FLIP_DISCARD;
}

/* A chain that discards shows the application only its first buffer, and needs no other. */
static inline UINT swapchain_visible_buffers(const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	return swapchain_discards(desc) ? 1 : desc->BufferCount;
}

#endif
