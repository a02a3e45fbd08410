/* SPDX-License-Identifier: MIT */
#ifndef TESTS_D3D9_FIXTURE_H
#define TESTS_D3D9_FIXTURE_H

#include <d3d9.h>

#include "com_check.h"

/* The back buffer of the fixture's device is this wide and high. */
#define SIDE 48

#define RED 0xffff0000
#define GREEN 0xff00ff00
#define BLUE 0xff0000ff
#define WHITE 0xffffffff
#define BLACK 0xff000000

#define FOURCC(text) ((D3DFORMAT)MAKEFOURCC((text)[0], (text)[1], (text)[2], (text)[3]))
#define DEVICE_TEST(test) cmocka_unit_test_setup_teardown(test, open_device, close_device)
#define EX_TEST(test) cmocka_unit_test_setup_teardown(test, open_ex_device, close_device)

#define DEV(method, ...) OK(device, method, ##__VA_ARGS__)
#define DEV_REFUSES(expected, method, ...) \
	assert_refused(CALL(device, method, ##__VA_ARGS__), expected)
#define INVALID(method, ...) DEV_REFUSES(D3DERR_INVALIDCALL, method, ##__VA_ARGS__)
#define EX(method, ...) OK(device_ex, method, ##__VA_ARGS__)
#define EX_INVALID(method, ...) \
	assert_refused(CALL(device_ex, method, ##__VA_ARGS__), D3DERR_INVALIDCALL)
#define STATE(name, value) DEV(SetRenderState, D3DRS_##name, value)

struct vertex {
	float x, y, z, rhw;
	D3DCOLOR color;
};

extern IDirect3D9 *d3d;
extern IDirect3DDevice9 *device;
/* The same two objects, after open_ex_device(). */
extern IDirect3D9Ex *d3d_ex;
extern IDirect3DDevice9Ex *device_ex;
extern UINT adapter;

extern const D3DFORMAT color_formats[23];
extern const D3DFORMAT depth_formats[7];

/* The device has the FVF of struct vertex, and culls nothing. */
void open_profile(const char *profile);
int open_device(void **state);
int open_ex_device(void **state);
/* Releases the surfaces that the functions below made, and checks that nothing else is left. */
int close_device(void **state);

D3DPRESENT_PARAMETERS windowed(D3DMULTISAMPLE_TYPE type);
HRESULT create_device(D3DPRESENT_PARAMETERS *parameters, IDirect3DDevice9 **result);

IDirect3DSurface9 *new_target(UINT width, UINT height, D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
			      DWORD quality);
IDirect3DSurface9 *new_depth(UINT width, UINT height, D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
			     DWORD quality);
IDirect3DSurface9 *new_plain(UINT width, UINT height, D3DFORMAT format, D3DPOOL pool);
/* Takes the last reference to any object, for release_surfaces() to give up. */
void *release_later(void *object);
void release_surfaces(void);

/* These make a surface of SIDE by SIDE and bind it. */
IDirect3DSurface9 *use_target(D3DFORMAT format, D3DMULTISAMPLE_TYPE type, DWORD quality);
IDirect3DSurface9 *use_depth(D3DFORMAT format, D3DMULTISAMPLE_TYPE type);

/* The pixel that a resolve and a read-back give, for formats of up to four bytes. */
uint32_t resolved(IDirect3DSurface9 *surface, int x, int y);
/* From GetFrontBufferData, the device's if @chain is NULL. */
uint32_t front_pixel(IDirect3DSwapChain9 *chain, int x, int y);

void clear(D3DCOLOR color);
void draw_triangles(const struct vertex *vertices, UINT count);
/* A clockwise rectangle, and one that covers every sample. */
void draw_rect(float left, float top, float right, float bottom, float z, D3DCOLOR color);
void draw_all(float z, D3DCOLOR color);
DWORD float_state(float value);

#endif
