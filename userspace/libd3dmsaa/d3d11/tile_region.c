// SPDX-License-Identifier: MIT
/* Tiles are numbered in rows, subresource after subresource. There are fewer than 2^28. */
#include "tile_region.h"

struct d3d11_texture *d3d11_tiled_cast(const struct d3d11_device *device, void *iface)
{
	struct d3d11_texture *texture = d3d11_texture_cast(device, iface);

	if (texture && !(texture->desc.MiscFlags & D3D11_RESOURCE_MISC_TILED))
		return refuse(NULL, "the texture is not tiled");
	return texture;
}

static UINT tiles_in(const struct surface *mip)
{
	return surface_block_columns(mip) * surface_block_rows(mip);
}

UINT d3d11_tiles_before(const struct d3d11_texture *texture, UINT index)
{
	UINT mips = texture->desc.MipLevels, tiles = 0;

	for (UINT mip = 0; mip < mips; mip++)
		tiles += tiles_in(&texture->mips[mip]) * (index / mips + (mip < index % mips));
	return tiles;
}

static struct block first_block(const struct tile_region *region)
{
	struct region whole = d3d11_subresource(region->texture, region->start.Subresource);

	return (struct block){ whole.surface, whole.layer, region->start.X, region->start.Y };
}

static UINT first_number(const struct tile_region *region)
{
	struct block first = first_block(region);

	return d3d11_tiles_before(region->texture, region->start.Subresource) +
	       first.row * surface_block_columns(first.surface) + first.column;
}

/* The depth of a box is in array slices. */
static bool box_fits(const struct tile_region *region)
{
	const D3D11_TILE_REGION_SIZE *size = &region->size;
	struct block first = first_block(region);

	return size->NumTiles == (u64)size->Width * size->Height * size->Depth &&
	       size->Width <= surface_block_columns(first.surface) - first.column &&
	       size->Height <= surface_block_rows(first.surface) - first.row &&
	       size->Depth <= region->texture->desc.ArraySize - first.layer;
}

bool tile_region_check(const struct tile_region *region)
{
	UINT subresources = d3d11_subresource_count(&region->texture->desc);
	const D3D11_TILED_RESOURCE_COORDINATE *start = &region->start;
	const struct surface *mip =
		&region->texture->mips[start->Subresource % region->texture->desc.MipLevels];

	if (start->Subresource >= subresources || start->X >= surface_block_columns(mip) ||
	    start->Y >= surface_block_rows(mip) || start->Z)
		return refuse(false, "subresource %u has no tile (%u,%u,%u)", start->Subresource,
			      start->X, start->Y, start->Z);
	if (region->size.bUseBox && !box_fits(region))
		return refuse(false, "the box leaves the texture, or does not have NumTiles tiles");
	if (region->size.NumTiles >
	    d3d11_tiles_before(region->texture, subresources) - first_number(region))
		return refuse(false, "the region runs past the last tile");
	return true;
}

bool tile_region_init(struct tile_region *region, const struct d3d11_device *device,
		      ID3D11Resource *resource, const D3D11_TILED_RESOURCE_COORDINATE *start,
		      const D3D11_TILE_REGION_SIZE *size)
{
	struct d3d11_texture *texture = d3d11_tiled_cast(device, resource);

	if (!texture)
		return false;
	if (!start || !size)
		return refuse(false, "the region's start or size is NULL");
	*region = (struct tile_region){ texture, *start, *size };
	return tile_region_check(region);
}

static struct block numbered_block(struct d3d11_texture *texture, UINT number)
{
	UINT per_slice = d3d11_tiles_before(texture, texture->desc.MipLevels);
	struct block block = { .surface = texture->mips, .layer = number / per_slice };

	for (number %= per_slice; number >= tiles_in(block.surface); block.surface++)
		number -= tiles_in(block.surface);
	block.column = number % surface_block_columns(block.surface);
	block.row = number / surface_block_columns(block.surface);
	return block;
}

struct block tile_region_block(const struct tile_region *region, UINT index)
{
	const D3D11_TILE_REGION_SIZE *size = &region->size;
	struct block block = first_block(region);

	if (!size->bUseBox)
		return numbered_block(region->texture, first_number(region) + index);
	block.column += index % size->Width;
	block.row += index / size->Width % size->Height;
	block.layer += index / size->Width / size->Height;
	return block;
}
