// SPDX-License-Identifier: MIT
#include "format.h"

#define FORMAT(dxgi, id, ...)                                         \
	{                                                             \
		DXGI_FORMAT_##dxgi, DRM_MSAA_FORMAT_##id, __VA_ARGS__ \
	}
#define SAME(name, ...) FORMAT(name, name, __VA_ARGS__)
#define SRGB(channels, ...) FORMAT(channels##_UNORM_SRGB, channels##_SRGB, __VA_ARGS__)
#define TYPELESS(channels, id) FORMAT(channels##_TYPELESS, id, FORMAT_TYPELESS)
#define CODED(dxgi, first, block, decoder, since, ...)                                       \
	FORMAT(dxgi, block##_UINT, .codec = &codec_##decoder, .family = DXGI_FORMAT_##first, \
	       .level = D3D_FEATURE_LEVEL_##since, __VA_ARGS__)
#define BC(name, type, ...) CODED(name##_##type, name##_TYPELESS, __VA_ARGS__)
#define BC_COLOR(name, ...)                                                                     \
	BC(name, TYPELESS, __VA_ARGS__, .kind = FORMAT_TYPELESS), BC(name, UNORM, __VA_ARGS__), \
		BC(name, UNORM_SRGB, __VA_ARGS__, .flags = FORMAT_SRGB_BLOCKS)
#define BC_SIGNED(name, plain, with_sign, block, decoder, since, ...)       \
	BC(name, TYPELESS, block, decoder, since, .kind = FORMAT_TYPELESS), \
		BC(name, plain, block, decoder, since, __VA_ARGS__),        \
		BC(name, with_sign, block, decoder##_signed, since, __VA_ARGS__)

static const struct d3d11_format formats[] = {
	TYPELESS(R32G32B32A32, R32G32B32A32_FLOAT),
	SAME(R32G32B32A32_FLOAT),
	SAME(R32G32B32A32_UINT),
	SAME(R32G32B32A32_SINT),
	TYPELESS(R32G32B32, R32G32B32_FLOAT),
	SAME(R32G32B32_FLOAT),
	SAME(R32G32B32_UINT),
	SAME(R32G32B32_SINT),
	TYPELESS(R16G16B16A16, R16G16B16A16_FLOAT),
	SAME(R16G16B16A16_FLOAT, .flags = FORMAT_DISPLAY | FORMAT_FLIP),
	SAME(R16G16B16A16_UNORM),
	SAME(R16G16B16A16_UINT),
	SAME(R16G16B16A16_SNORM),
	SAME(R16G16B16A16_SINT),
	TYPELESS(R32G32, R32G32_FLOAT),
	SAME(R32G32_FLOAT),
	SAME(R32G32_UINT),
	SAME(R32G32_SINT),
	TYPELESS(R10G10B10A2, R10G10B10A2_UNORM),
	SAME(R10G10B10A2_UNORM, .flags = FORMAT_DISPLAY | FORMAT_FLIP),
	SAME(R10G10B10A2_UINT),
	SAME(R11G11B10_FLOAT),
	TYPELESS(R8G8B8A8, R8G8B8A8_UNORM),
	SAME(R8G8B8A8_UNORM, .flags = FORMAT_DISPLAY | FORMAT_FLIP),
	SAME(R8G8B8A8_UINT),
	SAME(R8G8B8A8_SNORM),
	SAME(R8G8B8A8_SINT),
	SRGB(R8G8B8A8, .flags = FORMAT_DISPLAY),
	TYPELESS(B8G8R8A8, B8G8R8A8_UNORM),
	SAME(B8G8R8A8_UNORM, .flags = FORMAT_DISPLAY | FORMAT_FLIP),
	SRGB(B8G8R8A8, .flags = FORMAT_DISPLAY),
	TYPELESS(B8G8R8X8, B8G8R8X8_UNORM),
	SAME(B8G8R8X8_UNORM),
	SRGB(B8G8R8X8),
	TYPELESS(R16G16, R16G16_FLOAT),
	SAME(R16G16_FLOAT),
	SAME(R16G16_UNORM),
	SAME(R16G16_UINT),
	SAME(R16G16_SNORM),
	SAME(R16G16_SINT),
	TYPELESS(R32, R32_FLOAT),
	SAME(R32_FLOAT),
	SAME(R32_UINT),
	SAME(R32_SINT),
	TYPELESS(R8G8, R8G8_UNORM),
	SAME(R8G8_UNORM),
	SAME(R8G8_UINT),
	SAME(R8G8_SNORM),
	SAME(R8G8_SINT),
	TYPELESS(R16, R16_FLOAT),
	SAME(R16_FLOAT),
	SAME(R16_UNORM),
	SAME(R16_UINT),
	SAME(R16_SNORM),
	SAME(R16_SINT),
	TYPELESS(R8, R8_UNORM),
	SAME(R8_UNORM),
	SAME(R8_UINT),
	SAME(R8_SNORM),
	SAME(R8_SINT),
	SAME(A8_UNORM),
	SAME(B5G6R5_UNORM),
	SAME(B5G5R5A1_UNORM),
	SAME(B4G4R4A4_UNORM),
	SAME(D16_UNORM),
	SAME(D32_FLOAT),
	SAME(D24_UNORM_S8_UINT),
	TYPELESS(R24G8, D24_UNORM_S8_UINT),
	FORMAT(R24_UNORM_X8_TYPELESS, D24_UNORM_S8_UINT, FORMAT_ONE_ASPECT),
	FORMAT(X24_TYPELESS_G8_UINT, D24_UNORM_S8_UINT, FORMAT_ONE_ASPECT, FORMAT_STENCIL),
	SAME(D32_FLOAT_S8X24_UINT),
	TYPELESS(R32G8X24, D32_FLOAT_S8X24_UINT),
	FORMAT(R32_FLOAT_X8X24_TYPELESS, D32_FLOAT_S8X24_UINT, FORMAT_ONE_ASPECT),
	FORMAT(X32_TYPELESS_G8X24_UINT, D32_FLOAT_S8X24_UINT, FORMAT_ONE_ASPECT, FORMAT_STENCIL),
	BC_COLOR(BC1, R32G32, bc1, 9_1),
	BC_COLOR(BC2, R32G32B32A32, bc2, 9_1),
	BC_COLOR(BC3, R32G32B32A32, bc3, 9_1),
	BC_SIGNED(BC4, UNORM, SNORM, R32G32, bc4, 10_0),
	BC_SIGNED(BC5, UNORM, SNORM, R32G32B32A32, bc5, 10_0),
	BC_SIGNED(BC6H, UF16, SF16, R32G32B32A32, bc6h, 11_0, .flags = FORMAT_NO_ALPHA),
	BC_COLOR(BC7, R32G32B32A32, bc7, 11_0),
	CODED(R9G9B9E5_SHAREDEXP, R9G9B9E5_SHAREDEXP, R32, rgb9e5, 10_0, .flags = FORMAT_NO_ALPHA),
	CODED(R8G8_B8G8_UNORM, R8G8_B8G8_UNORM, R32, rgbg, 10_0),
	CODED(G8R8_G8B8_UNORM, G8R8_G8B8_UNORM, R32, grgb, 10_0),
};

bool d3d11_format_is_defined(DXGI_FORMAT dxgi)
{
	return (UINT)dxgi <= DXGI_FORMAT_B4G4R4A4_UNORM ||
	       (dxgi >= DXGI_FORMAT_P208 && dxgi <= DXGI_FORMAT_V408);
}

const struct d3d11_format *d3d11_format_find(DXGI_FORMAT dxgi)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].dxgi == dxgi)
			return &formats[i];
	}
	return NULL;
}

const struct d3d11_format *d3d11_format_of_id(u32 id)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].id == id && formats[i].kind == FORMAT_TYPED && !formats[i].codec)
			return &formats[i];
	}
	return NULL;
}

static UINT target_binding(const struct d3d11_format *format)
{
	if (d3d11_format_bits(format)->aspects == DRM_MSAA_ASPECT_COLOR)
		return D3D11_BIND_RENDER_TARGET;
	return D3D11_BIND_DEPTH_STENCIL;
}

UINT d3d11_format_bindings(const struct d3d11_format *format)
{
	UINT bindings = D3D11_BIND_SHADER_RESOURCE;

	if (format->codec)
		return bindings;
	if (format->kind == FORMAT_TYPED && target_binding(format) == D3D11_BIND_DEPTH_STENCIL)
		return D3D11_BIND_DEPTH_STENCIL;
	if (format->kind == FORMAT_TYPED)
		return bindings | D3D11_BIND_RENDER_TARGET;

	for (size_t i = 0; i < ARRAY_SIZE(formats) && format->kind == FORMAT_TYPELESS; i++) {
		if (d3d11_same_family(&formats[i], format))
			bindings |= target_binding(&formats[i]);
	}
	return bindings;
}

bool d3d11_format_is_integer(const struct d3d11_format *format)
{
	u32 number = d3d11_format_bits(format)->number;

	return !format->codec &&
	       (number == MSAA_UINT || number == MSAA_SINT || (format->flags & FORMAT_STENCIL));
}

static bool is_plain_color(const struct d3d11_format *format)
{
	return format->kind == FORMAT_TYPED &&
	       (d3d11_format_bindings(format) & D3D11_BIND_RENDER_TARGET);
}

bool d3d11_format_can_resolve(const struct d3d11_format *format)
{
	return is_plain_color(format) && !d3d11_format_is_integer(format);
}

bool d3d11_format_suits(const struct d3d11_format *format, D3D11_RESOURCE_DIMENSION dimension)
{
	if (dimension == D3D11_RESOURCE_DIMENSION_TEXTURE1D)
		return !d3d11_format_is_compressed(format);
	return dimension != D3D11_RESOURCE_DIMENSION_TEXTURE3D ||
	       d3d11_format_bits(format)->aspects == DRM_MSAA_ASPECT_COLOR;
}

bool d3d11_format_is_vertex(const struct d3d11_format *format)
{
	return is_plain_color(format) && d3d11_format_bits(format)->number != MSAA_SRGB &&
	       format->dxgi != DXGI_FORMAT_A8_UNORM;
}

struct texel_format d3d11_format_texels(const struct d3d11_format *format)
{
	const struct msaa_format *bits = msaa_format_get(format->codec ? format->codec->decoded :
									 format->id);
	const struct msaa_channel *stencil = &bits->channel[MSAA_STENCIL];
	struct texel_format texels = texel_format_of(bits);

	if (format->flags & FORMAT_STENCIL) {
		texels.channel[MSAA_RED].bits = 0;
		texels.channel[MSAA_GREEN] = (struct texel_channel){ stencil->shift, stencil->bits,
								     MSAA_UINT };
	}
	if (format->flags & FORMAT_NO_ALPHA)
		texels.channel[MSAA_ALPHA].bits = 0;
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		if (!texels.channel[i].bits)
			texels.channel[i] = (struct texel_channel){ .fill = i == MSAA_ALPHA };
	}
	if (bits->number == MSAA_SRGB || (format->flags & FORMAT_SRGB_BLOCKS))
		texel_format_use_srgb(&texels);
	return texels;
}

bool d3d11_format_has_typeless(const struct d3d11_format *format)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].kind == FORMAT_TYPELESS && d3d11_same_family(&formats[i], format))
			return true;
	}
	return false;
}
