/* SPDX-License-Identifier: MIT */
#ifndef D3D9_DECLARATION_H
#define D3D9_DECLARATION_H

#include "device.h"

/* It never changes once it is made. */
struct d3d9_declaration {
	struct com_object object;
	/* 0 if no FVF has this layout. */
	DWORD fvf;
	/* The position is in pixels. */
	bool transformed;
	/* What fixed function reads for each of its elements, or NULL. */
	const D3DVERTEXELEMENT9 *fixed[FIXED_ELEMENTS];
	/* With the one that ends the list. */
	u32 count;
	D3DVERTEXELEMENT9 elements[];
};

/* How the parts of an element lie in its bytes. Those that it lacks have no bits. */
const struct texel_format *d3d9_element_format(const D3DVERTEXELEMENT9 *element);
u32 d3d9_element_parts(const D3DVERTEXELEMENT9 *element);

/* Logs why and returns NULL unless @iface is a declaration of @device. */
struct d3d9_declaration *d3d9_declaration_cast(struct d3d9_device *device,
					       IDirect3DVertexDeclaration9 *iface);
/* The result is good until the next call, unless it is held. */
HRESULT d3d9_declaration_for_fvf(struct d3d9_device *device, DWORD fvf,
				 struct d3d9_declaration **result);

/* Lists the elements, with the one that ends the list, and returns how many that makes. */
u32 d3d9_fvf_expand(DWORD fvf, D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1]);
/* Returns the FVF that expands to exactly these elements, or 0. */
DWORD d3d9_fvf_find(const D3DVERTEXELEMENT9 *elements, u32 count);

#endif
