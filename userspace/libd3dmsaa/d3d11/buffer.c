// SPDX-License-Identifier: MIT
/* ID3D11Buffer. */
#include <stdlib.h>

#include "buffer.h"
#include "com/missing.h"

static struct d3d11_buffer *to_buffer(void *iface)
{
	return iface;
}

static void WINAPI buffer_GetDesc(ID3D11Buffer *iface, D3D11_BUFFER_DESC *desc)
{
	CHILD_CALL(iface);

	d3d11_put(desc, to_buffer(iface)->desc);
}

D3D11_DEFINE_RESOURCE(buffer, ID3D11Buffer)

static const ID3D11BufferVtbl buffer_vtable = {
	D3D11_RESOURCE_METHODS(buffer),
	COM_METHOD(buffer, GetDesc),
};

static void buffer_destroy(struct com_object *object)
{
	CHILD_CALL(object);
	struct d3d11_buffer *buffer = to_buffer(object);

	d3d11_buffer_claim(buffer);
	pool_resize(&buffer->pool, &device->core, 0);
	free(buffer->bytes);
	d3d11_resource_fini(&buffer->resource);
}

static const struct com_class buffer_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3D11Resource, &IID_ID3D11Buffer),
	.destroy = buffer_destroy,
};

bool d3d11_is_buffer(void *iface)
{
	return com_cast(iface, &buffer_vtable);
}

struct d3d11_buffer *d3d11_buffer_cast(const struct d3d11_device *device, void *iface)
{
	return d3d11_child_cast(device, iface, &buffer_vtable, "buffer");
}

struct d3d11_buffer *d3d11_pool_cast(const struct d3d11_device *device, void *iface)
{
	struct d3d11_buffer *buffer = d3d11_buffer_cast(device, iface);

	return buffer && buffer->bytes ? refuse(NULL, "the buffer is no tile pool") : buffer;
}

struct d3d11_buffer *d3d11_plain_buffer_cast(const struct d3d11_device *device, void *iface)
{
	struct d3d11_buffer *buffer = d3d11_buffer_cast(device, iface);

	if (!buffer || !d3d11_check_unmapped(&buffer->resource, 0))
		return NULL;
	return buffer->bytes ? buffer :
			       refuse(NULL, "a tile pool is reached only through tiled textures");
}

u8 *d3d11_buffer_span(const struct d3d11_buffer *buffer, u64 offset, u64 size)
{
	if (offset > buffer->desc.ByteWidth || size > buffer->desc.ByteWidth - offset)
		return refuse(NULL, "the bytes leave the buffer, which has %u",
			      buffer->desc.ByteWidth);
	return buffer->bytes + offset;
}

void d3d11_buffer_claim(struct d3d11_buffer *buffer)
{
	if (buffer->in_queue)
		device_flush(&d3d11_device_of(buffer)->core);
	buffer->in_queue = false;
}

HRESULT d3d11_pool_resize(struct d3d11_buffer *pool, u64 size)
{
	struct device *device = &d3d11_device_of(pool)->core;
	HRESULT hr = IN_TURN(
		d3d11_check_pool_size(size),
		d3d11_result(pool_resize(&pool->pool, device, size / DRM_MSAA_BLOCK_BYTES)));

	if (!hr)
		pool->desc.ByteWidth = min(size, UINT32_MAX);
	return hr;
}

static HRESULT init_memory(struct d3d11_buffer *buffer, const D3D11_SUBRESOURCE_DATA *data)
{
	u64 size = (u64)buffer->desc.ByteWidth + BUFFER_SPARE_BYTES;

	if (d3d11_resource_init(&buffer->resource, D3D11_RESOURCE_DIMENSION_BUFFER,
				D3D11_ACCESS_OF(&buffer->desc), 1))
		return E_OUTOFMEMORY;
	if (buffer->desc.MiscFlags & D3D11_RESOURCE_MISC_TILE_POOL)
		return d3d11_pool_resize(buffer, buffer->desc.ByteWidth);

	buffer->bytes = size <= PTRDIFF_MAX ? calloc(1, size) : NULL;
	if (!buffer->bytes)
		return d3d11_result(out_of_memory());
	if (data)
		memcpy(buffer->bytes, data->pSysMem, buffer->desc.ByteWidth);
	return S_OK;
}

HRESULT WINAPI d3d11_CreateBuffer(ID3D11Device2 *iface, const D3D11_BUFFER_DESC *desc,
				  const D3D11_SUBRESOURCE_DATA *data, ID3D11Buffer **result)
{
	DEVICE_CALL(iface);
	struct d3d11_buffer *buffer;
	HRESULT hr;

	OUT(result)
	hr = desc ? d3d11_buffer_check(device, desc, data) : null_argument();
	if (FAILED(hr) || !result)
		return hr ?: S_FALSE;

	buffer = com_create(sizeof(*buffer), &buffer_vtable, &buffer_class, &device->object);
	if (!buffer)
		return E_OUTOFMEMORY;
	buffer->desc = *desc;
	hr = init_memory(buffer, data);
	if (SUCCEEDED(hr))
		*result = com_ref(buffer);
	com_drop(buffer);
	return hr;
}
