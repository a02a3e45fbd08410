/* SPDX-License-Identifier: MIT */
/* Runs shaders on the fixture's device, and reads their results from a float target. */
#ifndef TESTS_SHADER_SM1_HARNESS_H
#define TESTS_SHADER_SM1_HARNESS_H

#include "assembler.h"
#include "d3d9_textures.h"

#define PROBE_SETS 6
/* clang-format off */
#define ALL(value) { value, value, value, value }
/* clang-format on */

/* What a vertex has besides its position: both colours, and sets of texture coordinates. */
struct probe {
	float t[PROBE_SETS][4];
	float v[2][4];
};

/* Creates the shader that the format spells out, and binds it to its stage. */
__attribute__((__format__(__printf__, 1, 2))) void use_shader(const char *format, ...);
/* The same, with a vertex shader that passes a probe on. */
__attribute__((__format__(__printf__, 1, 2))) void use_pixel_shader(const char *format, ...);
/*
 * A shader of any version but ps_1_x that runs @body, and draws its r0. It has the
 * first three sets of a probe in r1 to r3, and 7 in r0. Constants from c24 on are taken.
 * A vertex shader's result is limited to FAR_OFF, since infinities cannot be interpolated.
 */
void use_body(const char *version, const char *definitions, const char *body);
#define FAR_OFF 1e30

/* Sets constants of both stages. */
void set_floats(UINT first, const float *values, UINT count);
void set_integers(UINT number, int count, int start, int step);
void set_boolean(UINT number, BOOL value);
#define FLOATS(first, ...)                                \
	set_floats(first, (const float[]){ __VA_ARGS__ }, \
		   sizeof((const float[]){ __VA_ARGS__ }) / (4 * sizeof(float)))

/* Draws each as a point, from the pixel (0, 0) to the right, at a depth of one half. */
void draw_probes(const struct probe *probes, UINT count);
/* Clears the target to 0, and gives what one draws. */
struct vec probed(const struct probe *probe);
#define PROBED(...) probed(&(const struct probe){ __VA_ARGS__ })
/* Covers the target clockwise. The first set is (x, y, 0, 1) in pixels; colours are white. */
void draw_screen(float z);

/* Names the latest shaders if they differ by more than @tolerance, or that share if above 1. */
#define assert_result(actual, expected, tolerance) \
	check_shaded(actual, expected, tolerance, __FILE__, __LINE__)
void check_shaded(struct vec actual, struct vec expected, double tolerance, const char *file,
		  int line);

/*
 * Bind textures whose red, green and blue rise with u, v and w; a flat one has no blue.
 * Between 1/4 and 3/4, a coordinate gives RAMP() of itself.
 */
void use_flat_ramp(DWORD sampler);
void use_deep_ramp(DWORD sampler);
#define RAMP(coordinate) (2 * (coordinate)-0.5)
#define RAMP_TOLERANCE 0.01
/* A float texture of one texel. */
void use_texel(DWORD sampler, struct vec value);

#endif
