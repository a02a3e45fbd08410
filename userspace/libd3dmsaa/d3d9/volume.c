// SPDX-License-Identifier: MIT
/* IDirect3DVolume9: a level of a volume texture. */
#include "surface.h"

static struct d3d9_surface *to_volume(void *iface)
{
	return iface;
}

static HRESULT WINAPI volume_GetContainer(IDirect3DVolume9 *iface, REFIID iid, void **container)
{
	API_CALL(NULL);

	if (!container)
		return null_argument();
	return com_query_interface(to_volume(iface)->container, iid, container);
}

static HRESULT WINAPI volume_GetDesc(IDirect3DVolume9 *iface, D3DVOLUME_DESC *result)
{
	API_CALL(NULL);
	const D3DSURFACE_DESC *slice = &to_volume(iface)->desc;
	const D3DVOLUME_DESC desc = { slice->Format,	      slice->Type,
				      slice->Usage,	      slice->Pool,
				      slice->Width,	      slice->Height,
				      to_volume(iface)->depth };

	return d3d9_get(result, desc);
}

static HRESULT WINAPI volume_LockBox(IDirect3DVolume9 *iface, D3DLOCKED_BOX *locked,
				     const D3DBOX *box, DWORD flags)
{
	CHILD_CALL(iface);

	return d3d9_lock_box(to_volume(iface), locked, box, flags);
}

static HRESULT WINAPI volume_UnlockBox(IDirect3DVolume9 *iface)
{
	CHILD_CALL(iface);

	return d3d9_unlock(to_volume(iface));
}

D3D9_DEFINE_CHILD(volume, IDirect3DVolume9)

static const IDirect3DVolume9Vtbl volume_vtable = {
	D3D9_CHILD_METHODS(volume),  COM_METHOD(volume, GetContainer), COM_METHOD(volume, GetDesc),
	COM_METHOD(volume, LockBox), COM_METHOD(volume, UnlockBox),
};

static const struct com_class volume_class = { .iids = COM_IIDS(&IID_IDirect3DVolume9) };

void d3d9_volume_init_part(struct d3d9_surface *part, struct com_object *whole)
{
	com_init_part(&part->resource.object, &volume_vtable, &volume_class, whole);
}
