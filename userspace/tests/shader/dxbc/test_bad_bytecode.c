// SPDX-License-Identifier: MIT
/* Bytecode that has to be refused, and shaders that have to be stopped. */
#include "harness.h"

#define PS "ps_5_0; dcl_output o0;"
#define VS "vs_5_0; dcl_output_siv o0, position;"
#define GOOD_PS \
	PS "dcl_input_ps linear v1.xy; dcl_constantbuffer cb0[2]; add r0, v1.xyxy, -cb0[1]; mov o0, r0; ret"

/* Of a container, in words. */
enum {
	VERSION = 5,
	TOTAL_SIZE,
	CHUNK_COUNT,
	INPUTS_OFFSET,
	OUTPUTS_OFFSET,
	CODE_OFFSET
};

/* From a copy of the exact size, so that the sanitizers see any read beyond it. */
static HRESULT create(bool is_vertex, const void *bytes, size_t size)
{
	void *copy = memcpy(malloc(size ?: 1), bytes, size);
	IUnknown *shader = copy;
	HRESULT hr;

	*last_warning = '\0';
	hr = is_vertex ? CALL(device11, CreateVertexShader, copy, size, NULL, (void *)&shader) :
			 CALL(device11, CreatePixelShader, copy, size, NULL, (void *)&shader);
	free(copy);
	if (hr == S_OK) {
		RELEASE(shader);
		return hr;
	}
	assert_hr(hr, E_INVALIDARG);
	assert_null(shader);
	require(*last_warning, "no cause was logged");
	return hr;
}

static HRESULT create_from(const char *text)
{
	const struct bytecode *code = assemble(text);

	return create(*text == 'v', code->words, code->size);
}

static void check_refused(const char *const *texts, size_t count)
{
	for (size_t i = 0; i < count; i++)
		require(create_from(texts[i]) == E_INVALIDARG, "accepted: %.300s", texts[i]);
}

#define assert_all_refused(...) \
	check_refused((const char *[]){ __VA_ARGS__ }, COUNT(((const char *[]){ __VA_ARGS__ })))

static void every_other_size_is_refused(void **state)
{
	struct bytecode *code = assemble(GOOD_PS);
	ID3D11PixelShader *shader;

	assert_ok(create(false, code->words, code->size));
	assert_hr(create(false, code->words, code->size + 4), E_INVALIDARG);
	for (size_t size = 0; size < code->size; size++)
		assert_hr(create(false, code->words, size), E_INVALIDARG);
	for (size_t size = 0; size < code->size; size++) {
		code->words[TOTAL_SIZE] = size;
		assert_hr(create(false, code->words, size), E_INVALIDARG);
	}
	assert_refused(CALL(device11, CreatePixelShader, NULL, 100, NULL, &shader), E_INVALIDARG);
}

static void sizes_and_offsets_beyond_the_end_are_refused(void **state)
{
	static const uint32_t huge[] = { 0x10000, 0x40000001, 0x7fffffff, 0xfffffff8, 0xffffffff };
	struct bytecode *code = assemble(GOOD_PS);
	const uint32_t inputs = code->words[INPUTS_OFFSET] / 4,
		       tokens = code->words[CODE_OFFSET] / 4;
	/* A chunk has a tag and a size; then a signature has a count, an offset and a first name.
	 */
	const uint32_t places[] = { 0,		TOTAL_SIZE, CHUNK_COUNT, INPUTS_OFFSET, CODE_OFFSET,
				    inputs + 1, inputs + 2, inputs + 3,	 inputs + 4,	tokens,
				    tokens + 1, tokens + 2, tokens + 3 };

	for (size_t i = 0; i < COUNT(places) * COUNT(huge); i++) {
		uint32_t *word = &code->words[places[i / COUNT(huge)]], good = *word;

		*word = huge[i % COUNT(huge)];
		require(create(false, code->words, code->size) == E_INVALIDARG,
			"%#x in word %u is accepted", *word, places[i / COUNT(huge)]);
		*word = good;
	}
}

static void random_bytes_are_refused(void **state)
{
	uint64_t seed = 1;

	for (int i = 0; i < 300; i++) {
		struct bytecode *code = assemble(GOOD_PS);
		/* Nothing, the container's header, or all up to the first instruction stays. */
		const size_t kept[] = { 0, INPUTS_OFFSET, code->words[CODE_OFFSET] / 4 + 4 };

		for (size_t k = kept[i % 3]; k < code->size / 4; k++)
			code->words[k] = random_next(&seed);
		assert_hr(create(false, code->words, code->size), E_INVALIDARG);
	}
}

static void a_flipped_bit_is_refused_or_draws(void **state)
{
	static struct bytecode code;
	int accepted = 0;

	code = *assemble(GOOD_PS);
	use_color_target(2, 2, FLOAT4, 1);
	load_quad(0);
	for (size_t bit = 8 * code.words[INPUTS_OFFSET]; bit < 8 * code.size; bit++) {
		ID3D11PixelShader *shader;

		code.words[bit / 32] ^= 1U << bit % 32;
		if (create(false, code.words, code.size) == S_OK) {
			OK(device11, CreatePixelShader, code.words, code.size, NULL, &shader);
			DOES(PSSetShader, shader, NULL, 0);
			CALL(shader, Release);
			CTX(Draw, 4, 0);
			accepted++;
		}
		code.words[bit / 32] ^= 1U << bit % 32;
	}
	DOES(Flush);
	assert_true(accepted > 0);
	OK(device11, GetDeviceRemovedReason);
}

static void other_stages_and_models_are_refused(void **state)
{
	const struct bytecode *code = assemble(GOOD_PS);

	assert_hr(create(true, code->words, code->size), E_INVALIDARG);
	code = assemble(VS "mov o0, l(0); ret");
	assert_hr(create(false, code->words, code->size), E_INVALIDARG);
	assert_all_refused("gs_4_0; ret", "cs_5_0; ret", "ps_3_0; ret", "ps_4_2; ret",
			   "ps_5_1; ret", "vs_6_0; ret");
}

static void the_feature_level_bounds_the_model(void **state)
{
	open_d3d11_on("full", D3D_FEATURE_LEVEL_10_0);
	assert_ok(create_from("ps_4_0; ret"));
	assert_all_refused("ps_4_1; ret", "vs_5_0; ret");
	close_d3d11(state);
	open_d3d11_on("full", D3D_FEATURE_LEVEL_10_1);
	assert_ok(create_from("ps_4_1; ret"));
	assert_all_refused("ps_5_0; ret");
	close_d3d11(state);
}

static void malformed_instructions_are_refused(void **state)
{
	assert_all_refused(PS ".word 0x3a; ret", /* a nop of no length */
			   PS ".word 0x7f00003a; ret", /* one that runs past the end */
			   PS ".word 0x010007ff; ret", /* no such opcode */
			   PS ".word 0x1835, 0; ret", /* data of no length */
			   PS ".word 0x1835, 0xffffffff; ret", PS ".word 0x8100003a",
			   PS "mov o0; ret", PS "add o0, l(0); ret", PS "mov l(0), l(0); ret",
			   PS "dcl_input_ps linear v1; mov v1, l(0); ret",
			   PS "dcl_constantbuffer cb0[1]; mov cb0[0], l(0); ret",
			   PS "dcl_sampler s0; mov o0, s0; ret", PS "mov o0, null; ret",
			   PS "dcl_constantbuffer cb0[1]; mov o0, cb0; ret",
			   PS "dcl_temps 2; mov o0, r[r0.x]; ret",
			   PS "dcl_sampler s0; sample o0, r0, r0, s0; ret");
}

static void registers_beyond_the_limits_are_refused(void **state)
{
	assert_all_refused(PS "dcl_temps 1; mov r1, l(0); ret", PS "dcl_temps 4097; ret",
			   PS "dcl_temps 0xffffffff; ret", PS "dcl_indexableTemp x0[4097], 4; ret",
			   PS "dcl_indexableTemp x0[0x40000000], 4; ret",
			   PS "dcl_indexableTemp x0[4000], 4; dcl_indexableTemp x1[4000], 4; ret",
			   PS "dcl_indexableTemp x0[2], 5; ret", PS "mov o0, x0[0]; ret",
			   PS "dcl_input_ps linear v32; ret", PS "mov o0, v32; ret",
			   PS "dcl_output o8; ret", PS "mov o8, l(0); ret",
			   VS "dcl_output o32; ret", VS "dcl_input v32; ret",
			   PS "dcl_constantbuffer cb15[1]; mov o0, cb15[0]; ret",
			   PS "dcl_sampler s16; ret", PS "dcl_resource_texture2d (float) t128; ret",
			   PS "dcl_sampler s0; sample o0, r0, t0, s0; ret",
			   VS "dcl_output_siv o1, clip_distance; dcl_output_siv o2, cull_distance;"
			      "dcl_output_siv o3.x, clip_distance; ret");
}

static void ill_nested_flow_control_is_refused(void **state)
{
	assert_all_refused(
		PS "if_z r0.x; ret", PS "endif; ret", PS "else; ret",
		PS "if_z r0.x; else; else; endif; ret", PS "loop; ret", PS "endloop; ret",
		PS "loop; if_z r0.x; endloop; endif; ret", PS "loop; else; endloop; ret",
		PS "break; ret", PS "if_z r0.x; breakc_z r0.x; endif; ret", PS "continue; ret",
		PS "switch r0.x; default; continue; endswitch; ret", PS "case l(0); ret",
		PS "default; ret", PS "endswitch; ret", PS "switch r0.x; default; break; ret",
		PS "switch r0.x; default; break; default; break; endswitch; ret",
		PS "switch r0.x; case r0.x; break; endswitch; ret",
		PS "switch r0.x; case l(0); if_z r0.x; case l(1); endif; break; endswitch; ret",
		PS "loop; call l0; endloop; ret; label l0; break; ret",
		PS "if_z r0.x; call l0; ret; label l0; endif; ret");
}

static void recursion_and_missing_labels_are_refused(void **state)
{
	assert_all_refused(PS "call l0; ret", PS "call l0; ret; label l0; call l0; ret",
			   PS
			   "call l0; ret; label l0; callc_nz r0.x, l1; ret; label l1; call l0; ret",
			   PS "call l0; ret; label l0; ret; label l0; ret");
}

static void boundless_nesting_is_refused(void **state)
{
	static char text[1 << 16];
	int length = sprintf(text, PS);

	for (int i = 0; i < 2000; i++)
		length += sprintf(text + length, i < 1000 ? "if_z r0.x;" : "endif;");
	sprintf(text + length, "ret");
	assert_hr(create_from(text), E_INVALIDARG);
}

/* @body runs 2 ^ @levels times, since each subroutine calls the next twice. */
static HRESULT create_doubling(int levels, const char *declarations, const char *body)
{
	char text[2048];
	int length = sprintf(text, PS "%s; call l0; ret;", declarations);

	for (int i = 0; i < levels; i++)
		length += sprintf(text + length, "label l%d; call l%d; call l%d; ret;", i, i + 1,
				  i + 1);
	sprintf(text + length, "label l%d; %s; ret; label l99; ret", levels, body);
	return create_from(text);
}

/* Without their weights, larger ones like the last two would take many seconds. */
static void small_shaders_cannot_take_long_to_compile(void **state)
{
	assert_ok(create_doubling(12, "", "nop"));
	assert_hr(create_doubling(31, "", "nop"), E_INVALIDARG);
	assert_hr(create_doubling(12, "dcl_indexrange v0 32", "mov r0, v[r1.x]"), E_INVALIDARG);
	assert_hr(create_doubling(12, "dcl_temps 4096", "loop; call l99; break; endloop"),
		  E_INVALIDARG);
	assert_non_null(strstr(last_warning, "too long"));
}

static void pixel_instructions_are_refused_in_vertex_shaders(void **state)
{
	assert_all_refused(
		VS "discard_z r0.x; ret", VS "deriv_rtx o0, r0; ret",
		VS "deriv_rty_fine o0, r0; ret",
		VS "dcl_sampler s0; dcl_resource_texture2d (float) t0; sample o0, r0, t0, s0; ret",
		VS "dcl_input v0; eval_centroid o0, v0; ret", VS "dcl_output oDepth; ret",
		VS "mov oMask, l(0); ret", VS "mov o0, vCoverage.x; ret", VS "emit; ret");
}

static void optional_features_are_neither_claimed_nor_accepted(void **state)
{
	D3D11_FEATURE_DATA_D3D11_OPTIONS options;
	D3D11_FEATURE_DATA_DOUBLES doubles;

	OK(device11, CheckFeatureSupport, D3D11_FEATURE_DOUBLES, &doubles, sizeof(doubles));
	OK(device11, CheckFeatureSupport, D3D11_FEATURE_D3D11_OPTIONS, &options, sizeof(options));
	assert_false(doubles.DoublePrecisionFloatShaderOps ||
		     options.ExtendedDoublesShaderInstructions);
	assert_false(options.SAD4ShaderInstructions);
	assert_all_refused(PS "dadd r0, r0, r0; ret", PS "ftod r0, r0; ret",
			   VS "ddiv r0, r0, r0; ret", PS "msad o0, r0, r0, r0; ret",
			   PS "dcl_output oStencilRef; mov oStencilRef, l(0); ret",
			   PS "dcl_uav_typed_texture2d (float) u1; ret", PS "dcl_uav_raw u1; ret",
			   PS "dcl_uav_structured u1, 4; ret", PS "store_raw u1.x, l(0), l(0); ret",
			   PS "ld_raw o0, l(0), u1; ret", PS "atomic_iadd u1, l(0), l(0); ret");
}

static void the_log_names_the_missing_feature(void **state)
{
	static const char *const cases[][2] = {
		{ PS "dcl_uav_raw u1; ret", "unordered access" },
		{ PS "utod r0, r0; ret", "doubles" },
		{ PS "check_access_fully_mapped r0.x, r0.x; ret", "tiled resources" },
		{ PS ".word 0x02000090, 0; ret", "class linkage" },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		assert_hr(create_from(cases[i][0]), E_INVALIDARG);
		assert_non_null(strstr(last_warning, cases[i][1]));
	}
}

static void check_draw_removes_the_device(void)
{
	ID3D11Resource *staging = new_texture(staging_desc(2, 2, RGBA));
	void *target = use_color_target(2, 2, RGBA, 1);
	D3D11_MAPPED_SUBRESOURCE mapping;

	load_quad(0);
	assert_logs(CTX(DrawInstanced, 4, 100, 0, 0); CTX(CopyResource, staging, target));
	assert_hr(CTX(Map, staging, 0, D3D11_MAP_READ, 0, &mapping), DXGI_ERROR_DEVICE_REMOVED);
	assert_hr(CALL(device11, GetDeviceRemovedReason), DXGI_ERROR_DEVICE_HUNG);
}

static void an_endless_pixel_shader_removes_the_device(void **state)
{
	use_ps(PS
	       "dcl_input_ps linear v1.x; mov r0, v1.x;"
	       "loop; lt r1.x, r0.x, l(0.5); breakc_nz r1.x; add r0, r0, l(1.0); endloop; mov o0, r0; ret");
	check_draw_removes_the_device();
}

static void an_endless_vertex_shader_removes_the_device(void **state)
{
	use_vs(VS "dcl_input v0 : POSITION; loop; endloop; mov o0, v0; ret");
	use_ps(PS "mov o0, l(1.0); ret");
	check_draw_removes_the_device();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(every_other_size_is_refused),
		D3D11_TEST(sizes_and_offsets_beyond_the_end_are_refused),
		D3D11_TEST(random_bytes_are_refused),
		D3D11_TEST(a_flipped_bit_is_refused_or_draws),
		D3D11_TEST(other_stages_and_models_are_refused),
		cmocka_unit_test(the_feature_level_bounds_the_model),
		D3D11_TEST(malformed_instructions_are_refused),
		D3D11_TEST(registers_beyond_the_limits_are_refused),
		D3D11_TEST(ill_nested_flow_control_is_refused),
		D3D11_TEST(recursion_and_missing_labels_are_refused),
		D3D11_TEST(boundless_nesting_is_refused),
		D3D11_TEST(small_shaders_cannot_take_long_to_compile),
		D3D11_TEST(pixel_instructions_are_refused_in_vertex_shaders),
		D3D11_TEST(optional_features_are_neither_claimed_nor_accepted),
		D3D11_TEST(the_log_names_the_missing_feature),
		D3D11_TEST(an_endless_pixel_shader_removes_the_device),
		D3D11_TEST(an_endless_vertex_shader_removes_the_device),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
