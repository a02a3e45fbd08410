// SPDX-License-Identifier: MIT
/*
 * Every texture instruction, through shaders and views. Texels hold their own place, so a
 * linear filter gives the coordinate in texels, less a half, and the level of detail.
 */
#include "lookup_fixture.h"

/* In 16 texels, the first pixel is at (6, 10) and a step is 2 texels. */
#define NEAR "mad r0, v1, l(0.25), l(0.3125, 0.5625, 0, 0);"
#define QUIET_NAN 0x7fc00000
#define NEGATIVE_ZERO 0x80000000
#define FOUR(value) value, value, value, value

static void each_instruction_chooses_its_level(void **state)
{
	use_view(new_numbered_2d(1, 0), NULL, PLAIN_2D);
	use_filter(LINEAR);
	assert_lookup(NEAR "sample o0, r0, t0, s0", 2.5F, 4.5F, 0, 1);
	assert_lookup(NEAR "sample o0, r0, t0.wyxx, s0", 1, 4.5F, 2.5F, 2.5F);
	assert_lookup(NEAR "sample_aoffimmi(-2,1,0) o0, r0, t0, s0", 0.5F, 5.5F, 0, 1);
	assert_lookup(NEAR "sample_b o0, r0, t0, s0, l(0.5)", 1.75F, 3.25F, 0, 1.5F);
	assert_lookup(NEAR "sample_l o0, r0, t0, s0, l(2.0)", 1, 2, 0, 2);
	assert_lookup(NEAR "sample_d o0, r0, t0, s0, l(0, 0.25, 9.0, 0), l(0.125, 0, 0, 0)", 1, 2,
		      0, 2);
	assert_lookup(NEAR "lod o0, r0, t0, s0", 1, 1);
	assert_lookup("mul r0, v1, l(8.0); lod o0, r0, t0, s0", 4, 6);
}

static void sampler_states_count(void **state)
{
	D3D11_SAMPLER_DESC desc = sampler_desc(LINEAR, D3D11_TEXTURE_ADDRESS_BORDER);

	use_view(new_numbered_2d(1, 0), NULL, PLAIN_2D);
	/* With none bound, the filter is linear and clamps. */
	assert_lookup("sample_l o0, l(2.0, 0.5, 0, 0), t0, s0, l(0.5)", 11, 5.5F, 0, 0.5F);
	desc.MipLODBias = -1;
	desc.MaxLOD = 2;
	use_sampler(desc);
	assert_lookup(NEAR "sample o0, r0, t0, s0", 5.5F, 9.5F, 0, 0);
	assert_lookup(NEAR "sample_l o0, r0, t0, s0, l(4.0)", 1, 2, 0, 2);
	assert_lookup("sample o0, l(2.0), t0, s0", 100, 200, 300, 400);

	desc = sampler_desc(POINT, D3D11_TEXTURE_ADDRESS_WRAP);
	desc.AddressV = D3D11_TEXTURE_ADDRESS_MIRROR;
	desc.MinLOD = 0.75F;
	use_sampler(desc);
	assert_lookup("sample o0, l(1.2), t0, s0", 1, 6, 0, 1);
	use_filter(D3D11_FILTER_MIN_POINT_MAG_LINEAR_MIP_POINT);
	assert_lookup(NEAR "sample o0, r0, t0, s0", 3, 5, 0, 1);
	assert_lookup(NEAR "sample_l o0, r0, t0, s0, l(0)", 5.5F, 9.5F, 0, 0);
	use_filter(D3D11_FILTER_ANISOTROPIC);
	assert_lookup(NEAR "sample_d o0, r0, t0, s0, l(0.5, 0, 0, 0), l(0, 0.125, 0, 0)", 2.5F,
		      4.5F, 0, 1);
}

static void a_view_and_its_resource_narrow_the_levels(void **state)
{
	void *texture = new_numbered_2d(4, D3D11_RESOURCE_MISC_RESOURCE_CLAMP);

	use_view(texture, VIEW(FLOAT4, TEXTURE2DARRAY, .Texture2DArray = { 1, 3, 1, 2 }),
		 "texture2darray " FLOATS " t0");
	use_filter(POINT);
	assert_lookup("sample_l o0, l(0.3, 0.8, 0.5, 0), t0, s0, l(0)", 2, 6, 1, 1);
	assert_lookup("sample_l o0, l(0.3, 0.8, 7.0, 0), t0, s0, l(9.0)", 0, 1, 2, 3);
	assert_lookup("ld o0, l(3, 2, 1, 0), t0", 3, 2, 2, 1);
	assert_lookup("ld o0, l(3, 2, 2, 0), t0", 0);
	assert_lookup("ld o0, l(0, 0, 1, 3), t0", 0);
	assert_integers("resinfo_uint o0, l(1), t0", 4, 4, 2, 3);
	assert_lookup("resinfo_rcpFloat o0, l(1), t0", 0.25F, 0.25F, 2, 3);
	assert_lookup("resinfo o0, l(3), t0", 0, 0, 0, 3);

	DOES(SetResourceMinLOD, texture, 2.25F);
	use_filter(LINEAR);
	assert_lookup("sample_l o0, l(0), t0, s0, l(0)", 0, 0, 1, 2.25F);
	assert_lookup("ld o0, l(3, 2, 1, 0), t0", 0);
	assert_lookup("ld o0, l(3, 2, 1, 1), t0", 3, 2, 2, 2);
}

static void rows_and_their_arrays(void **state)
{
	use_filter(LINEAR);
	use_view(new_numbered_1d(1), NULL, "texture1d " FLOATS " t0");
	assert_lookup(NEAR "sample_aoffimmi(3,0,0) o0, r0, t0, s0", 5.5F, 0, 0, 1);
	assert_lookup("ld o0, l(3, 9, 9, 2), t0", 3, 0, 0, 2);
	assert_lookup("resinfo_rcpFloat o0, l(2), t0", 0.25F, 0, 0, 5);
	use_view(new_numbered_1d(3), NULL, "texture1darray " FLOATS " t0");
	assert_lookup(NEAR "sample o0, r0, t0, s0", 2.5F, 0, 1, 1);
	assert_lookup("ld_aoffimmi(-1,0,0) o0, l(3, 2, 9, 1), t0", 2, 0, 2, 1);
	assert_lookup("resinfo_rcpFloat o0, l(2), t0", 0.25F, 3, 0, 5);
}

static void volumes(void **state)
{
	use_filter(LINEAR);
	use_view(new_numbered_3d(), NULL, "texture3d " FLOATS " t0");
	assert_lookup("sample_aoffimmi(0,0,-2) o0, l(0.25, 0.5, 0.75, 0), t0, s0", 1.5F, 1.5F, 3.5F,
		      0);
	assert_lookup("sample_d o0, l(0.25, 0.5, 0.75, 0), t0, s0, l(0), l(0, 0, 0.25, 0)", 0.5F,
		      0.5F, 2.5F, 1);
	assert_lookup("ld o0, l(3, 1, 2, 1), t0", 3, 1, 2, 1);
	assert_lookup("ld o0, l(3, 1, 4, 1), t0", 0);
	assert_lookup("resinfo_rcpFloat o0, l(1), t0", 0.25F, 0.5F, 0.25F, 4);
}

static void cubes_and_their_arrays(void **state)
{
	void *texture = new_numbered_2d(18, D3D11_RESOURCE_MISC_TEXTURECUBE);

	use_filter(LINEAR);
	use_view(texture, VIEW(FLOAT4, TEXTURECUBE, .TextureCube = { 0, 5 }),
		 "texturecube " FLOATS " t0");
	assert_lookup("sample o0, l(1.0, -2.0, 0.5, 0), t0, s0", 11.5F, 5.5F, 3, 0);
	/* Between the right of +z and the left of +x, and then with +y above both. */
	assert_lookup("sample o0, l(1.0, 0, 1.0, 0), t0, s0", 7.5F, 7.5F, 2, 0);
	assert_lookup("sample o0, l(1.0), t0, s0", 10, 5, 2, 0);
	assert_lookup("gather4 o0, l(1.0, 0, 1.0, 0), t0, s0.z", 4, 0, 0, 4);
	assert_lookup("mul r0, v1, l(1.0, 1.0, 0, 1.0); lod o0, r0.xyww, t0, s0", 2, 2);
	assert_lookup("resinfo o0, l(1), t0", 8, 8, 0, 5);

	use_view(texture, VIEW(FLOAT4, TEXTURECUBEARRAY, .TextureCubeArray = { 1, 2, 6, 2 }),
		 "texturecubearray " FLOATS " t0");
	assert_lookup("sample_l o0, l(-1.0, 0, 0, 0), t0, s0, l(0)", 3.5F, 3.5F, 7, 1);
	assert_lookup("sample_l o0, l(0, 0, -1.0, 5.0), t0, s0, l(1.0)", 1.5F, 1.5F, 17, 2);
	assert_lookup("resinfo o0, l(0), t0", 8, 8, 2, 2);
}

static void gathers(void **state)
{
	use_view(new_numbered_2d(1, 0), NULL, PLAIN_2D);
	use_sampler(sampler_desc(POINT, D3D11_TEXTURE_ADDRESS_WRAP));
	assert_lookup(NEAR "gather4 o0, r0, t0, s0.x", 5, 6, 6, 5);
	assert_lookup(NEAR "gather4_aoffimmi(0,6,0) o0, r0, t0, s0.y", 0, 0, 15, 15);
	assert_lookup(NEAR "gather4 o0, r0, t0.wzyx, s0.y", 9, 9, 10, 10);
	assert_lookup(NEAR "gather4_po o0, r0, l(-23, 0, 0, 0), t0, s0.x", 14, 15, 15, 14);
	assert_lookup(NEAR "gather4_po o0, r0, l(0, 65, 0, 0), t0, s0.y", 11, 11, 10, 10);
	use_view(new_filled(2, 2, F(R16_SINT), (int16_t[]){ 1, -2, 3, -4 }, 4), NULL,
		 "texture2d (sint,sint,sint,sint) t0");
	assert_lookup("gather4 r0, l(0.5), t0, s0.x; itof o0, r0", 3, -4, -2, 1);
}

/* Neighbours and levels have opposite infinities in red, and unlike NaNs in green. */
static void *new_unruly(UINT layers, UINT flags)
{
	void *texture = new_texture((D3D11_TEXTURE2D_DESC){
		2, 2, 2, layers, FLOAT4, { 1 }, .BindFlags = RESOURCE, .MiscFlags = flags });

	for (UINT i = 0; i < 2 * layers; i++) {
		uint32_t texels[4][4];

		for (UINT k = 0; k < 4; k++)
			memcpy(texels[k],
			       (uint32_t[]){ 0x7f800000 | (i + i / 2 + k) << 31, 0xffc00001 + i + k,
					     NEGATIVE_ZERO, NEGATIVE_ZERO },
			       sizeof(texels[k]));
		DOES(UpdateSubresource, texture, i, NULL, texels, 2 * sizeof(texels[0]), 0);
	}
	return texture;
}

/* Section 3.1.3.1: INF - INF is NaN, and so is anything with a NaN. Its bits are ours to choose. */
static void filters_make_one_nan(void **state)
{
	target = use_color_target(2, 2, UINT4, 1);
	use_view(new_unruly(1, 0), NULL, PLAIN_2D);
	use_filter(LINEAR);
	assert_integers("sample_l o0, l(0.5), t0.xyxy, s0, l(0)", FOUR(QUIET_NAN));
	use_filter(D3D11_FILTER_MIN_MAG_POINT_MIP_LINEAR);
	assert_integers("sample_l o0, l(0), t0.xyxy, s0, l(0.5)", FOUR(QUIET_NAN));
	use_filter(D3D11_FILTER_ANISOTROPIC);
	assert_integers("sample_d o0, l(0.5), t0.xyxy, s0, l(1.0, 0, 0, 0), l(0, 0.5, 0, 0)",
			FOUR(QUIET_NAN));
	assert_integers("ld o0, l(0), t0.yyyy", FOUR(0xffc00001));
	assert_integers("gather4 o0, l(0.5), t0, s0.y", 0xffc00003, 0xffc00004, 0xffc00002,
			0xffc00001);

	/* At +x's upper right, the texel that no face has is the third to be gathered. */
	use_view(new_unruly(6, D3D11_RESOURCE_MISC_TEXTURECUBE),
		 VIEW(FLOAT4, TEXTURECUBE, .TextureCube = { 0, 1 }), "texturecube " FLOATS " t0");
	assert_integers("gather4 o0, l(1.0, 0.99, -0.99, 0), t0.zzzz, s0.y", FOUR(QUIET_NAN));
}

/* Section 7.18.16.3: one texel, or a constant colour, comes out exactly. */
static void a_zero_keeps_its_sign(void **state)
{
	use_view(new_unruly(1, 0), NULL, PLAIN_2D);
	use_filter(POINT);
	assert_integers("sample_l o0, l(0), t0.zwzw, s0, l(0)", FOUR(NEGATIVE_ZERO));
	use_filter(LINEAR);
	assert_integers("sample_l o0, l(0.5), t0.zwzw, s0, v1.x", FOUR(NEGATIVE_ZERO));
}

static void comparisons(void **state)
{
	static const float depths[] = { 0.25F, 0.5F, 0.75F, 2 };
	void *texture = new_filled(2, 2, F(R32_FLOAT), depths, 8);

	use_view(texture, NULL, PLAIN_2D);
	use_filter(D3D11_FILTER_COMPARISON_MIN_MAG_MIP_LINEAR);
	assert_lookup("sample_c o0, l(0.375, 0.25, 0, 0), t0.xxxx, s0, l(0.3)", 0.25F, 0.25F, 0.25F,
		      0.25F);
	assert_lookup("sample_c_lz o0, l(0.5), t0.xxxx, s0, l(0.5)", 0.5F, 0.5F, 0.5F, 0.5F);
	assert_lookup("sample_c_lz o0, l(1.0), t0.xxxx, s0, l(3.0)", 0);
	assert_lookup("gather4_c o0, l(0.5), t0, s0.x, l(0.3)", 1, 1, 1, 0);
	assert_lookup("gather4_po_c o0, l(0.5), l(0, 1, 0, 0), t0, s0.x, l(1.0)", 0, 1, 1, 0);

	/* Only the second level of the second slice is deep. */
	texture = new_texture((D3D11_TEXTURE2D_DESC){
		16, 16, 2, 2, F(R16_TYPELESS), { 1 }, .BindFlags = RESOURCE | DEPTH });
	for (UINT i = 0; i < 4; i++) {
		const D3D11_DEPTH_STENCIL_VIEW_DESC desc = {
			F(D16_UNORM), D3D11_DSV_DIMENSION_TEXTURE2DARRAY,
			.Texture2DArray = { i % 2, i / 2, 1 }
		};

		OK(device11, CreateDepthStencilView, texture, &desc, &depth_view);
		DOES(ClearDepthStencilView, keep(depth_view), D3D11_CLEAR_DEPTH,
		     i == 3 ? 0.7F : 0.3F, 0);
	}
	use_view(texture, VIEW(F(R16_UNORM), TEXTURE2DARRAY, .Texture2DArray = { 0, 2, 0, 2 }),
		 "texture2darray " FLOATS " t0");
	assert_lookup("sample_c o0, v1.xyww, t0.xxxx, s0, l(0.5)", 1, 1, 1, 1);
	assert_lookup("sample_c o0, v1.xyzz, t0.xxxx, s0, l(0.5)", 0);
	assert_lookup("sample_c_lz o0, v1.xyww, t0.xxxx, s0, l(0.5)", 0);
	/* 0.3 is stored rounded up, and the reference is rounded likewise. */
	assert_lookup("sample_c_lz o0, v1, t0.xxxx, s0, l(0.3)", 0);
}

static void *new_counting_buffer(UINT flags, UINT stride)
{
	D3D11_BUFFER_DESC desc = buffer_desc(96, RESOURCE);
	uint32_t words[24];

	for (uint32_t i = 0; i < COUNT(words); i++)
		words[i] = 100 + i;
	desc.MiscFlags = flags;
	desc.StructureByteStride = stride;
	return new_buffer(desc, words);
}

static void typed_buffers(void **state)
{
	void *buffer = new_counting_buffer(0, 0);

	use_view(buffer, VIEW(F(R32G32B32_UINT), BUFFER, .Buffer = { { 1 }, { 5 } }),
		 "buffer (uint,uint,uint,uint) t0");
	assert_integers("ld o0, l(4, 7, 7, 7), t0", 115, 116, 117, 1);
	assert_integers("ld o0, l(5), t0", 0, 0, 0, 1);
	assert_integers("bufinfo o0, t0", 5, 5, 5, 5);
	use_view(buffer, VIEW(F(R8_UNORM), BUFFER, .Buffer = { { 3 }, { 9 } }),
		 "buffer " FLOATS " t0");
	assert_lookup("ld o0, l(5), t0", 0.4F, 0, 0, 1);
	DOES(UpdateSubresource, buffer, 0, &(D3D11_BOX){ 8, 0, 0, 9, 1, 1 }, "\x33", 0, 0);
	assert_lookup("ld o0, l(5), t0", 0.2F, 0, 0, 1);
}

static void raw_and_structured_buffers(void **state)
{
	use_view(new_counting_buffer(D3D11_RESOURCE_MISC_BUFFER_ALLOW_RAW_VIEWS, 0),
		 VIEW(F(R32_TYPELESS), BUFFEREX, .BufferEx = { 4, 8, D3D11_BUFFEREX_SRV_FLAG_RAW }),
		 "raw t0");
	assert_integers("ld_raw o0, l(4), t0", 105, 106, 107, 108);
	assert_integers("ld_raw o0, l(24), t0.ywxz", 111, 0, 110, 0);
	assert_integers("ld_raw o0, l(0x80000000), t0", 0);
	assert_integers("bufinfo o0, t0", 32, 32, 32, 32);

	use_view(new_counting_buffer(D3D11_RESOURCE_MISC_BUFFER_STRUCTURED, 24),
		 VIEW(F(UNKNOWN), BUFFER, .Buffer = { { 1 }, { 2 } }), "structured t0, 24");
	assert_integers("ld_structured o0, l(1), l(8), t0.wzyx", 117, 116, 115, 114);
	assert_integers("ld_structured o0, l(2), l(0), t0", 0);
	/* Times the stride, this index is a multiple of 2^32. */
	assert_integers("ld_structured o0, l(0x80000000), l(0), t0", 0);
	assert_integers("bufinfo o0, t0", 2, 2, 2, 2);
}

static void an_empty_slot_gives_zero(void **state)
{
	use_filter(LINEAR);
	use_view(NULL, NULL, PLAIN_2D);
	assert_integers("sample o0, v1, t0, s0", 0);
	assert_integers("gather4 o0, v1, t0, s0.w", 0);
	assert_integers("lod o0, v1, t0, s0", 0);
	assert_integers("ld o0, l(0), t0", 0);
	assert_lookup("resinfo_rcpFloat o0, l(0), t0", INFINITY, INFINITY, 0, 0);
	use_filter(D3D11_FILTER_COMPARISON_MIN_MAG_MIP_POINT);
	assert_integers("sample_c o0, v1, t0.xxxx, s0, l(-1.0)", 0);
	use_view(NULL, NULL, "structured t0, 16");
	assert_integers("ld_structured o0, l(0), l(0), t0", 0);
	assert_integers("bufinfo o0, t0", 0);
}

static void vertex_shaders_look_up_too(void **state)
{
	use_view(new_numbered_2d(1, 0), NULL, PLAIN_2D);
	use_filter(LINEAR);
	use_vs("vs_5_0; dcl_sampler s0, mode_default; dcl_resource_" PLAIN_2D
	       ";" VERTEX_INPUTS VERTEX_OUTPUTS
	       "mov o0, v0; mov o2, v2; mad r0, v1, l(0.5), l(0.25); sample_l r0, r0, t0, s0, l(1.0);"
	       "ld r1, l(0, 2, 0, 2), t0; add o1, r0, r1; ret");
	assert_lookup("mov o0, v1", 2.5F, 4.5F, 0, 3);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LOOKUP_TEST(each_instruction_chooses_its_level),
		LOOKUP_TEST(sampler_states_count),
		LOOKUP_TEST(a_view_and_its_resource_narrow_the_levels),
		LOOKUP_TEST(rows_and_their_arrays),
		LOOKUP_TEST(volumes),
		LOOKUP_TEST(cubes_and_their_arrays),
		LOOKUP_TEST(gathers),
		LOOKUP_TEST(filters_make_one_nan),
		LOOKUP_TEST(a_zero_keeps_its_sign),
		LOOKUP_TEST(comparisons),
		LOOKUP_TEST(typed_buffers),
		LOOKUP_TEST(raw_and_structured_buffers),
		LOOKUP_TEST(an_empty_slot_gives_zero),
		LOOKUP_TEST(vertex_shaders_look_up_too),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
