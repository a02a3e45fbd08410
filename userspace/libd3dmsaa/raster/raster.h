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

#include "shader/ports.h"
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
	/* The program's second colour. */
	BLEND_SECOND = 14,
	BLEND_SECOND_ALPHA = 16,
};

enum blend_op {
	BLEND_ADD,
	BLEND_SUBTRACT,
	BLEND_REVERSE_SUBTRACT,
	BLEND_MIN,
	BLEND_MAX,
};

/* An enum blend_op, and two of enum blend_factor. */
struct blend_equation {
	u8 op;
	u8 source;
	u8 target;
};

/* How one target takes its colour. */
struct color_state {
	struct blend_equation color_blend;
	struct blend_equation alpha_blend;
	/* Bit MSAA_RED and so on. */
	u8 channels;
	/* With @logic, bit 2s + t is what the source's bit s and the target's bit t give. */
	u8 truth_table;
	bool logic;
	bool blend;
	bool srgb;
	/* The source's NaNs are the same on every processor, so 32-bit floats keep their bits. */
	bool keeps_nans;
};

/* What happens to samples. Zero it first: equal states are found by their bytes. */
struct fragment_state {
	/* Lies within the targets. */
	struct msaa_box area;
	u32 samples;
	u32 sample_mask;
	struct drm_msaa_position positions[DRM_MSAA_MAX_SAMPLES];
	/* With @forced, a pixel that has any of those has the mask's of the targets' own samples.
	 */
	u32 target_samples;
	u32 target_mask;

	enum compare alpha_compare;
	u32 alpha_reference;

	enum compare depth_compare;
	/* Depth is clamped to this part of 0 to 1. */
	float depth_range[2];
	/* The three add up. The second counts the format's least steps. */
	float depth_bias;
	float depth_bias_steps;
	float depth_slope_bias;
	/* Unless it is 0, their sum goes no further from 0 in its direction. */
	float depth_bias_limit;
	/* For clockwise triangles, then the others. */
	struct stencil_face stencil[2];
	u32 stencil_reference;
	u32 stencil_read_mask;
	u32 stencil_write_mask;

	struct color blend_constant;
	struct color_state colors[MAX_TARGETS];

	bool forced;
	bool front_is_counterclockwise;
	bool alpha_to_coverage;
	bool depth_test;
	bool depth_write;
	bool stencil_test;
	/* Blending reads the second colour. */
	bool two_sources;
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

enum input_rate {
	PER_VERTEX,
	PER_INSTANCE,
	/* These two read no memory. A vertex's number is its index, without the base. */
	VERTEX_NUMBER,
	INSTANCE_NUMBER,
};

/* Where one input of the vertex program is. Whole 32-bit words are read. */
struct vertex_input {
	const u8 *data;
	/* How many elements there are. The others have no bit set. */
	u64 count;
	u32 stride;
	enum input_rate rate;
	/* How many instances share an element; with 0, all do. */
	u32 instances;
	struct texel_channel channel;
	/* The program gets an integer's bits, and not its value as a float. */
	bool integer;
};

/* Pixel centres lie at whole coordinates. */
struct viewport {
	float scale[3];
	float offset[3];
};

#define CONSTANTS_UNTRACKED UINT64_MAX

struct draw {
	enum topology topology;
	/* The vertices of the neighbours are among the primitives', and are passed over. */
	bool adjacency;
	/* An index with all bits set starts anew. */
	bool restarts;
	u32 vertices;
	u32 instances;
	/* The rasteriser counts through them in this. */
	u32 instance;
	/* NULL, or two or four bytes each. Those past @index_count are 0. */
	const u8 *indices;
	u32 index_bytes;
	u32 index_count;
	s64 base_vertex;
	const struct vertex_input *inputs;

	/*
	 * The vertex program gives the position, the pixel program's values, the clip
	 * and cull distances and, for points that have none here, their size. The uniforms
	 * are left to the rasteriser. A pixel program, its ports and its textures stay
	 * until the next flush.
	 */
	struct shader vertex_shader;
	struct shader pixel_shader;
	/* NULL if its inputs are not named, and it gives one colour. */
	const struct pixel_ports *ports;
	/* It differs from the last draw's if the constants do, or if a program has been freed; or
	 * it is CONSTANTS_UNTRACKED. */
	u64 constants_version;
	u32 clip_distances;
	u32 cull_distances;
	float point_size;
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
	/* Solid triangles use the sample positions. */
	bool antialias;
	/* Points and lines do, and a line is a rectangle. */
	bool antialias_thin;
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
	if (position >= draw->index_count)
		return 0;
	if (draw->index_bytes == sizeof(narrow)) {
		memcpy(&narrow, draw->indices + position * sizeof(narrow), sizeof(narrow));
		return narrow;
	}
	memcpy(&wide, draw->indices + position * sizeof(wide), sizeof(wide));
	return wide;
}

struct target {
	struct msaa_image image;
	/* What its bits are taken as. NULL if there is no target. */
	const struct msaa_format *format;
};

/* They stay mapped until the next flush. Zero it first: it is compared by its bytes. */
struct targets {
	struct target colors[MAX_TARGETS];
	struct target depth;
};

struct raster;

struct raster *raster_create(const struct msaa_isa *isa, struct workers *workers);
void raster_destroy(struct raster *raster);

/* How many vertices the primitives take, without adjacency. */
u64 topology_vertices(enum topology topology, u32 primitives);
/* A primitive with a coordinate that is not finite is dropped. Returns 0 or -ENOMEM. */
int raster_draw(struct raster *raster, const struct targets *targets,
		const struct fragment_state *fragment, struct draw *draw);

/* Takes a vertex program's outputs: the position, and the rest. */
typedef void vertex_sink_fn(void *context, u32 number, const float *position, const float *values);

/* Runs only the vertex program, for a draw of points, and passes them on in order. */
void raster_shade_vertices(struct raster *raster, struct draw *draw, vertex_sink_fn *sink,
			   void *context);

void raster_flush(struct raster *raster);
/* A program has run out of steps, so nothing since has been drawn right. */
bool raster_has_hung(const struct raster *raster);
/* The samples that have passed all tests in flushed draws that count them. */
u64 raster_samples_passed(const struct raster *raster);

#endif
