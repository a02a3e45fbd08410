// SPDX-License-Identifier: MIT
#include "blend.h"
#include "engine/light.h"

static vint encode_float(const struct color_state *state, u32 bits, vfloat value)
{
	if (bits == 32)
		return (vint)(state->keeps_nans ? value : with_one_nan(value));
	/* Those narrower than a half have no sign. */
	return bits == 16 ? to_half(value) : to_small_float(value, bits - 5) & ~(value < 0);
}

static vint encode_signed(const struct msaa_format *format, u32 bits, vfloat value)
{
	s32 top = (s32)(msaa_max_code(bits) >> 1);
	vfloat scaled = clamp_to_range(format, value) * (float)top;
	vint code = format->number == MSAA_SINT ?
			    clamp_int((vint)value, -top - 1, top) :
			    truncate_to_int(scaled + choose_float(scaled < 0, splat_float(-0.5F),
								  splat_float(0.5F)));

	return code & splat(msaa_max_code(bits));
}

static vint encode(const struct msaa_format *format, const struct color_state *state, u32 channel,
		   vfloat value)
{
	u32 bits = format->channel[channel].bits;
	vint top = splat(msaa_max_code(bits)), light;

	if (format->number == MSAA_FLOAT)
		return encode_float(state, bits, value);
	if (format->number == MSAA_SNORM || format->number == MSAA_SINT)
		return encode_signed(format, bits, value);
	if (format->number == MSAA_UINT)
		return choose((vuint)value < (vuint)top, (vint)value, top);
	if (!state->srgb || channel == MSAA_ALPHA)
		return to_unorm(clamp(value, 0, 1), bits);
	light = truncate_to_int(clamp(value, 0, 1) * light_scale(bits));
	for_each_lane(lane)
		light[lane] = (s32)msaa_light_encode(light[lane], bits);
	return light;
}

struct words pack_colors(const struct msaa_format *format, const struct color_state *state,
			 const struct colors *colors)
{
	struct words words = {};

	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		const struct msaa_channel *channel = &format->channel[i];

		if (channel->bits)
			words.word[channel->shift / 32] |= shift_up(
				encode(format, state, i, colors->channel[i]), channel->shift % 32);
	}
	return words;
}

static vfloat plain_factor(enum blend_factor factor, const struct blend_operands *operands,
			   u32 channel)
{
	vfloat source_alpha = operands->source.channel[MSAA_ALPHA];
	vfloat target_alpha = operands->target.channel[MSAA_ALPHA];

	switch (factor) {
	case BLEND_SOURCE:
		return operands->source.channel[channel];
	case BLEND_SOURCE_ALPHA:
		return source_alpha;
	case BLEND_TARGET:
		return operands->target.channel[channel];
	case BLEND_TARGET_ALPHA:
		return target_alpha;
	case BLEND_ALPHA_SATURATE:
		return channel == MSAA_ALPHA ? splat_float(1) :
					       lesser(source_alpha, 1 - target_alpha);
	case BLEND_CONSTANT:
		return operands->constant.channel[channel];
	case BLEND_SECOND:
		return operands->second.channel[channel];
	case BLEND_SECOND_ALPHA:
		return operands->second.channel[MSAA_ALPHA];
	default:
		return splat_float(0);
	}
}

static vfloat weigh(vfloat value, enum blend_factor factor, const struct blend_operands *operands,
		    u32 channel)
{
	vfloat weight = plain_factor(factor & ~BLEND_INVERTED, operands, channel);

	/* Multiplying would turn an infinity that is to be dropped into a NaN. */
	if (factor == BLEND_ZERO)
		return weight;
	return value * (factor & BLEND_INVERTED ? 1 - weight : weight);
}

static vfloat blend_channel(const struct blend_equation *equation,
			    const struct blend_operands *operands, u32 channel)
{
	vfloat source = operands->source.channel[channel];
	vfloat target = operands->target.channel[channel];

	if (equation->op == BLEND_MIN)
		return lesser(target, source);
	if (equation->op == BLEND_MAX)
		return greater(target, source);

	source = weigh(source, equation->source, operands, channel);
	target = weigh(target, equation->target, operands, channel);
	if (equation->op == BLEND_ADD)
		return source + target;
	return equation->op == BLEND_SUBTRACT ? source - target : target - source;
}

struct colors blend_colors(const struct color_state *state, const struct blend_operands *operands)
{
	struct colors result;

	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		result.channel[i] = blend_channel(
			i == MSAA_ALPHA ? &state->alpha_blend : &state->color_blend, operands, i);
	return result;
}
