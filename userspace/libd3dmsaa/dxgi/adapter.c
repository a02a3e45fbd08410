// SPDX-License-Identifier: MIT
/* IDXGIAdapter2. */
#include "com/missing.h"
#include "objects.h"

static struct dxgi_adapter *to_adapter(void *iface)
{
	return iface;
}

static HRESULT WINAPI adapter_GetParent(IDXGIAdapter2 *iface, REFIID iid, void **parent)
{
	API_CALL(NULL);

	return com_query_interface(dxgi_factory_of(to_adapter(iface)), iid, parent);
}

static HRESULT WINAPI adapter_EnumOutputs(IDXGIAdapter2 *iface, UINT index, IDXGIOutput **output)
{
	API_CALL(NULL);

	OUT(output)
	if (!output)
		return null_argument();
	return index ? DXGI_ERROR_NOT_FOUND : dxgi_output_create(to_adapter(iface), output);
}

/* Each version of the description begins with the one before. */
static HRESULT describe(const struct dxgi_adapter *adapter, void *result, size_t size)
{
	const struct adapter *core = adapter->core;
	DXGI_ADAPTER_DESC2 desc = {
		.DedicatedVideoMemory = min(core->info.memory_budget, SIZE_MAX),
		.AdapterLuid.LowPart = adapter_id(core),
	};

	if (!result)
		return null_argument();
	/* Programs pass over adapters with this flag, so those that are listed lack it. */
	if (core == &dxgi_factory_of(adapter)->adapters->in_process)
		desc.Flags = DXGI_ADAPTER_FLAG_SOFTWARE;
	dxgi_widen(desc.Description, ARRAY_SIZE(desc.Description), core->description);
	memcpy(result, &desc, size);
	return S_OK;
}

static HRESULT WINAPI adapter_GetDesc(IDXGIAdapter2 *iface, DXGI_ADAPTER_DESC *desc)
{
	API_CALL(NULL);

	return describe(to_adapter(iface), desc, sizeof(*desc));
}

static HRESULT WINAPI adapter_GetDesc1(IDXGIAdapter2 *iface, DXGI_ADAPTER_DESC1 *desc)
{
	API_CALL(NULL);

	return describe(to_adapter(iface), desc, sizeof(*desc));
}

static HRESULT WINAPI adapter_GetDesc2(IDXGIAdapter2 *iface, DXGI_ADAPTER_DESC2 *desc)
{
	API_CALL(NULL);

	return describe(to_adapter(iface), desc, sizeof(*desc));
}

#define INTERFACE IDXGIAdapter2
#define MISSING(X) X(HRESULT, CheckInterfaceSupport, NO_OUT, REFGUID, LARGE_INTEGER *)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(adapter, IDXGIAdapter2, COM_SAME)

static const IDXGIAdapter2Vtbl adapter_vtable = {
	DXGI_OBJECT_METHODS(adapter),
	COM_METHOD(adapter, EnumOutputs),
	COM_METHOD(adapter, GetDesc),
	COM_METHOD(adapter, GetDesc1),
	MISSING(MISSING_METHOD) COM_METHOD(adapter, GetDesc2),
};

static const struct com_class adapter_class = {
	.iids = COM_IIDS(&IID_IDXGIObject, &IID_IDXGIAdapter, &IID_IDXGIAdapter1,
			 &IID_IDXGIAdapter2),
};

struct dxgi_adapter *dxgi_adapter_create(struct dxgi_factory *factory, const struct adapter *core)
{
	struct dxgi_adapter *adapter = com_create(sizeof(*adapter), &adapter_vtable, &adapter_class,
						  &factory->object);

	if (!adapter)
		return NULL;
	adapter->core = core;
	return com_hand_over(adapter);
}

struct dxgi_adapter *dxgi_adapter_cast(IDXGIAdapter *iface)
{
	return com_cast(iface, &adapter_vtable);
}
