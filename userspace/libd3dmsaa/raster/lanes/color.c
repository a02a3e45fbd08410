// SPDX-License-Identifier: MIT
/* Writing colour, to as few planes as the tile's state and the masks allow. */
#include "blend.h"

enum spread {
	/* Some pixel has some of its samples. */
	SPREAD_SAMPLES,
	SPREAD_WHOLE_PIXELS,
	SPREAD_WHOLE_TILE,
};

static enum spread find_spread(const struct setup *setup, const struct fragments *fragments)
{
	vint all = splat(all_samples(setup->state)), missing = {}, split = {};

	for_each_bit(span, fragments->spans) {
		vint lacking = fragments->masks[span] ^ all;

		missing |= lacking;
		split |= lacking & (fragments->masks[span] != 0);
	}
	if (any(split))
		return SPREAD_SAMPLES;
	return fragments->spans == ALL_SPANS && !any(missing) ? SPREAD_WHOLE_TILE :
								SPREAD_WHOLE_PIXELS;
}

static bool replaces_values(const struct color_state *state)
{
	return !state->blend && !state->logic && state->channels == ALL_CHANNELS;
}

static vint combine_bits(u32 truth_table, vint source, vint target)
{
	vint result = {};

	for (u32 i = 0; i < 4; i++) {
		if (truth_table & BIT(i))
			result |= (i & 2 ? source : ~source) & (i & 1 ? target : ~target);
	}
	return result;
}

/* What goes to each plane of a span. */
struct span_source {
	struct blend_operands operands;
	/* Unless it is blended. */
	struct words packed;
	struct pixel mask;
	struct texel_format texels;
};

static void write_plane(const struct setup *setup, u8 *address, vint live,
			struct span_source *source)
{
	const struct msaa_format *format = setup->target->format;
	const struct color_state *state = setup->color;
	struct words words = load_words(&setup->target->image, address, live);

	if (state->blend) {
		struct colors blended;

		source->operands.target = unpack_colors(&source->texels, &words);
		blended = blend_colors(state, &source->operands);
		source->packed = pack_colors(format, state, &blended);
	}
	for (u32 i = 0; i < DIV_ROUND_UP(format->bytes, 4U); i++) {
		vint fresh = source->packed.word[i];

		if (state->logic)
			fresh = combine_bits(state->truth_table, fresh, words.word[i]);
		words.word[i] = choose(live & splat(source->mask.word[i]), fresh, words.word[i]);
	}
	store_words(&setup->target->image, address, &words, live);
}

static void begin_spans(const struct setup *setup, struct span_source *source)
{
	const struct msaa_format *format = setup->target->format;

	source->mask = pixel_channel_mask(format, setup->color->channels);
	source->texels = texel_format_of(format);
	if (setup->color->srgb)
		texel_format_use_srgb(&source->texels);
	for_each_channel(i)
		source->operands.constant.channel[i] = clamp_to_range(
			format, splat_float(setup->state->blend_constant.channel[i]));
}

static __attribute__((__noinline__)) void write_any(const struct setup *setup,
						    const struct fragments *fragments,
						    const struct shaded *shaded)
{
	const struct color_source colors = color_source_for(setup, fragments, shaded);
	const struct tile tile = tile_of(setup->target, fragments);
	u32 planes = tile_live_planes(&tile);
	struct span_source source;

	begin_spans(setup, &source);
	for_each_bit(span, fragments->spans) {
		u32 pixel = span * LANES;
		u8 *address = span_address(&tile, pixel);

		source.operands.source = span_colors(&colors, span);
		if (shaded && setup->state->two_sources)
			source.operands.second = shaded_colors(shaded->second, shaded->quads, span);
		if (!setup->color->blend)
			source.packed = pack_colors(setup->target->format, setup->color,
						    &source.operands.source);
		for (u32 plane = 0; plane < planes; plane++, address += tile.plane_bytes) {
			vint live = has_sample(fragments->masks[span], plane);

			if (any(live))
				write_plane(setup, address, live, &source);
		}
	}
}

static __always_inline bool has_plain_bytes(const struct target *target,
					    const struct color_state *state)
{
	return takes_vectors(&target->image, 4) && target->format->channel[MSAA_RED].bits == 8 &&
	       target->format->number == MSAA_UNORM && !state->srgb;
}

bool stores_plain_bytes(const struct target *target, const struct color_state *state)
{
	return has_plain_bytes(target, state) && replaces_values(state);
}

static __always_inline void write_planes(const struct setup *setup, const struct tile *tile,
					 const struct fragments *fragments,
					 const struct shaded *shaded, u32 planes)
{
	const bool blue_first = has_blue_first(setup->target->format);
	const struct color_source source = color_source_for(setup, fragments, shaded);

	for_each_bit(span, fragments->spans) {
		u32 pixel = span * LANES;
		u8 *address = plain_address(tile, span, planes);
		vint masks = fragments->masks[span], value;

		if (shaded)
			value = span_from(&shaded->packed, span_offset(source.quads, span));
		else
			value = clamp_and_pack_bytes(unclamped_colors(&source, pixel), blue_first);
#pragma GCC unroll 4
		for (u32 plane = 0; plane < planes; plane++, address += PLAIN_PLANE_BYTES)
			store_vector(address,
				     where_sample(masks, plane, value, load_vector(address)));
	}
}

static __always_inline void write_plain_bytes(const struct setup *setup, const struct tile *tile,
					      const struct fragments *fragments,
					      const struct shaded *shaded)
{
	if (tile_live_planes(tile) == 1)
		write_planes(setup, tile, fragments, shaded, 1);
	else if (tile->samples == 4)
		write_planes(setup, tile, fragments, shaded, 4);
	else
		write_planes(setup, tile, fragments, shaded, tile->samples);
}

static bool has_one_color(const struct triangle *triangle)
{
	for (u32 i = MSAA_CHANNELS; i < 3 * MSAA_CHANNELS; i++) {
		if (triangle->values[i] != 0)
			return false;
	}
	return true;
}

static __attribute__((__noinline__)) void clear_tile(const struct setup *setup,
						     struct msaa_tile_record *record,
						     const struct fragments *fragments)
{
	const struct color_source source = color_source_for(setup, fragments, NULL);
	const struct colors colors = span_colors(&source, 0);
	struct words words = pack_colors(setup->target->format, setup->color, &colors);
	struct pixel value;

	for (u32 i = 0; i < MAX_WORDS; i++)
		value.word[i] = words.word[i][0];
	memcpy(record->value, &value, setup->target->image.layout->format->bytes);
	record->state = DRM_MSAA_TILE_CLEARED;
}

void write_color(const struct setup *setup, const struct fragments *fragments,
		 const struct shaded *shaded)
{
	const struct tile tile = tile_of(setup->target, fragments);
	enum spread spread = SPREAD_SAMPLES;

	if (!tile.planes)
		return;
	if (fragments->spans == ALL_SPANS || tile_state(&tile) != DRM_MSAA_TILE_EXPANDED)
		spread = find_spread(setup, fragments);
	if (spread == SPREAD_WHOLE_TILE && tile.record && replaces_values(setup->color)) {
		if (!shaded && has_one_color(setup->triangle)) {
			clear_tile(setup, tile.record, fragments);
			return;
		}
		tile_set_state(&tile, DRM_MSAA_TILE_EQUAL);
	}
	raise_tile(&tile, spread == SPREAD_SAMPLES ? DRM_MSAA_TILE_EXPANDED : DRM_MSAA_TILE_EQUAL);

	if (blends_by_source(setup->color) && has_plain_bytes(setup->target, setup->color))
		blend_plain_bytes(setup, fragments, shaded, tile_live_planes(&tile));
	else if (!stores_plain_bytes(setup->target, setup->color))
		write_any(setup, fragments, shaded);
	else if (shaded)
		write_plain_bytes(setup, &tile, fragments, shaded);
	else
		write_plain_bytes(setup, &tile, fragments, NULL);
}
