// SPDX-License-Identifier: MIT
/* Drawing to each format, and to each kind of render-target view. */
#include <math.h>

#include "loading.h"

#define DEFAULT D3D11_USAGE_DEFAULT
#define TILE 65536

enum number {
	NUMBER_UNORM,
	NUMBER_UNORM_SRGB,
	NUMBER_SNORM,
	NUMBER_FLOAT,
	NUMBER_UINT,
	NUMBER_SINT
};

/* Its channels, from the lowest bit. X is not compared. */
struct format {
	DXGI_FORMAT dxgi;
	enum number number;
	const char *channels;
};

#define FORMAT(channels, number)                                              \
	{                                                                     \
		DXGI_FORMAT_##channels##_##number, NUMBER_##number, #channels \
	}
#define INTEGERS(channels) FORMAT(channels, UINT), FORMAT(channels, SINT)
#define OF_32(channels) FORMAT(channels, FLOAT), INTEGERS(channels)
#define OF_8(channels) FORMAT(channels, UNORM), FORMAT(channels, SNORM), INTEGERS(channels)
#define OF_16(channels) FORMAT(channels, FLOAT), OF_8(channels)

static const struct format formats[] = {
	OF_32(R32G32B32A32),
	OF_32(R32G32B32),
	OF_32(R32G32),
	OF_32(R32),
	OF_16(R16G16B16A16),
	OF_16(R16G16),
	OF_16(R16),
	OF_8(R8G8B8A8),
	OF_8(R8G8),
	OF_8(R8),
	FORMAT(R8G8B8A8, UNORM_SRGB),
	FORMAT(B8G8R8A8, UNORM),
	FORMAT(B8G8R8A8, UNORM_SRGB),
	FORMAT(B8G8R8X8, UNORM),
	FORMAT(B8G8R8X8, UNORM_SRGB),
	FORMAT(R10G10B10A2, UNORM),
	FORMAT(R10G10B10A2, UINT),
	FORMAT(R11G11B10, FLOAT),
	FORMAT(A8, UNORM),
	FORMAT(B5G6R5, UNORM),
	FORMAT(B5G5R5A1, UNORM),
	FORMAT(B4G4R4A4, UNORM),
};

/* No value is near a tie in any format, and some must be clamped. */
static const union texel outputs[] = {
	[NUMBER_UNORM] = { .f = { 0.2F, 0.6F, 1.5F, 0.8F } },
	[NUMBER_UNORM_SRGB] = { .f = { 0.6F, -1, 0.25F, 0.8F } },
	[NUMBER_SNORM] = { .f = { 0.2F, -0.6F, -2, 0.8F } },
	[NUMBER_FLOAT] = { .f = { 0.25F, 1.5F, 6, 0.625F } },
	[NUMBER_UINT] = { .u = { 0xfffffffe, 200, 70000, 2 } },
	[NUMBER_SINT] = { .i = { -0x7ffffffe, -100, 70000, 1 } },
};

/* By the specification's rules for data conversion. */
static int64_t encode(enum number number, int channel, int bits)
{
	const union texel *output = &outputs[number];
	double top = exp2(bits) - 1, half = exp2(bits - 1) - 1, value = output->f[channel];
	int fraction = bits == 16 ? 10 : bits - 5;

	if (number == NUMBER_UNORM_SRGB && channel < 3 && value > 0)
		value = 1.055 * pow(value, 1 / 2.4) - 0.055;
	switch (number) {
	case NUMBER_UINT:
		return llround(fmin(output->u[channel], top));
	case NUMBER_SINT:
		return llround(fmax(fmin(output->i[channel], half), -half - 1));
	case NUMBER_SNORM:
		return llround(fmax(value, -1) * half);
	case NUMBER_FLOAT:
		return bits == 32 ? output->u[channel] :
				    (output->u[channel] - ((127U - 15) << 23)) >> (23 - fraction);
	default:
		return llround(fmin(fmax(value, 0), 1) * top);
	}
}

static void check_bits(const struct format *format, union texel texel)
{
	static const char names[] = "RGBA";
	char *next = (char *)format->channels;

	for (int shift = 0, bits; *next; shift += bits) {
		const char *name = strchr(names, *next);
		uint32_t found = texel.u[shift / 32] >> shift % 32;

		bits = (int)strtol(next + 1, &next, 10);
		require(!name || !((found ^
				    (uint32_t)encode(format->number, (int)(name - names), bits))
				   << (32 - bits)),
			"format %u has %#x from bit %d", format->dxgi, found, shift);
	}
}

static void use_output(const union texel *output, const char *type)
{
	use_ps("ps_5_0; dcl_constantbuffer cb0[1], immediateIndexed; dcl_output o0 : SV_Target %s; mov o0, cb0[0]; ret",
	       type);
	use_constants(0, output, sizeof(*output));
}

static void check_format(const struct format *format, UINT samples)
{
	void *target = use_color_target(3, 3, format->dxgi, samples);

	use_output(&outputs[format->number], format->number == NUMBER_UINT ? "uint" :
					     format->number == NUMBER_SINT ? "int" :
									     "float");
	draw_quad(0.5F);
	check_bits(format, read_texel(target, 0, 2, 0));
	check_bits(format, read_texel(target, 1, 1, samples - 1));
}

static void every_format_holds_what_is_drawn(void **state)
{
	size_t claimed = 0;
	UINT support;

	for (size_t i = 0; i < COUNT(formats); i++) {
		check_format(&formats[i], 1);
		check_format(&formats[i], 4);
	}
	for (DXGI_FORMAT format = 0; format <= F(B4G4R4A4_UNORM); format++) {
		CALL(device11, CheckFormatSupport, format, &support);
		claimed += !!(support & D3D11_FORMAT_SUPPORT_RENDER_TARGET);
	}
	assert_int_equal(claimed, COUNT(formats));
}

/* Draws the integer @value over all of a view. */
static void paint(ID3D11RenderTargetView *view, uint32_t value)
{
	DOES(OMSetRenderTargets, 1, &view, NULL);
	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, 256, 256, 0, 1 });
	use_output(&(union texel){ .u = { value } }, "uint");
	draw_quad(0.5F);
}

static void assert_bytes(void *resource, UINT subresource, UINT width, UINT depth,
			 const char *expected)
{
	char found[33] = {};

	read_all(resource, subresource, found, width, 1, depth);
	for (size_t i = 0; i < (size_t)width * depth; i++)
		found[i] = (char)(found[i] ?: '.');
	assert_string_equal(found, expected);
}

static void a_view_picks_a_level_and_slice(void **state)
{
	void *line = new_texture1d((D3D11_TEXTURE1D_DESC){ 6, 2, 2, F(R8_UINT), DEFAULT, TARGET },
				   NULL);
	void *array = new_texture(
		(D3D11_TEXTURE2D_DESC){ 4, 1, 2, 3, F(R8_TYPELESS), { 1 }, DEFAULT, TARGET });
	void *volume = new_texture3d(
		(D3D11_TEXTURE3D_DESC){ 4, 1, 8, 2, F(R8_UINT), DEFAULT, TARGET }, NULL);

	paint(new_target_view_as(line,
				 &TARGET_VIEW(0, TEXTURE1DARRAY, .Texture1DArray = { 1, 1, 1 })),
	      'a');
	paint(new_target_view_as(line, &TARGET_VIEW(0, TEXTURE1D)), 'b');
	paint(new_target_view_as(array, &TARGET_VIEW(F(R8_UINT), TEXTURE2DARRAY,
						     .Texture2DArray = { 1, 1, 2 })),
	      'c');
	paint(new_target_view_as(volume, &TARGET_VIEW(0, TEXTURE3D, .Texture3D = { 1, 1, 2 })),
	      'd');
	paint(new_target_view_as(volume, &TARGET_VIEW(0, TEXTURE3D, .Texture3D = { 1, 3, 1 })),
	      'e');
	assert_bytes(line, 0, 6, 1, "bbbbbb");
	assert_bytes(line, 1, 3, 1, "...");
	assert_bytes(line, 3, 3, 1, "aaa");
	assert_bytes(array, 2, 4, 1, "....");
	assert_bytes(array, 3, 2, 1, "cc");
	assert_bytes(array, 5, 2, 1, "..");
	assert_bytes(volume, 1, 2, 4, "..dd..ee");
}

static void a_buffer_is_drawn_to_and_read(void **state)
{
	void *buffer = new_buffer(buffer_desc(9, TARGET | SAMPLED), "abcdefghi");

	paint(new_target_view_as(buffer,
				 &TARGET_VIEW(F(R8_UINT), BUFFER, .Buffer = { { 1 }, { 5 } })),
	      '#');
	DOES(UpdateSubresource, buffer, 0, &(D3D11_BOX){ 2, 0, 0, 3, 1, 1 }, "!", 0, 0);
	paint(new_target_view_as(buffer,
				 &TARGET_VIEW(F(R8_UINT), BUFFER, .Buffer = { { 8 }, { 1 } })),
	      '+');
	assert_bytes(buffer, 0, 9, 1, "a#!###gh+");
	assert_words(ld(new_shader_view(buffer, &SHADER_VIEW(F(R8G8B8A8_UINT), BUFFEREX,
							     .BufferEx = { 0, 1 })),
			"buffer", "0, 0, 0, 0"),
		     'a', '#', '!', '#');
}

static void one_level_is_drawn_from_another(void **state)
{
	void *texture = new_texture((D3D11_TEXTURE2D_DESC){
		4, 4, 3, 1, F(R8_UINT), { 1 }, DEFAULT, TARGET | SAMPLED, 0, MISC(GENERATE_MIPS) });

	paint(new_target_view_as(texture, NULL), 'a');
	use_ps("ps_5_0; dcl_resource_texture2d (uint,uint,uint,uint) t0; dcl_output o0 : SV_Target uint;"
	       "ld r0, l(1, 1, 0, 0), t0; iadd o0, r0, l(1); ret");
	for (UINT mip = 1; mip < 3; mip++) {
		ID3D11RenderTargetView *to = new_target_view_as(
			texture, &TARGET_VIEW(0, TEXTURE2D, .Texture2D = { mip }));
		ID3D11ShaderResourceView *from = new_shader_view(
			texture, &SHADER_VIEW(0, TEXTURE2D, .Texture2D = { mip - 1, 1 }));

		DOES(OMSetRenderTargets, 1, &to, NULL);
		DOES(PSSetShaderResources, 0, 1, &from);
		draw_quad(0.5F);
	}
	assert_bytes(texture, 2, 1, 1, "c");
}

/* Two tiles side by side, of which only the second is mapped. */
static void *new_half_mapped(DXGI_FORMAT format, UINT samples, UINT bindings)
{
	UINT side = samples > 1 ? 64 : 128;
	void *pool = new_buffer((D3D11_BUFFER_DESC){ TILE, .MiscFlags = MISC(TILE_POOL) }, NULL);
	void *texture = new_texture((D3D11_TEXTURE2D_DESC){
		2 * side, 3, 1, 1, format, { samples }, DEFAULT, bindings, 0, MISC(TILED) });

	OK(context, UpdateTileMappings, texture, 1, &(D3D11_TILED_RESOURCE_COORDINATE){ 1 }, NULL,
	   pool, 1, NULL, (UINT[]){ 0 }, NULL, 0);
	return texture;
}

static void only_mapped_tiles_keep_what_is_drawn(void **state)
{
	for (UINT samples = 1; samples <= 4; samples += 3) {
		void *texture = new_half_mapped(F(R32_UINT), samples, TARGET | SAMPLED);
		void *view = new_shader_view(texture, &SHADER_VIEW(0, TEXTURE2DMS));
		int side = samples > 1 ? 64 : 128;
		char instruction[64];

		paint(new_target_view_as(texture, NULL), 77);
		for (int x = side - 1; x <= side; x++) {
			snprintf(instruction, sizeof(instruction),
				 "ldms o0, l(%d, 2, 0, 0), t0, l(%u)", x, samples - 1);
			assert_int_equal(load(view, "texture2dms(0) (uint,uint,uint,uint) t0",
					      instruction)
						 .u[0],
					 x == side ? 77 : 0);
			assert_int_equal(get_sample(texture, x, 2, samples - 1),
					 x == side ? 77 : 0);
		}
	}
}

/* An unmapped tile has a depth of 0, against which nothing is less. */
static void tiled_depth_is_tested(void **state)
{
	void *target = use_color_target(256, 3, F(R32_UINT), 1),
	     *depth = new_half_mapped(F(D32_FLOAT), 1, DEPTH);
	void *view = new_depth_view(depth, F(D32_FLOAT), 0);

	DOES(ClearDepthStencilView, view, D3D11_CLEAR_DEPTH, 1, 0);
	DOES(OMSetRenderTargets, 1, &target_view, view);
	use_output(&(union texel){ .u = { 77 } }, "uint");
	draw_quad(0.5F);
	assert_int_equal(get_sample(target, 127, 1, 0), 0);
	assert_int_equal(get_sample(target, 128, 1, 0), 77);
	assert_floats(read_texel(depth, 128, 1, 0), 0, 0.5F);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(every_format_holds_what_is_drawn),
		D3D11_TEST(a_view_picks_a_level_and_slice),
		D3D11_TEST(a_buffer_is_drawn_to_and_read),
		D3D11_TEST(one_level_is_drawn_from_another),
		D3D11_TEST(only_mapped_tiles_keep_what_is_drawn),
		D3D11_TEST(tiled_depth_is_tested),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
