/* SPDX-License-Identifier: MIT */
#ifndef D3D11_BUFFER_H
#define D3D11_BUFFER_H

#include "core/pool.h"
#include "resource.h"

/* Zeros after the end, so that a whole vector can be loaded from any byte. */
#define BUFFER_SPARE_BYTES 16

/* Plain bytes, or a tile pool. */
struct d3d11_buffer {
	struct d3d11_resource resource;
	D3D11_BUFFER_DESC desc;
	struct pool pool;
	/* NULL in a pool. */
	u8 *bytes;
	/* A queued draw may read it through a view. */
	bool in_queue;
};

bool d3d11_is_buffer(void *iface);
/* These log why they return NULL. The second also wants the buffer unmapped. */
struct d3d11_buffer *d3d11_pool_cast(const struct d3d11_device *device, void *iface);
struct d3d11_buffer *d3d11_plain_buffer_cast(const struct d3d11_device *device, void *iface);
struct d3d11_buffer *d3d11_buffer_cast(const struct d3d11_device *device, void *iface);
/* Gives @size bytes of a plain buffer, or logs why not. */
u8 *d3d11_buffer_span(const struct d3d11_buffer *buffer, u64 offset, u64 size);

/* Comes before any change to the bytes, and completes the draws that still read them. */
void d3d11_buffer_claim(struct d3d11_buffer *buffer);

HRESULT d3d11_buffer_check(const struct d3d11_device *device, const D3D11_BUFFER_DESC *desc,
			   const D3D11_SUBRESOURCE_DATA *data);
HRESULT d3d11_check_pool_size(u64 size);
HRESULT d3d11_pool_resize(struct d3d11_buffer *pool, u64 size);

#endif
