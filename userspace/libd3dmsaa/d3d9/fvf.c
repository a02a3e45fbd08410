// SPDX-License-Identifier: MIT
/* Flexible vertex formats, as lists of elements. */
#include "declaration.h"

#define LAST_BETA_FLAGS (D3DFVF_LASTBETA_UBYTE4 | D3DFVF_LASTBETA_D3DCOLOR)
#define COORDINATE_SIZE_SHIFT 16

/* By a set's two bits of the FVF. */
static const D3DDECLTYPE coordinate_types[] = { D3DDECLTYPE_FLOAT2, D3DDECLTYPE_FLOAT3,
						D3DDECLTYPE_FLOAT4, D3DDECLTYPE_FLOAT1 };

struct element_list {
	D3DVERTEXELEMENT9 *elements;
	u32 count;
	u32 bytes;
};

static void append(struct element_list *list, D3DDECLTYPE type, D3DDECLUSAGE usage, u32 index)
{
	D3DVERTEXELEMENT9 *element = &list->elements[list->count++];

	*element = (D3DVERTEXELEMENT9){ 0, list->bytes, type, D3DDECLMETHOD_DEFAULT, usage, index };
	list->bytes += d3d9_element_format(element)->bytes;
}

/* The last of the numbers after the position may be the matrix indices. A fifth always is. */
static void append_blending(struct element_list *list, DWORD fvf)
{
	u32 numbers = ((fvf & D3DFVF_POSITION_MASK) - D3DFVF_XYZB1) / 2 + 1;
	bool indexed = (fvf & LAST_BETA_FLAGS) || numbers > FIXED_BLEND_MATRICES;
	D3DDECLTYPE index_type = D3DDECLTYPE_FLOAT1;

	if (numbers > indexed)
		append(list, D3DDECLTYPE_FLOAT1 + numbers - indexed - 1, D3DDECLUSAGE_BLENDWEIGHT,
		       0);
	if (fvf & LAST_BETA_FLAGS)
		index_type = fvf & D3DFVF_LASTBETA_UBYTE4 ? D3DDECLTYPE_UBYTE4 :
							    D3DDECLTYPE_D3DCOLOR;
	if (indexed)
		append(list, index_type, D3DDECLUSAGE_BLENDINDICES, 0);
}

static void append_position(struct element_list *list, DWORD fvf)
{
	DWORD kind = fvf & D3DFVF_POSITION_MASK;

	if (kind == D3DFVF_XYZRHW)
		append(list, D3DDECLTYPE_FLOAT4, D3DDECLUSAGE_POSITIONT, 0);
	else if (kind == D3DFVF_XYZW)
		append(list, D3DDECLTYPE_FLOAT4, D3DDECLUSAGE_POSITION, 0);
	else if (kind && kind <= D3DFVF_XYZB5)
		append(list, D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_POSITION, 0);
	if (kind >= D3DFVF_XYZB1 && kind <= D3DFVF_XYZB5)
		append_blending(list, fvf);
}

u32 d3d9_fvf_expand(DWORD fvf, D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1])
{
	u32 sets = min((fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT, (u32)FIXED_STAGES);
	struct element_list list = { elements };

	append_position(&list, fvf);
	if (fvf & D3DFVF_NORMAL)
		append(&list, D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_NORMAL, 0);
	if (fvf & D3DFVF_PSIZE)
		append(&list, D3DDECLTYPE_FLOAT1, D3DDECLUSAGE_PSIZE, 0);
	if (fvf & D3DFVF_DIFFUSE)
		append(&list, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 0);
	if (fvf & D3DFVF_SPECULAR)
		append(&list, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 1);
	for (u32 i = 0; i < sets; i++)
		append(&list, coordinate_types[fvf >> (COORDINATE_SIZE_SHIFT + 2 * i) & 3],
		       D3DDECLUSAGE_TEXCOORD, i);
	elements[list.count] = (D3DVERTEXELEMENT9)D3DDECL_END();
	return list.count + 1;
}

/* What an element adds to the FVF of those before it, if they have one at all. */
static DWORD add_element(DWORD fvf, const D3DVERTEXELEMENT9 *element)
{
	u32 parts = d3d9_element_parts(element);
	/* From XYZRHW up, the kinds of position count the numbers after the third in twos. */
	DWORD blended = (fvf & D3DFVF_POSITION_MASK) == D3DFVF_XYZ ? D3DFVF_XYZRHW : fvf;

	switch (element->Usage) {
	case D3DDECLUSAGE_POSITION:
		return parts == 4 ? D3DFVF_XYZW : D3DFVF_XYZ;
	case D3DDECLUSAGE_POSITIONT:
		return D3DFVF_XYZRHW;
	case D3DDECLUSAGE_BLENDWEIGHT:
		return blended + 2 * parts;
	case D3DDECLUSAGE_BLENDINDICES:
		return (blended + 2) |
		       (element->Type == D3DDECLTYPE_UBYTE4 ? D3DFVF_LASTBETA_UBYTE4 : 0) |
		       (element->Type == D3DDECLTYPE_D3DCOLOR ? D3DFVF_LASTBETA_D3DCOLOR : 0);
	case D3DDECLUSAGE_NORMAL:
		return fvf | D3DFVF_NORMAL;
	case D3DDECLUSAGE_PSIZE:
		return fvf | D3DFVF_PSIZE;
	case D3DDECLUSAGE_COLOR:
		return fvf | (element->UsageIndex ? D3DFVF_SPECULAR : D3DFVF_DIFFUSE);
	default:
		return (fvf + D3DFVF_TEX1) | (parts + 2) % 4
						     << (COORDINATE_SIZE_SHIFT +
							 2 * (element->UsageIndex % FIXED_STAGES));
	}
}

DWORD d3d9_fvf_find(const D3DVERTEXELEMENT9 *elements, u32 count)
{
	D3DVERTEXELEMENT9 expanded[MAXD3DDECLLENGTH + 1];
	DWORD fvf = 0;

	for (u32 i = 0; i + 1 < count; i++)
		fvf = add_element(fvf, &elements[i]);
	if (d3d9_fvf_expand(fvf, expanded) != count)
		return 0;
	return memcmp(expanded, elements, (count - 1) * sizeof(*elements)) ? 0 : fvf;
}
