// SPDX-License-Identifier: MIT
/* COM: reference counts, interfaces, private data, and the methods that are not there. */
#include "d3d9_fixture.h"

static void created_objects_hold_the_device(void **state)
{
	IDirect3DSurface9 *surface, *bound;
	IDirect3D9 *parent;

	assert_int_equal(ref_count(d3d), 2);
	assert_int_equal(ref_count(device), 1);
	DEV(GetDirect3D, &parent);
	assert_int_equal(CALL(parent, Release), 2);

	DEV(CreateRenderTarget, 4, 4, D3DFMT_A8R8G8B8, 2, 0, FALSE, &surface, NULL);
	assert_int_equal(ref_count(device), 2);
	DEV(SetRenderTarget, 0, surface);
	RELEASE(surface);
	assert_int_equal(ref_count(device), 1);

	/* It lives on while it is bound. */
	clear(RED);
	DEV(GetRenderTarget, 0, &bound);
	assert_ptr_equal(bound, surface);
	assert_int_equal(resolved(bound, 0, 0), RED);
	RELEASE(bound);
}

static void a_child_can_outlive_its_parents_references(void **state)
{
	IDirect3DSurface9 *surface;

	open_device(NULL);
	DEV(CreateRenderTarget, 4, 4, D3DFMT_A8R8G8B8, 2, 0, FALSE, &surface, NULL);
	assert_int_equal(CALL(d3d, Release), 1);
	assert_int_equal(CALL(device, Release), 1);
	assert_int_equal(get_sample(surface, 0, 0, 1), 0);
	RELEASE(surface);
}

static void check_implicit(void *object)
{
	assert_int_equal(ref_count(device), 2);
	assert_int_equal(CALL((IUnknown *)object, AddRef), 2);
	assert_int_equal(ref_count(device), 2);
	assert_int_equal(CALL((IUnknown *)object, Release), 1);
	RELEASE((IUnknown *)object);
	RELEASE((IUnknown *)object);
	assert_int_equal(ref_count(device), 1);
}

static void check_container(IDirect3DSurface9 *surface, const IID *iid, const void *expected)
{
	IUnknown *container;

	OK(surface, GetContainer, iid, (void **)&container);
	assert_ptr_equal(container, expected);
	CALL(container, Release);
}

static void implicit_objects_live_at_zero(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(4);
	IDirect3DSurface9 *back, *again, *depth;
	IDirect3DSwapChain9 *chain;

	parameters.EnableAutoDepthStencil = TRUE;
	parameters.AutoDepthStencilFormat = D3DFMT_D16;
	DEV(Reset, &parameters);
	DEV(GetSwapChain, 0, &chain);
	check_implicit(chain);
	DEV(GetBackBuffer, 0, 0, 77, &back);
	check_implicit(back);
	DEV(GetDepthStencilSurface, &depth);
	check_implicit(depth);

	DEV(GetRenderTarget, 0, &again);
	assert_ptr_equal(again, back);
	assert_int_equal(ref_count(chain), 0);
	check_container(back, &IID_IDirect3DSwapChain9, chain);
	check_container(depth, &IID_IDirect3DDevice9, device);
	RELEASE(again);

	INVALID(GetBackBuffer, 0, 1, 0, &again);
	assert_null(again);
	again = back;
	assert_refused(CALL(chain, GetBackBuffer, 1, 0, &again), D3DERR_INVALIDCALL);
	assert_ptr_equal(again, back);
}

static void interfaces(void **state)
{
	IDirect3DSurface9 *surface = new_target(4, 4, D3DFMT_A8R8G8B8, 0, 0);
	const IID *const served[] = { &IID_IUnknown, &IID_IDirect3DResource9,
				      &IID_IDirect3DSurface9 };
	IUnknown *result;

	for (size_t i = 0; i < COUNT(served); i++) {
		OK(surface, QueryInterface, served[i], (void **)&result);
		assert_ptr_equal(result, surface);
		assert_int_equal(CALL(result, Release), 1);
	}
	DEV_REFUSES(E_NOINTERFACE, QueryInterface, &IID_IDirect3DDevice9Ex, (void **)&result);
	assert_null(result);
	DEV_REFUSES(E_POINTER, QueryInterface, &IID_IUnknown, NULL);
	assert_int_equal(CALL(surface, GetType), D3DRTYPE_SURFACE);
}

static void private_data(void **state)
{
	IDirect3DSurface9 *surface = new_target(4, 4, D3DFMT_A8R8G8B8, 0, 0);
	const GUID *key = &IID_IDirect3D9, *other_key = &IID_IUnknown;
	char text[8];
	DWORD size = 2;

	assert_refused(CALL(surface, GetPrivateData, key, text, &size), D3DERR_NOTFOUND);
	OK(surface, SetPrivateData, key, "old", 4, 0);
	OK(surface, SetPrivateData, other_key, d3d, sizeof(void *), D3DSPD_IUNKNOWN);
	OK(surface, SetPrivateData, key, "newer", 6, 0);
	assert_refused(CALL(surface, GetPrivateData, key, text, &size), D3DERR_MOREDATA);
	assert_int_equal(size, 6);
	OK(surface, GetPrivateData, key, text, &size);
	assert_string_equal(text, "newer");
	OK(surface, FreePrivateData, key);
	assert_refused(CALL(surface, FreePrivateData, key), D3DERR_NOTFOUND);

	assert_int_equal(ref_count(d3d), 3);
	release_surfaces();
	assert_int_equal(ref_count(d3d), 2);
}

static void missing_methods_fail_and_log_once(void **state)
{
	UINT palette = 1;
	int warnings;

	DEV_REFUSES(E_NOTIMPL, GetCurrentTexturePalette, &palette);
	assert_int_equal(palette, 0);
	assert_non_null(strstr(last_warning, "IDirect3DDevice9Ex::GetCurrentTexturePalette"));
	warnings = warning_count;
	assert_hr(CALL(device, GetCurrentTexturePalette, NULL), E_NOTIMPL);
	assert_int_equal(warning_count, warnings);

	DEV(SetTexture, 0, NULL);
	DEV(SetPixelShader, NULL);
}

static void every_method_exists(void **state)
{
	IDirect3DVertexBuffer9 *vertices;
	IDirect3DIndexBuffer9 *indices;
	IDirect3DSwapChain9 *chain;
	IDirect3DQuery9 *query;

	DEV(CreateVertexBuffer, 4, 0, 0, D3DPOOL_DEFAULT, &vertices, NULL);
	DEV(CreateIndexBuffer, 4, 0, D3DFMT_INDEX16, D3DPOOL_DEFAULT, &indices, NULL);
	DEV(GetSwapChain, 0, &chain);
	DEV(CreateQuery, D3DQUERYTYPE_EVENT, &query);
	assert_vtable_is_full(d3d, sizeof(IDirect3D9Vtbl));
	assert_vtable_is_full(device, sizeof(IDirect3DDevice9Vtbl));
	assert_vtable_is_full(new_target(1, 1, D3DFMT_A8, 0, 0), sizeof(IDirect3DSurface9Vtbl));
	assert_vtable_is_full(vertices, sizeof(IDirect3DVertexBuffer9Vtbl));
	assert_vtable_is_full(indices, sizeof(IDirect3DIndexBuffer9Vtbl));
	assert_vtable_is_full(chain, sizeof(IDirect3DSwapChain9Vtbl));
	assert_vtable_is_full(query, sizeof(IDirect3DQuery9Vtbl));
	RELEASE(vertices);
	RELEASE(indices);
	RELEASE(chain);
	RELEASE(query);
}

static void event_queries(void **state)
{
	IDirect3DSurface9 *source = new_target(600, 600, D3DFMT_A8R8G8B8, 4, 0), *flat;
	D3DLOCKED_RECT locked;
	IDirect3DQuery9 *query;
	BOOL done = FALSE;
	HRESULT hr;

	DEV(CreateQuery, D3DQUERYTYPE_EVENT, NULL);
	query = (void *)device;
	DEV_REFUSES(D3DERR_NOTAVAILABLE, CreateQuery, D3DQUERYTYPE_VCACHE, &query);
	assert_ptr_equal(query, device);
	DEV(CreateQuery, D3DQUERYTYPE_EVENT, &query);
	assert_int_equal(CALL(query, GetDataSize), sizeof(BOOL));
	assert_refused(CALL(query, Issue, D3DISSUE_BEGIN), D3DERR_INVALIDCALL);

	DEV(CreateRenderTarget, 600, 600, D3DFMT_A8R8G8B8, 0, 0, TRUE, &flat, NULL);
	DEV(ColorFill, source, NULL, RED);
	DEV(StretchRect, source, NULL, flat, NULL, D3DTEXF_NONE);
	OK(query, Issue, D3DISSUE_END);
	while ((hr = CALL(query, GetData, &done, sizeof(done), D3DGETDATA_FLUSH)) == S_FALSE)
		;
	assert_ok(hr);
	assert_int_equal(done, TRUE);
	OK(flat, LockRect, &locked, NULL, D3DLOCK_DONOTWAIT);
	assert_int_equal(*(D3DCOLOR *)((char *)locked.pBits + 599L * locked.Pitch), RED);
	RELEASE(flat);
	RELEASE(query);
}

static void a_refusal_names_the_method(void **state)
{
	INVALID(EndScene);
	assert_string_equal(last_warning, "EndScene: no scene has begun");
}

static void a_count_has_eight_bytes(void **state)
{
	uint64_t result[2] = { UINT64_MAX, UINT64_MAX };
	IDirect3DQuery9 *query;

	DEV(CreateQuery, D3DQUERYTYPE_OCCLUSION, &query);
	OK(query, Issue, D3DISSUE_BEGIN);
	draw_all(0, RED);
	OK(query, Issue, D3DISSUE_END);
	OK(query, GetData, result, sizeof(result), 0);
	assert_int_equal(result[0], SIDE * SIDE);
	assert_int_equal(result[1], UINT64_MAX);
	RELEASE(query);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(created_objects_hold_the_device),
		cmocka_unit_test(a_child_can_outlive_its_parents_references),
		DEVICE_TEST(implicit_objects_live_at_zero),
		DEVICE_TEST(interfaces),
		DEVICE_TEST(private_data),
		DEVICE_TEST(missing_methods_fail_and_log_once),
		DEVICE_TEST(every_method_exists),
		DEVICE_TEST(a_count_has_eight_bytes),
		DEVICE_TEST(event_queries),
		DEVICE_TEST(a_refusal_names_the_method),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
