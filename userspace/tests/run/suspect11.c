// SPDX-License-Identifier: MIT
#include "suspect.h"

#include <d3d11.h>

#define FORMAT DXGI_FORMAT_R8G8B8A8_UNORM

static ID3D11Device *device;
static ID3D11DeviceContext *context;
static IDXGISwapChain *chain;
static ID3D11Resource *back, *scene;
static ID3D11RenderTargetView *view;
static UINT samples = 8;

static UINT levels_of(UINT count)
{
	UINT levels;

	MUST(ID3D11Device_CheckMultisampleQualityLevels(device, FORMAT, count, &levels));
	return levels;
}

/* Returns NULL if it is refused. The process's end releases it. */
static ID3D11Resource *create(UINT width, DXGI_FORMAT format, UINT count, UINT quality)
{
	const D3D11_TEXTURE2D_DESC desc = {
		width,
		HEIGHT,
		1,
		1,
		format,
		{ count, quality },
		.BindFlags = format == FORMAT ? D3D11_BIND_RENDER_TARGET : D3D11_BIND_DEPTH_STENCIL,
	};
	ID3D11Texture2D *texture;

	ID3D11Device_CreateTexture2D(device, &desc, NULL, &texture);
	return (ID3D11Resource *)texture;
}

static void make_mistakes(void)
{
	ID3D11RenderTargetView *other = NULL;
	ID3D11DepthStencilView *depth;
	ID3D11DeviceContext *deferred;

	if (does("quality"))
		create(8, FORMAT, 8, levels_of(8) - 1);
	if (does("mismatch")) {
		MUST(ID3D11Device_CreateDepthStencilView(
			device, create(WIDTH, DXGI_FORMAT_D16_UNORM, 1, 0), NULL, &depth));
		ID3D11DeviceContext_OMSetRenderTargets(context, 1, &view, depth);
	}
	if (does("unresolved") || does("unused"))
		MUST(ID3D11Device_CreateRenderTargetView(device, create(16, FORMAT, samples, 0),
							 NULL, &other));
	if (does("unresolved"))
		ID3D11DeviceContext_ClearRenderTargetView(context, other, (FLOAT[4]){ 0 });
	if (does("missing"))
		ID3D11Device_CreateDeferredContext(device, 0, &deferred);
}

static void open11(void)
{
	const DXGI_SWAP_CHAIN_DESC desc = {
		.BufferDesc = { WIDTH, HEIGHT, .Format = FORMAT },
		.SampleDesc.Count = 1,
		.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
		.BufferCount = 1,
		.OutputWindow = (HWND)1,
		.Windowed = TRUE,
	};

	MUST(D3D11CreateDeviceAndSwapChain(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0,
					   D3D11_SDK_VERSION, &desc, &chain, &device, NULL,
					   &context));
	MUST(IDXGISwapChain_GetBuffer(chain, 0, &IID_ID3D11Resource, (void **)&back));
	if (does("unasked"))
		samples = 4;
	while (!does("unasked") && !levels_of(samples))
		samples = does("fallback") ? 1 : samples / 2;
	scene = create(WIDTH, FORMAT, samples,
		       does("unasked") ? D3D11_STANDARD_MULTISAMPLE_PATTERN : 0);
	MUST(ID3D11Device_CreateRenderTargetView(device, scene, NULL, &view));
	make_mistakes();
}

static void present11(BYTE number)
{
	const FLOAT color[] = { (float)number / 255, 64.0F / 255, 128.0F / 255, 0 };

	ID3D11DeviceContext_ClearRenderTargetView(context, view, color);
	if (does("forgetful"))
		ID3D11DeviceContext_Flush(context);
	else if (samples > 1)
		ID3D11DeviceContext_ResolveSubresource(context, back, 0, scene, 0, FORMAT);
	else
		ID3D11DeviceContext_CopyResource(context, back, scene);
	MUST(IDXGISwapChain_Present(chain, 0, 0));
}

static void close11(void)
{
	ID3D11RenderTargetView_Release(view);
	ID3D11Resource_Release(scene);
	ID3D11Resource_Release(back);
	IDXGISwapChain_Release(chain);
	ID3D11DeviceContext_Release(context);
	ID3D11Device_Release(device);
}

const struct api api11 = { open11, present11, close11 };
