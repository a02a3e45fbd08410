/* SPDX-License-Identifier: MIT */
/* Running one texture instruction in a pixel shader, on t0 and s0. */
#ifndef TESTS_TEXTURE_LOOKUP_FIXTURE_H
#define TESTS_TEXTURE_LOOKUP_FIXTURE_H

#include <math.h>

#include "harness.h"

#define LOOKUP_TEST(test) cmocka_unit_test_setup_teardown(test, open_lookups, close_d3d11)
#define RESOURCE D3D11_BIND_SHADER_RESOURCE
#define FLOATS "(float,float,float,float)"
#define PLAIN_2D "texture2d " FLOATS " t0"
#define LINEAR D3D11_FILTER_MIN_MAG_MIP_LINEAR
#define POINT D3D11_FILTER_MIN_MAG_MIP_POINT
#define VIEW(format, dimension, ...) \
	(&(D3D11_SHADER_RESOURCE_VIEW_DESC){ format, D3D11_SRV_DIMENSION_##dimension, __VA_ARGS__ })

static void *target;
static const char *declaration;

static inline int open_lookups(void **state)
{
	open_d3d11(state);
	target = use_color_target(2, 2, FLOAT4, 1);
	return 0;
}

static inline D3D11_SAMPLER_DESC sampler_desc(D3D11_FILTER filter,
					      D3D11_TEXTURE_ADDRESS_MODE address)
{
	return (D3D11_SAMPLER_DESC){ filter,
				     address,
				     address,
				     address,
				     0,
				     16,
				     D3D11_COMPARISON_LESS,
				     { 100, 200, 300, 400 },
				     -D3D11_FLOAT32_MAX,
				     D3D11_FLOAT32_MAX };
}

static inline void use_sampler(D3D11_SAMPLER_DESC desc)
{
	ID3D11SamplerState *sampler;

	OK(device11, CreateSamplerState, &desc, &sampler);
	DOES(PSSetSamplers, 0, 1, &sampler);
	DOES(VSSetSamplers, 0, 1, &sampler);
	CALL(sampler, Release);
}

static inline void use_filter(D3D11_FILTER filter)
{
	use_sampler(sampler_desc(filter, D3D11_TEXTURE_ADDRESS_CLAMP));
}

/* @declared is what follows dcl_resource_ in the shaders. */
static inline void *use_view(void *resource, const D3D11_SHADER_RESOURCE_VIEW_DESC *desc,
			     const char *declared)
{
	ID3D11ShaderResourceView *view = resource ? new_shader_view(resource, desc) : NULL;

	DOES(PSSetShaderResources, 0, 1, &view);
	DOES(VSSetShaderResources, 0, 1, &view);
	declaration = declared;
	return view;
}

/* Gives o0 of the first pixel. There v1 is (1/4, 1/4, 0, 1), and a step adds 1/2 to x or y. */
static inline union texel look_up(const char *instructions)
{
	use_ps("ps_5_0; dcl_sampler s0, mode_%s; dcl_resource_%s; dcl_input_ps linear v1; dcl_output o0; %s; ret",
	       strstr(instructions, "_c") ? "comparison" : "default", declaration, instructions);
	clear_target(-99, -99, -99, -99);
	draw_quad(0.5F);
	return read_texel(target, 0, 0, 0);
}

#define assert_lookup(instructions, ...) assert_floats(look_up(instructions), 1e-5F, __VA_ARGS__)
#define assert_integers(instructions, ...) assert_words(look_up(instructions), __VA_ARGS__)

/* Each texel is (x, y, layer or z, level). */
static inline void number_texels(void *texture, const UINT size[3], UINT layers, UINT levels)
{
	static float texels[16 * 16][4];

	for_each_pixel(level, layer, (int)levels, (int)layers) {
		UINT width = size[0] >> level ?: 1, height = size[1] >> level ?: 1,
		     depth = size[2] >> level ?: 1;

		for (UINT i = 0; i < width * height * depth; i++) {
			const UINT values[] = { i % width, i / width % height,
						i / width / height + layer, level };

			for (int k = 0; k < 4; k++)
				texels[i][k] = (float)values[k];
		}
		DOES(UpdateSubresource, texture, layer * levels + level, NULL, texels, width * 16,
		     width * height * 16);
	}
}

/* These three have every level, and can have them made. */
static inline void *new_numbered_1d(UINT layers)
{
	const D3D11_TEXTURE1D_DESC desc = { 16,
					    5,
					    layers,
					    FLOAT4,
					    .BindFlags = RESOURCE | TARGET,
					    .MiscFlags = D3D11_RESOURCE_MISC_GENERATE_MIPS };
	ID3D11Texture1D *texture;

	OK(device11, CreateTexture1D, &desc, NULL, &texture);
	number_texels(texture, (UINT[]){ 16, 1, 1 }, layers, 5);
	return keep(texture);
}

static inline void *new_numbered_2d(UINT layers, UINT flags)
{
	void *texture = new_texture(
		(D3D11_TEXTURE2D_DESC){ 16,
					16,
					5,
					layers,
					FLOAT4,
					{ 1 },
					.BindFlags = RESOURCE | TARGET,
					.MiscFlags = D3D11_RESOURCE_MISC_GENERATE_MIPS | flags });

	number_texels(texture, (UINT[]){ 16, 16, 1 }, layers, 5);
	return texture;
}

static inline void *new_numbered_3d(void)
{
	const D3D11_TEXTURE3D_DESC desc = { 8,
					    4,
					    8,
					    4,
					    FLOAT4,
					    .BindFlags = RESOURCE | TARGET,
					    .MiscFlags = D3D11_RESOURCE_MISC_GENERATE_MIPS };
	ID3D11Texture3D *texture;

	OK(device11, CreateTexture3D, &desc, NULL, &texture);
	number_texels(texture, (UINT[]){ 8, 4, 8 }, 1, 4);
	return keep(texture);
}

static inline void *new_filled(UINT width, UINT height, DXGI_FORMAT format, const void *bits,
			       UINT pitch)
{
	return new_texture_with(texture_desc(width, height, format, 1, RESOURCE),
				&(D3D11_SUBRESOURCE_DATA){ bits, pitch });
}

#endif
