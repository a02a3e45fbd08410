// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "layout.h"
#include "pattern.h"
#include "reduce.h"
#include "text.h"

const struct msaa_isa msaa_isas[] = {
	{
		.name = "portable",
		.choose = msaa_portable_choose,
		.copy = msaa_portable_copy,
	},
#ifdef __x86_64__
	{
		.name = "avx2",
		.usable = msaa_avx2_usable,
		.choose = msaa_avx2_choose,
		.copy = msaa_avx2_copy,
		.vector = true,
	},
/* QEMU does not emulate it, so in the module it could not be tested. */
#ifndef __KERNEL__
	{
		.name = "avx512",
		.usable = msaa_avx512_usable,
		.choose = msaa_avx512_choose,
		.copy = msaa_avx512_copy,
		.vector = true,
	},
#endif
#endif
	{}
};

/*
 * Returns the best instruction set that this processor runs, going no further
 * than the one named @limit if that is given; NULL if there is none of that name.
 */
const struct msaa_isa *msaa_isa_best(const char *limit)
{
	const struct msaa_isa *isa, *best = msaa_isas;

	for (isa = msaa_isas; isa->name; isa++) {
		if (isa == best + 1 && isa->usable())
			best = isa;
		if (limit && msaa_text_is(msaa_text_of(limit), isa->name))
			return best;
	}
	return limit ? NULL : best;
}

static enum msaa_number field_number(const struct msaa_format *format, unsigned int channel,
				     enum drm_msaa_method method)
{
	if (method != DRM_MSAA_METHOD_LINEAR_LIGHT)
		return format->number;
	return channel == MSAA_ALPHA ? MSAA_UNORM : MSAA_SRGB;
}

/*
 * Pixels of 3, 12 and 16 bytes do not divide a word, but their channels are all
 * alike, so the fields of the first word hold for the others too.
 */
static void list_fields(struct msaa_reducer *reducer, const struct msaa_format *format,
			enum drm_msaa_method method)
{
	unsigned int pixel, i;

	for (pixel = 0; pixel < 64; pixel += 8 * format->bytes) {
		for (i = 0; i < MSAA_CHANNELS; i++) {
			struct msaa_field field = {
				.shift = pixel + format->channel[i].shift,
				.bits = format->channel[i].bits,
				.number = field_number(format, i, method),
			};

			if (field.bits && field.shift < 64)
				reducer->fields[reducer->field_count++] = field;
		}
	}
}

void msaa_reducer_init(struct msaa_reducer *reducer, const struct msaa_isa *isa,
		       const struct msaa_format *format, u32 samples, u32 quality)
{
	enum drm_msaa_method method = msaa_pattern_method(format, quality);

	*reducer = (struct msaa_reducer){
		.isa = isa,
		.plane_bytes = (size_t)MSAA_TILE_PIXELS * format->bytes,
		.samples = samples,
	};
	if (samples == 1 || method == DRM_MSAA_METHOD_SAMPLE_ZERO)
		return;

	list_fields(reducer, format, method);
	/* The portable set, at the bottom, takes everything. */
	while (!(reducer->reduce = reducer->isa->choose(reducer)))
		reducer->isa--;
}

bool msaa_reducer_is_uniform(const struct msaa_reducer *reducer, enum msaa_number number,
			     unsigned int bits)
{
	u32 i;

	for (i = 0; i < reducer->field_count; i++) {
		if (reducer->fields[i].number != number || reducer->fields[i].bits != bits)
			return false;
	}
	return true;
}
