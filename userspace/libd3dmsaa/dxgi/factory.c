// SPDX-License-Identifier: MIT
/* IDXGIFactory2. */
#include <stdlib.h>

#include "com/missing.h"
#include "d3d11/device.h"

static struct dxgi_factory *to_factory(void *iface)
{
	return iface;
}

static HRESULT WINAPI factory_GetParent(IDXGIFactory2 *iface, REFIID iid, void **parent)
{
	API_CALL(NULL);

	OUT(parent)
	return refuse(E_NOINTERFACE, "a factory has no parent");
}

static HRESULT WINAPI factory_EnumAdapters1(IDXGIFactory2 *iface, UINT index,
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

static HRESULT WINAPI factory_EnumAdapters(IDXGIFactory2 *iface, UINT index, IDXGIAdapter **adapter)
{
	API_CALL(NULL);

	return factory_EnumAdapters1(iface, index, (IDXGIAdapter1 **)adapter);
}

static WINBOOL WINAPI factory_IsCurrent(IDXGIFactory2 *iface)
{
	API_CALL(NULL);

	return adapter_list_is_current(to_factory(iface)->adapters);
}

/* The flags switch off reactions to a window's messages, of which the library has none. */
static HRESULT WINAPI factory_MakeWindowAssociation(IDXGIFactory2 *iface, HWND window, UINT flags)
{
	to_factory(iface)->associated_window = window;
	return S_OK;
}

static HRESULT WINAPI factory_GetWindowAssociation(IDXGIFactory2 *iface, HWND *window)
{
	API_CALL(NULL);

	return d3d11_get(window, to_factory(iface)->associated_window);
}

static struct d3d11_device *begin_swapchain(IUnknown *unknown, const void *desc, void **result)
{
	OUT(result)
	if (!desc || !result)
		return refuse(NULL, "a pointer that is needed is NULL");
	return d3d11_device_cast(unknown) ?:
					    refuse(NULL, "the device is NULL or not of this library");
}

static HRESULT WINAPI factory_CreateSwapChain(IDXGIFactory2 *iface, IUnknown *unknown,
					      DXGI_SWAP_CHAIN_DESC *desc, IDXGISwapChain **result)
{
	API_CALL(NULL);
	struct d3d11_device *device = begin_swapchain(unknown, desc, (void **)result);

	if (!device)
		return DXGI_ERROR_INVALID_CALL;
	return dxgi_swapchain_create(device, to_factory(iface), desc, (void **)result);
}

static HRESULT WINAPI factory_CreateSwapChainForHwnd(IDXGIFactory2 *iface, IUnknown *unknown,
						     HWND window, const DXGI_SWAP_CHAIN_DESC1 *desc,
						     const DXGI_SWAP_CHAIN_FULLSCREEN_DESC *screen,
						     IDXGIOutput *output, IDXGISwapChain1 **result)
{
	API_CALL(NULL);
	struct d3d11_device *device = begin_swapchain(unknown, desc, (void **)result);

	if (!device)
		return DXGI_ERROR_INVALID_CALL;
	if (output)
		return invalid_call("the output is not of this library");
	return dxgi_swapchain_create1(device, to_factory(iface), window, desc, screen,
				      (void **)result);
}

#define INTERFACE IDXGIFactory2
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
D3D11_DEFINE_OBJECT(factory, IDXGIFactory2, COM_SAME)

static const IDXGIFactory2Vtbl factory_vtable = {
	DXGI_OBJECT_METHODS(factory),
	COM_METHOD(factory, EnumAdapters),
	COM_METHOD(factory, EnumAdapters1),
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
			 &IID_IDXGIFactory2),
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
