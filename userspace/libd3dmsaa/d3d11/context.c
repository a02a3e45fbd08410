// SPDX-License-Identifier: MIT
/* ID3D11DeviceContext2: the immediate context's vtable. */
#include "com/missing.h"
#include "context.h"

static void WINAPI context_Flush(ID3D11DeviceContext2 *iface)
{
	CHILD_CALL(iface);

	device_flush(&device->core);
}

static D3D11_DEVICE_CONTEXT_TYPE WINAPI context_GetType(ID3D11DeviceContext2 *iface)
{
	return D3D11_DEVICE_CONTEXT_IMMEDIATE;
}

static UINT WINAPI context_GetContextFlags(ID3D11DeviceContext2 *iface)
{
	return 0;
}

/* Nothing can be bound, so the state is always the default one. */
static void WINAPI context_ClearState(ID3D11DeviceContext2 *iface)
{
}

/* These three allow contents to be lost. Keeping them makes programs repeatable. */
static void WINAPI context_DiscardResource(ID3D11DeviceContext2 *iface, ID3D11Resource *resource)
{
}

static void WINAPI context_DiscardView(ID3D11DeviceContext2 *iface, ID3D11View *view)
{
}

static void WINAPI context_DiscardView1(ID3D11DeviceContext2 *iface, ID3D11View *view,
					const D3D11_RECT *rects, UINT count)
{
}

/* Every access to a tile already waits for earlier ones to its pool. */
static void WINAPI context_TiledResourceBarrier(ID3D11DeviceContext2 *iface,
						ID3D11DeviceChild *before, ID3D11DeviceChild *after)
{
}

#define INTERFACE ID3D11DeviceContext2
#define MISSING_STAGE(X, stage, shader)                                                            \
	X(void, stage##SetConstantBuffers, NO_OUT, UINT, UINT, ID3D11Buffer *const *)              \
	X(void, stage##SetShader, NO_OUT, shader *, ID3D11ClassInstance *const *, UINT)            \
	X(void, stage##SetShaderResources, NO_OUT, UINT, UINT, ID3D11ShaderResourceView *const *)  \
	X(void, stage##SetSamplers, NO_OUT, UINT, UINT, ID3D11SamplerState *const *)               \
	X(void, stage##GetConstantBuffers, OUTS(out, count), UINT, UINT count, ID3D11Buffer **out) \
	X(void, stage##GetShader, OUT(out) OUT(out2), shader **out, ID3D11ClassInstance **,        \
	  UINT *out2)                                                                              \
	X(void, stage##GetShaderResources, OUTS(out, count), UINT, UINT count,                     \
	  ID3D11ShaderResourceView **out)                                                          \
	X(void, stage##GetSamplers, OUTS(out, count), UINT, UINT count, ID3D11SamplerState **out)  \
	X(void, stage##SetConstantBuffers1, NO_OUT, UINT, UINT, ID3D11Buffer *const *,             \
	  const UINT *, const UINT *)                                                              \
	X(void, stage##GetConstantBuffers1, OUTS(out, count) OUTS(out2, count) OUTS(out3, count),  \
	  UINT, UINT count, ID3D11Buffer **out, UINT *out2, UINT *out3)
#define MISSING(X)                                                                                 \
	MISSING_STAGE(X, VS, ID3D11VertexShader)                                                   \
	MISSING_STAGE(X, HS, ID3D11HullShader)                                                     \
	MISSING_STAGE(X, DS, ID3D11DomainShader)                                                   \
	MISSING_STAGE(X, GS, ID3D11GeometryShader)                                                 \
	MISSING_STAGE(X, PS, ID3D11PixelShader)                                                    \
	MISSING_STAGE(X, CS, ID3D11ComputeShader)                                                  \
	X(void, DrawIndexed, NO_OUT, UINT, UINT, INT)                                              \
	X(void, Draw, NO_OUT, UINT, UINT)                                                          \
	X(void, IASetInputLayout, NO_OUT, ID3D11InputLayout *)                                     \
	X(void, IASetVertexBuffers, NO_OUT, UINT, UINT, ID3D11Buffer *const *, const UINT *,       \
	  const UINT *)                                                                            \
	X(void, IASetIndexBuffer, NO_OUT, ID3D11Buffer *, DXGI_FORMAT, UINT)                       \
	X(void, DrawIndexedInstanced, NO_OUT, UINT, UINT, UINT, INT, UINT)                         \
	X(void, DrawInstanced, NO_OUT, UINT, UINT, UINT, UINT)                                     \
	X(void, IASetPrimitiveTopology, NO_OUT, D3D11_PRIMITIVE_TOPOLOGY)                          \
	X(void, SetPredication, NO_OUT, ID3D11Predicate *, WINBOOL)                                \
	X(void, OMSetRenderTargets, NO_OUT, UINT, ID3D11RenderTargetView *const *,                 \
	  ID3D11DepthStencilView *)                                                                \
	X(void, OMSetRenderTargetsAndUnorderedAccessViews, NO_OUT, UINT,                           \
	  ID3D11RenderTargetView *const *, ID3D11DepthStencilView *, UINT, UINT,                   \
	  ID3D11UnorderedAccessView *const *, const UINT *)                                        \
	X(void, OMSetBlendState, NO_OUT, ID3D11BlendState *, const FLOAT *, UINT)                  \
	X(void, OMSetDepthStencilState, NO_OUT, ID3D11DepthStencilState *, UINT)                   \
	X(void, SOSetTargets, NO_OUT, UINT, ID3D11Buffer *const *, const UINT *)                   \
	X(void, DrawAuto, NO_OUT)                                                                  \
	X(void, DrawIndexedInstancedIndirect, NO_OUT, ID3D11Buffer *, UINT)                        \
	X(void, DrawInstancedIndirect, NO_OUT, ID3D11Buffer *, UINT)                               \
	X(void, Dispatch, NO_OUT, UINT, UINT, UINT)                                                \
	X(void, DispatchIndirect, NO_OUT, ID3D11Buffer *, UINT)                                    \
	X(void, RSSetState, NO_OUT, ID3D11RasterizerState *)                                       \
	X(void, RSSetViewports, NO_OUT, UINT, const D3D11_VIEWPORT *)                              \
	X(void, RSSetScissorRects, NO_OUT, UINT, const D3D11_RECT *)                               \
	X(void, CopyStructureCount, NO_OUT, ID3D11Buffer *, UINT, ID3D11UnorderedAccessView *)     \
	X(void, ClearUnorderedAccessViewUint, NO_OUT, ID3D11UnorderedAccessView *, const UINT *)   \
	X(void, ClearUnorderedAccessViewFloat, NO_OUT, ID3D11UnorderedAccessView *, const FLOAT *) \
	X(void, GenerateMips, NO_OUT, ID3D11ShaderResourceView *)                                  \
	X(void, SetResourceMinLOD, NO_OUT, ID3D11Resource *, FLOAT)                                \
	X(FLOAT, GetResourceMinLOD, NO_OUT, ID3D11Resource *)                                      \
	X(void, ExecuteCommandList, NO_OUT, ID3D11CommandList *, WINBOOL)                          \
	X(void, CSSetUnorderedAccessViews, NO_OUT, UINT, UINT, ID3D11UnorderedAccessView *const *, \
	  const UINT *)                                                                            \
	X(void, IAGetInputLayout, OUT(out), ID3D11InputLayout **out)                               \
	X(void, IAGetVertexBuffers, OUTS(out, count) OUTS(out2, count) OUTS(out3, count), UINT,    \
	  UINT count, ID3D11Buffer **out, UINT *out2, UINT *out3)                                  \
	X(void, IAGetIndexBuffer, OUT(out) OUT(out2) OUT(out3), ID3D11Buffer **out,                \
	  DXGI_FORMAT *out2, UINT *out3)                                                           \
	X(void, IAGetPrimitiveTopology, OUT(out), D3D11_PRIMITIVE_TOPOLOGY *out)                   \
	X(void, GetPredication, OUT(out) OUT(out2), ID3D11Predicate **out, WINBOOL *out2)          \
	X(void, OMGetRenderTargets, OUTS(out, count) OUT(out2), UINT count,                        \
	  ID3D11RenderTargetView **out, ID3D11DepthStencilView **out2)                             \
	X(void, OMGetRenderTargetsAndUnorderedAccessViews,                                         \
	  OUTS(out, count) OUT(out2) OUTS(out3, count3), UINT count, ID3D11RenderTargetView **out, \
	  ID3D11DepthStencilView **out2, UINT, UINT count3, ID3D11UnorderedAccessView **out3)      \
	X(void, OMGetBlendState, OUT(out) OUTS(out2, 4) OUT(out3), ID3D11BlendState **out,         \
	  FLOAT *out2, UINT *out3)                                                                 \
	X(void, OMGetDepthStencilState, OUT(out) OUT(out2), ID3D11DepthStencilState **out,         \
	  UINT *out2)                                                                              \
	X(void, SOGetTargets, OUTS(out, count), UINT count, ID3D11Buffer **out)                    \
	X(void, RSGetState, OUT(out), ID3D11RasterizerState **out)                                 \
	X(void, RSGetViewports, OUT(out), UINT *out, D3D11_VIEWPORT *)                             \
	X(void, RSGetScissorRects, OUT(out), UINT *out, D3D11_RECT *)                              \
	X(void, CSGetUnorderedAccessViews, OUTS(out, count), UINT, UINT count,                     \
	  ID3D11UnorderedAccessView **out)                                                         \
	X(HRESULT, FinishCommandList, OUT(out), WINBOOL, ID3D11CommandList **out)                  \
	X(void, SwapDeviceContextState, OUT(out), ID3DDeviceContextState *,                        \
	  ID3DDeviceContextState **out)                                                            \
	X(WINBOOL, IsAnnotationEnabled, NO_OUT)                                                    \
	X(void, SetMarkerInt, NO_OUT, const WCHAR *, int)                                          \
	X(void, BeginEventInt, NO_OUT, const WCHAR *, int)                                         \
	X(void, EndEvent, NO_OUT)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_CHILD(context, ID3D11DeviceContext2)

static const ID3D11DeviceContext2Vtbl context_vtable = {
	D3D11_CHILD_METHODS(context),
	COM_METHOD(context, Flush),
	COM_METHOD(context, GetType),
	COM_METHOD(context, GetContextFlags),
	COM_METHOD(context, ClearState),
	COM_METHOD(context, DiscardResource),
	COM_METHOD(context, DiscardView),
	COM_METHOD(context, DiscardView1),
	MISSING(MISSING_METHOD) D3D11_CONTEXT_METHODS(D3D11_METHOD)
		COM_METHOD(context, TiledResourceBarrier),
};

static const struct com_class context_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11DeviceContext,
			 &IID_ID3D11DeviceContext1, &IID_ID3D11DeviceContext2),
};

struct com_object *d3d11_context_create(struct d3d11_device *device)
{
	return com_create(sizeof(struct com_object), &context_vtable, &context_class,
			  &device->object);
}
