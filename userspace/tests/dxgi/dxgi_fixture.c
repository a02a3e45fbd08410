// SPDX-License-Identifier: MIT
#include "dxgi_fixture.h"

void *interface_of(void *object, REFIID iid)
{
	void *result;

	OK((IUnknown *)object, QueryInterface, iid, &result);
	return keep(result);
}

void *parent_of(void *object, REFIID iid)
{
	void *parent;

	OK((IDXGIObject *)object, GetParent, iid, &parent);
	return keep(parent);
}

void assert_lacks_interface(void *object, REFIID iid)
{
	void *result = object;

	assert_hr(CALL((IUnknown *)object, QueryInterface, iid, &result), E_NOINTERFACE);
	assert_null(result);
}

IDXGIAdapter2 *the_adapter(void)
{
	return PARENT(AS(device11, IDXGIDevice), IDXGIAdapter2);
}

IDXGIFactory5 *the_factory(void)
{
	return PARENT(the_adapter(), IDXGIFactory5);
}

IDXGIOutput1 *the_output(void)
{
	IDXGIAdapter2 *adapter = the_adapter();
	IDXGIOutput *output;

	OK(adapter, EnumOutputs, 0, &output);
	return AS(keep(output), IDXGIOutput1);
}

DXGI_SWAP_CHAIN_DESC1 chain_desc1(DXGI_SWAP_EFFECT effect, UINT samples, UINT buffers)
{
	return (DXGI_SWAP_CHAIN_DESC1){
		.Width = 8,
		.Height = 8,
		.Format = RGBA,
		.SampleDesc.Count = samples,
		.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
		.BufferCount = buffers,
		.SwapEffect = effect,
	};
}

IDXGISwapChain3 *new_window_chain(HWND window, DXGI_SWAP_CHAIN_DESC1 desc)
{
	IDXGIFactory5 *factory = the_factory();
	IDXGISwapChain1 *chain;

	OK(factory, CreateSwapChainForHwnd, (IUnknown *)device11, window, &desc, NULL, NULL,
	   &chain);
	return AS(keep(chain), IDXGISwapChain3);
}

void *back_buffer(IDXGISwapChain3 *chain, UINT index)
{
	void *buffer;

	OK(chain, GetBuffer, index, &IID_ID3D11Texture2D, &buffer);
	return keep(buffer);
}
