// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Every buffer may be mapped by a hostile process. A tile's state and a block's
 * entry are each read once, and no other contents decide an address or a length.
 */
#include "resolve.h"

#define CHUNK_BYTES	(64 * 1024)
#define MAX_ROW_BYTES	(MSAA_TILE * MSAA_MAX_SAMPLE_BYTES)

static bool span_fits(u32 start, u32 length, u32 extent)
{
	return length && length <= extent && start <= extent - length;
}

static bool rectangle_fits(const struct msaa_layout *layout, u32 x, u32 y,
			   const struct drm_msaa_resolve *request)
{
	return span_fits(x, request->width, layout->desc.width) &&
	       span_fits(y, request->height, layout->desc.height);
}

static int check_formats(const struct msaa_layout *src, const struct msaa_layout *dst, u32 id,
			 const char **why)
{
	const struct msaa_format *view = msaa_format_get(id);

	if (!id && src->format != dst->format)
		return msaa_refuse(why, -EINVAL, "the surfaces differ in format");
	if (id && (!view || view->family != src->format->family ||
		   view->family != dst->format->family))
		return msaa_refuse(why, -EINVAL, "the format is not of both surfaces' family");
	return 0;
}

static int check_pools(const struct msaa_layout *src, const struct msaa_layout *dst,
		       const struct drm_msaa_resolve *request, const char **why)
{
	bool into_pool = dst->kind == DRM_MSAA_LAYOUT_POOLED;

	if ((request->src_pool && src->kind != DRM_MSAA_LAYOUT_POOLED) ||
	    (request->dst_pool && !into_pool))
		return msaa_refuse(why, -EINVAL, "only a pooled surface takes a pool");
	if (into_pool &&
	    ((request->src_x ^ request->dst_x) | (request->src_y ^ request->dst_y)) % MSAA_TILE)
		return msaa_refuse(why, -EINVAL, "the tiles of the surfaces do not line up");
	return 0;
}

/* Looks up none of the handles in @request, and ignores its flags and syncobjs. */
int msaa_resolve_check(const struct msaa_layout *src, const struct msaa_layout *dst,
		       const struct drm_msaa_resolve *request, const char **why)
{
	if (src == dst)
		return msaa_refuse(why, -EINVAL, "the source is the destination");
	if (dst->desc.samples != 1)
		return msaa_refuse(why, -EINVAL, "the destination is multisampled");
	if (request->src_layer >= src->desc.layers || request->dst_layer >= dst->desc.layers)
		return msaa_refuse(why, -EINVAL, "no such array slice");
	if (!rectangle_fits(src, request->src_x, request->src_y, request) ||
	    !rectangle_fits(dst, request->dst_x, request->dst_y, request))
		return msaa_refuse(why, -EINVAL, "the rectangle is empty or leaves a surface");
	return check_formats(src, dst, request->format, why) ?: check_pools(src, dst, request, why);
}

/* @request has passed msaa_resolve_check(). */
void msaa_resolve_init(struct msaa_resolve *resolve, const struct msaa_isa *isa,
		       struct msaa_image src, struct msaa_image dst,
		       const struct drm_msaa_resolve *request)
{
	const struct drm_msaa_surface_desc *desc = &src.layout->desc;
	struct msaa_box box = {
		.left = request->src_x,
		.top = request->src_y,
		.right = request->src_x + request->width,
		.bottom = request->src_y + request->height,
	};
	u32 columns = msaa_tile_count(box.right) - box.left / MSAA_TILE;
	u32 rows = msaa_tile_count(box.bottom) - box.top / MSAA_TILE;

	resolve->src = src;
	resolve->dst = dst;
	resolve->box = box;
	resolve->dst_x = request->dst_x;
	resolve->dst_y = request->dst_y;
	resolve->chunk_tiles = CHUNK_BYTES / msaa_tile_bytes(src.layout);
	resolve->chunks_per_row = DIV_ROUND_UP(columns, resolve->chunk_tiles);
	resolve->chunk_count = resolve->chunks_per_row * rows;
	msaa_reducer_init(&resolve->reducer, isa, msaa_format_get(request->format ?: desc->format),
			  desc->samples, desc->quality);
}

static void fill_rows(const struct msaa_resolve *resolve, struct msaa_rows *rows, const u8 *value)
{
	size_t filled = resolve->src.layout->format->bytes;
	u8 row[MAX_ROW_BYTES];

	memcpy(row, value, filled);
	for (; filled < rows->bytes; filled *= 2)
		memcpy(row + filled, row, filled);
	rows->src = row;
	rows->src_pitch = 0;
	resolve->reducer.isa->copy(rows);
	rows->src = NULL;
}

/*
 * Reducers need whole units, so part rows and rows of 16 or 48 bytes are
 * reduced two full rows at a time, and the wanted bytes copied out.
 */
static void reduce_through_buffer(const struct msaa_reducer *reducer, const struct msaa_rows *rows,
				  const u8 *tile, const struct msaa_box *part)
{
	size_t pitch = rows->src_pitch;
	size_t skip = part->left % MSAA_TILE * (pitch / MSAA_TILE);
	u8 buffer[2 * MAX_ROW_BYTES];
	struct msaa_rows pair = { .dst = buffer, .bytes = 2 * pitch, .count = 1 };
	u32 i;

	for (i = 0; i < rows->count; i++) {
		u32 y = part->top % MSAA_TILE + i;

		if (!i || y % 2 == 0) {
			pair.src = tile + (y - y % 2) * pitch;
			reducer->reduce(reducer, &pair);
		}
		memcpy(rows->dst + i * rows->dst_pitch, buffer + y % 2 * pitch + skip, rows->bytes);
	}
}

static size_t offset_in_plane(const struct msaa_layout *layout, u32 x, u32 y)
{
	return (size_t)(y % MSAA_TILE * MSAA_TILE + x % MSAA_TILE) * layout->format->bytes;
}

static void resolve_planes(const struct msaa_resolve *resolve, struct msaa_rows *rows,
			   const struct msaa_box *part, const u8 *tile, bool equal)
{
	const struct msaa_reducer *reducer = &resolve->reducer;
	const struct msaa_layout *layout = resolve->src.layout;

	rows->src_pitch = (size_t)MSAA_TILE * layout->format->bytes;
	rows->src = tile + offset_in_plane(layout, part->left, part->top);

	if (equal || !reducer->reduce)
		reducer->isa->copy(rows);
	else if (rows->bytes == rows->src_pitch && rows->bytes % MSAA_REDUCE_UNIT == 0)
		reducer->reduce(reducer, rows);
	else
		reduce_through_buffer(reducer, rows, tile, part);
}

/* The state that is read here decides only what is prefetched. */
static void look_ahead(const struct msaa_resolve *resolve, struct msaa_rows *rows, u32 column,
		       u32 row)
{
	u32 state;

	if (column >= msaa_tile_count(resolve->box.right))
		return;
	state = READ_ONCE(msaa_image_record(&resolve->src, column, row)->state);
	rows->ahead = msaa_image_tile(&resolve->src, column, row);
	if (state != DRM_MSAA_TILE_CLEARED)
		rows->ahead_planes = state == DRM_MSAA_TILE_EQUAL || !resolve->reducer.reduce ?
				     1 : resolve->reducer.samples;
}

static void resolve_tile(const struct msaa_resolve *resolve, struct msaa_rows *rows,
			 const struct msaa_box *part)
{
	u32 column = part->left / MSAA_TILE, row = part->top / MSAA_TILE;
	const struct msaa_tile_record *record = msaa_image_record(&resolve->src, column, row);
	u32 state = READ_ONCE(record->state);

	look_ahead(resolve, rows, column + 1, row);
	if (state == DRM_MSAA_TILE_CLEARED)
		fill_rows(resolve, rows, record->value);
	else
		resolve_planes(resolve, rows, part, msaa_image_tile(&resolve->src, column, row),
			       state == DRM_MSAA_TILE_EQUAL);
}

static void resolve_pooled_tile(const struct msaa_resolve *resolve, struct msaa_rows *rows,
				const struct msaa_box *part)
{
	static const u8 zero[MSAA_MAX_SAMPLE_BYTES];
	const u8 *tile = msaa_image_pooled_tile(&resolve->src, part->left / MSAA_TILE,
						part->top / MSAA_TILE);

	if (!tile) {
		fill_rows(resolve, rows, zero);
		return;
	}
	rows->ahead = tile + msaa_tile_bytes(resolve->src.layout);
	rows->ahead_planes = resolve->reducer.samples;
	resolve_planes(resolve, rows, part, tile, false);
}

/* Returns false if the rows at (@x, @y) are unmapped. */
static bool aim_rows(struct msaa_rows *rows, const struct msaa_image *dst, u32 x, u32 y)
{
	u8 *tile;

	if (dst->layout->kind == DRM_MSAA_LAYOUT_LINEAR) {
		rows->dst = msaa_image_pixel(dst, x, y);
		rows->dst_pitch = dst->layout->pitch;
		return true;
	}
	tile = msaa_image_pooled_tile(dst, x / MSAA_TILE, y / MSAA_TILE);
	if (!tile)
		return false;
	rows->dst = tile + offset_in_plane(dst->layout, x, y);
	rows->dst_pitch = (size_t)MSAA_TILE * dst->layout->format->bytes;
	return true;
}

static void resolve_part(const struct msaa_resolve *resolve, const struct msaa_box *part)
{
	const struct msaa_layout *layout = resolve->src.layout;
	struct msaa_rows rows = {
		.bytes = (size_t)(part->right - part->left) * layout->format->bytes,
		.count = part->bottom - part->top,
	};

	if (!aim_rows(&rows, &resolve->dst, resolve->dst_x + part->left - resolve->box.left,
		      resolve->dst_y + part->top - resolve->box.top))
		return;

	if (layout->kind == DRM_MSAA_LAYOUT_TILED_16X16) {
		resolve_tile(resolve, &rows, part);
	} else if (layout->kind == DRM_MSAA_LAYOUT_POOLED) {
		resolve_pooled_tile(resolve, &rows, part);
	} else {
		rows.src = msaa_image_pixel(&resolve->src, part->left, part->top);
		rows.src_pitch = layout->pitch;
		resolve->reducer.isa->copy(&rows);
	}
}

void msaa_resolve_chunk(const struct msaa_resolve *resolve, u32 chunk)
{
	const struct msaa_box *box = &resolve->box;
	u32 row = box->top / MSAA_TILE + chunk / resolve->chunks_per_row;
	u32 column = box->left / MSAA_TILE + chunk % resolve->chunks_per_row * resolve->chunk_tiles;
	u32 end = min(column + resolve->chunk_tiles, msaa_tile_count(box->right));

	for (; column < end; column++) {
		struct msaa_box part = msaa_box_in_tile(box, column, row);

		resolve_part(resolve, &part);
	}
}
