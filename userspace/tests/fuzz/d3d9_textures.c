// SPDX-License-Identifier: MIT
#include <string.h>

#include "d3d9_steps.h"

static IDirect3DBaseTexture9 *textures[3];

static void create_texture(void)
{
	void *slot = emptied(&SLOT(textures));
	UINT width = below(2) ? 4U << below(3) : number(40), height = below(2) ? width : number(40);
	DWORD usage = PICK(0, 0, D3DUSAGE_DYNAMIC, D3DUSAGE_RENDERTARGET, D3DUSAGE_DEPTHSTENCIL,
			   number(64)) |
		      PICK(0, 0, D3DUSAGE_AUTOGENMIPMAP);
	D3DPOOL pool = below(2) ? D3DPOOL_DEFAULT : number(4);
	UINT kind = below(4);
	HANDLE handle = NULL;

	if (kind == 2)
		DEV(CreateCubeTexture, width, number(4), usage, any_format9(), pool, slot, NULL);
	else if (kind == 3)
		DEV(CreateVolumeTexture, width, height, number(6), number(4), usage, any_format9(),
		    pool, slot, NULL);
	else
		DEV(CreateTexture, width, height, number(4), usage, any_format9(), pool, slot,
		    below(8) == 7 ? &handle : NULL);
	DEV(SetTexture, below(3), *(void **)slot);
}

static void use_volume(IDirect3DVolumeTexture9 *texture)
{
	D3DBOX box = { number(4), number(4), number(40), number(40), number(3), number(6) };
	D3DLOCKED_BOX locked;
	UINT level = number(3);

	if (SUCCEEDED(CALL(texture, LockBox, level, &locked, below(2) ? &box : NULL, 0)))
		*(uint8_t *)locked.pBits = below(256);
	CALL(texture, AddDirtyBox, &box);
	if (below(4))
		CALL(texture, UnlockBox, level);
}

/* The surface joins the others, to be locked, copied and drawn to. */
static void use_part(IDirect3DBaseTexture9 *texture)
{
	D3DRESOURCETYPE type = CALL(texture, GetType);
	IDirect3DSurface9 **slot = emptied(&SLOT(surfaces9));
	RECT rect;

	if (type == D3DRTYPE_VOLUMETEXTURE) {
		use_volume((IDirect3DVolumeTexture9 *)texture);
	} else if (type == D3DRTYPE_CUBETEXTURE) {
		CALL((IDirect3DCubeTexture9 *)texture, GetCubeMapSurface, number(6), number(3),
		     slot);
		CALL((IDirect3DCubeTexture9 *)texture, AddDirtyRect, number(6), rectangle(&rect));
	} else {
		CALL((IDirect3DTexture9 *)texture, GetSurfaceLevel, number(3), slot);
		CALL((IDirect3DTexture9 *)texture, AddDirtyRect, rectangle(&rect));
	}
}

/* Makes a partner in the other pool, since a random pair seldom fits. */
static void update_from_twin(IDirect3DTexture9 *texture)
{
	IDirect3DTexture9 *twin = NULL;
	D3DSURFACE_DESC desc;
	RECT rect;

	CALL(texture, GetLevelDesc, 0, &desc);
	if (FAILED(DEV(CreateTexture, desc.Width << below(2), desc.Height << below(2), 0, 0,
		       desc.Format, D3DPOOL_SYSTEMMEM, &twin, NULL)))
		return;
	for (int i = 0; i < 2; i++) {
		DEV(UpdateTexture, (void *)twin, (void *)texture);
		CALL(twin, AddDirtyRect, rectangle(&rect));
	}
	emptied(&twin);
}

static void use_texture(void)
{
	IDirect3DBaseTexture9 *texture = SLOT(textures);

	DEV(UpdateTexture, texture, SLOT(textures));
	DEV(SetTexture, PICK(0, 1, number(20), D3DDMAPSAMPLER + below(6)), texture);
	if (!texture)
		return;
	use_part(texture);
	CALL(texture, SetLOD, number(4));
	CALL(texture, SetAutoGenFilterType, number(4));
	if (below(2))
		CALL(texture, GenerateMipSubLevels);
	if (CALL(texture, GetType) == D3DRTYPE_TEXTURE && below(2))
		update_from_twin((IDirect3DTexture9 *)texture);
}

static void set_sampler(void)
{
	DWORD sampler = number(3), value;
	float bias = real();

	for (D3DSAMPLERSTATETYPE type = D3DSAMP_ADDRESSU; type <= D3DSAMP_MIPFILTER; type++)
		DEV(SetSamplerState, sampler, type, 1 + below(5));
	memcpy(&value, &bias, sizeof(value));
	DEV(SetSamplerState, sampler, D3DSAMP_MIPMAPLODBIAS, value);
	DEV(SetSamplerState, sampler, number(15), number(20));
	DEV(GetSamplerState, number(20), number(15), &value);
}

void fuzz_textures(void)
{
	static void (*const steps[])(void) = { create_texture, use_texture, set_sampler };

	SLOT(steps)();
}

void release_textures(void)
{
	for (size_t i = 0; i < COUNT(textures); i++)
		emptied(&textures[i]);
}
