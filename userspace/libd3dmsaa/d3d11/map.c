// SPDX-License-Identifier: MIT
/* Map and Unmap. What the CPU may reach is in host memory, which no job uses. */
#include "buffer.h"
#include "com/missing.h"
#include "context.h"
#include "texture.h"

static struct d3d11_resource *find_resource(const struct d3d11_device *device,
					    ID3D11Resource *iface, UINT index)
{
	struct d3d11_texture *texture;
	struct region region;

	if (d3d11_is_buffer(iface)) {
		if (index)
			return refuse(NULL, "a buffer has only subresource 0");
		return (struct d3d11_resource *)d3d11_buffer_cast(device, iface);
	}
	texture = d3d11_texture_cast(device, iface);
	return texture && d3d11_find_subresource(texture, index, &region) ? &texture->resource :
									    NULL;
}

static HRESULT check_map(const struct d3d11_resource *resource, D3D11_MAP type, UINT flags)
{
	static const UINT needs[] = {
		[D3D11_MAP_READ] = D3D11_CPU_ACCESS_READ,
		[D3D11_MAP_WRITE] = D3D11_CPU_ACCESS_WRITE,
		[D3D11_MAP_READ_WRITE] = D3D11_CPU_ACCESS_READ | D3D11_CPU_ACCESS_WRITE,
		[D3D11_MAP_WRITE_DISCARD] = D3D11_CPU_ACCESS_WRITE,
		[D3D11_MAP_WRITE_NO_OVERWRITE] = D3D11_CPU_ACCESS_WRITE,
	};
	bool dynamic = type >= D3D11_MAP_WRITE_DISCARD;

	if (!type || (UINT)type >= ARRAY_SIZE(needs) || (needs[type] & ~resource->access.cpu))
		return invalid_argument("the resource lacks the CPU access for map type %u", type);
	if (dynamic != (resource->access.usage == D3D11_USAGE_DYNAMIC))
		return invalid_argument(
			"WRITE_DISCARD and WRITE_NO_OVERWRITE are the map types of DYNAMIC resources, and only theirs");
	if (type == D3D11_MAP_WRITE_NO_OVERWRITE &&
	    resource->dimension != D3D11_RESOURCE_DIMENSION_BUFFER)
		return invalid_argument("WRITE_NO_OVERWRITE is only for buffers");
	if (flags && (flags != D3D11_MAP_FLAG_DO_NOT_WAIT || dynamic))
		return invalid_argument("the flags %#x do not go with map type %u", flags, type);
	return S_OK;
}

static int map_memory(struct d3d11_resource *resource, UINT index,
		      D3D11_MAPPED_SUBRESOURCE *mapping)
{
	struct d3d11_texture *texture = (struct d3d11_texture *)resource;
	struct d3d11_buffer *buffer = (struct d3d11_buffer *)resource;
	struct msaa_image image;
	struct region region;
	int ret;

	if (resource->dimension == D3D11_RESOURCE_DIMENSION_BUFFER) {
		d3d11_buffer_claim(buffer);
		*mapping = (D3D11_MAPPED_SUBRESOURCE){ buffer->bytes, buffer->desc.ByteWidth,
						       buffer->desc.ByteWidth };
		return 0;
	}
	region = d3d11_subresource(texture, index);
	ret = region_map(&region, ACCESS_WRITE, &image);
	if (ret)
		return ret;
	*mapping = (D3D11_MAPPED_SUBRESOURCE){ image.base, image.layout->pitch,
					       min(image.layout->layer_stride, UINT32_MAX) };
	texture->core->locks++;
	return 0;
}

static void unmap_texture(struct d3d11_texture *texture, UINT index)
{
	texture->core->locks--;
	/* A draw may have decoded it since it was mapped. */
	d3d11_subresource(texture, index).surface->version++;
}

HRESULT WINAPI d3d11_Map(ID3D11DeviceContext2 *iface, ID3D11Resource *any, UINT index,
			 D3D11_MAP type, UINT flags, D3D11_MAPPED_SUBRESOURCE *mapping)
{
	CHILD_CALL(iface);
	struct d3d11_resource *resource = find_resource(device, any, index);
	HRESULT hr;

	OUT(mapping)
	if (!resource || !d3d11_check_unmapped(resource, index))
		return E_INVALIDARG;
	if (!mapping)
		return null_argument();
	/* The copy that was to fill it did not happen. */
	if (device->core.lost)
		return refuse(DXGI_ERROR_DEVICE_REMOVED, "the device is lost");
	hr = IN_TURN(check_map(resource, type, flags),
		     d3d11_result(map_memory(resource, index, mapping)));
	if (!hr)
		resource->mapped[index] = true;
	return hr;
}

void WINAPI d3d11_Unmap(ID3D11DeviceContext2 *iface, ID3D11Resource *any, UINT index)
{
	CHILD_CALL(iface);
	struct d3d11_resource *resource = find_resource(device, any, index);

	if (!resource)
		return;
	if (!d3d11_is_mapped(resource, index)) {
		log_warn("subresource %u is not mapped", index);
		return;
	}
	resource->mapped[index] = false;
	if (resource->dimension != D3D11_RESOURCE_DIMENSION_BUFFER)
		unmap_texture((struct d3d11_texture *)resource, index);
}
