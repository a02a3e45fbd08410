// SPDX-License-Identifier: MIT
/*
 * Usage: scenes [rounding]. Draws seeded scenes with many states, and prints a
 * digest of every sample and resolved pixel of each. The output has to be the
 * same on every backend, kernel, processor and thread count, and whatever
 * floating-point mode the application is in.
 */
#include <d3dmsaa.h>
#include <fenv.h>
#include <stdio.h>

#include "scenes.h"

#define WIDTH 203
#define HEIGHT 141

static const struct scene {
	D3DFORMAT color, depth;
	UINT samples, quality;
} scenes[] = {
	{ D3DFMT_A8R8G8B8, D3DFMT_D24S8, 4, 0 },       { D3DFMT_X8R8G8B8, D3DFMT_D24X8, 7, 2 },
	{ D3DFMT_A16B16G16R16F, D3DFMT_D24FS8, 2, 1 }, { D3DFMT_R5G6B5, D3DFMT_D15S1, 16, 0 },
	{ D3DFMT_G32R32F, D3DFMT_D32, 3, 0 },	       { D3DFMT_R8G8B8, D3DFMT_D16, 0, 0 },
};

IDirect3DDevice9 *device;
static int rounding = FE_TONEAREST;

void use_chosen_rounding(bool chosen)
{
	fesetround(chosen ? rounding : FE_TONEAREST);
}

void stop_if_failed(HRESULT result, const char *method)
{
	if (FAILED(result)) {
		fprintf(stderr, "%s failed with %#x\n", method, result);
		exit(EXIT_FAILURE);
	}
}

/* The first batch has the default states, which take the fastest paths. */
static void set_states(uint64_t *seed, int batch)
{
	static const struct {
		D3DRENDERSTATETYPE state;
		DWORD usual;
		int first, count;
	} choices[] = {
		{ D3DRS_ALPHABLENDENABLE, FALSE, 0, 2 },
		{ D3DRS_SRCBLEND, 2, 2, 10 },
		{ D3DRS_DESTBLEND, 1, 2, 9 },
		{ D3DRS_STENCILENABLE, FALSE, 0, 2 },
		{ D3DRS_STENCILPASS, 1, 1, 8 },
		{ D3DRS_SRGBWRITEENABLE, FALSE, 0, 2 },
		{ D3DRS_SHADEMODE, 2, 1, 2 },
		{ D3DRS_ZFUNC, D3DCMP_LESSEQUAL, 2, 7 },
	};

	for (size_t i = 0; i < COUNT(choices); i++)
		DO(device, SetRenderState, choices[i].state,
		   batch ? choices[i].first + (DWORD)random_below(seed, choices[i].count) :
			   choices[i].usual);
}

static void draw_batch(uint64_t *seed, int batch)
{
	struct {
		float position[3];
		D3DCOLOR color;
	} vertices[3 * 24];
	float centre[3] = {};

	for (size_t i = 0; i < COUNT(vertices); i++) {
		float reach = i < 18 ? 3 : 0.3F;

		for (int k = 0; k < 3; k++) {
			if (i % 3 == 0)
				centre[k] = random_between(seed, -2, 2) + (k == 2 ? 3.0F : 0);
			vertices[i].position[k] = centre[k] + random_between(seed, -reach, reach);
		}
		vertices[i].color = random_next(seed);
	}
	set_states(seed, batch);
	use_chosen_rounding(true);
	DO(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 24, vertices, sizeof(vertices[0]));
	DO(device, DrawPrimitiveUP, D3DPT_LINESTRIP, 4, vertices, sizeof(vertices[0]));
	use_chosen_rounding(false);
}

/* FNV-1a, a word at a time. */
static unsigned long long digest(IDirect3DSurface9 *surface)
{
	static uint64_t plane[HEIGHT * WIDTH];
	unsigned long long hash = 0xcbf29ce484222325;
	struct d3dmsaa_pattern pattern;

	stop_if_failed(d3dmsaa_get_pattern((IUnknown *)surface, &pattern), "d3dmsaa_get_pattern");
	memset(plane, 0, sizeof(plane));
	for (UINT sample = 0; sample < pattern.samples; sample++) {
		stop_if_failed(d3dmsaa_read_samples((IUnknown *)surface, 0, sample, NULL, plane,
						    WIDTH * 8),
			       "d3dmsaa_read_samples");
		for (size_t i = 0; i < COUNT(plane); i++)
			hash = (hash ^ plane[i] ^ hash >> 32) * 0x100000001b3;
	}
	return hash;
}

static void run_scene(const struct scene *scene, uint64_t seed, bool shaded)
{
	IDirect3DSurface9 *color, *depth, *flat;

	DO(device, CreateRenderTarget, WIDTH, HEIGHT, scene->color, scene->samples, scene->quality,
	   FALSE, &color, NULL);
	DO(device, CreateRenderTarget, WIDTH, HEIGHT, scene->color, 0, 0, FALSE, &flat, NULL);
	DO(device, CreateDepthStencilSurface, WIDTH, HEIGHT, scene->depth, scene->samples,
	   scene->quality, FALSE, &depth, NULL);
	DO(device, SetRenderTarget, 0, color);
	DO(device, SetDepthStencilSurface, depth);
	DO(device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0x40302010, 1, 0);
	for (int batch = 0; batch < 6; batch++) {
		if (shaded)
			draw_shaded_batch(&seed);
		else
			draw_batch(&seed, batch % 5);
		use_chosen_rounding(true);
		if (batch == 0 || batch == 5) {
			DO(device, StretchRect, color, NULL, flat, NULL, D3DTEXF_NONE);
			printf("%016llx %016llx %016llx\n", digest(color), digest(depth),
			       digest(flat));
		}
		use_chosen_rounding(false);
	}
	IDirect3DSurface9_Release(color);
	IDirect3DSurface9_Release(depth);
	IDirect3DSurface9_Release(flat);
}

int main(int argc, char **argv)
{
	const D3DMATRIX lens = { ._11 = 1.1F, ._22 = 1.6F, ._33 = 1.2F, ._34 = 1, ._43 = -1.2F };
	D3DPRESENT_PARAMETERS parameters = { 1, 1, .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);

	stop_if_failed(d3d ? S_OK : E_FAIL, "Direct3DCreate9");
	if (argc > 1)
		rounding = FE_UPWARD;
	DO(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, NULL, D3DCREATE_SOFTWARE_VERTEXPROCESSING,
	   &parameters, &device);
	DO(device, SetTransform, D3DTS_PROJECTION, &lens);
	DO(device, SetFVF, D3DFVF_XYZ | D3DFVF_DIFFUSE);
	DO(device, SetRenderState, D3DRS_LIGHTING, FALSE);
	DO(device, SetRenderState, D3DRS_ZENABLE, TRUE);
	DO(device, SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE);
	for (size_t i = 0; i < 3 * COUNT(scenes); i++)
		run_scene(&scenes[i % COUNT(scenes)], i, i >= COUNT(scenes));
	IDirect3DDevice9_Release(device);
	return (int)IDirect3D9_Release(d3d);
}
