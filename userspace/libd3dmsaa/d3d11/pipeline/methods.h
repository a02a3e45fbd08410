/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods for state, bindings and queries. */
#ifndef D3D11_PIPELINE_METHODS_H
#define D3D11_PIPELINE_METHODS_H

/* clang-format off */
#define PIPELINE_DEVICE_METHODS(X) \
	/* query.c */ \
	X(CreateQuery)

#define PIPELINE_CONTEXT_METHODS(X) \
	/* query.c */ \
	X(Begin) X(End) X(GetData)
/* clang-format on */

#define PIPELINE_DEVICE_MISSING(X)                                                                 \
	X(HRESULT, CreateUnorderedAccessView, OUT(out), ID3D11Resource *,                          \
	  const D3D11_UNORDERED_ACCESS_VIEW_DESC *, ID3D11UnorderedAccessView **out)               \
	X(HRESULT, CreateGeometryShader, OUT(out), const void *, SIZE_T, ID3D11ClassLinkage *,     \
	  ID3D11GeometryShader **out)                                                              \
	X(HRESULT, CreateGeometryShaderWithStreamOutput, OUT(out), const void *, SIZE_T,           \
	  const D3D11_SO_DECLARATION_ENTRY *, UINT, const UINT *, UINT, UINT,                      \
	  ID3D11ClassLinkage *, ID3D11GeometryShader **out)                                        \
	X(HRESULT, CreateHullShader, OUT(out), const void *, SIZE_T, ID3D11ClassLinkage *,         \
	  ID3D11HullShader **out)                                                                  \
	X(HRESULT, CreateDomainShader, OUT(out), const void *, SIZE_T, ID3D11ClassLinkage *,       \
	  ID3D11DomainShader **out)                                                                \
	X(HRESULT, CreateComputeShader, OUT(out), const void *, SIZE_T, ID3D11ClassLinkage *,      \
	  ID3D11ComputeShader **out)                                                               \
	X(HRESULT, CreateClassLinkage, OUT(out), ID3D11ClassLinkage **out)                         \
	X(HRESULT, CreateBlendState, OUT(out), const D3D11_BLEND_DESC *, ID3D11BlendState **out)   \
	X(HRESULT, CreateDepthStencilState, OUT(out), const D3D11_DEPTH_STENCIL_DESC *,            \
	  ID3D11DepthStencilState **out)                                                           \
	X(HRESULT, CreateRasterizerState, OUT(out), const D3D11_RASTERIZER_DESC *,                 \
	  ID3D11RasterizerState **out)                                                             \
	X(HRESULT, CreateSamplerState, OUT(out), const D3D11_SAMPLER_DESC *,                       \
	  ID3D11SamplerState **out)                                                                \
	X(HRESULT, CreatePredicate, OUT(out), const D3D11_QUERY_DESC *, ID3D11Predicate **out)     \
	X(HRESULT, CreateCounter, OUT(out), const D3D11_COUNTER_DESC *, ID3D11Counter **out)       \
	X(HRESULT, CreateDeferredContext, OUT(out), UINT, ID3D11DeviceContext **out)               \
	X(void, CheckCounterInfo, OUT(out), D3D11_COUNTER_INFO *out)                               \
	X(HRESULT, CheckCounter, NO_OUT, const D3D11_COUNTER_DESC *, D3D11_COUNTER_TYPE *, UINT *, \
	  LPSTR, UINT *, LPSTR, UINT *, LPSTR, UINT *)                                             \
	X(HRESULT, CreateDeferredContext1, OUT(out), UINT, ID3D11DeviceContext1 **out)             \
	X(HRESULT, CreateBlendState1, OUT(out), const D3D11_BLEND_DESC1 *,                         \
	  ID3D11BlendState1 **out)                                                                 \
	X(HRESULT, CreateRasterizerState1, OUT(out), const D3D11_RASTERIZER_DESC1 *,               \
	  ID3D11RasterizerState1 **out)                                                            \
	X(HRESULT, CreateDeviceContextState, OUT(out), UINT, const D3D_FEATURE_LEVEL *, UINT,      \
	  UINT, REFIID, D3D_FEATURE_LEVEL *, ID3DDeviceContextState **out)                         \
	X(HRESULT, CreateDeferredContext2, OUT(out), UINT, ID3D11DeviceContext2 **out)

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
#define PIPELINE_CONTEXT_MISSING(X)                                                                \
	MISSING_STAGE(X, VS, ID3D11VertexShader)                                                   \
	MISSING_STAGE(X, HS, ID3D11HullShader)                                                     \
	MISSING_STAGE(X, DS, ID3D11DomainShader)                                                   \
	MISSING_STAGE(X, GS, ID3D11GeometryShader)                                                 \
	MISSING_STAGE(X, PS, ID3D11PixelShader)                                                    \
	MISSING_STAGE(X, CS, ID3D11ComputeShader)                                                  \
	X(void, IASetInputLayout, NO_OUT, ID3D11InputLayout *)                                     \
	X(void, IASetVertexBuffers, NO_OUT, UINT, UINT, ID3D11Buffer *const *, const UINT *,       \
	  const UINT *)                                                                            \
	X(void, IASetIndexBuffer, NO_OUT, ID3D11Buffer *, DXGI_FORMAT, UINT)                       \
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
	X(void, Dispatch, NO_OUT, UINT, UINT, UINT)                                                \
	X(void, DispatchIndirect, NO_OUT, ID3D11Buffer *, UINT)                                    \
	X(void, RSSetState, NO_OUT, ID3D11RasterizerState *)                                       \
	X(void, RSSetViewports, NO_OUT, UINT, const D3D11_VIEWPORT *)                              \
	X(void, RSSetScissorRects, NO_OUT, UINT, const D3D11_RECT *)                               \
	X(void, CopyStructureCount, NO_OUT, ID3D11Buffer *, UINT, ID3D11UnorderedAccessView *)     \
	X(void, ClearUnorderedAccessViewUint, NO_OUT, ID3D11UnorderedAccessView *, const UINT *)   \
	X(void, ClearUnorderedAccessViewFloat, NO_OUT, ID3D11UnorderedAccessView *, const FLOAT *) \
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
	  ID3DDeviceContextState **out)

#endif
