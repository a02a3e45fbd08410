// SPDX-License-Identifier: MIT
/* The functions that make a device. */
#include "com/missing.h"
#include "device.h"

#define ACCEPTED_FLAGS                                                       \
	(D3D11_CREATE_DEVICE_SINGLETHREADED | D3D11_CREATE_DEVICE_DEBUG |    \
	 D3D11_CREATE_DEVICE_PREVENT_INTERNAL_THREADING_OPTIMIZATIONS |      \
	 D3D11_CREATE_DEVICE_BGRA_SUPPORT |                                  \
	 D3D11_CREATE_DEVICE_PREVENT_ALTERING_LAYER_SETTINGS_FROM_REGISTRY | \
	 D3D11_CREATE_DEVICE_DISABLE_GPU_TIMEOUT)

static const D3D_FEATURE_LEVEL known_levels[] = {
	D3D_FEATURE_LEVEL_11_1, D3D_FEATURE_LEVEL_11_0, D3D_FEATURE_LEVEL_10_1,
	D3D_FEATURE_LEVEL_10_0, D3D_FEATURE_LEVEL_9_3,	D3D_FEATURE_LEVEL_9_2,
	D3D_FEATURE_LEVEL_9_1,
};

struct request {
	IDXGIAdapter *adapter;
	D3D_DRIVER_TYPE type;
	HMODULE module;
	UINT flags;
	const D3D_FEATURE_LEVEL *levels;
	UINT level_count;
	/* NULL if no swap chain is wanted. */
	const DXGI_SWAP_CHAIN_DESC *chain_desc;
};

struct results {
	IDXGISwapChain **chain;
	ID3D11Device **device;
	D3D_FEATURE_LEVEL *level;
	ID3D11DeviceContext **context;
};

static HRESULT check_request(const struct request *request)
{
	if (!request->adapter == (request->type == D3D_DRIVER_TYPE_UNKNOWN))
		return invalid_argument(
			"the driver type must be UNKNOWN exactly when an adapter is given");
	if (!request->module == (request->type == D3D_DRIVER_TYPE_SOFTWARE))
		return invalid_argument(
			"the driver type must be SOFTWARE exactly when a module is given");
	if ((UINT)request->type > D3D_DRIVER_TYPE_WARP)
		return invalid_argument("%u is no driver type", request->type);
	if (request->type == D3D_DRIVER_TYPE_SOFTWARE || request->type == D3D_DRIVER_TYPE_NULL)
		return refuse(DXGI_ERROR_UNSUPPORTED, "there is no SOFTWARE or NULL driver");
	if (request->flags & ~ACCEPTED_FLAGS)
		return refuse(DXGI_ERROR_UNSUPPORTED, "the flags %#x are not supported",
			      request->flags & ~ACCEPTED_FLAGS);
	return S_OK;
}

/* Gives the adapter with a reference. */
static HRESULT find_adapter(const struct request *request, struct dxgi_adapter **adapter)
{
	struct dxgi_factory *factory;
	HRESULT hr;

	if (request->adapter) {
		*adapter = com_ref(dxgi_adapter_cast(request->adapter));
		return *adapter ? S_OK : invalid_argument("the adapter is not of this library");
	}
	hr = dxgi_factory_create(&factory);
	if (FAILED(hr))
		return hr;
	*adapter = dxgi_adapter_create(factory, request->type == D3D_DRIVER_TYPE_HARDWARE ?
							&factory->adapters->adapters[0] :
							&factory->adapters->in_process);
	com_release(factory);
	return *adapter ? S_OK : E_OUTOFMEMORY;
}

static bool is_known(D3D_FEATURE_LEVEL level)
{
	for (size_t i = 0; i < ARRAY_SIZE(known_levels); i++) {
		if (known_levels[i] == level)
			return true;
	}
	return false;
}

D3D_FEATURE_LEVEL d3d11_choose_level(const D3D_FEATURE_LEVEL *levels, UINT count,
				     D3D_FEATURE_LEVEL highest)
{
	for (UINT i = 0; levels && i < count; i++) {
		if (is_known(levels[i]) && levels[i] <= highest)
			return levels[i];
	}
	return refuse(0, "no feature level in the list is offered; the highest is %#x", highest);
}

/* As on Windows, only those who ask for 11_1 get it. */
static D3D_FEATURE_LEVEL choose_level(const struct request *request, const struct adapter *adapter)
{
	D3D_FEATURE_LEVEL highest = adapter->info.feature_level;

	if (request->levels && request->level_count)
		return d3d11_choose_level(request->levels, request->level_count, highest);
	return d3d11_choose_level(known_levels + 1, ARRAY_SIZE(known_levels) - 1, highest);
}

static HRESULT create_objects(struct dxgi_adapter *adapter, D3D_FEATURE_LEVEL level,
			      const struct request *request, const struct results *results)
{
	struct d3d11_device *device;
	HRESULT hr = d3d11_device_create(adapter, level, request->flags, &device);

	if (FAILED(hr))
		return hr;
	if (results->chain)
		hr = dxgi_swapchain_create(device, dxgi_factory_of(adapter), request->chain_desc,
					   (void **)results->chain);
	if (SUCCEEDED(hr) && results->device)
		*results->device = com_ref(device);
	if (SUCCEEDED(hr) && results->context)
		*results->context = com_ref(device->context);
	com_drop(device);
	return hr;
}

static HRESULT create_on(struct dxgi_adapter *adapter, const struct request *request,
			 const struct results *results)
{
	D3D_FEATURE_LEVEL level = choose_level(request, adapter->core);
	HRESULT hr = S_FALSE;

	if (!level)
		return DXGI_ERROR_UNSUPPORTED;
	if (results->chain || results->device || results->context)
		hr = create_objects(adapter, level, request, results);
	if (SUCCEEDED(hr) && results->level)
		*results->level = level;
	return hr;
}

static HRESULT create(const struct request *request, const struct results *results)
{
	struct dxgi_adapter *adapter;
	HRESULT hr;

	OUT(results->chain)
	OUT(results->device)
	OUT(results->level)
	OUT(results->context)
	if (results->chain && !request->chain_desc)
		return null_argument();
	hr = IN_TURN(check_request(request), find_adapter(request, &adapter));
	if (hr)
		return hr;
	hr = create_on(adapter, request, results);
	com_release(adapter);
	return hr;
}

HRESULT WINAPI D3D11CreateDeviceAndSwapChain(
	IDXGIAdapter *adapter, D3D_DRIVER_TYPE type, HMODULE module, UINT flags,
	const D3D_FEATURE_LEVEL *levels, UINT level_count, UINT sdk_version,
	const DXGI_SWAP_CHAIN_DESC *chain_desc, IDXGISwapChain **chain, ID3D11Device **device,
	D3D_FEATURE_LEVEL *level, ID3D11DeviceContext **context)
{
	API_CALL(NULL);
	const struct request request = { adapter, type,	       module,	  flags,
					 levels,  level_count, chain_desc };

	return create(&request, &(struct results){ chain, device, level, context });
}

HRESULT WINAPI D3D11CreateDevice(IDXGIAdapter *adapter, D3D_DRIVER_TYPE type, HMODULE module,
				 UINT flags, const D3D_FEATURE_LEVEL *levels, UINT level_count,
				 UINT sdk_version, ID3D11Device **device, D3D_FEATURE_LEVEL *level,
				 ID3D11DeviceContext **context)
{
	API_CALL(NULL);
	const struct request request = { adapter, type, module, flags, levels, level_count };

	return create(&request, &(struct results){ NULL, device, level, context });
}
