/* SPDX-License-Identifier: MIT */
/* The samples of one triangle in one tile, on their way through the stages. */
#ifndef RASTER_FRAGMENTS_H
#define RASTER_FRAGMENTS_H

#include "raster/queue.h"
#include "raster/tile.h"
#include "util/lanes.h"

#define MAX_SPANS (MSAA_TILE_PIXELS / LANES)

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
};

/* Codes are base + (value << shift) for UNORM depth, and made from the value for floats. */
struct depth_setup {
	struct gradient value;
	float low;
	float high;
	u32 base;
	u32 shift;
	float offsets[DRM_MSAA_MAX_SAMPLES];
};

struct setup {
	const struct targets *targets;
	const struct fragment_state *state;
	const struct triangle *triangle;
	struct edge edges[3];
	/* How much of vertices 1 and 2 a point has, on the screen. */
	struct gradient weights[2];
	struct depth_setup depth;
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

static __always_inline bool tests_alpha(const struct fragment_state *state)
{
	return state->alpha_compare != COMPARE_ALWAYS || state->alpha_to_coverage;
}

static __always_inline bool tests_depth(const struct fragment_state *state)
{
	return state->depth_test || state->stencil_test;
}

/* A span is LANES pixels of a row that have live samples. */
struct fragments {
	/* The part of the tile that the triangle's bounds have. */
	struct msaa_box part;
	u32 count;
	/* Each span's first pixel, counted through the tile's rows. */
	u8 pixels[MAX_SPANS];
	/* Each pixel's live samples. */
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
	return (struct span_position){ to_float(lane_numbers() + (s32)(pixel % MSAA_TILE)),
				       to_float(splat(pixel / MSAA_TILE)) };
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

static __always_inline vint has_sample(vint masks, u32 sample)
{
	return (masks & (s32)BIT(sample)) != 0;
}

static __always_inline u32 all_samples(const struct fragment_state *state)
{
	return BIT(state->target_samples) - 1;
}

/* Appends a span to a list that has @count so far, unless it is empty. Returns the new count. */
static __always_inline u32 keep_span(struct fragments *fragments, u32 count, u32 pixel, vint masks)
{
	fragments->pixels[count] = pixel;
	fragments->masks[count] = masks;
	return count + any(masks);
}

/* Gives each pixel of the tile its live samples, row by row. */
static inline void lay_out_masks(u32 masks[MSAA_TILE_PIXELS], const struct fragments *fragments)
{
	memset(masks, 0, MSAA_TILE_PIXELS * sizeof(*masks));
	for (u32 i = 0; i < fragments->count; i++)
		*(vint *)&masks[fragments->pixels[i]] = fragments->masks[i];
}

static inline u32 count_samples(const struct fragments *fragments)
{
	u32 count = 0;

	for (u32 i = 0; i < fragments->count; i++) {
		for_each_lane(lane)
			count += __builtin_popcount(fragments->masks[i][lane]);
	}
	return count;
}

struct tile_colors;

#define set_up_planes ISA_NAME(set_up_planes)
#define stores_plain_bytes ISA_NAME(stores_plain_bytes)
#define set_up_edges ISA_NAME(set_up_edges)
#define set_up_depth ISA_NAME(set_up_depth)
#define depth_plane ISA_NAME(depth_plane)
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

/* The usual case: four plain bytes that replace what is there. */
bool stores_plain_bytes(const struct target *target, const struct color_state *state);

/*
 * The stages. The first lists the spans of fragments->part, and the tests thin them
 * out. With no @shaded colours, the triangle's values are its colour.
 */
void find_coverage(const struct setup *setup, struct fragments *fragments);
void test_alpha(const struct setup *setup, struct fragments *fragments,
		const struct tile_colors *shaded);
void test_depth_stencil(const struct setup *setup, struct fragments *fragments);
void write_color(const struct setup *setup, const struct fragments *fragments,
		 const struct tile_colors *shaded);

#endif
