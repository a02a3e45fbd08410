// SPDX-License-Identifier: MIT
/* Usage: triangle [FILE.png]. Draws a triangle with up to four samples a pixel. */
#include "example.h"

static const struct vertex triangle[] = {
	{ 128, 20, 0, 1, 0xffff0000 },
	{ 236, 220, 0, 1, 0xff00ff00 },
	{ 20, 190, 0, 1, 0xff0000ff },
};

int main(int argc, char **argv)
{
	IDirect3D9 *d3d = create_direct3d();
	D3DMULTISAMPLE_TYPE type = choose_type(d3d, D3DMULTISAMPLE_4_SAMPLES);
	IDirect3DDevice9 *device = create_device(d3d, NULL, window_parameters(256, 256, type));

	CHECK(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0));
	CHECK(IDirect3DDevice9_BeginScene(device));
	CHECK(IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLELIST, 1, triangle,
					       sizeof(triangle[0])));
	CHECK(IDirect3DDevice9_EndScene(device));
	present_to_file(device, argc > 1 ? argv[1] : "triangle.png");

	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
