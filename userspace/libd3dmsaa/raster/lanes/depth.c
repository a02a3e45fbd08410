// SPDX-License-Identifier: MIT
/* The depth and stencil tests, for each sample. */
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

	for (u32 i = 0; i < state->samples; i++)
		depth->offsets[i] = (float)((depth->value.dx * state->positions[i].x +
					     depth->value.dy * state->positions[i].y) /
					    16);
}

static __always_inline vfloat sample_depth(const struct depth_setup *depth, vfloat centre,
					   u32 sample)
{
	return clamp(centre + depth->offsets[sample], depth->low, depth->high);
}

static __always_inline vint unorm_code(const struct depth_setup *depth, vfloat value, u32 shift)
{
	return (vint)((vuint)shift_up(truncate_to_int(value), shift) + depth->base);
}

/* Codes of every depth format compare as unsigned numbers do. */
static vint depth_code(const struct depth_setup *depth, const struct msaa_format *format,
		       vfloat value)
{
	if (format->number == MSAA_UNORM)
		return unorm_code(depth, value, depth->shift);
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
	u32 kept = 0;

	if (tested)
		gradient = gradient_in_tile(&setup->depth.value, setup, fragments);
	for (u32 i = 0; i < fragments->count; i++) {
		u32 pixel = fragments->pixels[i];
		struct span_position position = span_position(pixel);
		vfloat centre = gradient_at(&gradient, &position);
		u8 *address = span_address(tile, pixel);
		vint passed = {},
		     code = setup->shaded_depth && tested ? shaded_code(setup, pixel) : splat(0);

		for (u32 sample = 0; sample < tile->samples;
		     sample++, address += tile->plane_bytes) {
			vint live = has_sample(fragments->masks[i], sample);

			if (!any(live))
				continue;
			if (tested && !setup->shaded_depth)
				code = depth_code(&setup->depth, setup->targets->depth.format,
						  sample_depth(&setup->depth, centre, sample));
			passed |= (s32)BIT(sample) & test_sample(setup, address, live, code);
		}
		kept = keep_span(fragments, kept, pixel, passed);
	}
	fragments->count = kept;
}

/* The usual case: 24 bits of depth beside 8 others, passing where nearer, and no stencil. */
static bool is_usual(const struct setup *setup)
{
	const struct msaa_format *format = setup->targets->depth.format;
	const struct fragment_state *state = setup->state;

	return takes_vectors(&setup->targets->depth.image, 4) && format->number == MSAA_UNORM &&
	       format->channel[MSAA_DEPTH].bits == 24 && !state->stencil_test &&
	       !setup->shaded_depth &&
	       (state->depth_compare | COMPARE_EQUAL) == (COMPARE_LESS | COMPARE_EQUAL) &&
	       state->depth_compare != COMPARE_EQUAL;
}

static __always_inline void test_usual(const struct setup *setup, const struct tile *shared,
				       struct fragments *fragments, u32 samples, u32 shift)
{
	const struct tile_gradient gradient = gradient_in_tile(&setup->depth.value, setup,
							       fragments);
	const s32 tie = setup->state->depth_compare & COMPARE_EQUAL ? 1 : 0;
	const s32 field = (s32)(0xffffffU << shift), written = setup->writes_depth ? field : 0;
	const struct depth_setup depth = setup->depth;
	const struct tile tile = *shared;
	u32 kept = 0, count = fragments->count;

	for (u32 i = 0; i < count; i++) {
		u32 pixel = fragments->pixels[i];
		struct span_position position = span_position(pixel);
		vfloat centre = gradient_at(&gradient, &position);
		u8 *address = span_address(&tile, pixel);
		vint masks = fragments->masks[i], passed = {};

#pragma GCC unroll 4
		for (u32 sample = 0; sample < samples; sample++, address += tile.plane_bytes) {
			vint code = unorm_code(&depth, sample_depth(&depth, centre, sample), 0);
			vint old = load_vector(address);
			vint passes = has_sample(masks, sample) &
				      (code - tie < shift_down(shift ? old : old & field, shift));

			store_vector(address, choose(passes & written, shift_up(code, shift), old));
			passed |= passes & (s32)BIT(sample);
		}
		kept = keep_span(fragments, kept, pixel, passed);
	}
	fragments->count = kept;
}

/* An unmapped tile reads as 0, and keeps nothing. */
static __attribute__((__noinline__)) void test_unmapped(const struct setup *setup, struct tile tile,
							struct fragments *fragments)
{
	u8 planes[DRM_MSAA_MAX_SAMPLES * TILE_PLANE_BYTES];

	tile.planes = memset(planes, 0, tile.samples * tile.plane_bytes);
	test_any(setup, &tile, fragments);
}

void test_depth_stencil(const struct setup *setup, struct fragments *fragments)
{
	struct tile tile = tile_at(&setup->targets->depth.image, fragments->part.left,
				   fragments->part.top);
	u32 shift = setup->targets->depth.format->channel[MSAA_DEPTH].shift;

	tile_raise(&tile, DRM_MSAA_TILE_EXPANDED);
	if (!tile.planes)
		test_unmapped(setup, tile, fragments);
	else if (!is_usual(setup))
		test_any(setup, &tile, fragments);
	else if (tile.samples != 4)
		test_usual(setup, &tile, fragments, tile.samples, shift);
	else if (shift)
		test_usual(setup, &tile, fragments, 4, 8);
	else
		test_usual(setup, &tile, fragments, 4, 0);
}
