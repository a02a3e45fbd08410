// SPDX-License-Identifier: MIT
/*
 * Usage: foliage [FILE.png]. Leaves at up to 4x: cut out by the alpha test on the left, and by
 * alpha-to-coverage on the right. Each frame is resolved into a texture, which is drawn enlarged.
 */
#include "garden/garden.h"

#define FRAME 480
#define SHOWN 480

#define DEV(method, ...) CHECK(IDirect3DDevice9_##method(device, ##__VA_ARGS__))

static void draw_into_texture(IDirect3DDevice9 *device, const struct garden *garden,
			      D3DMULTISAMPLE_TYPE type, enum foliage foliage,
			      IDirect3DTexture9 *texture)
{
	IDirect3DSurface9 *color, *depth, *level;

	DEV(CreateRenderTarget, FRAME, FRAME, D3DFMT_X8R8G8B8, type, 0, FALSE, &color, NULL);
	DEV(CreateDepthStencilSurface, FRAME, FRAME, D3DFMT_D24S8, type, 0, TRUE, &depth, NULL);
	DEV(SetRenderTarget, 0, color);
	DEV(SetDepthStencilSurface, depth);
	garden_draw(garden, 0.2F, foliage);
	DEV(SetDepthStencilSurface, NULL);

	CHECK(IDirect3DTexture9_GetSurfaceLevel(texture, 0, &level));
	DEV(StretchRect, color, NULL, level, NULL, D3DTEXF_NONE);
	IDirect3DSurface9_Release(level);
	IDirect3DSurface9_Release(depth);
	IDirect3DSurface9_Release(color);
}

/* The third of the frame that has the nearest tree. A pixel starts half before its centre. */
static void show_tree(IDirect3DDevice9 *device, IDirect3DTexture9 *texture, float left)
{
	float corners[4][6];

	for (int i = 0; i < 4; i++) {
		float across = i % 2 ? 1 : 0, down = i < 2 ? 0 : 1;

		corners[i][0] = left + across * SHOWN - 0.5F;
		corners[i][1] = down * SHOWN - 0.5F;
		corners[i][2] = 0;
		corners[i][3] = 1;
		corners[i][4] = 0.05F + across / 3;
		corners[i][5] = 0.15F + down / 3;
	}
	DEV(SetTexture, 0, (IDirect3DBaseTexture9 *)texture);
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_TEX1);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
}

int main(int argc, char **argv)
{
	IDirect3D9 *d3d = create_direct3d();
	D3DMULTISAMPLE_TYPE type = choose_type(d3d, D3DMULTISAMPLE_4_SAMPLES);
	IDirect3DDevice9 *device =
		create_device(d3d, NULL, window_parameters(2 * SHOWN, SHOWN, D3DMULTISAMPLE_NONE));
	struct garden *garden = garden_create(device);
	IDirect3DTexture9 *texture;
	IDirect3DSurface9 *back;

	DEV(GetRenderTarget, 0, &back);
	DEV(CreateTexture, FRAME, FRAME, 1, D3DUSAGE_RENDERTARGET, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT,
	    &texture, NULL);
	DEV(BeginScene);
	for (int side = 0; side < 2; side++) {
		draw_into_texture(device, garden, type,
				  side ? FOLIAGE_ALPHA_TO_COVERAGE : FOLIAGE_ALPHA_TEST, texture);
		DEV(SetRenderTarget, 0, back);
		show_tree(device, texture, (float)side * SHOWN);
	}
	DEV(EndScene);
	present_to_file(device, argc > 1 ? argv[1] : "foliage.png");

	garden_destroy(garden);
	IDirect3DTexture9_Release(texture);
	IDirect3DSurface9_Release(back);
	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
