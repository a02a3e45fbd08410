/* SPDX-License-Identifier: MIT */
/* The device's and the context's methods for resources and views. */
#ifndef D3D11_METHODS_H
#define D3D11_METHODS_H

/* clang-format off */
#define RESOURCE_DEVICE_METHODS(X) \
	/* buffer.c */ \
	X(CreateBuffer) \
	/* caps.c */ \
	X(CheckFeatureSupport) X(CheckFormatSupport) \
	X(CheckMultisampleQualityLevels) X(CheckMultisampleQualityLevels1) \
	/* texture.c */ \
	X(CreateTexture2D) X(OpenSharedResource) \
	/* tiling.c */ \
	X(GetResourceTiling) \
	/* view.c */ \
	X(CreateDepthStencilView) X(CreateRenderTargetView)

#define RESOURCE_CONTEXT_METHODS(X) \
	/* clear.c */ \
	X(ClearDepthStencilView) X(ClearRenderTargetView) X(ClearView) \
	/* copy.c */ \
	X(CopyResource) X(CopySubresourceRegion) X(CopySubresourceRegion1) \
	X(UpdateSubresource) X(UpdateSubresource1) \
	/* map.c */ \
	X(Map) X(Unmap) \
	/* resolve.c */ \
	X(ResolveSubresource) \
	/* tile_copy.c */ \
	X(CopyTiles) X(UpdateTiles) \
	/* tiling.c */ \
	X(CopyTileMappings) X(ResizeTilePool) X(UpdateTileMappings)
/* clang-format on */

#define RESOURCE_DEVICE_MISSING(X)                                          \
	X(HRESULT, CreateTexture1D, OUT(out), const D3D11_TEXTURE1D_DESC *, \
	  const D3D11_SUBRESOURCE_DATA *, ID3D11Texture1D **out)            \
	X(HRESULT, CreateTexture3D, OUT(out), const D3D11_TEXTURE3D_DESC *, \
	  const D3D11_SUBRESOURCE_DATA *, ID3D11Texture3D **out)            \
	X(HRESULT, CreateShaderResourceView, OUT(out), ID3D11Resource *,    \
	  const D3D11_SHADER_RESOURCE_VIEW_DESC *, ID3D11ShaderResourceView **out)

#define RESOURCE_CONTEXT_MISSING(X)                                 \
	X(void, GenerateMips, NO_OUT, ID3D11ShaderResourceView *)   \
	X(void, SetResourceMinLOD, NO_OUT, ID3D11Resource *, FLOAT) \
	X(FLOAT, GetResourceMinLOD, NO_OUT, ID3D11Resource *)

#endif
