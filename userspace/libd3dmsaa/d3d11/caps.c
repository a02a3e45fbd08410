// SPDX-License-Identifier: MIT
/* What the device says it can do. None of this changes, so none of it takes the lock. */
#include "device.h"

u32 d3d11_levels(const struct d3d11_device *device, const struct d3d11_format *format, u32 usage,
		 u32 samples)
{
	if (usage == DRM_MSAA_USAGE_POOLED && device->level < D3D_FEATURE_LEVEL_11_0)
		return 0;
	return adapter_levels(device->core.adapter, format->id, usage, samples);
}

bool d3d11_has_tiled_resources(const struct d3d11_device *device)
{
	return d3d11_levels(device, d3d11_format_find(DXGI_FORMAT_R8G8B8A8_UNORM),
			    DRM_MSAA_USAGE_POOLED, 1);
}

HRESULT WINAPI d3d11_CheckMultisampleQualityLevels1(ID3D11Device2 *iface, DXGI_FORMAT dxgi,
						    UINT samples, UINT flags, UINT *levels)
{
	API_CALL(NULL);
	const struct d3d11_format *format = d3d11_format_find(dxgi);

	if (!levels)
		return null_argument();
	if (!d3d11_format_is_defined(dxgi))
		return invalid_argument("%u is no DXGI format", dxgi);
	if (flags & ~D3D11_CHECK_MULTISAMPLE_QUALITY_LEVELS_TILED_RESOURCE)
		return invalid_argument("the flags %#x are unknown", flags);

	*levels = 0;
	if (!samples || samples > D3D11_MAX_MULTISAMPLE_SAMPLE_COUNT)
		return refuse(E_FAIL, "the sample count %u is not within 1 to 32", samples);
	if (format)
		*levels = d3d11_levels((struct d3d11_device *)iface, format,
				       flags ? DRM_MSAA_USAGE_POOLED : 0, samples);
	return S_OK;
}

HRESULT WINAPI d3d11_CheckMultisampleQualityLevels(ID3D11Device2 *iface, DXGI_FORMAT dxgi,
						   UINT samples, UINT *levels)
{
	API_CALL(NULL);

	return d3d11_CheckMultisampleQualityLevels1(iface, dxgi, samples, 0, levels);
}

static bool multisamples(const struct d3d11_device *device, const struct d3d11_format *format)
{
	for (u32 samples = 2; samples <= DRM_MSAA_MAX_SAMPLES; samples++) {
		if (d3d11_levels(device, format, 0, samples))
			return true;
	}
	return false;
}

static UINT multisample_support(const struct d3d11_device *device,
				const struct d3d11_format *format)
{
	UINT support = 0;

	if (format->kind == FORMAT_TYPELESS || !multisamples(device, format))
		return 0;
	if (format->kind == FORMAT_TYPED)
		support |= D3D11_FORMAT_SUPPORT_MULTISAMPLE_RENDERTARGET;
	if (d3d11_format_can_resolve(format))
		support |= D3D11_FORMAT_SUPPORT_MULTISAMPLE_RESOLVE;
	/* d3dmsaa_read_samples() does the loading. */
	if ((d3d11_format_bindings(format) & D3D11_BIND_SHADER_RESOURCE) &&
	    device->level >= D3D_FEATURE_LEVEL_10_1)
		support |= D3D11_FORMAT_SUPPORT_MULTISAMPLE_LOAD;
	return support;
}

static UINT format_support(const struct d3d11_device *device, const struct d3d11_format *format)
{
	UINT support = D3D11_FORMAT_SUPPORT_TEXTURE2D | D3D11_FORMAT_SUPPORT_MIP |
		       D3D11_FORMAT_SUPPORT_CPU_LOCKABLE;
	UINT bindings = format->kind == FORMAT_TYPED ? d3d11_format_bindings(format) : 0;

	if (bindings & D3D11_BIND_RENDER_TARGET)
		support |= D3D11_FORMAT_SUPPORT_RENDER_TARGET;
	if (bindings & D3D11_BIND_DEPTH_STENCIL)
		support |= D3D11_FORMAT_SUPPORT_DEPTH_STENCIL;
	if (format->flags & FORMAT_DISPLAY)
		support |= D3D11_FORMAT_SUPPORT_DISPLAY;
	if (d3d11_format_has_typeless(format))
		support |= D3D11_FORMAT_SUPPORT_CAST_WITHIN_BIT_LAYOUT;
	return support | multisample_support(device, format);
}

static UINT format_support2(const struct d3d11_device *device, const struct d3d11_format *format)
{
	return (d3d11_levels(device, format, DRM_MSAA_USAGE_POOLED, 1) ?
			D3D11_FORMAT_SUPPORT2_TILED :
			0) |
	       (format->kind == FORMAT_TYPED ? D3D11_FORMAT_SUPPORT2_SHAREABLE : 0);
}

static HRESULT report_format(const struct d3d11_device *device, DXGI_FORMAT dxgi,
			     UINT (*support)(const struct d3d11_device *,
					     const struct d3d11_format *),
			     UINT *result)
{
	const struct d3d11_format *format = d3d11_format_find(dxgi);

	*result = format ? support(device, format) : 0;
	return format ? S_OK : refuse(E_FAIL, "the device lacks the format %u", dxgi);
}

HRESULT WINAPI d3d11_CheckFormatSupport(ID3D11Device2 *iface, DXGI_FORMAT dxgi, UINT *support)
{
	API_CALL(NULL);

	if (!support)
		return null_argument();
	return report_format((struct d3d11_device *)iface, dxgi, format_support, support);
}

#define FEATURE(name) [D3D11_FEATURE_##name] = sizeof(D3D11_FEATURE_DATA_##name)

/* Those of Direct3D 11.2. */
static const UINT feature_sizes[] = {
	FEATURE(THREADING),
	FEATURE(DOUBLES),
	FEATURE(FORMAT_SUPPORT),
	FEATURE(FORMAT_SUPPORT2),
	FEATURE(D3D10_X_HARDWARE_OPTIONS),
	FEATURE(D3D11_OPTIONS),
	FEATURE(ARCHITECTURE_INFO),
	FEATURE(D3D9_OPTIONS),
	FEATURE(SHADER_MIN_PRECISION_SUPPORT),
	FEATURE(D3D9_SHADOW_SUPPORT),
	FEATURE(D3D11_OPTIONS1),
	FEATURE(D3D9_SIMPLE_INSTANCING_SUPPORT),
	FEATURE(MARKER_SUPPORT),
	FEATURE(D3D9_OPTIONS1),
};

/* @data is zeroed, which is the answer for all that needs shaders. */
static void report_options(const struct d3d11_device *device, D3D11_FEATURE feature, void *data)
{
	if (feature == D3D11_FEATURE_D3D11_OPTIONS) {
		D3D11_FEATURE_DATA_D3D11_OPTIONS *options = data;

		options->ClearView = TRUE;
		options->CopyWithOverlap = TRUE;
	} else if (feature == D3D11_FEATURE_D3D11_OPTIONS1) {
		D3D11_FEATURE_DATA_D3D11_OPTIONS1 *options = data;

		/* Unmapped tiles behave as in tier 2, but that also promises shader features. */
		if (d3d11_has_tiled_resources(device))
			options->TiledResourcesTier = D3D11_TILED_RESOURCES_TIER_1;
		options->ClearViewAlsoSupportsDepthOnlyFormats = TRUE;
	}
}

HRESULT WINAPI d3d11_CheckFeatureSupport(ID3D11Device2 *iface, D3D11_FEATURE feature, void *data,
					 UINT size)
{
	API_CALL(NULL);
	const struct d3d11_device *device = (struct d3d11_device *)iface;
	D3D11_FEATURE_DATA_FORMAT_SUPPORT *first = data;
	D3D11_FEATURE_DATA_FORMAT_SUPPORT2 *second = data;

	if ((UINT)feature >= ARRAY_SIZE(feature_sizes))
		return invalid_argument("Direct3D 11.2 has no feature %u", feature);
	if (!data || size != feature_sizes[feature])
		return invalid_argument("feature %u needs %u bytes of data", feature,
					feature_sizes[feature]);

	if (feature == D3D11_FEATURE_FORMAT_SUPPORT)
		return report_format(device, first->InFormat, format_support,
				     &first->OutFormatSupport);
	if (feature == D3D11_FEATURE_FORMAT_SUPPORT2)
		return report_format(device, second->InFormat, format_support2,
				     &second->OutFormatSupport2);
	memset(data, 0, size);
	report_options(device, feature, data);
	return S_OK;
}
