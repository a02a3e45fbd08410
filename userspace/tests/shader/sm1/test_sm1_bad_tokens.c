// SPDX-License-Identifier: MIT
/* Shaders that are malformed, endless or past a limit. */
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"

#define TOKEN_LIMIT (1 << 20)

static HRESULT create(const DWORD *words, bool pixel)
{
	IUnknown *shader = (IUnknown *)device;
	HRESULT hr = pixel ? CALL(device, CreatePixelShader, words, (void *)&shader) :
			     CALL(device, CreateVertexShader, words, (void *)&shader);

	if (hr == D3D_OK)
		RELEASE(shader);
	else
		assert_null(shader);
	return hr;
}

static void assert_cause(const DWORD *words, const char *cause, const char *name)
{
	*last_warning = '\0';
	require(create(words, is_pixel_shader(words)) == D3DERR_INVALIDCALL &&
			strstr(last_warning, cause),
		"%.150s: \"%.150s\", not \"%s\"", name, last_warning, cause);
}

/* Each with a part of its cause. */
static const char *const malformed[][2] = {
	{ "vs_4_0", "no version" },
	{ "vs_1_2", "no version" },
	{ "ps_1_5", "no version" },
	{ "ps_3_1", "no version" },
	{ "ps_0_0", "no version" },
	{ "vs_1_1; pow r0, c0, c0", "no instruction" },
	{ "vs_2_0; if_lt c0.x, c0.y; endif", "no instruction" },
	{ "vs_3_0; texkill r0", "no instruction" },
	{ "ps_1_1; cmp r0, c0, c0, c0", "no instruction" },
	{ "ps_1_3; phase", "no instruction" },
	{ "ps_1_4; texbem r0, r1", "no instruction" },
	{ "ps_2_0; dsx r0, r0", "no instruction" },
	{ "ps_3_0; cnd r0, r0, r0, r0", "no instruction" },
	{ "vs_2_0; add r0, c0", "cut short" },
	{ "vs_2_0; mov r0, c0, c0", "too many tokens" },
	{ "vs_1_1; add r0, c0; nop", "no parameter" },
	{ "vs_1_1; mov r12, c0", "no register" },
	{ "vs_3_0; mov r0, c256", "no register" },
	{ "vs_3_0; mov o12, c0", "no register" },
	{ "vs_3_0; mov oPos, c0", "no register" },
	{ "vs_3_0; dcl_2d s4", "no register" },
	{ "vs_3_0; rep i16; endrep", "no register" },
	{ "ps_1_1; mov r0, c8", "no register" },
	{ "ps_1_3; tex t4", "no register" },
	{ "ps_2_0; mov oC4, c0", "no register" },
	{ "ps_2_0; mov r0, vPos", "no register" },
	{ "ps_3_0; mov r0, c224", "no register" },
	{ "ps_3_0; mov r0, v10", "no register" },
	{ "ps_3_0; m4x4 r0, r1, r29", "past the last" },
	{ "vs_3_0; mov r0, r1[a0.x]", "cannot be indexed" },
	{ "vs_3_0; mov r0, c1[r0.x]", "cannot be indexed" },
	{ "vs_3_0; dcl_position v0[aL]", "cannot be indexed" },
	{ "vs_3_0; mov r0, c1[aL]", "outside a loop" },
	{ "vs_3_0; mov c0, r0", "cannot write" },
	{ "vs_3_0; add a0, r0, r0", "cannot write" },
	{ "vs_3_0; setp_lt r0, r0, r0", "cannot write" },
	{ "vs_3_0; setp p0, r0, r0", "no comparison" },
	{ "vs_3_0; mov r0, i0", "cannot compute" },
	{ "vs_3_0; mov r0, !r0", "modifier" },
	{ "vs_3_0; def i0, 0, 0, 0, 0", "another kind" },
	{ "vs_3_0; dcl r0", "cannot be declared" },
	{ "ps_3_0; dcl_position v0", "vPos" },
	{ "ps_2_0; texld r0, r0, s0", "no declared sampler" },
	{ "ps_1_1; tex r0", "cannot write" },
	{ "ps_1_1; tex t0; texm3x3pad t1, t0; texm3x3tex t2, t0", "pad instructions" },
	{ "ps_1_1; texm3x3pad t1, t0; texm3x3pad t2, t0; texm3x3pad t3, t0", "too many rows" },
	{ "vs_3_0; if r0; endif", "condition" },
	{ "vs_3_0; rep c0; endrep", "integer constant" },
	{ "vs_3_0; if b0", "no end" },
	{ "vs_3_0; else", "does not match" },
	{ "vs_3_0; rep i0; endloop", "does not match" },
	{ "vs_3_0; rep i0; if b0; endrep; endif", "does not match" },
	{ "vs_3_0; break", "no loop" },
	{ "vs_3_0; rep i0; call l0; endrep; ret; label l0; break; ret", "no loop" },
	{ "vs_3_0; call l0; ret", "no label" },
	{ "vs_3_0; call l0; ret; label l0; call l0; ret", "no label" },
};

static void malformed_shaders_name_their_fault(void **state)
{
	for (size_t i = 0; i < COUNT(malformed); i++)
		assert_cause(assemble_tokens(malformed[i][0])->words, malformed[i][1],
			     malformed[i][0]);
	assert_refused(create(assemble_tokens("ps_2_0")->words, false), D3DERR_INVALIDCALL);
	assert_refused(create(assemble_tokens("vs_2_0")->words, true), D3DERR_INVALIDCALL);
}

/* Returns the end of TOKEN_LIMIT zeroed words, after which nothing can be read. */
static DWORD *map_fenced(void)
{
	size_t size = TOKEN_LIMIT * sizeof(DWORD), page = sysconf(_SC_PAGESIZE);
	char *memory = mmap(NULL, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			    -1, 0);

	assert_true(memory != MAP_FAILED);
	assert_int_equal(mprotect(memory + size, page, PROT_NONE), 0);
	return (DWORD *)(memory + size);
}

static void unmap_fenced(DWORD *end)
{
	munmap(end - TOKEN_LIMIT, TOKEN_LIMIT * sizeof(DWORD) + sysconf(_SC_PAGESIZE));
}

static void nothing_is_read_past_the_end(void **state)
{
	static const char *const shaders[] = { "ps_1_1; mov r0, c0", "ps_1_1; mad r0",
					       "vs_3_0; mad r0", "vs_2_0; sincos r0.x, c0.x" };
	DWORD *end = map_fenced();

	for (size_t i = 0; i < COUNT(shaders); i++) {
		const struct tokens *tokens = assemble_tokens(shaders[i]);
		DWORD *words = memcpy(end - tokens->count, tokens->words,
				      tokens->count * sizeof(DWORD));

		assert_hr(create(words, is_pixel_shader(words)),
			  strstr(shaders[i], "mad") ? D3DERR_INVALIDCALL : D3D_OK);
	}
	unmap_fenced(end);
}

static void tokens_without_an_end_are_bounded(void **state)
{
	DWORD *end = map_fenced(), *words = end - TOKEN_LIMIT;

	words[0] = D3DVS_VERSION(2, 0);
	assert_cause(words, "instructions", "nops");
	for (int i = 1; i < TOKEN_LIMIT; i += 0x8000)
		words[i] = D3DSHADER_COMMENT(0x7fff);
	assert_cause(words, "does not end", "comments");
	/* An instruction that straddles the limit. */
	words[TOKEN_LIMIT - 0x7fff] = D3DSHADER_COMMENT(0x7ffd);
	end[-1] = D3DSIO_MOV | 2 << D3DSI_INSTLENGTH_SHIFT;
	assert_cause(words, "cut short", "a last instruction");
	unmap_fenced(end);
}

/* In @repeated, a first %d is the repetition's number, and any others are the next one's. */
static const DWORD *repeating(const char *start, const char *repeated, int count, const char *end)
{
	const DWORD *words;
	size_t size;
	char *text;
	FILE *stream = open_memstream(&text, &size);

	fputs(start, stream);
	for (int i = 0; i < count; i++)
		fprintf(stream, repeated, i, i + 1, i + 1);
	fputs(end, stream);
	fclose(stream);
	words = assemble_tokens(text)->words;
	free(text);
	return words;
}

#define CALLS "vs_3_0; dcl_position v0; call l0; ret;"
#define DOUBLING "label l%d; call l%d; call l%d; ret;"

static void limits_are_refused_at_once(void **state)
{
	assert_cause(repeating("vs_3_0;", "rep i0;", 9, ""), "nested", "loops");
	assert_cause(repeating("vs_3_0;", "if b0;", 129, ""), "nested", "branches");
	assert_cause(repeating(CALLS, DOUBLING, 60, "label l60; ret"), "too long", "calls");
	assert_cause(repeating(CALLS, DOUBLING, 12, "label l12; m4x4 r0, v0[a0.x], v1[a0.x]; ret"),
		     "too long", "indices");
	assert_cause(repeating("ps_3_0;", "mad r0, r0, c0, c1;", 9000, "mov oC0, r0"), "uniforms",
		     "uniforms");
}

static void the_slots_of_the_caps_can_be_filled(void **state)
{
	D3DCAPS9 caps;

	DEV(GetDeviceCaps, &caps);
	assert_ok(
		create(repeating("ps_3_0; dcl_texcoord0 v0; mov r0, v0; setp_lt p0, r0, c0; if b0;",
				 "(p0) mad_sat r0, -r0_abs.yzwx, -r0_abs, -v0_abs;",
				 (int)caps.MaxPixelShader30InstructionSlots, "endif; mov oC0, r0"),
		       true));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(malformed_shaders_name_their_fault),
		DEVICE_TEST(nothing_is_read_past_the_end),
		DEVICE_TEST(tokens_without_an_end_are_bounded),
		DEVICE_TEST(limits_are_refused_at_once),
		DEVICE_TEST(the_slots_of_the_caps_can_be_filled),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
