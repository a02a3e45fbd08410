// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "example11.h"

ID3D11Device *device11;
ID3D11DeviceContext *context;

static IUnknown *kept[64];
static UINT kept_count;

void *keep(void *object)
{
	check(kept_count < COUNT(kept) ? S_OK : E_OUTOFMEMORY, "keep");
	return kept[kept_count++] = object;
}

void open_device(void)
{
	CHECK(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_HARDWARE, NULL, 0, NULL, 0, D3D11_SDK_VERSION,
				&device11, NULL, &context));
	keep(device11);
	keep(context);
	ID3D11DeviceContext_IASetPrimitiveTopology(context, D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
}

void close_device(void)
{
	while (kept_count--)
		IUnknown_Release(kept[kept_count]);
}

/* The number of levels tells whether a mode exists; the result does not. */
BOOL offers(DXGI_FORMAT format, UINT samples)
{
	UINT levels;

	CHECK(ID3D11Device_CheckMultisampleQualityLevels(device11, format, samples, &levels));
	return levels > 0;
}

void require_samples(DXGI_FORMAT format, UINT samples)
{
	if (offers(format, samples))
		return;
	printf("the device lacks %ux, so there is nothing to show\n", samples);
	close_device();
	exit(EXIT_SUCCESS);
}

struct image create_image(UINT width, DXGI_FORMAT format, DXGI_SAMPLE_DESC mode, UINT bindings)
{
	const D3D11_TEXTURE2D_DESC desc = {
		width, SIDE, 1, 1, format, mode, .BindFlags = bindings
	};
	struct image image = {};

	CHECK(ID3D11Device_CreateTexture2D(device11, &desc, NULL,
					   (ID3D11Texture2D **)&image.texture));
	keep(image.texture);
	if (bindings & D3D11_BIND_RENDER_TARGET) {
		CHECK(ID3D11Device_CreateRenderTargetView(device11, image.texture, NULL,
							  &image.target));
		keep(image.target);
	}
	if (bindings & D3D11_BIND_DEPTH_STENCIL) {
		CHECK(ID3D11Device_CreateDepthStencilView(device11, image.texture, NULL,
							  &image.depth));
		keep(image.depth);
	}
	if (bindings & D3D11_BIND_SHADER_RESOURCE) {
		CHECK(ID3D11Device_CreateShaderResourceView(device11, image.texture, NULL,
							    &image.source));
		keep(image.source);
	}
	return image;
}

void draw_into(const struct image *color, const struct image *depth, UINT panel)
{
	const D3D11_VIEWPORT viewport = { (float)(panel * SIDE), 0, SIDE, SIDE, 0, 1 };

	ID3D11DeviceContext_OMSetRenderTargets(context, 1, &color->target,
					       depth ? depth->depth : NULL);
	ID3D11DeviceContext_RSSetViewports(context, 1, &viewport);
}

void use_shaders(const void *vertex, size_t vertex_size, const void *pixel, size_t pixel_size)
{
	ID3D11VertexShader *vs;
	ID3D11PixelShader *ps;

	CHECK(ID3D11Device_CreateVertexShader(device11, vertex, vertex_size, NULL, &vs));
	CHECK(ID3D11Device_CreatePixelShader(device11, pixel, pixel_size, NULL, &ps));
	ID3D11DeviceContext_VSSetShader(context, keep(vs), NULL, 0);
	ID3D11DeviceContext_PSSetShader(context, keep(ps), NULL, 0);
}

D3D11_MAPPED_SUBRESOURCE save_image(const struct image *image, const char *path)
{
	D3D11_MAPPED_SUBRESOURCE pixels;
	D3D11_TEXTURE2D_DESC desc;
	ID3D11Resource *copy;

	ID3D11Texture2D_GetDesc((ID3D11Texture2D *)image->texture, &desc);
	desc.Usage = D3D11_USAGE_STAGING;
	desc.BindFlags = 0;
	desc.CPUAccessFlags = D3D11_CPU_ACCESS_READ;
	CHECK(ID3D11Device_CreateTexture2D(device11, &desc, NULL, (ID3D11Texture2D **)&copy));
	ID3D11DeviceContext_CopyResource(context, keep(copy), image->texture);
	CHECK(ID3D11DeviceContext_Map(context, copy, 0, D3D11_MAP_READ, 0, &pixels));
	write_png(path, desc.Width, desc.Height, pixels.pData, (int)pixels.RowPitch);
	return pixels;
}

UINT green_at(const D3D11_MAPPED_SUBRESOURCE *pixels, UINT x, UINT y)
{
	return ((const BYTE *)pixels->pData)[y * pixels->RowPitch + 4 * x + 1];
}
