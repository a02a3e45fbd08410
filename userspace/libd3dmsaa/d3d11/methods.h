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
	/* texture_create.c */ \
	X(CreateTexture1D) X(CreateTexture2D) X(CreateTexture3D) X(OpenSharedResource) \
	/* tiling.c */ \
	X(GetResourceTiling) \
	/* view.c */ \
	X(CreateDepthStencilView) X(CreateRenderTargetView) X(CreateShaderResourceView)

#define RESOURCE_CONTEXT_METHODS(X) \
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
	X(CopyTileMappings) X(ResizeTilePool) X(UpdateTileMappings)
/* clang-format on */

#define RESOURCE_DEVICE_MISSING(X)
#define RESOURCE_CONTEXT_MISSING(X)

#endif
