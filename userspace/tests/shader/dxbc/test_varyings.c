// SPDX-License-Identifier: MIT
/* What passes into and between the stages: signatures and system values. */
#include "harness.h"

#define SIDE 8

static void elements_share_registers(void **state)
{
	void *target = use_color_target(2, 2, FLOAT4, 1);

	use_vs("vs_4_0;" VERTEX_INPUTS "dcl_output o0.xyz : NORMAL; dcl_output o0.w : FOG;"
	       "dcl_output o1.x : UNREAD; dcl_output_siv o2, position;"
	       "dcl_output o3.xy : TEXCOORD0; dcl_output o3.zw : TEXCOORD1; dcl_output o4 : LAST;"
	       "mov o0, l(1.0, 2.0, 3.0, 4.0); mov o1.x, l(5.0); mov o2, v0;"
	       "mov o3.xy, l(6.0); mov o3.zw, v1.xxxy; mov o4, l(7.0); ret");
	use_ps("ps_4_0; dcl_input_ps linear v0.xyz : normal; dcl_input_ps linear v0.w : Fog;"
	       "input v1.x : UNREAD; input v2 : SV_Position; input v3.xy : TEXCOORD0;"
	       "dcl_input_ps linear v3.zw : TEXCOORD1; dcl_output o0;"
	       "mov o0.xy, v0.ywyy; mov o0.zw, v3; ret");
	draw_quad(0);
	assert_floats(read_texel(target, 1, 0, 0), 1e-6F, 2, 4, 0.75F, 0.25F);
}

/* Windows leaves this to the driver, and programs come to rely on either outcome. */
static void signatures_that_differ_link_by_name_and_then_by_register(void **state)
{
	void *target = use_color_target(2, 2, FLOAT4, 1);

	use_vs("vs_4_0;" VERTEX_INPUTS "dcl_output_siv o0, position; dcl_output o1.xy : A;"
	       "dcl_output o1.zw : B; mov o0, v0; mov o1, l(1.0, 2.0, 3.0, 4.0); ret");
	use_ps("ps_4_0; dcl_input_ps linear v0.xy : B; dcl_output o0; mov o0, v0.xyxy; ret");
	draw_quad(0);
	assert_floats(read_texel(target, 0, 0, 0), 0, 3, 4, 3, 4);
	use_ps("ps_4_0; dcl_input_ps linear v1.xy : C; dcl_input_ps linear v2.xy : D; dcl_output o0;"
	       "mov o0.xy, v1.xy; mov o0.zw, v2.xxxy; ret");
	assert_logs(CTX(Draw, 4, 0));
	assert_floats(read_texel(target, 0, 0, 0), 0, 1, 2, 0, 0);
}

/* Register n holds 4 * n and onwards; the sum weighs each by its place. */
static void all_32_registers_pass_between_stages(void **state)
{
	void *target = use_color_target(2, 2, FLOAT4, 1);
	char outputs[1024], writes[2048], inputs[1024], reads[2048];
	int at[4] = {};
	float sum = 0;

	for (int n = 1; n < 32; n++) {
		at[0] += sprintf(outputs + at[0], "dcl_output o%d;", n);
		at[1] += sprintf(writes + at[1], "add o%d, v1.x, l(%d.0, %d.0, %d.0, %d.0);", n,
				 4 * n, 4 * n + 1, 4 * n + 2, 4 * n + 3);
		at[2] += sprintf(inputs + at[2], "dcl_input_ps linear v%d;", n);
		at[3] += sprintf(reads + at[3], "mad r0, v%d, l(%d.0), r0;", n, n);
		sum += (4.0F * n + 0.75F) * n;
	}
	use_vs("vs_4_1;" VERTEX_INPUTS "dcl_output_siv o0, position; %s mov o0, v0; %s ret",
	       outputs, writes);
	use_ps("ps_4_1; %s dcl_output o0; mov r0, l(0); %s mov o0, r0; ret", inputs, reads);
	draw_quad(0);
	assert_floats(read_texel(target, 1, 1, 0), 0.05F, sum, sum + 496, sum + 992, sum + 1488);
}

/* The right edge is three times as far away. */
static void draw_receding_quad(void)
{
	static const struct vertex corners[] = {
		{ { -1, 1, 0.25F, 1 }, { 0 }, { 10 } },
		{ { 3, 3, 2.25F, 3 }, { 1 }, { 20 } },
		{ { -1, -1, 0.25F, 1 }, { 0 }, { 30 } },
		{ { 3, -3, 2.25F, 3 }, { 1 }, { 40 } },
	};

	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP, corners, 4);
}

static void each_register_has_its_own_interpolation(void **state)
{
	void *target = use_color_target(SIDE, SIDE, FLOAT4, 1);

	use_vs("vs_4_0;" VERTEX_INPUTS VERTEX_OUTPUTS "dcl_output o3;"
	       "mov o0, v0; mov o1, v1; mov o2, v2; mov o3, v1; ret");
	use_ps("ps_4_0; dcl_input_ps linear v1.x; dcl_input_ps constant v2.x;"
	       "dcl_input_ps linear noperspective v3.x; dcl_output o0;"
	       "mov o0.x, v1.x; mov o0.y, v2.x; mov o0.z, v3.x; mov o0.w, l(0); ret");
	draw_receding_quad();
	for_each_pixel(x, y, SIDE, SIDE) {
		float t = (x + 0.5F) / SIDE;

		assert_floats(read_texel(target, x, y, 0), 1e-5F, t / (3 - 2 * t),
			      x + y < SIDE - 1 ? 10 : 20, t);
	}
}

static void position_has_pixel_centres_depth_and_w(void **state)
{
	void *target = use_color_target(SIDE, SIDE, FLOAT4, 1);

	DOES(RSSetViewports, 1, &(D3D11_VIEWPORT){ 4, 2, 4, 4, 0.5F, 1 });
	use_ps("ps_4_0; dcl_input_ps_siv linear noperspective v0, position; dcl_output o0; mov o0, v0; ret");
	draw_receding_quad();
	for_each_pixel(x, y, 4, 4) {
		float t = (x + 0.5F) / 4;

		assert_floats(read_texel(target, 4 + x, 2 + y, 0), 1e-5F, x + 4.5F, y + 2.5F,
			      0.625F + 0.25F * t, 3 / (3 - 2 * t));
	}
}

static void constant_inputs_keep_their_bits_through_clipping(void **state)
{
	static const struct vertex triangle[] = { { { -1, 1, -1, 1 } },
						  { { 9, 1, 3, 1 } },
						  { { -1, -9, 3, 1 } } };
	void *target = use_color_target(2, 2, UINT4, 1);

	use_vs("vs_4_0; dcl_input v0 : POSITION; dcl_input_sgv v1.x, vertex_id;"
	       "dcl_output_siv o0, position; dcl_output o1 : BITS uint;"
	       "mov o0, v0; iadd o1, v1.x, l(1, 0x80000000, 0x7f800001, 0xffffffff); ret");
	use_ps("ps_4_0; dcl_input_ps constant v1 : BITS uint; dcl_output o0 : SV_Target uint; mov o0, v1; ret");
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, triangle, 3);
	assert_words(read_texel(target, 1, 1, 0), 1, 0x80000000, 0x7f800001, 0xffffffff);
}

/* Processors differ in the NaN that an operation gives. */
static void interpolation_gives_the_same_nan_as_arithmetic(void **state)
{
	void *target = use_color_target(2, 2, UINT4, 1);
	union texel texel;

	use_vs("vs_4_0;" VERTEX_INPUTS VERTEX_OUTPUTS "mov o0, v0; mul o1.x, v0.x, l(inf);"
	       "mov o1.y, l(0xffc12345); ret");
	use_ps("ps_4_0; dcl_input_ps linear v1.xy; dcl_output o0 : SV_Target uint;"
	       "mov o0.xy, v1.xy; div o0.zw, l(0.0), l(0.0); ret");
	draw_quad(0);
	texel = read_texel(target, 0, 0, 0);
	assert_true(texel.f[2] != texel.f[3]);
	assert_words(texel, texel.u[2], texel.u[2], texel.u[2], texel.u[2]);
}

/* Each vertex is a point at (VertexID, InstanceID), which shows both and its PrimitiveID. */
static void *use_id_shaders(void)
{
	use_vs("vs_4_0; dcl_input_sgv v0.x, vertex_id; dcl_input_sgv v1.x, instance_id;"
	       "dcl_output_siv o0, position; dcl_output o1.xy : IDS uint;"
	       "mov r0.x, v0.x; mov r0.y, v1.x; mov o1.xy, r0; utof r0.xy, r0; mov o0.zw, l(0, 0, 0, 1.0);"
	       "mad o0.xy, r0, l(0.25, -0.25, 0, 0), l(-0.875, 0.875, 0, 0); ret");
	use_ps("ps_4_0; dcl_input_ps constant v1.xy : IDS uint; dcl_input_ps_sgv v1.z, primitive_id;"
	       "dcl_output o0 : SV_Target uint; mov o0.xyz, v1.xyz; mov o0.w, l(1); ret");
	DOES(IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_POINTLIST);
	return use_color_target(SIDE, SIDE, UINT4, 1);
}

/* Section 8.4.2. */
static void ids_count_from_zero_whatever_the_start(void **state)
{
	void *target = use_id_shaders();

	DOES(DrawInstanced, 3, 2, 4, 5);
	for_each_pixel(x, y, SIDE, SIDE) {
		bool drawn = x < 3 && y < 2;

		assert_words(read_texel(target, x, y, 0), drawn * x, drawn * y, drawn * x, drawn);
	}
}

/* Section 8.6.2. */
static void vertex_id_is_the_index_without_the_base(void **state)
{
	static const uint16_t indices[] = { 0, 6, 2, 5 };
	const D3D11_BUFFER_DESC desc = { sizeof(indices), D3D11_USAGE_DEFAULT,
					 D3D11_BIND_INDEX_BUFFER };
	void *target = use_id_shaders();
	ID3D11Buffer *buffer;

	OK(device11, CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ indices }, &buffer);
	DOES(IASetIndexBuffer, keep(buffer), F(R16_UINT), 0);
	DOES(DrawIndexedInstanced, 3, 2, 1, 1, 3);
	for_each_pixel(i, y, 3, 2)
		assert_words(read_texel(target, indices[1 + i], y, 0), indices[1 + i], y, i, 1);
}

static void culled_triangles_have_primitive_ids_too(void **state)
{
	static const struct vertex vertices[] = {
		{ { 0, 0, 0, 1 } },   { { 0, 0, 0, 1 } },   { { 0, 0, 0, 1 } },
		{ { -1, 1, 0, 1 } },  { { -1, -3, 0, 1 } }, { { 3, 1, 0, 1 } },
		{ { -1, 1, -1, 1 } }, { { 9, 1, 3, 1 } },   { { -1, -9, 3, 1 } },
	};
	void *target = use_color_target(2, 2, UINT4, 1);

	use_ps("ps_5_0; dcl_input_ps_sgv constant v3.x, primitive_id; dcl_output o0 : SV_Target uint;"
	       "mov o0, v3.x; ret");
	draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, vertices, COUNT(vertices));
	assert_words(read_texel(target, 1, 1, 0), 2, 2, 2, 2);
}

static void use_sides(D3D11_FILL_MODE fill, BOOL counter_clockwise)
{
	const D3D11_RASTERIZER_DESC desc = { fill, D3D11_CULL_NONE, counter_clockwise };
	ID3D11RasterizerState *rasterizer;

	OK(device11, CreateRasterizerState, &desc, &rasterizer);
	DOES(RSSetState, keep(rasterizer));
}

/* Section 15.12. The first edge of each triangle runs through the centre of the pixel. */
static void front_face_follows_the_winding(void **state)
{
	static const struct vertex clockwise[] = { { { -3, 0, 0, 1 } },
						   { { 3, 0, 0, 1 } },
						   { { 0, -9, 0, 1 } } };
	const struct vertex other[] = { clockwise[1], clockwise[0], clockwise[2] };
	void *target = use_color_target(1, 1, UINT4, 1);

	use_ps("ps_4_0; dcl_input_ps_sgv v3.x, is_front_face; dcl_output o0 : SV_Target uint;"
	       "mov o0.x, v3.x; mov o0.yzw, l(1); ret");
	for (int i = 0; i < 8; i++) {
		bool reversed = i & 1, flipped = i & 2;

		use_sides(i & 4 ? D3D11_FILL_WIREFRAME : D3D11_FILL_SOLID, flipped);
		clear_target(0, 0, 0, 0);
		draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST, reversed ? other : clockwise,
			      3);
		assert_words(read_texel(target, 0, 0, 0), reversed == flipped ? ~0U : 0, 1, 1, 1);
		clear_target(0, 0, 0, 0);
		draw_vertices(D3D11_PRIMITIVE_TOPOLOGY_LINELIST, reversed ? other : clockwise, 2);
		assert_words(read_texel(target, 0, 0, 0), ~0U, 1, 1, 1);
	}
}

static void level_9_containers_run_their_shader_model_4_code(void **state)
{
	void *target = use_color_target(2, 2, FLOAT4, 1);

	use_vs("vs_4_0_level_9_1;" VERTEX_INPUTS VERTEX_OUTPUTS "mov o0, v0; mov o1, v1.yxzw; ret");
	use_ps("ps_4_0_level_9_3; dcl_input_ps linear v1; dcl_output o0; mov o0, v1; ret");
	draw_quad(0);
	assert_floats(read_texel(target, 1, 0, 0), 1e-6F, 0.25F, 0.75F, 0, 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(elements_share_registers),
		D3D11_TEST(signatures_that_differ_link_by_name_and_then_by_register),
		D3D11_TEST(all_32_registers_pass_between_stages),
		D3D11_TEST(each_register_has_its_own_interpolation),
		D3D11_TEST(position_has_pixel_centres_depth_and_w),
		D3D11_TEST(constant_inputs_keep_their_bits_through_clipping),
		D3D11_TEST(interpolation_gives_the_same_nan_as_arithmetic),
		D3D11_TEST(ids_count_from_zero_whatever_the_start),
		D3D11_TEST(vertex_id_is_the_index_without_the_base),
		D3D11_TEST(culled_triangles_have_primitive_ids_too),
		D3D11_TEST(front_face_follows_the_winding),
		D3D11_TEST(level_9_containers_run_their_shader_model_4_code),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
