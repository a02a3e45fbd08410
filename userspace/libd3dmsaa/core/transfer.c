// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "record.h"
#include "transfer.h"
#include "util/log.h"

static const struct msaa_layout *layout_of(const struct region *region)
{
	return surface_layout(region->surface);
}

int region_fill(const struct region *region, const struct pixel *value, const struct pixel *mask)
{
	struct msaa_image image;
	int ret = region_map(region, ACCESS_WRITE, &image);

	if (!ret)
		image_fill(&image, &region->box, value, mask);
	return ret;
}

int region_read(const struct region *region, u32 sample, void *data, size_t pitch)
{
	struct msaa_image image;
	int ret = region_map(region, ACCESS_READ, &image);

	if (!ret)
		image_read(&image, &region->box, sample, data, pitch);
	return ret;
}

int region_write(const struct region *region, u32 sample, const void *data, size_t pitch)
{
	struct msaa_image image;
	int ret = region_map(region, ACCESS_WRITE, &image);

	if (!ret)
		image_write(&image, &region->box, sample, data, pitch);
	return ret;
}

static int copy_within_slice(const struct region *dst, const struct region *src)
{
	size_t pitch = (size_t)box_width(&src->box) * layout_of(src)->format->bytes;
	void *rows = calloc(box_height(&src->box), pitch);
	int ret = rows ? 0 : out_of_memory();

	for (u32 i = 0; i < layout_of(src)->desc.samples && !ret; i++)
		ret = region_read(src, i, rows, pitch) ?: region_write(dst, i, rows, pitch);
	free(rows);
	return ret;
}

int region_copy(const struct region *dst, const struct region *src)
{
	struct msaa_image to, from;
	int ret;

	if (dst->surface->storage == src->surface->storage && dst->layer == src->layer)
		return copy_within_slice(dst, src);
	ret = region_map(src, ACCESS_READ, &from) ?: region_map(dst, ACCESS_WRITE, &to);
	if (!ret)
		image_copy(&to, &dst->box, &from, &src->box);
	return ret;
}

int surface_copy(struct surface *dst, struct surface *src)
{
	int ret = 0;

	for (u32 layer = 0; layer < surface_layout(src)->desc.layers && !ret; layer++) {
		const struct region to = surface_region(dst, layer),
				    from = surface_region(src, layer);

		ret = region_copy(&to, &from);
	}
	return ret;
}

/* For a destination that has had to stay in the host, where no job reaches it. */
static int resolve_in_host(struct surface *dst, struct surface *src,
			   const struct drm_msaa_resolve *request)
{
	struct msaa_image image;

	log_info("the destination stays in the process's memory, and is resolved there");
	return surface_map(src, 0, ACCESS_READ, &image) ?:
		       dst->device->host->ops->resolve(surface_operand(src), surface_operand(dst),
						       request);
}

int region_resolve(const struct region *dst, const struct region *src, u32 format)
{
	const struct drm_msaa_resolve request = {
		.src_layer = src->layer,
		.dst_layer = dst->layer,
		.src_x = src->box.left,
		.src_y = src->box.top,
		.dst_x = dst->box.left,
		.dst_y = dst->box.top,
		.width = box_width(&src->box),
		.height = box_height(&src->box),
		.format = format,
	};
	struct device *device = src->surface->device;
	int ret = surface_leave_host(dst->surface);

	if (ret && ret != -ENOSPC)
		return ret;
	device_flush(device);
	record_read(src->surface, READ_BY_RESOLVE);
	dst->surface->version++;
	surface_touch_pool(dst->surface);
	if (ret)
		return resolve_in_host(dst->surface, src->surface, &request);
	ret = device->backend->ops->resolve(surface_operand(src->surface),
					    surface_operand(dst->surface), &request);
	return device_result(device, ret);
}

static bool needs_only_bits(const struct region *dst, const struct region *src)
{
	return layout_of(dst)->format == layout_of(src)->format &&
	       box_same_size(&dst->box, &src->box);
}

static bool in_device_memory(const struct region *region)
{
	return region->surface->storage->backend == region->surface->device->backend;
}

int region_convert(const struct region *dst, const struct region *src,
		   const struct texel_format *texels, enum filter filter)
{
	const struct msaa_format *format = layout_of(src)->format;
	struct stretch stretch = {
		.to = dst->box,
		.from = src->box,
		.filter = filter,
		.texels = texels ? *texels : texel_format_of(format),
		.same_format = !texels && format == layout_of(dst)->format,
	};
	int ret;

	if (!texels && needs_only_bits(dst, src) &&
	    layout_of(dst)->desc.samples == layout_of(src)->desc.samples)
		return region_copy(dst, src);

	ret = IN_TURN(region_map(src, ACCESS_READ, &stretch.src),
		      region_map(dst, ACCESS_WRITE, &stretch.dst));
	if (!ret)
		stretch_run(&stretch, src->surface->device->workers);
	return ret;
}

static int resolve_and_stretch(const struct region *dst, const struct region *src,
			       enum filter filter)
{
	const struct drm_msaa_surface_desc desc = {
		.format = layout_of(src)->desc.format,
		.samples = 1,
		.width = box_width(&src->box),
		.height = box_height(&src->box),
		.layers = 1,
	};
	struct surface scratch;
	struct region resolved;
	int ret;

	ret = surface_init(&scratch, src->surface->device, &desc, SURFACE_DEVICE_MEMORY);
	if (ret)
		return ret;
	resolved = surface_region(&scratch, 0);
	ret = region_resolve(&resolved, src, 0) ?: region_convert(dst, &resolved, NULL, filter);
	surface_fini(&scratch);
	return ret;
}

int region_stretch(const struct region *dst, const struct region *src, enum filter filter)
{
	u32 dst_samples = layout_of(dst)->desc.samples, src_samples = layout_of(src)->desc.samples;

	if (dst_samples == 1 && needs_only_bits(dst, src) && in_device_memory(dst) &&
	    in_device_memory(src) && dst->surface->storage != src->surface->storage)
		return region_resolve(dst, src, 0);
	if (src_samples == 1 || (src_samples == dst_samples && box_same_size(&dst->box, &src->box)))
		return region_convert(dst, src, NULL, filter);
	return resolve_and_stretch(dst, src, filter);
}
