// SPDX-License-Identifier: MIT
#include "scene.h"

#include <d3d11.h>

#define FORMAT DXGI_FORMAT_B8G8R8A8_UNORM

static ID3D11Device *device;
static ID3D11DeviceContext *context;
static IDXGISwapChain *chain;

/* The context keeps what is bound to it. */
static void bind_shaders(void)
{
	static const D3D11_INPUT_ELEMENT_DESC elements[] = {
		{ "POSITION", 0, DXGI_FORMAT_R32G32B32_FLOAT, 0, offsetof(struct scene_vertex, x) },
		{ "TEXCOORD", 1, DXGI_FORMAT_R32G32_FLOAT, 0, offsetof(struct scene_vertex, u) },
	};
	struct scene_shader shader = scene_vertex_shader();
	ID3D11VertexShader *vertex;
	ID3D11PixelShader *pixel;
	ID3D11InputLayout *layout;

	MUST(CALL(device, CreateVertexShader, shader.code, shader.size, NULL, &vertex));
	MUST(CALL(device, CreateInputLayout, elements, 2, shader.code, shader.size, &layout));
	shader = scene_pixel_shader();
	MUST(CALL(device, CreatePixelShader, shader.code, shader.size, NULL, &pixel));
	CALL(context, VSSetShader, vertex, NULL, 0);
	CALL(context, PSSetShader, pixel, NULL, 0);
	CALL(context, IASetInputLayout, layout);
	CALL(vertex, Release);
	CALL(pixel, Release);
	CALL(layout, Release);
}

static void bind_triangle(void)
{
	const D3D11_BUFFER_DESC desc = { sizeof(scene_triangle), D3D11_USAGE_IMMUTABLE,
					 D3D11_BIND_VERTEX_BUFFER };
	const UINT stride = sizeof(*scene_triangle), offset = 0;
	ID3D11Buffer *buffer;

	MUST(CALL(device, CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ scene_triangle },
		  &buffer));
	CALL(context, IASetVertexBuffers, 0, 1, &buffer, &stride, &offset);
	CALL(context, IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
	CALL(buffer, Release);
}

/* The default sampler is linear and clamps. */
static void bind_texture(void)
{
	const D3D11_TEXTURE2D_DESC desc = {
		2, 2, 1, 1, FORMAT, { 1 }, D3D11_USAGE_IMMUTABLE, D3D11_BIND_SHADER_RESOURCE
	};
	const D3D11_SUBRESOURCE_DATA data = { scene_texels, sizeof(scene_texels) / 2 };
	ID3D11ShaderResourceView *view;
	ID3D11Texture2D *texture;

	MUST(CALL(device, CreateTexture2D, &desc, &data, &texture));
	MUST(CALL(device, CreateShaderResourceView, (ID3D11Resource *)texture, NULL, &view));
	CALL(context, PSSetShaderResources, 0, 1, &view);
	CALL(view, Release);
	CALL(texture, Release);
}

static void open_scene(HWND window, UINT width, UINT height, UINT samples)
{
	const DXGI_SWAP_CHAIN_DESC desc = {
		.BufferDesc = { width, height, .Format = FORMAT },
		.SampleDesc = { samples },
		.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
		.BufferCount = 1,
		.OutputWindow = window,
		.Windowed = TRUE,
	};

	MUST(D3D11CreateDeviceAndSwapChain(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0,
					   D3D11_SDK_VERSION, &desc, &chain, &device, NULL,
					   &context));
	bind_shaders();
	bind_triangle();
	bind_texture();
}

static void close_scene(void)
{
	CALL(chain, Release);
	CALL(context, Release);
	CALL(device, Release);
}

static void resize(void)
{
	MUST(CALL(chain, ResizeBuffers, 0, 0, 0, DXGI_FORMAT_UNKNOWN, 0));
}

static void set_full_screen(BOOL full)
{
	MUST(CALL(chain, SetFullscreenState, full, NULL));
}

static ID3D11Resource *back_buffer(D3D11_TEXTURE2D_DESC *desc)
{
	ID3D11Texture2D *back;

	MUST(CALL(chain, GetBuffer, 0, &IID_ID3D11Texture2D, (void **)&back));
	CALL(back, GetDesc, desc);
	return (ID3D11Resource *)back;
}

static void draw(void)
{
	D3D11_TEXTURE2D_DESC desc;
	ID3D11Resource *back = back_buffer(&desc);
	const D3D11_VIEWPORT viewport = { 0, 0, (float)desc.Width, (float)desc.Height, 0, 1 };
	ID3D11RenderTargetView *view;

	MUST(CALL(device, CreateRenderTargetView, back, NULL, &view));
	CALL(context, OMSetRenderTargets, 1, &view, NULL);
	CALL(context, RSSetViewports, 1, &viewport);
	CALL(context, ClearRenderTargetView, view, (const float[]){ 1, 0, 0, 1 });
	CALL(context, Draw, 3, 0);
	CALL(view, Release);
	CALL(back, Release);
}

static void present(void)
{
	MUST(CALL(chain, Present, 0, 0));
}

static ID3D11Resource *new_texture_like(D3D11_TEXTURE2D_DESC desc, D3D11_USAGE usage, UINT access)
{
	ID3D11Texture2D *texture;

	desc.SampleDesc.Count = 1;
	desc.BindFlags = 0;
	desc.Usage = usage;
	desc.CPUAccessFlags = access;
	MUST(CALL(device, CreateTexture2D, &desc, NULL, &texture));
	return (ID3D11Resource *)texture;
}

static void read_frame(uint32_t *pixels)
{
	D3D11_TEXTURE2D_DESC desc;
	ID3D11Resource *back = back_buffer(&desc);
	ID3D11Resource *resolved = new_texture_like(desc, D3D11_USAGE_DEFAULT, 0);
	ID3D11Resource *staging = new_texture_like(desc, D3D11_USAGE_STAGING,
						   D3D11_CPU_ACCESS_READ);
	D3D11_MAPPED_SUBRESOURCE mapped;

	if (desc.SampleDesc.Count > 1)
		CALL(context, ResolveSubresource, resolved, 0, back, 0, FORMAT);
	CALL(context, CopyResource, staging, desc.SampleDesc.Count > 1 ? resolved : back);
	MUST(CALL(context, Map, staging, 0, D3D11_MAP_READ, 0, &mapped));
	copy_rows(pixels, desc.Width * sizeof(*pixels), mapped.pData, mapped.RowPitch, desc.Width,
		  desc.Height);
	CALL(context, Unmap, staging, 0);
	CALL(staging, Release);
	CALL(resolved, Release);
	CALL(back, Release);
}

const struct scene scene11 = { open_scene, close_scene, resize,	   set_full_screen,
			       draw,	   present,	read_frame };
