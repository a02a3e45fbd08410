/* SPDX-License-Identifier: MIT */
#ifndef D3D9_SURFACE_H
#define D3D9_SURFACE_H

#include "format.h"
#include "resource.h"

#define SURFACE_LOCKABLE 0x1
#define SURFACE_DISCARDABLE 0x2

struct d3d9_surface {
	union {
		IDirect3DSurface9 iface;
		struct d3d9_resource resource;
	};
	D3DSURFACE_DESC desc;
	const struct d3d9_format *format;
	/* What the multisample type and quality come to. */
	struct drm_msaa_surface_desc core_desc;
	/* Has only its pattern if the format is D3DFMT_NULL. */
	struct surface core;
	/* A back buffer's swap chain, for as long as that exists. */
	struct com_object *container;
	u32 flags;
	bool locked;
};

/* Checks a request as creation does. */
HRESULT d3d9_surface_check(const struct adapter *adapter, const D3DSURFACE_DESC *desc, u32 flags,
			   struct drm_msaa_surface_desc *core_desc);
/* The surface has one hold and no reference. @shared is as in the Create* methods. */
HRESULT d3d9_surface_create(struct d3d9_device *device, const D3DSURFACE_DESC *desc, u32 flags,
			    HANDLE *shared, struct d3d9_surface **result);
/* Logs why and returns NULL unless @iface is a surface of @device. */
struct d3d9_surface *d3d9_surface_cast(struct d3d9_device *device, IDirect3DSurface9 *iface);

static inline struct region d3d9_surface_region(struct d3d9_surface *surface)
{
	return (struct region){ &surface->core,
				0,
				{ 0, 0, surface->desc.Width, surface->desc.Height } };
}

/* Whether a render target and a depth-stencil surface can be used together. */
static inline bool d3d9_surfaces_match(const struct d3d9_surface *a, const struct d3d9_surface *b)
{
	return a->core_desc.samples == b->core_desc.samples;
}

#endif
