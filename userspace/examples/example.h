/* SPDX-License-Identifier: MIT */
/* What the examples share: a device, a vertex, and saving a picture. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <d3d9.h>
#include <stdio.h>

#define CHECK(call) check(call, #call)

/* In pixels. */
struct vertex {
	float x, y, z, rhw;
	D3DCOLOR color;
};

#define VERTEX_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE)

/* With a depth buffer. */
D3DPRESENT_PARAMETERS window_parameters(UINT width, UINT height, D3DMULTISAMPLE_TYPE type);

/* 0 unless the format has @type. */
DWORD quality_levels(IDirect3D9 *d3d, D3DFORMAT format, D3DMULTISAMPLE_TYPE type);
/* Whether both formats of those parameters have @type. */
BOOL is_offered(IDirect3D9 *d3d, D3DMULTISAMPLE_TYPE type);
/* The best that is offered, from @most down. */
D3DMULTISAMPLE_TYPE choose_type(IDirect3D9 *d3d, D3DMULTISAMPLE_TYPE most);

/* These exit on failure. */
void check(HRESULT result, const char *call);
IDirect3D9 *create_direct3d(void);
/* With VERTEX_FVF and no culling. @window may be NULL. */
IDirect3DDevice9 *create_device(IDirect3D9 *d3d, HWND window, D3DPRESENT_PARAMETERS parameters);
/* The pixels are B, G, R and A, a byte each. */
void write_png(const char *path, UINT width, UINT height, const void *pixels, int pitch);
/* Presents the back buffer, and writes what was presented as a PNG file. */
void present_to_file(IDirect3DDevice9 *device, const char *path);

#endif
