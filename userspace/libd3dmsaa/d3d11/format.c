// SPDX-License-Identifier: MIT
#include "format.h"

#define FORMAT(dxgi, id, ...)                                         \
	{                                                             \
		DXGI_FORMAT_##dxgi, DRM_MSAA_FORMAT_##id, __VA_ARGS__ \
	}
#define SAME(name, ...) FORMAT(name, name, __VA_ARGS__)
#define SRGB(channels, ...) FORMAT(channels##_UNORM_SRGB, channels##_SRGB, __VA_ARGS__)
#define TYPELESS(channels, id) FORMAT(channels##_TYPELESS, id, FORMAT_TYPELESS)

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
	FORMAT(X24_TYPELESS_G8_UINT, D24_UNORM_S8_UINT, FORMAT_ONE_ASPECT),
	SAME(D32_FLOAT_S8X24_UINT),
	TYPELESS(R32G8X24, D32_FLOAT_S8X24_UINT),
	FORMAT(R32_FLOAT_X8X24_TYPELESS, D32_FLOAT_S8X24_UINT, FORMAT_ONE_ASPECT),
	FORMAT(X32_TYPELESS_G8X24_UINT, D32_FLOAT_S8X24_UINT, FORMAT_ONE_ASPECT),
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
		if (formats[i].id == id && formats[i].kind == FORMAT_TYPED)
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

bool d3d11_format_can_resolve(const struct d3d11_format *format)
{
	u32 number = d3d11_format_bits(format)->number;

	return format->kind == FORMAT_TYPED && target_binding(format) == D3D11_BIND_RENDER_TARGET &&
	       number != MSAA_UINT && number != MSAA_SINT;
}

bool d3d11_format_has_typeless(const struct d3d11_format *format)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].kind == FORMAT_TYPELESS && d3d11_same_family(&formats[i], format))
			return true;
	}
	return false;
}
