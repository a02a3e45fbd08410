// SPDX-License-Identifier: MIT
/* What a vertex shader reads from streams, instancing, and ProcessVertices. */
#include "harness.h"

/* Takes a place in pixels, and a value that it shows. */
#define PLACING                                                                                     \
	"vs_3_0; def c0, %.9g, %.9g, 0, 1; def c1, -1, 1, 0, 0; dcl_position v0; dcl_position1 v1;" \
	"dcl_blendindices v2; dcl_position o0; dcl_texcoord0 o1; add r0, v0, v1; mov r0.w, c0;"     \
	"mad o0, r0, c0, c1; mov o1, v2"

static void use_placing(void)
{
	use_shader(PLACING, 2.0 / SIDE, -2.0 / SIDE);
	use_shader("ps_3_0; dcl_texcoord0 v0; mov oC0, v0");
}

static void elements_are_widened(void **state)
{
	static const struct {
		D3DDECLTYPE type;
		DWORD words[2];
		vec4 expected;
	} examples[] = {
		{ D3DDECLTYPE_FLOAT1, { 0x40000000 }, { 2, 0, 0, 1 } },
		{ D3DDECLTYPE_D3DCOLOR, { 0xff336699 }, { 0.2, 0.4, 0.6, 1 } },
		{ D3DDECLTYPE_UBYTE4, { 0xff030201 }, { 1, 2, 3, 255 } },
		{ D3DDECLTYPE_SHORT2, { 0xfffe0005 }, { 5, -2, 0, 1 } },
		{ D3DDECLTYPE_SHORT4N, { 0x80017fff, 0 }, { 1, -1, 0, 0 } },
		{ D3DDECLTYPE_FLOAT16_2, { 0xc0003800 }, { 0.5, -2, 0, 1 } },
	};

	use_placing();
	for (size_t i = 0; i < COUNT(examples); i++) {
		const DWORD vertex[] = { 0x00020003, examples[i].words[0], examples[i].words[1] };

		DECLARE(ELEMENT(0, 0, SHORT2, POSITION, 0),
			{ 0, 4, examples[i].type, .Usage = D3DDECLUSAGE_BLENDINDICES });
		DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, vertex, sizeof(vertex));
		assert_result(drawn_at(3, 2), (struct vec){ examples[i].expected }, 1e-6);
	}
}

/* A triangle around the pixel (1, 1), moved down by each instance; two instances share a value. */
static void bind_instances(UINT count)
{
	static const float corners[] = { 0.5, 0.5, 2, 0.5, 0.5, 2 };
	static const float moves[] = { 0, 0, 0, 2, 0, 4, 0, 6, 0, 8 }, values[] = { 10, 20, 30 };
	static const WORD order[] = { 0, 1, 2 };
	IDirect3DIndexBuffer9 *indices;
	void *bytes;

	DEV(CreateIndexBuffer, sizeof(order), 0, D3DFMT_INDEX16, D3DPOOL_MANAGED, &indices, NULL);
	OK(indices, Lock, 0, 0, &bytes, 0);
	memcpy(bytes, order, sizeof(order));
	OK(indices, Unlock);
	DEV(SetIndices, release_later(indices));
	DECLARE(ELEMENT(0, 0, FLOAT2, POSITION, 0), ELEMENT(1, 0, FLOAT2, POSITION, 1),
		ELEMENT(2, 0, FLOAT1, BLENDINDICES, 0));
	DEV(SetStreamSource, 0, new_vertices(corners, sizeof(corners), 0), 0, 8);
	DEV(SetStreamSource, 1, new_vertices(moves, sizeof(moves), 0), 0, 8);
	DEV(SetStreamSource, 2, new_vertices(values, sizeof(values), 0), 0, 4);
	DEV(SetStreamSourceFreq, 0, D3DSTREAMSOURCE_INDEXEDDATA | count);
	DEV(SetStreamSourceFreq, 1, D3DSTREAMSOURCE_INSTANCEDATA | 1);
	DEV(SetStreamSourceFreq, 2, D3DSTREAMSOURCE_INSTANCEDATA | 2);
	use_placing();
	clear(0);
}

static void assert_instances(int count)
{
	static const int values[] = { 10, 10, 20, 20, 30, 30 };

	for (int i = 0; i < (int)COUNT(values); i++)
		assert_result(drawn_at(1, 1 + 2 * i), i < count ? VEC(values[i], 0, 0, 1) : VEC(0),
			      1e-6);
}

static void indexed_draws_are_instanced(void **state)
{
	bind_instances(5);
	DEV(DrawPrimitive, D3DPT_TRIANGLELIST, 0, 1);
	assert_instances(1);
	DEV(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 3, 0, 1);
	assert_instances(5);
}

static void instances_stay_within_their_streams(void **state)
{
	bind_instances(6);
	INVALID(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 3, 0, 1);
	assert_instances(0);
}

static void frequencies_are_checked(void **state)
{
	UINT frequency;

	INVALID(SetStreamSourceFreq, 0, D3DSTREAMSOURCE_INSTANCEDATA | 1);
	INVALID(SetStreamSourceFreq, 1, D3DSTREAMSOURCE_INSTANCEDATA | D3DSTREAMSOURCE_INDEXEDDATA);
	INVALID(SetStreamSourceFreq, 1, 0);
	INVALID(SetStreamSourceFreq, 16, 1);
	INVALID(GetStreamSourceFreq, 16, &frequency);
	DEV(GetStreamSourceFreq, 1, &frequency);
	assert_int_equal(frequency, 1);
	DEV(SetStreamSourceFreq, 1, D3DSTREAMSOURCE_INSTANCEDATA | 3);
	DEV(GetStreamSourceFreq, 1, &frequency);
	assert_int_equal(frequency, D3DSTREAMSOURCE_INSTANCEDATA | 3);
}

static void assert_processed(D3DDECLUSAGE position, const float expected[10])
{
	const D3DVERTEXELEMENT9 elements[] = { { 0, 0, D3DDECLTYPE_FLOAT4, .Usage = position },
					       ELEMENT(0, 16, FLOAT3, TANGENT, 1),
					       ELEMENT(0, 28, FLOAT2, TEXCOORD, 0),
					       ELEMENT(0, 36, FLOAT1, NORMAL, 0),
					       D3DDECL_END() };
	IDirect3DVertexBuffer9 *buffer = new_vertices((float[10]){ [9] = 99 }, sizeof(float[10]),
						      0);
	IDirect3DVertexDeclaration9 *layout;
	void *bytes;

	DEV(CreateVertexDeclaration, elements, &layout);
	DEV(ProcessVertices, 0, 0, 1, buffer, release_later(layout), 0);
	OK(buffer, Lock, 0, 0, &bytes, 0);
	assert_memory_equal(bytes, expected, sizeof(float[10]));
	OK(buffer, Unlock);
}

static void processing_stores_outputs_by_name(void **state)
{
	static const float vertex[] = { 1, -1, 0.5, 2 };

	DECLARE(ELEMENT(0, 0, FLOAT4, POSITION, 0));
	DEV(SetStreamSource, 0, new_vertices(vertex, sizeof(vertex), 0), 0, sizeof(vertex));
	use_shader(
		"vs_3_0; dcl_position v0; dcl_position o3; dcl_tangent1 o1.xyz; dcl_texcoord0 o0;"
		"mov o3, v0; mov o1.xyz, -v0; mov o0, v0.wz");
	assert_processed(D3DDECLUSAGE_POSITION,
			 (float[]){ 1, -1, 0.5, 2, -1, 1, -0.5, 2, 0.5, 99 });
	assert_processed(D3DDECLUSAGE_POSITIONT,
			 (float[]){ 0.75 * SIDE, 0.75 * SIDE, 0.25, 0.5, -1, 1, -0.5, 2, 0.5, 99 });
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(elements_are_widened),
		SAMPLING_TEST(indexed_draws_are_instanced),
		SAMPLING_TEST(instances_stay_within_their_streams),
		SAMPLING_TEST(frequencies_are_checked),
		SAMPLING_TEST(processing_stores_outputs_by_name),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
