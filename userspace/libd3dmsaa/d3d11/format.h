/* SPDX-License-Identifier: MIT */
#ifndef D3D11_FORMAT_H
#define D3D11_FORMAT_H

#include "common.h"
#include "texture/codec.h"

enum format_kind {
	FORMAT_TYPED,
	/* Stands for its family, and is stored as the first member that can be resolved. */
	FORMAT_TYPELESS,
	/* Shows one aspect of a depth-stencil format to a shader. */
	FORMAT_ONE_ASPECT,
};

/* Swap chains take it; the second is for the flip model too. */
#define FORMAT_DISPLAY 0x1
#define FORMAT_FLIP 0x2
/* The codec gives sRGB codes. */
#define FORMAT_SRGB_BLOCKS 0x4
/* A FORMAT_ONE_ASPECT that shows stencil. */
#define FORMAT_STENCIL 0x8
/* The alpha that the codec gives is not the format's. */
#define FORMAT_NO_ALPHA 0x10

struct d3d11_format {
	DXGI_FORMAT dxgi;
	/* With a codec, it only gives the size of a block. */
	u32 id;
	enum format_kind kind;
	u32 flags;
	/* These three are only for formats that are decoded before they are sampled. */
	const struct codec *codec;
	DXGI_FORMAT family;
	D3D_FEATURE_LEVEL level;
};

bool d3d11_format_is_defined(DXGI_FORMAT dxgi);
/* These two return NULL for a format that no texture can have. */
const struct d3d11_format *d3d11_format_find(DXGI_FORMAT dxgi);
const struct d3d11_format *d3d11_format_of_id(u32 id);

/* The D3D11_BIND_* flags that a texture of the format may have. */
UINT d3d11_format_bindings(const struct d3d11_format *format);
bool d3d11_format_can_resolve(const struct d3d11_format *format);
bool d3d11_format_has_typeless(const struct d3d11_format *format);
bool d3d11_format_is_integer(const struct d3d11_format *format);
bool d3d11_format_suits(const struct d3d11_format *format, D3D11_RESOURCE_DIMENSION dimension);
/* Whether a vertex element, or a view of a buffer, may have it. */
bool d3d11_format_is_vertex(const struct d3d11_format *format);
/* What a shader sees, once blocks are decoded. Absent channels are 0, 0, 0 and 1. */
struct texel_format d3d11_format_texels(const struct d3d11_format *format);

static inline const struct msaa_format *d3d11_format_bits(const struct d3d11_format *format)
{
	return msaa_format_get(format->id);
}

static inline bool d3d11_same_family(const struct d3d11_format *a, const struct d3d11_format *b)
{
	return a->family == b->family &&
	       d3d11_format_bits(a)->family == d3d11_format_bits(b)->family;
}

static inline bool d3d11_format_is_shareable(const struct d3d11_format *format)
{
	return format->kind == FORMAT_TYPED && !format->codec;
}

/* In texels. */
static inline u32 d3d11_block_width(const struct d3d11_format *format)
{
	return format->codec ? format->codec->block_width : 1;
}

static inline u32 d3d11_block_height(const struct d3d11_format *format)
{
	return format->codec ? format->codec->block_height : 1;
}

/* Whether it is one of BC1 to BC7. */
static inline bool d3d11_format_is_compressed(const struct d3d11_format *format)
{
	return d3d11_block_height(format) > 1;
}

#endif
