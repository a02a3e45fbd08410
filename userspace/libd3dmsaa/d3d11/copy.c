// SPDX-License-Identifier: MIT
/* The context's copies, between resources and from the application's memory. */
#include "context.h"
#include "core/transfer.h"
#include "part.h"
#include "pipeline/state.h"

static bool is_indivisible(const struct part *part)
{
	return part->texture && (d3d11_is_multisampled(part->texture) ||
				 (part->texture->desc.BindFlags & D3D11_BIND_DEPTH_STENCIL));
}

/* From feature level 10_1, integers can be copied into blocks of their size, and back. */
static bool holds_blocks_of(const struct d3d11_format *plain, const struct d3d11_format *coded)
{
	const struct msaa_format *bits = d3d11_format_bits(plain);

	if (plain->codec || bits->aspects != DRM_MSAA_ASPECT_COLOR ||
	    bits->bytes != d3d11_format_bits(coded)->bytes)
		return false;
	if (coded->dxgi == DXGI_FORMAT_R9G9B9E5_SHAREDEXP)
		return bits->family == d3d11_format_bits(coded)->family;
	return d3d11_format_is_compressed(coded);
}

static bool check_formats(const struct d3d11_device *device, const struct d3d11_format *to,
			  const struct d3d11_format *from)
{
	if (d3d11_same_family(to, from) ||
	    (device->level >= D3D_FEATURE_LEVEL_10_1 &&
	     (holds_blocks_of(to, from) || holds_blocks_of(from, to))))
		return true;
	return refuse(false, "the formats %u and %u are not of one family", to->dxgi, from->dxgi);
}

static bool check_compatible(const struct d3d11_device *device, const struct part *dst,
			     const struct part *src)
{
	const struct d3d11_texture *to = dst->texture, *from = src->texture;

	if (!d3d11_check_writable(dst->resource))
		return false;
	if (dst->resource->dimension != src->resource->dimension)
		return refuse(false, "the resources differ in dimension");
	if (!to || !from)
		return true;
	if (!check_formats(device, to->format, from->format))
		return false;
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

void WINAPI d3d11_CopySubresourceRegion1(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
					 UINT dst_index, UINT x, UINT y, UINT z,
					 ID3D11Resource *source, UINT src_index,
					 const D3D11_BOX *box, UINT flags)
{
	CHILD_CALL(iface);
	struct part dst, src;

	if (d3d11_is_predicated_off(device) || !check_flags(flags) ||
	    !part_find(&dst, device, destination, dst_index) ||
	    !part_find(&src, device, source, src_index) || !check_compatible(device, &dst, &src))
		return;
	if ((is_indivisible(&dst) || is_indivisible(&src)) && (box || !part_same_size(&dst, &src)))
		log_warn(
			"multisampled and depth-stencil subresources are copied whole, with no box");
	else if (part_narrow(&src, box) && part_place(&dst, x, y, z, &src))
		part_copy(&dst, &src);
}

void WINAPI d3d11_CopySubresourceRegion(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
					UINT dst_index, UINT x, UINT y, UINT z,
					ID3D11Resource *source, UINT src_index,
					const D3D11_BOX *box)
{
	OBJECT_CALL(iface);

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
	if (!part_same_size(dst, src) || (to && from &&
					  (to->desc.MipLevels != from->desc.MipLevels ||
					   to->desc.ArraySize != from->desc.ArraySize)))
		return refuse(false, "the resources differ in size, mip levels or array size");
	return true;
}

/* Levels of blocks and levels of their bits need not shrink alike. */
static bool check_subresources(struct d3d11_texture *dst, struct d3d11_texture *src)
{
	for (UINT i = 0; i < d3d11_subresource_count(&dst->desc); i++) {
		const struct part to = part_of_texture(dst, i), from = part_of_texture(src, i);

		if (!d3d11_check_unmapped(to.resource, i) ||
		    !d3d11_check_unmapped(from.resource, i))
			return false;
		if (!part_same_size(&to, &from))
			return refuse(false, "the resources differ in the size of subresource %u",
				      i);
	}
	return true;
}

static void copy_texture(struct d3d11_texture *dst, struct d3d11_texture *src)
{
	if (!check_subresources(dst, src))
		return;
	for (UINT mip = 0; mip < dst->desc.MipLevels; mip++) {
		if (surface_copy(&dst->mips[mip], &src->mips[mip]))
			return;
	}
}

void WINAPI d3d11_CopyResource(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
			       ID3D11Resource *source)
{
	CHILD_CALL(iface);
	struct part dst, src;

	if (d3d11_is_predicated_off(device) || !part_find(&dst, device, destination, 0) ||
	    !part_find(&src, device, source, 0) || !check_compatible(device, &dst, &src) ||
	    !check_twins(&dst, &src))
		return;
	if (dst.texture)
		copy_texture(dst.texture, src.texture);
	else
		part_copy(&dst, &src);
}

static bool check_update(const struct part *dst, const D3D11_SUBRESOURCE_DATA *data)
{
	if (is_indivisible(dst) || dst->resource->access.usage == D3D11_USAGE_DYNAMIC)
		return refuse(
			false,
			"a multisampled, depth-stencil or DYNAMIC resource cannot be updated");
	if (dst->buffer && !data->pSysMem)
		return refuse(false, "the data pointer is NULL");
	if (dst->texture &&
	    !d3d11_check_data(data, dst->texture->format, &dst->region.box, dst->depth))
		return false;
	return d3d11_check_writable(dst->resource);
}

void WINAPI d3d11_UpdateSubresource1(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
				     UINT index, const D3D11_BOX *box, const void *data, UINT pitch,
				     UINT depth_pitch, UINT flags)
{
	CHILD_CALL(iface);
	const D3D11_SUBRESOURCE_DATA source = { data, pitch, depth_pitch };
	struct part dst;

	if (!d3d11_is_predicated_off(device) && check_flags(flags) &&
	    part_find(&dst, device, destination, index) && part_narrow(&dst, box) &&
	    check_update(&dst, &source))
		part_write(&dst, &source);
}

void WINAPI d3d11_UpdateSubresource(ID3D11DeviceContext2 *iface, ID3D11Resource *destination,
				    UINT index, const D3D11_BOX *box, const void *data, UINT pitch,
				    UINT depth_pitch)
{
	OBJECT_CALL(iface);

	d3d11_UpdateSubresource1(iface, destination, index, box, data, pitch, depth_pitch, 0);
}
