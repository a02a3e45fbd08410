// SPDX-License-Identifier: MIT
/*
 * Usage: blur [FILE.png]. Motion blur (top) and depth of field (bottom): each
 * pass writes one sample, at another moment or from another point of the lens,
 * and the resolve averages them.
 */
#include <math.h>

#include "example.h"

static void draw_diamond(IDirect3DDevice9 *device, float x, float y, float z, D3DCOLOR color)
{
	const struct vertex corners[] = {
		{ x, y - 44, z, 1, color },
		{ x + 44, y, z, 1, color },
		{ x, y + 44, z, 1, color },
		{ x - 44, y, z, 1, color },
	};

	CHECK(IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLEFAN, 2, corners,
					       sizeof(corners[0])));
}

static void draw_pass(IDirect3DDevice9 *device, int pass, int passes)
{
	float time = (float)pass / (float)passes, angle = 2.4F * (float)pass;
	float lens_x = sqrtf(time) * cosf(angle), lens_y = sqrtf(time) * sinf(angle);

	CHECK(IDirect3DDevice9_SetRenderState(device, D3DRS_MULTISAMPLEMASK, 1U << pass));
	draw_diamond(device, 100 + 56 * time, 64, 0.5F, 0xffffc040);
	/* The middle one is in focus. */
	draw_diamond(device, 70 + 9 * lens_x, 190 + 9 * lens_y, 0.2F, 0xffff5050);
	draw_diamond(device, 128, 190, 0.5F, 0xff50ff50);
	draw_diamond(device, 186 - 6 * lens_x, 190 - 6 * lens_y, 0.8F, 0xff5080ff);
}

int main(int argc, char **argv)
{
	IDirect3D9 *d3d = create_direct3d();
	D3DMULTISAMPLE_TYPE type = choose_type(d3d, D3DMULTISAMPLE_16_SAMPLES);
	IDirect3DDevice9 *device = create_device(d3d, NULL, window_parameters(256, 256, type));
	/* With no sample mask there is no blur. */
	int passes = type > D3DMULTISAMPLE_NONMASKABLE ? (int)type : 1;

	CHECK(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0));
	CHECK(IDirect3DDevice9_BeginScene(device));
	for (int pass = 0; pass < passes; pass++)
		draw_pass(device, pass, passes);
	CHECK(IDirect3DDevice9_EndScene(device));
	present_to_file(device, argc > 1 ? argv[1] : "blur.png");

	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
	return 0;
}
