// SPDX-License-Identifier: MIT
#include "d3d9_math.h"

const D3DMATRIX identity = { ._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1 };

static IDirect3DSurface9 *float_target;

struct vec vec_of_argb(D3DCOLOR argb)
{
	return (struct vec){ VEC(argb >> 16 & 255, argb >> 8 & 255, argb & 255, argb >> 24).v /
			     255 };
}

struct vec vec_of_value(D3DCOLORVALUE color)
{
	return VEC(color.r, color.g, color.b, color.a);
}

struct vec vec_saturate(struct vec a)
{
	for (int i = 0; i < 4; i++)
		a.v[i] = fmin(fmax(a.v[i], 0), 1);
	return a;
}

double vec_dot(struct vec a, struct vec b)
{
	return a.v[0] * b.v[0] + a.v[1] * b.v[1] + a.v[2] * b.v[2];
}

double vec_length(struct vec a)
{
	return sqrt(vec_dot(a, a));
}

struct vec vec_normalize(struct vec a)
{
	return (struct vec){ a.v / vec_length(a) };
}

struct vec vec_transform(struct vec a, const D3DMATRIX *matrix)
{
	struct vec result = {};

	for_each_pixel(column, row, 4, 4)
		result.v[column] += a.v[row] * matrix->m[row][column];
	return result;
}

D3DMATRIX translation(float x, float y, float z)
{
	D3DMATRIX matrix = identity;

	matrix._41 = x;
	matrix._42 = y;
	matrix._43 = z;
	return matrix;
}

D3DMATRIX random_placement(uint64_t *seed, float stretch)
{
	D3DMATRIX matrix = identity;

	for (int axis = 0; axis < 3; axis++)
		matrix.m[axis][axis] += random_between(seed, -stretch, stretch);
	for (int axis = 0; axis < 3; axis++) {
		float angle = random_between(seed, 0, 6), sine = sinf(angle), cosine = cosf(angle);

		for (int row = 0; row < 3; row++) {
			float a = matrix.m[row][axis], b = matrix.m[row][(axis + 1) % 3];

			matrix.m[row][axis] = a * cosine - b * sine;
			matrix.m[row][(axis + 1) % 3] = a * sine + b * cosine;
		}
		matrix.m[3][axis] = random_between(seed, -2, 2);
	}
	return matrix;
}

void use_float_target(void)
{
	float_target = use_target(D3DFMT_A32B32G32R32F, D3DMULTISAMPLE_NONE, 0);
}

struct vec drawn_at(int x, int y)
{
	float color[4];

	assert_ok(d3dmsaa_read_samples((IUnknown *)float_target, 0, 0,
				       &(RECT){ x, y, x + 1, y + 1 }, color, sizeof(color)));
	return VEC(color[0], color[1], color[2], color[3]);
}

void check_vec(struct vec actual, struct vec expected, double tolerance, const char *file, int line)
{
	for (int i = 0; i < 4; i++)
		require(fabs(actual.v[i] - expected.v[i]) <= tolerance,
			"%s:%d: (%g, %g, %g, %g), not (%g, %g, %g, %g)", file, line, actual.v[0],
			actual.v[1], actual.v[2], actual.v[3], expected.v[0], expected.v[1],
			expected.v[2], expected.v[3]);
}

void project_to_centre(void)
{
	DEV(SetTransform, D3DTS_PROJECTION, &(const D3DMATRIX){ ._43 = 0.5F, ._44 = 1 });
}

IDirect3DVertexBuffer9 *new_vertices(const void *data, UINT size, DWORD fvf)
{
	IDirect3DVertexBuffer9 *buffer;
	void *bytes;

	DEV(CreateVertexBuffer, size, 0, fvf, D3DPOOL_MANAGED, &buffer, NULL);
	OK(buffer, Lock, 0, 0, &bytes, 0);
	memcpy(bytes, data, size);
	OK(buffer, Unlock);
	return release_later(buffer);
}

void declare(const D3DVERTEXELEMENT9 *elements)
{
	IDirect3DVertexDeclaration9 *declaration;

	DEV(CreateVertexDeclaration, elements, &declaration);
	DEV(SetVertexDeclaration, declaration);
	RELEASE(declaration);
}
