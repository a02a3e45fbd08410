// SPDX-License-Identifier: MIT
/* ID3D11Device2: its life and its vtable. */
#include "com/missing.h"
#include "context.h"

static struct d3d11_device *to_device(void *iface)
{
	return iface;
}

static D3D_FEATURE_LEVEL WINAPI device_GetFeatureLevel(ID3D11Device2 *iface)
{
	return to_device(iface)->level;
}

static UINT WINAPI device_GetCreationFlags(ID3D11Device2 *iface)
{
	return to_device(iface)->flags;
}

static HRESULT WINAPI device_GetDeviceRemovedReason(ID3D11Device2 *iface)
{
	DEVICE_CALL(iface);
	struct drm_msaa_device_info info;

	/* Only a draw that has run can be found endless. */
	device_flush(&device->core);
	if (!device->core.lost)
		device_query(&device->core, &info);
	if (device->core.hung)
		return DXGI_ERROR_DEVICE_HUNG;
	return device->core.lost ? DXGI_ERROR_DEVICE_REMOVED : S_OK;
}

#define DEFINE_GET_CONTEXT(name, type)                                         \
	static void WINAPI device_##name(ID3D11Device2 *iface, type **context) \
	{                                                                      \
		OBJECT_CALL(iface);                                            \
		d3d11_put(context, com_ref(to_device(iface)->context));        \
	}

DEFINE_GET_CONTEXT(GetImmediateContext, ID3D11DeviceContext)
DEFINE_GET_CONTEXT(GetImmediateContext1, ID3D11DeviceContext1)
DEFINE_GET_CONTEXT(GetImmediateContext2, ID3D11DeviceContext2)

static HRESULT WINAPI device_SetExceptionMode(ID3D11Device2 *iface, UINT flags)
{
	OBJECT_CALL(iface);

	return flags ? invalid_argument("the library raises no exceptions") : S_OK;
}

static UINT WINAPI device_GetExceptionMode(ID3D11Device2 *iface)
{
	return 0;
}

#define INTERFACE ID3D11Device2
#define MISSING(X)                                                                                 \
	X(HRESULT, OpenSharedResource1, OUT(out), HANDLE, REFIID, void **out)                      \
	X(HRESULT, OpenSharedResourceByName, OUT(out), LPCWSTR, DWORD, REFIID, void **out)         \
	X(HRESULT, CreateCounter, OUT(out), const D3D11_COUNTER_DESC *, ID3D11Counter **out)       \
	X(void, CheckCounterInfo, OUT(out), D3D11_COUNTER_INFO *out)                               \
	X(HRESULT, CheckCounter, NO_OUT, const D3D11_COUNTER_DESC *, D3D11_COUNTER_TYPE *, UINT *, \
	  LPSTR, UINT *, LPSTR, UINT *, LPSTR, UINT *)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(device, ID3D11Device2, COM_SAME)

static const ID3D11Device2Vtbl device_vtable = {
	D3D11_OBJECT_METHODS(device),
	COM_METHOD(device, GetFeatureLevel),
	COM_METHOD(device, GetCreationFlags),
	COM_METHOD(device, GetDeviceRemovedReason),
	COM_METHOD(device, GetImmediateContext),
	COM_METHOD(device, GetImmediateContext1),
	COM_METHOD(device, GetImmediateContext2),
	COM_METHOD(device, SetExceptionMode),
	MISSING(MISSING_METHOD) D3D11_DEVICE_METHODS(D3D11_METHOD)
		COM_METHOD(device, GetExceptionMode),
};

static void *device_other_interface(struct com_object *object, REFIID iid)
{
	const IID *const *iids = COM_IIDS(&IID_IDXGIObject, &IID_IDXGIDevice, &IID_IDXGIDevice1,
					  &IID_IDXGIDevice2, &IID_IDXGIDevice3);

	return com_lists(iids, iid) ? &to_device(object)->dxgi : d3d11_device_tool(object, iid);
}

static void device_destroy(struct com_object *object)
{
	com_drop(to_device(object)->context);
	device_fini(&to_device(object)->core);
	debug_layer_destroy(to_device(object)->tools.layer);
}

static const struct com_class device_class = {
	.iids = COM_IIDS(&IID_ID3D11Device, &IID_ID3D11Device1, &IID_ID3D11Device2),
	.other_interface = device_other_interface,
	.destroy = device_destroy,
};

HRESULT d3d11_device_create(struct dxgi_adapter *adapter, D3D_FEATURE_LEVEL level, UINT flags,
			    struct d3d11_device **result)
{
	struct d3d11_device *device;
	int ret;

	device = com_create(sizeof(*device), &device_vtable, &device_class, &adapter->object);
	if (!device)
		return E_OUTOFMEMORY;
	device->level = level;
	device->flags = flags;
	dxgi_device_init(device);

	ret = IN_TURN(device_init(&device->core, adapter->core), d3d11_tools_init(device));
	if (!ret) {
		device->context = d3d11_context_create(device);
		ret = device->context ? 0 : -ENOMEM;
	}
	if (ret) {
		com_drop(device);
		return d3d11_result(ret);
	}
	*result = device;
	return S_OK;
}

struct d3d11_device *d3d11_device_cast(IUnknown *unknown)
{
	return com_cast(com_object_of(unknown), &device_vtable);
}

void *d3d11_child_cast(const struct d3d11_device *device, void *iface, const void *vtable,
		       const char *kind)
{
	if (!com_cast(iface, vtable))
		return refuse(NULL, "a %s is needed, but this is NULL or something else", kind);
	if (d3d11_device_of(iface) != device)
		return refuse(NULL, "the %s belongs to another device", kind);
	return iface;
}
