/* SPDX-License-Identifier: MIT */
/**
 * DOC: The rasteriser
 *
 * A draw shades its vertices at once, clips its primitives, snaps them to 1/256
 * of a pixel, turns lines and points into triangles, and queues those in square
 * bins of the target. A flush gives each bin to one thread, which draws its
 * triangles in order, a tile at a time, and gathers their pixels into batches for
 * the pixel program. The queue has a fixed size and flushes itself when full.
 *
 * Coverage is decided in integers. Colour and depth use only IEEE operations in
 * a fixed order, so every instruction set and thread count gives the same bytes.
 */
#ifndef RASTER_RASTER_H
#define RASTER_RASTER_H

#include "shader/program.h"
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

enum fill {
	FILL_POINTS,
	FILL_LINES,
	FILL_SOLID,
};

/* Where one input of the vertex program is. Whole 32-bit words are read. */
struct vertex_input {
	const u8 *data;
	u32 stride;
	struct texel_channel channel;
};

/* Pixel centres lie at whole coordinates. */
struct viewport {
	float scale[3];
	float offset[3];
};

struct draw {
	enum topology topology;
	u32 primitives;
	/* NULL, or two or four bytes each. Every vertex that they lead to has to be there. */
	const u8 *indices;
	u32 index_bytes;
	s64 base_vertex;
	const struct vertex_input *inputs;

	/*
	 * The vertex program gives the position, the pixel program's inputs, the clip
	 * distances and, if points are drawn, their size. The uniforms are left to the
	 * rasteriser. A pixel program and its textures stay until the next flush.
	 */
	struct shader vertex_shader;
	struct shader pixel_shader;
	/* It differs from the last draw's if the constants do, or if a program has been freed. */
	u64 constants_version;
	u32 clip_distances;
	/* Sets of the pixel program's inputs. These have the value of a primitive's first vertex.
	 */
	u64 flat;
	/* These take the shorter way round between 0 and 1. */
	u64 wrapped;
	/* These run from 0 to 1 across a point, and down it. */
	u64 sprite[2];

	/* NULL if positions are in pixels already, with 1/w in place of w. */
	const struct viewport *viewport;
	enum cull cull;
	/* For triangles. */
	enum fill fill;
	bool clip_depth;
	/* A line includes the pixel that it ends in. */
	bool last_pixel;
	/* Solid triangles use the sample positions. Lines and points never do. */
	bool antialias;
	/* A line is two pixels wide, and its alpha falls to 0 at the sides. */
	bool smooth_lines;
};

static inline enum fill draw_fill(const struct draw *draw)
{
	if (draw->topology >= TOPOLOGY_TRIANGLES)
		return draw->fill;
	return draw->topology == TOPOLOGY_POINTS ? FILL_POINTS : FILL_LINES;
}

/* The index at a @position in the draw's list of vertices. */
static inline u32 draw_index(const struct draw *draw, u32 position)
{
	u16 narrow;
	u32 wide;

	if (!draw->indices)
		return position;
	if (draw->index_bytes == sizeof(narrow)) {
		memcpy(&narrow, draw->indices + position * sizeof(narrow), sizeof(narrow));
		return narrow;
	}
	memcpy(&wide, draw->indices + position * sizeof(wide), sizeof(wide));
	return wide;
}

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
		 const struct fragment_state *fragment, struct draw *draw);

/* Takes a vertex program's outputs: the position, and the rest. */
typedef void vertex_sink_fn(void *context, u32 number, const float *position, const float *values);

/* Runs only the vertex program, for a draw of points, and passes them on in order. */
void raster_shade_vertices(struct raster *raster, struct draw *draw, vertex_sink_fn *sink,
			   void *context);

void raster_flush(struct raster *raster);
/* The samples that have passed all tests in flushed draws that count them. */
u64 raster_samples_passed(const struct raster *raster);

#endif
