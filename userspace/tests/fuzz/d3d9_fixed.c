// SPDX-License-Identifier: MIT
/* Stages, lights, declarations, state blocks and ProcessVertices. */
#include <string.h>

#include "d3d9_steps.h"

#define RESZ 0x7fa05000

static IDirect3DStateBlock9 *blocks[2];
static IDirect3DVertexDeclaration9 *declaration;

static void fill_with_reals(void *floats, size_t size)
{
	for (size_t i = 0; i < size; i += sizeof(float))
		memcpy((char *)floats + i, &(float){ real() }, sizeof(float));
}

static void set_stage(void)
{
	DWORD stage = number(3), value;

	DEV(SetTextureStageState, stage, PICK(D3DTSS_COLOROP, D3DTSS_ALPHAOP), number(28));
	DEV(SetTextureStageState, stage, D3DTSS_TEXCOORDINDEX, below(5) << 16 | number(3));
	DEV(SetTextureStageState, stage, D3DTSS_TEXTURETRANSFORMFLAGS,
	    number(5) | PICK(0, D3DTTFF_PROJECTED));
	DEV(SetTextureStageState, stage, number(34), number(7) | below(4) << 4);
	DEV(GetTextureStageState, number(9), number(34), &value);
}

static void set_light(void)
{
	D3DLIGHT9 light;
	BOOL enabled;

	fill_with_reals(&light, sizeof(light));
	light.Type = number(4);
	DEV(SetLight, number(10), &light);
	DEV(LightEnable, number(10), below(4) != 1);
	DEV(GetLight, number(10), &light);
	DEV(GetLightEnable, number(10), &enabled);
	DEV(SetMaterial, (void *)&light);
}

static void switch_features(void)
{
	float plane[4];
	DWORD size;

	fill_with_reals(plane, sizeof(plane));
	fill_with_reals(&size, sizeof(size));
	DEV(SetClipPlane, number(7), plane);
	DEV(SetRenderState, D3DRS_POINTSIZE, PICK(size, RESZ, MAKEFOURCC('A', '2', 'M', '1')));
	DEV(SetRenderState, D3DRS_VERTEXBLEND, PICK(below(4), D3DVBF_TWEENING, D3DVBF_0WEIGHTS));
	for (int i = 0; i < 3; i++)
		DEV(SetRenderState,
		    PICK(D3DRS_FOGENABLE, D3DRS_FOGTABLEMODE, D3DRS_FOGVERTEXMODE,
			 D3DRS_CLIPPLANEENABLE, D3DRS_FILLMODE, D3DRS_INDEXEDVERTEXBLENDENABLE,
			 D3DRS_POINTSPRITEENABLE, D3DRS_POINTSCALEENABLE, D3DRS_WRAP0,
			 D3DRS_ANTIALIASEDLINEENABLE, D3DRS_SPECULARENABLE),
		    1 + below(3));
}

static void declare(void)
{
	D3DVERTEXELEMENT9 elements[6] = { { 0, 0, below(17), 0,
					    PICK(D3DDECLUSAGE_POSITION, D3DDECLUSAGE_POSITIONT) } };
	UINT count = 1 + below(5);

	for (UINT i = 1; i < count; i++)
		elements[i] = (D3DVERTEXELEMENT9){ number(2), 4 * number(8), number(18),
						   0,	      number(14),    number(2) };
	elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
	if (SUCCEEDED(DEV(CreateVertexDeclaration, elements, emptied(&declaration))))
		CALL(declaration, GetDeclaration, elements, &count);
	DEV(SetVertexDeclaration, declaration);
}

static void process_vertices(void)
{
	DWORD fvf = below(256) << 8 | below(256);
	IDirect3DVertexBuffer9 *buffer = NULL;
	void *data;

	if (FAILED(DEV(CreateVertexBuffer, 128, 0, fvf, D3DPOOL_SYSTEMMEM, &buffer, NULL)))
		return;
	CALL(buffer, Lock, 0, 0, &data, 0);
	fill_with_reals(data, 128);
	DEV(SetStreamSource, number(2), buffer, number(8), number(40));
	if (below(2))
		DEV(SetFVF, fvf | number(256) << 16);
	DEV(ProcessVertices, number(4), number(4), number(4), buffer, below(2) ? declaration : NULL,
	    below(2));
	DEV(DrawPrimitive, 1 + below(6), number(2), number(3));
	emptied(&buffer);
}

static void use_block(void)
{
	IDirect3DStateBlock9 **slot = &SLOT(blocks);
	UINT step = below(5);

	if (step == 0)
		DEV(CreateStateBlock, number(4), emptied(slot));
	else if (step == 1)
		DEV(BeginStateBlock);
	else if (step == 2 || !*slot)
		DEV(EndStateBlock, emptied(slot));
	else if (step == 3)
		CALL(*slot, Capture);
	else
		CALL(*slot, Apply);
}

void fuzz_fixed_function(void)
{
	static void (*const steps[])(void) = { set_stage, set_light,	    switch_features,
					       declare,	  process_vertices, use_block };

	SLOT(steps)();
}

void release_fixed_function(void)
{
	for (size_t i = 0; i < COUNT(blocks); i++)
		emptied(&blocks[i]);
	emptied(&declaration);
}
