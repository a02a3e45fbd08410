// SPDX-License-Identifier: MIT
/* A queued draw sees its resources as they were when it was issued. */
#include "dxgi/dxgi_fixture.h"
#include "loading.h"
#include "pipeline/states.h"

#define DEFAULT D3D11_USAGE_DEFAULT
#define ORIGIN "0, 0, 0, 0"
#define RED ((FLOAT[4]){ 1 })

/* Both a texel in RGBA and the start of a block of BC4, with a red of 0 or 1. */
static const uint32_t dark[2] = {}, bright[2] = { 0xff };

/* Checks that a draw before @change finds no red in @view, and that one after it does. */
#define assert_changes_later(view, dimension, change)               \
	do {                                                        \
		void *early = queue_ld(view, dimension, ORIGIN);    \
		change;                                             \
		assert_true(result_of(early).f[0] == 0);            \
		assert_true(ld(view, dimension, ORIGIN).f[0] == 1); \
	} while (0)

static void *new_dark(DXGI_FORMAT format, bool dynamic)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, format, 1, SAMPLED);

	desc.Usage = dynamic ? D3D11_USAGE_DYNAMIC : DEFAULT;
	desc.CPUAccessFlags = dynamic ? D3D11_CPU_ACCESS_WRITE : 0;
	return new_texture(desc);
}

static void *buffer_view(void *buffer)
{
	return new_shader_view(buffer, &SHADER_VIEW(RGBA, BUFFEREX, .BufferEx = { 0, 1 }));
}

static void write_mapped(void *resource, D3D11_MAP type, const uint32_t *value)
{
	D3D11_MAPPED_SUBRESOURCE map;

	OK(context, Map, resource, 0, type, 0, &map);
	memcpy(map.pData, value, sizeof(*value));
	DOES(Unmap, resource, 0);
}

static void textures_that_are_updated_copied_or_mapped(void **state)
{
	static const DXGI_FORMAT formats[] = { RGBA, F(BC4_UNORM) };
	static const uint32_t rows[16] = { 0xff };

	for (size_t i = 0; i < COUNT(formats); i++) {
		void *first = new_dark(formats[i], false), *second = new_dark(formats[i], false),
		     *third = new_dark(formats[i], true);
		void *views[] = { new_shader_view(first, NULL), new_shader_view(second, NULL),
				  new_shader_view(third, NULL) };

		assert_changes_later(views[0], "texture2d",
				     DOES(UpdateSubresource, first, 0, NULL, rows, 16, 0));
		assert_changes_later(views[1], "texture2d", DOES(CopyResource, second, first));
		assert_changes_later(views[2], "texture2d",
				     write_mapped(third, D3D11_MAP_WRITE_DISCARD, bright));
	}
}

static void textures_that_are_cleared_resolved_or_generated(void **state)
{
	void *multi = new_color(4, 4, RGBA, 4), *moved = new_dark(RGBA, false);
	void *chain = new_texture((D3D11_TEXTURE2D_DESC){
		2, 2, 2, 1, RGBA, { 1 }, DEFAULT, SAMPLED | TARGET, 0, MISC(GENERATE_MIPS) });
	void *whole = new_shader_view(chain, NULL),
	     *view = new_shader_view(chain, &SHADER_VIEW(0, TEXTURE2D, .Texture2D = { 1, 1 }));

	assert_changes_later(whole, "texture2d",
			     DOES(ClearRenderTargetView, new_target_view_as(chain, NULL), RED));
	assert_changes_later(view, "texture2d", DOES(GenerateMips, whole));
	DOES(ClearRenderTargetView, new_target_view_as(multi, NULL), RED);
	view = new_shader_view(moved, NULL);
	assert_changes_later(view, "texture2d", DOES(ResolveSubresource, moved, 0, multi, 0, RGBA));
}

static void buffers_that_are_updated_copied_or_mapped(void **state)
{
	void *first = new_buffer(buffer_desc(4, SAMPLED), dark),
	     *second = new_buffer(buffer_desc(4, SAMPLED), dark);
	void *third = new_buffer((D3D11_BUFFER_DESC){ 4, D3D11_USAGE_DYNAMIC, SAMPLED,
						      D3D11_CPU_ACCESS_WRITE },
				 dark);
	void *views[] = { buffer_view(first), buffer_view(second), buffer_view(third) };

	assert_changes_later(views[0], "buffer",
			     DOES(UpdateSubresource, first, 0, NULL, bright, 0, 0));
	assert_changes_later(views[1], "buffer", DOES(CopyResource, second, first));
	assert_changes_later(views[2], "buffer",
			     write_mapped(third, D3D11_MAP_WRITE_DISCARD, bright));
	write_mapped(third, D3D11_MAP_WRITE_DISCARD, dark);
	assert_changes_later(views[2], "buffer",
			     write_mapped(third, D3D11_MAP_WRITE_NO_OVERWRITE, bright));
}

static void constants_and_vertices_that_change(void **state)
{
	void *target = use_color_target(1, 1, UINT4, 1);
	ID3D11Buffer *constants = new_buffer(buffer_desc(16, D3D11_BIND_CONSTANT_BUFFER),
					     (uint32_t[]){ 1, 2, 3, 4 }),
		     *vertices;
	static const struct vertex nowhere[6];

	use_ps("ps_5_0; dcl_constantbuffer cb0[1], immediateIndexed; dcl_output o0 : SV_Target uint; mov o0, cb0[0]; ret");
	DOES(PSSetConstantBuffers, 0, 1, &constants);
	draw_quad(0.5F);
	DOES(IAGetVertexBuffers, 0, 1, &vertices, NULL, NULL);
	DOES(UpdateSubresource, (void *)constants, 0, NULL, nowhere, 0, 0);
	DOES(UpdateSubresource, keep(vertices), 0, NULL, nowhere, 0, 0);
	assert_words(result_of(target), 1, 2, 3, 4);
}

static void resources_that_are_released(void **state)
{
	const D3D11_TEXTURE2D_DESC texture = texture_desc(4, 4, F(BC4_UNORM), 1, SAMPLED);
	const D3D11_BUFFER_DESC buffer = buffer_desc(4, SAMPLED);
	const D3D11_SUBRESOURCE_DATA data = { bright };
	ID3D11ShaderResourceView *view;
	ID3D11Resource *resource;
	void *target;

	OK(device11, CreateTexture2D, &texture, &data, (ID3D11Texture2D **)&resource);
	OK(device11, CreateShaderResourceView, resource, NULL, &view);
	target = queue_ld(view, "texture2d", ORIGIN);
	RELEASE(view);
	new_shader_view(new_dark(F(BC4_UNORM), false), NULL);
	RELEASE(resource);
	assert_floats(result_of(target), 0, 1, 0, 0, 1);

	OK(device11, CreateBuffer, &buffer, &data, (ID3D11Buffer **)&resource);
	OK(device11, CreateShaderResourceView, resource,
	   &SHADER_VIEW(RGBA, BUFFEREX, .BufferEx = { 0, 1 }), &view);
	target = queue_ld(view, "buffer", ORIGIN);
	RELEASE(resource);
	RELEASE(view);
	new_buffer(buffer, dark);
	assert_floats(result_of(target), 0, 1, 0, 0, 0);
}

static void a_back_buffer_that_rotates(void **state)
{
	DXGI_SWAP_CHAIN_DESC1 desc = chain_desc1(DXGI_SWAP_EFFECT_FLIP_SEQUENTIAL, 1, 2);
	IDXGISwapChain3 *chain;
	void *view;

	desc.BufferUsage |= DXGI_USAGE_SHADER_INPUT;
	chain = new_window_chain(NULL, desc);
	view = new_shader_view(back_buffer(chain, 0), NULL);
	set_sample(back_buffer(chain, 1), 0, 0, 0, *bright);
	assert_changes_later(view, "texture2d", OK(chain, Present, 0, 0));
}

static void tiles_that_are_mapped_or_lose_their_pool(void **state)
{
	void *pool = new_buffer((D3D11_BUFFER_DESC){ 65536, .MiscFlags = MISC(TILE_POOL) }, NULL);
	const D3D11_TEXTURE2D_DESC desc = { 4,	   4,	    1,	     1, RGBA,
					    { 1 }, DEFAULT, SAMPLED, 0, MISC(TILED) };
	void *painter = new_texture(desc), *texture = new_texture(desc),
	     *view = new_shader_view(texture, NULL), *target;
	const UINT first = 0;

	OK(context, UpdateTileMappings, painter, 1, NULL, NULL, pool, 1, NULL, &first, NULL, 0);
	set_sample(painter, 0, 0, 0, *bright);
	assert_changes_later(view, "texture2d",
			     OK(context, UpdateTileMappings, texture, 1, NULL, NULL, pool, 1, NULL,
				&first, NULL, 0));
	target = queue_ld(view, "texture2d", ORIGIN);
	OK(context, ResizeTilePool, pool, 0);
	assert_floats(result_of(target), 0, 1);
	assert_floats(ld(view, "texture2d", ORIGIN), 0, 0);
}

static void a_shared_texture_that_another_name_changes(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(1, 1, RGBA, 1, SAMPLED);
	void *texture, *view, *other;
	ID3D11Device *second;
	HANDLE handle;

	desc.MiscFlags = MISC(SHARED);
	texture = new_texture(desc);
	view = new_shader_view(texture, NULL);
	assert_ok(AS(texture, IDXGIResource)
			  ->lpVtbl->GetSharedHandle(AS(texture, IDXGIResource), &handle));
	assert_ok(D3D11CreateDevice((void *)the_adapter(), D3D_DRIVER_TYPE_UNKNOWN, NULL, 0, NULL,
				    0, D3D11_SDK_VERSION, &second, NULL, NULL));
	keep(second);
	OK(second, OpenSharedResource, handle, &IID_ID3D11Texture2D, &other);
	assert_changes_later(view, "texture2d", set_sample(keep(other), 0, 0, 0, *bright));
}

/* Each pixel reads the depth at the far corner, which is in another bin. */
static void depth_that_is_bound_read_only(void **state)
{
	for (UINT samples = 1; samples <= 4; samples += 3) {
		void *target = use_color_target(130, 130, F(R32_FLOAT), samples);
		void *texture = new_texture(
			texture_desc(130, 130, F(R32_TYPELESS), samples, DEPTH | SAMPLED));
		ID3D11ShaderResourceView *view =
			new_shader_view(texture, &SHADER_VIEW(F(R32_FLOAT), TEXTURE2DMS));
		void *writable = new_depth_view(texture, F(D32_FLOAT), 0),
		     *read_only = new_depth_view(texture, F(D32_FLOAT), D3D11_DSV_READ_ONLY_DEPTH);

		use_depth_stencil((D3D11_DEPTH_STENCIL_DESC){ TRUE, D3D11_DEPTH_WRITE_MASK_ALL,
							      D3D11_COMPARISON_ALWAYS },
				  0);
		use_ps("ps_5_0; dcl_resource_texture2dms(0) " ONE_FLOAT
		       "; dcl_input_ps_siv linear noperspective v0.xy, position; dcl_output o0;"
		       "add r0, -v0.xyxy, l(130.0); ftoi r0, r0; ldms o0, r0, t0, l(0); ret");
		DOES(OMSetRenderTargets, 1, &target_view, writable);
		draw_quad(0.25F);
		DOES(OMSetRenderTargets, 1, &target_view, read_only);
		DOES(PSSetShaderResources, 0, 1, &view);
		draw_quad(0.5F);
		CTX(OMSetRenderTargets, 1, &target_view, writable);
		DOES(PSSetShader, NULL, NULL, 0);
		draw_quad(0.75F);
		assert_floats(read_texel(target, 0, 0, 0), 0, 0.25F);
		assert_floats(read_texel(target, 129, 129, 0), 0, 0.25F);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(textures_that_are_updated_copied_or_mapped),
		D3D11_TEST(textures_that_are_cleared_resolved_or_generated),
		D3D11_TEST(buffers_that_are_updated_copied_or_mapped),
		D3D11_TEST(constants_and_vertices_that_change),
		D3D11_TEST(resources_that_are_released),
		D3D11_TEST(a_back_buffer_that_rotates),
		D3D11_TEST(tiles_that_are_mapped_or_lose_their_pool),
		D3D11_TEST(a_shared_texture_that_another_name_changes),
		D3D11_TEST(depth_that_is_bound_read_only),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
