/* SPDX-License-Identifier: MIT */
/* The four kinds of state object. Equal descriptions share one, which never changes. */
#ifndef D3D11_PIPELINE_OBJECTS_H
#define D3D11_PIPELINE_OBJECTS_H

#include "d3d11/device.h"

enum d3d11_object_kind {
	D3D11_OBJECT_BLEND,
	D3D11_OBJECT_DEPTH_STENCIL,
	D3D11_OBJECT_RASTERIZER,
	D3D11_OBJECT_SAMPLER,
	D3D11_OBJECT_KINDS,
};

union d3d11_object_desc {
	D3D11_BLEND_DESC1 blend;
	D3D11_DEPTH_STENCIL_DESC depth_stencil;
	D3D11_RASTERIZER_DESC1 rasterizer;
	D3D11_SAMPLER_DESC sampler;
};

struct d3d11_state_object {
	struct com_object object;
	enum d3d11_object_kind kind;
	/* Compared as bytes, so its padding is zero. */
	union d3d11_object_desc desc;
};

/* A device's objects of one kind. It has no hold on them. */
struct d3d11_object_set {
	/* For tsearch(). */
	void *root;
	UINT count;
};

/* Logs why it returns NULL. */
struct d3d11_state_object *d3d11_state_object_cast(const struct d3d11_device *device, void *iface,
						   enum d3d11_object_kind kind);

/* These check @given, and fill in the zeroed @desc with defaults in place of what has no effect. */
HRESULT d3d11_normalise_blend(const D3D11_BLEND_DESC1 *given, D3D11_BLEND_DESC1 *desc);
HRESULT d3d11_normalise_depth_stencil(const D3D11_DEPTH_STENCIL_DESC *given,
				      D3D11_DEPTH_STENCIL_DESC *desc);
HRESULT d3d11_normalise_rasterizer(const D3D11_RASTERIZER_DESC1 *given,
				   D3D11_RASTERIZER_DESC1 *desc);
HRESULT d3d11_normalise_sampler(const D3D11_SAMPLER_DESC *given, D3D11_SAMPLER_DESC *desc);

#endif
