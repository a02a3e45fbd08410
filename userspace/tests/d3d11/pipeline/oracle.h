/* SPDX-License-Identifier: MIT */
/*
 * What the functional specification says each sample gets, in plain doubles. A
 * test draws triangles into a target of floats, and says what a covered sample
 * should then hold. Every other sample has to be untouched.
 */
#ifndef TESTS_D3D11_PIPELINE_ORACLE_H
#define TESTS_D3D11_PIPELINE_ORACLE_H

#include "states.h"

#define SIDE 16
#define UNTOUCHED (-1)

#define STANDARD D3D11_STANDARD_MULTISAMPLE_PATTERN
#define CENTRE D3D11_CENTER_MULTISAMPLE_PATTERN

/* In pixels from the target's top left corner. */
struct place {
	double x, y;
};

/* With a w that is a power of two, so that the place survives the way through clip space. */
struct corner {
	struct place at;
	double z, w;
	/* The pixel shader's v1. */
	double value[4];
};

struct triangle {
	struct corner corners[3];
};

/* A sample, and the triangle that covers it. */
struct fragment {
	const struct triangle *triangle;
	int x, y;
	UINT sample;
	/* The pixel's samples that the triangle covers, and that the sample mask has. */
	UINT coverage;
};

/* The current target, and the rasteriser's samples. */
extern struct mode {
	DXGI_SAMPLE_DESC desc;
	void *target;
	struct d3dmsaa_pattern pattern;
	UINT sample_mask;
} mode;

/* Triangles that do not overlap, with perspective, shared edges and a sliver. */
extern const struct triangle scene[4];

/* Runs @test with a fresh target: every count, and the standard and centre patterns. */
void in_every_mode(void (*test)(void));
void in_mode(UINT samples, UINT quality, void (*test)(void));
/* Leaves out the centre patterns, where per-sample shading and wide lines are undefined. */
void in_spread_modes(void (*test)(void));
/* The specification's own positions for the fixed patterns, else those that the library tells. */
struct d3dmsaa_pattern expected_pattern(void *texture);
struct d3dmsaa_pattern standard_pattern(UINT samples);
void use_sample_mask(UINT mask);

struct place centre_of(int x, int y);
struct place place_of_sample(int x, int y, UINT sample);
struct place centroid_of(const struct fragment *fragment);
UINT coverage_of(const struct triangle *triangle, int x, int y);
void interpolate(const struct triangle *triangle, struct place at, bool perspective,
		 double value[4]);
/* What SV_Position holds. */
void position_at(const struct triangle *triangle, struct place at, double position[4]);

/* For a viewport of SIDE by SIDE. */
struct vertex vertex_of(struct corner corner);
/* Resets the target to UNTOUCHED, and draws. */
void draw_afresh(const struct triangle *triangles, UINT count);

/* Gives what the sample holds, or leaves @value UNTOUCHED. */
typedef void shade_fn(const struct fragment *fragment, double value[4]);
void check_triangles(const struct triangle *triangles, UINT count, shade_fn *shade);
/* Draws and checks the scene, and then a triangle that covers whole tiles. */
void check_scenes(shade_fn *shade);

/* The target, as read_target() last saw it. */
extern float seen[D3DMSAA_MAX_SAMPLES][SIDE][SIDE][4];
void read_target(void);
void check_sample(int x, int y, UINT sample, const double expected[4], double tolerance);

#define for_each_sample(x, y, sample)                                 \
	for (UINT sample = 0; (sample) < mode.desc.Count; (sample)++) \
		for_each_pixel(x, y, SIDE, SIDE)

static inline void set4(double value[4], double x, double y, double z, double w)
{
	memcpy(value, (double[]){ x, y, z, w }, 4 * sizeof(*value));
}

#endif
