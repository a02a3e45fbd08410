// SPDX-License-Identifier: MIT
/* The context's copies, between resources and from the application's memory. */
#include "buffer.h"
#include "context.h"
#include "core/transfer.h"
#include "texture.h"

/* A part of a texture's subresource, or of a buffer, which is one row of bytes. */
struct part {
	struct d3d11_resource *resource;
	/* One of these two is set. */
	struct d3d11_texture *texture;
	struct d3d11_buffer *buffer;
	/* Has only its box in a buffer. */
	struct region region;
};

static bool find_part(const struct d3d11_device *device, ID3D11Resource *iface, UINT index,
		      struct part *part)
{
	*part = (struct part){ .resource = (struct d3d11_resource *)iface };
	if (!d3d11_is_buffer(iface)) {
		part->texture = d3d11_texture_cast(device, iface);
		return part->texture &&
		       d3d11_find_subresource(part->texture, index, &part->region) &&
		       d3d11_check_unmapped(part->resource, index);
	}
	part->buffer = d3d11_plain_buffer_cast(device, iface);
	if (!part->buffer)
		return false;
	part->region.box = (struct msaa_box){ 0, 0, part->buffer->desc.ByteWidth, 1 };
	return !index || refuse(false, "a buffer has only subresource 0");
}

/* Also returns false for an empty box, which is no misuse. */
static bool narrow_part(struct part *part, const D3D11_BOX *given)
{
	struct msaa_box box;

	if (!given)
		return true;
	box = (struct msaa_box){ given->left, given->top, given->right, given->bottom };
	if (box_is_empty(&box) || given->front >= given->back)
		return false;
	if (!box_contains(&part->region.box, &box) || given->back > 1)
		return refuse(false, "the box leaves the subresource");
	part->region.box = box;
	return true;
}

static bool place_part(struct part *part, UINT x, UINT y, UINT z, const struct msaa_box *like)
{
	const struct msaa_box *whole = &part->region.box;

	if ((u64)x + box_width(like) > whole->right || (u64)y + box_height(like) > whole->bottom ||
	    z)
		return refuse(false, "the copy leaves the destination");
	part->region.box = (struct msaa_box){ x, y, x + box_width(like), y + box_height(like) };
	return true;
}

static bool is_indivisible(const struct part *part)
{
	return part->texture && (d3d11_is_multisampled(part->texture) ||
				 (part->texture->desc.BindFlags & D3D11_BIND_DEPTH_STENCIL));
}

static bool check_compatible(const struct d3d11_device *device, const struct part *dst,
			     const struct part *src)
{
	const struct d3d11_texture *to = dst->texture, *from = src->texture;

	if (!d3d11_check_writable(dst->resource))
		return false;
	if (!to || !from)
		return to == from || refuse(false, "one is a buffer and the other a texture");
	if (!d3d11_same_family(to->format, from->format))
		return refuse(false, "the formats %u and %u are not of one family", to->desc.Format,
			      from->desc.Format);
	if (to->desc.SampleDesc.Count != from->desc.SampleDesc.Count ||
	    (d3d11_is_multisampled(to) &&
	     to->desc.SampleDesc.Quality != from->desc.SampleDesc.Quality))
		return refuse(false, "the textures differ in sample count or quality");
	if (d3d11_is_multisampled(to) && device->level < D3D_FEATURE_LEVEL_10_1)
		return refuse(false, "copying multisampled textures needs feature level 10_1");
	return true;
}

static bool check_flags(UINT flags)
{
	if (flags && flags != D3D11_COPY_NO_OVERWRITE && flags != D3D11_COPY_DISCARD)
		return refuse(false, "the copy flags %#x are unknown or conflict", flags);
	return true;
}

static void copy_part(const struct part *dst, const struct part *src)
{
	if (dst->buffer && src->buffer)
		memmove(dst->buffer->bytes + dst->region.box.left,
			src->buffer->bytes + src->region.box.left, box_width(&src->region.box));
	else
		region_copy(&dst->region, &src->region);
}

void WINAPI d3d11_CopySubresourceRegion1(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
					 UINT dst_index, UINT x, UINT y, UINT z,
					 ID3D11Resource *source, UINT src_index,
					 const D3D11_BOX *box, UINT flags)
{
	CHILD_CALL(iface);
	struct part dst, src;

	if (!check_flags(flags) || !find_part(device, destination, dst_index, &dst) ||
	    !find_part(device, source, src_index, &src) || !check_compatible(device, &dst, &src))
		return;
	if ((is_indivisible(&dst) || is_indivisible(&src)) &&
	    (box || !box_same_size(&dst.region.box, &src.region.box)))
		log_warn(
			"multisampled and depth-stencil subresources are copied whole, with no box");
	else if (narrow_part(&src, box) && place_part(&dst, x, y, z, &src.region.box))
		copy_part(&dst, &src);
}

void WINAPI d3d11_CopySubresourceRegion(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
					UINT dst_index, UINT x, UINT y, UINT z,
					ID3D11Resource *source, UINT src_index,
					const D3D11_BOX *box)
{
	API_CALL(NULL);

	if (destination == source && dst_index == src_index)
		log_warn("a copy within one subresource needs CopySubresourceRegion1");
	else
		d3d11_CopySubresourceRegion1(iface, destination, dst_index, x, y, z, source,
					     src_index, box, 0);
}

static bool check_twins(const struct part *dst, const struct part *src)
{
	const struct d3d11_texture *to = dst->texture, *from = src->texture;

	if (dst->resource == src->resource)
		return refuse(false, "the source is the destination");
	if (!box_same_size(&dst->region.box, &src->region.box) ||
	    (to && from &&
	     (to->desc.MipLevels != from->desc.MipLevels ||
	      to->desc.ArraySize != from->desc.ArraySize)))
		return refuse(false, "the resources differ in size, mip levels or array size");
	return true;
}

static void copy_texture(struct d3d11_texture *dst, struct d3d11_texture *src)
{
	UINT count = d3d11_subresource_count(&dst->desc);

	for (UINT i = 0; i < count; i++) {
		if (!d3d11_check_unmapped(&dst->resource, i) ||
		    !d3d11_check_unmapped(&src->resource, i))
			return;
	}
	for (UINT i = 0; i < count; i++) {
		const struct region to = d3d11_subresource(dst, i),
				    from = d3d11_subresource(src, i);

		if (region_copy(&to, &from))
			return;
	}
}

void WINAPI d3d11_CopyResource(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
			       ID3D11Resource *source)
{
	CHILD_CALL(iface);
	struct part dst, src;

	if (!find_part(device, destination, 0, &dst) || !find_part(device, source, 0, &src) ||
	    !check_compatible(device, &dst, &src) || !check_twins(&dst, &src))
		return;
	if (dst.texture)
		copy_texture(dst.texture, src.texture);
	else
		copy_part(&dst, &src);
}

static bool check_update(const struct part *dst, const void *data, UINT pitch)
{
	const struct msaa_box *box = &dst->region.box;

	if (is_indivisible(dst) || dst->resource->access.usage == D3D11_USAGE_DYNAMIC)
		return refuse(
			false,
			"a multisampled, depth-stencil or DYNAMIC resource cannot be updated");
	if (!data)
		return refuse(false, "the data pointer is NULL");
	if (dst->texture && box_height(box) > 1 &&
	    pitch < box_width(box) * d3d11_format_bits(dst->texture->format)->bytes)
		return refuse(false, "the pitch %u is shorter than a row", pitch);
	return d3d11_check_writable(dst->resource);
}

void WINAPI d3d11_UpdateSubresource1(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
				     UINT index, const D3D11_BOX *box, const void *data, UINT pitch,
				     UINT depth_pitch, UINT flags)
{
	CHILD_CALL(iface);
	struct part dst;

	if (!check_flags(flags) || !find_part(device, destination, index, &dst) ||
	    !narrow_part(&dst, box) || !check_update(&dst, data, pitch))
		return;
	if (dst.buffer)
		memcpy(dst.buffer->bytes + dst.region.box.left, data, box_width(&dst.region.box));
	else
		region_write(&dst.region, 0, data, pitch);
}

void WINAPI d3d11_UpdateSubresource(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
				    UINT index, const D3D11_BOX *box, const void *data, UINT pitch,
				    UINT depth_pitch)
{
	API_CALL(NULL);

	d3d11_UpdateSubresource1(iface, destination, index, box, data, pitch, depth_pitch, 0);
}
