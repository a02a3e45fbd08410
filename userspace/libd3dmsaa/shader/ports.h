/* SPDX-License-Identifier: MIT */
/* What the inputs and outputs of a pixel program mean to the rasteriser. */
#ifndef SHADER_PORTS_H
#define SHADER_PORTS_H

#include "program.h"

#define MAX_TARGETS 8
#define MAX_VARYINGS 128

enum pixel_site {
	SITE_CENTRE,
	SITE_CENTROID,
	SITE_SAMPLE,
	SITES,
};

enum pixel_source {
	/* These three have a site added. The position's values are x, y, z and w. */
	SOURCE_PERSPECTIVE = 0,
	SOURCE_LINEAR = SITES,
	SOURCE_POSITION = 2 * SITES,
	/* A varying at vertex 0, bit for bit. With 1 or 2 added, how that vertex differs. */
	SOURCE_TERM = 3 * SITES,
	/* The value is an enum pixel_fact. */
	SOURCE_FACT = SOURCE_TERM + 3,
};

enum pixel_fact {
	FACT_COVERAGE,
	FACT_SAMPLE,
	FACT_IS_FRONT,
	FACT_PRIMITIVE,
	/* How much of vertices 1 and 2 the centre has on the screen, and the steps of that. */
	FACT_WEIGHTS,
	FACT_WEIGHTS_DX = FACT_WEIGHTS + 2,
	FACT_WEIGHTS_DY = FACT_WEIGHTS_DX + 2,
	/* Of the three vertices, relative to the greatest. */
	FACT_RHW = FACT_WEIGHTS_DY + 2,
};

/* An input's name. */
#define PIXEL_INPUT(source, value) ((source) << 8 | (value))
#define PIXEL_INPUT_SOURCE(name) ((u32)(name) >> 8)
#define PIXEL_INPUT_VALUE(name) ((u32)(name)&0xff)

struct pixel_ports {
	/*
	 * Without this, input n is a vertex's value n, in perspective at the centre,
	 * and the members up to the outputs' are unused.
	 */
	bool named;
	/* The program runs for each sample. */
	bool per_sample;
	/* The depth test comes first, whatever the program does. */
	bool tests_early;
	bool reads_coverage;
	/* All inputs are varyings in perspective: all at the centre, or all at the sample. */
	bool only_values;
	/* All inputs are the x or y of the centre, as in a pass over a frame. */
	bool only_position;
	/* A bit for each site in use. */
	u8 sites;
	/* A vertex has the flat values first, and then those without perspective. */
	u8 values, flat_values, linear_values;
	/* Which value each varying is. */
	u8 places[MAX_VARYINGS];

	/* Where among the outputs each target's four channels start, and which of them count. */
	u8 colors[MAX_TARGETS];
	u8 channels[MAX_TARGETS];
	/* Likewise. Only the samples in the mask are kept. */
	bool has_depth, has_mask;
	u8 depth, mask;
};

enum varying_kind {
	VARIES_IN_PERSPECTIVE,
	VARIES_LINEARLY,
	VARIES_FLATLY,
};

/* Which varying each of a vertex's values is. */
struct varying_list {
	u8 count;
	u8 varyings[MAX_VARYINGS];
};

/* Fills in what follows from the program's inputs, which are named. */
void ports_place_inputs(struct pixel_ports *ports, const struct program *program,
			const u8 kinds[MAX_VARYINGS], struct varying_list *list);

#endif
