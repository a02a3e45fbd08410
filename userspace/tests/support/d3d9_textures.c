// SPDX-License-Identifier: MIT
#include "d3d9_textures.h"

void *new_2d(UINT width, UINT height, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool)
{
	IDirect3DTexture9 *texture;

	DEV(CreateTexture, width, height, levels, usage, format, pool, &texture, NULL);
	return release_later(texture);
}

void *new_cube(UINT side, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool)
{
	IDirect3DCubeTexture9 *cube;

	DEV(CreateCubeTexture, side, levels, usage, format, pool, &cube, NULL);
	return release_later(cube);
}

void *new_volume(UINT side, UINT levels, D3DPOOL pool)
{
	IDirect3DVolumeTexture9 *volume;

	DEV(CreateVolumeTexture, side, side, side, levels, 0, D3DFMT_A8R8G8B8, pool, &volume, NULL);
	return release_later(volume);
}

void *new_picture(UINT width, UINT height, const D3DCOLOR *texels)
{
	IDirect3DTexture9 *texture = new_2d(width, height, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
	D3DLOCKED_RECT locked;

	OK(texture, LockRect, 0, &locked, NULL, 0);
	memcpy(locked.pBits, texels, sizeof(*texels) * width * height);
	OK(texture, UnlockRect, 0);
	return texture;
}

IDirect3DSurface9 *level_of(IDirect3DTexture9 *texture, UINT level)
{
	IDirect3DSurface9 *surface;

	OK(texture, GetSurfaceLevel, level, &surface);
	CALL(surface, Release);
	return surface;
}

IDirect3DSurface9 *face_of(IDirect3DCubeTexture9 *cube, D3DCUBEMAP_FACES face, UINT level)
{
	IDirect3DSurface9 *surface;

	OK(cube, GetCubeMapSurface, face, level, &surface);
	CALL(surface, Release);
	return surface;
}

void paint(IDirect3DSurface9 *surface, const RECT *rect, DWORD flags, D3DCOLOR color)
{
	D3DLOCKED_RECT locked;
	D3DSURFACE_DESC desc;

	OK(surface, GetDesc, &desc);
	OK(surface, LockRect, &locked, rect, flags);
	for_each_pixel(x, y, rect ? rect->right - rect->left : (int)desc.Width,
		       rect ? rect->bottom - rect->top : (int)desc.Height)
		((D3DCOLOR *)locked.pBits)[y * locked.Pitch / 4 + x] = color;
	OK(surface, UnlockRect);
}

void draw_texel(int x, struct vec coordinates, double step)
{
	float corners[3][8] = {};

	for (int i = 0; i < 3; i++) {
		corners[i][0] = (float)(x + (i == 1));
		corners[i][1] = (float)(i == 2);
		corners[i][3] = 1;
		for (int part = 0; part < 4; part++)
			corners[i][4 + part] =
				(float)(coordinates.v[part] + (i == part + 1 ? step : 0));
	}
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_TEX1 | D3DFVF_TEXCOORDSIZE4(0));
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, corners, sizeof(*corners));
	DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
}

struct vec sampled(struct vec coordinates, double step)
{
	draw_texel(0, coordinates, step);
	return drawn_at(0, 0);
}

int open_for_sampling(void **state)
{
	open_device(state);
	use_float_target();
	return 0;
}
