// SPDX-License-Identifier: MIT
#include "scene.h"

#include <d3d9.h>

static IDirect3DDevice9 *device;
static IDirect3DTexture9 *texture;
static D3DPRESENT_PARAMETERS parameters;

static void open_scene(HWND window, UINT width, UINT height, UINT samples)
{
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	D3DLOCKED_RECT locked;

	parameters = (D3DPRESENT_PARAMETERS){
		.BackBufferWidth = width,
		.BackBufferHeight = height,
		.BackBufferFormat = D3DFMT_X8R8G8B8,
		.MultiSampleType = samples > 1 ? samples : D3DMULTISAMPLE_NONE,
		.SwapEffect = D3DSWAPEFFECT_DISCARD,
		.Windowed = TRUE,
	};
	MUST(d3d ? D3D_OK : E_FAIL);
	MUST(CALL(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING,
		  &parameters, &device));
	CALL(d3d, Release);

	MUST(CALL(device, CreateTexture, 2, 2, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture,
		  NULL));
	MUST(CALL(texture, LockRect, 0, &locked, NULL, 0));
	copy_rows(locked.pBits, locked.Pitch, scene_texels, sizeof(scene_texels) / 2, 2, 2);
	MUST(CALL(texture, UnlockRect, 0));
}

static void close_scene(void)
{
	CALL(texture, Release);
	CALL(device, Release);
}

static void reset(BOOL full)
{
	parameters.Windowed = !full;
	parameters.BackBufferWidth = full ? 640 : 0;
	parameters.BackBufferHeight = full ? 480 : 0;
	MUST(CALL(device, Reset, &parameters));
}

/* As games do, it keeps the mode that it chose for full screen. */
static void resize(void)
{
	if (parameters.Windowed)
		reset(FALSE);
}

static void draw(void)
{
	MUST(CALL(device, SetRenderState, D3DRS_LIGHTING, FALSE));
	MUST(CALL(device, SetSamplerState, 0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR));
	MUST(CALL(device, SetSamplerState, 0, D3DSAMP_ADDRESSU, D3DTADDRESS_CLAMP));
	MUST(CALL(device, SetSamplerState, 0, D3DSAMP_ADDRESSV, D3DTADDRESS_CLAMP));
	MUST(CALL(device, SetTexture, 0, (IDirect3DBaseTexture9 *)texture));
	MUST(CALL(device, SetFVF, D3DFVF_XYZ | D3DFVF_TEX1));
	MUST(CALL(device, Clear, 0, NULL, D3DCLEAR_TARGET, SCENE_RED, 1, 0));
	MUST(CALL(device, BeginScene));
	MUST(CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, scene_triangle,
		  sizeof(*scene_triangle)));
	MUST(CALL(device, EndScene));
}

static void present(void)
{
	MUST(CALL(device, Present, NULL, NULL, NULL, NULL));
}

static void read_frame(uint32_t *pixels)
{
	UINT width = parameters.BackBufferWidth, height = parameters.BackBufferHeight;
	IDirect3DSurface9 *back, *resolved;
	D3DLOCKED_RECT locked;

	MUST(CALL(device, GetRenderTarget, 0, &back));
	MUST(CALL(device, CreateRenderTarget, width, height, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE,
		  0, TRUE, &resolved, NULL));
	MUST(CALL(device, StretchRect, back, NULL, resolved, NULL, D3DTEXF_NONE));
	MUST(CALL(resolved, LockRect, &locked, NULL, D3DLOCK_READONLY));
	copy_rows(pixels, width * sizeof(*pixels), locked.pBits, locked.Pitch, width, height);
	MUST(CALL(resolved, UnlockRect));
	CALL(resolved, Release);
	CALL(back, Release);
}

const struct scene scene9 = { open_scene, close_scene, resize, reset, draw, present, read_frame };
