// SPDX-License-Identifier: MIT
#include "image.h"
#include "tile.h"

static bool is_linear(const struct msaa_image *image)
{
	return image->layout->kind == DRM_MSAA_LAYOUT_LINEAR;
}

static void copy_rows(u8 *dst, size_t dst_pitch, const u8 *src, size_t src_pitch,
		      const struct msaa_box *box, u32 bytes)
{
	for (u32 y = 0; y < box_height(box); y++)
		memcpy(dst + y * dst_pitch, src + y * src_pitch, (size_t)box_width(box) * bytes);
}

/* Where @part starts, in rows that hold @box. */
static size_t part_offset(const struct msaa_box *part, const struct msaa_box *box, size_t pitch,
			  u32 bytes)
{
	return (part->top - box->top) * pitch + (size_t)(part->left - box->left) * bytes;
}

static void read_part(const struct msaa_image *image, const struct msaa_box *part, u32 sample,
		      u8 *dst, size_t pitch)
{
	struct tile tile = tile_at(image, part->left, part->top);
	enum drm_msaa_tile_state state = tile_state(&tile);
	u32 plane = state == DRM_MSAA_TILE_EXPANDED ? sample : 0;
	u8 row[MSAA_TILE * MSAA_MAX_SAMPLE_BYTES];

	if (!tile.planes) {
		memset(row, 0, tile.pitch);
		copy_rows(dst, pitch, row, 0, part, tile.bytes);
	} else if (state == DRM_MSAA_TILE_CLEARED) {
		repeat_value(row, tile.record->value, tile.bytes, MSAA_TILE);
		copy_rows(dst, pitch, row, 0, part, tile.bytes);
	} else {
		copy_rows(dst, pitch, tile_sample(&tile, plane, part->left, part->top), tile.pitch,
			  part, tile.bytes);
	}
}

void image_read(const struct msaa_image *image, const struct msaa_box *box, u32 sample, u8 *dst,
		size_t pitch)
{
	u32 bytes = image->layout->format->bytes;

	if (is_linear(image)) {
		copy_rows(dst, pitch, msaa_image_pixel(image, box->left, box->top),
			  image->layout->pitch, box, bytes);
		return;
	}
	for_each_tile_part(part, box)
		read_part(image, &part, sample, dst + part_offset(&part, box, pitch, bytes), pitch);
}

static void write_part(const struct msaa_image *image, const struct msaa_box *part, u32 sample,
		       const u8 *src, size_t pitch)
{
	struct tile tile = tile_at(image, part->left, part->top);
	u32 first = sample, end = sample + 1;

	if (!tile.planes)
		return;
	if (sample == ALL_SAMPLES) {
		if (tile_is_covered(image, part))
			tile_set_state(&tile, DRM_MSAA_TILE_EQUAL);
		tile_raise(&tile, DRM_MSAA_TILE_EQUAL);
		first = 0;
		end = tile_live_planes(&tile);
	} else {
		tile_raise(&tile, DRM_MSAA_TILE_EXPANDED);
	}
	for (u32 plane = first; plane < end; plane++)
		copy_rows(tile_sample(&tile, plane, part->left, part->top), tile.pitch, src, pitch,
			  part, tile.bytes);
}

void image_write(const struct msaa_image *image, const struct msaa_box *box, u32 sample,
		 const u8 *src, size_t pitch)
{
	u32 bytes = image->layout->format->bytes;

	if (is_linear(image)) {
		copy_rows(msaa_image_pixel(image, box->left, box->top), image->layout->pitch, src,
			  pitch, box, bytes);
		return;
	}
	for_each_tile_part(part, box)
		write_part(image, &part, sample, src + part_offset(&part, box, pitch, bytes),
			   pitch);
}

/* A tile's row of the value and of the mask. */
struct fill {
	u8 value[MSAA_TILE * MSAA_MAX_SAMPLE_BYTES];
	u8 mask[MSAA_TILE * MSAA_MAX_SAMPLE_BYTES];
	bool whole_value;
};

static void fill_bytes(u8 *dst, const struct fill *fill, size_t count)
{
	if (fill->whole_value) {
		memcpy(dst, fill->value, count);
		return;
	}
	for (size_t i = 0; i < count; i++)
		dst[i] = (dst[i] & ~fill->mask[i]) | (fill->value[i] & fill->mask[i]);
}

static void fill_part(const struct msaa_image *image, const struct msaa_box *part,
		      const struct fill *fill)
{
	struct tile tile = tile_at(image, part->left, part->top);

	if (!tile.planes)
		return;
	if (tile.record && tile_is_covered(image, part) &&
	    (fill->whole_value || tile_state(&tile) == DRM_MSAA_TILE_CLEARED)) {
		fill_bytes(tile.record->value, fill, tile.bytes);
		tile_set_state(&tile, DRM_MSAA_TILE_CLEARED);
		return;
	}

	tile_raise(&tile, DRM_MSAA_TILE_EQUAL);
	for (u32 plane = 0; plane < tile_live_planes(&tile); plane++) {
		for (u32 y = part->top; y < part->bottom; y++)
			fill_bytes(tile_sample(&tile, plane, part->left, y), fill,
				   (size_t)box_width(part) * tile.bytes);
	}
}

void image_fill(const struct msaa_image *image, const struct msaa_box *box,
		const struct pixel *value, const struct pixel *mask)
{
	u32 bytes = image->layout->format->bytes;
	struct fill fill = { .whole_value = !memcmp(mask, &pixel_all_bits, bytes) };

	repeat_value(fill.value, (const u8 *)value, bytes, MSAA_TILE);
	repeat_value(fill.mask, (const u8 *)mask, bytes, MSAA_TILE);
	for_each_tile_part(part, box)
		fill_part(image, &part, &fill);
}

/* Copies only what the state says is there. Returns false if the tiles do not line up. */
static bool copy_whole_tile(const struct msaa_image *dst, const struct msaa_box *to,
			    const struct msaa_image *src, const struct msaa_box *from)
{
	struct tile target = tile_at(dst, to->left, to->top);
	struct tile source = tile_at(src, from->left, from->top);
	enum drm_msaa_tile_state state = tile_state(&source);

	if (from->left % MSAA_TILE || from->top % MSAA_TILE || !tile_is_covered(dst, to) ||
	    !target.record || !source.record)
		return false;

	tile_set_state(&target, state);
	if (state == DRM_MSAA_TILE_CLEARED)
		memcpy(target.record->value, source.record->value, target.bytes);
	else
		memcpy(target.planes, source.planes,
		       tile_live_planes(&target) * target.plane_bytes);
	return true;
}

static void copy_part(const struct msaa_image *dst, const struct msaa_box *to,
		      const struct msaa_image *src, const struct msaa_box *from)
{
	size_t pitch = (size_t)MSAA_TILE * dst->layout->format->bytes;
	u8 plane[TILE_PLANE_BYTES];

	if (!tile_at(dst, to->left, to->top).planes || copy_whole_tile(dst, to, src, from))
		return;
	for (u32 sample = 0; sample < dst->layout->desc.samples; sample++) {
		image_read(src, from, sample, plane, pitch);
		image_write(dst, to, sample, plane, pitch);
	}
}

void image_copy(const struct msaa_image *dst, const struct msaa_box *to,
		const struct msaa_image *src, const struct msaa_box *from)
{
	if (is_linear(dst)) {
		image_read(src, from, 0, msaa_image_pixel(dst, to->left, to->top),
			   dst->layout->pitch);
		return;
	}
	for_each_tile_part(part, to) {
		struct msaa_box source = box_move(&part, to, from);

		copy_part(dst, &part, src, &source);
	}
}
