// SPDX-License-Identifier: MIT
#include <math.h>

#include "engine/light.h"
#include "engine/softfloat.h"
#include "texel.h"

/* A float counts this many bits exactly. */
#define EXACT_BITS 24

static struct texel_channel channel_of(const struct msaa_format *format, u32 index)
{
	const struct msaa_channel *bits = &format->channel[index];
	struct texel_channel channel = { bits->shift, bits->bits, format->number };

	if (channel.number == MSAA_SRGB)
		channel.number = MSAA_UNORM;
	if (channel.number == MSAA_UNORM && channel.bits > EXACT_BITS) {
		channel.shift += channel.bits - EXACT_BITS;
		channel.bits = EXACT_BITS;
	}
	return channel;
}

struct texel_format texel_format_of(const struct msaa_format *format)
{
	bool color = format->aspects == DRM_MSAA_ASPECT_COLOR;
	u32 stored = !color ? 1 : format->padded ? MSAA_ALPHA : MSAA_CHANNELS;
	struct texel_format texels = { format->bytes };

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		if (i < stored && format->channel[i].bits)
			texels.channel[i] = channel_of(format, i);
		else
			texels.channel[i].fill = i == MSAA_ALPHA ||
						 (color && format->channel[MSAA_RED].bits);
	}
	return texels;
}

void texel_format_swizzle(struct texel_format *format, const char *swizzle)
{
	static const char names[] = "rgba";
	const struct texel_format source = *format;

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const char *name = strchr(names, swizzle[i]);

		format->channel[i] = name ? source.channel[name - names] :
					    (struct texel_channel){ .fill = swizzle[i] == '1' };
	}
}

void texel_format_use_srgb(struct texel_format *format)
{
	for (u32 i = 0; i < MSAA_ALPHA; i++) {
		if (format->channel[i].number == MSAA_UNORM)
			format->channel[i].number = MSAA_SRGB;
	}
}

bool texel_format_is_integer(const struct texel_format *format)
{
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &format->channel[i];

		if (channel->bits)
			return channel->number == MSAA_UINT || channel->number == MSAA_SINT;
	}
	return false;
}

bool texel_format_is_bytes(const struct texel_format *format)
{
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &format->channel[i];

		if (channel->bits &&
		    (channel->bits != 8 || channel->shift % 8 || channel->number != MSAA_UNORM))
			return false;
	}
	return true;
}

float texel_scale(const struct texel_channel *channel)
{
	if (!channel->bits)
		return 1;
	switch (channel->number) {
	case MSAA_UNORM:
		return (float)msaa_max_code(channel->bits);
	case MSAA_SNORM:
		return (float)(msaa_max_code(channel->bits) >> 1);
	case MSAA_SRGB:
		return light_scale(channel->bits);
	default:
		return 1;
	}
}

/* A whole number, unless the channel is a float. */
static float texel_count(const struct texel_channel *channel, u32 word)
{
	u32 bits = channel->bits, code = word >> channel->shift % 32 & msaa_max_code(bits);

	switch (channel->number) {
	case MSAA_SRGB:
		return (float)msaa_light_decode(code, bits);
	case MSAA_SNORM:
		return fmaxf((float)sign_extend32(code, (int)bits - 1), -texel_scale(channel));
	case MSAA_SINT:
		return (float)sign_extend32(code, (int)bits - 1);
	case MSAA_FLOAT:
		return float_from_bits(bits == 32 ? code : msaa_float_convert(code, bits, 32));
	default:
		return (float)code;
	}
}

struct color texel_unpack(const struct texel_format *format, const u8 *bits)
{
	struct pixel pixel = {};
	struct color color;

	memcpy(&pixel, bits, format->bytes);
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &format->channel[i];

		color.channel[i] = channel->bits ?
					   texel_count(channel, pixel.word[channel->shift / 32]) :
					   (float)channel->fill;
		if (channel->number != MSAA_FLOAT)
			color.channel[i] /= texel_scale(channel);
	}
	return color;
}

void texel_pack(const struct texel_format *format, const struct color *color, u8 *bits)
{
	struct pixel pixel = {};

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct texel_channel *channel = &format->channel[i];
		/* Which NaN an operation gives is up to the processor. */
		float value = isnan(color->channel[i]) ? NAN : color->channel[i];

		if (channel->bits)
			pixel.word[channel->shift / 32] |=
				(pixel_encode(channel->number, channel->bits, value) &
				 msaa_max_code(channel->bits))
				<< channel->shift % 32;
	}
	memcpy(bits, &pixel, format->bytes);
}
