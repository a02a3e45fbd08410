// SPDX-License-Identifier: MIT
/* IDXGIFactory5. */
#include <stdlib.h>

#include "com/missing.h"
#include "d3d11/device.h"

static struct dxgi_factory *to_factory(void *iface)
{
	return iface;
}

static HRESULT WINAPI factory_GetParent(IDXGIFactory5 *iface, REFIID iid, void **parent)
{
	API_CALL(NULL);

	OUT(parent)
	return refuse(E_NOINTERFACE, "a factory has no parent");
}

static HRESULT WINAPI factory_EnumAdapters1(IDXGIFactory5 *iface, UINT index,
					    IDXGIAdapter1 **adapter)
{
	API_CALL(NULL);
	const struct adapter_list *list = to_factory(iface)->adapters;

	if (!adapter)
		return invalid_call("the result pointer is NULL");
	*adapter = NULL;
	/* This is how every enumeration ends, so it is not logged. */
	if (index >= list->count)
		return DXGI_ERROR_NOT_FOUND;
	*adapter = (IDXGIAdapter1 *)dxgi_adapter_create(to_factory(iface), &list->adapters[index]);
	return *adapter ? S_OK : E_OUTOFMEMORY;
}

static HRESULT WINAPI factory_EnumAdapters(IDXGIFactory5 *iface, UINT index, IDXGIAdapter **adapter)
{
	API_CALL(NULL);

	return factory_EnumAdapters1(iface, index, (IDXGIAdapter1 **)adapter);
}

static HRESULT give_adapter(struct dxgi_factory *factory, const struct adapter *core, REFIID iid,
			    void **result)
{
	struct dxgi_adapter *adapter;
	HRESULT hr;

	if (!result)
		return invalid_call("the result pointer is NULL");
	*result = NULL;
	if (!core)
		return refuse(DXGI_ERROR_NOT_FOUND, "no adapter has this LUID");
	adapter = dxgi_adapter_create(factory, core);
	if (!adapter)
		return E_OUTOFMEMORY;
	hr = com_query_interface(adapter, iid, result);
	com_release(adapter);
	return hr;
}

static const struct adapter *find_adapter(const struct adapter_list *list, u32 id)
{
	for (u32 i = 0; i < list->count; i++) {
		if (adapter_id(&list->adapters[i]) == id)
			return &list->adapters[i];
	}
	return adapter_id(&list->in_process) == id ? &list->in_process : NULL;
}

static HRESULT WINAPI factory_EnumAdapterByLuid(IDXGIFactory5 *iface, LUID luid, REFIID iid,
						void **adapter)
{
	API_CALL(NULL);
	struct dxgi_factory *factory = to_factory(iface);

	return give_adapter(factory,
			    luid.HighPart ? NULL : find_adapter(factory->adapters, luid.LowPart),
			    iid, adapter);
}

static HRESULT WINAPI factory_EnumWarpAdapter(IDXGIFactory5 *iface, REFIID iid, void **adapter)
{
	API_CALL(NULL);
	struct dxgi_factory *factory = to_factory(iface);

	return give_adapter(factory, &factory->adapters->in_process, iid, adapter);
}

static UINT WINAPI factory_GetCreationFlags(IDXGIFactory5 *iface)
{
	return to_factory(iface)->flags;
}

static HRESULT WINAPI factory_CheckFeatureSupport(IDXGIFactory5 *iface, DXGI_FEATURE feature,
						  void *data, UINT size)
{
	API_CALL(NULL);

	if (feature != DXGI_FEATURE_PRESENT_ALLOW_TEARING || !data || size != sizeof(WINBOOL))
		return invalid_call("the one feature is PRESENT_ALLOW_TEARING, which takes a BOOL");
	*(WINBOOL *)data = TRUE;
	return S_OK;
}

static WINBOOL WINAPI factory_IsCurrent(IDXGIFactory5 *iface)
{
	API_CALL(NULL);

	return adapter_list_is_current(to_factory(iface)->adapters);
}

/* The flags switch off reactions to a window's messages, of which the library has none. */
static HRESULT WINAPI factory_MakeWindowAssociation(IDXGIFactory5 *iface, HWND window, UINT flags)
{
	to_factory(iface)->associated_window = window;
	return S_OK;
}

static HRESULT WINAPI factory_GetWindowAssociation(IDXGIFactory5 *iface, HWND *window)
{
	API_CALL(NULL);

	return d3d11_get(window, to_factory(iface)->associated_window);
}

static HRESULT check_swapchain_call(const struct d3d11_device *device, const void *desc,
				    void **result)
{
	OUT(result)
	if (!desc || !result)
		return invalid_call("a pointer that is needed is NULL");
	return device ? S_OK : invalid_call("the device is NULL or not of this library");
}

static HRESULT WINAPI factory_CreateSwapChain(IDXGIFactory5 *iface, IUnknown *unknown,
					      DXGI_SWAP_CHAIN_DESC *desc, IDXGISwapChain **result)
{
	struct d3d11_device *device = d3d11_device_cast(unknown);
	OBJECT_CALL(device);

	return check_swapchain_call(device, desc, (void **)result) ?:
		       dxgi_swapchain_create(device, to_factory(iface), desc, (void **)result);
}

static HRESULT WINAPI factory_CreateSwapChainForHwnd(IDXGIFactory5 *iface, IUnknown *unknown,
						     HWND window, const DXGI_SWAP_CHAIN_DESC1 *desc,
						     const DXGI_SWAP_CHAIN_FULLSCREEN_DESC *screen,
						     IDXGIOutput *output, IDXGISwapChain1 **result)
{
	struct d3d11_device *device = d3d11_device_cast(unknown);
	OBJECT_CALL(device);

	return IN_TURN(check_swapchain_call(device, desc, (void **)result),
		       dxgi_output_check(output),
		       dxgi_swapchain_create1(device, to_factory(iface), window, desc, screen,
					      output, (void **)result));
}

#define INTERFACE IDXGIFactory5
#define MISSING(X)                                                                 \
	X(HRESULT, CreateSoftwareAdapter, OUT(out), HMODULE, IDXGIAdapter **out)   \
	X(WINBOOL, IsWindowedStereoEnabled, NO_OUT)                                \
	X(HRESULT, CreateSwapChainForCoreWindow, OUT(out), IUnknown *, IUnknown *, \
	  const DXGI_SWAP_CHAIN_DESC1 *, IDXGIOutput *, IDXGISwapChain1 **out)     \
	X(HRESULT, GetSharedResourceAdapterLuid, NO_OUT, HANDLE, LUID *)           \
	X(HRESULT, RegisterStereoStatusWindow, NO_OUT, HWND, UINT, DWORD *)        \
	X(HRESULT, RegisterStereoStatusEvent, NO_OUT, HANDLE, DWORD *)             \
	X(void, UnregisterStereoStatus, NO_OUT, DWORD)                             \
	X(HRESULT, RegisterOcclusionStatusWindow, NO_OUT, HWND, UINT, DWORD *)     \
	X(HRESULT, RegisterOcclusionStatusEvent, NO_OUT, HANDLE, DWORD *)          \
	X(void, UnregisterOcclusionStatus, NO_OUT, DWORD)                          \
	X(HRESULT, CreateSwapChainForComposition, OUT(out), IUnknown *,            \
	  const DXGI_SWAP_CHAIN_DESC1 *, IDXGIOutput *, IDXGISwapChain1 **out)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(factory, IDXGIFactory5, COM_SAME)

static const IDXGIFactory5Vtbl factory_vtable = {
	DXGI_OBJECT_METHODS(factory),
	COM_METHOD(factory, EnumAdapters),
	COM_METHOD(factory, EnumAdapters1),
	COM_METHOD(factory, EnumAdapterByLuid),
	COM_METHOD(factory, EnumWarpAdapter),
	COM_METHOD(factory, GetCreationFlags),
	COM_METHOD(factory, CheckFeatureSupport),
	COM_METHOD(factory, IsCurrent),
	COM_METHOD(factory, MakeWindowAssociation),
	COM_METHOD(factory, GetWindowAssociation),
	COM_METHOD(factory, CreateSwapChain),
	MISSING(MISSING_METHOD) COM_METHOD(factory, CreateSwapChainForHwnd),
};

static void factory_destroy(struct com_object *object)
{
	free(to_factory(object)->adapters);
}

static const struct com_class factory_class = {
	.iids = COM_IIDS(&IID_IDXGIObject, &IID_IDXGIFactory, &IID_IDXGIFactory1,
			 &IID_IDXGIFactory2, &IID_IDXGIFactory3, &IID_IDXGIFactory4,
			 &IID_IDXGIFactory5),
	.destroy = factory_destroy,
};

HRESULT dxgi_factory_create(struct dxgi_factory **result)
{
	struct dxgi_factory *factory = com_create(sizeof(*factory), &factory_vtable, &factory_class,
						  NULL);
	int ret = factory ? adapter_list_create(&factory->adapters) : -ENOMEM;

	if (ret) {
		com_drop(factory);
		return ret == -ENOMEM ? E_OUTOFMEMORY : DXGI_ERROR_UNSUPPORTED;
	}
	*result = com_hand_over(factory);
	return S_OK;
}

HRESULT WINAPI CreateDXGIFactory2(UINT flags, REFIID iid, void **result)
{
	API_CALL(NULL);
	struct dxgi_factory *factory;
	HRESULT hr;

	OUT(result)
	if (!result || (flags & ~DXGI_CREATE_FACTORY_DEBUG))
		return invalid_call("the result pointer is NULL, or a flag is unknown");
	hr = dxgi_factory_create(&factory);
	if (FAILED(hr))
		return hr;
	factory->flags = flags;
	hr = com_query_interface(factory, iid, result);
	com_release(factory);
	return hr;
}

HRESULT WINAPI CreateDXGIFactory1(REFIID iid, void **result)
{
	API_CALL(NULL);

	return CreateDXGIFactory2(0, iid, result);
}

HRESULT WINAPI CreateDXGIFactory(REFIID iid, void **result)
{
	API_CALL(NULL);

	return CreateDXGIFactory2(0, iid, result);
}
