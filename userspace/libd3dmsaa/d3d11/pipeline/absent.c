// SPDX-License-Identifier: MIT
/* The stages and objects that the device lacks. Programs save and restore their empty slots. */
#include "com/missing.h"
#include "slots.h"

#define ONLY_TWO_STAGES "the device has only vertex and pixel shaders"
#define ONLY_IMMEDIATE "the device has only the immediate context"

#define DEFINE_REFUSAL(name, reason, ...)                              \
	HRESULT WINAPI d3d11_##name(ID3D11Device2 *iface, __VA_ARGS__) \
	{                                                              \
		DEVICE_CALL(iface);                                    \
		OUT(result)                                            \
		return refuse_missing(E_NOTIMPL, reason);              \
	}
#define DEFINE_NO_SHADER(stage)                                                               \
	DEFINE_REFUSAL(Create##stage##Shader, ONLY_TWO_STAGES, const void *code, SIZE_T size, \
		       ID3D11ClassLinkage *linkage, ID3D11##stage##Shader **result)

DEFINE_NO_SHADER(Geometry)
DEFINE_NO_SHADER(Hull)
DEFINE_NO_SHADER(Domain)
DEFINE_NO_SHADER(Compute)
DEFINE_REFUSAL(CreateGeometryShaderWithStreamOutput, "the device has no stream output",
	       const void *code, SIZE_T size, const D3D11_SO_DECLARATION_ENTRY *entries,
	       UINT entry_count, const UINT *strides, UINT stride_count, UINT stream,
	       ID3D11ClassLinkage *linkage, ID3D11GeometryShader **result)
DEFINE_REFUSAL(CreateClassLinkage, "the device has no class linkage", ID3D11ClassLinkage **result)
DEFINE_REFUSAL(CreateUnorderedAccessView, "the device has no unordered access",
	       ID3D11Resource *resource, const D3D11_UNORDERED_ACCESS_VIEW_DESC *desc,
	       ID3D11UnorderedAccessView **result)
DEFINE_REFUSAL(CreateDeferredContext, ONLY_IMMEDIATE, UINT flags, ID3D11DeviceContext **result)
DEFINE_REFUSAL(CreateDeferredContext1, ONLY_IMMEDIATE, UINT flags, ID3D11DeviceContext1 **result)
DEFINE_REFUSAL(CreateDeferredContext2, ONLY_IMMEDIATE, UINT flags, ID3D11DeviceContext2 **result)

HRESULT WINAPI d3d11_FinishCommandList(ID3D11DeviceContext2 *iface, BOOL restore,
				       ID3D11CommandList **result)
{
	CHILD_CALL(iface);

	OUT(result)
	return invalid_call("the immediate context records no command list");
}

bool d3d11_check_all_null(const void *objects, UINT count, const char *kind)
{
	void *const *array = objects;

	for (UINT i = 0; array && i < count; i++) {
		if (array[i])
			return refuse(false, "the device has no %s, so only NULL can be bound",
				      kind);
	}
	return true;
}

void WINAPI d3d11_CSSetUnorderedAccessViews(ID3D11DeviceContext2 *iface, UINT slot, UINT count,
					    ID3D11UnorderedAccessView *const *views,
					    const UINT *counters)
{
	CHILD_CALL(iface);

	if (d3d11_check_slots(slot, count, D3D11_1_UAV_SLOT_COUNT, views))
		d3d11_check_all_null(views, count, "unordered access");
}

void WINAPI d3d11_CSGetUnorderedAccessViews(ID3D11DeviceContext2 *iface, UINT slot, UINT count,
					    ID3D11UnorderedAccessView **views)
{
	OUTS(views, count)
}

void WINAPI d3d11_SOSetTargets(ID3D11DeviceContext2 *iface, UINT count,
			       ID3D11Buffer *const *buffers, const UINT *offsets)
{
	CHILD_CALL(iface);

	if (!buffers || d3d11_check_slots(0, count, D3D11_SO_BUFFER_SLOT_COUNT, buffers))
		d3d11_check_all_null(buffers, count, "stream output");
}

void WINAPI d3d11_SOGetTargets(ID3D11DeviceContext2 *iface, UINT count, ID3D11Buffer **buffers)
{
	OUTS(buffers, count)
}
