/* SPDX-License-Identifier: MIT */
/* Plain, cube and volume textures. */
#ifndef D3D9_TEXTURE_H
#define D3D9_TEXTURE_H

#include "surface.h"

#define DIRTY_BOXES 8

/* What UpdateTexture has yet to copy of one face, in level 0's texels. */
struct dirty_list {
	u32 count;
	D3DBOX boxes[DIRTY_BOXES];
};

struct d3d9_texture {
	struct d3d9_resource resource;
	struct texture *core;
	const struct d3d9_format *format;
	/* What the texels mean once they are decoded. */
	struct texel_format texels;
	/* The application sees no generated level. */
	u32 levels;
	u32 faces;
	DWORD lod;
	D3DTEXTUREFILTERTYPE generation_filter;
	/* One for each face in D3DPOOL_SYSTEMMEM, and else NULL. */
	struct dirty_list *dirty;
	/* The levels of each face in turn. */
	struct d3d9_surface parts[];
};

/* Returns a zeroed texture with room for @parts and one hold, or NULL. */
struct d3d9_texture *d3d9_texture_allocate(struct d3d9_device *device, D3DRESOURCETYPE type,
					   D3DPOOL pool, u32 parts);
/* Logs why and returns NULL unless @iface is a texture of @device. */
struct d3d9_texture *d3d9_texture_cast(struct d3d9_device *device, IDirect3DBaseTexture9 *iface);
int d3d9_texture_generate(struct d3d9_texture *texture);

/* Does nothing unless @part is level 0 of a texture that keeps track. A NULL @box is all. */
void d3d9_mark_dirty(const struct d3d9_surface *part, const D3DBOX *box);

/* NULL for a surface on its own. */
static inline struct d3d9_texture *d3d9_texture_of(const struct d3d9_surface *surface)
{
	return (struct d3d9_texture *)surface->resource.object.whole;
}

static inline struct d3d9_surface *d3d9_texture_part(struct d3d9_texture *texture, u32 face,
						     u32 level)
{
	return &texture->parts[face * texture->levels + level];
}

#endif
