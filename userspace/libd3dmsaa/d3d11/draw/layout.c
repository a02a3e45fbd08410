// SPDX-License-Identifier: MIT
/* ID3D11InputLayout. As on Windows, elements are tied to registers once, by the given signature. */
#include <strings.h>

#include "com/missing.h"
#include "objects.h"

#define MAX_ELEMENTS DXBC_REGISTERS
#define MAX_SLOTS D3D11_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT
#define MAX_VERTEX_BYTES D3D11_REQ_MULTI_ELEMENT_STRUCTURE_SIZE_IN_BYTES

D3D11_DEFINE_CHILD(layout, ID3D11InputLayout)

static const ID3D11InputLayoutVtbl layout_vtable = { D3D11_CHILD_METHODS(layout) };

static const struct com_class layout_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11InputLayout),
};

struct com_object *d3d11_layout_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &layout_vtable, "input layout");
}

static bool has_name(const D3D11_INPUT_ELEMENT_DESC *desc, const char *semantic, UINT index)
{
	return desc->SemanticIndex == index && !strcasecmp(desc->SemanticName, semantic);
}

static HRESULT check_element(const struct d3d11_device *device,
			     const D3D11_INPUT_ELEMENT_DESC *descs, UINT index)
{
	const D3D11_INPUT_ELEMENT_DESC *desc = &descs[index];
	const struct d3d11_format *format = d3d11_format_find(desc->Format);

	if (!desc->SemanticName)
		return null_argument();
	if (!format || !d3d11_format_is_vertex(format))
		return invalid_argument("element %u cannot have the format %u", index,
					desc->Format);
	if (desc->InputSlot >=
	    (device->level >= D3D_FEATURE_LEVEL_10_1 ? MAX_SLOTS : MAX_SLOTS / 2))
		return invalid_argument("there is no slot %u", desc->InputSlot);
	if ((UINT)desc->InputSlotClass > D3D11_INPUT_PER_INSTANCE_DATA ||
	    (desc->InputSlotClass == D3D11_INPUT_PER_VERTEX_DATA && desc->InstanceDataStepRate))
		return invalid_argument(
			"element %u has no class, or a step rate without being per instance",
			index);
	for (const D3D11_INPUT_ELEMENT_DESC *earlier = descs; earlier < desc; earlier++) {
		if (has_name(earlier, desc->SemanticName, desc->SemanticIndex))
			return invalid_argument("element %u repeats a semantic", index);
		if (earlier->InputSlot == desc->InputSlot &&
		    earlier->InputSlotClass != desc->InputSlotClass)
			return invalid_argument("slot %u is both per vertex and per instance",
						desc->InputSlot);
	}
	return S_OK;
}

/* @end is where the slot's latest element ends. */
static HRESULT place_element(const D3D11_INPUT_ELEMENT_DESC *desc, u32 *end,
			     struct layout_element *element)
{
	const struct texel_format format = d3d11_format_texels(d3d11_format_find(desc->Format));
	u32 alignment = min(format.bytes, 4U), offset = desc->AlignedByteOffset;

	if (offset == D3D11_APPEND_ALIGNED_ELEMENT)
		offset = ALIGN(*end, alignment);
	if (offset % alignment || offset > MAX_VERTEX_BYTES - format.bytes)
		return invalid_argument("an element of the format %u cannot be at the offset %u",
					desc->Format, offset);
	*end = offset + format.bytes;
	*element = (struct layout_element){
		format,
		desc->InputSlot,
		offset,
		desc->InputSlotClass == D3D11_INPUT_PER_VERTEX_DATA ? PER_VERTEX : PER_INSTANCE,
		desc->InstanceDataStepRate,
	};
	return S_OK;
}

static HRESULT connect_input(struct d3d11_layout *layout, const struct dxbc_element *input,
			     const D3D11_INPUT_ELEMENT_DESC *descs,
			     const struct layout_element *elements, UINT count)
{
	if (input->system == SYSTEM_VERTEX || input->system == SYSTEM_INSTANCE ||
	    input->system == SYSTEM_PRIMITIVE)
		return S_OK;
	if (input->reg >= DXBC_REGISTERS)
		return invalid_argument("the signature has an input in register %u", input->reg);
	for (UINT i = 0; i < count; i++) {
		if (has_name(&descs[i], input->semantic, input->index)) {
			layout->registers[input->reg] = elements[i];
			return S_OK;
		}
	}
	return invalid_argument("no element has the shader's input %.64s%u", input->semantic,
				input->index);
}

static HRESULT init_layout(struct d3d11_layout *layout, const struct dxbc_signature *signature,
			   const D3D11_INPUT_ELEMENT_DESC *descs, UINT count)
{
	struct layout_element elements[MAX_ELEMENTS];
	u32 ends[MAX_SLOTS] = {};
	HRESULT hr = S_OK;

	if (count && !descs)
		return null_argument();
	if (count > MAX_ELEMENTS)
		return invalid_argument("a layout has at most %u elements", MAX_ELEMENTS);
	for (UINT i = 0; i < count && !hr; i++)
		hr = IN_TURN(check_element(d3d11_device_of(layout), descs, i),
			     place_element(&descs[i], &ends[descs[i].InputSlot], &elements[i]));
	for (u32 i = 0; i < signature->count && !hr; i++)
		hr = connect_input(layout, &signature->elements[i], descs, elements, count);
	return hr;
}

HRESULT WINAPI d3d11_CreateInputLayout(ID3D11Device2 *iface, const D3D11_INPUT_ELEMENT_DESC *descs,
				       UINT count, const void *bytes, SIZE_T size,
				       ID3D11InputLayout **result)
{
	DEVICE_CALL(iface);
	struct d3d11_layout *layout = com_create(sizeof(*layout), &layout_vtable, &layout_class,
						 &device->object);
	struct dxbc_signature signature;
	HRESULT hr;

	OUT(result)
	if (!layout)
		return E_OUTOFMEMORY;
	hr = IN_TURN(d3d11_result(dxbc_read_inputs(bytes, size, &signature)),
		     init_layout(layout, &signature, descs, count));
	if (!hr && result)
		*result = com_ref(layout);
	com_drop(layout);
	return hr || result ? hr : S_FALSE;
}
