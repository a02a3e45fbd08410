// SPDX-License-Identifier: MIT
/* What a Direct3D 11 shader finds in each kind of format, in tiles and in generated levels. */
#include "lookup_fixture.h"

/* Of the sRGB code 0x99. */
#define LIGHT 0.31854678F

/* Blocks are built from section 19.5 of the specification, for their second texel. */
static const struct format_row {
	DXGI_FORMAT format;
	/* Then a load out of range has an alpha of 1. */
	bool lacks_alpha;
	uint64_t bits[2];
	float value[4];
} rows[] = {
	{ F(R8_UNORM), true, { 0x3300 }, { 0.2F, 0, 0, 1 } },
	{ F(A8_UNORM), false, { 0x3300 }, { 0, 0, 0, 0.2F } },
	{ F(R8G8_SNORM), true, { 0x807f0000 }, { 1, -1, 0, 1 } },
	{ F(B5G6R5_UNORM), true, { 0xfaa00000 }, { 1, 1 / 3.0F, 0, 1 } },
	{ F(B8G8R8X8_UNORM), true, { 0x33669900000000 }, { 0.2F, 0.4F, 0.6F, 1 } },
	{ F(R8G8B8A8_UNORM_SRGB), false, { 0x99ff009900000000 }, { LIGHT, 0, 1, 0.6F } },
	{ F(R11G11B10_FLOAT), true, { 0x702003c000000000 }, { 1, 2, 0.5F, 1 } },
	{ F(R16G16_FLOAT), true, { 0xc000380000000000 }, { 0.5F, -2, 0, 1 } },
	{ F(R9G9B9E5_SHAREDEXP), true, { 0x999320c800000000 }, { 6.25F, 12.5F, 3.125F, 1 } },
	{ F(R8G8_B8G8_UNORM), true, { 0x6699ff33 }, { 0.2F, 0.4F, 0.6F, 1 } },
	{ F(G8R8_G8B8_UNORM), true, { 0x996633ff }, { 0.2F, 0.4F, 0.6F, 1 } },
	{ F(BC1_UNORM), false, { 0x8001ff800 }, { 2 / 3.0F, 0, 1 / 3.0F, 1 } },
	{ F(BC1_UNORM_SRGB), false, { 0x02a0 }, { 0, 0.09084171F, 0, 1 } },
	{ F(BC2_UNORM), false, { 0x30, 0xc001ff800 }, { 1 / 3.0F, 0, 2 / 3.0F, 0.2F } },
	{ F(BC3_UNORM), false, { 0x10ff00, 0x07e0 }, { 0, 1, 0, 0.2F } },
	{ F(BC4_UNORM), true, { 0x18ff00 }, { 0.4F, 0, 0, 1 } },
	{ F(BC4_SNORM), true, { 0x107f80 }, { -0.6F, 0, 0, 1 } },
	{ F(BC5_UNORM), true, { 0x18ff00, 0x99 }, { 0.4F, 0.6F, 0, 1 } },
	{ F(BC5_SNORM), true, { 0x107f80, 0x7f }, { -0.6F, 1, 0, 1 } },
	/* One subset of ten bits, whose first end has the greatest red, or the least. */
	{ F(BC6H_UF16), true, { 0x3ff << 5 | 3 }, { 65504, 0, 0, 1 } },
	{ F(BC6H_SF16), true, { 0x201 << 5 | 3 }, { -65504, 0, 0, 1 } },
	/* Mode 6, whose first end is (0x99, 0x33, 0xff, 0x99). */
	{ F(BC7_UNORM),
	  false,
	  { 1ULL << 63 | 0x4cULL << 49 | 0x7fULL << 35 | 0x19 << 21 | 0x4c << 7 | 0x40 },
	  { 0.6F, 0.2F, 1, 0.6F } },
	{ F(BC7_UNORM_SRGB),
	  false,
	  { 1ULL << 63 | 0x4cULL << 49 | 0x7fULL << 35 | 0x7f << 21 | 0x4c << 7 | 0x40 },
	  { LIGHT, 1, 1, 0.6F } },
};

static void formats_give_their_values(void **state)
{
	use_filter(POINT);
	for (const struct format_row *row = rows; row < rows + COUNT(rows); row++) {
		const uint64_t bits[4][2] = { { row->bits[0], row->bits[1] } };
		const float *value = row->value;

		use_view(new_filled(4, 4, row->format, bits, sizeof(bits[0])), NULL, PLAIN_2D);
		assert_floats(look_up("sample o0, l(0.3, 0, 0, 0), t0, s0"), 2e-5F, value[0],
			      value[1], value[2], value[3]);
		assert_floats(look_up("ld o0, l(1, 0, 0, 0), t0"), 2e-5F, value[0], value[1],
			      value[2], value[3]);
		assert_lookup("ld o0, l(4, 0, 0, 0), t0", 0, 0, 0, row->lacks_alpha);
	}
}

static void the_border_is_a_value_of_the_format(void **state)
{
	use_sampler(sampler_desc(POINT, D3D11_TEXTURE_ADDRESS_BORDER));
	use_view(new_filled(1, 1, F(R8_SNORM), "", 1), NULL, PLAIN_2D);
	assert_lookup("sample o0, l(2.0), t0, s0", 1, 0, 0, 1);
}

/* Level 2 has 2x1 texels of its block. */
static void blocks_are_decoded_again_when_they_change(void **state)
{
	void *texture = new_texture((D3D11_TEXTURE2D_DESC){
		8, 4, 3, 2, F(BC4_TYPELESS), { 1 }, .BindFlags = RESOURCE });

	for (uint64_t i = 0; i < 2; i++) {
		DOES(UpdateSubresource, texture, 5, NULL, &(uint64_t){ i ? 0x7f : 0x99 }, 8, 0);
		use_view(texture,
			 VIEW(F(BC4_UNORM), TEXTURE2DARRAY, .Texture2DArray = { 1, 2, 1, 1 }),
			 "texture2darray " FLOATS " t0");
		assert_lookup("ld o0, l(1, 0, 0, 1), t0", i ? 127 / 255.0F : 0.6F, 0, 0, 1);
		assert_lookup("ld o0, l(1, 1, 0, 1), t0", 0, 0, 0, 1);
		use_view(texture,
			 VIEW(F(BC4_SNORM), TEXTURE2DARRAY, .Texture2DArray = { 2, 1, 0, 2 }),
			 declaration);
		assert_floats(look_up("ld o0, l(1, 0, 1, 0), t0"), 2e-5F, i ? 1 : -103 / 127.0F, 0,
			      0, 1);
	}
}

static void depth_and_stencil_are_read_apart(void **state)
{
	void *texture = new_texture(texture_desc(2, 2, F(R24G8_TYPELESS), 1, RESOURCE | DEPTH));

	DOES(ClearDepthStencilView, new_depth_view(texture, F(D24_UNORM_S8_UINT), 0),
	     D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, 0.25F, 200);
	use_view(texture, VIEW(F(R24_UNORM_X8_TYPELESS), TEXTURE2D, .Texture2D = { 0, 1 }),
		 PLAIN_2D);
	assert_lookup("sample o0, v1, t0, s0", 0.25F, 0, 0, 1);
	use_view(texture, VIEW(F(X24_TYPELESS_G8_UINT), TEXTURE2D, .Texture2D = { 0, 1 }),
		 "texture2d (uint,uint,uint,uint) t0");
	assert_integers("ld o0, l(1, 1, 0, 0), t0", 0, 200, 0, 1);
}

static void map_tile(void *texture, UINT x, UINT subresource, void *pool, UINT tile)
{
	OK(context, UpdateTileMappings, texture, 1,
	   &(D3D11_TILED_RESOURCE_COORDINATE){ x, 0, 0, subresource }, NULL, pool, 1, NULL, &tile,
	   NULL, 0);
}

/* A tile has 128x128 texels. Of the first level's four, the upper right is mapped. */
static void tiled_textures_filter_across_unmapped_tiles(void **state)
{
	void *pool = new_buffer(
		(D3D11_BUFFER_DESC){ 2 << 16, .MiscFlags = D3D11_RESOURCE_MISC_TILE_POOL }, NULL);
	void *texture = new_texture((D3D11_TEXTURE2D_DESC){
		256,
		256,
		2,
		1,
		F(R32_FLOAT),
		{ 1 },
		.BindFlags = RESOURCE | TARGET,
		.MiscFlags = D3D11_RESOURCE_MISC_TILED | D3D11_RESOURCE_MISC_GENERATE_MIPS });
	void *view = use_view(texture, NULL, PLAIN_2D);

	assert_lookup("sample o0, v1, t0, s0", 0, 0, 0, 1);
	map_tile(texture, 1, 0, pool, 1);
	map_tile(texture, 0, 1, pool, 0);
	DOES(ClearRenderTargetView, new_target_view(texture, F(UNKNOWN)), (FLOAT[4]){ 8 });
	assert_lookup("ld o0, l(128, 127, 0, 0), t0", 8, 0, 0, 1);
	assert_lookup("sample o0, l(0.5), t0, s0", 2, 0, 0, 1);
	assert_lookup("gather4 o0, l(0.5), t0, s0.x", 0, 0, 8, 0);
	DOES(GenerateMips, view);
	assert_lookup("gather4 o0, l(0.5), t0, s0.x", 0, 0, 8, 0);
	assert_lookup("sample_l o0, l(0.5, 0.25, 0, 0), t0, s0, l(1.0)", 4, 0, 0, 1);
	map_tile(texture, 0, 0, pool, 1);
	assert_lookup("sample o0, l(0.5), t0, s0", 4, 0, 0, 1);
}

/* A texel of level n is the mean of the numbers of 2^n on each axis, and has their level. */
static void levels_are_generated_in_every_shape(void **state)
{
	DOES(GenerateMips, use_view(new_numbered_1d(2), NULL, "texture1darray " FLOATS " t0"));
	assert_lookup("ld o0, l(1, 1, 0, 2), t0", 5.5F, 0, 1, 0);
	DOES(GenerateMips, use_view(new_numbered_3d(), NULL, "texture3d " FLOATS " t0"));
	assert_lookup("ld o0, l(1, 0, 3, 1), t0", 2.5F, 0.5F, 6.5F, 0);
	assert_lookup("ld o0, l(0, 0, 0, 3), t0", 3.5F, 1.5F, 3.5F, 0);
	DOES(GenerateMips, use_view(new_numbered_2d(6, D3D11_RESOURCE_MISC_TEXTURECUBE), NULL,
				    "texturecube " FLOATS " t0"));
	assert_lookup("sample_l o0, l(0, 0, -1.0, 0), t0, s0, l(4.0)", 7.5F, 7.5F, 5, 0);
}

static void only_the_views_levels_are_generated(void **state)
{
	void *texture = new_numbered_2d(3, 0);

	DOES(GenerateMips, new_shader_view(texture, VIEW(FLOAT4, TEXTURE2DARRAY,
							 .Texture2DArray = { 1, 2, 1, 1 })));
	use_view(texture, NULL, "texture2darray " FLOATS " t0");
	assert_lookup("ld o0, l(1, 3, 1, 2), t0", 2.5F, 6.5F, 1, 1);
	assert_lookup("ld o0, l(1, 3, 2, 2), t0", 1, 3, 2, 2);
	assert_lookup("ld o0, l(1, 1, 1, 3), t0", 1, 1, 1, 3);
}

static void srgb_levels_are_means_of_light(void **state)
{
	void *texture = new_texture(
		(D3D11_TEXTURE2D_DESC){ 2,
					1,
					2,
					1,
					F(R8G8B8A8_UNORM_SRGB),
					{ 1 },
					.BindFlags = RESOURCE | TARGET,
					.MiscFlags = D3D11_RESOURCE_MISC_GENERATE_MIPS });

	DOES(UpdateSubresource, texture, 0, NULL, (uint32_t[]){ 0xff, 0xff00ff00 }, 8, 0);
	DOES(GenerateMips, use_view(texture, NULL, PLAIN_2D));
	assert_floats(look_up("ld o0, l(0, 0, 0, 1), t0"), 0.004F, 0.5F, 0.5F, 0, 0.5F);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LOOKUP_TEST(formats_give_their_values),
		LOOKUP_TEST(the_border_is_a_value_of_the_format),
		LOOKUP_TEST(blocks_are_decoded_again_when_they_change),
		LOOKUP_TEST(depth_and_stencil_are_read_apart),
		LOOKUP_TEST(tiled_textures_filter_across_unmapped_tiles),
		LOOKUP_TEST(levels_are_generated_in_every_shape),
		LOOKUP_TEST(only_the_views_levels_are_generated),
		LOOKUP_TEST(srgb_levels_are_means_of_light),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
