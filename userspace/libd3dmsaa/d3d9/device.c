// SPDX-License-Identifier: MIT
/* IDirect3DDevice9 and IDirect3DDevice9Ex: creation, loss and the vtable. */
#include "com/missing.h"
#include "swapchain.h"

#define VERTEX_PROCESSING_FLAGS                                                      \
	(D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_HARDWARE_VERTEXPROCESSING | \
	 D3DCREATE_MIXED_VERTEXPROCESSING)

static HRESULT loss_of(const struct d3d9_device *device)
{
	if (!device->extended)
		return D3DERR_DEVICELOST;
	return device->core.hung ? D3DERR_DEVICEHUNG : D3DERR_DEVICEREMOVED;
}

HRESULT d3d9_check_alive(struct d3d9_device *device)
{
	device_flush(&device->core);
	return device->core.lost ? refuse(loss_of(device), "the device is lost") : D3D_OK;
}

HRESULT d3d9_check_not_lost(struct d3d9_device *device)
{
	HRESULT hr = d3d9_check_alive(device);

	if (SUCCEEDED(hr) && device->needs_reset)
		return refuse(D3DERR_DEVICELOST, "the last Reset failed");
	return hr;
}

HRESULT d3d9_probe(struct d3d9_device *device)
{
	struct drm_msaa_device_info info;
	int ret = device_query(&device->core, &info);

	if (ret)
		return device->core.lost ? loss_of(device) : d3d9_result(ret);
	return d3d9_check_alive(device);
}

/* A 9Ex device tells of its loss through CheckDeviceState and Present instead. */
HRESULT WINAPI d3d9_TestCooperativeLevel(IDirect3DDevice9 *iface)
{
	DEVICE_CALL(iface);
	HRESULT hr;

	if (device->extended)
		return D3D_OK;
	hr = d3d9_probe(device);
	if (SUCCEEDED(hr) && device->needs_reset)
		return refuse(D3DERR_DEVICENOTRESET, "the last Reset failed");
	return hr;
}

UINT WINAPI d3d9_GetAvailableTextureMem(IDirect3DDevice9 *iface)
{
	DEVICE_CALL(iface);
	const u64 megabyte = 1 << 20;
	struct drm_msaa_device_info info;

	if (device_query(&device->core, &info))
		return 0;
	return min(info.memory_budget - info.memory_used, UINT32_MAX) & ~(megabyte - 1);
}

/* Managed resources have no second copy in device memory. */
HRESULT WINAPI d3d9_EvictManagedResources(IDirect3DDevice9 *iface)
{
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetDirect3D(IDirect3DDevice9 *iface, IDirect3D9 **direct3d)
{
	DEVICE_CALL(iface);

	return d3d9_get(direct3d, com_ref(device->object.parent));
}

HRESULT WINAPI d3d9_GetDeviceCaps(IDirect3DDevice9 *iface, D3DCAPS9 *caps)
{
	DEVICE_CALL(iface);

	if (!caps)
		return null_argument();
	d3d9_fill_caps(device->core.adapter, device->creation.AdapterOrdinal,
		       device->creation.DeviceType, caps);
	return D3D_OK;
}

HRESULT WINAPI d3d9_GetCreationParameters(IDirect3DDevice9 *iface,
					  D3DDEVICE_CREATION_PARAMETERS *parameters)
{
	DEVICE_CALL(iface);

	return d3d9_get(parameters, device->creation);
}

#define INTERFACE IDirect3DDevice9Ex

/* clang-format off */
#define MISSING(X) \
	X(HRESULT, SetPaletteEntries, NO_OUT, UINT, const PALETTEENTRY *) \
	X(HRESULT, GetPaletteEntries, NO_OUT, UINT, PALETTEENTRY *) \
	X(HRESULT, SetCurrentTexturePalette, NO_OUT, UINT) \
	X(HRESULT, GetCurrentTexturePalette, OUT(out), UINT *out) \
	X(HRESULT, DrawRectPatch, NO_OUT, UINT, const float *, const D3DRECTPATCH_INFO *) \
	X(HRESULT, DrawTriPatch, NO_OUT, UINT, const float *, const D3DTRIPATCH_INFO *) \
	X(HRESULT, DeletePatch, NO_OUT, UINT)
/* clang-format on */

/* An inherited method differs only in the type of its first parameter. */
#define INHERITED_METHOD(name) , .name = (void *)d3d9_##name
#define EX_METHOD(name) , COM_METHOD(d3d9, name)

MISSING(MISSING_DEFINE)
COM_DEFINE_UNKNOWN(device, IDirect3DDevice9Ex)

static const IDirect3DDevice9ExVtbl device_vtable = {
	COM_BASE_METHODS(device) D3D9_DEVICE_METHODS(INHERITED_METHOD)
		D3D9_DEVICE_EX_METHODS(EX_METHOD),
};

static void device_destroy(struct com_object *object)
{
	API_CALL(NULL);
	struct d3d9_device *device = (struct d3d9_device *)object;

	d3d9_release_implicit_objects(device);
	d3d9_overlay_drop_cursor(&device->overlay);
	com_drop(device->swapchain);
	for (u32 i = 0; i < D3D9_FVF_DECLARATIONS; i++)
		com_drop(device->fvf_declarations[i]);
	device_fini(&device->core);
	fixed_cache_clear(&device->programs);
}

static const struct com_class device_class = {
	.iids = COM_IIDS(&IID_IDirect3DDevice9),
	.destroy = device_destroy,
};

static const struct com_class device_ex_class = {
	.iids = COM_IIDS(&IID_IDirect3DDevice9, &IID_IDirect3DDevice9Ex),
	.destroy = device_destroy,
};

HRESULT d3d9_device_create(struct com_object *direct3d, bool extended,
			   const struct adapter *adapter,
			   const D3DDEVICE_CREATION_PARAMETERS *creation,
			   D3DPRESENT_PARAMETERS *parameters, const D3DDISPLAYMODEEX *mode,
			   IDirect3DDevice9Ex **result)
{
	struct d3d9_device *device;
	HRESULT hr;

	if (__builtin_popcount(creation->BehaviorFlags & VERTEX_PROCESSING_FLAGS) != 1)
		return invalid_call("exactly one D3DCREATE_*_VERTEXPROCESSING flag is needed");
	device = com_create(sizeof(*device), &device_vtable,
			    extended ? &device_ex_class : &device_class, direct3d);
	if (!device)
		return E_OUTOFMEMORY;

	device->creation = *creation;
	device->extended = extended;
	device->frame_latency = D3D9_DEFAULT_FRAME_LATENCY;
	d3d9_overlay_init(&device->overlay);
	hr = d3d9_result(device_init(&device->core, adapter));
	hr = hr ?: d3d9_swapchain_create(device, &device->swapchain);
	hr = hr ?: d3d9_apply_parameters(device, parameters, mode);
	if (FAILED(hr)) {
		com_drop(device);
		return hr;
	}
	*result = com_hand_over(device);
	return D3D_OK;
}
