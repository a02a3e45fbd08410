// SPDX-License-Identifier: MIT
/* Pixel shaders 1.1 to 1.4. */
#include "harness.h"

/* The minor versions that have it, and the colour that it gives. */
struct example {
	int first, last;
	const char *text;
	vec4 expected;
};

static const struct probe probe = {
	.t = { { 0.375, 0.625, 0.5, 2 },
	       { 0.5, 0.25, 1, 0.25 },
	       { 1, 0.25, 0.5, 0.5 },
	       { 0.5, 1, 0.25, 0.75 },
	       { 1.5, -0.5, 0.25, 0 },
	       { 1, 1.25, 4, 2 } },
	.v = { { 0.75, 0.25, 0.625, 1 }, { 0.125, 2, -1, 0.5 } },
};

static void check_examples(const struct example *examples, size_t count, double tolerance)
{
	FLOATS(0, 0.5, 0.25, 0.125, 0.75, -0.5, 0.5, 0, 0.625, 3, -3, 1, 0, 0.25, 0.25, 0.25, 0.25);
	for (const struct example *example = examples; count--; example++) {
		for (int minor = example->first; minor <= example->last; minor++) {
			use_pixel_shader("ps_1_%d; %s", minor, example->text);
			assert_result(probed(&probe), (struct vec){ example->expected }, tolerance);
		}
	}
}

static void arithmetic(void **state)
{
	static const struct example examples[] = {
		{ 1, 4, "nop; mov r0, v0", { 0.75, 0.25, 0.625, 1 } },
		{ 1, 4, "add r0, c0, c3", { 0.75, 0.5, 0.375, 1 } },
		{ 1, 4, "sub r0, v0, c0", { 0.25, 0, 0.5, 0.25 } },
		{ 1, 4, "mul r0, v0, c0", { 0.375, 0.0625, 0.078125, 0.75 } },
		{ 1, 4, "mad r0, v0, c3, c0", { 0.6875, 0.3125, 0.28125, 1 } },
		{ 1, 4, "lrp r0, c3, v0, c0", { 0.5625, 0.25, 0.25, 0.8125 } },
		{ 1, 4, "dp3 r0, v0, c3", ALL(0.40625) },
		{ 2, 4, "dp4 r0, v0, c3", ALL(0.65625) },
		{ 2, 4, "cmp r0, c1, v0, c0", { 0.5, 0.25, 0.625, 1 } },
		{ 1, 3, "mov r0, c1; cnd r0, r0.a, c0, c3", { 0.5, 0.25, 0.125, 0.75 } },
		{ 1, 3, "mov r0, v1; cnd r0, r0.a, c0, c3", ALL(0.25) },
		{ 4, 4, "cnd r0, c1, c0, v0", { 0.75, 0.25, 0.625, 0.75 } },
	};

	check_examples(examples, COUNT(examples), 1e-6);
}

static void modifiers_and_ranges(void **state)
{
	static const struct example examples[] = {
		{ 1, 4, "mov r0, 1-v0", { 0.25, 0.75, 0.375, 0 } },
		{ 1, 4, "add r0, v0_bias, c3", { 0.5, 0, 0.375, 0.75 } },
		{ 1, 4, "add r0, -v0_bias, c0", { 0.25, 0.5, 0, 0.25 } },
		{ 1, 4, "mad r0, v0_bx2, c3, c3", { 0.375, 0.125, 0.3125, 0.5 } },
		{ 1, 4, "mad r0, -v0_bx2, c3, c3", { 0.125, 0.375, 0.1875, 0 } },
		{ 4, 4, "mul r0, v0_x2, c3", { 0.375, 0.125, 0.3125, 0.5 } },
		{ 4, 4, "mad r0, -v0_x2, c3, v0", { 0.375, 0.125, 0.3125, 0.5 } },
		{ 1, 4, "mov r0, c0.a", ALL(0.75) },
		{ 1, 4, "mov r0.rgb, c0; mov r0.a, v0.b", { 0.5, 0.25, 0.125, 0.625 } },
		{ 4, 4, "mov r0, c3; mov r0.ga, c0.r", { 0.25, 0.5, 0.25, 0.5 } },
		{ 1, 4, "mul_x2 r0, c3, c3", ALL(0.125) },
		{ 1, 4, "mul_x4 r0, c3, c3", ALL(0.25) },
		{ 4, 4, "mul_x8 r0, c3, c3", ALL(0.5) },
		{ 1, 4, "mov_d2 r0, c3", ALL(0.125) },
		{ 4, 4, "mov_d4 r0, c3", ALL(0.0625) },
		{ 4, 4, "mov_d8 r0, c3", ALL(0.03125) },
		{ 1, 4, "mov_x4_sat r1, c1; mad r0, r1, c3, c3", { 0.25, 0.5, 0.25, 0.5 } },
		/* Temporaries go past 1, constants do not, and colours start at 0. */
		{ 1, 4, "mov_x4 r1, c0; mul r0, r1, c3", { 0.5, 0.25, 0.125, 0.75 } },
		{ 1, 4, "mad r0, c2, c3, c3", { 0.5, 0, 0.5, 0.25 } },
		{ 1, 4, "def c0, 3, -3, 0.5, 0; mad r0, c0, c3, c0.b", { 0.75, 0.25, 0.625, 0.5 } },
		{ 1, 4, "mad r0, v1, c3, c3", { 0.28125, 0.5, 0.25, 0.375 } },
	};

	check_examples(examples, COUNT(examples), 1e-6);
}

static void pairs_read_before_they_write(void **state)
{
	static const struct example examples[] = {
		{ 1,
		  4,
		  "mov r0, c0; mov r0.rgb, r0.a; +mov r0.a, r0.b",
		  { 0.75, 0.75, 0.75, 0.125 } },
		{ 1,
		  4,
		  "mov r0, c0; mov r0.a, r0.b; +mov r0.rgb, r0.a",
		  { 0.75, 0.75, 0.75, 0.125 } },
		{ 1,
		  3,
		  "mov r0, c3; mov r0.rgb, c0; +cnd r0.a, r0.a, c0, c1",
		  { 0.5, 0.25, 0.125, 0.625 } },
		/* Cards skip the test of a cnd for the colour that comes second. */
		{ 1,
		  3,
		  "mov r0, c3; mov r0.a, c1; +cnd r0.rgb, r0.a, c0, c3",
		  { 0.5, 0.25, 0.125, 0.625 } },
	};

	check_examples(examples, COUNT(examples), 1e-6);
}

/* The products of this with the probe's sets 1, 2 and 3 are U, V and W. */
#define TEXEL VEC(0.5, 0.375, 0.125, 0.625)
#define U 0.46875
#define V 0.65625
#define W 0.65625

static void set_bump_matrix(DWORD stage)
{
	STAGE(stage, BUMPENVMAT00, float_state(0.25F));
	STAGE(stage, BUMPENVMAT01, float_state(0.5F));
	STAGE(stage, BUMPENVMAT10, float_state(-0.5F));
	STAGE(stage, BUMPENVMAT11, float_state(0.25F));
	STAGE(stage, BUMPENVLSCALE, float_state(2));
	STAGE(stage, BUMPENVLOFFSET, float_state(0.25F));
}

static void flat_addressing(void **state)
{
	static const struct example examples[] = {
		{ 1, 3, "tex t0; mov r0, t0", { 0.5, 0.375, 0.125, 0.625 } },
		{ 1, 3, "tex t1; mov r0, t1", { RAMP(0.5), RAMP(0.25), 0, 1 } },
		{ 1, 3, "tex t3; mov r0, t3", { 0, 0, 0, 1 } },
		{ 1, 3, "texcoord t1; mov r0, t1", { 0.5, 0.25, 1, 1 } },
		{ 1, 3, "tex t0; add t0, t0, c3; mov r0, t0", { 0.75, 0.625, 0.375, 0.875 } },
		{ 1, 3, "tex t0; texreg2ar t1, t0; mov r0, t1", { RAMP(0.625), RAMP(0.5), 0, 1 } },
		{ 2,
		  3,
		  "texcoord t0; texreg2gb t1, t0; mov r0, t1",
		  { RAMP(0.625), RAMP(0.5), 0, 1 } },
		{ 1,
		  3,
		  "tex t0; texbem t1, t0; mov r0, t1",
		  { RAMP(0.4375), RAMP(0.59375), 0, 1 } },
		{ 1,
		  3,
		  "tex t0; texbeml t1, t0; mov r0, t1",
		  { RAMP(0.4375) / 2, RAMP(0.59375) / 2, 0, 0.5 } },
		{ 2, 3, "tex t0; texdp3 t1, t0; mov r0, t1", ALL(U) },
		{ 2, 3, "tex t0; texdp3tex t1, t0; mov r0, t1", { RAMP(U), 0, 0, 1 } },
		{ 2, 3, "tex t0; texdp3 t1, t0_bx2; mov r0, -t1", ALL(0.8125) },
		{ 1,
		  3,
		  "tex t0; texm3x2pad t1, t0; texm3x2tex t2, t0; mov r0, t2",
		  { RAMP(U), RAMP(V), 0, 1 } },
	};

	use_texel(0, TEXEL);
	use_flat_ramp(1);
	use_flat_ramp(2);
	set_bump_matrix(1);
	check_examples(examples, COUNT(examples), RAMP_TOLERANCE);
}

#define PADS "tex t0; texm3x3pad t1, t0; texm3x3pad t2, t0;"
#define MIRRORED(part, eye, x, y, z) \
	RAMP(2 * (U * (x) + V * (y) + W * (z)) / (U * U + V * V + W * W) * (part) - (eye))

static void deep_addressing(void **state)
{
	static const struct example examples[] = {
		{ 2,
		  3,
		  "texcoord t0; texreg2rgb t3, t0; mov r0, t3",
		  { RAMP(0.375), RAMP(0.625), RAMP(0.5), 1 } },
		{ 2, 3, PADS "texm3x3 t3, t0; mov r0, t3", { U, V, W, 1 } },
		{ 1, 3, PADS "texm3x3tex t3, t0; mov r0, t3", { RAMP(U), RAMP(V), RAMP(W), 1 } },
		{ 1,
		  3,
		  "def c4, 0.5, 0.5, 0.625, 0;" PADS "texm3x3spec t3, t0, c4; mov r0, t3",
		  { MIRRORED(U, 0.5, 0.5, 0.5, 0.625), MIRRORED(V, 0.5, 0.5, 0.5, 0.625),
		    MIRRORED(W, 0.625, 0.5, 0.5, 0.625), 1 } },
		{ 1,
		  3,
		  PADS "texm3x3vspec t3, t0; mov r0, t3",
		  { MIRRORED(U, 0.25, 0.25, 0.5, 0.75), MIRRORED(V, 0.5, 0.25, 0.5, 0.75),
		    MIRRORED(W, 0.75, 0.25, 0.5, 0.75), 1 } },
	};

	use_texel(0, TEXEL);
	use_deep_ramp(3);
	check_examples(examples, COUNT(examples), RAMP_TOLERANCE);
}

static void phases(void **state)
{
	static const struct example examples[] = {
		{ 4, 4, "texld r5, t0; mov r0, r5", { RAMP(0.375), RAMP(0.625), 0, 1 } },
		{ 4, 4, "texld r5, t5_dw.xyw; mov r0, r5", { RAMP(0.5), RAMP(0.625), 0, 1 } },
		{ 4,
		  4,
		  "texcrd r1.rgb, t4; mad r0.rgb, r1, c3, c3; mov r0.a, c3",
		  { 0.625, 0.125, 0.3125, 0.25 } },
		{ 4, 4, "texcrd r0.rgb, t1.xyw; mov r0.a, c0", { 0.5, 0.25, 0.25, 0.75 } },
		{ 4, 4, "texcrd r0.rg, t5_dw.xyw; mov r0.ba, c0", { 0.5, 0.625, 0.125, 0.75 } },
		{ 4, 4, "texcrd r0.rg, t4_dw.xyw; mov r0.ba, c0", { 1, 1, 0.125, 0.75 } },
		{ 4,
		  4,
		  "texcrd r1.rgb, t5; phase; texld r5, r1_dz; mov r0, r5",
		  { RAMP(0.25), RAMP(0.3125), 0, 1 } },
		{ 4,
		  4,
		  "texld r0, t0; add r1, r0, c3; phase; texld r5, r1; mov r0, r5",
		  { RAMP(0.75), RAMP(0.625), 0, 1 } },
		{ 4,
		  4,
		  "texld r0, t0; texcrd r2.rgb, t1; bem r1.rg, r2, r0; phase; mov r0.rg, r1; mov r0.ba, c3",
		  { 0.4375, 0.59375, 0.25, 0.25 } },
	};

	use_texel(0, TEXEL);
	use_flat_ramp(5);
	set_bump_matrix(1);
	check_examples(examples, COUNT(examples), RAMP_TOLERANCE);
}

static void only_the_first_versions_project_by_state(void **state)
{
	const struct probe far = { { { 1, 1.25, 0, 2 } } };

	use_flat_ramp(0);
	STAGE(0, TEXTURETRANSFORMFLAGS, D3DTTFF_PROJECTED);
	use_pixel_shader("ps_1_1; tex t0; mov r0, t0");
	assert_result(probed(&far), VEC(RAMP(0.5), RAMP(0.625), 0, 1), RAMP_TOLERANCE);
	use_pixel_shader("ps_1_4; texld r0, t0");
	assert_result(probed(&far), VEC(1, 1, 0, 1), 0);
	use_pixel_shader("ps_2_0; dcl t0; dcl_2d s0; texld r0, t0, s0; mov oC0, r0");
	assert_result(probed(&far), VEC(1, 1, 0, 1), 0);
}

static void killing(void **state)
{
	static const char *const shaders[] = {
		"ps_1_1; texkill t1; mov r0, c0",
		"ps_1_3; texkill t1; mov r0, c0",
		"ps_1_4; texkill t1; mov r0, c0",
		"ps_1_4; texcrd r2.rgb, t1; phase; texkill r2; mov r0, c0",
	};

	FLOATS(0, 1, 1, 1, 1);
	for_each_pixel(part, i, 4, (int)COUNT(shaders)) {
		struct probe negative = {};

		negative.t[1][part] = -0.5F;
		use_pixel_shader("%s", shaders[i]);
		assert_result(probed(&negative), part == 3 ? VEC(1, 1, 1, 1) : VEC(0), 0);
	}
}

static void assert_depth(const struct probe *input, double expected)
{
	STATE(ZENABLE, TRUE);
	for (int nearer = 0; nearer < 2; nearer++) {
		STATE(ZFUNC, nearer ? D3DCMP_GREATER : D3DCMP_LESSEQUAL);
		DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, (float)(expected - 0.001), 0);
		assert_int_equal(probed(input).v[0], nearer);
		DEV(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, (float)fmin(expected + 0.001, 1), 0);
		assert_int_equal(probed(input).v[0], !nearer);
	}
}

static void depth(void **state)
{
	use_depth(D3DFMT_D24S8, D3DMULTISAMPLE_NONE);
	use_texel(0, TEXEL);
	FLOATS(0, 1, 1, 1, 1);
	use_pixel_shader("ps_1_3; tex t0; texm3x2pad t1, t0; texm3x2depth t2, t0; mov r0, c0");
	assert_depth(&probe, U / V);
	assert_depth(&(struct probe){ { {}, { 1 } } }, 1);
	use_pixel_shader("ps_1_4; texcrd r5.rgb, t0; phase; texdepth r5; mov r0, c0");
	assert_depth(&probe, 0.6);
	assert_depth(&(struct probe){ { { 0.25 } } }, 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SAMPLING_TEST(arithmetic),
		SAMPLING_TEST(modifiers_and_ranges),
		SAMPLING_TEST(pairs_read_before_they_write),
		SAMPLING_TEST(flat_addressing),
		SAMPLING_TEST(deep_addressing),
		SAMPLING_TEST(phases),
		SAMPLING_TEST(only_the_first_versions_project_by_state),
		SAMPLING_TEST(killing),
		SAMPLING_TEST(depth),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
