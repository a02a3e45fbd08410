// SPDX-License-Identifier: MIT
#include "image.h"
#include "stretch.h"
#include "tile.h"

#define TILE_ROWS_PER_THREAD 4

/* The two source pixels around a destination pixel's centre, on one axis. */
struct taps {
	u32 first;
	u32 second;
	float second_weight;
};

/* For the destination pixel @index of @count, in a source range of @length from @start. */
static struct taps find_taps(enum filter filter, u32 index, u32 count, u32 start, u32 length)
{
	/* The centre, in source pixels times 2 * count. */
	u32 centre = (2 * index + 1) * length, unit = 2 * count, first;

	if (filter == FILTER_POINT)
		return (struct taps){ start + centre / unit, start + centre / unit, 0 };

	centre = min(max(centre, count) - count, (length - 1) * unit);
	first = start + centre / unit;
	return (struct taps){ first, first + !!(centre % unit),
			      (float)(centre % unit) / (float)unit };
}

/* Equal values stay what they are, infinities included. */
static struct color mix(struct color a, struct color b, float weight)
{
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		if (a.channel[i] != b.channel[i])
			a.channel[i] = a.channel[i] * (1 - weight) + b.channel[i] * weight;
	}
	return a;
}

static struct color filter_row(const struct stretch *stretch, const struct taps *x, u32 y)
{
	const struct texel_format *format = &stretch->texels;
	const struct msaa_image *src = &stretch->src;

	return mix(texel_unpack(format, msaa_image_pixel(src, x->first, y)),
		   texel_unpack(format, msaa_image_pixel(src, x->second, y)), x->second_weight);
}

static void store_color(const struct msaa_format *format, const struct color *color, u8 *dst)
{
	struct pixel pixel = pixel_pack(format, color, false);

	memcpy(dst, &pixel, format->bytes);
}

static void convert(const struct stretch *stretch, u8 *dst, const u8 *src)
{
	const struct msaa_format *to = stretch->dst.layout->format;
	struct color color;

	if (stretch->same_format) {
		memcpy(dst, src, to->bytes);
		return;
	}
	color = texel_unpack(&stretch->texels, src);
	store_color(to, &color, dst);
}

static void make_pixel(const struct stretch *stretch, u8 *dst, const struct taps *x,
		       const struct taps *y)
{
	struct color color;

	if (x->first == x->second && y->first == y->second) {
		convert(stretch, dst, msaa_image_pixel(&stretch->src, x->first, y->first));
		return;
	}
	color = mix(filter_row(stretch, x, y->first), filter_row(stretch, x, y->second),
		    y->second_weight);
	store_color(stretch->dst.layout->format, &color, dst);
}

static void scale_part(const struct stretch *stretch, const struct msaa_box *part)
{
	const struct msaa_box *to = &stretch->to, *from = &stretch->from;
	size_t bytes = stretch->dst.layout->format->bytes;
	u8 plane[TILE_PLANE_BYTES], *next = plane;
	struct taps columns[MSAA_TILE];

	for (u32 i = 0; i < box_width(part); i++)
		columns[i] = find_taps(stretch->filter, part->left + i - to->left, box_width(to),
				       from->left, box_width(from));

	for (u32 y = part->top; y < part->bottom; y++) {
		struct taps row = find_taps(stretch->filter, y - to->top, box_height(to), from->top,
					    box_height(from));

		for (u32 i = 0; i < box_width(part); i++, next += bytes)
			make_pixel(stretch, next, &columns[i], &row);
	}
	image_write(&stretch->dst, part, ALL_SAMPLES, plane, box_width(part) * bytes);
}

/* RGBA to BGRA or back, which a window needs for most frames of Direct3D 11. */
static bool only_swaps_red_and_blue(const struct stretch *stretch)
{
	const struct msaa_format *to = stretch->dst.layout->format;

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *from = &stretch->texels.channel[i];
		u32 moved_by = i == MSAA_RED || i == MSAA_BLUE ? 16 : 0;

		if (from->bits != 8 || from->number != MSAA_UNORM || to->channel[i].bits != 8 ||
		    (from->shift ^ to->channel[i].shift) != moved_by)
			return false;
	}
	return to->number == MSAA_UNORM && box_same_size(&stretch->to, &stretch->from);
}

static void swap_part(const struct stretch *stretch, const struct msaa_box *part)
{
	struct msaa_box source = box_move(part, &stretch->to, &stretch->from);
	size_t pitch = box_width(part) * sizeof(u32);
	u32 pixels[MSAA_TILE_PIXELS] = {};

	image_read(&stretch->src, &source, 0, (u8 *)pixels, pitch);
	for (u32 i = 0; i < MSAA_TILE_PIXELS; i++)
		pixels[i] = (pixels[i] & 0xff00ff00) | (pixels[i] >> 16 & 0xff) |
			    (pixels[i] & 0xff) << 16;
	image_write(&stretch->dst, part, ALL_SAMPLES, (u8 *)pixels, pitch);
}

static void convert_part(const struct stretch *stretch, const struct msaa_box *part)
{
	struct msaa_box source = box_move(part, &stretch->to, &stretch->from);
	size_t src_bytes = stretch->src.layout->format->bytes;
	size_t dst_bytes = stretch->dst.layout->format->bytes;
	u8 in[TILE_PLANE_BYTES], out[TILE_PLANE_BYTES];

	for (u32 sample = 0; sample < stretch->src.layout->desc.samples; sample++) {
		image_read(&stretch->src, &source, sample, in, box_width(part) * src_bytes);
		for (u32 i = 0; i < box_width(part) * box_height(part); i++)
			convert(stretch, out + i * dst_bytes, in + i * src_bytes);
		image_write(&stretch->dst, part, sample, out, box_width(part) * dst_bytes);
	}
}

static void stretch_tile_row(void *context, u32 index, u32 thread)
{
	const struct stretch *stretch = context;
	u32 top = (stretch->to.top / MSAA_TILE + index) * MSAA_TILE;
	struct msaa_box band = { 0, top, UINT32_MAX, top + MSAA_TILE };
	bool swaps = only_swaps_red_and_blue(stretch);

	band = box_intersect(&band, &stretch->to);
	for_each_tile_part(part, &band) {
		if (stretch->src.layout->desc.samples > 1)
			convert_part(stretch, &part);
		else if (swaps)
			swap_part(stretch, &part);
		else
			scale_part(stretch, &part);
	}
}

void stretch_run(struct stretch *stretch, struct workers *workers)
{
	u32 rows = msaa_tile_count(stretch->to.bottom) - stretch->to.top / MSAA_TILE;

	workers_run(workers, stretch_tile_row, stretch, rows, TILE_ROWS_PER_THREAD);
}
