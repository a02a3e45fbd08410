/* SPDX-License-Identifier: MIT */
/* What the Direct3D 11 examples share. Every function exits on failure. */
#ifndef EXAMPLES_D3D11_EXAMPLE11_H
#define EXAMPLES_D3D11_EXAMPLE11_H

#define COBJMACROS
#include <d3d11.h>

#include "example.h"

#define SIDE 256
#define PICTURE_FORMAT DXGI_FORMAT_B8G8R8A8_UNORM_SRGB
#define COUNT(array) ((UINT)ARRAYSIZE(array))

/* A texture with a view for each of its bind flags. */
struct image {
	ID3D11Resource *texture;
	ID3D11RenderTargetView *target;
	ID3D11DepthStencilView *depth;
	ID3D11ShaderResourceView *source;
};

static const FLOAT black[4] = { 0, 0, 0, 1 };

extern ID3D11Device *device11;
extern ID3D11DeviceContext *context;

/* Ready to draw triangle lists. */
void open_device(void);
/* Releases all that was given to keep(), and then the device. */
void close_device(void);
void *keep(void *object);

BOOL offers(DXGI_FORMAT format, UINT samples);
/* For shaders that are written for one count: ends the program if the device lacks it. */
void require_samples(DXGI_FORMAT format, UINT samples);

struct image create_image(UINT width, DXGI_FORMAT format, DXGI_SAMPLE_DESC mode, UINT bindings);
/* Draws go to the square that is @panel from the left. @depth may be NULL. */
void draw_into(const struct image *color, const struct image *depth, UINT panel);

#define USE_SHADERS(vertex, pixel) use_shaders(vertex, sizeof(vertex), pixel, sizeof(pixel))
void use_shaders(const void *vertex, size_t vertex_size, const void *pixel, size_t pixel_size);

/* Writes an image with one sample as a PNG file. Gives its pixels, which last until the end. */
D3D11_MAPPED_SUBRESOURCE save_image(const struct image *image, const char *path);
UINT green_at(const D3D11_MAPPED_SUBRESOURCE *pixels, UINT x, UINT y);

#endif
