/* SPDX-License-Identifier: MIT */
#ifndef D3D11_CONTEXT_H
#define D3D11_CONTEXT_H

#include "device.h"

/* Returns the context with one hold and no reference, or NULL. */
struct com_object *d3d11_context_create(struct d3d11_device *device);

/* The methods that other files define as d3d11_Name. */
/* clang-format off */
#define D3D11_CONTEXT_METHODS(X) \
	/* clear.c */ \
	X(ClearDepthStencilView) X(ClearRenderTargetView) X(ClearView) \
	/* copy.c */ \
	X(CopyResource) X(CopySubresourceRegion) X(CopySubresourceRegion1) \
	X(UpdateSubresource) X(UpdateSubresource1) \
	/* map.c */ \
	X(Map) X(Unmap) \
	/* query.c */ \
	X(Begin) X(End) X(GetData) \
	/* resolve.c */ \
	X(ResolveSubresource) \
	/* tile_copy.c */ \
	X(CopyTiles) X(UpdateTiles) \
	/* tiling.c */ \
	X(CopyTileMappings) X(ResizeTilePool) X(UpdateTileMappings)
/* clang-format on */

#define D3D11_DECLARE_CONTEXT_METHOD(name) COM_METHOD_TYPE(ID3D11DeviceContext2, name) d3d11_##name;
D3D11_CONTEXT_METHODS(D3D11_DECLARE_CONTEXT_METHOD)

#endif
