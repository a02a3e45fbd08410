// SPDX-License-Identifier: MIT
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "info.h"

#define CHECK(call) check(call, #call)

static void check(HRESULT result, const char *call)
{
	if (FAILED(result))
		errx(EXIT_FAILURE, "%.*s failed with %#x; D3DMSAA_LOG=warn tells why",
		     (int)strcspn(call, "("), call, result);
}

/* Direct3D 9 has NONMASKABLE where a count of 1 would be. */
static D3DMULTISAMPLE_TYPE type_at(UINT index)
{
	return index > 1 ? index : index ? D3DMULTISAMPLE_NONE : D3DMULTISAMPLE_NONMASKABLE;
}

static UINT d3d9_levels(IDirect3D9 *d3d, UINT adapter, D3DFORMAT format, UINT index)
{
	DWORD levels;

	if (FAILED(IDirect3D9_CheckDeviceMultiSampleType(d3d, adapter, D3DDEVTYPE_HAL, format, TRUE,
							 type_at(index), &levels)))
		return 0;
	return levels;
}

static bool d3d9_has(IDirect3D9 *d3d, UINT adapter, D3DFORMAT format, DWORD usage)
{
	return SUCCEEDED(IDirect3D9_CheckDeviceFormat(d3d, adapter, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
						      usage, D3DRTYPE_SURFACE, format));
}

static void ask_d3d9(IDirect3D9 *d3d, UINT adapter, struct offer *offer)
{
	D3DFORMAT format = offer->format->value;

	if (!d3d9_has(d3d, adapter, format, D3DUSAGE_RENDERTARGET) &&
	    !d3d9_has(d3d, adapter, format, D3DUSAGE_DEPTHSTENCIL))
		return;
	for (UINT i = 0; i <= D3DMSAA_MAX_SAMPLES; i++)
		offer->levels[i] = d3d9_levels(d3d, adapter, format, i);
}

static UINT d3d11_levels(ID3D11Device2 *device, DXGI_FORMAT format, UINT samples, UINT flags)
{
	UINT levels = 0;

	ID3D11Device2_CheckMultisampleQualityLevels1(device, format, samples, flags, &levels);
	return levels;
}

static void ask_d3d11(ID3D11Device2 *device, struct offer *offer)
{
	DXGI_FORMAT format = offer->format->value;
	UINT support;

	if (FAILED(ID3D11Device2_CheckFormatSupport(device, format, &support)) ||
	    !(support & D3D11_FORMAT_SUPPORT_TEXTURE2D))
		return;
	for (UINT samples = 1; samples <= D3DMSAA_MAX_SAMPLES; samples++) {
		offer->levels[samples] = d3d11_levels(device, format, samples, 0);
		if (d3d11_levels(device, format, samples,
				 D3D11_CHECK_MULTISAMPLE_QUALITY_LEVELS_TILED_RESOURCE))
			offer->tiled_counts |= 1U << samples;
	}
}

static ID3D11Device2 *create_d3d11_device(UINT index)
{
	static const D3D_FEATURE_LEVEL levels[] = { D3D_FEATURE_LEVEL_11_1, D3D_FEATURE_LEVEL_11_0,
						    D3D_FEATURE_LEVEL_10_1,
						    D3D_FEATURE_LEVEL_10_0 };
	IDXGIFactory *factory;
	IDXGIAdapter *adapter;
	ID3D11Device *device;
	ID3D11Device2 *newer;

	CHECK(CreateDXGIFactory(&IID_IDXGIFactory, (void **)&factory));
	CHECK(IDXGIFactory_EnumAdapters(factory, index, &adapter));
	CHECK(D3D11CreateDevice(adapter, D3D_DRIVER_TYPE_UNKNOWN, NULL, 0, levels,
				ARRAYSIZE(levels), D3D11_SDK_VERSION, &device, NULL, NULL));
	CHECK(ID3D11Device_QueryInterface(device, &IID_ID3D11Device2, (void **)&newer));
	ID3D11Device_Release(device);
	IDXGIAdapter_Release(adapter);
	IDXGIFactory_Release(factory);
	return newer;
}

static void gather_offers(IDirect3D9 *d3d, const char *filter, struct report *report)
{
	ID3D11Device2 *device = create_d3d11_device(report->index);

	report->feature_level = ID3D11Device2_GetFeatureLevel(device);
	for (const struct format *format = formats; format->name; format++) {
		struct offer offer = { format };

		if (!format_matches(format, filter))
			continue;
		if (format->api == API_D3D9)
			ask_d3d9(d3d, report->index, &offer);
		else
			ask_d3d11(device, &offer);
		if (offer.levels[1])
			report->offers[report->offer_count++] = offer;
	}
	ID3D11Device2_Release(device);
}

static void read_pattern(IDirect3DDevice9 *device, UINT index, UINT quality,
			 struct d3dmsaa_pattern *pattern)
{
	IDirect3DSurface9 *surface;

	CHECK(IDirect3DDevice9_CreateRenderTarget(device, 1, 1, D3DFMT_A8R8G8B8, type_at(index),
						  quality, FALSE, &surface, NULL));
	CHECK(d3dmsaa_get_pattern((IUnknown *)surface, pattern));
	IDirect3DSurface9_Release(surface);
}

static void gather_levels(IDirect3D9 *d3d, struct report *report)
{
	D3DPRESENT_PARAMETERS parameters = { 1, 1, .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };
	IDirect3DDevice9 *device;

	CHECK(IDirect3D9_CreateDevice(d3d, report->index, D3DDEVTYPE_HAL, NULL,
				      D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device));
	for (UINT i = 0; i <= D3DMSAA_MAX_SAMPLES; i++) {
		struct levels *levels = &report->levels[i];
		UINT offered = d3d9_levels(d3d, report->index, D3DFMT_A8R8G8B8, i);

		for (; levels->count < offered && levels->count < MAX_LEVELS; levels->count++)
			read_pattern(device, i, levels->count, &levels->patterns[levels->count]);
	}
	IDirect3DDevice9_Release(device);
}

void gather_report(IDirect3D9 *d3d, UINT index, const char *filter, struct report *report)
{
	*report = (struct report){ .index = index };
	CHECK(IDirect3D9_GetAdapterIdentifier(d3d, index, 0, &report->identifier));
	report->on_module = !strcmp(report->identifier.Driver, "drm_msaa");
	sscanf(report->identifier.Description, "%*[^(](%63[^)]", report->profile);
	gather_offers(d3d, filter, report);
	gather_levels(d3d, report);
}
