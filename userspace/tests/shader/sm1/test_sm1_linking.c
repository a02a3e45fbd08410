// SPDX-License-Identifier: MIT
/* How the stages meet each other, fixed function, and the rasteriser. */
#include "harness.h"

#define VS_INPUTS "dcl_position v0; dcl_texcoord0 v1; dcl_texcoord1 v2;"
#define VS_2 "vs_2_0;" VS_INPUTS "mov oPos, v0;"
#define VS_3 "vs_3_0;" VS_INPUTS "dcl_position o11;"

static const struct probe probe = { { { 0.25, 0.5, 2, -1 }, { 0.625, 0.375, 5, 6 } },
				    { { 0.5, 0.25, 1, 0.75 }, { 0.125, 0.5, 0, 0.25 } } };

static void version_3_meets_by_semantics(void **state)
{
	use_shader(VS_3 "dcl_tangent3 o0.xy; dcl_texcoord12 o0.zw; dcl_color0 o5; dcl_fog o6.x;"
			"mov o11, v0; mov o0, v2; mov o5, v1; mov o6.x, v2.z");
	use_shader(
		"ps_3_0; dcl_texcoord12 v2.zw; dcl_tangent3 v9.xy; mov oC0.xy, v9; mov oC0.zw, v2");
	assert_result(probed(&probe), VEC(0.625, 0.375, 5, 6), 0);
	use_shader("ps_3_0; dcl_color0 v4; dcl_fog v1.x; add oC0, v4, v1.x");
	assert_result(probed(&probe), VEC(5.25, 5.5, 7, 4), 0);
}

static void earlier_versions_clamp_colours(void **state)
{
	use_shader(VS_2 "mov oD1, v1; mov oT7, v1");
	use_shader("ps_2_0; dcl v1; mov oC0, v1");
	assert_result(probed(&probe), VEC(0.25, 0.5, 1, 0), 0);
	use_shader("ps_2_0; dcl t7; mov oC0, t7");
	assert_result(probed(&probe), VEC(0.25, 0.5, 2, -1), 0);
}

static void what_is_missing_has_a_default(void **state)
{
	use_shader(VS_2 "mov oT1.xy, v1");
	use_shader("ps_2_0; dcl v0; mov oC0, v0");
	assert_result(probed(&probe), VEC(1, 1, 1, 1), 0);
	use_shader("ps_2_0; dcl v1; mov oC0, v1");
	assert_result(probed(&probe), VEC(0), 0);
	use_shader("ps_2_0; dcl t0; mov oC0, t0");
	assert_result(probed(&probe), VEC(0), 0);
	use_shader("ps_2_0; dcl t1; mov oC0, t1");
	assert_result(probed(&probe), VEC(0.25, 0.5, 0, 0), 0);
	use_shader("vs_2_0; dcl_position v0; dcl_normal v1; mov oPos, v0; mov oT1, v1");
	assert_result(probed(&probe), VEC(0), 0);
}

static void vertex_shader_feeds_the_texture_stages(void **state)
{
	use_flat_ramp(0);
	STAGE(0, TEXCOORDINDEX, 1);
	STAGE(0, TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
	DEV(SetTransform, D3DTS_TEXTURE0, &(const D3DMATRIX){});
	STATE(SPECULARENABLE, TRUE);
	FLOATS(0, 0, 0, 0.25, 0);
	use_shader(VS_2 "mov oT0, v2; mov oT1, v1; mov oD0, v1.y; mov oD1, c0");
	assert_result(probed(&probe), VEC(RAMP(0.625) / 2, RAMP(0.375) / 2, 0.25, 1),
		      RAMP_TOLERANCE);
}

static void fixed_function_feeds_a_pixel_shader(void **state)
{
	const D3DMATERIAL9 material = { .Diffuse.a = 0.5F, .Emissive = { 0.25F, 0.5F, 0.75F } };
	D3DMATRIX doubling = identity;

	doubling._11 = doubling._22 = 2;
	DEV(SetMaterial, &material);
	DEV(SetTransform, D3DTS_TEXTURE2, &doubling);
	STATE(COLORVERTEX, FALSE);
	STAGE(2, TEXCOORDINDEX, 1);
	STAGE(2, TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT4);
	use_shader("ps_1_1; mov r0, v0");
	assert_result(probed(&probe), VEC(0.25, 0.5, 0.75, 0.5), 0);
	use_shader("ps_2_0; dcl t2; mov oC0, t2");
	assert_result(probed(&probe), VEC(1.25, 0.75, 5, 6), 0);
	use_shader("ps_3_0; dcl_texcoord0 v3; mov oC0, v3");
	assert_result(probed(&probe), VEC(0.25, 0.5, 2, -1), 0);
}

static void transformed_vertices_pass_the_vertex_shader_by(void **state)
{
	const float vertex[] = { 3, 4, 0, 1, 10, 20, 30, 40, 50 };

	DECLARE(ELEMENT(0, 0, FLOAT4, POSITIONT, 0), ELEMENT(0, 16, FLOAT2, TEXCOORD, 0),
		ELEMENT(0, 24, FLOAT3, BINORMAL, 1));
	use_shader(VS_3 "mov o11, c0");
	use_shader("ps_3_0; dcl_texcoord0 v0.xy; dcl_binormal1 v1; mov oC0.xy, v0; mov oC0.zw, v1");
	DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, vertex, sizeof(vertex));
	assert_result(drawn_at(3, 4), VEC(10, 20, 50, 1), 0);
}

static void position_and_face(void **state)
{
	use_pixel_shader(
		"ps_3_0; dcl vPos.xy; dcl vFace; def c0, 1, -1, 0, 0; mov oC0.xy, vPos; cmp oC0.zw, vFace, c0.x, c0.y");
	draw_screen(0);
	assert_result(drawn_at(5, 9), VEC(5, 9, 1, 1), 0);
	use_shader(VS_3 "mov o11, v0.yxzw");
	draw_screen(0);
	assert_result(drawn_at(40, 2), VEC(40, 2, -1, -1), 0);
}

/* White, in black fog. */
static void assert_fog(double factor)
{
	assert_result(probed(&probe), VEC(factor, factor, factor, 1), 1e-6);
}

static void fog_comes_from_the_vertex_or_the_table(void **state)
{
	FLOATS(0, 1, 1, 1, 1);
	STATE(FOGENABLE, TRUE);
	STATE(FOGVERTEXMODE, D3DFOG_EXP);
	use_shader(VS_2 "mov oFog, v1.x");
	assert_fog(0.25);
	use_shader("ps_1_1; mov r0, c0");
	assert_fog(0.25);
	use_shader("ps_2_0; mov oC0, c0");
	assert_fog(0.25);
	use_shader(VS_2);
	assert_fog(1);
	STATE(FOGTABLEMODE, D3DFOG_LINEAR);
	STATE(FOGEND, float_state(2));
	assert_fog(0.75);
	DEV(SetTransform, D3DTS_PROJECTION, &(const D3DMATRIX){ ._34 = 1 });
	assert_fog(0.5);
	use_pixel_shader("ps_3_0; mov oC0, c0");
	assert_fog(1);
}

static void fog_is_clamped_at_the_vertices(void **state)
{
	STATE(FOGENABLE, TRUE);
	use_shader(VS_2 "mov oFog, v1.x");
	draw_screen(0);
	assert_result(drawn_at(SIDE / 2, 3), VEC(0.5, 0.5, 0.5, 1), 1e-4);
}

static int width_of_point(void)
{
	int width = 0;

	clear(0);
	draw_probes(&probe, 1);
	for (int x = 0; x < SIDE; x++)
		width += drawn_at(x, SIDE / 2).v[3] != 0;
	return width;
}

#define CENTRED "def c0, 0, 0, 0, 1;"

static void point_size_and_sprites(void **state)
{
	STATE(POINTSIZE, float_state(3));
	STATE(POINTSCALEENABLE, TRUE);
	use_shader("vs_1_1;" CENTRED VS_INPUTS "mov oPos, c0");
	assert_int_equal(width_of_point(), 3);
	use_shader("vs_1_1;" CENTRED VS_INPUTS "mov oPos, c0; mov oPts, v2.z");
	assert_int_equal(width_of_point(), 5);
	use_shader(VS_3 CENTRED
		   "dcl_psize o0; dcl_texcoord0 o1; mov o11, c0; add o0, v2.z, v2.w; mov o1, v1");
	use_shader("ps_3_0; mov oC0, c0.w;" CENTRED);
	assert_int_equal(width_of_point(), 11);
	STATE(POINTSIZE_MAX, float_state(5));
	assert_int_equal(width_of_point(), 5);

	STATE(POINTSPRITEENABLE, TRUE);
	use_shader("ps_3_0; dcl_texcoord0 v0; mov oC0, v0");
	draw_probes(&probe, 1);
	assert_result(drawn_at(SIDE / 2 + 1, SIDE / 2 - 2), VEC(0.7, 0.1, 0, 0), 1e-3);
}

static void clip_planes_are_in_clip_space(void **state)
{
	const D3DMATRIX view = translation(5, 0, 0);

	DEV(SetTransform, D3DTS_VIEW, &view);
	DEV(SetClipPlane, 2, (const float[]){ 1, 0, 0, -0.49F });
	STATE(CLIPPLANEENABLE, D3DCLIPPLANE2);
	use_shader(VS_2);
	clear(0);
	draw_screen(0);
	assert_result(drawn_at(3 * SIDE / 4 - 1, 7), VEC(0), 0);
	assert_result(drawn_at(3 * SIDE / 4, 7), VEC(1, 1, 1, 1), 0);
}

static void flat_shading_holds_only_colours(void **state)
{
	STATE(SHADEMODE, D3DSHADE_FLAT);
	use_shader(VS_2 "mov oD0, -v1; mov oT0, v1");
	use_shader("ps_2_0; dcl v0; dcl t0; mov r0, v0; mov r0.zw, t0.x; mov oC0, r0");
	draw_screen(0);
	assert_result(drawn_at(5, 9), VEC(1, 1, 5, 5), 1e-4);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(version_3_meets_by_semantics),
		SAMPLING_TEST(earlier_versions_clamp_colours),
		SAMPLING_TEST(what_is_missing_has_a_default),
		SAMPLING_TEST(vertex_shader_feeds_the_texture_stages),
		SAMPLING_TEST(fixed_function_feeds_a_pixel_shader),
		SAMPLING_TEST(transformed_vertices_pass_the_vertex_shader_by),
		SAMPLING_TEST(position_and_face),
		SAMPLING_TEST(fog_comes_from_the_vertex_or_the_table),
		SAMPLING_TEST(fog_is_clamped_at_the_vertices),
		SAMPLING_TEST(point_size_and_sprites),
		SAMPLING_TEST(clip_planes_are_in_clip_space),
		SAMPLING_TEST(flat_shading_holds_only_colours),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
