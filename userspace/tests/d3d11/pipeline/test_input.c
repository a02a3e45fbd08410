// SPDX-License-Identifier: MIT
/* The input assembler: layouts, the draw calls, instances, strips and ranges. */
#include <math.h>

#include "states.h"

#define PIXELS 16
#define APPEND D3D11_APPEND_ALIGNED_ELEMENT
#define PER_INSTANCE D3D11_INPUT_PER_INSTANCE_DATA
#define TOPOLOGY(name) D3D11_PRIMITIVE_TOPOLOGY_##name
#define IDS "dcl_input_sgv v8.x, vertex_id; dcl_input_sgv v9.x, instance_id;"

static void *target;

/* Each vertex is a point, which puts what @body leaves in o1 into pixel (vertex ID, instance ID).
 */
static void use_recorder(const char *declarations, const char *body)
{
	target = use_color_target(PIXELS, PIXELS, FLOAT4, 1);
	clear_target(-1, -1, -1, -1);
	use_vs("vs_4_0; %s;" IDS "dcl_output_siv o0, position; dcl_output o1; utof r0.x, v8.x;"
	       "utof r0.y, v9.x; mad o0.xy, r0.xyxx, l(0.125, -0.125, 0, 0), l(-0.9375, 0.9375, 0, 0);"
	       "mov o0.zw, l(0, 0, 0.5, 1.0); %s; ret",
	       declarations, body);
	use_ps("ps_4_0; dcl_input_ps constant v1; dcl_output o0; mov o0, v1; ret");
	DOES(IASetPrimitiveTopology, TOPOLOGY(POINTLIST));
}

#define assert_recorded(vertex, instance, ...) \
	assert_floats(read_texel(target, vertex, instance, 0), 1e-6F, __VA_ARGS__)
#define assert_not_drawn(vertex, instance) assert_recorded(vertex, instance, -1, -1, -1, -1)

static void use_indices(const void *indices, UINT size, DXGI_FORMAT format, UINT offset)
{
	DOES(IASetIndexBuffer, new_buffer(buffer_desc(size, D3D11_BIND_INDEX_BUFFER), indices),
	     format, offset);
}

static void elements_are_converted_and_filled_up(void **state)
{
	static const struct {
		DXGI_FORMAT format;
		const char *type, *convert;
		uint32_t data[4];
		float value[4];
	} cases[] = {
		{ F(R32G32B32_FLOAT),
		  "float",
		  "mov",
		  { 0x3f800000, 0xc0000000, 0x3f000000, 7 },
		  { 1, -2, 0.5F, 1 } },
		{ F(R16G16_FLOAT), "float", "mov", { 0xc2003800 }, { 0.5F, -3, 0, 1 } },
		{ F(R8G8B8A8_UNORM), "float", "mov", { 0xff663300 }, { 0, 0.2F, 0.4F, 1 } },
		{ F(B8G8R8A8_UNORM), "float", "mov", { 0xff663300 }, { 0.4F, 0.2F, 0, 1 } },
		{ F(R8G8B8A8_SNORM), "float", "mov", { 0x007f8180 }, { -1, -1, 1, 0 } },
		{ F(R16_UNORM), "float", "mov", { 0x77773333 }, { 0.2F, 0, 0, 1 } },
		{ F(R16G16_SNORM), "float", "mov", { 0x7fff8000 }, { -1, 1, 0, 1 } },
		{ F(R10G10B10A2_UNORM),
		  "float",
		  "mov",
		  { 0x555003ff },
		  { 1, 0, 1 / 3.0F, 1 / 3.0F } },
		{ F(R11G11B10_FLOAT),
		  "float",
		  "mov",
		  { 0x3c0 | 0x400 << 11 | 0x1c0 << 22 },
		  { 1, 2, 0.5F, 1 } },
		{ F(R8G8_UINT), "uint", "utof", { 0x1234fe01 }, { 1, 254, 0, 1 } },
		{ F(R10G10B10A2_UINT), "uint", "utof", { 0x800017ff }, { 1023, 5, 0, 2 } },
		{ F(R16G16B16A16_SINT),
		  "int",
		  "itof",
		  { 0x8000ffff, 0x00027fff },
		  { -1, -32768, 32767, 2 } },
		{ F(R32_SINT), "int", "itof", { -5, 9 }, { -5, 0, 0, 1 } },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		char declaration[64], body[64];
		const float *value = cases[i].value;

		snprintf(declaration, sizeof(declaration), "dcl_input v0 : VALUE %s",
			 cases[i].type);
		snprintf(body, sizeof(body), "%s o1, v0", cases[i].convert);
		use_recorder(declaration, body);
		use_layout(&(D3D11_INPUT_ELEMENT_DESC){ "VALUE", 0, cases[i].format }, 1);
		use_vertices(0, cases[i].data, sizeof(cases[i].data), 1);
		DOES(Draw, 1, 0);
		assert_recorded(0, 0, value[0], value[1], value[2], value[3]);
	}
}

static void elements_are_found_by_name_in_any_order_and_slot(void **state)
{
	const D3D11_INPUT_ELEMENT_DESC elements[] = {
		{ "unused", 0, F(R32_FLOAT), 15, 4 },
		{ "Value", 2, F(R32_FLOAT), 3, APPEND },
		{ "value", 1, F(R32_FLOAT), 15, APPEND },
		{ "VALUE", 0, F(R32_FLOAT), 3, APPEND },
	};
	const float numbers[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 };
	ID3D11Buffer *buffer = new_buffer(buffer_desc(sizeof(numbers), D3D11_BIND_VERTEX_BUFFER),
					  numbers);

	use_recorder("dcl_input v0.x : VALUE; dcl_input v1.x : VALUE1; dcl_input v2.x : VALUE2",
		     "mov o1.x, v0.x; mov o1.y, v1.x; mov o1.zw, v2.x");
	use_layout(elements, COUNT(elements));
	DOES(IASetVertexBuffers, 3, 1, &buffer, &(UINT){ 12 }, &(UINT){ 8 });
	DOES(IASetVertexBuffers, 15, 1, &buffer, &(UINT){ 0 }, &(UINT){ 16 });
	DOES(Draw, 2, 0);
	assert_recorded(0, 0, 3, 6, 2, 2);
	assert_recorded(1, 0, 6, 6, 5, 5);
}

static void refuse_layout(D3D11_INPUT_ELEMENT_DESC second)
{
	const struct bytecode *code = assemble("vs_4_0; dcl_input v0 : A; dcl_input v1 : B;"
					       "dcl_output_siv o0, position; add o0, v0, v1; ret");
	D3D11_INPUT_ELEMENT_DESC elements[] = { { "A", 0, FLOAT4 }, second, { "B", 0, FLOAT4 } };
	ID3D11InputLayout *layout = (void *)context;

	assert_refused(CALL(device11, CreateInputLayout, elements, 3, code->words, code->size,
			    &layout),
		       E_INVALIDARG);
	assert_null(layout);
	elements[1] = (D3D11_INPUT_ELEMENT_DESC){ "C", 0, FLOAT4 };
	assert_hr(CALL(device11, CreateInputLayout, elements, 3, code->words, code->size, NULL),
		  S_FALSE);
	assert_refused(CALL(device11, CreateInputLayout, elements, 2, code->words, code->size,
			    NULL),
		       E_INVALIDARG);
}

static void invalid_layouts(void **state)
{
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ NULL, 0, FLOAT4 });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "a", 0, FLOAT4 });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, F(BC1_UNORM) });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, F(D32_FLOAT) });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, F(R32_TYPELESS) });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, FLOAT4, 32 });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, FLOAT4, 0, 2 });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, FLOAT4, 0, 2048 });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, FLOAT4, 1, 0, 2 });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, FLOAT4, 1, .InstanceDataStepRate = 1 });
	refuse_layout((D3D11_INPUT_ELEMENT_DESC){ "C", 0, FLOAT4, 0, 0, PER_INSTANCE, 1 });
}

/* Element n of each stream is 100 + n. x is per vertex; y, z and w have the step rates 1, 2 and 0.
 */
static void use_four_streams(void)
{
	static const D3D11_INPUT_ELEMENT_DESC elements[] = {
		{ "A", 0, F(R32_FLOAT), 0 },
		{ "B", 0, F(R32_FLOAT), 1, 0, PER_INSTANCE, 1 },
		{ "C", 0, F(R32_FLOAT), 2, 0, PER_INSTANCE, 2 },
		{ "D", 0, F(R32_FLOAT), 3, 0, PER_INSTANCE, 0 },
	};
	static const float numbers[] = { 100, 101, 102, 103, 104, 105, 106, 107 };

	use_recorder(
		"dcl_input v0.x : A; dcl_input v1.x : B; dcl_input v2.x : C; dcl_input v3.x : D",
		"mov o1.x, v0.x; mov o1.y, v1.x; mov o1.z, v2.x; mov o1.w, v3.x");
	use_layout(elements, COUNT(elements));
	for (UINT slot = 0; slot < COUNT(elements); slot++)
		use_vertices(slot, numbers, sizeof(float), COUNT(numbers));
}

static float element(int index)
{
	return index >= 0 && index < 8 ? 100 + (float)index : 0;
}

/* Sections 8.3 to 8.6: no start is part of an ID. @ids has a bit for each vertex ID that is drawn.
 */
static void check_streams(UINT ids, int base, int instances, int first_instance)
{
	for_each_pixel(id, instance, PIXELS, PIXELS) {
		if (ids >> id & 1 && instance < instances)
			assert_recorded(id, instance, element(base + id),
					element(first_instance + instance),
					element(first_instance + instance / 2),
					element(first_instance));
		else
			assert_not_drawn(id, instance);
	}
	clear_target(-1, -1, -1, -1);
}

static void *arguments(const void *values, UINT size)
{
	D3D11_BUFFER_DESC desc = buffer_desc(size, 0);

	desc.MiscFlags = D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS;
	return new_buffer(desc, values);
}

static void draws_in_sequence(void **state)
{
	void *indirect = arguments((UINT[]){ 9, 3, 4, 2, 1 }, 20);

	use_four_streams();
	DOES(Draw, 3, 2);
	check_streams(0x7, 2, 1, 0);
	DOES(DrawInstanced, 4, 5, 1, 3);
	check_streams(0xf, 1, 5, 3);
	DOES(DrawInstancedIndirect, indirect, 4);
	check_streams(0x7, 2, 4, 1);

	DOES(Draw, 0, 0);
	DOES(DrawInstanced, 3, 0, 0, 0);
	REFUSES(DrawInstancedIndirect, indirect, 8);
	REFUSES(DrawInstancedIndirect, indirect, 2);
	REFUSES(DrawInstancedIndirect, NULL, 0);
	REFUSES(DrawInstancedIndirect,
		new_buffer(buffer_desc(16, D3D11_BIND_VERTEX_BUFFER), (UINT[]){ 1, 1, 0, 0 }), 0);
	check_streams(0, 0, 0, 0);
}

static void draws_by_index(void **state)
{
	use_four_streams();
	use_indices((uint16_t[]){ 9, 9, 5, 2, 7, 9 }, 12, F(R16_UINT), 2);
	DOES(DrawIndexed, 3, 1, -2);
	check_streams(1 << 5 | 1 << 2 | 1 << 7, -2, 1, 0);
	use_indices((uint32_t[]){ 9, 4, 1, 9 }, 16, F(R32_UINT), 0);
	DOES(DrawIndexedInstanced, 2, 3, 1, 3, 2);
	check_streams(1 << 4 | 1 << 1, 3, 3, 2);
	DOES(DrawIndexedInstancedIndirect, arguments((INT[]){ 9, 2, 4, 1, -1, 3 }, 24), 4);
	check_streams(1 << 4 | 1 << 1, -1, 4, 3);
}

/* Section 8.19.2. */
static void what_is_out_of_range_reads_zero(void **state)
{
	use_four_streams();
	DOES(DrawInstanced, 6, 9, 5, 6);
	check_streams(0x3f, 5, 9, 6);
	use_indices((uint16_t[]){ 1, 3, 15, 6 }, 8, F(R16_UINT), 0);
	DOES(DrawIndexed, 4, 0, -3);
	check_streams(1 << 1 | 1 << 3 | 1 << 15 | 1 << 6, -3, 1, 0);
	DOES(DrawIndexed, 3, 3, 2);
	check_streams(1 << 6 | 1 << 0, 2, 1, 0);
	DOES(DrawIndexed, 3, 0x10000000, 2);
	check_streams(1 << 0, 2, 1, 0);

	DOES(IASetIndexBuffer, NULL, F(R16_UINT), 0);
	CTX(DrawIndexed, 3, 0, 4);
	check_streams(1 << 0, 4, 1, 0);
	DOES(IASetVertexBuffers, 0, 1, &(ID3D11Buffer *){ NULL }, &(UINT){ 4 }, &(UINT){ 0 });
	CTX(Draw, 2, 0);
	check_streams(0x3, 100, 1, 0);
}

static void an_element_out_of_range_keeps_its_missing_components(void **state)
{
	const float numbers[] = { 1, 2, 3, 4 };

	use_recorder("dcl_input v0 : A", "mov o1, v0");
	use_layout(&(D3D11_INPUT_ELEMENT_DESC){ "A", 0, F(R32G32_FLOAT) }, 1);
	use_vertices(0, numbers, 8, 2);
	DOES(Draw, 3, 0);
	assert_recorded(1, 0, 3, 4, 0, 1);
	assert_recorded(2, 0, 0, 0, 0, 1);
}

static void constants_come_from_their_range(void **state)
{
	float numbers[40][4];
	ID3D11Buffer *buffer;

	for_each_pixel(c, i, 4, 40)
		numbers[i][c] = (float)i + 1;
	buffer = new_buffer(buffer_desc(sizeof(numbers), D3D11_BIND_CONSTANT_BUFFER), numbers);
	use_recorder(
		"dcl_constantbuffer cb0[32], dynamicIndexed; dcl_constantbuffer cb13[32], dynamicIndexed;"
		"dcl_constantbuffer cb1[1], immediateIndexed",
		"ishl r1.x, v8.x, l(1); mov o1.x, cb0[r1.x].x; mov o1.y, cb13[r1.x].y;"
		"mov o1.z, cb0[17].z; mov o1.w, cb1[0].w");
	DOES(VSSetConstantBuffers1, 0, 1, &buffer, &(UINT){ 16 }, &(UINT){ 16 });
	DOES(VSSetConstantBuffers1, 13, 1, &buffer, &(UINT){ 32 }, &(UINT){ 32 });
	CTX(Draw, PIXELS, 0);
	for (int id = 0; id < PIXELS; id++)
		assert_recorded(id, 0, id < 8 ? 17.0F + 2 * id : 0, id < 4 ? 33.0F + 2 * id : 0, 0,
				0);
}

static void a_queued_draw_keeps_the_constants_that_it_had(void **state)
{
	D3D11_BUFFER_DESC desc = { 16, D3D11_USAGE_DYNAMIC, D3D11_BIND_CONSTANT_BUFFER,
				   D3D11_CPU_ACCESS_WRITE };
	void *buffer = new_buffer(desc, NULL);

	use_recorder("", "mov o1, l(0, 0, 0, 0)");
	use_ps("ps_4_0; dcl_constantbuffer cb0[1], immediateIndexed; dcl_output o0; mov o0, cb0[0]; ret");
	DOES(PSSetConstantBuffers, 0, 1, (void *)&buffer);
	for (int count = 3; count; count--) {
		D3D11_MAPPED_SUBRESOURCE mapping;

		OK(context, Map, buffer, 0, D3D11_MAP_WRITE_DISCARD, 0, &mapping);
		memcpy(mapping.pData, (float[4]){ (float)count }, 16);
		DOES(Unmap, buffer, 0);
		DOES(Draw, count, 0);
	}
	for (int id = 0; id < 3; id++)
		assert_recorded(id, 0, (float)id + 1);
}

/*
 * Vertex n lies at x = 2 * (n / 2), on the top if n is odd: triangle n of that strip is clockwise,
 * and alone has pixel (n, 1) if n is even and (n, 0) if not.
 * A pixel gets its leading vertex, and its primitive's ID.
 */
static void use_strip(void)
{
	target = use_color_target(PIXELS, 2, FLOAT4, 1);
	use_vs("vs_4_0;" IDS "dcl_output_siv o0, position; dcl_output o1.x;"
	       "and r0.xy, v8.x, l(14, 1, 0, 0); utof r0.xy, r0.xyxx; utof o1.x, v8.x;"
	       "mad o0.xy, r0.xyxx, l(0.125, 2.0, 0, 0), l(-1.0, -1.0, 0, 0); mov o0.zw, l(0, 0, 0.5, 1.0); ret");
	use_ps("ps_4_0; dcl_input_ps constant v1.x; dcl_input_ps_sgv constant v2.x, primitive_id;"
	       "dcl_output o0; mov o0.x, v1.x; utof o0.y, v2.x; mov o0.zw, l(0, 0, 0, 0); ret");
}

#define CUT 0xffff

static void draw_indices(D3D11_PRIMITIVE_TOPOLOGY topology, const uint16_t *indices, UINT size)
{
	clear_target(-1, -1, -1, -1);
	DOES(IASetPrimitiveTopology, topology);
	use_indices(indices, size, F(R16_UINT), 0);
	DOES(DrawIndexedInstanced, size / 2, 2, 0, 0, 0);
}

#define DRAW_INDICES(name, ...)                                   \
	draw_indices(TOPOLOGY(name), (uint16_t[]){ __VA_ARGS__ }, \
		     sizeof((uint16_t[]){ __VA_ARGS__ }))

/* For each triangle of the strip, a digit for its primitive ID or a dot. Its first vertex leads. */
static void assert_triangles(const char *ids)
{
	for (int n = 0; ids[n]; n++) {
		if (ids[n] == '.')
			assert_not_drawn(n, !(n % 2));
		else
			assert_recorded(n, !(n % 2), (float)n, (float)(ids[n] - '0'));
	}
}

/* Sections 8.12 to 8.17. Back faces are culled, so each triangle's winding counts too. */
static void strips_are_cut_and_incomplete_primitives_dropped(void **state)
{
	use_strip();
	DRAW_INDICES(TRIANGLESTRIP, 0, 1, 2, 3, 4, CUT, 4, 5, CUT, CUT, 6, 7, 8, 9);
	assert_triangles("012...34..");
	DRAW_INDICES(TRIANGLELIST, 0, 1, 2, 2, 3, CUT, 4, 5, 6, 3, 5, 4, 6, 7);
	assert_triangles("0..21...");

	clear_target(-1, -1, -1, -1);
	DOES(IASetPrimitiveTopology, TOPOLOGY(TRIANGLESTRIP));
	use_indices((uint32_t[]){ 0, 1, 2, ~0U, 4, 5, 6, 7 }, 32, F(R32_UINT), 0);
	DOES(DrawIndexed, 8, 0, 5);
	assert_triangles("0...12..");
}

static void adjacent_vertices_are_not_drawn(void **state)
{
	use_strip();
	DRAW_INDICES(TRIANGLELIST_ADJ, 0, 15, 1, 15, 2, 15, 4, 15, 5, 15, 6, 15, 6, 15, 7, 15, 8);
	assert_triangles("0...1....");
	DRAW_INDICES(TRIANGLESTRIP_ADJ, 0, 15, 1, 15, 2, 15, 3, 15, 4, 15, 5, CUT, 6, 15, 7, 15, 8,
		     15);
	assert_triangles("012...3..");
}

/* As assert_triangles(), for lines two pixels long from each even vertex to the next. */
static void assert_lines(const char *ids)
{
	for (int n = 0; ids[n]; n++) {
		if (ids[n] == '.')
			assert_not_drawn(2 * n + 1, 1);
		else
			assert_recorded(2 * n + 1, 1, 2.0F * n, (float)(ids[n] - '0'));
	}
}

static void the_topologies_of_lines(void **state)
{
	use_strip();
	use_vs("vs_4_0;" IDS "dcl_output_siv o0, position; dcl_output o1.x; utof r0.x, v8.x;"
	       "mov o1.x, r0.x; mad o0.x, r0.x, l(0.125), l(-0.9375); mov o0.yzw, l(0, -0.5, 0.5, 1.0); ret");
	DRAW_INDICES(LINELIST, 0, 2, 4, 6, 8);
	assert_lines("0.1..");
	DRAW_INDICES(LINESTRIP, 0, 2, 4, CUT, 6, 8);
	assert_lines("01.2.");
	DRAW_INDICES(LINELIST_ADJ, 0, 2, 4, 6, 4, 6, 8, 10, 8, 10, 12);
	assert_lines(".0.1..");
	DRAW_INDICES(LINESTRIP_ADJ, 0, 2, 4, 6, 8, CUT, 8, 10, 12, 14);
	assert_lines(".01..2.");
}

static void a_draw_that_cannot_be_made_says_why(void **state)
{
	use_four_streams();
	DOES(IASetPrimitiveTopology, TOPOLOGY(UNDEFINED));
	REFUSES(Draw, 3, 0);
	DOES(IASetPrimitiveTopology, TOPOLOGY(1_CONTROL_POINT_PATCHLIST));
	REFUSES(Draw, 3, 0);
	DOES(IASetPrimitiveTopology, TOPOLOGY(POINTLIST));
	DOES(VSSetShader, NULL, NULL, 0);
	REFUSES(Draw, 3, 0);
	check_streams(0, 0, 0, 0);
}

static void inputs_without_a_layout_read_zero(void **state)
{
	use_four_streams();
	DOES(IASetInputLayout, NULL);
	assert_logs(CTX(Draw, 3, 0));
	assert_recorded(2, 0, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(elements_are_converted_and_filled_up),
		D3D11_TEST(elements_are_found_by_name_in_any_order_and_slot),
		D3D11_TEST(invalid_layouts),
		D3D11_TEST(draws_in_sequence),
		D3D11_TEST(draws_by_index),
		D3D11_TEST(what_is_out_of_range_reads_zero),
		D3D11_TEST(an_element_out_of_range_keeps_its_missing_components),
		D3D11_TEST(constants_come_from_their_range),
		D3D11_TEST(a_queued_draw_keeps_the_constants_that_it_had),
		D3D11_TEST(strips_are_cut_and_incomplete_primitives_dropped),
		D3D11_TEST(adjacent_vertices_are_not_drawn),
		D3D11_TEST(the_topologies_of_lines),
		D3D11_TEST(a_draw_that_cannot_be_made_says_why),
		D3D11_TEST(inputs_without_a_layout_read_zero),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
