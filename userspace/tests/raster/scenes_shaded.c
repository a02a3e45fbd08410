// SPDX-License-Identifier: MIT
#include <string.h>

#include "scenes.h"

#define STAGES 3
#define TRIANGLES 100
#define MATRICES 3

/* Values from @first on, @count of them. */
struct choice {
	DWORD state;
	int first, count;
};

static const struct choice render_choices[] = {
	{ D3DRS_LIGHTING, 0, 4 },
	{ D3DRS_SPECULARENABLE, 0, 2 },
	{ D3DRS_NORMALIZENORMALS, 0, 2 },
	{ D3DRS_FOGENABLE, 0, 2 },
	{ D3DRS_FOGTABLEMODE, 0, 4 },
	{ D3DRS_FOGVERTEXMODE, 1, 3 },
	{ D3DRS_FOGCOLOR, 0, 1 << 24 },
	{ D3DRS_AMBIENT, 0, 1 << 24 },
	{ D3DRS_TEXTUREFACTOR, 0, INT32_MAX },
	{ D3DRS_VERTEXBLEND, 0, 3 },
	{ D3DRS_CLIPPLANEENABLE, 0, 2 },
	{ D3DRS_WRAP0, 0, 2 },
	{ D3DRS_ALPHATESTENABLE, 0, 2 },
	{ D3DRS_ALPHAFUNC, D3DCMP_GREATER, 4 },
	{ D3DRS_ALPHAREF, 0, 100 },
	{ D3DRS_ALPHABLENDENABLE, 0, 2 },
	{ D3DRS_POINTSPRITEENABLE, 0, 2 },
	{ D3DRS_POINTSCALEENABLE, 0, 2 },
	{ D3DRS_ANTIALIASEDLINEENABLE, 0, 2 },
};

static const struct choice stage_choices[] = {
	{ D3DTSS_COLOROP, 2, 25 },
	{ D3DTSS_ALPHAOP, 2, 15 },
	{ D3DTSS_COLORARG0, 0, 5 },
	{ D3DTSS_TEXTURETRANSFORMFLAGS, 0, 5 },
};

static const struct choice sampler_choices[] = {
	{ D3DSAMP_ADDRESSU, 1, 5 },
	{ D3DSAMP_ADDRESSV, 1, 3 },
	{ D3DSAMP_ADDRESSW, 1, 5 },
	{ D3DSAMP_MAGFILTER, 1, 2 },
	{ D3DSAMP_MINFILTER, 1, 3 },
	{ D3DSAMP_MIPFILTER, 0, 3 },
	{ D3DSAMP_MAXANISOTROPY, 1, 8 },
	{ D3DSAMP_SRGBTEXTURE, 0, 2 },
	{ D3DSAMP_BORDERCOLOR, 0, INT32_MAX },
};

static DWORD choose(uint64_t *seed, const struct choice *choice)
{
	return choice->first + random_below(seed, choice->count);
}

/* Adds to each of the floats that a structure is made of. */
static void disturb(uint64_t *seed, void *floats, size_t size, float low, float high)
{
	for (size_t i = 0; i < size / sizeof(float); i++)
		((float *)floats)[i] += random_between(seed, low, high);
}

static void scribble(uint64_t *seed, void *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((uint8_t *)bytes)[i] = random_next(seed);
}

static void *make_volume(uint64_t *seed, D3DFORMAT format)
{
	IDirect3DVolumeTexture9 *volume;
	D3DLOCKED_BOX locked;

	DO(device, CreateVolumeTexture, 12, 4, 4, 2, 0, format, D3DPOOL_MANAGED, &volume, NULL);
	for (UINT level = 0; level < 2; level++) {
		DO(volume, LockBox, level, &locked, NULL, 0);
		scribble(seed, locked.pBits, (size_t)locked.SlicePitch * (4 >> level));
		DO(volume, UnlockBox, level);
	}
	return volume;
}

static void *make_cube(uint64_t *seed, D3DFORMAT format, size_t rows)
{
	IDirect3DCubeTexture9 *cube;
	D3DLOCKED_RECT locked;

	DO(device, CreateCubeTexture, 20, 0, D3DUSAGE_AUTOGENMIPMAP, format, D3DPOOL_MANAGED, &cube,
	   NULL);
	for (int face = 0; face < 6; face++) {
		DO(cube, LockRect, face, 0, &locked, NULL, 0);
		scribble(seed, locked.pBits, rows * locked.Pitch);
		DO(cube, UnlockRect, face, 0);
	}
	return cube;
}

/* Random bits, so the floats have NaNs and infinities among them. */
static IDirect3DBaseTexture9 *make_texture(uint64_t *seed)
{
	static const D3DFORMAT formats[] = { D3DFMT_A8R8G8B8, D3DFMT_X8R8G8B8,	    D3DFMT_DXT5,
					     D3DFMT_R8G8B8,   D3DFMT_R5G6B5,	    D3DFMT_A8L8,
					     D3DFMT_V8U8,     D3DFMT_A16B16G16R16F, D3DFMT_G32R32F,
					     D3DFMT_YUY2 };
	D3DFORMAT format = formats[random_below(seed, COUNT(formats))];
	size_t rows = format == D3DFMT_DXT5 ? 5 : 20;
	int shape = random_below(seed, 4);
	IDirect3DTexture9 *plain;
	D3DLOCKED_RECT locked;

	if (shape < 2)
		return shape ? make_cube(seed, format, rows) : make_volume(seed, format);
	DO(device, CreateTexture, 64, 20, 0, D3DUSAGE_AUTOGENMIPMAP, format, D3DPOOL_MANAGED,
	   &plain, NULL);
	DO(plain, LockRect, 0, &locked, NULL, 0);
	scribble(seed, locked.pBits, rows * locked.Pitch);
	DO(plain, UnlockRect, 0);
	return (void *)plain;
}

static void set_near_identity(uint64_t *seed, D3DTRANSFORMSTATETYPE which)
{
	D3DMATRIX matrix = { ._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1 };

	disturb(seed, &matrix, sizeof(matrix), -0.1F, 0.1F);
	DO(device, SetTransform, which, &matrix);
}

static void set_stage(uint64_t *seed, DWORD stage)
{
	IDirect3DBaseTexture9 *texture = make_texture(seed);

	DO(device, SetTexture, stage, texture);
	IDirect3DBaseTexture9_Release(texture);
	for (size_t i = 0; i < COUNT(stage_choices); i++)
		DO(device, SetTextureStageState, stage, stage_choices[i].state,
		   choose(seed, &stage_choices[i]));
	for (size_t i = 0; i < COUNT(sampler_choices); i++)
		DO(device, SetSamplerState, stage, sampler_choices[i].state,
		   choose(seed, &sampler_choices[i]));
	DO(device, SetTextureStageState, stage, D3DTSS_TEXCOORDINDEX,
	   stage ? random_below(seed, 5) << 16 : 0);
	set_near_identity(seed, D3DTS_TEXTURE0 + stage);
}

static void set_lighting(uint64_t *seed)
{
	D3DMATERIAL9 material = { .Power = 7 };

	disturb(seed, &material, sizeof(material), 0, 0.5F);
	DO(device, SetMaterial, &material);
	for (DWORD type = D3DLIGHT_POINT; type <= D3DLIGHT_DIRECTIONAL; type++) {
		D3DLIGHT9 light = { .Range = 6, .Falloff = 1, .Phi = 2 };

		disturb(seed, &light, sizeof(light), 0, 0.7F);
		light.Type = type;
		DO(device, SetLight, type, &light);
		DO(device, LightEnable, type, TRUE);
	}
}

static void draw_geometry(uint64_t *seed)
{
	struct {
		float position[3], weights[2], normal[3];
		D3DCOLOR color;
		float coordinates[3];
	} vertices[3 * TRIANGLES] = {};
	float centre[3];

	for (size_t i = 0; i < COUNT(vertices); i++) {
		if (i % 3 == 0) {
			memcpy(centre, (float[]){ 0, 0, 3 }, sizeof(centre));
			disturb(seed, centre, sizeof(centre), -2, 2);
		}
		memcpy(vertices[i].position, centre, sizeof(centre));
		disturb(seed, &vertices[i], sizeof(vertices[i]), i < 6 ? -3 : -0.5F,
			i < 6 ? 3 : 0.5F);
		vertices[i].color = random_next(seed);
	}
	DO(device, SetFVF,
	   D3DFVF_XYZB2 | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_TEX1 | D3DFVF_TEXCOORDSIZE3(0));
	use_chosen_rounding(true);
	DO(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, TRIANGLES, vertices, sizeof(*vertices));
	DO(device, DrawPrimitiveUP, D3DPT_POINTLIST, 4, vertices + 6, sizeof(*vertices));
	DO(device, SetRenderState, D3DRS_FILLMODE, D3DFILL_WIREFRAME);
	DO(device, DrawPrimitiveUP, D3DPT_TRIANGLEFAN, 3, vertices, sizeof(*vertices));
	use_chosen_rounding(false);
}

void draw_shaded_batch(uint64_t *seed)
{
	IDirect3DStateBlock9 *saved;

	DO(device, CreateStateBlock, D3DSBT_ALL, &saved);
	for (size_t i = 0; i < COUNT(render_choices); i++)
		DO(device, SetRenderState, render_choices[i].state,
		   choose(seed, &render_choices[i]));
	DO(device, SetRenderState, D3DRS_ADAPTIVETESS_Y,
	   random_below(seed, 2) ? MAKEFOURCC('A', 'T', 'O', 'C') : 0);
	DO(device, SetRenderState, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
	DO(device, SetRenderState, D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
	DO(device, SetRenderState, D3DRS_ZFUNC, D3DCMP_LESSEQUAL);
	/* 8, 0.25 and 6, as floats. */
	DO(device, SetRenderState, D3DRS_FOGEND, 0x41000000);
	DO(device, SetRenderState, D3DRS_FOGDENSITY, 0x3e800000);
	DO(device, SetRenderState, D3DRS_POINTSIZE_MAX, 0x40c00000);
	DO(device, SetClipPlane, 0, (float[]){ 1, 0.5F, 0.25F, 0 });
	for (int i = 0; i < MATRICES; i++)
		set_near_identity(seed, D3DTS_WORLDMATRIX(i));
	for (int i = random_below(seed, STAGES); i >= 0; i--)
		set_stage(seed, i);
	set_lighting(seed);
	draw_geometry(seed);
	DO(saved, Apply);
	IDirect3DStateBlock9_Release(saved);
}
