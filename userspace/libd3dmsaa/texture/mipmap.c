// SPDX-License-Identifier: MIT
#include "mipmap.h"
#include "tile.h"

#define RUN 64

static void average_bytes(u32 bytes, u8 *mean, const u8 *const texels[4])
{
	for (u32 i = 0; i < bytes; i++)
		mean[i] = (texels[0][i] + texels[1][i] + texels[2][i] + texels[3][i] + 2) / 4;
}

static void average_colors(const struct texel_format *format, u8 *mean, const u8 *const texels[4])
{
	struct color sum = {};

	for (u32 i = 0; i < 4; i++) {
		struct color color = texel_unpack(format, texels[i]);

		for (u32 channel = 0; channel < MSAA_CHANNELS; channel++)
			sum.channel[channel] += color.channel[channel] / 4;
	}
	texel_pack(format, &sum, mean);
}

void mipmap_halve(const struct texel_format *format, const struct texel_grid *to,
		  const struct texel_grid *from, u32 layer, bool mean)
{
	size_t bytes = format->bytes;
	size_t right = from->size[0] > 1 ? bytes : 0, down = from->size[1] > 1 ? from->pitch : 0;
	bool in_bytes = texel_format_is_bytes(format);

	for (size_t y = 0; y < to->size[1]; y++) {
		const u8 *first = from->base + layer * from->layer_stride + 2 * y * from->pitch;
		u8 *result = to->base + layer * to->layer_stride + y * to->pitch;

		for (u32 x = 0; x < to->size[0]; x++, first += 2 * bytes, result += bytes) {
			const u8 *const texels[] = { first, first + right, first + down,
						     first + down + right };

			if (!mean)
				memcpy(result, texels[3], bytes);
			else if (in_bytes)
				average_bytes(bytes, result, texels);
			else
				average_colors(format, result, texels);
		}
	}
}

/* NULL if it is unmapped. */
static u8 *texel_at(const struct texel_grid *grid, size_t bytes, u32 x, u32 y, u32 layer)
{
	struct msaa_image image;
	struct tile tile;

	if (!grid->image.layout)
		return grid->base + layer * grid->layer_stride + (size_t)y * grid->pitch +
		       x * bytes;
	image = image_after(&grid->image, layer);
	tile = tile_at(&image, x, y);
	return tile.planes ? tile_sample(&tile, 0, x, y) : NULL;
}

/* Fills up to RUN texels of a row, from @start on. */
static void filter_run(const struct sampler *sampler, const struct texel_grid *to,
		       const u32 start[3])
{
	float values[MSAA_CHANNELS][RUN] VECTOR_ALIGNED;
	const struct sample_request request = {
		.coordinates = { values[0], values[1], values[2], [SAMPLE_LAYER] = values[3] },
		.results = { values[0], values[1], values[2], values[3] },
		.count = min(to->size[0] - start[0], (u32)RUN),
	};

	for (u32 i = 0; i < RUN; i++) {
		for (u32 axis = 0; axis < 3; axis++)
			values[axis][i] = ((float)(start[axis] + (axis ? 0 : i)) + 0.5F) /
					  (float)to->size[axis];
		values[3][i] = (float)start[2];
	}
	sample_texture_portable(sampler, &request);
	for (u32 i = 0; i < request.count; i++) {
		const struct color color = { { values[0][i], values[1][i], values[2][i],
					       values[3][i] } };
		u8 *texel = texel_at(to, sampler->format.bytes, start[0] + i, start[1], start[2]);

		if (texel)
			texel_pack(&sampler->format, &color, texel);
	}
}

/* Whether mipmap_halve(), which is faster, leaves no texel out. */
static bool halves_evenly(const struct texel_format *format, const struct texel_grid *to,
			  const struct texel_grid *from)
{
	for (u32 axis = 0; axis < 2; axis++) {
		if (from->size[axis] != 1 && from->size[axis] != 2 * to->size[axis])
			return false;
	}
	return from->size[2] == to->size[2] && !from->image.layout && !to->image.layout &&
	       texel_format_is_bytes(format);
}

void mipmap_filter(const struct texel_format *format, const struct texel_grid *to,
		   const struct texel_grid *from)
{
	const struct sampler sampler = {
		.levels = from,
		.level_count = 1,
		.shape = from->size[2] == to->size[2] ? TEXTURE_2D : TEXTURE_3D,
		.format = *format,
		.address = { ADDRESS_CLAMP, ADDRESS_CLAMP, ADDRESS_CLAMP },
		.anisotropy = 1,
		.magnify_linear = true,
		.minify_linear = true,
		.layered = from->size[2] == to->size[2],
	};

	for (u32 layer = 0; layer < to->size[2]; layer++) {
		if (halves_evenly(format, to, from)) {
			mipmap_halve(format, to, from, layer, true);
			continue;
		}
		for (u32 y = 0; y < to->size[1]; y++) {
			for (u32 x = 0; x < to->size[0]; x += RUN)
				filter_run(&sampler, to, (const u32[]){ x, y, layer });
		}
	}
}
