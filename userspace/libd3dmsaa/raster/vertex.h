/* SPDX-License-Identifier: MIT */
/* Shaded vertices. In memory each is cut short after the values that its draw has. */
#ifndef RASTER_VERTEX_H
#define RASTER_VERTEX_H

#include "raster.h"

#define SUBPIXEL_BITS 8
#define SUBPIXELS (1 << SUBPIXEL_BITS)

/*
 * Positions are clipped to this range of pixels. It is short enough that an
 * edge's values across one tile fit 32 bits.
 */
#define GUARD_LOW (-8192.0F)
#define GUARD_HIGH 24576.0F

#define POSITION_OUTPUTS 4
#define MAX_VALUES (PROGRAM_MAX_OUTPUTS - POSITION_OUTPUTS)
/* Values are stored and copied this many at a time. */
#define VALUE_GROUP 4

struct screen_position {
	/* In subpixels. */
	s32 x, y;
	float z;
	/* Positive and finite. */
	float rhw;
};

struct screen_vertex {
	struct screen_position at;
	/* The vertex program's outputs after the position. */
	float values[MAX_VALUES];
};

enum placement {
	PLACED_INSIDE,
	PLACED_OUTSIDE,
	PLACED_NOWHERE,
};

struct placed_vertex {
	/* In clip space, or else in pixels with 1/w in place of w. */
	float position[POSITION_OUTPUTS];
	enum placement placement;
	/* Its position is set if the vertex is inside. */
	struct screen_vertex screen;
};

static inline u32 draw_value_count(const struct draw *draw)
{
	return draw->vertex_shader.program->output_count - POSITION_OUTPUTS;
}

/* The values that the pixel program reads come first. */
static inline u32 draw_varying_count(const struct draw *draw)
{
	if (draw->ports)
		return draw->ports->values;
	return draw->pixel_shader.program ? draw->pixel_shader.program->input_count : 0;
}

/* Whether a value changes evenly across the screen, and not in perspective. */
static inline bool draw_value_is_linear(const struct draw *draw, u32 value)
{
	return draw->ports && value - draw->ports->flat_values < draw->ports->linear_values;
}

/* Otherwise a vertex may have any depth, and it is each sample's that is clamped. */
static inline bool draw_clamps_vertices(const struct draw *draw)
{
	return draw->clip_depth || !draw->viewport;
}

static inline size_t placed_vertex_bytes(const struct draw *draw)
{
	return offsetof(struct placed_vertex, screen.values) +
	       ALIGN(draw_value_count(draw), VALUE_GROUP) * sizeof(float);
}

static inline void copy_screen_vertex(struct screen_vertex *to, const struct screen_vertex *from,
				      u32 values)
{
	to->at = from->at;
	memcpy(to->values, from->values, values * sizeof(float));
}

/* Shades and places the vertices with @count of the draw's @indices, at most BATCH_LANES. */
typedef void shade_vertices_fn(const struct draw *draw, const u32 *indices, u32 count,
			       struct machine *machine, u8 *placed);

shade_vertices_fn ISA_VARIANTS(shade_vertices);

#endif
