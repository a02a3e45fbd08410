/* SPDX-License-Identifier: MIT */
/* Triangles that wait in bins for a flush. */
#ifndef RASTER_QUEUE_H
#define RASTER_QUEUE_H

#include "lookahead.h"
#include "vertex.h"

#define BIN_SIZE 64
#define BLOCK_ENTRIES 14

/* What a draw's pixels need. What its program reads follows it in memory. */
struct pixel_state {
	struct fragment_state fragment;
	struct shader shader;
	const struct pixel_ports *ports;
	/* Up to the last target that is written. */
	u32 color_count;
	/* How many values a vertex has: the program's, and a smooth line's distance. */
	u32 values;
	/* The last value is the distance from the line's middle, and fades alpha. */
	bool smooth_line;
	/* Triangles are drawn as their edges or corners, whose depths have the bias in them. */
	bool outlines;
	/* The program only clamps the first four values, so it need not be run. */
	bool passes_color;
};

/* Clockwise, and with an area. */
struct triangle {
	const struct pixel_state *state;
	struct screen_position vertices[3];
	/* The pixels that it may touch. */
	u16 left, top, right, bottom;
	u32 primitive;
	bool was_counterclockwise;
	/* Vertex 0's, then how each of the others differs, so that what is constant stays exact. */
	float values[];
};

/* The distance between those three runs of values. */
static inline u32 triangle_value_stride(const struct pixel_state *state)
{
	return ALIGN(state->values, VALUE_GROUP);
}

/* A piece of a bin's list. Block 0 is never used, so 0 stands for none. */
struct block {
	u32 next;
	u32 count;
	/* Where they start in the queue's memory. */
	u32 triangles[BLOCK_ENTRIES];
};

struct bin_work {
	const struct targets *targets;
	const struct block *blocks;
	const u8 *triangles;
	u32 first_block;
	struct msaa_box box;
	struct machine *machine;
	struct lookahead ahead;
};

/* Returns the samples counted. */
typedef u64 draw_bin_fn(const struct bin_work *work);

draw_bin_fn ISA_VARIANTS(draw_bin);

struct queue;

/* @machines has one for each of the workers' threads. free() releases the queue. */
struct queue *queue_create(const struct msaa_isa *isa, struct workers *workers,
			   struct machine *machines);
void queue_flush(struct queue *queue);
u64 queue_samples_passed(const struct queue *queue);

/* Applies to the triangles added after it. Copies the samplers, uniforms and constants. */
void queue_set_state(struct queue *queue, const struct targets *targets,
		     const struct pixel_state *state);
/* So does this. @leading has the flat values, and stays until the triangles are added. */
void queue_set_primitive(struct queue *queue, u32 number, const float *leading);
void queue_triangle(struct queue *queue, const struct screen_vertex *a,
		    const struct screen_vertex *b, const struct screen_vertex *c, enum cull cull);

/* What the state says of a triangle that is not queued itself. One without area faces away. */
bool queue_is_counterclockwise(const struct queue *queue, s64 area);
float queue_depth_bias(const struct queue *queue, const struct screen_vertex triangle[3]);

/* Twice the area; positive if clockwise. */
static inline s64 signed_area(const struct screen_position *a, const struct screen_position *b,
			      const struct screen_position *c)
{
	return (s64)(b->x - a->x) * (c->y - a->y) - (s64)(c->x - a->x) * (b->y - a->y);
}

static inline bool is_culled(enum cull cull, bool counterclockwise)
{
	return cull == (counterclockwise ? CULL_COUNTERCLOCKWISE : CULL_CLOCKWISE);
}

#endif
