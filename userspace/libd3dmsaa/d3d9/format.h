/* SPDX-License-Identifier: MIT */
/* Direct3D 9's names for formats and sample counts. Queries and creation both go by these. */
#ifndef D3D9_FORMAT_H
#define D3D9_FORMAT_H

#include "common.h"

/* A render target that has no memory, for passes that write only depth. */
#define D3DFMT_NULL ((D3DFORMAT)MAKEFOURCC('N', 'U', 'L', 'L'))
#define D3DFMT_INTZ ((D3DFORMAT)MAKEFOURCC('I', 'N', 'T', 'Z'))
/* Not a format: the switch for alpha-to-coverage, and how to ask for it. */
#define D3DFMT_ATOC ((D3DFORMAT)MAKEFOURCC('A', 'T', 'O', 'C'))

#define FORMAT_LOCKABLE_DEPTH 0x1
#define FORMAT_SINGLE_SAMPLED 0x2

struct d3d9_format {
	D3DFORMAT d3d;
	/* A DRM_MSAA_FORMAT_* value. */
	u32 id;
	u32 flags;
	/* For a back buffer format, that of the display that shows it. */
	D3DFORMAT display;
};

/* Returns NULL for a format that no surface can have. */
const struct d3d9_format *d3d9_format_find(D3DFORMAT d3d);
bool d3d9_format_is_depth(const struct d3d9_format *format);
bool d3d9_format_takes_srgb(const struct d3d9_format *format);
/* Whether @d3d is a format with colour in memory, and whether a display can have it. */
bool d3d9_is_color(D3DFORMAT d3d);
bool d3d9_is_display(D3DFORMAT d3d);

/* The number of quality levels; 0 if @type is not offered. */
u32 d3d9_quality_levels(const struct adapter *adapter, const struct d3d9_format *format,
			D3DMULTISAMPLE_TYPE type);
/* Fills in all of @desc, checking it against the adapter. */
HRESULT d3d9_describe_surface(const struct adapter *adapter, const D3DSURFACE_DESC *request,
			      struct drm_msaa_surface_desc *desc);

#endif
