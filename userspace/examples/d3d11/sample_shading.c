// SPDX-License-Identifier: MIT
/*
 * Usage: sample-shading [FILE.png]. A chequered floor that a shader computes, at 4x.
 * Its edges are no triangle's, so multisampling leaves them jagged on the left. On
 * the right the shader runs for each sample.
 */
#include "example11.h"

#include "sample_shading.inc"

static UINT count_shades(const D3D11_MAPPED_SUBRESOURCE *pixels, UINT panel)
{
	BOOL seen[256] = {};
	UINT count = 0;

	for (UINT i = 0; i < SIDE * SIDE; i++) {
		UINT shade = green_at(pixels, panel * SIDE + i % SIDE, i / SIDE);

		count += !seen[shade];
		seen[shade] = TRUE;
	}
	return count;
}

int main(int argc, char **argv)
{
	const DXGI_SAMPLE_DESC one = { 1, 0 }, four = { 4, D3D11_STANDARD_MULTISAMPLE_PATTERN };
	D3D11_MAPPED_SUBRESOURCE pixels;
	struct image scene, picture;

	open_device();
	require_samples(PICTURE_FORMAT, four.Count);
	scene = create_image(2 * SIDE, PICTURE_FORMAT, four, D3D11_BIND_RENDER_TARGET);
	picture = create_image(2 * SIDE, PICTURE_FORMAT, one, D3D11_BIND_RENDER_TARGET);

	draw_into(&scene, NULL, 0);
	USE_SHADERS(vs_panel, ps_each_pixel);
	ID3D11DeviceContext_Draw(context, 3, 0);
	draw_into(&scene, NULL, 1);
	USE_SHADERS(vs_panel, ps_each_sample);
	ID3D11DeviceContext_Draw(context, 3, 0);
	ID3D11DeviceContext_ResolveSubresource(context, picture.texture, 0, scene.texture, 0,
					       PICTURE_FORMAT);

	pixels = save_image(&picture, argc > 1 ? argv[1] : "sample-shading.png");
	printf("shades: %u by pixel, %u by sample\n", count_shades(&pixels, 0),
	       count_shades(&pixels, 1));
	close_device();
	return 0;
}
