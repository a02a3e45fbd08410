// SPDX-License-Identifier: MIT
#include <png.h>
#include <stdlib.h>

#include "example.h"

#define COLOR_FORMAT D3DFMT_X8R8G8B8
#define DEPTH_FORMAT D3DFMT_D24S8

void check(HRESULT result, const char *call)
{
	if (SUCCEEDED(result))
		return;
	fprintf(stderr, "%s failed with %#x; D3DMSAA_LOG=warn tells why\n", call, result);
	exit(EXIT_FAILURE);
}

IDirect3D9 *create_direct3d(void)
{
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);

	check(d3d ? S_OK : E_FAIL, "Direct3DCreate9");
	return d3d;
}

D3DPRESENT_PARAMETERS window_parameters(UINT width, UINT height, D3DMULTISAMPLE_TYPE type)
{
	return (D3DPRESENT_PARAMETERS){
		.BackBufferWidth = width,
		.BackBufferHeight = height,
		.BackBufferFormat = COLOR_FORMAT,
		.MultiSampleType = type,
		.SwapEffect = D3DSWAPEFFECT_DISCARD,
		.Windowed = TRUE,
		.EnableAutoDepthStencil = TRUE,
		.AutoDepthStencilFormat = DEPTH_FORMAT,
	};
}

DWORD quality_levels(IDirect3D9 *d3d, D3DFORMAT format, D3DMULTISAMPLE_TYPE type)
{
	DWORD levels;

	if (FAILED(IDirect3D9_CheckDeviceMultiSampleType(d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL,
							 format, TRUE, type, &levels)))
		return 0;
	return levels;
}

/* Colour and depth have to be asked about separately. */
BOOL is_offered(IDirect3D9 *d3d, D3DMULTISAMPLE_TYPE type)
{
	return quality_levels(d3d, COLOR_FORMAT, type) && quality_levels(d3d, DEPTH_FORMAT, type);
}

/* Below 2 samples come NONMASKABLE and then NONE. */
D3DMULTISAMPLE_TYPE choose_type(IDirect3D9 *d3d, D3DMULTISAMPLE_TYPE most)
{
	while (most != D3DMULTISAMPLE_NONE && !is_offered(d3d, most))
		most--;
	return most;
}

IDirect3DDevice9 *create_device(IDirect3D9 *d3d, HWND window, D3DPRESENT_PARAMETERS parameters)
{
	IDirect3DDevice9 *device;

	CHECK(IDirect3D9_CreateDevice(d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, window,
				      D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device));
	CHECK(IDirect3DDevice9_SetFVF(device, VERTEX_FVF));
	CHECK(IDirect3DDevice9_SetRenderState(device, D3DRS_CULLMODE, D3DCULL_NONE));
	return device;
}

void write_png(const char *path, UINT width, UINT height, const void *pixels, int pitch)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = width,
		.height = height,
		.format = PNG_FORMAT_BGRA,
	};

	if (!png_image_write_to_file(&image, path, 0, pixels, pitch, NULL)) {
		fprintf(stderr, "%s: %s\n", path, image.message);
		exit(EXIT_FAILURE);
	}
}

void present_to_file(IDirect3DDevice9 *device, const char *path)
{
	IDirect3DSurface9 *back, *copy;
	D3DLOCKED_RECT locked;
	D3DSURFACE_DESC desc;

	CHECK(IDirect3DDevice9_GetBackBuffer(device, 0, 0, D3DBACKBUFFER_TYPE_MONO, &back));
	CHECK(IDirect3DSurface9_GetDesc(back, &desc));
	CHECK(IDirect3DDevice9_CreateOffscreenPlainSurface(
		device, desc.Width, desc.Height, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &copy, NULL));
	CHECK(IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL));
	CHECK(IDirect3DDevice9_GetFrontBufferData(device, 0, copy));
	CHECK(IDirect3DSurface9_LockRect(copy, &locked, NULL, D3DLOCK_READONLY));
	write_png(path, desc.Width, desc.Height, locked.pBits, locked.Pitch);
	CHECK(IDirect3DSurface9_UnlockRect(copy));
	IDirect3DSurface9_Release(copy);
	IDirect3DSurface9_Release(back);
}
