/* SPDX-License-Identifier: MIT */
#ifndef D3D11_FORMAT_H
#define D3D11_FORMAT_H

#include "common.h"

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

struct d3d11_format {
	DXGI_FORMAT dxgi;
	u32 id;
	enum format_kind kind;
	u32 flags;
};

bool d3d11_format_is_defined(DXGI_FORMAT dxgi);
/* These two return NULL for a format that no texture can have. */
const struct d3d11_format *d3d11_format_find(DXGI_FORMAT dxgi);
const struct d3d11_format *d3d11_format_of_id(u32 id);

/* The D3D11_BIND_* flags that a texture of the format may have. */
UINT d3d11_format_bindings(const struct d3d11_format *format);
bool d3d11_format_can_resolve(const struct d3d11_format *format);
bool d3d11_format_has_typeless(const struct d3d11_format *format);

static inline const struct msaa_format *d3d11_format_bits(const struct d3d11_format *format)
{
	return msaa_format_get(format->id);
}

static inline bool d3d11_same_family(const struct d3d11_format *a, const struct d3d11_format *b)
{
	return d3d11_format_bits(a)->family == d3d11_format_bits(b)->family;
}

#endif
