// SPDX-License-Identifier: MIT
/* GenerateMips, and a resource's least level of detail. */
#include <math.h>

#include "d3d11_fixture.h"

#define GENERATED D3D11_USAGE_DEFAULT, SAMPLED | TARGET, 0, MISC(GENERATE_MIPS)

static D3D11_TEXTURE2D_DESC generated_desc(UINT width, UINT height, UINT slices, DXGI_FORMAT format)
{
	return (D3D11_TEXTURE2D_DESC){ width, height, 0, slices, format, { 1 }, GENERATED };
}

static void each_level_is_the_mean_of_the_last(void **state)
{
	const uint8_t top[] = { 0, 8, 100, 120, 16, 24, 140, 160 };
	void *texture = new_texture(generated_desc(4, 2, 1, F(R8_UNORM)));

	DOES(UpdateSubresource, texture, 0, NULL, top, 4, 0);
	DOES(GenerateMips, new_shader_view(texture, NULL));
	assert_int_equal(read_back(texture, 1, 0, 0), 12);
	assert_int_equal(read_back(texture, 1, 1, 0), 130);
	assert_int_equal(read_back(texture, 2, 0, 0), 71);
}

static void only_the_views_levels_and_slices_change(void **state)
{
	void *texture = new_texture(generated_desc(8, 1, 3, F(R8_UNORM)));

	for (UINT slice = 0; slice < 3; slice++)
		DOES(UpdateSubresource, texture, 4 * slice + 1, NULL, (uint8_t[]){ 10, 30, 50, 70 },
		     0, 0);
	DOES(GenerateMips,
	     new_shader_view(texture,
			     &SHADER_VIEW(0, TEXTURE2DARRAY, .Texture2DArray = { 1, 2, 1, 1 })));
	for (UINT slice = 0; slice < 3; slice++) {
		assert_int_equal(read_back(texture, 4 * slice + 1, 0, 0), 10);
		assert_int_equal(read_back(texture, 4 * slice + 2, 1, 0), slice == 1 ? 60 : 0);
		assert_int_equal(read_back(texture, 4 * slice + 3, 0, 0), 0);
	}
}

static void the_views_format_says_what_is_averaged(void **state)
{
	void *texture = new_texture(generated_desc(2, 1, 1, F(R8G8B8A8_TYPELESS)));

	DOES(UpdateSubresource, texture, 0, NULL, (uint32_t[]){ 0x200000ff, 0x40000000 }, 0, 0);
	DOES(GenerateMips, new_shader_view(texture, &SHADER_VIEW(F(R8G8B8A8_UNORM_SRGB), TEXTURE2D,
								 .Texture2D = { 0, 2 })));
	assert_int_equal(read_back(texture, 1, 0, 0), 0x300000bc);
	DOES(GenerateMips,
	     new_shader_view(texture, &SHADER_VIEW(RGBA, TEXTURE2D, .Texture2D = { 0, 2 })));
	REFUSES(GenerateMips, new_shader_view(texture, &SHADER_VIEW(F(R8G8B8A8_UINT), TEXTURE2D,
								    .Texture2D = { 0, 2 })));
	assert_int_equal(read_back(texture, 1, 0, 0), 0x30000080);
}

static void lines_volumes_and_cubes(void **state)
{
	const float top[] = { 1, 2, 3, 4, 5, 6, 7, 8, 10, 10, 10, 10, 20, 20, 20, 20 };
	void *line = new_texture1d((D3D11_TEXTURE1D_DESC){ 4, 0, 1, F(R32_FLOAT), GENERATED },
				   NULL);
	void *volume = new_texture3d((D3D11_TEXTURE3D_DESC){ 2, 2, 4, 0, F(R32_FLOAT), GENERATED },
				     NULL);
	D3D11_TEXTURE2D_DESC desc = generated_desc(2, 2, 6, F(R32_FLOAT));
	float values[2];
	void *cube;

	DOES(UpdateSubresource, line, 0, NULL, top, 0, 0);
	DOES(GenerateMips, new_shader_view(line, NULL));
	read_all(line, 1, values, 8, 1, 1);
	assert_true(values[0] == 1.5F && values[1] == 3.5F);

	DOES(UpdateSubresource, volume, 0, NULL, top, 8, 16);
	DOES(GenerateMips, new_shader_view(volume, NULL));
	read_all(volume, 1, values, 4, 1, 2);
	assert_true(values[0] == 4.5F && values[1] == 15);
	read_all(volume, 2, values, 4, 1, 1);
	assert_true(values[0] == 9.75F);

	desc.MiscFlags |= MISC(TEXTURECUBE);
	cube = new_texture(desc);
	DOES(UpdateSubresource, cube, 10, NULL, top, 8, 0);
	DOES(GenerateMips, new_shader_view(cube, NULL));
	read_all(cube, 11, values, 4, 1, 1);
	read_all(cube, 9, values + 1, 4, 1, 1);
	assert_true(values[0] == 2.5F && values[1] == 0);
}

static void tiled_levels_follow_their_mapping(void **state)
{
	void *pool = new_buffer((D3D11_BUFFER_DESC){ 2 * 65536, .MiscFlags = MISC(TILE_POOL) },
				NULL),
	     *texture;
	const D3D11_TILED_RESOURCE_COORDINATE starts[] = { { 1, 0, 0, 0 }, { 0, 0, 0, 1 } };
	D3D11_TEXTURE2D_DESC desc = generated_desc(256, 2, 1, RGBA);

	desc.MiscFlags |= MISC(TILED);
	texture = new_texture(desc);
	OK(context, UpdateTileMappings, texture, 2, starts, NULL, pool, 1, NULL, (UINT[]){ 0 },
	   NULL, 0);
	DOES(ClearRenderTargetView, new_target_view_as(texture, NULL), (FLOAT[4]){ 1 });
	DOES(GenerateMips, new_shader_view(texture, NULL));
	assert_int_equal(read_back(texture, 1, 63, 0), 0);
	assert_int_equal(read_back(texture, 1, 64, 0), 0xff);
	assert_int_equal(read_back(texture, 2, 63, 0), 0);
}

static void generating_needs_its_flag(void **state)
{
	D3D11_TEXTURE2D_DESC desc = generated_desc(2, 1, 1, F(R8_UNORM));
	void *texture;

	desc.MiscFlags = 0;
	texture = new_texture(desc);
	DOES(UpdateSubresource, texture, 0, NULL, "ab", 0, 0);
	REFUSES(GenerateMips, new_shader_view(texture, NULL));
	assert_int_equal(read_back(texture, 1, 0, 0), 0);
	REFUSES(GenerateMips, NULL);
	REFUSES(GenerateMips, new_target_view_as(texture, NULL));
	REFUSES(GenerateMips, new_shader_view(new_buffer(buffer_desc(4, SAMPLED), NULL),
					      &SHADER_VIEW(RGBA, BUFFEREX, .BufferEx = { 0, 1 })));
}

static void the_least_level_of_detail_is_kept(void **state)
{
	D3D11_TEXTURE2D_DESC desc = generated_desc(8, 8, 1, RGBA);
	void *plain = new_texture(desc), *clamped;

	desc.MiscFlags = MISC(RESOURCE_CLAMP);
	clamped = new_texture(desc);
	assert_true(CTX(GetResourceMinLOD, clamped) == 0);
	DOES(SetResourceMinLOD, clamped, 1.5F);
	REFUSES(SetResourceMinLOD, clamped, -1);
	REFUSES(SetResourceMinLOD, clamped, NAN);
	assert_true(CTX(GetResourceMinLOD, clamped) == 1.5F);
	REFUSES(SetResourceMinLOD, plain, 1);
	REFUSES(SetResourceMinLOD, NULL, 1);
	assert_logs(assert_true(CTX(GetResourceMinLOD, plain) == 0));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(each_level_is_the_mean_of_the_last),
		D3D11_TEST(only_the_views_levels_and_slices_change),
		D3D11_TEST(the_views_format_says_what_is_averaged),
		D3D11_TEST(lines_volumes_and_cubes),
		D3D11_TEST(tiled_levels_follow_their_mapping),
		D3D11_TEST(generating_needs_its_flag),
		D3D11_TEST(the_least_level_of_detail_is_kept),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
