// SPDX-License-Identifier: MIT
/* IDXGISwapChain1. */
#include "com/missing.h"
#include "core/presenter.h"
#include "swapchain_rules.h"

#define PRESENT_FLAGS                                                              \
	(DXGI_PRESENT_TEST | DXGI_PRESENT_DO_NOT_SEQUENCE | DXGI_PRESENT_RESTART | \
	 DXGI_PRESENT_DO_NOT_WAIT)
#define MAX_SYNC_INTERVAL 4

/* All that ResizeBuffers() replaces. */
struct buffers {
	DXGI_SWAP_CHAIN_DESC1 desc;
	UINT count;
	struct d3d11_texture *textures[DXGI_MAX_SWAP_CHAIN_BUFFERS];
	struct presenter presenter;
};

struct dxgi_swapchain {
	struct com_object object;
	/* With a reference. */
	struct dxgi_factory *factory;
	HWND window;
	DXGI_SWAP_CHAIN_FULLSCREEN_DESC screen;
	struct buffers buffers;
	UINT present_count;
};

static struct dxgi_swapchain *to_chain(void *iface)
{
	return iface;
}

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
		struct d3d11_texture **texture = &buffers->textures[buffers->count];

		hr = d3d11_texture_create(device, &desc, NULL, texture);
		if (FAILED(hr))
			return hr;
		(*texture)->back_buffer = swapchain_flips(&buffers->desc) ? BACK_BUFFER_FLIPPED :
									    BACK_BUFFER_COPIED;
	} while (++buffers->count < swapchain_visible_buffers(&buffers->desc));
	return d3d11_result(presenter_init(&buffers->presenter, buffers->textures[0]->mips));
}

static void apply_screen_state(struct dxgi_swapchain *chain)
{
	const DXGI_RATIONAL *rate = &chain->screen.RefreshRate;
	u32 refresh = 0;

	if (rate->Denominator)
		refresh = ((u64)rate->Numerator + rate->Denominator / 2) / rate->Denominator;
	if (chain->screen.Windowed)
		presenter_leave_fullscreen(&chain->buffers.presenter);
	else
		presenter_enter_fullscreen(&chain->buffers.presenter, refresh);
}

static HRESULT replace_buffers(struct dxgi_swapchain *chain, const DXGI_SWAP_CHAIN_DESC1 *desc)
{
	CHILD_CALL(chain);
	struct buffers fresh = { .desc = *desc };
	HRESULT hr = buffers_init(&fresh, device, chain->window);

	if (FAILED(hr)) {
		buffers_fini(&fresh);
		return hr;
	}
	buffers_fini(&chain->buffers);
	chain->buffers = fresh;
	apply_screen_state(chain);
	return S_OK;
}

static HRESULT WINAPI chain_ResizeBuffers(IDXGISwapChain1 *iface, UINT count, UINT width,
					  UINT height, DXGI_FORMAT format, UINT flags)
{
	CHILD_CALL(iface);
	const struct buffers *buffers = &to_chain(iface)->buffers;
	DXGI_SWAP_CHAIN_DESC1 desc = buffers->desc;

	for (UINT i = 0; i < buffers->count; i++) {
		if (buffers->textures[i]->resource.object.holds > 1)
			return invalid_call("buffer %u, or a view of it, has not been released", i);
	}
	desc.BufferCount = count ?: desc.BufferCount;
	desc.Format = format ?: desc.Format;
	desc.Width = width;
	desc.Height = height;
	desc.Flags = flags;
	return replace_buffers(to_chain(iface), &desc);
}

static HRESULT WINAPI chain_GetBuffer(IDXGISwapChain1 *iface, UINT index, REFIID iid, void **buffer)
{
	CHILD_CALL(iface);
	const struct buffers *buffers = &to_chain(iface)->buffers;

	OUT(buffer)
	if (index >= buffers->count)
		return invalid_call("buffer %u does not exist, or the swap effect hides it", index);
	return com_query_interface(buffers->textures[index], iid, buffer);
}

static void rotate(const struct buffers *buffers)
{
	struct surface *surfaces[DXGI_MAX_SWAP_CHAIN_BUFFERS];

	for (UINT i = 0; i < buffers->count; i++)
		surfaces[i] = buffers->textures[i]->mips;
	surface_rotate(surfaces, buffers->count);
}

static HRESULT WINAPI chain_Present(IDXGISwapChain1 *iface, UINT interval, UINT flags)
{
	CHILD_CALL(iface);
	struct dxgi_swapchain *chain = to_chain(iface);
	const struct present_request request = {
		.back = chain->buffers.textures[0]->mips,
		.window = chain->screen.Windowed ? chain->window : NULL,
		.interval = interval,
		.no_wait = flags & DXGI_PRESENT_DO_NOT_WAIT,
	};
	int ret;

	if (interval > MAX_SYNC_INTERVAL || (flags & ~PRESENT_FLAGS))
		return invalid_call("the interval %u or the flags %#x are not supported", interval,
				    flags);
	if (flags & DXGI_PRESENT_TEST)
		return ID3D11Device2_GetDeviceRemovedReason(&device->iface);
	ret = presenter_present(&chain->buffers.presenter, &request);
	if (ret)
		return d3d11_result(ret);
	if (!(flags & DXGI_PRESENT_DO_NOT_SEQUENCE))
		rotate(&chain->buffers);
	chain->present_count++;
	return S_OK;
}

static HRESULT WINAPI chain_Present1(IDXGISwapChain1 *iface, UINT interval, UINT flags,
				     const DXGI_PRESENT_PARAMETERS *parameters)
{
	API_CALL(NULL);

	if (!parameters)
		return invalid_call("the parameters are NULL");
	if (parameters->DirtyRectsCount || parameters->pScrollRect)
		return refuse(E_NOTIMPL, "only whole frames can be presented");
	return chain_Present(iface, interval, flags);
}

static HRESULT WINAPI chain_GetLastPresentCount(IDXGISwapChain1 *iface, UINT *count)
{
	CHILD_CALL(iface);

	return d3d11_get(count, to_chain(iface)->present_count);
}

static HRESULT WINAPI chain_SetFullscreenState(IDXGISwapChain1 *iface, WINBOOL full,
					       IDXGIOutput *output)
{
	CHILD_CALL(iface);

	if (output)
		return invalid_call("the output is not of this library");
	to_chain(iface)->screen.Windowed = !full;
	apply_screen_state(to_chain(iface));
	return S_OK;
}

static HRESULT WINAPI chain_GetFullscreenState(IDXGISwapChain1 *iface, WINBOOL *full,
					       IDXGIOutput **output)
{
	CHILD_CALL(iface);

	OUT(output)
	if (full)
		*full = !to_chain(iface)->screen.Windowed;
	return S_OK;
}

static HRESULT WINAPI chain_GetDesc(IDXGISwapChain1 *iface, DXGI_SWAP_CHAIN_DESC *result)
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

static HRESULT WINAPI chain_GetDesc1(IDXGISwapChain1 *iface, DXGI_SWAP_CHAIN_DESC1 *desc)
{
	CHILD_CALL(iface);

	return d3d11_get(desc, to_chain(iface)->buffers.desc);
}

static HRESULT WINAPI chain_GetFullscreenDesc(IDXGISwapChain1 *iface,
					      DXGI_SWAP_CHAIN_FULLSCREEN_DESC *desc)
{
	CHILD_CALL(iface);

	return d3d11_get(desc, to_chain(iface)->screen);
}

static HRESULT WINAPI chain_GetHwnd(IDXGISwapChain1 *iface, HWND *window)
{
	API_CALL(NULL);

	return d3d11_get(window, to_chain(iface)->window);
}

static HRESULT WINAPI chain_GetParent(IDXGISwapChain1 *iface, REFIID iid, void **parent)
{
	API_CALL(NULL);

	return com_query_interface(to_chain(iface)->factory, iid, parent);
}

static HRESULT WINAPI chain_GetDevice(IDXGISwapChain1 *iface, REFIID iid, void **device)
{
	API_CALL(NULL);

	return com_query_interface(d3d11_device_of(iface), iid, device);
}

#define INTERFACE IDXGISwapChain1
#define MISSING(X)                                                           \
	X(HRESULT, ResizeTarget, NO_OUT, const DXGI_MODE_DESC *)             \
	X(HRESULT, GetContainingOutput, OUT(out), IDXGIOutput **out)         \
	X(HRESULT, GetFrameStatistics, OUT(out), DXGI_FRAME_STATISTICS *out) \
	X(HRESULT, GetCoreWindow, OUT(out), REFIID, void **out)              \
	X(WINBOOL, IsTemporaryMonoSupported, NO_OUT)                         \
	X(HRESULT, GetRestrictToOutput, OUT(out), IDXGIOutput **out)         \
	X(HRESULT, SetBackgroundColor, NO_OUT, const DXGI_RGBA *)            \
	X(HRESULT, GetBackgroundColor, OUT(out), DXGI_RGBA *out)             \
	X(HRESULT, SetRotation, NO_OUT, DXGI_MODE_ROTATION)                  \
	X(HRESULT, GetRotation, OUT(out), DXGI_MODE_ROTATION *out)

MISSING(MISSING_DEFINE)
D3D11_DEFINE_OBJECT(chain, IDXGISwapChain1, COM_SAME)

static const IDXGISwapChain1Vtbl chain_vtable = {
	DXGI_OBJECT_METHODS(chain),
	COM_METHOD(chain, GetDevice),
	COM_METHOD(chain, Present),
	COM_METHOD(chain, Present1),
	COM_METHOD(chain, GetBuffer),
	COM_METHOD(chain, ResizeBuffers),
	COM_METHOD(chain, SetFullscreenState),
	COM_METHOD(chain, GetFullscreenState),
	COM_METHOD(chain, GetDesc),
	COM_METHOD(chain, GetDesc1),
	COM_METHOD(chain, GetFullscreenDesc),
	COM_METHOD(chain, GetHwnd),
	MISSING(MISSING_METHOD) COM_METHOD(chain, GetLastPresentCount),
};

static void chain_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	buffers_fini(&to_chain(object)->buffers);
	com_release(to_chain(object)->factory);
}

static const struct com_class chain_class = {
	.iids = COM_IIDS(&IID_IDXGIObject, &IID_IDXGIDeviceSubObject, &IID_IDXGISwapChain,
			 &IID_IDXGISwapChain1),
	.destroy = chain_destroy,
};

HRESULT dxgi_swapchain_create1(struct d3d11_device *device, struct dxgi_factory *factory,
			       HWND window, const DXGI_SWAP_CHAIN_DESC1 *desc,
			       const DXGI_SWAP_CHAIN_FULLSCREEN_DESC *screen, void **result)
{
	struct dxgi_swapchain *chain = com_create(sizeof(*chain), &chain_vtable, &chain_class,
						  &device->object);
	HRESULT hr;

	if (!chain)
		return E_OUTOFMEMORY;
	chain->factory = com_ref(factory);
	chain->window = window;
	chain->screen = screen ? *screen : (DXGI_SWAP_CHAIN_FULLSCREEN_DESC){ .Windowed = TRUE };

	hr = replace_buffers(chain, desc);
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

	return dxgi_swapchain_create1(device, factory, desc->OutputWindow, &newer, &screen, result);
}
