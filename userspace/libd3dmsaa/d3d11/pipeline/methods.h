/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods for state, bindings and queries. */
#ifndef D3D11_PIPELINE_METHODS_H
#define D3D11_PIPELINE_METHODS_H

/* clang-format off */
#define PIPELINE_DEVICE_METHODS(X) \
	/* absent.c */ \
	X(CreateClassLinkage) X(CreateComputeShader) X(CreateDomainShader) X(CreateHullShader) \
	X(CreateGeometryShader) X(CreateGeometryShaderWithStreamOutput) \
	X(CreateDeferredContext) X(CreateDeferredContext1) X(CreateDeferredContext2) \
	X(CreateUnorderedAccessView) \
	/* objects.c */ \
	X(CreateBlendState) X(CreateBlendState1) X(CreateDepthStencilState) \
	X(CreateRasterizerState) X(CreateRasterizerState1) X(CreateSamplerState) \
	/* query.c */ \
	X(CreatePredicate) X(CreateQuery) \
	/* state.c */ \
	X(CreateDeviceContextState)

#define SET_AND_GET(X, prefix, name) X(prefix##Set##name) X(prefix##Get##name)

#define STAGE_METHODS(X, stage) \
	SET_AND_GET(X, stage, ConstantBuffers) SET_AND_GET(X, stage, ConstantBuffers1) \
	SET_AND_GET(X, stage, Samplers) SET_AND_GET(X, stage, Shader) \
	SET_AND_GET(X, stage, ShaderResources)

#define PIPELINE_CONTEXT_METHODS(X) \
	/* absent.c */ \
	SET_AND_GET(X, CS, UnorderedAccessViews) SET_AND_GET(X, SO, Targets) X(FinishCommandList) \
	/* geometry.c */ \
	SET_AND_GET(X, IA, IndexBuffer) SET_AND_GET(X, IA, InputLayout) \
	SET_AND_GET(X, IA, PrimitiveTopology) SET_AND_GET(X, IA, VertexBuffers) \
	SET_AND_GET(X, RS, ScissorRects) SET_AND_GET(X, RS, State) SET_AND_GET(X, RS, Viewports) \
	/* output.c */ \
	SET_AND_GET(X, OM, BlendState) SET_AND_GET(X, OM, DepthStencilState) \
	SET_AND_GET(X, OM, RenderTargets) SET_AND_GET(X, OM, RenderTargetsAndUnorderedAccessViews) \
	/* query.c */ \
	X(Begin) X(End) X(GetData) X(GetPredication) X(SetPredication) \
	/* stages.c */ \
	STAGE_METHODS(X, VS) STAGE_METHODS(X, HS) STAGE_METHODS(X, DS) \
	STAGE_METHODS(X, GS) STAGE_METHODS(X, PS) STAGE_METHODS(X, CS) \
	/* state.c */ \
	X(ClearState) X(SwapDeviceContextState)
/* clang-format on */

#define PIPELINE_DEVICE_MISSING(X)                                                                 \
	X(HRESULT, CreateCounter, OUT(out), const D3D11_COUNTER_DESC *, ID3D11Counter **out)       \
	X(void, CheckCounterInfo, OUT(out), D3D11_COUNTER_INFO *out)                               \
	X(HRESULT, CheckCounter, NO_OUT, const D3D11_COUNTER_DESC *, D3D11_COUNTER_TYPE *, UINT *, \
	  LPSTR, UINT *, LPSTR, UINT *, LPSTR, UINT *)

#define PIPELINE_CONTEXT_MISSING(X)                                                                \
	X(void, DrawAuto, NO_OUT)                                                                  \
	X(void, Dispatch, NO_OUT, UINT, UINT, UINT)                                                \
	X(void, DispatchIndirect, NO_OUT, ID3D11Buffer *, UINT)                                    \
	X(void, CopyStructureCount, NO_OUT, ID3D11Buffer *, UINT, ID3D11UnorderedAccessView *)     \
	X(void, ClearUnorderedAccessViewUint, NO_OUT, ID3D11UnorderedAccessView *, const UINT *)   \
	X(void, ClearUnorderedAccessViewFloat, NO_OUT, ID3D11UnorderedAccessView *, const FLOAT *) \
	X(void, ExecuteCommandList, NO_OUT, ID3D11CommandList *, WINBOOL)

#endif
