// SPDX-License-Identifier: MIT
#include "d3d9_steps.h"

IDirect3DDevice9 *device9;
IDirect3DSurface9 *surfaces9[4];
static IDirect3DVertexBuffer9 *vertices;
static IDirect3DIndexBuffer9 *indices;
static IDirect3DQuery9 *query;

D3DFORMAT any_format9(void)
{
	return PICK(D3DFMT_A8R8G8B8, D3DFMT_D24S8, D3DFMT_R8G8B8 + below(17),
		    D3DFMT_D16_LOCKABLE + below(16), D3DFMT_R16F + below(6),
		    MAKEFOURCC('N', 'U', 'L', 'L'), MAKEFOURCC('I', 'N', 'T', 'Z'),
		    D3DFMT_L8 + below(18), MAKEFOURCC('D', 'X', 'T', '1' + below(5)),
		    MAKEFOURCC('A', 'T', 'I', '1' + below(2)), D3DFMT_YUY2);
}

D3DPRESENT_PARAMETERS any_parameters9(void)
{
	return (D3DPRESENT_PARAMETERS){
		number(MAX_SIDE) ?: 40,
		number(MAX_SIDE) ?: 40,
		any_format9(),
		number(4),
		number(18),
		number(3),
		1 + below(5),
		NULL,
		!below(4),
		!below(2),
		below(2) ? any_format9() : D3DFMT_D24S8,
		below(4),
	};
}

static void create_surface(void)
{
	IDirect3DSurface9 **slot = emptied(&SLOT(surfaces9));
	UINT width = number(MAX_SIDE), height = number(MAX_SIDE), kind = below(4);

	if (kind == 0)
		DEV(CreateRenderTarget, width, height, any_format9(), number(18), number(4),
		    below(2), slot, NULL);
	else if (kind == 1)
		DEV(CreateDepthStencilSurface, width, height, any_format9(), number(18), number(4),
		    below(2), slot, NULL);
	else if (kind == 2)
		DEV(CreateOffscreenPlainSurface, width, height, any_format9(), number(4), slot,
		    NULL);
	else
		DEV(GetBackBuffer, 0, number(3), D3DBACKBUFFER_TYPE_MONO, slot);
}

static void bind(void)
{
	if (below(2))
		DEV(SetRenderTarget, number(5), SLOT(surfaces9));
	else
		DEV(SetDepthStencilSurface, SLOT(surfaces9));
}

static void stretch(void)
{
	RECT from, to;

	DEV(StretchRect, SLOT(surfaces9), rectangle(&from), SLOT(surfaces9), rectangle(&to),
	    number(4));
}

static void copy(void)
{
	const POINT point = { (LONG)number(20), (LONG)number(20) };
	RECT rect;

	DEV(UpdateSurface, SLOT(surfaces9), rectangle(&rect), SLOT(surfaces9), &point);
	DEV(GetRenderTargetData, SLOT(surfaces9), SLOT(surfaces9));
	DEV(GetFrontBufferData, 0, SLOT(surfaces9));
}

static void fill(void)
{
	RECT rect, *part = rectangle(&rect);

	if (below(2))
		DEV(ColorFill, SLOT(surfaces9), part, number(256) * 0x01010101);
	else
		DEV(Clear, !!part, (D3DRECT *)part, number(8), number(256), real(), number(256));
}

static void touch(void)
{
	IDirect3DSurface9 *surface = SLOT(surfaces9);
	D3DLOCKED_RECT locked;
	RECT rect;

	if (!surface || below(2))
		fuzz_extension(surface);
	else if (below(2))
		CALL(surface, UnlockRect);
	else if (SUCCEEDED(CALL(surface, LockRect, &locked, rectangle(&rect),
				PICK(0, D3DLOCK_READONLY, D3DLOCK_DISCARD))))
		scratch[0] = *(uint8_t *)locked.pBits;
}

static void set_state(void)
{
	DEV(SetRenderState, number(210), number(16));
}

static void set_geometry(void)
{
	const D3DVIEWPORT9 viewport = { number(20),	  number(20), number(MAX_SIDE),
					number(MAX_SIDE), real(),     real() };
	D3DMATRIX matrix = {};
	RECT rect;

	for (UINT i = 0; i < 6; i++)
		matrix.m[i < 4 ? i : below(4)][i < 4 ? i : below(4)] = real();
	DEV(SetViewport, &viewport);
	DEV(SetScissorRect, rectangle(&rect));
	DEV(SetTransform, PICK(D3DTS_WORLD, D3DTS_PROJECTION, number(256)), &matrix);
}

static void draw_from_memory(void)
{
	D3DPRIMITIVETYPE type = number(8);
	float data[6][16] = {};
	WORD order[6];

	for (int i = 0; i < 6; i++) {
		for (int j = 0; j < 8; j++)
			data[i][j] = real();
		order[i] = below(6);
	}
	DEV(SetFVF,
	    PICK(D3DFVF_XYZRHW, D3DFVF_XYZ) | PICK(D3DFVF_DIFFUSE, 0, D3DFVF_NORMAL | D3DFVF_TEX1,
						   D3DFVF_TEX2 | D3DFVF_TEXCOORDSIZE3(0)));
	if (below(2))
		DEV(DrawPrimitiveUP, type, below(3), data, sizeof(*data));
	else
		DEV(DrawIndexedPrimitiveUP, type, 0, 6, below(3), order, D3DFMT_INDEX16, data,
		    sizeof(*data));
}

/* Here the library knows the sizes, so the numbers may be anything. */
static void draw_from_buffers(void)
{
	UINT size = 1 + below(256);
	void *data;

	DEV(CreateVertexBuffer, size, 0, 0, D3DPOOL_SYSTEMMEM, emptied(&vertices), NULL);
	DEV(CreateIndexBuffer, size, 0, PICK(D3DFMT_INDEX16, D3DFMT_INDEX32), D3DPOOL_SYSTEMMEM,
	    emptied(&indices), NULL);
	if (SUCCEEDED(CALL(indices, Lock, number(256), number(256) ?: 1, &data, 0))) {
		*(uint8_t *)data = below(256);
		CALL(indices, Unlock);
	}
	DEV(SetStreamSource, number(2), vertices, number(64), number(40));
	DEV(SetIndices, indices);
	DEV(DrawPrimitive, number(8), number(8), number(8));
	DEV(DrawIndexedPrimitive, number(8), (INT)number(8), number(8), number(16), number(8),
	    number(8));
}

static void use_query(void)
{
	uint64_t result;

	if (!query || !below(4))
		DEV(CreateQuery,
		    PICK(D3DQUERYTYPE_OCCLUSION, D3DQUERYTYPE_EVENT,
			 D3DQUERYTYPE_TIMESTAMP + below(3), number(20)),
		    emptied(&query));
	else if (below(2))
		CALL(query, Issue, number(4));
	else
		CALL(query, GetData, &result, below(9), below(2));
}

static void present_or_reset(void)
{
	D3DPRESENT_PARAMETERS parameters;
	RECT from, to;

	if (below(2)) {
		DEV(Present, rectangle(&from), rectangle(&to), NULL, NULL);
		return;
	}
	parameters = any_parameters9();
	DEV(Reset, &parameters);
}

void fuzz_d3d9(void)
{
	static void (*const steps[])(void) = {
		create_surface,
		bind,
		stretch,
		copy,
		fill,
		touch,
		set_state,
		set_geometry,
		draw_from_memory,
		draw_from_buffers,
		use_query,
		present_or_reset,
		fuzz_textures,
		fuzz_textures,
		fuzz_fixed_function,
		fuzz_fixed_function,
		fuzz_display,
		fuzz_ex,
		fuzz_ex,
	};
	D3DPRESENT_PARAMETERS parameters = any_parameters9();
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);

	if (!d3d)
		abort();
	if (below(2))
		create_ex_device(&parameters);
	else
		CALL(d3d, CreateDevice, 0, D3DDEVTYPE_REF, NULL,
		     D3DCREATE_SOFTWARE_VERTEXPROCESSING, &parameters, &device9);
	while (device9 && input_is_left())
		SLOT(steps)();

	/* The device goes first, which its objects have to outlast. */
	emptied(&d3d);
	emptied(&device9);
	for (size_t i = 0; i < COUNT(surfaces9); i++)
		emptied(&surfaces9[i]);
	emptied(&vertices);
	emptied(&indices);
	emptied(&query);
	release_textures();
	release_fixed_function();
}
