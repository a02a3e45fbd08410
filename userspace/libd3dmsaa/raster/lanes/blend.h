/* SPDX-License-Identifier: MIT */
/* Blending, and the conversions on either side of it. */
#ifndef RASTER_BLEND_H
#define RASTER_BLEND_H

#include "shade.h"
#include "words.h"

#define pack_colors ISA_NAME(pack_colors)
#define blend_colors ISA_NAME(blend_colors)
#define blend_plain_bytes ISA_NAME(blend_plain_bytes)

struct words pack_colors(const struct msaa_format *format, const struct color_state *state,
			 const struct colors *colors);
struct blend_operands {
	struct colors source;
	struct colors second;
	struct colors target;
	struct colors constant;
};

struct colors blend_colors(const struct color_state *state, const struct blend_operands *operands);

static __always_inline bool adds_by_source(const struct blend_equation *equation)
{
	return equation->op == BLEND_ADD &&
	       max(equation->source, equation->target) < BLEND_TARGET_ALPHA;
}

/* The usual case: a sum whose factors come from the source alone. */
static __always_inline bool blends_by_source(const struct color_state *state)
{
	return state->blend && !state->logic && adds_by_source(&state->color_blend) &&
	       adds_by_source(&state->alpha_blend);
}

/* For that case on four bytes of UNORM. It gives what the two functions above would. */
void blend_plain_bytes(const struct setup *setup, const struct fragments *fragments,
		       const struct shaded *shaded, u32 planes);

static __always_inline bool holds_integers(const struct msaa_format *format)
{
	return format->number == MSAA_UINT || format->number == MSAA_SINT;
}

/* Colours are clamped before they are blended. NaN becomes 0. */
static __always_inline vfloat clamp_to_range(const struct msaa_format *format, vfloat value)
{
	if (format->number == MSAA_UNORM || format->number == MSAA_SRGB)
		return clamp(value, 0, 1);
	if (format->number == MSAA_SNORM)
		return clamp((vfloat)((vint)value & is_number(value)), -1, 1);
	return value;
}

#endif
