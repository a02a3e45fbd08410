// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Within the limits a surface has under 2^49 bytes, so nothing here overflows. */
#include "layout.h"

static void lay_out_rows(struct msaa_layout *layout, u32 pitch)
{
	layout->kind = DRM_MSAA_LAYOUT_LINEAR;
	layout->pitch = pitch;
	layout->layer_stride = layout->pitch * layout->desc.height;
	layout->size = layout->layer_stride * layout->desc.layers;
}

static void lay_out_tiles(struct msaa_layout *layout)
{
	u64 columns = msaa_tile_count(layout->desc.width);
	u64 rows = msaa_tile_count(layout->desc.height);

	layout->kind = DRM_MSAA_LAYOUT_TILED_16X16;
	layout->pitch = columns * msaa_tile_bytes(layout);
	layout->state_offset = rows * layout->pitch;
	layout->state_stride = sizeof(struct msaa_tile_record) + ALIGN(layout->format->bytes, 4);
	layout->layer_stride = ALIGN(layout->state_offset + columns * rows * layout->state_stride,
				     MSAA_CACHE_LINE);
	layout->size = layout->layer_stride * layout->desc.layers;
}

/* A block is square, or twice as wide as it is high. The format and count can be pooled. */
void msaa_block_shape(const struct msaa_format *format, u32 samples, u32 *width, u32 *height)
{
	u32 pixels = DRM_MSAA_BLOCK_BYTES / (format->bytes * samples);

	*width = BIT(fls64(pixels) / 2);
	*height = pixels / *width;
}

static void lay_out_entries(struct msaa_layout *layout)
{
	layout->kind = DRM_MSAA_LAYOUT_POOLED;
	msaa_block_shape(layout->format, layout->desc.samples, &layout->block_width,
			 &layout->block_height);
	layout->pitch = DIV_ROUND_UP(layout->desc.width, layout->block_width) * sizeof(u32);
	layout->layer_stride = layout->pitch *
			       DIV_ROUND_UP(layout->desc.height, layout->block_height);
	layout->size = layout->layer_stride * layout->desc.layers;
}

/* Checks @desc against @profile and the limits, and computes its layout. */
int msaa_layout_init(struct msaa_layout *layout, const struct msaa_profile *profile,
		     const struct drm_msaa_surface_desc *desc, const char **why)
{
	int ret;

	if (desc->pad)
		return msaa_refuse(why, -EINVAL, "non-zero padding");
	if (desc->width - 1 >= MSAA_MAX_EXTENT || desc->height - 1 >= MSAA_MAX_EXTENT)
		return msaa_refuse(why, -EINVAL, "the width or height is not 1 to 16384");
	if (desc->layers - 1 >= MSAA_MAX_LAYERS)
		return msaa_refuse(why, -EINVAL, "the array size is not 1 to 2048");
	ret = msaa_profile_check(profile, desc, why);
	if (ret)
		return ret;

	memset(layout, 0, sizeof(*layout));
	layout->desc = *desc;
	layout->format = msaa_format_get(desc->format);
	if (desc->usage & DRM_MSAA_USAGE_POOLED)
		lay_out_entries(layout);
	else if (desc->samples == 1)
		lay_out_rows(layout, ALIGN(desc->width * layout->format->bytes, MSAA_CACHE_LINE));
	else
		lay_out_tiles(layout);
	return 0;
}

/* Fits a layout into a buffer that someone else made. A @pitch of 0 keeps its own. */
int msaa_layout_place(struct msaa_layout *layout, u32 pitch, u64 offset, u64 buffer_size,
		      const char **why)
{
	if (pitch) {
		if (layout->kind != DRM_MSAA_LAYOUT_LINEAR)
			return msaa_refuse(why, -EINVAL, "only plain rows take a pitch");
		if (pitch < layout->desc.width * layout->format->bytes)
			return msaa_refuse(why, -EINVAL, "the pitch is shorter than a row");
		/* At most 2^32 * 2^14 * 2^11 bytes. */
		lay_out_rows(layout, pitch);
	}
	if (offset & (sizeof(struct msaa_tile_record) - 1))
		return msaa_refuse(why, -EINVAL, "the offset is not a multiple of 4");
	if (offset > buffer_size || layout->size > buffer_size - offset)
		return msaa_refuse(why, -EINVAL, "the buffer is too short");
	layout->offset = offset;
	return 0;
}

/* Returns NULL if the tile is unmapped. The entry is read once, and may be anything. */
u8 *msaa_image_pooled_tile(const struct msaa_image *image, u32 column, u32 row)
{
	const struct msaa_layout *layout = image->layout;
	u32 across = layout->block_width / MSAA_TILE, down = layout->block_height / MSAA_TILE;
	size_t block = (size_t)READ_ONCE(*msaa_image_entry(image, column / across, row / down)) - 1;

	if (block >= image->pool_blocks)
		return NULL;
	return image->pool + array_index_nospec(block, image->pool_blocks) * DRM_MSAA_BLOCK_BYTES +
	       (row % down * across + column % across) * msaa_tile_bytes(layout);
}
