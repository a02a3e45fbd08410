// SPDX-License-Identifier: MIT
/* What a shader finds in each kind of view. */
#include "loading.h"

#define DEFAULT D3D11_USAGE_DEFAULT
#define WORDS F(R32_UINT)
#define ORIGIN "0, 0, 0, 0"
#define FLAT(format) (&SHADER_VIEW(format, TEXTURE2D, .Texture2D = { 0, 1 }))

/* Subresource n starts with 100 n, and counts on. */
static const D3D11_SUBRESOURCE_DATA *counting(void)
{
	static D3D11_SUBRESOURCE_DATA data[24];
	static uint32_t numbers[100 * COUNT(data)];

	for (uint32_t i = 0; i < COUNT(numbers); i++)
		numbers[i] = i;
	for (size_t i = 0; i < COUNT(data); i++)
		data[i] = (D3D11_SUBRESOURCE_DATA){ &numbers[100 * i], 16, 64 };
	return data;
}

static void views_start_at_their_level_and_slice(void **state)
{
	void *line = new_texture1d((D3D11_TEXTURE1D_DESC){ 4, 3, 4, WORDS, DEFAULT, SAMPLED },
				   counting());
	void *array = new_texture_with(
		(D3D11_TEXTURE2D_DESC){ 4, 4, 3, 4, WORDS, { 1 }, DEFAULT, SAMPLED }, counting());
	void *volume = new_texture3d((D3D11_TEXTURE3D_DESC){ 4, 4, 4, 3, WORDS, DEFAULT, SAMPLED },
				     counting());
	void *view = new_shader_view(array, &SHADER_VIEW(0, TEXTURE2DARRAY,
							 .Texture2DArray = { 1, 1, 1, 2 }));

	assert_words(ld(view, "texture2darray", "1, 1, 1, 0"), 705, 0, 0, 1);
	assert_int_equal(ld(view, "texture2darray", "0, 0, 2, 0").u[0], 0);
	assert_int_equal(ld(view, "texture2darray", "0, 0, 0, 1").u[0], 0);
	view = new_shader_view(line,
			       &SHADER_VIEW(0, TEXTURE1DARRAY, .Texture1DArray = { 1, 2, 2, 2 }));
	assert_words(ld(view, "texture1darray", "0, 1, 0, 1"), 1100, 0, 0, 1);
	view = new_shader_view(volume, &SHADER_VIEW(0, TEXTURE3D, .Texture3D = { 1, 2 }));
	assert_words(ld(view, "texture3d", "1, 1, 1, 0"), 121, 0, 0, 1);
	assert_words(load(view, "texture3d " ONE_FLOAT, "resinfo_uint o0, l(1), t0"), 1, 1, 1, 2);
}

static void cubes_start_at_any_face(void **state)
{
	D3D11_TEXTURE2D_DESC desc = { 1,     1,	      1,       18, F(R8_UNORM),
				      { 1 }, DEFAULT, SAMPLED, 0,  MISC(TEXTURECUBE) };
	void *cubes = new_texture(desc);
	void *view = new_shader_view(cubes, &SHADER_VIEW(0, TEXTURECUBEARRAY,
							 .TextureCubeArray = { 0, 1, 3, 2 }));

	/* -Y of the view's second cube. */
	DOES(UpdateSubresource, cubes, 3 + 6 + 3, NULL, "\xff", 0, 0);
	assert_floats(load(view, "texturecubearray " ONE_FLOAT "; dcl_sampler s0, mode_default",
			   "sample_l o0, l(0.0, -1.0, 0.0, 1.0), t0, s0, l(0.0)"),
		      0, 1, 0, 0, 1);
}

static void *new_block(DXGI_FORMAT format, UINT width, UINT height, const void *bits)
{
	return new_texture_with(texture_desc(width, height, format, 1, SAMPLED),
				&(D3D11_SUBRESOURCE_DATA){ bits });
}

static void each_coded_format_has_its_decoder(void **state)
{
	static const struct {
		DXGI_FORMAT format;
		uint32_t bits[4];
		float color[4];
	} cases[] = {
		/* Every index is 0, and so picks the first endpoint. */
		{ F(BC1_UNORM), { 0xf800 }, { 1, 0, 0, 1 } },
		{ F(BC1_UNORM_SRGB), { 0x0400 }, { 0, 0.222F, 0, 1 } },
		{ F(BC2_UNORM), { 0x3, 0, 0x001f }, { 0, 0, 1, 0.2F } },
		{ F(BC3_UNORM), { 0x66, 0, 0x07e0 }, { 0, 1, 0, 0.4F } },
		{ F(BC4_UNORM), { 0xcc }, { 0.8F, 0, 0, 1 } },
		{ F(BC4_SNORM), { 0x81 }, { -1, 0, 0, 1 } },
		{ F(BC5_UNORM), { 0x33, 0, 0xff }, { 0.2F, 1, 0, 1 } },
		{ F(BC5_SNORM), { 0x7f, 0, 0x81 }, { 1, -1, 0, 1 } },
		/* Mode 11, whose red has all ten bits set: the greatest half, or almost nothing. */
		{ F(BC6H_UF16), { 0x03 | 0x3ff << 5 }, { 65504, 0, 0, 1 } },
		{ F(BC6H_SF16), { 0x03 | 0x3ff << 5 }, { 0, 0, 0, 1 } },
		/* Mode 6, with seven bits of red. */
		{ F(BC7_UNORM), { 0x40 | 0x33 << 7 }, { 0.4F, 0, 0, 0 } },
		{ F(BC7_UNORM_SRGB), { 0x40 | 0x33 << 7 }, { 0.133F, 0, 0, 0 } },
		{ F(R9G9B9E5_SHAREDEXP), { 24 << 27 | 3 << 18 | 2 << 9 | 1 }, { 1, 2, 3, 1 } },
		{ F(R8G8_B8G8_UNORM), { 0xcc996633 }, { 0.2F, 0.4F, 0.6F, 1 } },
		{ F(G8R8_G8B8_UNORM), { 0xcc996633 }, { 0.4F, 0.2F, 0.8F, 1 } },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		bool one_row = cases[i].format < F(BC1_TYPELESS);
		void *texture = new_block(cases[i].format, 4, one_row ? 1 : 4, cases[i].bits);

		check_floats(ld(new_shader_view(texture, NULL), "texture2d", ORIGIN),
			     cases[i].color, 0.003F, __func__, (int)i);
	}
}

static void one_texture_is_decoded_two_ways(void **state)
{
	void *texture = new_block(F(BC4_TYPELESS), 4, 4, (uint8_t[8]){ 0x99 });
	void *plain = new_shader_view(texture, FLAT(F(BC4_UNORM))),
	     *with_sign = new_shader_view(texture, FLAT(F(BC4_SNORM)));

	assert_floats(ld(plain, "texture2d", ORIGIN), 1e-4F, 0.6F, 0, 0, 1);
	assert_floats(ld(with_sign, "texture2d", ORIGIN), 1e-4F, -103 / 127.0F, 0, 0, 1);
	DOES(UpdateSubresource, texture, 0, NULL, (uint8_t[8]){ 0x33 }, 0, 0);
	assert_floats(ld(with_sign, "texture2d", ORIGIN), 1e-4F, 51 / 127.0F, 0, 0, 1);
	assert_floats(ld(plain, "texture2d", ORIGIN), 1e-4F, 0.2F, 0, 0, 1);
}

static void map_tile(void *texture, UINT x, UINT y, void *pool)
{
	OK(context, UpdateTileMappings, texture, 1, &(D3D11_TILED_RESOURCE_COORDINATE){ x, y },
	   NULL, pool, 1, (UINT[]){ pool ? 0 : D3D11_TILE_RANGE_NULL }, (UINT[]){ 0 }, NULL, 0);
}

static void tiles_of_blocks_follow_their_pool(void **state)
{
	const D3D11_TEXTURE2D_DESC desc = { 520,   264,	    1,	     1, F(BC1_UNORM),
					    { 1 }, DEFAULT, SAMPLED, 0, MISC(TILED) };
	void *pool = new_buffer((D3D11_BUFFER_DESC){ 65536, .MiscFlags = MISC(TILE_POOL) }, NULL);
	void *texture = new_texture(desc), *alias = new_texture(desc),
	     *view = new_shader_view(texture, NULL);
	const char *corner = "519, 263, 0, 0";
	D3D11_TILE_SHAPE shape;

	CALL(device11, GetResourceTiling, texture, NULL, NULL, &shape, NULL, 0, NULL);
	assert_true(shape.WidthInTexels == 512 && shape.HeightInTexels == 256);
	assert_floats(ld(view, "texture2d", corner), 0, 0);
	map_tile(texture, 1, 1, pool);
	map_tile(alias, 0, 0, pool);
	assert_floats(ld(view, "texture2d", corner), 0, 0, 0, 0, 1);
	DOES(UpdateSubresource, alias, 0, &(D3D11_BOX){ 4, 4, 0, 8, 8, 1 }, (uint32_t[2]){ 0xf800 },
	     0, 0);
	assert_floats(ld(view, "texture2d", corner), 0, 1, 0, 0, 1);
	assert_floats(ld(view, "texture2d", "515, 263, 0, 0"), 0, 0, 0, 0, 1);
	assert_floats(ld(view, "texture2d", "511, 263, 0, 0"), 0, 0);
	map_tile(texture, 1, 1, NULL);
	assert_floats(ld(view, "texture2d", corner), 0, 0);
}

static void plain_formats_have_their_defaults(void **state)
{
	const uint32_t bits = 0x336680bc;

	assert_floats(ld(new_shader_view(new_block(F(A8_UNORM), 1, 1, "\x33"), NULL), "texture2d",
			 ORIGIN),
		      1e-6F, 0, 0, 0, 0.2F);
	assert_floats(ld(new_shader_view(new_block(F(B8G8R8X8_UNORM_SRGB), 1, 1, &bits), NULL),
			 "texture2d", ORIGIN),
		      1e-3F, 0.133F, 0.216F, 0.503F, 1);
	assert_words(ld(new_shader_view(new_block(F(R8G8_SINT), 1, 1, &bits), NULL), "texture2d",
			ORIGIN),
		     -68, -128, 0, 1);
}

static void depth_and_stencil_are_read_apart(void **state)
{
	static const DXGI_FORMAT families[] = { F(R24G8_TYPELESS), F(R32G8X24_TYPELESS) };

	/* Each is followed by its depth-stencil, depth and stencil formats. */
	for (size_t i = 0; i < 2 * COUNT(families); i++) {
		DXGI_FORMAT family = families[i / 2];
		void *texture =
			new_texture(texture_desc(1, 1, family, i % 2 ? 4 : 1, DEPTH | SAMPLED));
		const char *declaration = "texture2dms(0) " ONE_FLOAT,
			   *instruction = "ldms o0, l(0, 0, 0, 0), t0, l(0)";

		DOES(ClearDepthStencilView, new_depth_view(texture, family + 1, 0),
		     D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, 0.25F, 77);
		assert_floats(load(new_shader_view(texture, &SHADER_VIEW(family + 2, TEXTURE2DMS)),
				   declaration, instruction),
			      1e-6F, 0.25F, 0, 0, 1);
		assert_words(load(new_shader_view(texture, &SHADER_VIEW(family + 3, TEXTURE2DMS)),
				  declaration, instruction),
			     0, 77, 0, 1);
	}
}

static void buffers_start_at_their_element(void **state)
{
	const void *numbers = counting()->pSysMem;
	void *raw = new_buffer((D3D11_BUFFER_DESC){ 64, DEFAULT, SAMPLED, 0,
						    MISC(BUFFER_ALLOW_RAW_VIEWS) },
			       numbers);
	void *structured = new_buffer((D3D11_BUFFER_DESC){ 60, DEFAULT, SAMPLED, 0,
							   MISC(BUFFER_STRUCTURED), 12 },
				      numbers);
	void *view = new_shader_view(new_buffer(buffer_desc(7, SAMPLED), "abcdefg"),
				     &SHADER_VIEW(F(R8_UINT), BUFFEREX, .BufferEx = { 3, 4 }));

	assert_words(ld(view, "buffer", "3, 0, 0, 0"), 'g', 0, 0, 1);
	view = new_shader_view(raw,
			       &SHADER_VIEW(F(R32G32B32_UINT), BUFFEREX, .BufferEx = { 1, 2 }));
	assert_words(ld(view, "buffer", "1, 0, 0, 0"), 6, 7, 8, 1);
	assert_int_equal(ld(view, "buffer", "2, 0, 0, 0").u[0], 0);
	view = new_shader_view(raw,
			       &SHADER_VIEW(F(R32_TYPELESS), BUFFEREX, .BufferEx = { 4, 4, 1 }));
	assert_words(load(view, "raw t0", "ld_raw o0, l(8), t0"), 6, 7, 0, 0);
	view = new_shader_view(structured, &SHADER_VIEW(0, BUFFEREX, .BufferEx = { 2, 2 }));
	assert_words(load(view, "structured t0, 12", "ld_structured o0, l(1), l(4), t0.xyxy"), 10,
		     11, 10, 11);
	assert_words(load(view, "structured t0, 12", "ld_structured o0, l(2), l(0), t0.xxxx"), 0);
}

static void the_least_level_of_detail_hides_levels(void **state)
{
	void *texture = new_texture_with(
		(D3D11_TEXTURE2D_DESC){
			4, 4, 3, 1, WORDS, { 1 }, DEFAULT, SAMPLED, 0, MISC(RESOURCE_CLAMP) },
		counting());
	void *view = new_shader_view(texture, &SHADER_VIEW(0, TEXTURE2D, .Texture2D = { 1, 2 }));

	DOES(SetResourceMinLOD, texture, 1.9F);
	assert_int_equal(ld(view, "texture2d", ORIGIN).u[0], 100);
	DOES(SetResourceMinLOD, texture, 2);
	assert_int_equal(ld(view, "texture2d", ORIGIN).u[0], 0);
	assert_int_equal(ld(view, "texture2d", "0, 0, 0, 1").u[0], 200);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(views_start_at_their_level_and_slice),
		D3D11_TEST(cubes_start_at_any_face),
		D3D11_TEST(each_coded_format_has_its_decoder),
		D3D11_TEST(one_texture_is_decoded_two_ways),
		D3D11_TEST(tiles_of_blocks_follow_their_pool),
		D3D11_TEST(plain_formats_have_their_defaults),
		D3D11_TEST(depth_and_stencil_are_read_apart),
		D3D11_TEST(buffers_start_at_their_element),
		D3D11_TEST(the_least_level_of_detail_hides_levels),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
