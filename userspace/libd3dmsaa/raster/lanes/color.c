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

	for (u32 i = 0; i < fragments->count; i++) {
		vint lacking = fragments->masks[i] ^ all;

		missing |= lacking;
		split |= lacking & (fragments->masks[i] != 0);
	}
	if (any(split))
		return SPREAD_SAMPLES;
	return fragments->count == MAX_SPANS && !any(missing) ? SPREAD_WHOLE_TILE :
								SPREAD_WHOLE_PIXELS;
}

static bool replaces_values(const struct fragment_state *state)
{
	return !state->blend && state->channels == ALL_CHANNELS;
}

static void write_plane(const struct setup *setup, u8 *address, vint live,
			const struct colors *colors, struct words fresh, const struct pixel *mask,
			const struct texel_format *texels)
{
	const struct msaa_image *image = &setup->targets->color;
	const struct msaa_format *format = image->layout->format;
	const struct fragment_state *state = setup->state;
	struct words words = load_words(image, address, live);

	if (state->blend) {
		struct colors target = unpack_colors(texels, &words);

		target = blend_colors(state, colors, &target);
		fresh = pack_colors(format, state->srgb, &target);
	}
	for (u32 i = 0; i < DIV_ROUND_UP(format->bytes, 4U); i++)
		words.word[i] = choose(live & splat(mask->word[i]), fresh.word[i], words.word[i]);
	store_words(image, address, &words, live);
}

static void write_any(const struct setup *setup, const struct tile *tile,
		      const struct fragments *fragments, const struct tile_colors *shaded)
{
	const struct msaa_format *format = setup->targets->color.layout->format;
	const struct pixel mask = pixel_channel_mask(format, setup->state->channels);
	const struct color_source source = color_source_for(setup, fragments, shaded);
	struct texel_format texels = texel_format_of(format);
	u32 planes = tile_live_planes(tile);

	if (setup->state->srgb)
		texel_format_use_srgb(&texels);
	for (u32 i = 0; i < fragments->count; i++) {
		struct colors colors = span_colors(&source, fragments->pixels[i]);
		u8 *address = span_address(tile, fragments->pixels[i]);
		struct words fresh = {};

		if (!setup->state->blend)
			fresh = pack_colors(format, setup->state->srgb, &colors);
		for (u32 plane = 0; plane < planes; plane++, address += tile->plane_bytes) {
			vint live = has_sample(fragments->masks[i], plane);

			if (any(live))
				write_plane(setup, address, live, &colors, fresh, &mask, &texels);
		}
	}
}

bool stores_plain_bytes(const struct targets *targets, const struct fragment_state *state)
{
	const struct msaa_image *image = &targets->color;

	return takes_vectors(image, 4) && image->layout->format->channel[MSAA_RED].bits == 8 &&
	       replaces_values(state) && !state->srgb;
}

static __always_inline void write_planes(const struct setup *setup, const struct tile *shared,
					 const struct fragments *fragments,
					 const struct tile_colors *shaded, u32 planes)
{
	const struct msaa_format format = *setup->targets->color.layout->format;
	const struct color_source source = color_source_for(setup, fragments, shaded);
	const struct tile tile = *shared;
	u32 count = fragments->count;

	for (u32 span = 0; span < count; span++) {
		u32 pixel = fragments->pixels[span];
		u8 *address = span_address(&tile, pixel);
		vint masks = fragments->masks[span], value;

		if (shaded) {
			value = *(const vint *)&shaded->packed[pixel];
		} else {
			struct colors colors = interpolated_colors(&source, pixel);

			value = pack_plain_bytes(&format, &colors);
		}
#pragma GCC unroll 4
		for (u32 plane = 0; plane < planes; plane++, address += tile.plane_bytes)
			store_vector(address,
				     choose(has_sample(masks, plane), value, load_vector(address)));
	}
}

static __always_inline void write_plain_bytes(const struct setup *setup, const struct tile *tile,
					      const struct fragments *fragments,
					      const struct tile_colors *shaded)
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

static void clear_tile(const struct setup *setup, const struct tile *tile,
		       const struct fragments *fragments)
{
	const struct color_source source = color_source_for(setup, fragments, NULL);
	const struct colors colors = interpolated_colors(&source, 0);
	struct words words = pack_colors(setup->targets->color.layout->format, setup->state->srgb,
					 &colors);
	struct pixel value;

	for (u32 i = 0; i < MAX_WORDS; i++)
		value.word[i] = words.word[i][0];
	memcpy(tile->record->value, &value, tile->bytes);
	tile_set_state(tile, DRM_MSAA_TILE_CLEARED);
}

void write_color(const struct setup *setup, const struct fragments *fragments,
		 const struct tile_colors *shaded)
{
	struct tile tile = tile_at(&setup->targets->color, fragments->part.left,
				   fragments->part.top);
	enum spread spread = find_spread(setup, fragments);

	if (spread == SPREAD_WHOLE_TILE && tile.record && replaces_values(setup->state)) {
		if (!shaded && has_one_color(setup->triangle)) {
			clear_tile(setup, &tile, fragments);
			return;
		}
		tile_set_state(&tile, DRM_MSAA_TILE_EQUAL);
	}
	tile_raise(&tile, spread == SPREAD_SAMPLES ? DRM_MSAA_TILE_EXPANDED : DRM_MSAA_TILE_EQUAL);

	if (!stores_plain_bytes(setup->targets, setup->state))
		write_any(setup, &tile, fragments, shaded);
	else if (shaded)
		write_plain_bytes(setup, &tile, fragments, shaded);
	else
		write_plain_bytes(setup, &tile, fragments, NULL);
}
