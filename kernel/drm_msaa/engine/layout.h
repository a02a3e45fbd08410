/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef MSAA_LAYOUT_H
#define MSAA_LAYOUT_H

#include "profile.h"

#define MSAA_TILE		DRM_MSAA_TILE_SIZE
#define MSAA_TILE_PIXELS	(MSAA_TILE * MSAA_TILE)
#define MSAA_LAST_LAYOUT	DRM_MSAA_LAYOUT_POOLED

/**
 * struct msaa_layout - A checked description, and where it puts each byte.
 * @desc: The description.
 * @format: The table row of its format.
 * @kind: See &drm_msaa_surface_info.layout.
 * @state_stride: See &drm_msaa_surface_info.state_stride.
 * @block_width: See &drm_msaa_surface_info.block_width.
 * @block_height: See &drm_msaa_surface_info.block_height.
 * @offset: See &drm_msaa_surface_info.offset.
 * @pitch: See &drm_msaa_surface_info.pitch.
 * @state_offset: See &drm_msaa_surface_info.state_offset.
 * @layer_stride: See &drm_msaa_surface_info.layer_stride.
 * @size: The bytes from @offset to the end of the last slice.
 */
struct msaa_layout {
	struct drm_msaa_surface_desc desc;
	const struct msaa_format *format;
	enum drm_msaa_layout kind;
	u32 state_stride;
	u32 block_width;
	u32 block_height;
	u64 offset;
	u64 pitch;
	u64 state_offset;
	u64 layer_stride;
	u64 size;
};

struct msaa_tile_record {
	u32 state;
	u8 value[];
};

/* One array slice of a surface, in memory. */
struct msaa_image {
	const struct msaa_layout *layout;
	u8 *base;
	/* For DRM_MSAA_LAYOUT_POOLED. */
	u8 *pool;
	size_t pool_blocks;
};

int msaa_layout_init(struct msaa_layout *layout, const struct msaa_profile *profile,
		     const struct drm_msaa_surface_desc *desc, const char **why);
int msaa_layout_place(struct msaa_layout *layout, u32 pitch, u64 offset, u64 buffer_size,
		      const char **why);
void msaa_block_shape(const struct msaa_format *format, u32 samples, u32 *width, u32 *height);
u8 *msaa_image_pooled_tile(const struct msaa_image *image, u32 column, u32 row);

static inline u32 msaa_tile_count(u32 pixels)
{
	return DIV_ROUND_UP(pixels, MSAA_TILE);
}

static inline size_t msaa_plane_bytes(const struct msaa_layout *layout)
{
	return (size_t)MSAA_TILE_PIXELS * layout->format->bytes;
}

static inline size_t msaa_tile_bytes(const struct msaa_layout *layout)
{
	return msaa_plane_bytes(layout) * layout->desc.samples;
}

static inline struct msaa_image msaa_image_of(const struct msaa_layout *layout, void *buffer,
					      u32 layer)
{
	return (struct msaa_image){
		.layout = layout,
		.base = (u8 *)buffer + layout->offset + layer * layout->layer_stride,
	};
}

static inline void msaa_image_set_pool(struct msaa_image *image, void *pool, size_t bytes)
{
	image->pool = pool;
	image->pool_blocks = bytes / DRM_MSAA_BLOCK_BYTES;
}

/* For DRM_MSAA_LAYOUT_POOLED: the entry of a block. */
static inline u32 *msaa_image_entry(const struct msaa_image *image, u32 column, u32 row)
{
	return (u32 *)(image->base + row * image->layout->pitch) + column;
}

/* For DRM_MSAA_LAYOUT_LINEAR. */
static inline u8 *msaa_image_pixel(const struct msaa_image *image, u32 x, u32 y)
{
	return image->base + y * image->layout->pitch + (size_t)x * image->layout->format->bytes;
}

/* For DRM_MSAA_LAYOUT_TILED_16X16, like the next one. */
static inline u8 *msaa_image_tile(const struct msaa_image *image, u32 column, u32 row)
{
	return image->base + row * image->layout->pitch + column * msaa_tile_bytes(image->layout);
}

static inline struct msaa_tile_record *msaa_image_record(const struct msaa_image *image,
							 u32 column, u32 row)
{
	const struct msaa_layout *layout = image->layout;
	size_t index = (size_t)row * msaa_tile_count(layout->desc.width) + column;

	return (void *)(image->base + layout->state_offset + index * layout->state_stride);
}

#endif
