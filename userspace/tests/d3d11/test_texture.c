// SPDX-License-Identifier: MIT
/* Creating textures and views, clearing and mapping. */
#include <math.h>

#include "d3d11_fixture.h"

#define assert_spoilt(good, ...)                                      \
	do {                                                          \
		D3D11_TEXTURE2D_DESC bad = good;                      \
		__VA_ARGS__;                                          \
		assert_refused(try_texture(bad, NULL), E_INVALIDARG); \
	} while (0)

static const FLOAT red[4] = { 1, 0, 0, 1 };

static void rules_for_multisampled_textures(void **state)
{
	const D3D11_TEXTURE2D_DESC good = texture_desc(4, 4, RGBA, 4, TARGET | SAMPLED);
	const uint32_t pixels[16] = {};

	assert_ok(try_texture(good, NULL));
	assert_spoilt(good, bad.MipLevels = 2);
	assert_spoilt(good, bad.MipLevels = 0);
	assert_spoilt(good, bad.ArraySize = 0);
	assert_spoilt(good, bad.ArraySize = 2049);
	assert_spoilt(good, bad.Width = 0);
	assert_spoilt(good, bad.Height = 16385);
	assert_spoilt(good, bad.SampleDesc.Count = 0);
	assert_spoilt(good, bad.CPUAccessFlags = D3D11_CPU_ACCESS_READ);
	assert_spoilt(good, bad.BindFlags |= D3D11_BIND_UNORDERED_ACCESS);
	assert_spoilt(good, bad.BindFlags = DEPTH);
	assert_spoilt(good, bad.Format = F(R32_TYPELESS), bad.BindFlags |= DEPTH);
	assert_spoilt(good, bad.Format = F(D32_FLOAT), bad.BindFlags = DEPTH | SAMPLED);
	assert_spoilt(good, bad.MiscFlags = D3D11_RESOURCE_MISC_GENERATE_MIPS);
	assert_spoilt(staging_desc(4, 4, RGBA), bad.SampleDesc.Count = 4);
	assert_refused(try_texture(good, &(D3D11_SUBRESOURCE_DATA){ pixels, 16 }), E_INVALIDARG);
	assert_ok(try_texture(texture_desc(4, 4, F(R24G8_TYPELESS), 4, DEPTH | SAMPLED), NULL));
	assert_refused(CALL(device11, CreateTexture2D, NULL, NULL, NULL), E_INVALIDARG);
}

static void rules_for_usages_and_size(void **state)
{
	const D3D11_TEXTURE2D_DESC staging = staging_desc(8, 4, RGBA);
	D3D11_TEXTURE2D_DESC huge = texture_desc(16384, 16384, F(R32G32B32A32_FLOAT), 16, TARGET);

	assert_ok(try_texture(staging, NULL));
	assert_spoilt(staging, bad.BindFlags = TARGET);
	assert_spoilt(staging, bad.CPUAccessFlags = 0);
	assert_spoilt(staging, bad.Usage = 4);
	assert_spoilt(staging, bad.MipLevels = 5);
	assert_spoilt(staging, bad.MiscFlags = D3D11_RESOURCE_MISC_SHARED);
	assert_spoilt(texture_desc(8, 4, RGBA, 1, SAMPLED), bad.Usage = D3D11_USAGE_IMMUTABLE);
	assert_spoilt(texture_desc(8, 4, RGBA, 1, SAMPLED), bad.Usage = D3D11_USAGE_DYNAMIC);
	huge.ArraySize = 2048;
	assert_refused(try_texture(huge, NULL), E_OUTOFMEMORY);
}

static void named_patterns(void **state)
{
	static const struct d3dmsaa_position standard[] = { { -2, -6 },
							    { 6, -2 },
							    { -6, 2 },
							    { 2, 6 } },
					     centre[4];
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, RGBA, 4, TARGET);
	struct d3dmsaa_pattern pattern;

	desc.SampleDesc.Quality = D3D11_STANDARD_MULTISAMPLE_PATTERN;
	pattern = pattern_of(new_texture(desc));
	assert_memory_equal(pattern.positions, standard, sizeof(standard));
	desc.SampleDesc.Quality = D3D11_CENTER_MULTISAMPLE_PATTERN;
	pattern = pattern_of(new_texture(desc));
	assert_memory_equal(pattern.positions, centre, sizeof(centre));
	assert_int_equal(pattern.method, D3DMSAA_METHOD_MEAN);
}

static void initial_data_fills_each_subresource(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 2, F(R8_UINT), 1, SAMPLED);
	D3D11_SUBRESOURCE_DATA data[6];
	ID3D11Texture2D *texture;
	uint8_t bytes[64];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = i;
	for (size_t i = 0; i < COUNT(data); i++)
		data[i] = (D3D11_SUBRESOURCE_DATA){ bytes + 10 * i, 5 };
	desc.MipLevels = 0;
	desc.ArraySize = 2;
	desc.Usage = D3D11_USAGE_IMMUTABLE;
	OK(device11, CreateTexture2D, &desc, data, &texture);
	keep(texture);
	CALL(texture, GetDesc, &desc);
	assert_int_equal(desc.MipLevels, 3);
	assert_int_equal(read_back(texture, 3, 3, 1), 38);
	assert_int_equal(read_back(texture, 4, 1, 0), 41);
	assert_int_equal(read_back(texture, 2, 0, 0), 20);
	REFUSES(UpdateSubresource, (void *)texture, 0, NULL, bytes, 4, 0);
	data[3].SysMemPitch = 3;
	assert_refused(try_texture(desc, data), E_INVALIDARG);
}

static HRESULT try_view(void *texture, D3D11_RENDER_TARGET_VIEW_DESC desc)
{
	return CALL(device11, CreateRenderTargetView, texture, &desc, NULL);
}

static void rules_for_views(void **state)
{
	void *multi = new_color(4, 4, RGBA, 4), *single = new_color(4, 4, RGBA, 1);
	void *typeless = new_color(4, 4, F(R32_TYPELESS), 4);

	assert_refused(try_view(multi, TARGET_VIEW(RGBA, TEXTURE2D)), E_INVALIDARG);
	assert_refused(try_view(multi, TARGET_VIEW(RGBA, TEXTURE3D)), E_INVALIDARG);
	assert_refused(try_view(multi, TARGET_VIEW(F(R8G8B8A8_UNORM_SRGB), TEXTURE2DMS)),
		       E_INVALIDARG);
	assert_hr(try_view(single, TARGET_VIEW(F(UNKNOWN), TEXTURE2DMS)), S_FALSE);
	assert_refused(try_view(single, TARGET_VIEW(RGBA, TEXTURE2D, .Texture2D = { 1 })),
		       E_INVALIDARG);
	assert_refused(try_view(multi,
				TARGET_VIEW(RGBA, TEXTURE2DMSARRAY, .Texture2DMSArray = { 0, 2 })),
		       E_INVALIDARG);
	assert_refused(try_view(multi, TARGET_VIEW(RGBA, TEXTURE2DMSARRAY,
						   .Texture2DMSArray = { 2, ~0U })),
		       E_INVALIDARG);
	assert_hr(try_view(typeless, TARGET_VIEW(F(R32_UINT), TEXTURE2DMS)), S_FALSE);
	assert_refused(try_view(typeless, TARGET_VIEW(F(UNKNOWN), TEXTURE2DMS)), E_INVALIDARG);
	assert_refused(try_view(typeless, TARGET_VIEW(F(D32_FLOAT), TEXTURE2DMS)), E_INVALIDARG);
	assert_refused(try_view(typeless, TARGET_VIEW(RGBA, TEXTURE2DMS)), E_INVALIDARG);
	assert_refused(try_view(NULL, TARGET_VIEW(RGBA, TEXTURE2DMS)), E_INVALIDARG);
	assert_refused(CALL(device11, CreateDepthStencilView, multi, NULL, NULL), E_INVALIDARG);
}

static void a_view_clears_its_slices(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(2, 1, RGBA, 2, TARGET);
	D3D11_RENDER_TARGET_VIEW_DESC view_desc;
	ID3D11RenderTargetView *view;
	uint32_t row[2];
	void *texture;

	desc.ArraySize = 3;
	texture = new_texture(desc);
	view = new_target_view(texture, F(UNKNOWN));
	CALL(view, GetDesc, &view_desc);
	assert_int_equal(view_desc.Format, RGBA);
	assert_int_equal(view_desc.ViewDimension, D3D11_RTV_DIMENSION_TEXTURE2DMSARRAY);
	assert_int_equal(view_desc.Texture2DMSArray.ArraySize, 3);

	view_desc.Texture2DMSArray = (D3D11_TEX2DMS_ARRAY_RTV){ 1, ~0U };
	OK(device11, CreateRenderTargetView, texture, &view_desc, &view);
	DOES(ClearRenderTargetView, keep(view), red);
	CALL(view, GetDesc, &view_desc);
	assert_int_equal(view_desc.Texture2DMSArray.ArraySize, 2);
	for (UINT slice = 0; slice < 3; slice++) {
		assert_ok(d3dmsaa_read_samples(texture, slice, 1, NULL, row, sizeof(row)));
		assert_int_equal(row[1], slice ? 0xff0000ff : 0);
	}
	assert_refused(d3dmsaa_read_samples(texture, 3, 0, NULL, row, sizeof(row)), E_INVALIDARG);
}

static void clears_convert_by_the_views_format(void **state)
{
	static const struct {
		DXGI_FORMAT format;
		FLOAT color[4];
		uint32_t bits;
	} cases[] = {
		{ RGBA, { NAN, 0.5f, 2, -1 }, 0x00ff8000 },
		{ F(R8G8B8A8_UNORM_SRGB), { 0.5f, 1, 0, 0.5f }, 0x8000ffbc },
		{ F(R8G8B8A8_SNORM), { -1, 1, -2, 0.5f }, 0x40817f81 },
		{ F(R8G8B8A8_UINT), { 1, 200.9f, 300, -5 }, 0x00ffc801 },
		{ F(R8G8B8A8_SINT), { -1, 100, 300, -300 }, 0x807f64ff },
	};
	void *texture = new_color(20, 20, F(R8G8B8A8_TYPELESS), 3);

	for (size_t i = 0; i < COUNT(cases); i++) {
		DOES(ClearRenderTargetView, new_target_view(texture, cases[i].format),
		     cases[i].color);
		assert_int_equal(get_sample(texture, 19, 19, 2), cases[i].bits);
	}
	REFUSES(ClearRenderTargetView, NULL, red);
	REFUSES(ClearRenderTargetView, texture, red);
	REFUSES(ClearRenderTargetView, new_target_view(texture, RGBA), NULL);
}

static void clear_view_takes_rectangles(void **state)
{
	const D3D11_RECT rects[] = { { -5, -5, 2, 1 }, { 9, 9, 3, 3 }, { 18, 19, 99, 99 } };
	void *color = new_color(20, 20, RGBA, 4);
	void *depth = new_texture(texture_desc(20, 20, F(D16_UNORM), 4, DEPTH));

	DOES(ClearView, new_target_view(color, RGBA), red, rects, COUNT(rects));
	DOES(ClearView, new_depth_view(depth, F(UNKNOWN), 0), red, rects, COUNT(rects));
	for_each_pixel(x, y, 20, 20) {
		bool inside = (x < 2 && !y) || (x >= 18 && y == 19);

		assert_int_equal(get_sample(color, x, y, 3), inside ? 0xff0000ff : 0);
		assert_int_equal(get_sample(depth, x, y, 3), inside ? 0xffff : 0);
	}
	DOES(ClearView, new_target_view(color, RGBA), red, NULL, 0);
	assert_int_equal(get_sample(color, 9, 9, 0), 0xff0000ff);
}

static void depth_and_stencil_clear_apart(void **state)
{
	void *texture = new_texture(texture_desc(4, 4, F(R24G8_TYPELESS), 8, DEPTH));
	void *view = new_depth_view(texture, F(D24_UNORM_S8_UINT), 0);
	void *read_only = new_depth_view(texture, F(D24_UNORM_S8_UINT), D3D11_DSV_READ_ONLY_DEPTH);

	DOES(ClearDepthStencilView, view, D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, 7, 0x12);
	assert_int_equal(get_sample(texture, 3, 3, 7), 0x12ffffff);
	DOES(ClearDepthStencilView, view, D3D11_CLEAR_DEPTH, 0.25f, 0x34);
	DOES(ClearDepthStencilView, read_only, D3D11_CLEAR_STENCIL, 1, 0x56);
	REFUSES(ClearDepthStencilView, read_only, D3D11_CLEAR_DEPTH, 1, 0);
	REFUSES(ClearDepthStencilView, view, D3D11_CLEAR_DEPTH | 4, 1, 0);
	REFUSES(ClearView, view, red, NULL, 0);
	assert_int_equal(get_sample(texture, 3, 3, 7), 0x56400000);
}

static void mapping(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, RGBA, 1, SAMPLED);
	void *staging = new_texture(staging_desc(4, 4, RGBA)), *plain = new_texture(desc), *dynamic;
	D3D11_MAPPED_SUBRESOURCE map;

	desc.Usage = D3D11_USAGE_DYNAMIC;
	desc.CPUAccessFlags = D3D11_CPU_ACCESS_WRITE;
	dynamic = new_texture(desc);
	assert_refused(CTX(Map, new_color(4, 4, RGBA, 4), 0, D3D11_MAP_READ, 0, &map),
		       E_INVALIDARG);
	assert_null(map.pData);
	assert_refused(CTX(Map, staging, 1, D3D11_MAP_READ, 0, &map), E_INVALIDARG);
	assert_refused(CTX(Map, staging, 0, D3D11_MAP_WRITE_DISCARD, 0, &map), E_INVALIDARG);
	assert_refused(CTX(Map, dynamic, 0, D3D11_MAP_WRITE, 0, &map), E_INVALIDARG);
	REFUSES(Unmap, staging, 0);

	OK(context, Map, dynamic, 0, D3D11_MAP_WRITE_DISCARD, 0, &map);
	((uint8_t *)map.pData)[3 * map.RowPitch + 8] = 77;
	assert_refused(CTX(Map, dynamic, 0, D3D11_MAP_WRITE_DISCARD, 0, &map), E_INVALIDARG);
	REFUSES(CopyResource, plain, dynamic);
	DOES(Unmap, dynamic, 0);
	DOES(CopyResource, plain, dynamic);
	assert_int_equal(read_back(plain, 0, 2, 3), 77);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(rules_for_multisampled_textures),
		D3D11_TEST(rules_for_usages_and_size),
		D3D11_TEST(named_patterns),
		D3D11_TEST(initial_data_fills_each_subresource),
		D3D11_TEST(rules_for_views),
		D3D11_TEST(a_view_clears_its_slices),
		D3D11_TEST(clears_convert_by_the_views_format),
		D3D11_TEST(clear_view_takes_rectangles),
		D3D11_TEST(depth_and_stencil_clear_apart),
		D3D11_TEST(mapping),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
