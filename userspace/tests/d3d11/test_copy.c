// SPDX-License-Identifier: MIT
/* ResolveSubresource, the copies, and sharing. */
#include <pthread.h>

#include "d3d11_fixture.h"
#include "d3d9_fixture.h"
#include "reference.h"

#define NAMED(name)            \
	{                      \
		F(name), #name \
	}

static const struct {
	DXGI_FORMAT dxgi;
	const char *name;
} resolvable[] = {
	NAMED(R32G32B32A32_FLOAT), NAMED(R32G32B32_FLOAT),
	NAMED(R16G16B16A16_FLOAT), NAMED(R16G16B16A16_UNORM),
	NAMED(R16G16B16A16_SNORM), NAMED(R32G32_FLOAT),
	NAMED(R10G10B10A2_UNORM),  NAMED(R11G11B10_FLOAT),
	NAMED(R8G8B8A8_UNORM),	   { F(R8G8B8A8_UNORM_SRGB), "R8G8B8A8_SRGB" },
	NAMED(R8G8B8A8_SNORM),	   NAMED(R16G16_FLOAT),
	NAMED(R16G16_UNORM),	   NAMED(R16G16_SNORM),
	NAMED(R32_FLOAT),	   NAMED(R8G8_UNORM),
	NAMED(R8G8_SNORM),	   NAMED(R16_FLOAT),
	NAMED(R16_UNORM),	   NAMED(R16_SNORM),
	NAMED(R8_UNORM),	   NAMED(R8_SNORM),
	NAMED(A8_UNORM),	   NAMED(B5G6R5_UNORM),
	NAMED(B5G5R5A1_UNORM),	   NAMED(B4G4R4A4_UNORM),
	NAMED(B8G8R8A8_UNORM),	   { F(B8G8R8A8_UNORM_SRGB), "B8G8R8A8_SRGB" },
	NAMED(B8G8R8X8_UNORM),	   { F(B8G8R8X8_UNORM_SRGB), "B8G8R8X8_SRGB" },
};

static void check_resolve(DXGI_FORMAT dxgi, const char *name, UINT count, uint64_t *seed)
{
	enum {
		WIDTH = 19
	};
	const struct ref_format format = ref_parse_format(name);
	void *src = new_color(1, WIDTH, dxgi, count), *dst = new_color(1, WIDTH, dxgi, 1);
	uint8_t samples[WIDTH][16][16], result[WIDTH][16];

	for (size_t i = 0; i < sizeof(samples); i++)
		((uint8_t *)samples)[i] = random_next(seed);
	for (UINT i = 0; i < count; i++)
		assert_ok(
			d3dmsaa_write_samples(src, 0, i, NULL, samples[0][i], sizeof(samples[0])));
	DOES(ResolveSubresource, dst, 0, src, 0, dxgi);
	assert_ok(d3dmsaa_read_samples(dst, 0, 0, NULL, result, sizeof(result[0])));
	for (int y = 0; y < WIDTH; y++)
		require(ref_is_resolved(&format, false, samples[y], (int)count, result[y]),
			"%s, %u samples, row %d", name, count, y);
}

static void every_format_resolves_as_the_reference(void **state)
{
	uint64_t seed = 11;

	for (size_t i = 0; i < COUNT(resolvable); i++) {
		check_resolve(resolvable[i].dxgi, resolvable[i].name, 4, &seed);
		check_resolve(resolvable[i].dxgi, resolvable[i].name, 2 + i % 15, &seed);
	}
}

static void *four_samples(DXGI_FORMAT format, uint32_t first_two, uint32_t last_two)
{
	void *texture = new_color(2, 2, format, 4);

	for (UINT i = 0; i < 4; i++)
		set_sample(texture, 0, 0, i, i < 2 ? first_two : last_two);
	return texture;
}

static uint32_t resolve_as(void *src, DXGI_FORMAT dst_format, DXGI_FORMAT format)
{
	void *dst = new_color(2, 2, dst_format, 1);

	DOES(ResolveSubresource, dst, 0, src, 0, format);
	return read_back(dst, 0, 0, 0);
}

static void the_format_argument_decides(void **state)
{
	const DXGI_FORMAT typeless = F(R8G8B8A8_TYPELESS), srgb = F(R8G8B8A8_UNORM_SRGB);
	void *src = four_samples(typeless, 0, 0xffffffff);

	assert_int_equal(resolve_as(src, typeless, RGBA), 0x80808080);
	assert_int_equal(resolve_as(src, typeless, srgb), 0x80bcbcbc);
	assert_int_equal(resolve_as(src, srgb, srgb), 0x80bcbcbc);
	assert_int_equal(resolve_as(four_samples(srgb, 0, 0xffffffff), typeless, srgb), 0x80bcbcbc);
	assert_int_equal(resolve_as(four_samples(RGBA, 0xffffffff, 0xff00ff00), RGBA, RGBA),
			 0xff80ff80);
}

static void special_floats(void **state)
{
	void *src = four_samples(F(R16G16_FLOAT), 0x3c003c00, 0x3c003c00);
	uint32_t result;

	set_sample(src, 0, 0, 0, 0x3c007e00);
	result = resolve_as(src, F(R16G16_FLOAT), F(R16G16_FLOAT));
	assert_int_equal(result >> 16, 0x3c00);
	assert_true((result & 0x7fff) > 0x7c00);
	set_sample(src, 0, 0, 0, 0x3c007c00);
	assert_int_equal(resolve_as(src, F(R16G16_FLOAT), F(R16G16_FLOAT)), 0x3c007c00);
}

static void check_refused_resolve(D3D11_TEXTURE2D_DESC to, D3D11_TEXTURE2D_DESC from,
				  DXGI_FORMAT format)
{
	void *dst = new_texture(to), *src = new_texture(from);

	set_sample(dst, 0, 0, 0, 0x12345678);
	REFUSES(ResolveSubresource, dst, 0, src, 0, format);
	assert_int_equal(get_sample(dst, 0, 0, 0), 0x12345678);
}

#define PLAIN(format, samples) texture_desc(4, 4, F(format), samples, 0)

static void misused_resolves_change_nothing(void **state)
{
	const D3D11_TEXTURE2D_DESC multi = PLAIN(R8G8B8A8_UNORM, 4),
				   single = PLAIN(R8G8B8A8_UNORM, 1);

	check_refused_resolve(PLAIN(B8G8R8A8_UNORM, 1), multi, RGBA);
	check_refused_resolve(PLAIN(R8G8B8A8_UNORM_SRGB, 1), multi, RGBA);
	check_refused_resolve(single, multi, F(R8G8B8A8_UNORM_SRGB));
	check_refused_resolve(single, multi, F(UNKNOWN));
	check_refused_resolve(texture_desc(5, 4, RGBA, 1, 0), multi, RGBA);
	check_refused_resolve(staging_desc(4, 4, RGBA), multi, RGBA);
	check_refused_resolve(multi, multi, RGBA);
	check_refused_resolve(single, single, RGBA);
	check_refused_resolve(PLAIN(R32_UINT, 1), PLAIN(R32_UINT, 4), F(R32_UINT));
	check_refused_resolve(PLAIN(R32_TYPELESS, 1), PLAIN(R32_TYPELESS, 4), F(R32_TYPELESS));
	check_refused_resolve(PLAIN(D24_UNORM_S8_UINT, 1), PLAIN(D24_UNORM_S8_UINT, 4),
			      F(D24_UNORM_S8_UINT));
	REFUSES(ResolveSubresource, new_texture(single), 1, new_texture(multi), 0, RGBA);
	REFUSES(ResolveSubresource, new_texture(single), 0, NULL, 0, RGBA);
}

static void a_slice_resolves_into_a_mip_level(void **state)
{
	D3D11_TEXTURE2D_DESC from = texture_desc(1, 1, RGBA, 2, TARGET),
			     to = texture_desc(2, 2, RGBA, 1, 0);
	const uint32_t value = 0x40;
	void *src, *dst;

	from.ArraySize = to.ArraySize = to.MipLevels = 2;
	src = new_texture(from);
	dst = new_texture(to);
	assert_ok(d3dmsaa_write_samples(src, 1, 1, NULL, &value, sizeof(value)));
	DOES(ResolveSubresource, dst, 3, src, 1, RGBA);
	for (UINT i = 0; i < 4; i++)
		assert_int_equal(read_back(dst, i, 0, 0), i == 3 ? 0x20 : 0);
}

static void multisampled_copies_are_whole(void **state)
{
	D3D11_TEXTURE2D_DESC other = texture_desc(2, 2, RGBA, 4, TARGET);
	void *src = four_samples(RGBA, 1, 2), *dst = new_color(2, 2, F(R8G8B8A8_UINT), 4);
	const D3D11_BOX whole = { 0, 0, 0, 2, 2, 1 };

	other.SampleDesc.Quality = 1;
	REFUSES(CopyResource, new_texture(other), src);
	REFUSES(CopyResource, new_color(2, 2, RGBA, 1), src);
	REFUSES(CopyResource, new_color(2, 2, F(R32_UINT), 4), src);
	REFUSES(CopyResource, new_color(3, 2, RGBA, 4), src);
	REFUSES(CopyResource, src, src);
	REFUSES(CopySubresourceRegion, dst, 0, 0, 0, 0, src, 0, &whole);
	REFUSES(CopySubresourceRegion, dst, 0, 1, 0, 0, src, 0, NULL);
	REFUSES(UpdateSubresource, dst, 0, NULL, &other, 8, 0);
	assert_int_equal(get_sample(dst, 0, 0, 0), 0);

	DOES(CopyResource, dst, src);
	assert_int_equal(get_sample(dst, 0, 0, 1), 1);
	assert_int_equal(get_sample(dst, 0, 0, 2), 2);
	set_sample(src, 1, 1, 3, 9);
	DOES(CopySubresourceRegion, dst, 0, 0, 0, 0, src, 0, NULL);
	assert_int_equal(get_sample(dst, 1, 1, 3), 9);
}

static void boxes_and_overlap(void **state)
{
	static const uint8_t rows[] = { 1, 2, 3, 0, 4, 5, 6 };
	static const uint8_t expected[3][4] = { { 0, 1, 2, 3 }, { 0, 4, 1, 2 }, { 0, 0, 4, 5 } };
	const D3D11_BOX updated = { 1, 0, 0, 4, 2, 1 }, moved = { 1, 0, 0, 3, 2, 1 };
	void *texture = new_color(4, 3, F(R8_UINT), 1), *other = new_color(4, 3, F(R8_UINT), 1);
	uint8_t result[3][4];

	DOES(UpdateSubresource, texture, 0, &updated, rows, 4, 0);
	DOES(CopySubresourceRegion1, texture, 0, 2, 1, 0, texture, 0, &moved, 0);
	DOES(UpdateSubresource, texture, 0, &(D3D11_BOX){ 2, 0, 0, 2, 2, 1 }, rows, 4, 0);
	REFUSES(UpdateSubresource, texture, 0, &(D3D11_BOX){ 2, 0, 0, 5, 1, 1 }, rows, 4, 0);
	REFUSES(UpdateSubresource, texture, 0, &updated, rows, 2, 0);
	REFUSES(UpdateSubresource, texture, 0, &updated, NULL, 4, 0);
	REFUSES(CopySubresourceRegion, texture, 0, 0, 0, 0, texture, 0, &moved);
	REFUSES(CopySubresourceRegion, texture, 0, 3, 0, 0, other, 0, &moved);
	REFUSES(CopySubresourceRegion, texture, 0, ~0U, 0, 0, other, 0, &moved);
	REFUSES(CopySubresourceRegion, texture, 0, 0, 0, 1, other, 0, &moved);
	assert_ok(d3dmsaa_read_samples(texture, 0, 0, NULL, result, 4));
	assert_memory_equal(result, expected, sizeof(expected));
}

static void a_direct3d_9_drawing_is_resolved_here(void **state)
{
	IDirect3DSurface9 *surface;
	IDirect3DQuery9 *event;
	D3D11_TEXTURE2D_DESC desc;
	ID3D11Texture2D *opened;
	HANDLE handle = NULL;
	void *dst = new_color(SIDE, SIDE, F(B8G8R8A8_UNORM), 1);

	open_device(NULL);
	DEV(CreateRenderTarget, SIDE, SIDE, D3DFMT_A8R8G8B8, 4, 0, FALSE, &surface, &handle);
	DEV(SetRenderTarget, 0, surface);
	clear(RED);
	draw_rect(10, -1, 99, 99, 0, WHITE);
	DEV(CreateQuery, D3DQUERYTYPE_EVENT, &event);
	OK(event, Issue, D3DISSUE_END);
	OK(event, GetData, NULL, 0, D3DGETDATA_FLUSH);
	OK(device11, OpenSharedResource, handle, &IID_ID3D11Texture2D, (void **)&opened);
	RELEASE(event);
	RELEASE(surface);
	close_device(NULL);

	CALL(opened, GetDesc, &desc);
	assert_int_equal(desc.SampleDesc.Count, 4);
	DOES(ResolveSubresource, dst, 0, keep(opened), 0, desc.Format);
	assert_int_equal(read_back(dst, 0, 9, 5), RED);
	assert_int_equal(read_back(dst, 0, 10, 5), 0xffff8080);
	assert_int_equal(read_back(dst, 0, 11, 5), WHITE);
}

static HANDLE handle_of(ID3D11Texture2D *texture)
{
	IDXGIResource *resource;
	HANDLE handle;

	OK(texture, QueryInterface, &IID_IDXGIResource, (void **)&resource);
	OK(resource, GetSharedHandle, &handle);
	CALL(resource, Release);
	return handle;
}

static void a_resolve_reaches_direct3d_9(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(2, 2, RGBA, 1, TARGET);
	IDirect3DSurface9 *surface;
	HANDLE handle;
	void *shared;

	assert_null(handle_of(new_texture(desc)));
	assert_refused(CALL(device11, OpenSharedResource, NULL, &IID_IUnknown, &shared),
		       E_INVALIDARG);
	assert_refused(CALL(device11, OpenSharedResource, (HANDLE)2, &IID_IUnknown, &shared),
		       E_INVALIDARG);
	desc.MiscFlags = D3D11_RESOURCE_MISC_SHARED;
	shared = new_texture(desc);
	handle = handle_of(shared);

	open_device(NULL);
	DEV(CreateRenderTarget, 2, 2, D3DFMT_A8B8G8R8, 0, 0, FALSE, &surface, &handle);
	DOES(ResolveSubresource, shared, 0, four_samples(RGBA, 2, 6), 0, RGBA);
	DOES(Flush);
	assert_int_equal(resolved(surface, 0, 0), 4);
	RELEASE(surface);
	close_device(NULL);
}

/* Returns NULL if all went well; cmocka's assertions belong to the main thread. */
static void *create_and_release(void *shared)
{
	const D3D11_TEXTURE2D_DESC desc = texture_desc(32, 32, RGBA, 4, TARGET);
	ID3D11RenderTargetView *view;
	ID3D11Texture2D *texture;

	for (int i = 0; i < 100; i++) {
		if (CALL(device11, CreateTexture2D, &desc, NULL, &texture) ||
		    CALL(device11, CreateRenderTargetView, i % 2 ? shared : texture, NULL, &view))
			return shared;
		CALL(device11, SetPrivateData, &IID_IUnknown, sizeof(i), &i);
		CALL(texture, Release);
		CALL(view, Release);
	}
	return NULL;
}

static void the_device_is_thread_safe(void **state)
{
	void *src = four_samples(RGBA, 2, 6), *failure;
	pthread_t threads[3];

	for (size_t i = 0; i < COUNT(threads); i++)
		assert_int_equal(pthread_create(&threads[i], NULL, create_and_release, src), 0);
	for (int i = 0; i < 50; i++)
		assert_int_equal(resolve_as(src, RGBA, RGBA), 4);
	for (size_t i = 0; i < COUNT(threads); i++) {
		pthread_join(threads[i], &failure);
		assert_null(failure);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(every_format_resolves_as_the_reference),
		D3D11_TEST(the_format_argument_decides),
		D3D11_TEST(special_floats),
		D3D11_TEST(misused_resolves_change_nothing),
		D3D11_TEST(a_slice_resolves_into_a_mip_level),
		D3D11_TEST(multisampled_copies_are_whole),
		D3D11_TEST(boxes_and_overlap),
		D3D11_TEST(a_direct3d_9_drawing_is_resolved_here),
		D3D11_TEST(a_resolve_reaches_direct3d_9),
		D3D11_TEST(the_device_is_thread_safe),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
