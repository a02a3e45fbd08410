// SPDX-License-Identifier: MIT
#include <math.h>

#include "parts.h"

#define SIDE 128
#define LEAF_COUNT 14

static D3DCOLOR shade(D3DCOLOR color, float brightness)
{
	D3DCOLOR result = color & 0xff000000;

	for (int shift = 0; shift < 24; shift += 8)
		result |= (D3DCOLOR)fminf((float)(color >> shift & 255) * brightness, 255) << shift;
	return result;
}

static float grain(int x, int y, int width, int height)
{
	return chance(x / width, y / height) - 0.5F;
}

/* Rows of blocks, each row shifted by half of one. */
static D3DCOLOR masonry(int x, int y, int width, int height, D3DCOLOR block, D3DCOLOR joint)
{
	int along = (x + y / height % 2 * width / 2) % SIDE;

	if (along % width < 2 || y % height < 2)
		return joint;
	return shade(block, 1 + 0.35F * grain(along, y, width, height) + 0.12F * grain(x, y, 1, 1));
}

/* Pointed leaves on a spiral. The clear texels are green too, since filtering mixes them in. */
static D3DCOLOR leaves(int x, int y)
{
	for (int i = 0; i < LEAF_COUNT; i++) {
		double turn = 2.4 * i, reach = 13 + 2.4 * i;
		double along = ((x - 64) * cos(turn) + (y - 64) * sin(turn) - reach) / 17;
		double across = fabs((y - 64) * cos(turn) - (x - 64) * sin(turn));

		if (across < 8.5 * (1 - along * along))
			return shade(0xff58a030,
				     (across < 0.7 ? 1.3F : 0.75F) + 0.5F * chance(i, 0));
	}
	return 0x0058a030;
}

static D3DCOLOR texel(enum material material, int x, int y)
{
	switch (material) {
	case GRASS:
		return shade(0xff5c8c38, 1 + 0.4F * grain(x, y, 1, 3) + 0.15F * grain(x, y, 5, 7));
	case PAVING:
		return masonry(x, y, 64, 32, 0xffc0b4a0, 0xff585040);
	case BRICK:
		return masonry(x, y, 32, 16, 0xffb85c40, 0xffd8d0c0);
	case TILES:
		return shade(masonry(x, y, 16, 32, 0xff506078, 0xff202838),
			     0.8F + (float)(y % 32) / 80);
	case WOOD:
		return shade(0xff705038, 1 + 0.6F * grain(x, y, 6, 48));
	case PAINT:
		return shade(0xfff4f0e8, 1 + 0.08F * grain(x, y, 8, 64));
	case GLAZE:
		return shade(0xff2858a8, 1 + 0.1F * grain(x, y, 4, 4));
	default:
		return leaves(x, y);
	}
}

IDirect3DTexture9 *create_texture(IDirect3DDevice9 *device, enum material material)
{
	IDirect3DTexture9 *texture;
	D3DLOCKED_RECT locked;

	CHECK(IDirect3DDevice9_CreateTexture(device, SIDE, SIDE, 0, D3DUSAGE_AUTOGENMIPMAP,
					     D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture, NULL));
	CHECK(IDirect3DTexture9_LockRect(texture, 0, &locked, NULL, 0));
	for (int y = 0; y < SIDE; y++) {
		D3DCOLOR *row = (D3DCOLOR *)((char *)locked.pBits + (size_t)y * locked.Pitch);

		for (int x = 0; x < SIDE; x++)
			row[x] = texel(material, x, y);
	}
	CHECK(IDirect3DTexture9_UnlockRect(texture, 0));
	return texture;
}
