// SPDX-License-Identifier: MIT
/* Dirty regions, and UpdateTexture, which copies them. */
#include "core/transfer.h"
#include "texture.h"

static D3DBOX join(const D3DBOX *a, const D3DBOX *b)
{
	return (D3DBOX){ min(a->Left, b->Left),	  min(a->Top, b->Top),
			 max(a->Right, b->Right), max(a->Bottom, b->Bottom),
			 min(a->Front, b->Front), max(a->Back, b->Back) };
}

void d3d9_mark_dirty(const struct d3d9_surface *part, const D3DBOX *box)
{
	const struct d3d9_texture *texture = d3d9_texture_of(part);
	const D3DBOX whole = d3d9_surface_box(part);
	struct dirty_list *list;

	if (!texture || !texture->dirty || part->level)
		return;
	list = &texture->dirty[part->face];
	box = box ?: &whole;
	for (u32 i = 0; i < list->count; i++) {
		const D3DBOX both = join(&list->boxes[i], box);

		/* One box holds the other, or the last has to take in what finds no room. */
		if (!memcmp(&both, box, sizeof(both)) ||
		    !memcmp(&both, &list->boxes[i], sizeof(both)) || i == DIRTY_BOXES - 1) {
			list->boxes[i] = both;
			return;
		}
	}
	list->boxes[list->count++] = *box;
}

/* A range of level 0, in a @level that is @size long. It is never empty. */
static void shrink(UINT *first, UINT *end, u32 level, u32 size)
{
	*first = min(*first >> level, size - 1);
	*end = min(((*end - 1) >> level) + 1, size);
}

static int copy_box(const struct d3d9_surface *to, const struct d3d9_surface *from, D3DBOX box)
{
	struct region dst = d3d9_surface_region(to), src = d3d9_surface_region(from);
	int ret = 0;

	shrink(&box.Left, &box.Right, from->level, from->desc.Width);
	shrink(&box.Top, &box.Bottom, from->level, from->desc.Height);
	shrink(&box.Front, &box.Back, from->level, from->depth);
	src.box = texture_blocks(&from->texture->desc,
				 &(struct msaa_box){ box.Left, box.Top, box.Right, box.Bottom });
	dst.box = src.box;
	for (u32 slice = box.Front; slice < box.Back && !ret; slice++) {
		src.layer = from->face + slice;
		dst.layer = src.layer;
		ret = region_copy(&dst, &src);
	}
	return ret;
}

static int copy_face(struct d3d9_texture *to, struct d3d9_texture *from, u32 face, u32 skipped)
{
	struct dirty_list *list = &from->dirty[face];
	int ret = 0;

	for (u32 level = 0; level < to->levels; level++) {
		for (u32 i = 0; i < list->count && !ret; i++)
			ret = copy_box(d3d9_texture_part(to, face, level),
				       d3d9_texture_part(from, face, skipped + level),
				       list->boxes[i]);
	}
	if (!ret)
		list->count = 0;
	return ret;
}

/* The source may have larger levels above those that the destination has. */
static HRESULT find_first_level(const struct d3d9_texture *to, const struct d3d9_texture *from,
				u32 *first)
{
	const D3DBOX size = d3d9_surface_box(to->parts);

	for (*first = 0; *first + to->levels <= from->levels; ++*first) {
		const D3DBOX level = d3d9_surface_box(&from->parts[*first]);

		if (!memcmp(&level, &size, sizeof(size)))
			return D3D_OK;
	}
	return invalid_call("the source lacks levels of the destination's sizes");
}

HRESULT WINAPI d3d9_UpdateTexture(IDirect3DDevice9 *iface, IDirect3DBaseTexture9 *source,
				  IDirect3DBaseTexture9 *destination)
{
	DEVICE_CALL(iface);
	struct d3d9_texture *from = d3d9_texture_cast(device, source);
	struct d3d9_texture *to = from ? d3d9_texture_cast(device, destination) : NULL;
	u32 skipped;
	HRESULT hr;

	if (!to)
		return D3DERR_INVALIDCALL;
	if (from->resource.pool != D3DPOOL_SYSTEMMEM || to->resource.pool != D3DPOOL_DEFAULT)
		return invalid_call("the copy must go from D3DPOOL_SYSTEMMEM to D3DPOOL_DEFAULT");
	if (from->resource.type != to->resource.type || from->format != to->format)
		return invalid_call("the textures differ in type or format");
	hr = find_first_level(to, from, &skipped);
	for (u32 face = 0; face < to->faces && hr == D3D_OK; face++)
		hr = d3d9_result(copy_face(to, from, face, skipped));
	return hr;
}
