// SPDX-License-Identifier: MIT
/* A texture as an IDXGISurface. */
#include "dxgi_fixture.h"

static void only_a_single_image_is_a_surface(void **state)
{
	const D3D11_TEXTURE3D_DESC volume_desc = { 2, 2, 2, 1, RGBA, .BindFlags = TARGET };
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, RGBA, 1, TARGET);
	ID3D11Texture3D *volume;

	assert_vtable_is_full(AS(new_texture(desc), IDXGISurface1), sizeof(IDXGISurface2Vtbl));
	desc.MipLevels = 2;
	assert_lacks(new_texture(desc), IDXGISurface);
	desc.MipLevels = 1;
	desc.ArraySize = 2;
	assert_lacks(new_texture(desc), IDXGISurface2);
	OK(device11, CreateTexture3D, &volume_desc, NULL, &volume);
	assert_lacks(keep(volume), IDXGISurface);
}

static void a_back_buffer_describes_itself(void **state)
{
	IDXGISwapChain3 *chain = new_window_chain(NULL,
						  chain_desc1(DXGI_SWAP_EFFECT_DISCARD, 4, 1));
	const DXGI_SURFACE_DESC expected = { 8, 8, RGBA, { 4, 0 } };
	DXGI_SURFACE_DESC desc;
	IDXGISurface2 *surface;
	UINT subresource = 1;
	void *found;

	OK(chain, GetBuffer, 0, &IID_IDXGISurface2, (void **)&surface);
	keep(surface);
	OK(surface, GetDesc, &desc);
	assert_memory_equal(&desc, &expected, sizeof(desc));
	OK(surface, GetResource, &IID_ID3D11Texture2D, &found, &subresource);
	assert_ptr_equal(keep(found), back_buffer(chain, 0));
	assert_int_equal(subresource, 0);
	assert_ptr_equal(AS(surface, IUnknown), found);
	assert_ptr_equal(PARENT(surface, ID3D11Device), device11);
	assert_int_equal(pattern_of(surface).samples, 4);
	assert_refused(CALL(surface, GetResource, &IID_ID3D11Texture2D, &found, NULL),
		       E_INVALIDARG);
	assert_null(found);
}

static void mapping_shares_the_textures_state(void **state)
{
	void *texture = new_texture(staging_desc(3, 2, RGBA));
	IDXGISurface *surface = AS(texture, IDXGISurface);
	D3D11_MAPPED_SUBRESOURCE mapping;
	DXGI_MAPPED_RECT rect;

	set_sample(texture, 2, 1, 0, 0x11223344);
	OK(surface, Map, &rect, DXGI_MAP_READ | DXGI_MAP_WRITE);
	assert_int_equal(rect.pBits[rect.Pitch + 8]++, 0x44);
	assert_refused(CTX(Map, texture, 0, D3D11_MAP_READ, 0, &mapping), E_INVALIDARG);
	OK(surface, Unmap);
	assert_refused(CALL(surface, Unmap), DXGI_ERROR_INVALID_CALL);
	assert_int_equal(read_back(texture, 0, 2, 1), 0x11223345);
}

static void mapping_needs_the_access(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(1, 1, RGBA, 1, D3D11_BIND_SHADER_RESOURCE);
	IDXGISurface *surface = AS(new_texture(desc), IDXGISurface);
	DXGI_MAPPED_RECT rect;

	assert_refused(CALL(surface, Map, &rect, DXGI_MAP_READ), E_INVALIDARG);
	assert_null(rect.pBits);
	desc.Usage = D3D11_USAGE_DYNAMIC;
	desc.CPUAccessFlags = D3D11_CPU_ACCESS_WRITE;
	surface = AS(new_texture(desc), IDXGISurface);
	assert_refused(CALL(surface, Map, &rect, DXGI_MAP_DISCARD), DXGI_ERROR_INVALID_CALL);
	assert_refused(CALL(surface, Map, &rect, 8), DXGI_ERROR_INVALID_CALL);
	assert_refused(CALL(surface, Map, NULL, DXGI_MAP_WRITE), DXGI_ERROR_INVALID_CALL);
	OK(surface, Map, &rect, DXGI_MAP_WRITE | DXGI_MAP_DISCARD);
	OK(surface, Unmap);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(only_a_single_image_is_a_surface),
		D3D11_TEST(a_back_buffer_describes_itself),
		D3D11_TEST(mapping_shares_the_textures_state),
		D3D11_TEST(mapping_needs_the_access),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
