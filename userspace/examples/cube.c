// SPDX-License-Identifier: MIT
#include <math.h>

#include "cube.h"

static const struct {
	float x, y, z;
	D3DCOLOR color;
} corners[] = {
	{ -1, -1, -1, 0xff202020 }, { 1, -1, -1, 0xffff0000 }, { -1, 1, -1, 0xff00ff00 },
	{ 1, 1, -1, 0xffffff00 },   { -1, -1, 1, 0xff0000ff }, { 1, -1, 1, 0xffff00ff },
	{ -1, 1, 1, 0xff00ffff },   { 1, 1, 1, 0xffffffff },
};

/* One strip around all six faces. */
static const WORD strip[] = { 6, 7, 4, 5, 1, 7, 3, 6, 2, 4, 0, 1, 2, 3 };

static void set_transforms(IDirect3DDevice9 *device, float angle, float aspect)
{
	float s = sinf(angle), c = cosf(angle);
	const D3DMATRIX spin = { .m = { { c, 0, -s }, { 0, 1 }, { s, 0, c }, { 0, 0, 0, 1 } } };
	const D3DMATRIX view = {
		.m = { { 1 }, { 0, 0.88F, -0.48F }, { 0, 0.48F, 0.88F }, { 0, 0, 5, 1 } }
	};
	const D3DMATRIX lens = {
		.m = { { 2.4F / aspect }, { 0, 2.4F }, { 0, 0, 1.1F, 1 }, { 0, 0, -1.1F } }
	};

	CHECK(IDirect3DDevice9_SetTransform(device, D3DTS_WORLD, &spin));
	CHECK(IDirect3DDevice9_SetTransform(device, D3DTS_VIEW, &view));
	CHECK(IDirect3DDevice9_SetTransform(device, D3DTS_PROJECTION, &lens));
}

void present_cube(IDirect3DDevice9 *device, int frame)
{
	D3DVIEWPORT9 viewport;

	CHECK(IDirect3DDevice9_GetViewport(device, &viewport));
	set_transforms(device, 0.5F + (float)frame / 50,
		       (float)viewport.Width / (float)viewport.Height);
	CHECK(IDirect3DDevice9_SetRenderState(device, D3DRS_LIGHTING, FALSE));
	CHECK(IDirect3DDevice9_SetFVF(device, D3DFVF_XYZ | D3DFVF_DIFFUSE));

	CHECK(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER,
				     0xff101828, 1, 0));
	CHECK(IDirect3DDevice9_BeginScene(device));
	CHECK(IDirect3DDevice9_DrawIndexedPrimitiveUP(
		device, D3DPT_TRIANGLESTRIP, 0, ARRAYSIZE(corners), ARRAYSIZE(strip) - 2, strip,
		D3DFMT_INDEX16, corners, sizeof(corners[0])));
	CHECK(IDirect3DDevice9_EndScene(device));
	CHECK(IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL));
}
