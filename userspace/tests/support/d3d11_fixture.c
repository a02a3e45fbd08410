// SPDX-License-Identifier: MIT
#include <wchar.h>

#include "d3d11_fixture.h"

ID3D11Device2 *device11;
ID3D11DeviceContext2 *context;

static IUnknown *kept[1024];
static size_t kept_count;

IDXGIAdapter *adapter_with_profile(const char *profile)
{
	IDXGIFactory1 *factory;
	IDXGIAdapter *found = NULL;
	DXGI_ADAPTER_DESC desc;
	wchar_t wanted[64];

	capture_log();
	setenv("D3DMSAA_PROFILE", profile, 1);
	swprintf(wanted, COUNT(wanted), L"%s (%s)",
		 expects_kernel() ? "drm_msaa" : "d3dmsaa in-process software", profile);
	assert_ok(CreateDXGIFactory1(&IID_IDXGIFactory1, (void **)&factory));
	for (UINT i = 0;; i++) {
		OK(factory, EnumAdapters, i, &found);
		OK(found, GetDesc, &desc);
		if (!wcscmp(desc.Description, wanted))
			break;
		RELEASE(found);
	}
	CALL(factory, Release);
	return found;
}

void open_d3d11_on(const char *profile, D3D_FEATURE_LEVEL level)
{
	const D3D_FEATURE_LEVEL all[] = { D3D_FEATURE_LEVEL_11_1, D3D_FEATURE_LEVEL_11_0,
					  D3D_FEATURE_LEVEL_10_1, D3D_FEATURE_LEVEL_10_0 };
	IDXGIAdapter *chosen = adapter_with_profile(profile);
	ID3D11Device *first;

	kept_count = 0;
	assert_ok(D3D11CreateDevice(chosen, D3D_DRIVER_TYPE_UNKNOWN, NULL, 0, level ? &level : all,
				    level ? 1 : COUNT(all), D3D11_SDK_VERSION, &first, NULL, NULL));
	OK(first, QueryInterface, &IID_ID3D11Device2, (void **)&device11);
	CALL(device11, GetImmediateContext2, &context);
	CALL(first, Release);
	CALL(chosen, Release);
}

int open_d3d11(void **state)
{
	open_d3d11_on("full", 0);
	return 0;
}

int close_d3d11(void **state)
{
	while (kept_count--)
		CALL(kept[kept_count], Release);
	RELEASE(context);
	RELEASE(device11);
	return 0;
}

void *keep(void *object)
{
	assert_true(kept_count < COUNT(kept));
	return kept[kept_count++] = object;
}

D3D11_BUFFER_DESC buffer_desc(UINT size, UINT bindings)
{
	return (D3D11_BUFFER_DESC){ size, D3D11_USAGE_DEFAULT, bindings };
}

D3D11_TEXTURE2D_DESC texture_desc(UINT width, UINT height, DXGI_FORMAT format, UINT samples,
				  UINT bindings)
{
	return (D3D11_TEXTURE2D_DESC){
		width, height, 1, 1, format, { samples, 0 }, D3D11_USAGE_DEFAULT, bindings
	};
}

D3D11_TEXTURE2D_DESC staging_desc(UINT width, UINT height, DXGI_FORMAT format)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(width, height, format, 1, 0);

	desc.Usage = D3D11_USAGE_STAGING;
	desc.CPUAccessFlags = D3D11_CPU_ACCESS_READ | D3D11_CPU_ACCESS_WRITE;
	return desc;
}

HRESULT try_texture(D3D11_TEXTURE2D_DESC desc, const D3D11_SUBRESOURCE_DATA *data)
{
	ID3D11Texture2D *texture = (void *)&desc;
	HRESULT hr = CALL(device11, CreateTexture2D, &desc, data, &texture);

	assert_hr(CALL(device11, CreateTexture2D, &desc, data, NULL),
		  hr == E_INVALIDARG ? hr : S_FALSE);
	if (SUCCEEDED(hr))
		RELEASE(texture);
	else
		assert_null(texture);
	return hr;
}

void *new_buffer(D3D11_BUFFER_DESC desc, const void *data)
{
	const D3D11_SUBRESOURCE_DATA initial = { data };
	ID3D11Buffer *buffer;

	OK(device11, CreateBuffer, &desc, data ? &initial : NULL, &buffer);
	return keep(buffer);
}

void *new_texture_with(D3D11_TEXTURE2D_DESC desc, const D3D11_SUBRESOURCE_DATA *data)
{
	ID3D11Texture2D *texture;

	OK(device11, CreateTexture2D, &desc, data, &texture);
	return keep(texture);
}

void *new_texture(D3D11_TEXTURE2D_DESC desc)
{
	return new_texture_with(desc, NULL);
}

void *new_texture1d(D3D11_TEXTURE1D_DESC desc, const D3D11_SUBRESOURCE_DATA *data)
{
	ID3D11Texture1D *texture;

	OK(device11, CreateTexture1D, &desc, data, &texture);
	return keep(texture);
}

void *new_texture3d(D3D11_TEXTURE3D_DESC desc, const D3D11_SUBRESOURCE_DATA *data)
{
	ID3D11Texture3D *texture;

	OK(device11, CreateTexture3D, &desc, data, &texture);
	return keep(texture);
}

void *new_target_view_as(void *resource, const D3D11_RENDER_TARGET_VIEW_DESC *desc)
{
	ID3D11RenderTargetView *view;

	OK(device11, CreateRenderTargetView, resource, desc, &view);
	return keep(view);
}

void *new_shader_view(void *resource, const D3D11_SHADER_RESOURCE_VIEW_DESC *desc)
{
	ID3D11ShaderResourceView *view;

	OK(device11, CreateShaderResourceView, resource, desc, &view);
	return keep(view);
}

void *new_color(UINT width, UINT height, DXGI_FORMAT format, UINT samples)
{
	return new_texture(texture_desc(width, height, format, samples, TARGET));
}

void *new_target_view(void *texture, DXGI_FORMAT format)
{
	const D3D11_RENDER_TARGET_VIEW_DESC desc = { format, D3D11_RTV_DIMENSION_TEXTURE2DMS };
	ID3D11RenderTargetView *view;

	OK(device11, CreateRenderTargetView, texture, format ? &desc : NULL, &view);
	return keep(view);
}

void *new_depth_view(void *texture, DXGI_FORMAT format, UINT flags)
{
	const D3D11_DEPTH_STENCIL_VIEW_DESC desc = { format, D3D11_DSV_DIMENSION_TEXTURE2DMS,
						     flags };
	ID3D11DepthStencilView *view;

	OK(device11, CreateDepthStencilView, texture, &desc, &view);
	return keep(view);
}

uint64_t read_back(void *texture, UINT subresource, UINT x, UINT y)
{
	const D3D11_BOX box = { x, y, 0, x + 1, y + 1, 1 };
	D3D11_MAPPED_SUBRESOURCE mapping;
	D3D11_TEXTURE2D_DESC desc;
	ID3D11Resource *staging;
	uint64_t value = 0;

	CALL((ID3D11Texture2D *)texture, GetDesc, &desc);
	desc = staging_desc(1, 1, desc.Format);
	OK(device11, CreateTexture2D, &desc, NULL, (ID3D11Texture2D **)&staging);
	DOES(CopySubresourceRegion, staging, 0, 0, 0, 0, texture, subresource, &box);
	OK(context, Map, staging, 0, D3D11_MAP_READ, 0, &mapping);
	memcpy(&value, mapping.pData, pattern_of(staging).bytes_per_sample);
	DOES(Unmap, staging, 0);
	RELEASE(staging);
	return value;
}

#define CREATE_STAGING_TWIN(kind, desc_type)                                     \
	do {                                                                     \
		desc_type desc;                                                  \
		CALL((ID3D11##kind *)resource, GetDesc, &desc);                  \
		desc.Usage = D3D11_USAGE_STAGING;                                \
		desc.CPUAccessFlags = D3D11_CPU_ACCESS_READ;                     \
		desc.BindFlags = desc.MiscFlags = 0;                             \
		OK(device11, Create##kind, &desc, NULL, (ID3D11##kind **)&twin); \
	} while (0)

static ID3D11Resource *create_staging_twin(ID3D11Resource *resource)
{
	D3D11_RESOURCE_DIMENSION dimension;
	ID3D11Resource *twin;

	CALL(resource, GetType, &dimension);
	if (dimension == D3D11_RESOURCE_DIMENSION_BUFFER)
		CREATE_STAGING_TWIN(Buffer, D3D11_BUFFER_DESC);
	else if (dimension == D3D11_RESOURCE_DIMENSION_TEXTURE1D)
		CREATE_STAGING_TWIN(Texture1D, D3D11_TEXTURE1D_DESC);
	else if (dimension == D3D11_RESOURCE_DIMENSION_TEXTURE2D)
		CREATE_STAGING_TWIN(Texture2D, D3D11_TEXTURE2D_DESC);
	else
		CREATE_STAGING_TWIN(Texture3D, D3D11_TEXTURE3D_DESC);
	return twin;
}

void read_all(void *resource, UINT subresource, void *data, UINT row_bytes, UINT rows, UINT depth)
{
	ID3D11Resource *staging = create_staging_twin(resource);
	D3D11_MAPPED_SUBRESOURCE map;

	DOES(CopyResource, staging, resource);
	OK(context, Map, staging, subresource, D3D11_MAP_READ, 0, &map);
	for (size_t i = 0; i < (size_t)rows * depth; i++)
		memcpy((char *)data + i * row_bytes,
		       (char *)map.pData + i / rows * map.DepthPitch + i % rows * map.RowPitch,
		       row_bytes);
	DOES(Unmap, staging, subresource);
	RELEASE(staging);
}
