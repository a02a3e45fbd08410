// SPDX-License-Identifier: MIT
/* Brings a texture's texels into a form and a state that can be sampled. */
#include <stdlib.h>

#include "pool.h"
#include "record.h"
#include "texture/mipmap.h"
#include "transfer.h"
#include "util/log.h"

/* Completes the draws and jobs that write the level, and the draws that read anything. */
static int settle(struct texture *texture, u32 level)
{
	const struct region region = surface_region(&texture->levels[level], 0);
	struct msaa_image image;

	return region_map(&region, ACCESS_READ, &image);
}

int texture_generate(struct texture *texture, const struct texel_format *texels, bool mean)
{
	const struct texture_desc *desc = &texture->desc;
	int ret;

	if (!desc->generated || (texture->generated_from == texture->levels[0].version + 1 &&
				 !texture_is_exposed(texture)))
		return 0;
	ret = settle(texture, 0);
	if (ret)
		return ret;

	for (u32 i = 1; i < desc->levels; i++) {
		for (u32 layer = 0; layer < desc->base.layers; layer++)
			mipmap_halve(texels, &texture->grids[i], &texture->grids[i - 1], layer,
				     mean);
		texture->levels[i].version++;
	}
	texture->generated_from = texture->levels[0].version + 1;
	return 0;
}

/* Other textures write to a pool too, so nothing tells which part of this one has changed. */
static void drop_stale_copies(struct texture *texture)
{
	if (texture->pool_version == surface_pool_version(texture->levels))
		return;
	texture_destroy(texture->copy);
	texture->copy = NULL;
	texture->pool_version = surface_pool_version(texture->levels);
}

static int find_copy(struct texture *texture, const struct codec *codec, struct texture **result)
{
	struct texture_desc desc = { texture->desc.base, texture->desc.shape,
				     texture->desc.levels };
	struct texture **copy = &texture->copy;
	int ret = 0;

	drop_stale_copies(texture);
	while (*copy && (*copy)->decoded_by != codec)
		copy = &(*copy)->copy;
	desc.base.usage = 0;
	desc.base.format = codec ? codec->decoded : desc.base.format;
	desc.memory = desc.base.samples > 1 ? TEXTURE_IN_BACKEND : TEXTURE_IN_HOST;
	if (!*copy)
		ret = texture_create(texture->device, &desc, copy);
	if (!ret)
		(*copy)->decoded_by = codec;
	*result = *copy;
	return ret;
}

/* @rows has room for a block of the pool. */
static int decode_pooled_block(const struct block *block, u8 *rows, struct texture *copy, u32 level)
{
	const struct msaa_layout *layout = surface_layout(block->surface);
	const struct texel_grid from = { rows,
					 .pitch = DRM_MSAA_BLOCK_BYTES / layout->block_height };
	const struct msaa_box box = block_region(block).box;
	const struct codec *codec = copy->decoded_by;
	size_t x = (size_t)box.left * codec->block_width, y = (size_t)box.top * codec->block_height;
	struct texel_grid to = texture_grid(copy, level, block->layer);
	int ret = block_read(block, rows);

	to.base += y * to.pitch + x * msaa_format_get(codec->decoded)->bytes;
	to.size[0] = min(to.size[0], box.right * codec->block_width) - x;
	to.size[1] = min(to.size[1], box.bottom * codec->block_height) - y;
	if (!ret)
		codec_decode_layer(codec, layout->format->bytes, &to, &from, 0);
	return ret;
}

/* The copy is new. Where nothing is mapped it stays zero, and takes no memory. */
static int decode_pooled_level(struct surface *surface, struct texture *copy, u32 level)
{
	u32 columns = surface_block_columns(surface),
	    per_layer = columns * surface_block_rows(surface);
	u8 *rows = malloc(DRM_MSAA_BLOCK_BYTES);
	int ret = rows ? 0 : out_of_memory();

	for (u32 i = 0; i < per_layer * surface_layout(surface)->desc.layers && !ret; i++) {
		const struct block block = { surface, i / per_layer, i % columns,
					     i % per_layer / columns };
		u32 entry = *block_entry(&block);

		if (entry != BLOCK_UNMAPPED && entry <= pool_blocks(surface->pool))
			ret = decode_pooled_block(&block, rows, copy, level);
	}
	free(rows);
	return ret;
}

static int decode_level(struct texture *texture, struct texture *copy, u32 level)
{
	u32 block_bytes = surface_layout(&texture->levels[level])->format->bytes;
	int ret = settle(texture, level);

	if (texture->desc.base.usage & DRM_MSAA_USAGE_POOLED)
		return ret ?: decode_pooled_level(&texture->levels[level], copy, level);
	for (u32 layer = 0; layer < texture->grids[level].size[2] && !ret; layer++)
		codec_decode_layer(copy->decoded_by, block_bytes, &copy->grids[level],
				   &texture->grids[level], layer);
	return ret;
}

static int update_copy(struct texture *texture, struct texture *copy)
{
	int ret = 0;

	for (u32 i = 0; i < texture->desc.levels && !ret; i++) {
		struct surface *from = &texture->levels[i], *to = &copy->levels[i];

		if (to->version == from->version + 1 && !texture_is_exposed(texture))
			continue;
		ret = copy->decoded_by ? decode_level(texture, copy, i) : surface_copy(to, from);
		to->version = ret ? 0 : from->version + 1;
	}
	return ret;
}

int texture_read_as(struct texture *texture, const struct codec *codec, bool is_target,
		    struct texture **readable)
{
	struct msaa_image image;
	int ret = 0;

	record_read(texture->levels, READ_BY_SHADER);
	/* Only another process can have made rows that the sampler cannot take. */
	if (codec || is_target || texture->grids[0].pitch % sizeof(u32))
		return find_copy(texture, codec, readable) ?: update_copy(texture, *readable);
	*readable = texture;
	for (u32 i = 0; texture->desc.memory > TEXTURE_MOVABLE && i < texture->desc.levels; i++)
		ret = ret ?: surface_map(&texture->levels[i], 0, ACCESS_READ, &image);
	return ret;
}

int texture_read(struct texture *texture, bool is_target, struct texture **readable)
{
	return texture_read_as(texture, texture->desc.codec, is_target, readable);
}
