// SPDX-License-Identifier: MIT
#include "core/transfer.h"
#include "part.h"

struct part part_of_texture(struct d3d11_texture *texture, UINT index)
{
	const struct texture_desc *desc = &texture->core->desc;
	UINT mip = index % desc->levels;

	return (struct part){
		.resource = &texture->resource,
		.texture = texture,
		.region = d3d11_subresource(texture, index),
		.depth = d3d11_mip_depth(desc, mip),
		.size = { texture_extent(desc, mip, 0), texture_extent(desc, mip, 1) },
		.block = { d3d11_block_width(texture->format),
			   d3d11_block_height(texture->format) },
	};
}

static struct part part_of_buffer(struct d3d11_buffer *buffer)
{
	return (struct part){
		.resource = &buffer->resource,
		.buffer = buffer,
		.region.box = { 0, 0, buffer->desc.ByteWidth, 1 },
		.depth = 1,
		.size = { buffer->desc.ByteWidth, 1 },
		.block = { 1, 1 },
	};
}

bool part_find(struct part *part, const struct d3d11_device *device, ID3D11Resource *iface,
	       UINT index)
{
	struct d3d11_texture *texture;
	struct d3d11_buffer *buffer;

	if (d3d11_is_buffer(iface)) {
		buffer = d3d11_plain_buffer_cast(device, iface);
		if (!buffer)
			return false;
		*part = part_of_buffer(buffer);
		return !index || refuse(false, "a buffer has only subresource 0");
	}
	texture = d3d11_texture_cast(device, iface);
	if (!texture || !d3d11_find_subresource(texture, index, &part->region))
		return false;
	*part = part_of_texture(texture, index);
	return d3d11_check_unmapped(part->resource, index);
}

/* A level that is not whole blocks ends at its last texel, or with its last block. */
static bool is_whole_blocks(const struct part *part, u32 axis, UINT start, UINT end)
{
	return !(start % part->block[axis]) &&
	       (!(end % part->block[axis]) || end == part->size[axis]);
}

bool part_narrow(struct part *part, const D3D11_BOX *box)
{
	struct msaa_box blocks;

	if (!box)
		return true;
	blocks = (struct msaa_box){ box->left, box->top, box->right, box->bottom };
	if (box_is_empty(&blocks) || box->front >= box->back)
		return false;
	if (!is_whole_blocks(part, 0, box->left, box->right) ||
	    !is_whole_blocks(part, 1, box->top, box->bottom))
		return refuse(false, "the box cuts through blocks of %ux%u", part->block[0],
			      part->block[1]);
	if (part->texture)
		blocks = texture_blocks(&part->texture->core->desc, &blocks);
	if (!box_contains(&part->region.box, &blocks) || box->back > part->depth)
		return refuse(false, "the box leaves the subresource");
	part->region.box = blocks;
	part->region.layer += box->front;
	part->depth = box->back - box->front;
	return true;
}

bool part_place(struct part *part, UINT x, UINT y, UINT z, const struct part *like)
{
	u64 left = x / part->block[0], right = left + box_width(&like->region.box);
	u64 top = y / part->block[1], bottom = top + box_height(&like->region.box);

	if (x % part->block[0] || y % part->block[1])
		return refuse(false, "the destination is inside a block of %ux%u", part->block[0],
			      part->block[1]);
	if (right > part->region.box.right || bottom > part->region.box.bottom ||
	    (u64)z + like->depth > part->depth)
		return refuse(false, "the copy leaves the destination");
	part->region.box = (struct msaa_box){ left, top, right, bottom };
	part->region.layer += z;
	part->depth = like->depth;
	return true;
}

bool d3d11_check_data(const D3D11_SUBRESOURCE_DATA *data, const struct d3d11_format *format,
		      const struct msaa_box *blocks, UINT depth)
{
	u64 row = (u64)box_width(blocks) * d3d11_format_bits(format)->bytes;

	if (!data->pSysMem)
		return refuse(false, "the data pointer is NULL");
	if (box_height(blocks) > 1 && data->SysMemPitch < row)
		return refuse(false, "the pitch %u is shorter than a row", data->SysMemPitch);
	if (depth > 1 &&
	    data->SysMemSlicePitch < (u64)(box_height(blocks) - 1) * data->SysMemPitch + row)
		return refuse(false, "the depth pitch %u is shorter than a slice",
			      data->SysMemSlicePitch);
	return true;
}

static struct region slice_of(const struct part *part, UINT z)
{
	return (struct region){ part->region.surface, part->region.layer + z, part->region.box };
}

static void write_bytes(const struct part *part, const void *data)
{
	d3d11_buffer_claim(part->buffer);
	memmove(part->buffer->bytes + part->region.box.left, data, box_width(&part->region.box));
}

int part_write(const struct part *part, const D3D11_SUBRESOURCE_DATA *data)
{
	int ret = 0;

	if (part->buffer) {
		write_bytes(part, data->pSysMem);
		return 0;
	}
	for (size_t z = 0; z < part->depth && !ret; z++) {
		const struct region slice = slice_of(part, z);

		ret = region_write(&slice, 0,
				   (const u8 *)data->pSysMem + z * data->SysMemSlicePitch,
				   data->SysMemPitch);
	}
	return ret;
}

int part_copy(const struct part *dst, const struct part *src)
{
	bool backwards = dst->region.layer > src->region.layer;
	int ret = 0;

	if (dst->buffer && src->buffer) {
		write_bytes(dst, src->buffer->bytes + src->region.box.left);
		return 0;
	}
	for (UINT i = 0; i < src->depth && !ret; i++) {
		UINT z = backwards ? src->depth - 1 - i : i;
		const struct region to = slice_of(dst, z), from = slice_of(src, z);

		ret = region_copy(&to, &from);
	}
	return ret;
}
