// SPDX-License-Identifier: MIT
/* Shaders as objects, their constants, and state blocks. */
#include <malloc.h>

#include "harness.h"

static void shaders_keep_their_tokens(void **state)
{
	const DWORD tokens[] = { D3DVS_VERSION(1, 1), D3DSHADER_COMMENT(2), D3DSIO_END, 5,
				 D3DSIO_END };
	IDirect3DVertexShader9 *shader, *bound;
	DWORD copy[COUNT(tokens)];
	IDirect3DDevice9 *owner;
	UINT size = 0;

	DEV(CreateVertexShader, tokens, &shader);
	assert_vtable_is_full(shader, sizeof(*shader->lpVtbl));
	OK(shader, GetFunction, NULL, &size);
	assert_int_equal(size, sizeof(tokens));
	OK(shader, GetFunction, copy, &size);
	assert_memory_equal(copy, tokens, sizeof(tokens));
	assert_refused(CALL(shader, GetFunction, copy, &(UINT){ 4 }), D3DERR_INVALIDCALL);
	assert_refused(CALL(shader, GetFunction, copy, NULL), D3DERR_INVALIDCALL);
	OK(shader, GetDevice, &owner);
	assert_ptr_equal(owner, device);
	CALL(owner, Release);

	INVALID(SetPixelShader, (void *)shader);
	DEV(SetVertexShader, shader);
	RELEASE(shader);
	DEV(GetVertexShader, &bound);
	assert_ptr_equal(bound, shader);
	RELEASE(bound);
	INVALID(CreateVertexShader, NULL, &shader);
	INVALID(CreateVertexShader, tokens, NULL);
}

#define CHECK_CONSTANTS(name, type, width, limit)                                 \
	do {                                                                      \
		type given[2 * (width)] = { 3, [(width)] = 1 }, got[2 * (width)]; \
                                                                                  \
		DEV(Set##name, (limit)-2, given, 2);                              \
		INVALID(Set##name, (limit)-1, given, 2);                          \
		INVALID(Set##name, 1, given, ~0U);                                \
		INVALID(Set##name, 0, NULL, 1);                                   \
		INVALID(Get##name, (limit)-1, got, 2);                            \
		DEV(Get##name, (limit)-2, got, 2);                                \
		assert_memory_equal(got, given, sizeof(given));                   \
	} while (0)

static void constants_have_limits(void **state)
{
	CHECK_CONSTANTS(VertexShaderConstantF, float, 4, 256);
	CHECK_CONSTANTS(VertexShaderConstantI, int, 4, 16);
	CHECK_CONSTANTS(VertexShaderConstantB, BOOL, 1, 16);
	CHECK_CONSTANTS(PixelShaderConstantF, float, 4, 224);
	CHECK_CONSTANTS(PixelShaderConstantI, int, 4, 16);
	CHECK_CONSTANTS(PixelShaderConstantB, BOOL, 1, 16);
}

static void definitions_stay_in_their_shader(void **state)
{
	FLOATS(223, 1, 2, 3, 4);
	use_body("ps_3_0", "def c223, 5, 6, 7, 8", "mov r0, c223");
	assert_result(PROBED(), VEC(5, 6, 7, 8), 0);
	use_body("ps_3_0", "", "mov r0, c223");
	assert_result(PROBED(), VEC(1, 2, 3, 4), 0);
}

/* Pixels are drawn later, when the constants have changed and the shader is gone. */
static void draws_keep_what_they_were_given(void **state)
{
	for (int i = 0; i < 8; i++) {
		if (i % 2 == 0)
			use_body("ps_3_0", "", i % 4 ? "add r0, c0, c0" : "mov r0, c0");
		FLOATS(0, (float)i, 0, 0, 0);
		DEV(SetScissorRect, &(const RECT){ i, 0, i + 1, 1 });
		STATE(SCISSORTESTENABLE, TRUE);
		draw_screen(0);
	}
	DEV(SetPixelShader, NULL);
	for (int i = 0; i < 8; i++)
		assert_result(drawn_at(i, 0), VEC(i & 2 ? 2 * i : i), 0);
}

/* These compile to equal programs, which look the definition up before the draw. */
static void equal_programs_keep_their_definitions(void **state)
{
	FLOATS(0, 5, 0, 0, 0);
	use_shader("ps_2_0; dcl t0; mov oC0, t0");
	DEV(Clear, 0, NULL, D3DCLEAR_TARGET, 0, 0, 0);
	for (int i = 1; i < 4; i++) {
		use_shader(
			"vs_2_0; def c5, %d, 0, 0, 0; dcl_position v0; mov oPos, v0; mova a0.x, c0.x; mov oT0, c0[a0.x]",
			i);
		assert_result(PROBED(), VEC((float)i), 0);
	}
}

static size_t heap_in_use(void)
{
	const struct mallinfo2 heap = mallinfo2();

	return heap.uordblks + heap.hblkhd;
}

/* Their programs take 100 MiB. Some draws are still waiting when the device starts afresh. */
static void programs_do_not_pile_up(void **state)
{
	static const char step[] = "add r0, r0, r1;";
	static char body[2000 * (sizeof(step) - 1) + 1];
	size_t limit;

	for (char *end = body; end < &body[sizeof(body) - 1];)
		end = stpcpy(end, step);
	draw_screen(0);
	limit = heap_in_use() + (72 << 20);
	STATE(SCISSORTESTENABLE, TRUE);
	for (int i = 0; i < 304; i++) {
		use_pixel_shader(
			"ps_3_0; def c0, 0, 0, %d, 0; dcl_texcoord v0; mov r1, v0; mov r0, c0; %s mov oC0, r0",
			i, body);
		DEV(SetScissorRect, &(const RECT){ i % 8, 0, i % 8 + 1, 1 });
		draw_screen(0);
		for (int x = 0; i % 8 == 7 && x < 8; x++)
			assert_int_equal(drawn_at(x, 0).v[2], i - 7 + x);
		assert_in_range(heap_in_use(), 0, limit);
	}
}

/* The first two components come from the vertex stage, and the others from the pixel stage. */
static void use_pair(float mark)
{
	use_shader(
		"vs_2_0; def c1, 0, %g, 0, 0; dcl_position v0; mov oPos, v0; mov r0, c0; add oT0, r0, c1",
		mark);
	use_shader(
		"ps_2_0; def c1, 0, 0, 0, %g; dcl t0; mov r0, c0; add r0, r0, c1; mov r0.xy, t0; mov oC0, r0",
		mark);
	FLOATS(0, mark, 0, mark, 0);
}

static void state_blocks_hold_their_stage(void **state)
{
	static const struct vec expected[] = {
		[D3DSBT_ALL] = { { 1, 1, 1, 1 } },
		[D3DSBT_PIXELSTATE] = { { 2, 2, 1, 1 } },
		[D3DSBT_VERTEXSTATE] = { { 1, 1, 2, 2 } },
	};

	for (int type = D3DSBT_ALL; type <= D3DSBT_VERTEXSTATE; type++) {
		IDirect3DStateBlock9 *block;

		use_pair(1);
		DEV(CreateStateBlock, type, &block);
		use_pair(2);
		assert_result(PROBED(), VEC(2, 2, 2, 2), 0);
		OK(block, Apply);
		RELEASE(block);
		assert_result(PROBED(), expected[type], 0);
	}
}

static void recording_holds_only_what_was_set(void **state)
{
	IDirect3DStateBlock9 *block;

	use_body("ps_3_0", "",
		 "mov r0, c0; rep i0; add r0, r0, c1; endrep; if b0; mov r0.w, c1.x; endif");
	DEV(BeginStateBlock);
	FLOATS(1, 1, 0, 0, 0);
	set_integers(0, 3, 0, 0);
	set_boolean(0, TRUE);
	DEV(EndStateBlock, &block);
	FLOATS(0, 0, 5, 0, 0);
	assert_result(PROBED(), VEC(0, 5, 0, 0), 0);
	OK(block, Apply);
	assert_result(PROBED(), VEC(3, 5, 0, 1), 0);
	RELEASE(block);
}

static void reset_unbinds_and_zeroes(void **state)
{
	D3DPRESENT_PARAMETERS parameters = windowed(D3DMULTISAMPLE_NONE);
	IDirect3DPixelShader9 *shader, *bound;
	float constant[4];

	DEV(CreatePixelShader, assemble_tokens("ps_1_1; mov r0, 1-c0")->words, &shader);
	DEV(SetPixelShader, shader);
	FLOATS(0, 1, 1, 1, 1);
	DEV(Reset, &parameters);
	DEV(GetPixelShader, &bound);
	assert_null(bound);
	DEV(GetVertexShaderConstantF, 0, constant, 1);
	assert_true(constant[0] == 0);
	DEV(SetPixelShader, shader);
	use_float_target();
	assert_result(PROBED(), VEC(1, 1, 1, 1), 0);
	RELEASE(shader);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(shaders_keep_their_tokens),
		DEVICE_TEST(constants_have_limits),
		SAMPLING_TEST(definitions_stay_in_their_shader),
		SAMPLING_TEST(draws_keep_what_they_were_given),
		SAMPLING_TEST(equal_programs_keep_their_definitions),
		SAMPLING_TEST(programs_do_not_pile_up),
		SAMPLING_TEST(state_blocks_hold_their_stage),
		SAMPLING_TEST(recording_holds_only_what_was_set),
		DEVICE_TEST(reset_unbinds_and_zeroes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
