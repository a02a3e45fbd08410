// SPDX-License-Identifier: MIT
#include "format.h"

#define FORMAT(d3d, id, ...)                                    \
	{                                                       \
		D3DFMT_##d3d, DRM_MSAA_FORMAT_##id, __VA_ARGS__ \
	}
#define LOCKABLE (FORMAT_LOCKABLE_DEPTH | FORMAT_SINGLE_SAMPLED)
#define READ_ONLY(d3d, id, more_flags, ...) \
	FORMAT(d3d, id, FORMAT_READ_ONLY | FORMAT_SINGLE_SAMPLED | (more_flags), __VA_ARGS__)

#define SAMPLING_USAGES                                                                     \
	(D3DUSAGE_QUERY_FILTER | D3DUSAGE_QUERY_WRAPANDMIP | D3DUSAGE_QUERY_VERTEXTEXTURE | \
	 D3DUSAGE_SOFTWAREPROCESSING)

#define SIGNED(shift, bits)             \
	{                               \
		shift, bits, MSAA_SNORM \
	}

static const struct texel_format a4l4 = { 1, { { 0, 4 }, { 4, 4 } } };
static const struct texel_format l6v5u5 = {
	2, { SIGNED(0, 5), SIGNED(5, 5), { 10, 6 }, { .fill = 1 } }
};
static const struct texel_format x8l8v8u8 = {
	4, { SIGNED(0, 8), SIGNED(8, 8), { 16, 8 }, { .fill = 1 } }
};
static const struct texel_format a2w10v10u10 = {
	4, { SIGNED(0, 10), SIGNED(10, 10), SIGNED(20, 10), { 30, 2 } }
};

/* Direct3D 9 names channels from the most significant bit down. */
static const struct d3d9_format formats[] = {
	FORMAT(A8R8G8B8, B8G8R8A8_UNORM, .display = D3DFMT_X8R8G8B8),
	FORMAT(X8R8G8B8, B8G8R8X8_UNORM, .display = D3DFMT_X8R8G8B8),
	FORMAT(R8G8B8, B8G8R8_UNORM, .display = D3DFMT_X8R8G8B8),
	FORMAT(R5G6B5, B5G6R5_UNORM, .display = D3DFMT_R5G6B5),
	FORMAT(A1R5G5B5, B5G5R5A1_UNORM, .display = D3DFMT_X1R5G5B5),
	FORMAT(X1R5G5B5, B5G5R5X1_UNORM, .display = D3DFMT_X1R5G5B5),
	FORMAT(A2R10G10B10, B10G10R10A2_UNORM, .display = D3DFMT_A2R10G10B10),
	FORMAT(A4R4G4B4, B4G4R4A4_UNORM),
	FORMAT(X4R4G4B4, B4G4R4X4_UNORM),
	FORMAT(R3G3B2, B2G3R3_UNORM),
	FORMAT(A8R3G3B2, B2G3R3A8_UNORM),
	FORMAT(A8, A8_UNORM),
	FORMAT(A2B10G10R10, R10G10B10A2_UNORM),
	FORMAT(A8B8G8R8, R8G8B8A8_UNORM),
	FORMAT(X8B8G8R8, R8G8B8X8_UNORM),
	FORMAT(G16R16, R16G16_UNORM),
	FORMAT(A16B16G16R16, R16G16B16A16_UNORM),
	FORMAT(R16F, R16_FLOAT),
	FORMAT(G16R16F, R16G16_FLOAT),
	FORMAT(A16B16G16R16F, R16G16B16A16_FLOAT),
	FORMAT(R32F, R32_FLOAT),
	FORMAT(G32R32F, R32G32_FLOAT),
	FORMAT(A32B32G32R32F, R32G32B32A32_FLOAT),
	/* It has the sample counts of an ordinary target. */
	{ D3DFMT_NULL, DRM_MSAA_FORMAT_B8G8R8A8_UNORM },
	FORMAT(D16, D16_UNORM),
	FORMAT(D15S1, S1_UINT_D15_UNORM),
	FORMAT(D24S8, S8_UINT_D24_UNORM),
	FORMAT(D24X8, X8D24_UNORM),
	FORMAT(D24X4S4, S4X4_UINT_D24_UNORM),
	FORMAT(D24FS8, S8_UINT_D24_FLOAT),
	FORMAT(D32, D32_UNORM),
	FORMAT(D16_LOCKABLE, D16_UNORM, .flags = LOCKABLE),
	FORMAT(D32_LOCKABLE, D32_UNORM, .flags = LOCKABLE),
	FORMAT(D32F_LOCKABLE, D32_FLOAT, .flags = LOCKABLE),
	FORMAT(S8_LOCKABLE, S8_UINT, .flags = LOCKABLE),
	FORMAT(INTZ, S8_UINT_D24_UNORM, .flags = FORMAT_SINGLE_SAMPLED, .swizzle = "rrrr"),
	FORMAT(DF16, D16_UNORM, .flags = FORMAT_SINGLE_SAMPLED, .swizzle = "r001"),
	FORMAT(DF24, X8D24_UNORM, .flags = FORMAT_SINGLE_SAMPLED, .swizzle = "r001"),
	READ_ONLY(L8, R8_UNORM, FORMAT_READS_SRGB, .swizzle = "rrr1"),
	READ_ONLY(A8L8, R8G8_UNORM, FORMAT_READS_SRGB, .swizzle = "rrrg"),
	READ_ONLY(A4L4, R8_UINT, 0, .texels = &a4l4, .swizzle = "rrrg"),
	READ_ONLY(L16, R16_UNORM, 0, .swizzle = "rrr1"),
	READ_ONLY(V8U8, R8G8_SNORM, FORMAT_BUMP),
	READ_ONLY(V16U16, R16G16_SNORM, FORMAT_BUMP),
	READ_ONLY(Q8W8V8U8, R8G8B8A8_SNORM, FORMAT_BUMP),
	READ_ONLY(Q16W16V16U16, R16G16B16A16_SNORM, FORMAT_BUMP),
	READ_ONLY(L6V5U5, R16_UINT, FORMAT_BUMP, .texels = &l6v5u5),
	READ_ONLY(X8L8V8U8, R32_UINT, FORMAT_BUMP, .texels = &x8l8v8u8),
	READ_ONLY(A2W10V10U10, R32_UINT, FORMAT_BUMP, .texels = &a2w10v10u10),
	/* Whether colour is premultiplied, as in DXT2 and DXT4, is for the application to know. */
	READ_ONLY(DXT1, R32G32_UINT, FORMAT_READS_SRGB, .codec = &codec_bc1),
	READ_ONLY(DXT2, R32G32B32A32_UINT, FORMAT_READS_SRGB, .codec = &codec_bc2),
	READ_ONLY(DXT3, R32G32B32A32_UINT, FORMAT_READS_SRGB, .codec = &codec_bc2),
	READ_ONLY(DXT4, R32G32B32A32_UINT, FORMAT_READS_SRGB, .codec = &codec_bc3),
	READ_ONLY(DXT5, R32G32B32A32_UINT, FORMAT_READS_SRGB, .codec = &codec_bc3),
	READ_ONLY(ATI1, R32G32_UINT, FORMAT_BYTE_PITCH, .codec = &codec_bc4, .swizzle = "r001"),
	READ_ONLY(ATI2, R32G32B32A32_UINT, FORMAT_BYTE_PITCH, .codec = &codec_bc5,
		  .swizzle = "gr11"),
	READ_ONLY(YUY2, R32_UINT, 0, .codec = &codec_yuy2),
	READ_ONLY(UYVY, R32_UINT, 0, .codec = &codec_uyvy),
};

const struct d3d9_format *d3d9_format_find(D3DFORMAT d3d)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].d3d == d3d)
			return &formats[i];
	}
	return NULL;
}

bool d3d9_format_is_depth(const struct d3d9_format *format)
{
	return msaa_format_get(format->id)->aspects != DRM_MSAA_ASPECT_COLOR;
}

/* As on hardware: the formats of four bytes. */
bool d3d9_format_takes_srgb(const struct d3d9_format *format)
{
	const struct msaa_format *bits = msaa_format_get(format->id);

	return format->d3d != D3DFMT_NULL && bits->bytes == 4 && bits->number == MSAA_UNORM &&
	       bits->channel[MSAA_RED].bits == 8;
}

bool d3d9_format_reads_srgb(const struct d3d9_format *format)
{
	return (format->flags & FORMAT_READS_SRGB) || d3d9_format_takes_srgb(format);
}

bool d3d9_format_generates_levels(const struct d3d9_format *format)
{
	return !format->codec && format->d3d != D3DFMT_NULL;
}

struct texel_format d3d9_format_texels(const struct d3d9_format *format)
{
	u32 id = format->codec ? format->codec->decoded : format->id;
	struct texel_format texels = format->texels ? *format->texels :
						      texel_format_of(msaa_format_get(id));

	if (format->swizzle)
		texel_format_swizzle(&texels, format->swizzle);
	return texels;
}

static DWORD drawing_usages(const struct d3d9_format *format)
{
	if (d3d9_format_is_depth(format))
		return D3DUSAGE_DEPTHSTENCIL;
	if (format->flags & FORMAT_READ_ONLY)
		return 0;
	return D3DUSAGE_RENDERTARGET | D3DUSAGE_QUERY_POSTPIXELSHADER_BLENDING |
	       (d3d9_format_takes_srgb(format) ? D3DUSAGE_QUERY_SRGBWRITE : 0);
}

static DWORD sampling_usages(const struct d3d9_format *format)
{
	return SAMPLING_USAGES | D3DUSAGE_DYNAMIC |
	       (d3d9_format_reads_srgb(format) ? D3DUSAGE_QUERY_SRGBREAD : 0) |
	       (format->flags & FORMAT_BUMP ? D3DUSAGE_QUERY_LEGACYBUMPMAP : 0);
}

bool d3d9_format_serves(const struct d3d9_format *format, D3DRESOURCETYPE type, DWORD usage)
{
	bool depth = d3d9_format_is_depth(format), only_drawn = depth || format->d3d == D3DFMT_NULL;

	switch (type) {
	case D3DRTYPE_SURFACE:
		/* With no usage, it is a plain surface. */
		return usage ? !(usage & ~drawing_usages(format)) : !only_drawn;
	case D3DRTYPE_TEXTURE:
	case D3DRTYPE_CUBETEXTURE:
		if (depth)
			return type == D3DRTYPE_TEXTURE && format->d3d != D3DFMT_S8_LOCKABLE &&
			       !(usage & ~(D3DUSAGE_DEPTHSTENCIL | SAMPLING_USAGES));
		return (!only_drawn || (usage & D3DUSAGE_RENDERTARGET)) &&
		       !(usage & ~(drawing_usages(format) | sampling_usages(format) |
				   D3DUSAGE_AUTOGENMIPMAP));
	case D3DRTYPE_VOLUME:
	case D3DRTYPE_VOLUMETEXTURE:
		return !only_drawn && !(format->flags & FORMAT_BYTE_PITCH) &&
		       !(usage & ~sampling_usages(format));
	default:
		return false;
	}
}

bool d3d9_is_color(D3DFORMAT d3d)
{
	const struct d3d9_format *format = d3d9_format_find(d3d);

	return format && d3d != D3DFMT_NULL && !d3d9_format_is_depth(format) &&
	       !(format->flags & FORMAT_READ_ONLY);
}

D3DFORMAT d3d9_display_for(u32 id)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].id == id && formats[i].display)
			return formats[i].display;
	}
	return D3DFMT_UNKNOWN;
}

bool d3d9_is_display(D3DFORMAT d3d)
{
	const struct d3d9_format *format = d3d9_format_find(d3d);

	return format && format->display == d3d;
}

/* The non-maskable levels are the counts on offer, lowest first. Returns 0 past the last. */
static u32 nonmaskable_samples(const struct adapter *adapter, u32 id, u32 level)
{
	for (u32 samples = 2; samples <= DRM_MSAA_MAX_SAMPLES; samples++) {
		if (adapter_levels(adapter, id, DRM_MSAA_USAGE_NONMASKABLE, samples) && !level--)
			return samples;
	}
	return 0;
}

u32 d3d9_quality_levels(const struct adapter *adapter, const struct d3d9_format *format,
			D3DMULTISAMPLE_TYPE type)
{
	u32 levels = 0;

	if (type == D3DMULTISAMPLE_NONE)
		return 1;
	if (!format || (format->flags & FORMAT_SINGLE_SAMPLED))
		return 0;
	if (type != D3DMULTISAMPLE_NONMASKABLE)
		return adapter_levels(adapter, format->id, 0, type);
	while (nonmaskable_samples(adapter, format->id, levels))
		levels++;
	return levels;
}

struct journal_mode d3d9_journal_mode(const struct adapter *adapter, D3DFORMAT d3d,
				      D3DMULTISAMPLE_TYPE type, DWORD quality)
{
	const struct d3d9_format *format = d3d9_format_find(d3d);
	bool nonmaskable = type == D3DMULTISAMPLE_NONMASKABLE;
	struct journal_mode mode = {
		.flags = nonmaskable ? MODE_NONMASKABLE : 0,
		.format = d3d,
		.samples = nonmaskable ? 0 : max((u32)type, 1U),
		.quality = quality,
		.levels = d3d9_quality_levels(adapter, format, type),
		.offered = d3d9_quality_levels(adapter, format, D3DMULTISAMPLE_NONMASKABLE) != 0,
	};

	for (u32 samples = 2; samples <= DRM_MSAA_MAX_SAMPLES; samples++)
		mode.offered |= d3d9_quality_levels(adapter, format, samples) ? BIT(samples) : 0;
	if (quality >= mode.levels)
		mode.flags |= MODE_BAD_QUALITY;
	return mode;
}

HRESULT d3d9_describe_surface(const struct adapter *adapter, const D3DSURFACE_DESC *request,
			      struct drm_msaa_surface_desc *desc)
{
	const struct d3d9_format *format = d3d9_format_find(request->Format);
	D3DMULTISAMPLE_TYPE type = request->MultiSampleType;
	u32 levels = d3d9_quality_levels(adapter, format, type);
	u32 quality = request->MultiSampleQuality;

	if (!format)
		return invalid_call("no surface can have the format %#x", request->Format);
	/* Windows does not look at the quality of such a surface. */
	if (type == D3DMULTISAMPLE_NONE && d3d9_format_is_depth(format))
		quality = 0;
	if (the_journal)
		journal_request(d3d9_journal_mode(adapter, request->Format, type, quality));
	if (!levels)
		return invalid_call("the device lacks multisample type %u for the format %#x", type,
				    request->Format);
	if (quality >= levels)
		return invalid_call("quality %u is not below the %u levels on offer", quality,
				    levels);

	*desc = (struct drm_msaa_surface_desc){
		.format = format->id,
		.samples = type ?: 1,
		.quality = quality,
		.width = request->Width,
		.height = request->Height,
		.layers = 1,
	};
	if (type == D3DMULTISAMPLE_NONMASKABLE) {
		desc->usage = DRM_MSAA_USAGE_NONMASKABLE;
		desc->samples = nonmaskable_samples(adapter, format->id, quality);
		desc->quality = 0;
	}
	return d3d9_result(adapter_check_size(adapter, desc));
}
