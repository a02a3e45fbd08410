// SPDX-License-Identifier: MIT
/* Direct3D 9Ex: its factory and device, and its rules for resources. */
#include "d3d11_fixture.h"
#include "d3d9_textures.h"

#define FACTORY_INVALID(method, ...) \
	assert_refused(CALL(d3d_ex, method, ##__VA_ARGS__), D3DERR_INVALIDCALL)

static void a_plain_factory_makes_plain_objects(void **state)
{
	IDirect3DSwapChain9 *chain;
	void *result;

	assert_refused(CALL(d3d, QueryInterface, &IID_IDirect3D9Ex, &result), E_NOINTERFACE);
	DEV(GetSwapChain, 0, &chain);
	assert_refused(CALL(chain, QueryInterface, &IID_IDirect3DSwapChain9Ex, &result),
		       E_NOINTERFACE);
	RELEASE(chain);
	INVALID(CreateVertexBuffer, 4, D3DUSAGE_NONSECURE, 0, D3DPOOL_DEFAULT, (void *)&result,
		NULL);
	assert_refused(CALL(d3d, RegisterSoftwareDevice, &result), D3DERR_NOTAVAILABLE);
}

static void the_extended_interfaces(void **state)
{
	IDirect3D9Ex *factory;
	IDirect3D9 *parent;

	assert_refused(Direct3DCreate9Ex(D3D_SDK_VERSION, NULL), D3DERR_INVALIDCALL);
	DEV(GetDirect3D, &parent);
	OK(parent, QueryInterface, &IID_IDirect3D9Ex, (void **)&factory);
	assert_ptr_equal(factory, d3d_ex);
	assert_vtable_is_full(factory, sizeof(*factory->lpVtbl));
	assert_vtable_is_full(device_ex, sizeof(*device_ex->lpVtbl));
	CALL(factory, Release);
	CALL(parent, Release);
}

static void assert_extends(const D3DDISPLAYMODEEX *mode, const D3DDISPLAYMODE *plain)
{
	const D3DDISPLAYMODEEX expected = { sizeof(expected), plain->Width,
					    plain->Height,    plain->RefreshRate,
					    plain->Format,    D3DSCANLINEORDERING_PROGRESSIVE };

	assert_memory_equal(mode, &expected, sizeof(expected));
}

static void the_modes_are_the_plain_ones(void **state)
{
	D3DDISPLAYMODEFILTER filter = { sizeof(filter), D3DFMT_R5G6B5 };
	UINT count = CALL(d3d_ex, GetAdapterModeCountEx, adapter, &filter);
	D3DDISPLAYMODEEX mode = { sizeof(mode) };
	D3DDISPLAYMODE plain;

	assert_true(count && count == CALL(d3d, GetAdapterModeCount, adapter, filter.Format));
	for (UINT i = 0; i < count; i++) {
		OK(d3d, EnumAdapterModes, adapter, filter.Format, i, &plain);
		OK(d3d_ex, EnumAdapterModesEx, adapter, &filter, i, &mode);
		assert_extends(&mode, &plain);
	}
	FACTORY_INVALID(EnumAdapterModesEx, adapter, &filter, count, &mode);
	FACTORY_INVALID(EnumAdapterModesEx, adapter, &filter, 0, NULL);
	FACTORY_INVALID(EnumAdapterModesEx, adapter, NULL, 0, &mode);
	assert_int_equal(CALL(d3d_ex, GetAdapterModeCountEx, adapter, NULL), 0);
	filter.ScanLineOrdering = D3DSCANLINEORDERING_INTERLACED;
	assert_int_equal(CALL(d3d_ex, GetAdapterModeCountEx, adapter, &filter), 0);
}

static void the_current_mode(void **state)
{
	D3DDISPLAYMODEEX mode = { sizeof(mode) }, own = mode;
	D3DDISPLAYROTATION rotation = 0;
	D3DDISPLAYMODE plain;

	OK(d3d, GetAdapterDisplayMode, adapter, &plain);
	OK(d3d_ex, GetAdapterDisplayModeEx, adapter, &mode, &rotation);
	assert_extends(&mode, &plain);
	assert_int_equal(rotation, D3DDISPLAYROTATION_IDENTITY);
	EX(GetDisplayModeEx, 0, &own, NULL);
	assert_extends(&own, &plain);

	EX_INVALID(GetDisplayModeEx, 1, &mode, NULL);
	FACTORY_INVALID(GetAdapterDisplayModeEx, 99, &mode, NULL);
	FACTORY_INVALID(GetAdapterDisplayModeEx, adapter, NULL, NULL);
	mode.Size--;
	FACTORY_INVALID(GetAdapterDisplayModeEx, adapter, &mode, NULL);
}

static void the_luid_is_that_of_dxgi(void **state)
{
	IDXGIAdapter *same = adapter_with_profile("full");
	DXGI_ADAPTER_DESC desc;
	LUID luid;

	OK(same, GetDesc, &desc);
	RELEASE(same);
	OK(d3d_ex, GetAdapterLUID, adapter, &luid);
	assert_memory_equal(&luid, &desc.AdapterLuid, sizeof(luid));
	FACTORY_INVALID(GetAdapterLUID, 99, &luid);
	FACTORY_INVALID(GetAdapterLUID, adapter, NULL);
}

static void latency_and_priority(void **state)
{
	UINT latency;
	INT priority;

	EX(GetMaximumFrameLatency, &latency);
	assert_int_equal(latency, 3);
	EX(SetMaximumFrameLatency, 20);
	EX_INVALID(SetMaximumFrameLatency, 31);
	EX(GetMaximumFrameLatency, &latency);
	assert_int_equal(latency, 20);
	EX(SetMaximumFrameLatency, 0);
	EX(GetMaximumFrameLatency, &latency);
	assert_int_equal(latency, 3);

	EX(SetGPUThreadPriority, -7);
	EX_INVALID(SetGPUThreadPriority, -8);
	EX_INVALID(SetGPUThreadPriority, 8);
	EX(GetGPUThreadPriority, &priority);
	assert_true(priority == -7);
}

static void there_is_no_managed_pool(void **state)
{
	const D3DFORMAT format = D3DFMT_A8R8G8B8;
	const D3DPOOL pool = D3DPOOL_MANAGED;
	IDirect3DResource9 *resource;
	void *slot = &resource;

	INVALID(CreateTexture, 4, 4, 1, 0, format, pool, slot, NULL);
	INVALID(CreateCubeTexture, 4, 1, 0, format, pool, slot, NULL);
	INVALID(CreateVolumeTexture, 4, 4, 4, 1, 0, format, pool, slot, NULL);
	INVALID(CreateVertexBuffer, 4, 0, 0, pool, slot, NULL);
	INVALID(CreateIndexBuffer, 4, 0, D3DFMT_INDEX16, pool, slot, NULL);

	resource = new_2d(4, 4, 1, D3DUSAGE_NONSECURE, format, D3DPOOL_DEFAULT);
	CALL(resource, SetPriority, 5);
	assert_int_equal(CALL(resource, GetPriority), 5);
	EX(CheckResourceResidency, &resource, 1);
	EX_INVALID(CheckResourceResidency, NULL, 1);
	EX_INVALID(CheckResourceResidency, &resource, 65536);
}

static IDirect3DSurface9 *assert_made(IDirect3DSurface9 *surface, DWORD usage, UINT samples)
{
	D3DSURFACE_DESC desc;

	OK(surface, GetDesc, &desc);
	assert_int_equal(desc.Usage, usage);
	assert_int_equal(desc.MultiSampleType, samples);
	return release_later(surface);
}

static void surfaces_take_only_the_new_usages(void **state)
{
	const DWORD content = D3DUSAGE_RESTRICTED_CONTENT,
		    sharing = D3DUSAGE_RESTRICT_SHARED_RESOURCE;
	IDirect3DSurface9 *surface, *filled = new_plain(4, 4, D3DFMT_R5G6B5, D3DPOOL_DEFAULT);
	HANDLE handle = NULL;

	EX(CreateRenderTargetEx, 4, 4, D3DFMT_R5G6B5, 4, 0, FALSE, &surface, NULL, content);
	assert_made(surface, D3DUSAGE_RENDERTARGET | content, 4);
	EX(CreateDepthStencilSurfaceEx, 4, 4, D3DFMT_D16, 2, 0, FALSE, &surface, &handle, sharing);
	assert_made(surface, D3DUSAGE_DEPTHSTENCIL | sharing, 2);
	EX(CreateOffscreenPlainSurfaceEx, 4, 4, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &surface, NULL,
	   content);
	DEV(ColorFill, filled, NULL, RED);
	DEV(StretchRect, filled, NULL, assert_made(surface, content, 0), NULL, D3DTEXF_NONE);
	assert_color(get_sample(surface, 3, 3, 0), RED, 0);

	EX_INVALID(CreateRenderTargetEx, 4, 4, D3DFMT_R5G6B5, 0, 0, FALSE, &surface, NULL,
		   D3DUSAGE_RENDERTARGET);
	EX_INVALID(CreateDepthStencilSurfaceEx, 4, 4, D3DFMT_D16, 0, 0, FALSE, &surface, NULL,
		   sharing);
	assert_null(surface);
}

static IDirect3DSurface9 *new_level(UINT side, D3DFORMAT format)
{
	return level_of(new_2d(side, side, 1, 0, format, D3DPOOL_DEFAULT), 0);
}

static void a_simple_copy_needs_no_render_target(void **state)
{
	IDirect3DSurface9 *source = use_target(D3DFMT_A8R8G8B8, 4, 0);
	IDirect3DSurface9 *first = new_level(SIDE, D3DFMT_A8R8G8B8),
			  *second = new_level(SIDE, D3DFMT_A8R8G8B8);
	const RECT whole = { 0, 0, SIDE, SIDE };

	clear(RED);
	draw_rect(10, -1, 99, 99, 0, WHITE);
	DEV(StretchRect, source, NULL, first, NULL, D3DTEXF_NONE);
	DEV(StretchRect, first, NULL, second, NULL, D3DTEXF_NONE);
	assert_color(resolved(second, 10, 5), 0xffff8080, 0);

	INVALID(StretchRect, first, &whole, second, NULL, D3DTEXF_NONE);
	INVALID(StretchRect, first, NULL, second, &whole, D3DTEXF_NONE);
	INVALID(StretchRect, first, NULL, new_level(4, D3DFMT_A8R8G8B8), NULL, D3DTEXF_NONE);
	INVALID(StretchRect, first, NULL, new_level(SIDE, D3DFMT_R5G6B5), NULL, D3DTEXF_NONE);
}

static void one_bit_surfaces_are_not_offered(void **state)
{
	IDirect3DSurface9 *surface = new_level(4, D3DFMT_A8);
	D3DCAPS9 caps;

	DEV(GetDeviceCaps, &caps);
	assert_false(caps.TextureFilterCaps & D3DPTFILTERCAPS_CONVOLUTIONMONO);
	assert_refused(CALL(d3d, CheckDeviceFormat, adapter, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 0,
			    D3DRTYPE_TEXTURE, D3DFMT_A1),
		       D3DERR_NOTAVAILABLE);
	EX_INVALID(SetConvolutionMonoKernel, 1, 1, NULL, NULL);
	EX_INVALID(ComposeRects, surface, surface, NULL, 0, NULL, D3DCOMPOSERECTS_COPY, 0, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(a_plain_factory_makes_plain_objects),
		EX_TEST(the_extended_interfaces),
		EX_TEST(the_modes_are_the_plain_ones),
		EX_TEST(the_current_mode),
		EX_TEST(the_luid_is_that_of_dxgi),
		EX_TEST(latency_and_priority),
		EX_TEST(there_is_no_managed_pool),
		EX_TEST(surfaces_take_only_the_new_usages),
		EX_TEST(a_simple_copy_needs_no_render_target),
		EX_TEST(one_bit_surfaces_are_not_offered),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
