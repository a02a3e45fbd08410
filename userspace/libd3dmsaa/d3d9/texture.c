// SPDX-License-Identifier: MIT
/* IDirect3DTexture9, IDirect3DCubeTexture9 and IDirect3DVolumeTexture9. */
#include <stdlib.h>

#include "com/missing.h"
#include "texture.h"

static struct d3d9_texture *to_texture(void *iface)
{
	return iface;
}

static struct d3d9_surface *find_part(void *iface, D3DCUBEMAP_FACES face, UINT level)
{
	struct d3d9_texture *texture = iface;

	if (face >= texture->faces || level >= texture->levels)
		return refuse(NULL, "the texture has no level %u of a face %u", level, face);
	return d3d9_texture_part(texture, face, level);
}

/* Only managed textures have one. */
static DWORD set_lod(struct d3d9_texture *texture, DWORD lod)
{
	DWORD old = texture->lod;

	if (texture->resource.pool == D3DPOOL_MANAGED)
		texture->lod = min(lod, texture->levels - 1);
	return old;
}

static HRESULT set_generation_filter(struct d3d9_texture *texture, D3DTEXTUREFILTERTYPE filter)
{
	if (filter == D3DTEXF_NONE || filter > D3DTEXF_GAUSSIANQUAD)
		return invalid_call("levels cannot be generated with the filter %u", filter);
	if (filter != texture->generation_filter)
		texture->core->generated_from = 0;
	texture->generation_filter = filter;
	return D3D_OK;
}

int d3d9_texture_generate(struct d3d9_texture *texture)
{
	return texture_generate(texture->core, &texture->texels,
				texture->generation_filter != D3DTEXF_POINT);
}

#define DEFINE_BASE_TEXTURE(prefix, type)                                                \
	D3D9_DEFINE_RESOURCE(prefix, type)                                               \
	static DWORD WINAPI prefix##_SetLOD(type *iface, DWORD lod)                      \
	{                                                                                \
		CHILD_CALL(iface);                                                       \
		return set_lod(to_texture(iface), lod);                                  \
	}                                                                                \
	static DWORD WINAPI prefix##_GetLOD(type *iface)                                 \
	{                                                                                \
		CHILD_CALL(iface);                                                       \
		return to_texture(iface)->lod;                                           \
	}                                                                                \
	static DWORD WINAPI prefix##_GetLevelCount(type *iface)                          \
	{                                                                                \
		return to_texture(iface)->levels;                                        \
	}                                                                                \
	static HRESULT WINAPI prefix##_SetAutoGenFilterType(type *iface,                 \
							    D3DTEXTUREFILTERTYPE filter) \
	{                                                                                \
		CHILD_CALL(iface);                                                       \
		return set_generation_filter(to_texture(iface), filter);                 \
	}                                                                                \
	static D3DTEXTUREFILTERTYPE WINAPI prefix##_GetAutoGenFilterType(type *iface)    \
	{                                                                                \
		CHILD_CALL(iface);                                                       \
		return to_texture(iface)->generation_filter;                             \
	}                                                                                \
	static void WINAPI prefix##_GenerateMipSubLevels(type *iface)                    \
	{                                                                                \
		CHILD_CALL(iface);                                                       \
		d3d9_texture_generate(to_texture(iface));                                \
	}

#define BASE_TEXTURE_METHODS(prefix)                                                           \
	D3D9_RESOURCE_METHODS(prefix), COM_METHOD(prefix, SetLOD), COM_METHOD(prefix, GetLOD), \
		COM_METHOD(prefix, GetLevelCount), COM_METHOD(prefix, SetAutoGenFilterType),   \
		COM_METHOD(prefix, GetAutoGenFilterType),                                      \
		COM_METHOD(prefix, GenerateMipSubLevels), COM_METHOD(prefix, GetLevelDesc)

DEFINE_BASE_TEXTURE(plain, IDirect3DTexture9)
DEFINE_BASE_TEXTURE(cube, IDirect3DCubeTexture9)
DEFINE_BASE_TEXTURE(volume, IDirect3DVolumeTexture9)

static HRESULT get_part(struct d3d9_surface *part, void **result)
{
	OUT(result)
	return part ? d3d9_get(result, com_ref(part)) : D3DERR_INVALIDCALL;
}

static HRESULT add_dirty_box(const struct d3d9_surface *part, const D3DBOX *box)
{
	if (!part || (box && !d3d9_surface_contains(part, box)))
		return D3DERR_INVALIDCALL;
	d3d9_mark_dirty(part, box);
	/* Programs go on writing through a pointer after they have unlocked, and then call this. */
	for (u32 i = 0; i < part->texture->desc.levels; i++)
		part->texture->levels[i].version++;
	return D3D_OK;
}

static HRESULT WINAPI cube_GetLevelDesc(IDirect3DCubeTexture9 *iface, UINT level,
					D3DSURFACE_DESC *desc)
{
	API_CALL(NULL);
	const struct d3d9_surface *part = find_part(iface, 0, level);

	return part ? d3d9_get(desc, part->desc) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI cube_GetCubeMapSurface(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face,
					     UINT level, IDirect3DSurface9 **surface)
{
	API_CALL(NULL);

	return get_part(find_part(iface, face, level), (void **)surface);
}

static HRESULT WINAPI cube_LockRect(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face, UINT level,
				    D3DLOCKED_RECT *locked, const RECT *rect, DWORD flags)
{
	CHILD_CALL(iface);
	struct d3d9_surface *part = find_part(iface, face, level);

	return part ? d3d9_lock_rect(part, locked, rect, flags) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI cube_UnlockRect(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face,
				      UINT level)
{
	CHILD_CALL(iface);
	struct d3d9_surface *part = find_part(iface, face, level);

	return part ? d3d9_unlock(part) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI cube_AddDirtyRect(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face,
					const RECT *rect)
{
	CHILD_CALL(iface);
	const D3DBOX box = rect ? d3d9_box_of_rect(rect) : (D3DBOX){};

	return add_dirty_box(find_part(iface, face, 0), rect ? &box : NULL);
}

/* A plain texture is a cube with one face. */
static HRESULT WINAPI plain_GetLevelDesc(IDirect3DTexture9 *iface, UINT level,
					 D3DSURFACE_DESC *desc)
{
	return cube_GetLevelDesc((void *)iface, level, desc);
}

static HRESULT WINAPI plain_GetSurfaceLevel(IDirect3DTexture9 *iface, UINT level,
					    IDirect3DSurface9 **surface)
{
	API_CALL(NULL);

	return get_part(find_part(iface, 0, level), (void **)surface);
}

static HRESULT WINAPI plain_LockRect(IDirect3DTexture9 *iface, UINT level, D3DLOCKED_RECT *locked,
				     const RECT *rect, DWORD flags)
{
	return cube_LockRect((void *)iface, 0, level, locked, rect, flags);
}

static HRESULT WINAPI plain_UnlockRect(IDirect3DTexture9 *iface, UINT level)
{
	return cube_UnlockRect((void *)iface, 0, level);
}

static HRESULT WINAPI plain_AddDirtyRect(IDirect3DTexture9 *iface, const RECT *rect)
{
	return cube_AddDirtyRect((void *)iface, 0, rect);
}

static HRESULT WINAPI volume_GetLevelDesc(IDirect3DVolumeTexture9 *iface, UINT level,
					  D3DVOLUME_DESC *desc)
{
	API_CALL(NULL);
	struct d3d9_surface *part = find_part(iface, 0, level);

	return part ? IDirect3DVolume9_GetDesc(&part->volume_iface, desc) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI volume_GetVolumeLevel(IDirect3DVolumeTexture9 *iface, UINT level,
					    IDirect3DVolume9 **volume)
{
	API_CALL(NULL);

	return get_part(find_part(iface, 0, level), (void **)volume);
}

static HRESULT WINAPI volume_LockBox(IDirect3DVolumeTexture9 *iface, UINT level,
				     D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags)
{
	CHILD_CALL(iface);
	struct d3d9_surface *part = find_part(iface, 0, level);

	return part ? d3d9_lock_box(part, locked, box, flags) : D3DERR_INVALIDCALL;
}

static HRESULT WINAPI volume_UnlockBox(IDirect3DVolumeTexture9 *iface, UINT level)
{
	API_CALL(NULL);

	return cube_UnlockRect((void *)iface, 0, level);
}

static HRESULT WINAPI volume_AddDirtyBox(IDirect3DVolumeTexture9 *iface, const D3DBOX *box)
{
	CHILD_CALL(iface);

	return add_dirty_box(to_texture(iface)->parts, box);
}

static const IDirect3DTexture9Vtbl plain_vtable = {
	BASE_TEXTURE_METHODS(plain),	 COM_METHOD(plain, GetSurfaceLevel),
	COM_METHOD(plain, LockRect),	 COM_METHOD(plain, UnlockRect),
	COM_METHOD(plain, AddDirtyRect),
};

static const IDirect3DCubeTexture9Vtbl cube_vtable = {
	BASE_TEXTURE_METHODS(cube),	COM_METHOD(cube, GetCubeMapSurface),
	COM_METHOD(cube, LockRect),	COM_METHOD(cube, UnlockRect),
	COM_METHOD(cube, AddDirtyRect),
};

static const IDirect3DVolumeTexture9Vtbl volume_vtable = {
	BASE_TEXTURE_METHODS(volume),	 COM_METHOD(volume, GetVolumeLevel),
	COM_METHOD(volume, LockBox),	 COM_METHOD(volume, UnlockBox),
	COM_METHOD(volume, AddDirtyBox),
};

static bool texture_subresource(struct com_object *object, UINT index, struct region *region)
{
	struct d3d9_texture *texture = to_texture(object);
	struct com_object *part;

	if (index >= texture->faces * texture->levels)
		return false;
	part = &texture->parts[index].resource.object;
	return part->class->subresource(part, 0, region);
}

static void destroy_texture(struct com_object *object)
{
	CHILD_CALL(object);
	struct d3d9_texture *texture = to_texture(object);

	for (u32 i = 0; i < texture->faces * texture->levels; i++) {
		private_data_clear(&texture->parts[i].resource.object);
		free(texture->parts[i].scratch);
	}
	texture_destroy(texture->core);
	free(texture->dirty);
}

#define TEXTURE_CLASS(iid, find_subresource)                                                   \
	{                                                                                      \
		.iids = COM_IIDS(&(iid), &IID_IDirect3DBaseTexture9, &IID_IDirect3DResource9), \
		.subresource = (find_subresource), .destroy = destroy_texture,                 \
	}

static const struct {
	const void *vtable;
	struct com_class class;
} kinds[] = {
	[D3DRTYPE_TEXTURE] = { &plain_vtable,
			       TEXTURE_CLASS(IID_IDirect3DTexture9, texture_subresource) },
	[D3DRTYPE_CUBETEXTURE] = { &cube_vtable,
				   TEXTURE_CLASS(IID_IDirect3DCubeTexture9, texture_subresource) },
	[D3DRTYPE_VOLUMETEXTURE] = { &volume_vtable,
				     TEXTURE_CLASS(IID_IDirect3DVolumeTexture9, NULL) },
};

struct d3d9_texture *d3d9_texture_allocate(struct d3d9_device *device, D3DRESOURCETYPE type,
					   D3DPOOL pool, u32 parts)
{
	return d3d9_resource_create(
		device, sizeof(struct d3d9_texture) + parts * sizeof(struct d3d9_surface),
		kinds[type].vtable, &kinds[type].class, type, pool);
}

struct d3d9_texture *d3d9_texture_cast(struct d3d9_device *device, IDirect3DBaseTexture9 *iface)
{
	const void *vtable = &plain_vtable;

	if (com_cast(iface, &cube_vtable) || com_cast(iface, &volume_vtable))
		vtable = iface->lpVtbl;
	return d3d9_resource_cast(device, iface, vtable);
}
