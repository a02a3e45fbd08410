/* SPDX-License-Identifier: MIT */
/* Direct3D 9's names for formats and sample counts. Queries and creation both go by these. */
#ifndef D3D9_FORMAT_H
#define D3D9_FORMAT_H

#include "common.h"
#include "texture/codec.h"
#include "util/journal.h"

/* A render target that has no memory, for passes that write only depth. */
#define D3DFMT_NULL ((D3DFORMAT)MAKEFOURCC('N', 'U', 'L', 'L'))
/* Depth textures that give their depth, where others compare it. */
#define D3DFMT_INTZ ((D3DFORMAT)MAKEFOURCC('I', 'N', 'T', 'Z'))
#define D3DFMT_DF16 ((D3DFORMAT)MAKEFOURCC('D', 'F', '1', '6'))
#define D3DFMT_DF24 ((D3DFORMAT)MAKEFOURCC('D', 'F', '2', '4'))
#define D3DFMT_ATI1 ((D3DFORMAT)MAKEFOURCC('A', 'T', 'I', '1'))
#define D3DFMT_ATI2 ((D3DFORMAT)MAKEFOURCC('A', 'T', 'I', '2'))
/* Not formats: how to ask for alpha-to-coverage, instancing and the resolve of depth. */
#define D3DFMT_ATOC ((D3DFORMAT)MAKEFOURCC('A', 'T', 'O', 'C'))
#define D3DFMT_INST ((D3DFORMAT)MAKEFOURCC('I', 'N', 'S', 'T'))
#define D3DFMT_RESZ ((D3DFORMAT)MAKEFOURCC('R', 'E', 'S', 'Z'))

#define D3D9_TARGET_USAGES (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL)

#define FORMAT_LOCKABLE_DEPTH 0x1
#define FORMAT_SINGLE_SAMPLED 0x2
/* The engine's format only has its size, so nothing is drawn or converted into it. */
#define FORMAT_READ_ONLY 0x4
#define FORMAT_READS_SRGB 0x8
#define FORMAT_BUMP 0x10
/* Windows does not know it, and locks it as if each texel were a byte. */
#define FORMAT_BYTE_PITCH 0x20

struct d3d9_format {
	D3DFORMAT d3d;
	/* A DRM_MSAA_FORMAT_* value. */
	u32 id;
	u32 flags;
	/* For a back buffer format, that of the display that shows it. */
	D3DFORMAT display;
	/* Each of these three is optional, and they apply in this order. */
	const struct codec *codec;
	const struct texel_format *texels;
	const char *swizzle;
};

/* Returns NULL for a format that no surface can have. */
const struct d3d9_format *d3d9_format_find(D3DFORMAT d3d);
bool d3d9_format_is_depth(const struct d3d9_format *format);
bool d3d9_format_takes_srgb(const struct d3d9_format *format);
bool d3d9_format_reads_srgb(const struct d3d9_format *format);
bool d3d9_format_generates_levels(const struct d3d9_format *format);
/* What the texels mean once they are decoded. */
struct texel_format d3d9_format_texels(const struct d3d9_format *format);
/* Whether a resource of @type can have the format with all of @usage, queries included. */
bool d3d9_format_serves(const struct d3d9_format *format, D3DRESOURCETYPE type, DWORD usage);
/* Whether @d3d is a format that colour is drawn in, and whether a display can have it. */
bool d3d9_is_color(D3DFORMAT d3d);
bool d3d9_is_display(D3DFORMAT d3d);
/* The format of a display that shows frames of the DRM_MSAA_FORMAT_* @id; or 0. */
D3DFORMAT d3d9_display_for(u32 id);

/* The number of quality levels; 0 if @type is not offered. */
u32 d3d9_quality_levels(const struct adapter *adapter, const struct d3d9_format *format,
			D3DMULTISAMPLE_TYPE type);
/* For the journal, with what the adapter says to it. */
struct journal_mode d3d9_journal_mode(const struct adapter *adapter, D3DFORMAT d3d,
				      D3DMULTISAMPLE_TYPE type, DWORD quality);
/* Fills in all of @desc, checking it against the adapter. */
HRESULT d3d9_describe_surface(const struct adapter *adapter, const D3DSURFACE_DESC *request,
			      struct drm_msaa_surface_desc *desc);

#endif
