// SPDX-License-Identifier: MIT
#include <math.h>

#include "engine/light.h"
#include "engine/softfloat.h"
#include "pixel.h"

const struct pixel pixel_all_bits = { { ~0U, ~0U, ~0U, ~0U } };

static void put_code(struct pixel *pixel, const struct msaa_channel *channel, u32 code)
{
	pixel->word[channel->shift / 32] |= (code & msaa_max_code(channel->bits))
					    << channel->shift % 32;
}

static double clamp_or_zero(float value, double low, double high)
{
	return isnan(value) ? 0 : fmin(fmax(value, low), high);
}

float light_scale(unsigned int bits)
{
	return (float)msaa_light_decode(msaa_max_code(bits), bits);
}

u32 pixel_encode(enum msaa_number number, unsigned int bits, float value)
{
	double top = msaa_max_code(bits), signed_top = floor(top / 2);

	switch (number) {
	case MSAA_SRGB:
		return msaa_light_encode((u32)(saturate(value) * light_scale(bits)), bits);
	case MSAA_SNORM:
		return (s32)round(clamp_or_zero(value, -1, 1) * signed_top);
	case MSAA_UINT:
		return (u32)clamp_or_zero(value, 0, top);
	case MSAA_SINT:
		return (s32)clamp_or_zero(value, -signed_top - 1, signed_top);
	case MSAA_FLOAT:
		return bits == 32 ? float_bits(value) :
				    msaa_float_convert(float_bits(value), 32, bits);
	default:
		return (u32)floor(saturate(value) * top + 0.5);
	}
}

struct pixel pixel_pack(const struct msaa_format *format, const struct color *color, bool srgb)
{
	struct pixel pixel = {};

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct msaa_channel *channel = &format->channel[i];
		enum msaa_number number = srgb ? MSAA_SRGB : format->number;

		if (number == MSAA_SRGB && i == MSAA_ALPHA)
			number = MSAA_UNORM;
		if (channel->bits)
			put_code(&pixel, channel,
				 pixel_encode(number, channel->bits, color->channel[i]));
	}
	return pixel;
}

struct pixel pixel_pack_depth(const struct msaa_format *format, float depth, u32 stencil)
{
	const struct msaa_channel *channels = format->channel;
	struct pixel pixel = {};

	if (channels[MSAA_DEPTH].bits)
		put_code(&pixel, &channels[MSAA_DEPTH],
			 pixel_encode(format->number, channels[MSAA_DEPTH].bits, saturate(depth)));
	if (channels[MSAA_STENCIL].bits)
		put_code(&pixel, &channels[MSAA_STENCIL], stencil);
	return pixel;
}

struct pixel pixel_channel_mask(const struct msaa_format *format, u32 channels)
{
	struct pixel mask = {};
	bool all = true;

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		if (!format->channel[i].bits)
			continue;
		if (channels & BIT(i))
			put_code(&mask, &format->channel[i], ~0U);
		else
			all = false;
	}
	return all ? pixel_all_bits : mask;
}

struct pixel pixel_aspect_mask(const struct msaa_format *format, u32 aspects)
{
	return pixel_channel_mask(
		format, (aspects & DRM_MSAA_ASPECT_DEPTH ? BIT(MSAA_DEPTH) : 0) |
				(aspects & DRM_MSAA_ASPECT_STENCIL ? BIT(MSAA_STENCIL) : 0));
}
