// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdlib.h>

#include "garden.h"
#include "parts.h"

#define HAZE 0xffd0e0ec
#define ZENITH 0xff4888d8

#define DEV(method, ...) CHECK(IDirect3DDevice9_##method(device, __VA_ARGS__))
#define STATE(name, value) DEV(SetRenderState, D3DRS_##name, value)

struct garden {
	IDirect3DDevice9 *device;
	struct {
		IDirect3DTexture9 *texture;
		IDirect3DVertexBuffer9 *vertices;
		UINT triangles;
	} parts[MATERIALS];
};

static const D3DMATRIX identity = { ._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1 };
static const D3DLIGHT9 sun = {
	.Type = D3DLIGHT_DIRECTIONAL,
	.Diffuse = { 0.9F, 0.84F, 0.7F },
	.Specular = { 1, 1, 0.9F },
	.Direction = { -0.45F, -1, 0.6F },
};

struct garden *garden_create(IDirect3DDevice9 *device)
{
	struct garden *garden = calloc(1, sizeof(*garden));

	if (!garden)
		abort();
	garden->device = device;
	for (int i = 0; i < MATERIALS; i++) {
		garden->parts[i].texture = create_texture(device, i);
		garden->parts[i].vertices = create_model(device, i, &garden->parts[i].triangles);
	}
	return garden;
}

void garden_destroy(struct garden *garden)
{
	for (int i = 0; i < MATERIALS; i++) {
		IDirect3DTexture9_Release(garden->parts[i].texture);
		IDirect3DVertexBuffer9_Release(garden->parts[i].vertices);
	}
	free(garden);
}

static DWORD bits_of(float value)
{
	union {
		float value;
		DWORD bits;
	} both = { value };

	return both.bits;
}

static void draw_sky(IDirect3DDevice9 *device, const D3DVIEWPORT9 *viewport)
{
	float left = (float)viewport->X - 1, right = left + (float)viewport->Width + 2;
	float top = (float)viewport->Y - 1, horizon = top + 0.5F * (float)viewport->Height;
	const struct vertex sky[] = { { left, top, 1, 1, ZENITH },
				      { right, top, 1, 1, ZENITH },
				      { left, horizon, 1, 1, HAZE },
				      { right, horizon, 1, 1, HAZE } };

	DEV(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, HAZE, 1, 0);
	DEV(SetFVF, VERTEX_FVF);
	DEV(SetTexture, 0, NULL);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, sky, sizeof(*sky));
}

static void set_camera(IDirect3DDevice9 *device, const D3DVIEWPORT9 *viewport, double angle)
{
	float s = (float)sin(angle), c = (float)cos(angle);
	float aspect = (float)viewport->Width / (float)viewport->Height;
	const D3DMATRIX view = {
		.m = { { c, 0, -s }, { 0, 1 }, { s, 0, c }, { 0, -1.9F, 9.5F, 1 } }
	};
	const D3DMATRIX lens = {
		.m = { { 2.2F / aspect }, { 0, 2.2F }, { 0, 0, 1.01F, 1 }, { 0, 0, -1.01F } }
	};

	DEV(SetTransform, D3DTS_VIEW, &view);
	DEV(SetTransform, D3DTS_PROJECTION, &lens);
}

static void set_light_and_air(IDirect3DDevice9 *device)
{
	static const D3DMATERIAL9 material = {
		{ 1, 1, 1, 1 }, { 1, 1, 1 }, { 1, 1, 1 }, .Power = 40
	};

	DEV(SetLight, 0, &sun);
	DEV(LightEnable, 0, TRUE);
	DEV(SetMaterial, &material);
	STATE(AMBIENT, 0x707888);
	STATE(NORMALIZENORMALS, TRUE);
	STATE(FOGENABLE, TRUE);
	STATE(FOGCOLOR, HAZE);
	STATE(FOGTABLEMODE, D3DFOG_LINEAR);
	STATE(FOGSTART, bits_of(10));
	STATE(FOGEND, bits_of(65));

	DEV(SetSamplerState, 0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
	DEV(SetSamplerState, 0, D3DSAMP_MIPFILTER, D3DTEXF_LINEAR);
	DEV(SetSamplerState, 0, D3DSAMP_MAXANISOTROPY, 4);
}

static void draw_parts(const struct garden *garden, enum material first, enum material last)
{
	IDirect3DDevice9 *device = garden->device;

	for (enum material i = first; i <= last; i++) {
		STATE(SPECULARENABLE, i == GLAZE);
		STATE(ALPHATESTENABLE, i == LEAVES);
		DEV(SetSamplerState, 0, D3DSAMP_MINFILTER,
		    i <= PAVING ? D3DTEXF_ANISOTROPIC : D3DTEXF_LINEAR);
		DEV(SetTexture, 0, (IDirect3DBaseTexture9 *)garden->parts[i].texture);
		DEV(SetStreamSource, 0, garden->parts[i].vertices, 0, sizeof(struct model_vertex));
		DEV(DrawPrimitive, D3DPT_TRIANGLELIST, 0, garden->parts[i].triangles);
	}
}

/* All that stands is flattened onto the ground. The stencil lets each sample darken once. */
static void draw_shadows(const struct garden *garden)
{
	IDirect3DDevice9 *device = garden->device;
	D3DMATRIX flatten = identity;

	flatten._21 = sun.Direction.x;
	flatten._22 = 0;
	flatten._23 = sun.Direction.z;
	DEV(SetTransform, D3DTS_WORLD, &flatten);
	STATE(ZENABLE, FALSE);
	STATE(STENCILENABLE, TRUE);
	STATE(STENCILFUNC, D3DCMP_EQUAL);
	STATE(STENCILPASS, D3DSTENCILOP_INCR);
	STATE(ALPHABLENDENABLE, TRUE);
	STATE(SRCBLEND, D3DBLEND_ZERO);
	STATE(DESTBLEND, D3DBLEND_BLENDFACTOR);
	STATE(BLENDFACTOR, 0xff8890a8);
	draw_parts(garden, BRICK, LEAVES);

	STATE(ALPHABLENDENABLE, FALSE);
	STATE(STENCILENABLE, FALSE);
	STATE(ZENABLE, TRUE);
	DEV(SetTransform, D3DTS_WORLD, &identity);
}

void garden_draw(const struct garden *garden, float angle, enum foliage foliage)
{
	IDirect3DDevice9 *device = garden->device;
	IDirect3DStateBlock9 *saved;
	D3DVIEWPORT9 viewport;

	DEV(CreateStateBlock, D3DSBT_ALL, &saved);
	DEV(GetViewport, &viewport);
	STATE(CULLMODE, D3DCULL_NONE);
	draw_sky(device, &viewport);
	set_camera(device, &viewport, angle);
	set_light_and_air(device);

	/* With this switch and several samples, alpha sets the coverage instead of being tested. */
	STATE(ADAPTIVETESS_Y,
	      foliage == FOLIAGE_ALPHA_TO_COVERAGE ? MAKEFOURCC('A', 'T', 'O', 'C') : 0);
	STATE(ALPHAFUNC, D3DCMP_GREATER);
	STATE(ALPHAREF, 0x7f);

	DEV(SetFVF, MODEL_FVF);
	draw_parts(garden, GRASS, PAVING);
	draw_shadows(garden);
	draw_parts(garden, BRICK, LEAVES);

	CHECK(IDirect3DStateBlock9_Apply(saved));
	IDirect3DStateBlock9_Release(saved);
}
