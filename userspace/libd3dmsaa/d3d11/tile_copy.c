// SPDX-License-Identifier: MIT
/* Copying whole tiles to and from plain bytes. */
#include "buffer.h"
#include "context.h"
#include "pipeline/state.h"
#include "tile_region.h"

#define TO_TILES D3D11_TILE_COPY_LINEAR_BUFFER_TO_SWIZZLED_TILED_RESOURCE
#define FROM_TILES D3D11_TILE_COPY_SWIZZLED_TILED_RESOURCE_TO_LINEAR_BUFFER

static void write_tiles(const struct tile_region *region, const u8 *data)
{
	for (UINT i = 0; i < region->size.NumTiles; i++, data += DRM_MSAA_BLOCK_BYTES) {
		const struct block block = tile_region_block(region, i);

		if (block_write(&block, data))
			return;
	}
}

static void read_tiles(const struct tile_region *region, u8 *data)
{
	for (UINT i = 0; i < region->size.NumTiles; i++, data += DRM_MSAA_BLOCK_BYTES) {
		const struct block block = tile_region_block(region, i);

		if (block_read(&block, data))
			return;
	}
}

void WINAPI d3d11_CopyTiles(ID3D11DeviceContext2 *iface, ID3D11Resource *resource,
			    const D3D11_TILED_RESOURCE_COORDINATE *start,
			    const D3D11_TILE_REGION_SIZE *size, ID3D11Buffer *plain, UINT64 offset,
			    UINT flags)
{
	CHILD_CALL(iface);
	struct d3d11_buffer *buffer = d3d11_plain_buffer_cast(device, plain);
	UINT direction = flags & ~D3D11_TILE_COPY_NO_OVERWRITE;
	struct tile_region region;
	u8 *data;

	if (!buffer || !tile_region_init(&region, device, resource, start, size))
		return;
	data = d3d11_buffer_span(buffer, offset, (u64)region.size.NumTiles * DRM_MSAA_BLOCK_BYTES);
	if (!data || d3d11_is_predicated_off(device))
		return;
	if (direction == TO_TILES) {
		write_tiles(&region, data);
	} else if (!direction || direction == FROM_TILES) {
		d3d11_buffer_claim(buffer);
		if (d3d11_check_writable(&buffer->resource))
			read_tiles(&region, data);
	} else {
		log_warn("the flags %#x are unknown or conflict", flags);
	}
}

void WINAPI d3d11_UpdateTiles(ID3D11DeviceContext2 *iface, ID3D11Resource *resource,
			      const D3D11_TILED_RESOURCE_COORDINATE *start,
			      const D3D11_TILE_REGION_SIZE *size, const void *data, UINT flags)
{
	CHILD_CALL(iface);
	struct tile_region region;

	if (!data || (flags & ~D3D11_TILE_COPY_NO_OVERWRITE))
		log_warn("the data pointer is NULL, or the flags %#x are unknown", flags);
	else if (tile_region_init(&region, device, resource, start, size) &&
		 !d3d11_is_predicated_off(device))
		write_tiles(&region, data);
}
