// SPDX-License-Identifier: MIT
/* Which views a resource can have, and what they say of themselves. */
#include "dxgi/dxgi_fixture.h"

#define REST (~0U)
#define DEFAULT D3D11_USAGE_DEFAULT
#define SRGB F(R8G8B8A8_UNORM_SRGB)

#define try_shader_view(resource, ...) \
	CALL(device11, CreateShaderResourceView, resource, &SHADER_VIEW(__VA_ARGS__), NULL)
#define try_target_view(resource, ...) \
	CALL(device11, CreateRenderTargetView, resource, &TARGET_VIEW(__VA_ARGS__), NULL)
#define assert_invalid(call) assert_refused(call, E_INVALIDARG)

/* A description is a format, a dimension and up to four more numbers. */
#define assert_described(type, view, ...)                                     \
	do {                                                                  \
		const UINT expected[6] = { __VA_ARGS__ };                     \
		union {                                                       \
			UINT words[6];                                        \
			D3D11_##type##_VIEW_DESC desc;                        \
		} given = {};                                                 \
		type##_view *object = view;                                   \
		CALL(object, GetDesc, &given.desc);                           \
		assert_memory_equal(given.words, expected, sizeof(expected)); \
	} while (0)

typedef ID3D11ShaderResourceView SHADER_RESOURCE_view;
typedef ID3D11RenderTargetView RENDER_TARGET_view;
typedef ID3D11DepthStencilView DEPTH_STENCIL_view;

#define assert_shader_view(resource, desc, format, dimension, ...)                 \
	assert_described(SHADER_RESOURCE, new_shader_view(resource, desc), format, \
			 D3D11_SRV_DIMENSION_##dimension, __VA_ARGS__)
#define assert_target_view(resource, desc, format, dimension, ...)                  \
	assert_described(RENDER_TARGET, new_target_view_as(resource, desc), format, \
			 D3D11_RTV_DIMENSION_##dimension, __VA_ARGS__)

/* It has four levels. */
static void *new_slices(DXGI_FORMAT format, UINT slices, UINT flags)
{
	return new_texture((D3D11_TEXTURE2D_DESC){
		8, 8, 0, slices, format, { 1 }, DEFAULT, SAMPLED | TARGET, 0, flags });
}

static void *new_line(UINT slices)
{
	return new_texture1d(
		(D3D11_TEXTURE1D_DESC){ 4, 0, slices, RGBA, DEFAULT, SAMPLED | TARGET }, NULL);
}

static void *new_volume(void)
{
	return new_texture3d((D3D11_TEXTURE3D_DESC){ 1, 1, 8, 0, RGBA, DEFAULT, SAMPLED | TARGET },
			     NULL);
}

static void *new_shader_buffer(UINT flags, UINT stride)
{
	return new_buffer((D3D11_BUFFER_DESC){ 48, DEFAULT, SAMPLED, 0, flags, stride }, NULL);
}

static void no_description_means_the_whole_resource(void **state)
{
	void *deep = new_texture1d((D3D11_TEXTURE1D_DESC){ 4, 0, 2, F(D16_UNORM), DEFAULT, DEPTH },
				   NULL);
	ID3D11DepthStencilView *depth;

	assert_shader_view(new_line(1), NULL, RGBA, TEXTURE1D, 0, 3);
	assert_shader_view(new_line(5), NULL, RGBA, TEXTURE1DARRAY, 0, 3, 0, 5);
	assert_shader_view(new_slices(RGBA, 1, 0), NULL, RGBA, TEXTURE2D, 0, 4);
	assert_shader_view(new_slices(RGBA, 6, 0), NULL, RGBA, TEXTURE2DARRAY, 0, 4, 0, 6);
	assert_shader_view(new_slices(RGBA, 6, MISC(TEXTURECUBE)), NULL, RGBA, TEXTURECUBE, 0, 4);
	assert_shader_view(new_slices(RGBA, 12, MISC(TEXTURECUBE)), NULL, RGBA, TEXTURECUBEARRAY, 0,
			   4, 0, 2);
	assert_shader_view(new_texture(texture_desc(1, 1, RGBA, 4, SAMPLED)), NULL, RGBA,
			   TEXTURE2DMS);
	assert_shader_view(new_volume(), NULL, RGBA, TEXTURE3D, 0, 4);
	assert_shader_view(new_shader_buffer(MISC(BUFFER_STRUCTURED), 12), NULL, 0, BUFFER, 0, 4);

	assert_target_view(new_line(1), NULL, RGBA, TEXTURE1D);
	assert_target_view(new_line(5), NULL, RGBA, TEXTURE1DARRAY, 0, 0, 5);
	assert_target_view(new_slices(RGBA, 6, MISC(TEXTURECUBE)), NULL, RGBA, TEXTURE2DARRAY, 0, 0,
			   6);
	assert_target_view(new_volume(), NULL, RGBA, TEXTURE3D, 0, 0, 8);
	OK(device11, CreateDepthStencilView, deep, NULL, &depth);
	assert_described(DEPTH_STENCIL, keep(depth), F(D16_UNORM),
			 D3D11_DSV_DIMENSION_TEXTURE1DARRAY, 0, 0, 0, 2);
}

static void counts_of_minus_one_mean_the_rest(void **state)
{
	void *cubes = new_slices(RGBA, 18, MISC(TEXTURECUBE)), *volume = new_volume();
	ID3D11ShaderResourceView *view = new_shader_view(volume, NULL);
	ID3D11Resource *resource;

	assert_shader_view(
		cubes, &SHADER_VIEW(0, TEXTURECUBEARRAY, .TextureCubeArray = { 1, REST, 3, REST }),
		RGBA, TEXTURECUBEARRAY, 1, 3, 3, 2);
	assert_shader_view(cubes,
			   &SHADER_VIEW(0, TEXTURE2DARRAY, .Texture2DArray = { 3, 1, 4, REST }),
			   RGBA, TEXTURE2DARRAY, 3, 1, 4, 14);
	assert_target_view(volume, &TARGET_VIEW(0, TEXTURE3D, .Texture3D = { 1, 1, REST }), RGBA,
			   TEXTURE3D, 1, 1, 3);
	assert_vtable_is_full(view, sizeof(ID3D11ShaderResourceViewVtbl));
	CALL(view, GetResource, &resource);
	assert_ptr_equal(keep(resource), volume);
}

static void rules_for_views_of_textures(void **state)
{
	void *array = new_slices(RGBA, 6, 0), *cubes = new_slices(RGBA, 12, MISC(TEXTURECUBE));
	void *multi = new_texture(texture_desc(4, 4, RGBA, 4, SAMPLED)), *volume = new_volume();

	assert_invalid(try_shader_view(array, RGBA, TEXTURE2D, .Texture2D = { 0, 0 }));
	assert_invalid(try_shader_view(array, RGBA, TEXTURE2D, .Texture2D = { 1, 4 }));
	assert_invalid(try_shader_view(array, RGBA, TEXTURE2D, .Texture2D = { 4, REST }));
	assert_invalid(
		try_shader_view(array, RGBA, TEXTURE2DARRAY, .Texture2DArray = { 0, 1, REST, 2 }));
	assert_invalid(try_shader_view(array, RGBA, TEXTURECUBE, .TextureCube = { 0, 1 }));
	assert_invalid(try_shader_view(array, RGBA, TEXTURE1D, .Texture1D = { 0, 1 }));
	assert_invalid(try_shader_view(array, RGBA, UNKNOWN));
	assert_invalid(try_shader_view(array, RGBA, BUFFER, .Buffer = { { 0 }, { 1 } }));
	assert_invalid(
		try_shader_view(cubes, RGBA, TEXTURECUBEARRAY, .TextureCubeArray = { 0, 1, 1, 2 }));
	assert_invalid(try_shader_view(cubes, RGBA, TEXTURECUBEARRAY,
				       .TextureCubeArray = { 0, 1, 0, 0x2aaaaaab }));
	assert_invalid(try_shader_view(multi, RGBA, TEXTURE2D, .Texture2D = { 0, 1 }));
	assert_invalid(
		try_shader_view(new_color(4, 4, RGBA, 1), RGBA, TEXTURE2D, .Texture2D = { 0, 1 }));
	assert_invalid(try_shader_view(NULL, RGBA, TEXTURE2DMS));
	assert_invalid(try_target_view(volume, RGBA, TEXTURE3D, .Texture3D = { 1, 2, 3 }));
	assert_invalid(try_target_view(volume, RGBA, TEXTURE3D, .Texture3D = { 40, 0, 1 }));
	assert_invalid(try_target_view(volume, RGBA, TEXTURE2D));
	assert_invalid(CALL(device11, CreateRenderTargetView, cubes,
			    &(D3D11_RENDER_TARGET_VIEW_DESC){
				    RGBA, (UINT)D3D11_SRV_DIMENSION_TEXTURECUBE },
			    NULL));
}

static void a_typeless_texture_is_seen_as_its_family(void **state)
{
	static const struct {
		DXGI_FORMAT texture, view;
		HRESULT hr;
	} cases[] = {
		{ F(R8G8B8A8_TYPELESS), SRGB, S_FALSE },
		{ F(R8G8B8A8_TYPELESS), F(UNKNOWN), E_INVALIDARG },
		{ RGBA, SRGB, E_INVALIDARG },
		{ F(R24G8_TYPELESS), F(R24_UNORM_X8_TYPELESS), S_FALSE },
		{ F(R24G8_TYPELESS), F(X24_TYPELESS_G8_UINT), S_FALSE },
		{ F(R24G8_TYPELESS), F(D24_UNORM_S8_UINT), E_INVALIDARG },
		{ F(R32_TYPELESS), F(D32_FLOAT), E_INVALIDARG },
		{ F(R32_TYPELESS), F(R9G9B9E5_SHAREDEXP), E_INVALIDARG },
		{ F(BC5_TYPELESS), F(BC5_SNORM), S_FALSE },
		{ F(BC5_TYPELESS), F(BC3_UNORM), E_INVALIDARG },
		{ F(BC1_TYPELESS), F(R32G32_UINT), E_INVALIDARG },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		void *texture = new_texture(texture_desc(4, 4, cases[i].texture, 1, SAMPLED));

		require(try_shader_view(texture, cases[i].view, TEXTURE2D, .Texture2D = { 0, 1 }) ==
				cases[i].hr,
			"case %zu", i);
	}
}

static void rules_for_views_of_buffers(void **state)
{
	void *plain = new_shader_buffer(0, 0),
	     *raw = new_shader_buffer(MISC(BUFFER_ALLOW_RAW_VIEWS), 0);
	void *structured = new_shader_buffer(MISC(BUFFER_STRUCTURED), 12);

	assert_shader_view(plain, &SHADER_VIEW(F(R16_FLOAT), BUFFER, .Buffer = { { 3 }, { 21 } }),
			   F(R16_FLOAT), BUFFER, 3, 21);
	assert_shader_view(raw, &SHADER_VIEW(F(R32_TYPELESS), BUFFEREX, .BufferEx = { 4, 8, 1 }),
			   F(R32_TYPELESS), BUFFEREX, 4, 8, 1);
	assert_hr(try_shader_view(structured, 0, BUFFEREX, .BufferEx = { 1, 3 }), S_FALSE);

	assert_invalid(CALL(device11, CreateShaderResourceView, plain, NULL, NULL));
	assert_invalid(try_shader_view(plain, RGBA, BUFFEREX, .BufferEx = { 1, 12 }));
	assert_invalid(try_shader_view(plain, RGBA, BUFFEREX, .BufferEx = { 2, REST }));
	assert_invalid(try_shader_view(plain, RGBA, BUFFEREX, .BufferEx = { 0, 0 }));
	assert_invalid(try_shader_view(plain, SRGB, BUFFEREX, .BufferEx = { 0, 1 }));
	assert_invalid(try_shader_view(plain, F(BC1_UNORM), BUFFEREX, .BufferEx = { 0, 1 }));
	assert_invalid(try_shader_view(plain, F(R32_TYPELESS), BUFFEREX, .BufferEx = { 0, 4, 1 }));
	assert_invalid(try_shader_view(plain, RGBA, TEXTURE1D, .Texture1D = { 0, 1 }));
	assert_invalid(try_shader_view(raw, F(R32_UINT), BUFFEREX, .BufferEx = { 0, 4, 1 }));
	assert_invalid(try_shader_view(raw, F(R32_TYPELESS), BUFFEREX, .BufferEx = { 0, 4, 3 }));
	assert_invalid(try_shader_view(structured, F(R32_UINT), BUFFEREX, .BufferEx = { 0, 1 }));
	assert_invalid(try_shader_view(structured, 0, BUFFEREX, .BufferEx = { 1, 4 }));
	assert_invalid(try_target_view(plain, RGBA, BUFFER, .Buffer = { { 0 }, { 1 } }));
	assert_invalid(try_target_view(new_buffer(buffer_desc(16385, TARGET), NULL), F(R8_UINT),
				       BUFFER, .Buffer = { { 0 }, { 16385 } }));
}

static void a_view_of_a_volume_clears_its_slices(void **state)
{
	const uint32_t expected[4] = { 0, 0xff, 0xff, 0 };
	void *volume = new_volume();
	uint32_t texels[4];

	DOES(ClearRenderTargetView,
	     new_target_view_as(volume, &TARGET_VIEW(RGBA, TEXTURE3D, .Texture3D = { 1, 1, 2 })),
	     (FLOAT[4]){ 1 });
	read_all(volume, 1, texels, 4, 1, 4);
	assert_memory_equal(texels, expected, sizeof(expected));
}

static void *new_back_buffer(DXGI_SWAP_EFFECT effect, DXGI_FORMAT format, UINT samples)
{
	DXGI_SWAP_CHAIN_DESC1 desc = chain_desc1(effect, samples, 2);

	desc.Width = desc.Height = 4;
	desc.Format = format;
	desc.BufferUsage |= DXGI_USAGE_SHADER_INPUT;
	return back_buffer(new_window_chain(NULL, desc), 0);
}

static void back_buffers_are_cast_within_their_family(void **state)
{
	static const struct {
		DXGI_SWAP_EFFECT effect;
		DXGI_FORMAT buffer, view;
		uint32_t half;
	} cases[] = {
		{ DXGI_SWAP_EFFECT_DISCARD, RGBA, SRGB, 0xbc00 },
		{ DXGI_SWAP_EFFECT_SEQUENTIAL, SRGB, RGBA, 0x8000 },
		{ DXGI_SWAP_EFFECT_FLIP_DISCARD, F(B8G8R8A8_UNORM), F(B8G8R8A8_UNORM_SRGB),
		  0xbc00 },
		{ DXGI_SWAP_EFFECT_DISCARD, RGBA, F(R8G8B8A8_SNORM), 0x4000 },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		void *buffer = new_back_buffer(cases[i].effect, cases[i].buffer, 1);

		DOES(ClearRenderTargetView, new_target_view(buffer, cases[i].view),
		     (FLOAT[4]){ 0, 0.5F });
		assert_int_equal(get_sample(buffer, 3, 3, 0), cases[i].half);
		assert_hr(try_shader_view(buffer, cases[i].view, TEXTURE2D, .Texture2D = { 0, 1 }),
			  S_FALSE);
		assert_invalid(try_target_view(buffer, F(R32_FLOAT), TEXTURE2D));
	}
}

static void back_buffers_are_cast_in_resolves(void **state)
{
	void *back = new_back_buffer(DXGI_SWAP_EFFECT_DISCARD, RGBA, 1),
	     *multi = new_color(4, 4, SRGB, 4);
	void *multi_back = new_back_buffer(DXGI_SWAP_EFFECT_DISCARD, RGBA, 4),
	     *flat = new_color(4, 4, SRGB, 1);

	for (UINT sample = 0; sample < 2; sample++) {
		set_sample(multi, 1, 1, sample, 0xff);
		set_sample(multi_back, 1, 1, sample, 0xff);
	}
	DOES(ResolveSubresource, back, 0, multi, 0, SRGB);
	assert_int_equal(get_sample(back, 1, 1, 0), 0xbc);
	DOES(ResolveSubresource, flat, 0, multi_back, 0, SRGB);
	assert_int_equal(get_sample(flat, 1, 1, 0), 0xbc);
	REFUSES(ResolveSubresource, back, 0, multi, 0, RGBA);
	REFUSES(ResolveSubresource, back, 0, new_color(4, 4, F(B8G8R8A8_UNORM), 4), 0,
		F(B8G8R8A8_UNORM));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(no_description_means_the_whole_resource),
		D3D11_TEST(counts_of_minus_one_mean_the_rest),
		D3D11_TEST(rules_for_views_of_textures),
		D3D11_TEST(a_typeless_texture_is_seen_as_its_family),
		D3D11_TEST(rules_for_views_of_buffers),
		D3D11_TEST(a_view_of_a_volume_clears_its_slices),
		D3D11_TEST(back_buffers_are_cast_within_their_family),
		D3D11_TEST(back_buffers_are_cast_in_resolves),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
