// SPDX-License-Identifier: MIT
/* IDirect3DVertexDeclaration9, and the device's methods that make and bind one. */
#include "com/missing.h"
#include "declaration.h"
#include "resource.h"

#define END_STREAM 0xff

#define PART(index, parts, bits, number)                                        \
	{                                                                       \
		(index) * (bits), (index) < (parts) ? (bits) : 0, MSAA_##number \
	}
#define PARTS(parts, bits, number)                                                         \
	{                                                                                  \
		DIV_ROUND_UP((parts) * (bits), 32) * sizeof(u32),                          \
		{                                                                          \
			PART(0, parts, bits, number), PART(1, parts, bits, number),        \
				PART(2, parts, bits, number), PART(3, parts, bits, number) \
		}                                                                          \
	}

static const struct texel_format element_formats[D3DDECLTYPE_UNUSED] = {
	[D3DDECLTYPE_FLOAT1] = PARTS(1, 32, FLOAT),
	[D3DDECLTYPE_FLOAT2] = PARTS(2, 32, FLOAT),
	[D3DDECLTYPE_FLOAT3] = PARTS(3, 32, FLOAT),
	[D3DDECLTYPE_FLOAT4] = PARTS(4, 32, FLOAT),
	[D3DDECLTYPE_D3DCOLOR] = { 4, { { 16, 8 }, { 8, 8 }, { 0, 8 }, { 24, 8 } } },
	[D3DDECLTYPE_UBYTE4] = PARTS(4, 8, UINT),
	[D3DDECLTYPE_SHORT2] = PARTS(2, 16, SINT),
	[D3DDECLTYPE_SHORT4] = PARTS(4, 16, SINT),
	[D3DDECLTYPE_UBYTE4N] = PARTS(4, 8, UNORM),
	[D3DDECLTYPE_SHORT2N] = PARTS(2, 16, SNORM),
	[D3DDECLTYPE_SHORT4N] = PARTS(4, 16, SNORM),
	[D3DDECLTYPE_USHORT2N] = PARTS(2, 16, UNORM),
	[D3DDECLTYPE_USHORT4N] = PARTS(4, 16, UNORM),
	[D3DDECLTYPE_UDEC3] = PARTS(3, 10, UINT),
	[D3DDECLTYPE_DEC3N] = PARTS(3, 10, SNORM),
	[D3DDECLTYPE_FLOAT16_2] = PARTS(2, 16, FLOAT),
	[D3DDECLTYPE_FLOAT16_4] = PARTS(4, 16, FLOAT),
};

const struct texel_format *d3d9_element_format(const D3DVERTEXELEMENT9 *element)
{
	return &element_formats[element->Type];
}

u32 d3d9_element_parts(const D3DVERTEXELEMENT9 *element)
{
	u32 parts = MSAA_CHANNELS;

	while (!d3d9_element_format(element)->channel[parts - 1].bits)
		parts--;
	return parts;
}

static HRESULT WINAPI declaration_GetDeclaration(IDirect3DVertexDeclaration9 *iface,
						 D3DVERTEXELEMENT9 *elements, UINT *count)
{
	API_CALL(NULL);
	const struct d3d9_declaration *declaration = (struct d3d9_declaration *)iface;

	if (count && elements)
		memcpy(elements, declaration->elements, declaration->count * sizeof(*elements));
	return d3d9_get(count, declaration->count);
}

COM_DEFINE_UNKNOWN(declaration, IDirect3DVertexDeclaration9)
D3D9_DEFINE_GET_DEVICE(declaration, IDirect3DVertexDeclaration9)

static const IDirect3DVertexDeclaration9Vtbl declaration_vtable = {
	COM_UNKNOWN_METHODS(declaration),
	COM_METHOD(declaration, GetDevice),
	COM_METHOD(declaration, GetDeclaration),
};

static const struct com_class declaration_class = {
	.iids = COM_IIDS(&IID_IDirect3DVertexDeclaration9),
};

struct d3d9_declaration *d3d9_declaration_cast(struct d3d9_device *device,
					       IDirect3DVertexDeclaration9 *iface)
{
	return d3d9_resource_cast(device, iface, &declaration_vtable);
}

/* Returns FIXED_ELEMENTS for an element that fixed function does not read. */
static enum fixed_element role_of(const D3DVERTEXELEMENT9 *element)
{
	static const struct {
		u8 first, count, step;
	} roles[D3DDECLUSAGE_SAMPLE + 1] = {
		[D3DDECLUSAGE_POSITION] = { ELEMENT_POSITION, 2,
					    ELEMENT_POSITION1 - ELEMENT_POSITION },
		[D3DDECLUSAGE_NORMAL] = { ELEMENT_NORMAL, 2, ELEMENT_NORMAL1 - ELEMENT_NORMAL },
		[D3DDECLUSAGE_POSITIONT] = { ELEMENT_POSITION, 1 },
		[D3DDECLUSAGE_BLENDWEIGHT] = { ELEMENT_WEIGHTS, 1 },
		[D3DDECLUSAGE_BLENDINDICES] = { ELEMENT_INDICES, 1 },
		[D3DDECLUSAGE_PSIZE] = { ELEMENT_POINT_SIZE, 1 },
		[D3DDECLUSAGE_COLOR] = { ELEMENT_DIFFUSE, 2, 1 },
		[D3DDECLUSAGE_TEXCOORD] = { ELEMENT_TEXCOORD, FIXED_STAGES, 1 },
	};

	if (element->UsageIndex >= roles[element->Usage].count)
		return FIXED_ELEMENTS;
	return roles[element->Usage].first + element->UsageIndex * roles[element->Usage].step;
}

/* The elements are valid. The declaration has one hold and no reference. */
static struct d3d9_declaration *create_declaration(struct d3d9_device *device,
						   const D3DVERTEXELEMENT9 *elements, u32 count)
{
	struct d3d9_declaration *declaration =
		com_create(sizeof(*declaration) + count * sizeof(*elements), &declaration_vtable,
			   &declaration_class, &device->object);

	if (!declaration)
		return NULL;
	declaration->count = count;
	memcpy(declaration->elements, elements, count * sizeof(*elements));
	for (u32 i = 0; i + 1 < count; i++) {
		enum fixed_element role = role_of(&elements[i]);

		if (role == FIXED_ELEMENTS || declaration->fixed[role])
			continue;
		declaration->fixed[role] = &declaration->elements[i];
		declaration->transformed |= elements[i].Usage == D3DDECLUSAGE_POSITIONT;
	}
	return declaration;
}

static HRESULT check_element(const D3DVERTEXELEMENT9 *element, u32 index)
{
	if (index == MAXD3DDECLLENGTH)
		return refuse(E_FAIL, "a declaration has at most %u elements", MAXD3DDECLLENGTH);
	if (element->Stream >= D3D9_MAX_STREAMS || element->Offset % sizeof(u32))
		return refuse(E_FAIL, "element %u is in no stream, or not at a multiple of four",
			      index);
	if (element->Type >= D3DDECLTYPE_UNUSED || element->Usage > D3DDECLUSAGE_SAMPLE)
		return refuse(E_FAIL, "element %u has an unknown type or usage", index);
	return D3D_OK;
}

HRESULT WINAPI d3d9_CreateVertexDeclaration(IDirect3DDevice9 *iface,
					    const D3DVERTEXELEMENT9 *elements,
					    IDirect3DVertexDeclaration9 **result)
{
	DEVICE_CALL(iface);
	struct d3d9_declaration *declaration;
	u32 count;

	OUT(result)
	if (!elements || !result)
		return null_argument();
	for (count = 0; elements[count].Stream != END_STREAM; count++) {
		if (FAILED(check_element(&elements[count], count)))
			return E_FAIL;
	}
	declaration = create_declaration(device, elements, count + 1);
	if (!declaration)
		return E_OUTOFMEMORY;
	declaration->fvf = d3d9_fvf_find(elements, count + 1);
	*result = com_hand_over(declaration);
	return D3D_OK;
}

HRESULT d3d9_declaration_for_fvf(struct d3d9_device *device, DWORD fvf,
				 struct d3d9_declaration **result)
{
	struct d3d9_declaration **cache = device->fvf_declarations;
	D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1];
	u32 oldest = device->fvf_declarations_made % D3D9_FVF_DECLARATIONS;

	for (u32 i = 0; i < D3D9_FVF_DECLARATIONS && cache[i]; i++) {
		*result = cache[i];
		if (cache[i]->fvf == fvf)
			return D3D_OK;
	}
	*result = create_declaration(device, elements, d3d9_fvf_expand(fvf, elements));
	if (!*result)
		return E_OUTOFMEMORY;
	(*result)->fvf = fvf;
	com_drop(cache[oldest]);
	cache[oldest] = *result;
	device->fvf_declarations_made++;
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetVertexDeclaration(IDirect3DDevice9 *iface,
					 IDirect3DVertexDeclaration9 *declaration)
{
	DEVICE_CALL(iface);

	if (declaration && !d3d9_declaration_cast(device, declaration))
		return D3DERR_INVALIDCALL;
	settings_bind(d3d9_settings_to_change(device), SLOT_DECLARATION, declaration);
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetVertexDeclaration(IDirect3DDevice9 *iface,
					 IDirect3DVertexDeclaration9 **declaration)
{
	DEVICE_CALL(iface);

	return d3d9_get(declaration, com_ref(device->state.settings.objects[SLOT_DECLARATION]));
}

/* As on Windows, 0 changes nothing. */
HRESULT WINAPI d3d9_SetFVF(IDirect3DDevice9 *iface, DWORD fvf)
{
	DEVICE_CALL(iface);
	struct d3d9_declaration *declaration;

	if (!fvf)
		return D3D_OK;
	if (d3d9_declaration_for_fvf(device, fvf, &declaration) != D3D_OK)
		return E_OUTOFMEMORY;
	settings_bind(d3d9_settings_to_change(device), SLOT_DECLARATION, declaration);
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetFVF(IDirect3DDevice9 *iface, DWORD *fvf)
{
	DEVICE_CALL(iface);
	const struct d3d9_declaration *bound = device->state.settings.objects[SLOT_DECLARATION];

	return d3d9_get(fvf, bound ? bound->fvf : 0);
}
