// SPDX-License-Identifier: MIT
/* IDirect3DVertexBuffer9 and IDirect3DIndexBuffer9. */
#include <stdlib.h>

#include "buffer.h"
#include "com/missing.h"

#define BUFFER_USAGES (D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY | D3DUSAGE_DONOTCLIP | D3DUSAGE_POINTS)

static struct d3d9_buffer *to_buffer(void *iface)
{
	return iface;
}

/* Locks nest. A @size of 0 is the rest of the buffer. */
static HRESULT lock(struct d3d9_buffer *buffer, UINT offset, UINT size, void **data)
{
	if (!data)
		return null_argument();
	*data = NULL;
	if (offset > buffer->size || size > buffer->size - offset)
		return invalid_call("%u bytes at %u leave a buffer of %u", size, offset,
				    buffer->size);
	*data = buffer->data + offset;
	buffer->locks++;
	return D3D_OK;
}

static HRESULT unlock(struct d3d9_buffer *buffer)
{
	if (!buffer->locks)
		return invalid_call("the buffer is not locked");
	buffer->locks--;
	return D3D_OK;
}

#define DEFINE_BUFFER(prefix, type)                                                           \
	D3D9_DEFINE_RESOURCE(prefix, type)                                                    \
	static HRESULT WINAPI prefix##_Lock(type *iface, UINT offset, UINT size, void **data, \
					    DWORD flags)                                      \
	{                                                                                     \
		CHILD_CALL(iface);                                                            \
		return lock(to_buffer(iface), offset, size, data);                            \
	}                                                                                     \
	static HRESULT WINAPI prefix##_Unlock(type *iface)                                    \
	{                                                                                     \
		CHILD_CALL(iface);                                                            \
		return unlock(to_buffer(iface));                                              \
	}

DEFINE_BUFFER(vertices, IDirect3DVertexBuffer9)
DEFINE_BUFFER(indices, IDirect3DIndexBuffer9)

static HRESULT WINAPI vertices_GetDesc(IDirect3DVertexBuffer9 *iface, D3DVERTEXBUFFER_DESC *result)
{
	API_CALL(NULL);
	const struct d3d9_buffer *buffer = to_buffer(iface);
	const D3DVERTEXBUFFER_DESC desc = { buffer->format, buffer->resource.type,
					    buffer->usage,  buffer->resource.pool,
					    buffer->size,   buffer->fvf };

	return d3d9_get(result, desc);
}

static HRESULT WINAPI indices_GetDesc(IDirect3DIndexBuffer9 *iface, D3DINDEXBUFFER_DESC *result)
{
	API_CALL(NULL);
	const struct d3d9_buffer *buffer = to_buffer(iface);
	const D3DINDEXBUFFER_DESC desc = { buffer->format, buffer->resource.type, buffer->usage,
					   buffer->resource.pool, buffer->size };

	return d3d9_get(result, desc);
}

static const IDirect3DVertexBuffer9Vtbl vertices_vtable = {
	D3D9_RESOURCE_METHODS(vertices),
	COM_METHOD(vertices, Lock),
	COM_METHOD(vertices, Unlock),
	COM_METHOD(vertices, GetDesc),
};

static const IDirect3DIndexBuffer9Vtbl indices_vtable = {
	D3D9_RESOURCE_METHODS(indices),
	COM_METHOD(indices, Lock),
	COM_METHOD(indices, Unlock),
	COM_METHOD(indices, GetDesc),
};

static void buffer_destroy(struct com_object *object)
{
	free(to_buffer(object)->data);
}

static const struct com_class vertices_class = {
	.iids = COM_IIDS(&IID_IDirect3DVertexBuffer9, &IID_IDirect3DResource9),
	.destroy = buffer_destroy,
};

static const struct com_class indices_class = {
	.iids = COM_IIDS(&IID_IDirect3DIndexBuffer9, &IID_IDirect3DResource9),
	.destroy = buffer_destroy,
};

struct d3d9_buffer *d3d9_vertex_buffer_cast(struct d3d9_device *device,
					    IDirect3DVertexBuffer9 *iface)
{
	return d3d9_resource_cast(device, iface, &vertices_vtable);
}

struct d3d9_buffer *d3d9_index_buffer_cast(struct d3d9_device *device, IDirect3DIndexBuffer9 *iface)
{
	return d3d9_resource_cast(device, iface, &indices_vtable);
}

static HRESULT check_request(const struct d3d9_device *device, const D3DVERTEXBUFFER_DESC *desc,
			     const HANDLE *shared)
{
	if (shared)
		return refuse_missing(device->extended ? D3DERR_NOTAVAILABLE : E_NOTIMPL,
				      "buffers cannot be shared");
	if (!desc->Size)
		return invalid_call("the length is 0");
	if (desc->Pool >= D3DPOOL_SCRATCH)
		return invalid_call("no buffer can be in pool %u", desc->Pool);
	if (desc->Usage & ~(BUFFER_USAGES | d3d9_idle_usages(device)))
		return invalid_call("no buffer can have the usage %#x", desc->Usage);
	if (desc->Pool == D3DPOOL_MANAGED && (desc->Usage & D3DUSAGE_DYNAMIC))
		return invalid_call("a managed buffer cannot be dynamic");
	return d3d9_check_pool(device, desc->Pool);
}

/* An index buffer's description is that of a vertex buffer with no FVF. */
static HRESULT create_buffer(struct d3d9_device *device, const D3DVERTEXBUFFER_DESC *desc,
			     const HANDLE *shared, void **result)
{
	bool indices = desc->Type == D3DRTYPE_INDEXBUFFER;
	struct d3d9_buffer *buffer;
	HRESULT hr = result ? check_request(device, desc, shared) : null_argument();

	if (FAILED(hr))
		return hr;
	buffer = d3d9_resource_create(device, sizeof(*buffer),
				      indices ? (const void *)&indices_vtable : &vertices_vtable,
				      indices ? &indices_class : &vertices_class, desc->Type,
				      desc->Pool);
	if (!buffer)
		return E_OUTOFMEMORY;
	buffer->data = calloc(1, desc->Size);
	if (!buffer->data) {
		com_drop(buffer);
		return d3d9_result(out_of_memory());
	}

	buffer->format = desc->Format;
	buffer->usage = desc->Usage;
	buffer->fvf = desc->FVF;
	buffer->size = desc->Size;
	*result = com_hand_over(buffer);
	return D3D_OK;
}

HRESULT WINAPI d3d9_CreateVertexBuffer(IDirect3DDevice9 *iface, UINT size, DWORD usage, DWORD fvf,
				       D3DPOOL pool, IDirect3DVertexBuffer9 **result,
				       HANDLE *shared)
{
	DEVICE_CALL(iface);
	const D3DVERTEXBUFFER_DESC desc = {
		D3DFMT_VERTEXDATA, D3DRTYPE_VERTEXBUFFER, usage, pool, size, fvf
	};

	OUT(result)
	return create_buffer(device, &desc, shared, (void **)result);
}

HRESULT WINAPI d3d9_CreateIndexBuffer(IDirect3DDevice9 *iface, UINT size, DWORD usage,
				      D3DFORMAT format, D3DPOOL pool,
				      IDirect3DIndexBuffer9 **result, HANDLE *shared)
{
	DEVICE_CALL(iface);
	const D3DVERTEXBUFFER_DESC desc = { format, D3DRTYPE_INDEXBUFFER, usage, pool, size };

	OUT(result)
	if (!d3d9_index_bytes(format))
		return D3DERR_INVALIDCALL;
	return create_buffer(device, &desc, shared, (void **)result);
}
