// SPDX-License-Identifier: MIT
#include <d3d11_2.h>
#include <d3d9.h>
#include <pthread.h>

#include "../shader/sm1/assembler.h"
#include "assembler.h"
#include "com_check.h"
#include "workload.h"
#include "swapchain.h"

#define TRY(object, method, ...) (hr = hr ?: CALL(object, method, ##__VA_ARGS__))

static void release_all(void **objects, size_t count)
{
	while (count--) {
		if (objects[count])
			CALL((IUnknown *)objects[count], Release);
	}
}

#define RELEASE_ALL(...) release_all((void *[]){ __VA_ARGS__ }, COUNT(((void *[]){ __VA_ARGS__ })))

static HRESULT draw_and_read(IDirect3DDevice9 *device)
{
	const float triangle[3][4] = { { 0, 0, 0, 1 }, { 2000, 0, 0, 1 }, { 0, 2000, 0, 1 } };
	IDirect3DSurface9 *back = NULL, *shared = NULL, *copy = NULL;
	IDirect3DVertexBuffer9 *vertices = NULL;
	IDirect3DQuery9 *query = NULL;
	HANDLE handle = NULL;
	HRESULT hr = D3D_OK;

	TRY(device, CreateQuery, D3DQUERYTYPE_OCCLUSION, &query);
	TRY(device, CreateVertexBuffer, 64, 0, 0, D3DPOOL_DEFAULT, &vertices, NULL);
	TRY(device, CreateRenderTarget, 8, 8, D3DFMT_R5G6B5, 0, 0, FALSE, &shared, &handle);
	TRY(device, CreateOffscreenPlainSurface, 8, 8, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &copy,
	    NULL);
	TRY(device, GetRenderTarget, 0, &back);
	TRY(back, SetPrivateData, &IID_IUnknown, "data", 4, 0);
	TRY(device, SetFVF, D3DFVF_XYZRHW);
	TRY(query, Issue, D3DISSUE_BEGIN);
	TRY(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, triangle, sizeof(*triangle));
	TRY(query, Issue, D3DISSUE_END);
	TRY(device, StretchRect, back, NULL, shared, NULL, D3DTEXF_LINEAR);
	TRY(device, Present, NULL, NULL, NULL, NULL);
	TRY(device, GetFrontBufferData, 0, copy);
	RELEASE_ALL(back, shared, copy, vertices, query);
	return hr;
}

static HRESULT draw_textured(IDirect3DDevice9 *device)
{
	static const D3DVERTEXELEMENT9 elements[] = { { 0, 0, D3DDECLTYPE_FLOAT3 }, D3DDECL_END() };
	IDirect3DVertexDeclaration9 *declaration = NULL;
	IDirect3DCubeTexture9 *cube = NULL;
	IDirect3DStateBlock9 *block = NULL;
	IDirect3DTexture9 *texture = NULL;
	HRESULT hr = D3D_OK;

	TRY(device, CreateTexture, 8, 8, 2, 0, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM, &texture, NULL);
	TRY(device, CreateCubeTexture, 2, 0, D3DUSAGE_RENDERTARGET | D3DUSAGE_AUTOGENMIPMAP,
	    D3DFMT_R16F, D3DPOOL_DEFAULT, &cube, NULL);
	TRY(device, CreateVertexDeclaration, elements, &declaration);
	TRY(device, SetVertexDeclaration, declaration);
	TRY(device, SetTexture, 0, (void *)texture);
	TRY(device, LightEnable, 0, TRUE);
	TRY(device, CreateStateBlock, D3DSBT_ALL, &block);
	TRY(block, Apply);
	TRY(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, (float[3]){}, sizeof(float[3]));
	RELEASE_ALL(declaration, cube, block, texture);
	return hr;
}

static DWORD shader_tokens[2][128];

static void assemble_both_stages(void)
{
	memcpy(shader_tokens[0],
	       assemble_tokens("vs_3_0; dcl_position v0; dcl_position o0; mov o0, v0;"
			       "loop aL, i0; mov o0, c0[aL]; endloop")
		       ->words,
	       sizeof(shader_tokens[0]));
	memcpy(shader_tokens[1],
	       assemble_tokens("ps_3_0; dcl_2d s0; rep i0; texld r0, r0, s0; endrep; mov oC0, r0")
		       ->words,
	       sizeof(shader_tokens[1]));
}

/* With what draw_textured() has left bound. */
static HRESULT draw_with_shaders(IDirect3DDevice9 *device)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	IDirect3DVertexShader9 *vertex = NULL;
	IDirect3DPixelShader9 *pixel = NULL;
	HRESULT hr = D3D_OK;

	pthread_once(&once, assemble_both_stages);
	TRY(device, CreateVertexShader, shader_tokens[0], &vertex);
	TRY(device, CreatePixelShader, shader_tokens[1], &pixel);
	TRY(device, SetVertexShader, vertex);
	TRY(device, SetPixelShader, pixel);
	TRY(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, (float[3]){}, sizeof(float[3]));
	RELEASE_ALL(vertex, pixel);
	return hr;
}

HRESULT live_d3d9(UINT side)
{
	D3DPRESENT_PARAMETERS parameters = {
		side,
		side,
		D3DFMT_A8R8G8B8,
		2,
		D3DMULTISAMPLE_4_SAMPLES,
		.SwapEffect = D3DSWAPEFFECT_DISCARD,
		.Windowed = TRUE,
		.EnableAutoDepthStencil = TRUE,
		.AutoDepthStencilFormat = D3DFMT_D24S8,
	};
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	HRESULT hr = d3d ? D3D_OK : E_OUTOFMEMORY;
	IDirect3DDevice9 *device = NULL;
	IDirect3DSwapChain9 *chain = NULL;

	TRY(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, NULL, D3DCREATE_HARDWARE_VERTEXPROCESSING,
	    &parameters, &device);
	hr = hr ?: draw_and_read(device);
	hr = hr ?: draw_textured(device);
	hr = hr ?: draw_with_shaders(device);
	TRY(device, Reset, &parameters);
	TRY(device, CreateAdditionalSwapChain, &parameters, &chain);
	RELEASE_ALL(d3d, device, chain);
	return hr;
}

static HRESULT use_textures(ID3D11Device *device, ID3D11DeviceContext2 *context)
{
	D3D11_TEXTURE2D_DESC desc = { 64,
				      64,
				      0,
				      2,
				      DXGI_FORMAT_R8G8B8A8_UNORM,
				      { 1 },
				      .BindFlags = D3D11_BIND_RENDER_TARGET };
	const D3D11_BUFFER_DESC pool_desc = { 65536, .MiscFlags = D3D11_RESOURCE_MISC_TILE_POOL };
	ID3D11Texture2D *mipped = NULL, *tiled = NULL;
	ID3D11RenderTargetView *view = NULL;
	ID3D11Buffer *pool = NULL;
	ID3D11Query *query = NULL;
	HRESULT hr = S_OK;

	TRY(device, CreateTexture2D, &desc, NULL, &mipped);
	TRY(device, CreateRenderTargetView, (void *)mipped, NULL, &view);
	TRY(device, CreateQuery, &(D3D11_QUERY_DESC){ D3D11_QUERY_EVENT }, &query);
	TRY(device, CreateBuffer, &pool_desc, NULL, &pool);
	desc.MipLevels = desc.ArraySize = 1;
	desc.MiscFlags = D3D11_RESOURCE_MISC_TILED;
	TRY(device, CreateTexture2D, &desc, NULL, &tiled);
	TRY(context, UpdateTileMappings, (void *)tiled, 1, NULL, NULL, pool, 1, NULL, &(UINT){ 0 },
	    NULL, 0);
	TRY(context, ResizeTilePool, pool, 2 * 65536);
	RELEASE_ALL(mipped, tiled, view, pool, query);
	return hr;
}

static struct bytecode vertex_code, pixel_code;

static void assemble_shaders(void)
{
	vertex_code = *assemble("vs_4_0; dcl_input v0 : A; dcl_output_siv o0, position;"
				"dcl_output o1; mov o0, v0; mov o1, v0; ret");
	pixel_code = *assemble(
		"ps_4_0; dcl_sampler s0; dcl_resource_texture2d (float) t0;"
		"dcl_resource_texture2d (float) t1; dcl_indexableTemp x0[2], 4;"
		"dcl_input_ps linear v1; dcl_output o0; ftou r0.x, v1.x;"
		"sample x0[0], v1, t0, s0; sample x0[1], v1, t1, s0; mov o0, x0[r0.x]; ret");
}

/* They stay bound, as does all that follows, so that the device has to let go of them. */
static HRESULT bind_shaders(ID3D11Device *device, ID3D11DeviceContext *context)
{
	static const D3D11_INPUT_ELEMENT_DESC element = { "A", 0, DXGI_FORMAT_R32G32_FLOAT };
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	ID3D11VertexShader *vertex = NULL;
	ID3D11InputLayout *layout = NULL;
	ID3D11PixelShader *pixel = NULL;
	HRESULT hr = S_OK;

	pthread_once(&once, assemble_shaders);
	TRY(device, CreateVertexShader, vertex_code.words, vertex_code.size, NULL, &vertex);
	TRY(device, CreatePixelShader, pixel_code.words, pixel_code.size, NULL, &pixel);
	TRY(device, CreateInputLayout, &element, 1, vertex_code.words, vertex_code.size, &layout);
	CALL(context, VSSetShader, vertex, NULL, 0);
	CALL(context, PSSetShader, pixel, NULL, 0);
	CALL(context, IASetInputLayout, layout);
	RELEASE_ALL(vertex, pixel, layout);
	return hr;
}

/* The first is decoded for a draw. The second starts in the host, and a resolve moves it. */
static HRESULT bind_textures(ID3D11Device *device, ID3D11DeviceContext *context,
			     ID3D11Resource *back, UINT side)
{
	D3D11_TEXTURE2D_DESC desc = {
		8, 8, 0, 1, DXGI_FORMAT_BC7_UNORM, { 1 }, .BindFlags = D3D11_BIND_SHADER_RESOURCE
	};
	ID3D11Resource *blocks = NULL, *moved = NULL;
	ID3D11ShaderResourceView *views[2] = {};
	HRESULT hr = S_OK;

	TRY(device, CreateTexture2D, &desc, NULL, (void *)&blocks);
	desc.Width = desc.Height = side;
	desc.MipLevels = 2;
	desc.Format = DXGI_FORMAT_R8G8B8A8_UNORM;
	TRY(device, CreateTexture2D, &desc, NULL, (void *)&moved);
	TRY(device, CreateShaderResourceView, blocks, NULL, &views[0]);
	TRY(device, CreateShaderResourceView, moved, NULL, &views[1]);
	if (!hr)
		CALL(context, ResolveSubresource, moved, 0, back, 0, desc.Format);
	CALL(context, PSSetShaderResources, 0, 2, views);
	RELEASE_ALL(blocks, moved, views[0], views[1]);
	return hr;
}

static HRESULT bind_states(ID3D11Device1 *device, ID3D11DeviceContext1 *context)
{
	const D3D11_RASTERIZER_DESC desc = { D3D11_FILL_SOLID, D3D11_CULL_NONE };
	const D3D_FEATURE_LEVEL level = D3D_FEATURE_LEVEL_10_0;
	ID3D11RasterizerState *rasterizer = NULL;
	ID3DDeviceContextState *state = NULL;
	ID3D11BlendState *blend = NULL;
	HRESULT hr = S_OK;

	TRY(device, CreateDeviceContextState, 0, &level, 1, D3D11_SDK_VERSION, &IID_ID3D11Device,
	    NULL, &state);
	TRY(device, CreateRasterizerState, &desc, &rasterizer);
	TRY(device, CreateBlendState,
	    &(D3D11_BLEND_DESC){ .RenderTarget[0].RenderTargetWriteMask = 7 }, &blend);
	CALL(context, SwapDeviceContextState, state, NULL);
	CALL(context, RSSetState, rasterizer);
	CALL(context, OMSetBlendState, blend, NULL, ~0U);
	RELEASE_ALL(state, rasterizer, blend);
	return hr;
}

static HRESULT draw_shaded(ID3D11Device *device, ID3D11DeviceContext *context,
			   IDXGISwapChain *chain, UINT side)
{
	static const float corners[][2] = { { -1, 1 }, { 1, 1 }, { -1, 0.9F } };
	const D3D11_BUFFER_DESC desc = { sizeof(corners), .BindFlags = D3D11_BIND_VERTEX_BUFFER };
	HRESULT hr = bind_states((ID3D11Device1 *)device, (ID3D11DeviceContext1 *)context);
	ID3D11RenderTargetView *target = NULL;
	ID3D11Buffer *vertices = NULL;
	ID3D11Resource *back = NULL;

	TRY(chain, GetBuffer, 0, &IID_ID3D11Resource, (void **)&back);
	TRY(device, CreateRenderTargetView, back, NULL, &target);
	TRY(device, CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ corners }, &vertices);
	hr = hr ?: bind_shaders(device, context);
	hr = hr ?: bind_textures(device, context, back, side);
	CALL(context, OMSetRenderTargets, 1, &target, NULL);
	CALL(context, RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, (float)side, (float)side, 0, 1 });
	CALL(context, IASetVertexBuffers, 0, 1, &vertices, &(UINT){ sizeof(*corners) },
	     &(UINT){ 0 });
	CALL(context, IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
	CALL(context, Draw, 3, 0);
	RELEASE_ALL(back, target, vertices);
	return hr;
}

HRESULT live_d3d11(UINT side)
{
	ID3D11DeviceContext *context = NULL;
	IDXGISwapChain *chain = NULL;
	ID3D11Device *device = NULL;
	HRESULT hr = create_4x_chain(side, side, DXGI_FORMAT_R8G8B8A8_UNORM, &chain, &device,
				     &context);

	hr = hr ?: use_textures(device, (ID3D11DeviceContext2 *)context);
	hr = hr ?: draw_shaded(device, context, chain, side);
	TRY(chain, Present, 0, 0);
	TRY(chain, ResizeBuffers, 0, 8, 8, DXGI_FORMAT_UNKNOWN, 0);
	RELEASE_ALL(context, chain, device);
	return hr;
}
