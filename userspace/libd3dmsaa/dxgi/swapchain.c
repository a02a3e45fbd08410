// SPDX-License-Identifier: MIT
/* IDXGISwapChain3: its life, its buffers and its vtable. */
#include "com/missing.h"
#include "d3d11/pipeline/state.h"
#include "swapchain.h"

static void buffers_fini(struct buffers *buffers)
{
	presenter_fini(&buffers->presenter);
	while (buffers->count)
		com_drop(buffers->textures[--buffers->count]);
}

/* @buffers has only its description. It needs buffers_fini() even if this fails. */
static HRESULT buffers_init(struct buffers *buffers, struct d3d11_device *device, HWND window)
{
	D3D11_TEXTURE2D_DESC desc;
	HRESULT hr = swapchain_check(device, window, &buffers->desc, &desc);

	if (FAILED(hr))
		return hr;
	do {
		hr = d3d11_back_buffer_create(device, &desc, &buffers->textures[buffers->count]);
		if (FAILED(hr))
			return hr;
	} while (++buffers->count < swapchain_visible_buffers(&buffers->desc));
	return d3d11_result(presenter_init(&buffers->presenter, buffers->textures[0]->mips));
}

/* A view that is bound but has been released is no obstacle. */
static HRESULT take_back(const struct buffers *buffers, const struct d3d11_device *device)
{
	for (UINT i = 0; i < buffers->count; i++) {
		const struct com_object *buffer = &buffers->textures[i]->resource.object;

		if (!buffer->refs)
			d3d11_unbind_views_of(device, buffer);
		if (buffer->holds > 1)
			return invalid_call("buffer %u, or a view of it, has not been released", i);
	}
	return S_OK;
}

static HRESULT replace_buffers(struct dxgi_swapchain *chain, const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	CHILD_CALL(chain);
	struct buffers fresh = { .desc = *desc };
	HRESULT hr = IN_TURN(buffers_init(&fresh, device, chain->window),
			     take_back(&chain->buffers, device));

	if (FAILED(hr)) {
		buffers_fini(&fresh);
		return hr;
	}
	buffers_fini(&chain->buffers);
	chain->buffers = fresh;
	chain->source = box_of_layout(surface_layout(fresh.textures[0]->mips));
	swapchain_apply_screen_state(chain);
	return S_OK;
}

static HRESULT WINAPI chain_ResizeBuffers(IDXGISwapChain3 *iface, UINT count, UINT width,
					  UINT height, DXGI_FORMAT format, UINT flags)
{
	CHILD_CALL(iface);
	DXGI_SWAP_CHAIN_DESC1 desc = to_chain(iface)->buffers.desc;
	HRESULT hr = swapchain_check_new_flags(&desc, flags);

	if (hr)
		return hr;
	desc.BufferCount = count ?: desc.BufferCount;
	desc.Format = format ?: desc.Format;
	desc.Width = width;
	desc.Height = height;
	desc.Flags = flags;
	return replace_buffers(to_chain(iface), &desc);
}

static HRESULT WINAPI chain_ResizeBuffers1(IDXGISwapChain3 *iface, UINT count, UINT width,
					   UINT height, DXGI_FORMAT format, UINT flags,
					   const UINT *nodes, IUnknown *const *queues)
{
	CHILD_CALL(iface);

	if (queues)
		return invalid_call("only Direct3D 12 has queues");
	return chain_ResizeBuffers(iface, count, width, height, format, flags);
}

static HRESULT WINAPI chain_GetBuffer(IDXGISwapChain3 *iface, UINT index, REFIID iid, void **buffer)
{
	CHILD_CALL(iface);
	const struct buffers *buffers = &to_chain(iface)->buffers;

	OUT(buffer)
	if (index >= buffers->count)
		return invalid_call("buffer %u does not exist, or the swap effect hides it", index);
	return com_query_interface(buffers->textures[index], iid, buffer);
}

/* Present() moves the contents, so the program always draws into the first. */
static UINT WINAPI chain_GetCurrentBackBufferIndex(IDXGISwapChain3 *iface)
{
	return 0;
}

static HRESULT WINAPI chain_GetDesc(IDXGISwapChain3 *iface, DXGI_SWAP_CHAIN_DESC *result)
{
	CHILD_CALL(iface);
	const DXGI_SWAP_CHAIN_FULLSCREEN_DESC *screen = &to_chain(iface)->screen;
	const DXGI_SWAP_CHAIN_DESC1 *desc = &to_chain(iface)->buffers.desc;
	const DXGI_SWAP_CHAIN_DESC older = {
		.BufferDesc = { desc->Width, desc->Height, screen->RefreshRate, desc->Format,
				screen->ScanlineOrdering, screen->Scaling },
		.SampleDesc = desc->SampleDesc,
		.BufferUsage = desc->BufferUsage,
		.BufferCount = desc->BufferCount,
		.OutputWindow = to_chain(iface)->window,
		.Windowed = screen->Windowed,
		.SwapEffect = desc->SwapEffect,
		.Flags = desc->Flags,
	};

	return d3d11_get(result, older);
}

static HRESULT WINAPI chain_GetDesc1(IDXGISwapChain3 *iface, DXGI_SWAP_CHAIN_DESC1 *desc)
{
	CHILD_CALL(iface);

	return d3d11_get(desc, to_chain(iface)->buffers.desc);
}

static HRESULT WINAPI chain_GetFullscreenDesc(IDXGISwapChain3 *iface,
					      DXGI_SWAP_CHAIN_FULLSCREEN_DESC *desc)
{
	CHILD_CALL(iface);

	return d3d11_get(desc, to_chain(iface)->screen);
}

static HRESULT WINAPI chain_GetHwnd(IDXGISwapChain3 *iface, HWND *window)
{
	OBJECT_CALL(iface);

	return d3d11_get(window, to_chain(iface)->window);
}

static HRESULT WINAPI chain_GetParent(IDXGISwapChain3 *iface, REFIID iid, void **parent)
{
	OBJECT_CALL(iface);

	return com_query_interface(to_chain(iface)->factory, iid, parent);
}

static HRESULT WINAPI chain_GetDevice(IDXGISwapChain3 *iface, REFIID iid, void **device)
{
	OBJECT_CALL(iface);

	return com_query_interface(d3d11_device_of(iface), iid, device);
}

#define INTERFACE IDXGISwapChain3
#define MISSING(X)                                                           \
	X(HRESULT, GetFrameStatistics, OUT(out), DXGI_FRAME_STATISTICS *out) \
	X(HRESULT, GetCoreWindow, OUT(out), REFIID, void **out)              \
	X(WINBOOL, IsTemporaryMonoSupported, NO_OUT)                         \
	X(HRESULT, SetMatrixTransform, NO_OUT, const DXGI_MATRIX_3X2_F *)    \
	X(HRESULT, GetMatrixTransform, OUT(out), DXGI_MATRIX_3X2_F *out)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(chain, IDXGISwapChain3, COM_SAME)

static const IDXGISwapChain3Vtbl chain_vtable = {
	DXGI_OBJECT_METHODS(chain),
	COM_METHOD(chain, GetDevice),
	COM_METHOD(chain, GetBuffer),
	COM_METHOD(chain, GetCurrentBackBufferIndex),
	COM_METHOD(chain, ResizeBuffers),
	COM_METHOD(chain, ResizeBuffers1),
	COM_METHOD(chain, GetDesc),
	COM_METHOD(chain, GetDesc1),
	COM_METHOD(chain, GetFullscreenDesc),
	MISSING(MISSING_METHOD) SWAPCHAIN_METHODS(SWAPCHAIN_METHOD) COM_METHOD(chain, GetHwnd),
};

static void chain_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	desktop_cover(&to_chain(object)->cover, NULL);
	buffers_fini(&to_chain(object)->buffers);
	latency_fini(&to_chain(object)->latency);
	if (to_chain(object)->restriction)
		com_release(to_chain(object)->restriction);
	com_release(to_chain(object)->factory);
}

static const struct com_class chain_class = {
	.iids = COM_IIDS(&IID_IDXGIObject, &IID_IDXGIDeviceSubObject, &IID_IDXGISwapChain,
			 &IID_IDXGISwapChain1, &IID_IDXGISwapChain2, &IID_IDXGISwapChain3),
	.destroy = chain_destroy,
};

HRESULT dxgi_swapchain_create1(struct d3d11_device *device, struct dxgi_factory *factory,
			       HWND window, const DXGI_SWAP_CHAIN_DESC1 *desc,
			       const DXGI_SWAP_CHAIN_FULLSCREEN_DESC *screen,
			       IDXGIOutput *restriction, void **result)
{
	struct dxgi_swapchain *chain = com_create(sizeof(*chain), &chain_vtable, &chain_class,
						  &device->object);
	HRESULT hr;

	if (!chain)
		return E_OUTOFMEMORY;
	chain->factory = com_ref(factory);
	chain->restriction = com_ref(restriction);
	chain->window = window;
	chain->background.a = 1;
	chain->screen = screen ? *screen : (DXGI_SWAP_CHAIN_FULLSCREEN_DESC){ .Windowed = TRUE };

	hr = IN_TURN(replace_buffers(chain, desc), latency_init(&chain->latency, desc->Flags));
	if (SUCCEEDED(hr))
		*result = com_ref(chain);
	com_drop(chain);
	return hr;
}

HRESULT dxgi_swapchain_create(struct d3d11_device *device, struct dxgi_factory *factory,
			      const DXGI_SWAP_CHAIN_DESC *desc, void **result)
{
	const DXGI_MODE_DESC *mode = &desc->BufferDesc;
	const DXGI_SWAP_CHAIN_FULLSCREEN_DESC screen = { mode->RefreshRate, mode->ScanlineOrdering,
							 mode->Scaling, desc->Windowed };
	const DXGI_SWAP_CHAIN_DESC1 newer = {
		.Width = mode->Width,
		.Height = mode->Height,
		.Format = mode->Format,
		.SampleDesc = desc->SampleDesc,
		.BufferUsage = desc->BufferUsage,
		.BufferCount = desc->BufferCount,
		.SwapEffect = desc->SwapEffect,
		.Flags = desc->Flags,
	};

	return dxgi_swapchain_create1(device, factory, desc->OutputWindow, &newer, &screen, NULL,
				      result);
}
