// SPDX-License-Identifier: MIT
/* From draw calls to triangles: buffers, transforms, clipping, shading and lighting. */
#include <math.h>

#include "d3d9_fixture.h"

struct model_vertex {
	float x, y, z;
	D3DCOLOR color;
};

static const struct vertex square[] = {
	{ 0, 0, 0, 1, RED },
	{ 20, 0, 0, 1, GREEN },
	{ 0, 20, 0, 1, BLUE },
	{ 20, 20, 0, 1, WHITE },
};

/* w is z; the near plane is at 1 and the far plane at 5. */
static const D3DMATRIX perspective = { ._11 = 1, ._22 = 1, ._33 = 1.25F, ._34 = 1, ._43 = -1.25F };

static void draw_model(const struct model_vertex *strip)
{
	DEV(SetFVF, D3DFVF_XYZ | D3DFVF_DIFFUSE);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, strip, sizeof(*strip));
}

static void culling_and_flat_shading(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);
	const struct vertex fan[] = { square[0], square[1], square[3], square[2] };

	STATE(SHADEMODE, D3DSHADE_FLAT);
	STATE(CULLMODE, D3DCULL_CW);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, square, sizeof(square[0]));
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLEFAN, 2, fan, sizeof(fan[0]));
	assert_int_equal(get_sample(target, 3, 3, 0) | get_sample(target, 17, 17, 0), 0);

	STATE(CULLMODE, D3DCULL_CCW);
	draw_rect(40, 0, 30, 9, 0, WHITE);
	assert_int_equal(get_sample(target, 35, 3, 0), 0);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, square, sizeof(square[0]));
	assert_int_equal(get_sample(target, 3, 3, 0), RED);
	assert_int_equal(get_sample(target, 17, 17, 0), GREEN);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLEFAN, 2, fan, sizeof(fan[0]));
	assert_int_equal(get_sample(target, 17, 3, 0), GREEN);
	assert_int_equal(get_sample(target, 3, 17, 0), WHITE);
}

/* Colour is taken once for a pixel, at its centre, even where that is outside the triangle. */
static void gouraud_shading(void **state)
{
	const struct vertex triangle[] = { { 0, 0, 0, 1, BLACK },
					   { 51, 0, 0, 1, RED },
					   { 0, 17, 0, 1, GREEN } };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);
	int covered = 0;

	draw_triangles(triangle, 1);
	for_each_pixel(x, y, SIDE, 17) {
		for (UINT s = 0; s < 4; s++) {
			uint32_t value = get_sample(target, x, y, s);

			assert_true(!value || value == D3DCOLOR_XRGB(5 * x, 15 * y, 0));
			covered += !!value;
		}
	}
	assert_in_range(covered, 4 * 420, 4 * 445);
}

/* A floor from behind the eye to past the far plane; its red rises with distance. */
static void perspective_and_clipping(void **state)
{
	const struct model_vertex ground[] = {
		{ -9, -1, -2, BLACK },
		{ 9, -1, -2, BLACK },
		{ -9, -1, 8, RED },
		{ 9, -1, 8, RED },
	};
	const D3DVIEWPORT9 viewport = { 0, 0, SIDE, 40, 0.5F, 0.75F };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0),
			  *depth = use_depth(D3DFMT_D16, 0);
	D3DMATRIX lens = perspective;

	lens._22 = 0.7F;
	STATE(LIGHTING, FALSE);
	STATE(ZENABLE, TRUE);
	DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
	DEV(SetViewport, &viewport);
	DEV(SetTransform, D3DTS_PROJECTION, &lens);
	draw_model(ground);
	for_each_pixel(x, y, SIDE, SIDE) {
		double z = y > 20 ? 14.0 / (y - 20) : INFINITY;

		if (z <= 1 || z > 5) {
			assert_int_equal(get_sample(target, x, y, 0), 0);
			continue;
		}
		assert_color(get_sample(target, x, y, 0),
			     D3DCOLOR_XRGB(lround((z + 2) * 25.5), 0, 0), 1);
		assert_true(fabs(get_sample(depth, x, y, 0) -
				 (0.5 + 0.25 * 1.25 * (1 - 1 / z)) * 0xffff) < 5);
	}
}

static void transforms_apply_in_order(void **state)
{
	const struct model_vertex unit[] = {
		{ 0, 0, 0, RED }, { 1, 0, 0, RED }, { 0, 1, 0, RED }, { 1, 1, 0, RED }
	};
	const D3DMATRIX shrink = { ._11 = 0.5F, ._22 = 0.25F, ._33 = 1, ._44 = 1 };
	const D3DMATRIX move = { ._11 = 1, ._22 = 1, ._33 = 1, ._41 = -1, ._43 = 2, ._44 = 1 };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);
	D3DMATRIX matrix;

	STATE(LIGHTING, FALSE);
	DEV(SetTransform, D3DTS_WORLD, &shrink);
	DEV(SetTransform, D3DTS_VIEW, &move);
	DEV(SetTransform, D3DTS_PROJECTION, &perspective);
	draw_model(unit);
	for_each_pixel(x, y, SIDE, SIDE)
		assert_int_equal(get_sample(target, x, y, 0),
				 x >= 12 && x < 18 && y >= 21 && y < 24 ? RED : 0);

	DEV(MultiplyTransform, D3DTS_WORLD, &move);
	DEV(GetTransform, D3DTS_WORLD, &matrix);
	assert_true(matrix._11 == 0.5F && matrix._41 == -0.5F);
	INVALID(SetTransform, 1, &move);
}

static void lighting_with_no_lights(void **state)
{
	const struct model_vertex quad[] = {
		{ -1, 1, 0, 0x80ff8040 },
		{ 1, 1, 0, 0x80ff8040 },
		{ -1, -1, 0, 0x80ff8040 },
		{ 1, -1, 0, 0x80ff8040 },
	};
	const D3DMATERIAL9 material = { .Diffuse.a = 0.2F,
					.Ambient = { 1, 0.5F, 0 },
					.Emissive = { 0, 0, 0.4F } };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);

	draw_model(quad);
	assert_color(get_sample(target, 9, 9, 0), 0x80000000, 0);
	DEV(SetMaterial, &material);
	STATE(AMBIENT, 0x808080);
	draw_model(quad);
	assert_color(get_sample(target, 9, 9, 0), 0x80804066, 0);
	STATE(EMISSIVEMATERIALSOURCE, D3DMCS_COLOR1);
	draw_model(quad);
	assert_color(get_sample(target, 9, 9, 0), 0x80ffc040, 0);
	STATE(COLORVERTEX, FALSE);
	draw_model(quad);
	assert_color(get_sample(target, 9, 9, 0), 0x33804066, 0);
}

static void other_vertex_layouts(void **state)
{
	static const struct {
		float position[3], normal[3];
		D3DCOLOR diffuse, specular;
		float uv[2];
	} triangle[] = { { { -1, 1, 0 }, { 1, 1, 1 }, GREEN, RED },
			 { { 3, 1, 0 }, { 1, 1, 1 }, GREEN, RED },
			 { { -1, -3, 0 }, { 1, 1, 1 }, GREEN, RED } };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);

	STATE(LIGHTING, FALSE);
	DEV(SetFVF, D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_SPECULAR | D3DFVF_TEX1);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, triangle, sizeof(triangle[0]));
	assert_int_equal(get_sample(target, 9, 9, 0), GREEN);
	DEV(SetFVF, D3DFVF_XYZ);
	DEV(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, triangle, sizeof(triangle[0]));
	assert_int_equal(get_sample(target, 9, 9, 0), WHITE);
}

/* The square after one unused vertex, and indices after one unused index. */
static void bind_buffers(D3DFORMAT format)
{
	static const uint16_t narrow[] = { 9, 1, 2, 3, 3, 2, 4 };
	static const uint32_t wide[] = { 9, 1, 2, 3, 3, 2, 4 };
	UINT size = format == D3DFMT_INDEX16 ? sizeof(narrow) : sizeof(wide);
	IDirect3DVertexBuffer9 *vertices;
	IDirect3DIndexBuffer9 *indices;
	void *data;

	DEV(CreateVertexBuffer, 5 * sizeof(square[0]), D3DUSAGE_WRITEONLY, 0, D3DPOOL_DEFAULT,
	    &vertices, NULL);
	assert_refused(CALL(vertices, Lock, 1, 5 * sizeof(square[0]), &data, 0),
		       D3DERR_INVALIDCALL);
	OK(vertices, Lock, sizeof(square[0]), 0, &data, 0);
	memcpy(data, square, sizeof(square));
	OK(vertices, Unlock);
	DEV(CreateIndexBuffer, size, 0, format, D3DPOOL_MANAGED, &indices, NULL);
	OK(indices, Lock, 0, 0, &data, 0);
	memcpy(data, format == D3DFMT_INDEX16 ? (const void *)narrow : wide, size);
	OK(indices, Unlock);
	DEV(SetStreamSource, 0, vertices, 0, sizeof(square[0]));
	DEV(SetIndices, indices);
	RELEASE(vertices);
	RELEASE(indices);
}

static void assert_square_drawn(IDirect3DSurface9 *target)
{
	assert_int_equal(get_sample(target, 0, 0, 0), RED);
	assert_color(get_sample(target, 19, 19, 0), 0xffe6f2f2, 1);
	clear(0);
}

static void drawing_from_buffers(void **state)
{
	static const uint16_t list[] = { 0, 1, 2, 2, 1, 3 };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);
	IDirect3DVertexBuffer9 *vertices;
	UINT offset, stride;

	for (D3DFORMAT format = D3DFMT_INDEX16; format <= D3DFMT_INDEX32; format++) {
		bind_buffers(format);
		DEV(DrawPrimitive, D3DPT_TRIANGLESTRIP, 1, 2);
		assert_square_drawn(target);
		DEV(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 1, 4, 1, 2);
		assert_square_drawn(target);
		DEV(GetStreamSource, 0, &vertices, &offset, &stride);
		DEV(SetStreamSource, 0, vertices, stride, stride);
		RELEASE(vertices);
		DEV(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, -1, 1, 4, 1, 2);
		assert_square_drawn(target);
	}
	DEV(DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 4, 2, list, D3DFMT_INDEX16, square,
	    sizeof(square[0]));
	assert_square_drawn(target);
	DEV(GetStreamSource, 0, &vertices, &offset, &stride);
	assert_null(vertices);
}

static void reads_past_a_buffer_draw_nothing(void **state)
{
	static const uint16_t list[] = { 0, 1, 2, 2, 1, 4 };
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);

	INVALID(DrawPrimitive, D3DPT_TRIANGLELIST, 0, 1);
	bind_buffers(D3DFMT_INDEX16);
	INVALID(DrawPrimitive, D3DPT_TRIANGLESTRIP, 1, 3);
	INVALID(DrawPrimitive, D3DPT_TRIANGLELIST, UINT32_MAX, 1);
	INVALID(DrawPrimitive, D3DPT_TRIANGLELIST, 1, 0x55555556);
	INVALID(DrawPrimitive, 7, 1, 1);
	INVALID(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 5, 1, 3);
	INVALID(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 5, UINT32_MAX, 1);
	INVALID(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 5, 0, 1);
	INVALID(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 1, 0, 5, 1, 2);
	INVALID(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, -2, 0, 5, 1, 2);
	INVALID(DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 4, 2, list, D3DFMT_INDEX16, square,
		sizeof(square[0]));
	INVALID(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, NULL, sizeof(square[0]));
	assert_int_equal(get_sample(target, 3, 3, 0), 0);
}

static void invalid_state_fails_the_draw(void **state)
{
	static const struct {
		D3DRENDERSTATETYPE state;
		DWORD value;
	} rows[] = {
		{ D3DRS_FILLMODE, 4 },
		{ D3DRS_CULLMODE, 4 },
		{ D3DRS_SHADEMODE, 0 },
		{ D3DRS_FOGTABLEMODE, 4 },
	};
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 0, 0);
	DWORD usual;

	STATE(FOGENABLE, TRUE);
	for (size_t i = 0; i < COUNT(rows); i++) {
		DEV(GetRenderState, rows[i].state, &usual);
		DEV(SetRenderState, rows[i].state, rows[i].value);
		INVALID(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, square, sizeof(square[0]));
		assert_non_null(strstr(last_warning, "D3DRS_"));
		DEV(SetRenderState, rows[i].state, usual);
	}
	DEV(SetTextureStageState, 0, D3DTSS_COLOROP, D3DTOP_LERP + 1);
	INVALID(DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, square, sizeof(square[0]));
	assert_int_equal(get_sample(target, 3, 3, 0), 0);
}

static void scissor_limits_drawing(void **state)
{
	IDirect3DSurface9 *target = use_target(D3DFMT_A8R8G8B8, 4, 0);
	const RECT scissor = { 3, -5, 37, 21 };
	RECT stored;

	DEV(SetScissorRect, &scissor);
	DEV(GetScissorRect, &stored);
	assert_memory_equal(&stored, &scissor, sizeof(stored));
	STATE(SCISSORTESTENABLE, TRUE);
	draw_all(0, RED);
	for_each_pixel(x, y, SIDE, SIDE)
		assert_int_equal(get_sample(target, x, y, 2), x >= 3 && x < 37 && y < 21 ? RED : 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(culling_and_flat_shading),
		DEVICE_TEST(gouraud_shading),
		DEVICE_TEST(perspective_and_clipping),
		DEVICE_TEST(transforms_apply_in_order),
		DEVICE_TEST(lighting_with_no_lights),
		DEVICE_TEST(other_vertex_layouts),
		DEVICE_TEST(drawing_from_buffers),
		DEVICE_TEST(reads_past_a_buffer_draw_nothing),
		DEVICE_TEST(invalid_state_fails_the_draw),
		DEVICE_TEST(scissor_limits_drawing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
