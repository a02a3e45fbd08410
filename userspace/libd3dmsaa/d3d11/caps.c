// SPDX-License-Identifier: MIT
/* What the device says it can do. None of this changes, so none of it takes the lock. */
#include "device.h"
#include "engine/pattern.h"

u32 d3d11_levels(const struct d3d11_device *device, const struct d3d11_format *format, u32 usage,
		 u32 samples)
{
	if (format->codec && (samples != 1 || device->level < format->level))
		return 0;
	/* Pairs of texels have no tile shape. */
	if (usage == DRM_MSAA_USAGE_POOLED &&
	    d3d11_block_width(format) != d3d11_block_height(format))
		return 0;
	if (usage == DRM_MSAA_USAGE_POOLED && device->level < D3D_FEATURE_LEVEL_11_0)
		return 0;
	return adapter_levels(device->core.adapter, format->id, usage, samples);
}

/* Bit n is set if there can be n samples, from two up. */
static u32 multisample_counts(const struct d3d11_device *device, const struct d3d11_format *format,
			      u32 usage)
{
	u32 counts = 0;

	for (u32 samples = 2; samples <= DRM_MSAA_MAX_SAMPLES; samples++)
		counts |= d3d11_levels(device, format, usage, samples) ? BIT(samples) : 0;
	return counts;
}

bool d3d11_has_quality(const struct d3d11_device *device, DXGI_SAMPLE_DESC mode, u32 levels)
{
	return mode.Quality < levels || (levels && device->level >= D3D_FEATURE_LEVEL_10_1 &&
					 msaa_pattern_is_named(mode.Count, mode.Quality));
}

struct journal_mode d3d11_journal_mode(const struct d3d11_device *device, DXGI_FORMAT dxgi,
				       DXGI_SAMPLE_DESC wanted, bool tiled)
{
	const struct d3d11_format *format = d3d11_format_find(dxgi);
	struct journal_mode mode = { MODE_DXGI | (tiled ? MODE_TILED : 0), dxgi, wanted.Count,
				     wanted.Quality };
	u32 usage = tiled ? DRM_MSAA_USAGE_POOLED : 0;

	if (format) {
		mode.offered = multisample_counts(device, format, usage);
		mode.levels = d3d11_levels(device, format, usage, wanted.Count);
	}
	if (!d3d11_has_quality(device, wanted, mode.levels))
		mode.flags |= MODE_BAD_QUALITY;
	return mode;
}

bool d3d11_has_tiled_resources(const struct d3d11_device *device)
{
	return d3d11_levels(device, d3d11_format_find(DXGI_FORMAT_R8G8B8A8_UNORM),
			    DRM_MSAA_USAGE_POOLED, 1);
}

HRESULT WINAPI d3d11_CheckMultisampleQualityLevels1(ID3D11Device2 *iface, DXGI_FORMAT dxgi,
						    UINT samples, UINT flags, UINT *levels)
{
	OBJECT_CALL(iface);
	const struct d3d11_format *format = d3d11_format_find(dxgi);

	if (!levels)
		return null_argument();
	if (!d3d11_format_is_defined(dxgi))
		return invalid_argument("%u is no DXGI format", dxgi);
	if (flags & ~D3D11_CHECK_MULTISAMPLE_QUALITY_LEVELS_TILED_RESOURCE)
		return invalid_argument("the flags %#x are unknown", flags);

	if (the_journal)
		journal_query(d3d11_journal_mode((struct d3d11_device *)iface, dxgi,
						 (DXGI_SAMPLE_DESC){ samples }, flags));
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
	OBJECT_CALL(iface);

	return d3d11_CheckMultisampleQualityLevels1(iface, dxgi, samples, 0, levels);
}

static UINT multisample_support(const struct d3d11_device *device,
				const struct d3d11_format *format)
{
	UINT support = 0;

	if (format->kind == FORMAT_TYPELESS || !multisample_counts(device, format, 0))
		return 0;
	if (format->kind == FORMAT_TYPED)
		support |= D3D11_FORMAT_SUPPORT_MULTISAMPLE_RENDERTARGET;
	if (d3d11_format_can_resolve(format))
		support |= D3D11_FORMAT_SUPPORT_MULTISAMPLE_RESOLVE;
	if ((d3d11_format_bindings(format) & D3D11_BIND_SHADER_RESOURCE) &&
	    device->level >= D3D_FEATURE_LEVEL_10_1)
		support |= D3D11_FORMAT_SUPPORT_MULTISAMPLE_LOAD;
	return support;
}

#define SUPPORT_IF(condition, name) ((condition) ? D3D11_FORMAT_SUPPORT_##name : 0)

static UINT resource_support(const struct d3d11_device *device, const struct d3d11_format *format)
{
	bool beyond_9 = device->level >= D3D_FEATURE_LEVEL_10_0;

	return D3D11_FORMAT_SUPPORT_TEXTURE2D | D3D11_FORMAT_SUPPORT_TEXTURECUBE |
	       D3D11_FORMAT_SUPPORT_MIP | D3D11_FORMAT_SUPPORT_CPU_LOCKABLE |
	       SUPPORT_IF(beyond_9 &&
				  d3d11_format_suits(format, D3D11_RESOURCE_DIMENSION_TEXTURE1D),
			  TEXTURE1D) |
	       SUPPORT_IF(d3d11_format_suits(format, D3D11_RESOURCE_DIMENSION_TEXTURE3D),
			  TEXTURE3D) |
	       SUPPORT_IF(beyond_9 && d3d11_format_is_vertex(format), BUFFER) |
	       SUPPORT_IF(d3d11_format_is_vertex(format), IA_VERTEX_BUFFER) |
	       SUPPORT_IF(format->dxgi == DXGI_FORMAT_R16_UINT ||
				  format->dxgi == DXGI_FORMAT_R32_UINT,
			  IA_INDEX_BUFFER) |
	       SUPPORT_IF(d3d11_format_has_typeless(format), CAST_WITHIN_BIT_LAYOUT);
}

static UINT shader_support(const struct d3d11_device *device, const struct d3d11_format *format)
{
	bool filters = !d3d11_format_is_integer(format);
	bool compares = filters && (format->kind == FORMAT_ONE_ASPECT ||
				    format->dxgi == DXGI_FORMAT_R32_FLOAT ||
				    format->dxgi == DXGI_FORMAT_R16_UNORM);

	if (format->kind == FORMAT_TYPELESS ||
	    !(d3d11_format_bindings(format) & D3D11_BIND_SHADER_RESOURCE))
		return 0;
	return D3D11_FORMAT_SUPPORT_SHADER_LOAD | SUPPORT_IF(filters, SHADER_SAMPLE) |
	       SUPPORT_IF(compares, SHADER_SAMPLE_COMPARISON) |
	       SUPPORT_IF(filters && device->level >= D3D_FEATURE_LEVEL_10_1, SHADER_GATHER) |
	       SUPPORT_IF(compares && device->level >= D3D_FEATURE_LEVEL_11_0,
			  SHADER_GATHER_COMPARISON);
}

static UINT target_support(const struct d3d11_format *format)
{
	UINT bindings = format->kind == FORMAT_TYPED ? d3d11_format_bindings(format) : 0;

	return SUPPORT_IF(bindings & D3D11_BIND_RENDER_TARGET, RENDER_TARGET) |
	       SUPPORT_IF(bindings & D3D11_BIND_DEPTH_STENCIL, DEPTH_STENCIL) |
	       SUPPORT_IF(d3d11_format_can_resolve(format), BLENDABLE) |
	       SUPPORT_IF(d3d11_format_can_resolve(format), MIP_AUTOGEN) |
	       SUPPORT_IF(format->flags & FORMAT_DISPLAY, DISPLAY) |
	       SUPPORT_IF(format->flags & FORMAT_DISPLAY, BACK_BUFFER_CAST);
}

static UINT format_support(const struct d3d11_device *device, const struct d3d11_format *format)
{
	return resource_support(device, format) | shader_support(device, format) |
	       target_support(format) | multisample_support(device, format);
}

static UINT format_support2(const struct d3d11_device *device, const struct d3d11_format *format)
{
	UINT support = 0;

	if (d3d11_levels(device, format, DRM_MSAA_USAGE_POOLED, 1))
		support |= D3D11_FORMAT_SUPPORT2_TILED;
	if (d3d11_format_is_shareable(format))
		support |= D3D11_FORMAT_SUPPORT2_SHAREABLE;
	if ((target_support(format) & D3D11_FORMAT_SUPPORT_RENDER_TARGET) &&
	    d3d11_format_bits(format)->number == MSAA_UINT &&
	    device->level >= D3D_FEATURE_LEVEL_10_0)
		support |= D3D11_FORMAT_SUPPORT2_OUTPUT_MERGER_LOGIC_OP;
	return support;
}

static HRESULT report_format(const struct d3d11_device *device, DXGI_FORMAT dxgi,
			     UINT (*support)(const struct d3d11_device *,
					     const struct d3d11_format *),
			     UINT *result)
{
	const struct d3d11_format *format = d3d11_format_find(dxgi);
	bool exists = format && device->level >= format->level;

	*result = exists ? support(device, format) : 0;
	return exists ? S_OK : refuse(E_FAIL, "the device lacks the format %u", dxgi);
}

HRESULT WINAPI d3d11_CheckFormatSupport(ID3D11Device2 *iface, DXGI_FORMAT dxgi, UINT *support)
{
	OBJECT_CALL(iface);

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

static D3D11_FEATURE_DATA_D3D11_OPTIONS options_of_11_1(const struct d3d11_device *device)
{
	bool beyond_9 = device->level >= D3D_FEATURE_LEVEL_10_0;

	return (D3D11_FEATURE_DATA_D3D11_OPTIONS){
		.OutputMergerLogicOp = beyond_9,
		/* This is how a program asks whether it can force a sample count at all. */
		.UAVOnlyRenderingForcedSampleCount = device->level >= D3D_FEATURE_LEVEL_11_0,
		.ClearView = TRUE,
		.CopyWithOverlap = TRUE,
		.ConstantBufferPartialUpdate = TRUE,
		.ConstantBufferOffsetting = TRUE,
		.MapNoOverwriteOnDynamicConstantBuffer = TRUE,
		.MapNoOverwriteOnDynamicBufferSRV = beyond_9,
		.MultisampleRTVWithForcedSampleCountOne = beyond_9,
	};
}

static D3D11_FEATURE_DATA_D3D11_OPTIONS1 options_of_11_2(const struct d3d11_device *device)
{
	return (D3D11_FEATURE_DATA_D3D11_OPTIONS1){
		/* Unmapped tiles behave as in tier 2, but that also promises shader features. */
		.TiledResourcesTier = d3d11_has_tiled_resources(device) ?
					      D3D11_TILED_RESOURCES_TIER_1 :
					      D3D11_TILED_RESOURCES_NOT_SUPPORTED,
		.ClearViewAlsoSupportsDepthOnlyFormats = TRUE,
	};
}

static void report_options(const struct d3d11_device *device, D3D11_FEATURE feature, void *data)
{
	switch (feature) {
	case D3D11_FEATURE_D3D11_OPTIONS:
		*(D3D11_FEATURE_DATA_D3D11_OPTIONS *)data = options_of_11_1(device);
		break;
	case D3D11_FEATURE_D3D11_OPTIONS1:
		*(D3D11_FEATURE_DATA_D3D11_OPTIONS1 *)data = options_of_11_2(device);
		break;
	/* Each member of these lifts a limit of feature level 9. */
	case D3D11_FEATURE_D3D9_OPTIONS:
	case D3D11_FEATURE_D3D9_OPTIONS1:
	case D3D11_FEATURE_D3D9_SHADOW_SUPPORT:
	case D3D11_FEATURE_D3D9_SIMPLE_INSTANCING_SUPPORT:
		for (UINT i = 0; i < feature_sizes[feature] / sizeof(BOOL); i++)
			((BOOL *)data)[i] = TRUE;
		break;
	default:
		memset(data, 0, feature_sizes[feature]);
	}
}

HRESULT WINAPI d3d11_CheckFeatureSupport(ID3D11Device2 *iface, D3D11_FEATURE feature, void *data,
					 UINT size)
{
	OBJECT_CALL(iface);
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
	report_options(device, feature, data);
	return S_OK;
}
