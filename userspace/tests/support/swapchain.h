/* SPDX-License-Identifier: MIT */
#ifndef TESTS_SWAPCHAIN_H
#define TESTS_SWAPCHAIN_H

#include <d3d11.h>

/* A device with a windowed 4x swap chain and no window. @device11 and @immediate may be NULL. */
static inline HRESULT create_4x_chain(UINT width, UINT height, DXGI_FORMAT format,
				      IDXGISwapChain **chain, ID3D11Device **device11,
				      ID3D11DeviceContext **immediate)
{
	const DXGI_SWAP_CHAIN_DESC desc = {
		.BufferDesc = { width, height, .Format = format },
		.SampleDesc.Count = 4,
		.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
		.BufferCount = 1,
		.Windowed = TRUE,
	};

	return D3D11CreateDeviceAndSwapChain(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0,
					     D3D11_SDK_VERSION, &desc, chain, device11, NULL,
					     immediate);
}

#endif
