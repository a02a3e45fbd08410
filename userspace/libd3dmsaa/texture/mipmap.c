// SPDX-License-Identifier: MIT
#include "mipmap.h"

static bool is_made_of_bytes(const struct texel_format *format)
{
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &format->channel[i];

		if (channel->bits &&
		    (channel->bits != 8 || channel->shift % 8 || channel->number != MSAA_UNORM))
			return false;
	}
	return true;
}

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
	bool in_bytes = is_made_of_bytes(format);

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
