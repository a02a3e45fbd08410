/* SPDX-License-Identifier: MIT */
/**
 * DOC: The rasteriser
 *
 * A draw clips its primitives, snaps them to 1/256 of a pixel, turns lines and
 * points into triangles, and queues those in square bins of the target. A flush
 * gives each bin to one thread, which draws its triangles in order, a tile at a
 * time. The queue has a fixed size and flushes itself when full.
 *
 * Coverage is decided in integers. Colour and depth use only IEEE operations in
 * a fixed order, so every instruction set and thread count gives the same bytes.
 */
#ifndef RASTER_RASTER_H
#define RASTER_RASTER_H

#include "texture/pixel.h"
#include "util/box.h"
#include "util/compare.h"
#include "util/workers.h"

enum stencil_op {
	STENCIL_KEEP,
	STENCIL_ZERO,
	STENCIL_REPLACE,
	STENCIL_INCREMENT_CLAMP,
	STENCIL_DECREMENT_CLAMP,
	STENCIL_INVERT,
	STENCIL_INCREMENT,
	STENCIL_DECREMENT,
};

struct stencil_face {
	enum compare compare;
	enum stencil_op fail;
	enum stencil_op depth_fail;
	enum stencil_op pass;
};

/* Each with BLEND_INVERTED added stands for one minus itself. */
enum blend_factor {
	BLEND_INVERTED = 1,
	BLEND_ZERO = 0,
	BLEND_SOURCE = 2,
	BLEND_SOURCE_ALPHA = 4,
	BLEND_TARGET_ALPHA = 6,
	BLEND_TARGET = 8,
	BLEND_ALPHA_SATURATE = 10,
	BLEND_CONSTANT = 12,
};

enum blend_op {
	BLEND_ADD,
	BLEND_SUBTRACT,
	BLEND_REVERSE_SUBTRACT,
	BLEND_MIN,
	BLEND_MAX,
};

struct blend_equation {
	enum blend_op op;
	enum blend_factor source;
	enum blend_factor target;
};

/* What happens to samples. Zero it first: equal states are found by their bytes. */
struct fragment_state {
	/* Lies within the targets. */
	struct msaa_box area;
	u32 samples;
	u32 sample_mask;
	struct drm_msaa_position positions[DRM_MSAA_MAX_SAMPLES];

	enum compare alpha_compare;
	u32 alpha_reference;

	enum compare depth_compare;
	float depth_bias;
	float depth_slope_bias;
	/* For clockwise triangles, then the others. */
	struct stencil_face stencil[2];
	u32 stencil_reference;
	u32 stencil_read_mask;
	u32 stencil_write_mask;

	struct blend_equation color_blend;
	struct blend_equation alpha_blend;
	struct color blend_constant;
	/* Bit MSAA_RED and so on. */
	u32 channels;

	bool alpha_to_coverage;
	bool depth_test;
	bool depth_write;
	bool stencil_test;
	bool blend;
	bool srgb;
	bool count_samples;
};

enum topology {
	TOPOLOGY_POINTS,
	TOPOLOGY_LINES,
	TOPOLOGY_LINE_STRIP,
	TOPOLOGY_TRIANGLES,
	TOPOLOGY_TRIANGLE_STRIP,
	TOPOLOGY_TRIANGLE_FAN,
};

enum cull {
	CULL_NONE,
	CULL_CLOCKWISE,
	CULL_COUNTERCLOCKWISE,
};

/* The position is in clip space, or else in pixels with 1/w in place of w. */
struct vertex {
	float x, y, z, w;
	struct color color;
};

/* Pixel centres lie at whole coordinates. */
struct viewport {
	float scale[3];
	float offset[3];
};

struct draw {
	enum topology topology;
	u32 primitives;
	/* Gives the draw's vertex number @index. */
	void (*fetch)(const void *source, u32 index, struct vertex *vertex);
	const void *source;
	/* NULL if positions are in pixels already. */
	const struct viewport *viewport;
	enum cull cull;
	float point_size;
	bool clip_depth;
	/* A primitive has the colour of its first vertex. */
	bool flat;
	/* A line includes the pixel that it ends in. */
	bool last_pixel;
	/* Triangles use the sample positions. Lines and points never do. */
	bool antialias;
};

/* Either may be absent, with a NULL base. They stay mapped until the next flush. */
struct targets {
	struct msaa_image color;
	struct msaa_image depth;
};

struct raster;

struct raster *raster_create(const struct msaa_isa *isa, struct workers *workers);
void raster_destroy(struct raster *raster);

/* How many vertices a draw reads. */
u64 topology_vertices(enum topology topology, u32 primitives);
/* A primitive with a coordinate that is not finite is dropped. */
void raster_draw(struct raster *raster, const struct targets *targets,
		 const struct fragment_state *state, const struct draw *draw);
void raster_flush(struct raster *raster);
/* The samples that have passed all tests in flushed draws that count them. */
u64 raster_samples_passed(const struct raster *raster);

#endif
