/* SPDX-License-Identifier: MIT */
/* Direct3D's ways to name tiles. Its tiles are the core's blocks. */
#ifndef D3D11_TILE_REGION_H
#define D3D11_TILE_REGION_H

#include "core/pool.h"
#include "texture.h"

struct tile_region {
	struct d3d11_texture *texture;
	D3D11_TILED_RESOURCE_COORDINATE start;
	D3D11_TILE_REGION_SIZE size;
};

/* Logs why and returns NULL unless @iface is a tiled texture of @device. */
struct d3d11_texture *d3d11_tiled_cast(const struct d3d11_device *device, void *iface);
/* The tiles in all subresources before @index, which may be their count. */
UINT d3d11_tiles_before(const struct d3d11_texture *texture, UINT index);

/* These two log why they return false. The first also checks. */
bool tile_region_init(struct tile_region *region, const struct d3d11_device *device,
		      ID3D11Resource *resource, const D3D11_TILED_RESOURCE_COORDINATE *start,
		      const D3D11_TILE_REGION_SIZE *size);
bool tile_region_check(const struct tile_region *region);
/* For a region that has been checked, and an @index below its NumTiles. */
struct block tile_region_block(const struct tile_region *region, UINT index);

#endif
