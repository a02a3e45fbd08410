// SPDX-License-Identifier: MIT
#include "pool.h"
#include "raster/image.h"
#include "util/log.h"

/* Writing zeros would only make the new pool's untouched pages real. */
static void copy_blocks(u8 *dst, const u8 *src, u64 blocks)
{
	for (size_t at = 0; at < blocks * DRM_MSAA_BLOCK_BYTES; at += DRM_MSAA_BLOCK_BYTES) {
		if (src[at] || memcmp(src + at, src + at + 1, DRM_MSAA_BLOCK_BYTES - 1) != 0)
			memcpy(dst + at, src + at, DRM_MSAA_BLOCK_BYTES);
	}
}

/* A buffer never changes its size, so queued jobs keep the old one whole. */
int pool_resize(struct pool *pool, struct device *device, u64 blocks)
{
	const struct backend_ops *ops = device->backend->ops;
	u64 kept = min(blocks, pool_blocks(pool));
	struct storage *fresh = NULL;
	int ret = 0;

	if (blocks == pool_blocks(pool))
		return 0;
	device_flush(device);
	if (kept)
		ret = ops->wait_storage(pool->storage, false, true);
	if (!ret && blocks)
		ret = ops->create_pool(device->backend, blocks * DRM_MSAA_BLOCK_BYTES, &fresh);
	if (ret)
		return device_result(device, ret);

	if (fresh && pool->storage)
		copy_blocks(fresh->map, pool->storage->map, kept);
	if (pool->storage)
		ops->destroy(pool->storage);
	pool->storage = fresh;
	pool->version++;
	return 0;
}

int surface_claim_entries(struct surface *surface)
{
	const struct backend_ops *ops = surface->storage->backend->ops;

	device_flush(surface->device);
	surface_touch_pool(surface);
	return device_result(surface->device, ops->wait_storage(surface->storage, true, true));
}

void surface_set_pool(struct surface *surface, struct pool *pool)
{
	/* Without a pool every entry is 0, on pages that may never have been touched. */
	if (surface->pool)
		memset(surface->storage->map, BLOCK_UNMAPPED, surface_layout(surface)->size);
	/* What the surface sees of the version never goes back. */
	pool->version = max(pool->version, surface_pool_version(surface)) + 1;
	surface->pool = pool;
}

u32 *block_entry(const struct block *block)
{
	struct msaa_image image = operand_image(surface_operand(block->surface), block->layer);

	return msaa_image_entry(&image, block->column, block->row);
}

struct region block_region(const struct block *block)
{
	const struct msaa_layout *layout = surface_layout(block->surface);
	struct region region = surface_region(block->surface, block->layer);
	u32 x = block->column * layout->block_width, y = block->row * layout->block_height;
	const struct msaa_box box = { x, y, x + layout->block_width, y + layout->block_height };

	region.box = box_intersect(&region.box, &box);
	return region;
}

/* A block's row is longest with 64 pixels of 16 bytes. */
#define MAX_ROW_BYTES 1024

/* Moves one sample of one row between @image and every samples'th value of @data. */
static void transfer_row(const struct msaa_image *image, const struct msaa_box *row, u32 sample,
			 u8 *data, bool write)
{
	size_t bytes = image->layout->format->bytes, step = bytes * image->layout->desc.samples;
	u8 values[MAX_ROW_BYTES];

	if (!write)
		image_read(image, row, sample, values, 0);
	for (size_t x = 0; x < box_width(row); x++) {
		if (write)
			memcpy(values + x * bytes, data + x * step, bytes);
		else
			memcpy(data + x * step, values + x * bytes, bytes);
	}
	if (write)
		image_write(image, row, sample, values, 0);
}

static int transfer_block(const struct block *block, u8 *data, bool write)
{
	const struct msaa_layout *layout = surface_layout(block->surface);
	const struct region region = block_region(block);
	struct msaa_image image;
	int ret = region_map(&region, write ? ACCESS_WRITE : ACCESS_READ, &image);

	for (u32 y = region.box.top; y < region.box.bottom && !ret; y++) {
		const struct msaa_box row = { region.box.left, y, region.box.right, y + 1 };

		for (size_t sample = 0; sample < layout->desc.samples; sample++)
			transfer_row(&image, &row, sample, data + sample * layout->format->bytes,
				     write);
		data += DRM_MSAA_BLOCK_BYTES / layout->block_height;
	}
	return ret;
}

int block_read(const struct block *block, u8 *data)
{
	return transfer_block(block, data, false);
}

int block_write(const struct block *block, const u8 *data)
{
	return transfer_block(block, (u8 *)data, true);
}
