/* SPDX-License-Identifier: MIT */
#ifndef D3D9_BUFFER_H
#define D3D9_BUFFER_H

#include "resource.h"

/* A vertex or index buffer. Draws copy what they need at once, so a lock never waits. */
struct d3d9_buffer {
	struct d3d9_resource resource;
	D3DFORMAT format;
	DWORD usage;
	DWORD fvf;
	UINT size;
	UINT locks;
	u8 *data;
};

/* These log why and return NULL unless @iface is such a buffer of @device. */
struct d3d9_buffer *d3d9_vertex_buffer_cast(struct d3d9_device *device,
					    IDirect3DVertexBuffer9 *iface);
struct d3d9_buffer *d3d9_index_buffer_cast(struct d3d9_device *device,
					   IDirect3DIndexBuffer9 *iface);

/* Logs why and returns 0 unless @format is an index format. */
static inline u32 d3d9_index_bytes(D3DFORMAT format)
{
	if (format != D3DFMT_INDEX16 && format != D3DFMT_INDEX32)
		return refuse(0, "%#x is not an index format", format);
	return format == D3DFMT_INDEX16 ? 2 : 4;
}

#endif
