// SPDX-License-Identifier: MIT
/*
 * The depth and stencil tests, for each sample. The usual test can only bring depth nearer,
 * so a tile's farthest depth, once found, stays a bound, and rejects whole parts behind it.
 */
#include <math.h>

#include "fragments.h"
#include "raster/bias.h"
#include "words.h"

/*
 * UNORM depth is counted from the code of the triangle's least depth, which is
 * rounded as a clear's is, so a level triangle equals a clear to the same depth.
 */
static void scale_to_codes(struct depth_setup *depth, double low, double high, u32 bits)
{
	double top = msaa_max_code(bits), step;

	depth->shift = bits > EXACT_BITS ? bits - EXACT_BITS : 0;
	depth->base = (u32)(low * top + 0.5);
	depth->low = 0;
	depth->high = (float)(((u32)(high * top + 0.5) - depth->base) >> depth->shift);
	step = depth->shift ? 1.0 / (double)BIT(depth->shift) : 1;
	depth->value.start = (depth->value.start * top + 0.5 - depth->base) * step;
	depth->value.dx *= top * step;
	depth->value.dy *= top * step;
}

static __always_inline struct gradient find_plane(const struct setup *setup, float *bias)
{
	const struct screen_position *v = setup->triangle->vertices;
	const struct gradient *weights = setup->weights;
	double z1 = (double)v[1].z - v[0].z, z2 = (double)v[2].z - v[0].z;
	struct gradient plane = { 0, weights[0].dx * z1 + weights[1].dx * z2,
				  weights[0].dy * z1 + weights[1].dy * z2 };

	*bias = setup->triangle->state->outlines ?
			0 :
			depth_bias(setup->state, setup->targets->depth.format, v,
				   (float)max(fabs(plane.dx), fabs(plane.dy)));
	plane.start = v[0].z + *bias;
	return plane;
}

struct gradient depth_plane(const struct setup *setup)
{
	float bias;

	return find_plane(setup, &bias);
}

/* NaN becomes the start of the range. */
static float within_range(const struct fragment_state *state, float depth)
{
	return depth > state->depth_range[0] ? min(depth, state->depth_range[1]) :
					       state->depth_range[0];
}

static bool is_usual(const struct setup *setup)
{
	const struct msaa_format *format = setup->targets->depth.format;
	const struct fragment_state *state = setup->state;

	return takes_vectors(&setup->targets->depth.image, 4) && format->number == MSAA_UNORM &&
	       format->channel[MSAA_DEPTH].bits == 24 && !state->stencil_test &&
	       !setup->shaded_depth && (state->depth_compare & ~COMPARE_EQUAL) == COMPARE_LESS;
}

static void set_up_offsets(struct depth_setup *depth, const struct fragment_state *state)
{
	typedef double four_doubles __attribute__((__vector_size__(4 * sizeof(double))));
	typedef float four_floats
		__attribute__((__vector_size__(4 * sizeof(float)), __aligned__(4)));

	for (u32 i = 0; i < state->samples; i += 4) {
		four_doubles offsets;
		four_ints x, y;

		four_positions(state, i, &x, &y);
		offsets = depth->value.dx * __builtin_convertvector(x, four_doubles) +
			  depth->value.dy * __builtin_convertvector(y, four_doubles);
		*(four_floats *)&depth->offsets[i] = __builtin_convertvector(offsets / 16,
									     four_floats);
	}
}

void set_up_depth(struct setup *setup)
{
	const struct msaa_format *format = setup->targets->depth.format;
	const struct screen_position *v = setup->triangle->vertices;
	const struct fragment_state *state = setup->state;
	struct depth_setup *depth = &setup->depth;
	float bias;

	depth->value = find_plane(setup, &bias);
	depth->low = within_range(state, min(min(v[0].z, v[1].z), v[2].z) + bias);
	depth->high = within_range(state, max(max(v[0].z, v[1].z), v[2].z) + bias);
	if (format->number == MSAA_UNORM)
		scale_to_codes(depth, depth->low, depth->high, format->channel[MSAA_DEPTH].bits);
	set_up_offsets(depth, state);
	depth->usual = is_usual(setup);
}

static __always_inline vfloat sample_depth(const struct depth_setup *depth, vfloat centre,
					   u32 sample)
{
	return clamp(centre + depth->offsets[sample], depth->low, depth->high);
}

/* Codes of every depth format compare as unsigned numbers do. */
static vint depth_code(const struct depth_setup *depth, const struct msaa_format *format,
		       vfloat value)
{
	if (format->number == MSAA_UNORM)
		return (vint)((vuint)shift_up(truncate_to_int(value), depth->shift) + depth->base);
	return format->channel[MSAA_DEPTH].bits == 32 ? (vint)value : to_small_float(value, 20);
}

/* Rounded as a clear's is. */
static vint shaded_code(const struct setup *setup, u32 pixel)
{
	const struct msaa_format *format = setup->targets->depth.format;
	const float *range = setup->state->depth_range;
	vfloat depth = clamp(*(const vfloat *)&setup->shaded_depth[pixel], range[0], range[1]);
	double top = msaa_max_code(format->channel[MSAA_DEPTH].bits);
	vuint code = {};

	if (format->number != MSAA_UNORM)
		return depth_code(&setup->depth, format, depth);
	for_each_lane(lane)
		code[lane] = (u32)(depth[lane] * top + 0.5);
	return (vint)code;
}

static vint get_field(vint word, const struct msaa_channel *channel)
{
	return shift_down(word, channel->shift % 32) & splat(msaa_max_code(channel->bits));
}

static vint set_field(vint word, const struct msaa_channel *channel, vint value, vint mask)
{
	return choose(shift_up(mask & splat(msaa_max_code(channel->bits)), channel->shift % 32),
		      shift_up(value, channel->shift % 32), word);
}

static vint apply_stencil_op(enum stencil_op op, vint old, s32 reference, s32 top)
{
	switch (op) {
	case STENCIL_ZERO:
		return splat(0);
	case STENCIL_REPLACE:
		return splat(reference);
	case STENCIL_INCREMENT_CLAMP:
		return old + ((old < top) & 1);
	case STENCIL_DECREMENT_CLAMP:
		return old - ((old > 0) & 1);
	case STENCIL_INVERT:
		return ~old;
	case STENCIL_INCREMENT:
		return old + 1;
	case STENCIL_DECREMENT:
		return old - 1;
	default:
		return old;
	}
}

/* Updates the stencil of the @live lanes in @word. Returns those that pass its test. */
static vint test_stencil(const struct setup *setup, vint *word, vint live, vint depth_passes)
{
	const struct msaa_channel *channel = &setup->targets->depth.format->channel[MSAA_STENCIL];
	const struct fragment_state *state = setup->state;
	const struct stencil_face *face = &state->stencil[setup->triangle->was_counterclockwise];
	s32 top = (s32)msaa_max_code(channel->bits),
	    reference = (s32)state->stencil_reference & top;
	vint old = get_field(*word, channel), read_mask = splat(state->stencil_read_mask);
	vint passes = compare_unsigned(face->compare, reference & read_mask, old & read_mask);
	vint fresh = choose(passes,
			    choose(depth_passes, apply_stencil_op(face->pass, old, reference, top),
				   apply_stencil_op(face->depth_fail, old, reference, top)),
			    apply_stencil_op(face->fail, old, reference, top));

	*word = set_field(*word, channel, fresh, live & splat(state->stencil_write_mask));
	return live & passes;
}

static vint test_sample(const struct setup *setup, u8 *address, vint live, vint code)
{
	const struct msaa_image *image = &setup->targets->depth.image;
	const struct msaa_channel *channels = setup->targets->depth.format->channel;
	const struct msaa_channel *channel = &channels[MSAA_DEPTH];
	const struct fragment_state *state = setup->state;
	struct words words = load_words(image, address, live);
	vint passes = live;

	if (state->depth_test)
		passes &= compare_unsigned(state->depth_compare, code,
					   get_field(words.word[0], channel));
	if (state->stencil_test)
		passes &= test_stencil(setup, &words.word[channels[MSAA_STENCIL].shift / 32], live,
				       passes);
	if (setup->writes_depth)
		words.word[0] = set_field(words.word[0], channel, code, passes);
	if (setup->writes_depth || (state->stencil_test && state->stencil_write_mask))
		store_words(image, address, &words, live);
	return passes;
}

static void test_any(const struct setup *setup, const struct tile *tile,
		     struct fragments *fragments)
{
	struct tile_gradient gradient = {};
	bool tested = setup->state->depth_test;
	u64 kept = 0;

	if (tested)
		gradient = gradient_in_tile(&setup->depth.value, setup, fragments);
	for_each_bit(span, fragments->spans) {
		u32 pixel = span * LANES;
		struct span_position position = span_position(pixel);
		vfloat centre = gradient_at(&gradient, &position);
		u8 *address = span_address(tile, pixel);
		vint passed = {},
		     code = setup->shaded_depth && tested ? shaded_code(setup, pixel) : splat(0);

		for (u32 sample = 0; sample < tile->samples;
		     sample++, address += tile->plane_bytes) {
			vint live = has_sample(fragments->masks[span], sample);

			if (!any(live))
				continue;
			if (tested && !setup->shaded_depth)
				code = depth_code(&setup->depth, setup->targets->depth.format,
						  sample_depth(&setup->depth, centre, sample));
			passed |= (s32)BIT(sample) & test_sample(setup, address, live, code);
		}
		kept |= keep_span(fragments, span, passed);
	}
	fragments->spans = kept;
}

static __always_inline void test_usual(const struct setup *setup, const struct tile *tile,
				       struct fragments *fragments, u32 samples, u32 shift,
				       bool ties)
{
	const struct tile_gradient gradient = gradient_in_tile(&setup->depth.value, setup,
							       fragments);
	const struct depth_setup *depth = &setup->depth;
	const float high = depth->high;
	const vint field = splat(0xffffffU << shift);
	const u32 base = depth->base << shift;
	const bool writes = setup->writes_depth;
	u64 kept = 0;

	for_each_bit(span, fragments->spans) {
		u32 pixel = span * LANES;
		struct span_position position = span_position(pixel);
		vfloat centre = gradient_at(&gradient, &position);
		u8 *address = plain_address(tile, span, samples);
		vint masks = fragments->masks[span], equal = {};

#pragma GCC unroll 4
		for (u32 sample = 0; sample < samples; sample++, address += PLAIN_PLANE_BYTES) {
			vfloat value = clamp(centre + depth->offsets[sample], 0, high);
			vint word = load_vector(address), old = word & field;
			/* A dead sample's code is beyond all others. */
			vint code = (vint)((vuint)shift_up(truncate_to_int(value), shift) + base) |
				    opaque((masks & (s32)BIT(sample)) == 0);
			vint nearer = lesser_unsigned(code, old);

			if (writes)
				store_vector(address, word ^ old ^ nearer);
			equal |= opaque(nearer == (ties ? code : old)) & (s32)BIT(sample);
		}
		kept |= keep_span(fragments, span, ties ? equal : masks & ~equal);
	}
	fragments->spans = kept;
}

static __always_inline void test_four(const struct setup *setup, const struct tile *tile,
				      struct fragments *fragments, u32 shift)
{
	if (setup->state->depth_compare & COMPARE_EQUAL)
		test_usual(setup, tile, fragments, 4, shift, true);
	else
		test_usual(setup, tile, fragments, 4, shift, false);
}

/* Of a tile whose every span is there to read. */
static __always_inline u32 find_farthest(const struct tile *tile, u32 samples, u32 shift)
{
	vint nearness = splat(~0U);
	u32 least = ~0U;

	for (u32 span = 0; span < MAX_SPANS; span++) {
		const u8 *address = plain_address(tile, span, samples);
		vint of_span = ~load_vector(address) & splat(0xffffffU << shift);

#pragma GCC unroll 4
		for (u32 i = 1; i < samples; i++)
			of_span = lesser_unsigned(of_span,
						  ~load_vector(address + i * PLAIN_PLANE_BYTES) &
							  splat(0xffffffU << shift));
		nearness = lesser_unsigned(nearness, of_span);
	}
	for_each_lane(lane)
		least = min(least, (u32)nearness[lane]);
	return 0xffffff - (least >> shift);
}

/* Rounding keeps order, so the test's own steps give their least at a corner of the tile. */
bool is_hidden(const struct setup *setup, const struct fragments *fragments)
{
	const struct depth_setup *depth = &setup->depth;
	struct tile_gradient gradient;
	float offset, value;

	if (!setup->state->depth_test || !depth->usual || setup->triangle->state->ports->has_depth)
		return false;
	offset = depth->offsets[0];
	for (u32 i = 1; i < setup->state->samples; i++)
		offset = min(offset, depth->offsets[i]);
	gradient = gradient_in_tile(&depth->value, setup, fragments);
	value = gradient.corner + (MSAA_TILE - 1) * min(gradient.dx, 0.0F) +
		(MSAA_TILE - 1) * min(gradient.dy, 0.0F) + offset;
	/* Where a step overflows, a sample can be NaN, and that counts as the least. */
	if (!(fabsf(gradient.corner) + fabsf(gradient.dx) + fabsf(gradient.dy) < 0x1p100F) ||
	    value < 0)
		value = 0;
	return depth->base + (u32)min(value, depth->high) >
	       setup->farthest[tile_in_bin(&fragments->part)];
}

/* An unmapped tile reads as 0, and keeps nothing. */
static __attribute__((__noinline__)) void test_unmapped(const struct setup *setup, struct tile tile,
							struct fragments *fragments)
{
	u8 planes[DRM_MSAA_MAX_SAMPLES * TILE_PLANE_BYTES];

	tile.planes = memset(planes, 0, tile.samples * tile.plane_bytes);
	test_any(setup, &tile, fragments);
}

static __attribute__((__noinline__)) void test_unusual(const struct setup *setup,
						       struct fragments *fragments)
{
	const struct tile tile = tile_of(&setup->targets->depth, fragments);

	if (setup->writes_depth)
		setup->farthest[tile_in_bin(&fragments->part)] = UNKNOWN_DEPTH;
	if (tile.planes)
		test_any(setup, &tile, fragments);
	else
		test_unmapped(setup, tile, fragments);
}

void test_depth_stencil(const struct setup *setup, struct fragments *fragments)
{
	const struct tile tile = tile_of(&setup->targets->depth, fragments);
	u32 shift = setup->targets->depth.format->channel[MSAA_DEPTH].shift;
	bool whole = fragments->spans == ALL_SPANS;

	raise_tile(&tile, DRM_MSAA_TILE_EXPANDED);
	if (!tile.planes || !setup->state->depth_test || !setup->depth.usual) {
		test_unusual(setup, fragments);
		return;
	}
	if (tile.samples != 4)
		test_usual(setup, &tile, fragments, tile.samples, shift,
			   setup->state->depth_compare & COMPARE_EQUAL);
	else if (shift)
		test_four(setup, &tile, fragments, 8);
	else
		test_four(setup, &tile, fragments, 0);
	if (whole && fragments->spans && setup->writes_depth)
		setup->farthest[tile_in_bin(&fragments->part)] =
			tile.samples == 4 ? find_farthest(&tile, 4, shift) :
					    find_farthest(&tile, tile.samples, shift);
}
