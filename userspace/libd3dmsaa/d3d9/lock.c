// SPDX-License-Identifier: MIT
/* Locks of surfaces and volumes. */
#include <stdlib.h>

#include "texture.h"

bool d3d9_surface_contains(const struct d3d9_surface *surface, const D3DBOX *box)
{
	if (box->Left < box->Right && box->Top < box->Bottom && box->Front < box->Back &&
	    box->Right <= surface->desc.Width && box->Bottom <= surface->desc.Height &&
	    box->Back <= surface->depth)
		return true;
	return refuse(false, "the box (%d,%d,%d)-(%d,%d,%d) is empty or leaves the resource",
		      box->Left, box->Top, box->Front, box->Right, box->Bottom, box->Back);
}

bool d3d9_surface_has_whole_blocks(const struct d3d9_surface *surface, const struct msaa_box *box)
{
	const struct codec *codec = surface->format->codec;

	if (!codec || !(box->left % codec->block_width || box->top % codec->block_height ||
			(box->right % codec->block_width && box->right != surface->desc.Width) ||
			(box->bottom % codec->block_height && box->bottom != surface->desc.Height)))
		return true;
	return refuse(false, "the rectangle cuts through the format's blocks");
}

/* Windows checks the blocks only where it has no copy of its own, and in volumes. */
static bool can_lock(const struct d3d9_surface *surface, const D3DBOX *box)
{
	const struct msaa_box rect = { box->Left, box->Top, box->Right, box->Bottom };
	bool strict = surface->desc.Pool == D3DPOOL_DEFAULT ||
		      surface->desc.Type == D3DRTYPE_VOLUME;

	if (!(surface->flags & SURFACE_LOCKABLE))
		return refuse(false, "the resource is not lockable");
	if (surface->locked)
		return refuse(false, "the resource is locked already");
	return d3d9_surface_contains(surface, box) &&
	       (!strict || d3d9_surface_has_whole_blocks(surface, &rect));
}

static int map_scratch(struct d3d9_surface *surface, D3DLOCKED_BOX *locked)
{
	size_t pitch = surface->desc.Width * sizeof(D3DCOLOR);

	surface->scratch = calloc(surface->desc.Height, pitch);
	if (!surface->scratch)
		return out_of_memory();
	*locked = (D3DLOCKED_BOX){ (INT)pitch, 0, surface->scratch };
	return 0;
}

static int map_box(const struct d3d9_surface *surface, const D3DBOX *box, u32 access,
		   D3DLOCKED_BOX *locked)
{
	const struct msaa_box texels = { box->Left, box->Top, box->Right, box->Bottom };
	const struct msaa_box blocks = texture_blocks(&surface->texture->desc, &texels);
	const struct region region = { d3d9_surface_core(surface), surface->face + box->Front };
	struct msaa_image image;
	int ret = region_map(&region, access, &image);

	if (ret)
		return ret;
	*locked = (D3DLOCKED_BOX){ (INT)image.layout->pitch, (INT)image.layout->layer_stride,
				   msaa_image_pixel(&image, blocks.left, blocks.top) };
	if (surface->format->flags & FORMAT_BYTE_PITCH) {
		locked->RowPitch = (INT)ALIGN(surface->desc.Width, 4);
		locked->pBits = image.base + (size_t)box->Top * locked->RowPitch + box->Left;
	}
	return 0;
}

HRESULT d3d9_lock_box(struct d3d9_surface *surface, D3DLOCKED_BOX *locked, const D3DBOX *box,
		      DWORD flags)
{
	const D3DBOX part = box ? *box : d3d9_surface_box(surface);
	bool write = !(flags & D3DLOCK_READONLY);
	u32 access = (write ? ACCESS_WRITE : ACCESS_READ) |
		     (flags & D3DLOCK_DONOTWAIT ? ACCESS_NO_WAIT : 0);
	int ret;

	if (!locked)
		return null_argument();
	if (!can_lock(surface, &part))
		return D3DERR_INVALIDCALL;
	ret = d3d9_surface_core(surface)->storage ? map_box(surface, &part, access, locked) :
						    map_scratch(surface, locked);
	if (ret)
		return d3d9_result(ret);

	surface->locked = true;
	surface->locked_to_write = write;
	surface->texture->locks += write;
	if (write && !(flags & D3DLOCK_NO_DIRTY_UPDATE))
		d3d9_mark_dirty(surface, &part);
	return D3D_OK;
}

HRESULT d3d9_lock_rect(struct d3d9_surface *surface, D3DLOCKED_RECT *locked, const RECT *rect,
		       DWORD flags)
{
	const D3DBOX box = rect ? d3d9_box_of_rect(rect) : d3d9_surface_box(surface);
	D3DLOCKED_BOX result = {};
	HRESULT hr = locked ? d3d9_lock_box(surface, &result, &box, flags) : null_argument();

	if (hr == D3D_OK)
		*locked = (D3DLOCKED_RECT){ result.RowPitch, result.pBits };
	return hr;
}

HRESULT d3d9_unlock(struct d3d9_surface *surface)
{
	const struct d3d9_texture *whole = d3d9_texture_of(surface);

	/* Windows lets this pass in a plain texture. */
	if (!surface->locked && whole && whole->resource.type == D3DRTYPE_TEXTURE)
		return D3D_OK;
	if (!surface->locked)
		return invalid_call("the resource is not locked");

	surface->locked = false;
	surface->texture->locks -= surface->locked_to_write;
	d3d9_surface_core(surface)->version += surface->locked_to_write;
	free(surface->scratch);
	surface->scratch = NULL;
	return D3D_OK;
}
