/* SPDX-License-Identifier: MIT */
/* For tests that hold shaded colours against references in double precision. */
#ifndef TESTS_D3D9_MATH_H
#define TESTS_D3D9_MATH_H

#include <math.h>

#include "d3d9_fixture.h"

#define STAGE(stage, name, value) DEV(SetTextureStageState, stage, D3DTSS_##name, value)
#define SAMPLER(stage, name, value) DEV(SetSamplerState, stage, D3DSAMP_##name, value)

/* x, y, z and w, or red, green, blue and alpha. */
typedef double vec4 __attribute__((__vector_size__(4 * sizeof(double)), __aligned__(8)));

/* Vectors this wide are passed differently with and without AVX; a structure is not. */
struct vec {
	vec4 v;
};

#define VEC(...) ((struct vec){ { __VA_ARGS__ } })

extern const D3DMATRIX identity;

struct vec vec_of_argb(D3DCOLOR argb);
struct vec vec_of_value(D3DCOLORVALUE color);
struct vec vec_saturate(struct vec a);
/* These three look at the first three parts only. */
double vec_dot(struct vec a, struct vec b);
double vec_length(struct vec a);
struct vec vec_normalize(struct vec a);
struct vec vec_transform(struct vec a, const D3DMATRIX *matrix);

D3DMATRIX translation(float x, float y, float z);
/* A rotation, times a scale along each axis within @stretch of 1, and a move. */
D3DMATRIX random_placement(uint64_t *seed, float stretch);

/* Makes and binds a float target, which the next two read. */
void use_float_target(void);
struct vec drawn_at(int x, int y);
#define assert_drawn(x, y, expected, tolerance) \
	check_vec(drawn_at(x, y), expected, tolerance, __FILE__, __LINE__)
#define assert_vec(actual, expected, tolerance) \
	check_vec(actual, expected, tolerance, __FILE__, __LINE__)
void check_vec(struct vec actual, struct vec expected, double tolerance, const char *file,
	       int line);

/* Sets a projection that takes every vertex to the pixel (CENTRE, CENTRE). */
enum {
	CENTRE = SIDE / 2
};
void project_to_centre(void);
/* A managed buffer with a copy of @data. */
IDirect3DVertexBuffer9 *new_vertices(const void *data, UINT size, DWORD fvf);
/* Binds a new declaration, which the device alone keeps. */
void declare(const D3DVERTEXELEMENT9 *elements);

#define ELEMENT(stream, offset, type, usage, index)                                              \
	{                                                                                        \
		stream, offset, D3DDECLTYPE_##type, D3DDECLMETHOD_DEFAULT, D3DDECLUSAGE_##usage, \
			index                                                                    \
	}
#define DECLARE(...) declare((const D3DVERTEXELEMENT9[]){ __VA_ARGS__, D3DDECL_END() })

#endif
