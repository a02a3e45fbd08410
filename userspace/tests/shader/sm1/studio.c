// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "studio.h"

#define VERTICES (3 * STUDIO_TRIANGLES)
#define VERTEX_FLOATS 24
#define TEXTURE_SIDE 16
#define ELEMENT(stream, place, usage, index)                                             \
	{                                                                                \
		stream, 16 * (place), D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_##usage, index \
	}

IDirect3DDevice9 *device;
static IDirect3DVertexBuffer9 *vertices;

void stop_if_failed(HRESULT result, const char *method)
{
	if (SUCCEEDED(result))
		return;
	fprintf(stderr, "%s failed with %#x\n", method, result);
	abort();
}

static void fill_randomly(DWORD *words, UINT count, uint64_t *seed)
{
	while (count--)
		words[count] = random_next(seed);
}

/* Each stage has the same textures, in the same order. */
static void bind_texture(DWORD number, void *texture)
{
	for (DWORD sampler = number; sampler <= D3DVERTEXTEXTURESAMPLER3;
	     sampler += D3DVERTEXTEXTURESAMPLER0) {
		DO(device, SetTexture, sampler, texture);
		for (int filter = D3DSAMP_MAGFILTER; filter <= D3DSAMP_MIPFILTER; filter++)
			DO(device, SetSamplerState, sampler, filter, D3DTEXF_LINEAR);
	}
	CALL((IUnknown *)texture, Release);
}

/* A picture with levels, a volume, a shadow map and a cube. */
static void bind_textures(uint64_t *seed)
{
	const UINT side = TEXTURE_SIDE;
	IDirect3DTexture9 *flat, *shadow;
	IDirect3DVolumeTexture9 *volume;
	IDirect3DCubeTexture9 *cube;
	IDirect3DSurface9 *depth;
	D3DLOCKED_RECT rect;
	D3DLOCKED_BOX box;

	DO(device, CreateTexture, side, side, 3, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &flat, NULL);
	for (UINT level = 0; level < 3; level++) {
		DO(flat, LockRect, level, &rect, NULL, 0);
		fill_randomly(rect.pBits, side * side >> 2 * level, seed);
		DO(flat, UnlockRect, level);
	}
	DO(device, CreateVolumeTexture, 4, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &volume,
	   NULL);
	DO(volume, LockBox, 0, &box, NULL, 0);
	fill_randomly(box.pBits, 4 * 4 * 4, seed);
	DO(volume, UnlockBox, 0);
	DO(device, CreateCubeTexture, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &cube, NULL);
	for (int face = 0; face < 6; face++) {
		DO(cube, LockRect, face, 0, &rect, NULL, 0);
		fill_randomly(rect.pBits, 4 * 4, seed);
		DO(cube, UnlockRect, face, 0);
	}
	DO(device, CreateTexture, 4, 4, 1, D3DUSAGE_DEPTHSTENCIL, D3DFMT_D24X8, D3DPOOL_DEFAULT,
	   &shadow, NULL);
	DO(shadow, GetSurfaceLevel, 0, &depth);
	DO(device, SetDepthStencilSurface, depth);
	DO(device, Clear, 1, &(const D3DRECT){ 0, 0, 3, 2 }, D3DCLEAR_ZBUFFER, 0, 0.5F, 0);
	CALL(depth, Release);
	bind_texture(0, flat);
	bind_texture(1, volume);
	bind_texture(2, shadow);
	bind_texture(3, cube);
}

static void set_constants(uint64_t *seed)
{
	static const int loops[2][4] = { { 3, 0, 1 }, { 5, 8, -2 } };
	static const BOOL booleans[] = { TRUE, FALSE };
	float floats[32][4];

	for (size_t i = 0; i < 4 * COUNT(floats); i++)
		floats[i / 4][i % 4] = random_between(seed, -1, 1);
	DO(device, SetVertexShaderConstantF, 0, floats[0], COUNT(floats));
	DO(device, SetPixelShaderConstantF, 0, floats[0], COUNT(floats));
	DO(device, SetVertexShaderConstantI, 0, loops[0], COUNT(loops));
	DO(device, SetPixelShaderConstantI, 0, loops[0], COUNT(loops));
	DO(device, SetVertexShaderConstantB, 0, booleans, COUNT(booleans));
	DO(device, SetPixelShaderConstantB, 0, booleans, COUNT(booleans));
	for (int state = D3DTSS_BUMPENVMAT00; state <= D3DTSS_BUMPENVMAT11; state++)
		DO(device, SetTextureStageState, 1, state, 0x3e000000 | random_next(seed) >> 8);
}

void scatter_vertices(uint64_t *seed)
{
	float(*data)[VERTEX_FLOATS];

	DO(vertices, Lock, 0, 0, (void **)&data, 0);
	for (int i = 0; i < VERTICES; i++) {
		for (int part = 0; part < VERTEX_FLOATS; part++)
			data[i][part] = random_between(seed, -1, 1);
		data[i][2] = random_between(seed, -0.1F, 1);
		data[i][3] = random_between(seed, 0.7F, 1.5F);
	}
	DO(vertices, Unlock);
}

static void bind_streams(uint64_t *seed)
{
	static const D3DVERTEXELEMENT9 elements[] = {
		ELEMENT(0, 0, POSITION, 0),
		ELEMENT(0, 1, NORMAL, 0),
		ELEMENT(0, 2, COLOR, 0),
		ELEMENT(0, 3, TEXCOORD, 0),
		ELEMENT(0, 4, TEXCOORD, 1),
		ELEMENT(1, 5, TANGENT, 0),
		D3DDECL_END(),
	};
	const UINT stride = VERTEX_FLOATS * sizeof(float);
	IDirect3DVertexDeclaration9 *declaration;
	IDirect3DIndexBuffer9 *indices;
	WORD *order;

	DO(device, CreateVertexBuffer, VERTICES * stride, 0, 0, D3DPOOL_MANAGED, &vertices, NULL);
	scatter_vertices(seed);
	DO(device, CreateIndexBuffer, VERTICES * sizeof(*order), 0, D3DFMT_INDEX16, D3DPOOL_MANAGED,
	   &indices, NULL);
	DO(indices, Lock, 0, 0, (void **)&order, 0);
	for (int i = 0; i < VERTICES; i++)
		order[i] = i;
	DO(indices, Unlock);
	DO(device, CreateVertexDeclaration, elements, &declaration);
	DO(device, SetVertexDeclaration, declaration);
	DO(device, SetIndices, indices);
	for (UINT i = 0; i < 2; i++)
		DO(device, SetStreamSource, i, vertices, 0, stride);
	DO(device, SetStreamSourceFreq, 0, D3DSTREAMSOURCE_INDEXEDDATA | 2);
	DO(device, SetStreamSourceFreq, 1, D3DSTREAMSOURCE_INSTANCEDATA | 1);
	CALL(declaration, Release);
	CALL(indices, Release);
}

void open_studio(void)
{
	D3DPRESENT_PARAMETERS parameters = { 4, 4, D3DFMT_A8R8G8B8,
					     .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	uint64_t seed = 1;

	if (!d3d)
		abort();
	DO(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, NULL, D3DCREATE_HARDWARE_VERTEXPROCESSING,
	   &parameters, &device);
	CALL(d3d, Release);
	bind_textures(&seed);
	set_constants(&seed);
	bind_streams(&seed);
	DO(device, SetRenderState, D3DRS_ZENABLE, TRUE);
	DO(device, SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE);
	DO(device, SetRenderState, D3DRS_LIGHTING, FALSE);
	DO(device, SetRenderState, D3DRS_FOGENABLE, TRUE);
	DO(device, SetRenderState, D3DRS_FOGVERTEXMODE, D3DFOG_EXP);
	DO(device, SetRenderState, D3DRS_FOGCOLOR, 0x4080c0);
	DO(device, SetRenderState, D3DRS_POINTSPRITEENABLE, TRUE);
}

void close_studio(void)
{
	CALL(vertices, Release);
	if (CALL(device, Release))
		abort();
}

void bind_targets(UINT width, UINT height, D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
		  IDirect3DSurface9 *surfaces[STUDIO_TARGETS + 1])
{
	for (DWORD i = 0; i < STUDIO_TARGETS; i++) {
		DO(device, CreateRenderTarget, width, height, format, type, 0, FALSE, &surfaces[i],
		   NULL);
		DO(device, SetRenderTarget, i, surfaces[i]);
	}
	DO(device, CreateDepthStencilSurface, width, height, D3DFMT_D24S8, type, 0, FALSE,
	   &surfaces[STUDIO_TARGETS], NULL);
	DO(device, SetDepthStencilSurface, surfaces[STUDIO_TARGETS]);
	DO(device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 1, 0);
}

HRESULT bind_tokens(const DWORD *words)
{
	bool pixel = is_pixel_shader(words);
	void *shader;
	HRESULT hr = pixel ? CALL(device, CreatePixelShader, words, (void *)&shader) :
			     CALL(device, CreateVertexShader, words, (void *)&shader);

	if (FAILED(hr))
		return hr;
	hr = pixel ? CALL(device, SetPixelShader, shader) : CALL(device, SetVertexShader, shader);
	CALL((IUnknown *)shader, Release);
	return hr;
}

void bind_pair(const char *const pair[2])
{
	DO(device, SetVertexShader, NULL);
	DO(device, SetPixelShader, NULL);
	for (int i = 0; i < 2; i++) {
		if (pair[i])
			stop_if_failed(bind_tokens(assemble_tokens(pair[i])->words), pair[i]);
	}
}

HRESULT draw_shapes(UINT triangles)
{
	HRESULT hr = CALL(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, VERTICES, 0,
			  triangles);

	hr = hr ?: CALL(device, DrawPrimitive, D3DPT_LINESTRIP, 0, 2);
	return hr ?: CALL(device, DrawPrimitive, D3DPT_POINTLIST, 0, 3);
}
