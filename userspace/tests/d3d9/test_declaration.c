// SPDX-License-Identifier: MIT
/* Vertex declarations, FVFs and streams, and what ProcessVertices makes of them. */
#include "d3d9_math.h"

static const float pixel_position[4] = { CENTRE, CENTRE, 0, 1 };

static void every_type_is_decoded(void **state)
{
	static const struct {
		D3DDECLTYPE type;
		uint32_t words[4];
		struct vec value;
	} rows[] = {
		{ D3DDECLTYPE_FLOAT1, { 0x40400000, 1, 1, 1 }, { { 3, 0, 0, 1 } } },
		{ D3DDECLTYPE_FLOAT2, { 0x40400000, 0xc0000000, ~0U }, { { 3, -2, 0, 1 } } },
		{ D3DDECLTYPE_FLOAT3, { 0, 0, 0x40a00000, ~0U }, { { 0, 0, 5, 1 } } },
		{ D3DDECLTYPE_FLOAT4, { 0, 0, 0, 0x40a00000 }, { { 0, 0, 0, 5 } } },
		{ D3DDECLTYPE_D3DCOLOR, { 0xcc336699 }, { { 0.2, 0.4, 0.6, 0.8 } } },
		{ D3DDECLTYPE_UBYTE4, { 0xf0030201 }, { { 1, 2, 3, 240 } } },
		{ D3DDECLTYPE_SHORT2, { 0xfffe0100, ~0U }, { { 256, -2, 0, 1 } } },
		{ D3DDECLTYPE_SHORT4, { 0x00020001, 0x0004fffd }, { { 1, 2, -3, 4 } } },
		{ D3DDECLTYPE_UBYTE4N, { 0xcc336699 }, { { 0.6, 0.4, 0.2, 0.8 } } },
		{ D3DDECLTYPE_SHORT2N, { 0x80007fff }, { { 1, -1, 0, 1 } } },
		{ D3DDECLTYPE_SHORT4N, { 0x80010000, 0x12497fff }, { { 0, -1, 1, 1 / 7.0 } } },
		{ D3DDECLTYPE_USHORT2N, { 0x3333ffff }, { { 1, 0.2, 0, 1 } } },
		{ D3DDECLTYPE_USHORT4N, { 0x66660000, 0xcccc9999 }, { { 0, 0.4, 0.6, 0.8 } } },
		{ D3DDECLTYPE_UDEC3, { 0x3ff00801 }, { { 1, 2, 1023, 1 } } },
		{ D3DDECLTYPE_DEC3N, { 0xc49801ff }, { { 1, -1, 1 / 7.0, 1 } } },
		{ D3DDECLTYPE_FLOAT16_2, { 0xc0003800 }, { { 0.5, -2, 0, 1 } } },
		{ D3DDECLTYPE_FLOAT16_4, { 0, 0x44003400 }, { { 0, 0, 0.25, 4 } } },
	};
	IDirect3DVertexBuffer9 *out = new_vertices((float[4]){}, sizeof(float[4]), D3DFVF_XYZRHW);
	float *result;

	/* This viewport leaves x, y and z over w as they are, but for a shift and y's sign. */
	DEV(SetViewport, &(D3DVIEWPORT9){ 0, 0, 2, 2, 0, 1 });
	for (size_t i = 0; i < COUNT(rows); i++) {
		double w = rows[i].value.v[3];

		DECLARE({ 0, 0, rows[i].type, 0, D3DDECLUSAGE_POSITION });
		DEV(SetStreamSource, 0, new_vertices(rows[i].words, 16, 0), 0, 16);
		DEV(ProcessVertices, 0, 0, 1, out, NULL, 0);
		OK(out, Lock, 0, 0, (void **)&result, D3DLOCK_READONLY);
		assert_vec(VEC((result[0] - 1) * w, (1 - result[1]) * w, result[2] * w,
			       1 / result[3]),
			   rows[i].value, 1e-4);
		OK(out, Unlock);
	}
}

static void fvfs_and_declarations_convert(void **state)
{
	static const struct {
		DWORD fvf;
		D3DVERTEXELEMENT9 elements[6];
	} rows[] = {
		{ D3DFVF_XYZW | D3DFVF_PSIZE | D3DFVF_SPECULAR,
		  { ELEMENT(0, 0, FLOAT4, POSITION, 0), ELEMENT(0, 16, FLOAT1, PSIZE, 0),
		    ELEMENT(0, 20, D3DCOLOR, COLOR, 1), D3DDECL_END() } },
		{ D3DFVF_XYZB3 | D3DFVF_LASTBETA_UBYTE4 | D3DFVF_NORMAL,
		  { ELEMENT(0, 0, FLOAT3, POSITION, 0), ELEMENT(0, 12, FLOAT2, BLENDWEIGHT, 0),
		    ELEMENT(0, 20, UBYTE4, BLENDINDICES, 0), ELEMENT(0, 24, FLOAT3, NORMAL, 0),
		    D3DDECL_END() } },
		{ D3DFVF_XYZB1 | D3DFVF_LASTBETA_D3DCOLOR,
		  { ELEMENT(0, 0, FLOAT3, POSITION, 0), ELEMENT(0, 12, D3DCOLOR, BLENDINDICES, 0),
		    D3DDECL_END() } },
		{ D3DFVF_XYZRHW | D3DFVF_TEX3 | D3DFVF_TEXCOORDSIZE1(0) | D3DFVF_TEXCOORDSIZE4(2),
		  { ELEMENT(0, 0, FLOAT4, POSITIONT, 0), ELEMENT(0, 16, FLOAT1, TEXCOORD, 0),
		    ELEMENT(0, 20, FLOAT2, TEXCOORD, 1), ELEMENT(0, 28, FLOAT4, TEXCOORD, 2),
		    D3DDECL_END() } },
	};
	D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1];
	IDirect3DVertexDeclaration9 *declaration;
	UINT count;
	DWORD fvf;

	for (size_t i = 0; i < COUNT(rows); i++) {
		declare(rows[i].elements);
		DEV(SetFVF, 0);
		DEV(GetFVF, &fvf);
		assert_int_equal(fvf, rows[i].fvf);
		DEV(SetFVF, fvf);
		DEV(GetVertexDeclaration, &declaration);
		OK(declaration, GetDeclaration, elements, &count);
		assert_int_equal(elements[count - 1].Stream, 0xff);
		assert_memory_equal(elements, rows[i].elements, count * sizeof(*elements));
		RELEASE(declaration);
	}
	DECLARE(ELEMENT(0, 4, FLOAT3, POSITION, 0));
	DEV(GetFVF, &fvf);
	assert_int_equal(fvf, 0);
}

static void bad_declarations_are_refused(void **state)
{
	static const D3DVERTEXELEMENT9 rows[][2] = {
		{ ELEMENT(0, 2, FLOAT3, POSITION, 0), D3DDECL_END() },
		{ ELEMENT(16, 0, FLOAT3, POSITION, 0), D3DDECL_END() },
		{ ELEMENT(0, 0, UNUSED, POSITION, 0), D3DDECL_END() },
		{ { .Usage = D3DDECLUSAGE_SAMPLE + 1 }, D3DDECL_END() },
	};
	static const D3DVERTEXELEMENT9 endless[MAXD3DDECLLENGTH + 1];
	IDirect3DVertexDeclaration9 *declaration;

	for (size_t i = 0; i < COUNT(rows); i++)
		DEV_REFUSES(E_FAIL, CreateVertexDeclaration, rows[i], &declaration);
	DEV_REFUSES(E_FAIL, CreateVertexDeclaration, endless, &declaration);
	INVALID(CreateVertexDeclaration, NULL, &declaration);
	INVALID(SetVertexDeclaration, (void *)device);

	DECLARE(ELEMENT(0, 0, FLOAT4, NORMAL, 0));
	INVALID(DrawPrimitiveUP, D3DPT_POINTLIST, 1, pixel_position, sizeof(pixel_position));
	DEV(SetVertexDeclaration, NULL);
	INVALID(DrawPrimitiveUP, D3DPT_POINTLIST, 1, pixel_position, sizeof(pixel_position));
}

static void elements_come_from_their_streams(void **state)
{
	static const D3DCOLOR colors[] = { RED, GREEN, BLUE, 0x80808080 };
	IDirect3DVertexBuffer9 *buffer = new_vertices(colors, sizeof(colors), 0);

	use_float_target();
	DECLARE(ELEMENT(3, 0, FLOAT4, POSITIONT, 0), ELEMENT(15, 4, D3DCOLOR, COLOR, 0));
	DEV(SetStreamSource, 3, new_vertices(pixel_position, sizeof(pixel_position), 0), 0, 0);
	DEV(DrawPrimitive, D3DPT_POINTLIST, 1000, 1);
	assert_drawn(CENTRE, CENTRE, vec_of_argb(WHITE), 0);

	DEV(SetStreamSource, 15, buffer, 4, 4);
	for (UINT i = 0; i < 2; i++) {
		DEV(DrawPrimitive, D3DPT_POINTLIST, i, 1);
		assert_drawn(CENTRE, CENTRE, vec_of_argb(colors[i + 2]), 1e-7);
	}
	INVALID(DrawPrimitive, D3DPT_POINTLIST, 0, 3);
	DEV(SetStreamSource, 15, buffer, UINT32_MAX, 4);
	INVALID(DrawPrimitive, D3DPT_POINTLIST, 0, 1);
	DEV(SetStreamSource, 15, buffer, 0, UINT32_MAX);
	INVALID(DrawPrimitive, D3DPT_POINTLIST, UINT32_MAX, 2);
	INVALID(SetStreamSource, 16, buffer, 0, 4);

	DECLARE(ELEMENT(0, 0, FLOAT4, POSITIONT, 0), ELEMENT(0, 0xfffc, D3DCOLOR, COLOR, 0));
	INVALID(DrawPrimitiveUP, D3DPT_POINTLIST, 1, pixel_position, sizeof(pixel_position));
	assert_drawn(CENTRE, CENTRE, vec_of_argb(colors[3]), 1e-7);
}

struct processed {
	float position[4];
	D3DCOLOR color;
	float coordinates[2];
};

static void assert_processed(IDirect3DVertexBuffer9 *buffer, UINT index, struct processed expected)
{
	struct processed *vertices;

	OK(buffer, Lock, 0, 0, (void **)&vertices, D3DLOCK_READONLY);
	assert_memory_equal(&vertices[index], &expected, sizeof(expected));
	OK(buffer, Unlock);
}

static void vertices_are_processed_into_a_buffer(void **state)
{
	static const float source[][5] = { { 9, 9, 9 }, { 1, 1, 1, 3, 4 }, { -4, 0, 3, 5, 6 } };
	static const struct processed blank[3];
	IDirect3DVertexBuffer9 *out = new_vertices(blank, sizeof(blank),
						   D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1);
	D3DCLIPSTATUS9 status;

	DEV(SetFVF, D3DFVF_XYZ | D3DFVF_TEX1);
	DEV(SetStreamSource, 0, new_vertices(source, sizeof(source), 0), 0, sizeof(*source));
	DEV(SetTransform, D3DTS_PROJECTION, &(D3DMATRIX){ ._11 = 1, ._22 = 1, ._33 = 1, ._44 = 2 });
	DEV(SetViewport, &(D3DVIEWPORT9){ 8, 4, 32, 16, 0.5F, 1 });
	DEV(SetMaterial, &(D3DMATERIAL9){ .Diffuse.a = 1, .Emissive.g = 1 });
	DEV(SetClipPlane, 2, (float[]){ 0, 0, -1, 0 });
	STATE(CLIPPLANEENABLE, D3DCLIPPLANE2);

	DEV(ProcessVertices, 1, 0, 2, out, NULL, D3DPV_DONOTCOPYDATA);
	assert_processed(out, 0, (struct processed){ { 32, 8, 0.75F, 0.5F }, GREEN });
	DEV(ProcessVertices, 1, 1, 2, out, NULL, 0);
	assert_processed(out, 2, (struct processed){ { -8, 12, 1.25F, 0.5F }, GREEN, { 5, 6 } });
	DEV(GetClipStatus, &status);
	assert_int_equal(status.ClipUnion, D3DCS_LEFT | D3DCS_BACK | D3DCS_PLANE2);
	assert_int_equal(status.ClipIntersection, D3DCS_PLANE2);

	INVALID(ProcessVertices, 2, 0, 2, out, NULL, 0);
	INVALID(ProcessVertices, 0, 2, 2, out, NULL, 0);
	INVALID(ProcessVertices, 0, UINT32_MAX, 2, out, NULL, 0);
	INVALID(ProcessVertices, 0, 0, 1, NULL, NULL, 0);
	INVALID(ProcessVertices, 0, 0, 1, new_vertices(blank, sizeof(blank), 0), NULL, 0);
	assert_processed(out, 0, (struct processed){ { 32, 8, 0.75F, 0.5F }, GREEN });
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(every_type_is_decoded),
		DEVICE_TEST(fvfs_and_declarations_convert),
		DEVICE_TEST(bad_declarations_are_refused),
		DEVICE_TEST(elements_come_from_their_streams),
		DEVICE_TEST(vertices_are_processed_into_a_buffer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
