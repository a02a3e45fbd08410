// SPDX-License-Identifier: MIT
/*
 * Usage: choose-mode [FILE.png]. Takes the most samples, up to eight, that colour
 * and depth both have, and draws three triangles that pass through each other.
 */
#include "example11.h"

#include "choose_mode.inc"

#define DEPTH_FORMAT DXGI_FORMAT_D24_UNORM_S8_UINT

static const struct corner {
	float position[3];
	BYTE color[4];
} corners[] = {
	{ { -0.9F, -0.7F, 0.2F }, { 255, 20, 20, 255 } },
	{ { -0.8F, -0.2F, 0.2F }, { 255, 20, 20, 255 } },
	{ { 0.95F, -0.5F, 0.8F }, { 255, 120, 20, 255 } },
	{ { 0.9F, -0.8F, 0.2F }, { 20, 255, 20, 255 } },
	{ { 0.3F, -0.9F, 0.2F }, { 20, 255, 20, 255 } },
	{ { -0.2F, 0.95F, 0.8F }, { 20, 255, 200, 255 } },
	{ { -0.3F, 0.8F, 0.7F }, { 20, 40, 255, 255 } },
	{ { 0.5F, 0.7F, 0.4F }, { 20, 40, 255, 255 } },
	{ { -0.7F, -0.95F, 0.3F }, { 160, 40, 255, 255 } },
};

static DXGI_SAMPLE_DESC choose_mode(UINT most)
{
	while (most > 1 && !(offers(PICTURE_FORMAT, most) && offers(DEPTH_FORMAT, most)))
		most--;
	return (DXGI_SAMPLE_DESC){ most, 0 };
}

static void draw_triangles(void)
{
	const D3D11_INPUT_ELEMENT_DESC elements[] = {
		{ "POSITION", 0, DXGI_FORMAT_R32G32B32_FLOAT, 0,
		  offsetof(struct corner, position) },
		{ "COLOR", 0, DXGI_FORMAT_R8G8B8A8_UNORM, 0, offsetof(struct corner, color) },
	};
	const D3D11_BUFFER_DESC desc = { sizeof(corners), D3D11_USAGE_IMMUTABLE,
					 D3D11_BIND_VERTEX_BUFFER };
	const D3D11_SUBRESOURCE_DATA data = { corners };
	const UINT stride = sizeof(struct corner), offset = 0;
	ID3D11InputLayout *layout;
	ID3D11Buffer *buffer;

	CHECK(ID3D11Device_CreateInputLayout(device11, elements, COUNT(elements), vs_corner,
					     sizeof(vs_corner), &layout));
	CHECK(ID3D11Device_CreateBuffer(device11, &desc, &data, &buffer));
	keep(buffer);
	ID3D11DeviceContext_IASetInputLayout(context, keep(layout));
	ID3D11DeviceContext_IASetVertexBuffers(context, 0, 1, &buffer, &stride, &offset);
	USE_SHADERS(vs_corner, ps_color);
	ID3D11DeviceContext_Draw(context, COUNT(corners), 0);
}

int main(int argc, char **argv)
{
	const DXGI_SAMPLE_DESC one_sample = { 1, 0 };
	struct image color, depth, picture;
	DXGI_SAMPLE_DESC mode;

	open_device();
	mode = choose_mode(8);
	color = create_image(SIDE, PICTURE_FORMAT, mode, D3D11_BIND_RENDER_TARGET);
	depth = create_image(SIDE, DEPTH_FORMAT, mode, D3D11_BIND_DEPTH_STENCIL);
	ID3D11DeviceContext_ClearRenderTargetView(context, color.target, black);
	ID3D11DeviceContext_ClearDepthStencilView(context, depth.depth, D3D11_CLEAR_DEPTH, 1, 0);
	draw_into(&color, &depth, 0);
	draw_triangles();

	picture = color;
	if (mode.Count > 1) {
		picture = create_image(SIDE, PICTURE_FORMAT, one_sample, D3D11_BIND_RENDER_TARGET);
		ID3D11DeviceContext_ResolveSubresource(context, picture.texture, 0, color.texture,
						       0, PICTURE_FORMAT);
	}
	save_image(&picture, argc > 1 ? argv[1] : "choose-mode.png");
	printf("drawn at %ux\n", mode.Count);
	close_device();
	return 0;
}
