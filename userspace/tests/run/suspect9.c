// SPDX-License-Identifier: MIT
#include "suspect.h"

#include <d3d9.h>

#define FORMAT D3DFMT_X8R8G8B8
#define DEV(method, ...) IDirect3DDevice9_##method(device, ##__VA_ARGS__)

static IDirect3D9 *d3d;
static IDirect3DDevice9 *device;
static IDirect3DSurface9 *extra;

static DWORD levels_of(D3DMULTISAMPLE_TYPE type)
{
	DWORD levels;

	return FAILED(IDirect3D9_CheckDeviceMultiSampleType(d3d, 0, D3DDEVTYPE_HAL, FORMAT, TRUE,
							    type, &levels)) ?
		       0 :
		       levels;
}

static D3DMULTISAMPLE_TYPE choose_type(void)
{
	D3DMULTISAMPLE_TYPE type = D3DMULTISAMPLE_8_SAMPLES;

	if (does("unasked"))
		return D3DMULTISAMPLE_4_SAMPLES;
	for (UINT listed = 2; does("menu") && listed <= 16; listed++)
		levels_of(listed);
	if (does("off"))
		return D3DMULTISAMPLE_NONE;
	while (type && !levels_of(type))
		type = does("fallback") ? D3DMULTISAMPLE_NONE : type / 2;
	return type;
}

/* More different textures and refusals than the journal has room for. */
static void flood(void)
{
	IDirect3DTexture9 *texture;

	for (UINT i = 1; i <= 2000; i++) {
		MUST(DEV(CreateTexture, i, 1, 1, 0, FORMAT, D3DPOOL_MANAGED, &texture, NULL));
		IDirect3DTexture9_Release(texture);
		DEV(SetRenderTarget, 100 + i, NULL);
	}
}

static void make_mistakes(D3DMULTISAMPLE_TYPE type)
{
	for (UINT i = 1; does("targets") && i <= 600; i++) {
		MUST(DEV(CreateRenderTarget, i, 1, FORMAT, 0, 0, FALSE, &extra, NULL));
		IDirect3DSurface9_Release(extra);
		extra = NULL;
	}
	if (does("flood"))
		flood();
	if (does("quality"))
		DEV(CreateRenderTarget, 8, 8, FORMAT, 8, levels_of(8), FALSE, &extra, NULL);
	if (does("mismatch")) {
		MUST(DEV(CreateDepthStencilSurface, WIDTH, HEIGHT, D3DFMT_D16, 0, 0, TRUE, &extra,
			 NULL));
		MUST(DEV(SetDepthStencilSurface, extra));
		MUST(DEV(SetRenderState, D3DRS_ZENABLE, TRUE));
	}
	if (does("unresolved") || does("unused"))
		MUST(DEV(CreateRenderTarget, 16, 8, FORMAT, type, 0, FALSE, &extra, NULL));
	if (does("unresolved"))
		MUST(DEV(ColorFill, extra, NULL, 0));
	if (does("missing"))
		DEV(DeletePatch, 1);
}

static void open9(void)
{
	D3DPRESENT_PARAMETERS parameters = { WIDTH, HEIGHT, FORMAT,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };

	d3d = Direct3DCreate9(D3D_SDK_VERSION);
	MUST(d3d ? S_OK : E_FAIL);
	parameters.MultiSampleType = choose_type();
	MUST(IDirect3D9_CreateDevice(d3d, 0, D3DDEVTYPE_HAL, NULL,
				     D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device));
	if (does("resized")) {
		MUST(DEV(Clear, 0, NULL, D3DCLEAR_TARGET, 0, 0, 0));
		parameters.BackBufferWidth++;
		MUST(DEV(Reset, &parameters));
	}
	make_mistakes(parameters.MultiSampleType);
}

static void present9(BYTE number)
{
	/* It lies within 32 by 24 at 24,16. */
	static const struct {
		float position[4];
		D3DCOLOR color;
	} corners[] = {
		{ { 25, 17, 0, 1 }, ~0U },
		{ { 54, 24, 0, 1 }, ~0U },
		{ { 35, 38, 0, 1 }, ~0U },
	};
	const D3DRECT speck = { 3, 5, 5, 8 };

	MUST(DEV(Clear, 0, NULL, D3DCLEAR_TARGET, D3DCOLOR_XRGB(number, 0x40, 0x80), 0, 0));
	if (does("speck"))
		MUST(DEV(Clear, 1, &speck, D3DCLEAR_TARGET, D3DCOLOR_XRGB(number, 0x41, 0x80), 0,
			 0));
	MUST(DEV(BeginScene));
	MUST(DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE));
	MUST(DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, corners, sizeof(*corners)));
	MUST(DEV(EndScene));
	MUST(DEV(Present, NULL, NULL, NULL, NULL));
}

static void close9(void)
{
	if (extra)
		IDirect3DSurface9_Release(extra);
	IDirect3DDevice9_Release(device);
	IDirect3D9_Release(d3d);
}

const struct api api9 = { open9, present9, close9 };
