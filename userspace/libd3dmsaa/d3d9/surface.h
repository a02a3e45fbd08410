/* SPDX-License-Identifier: MIT */
/* Surfaces and volumes: one level of one face, on its own or as part of a texture. */
#ifndef D3D9_SURFACE_H
#define D3D9_SURFACE_H

#include "core/texture.h"
#include "format.h"
#include "resource.h"

#define SURFACE_LOCKABLE 0x1
#define SURFACE_DISCARDABLE 0x2
#define SURFACE_BACK_BUFFER 0x4

struct d3d9_surface {
	union {
		IDirect3DSurface9 iface;
		IDirect3DVolume9 volume_iface;
		struct d3d9_resource resource;
	};
	D3DSURFACE_DESC desc;
	/* 1 unless it is a volume. */
	UINT depth;
	const struct d3d9_format *format;
	/* The surface's own, unless it is part of a texture. */
	struct texture *texture;
	u32 level;
	u32 face;
	/* The texture, or a back buffer's swap chain for as long as that exists. */
	struct com_object *container;
	u32 flags;
	bool locked;
	bool locked_to_write;
	/* What a lock of the NULL format gives. */
	void *scratch;
};

/* Checks a request as creation does. */
HRESULT d3d9_surface_check(const struct adapter *adapter, const D3DSURFACE_DESC *desc, u32 flags,
			   struct drm_msaa_surface_desc *core_desc);
/* The surface has one hold and no reference. @shared is as in the Create* methods. */
HRESULT d3d9_surface_create(struct d3d9_device *device, const D3DSURFACE_DESC *desc, u32 flags,
			    HANDLE *shared, struct d3d9_surface **result);
/* Tells the journal, if there is one, of the creation of @surface or of its texture. */
void d3d9_surface_record(const struct d3d9_surface *surface);
/* These two give a part of a texture its interface. */
void d3d9_surface_init_part(struct d3d9_surface *part, struct com_object *whole);
void d3d9_volume_init_part(struct d3d9_surface *part, struct com_object *whole);
/* Logs why and returns NULL unless @iface is a surface of @device. */
struct d3d9_surface *d3d9_surface_cast(struct d3d9_device *device, IDirect3DSurface9 *iface);

/* Completes @desc, whose memory is where it would be if it were not @shared, and creates that. */
HRESULT d3d9_create_memory(struct d3d9_device *device, struct texture_desc *desc,
			   const struct d3d9_format *format, D3DPOOL pool, HANDLE *shared,
			   struct texture **result);

/* A NULL @box or @rect is all of the surface. */
HRESULT d3d9_lock_box(struct d3d9_surface *surface, D3DLOCKED_BOX *locked, const D3DBOX *box,
		      DWORD flags);
HRESULT d3d9_lock_rect(struct d3d9_surface *surface, D3DLOCKED_RECT *locked, const RECT *rect,
		       DWORD flags);
HRESULT d3d9_unlock(struct d3d9_surface *surface);
/* These two log why not. */
bool d3d9_surface_contains(const struct d3d9_surface *surface, const D3DBOX *box);
bool d3d9_surface_has_whole_blocks(const struct d3d9_surface *surface, const struct msaa_box *box);

static inline D3DBOX d3d9_box_of_rect(const RECT *rect)
{
	return (D3DBOX){ rect->left, rect->top, rect->right, rect->bottom, 0, 1 };
}

static inline D3DBOX d3d9_surface_box(const struct d3d9_surface *surface)
{
	return (D3DBOX){ 0, 0, surface->desc.Width, surface->desc.Height, 0, surface->depth };
}

/* It has no storage if the format is D3DFMT_NULL. */
static inline struct surface *d3d9_surface_core(const struct d3d9_surface *surface)
{
	return &surface->texture->levels[surface->level];
}

/* The box is in texels. */
static inline struct region d3d9_surface_region(const struct d3d9_surface *surface)
{
	return (struct region){ d3d9_surface_core(surface),
				surface->face,
				{ 0, 0, surface->desc.Width, surface->desc.Height } };
}

static inline u32 d3d9_surface_samples(const struct d3d9_surface *surface)
{
	return surface->texture->desc.base.samples;
}

/* Whether a render target and a depth-stencil surface can be used together. */
static inline bool d3d9_surfaces_match(const struct d3d9_surface *a, const struct d3d9_surface *b)
{
	return d3d9_surface_samples(a) == d3d9_surface_samples(b);
}

/* For a call that needs @depth, and cannot have it for that reason. Logs the @consequence. */
void d3d9_report_mismatch(const struct d3d9_surface *target, const struct d3d9_surface *depth,
			  const char *consequence);

#endif
