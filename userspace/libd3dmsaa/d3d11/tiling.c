// SPDX-License-Identifier: MIT
/* Which tile of a pool each tile of a texture is. */
#include <stdlib.h>

#include "buffer.h"
#include "com/missing.h"
#include "context.h"
#include "tile_region.h"

/* The arguments of UpdateTileMappings(). Each array may be NULL. */
struct update {
	struct d3d11_texture *texture;
	UINT region_count;
	const D3D11_TILED_RESOURCE_COORDINATE *starts;
	const D3D11_TILE_REGION_SIZE *sizes;
	struct d3d11_buffer *pool;
	UINT range_count;
	const UINT *flags;
	const UINT *offsets;
	const UINT *counts;
	/* In all regions together. */
	u64 tiles;
};

struct range {
	UINT flags;
	UINT offset;
	u64 count;
};

static UINT total_tiles(const struct d3d11_texture *texture)
{
	return d3d11_tiles_before(texture, d3d11_subresource_count(&texture->desc));
}

static void describe_subresources(struct d3d11_texture *texture, UINT first, UINT *count,
				  D3D11_SUBRESOURCE_TILING *tilings)
{
	UINT total = d3d11_subresource_count(&texture->desc);

	*count = first < total ? min(*count, total - first) : 0;
	for (UINT i = 0; tilings && i < *count; i++) {
		const struct surface *mip = d3d11_subresource(texture, first + i).surface;

		tilings[i] = (D3D11_SUBRESOURCE_TILING){ surface_block_columns(mip),
							 surface_block_rows(mip), 1,
							 d3d11_tiles_before(texture, first + i) };
	}
}

/* No levels are packed: even the smallest has a tile of its own. */
void WINAPI d3d11_GetResourceTiling(ID3D11Device2 *iface, ID3D11Resource *resource, UINT *tiles,
				    D3D11_PACKED_MIP_DESC *mips, D3D11_TILE_SHAPE *shape,
				    UINT *count, UINT first, D3D11_SUBRESOURCE_TILING *tilings)
{
	DEVICE_CALL(iface);
	struct d3d11_texture *texture = d3d11_tiled_cast(device, resource);

	OUT(tiles)
	OUT(mips)
	OUT(shape)
	if (!texture) {
		OUT(count)
		return;
	}
	if (tiles)
		*tiles = total_tiles(texture);
	if (mips)
		mips->NumStandardMips = texture->desc.MipLevels;
	if (shape)
		*shape = (D3D11_TILE_SHAPE){ surface_layout(texture->mips)->block_width *
						     d3d11_block_width(texture->format),
					     surface_layout(texture->mips)->block_height *
						     d3d11_block_height(texture->format),
					     1 };
	if (count)
		describe_subresources(texture, first, count, tilings);
}

/* Readies the entries for writing. A texture has one pool, so another unmaps it all. */
static int claim_entries(struct d3d11_texture *texture, struct d3d11_buffer *pool)
{
	for (UINT mip = 0; mip < texture->desc.MipLevels; mip++) {
		int ret = surface_claim_entries(&texture->mips[mip]);

		if (ret)
			return ret;
	}
	if (!pool || pool == texture->pool)
		return 0;
	for (UINT mip = 0; mip < texture->desc.MipLevels; mip++)
		surface_set_pool(&texture->mips[mip], &pool->pool);
	com_bind(texture->pool, pool);
	return 0;
}

static u32 *entry_at(const struct tile_region *region, UINT index)
{
	const struct block block = tile_region_block(region, index);

	return block_entry(&block);
}

static struct tile_region region_at(const struct update *update, UINT index)
{
	struct tile_region region = { .texture = update->texture };

	if (update->starts)
		region.start = update->starts[index];
	if (update->sizes)
		region.size = update->sizes[index];
	else
		region.size.NumTiles = update->starts ? 1 : total_tiles(update->texture);
	return region;
}

static struct range range_at(const struct update *update, UINT index)
{
	u64 implied = update->range_count == 1 ? update->tiles : 1;

	return (struct range){
		.flags = update->flags ? update->flags[index] : 0,
		.offset = update->offsets ? update->offsets[index] : 0,
		.count = update->counts ? update->counts[index] : implied,
	};
}

static HRESULT check_regions(struct update *update)
{
	if (!update->starts && update->region_count > 1)
		return invalid_argument("several regions need their coordinates");
	for (UINT i = 0; i < update->region_count; i++) {
		const struct tile_region region = region_at(update, i);

		if (!tile_region_check(&region))
			return E_INVALIDARG;
		update->tiles += region.size.NumTiles;
	}
	return S_OK;
}

static HRESULT check_range(const struct update *update, const struct range *range)
{
	if (range->flags == D3D11_TILE_RANGE_NULL || range->flags == D3D11_TILE_RANGE_SKIP)
		return S_OK;
	if (range->flags && range->flags != D3D11_TILE_RANGE_REUSE_SINGLE_TILE)
		return invalid_argument("the range flags %#x are unknown or conflict",
					range->flags);
	if (!update->pool || !update->offsets)
		return invalid_argument("a range that maps tiles needs a pool and an offset");
	if (range->offset + (range->flags ? 1 : range->count) >
	    min(pool_blocks(&update->pool->pool), UINT32_MAX))
		return invalid_argument("the range from tile %u leaves the pool", range->offset);
	return S_OK;
}

static HRESULT check_ranges(const struct update *update)
{
	u64 tiles = 0;

	for (UINT i = 0; i < update->range_count; i++) {
		const struct range range = range_at(update, i);
		HRESULT hr = check_range(update, &range);

		if (FAILED(hr))
			return hr;
		tiles += range.count;
	}
	if (tiles != update->tiles)
		return invalid_argument(
			"the regions and the ranges differ in their number of tiles");
	return S_OK;
}

/* Uses up the first tile of @range. */
static void map_tile(u32 *entry, struct range *range)
{
	if (range->flags == D3D11_TILE_RANGE_NULL)
		*entry = BLOCK_UNMAPPED;
	else if (range->flags != D3D11_TILE_RANGE_SKIP)
		*entry = range->offset + 1;
	range->offset += !range->flags;
	range->count--;
}

static void apply(const struct update *update)
{
	struct range range = {};
	UINT next_range = 0;

	for (UINT i = 0; i < update->region_count; i++) {
		const struct tile_region region = region_at(update, i);

		for (UINT tile = 0; tile < region.size.NumTiles; tile++) {
			while (!range.count)
				range = range_at(update, next_range++);
			map_tile(entry_at(&region, tile), &range);
		}
	}
}

static HRESULT check_mapping_flags(UINT flags)
{
	if (flags & ~D3D11_TILE_MAPPING_NO_OVERWRITE)
		return invalid_argument("the flags %#x are unknown", flags);
	return S_OK;
}

HRESULT WINAPI d3d11_UpdateTileMappings(ID3D11DeviceContext2 *iface, ID3D11Resource *resource,
					UINT region_count,
					const D3D11_TILED_RESOURCE_COORDINATE *starts,
					const D3D11_TILE_REGION_SIZE *sizes, ID3D11Buffer *pool,
					UINT range_count, const UINT *range_flags,
					const UINT *offsets, const UINT *counts, UINT flags)
{
	CHILD_CALL(iface);
	struct update update = {
		.texture = d3d11_tiled_cast(device, resource),
		.region_count = region_count,
		.starts = starts,
		.sizes = sizes,
		.pool = pool ? d3d11_pool_cast(device, pool) : NULL,
		.range_count = range_count,
		.flags = range_flags,
		.offsets = offsets,
		.counts = counts,
	};
	HRESULT hr;

	if (!update.texture || (pool && !update.pool))
		return E_INVALIDARG;
	hr = IN_TURN(check_mapping_flags(flags), check_regions(&update), check_ranges(&update),
		     d3d11_result(claim_entries(update.texture, update.pool)));
	if (!hr)
		apply(&update);
	return hr;
}

/* The regions may overlap, so all entries are read before any is written. */
static int copy_entries(const struct tile_region *dst, const struct tile_region *src)
{
	UINT count = src->size.NumTiles;
	u32 *entries = calloc(count ?: 1, sizeof(*entries));
	int ret = entries ? claim_entries(dst->texture, src->texture->pool) : out_of_memory();

	for (UINT i = 0; i < count && !ret; i++)
		entries[i] = *entry_at(src, i);
	for (UINT i = 0; i < count && !ret; i++)
		*entry_at(dst, i) = entries[i];
	free(entries);
	return ret;
}

HRESULT WINAPI d3d11_CopyTileMappings(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
				      const D3D11_TILED_RESOURCE_COORDINATE *dst_start,
				      ID3D11Resource *source,
				      const D3D11_TILED_RESOURCE_COORDINATE *src_start,
				      const D3D11_TILE_REGION_SIZE *size, UINT flags)
{
	CHILD_CALL(iface);
	struct tile_region dst, src;

	if (!tile_region_init(&dst, device, destination, dst_start, size) ||
	    !tile_region_init(&src, device, source, src_start, size))
		return E_INVALIDARG;
	return IN_TURN(check_mapping_flags(flags), d3d11_result(copy_entries(&dst, &src)));
}

HRESULT WINAPI d3d11_ResizeTilePool(ID3D11DeviceContext2 *iface, ID3D11Buffer *buffer, UINT64 size)
{
	CHILD_CALL(iface);
	struct d3d11_buffer *pool = d3d11_pool_cast(device, buffer);

	return pool ? d3d11_pool_resize(pool, size) : E_INVALIDARG;
}
