/* SPDX-License-Identifier: MIT */
/* The samples of one triangle in one tile, on their way through the stages. */
#ifndef RASTER_FRAGMENTS_H
#define RASTER_FRAGMENTS_H

#include "raster/queue.h"
#include "raster/tile.h"
#include "util/lanes.h"

#define MAX_SPANS (MSAA_TILE_PIXELS / LANES)
#define ALL_SPANS (~0ULL >> (64 - MAX_SPANS))
#define BIN_TILES_ACROSS (BIN_SIZE / MSAA_TILE)
#define BIN_TILES (BIN_TILES_ACROSS * BIN_TILES_ACROSS)
#define UNKNOWN_DEPTH UINT32_MAX

/* A value that is linear on the screen: @start at vertex 0, with these steps per pixel. */
struct gradient {
	double start;
	double dx;
	double dy;
};

/* A sample is inside where a * x + b * y + c + offsets[sample] >= 0, for its pixel's x and y. */
struct edge {
	s32 a;
	s32 b;
	s64 c;
	s32 offsets[DRM_MSAA_MAX_SAMPLES];
	/* Of a short edge: the first offsets' complements, each in both halves. */
	s32 limits[4];
};

/* Codes are base + (value << shift) for UNORM depth, and made from the value for floats. */
struct depth_setup {
	struct gradient value;
	float low;
	float high;
	u32 base;
	u32 shift;
	/* 24 bits of depth beside 8 others, passing where nearer, and no stencil. */
	bool usual;
	float offsets[DRM_MSAA_MAX_SAMPLES];
};

struct setup {
	const struct targets *targets;
	const struct fragment_state *state;
	const struct triangle *triangle;
	struct edge edges[3];
	bool short_edges;
	/* How much of vertices 1 and 2 a point has, on the screen. */
	struct gradient weights[2];
	/* Of the vertices, relative to the greatest. Only with @perspective. */
	float rhw[3];
	bool perspective;
	struct depth_setup depth;
	/* For each tile of the bin, a code that no sample's depth is beyond; see depth.c. */
	u32 *farthest;
	/* As the state says, unless the depth test is only being tried. */
	bool writes_depth;
	/* What the program gave for the tile's pixels, to stand for the triangle's; or NULL. */
	const float *shaded_depth;
	/* Where colour goes. */
	const struct target *target;
	const struct color_state *color;
};

static __always_inline void choose_target(struct setup *setup, u32 index)
{
	setup->target = &setup->targets->colors[index];
	setup->color = &setup->state->colors[index];
}

/* Leaves the edges and the planes. */
static __always_inline void begin_setup(struct setup *setup, const struct targets *targets,
					const struct triangle *triangle)
{
	setup->targets = targets;
	setup->state = &triangle->state->fragment;
	setup->triangle = triangle;
	setup->writes_depth = setup->state->depth_write;
	setup->shaded_depth = NULL;
	choose_target(setup, 0);
}

/* Four samples' values, which are set up together. */
typedef s32 four_ints __attribute__((__vector_size__(4 * sizeof(s32)), __aligned__(4)));

static __always_inline void four_positions(const struct fragment_state *state, u32 first,
					   four_ints *x, four_ints *y)
{
	const struct drm_msaa_position *at = &state->positions[first];

#ifdef NATIVE
	__m128i both = _mm_cvtepi16_epi32(_mm_loadu_si64(at));

	*x = (four_ints)_mm_slli_epi32(both, 24) >> 24;
	*y = (four_ints)both >> 8;
#else
	*x = (four_ints){ at[0].x, at[1].x, at[2].x, at[3].x };
	*y = (four_ints){ at[0].y, at[1].y, at[2].y, at[3].y };
#endif
}

/* The tile's place in its bin. */
static __always_inline u32 tile_in_bin(const struct msaa_box *part)
{
	return part->top % BIN_SIZE / MSAA_TILE * BIN_TILES_ACROSS +
	       part->left % BIN_SIZE / MSAA_TILE;
}

static __always_inline bool tests_alpha(const struct fragment_state *state)
{
	return state->alpha_compare != COMPARE_ALWAYS || state->alpha_to_coverage;
}

static __always_inline bool tests_depth(const struct fragment_state *state)
{
	return state->depth_test || state->stencil_test;
}

/* A span is LANES pixels of a row. Span n starts at pixel n * LANES, counted through the rows. */
struct fragments {
	/* The part of the tile that the triangle's bounds have. */
	struct msaa_box part;
	/* A bit for each that has live samples. */
	u64 spans;
	/* For those spans, each pixel's live samples. */
	vint masks[MAX_SPANS];
};

/* A gradient within a tile. */
struct tile_gradient {
	float corner;
	float dx;
	float dy;
};

static __always_inline struct tile_gradient gradient_in_tile(const struct gradient *gradient,
							     const struct setup *setup,
							     const struct fragments *fragments)
{
	const struct screen_position *origin = &setup->triangle->vertices[0];
	double x = (fragments->part.left & -MSAA_TILE) - (double)origin->x / SUBPIXELS;
	double y = (fragments->part.top & -MSAA_TILE) - (double)origin->y / SUBPIXELS;

	return (struct tile_gradient){
		.corner = (float)(gradient->start + gradient->dx * x + gradient->dy * y),
		.dx = (float)gradient->dx,
		.dy = (float)gradient->dy,
	};
}

/* The coordinates of a span's pixels within the tile. */
struct span_position {
	vfloat x;
	vfloat y;
};

static __always_inline struct span_position span_position(u32 pixel)
{
	static const float numbers[MSAA_TILE] VECTOR_ALIGNED = { 0, 1, 2,  3,  4,  5,  6,  7,
								 8, 9, 10, 11, 12, 13, 14, 15 };

	return (struct span_position){ *(const vfloat *)&numbers[pixel % MSAA_TILE],
				       splat_float(numbers[pixel / MSAA_TILE]) };
}

static __always_inline vfloat gradient_at(const struct tile_gradient *gradient,
					  const struct span_position *position)
{
	return gradient->corner + position->x * gradient->dx + position->y * gradient->dy;
}

static __always_inline u8 *span_address(const struct tile *tile, u32 pixel)
{
	return tile_sample(tile, 0, pixel % MSAA_TILE, pixel / MSAA_TILE);
}

/* For samples of four bytes. */
#define PLAIN_PLANE_BYTES (MSAA_TILE_PIXELS * sizeof(u32))

/* Only a tile of one sample can have its rows apart, which spares the others some work. */
static __always_inline u8 *plain_address(const struct tile *tile, size_t span, u32 planes)
{
	if (__builtin_constant_p(planes) && planes > 1)
		return tile->planes + span * sizeof(vint);
	return tile->planes + span * LANES / MSAA_TILE * tile->pitch +
	       span * LANES % MSAA_TILE * sizeof(u32);
}

static __always_inline struct tile tile_of(const struct target *target,
					   const struct fragments *fragments)
{
	return tile_at(&target->image, fragments->part.left, fragments->part.top);
}

static __always_inline vint has_sample(vint masks, u32 sample)
{
	return (masks & (s32)BIT(sample)) != 0;
}

/* @fresh for the pixels that have the @sample, and @old for the others. */
static __always_inline vint where_sample(vint masks, u32 sample, vint fresh, vint old)
{
	return choose_by_sign(shift_up(masks, 31 - sample), fresh, old);
}

static __always_inline u32 all_samples(const struct fragment_state *state)
{
	return BIT(state->target_samples) - 1;
}

/* Returns the span's bit, unless it is empty. */
static __always_inline u64 keep_span(struct fragments *fragments, u32 span, vint masks)
{
	fragments->masks[span] = masks;
	return (u64)any(masks) << span;
}

/* Gives each pixel of the tile its live samples, row by row. */
static inline void lay_out_masks(u32 masks[MSAA_TILE_PIXELS], const struct fragments *fragments)
{
	memset(masks, 0, MSAA_TILE_PIXELS * sizeof(*masks));
	for_each_bit(span, fragments->spans)
		((vint *)masks)[span] = fragments->masks[span];
}

static inline u32 count_samples(const struct fragments *fragments)
{
	u32 count = 0;

	for_each_bit(span, fragments->spans) {
		for_each_lane(lane)
			count += __builtin_popcount(fragments->masks[span][lane]);
	}
	return count;
}

struct shaded;

#define set_up_planes ISA_NAME(set_up_planes)
#define stores_plain_bytes ISA_NAME(stores_plain_bytes)
#define set_up_edges ISA_NAME(set_up_edges)
#define set_up_depth ISA_NAME(set_up_depth)
#define depth_plane ISA_NAME(depth_plane)
#define is_hidden ISA_NAME(is_hidden)
#define expand_tile ISA_NAME(expand_tile)
#define find_coverage ISA_NAME(find_coverage)
#define test_alpha ISA_NAME(test_alpha)
#define test_depth_stencil ISA_NAME(test_depth_stencil)
#define write_color ISA_NAME(write_color)

void set_up_edges(struct setup *setup);
/* The weights, and from them the depth. */
void set_up_planes(struct setup *setup);
void set_up_depth(struct setup *setup);
/* From the weights. It has the bias. */
struct gradient depth_plane(const struct setup *setup);
/* Whether the depth test is sure to fail all over the tile of @fragments, and change nothing. */
bool is_hidden(const struct setup *setup, const struct fragments *fragments);

/* The usual case: four plain bytes that replace what is there. */
bool stores_plain_bytes(const struct target *target, const struct color_state *state);

/* As tile_raise() to DRM_MSAA_TILE_EXPANDED, for a tile that has a record. */
void expand_tile(const struct tile *tile);

static __always_inline void raise_tile(const struct tile *tile, enum drm_msaa_tile_state state)
{
	if (__builtin_expect(tile_state(tile) < state, false)) {
		/* Only a copy has its address taken, so the tile can stay in registers. */
		const struct tile copy = *tile;

		if (state == DRM_MSAA_TILE_EXPANDED)
			expand_tile(&copy);
		else
			tile_raise(&copy, state);
	}
}

/*
 * The stages. The first lists the spans of fragments->part, and the tests thin them
 * out. With no @shaded colours, the triangle's values are its colour.
 */
void find_coverage(const struct setup *setup, struct fragments *fragments);
void test_alpha(const struct setup *setup, struct fragments *fragments,
		const struct shaded *shaded);
void test_depth_stencil(const struct setup *setup, struct fragments *fragments);
void write_color(const struct setup *setup, const struct fragments *fragments,
		 const struct shaded *shaded);

#endif
