// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "studio.h"

#define SIDE 16
#define MIPS 5
#define LAYERS 6
#define RGBA DXGI_FORMAT_R8G8B8A8_UNORM
#define FLOAT4 DXGI_FORMAT_R32G32B32A32_FLOAT

ID3D11Device *device;
ID3D11DeviceContext *context;

static uint32_t noise[SIDE * SIDE * SIDE];

void stop_if_failed(HRESULT result, const char *method)
{
	if (FAILED(result)) {
		fprintf(stderr, "%s failed with %#x\n", method, result);
		abort();
	}
}

static void *buffer_of(D3D11_BUFFER_DESC desc, const void *data)
{
	ID3D11Buffer *buffer;

	DO(device, CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ data }, &buffer);
	return buffer;
}

/* Takes over the reference to @resource. */
static void bind_resource(UINT slot, ID3D11Resource *resource,
			  const D3D11_SHADER_RESOURCE_VIEW_DESC *desc)
{
	ID3D11ShaderResourceView *view;

	DO(device, CreateShaderResourceView, resource, desc, &view);
	CALL(context, VSSetShaderResources, slot, 1, &view);
	CALL(context, PSSetShaderResources, slot, 1, &view);
	CALL(view, Release);
	CALL(resource, Release);
}

static void bind_textures(void)
{
	const UINT binding = D3D11_BIND_SHADER_RESOURCE;
	const D3D11_TEXTURE3D_DESC volume = { SIDE, SIDE, SIDE, MIPS, RGBA, 0, binding };
	const D3D11_TEXTURE2D_DESC flat[] = {
		{ SIDE, SIDE, MIPS, 1, DXGI_FORMAT_R8G8B8A8_UNORM_SRGB, { 1 }, 0, binding },
		{ SIDE,
		  SIDE,
		  MIPS,
		  LAYERS,
		  DXGI_FORMAT_BC7_UNORM,
		  { 1 },
		  0,
		  binding,
		  0,
		  D3D11_RESOURCE_MISC_TEXTURECUBE },
		{ SIDE, SIDE, MIPS, LAYERS, DXGI_FORMAT_R16_UNORM, { 1 }, 0, binding },
		{ SIDE, SIDE, 1, 1, RGBA, { 4 }, 0, binding | D3D11_BIND_RENDER_TARGET },
	};
	D3D11_SUBRESOURCE_DATA data[MIPS * LAYERS];
	ID3D11Resource *texture;

	for (size_t i = 0; i < COUNT(data); i++)
		data[i] = (D3D11_SUBRESOURCE_DATA){ noise + 16 * i, 4 * SIDE, 4 * SIDE * SIDE };
	for (UINT slot = 0; slot < COUNT(flat); slot++) {
		UINT samples = flat[slot].SampleDesc.Count;

		DO(device, CreateTexture2D, &flat[slot], samples > 1 ? NULL : data,
		   (void *)&texture);
		for (UINT i = 0; samples > 1 && i < samples; i++)
			stop_if_failed(d3dmsaa_write_samples((IUnknown *)texture, 0, i, NULL,
							     noise + i, 4 * SIDE),
				       "d3dmsaa_write_samples");
		bind_resource(slot, texture, NULL);
	}
	DO(device, CreateTexture3D, &volume, data, (void *)&texture);
	bind_resource(4, texture, NULL);
}

static void bind_buffers(uint64_t *seed)
{
	const D3D11_SHADER_RESOURCE_VIEW_DESC typed = { RGBA, D3D11_SRV_DIMENSION_BUFFER,
							.Buffer.NumElements = 64 };
	const D3D11_SHADER_RESOURCE_VIEW_DESC raw = {
		DXGI_FORMAT_R32_TYPELESS, D3D11_SRV_DIMENSION_BUFFEREX,
		.BufferEx = { 0, 64, D3D11_BUFFEREX_SRV_FLAG_RAW }
	};
	D3D11_BUFFER_DESC desc = { 256, D3D11_USAGE_DEFAULT, D3D11_BIND_SHADER_RESOURCE };
	ID3D11Buffer *constants;
	float values[64];

	bind_resource(5, buffer_of(desc, noise), &typed);
	desc.MiscFlags = D3D11_RESOURCE_MISC_BUFFER_ALLOW_RAW_VIEWS;
	bind_resource(6, buffer_of(desc, noise), &raw);
	desc.MiscFlags = D3D11_RESOURCE_MISC_BUFFER_STRUCTURED;
	desc.StructureByteStride = 32;
	bind_resource(7, buffer_of(desc, noise), NULL);

	for (size_t i = 0; i < COUNT(values); i++)
		values[i] = random_between(seed, -1, 1);
	constants = buffer_of((D3D11_BUFFER_DESC){ sizeof(values), 0, D3D11_BIND_CONSTANT_BUFFER },
			      values);
	CALL(context, VSSetConstantBuffers, 0, 1, &constants);
	CALL(context, PSSetConstantBuffers, 0, 1, &constants);
	CALL(constants, Release);
}

static void bind_samplers(void)
{
	static const D3D11_FILTER filters[] = { D3D11_FILTER_MIN_MAG_MIP_LINEAR,
						D3D11_FILTER_ANISOTROPIC,
						D3D11_FILTER_COMPARISON_MIN_MAG_MIP_LINEAR };

	for (UINT slot = 0; slot < COUNT(filters); slot++) {
		const D3D11_SAMPLER_DESC desc = {
			filters[slot],
			D3D11_TEXTURE_ADDRESS_WRAP + slot,
			D3D11_TEXTURE_ADDRESS_WRAP,
			D3D11_TEXTURE_ADDRESS_BORDER,
			0,
			4,
			D3D11_COMPARISON_LESS,
			.MaxLOD = MIPS,
		};
		ID3D11SamplerState *sampler;

		DO(device, CreateSamplerState, &desc, &sampler);
		CALL(context, VSSetSamplers, slot, 1, &sampler);
		CALL(context, PSSetSamplers, slot, 1, &sampler);
		CALL(sampler, Release);
	}
}

void open_studio(void)
{
	const D3D11_RASTERIZER_DESC both_sides = { D3D11_FILL_SOLID, D3D11_CULL_NONE,
						   .DepthClipEnable = TRUE,
						   .MultisampleEnable = TRUE };
	ID3D11RasterizerState *rasterizer;
	uint64_t seed = 0;

	for (size_t i = 0; i < COUNT(noise); i++)
		noise[i] = random_next(&seed);
	stop_if_failed(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0,
					 D3D11_SDK_VERSION, &device, NULL, &context),
		       "D3D11CreateDevice");
	bind_textures();
	bind_buffers(&seed);
	bind_samplers();
	scatter_vertices(&seed);
	DO(device, CreateRasterizerState, &both_sides, &rasterizer);
	CALL(context, RSSetState, rasterizer);
	CALL(rasterizer, Release);
}

void close_studio(void)
{
	CALL(context, Release);
	stop_if_failed(CALL(device, Release) ? E_FAIL : S_OK, "Release");
}

void scatter_vertices(uint64_t *seed)
{
	float vertices[STUDIO_VERTICES][8], centre[8] = {};
	const UINT stride = sizeof(vertices[0]), offset = 0;
	ID3D11Buffer *buffer;

	for (int i = 0; i < STUDIO_VERTICES; i++) {
		float reach = i < 12 ? 3 : 0.4F;

		for (int k = 0; k < 8; k++) {
			if (i % 3 == 0)
				centre[k] = random_between(seed, -2, 2);
			vertices[i][k] = centre[k] + random_between(seed, -reach, reach);
		}
	}
	buffer = buffer_of((D3D11_BUFFER_DESC){ sizeof(vertices), 0, D3D11_BIND_VERTEX_BUFFER },
			   vertices);
	CALL(context, IASetVertexBuffers, 0, 1, &buffer, &stride, &offset);
	CALL(buffer, Release);
}

void bind_targets(D3D11_TEXTURE2D_DESC desc, DXGI_FORMAT depth_format, ID3D11Resource *targets[2])
{
	const D3D11_VIEWPORT viewport = { 0, 0, (float)desc.Width, (float)desc.Height, 0, 1 };
	const float background[] = { 0.125F, 0.25F, 0.375F, 1 };
	ID3D11RenderTargetView *color;
	ID3D11DepthStencilView *depth;

	desc.BindFlags = D3D11_BIND_RENDER_TARGET;
	DO(device, CreateTexture2D, &desc, NULL, (void *)&targets[0]);
	desc.BindFlags = D3D11_BIND_DEPTH_STENCIL;
	desc.Format = depth_format;
	DO(device, CreateTexture2D, &desc, NULL, (void *)&targets[1]);
	DO(device, CreateRenderTargetView, targets[0], NULL, &color);
	DO(device, CreateDepthStencilView, targets[1], NULL, &depth);
	CALL(context, ClearRenderTargetView, color, background);
	CALL(context, ClearDepthStencilView, depth, D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, 1, 0);
	CALL(context, OMSetRenderTargets, 1, &color, depth);
	CALL(context, RSSetViewports, 1, &viewport);
	CALL(color, Release);
	CALL(depth, Release);
}

HRESULT bind_vs(const void *code, size_t size)
{
	static const D3D11_INPUT_ELEMENT_DESC elements[] = {
		{ "POSITION", 0, FLOAT4 },
		{ "TEXCOORD", 1, FLOAT4, 0, 16 },
	};
	ID3D11InputLayout *layout = NULL;
	ID3D11VertexShader *shader;
	HRESULT hr = CALL(device, CreateVertexShader, code, size, NULL, &shader);

	CALL(device, CreateInputLayout, elements, COUNT(elements), code, size, &layout);
	if (layout) {
		CALL(context, IASetInputLayout, layout);
		CALL(layout, Release);
	}
	if (FAILED(hr))
		return hr;
	CALL(context, VSSetShader, shader, NULL, 0);
	CALL(shader, Release);
	return hr;
}

HRESULT bind_ps(const void *code, size_t size)
{
	ID3D11PixelShader *shader;
	HRESULT hr = CALL(device, CreatePixelShader, code, size, NULL, &shader);

	if (FAILED(hr))
		return hr;
	CALL(context, PSSetShader, shader, NULL, 0);
	CALL(shader, Release);
	return hr;
}
