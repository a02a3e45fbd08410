/* SPDX-License-Identifier: MIT */
/* Render-target, depth-stencil and shader resource views. */
#ifndef D3D11_VIEW_H
#define D3D11_VIEW_H

#include "buffer.h"
#include "texture.h"

/* The values are those of D3D11_SRV_DIMENSION. */
enum view_shape {
	VIEW_BUFFER = 1,
	VIEW_1D,
	VIEW_1D_ARRAY,
	VIEW_2D,
	VIEW_2D_ARRAY,
	VIEW_2DMS,
	VIEW_2DMS_ARRAY,
	VIEW_3D,
	VIEW_CUBE,
	VIEW_CUBE_ARRAY,
	VIEW_BUFFER_EX,
};

struct view_desc {
	/* The one D3D11_BIND_* flag that this kind of view needs. */
	UINT binding;
	DXGI_FORMAT format;
	/* An enum view_shape, once it has been checked. */
	UINT shape;
	UINT mip;
	UINT mips;
	/* Array slices, a volume's slices or a buffer's elements. Until it is checked, cubes too.
	 */
	UINT first;
	UINT count;
	/* D3D11_DSV_* or D3D11_BUFFEREX_SRV_* flags. */
	UINT flags;
};

struct d3d11_view {
	struct com_object object;
	/* With a hold. One of the next two is the same, and the other NULL. */
	struct d3d11_resource *resource;
	struct d3d11_texture *texture;
	struct d3d11_buffer *buffer;
	struct view_desc desc;
	/* That of a block if there is a codec, and R32_UINT in a raw or structured view. */
	const struct msaa_format *format;
	const struct codec *codec;
	struct texel_format texels;
	/* The DRM_MSAA_ASPECT_* flags of what it shows. */
	u32 aspects;
	/* Only in a render-target view of a buffer. */
	struct surface row;
	/* One for each level of a shader resource view, as queued draws know it. */
	struct texel_grid grids[];
};

/* These log why they return NULL. */
struct d3d11_view *d3d11_target_view_cast(const struct d3d11_device *device, void *iface);
struct d3d11_view *d3d11_depth_view_cast(const struct d3d11_device *device, void *iface);
struct d3d11_view *d3d11_shader_view_cast(const struct d3d11_device *device, void *iface);
bool d3d11_is_depth_view(void *iface);

/* These two complete @desc. The first needs only its binding, and gives the whole resource. */
void d3d11_view_default(struct d3d11_resource *resource, struct view_desc *desc);
HRESULT d3d11_view_check(struct d3d11_resource *resource, struct view_desc *desc);
/* The bytes of one element in a view of a buffer. */
UINT d3d11_element_bytes(const struct d3d11_buffer *buffer, const struct view_desc *desc);

/* Whether they share a subresource; for two targets in a volume, a slice. */
bool d3d11_views_overlap(const struct d3d11_view *a, const struct d3d11_view *b);
/* Whether one is a target that can write what the other shows. */
bool d3d11_views_conflict(const struct d3d11_view *a, const struct d3d11_view *b);

/* The aspects that draws and clears may write through it. */
static inline u32 d3d11_view_writable(const struct d3d11_view *view)
{
	if (view->desc.binding == D3D11_BIND_SHADER_RESOURCE)
		return 0;
	return view->aspects &
	       ~(view->desc.flags & D3D11_DSV_READ_ONLY_DEPTH ? DRM_MSAA_ASPECT_DEPTH : 0) &
	       ~(view->desc.flags & D3D11_DSV_READ_ONLY_STENCIL ? DRM_MSAA_ASPECT_STENCIL : 0);
}

/* These two are for targets. The region is the first slice. */
static inline struct region d3d11_view_region(const struct d3d11_view *view)
{
	if (!view->texture)
		return surface_region((struct surface *)&view->row, 0);
	return surface_region(&view->texture->mips[view->desc.mip], view->desc.first);
}

static inline UINT d3d11_view_slices(const struct d3d11_view *view)
{
	return view->texture ? view->desc.count : 1;
}

/* What one of the view's levels is in @texture, which is the view's own or a copy of it. */
struct texel_grid d3d11_view_grid(const struct d3d11_view *view, const struct texture *texture,
				  UINT index);
/*
 * For a draw: fills in the texture's half of a zeroed @sampler, once the jobs that write
 * it are done. That stays valid until the next flush, whatever becomes of the view.
 */
int d3d11_view_read(struct d3d11_view *view, struct sampler *sampler);
/* The same from a copy, for a view that overlaps the draw's own depth-stencil view. */
int d3d11_view_read_copy(struct d3d11_view *view, struct sampler *sampler);

/* Whether a draw that uses it must be flushed at once, as its memory is reached without one. */
static inline bool d3d11_view_is_exposed(const struct d3d11_view *view)
{
	if (view->texture)
		return texture_is_exposed(view->texture->core);
	return view->row.storage || d3d11_is_mapped(view->resource, 0);
}

#endif
