// SPDX-License-Identifier: MIT
/*
 * Usage: custom-resolve [FILE.png]. A star far brighter than white, at 4x. On the
 * left it is resolved and then tone-mapped: one bright sample swamps its pixel, and
 * the steps are back. On the right a shader tone-maps each sample before the mean.
 */
#include "example11.h"

#include "custom_resolve.inc"

#define SCENE_FORMAT DXGI_FORMAT_R16G16B16A16_FLOAT
#define SCENE_BINDINGS (D3D11_BIND_RENDER_TARGET | D3D11_BIND_SHADER_RESOURCE)
/* As in the HLSL. The first ray's left edge runs down the middle of a column of pixels. */
#define RAYS 23
#define EDGE_X 128
#define EDGE_Y 32

int main(int argc, char **argv)
{
	const DXGI_SAMPLE_DESC one = { 1, 0 }, four = { 4, D3D11_STANDARD_MULTISAMPLE_PATTERN };
	struct image scene, resolved, picture;
	D3D11_MAPPED_SUBRESOURCE pixels;

	open_device();
	require_samples(SCENE_FORMAT, four.Count);
	scene = create_image(SIDE, SCENE_FORMAT, four, SCENE_BINDINGS);
	resolved = create_image(SIDE, SCENE_FORMAT, one, SCENE_BINDINGS);
	picture = create_image(2 * SIDE, PICTURE_FORMAT, one, D3D11_BIND_RENDER_TARGET);

	ID3D11DeviceContext_ClearRenderTargetView(context, scene.target, black);
	draw_into(&scene, NULL, 0);
	USE_SHADERS(vs_star, ps_light);
	ID3D11DeviceContext_Draw(context, 3 * RAYS, 0);

	ID3D11DeviceContext_ResolveSubresource(context, resolved.texture, 0, scene.texture, 0,
					       SCENE_FORMAT);
	draw_into(&picture, NULL, 0);
	ID3D11DeviceContext_PSSetShaderResources(context, 0, 1, &resolved.source);
	USE_SHADERS(vs_panel, ps_map_pixel);
	ID3D11DeviceContext_Draw(context, 3, 0);

	draw_into(&picture, NULL, 1);
	ID3D11DeviceContext_PSSetShaderResources(context, 1, 1, &scene.source);
	USE_SHADERS(vs_panel, ps_map_samples);
	ID3D11DeviceContext_Draw(context, 3, 0);

	pixels = save_image(&picture, argc > 1 ? argv[1] : "custom-resolve.png");
	printf("a half-covered pixel: plain %u, custom %u\n", green_at(&pixels, EDGE_X, EDGE_Y),
	       green_at(&pixels, SIDE + EDGE_X, EDGE_Y));
	close_device();
	return 0;
}
