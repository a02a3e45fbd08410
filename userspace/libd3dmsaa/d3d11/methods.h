/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods that other files define, as d3d11_Name. */
#ifndef D3D11_METHODS_H
#define D3D11_METHODS_H

/* clang-format off */
#define D3D11_DEVICE_METHODS(X) \
	/* buffer.c */ \
	X(CreateBuffer) \
	/* caps.c */ \
	X(CheckFeatureSupport) X(CheckFormatSupport) \
	X(CheckMultisampleQualityLevels) X(CheckMultisampleQualityLevels1) \
	/* texture_create.c */ \
	X(CreateTexture1D) X(CreateTexture2D) X(CreateTexture3D) X(OpenSharedResource) \
	/* tiling.c */ \
	X(GetResourceTiling) \
	/* view.c */ \
	X(CreateDepthStencilView) X(CreateRenderTargetView) X(CreateShaderResourceView) \
	/* draw/layout.c */ \
	X(CreateInputLayout) \
	/* draw/shader.c */ \
	X(CreatePixelShader) X(CreateVertexShader) \
	/* pipeline/absent.c */ \
	X(CreateClassLinkage) X(CreateComputeShader) X(CreateDomainShader) X(CreateHullShader) \
	X(CreateGeometryShader) X(CreateGeometryShaderWithStreamOutput) \
	X(CreateDeferredContext) X(CreateDeferredContext1) X(CreateDeferredContext2) \
	X(CreateUnorderedAccessView) \
	/* pipeline/objects.c */ \
	X(CreateBlendState) X(CreateBlendState1) X(CreateDepthStencilState) \
	X(CreateRasterizerState) X(CreateRasterizerState1) X(CreateSamplerState) \
	/* pipeline/query.c */ \
	X(CreatePredicate) X(CreateQuery) \
	/* pipeline/state.c */ \
	X(CreateDeviceContextState)

#define SET_AND_GET(X, prefix, name) X(prefix##Set##name) X(prefix##Get##name)

#define STAGE_METHODS(X, stage) \
	SET_AND_GET(X, stage, ConstantBuffers) SET_AND_GET(X, stage, ConstantBuffers1) \
	SET_AND_GET(X, stage, Samplers) SET_AND_GET(X, stage, Shader) \
	SET_AND_GET(X, stage, ShaderResources)

#define D3D11_CONTEXT_METHODS(X) \
	/* clear.c */ \
	X(ClearDepthStencilView) X(ClearRenderTargetView) X(ClearView) \
	/* copy.c */ \
	X(CopyResource) X(CopySubresourceRegion) X(CopySubresourceRegion1) \
	X(UpdateSubresource) X(UpdateSubresource1) \
	/* map.c */ \
	X(Map) X(Unmap) \
	/* mips.c */ \
	X(GenerateMips) X(GetResourceMinLOD) X(SetResourceMinLOD) \
	/* resolve.c */ \
	X(ResolveSubresource) \
	/* tile_copy.c */ \
	X(CopyTiles) X(UpdateTiles) \
	/* tiling.c */ \
	X(CopyTileMappings) X(ResizeTilePool) X(UpdateTileMappings) \
	/* debug/annotation.c */ \
	X(BeginEventInt) X(EndEvent) X(IsAnnotationEnabled) X(SetMarkerInt) \
	/* draw/draw.c */ \
	X(Draw) X(DrawIndexed) X(DrawIndexedInstanced) X(DrawIndexedInstancedIndirect) \
	X(DrawInstanced) X(DrawInstancedIndirect) \
	/* pipeline/absent.c */ \
	SET_AND_GET(X, CS, UnorderedAccessViews) SET_AND_GET(X, SO, Targets) X(FinishCommandList) \
	/* pipeline/geometry.c */ \
	SET_AND_GET(X, IA, IndexBuffer) SET_AND_GET(X, IA, InputLayout) \
	SET_AND_GET(X, IA, PrimitiveTopology) SET_AND_GET(X, IA, VertexBuffers) \
	SET_AND_GET(X, RS, ScissorRects) SET_AND_GET(X, RS, State) SET_AND_GET(X, RS, Viewports) \
	/* pipeline/output.c */ \
	SET_AND_GET(X, OM, BlendState) SET_AND_GET(X, OM, DepthStencilState) \
	SET_AND_GET(X, OM, RenderTargets) SET_AND_GET(X, OM, RenderTargetsAndUnorderedAccessViews) \
	/* pipeline/query.c */ \
	X(Begin) X(End) X(GetData) X(GetPredication) X(SetPredication) \
	/* pipeline/stages.c */ \
	STAGE_METHODS(X, VS) STAGE_METHODS(X, HS) STAGE_METHODS(X, DS) \
	STAGE_METHODS(X, GS) STAGE_METHODS(X, PS) STAGE_METHODS(X, CS) \
	/* pipeline/state.c */ \
	X(ClearState) X(SwapDeviceContextState)
/* clang-format on */

#endif
