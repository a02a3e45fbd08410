/* SPDX-License-Identifier: MIT */
/* The textures made here go to release_later(). They are untyped, to pass as any interface. */
#ifndef TESTS_D3D9_TEXTURES_H
#define TESTS_D3D9_TEXTURES_H

#include "d3d9_math.h"

void *new_2d(UINT width, UINT height, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool);
void *new_cube(UINT side, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool);
void *new_volume(UINT side, UINT levels, D3DPOOL pool);
/* A managed A8R8G8B8 texture of one level. */
void *new_picture(UINT width, UINT height, const D3DCOLOR *texels);

/* These two add no reference. */
IDirect3DSurface9 *level_of(IDirect3DTexture9 *texture, UINT level);
IDirect3DSurface9 *face_of(IDirect3DCubeTexture9 *cube, D3DCUBEMAP_FACES face, UINT level);
/* Locks a surface of 32-bit texels, or @rect of it, and sets them all. */
void paint(IDirect3DSurface9 *surface, const RECT *rect, DWORD flags, D3DCOLOR color);

/*
 * Draws the one pixel (x, 0) in white, with these coordinates in set 0. They change
 * by @step along u across a pixel, and by as much along v down one.
 */
void draw_texel(int x, struct vec coordinates, double step);
/* The same, read back from the float target. */
struct vec sampled(struct vec coordinates, double step);
/* For a test's setup: opens the device, and binds a float target. */
int open_for_sampling(void **state);
#define SAMPLING_TEST(test) cmocka_unit_test_setup_teardown(test, open_for_sampling, close_device)

#define assert_sampled(coordinates, step, argb) \
	assert_vec(sampled(coordinates, step), vec_of_argb(argb), 1e-6)

#endif
