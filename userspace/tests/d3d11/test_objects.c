// SPDX-License-Identifier: MIT
/* Devices, the DXGI objects, events, and their lives. */
#include "d3d11_fixture.h"

#define HARDWARE D3D_DRIVER_TYPE_HARDWARE

static HRESULT try_device(IDXGIAdapter *chosen, D3D_DRIVER_TYPE type,
			  const D3D_FEATURE_LEVEL *levels, UINT count, D3D_FEATURE_LEVEL *level)
{
	return D3D11CreateDevice(chosen, type, NULL, 0, levels, count, D3D11_SDK_VERSION, NULL,
				 level, NULL);
}

static void choosing_a_feature_level(void **state)
{
	const D3D_FEATURE_LEVEL wishes[] = { D3D_FEATURE_LEVEL_11_0, D3D_FEATURE_LEVEL_9_1,
					     D3D_FEATURE_LEVEL_10_1 };
	IDXGIAdapter *older = adapter_with_profile("fl10_1");
	D3D_FEATURE_LEVEL level;

	assert_hr(try_device(older, D3D_DRIVER_TYPE_UNKNOWN, NULL, 0, &level), S_FALSE);
	assert_int_equal(level, D3D_FEATURE_LEVEL_10_1);
	assert_hr(try_device(older, D3D_DRIVER_TYPE_UNKNOWN, wishes, 3, &level), S_FALSE);
	assert_int_equal(level, D3D_FEATURE_LEVEL_9_1);
	assert_refused(try_device(older, D3D_DRIVER_TYPE_UNKNOWN, wishes, 1, &level),
		       DXGI_ERROR_UNSUPPORTED);
	assert_int_equal(level, 0);
	assert_refused(try_device(older, HARDWARE, NULL, 0, NULL), E_INVALIDARG);
	assert_refused(try_device(NULL, D3D_DRIVER_TYPE_UNKNOWN, NULL, 0, NULL), E_INVALIDARG);
	assert_refused(try_device(NULL, D3D_DRIVER_TYPE_SOFTWARE, NULL, 0, NULL), E_INVALIDARG);
	RELEASE(older);

	setenv("D3DMSAA_PROFILE", "full", 1);
	assert_hr(try_device(NULL, HARDWARE, NULL, 0, &level), S_FALSE);
	assert_int_equal(level, D3D_FEATURE_LEVEL_11_0);
}

static void *query(void *object, REFIID iid)
{
	void *result;

	OK((IUnknown *)object, QueryInterface, iid, &result);
	return keep(result);
}

static IDXGIAdapter1 *adapter_of(void *some_device)
{
	IDXGIDevice2 *dxgi = query(some_device, &IID_IDXGIDevice2);
	void *parent;

	OK(dxgi, GetParent, &IID_IDXGIAdapter1, &parent);
	return keep(parent);
}

static IDXGIFactory2 *factory(void)
{
	IDXGIAdapter1 *adapter = adapter_of(device11);
	void *parent;

	OK(adapter, GetParent, &IID_IDXGIFactory2, &parent);
	return keep(parent);
}

static void warp_is_in_process_and_apart(void **state)
{
	IDXGIFactory2 *ours = factory();
	ID3D11DeviceContext *warp_context;
	DXGI_ADAPTER_DESC1 desc;
	IDXGIAdapter1 *adapter;
	ID3D11Device *warp;

	assert_ok(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_WARP, NULL, D3D11_CREATE_DEVICE_DEBUG,
				    NULL, 0, D3D11_SDK_VERSION, &warp, NULL, &warp_context));
	keep(warp_context);
	adapter = adapter_of(keep(warp));
	OK(adapter, GetDesc1, &desc);
	assert_int_equal(desc.Flags, DXGI_ADAPTER_FLAG_SOFTWARE);
	assert_logs(CALL(warp_context, CopyResource, new_color(1, 1, RGBA, 1),
			 new_color(1, 1, RGBA, 1)));

	assert_true(CALL(ours, IsCurrent));
	assert_hr(CALL(ours, EnumAdapters1, 99, &adapter), DXGI_ERROR_NOT_FOUND);
	assert_null(adapter);
}

static void every_method_exists(void **state)
{
	void *texture = new_color(1, 1, RGBA, 1);

	assert_vtable_is_full(device11, sizeof(ID3D11Device2Vtbl));
	assert_vtable_is_full(context, sizeof(ID3D11DeviceContext2Vtbl));
	assert_vtable_is_full(texture, sizeof(ID3D11Texture2DVtbl));
	assert_vtable_is_full(query(texture, &IID_IDXGIResource), sizeof(IDXGIResourceVtbl));
	assert_vtable_is_full(new_target_view(texture, RGBA), sizeof(ID3D11RenderTargetViewVtbl));
	assert_vtable_is_full(query(device11, &IID_IDXGIDevice), sizeof(IDXGIDevice2Vtbl));
	assert_vtable_is_full(adapter_of(device11), sizeof(IDXGIAdapter2Vtbl));
	assert_vtable_is_full(factory(), sizeof(IDXGIFactory2Vtbl));
	assert_ptr_equal(query(query(device11, &IID_IDXGIDevice), &IID_IUnknown), device11);
}

static void assert_two_cleared(void **three)
{
	assert_null(three[0]);
	assert_null(three[1]);
	assert_ptr_equal(three[2], context);
	three[0] = three[1] = context;
}

static void missing_getters_clear_their_whole_array(void **state)
{
	void *slots[] = { context, context, context }, *array = slots;

	CTX(OMGetRenderTargets, 2, array, NULL);
	assert_two_cleared(slots);
	CTX(OMGetRenderTargetsAndUnorderedAccessViews, 2, array, NULL, 0, 0, NULL);
	assert_two_cleared(slots);
	CTX(SOGetTargets, 2, array);
	assert_two_cleared(slots);
}

static void a_view_keeps_its_texture(void **state)
{
	const D3D11_TEXTURE2D_DESC desc = texture_desc(1, 1, RGBA, 2, TARGET);
	ULONG before = ref_count(device11);
	ID3D11RenderTargetView *view;
	ID3D11Resource *texture;

	OK(device11, CreateTexture2D, &desc, NULL, (ID3D11Texture2D **)&texture);
	OK(device11, CreateRenderTargetView, texture, NULL, &view);
	assert_int_equal(ref_count(device11), before + 2);
	RELEASE(texture);
	DOES(ClearRenderTargetView, view, (FLOAT[4]){ 1 });
	CALL(view, GetResource, &texture);
	RELEASE(view);
	assert_int_equal(get_sample(texture, 0, 0, 1), 0xff);
	RELEASE(texture);
	assert_int_equal(ref_count(device11), before);
}

static void private_data(void **state)
{
	char name[8];
	UINT size = 2;

	OK(context, SetPrivateData, &WKPDID_D3DDebugObjectName, 5, "name");
	assert_hr(CTX(GetPrivateData, &WKPDID_D3DDebugObjectName, &size, name),
		  DXGI_ERROR_MORE_DATA);
	assert_int_equal(size, 5);
	OK(context, GetPrivateData, &WKPDID_D3DDebugObjectName, &size, name);
	assert_string_equal(name, "name");
	OK(context, SetPrivateData, &WKPDID_D3DDebugObjectName, 0, NULL);
	assert_hr(CTX(GetPrivateData, &WKPDID_D3DDebugObjectName, &size, name),
		  DXGI_ERROR_NOT_FOUND);
	assert_int_equal(size, 0);
}

static void an_event_follows_a_resolve(void **state)
{
	ID3D11Asynchronous *event;
	BOOL done = FALSE;
	HRESULT hr;

	OK(device11, CreateQuery, &(D3D11_QUERY_DESC){ D3D11_QUERY_EVENT }, (ID3D11Query **)&event);
	assert_vtable_is_full(keep(event), sizeof(ID3D11QueryVtbl));
	assert_refused(CTX(GetData, event, NULL, 0, 0), DXGI_ERROR_INVALID_CALL);
	REFUSES(Begin, event);
	DOES(ResolveSubresource, new_color(512, 512, RGBA, 1), 0, new_color(512, 512, RGBA, 4), 0,
	     RGBA);
	DOES(End, event);
	assert_refused(CTX(GetData, event, &done, 2, 0), E_INVALIDARG);
	do {
		hr = CTX(GetData, event, &done, sizeof(done), 0);
		assert_int_equal(done, hr == S_OK);
	} while (hr == S_FALSE);
	assert_ok(hr);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(choosing_a_feature_level),
		D3D11_TEST(warp_is_in_process_and_apart),
		D3D11_TEST(every_method_exists),
		D3D11_TEST(missing_getters_clear_their_whole_array),
		D3D11_TEST(a_view_keeps_its_texture),
		D3D11_TEST(private_data),
		D3D11_TEST(an_event_follows_a_resolve),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
