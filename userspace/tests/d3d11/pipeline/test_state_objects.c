// SPDX-License-Identifier: MIT
/* Blend, depth-stencil, rasteriser and sampler states: what is valid, and what is shared. */
#include <float.h>
#include <math.h>
#include <pthread.h>

#include "states.h"

/* Starts from a valid @desc, and spoils it. */
#define assert_spoilt(method, valid, change)                                                  \
	do {                                                                                  \
		__auto_type desc = (valid);                                                   \
		void *object = &desc;                                                         \
                                                                                              \
		assert_hr(CALL(device11, method, &desc, NULL), S_FALSE);                      \
		change;                                                                       \
		assert_refused(CALL(device11, method, &desc, (void *)&object), E_INVALIDARG); \
		assert_null(object);                                                          \
	} while (0)

static D3D11_BLEND_DESC1 adding(void)
{
	return blending(D3D11_BLEND_ONE, D3D11_BLEND_ONE, D3D11_BLEND_OP_ADD);
}

static D3D11_DEPTH_STENCIL_DESC testing_both(void)
{
	return stencilling(D3D11_COMPARISON_EQUAL, D3D11_STENCIL_OP_INCR);
}

static D3D11_SAMPLER_DESC wrapping(D3D11_FILTER filter)
{
	return (D3D11_SAMPLER_DESC){ filter,
				     D3D11_TEXTURE_ADDRESS_WRAP,
				     D3D11_TEXTURE_ADDRESS_WRAP,
				     D3D11_TEXTURE_ADDRESS_WRAP,
				     .MaxAnisotropy = 4,
				     .ComparisonFunc = D3D11_COMPARISON_LESS,
				     .BorderColor = { 1, 2, 3, 4 },
				     .MaxLOD = FLT_MAX };
}

static void invalid_blending(void **state)
{
	const D3D11_BLEND_DESC1 logic = { .RenderTarget[0].LogicOpEnable = TRUE };

	assert_refused(CALL(device11, CreateBlendState, NULL, NULL), E_INVALIDARG);
	assert_spoilt(CreateBlendState1, adding(), desc.RenderTarget[0].SrcBlend = 0);
	assert_spoilt(CreateBlendState1, adding(), desc.RenderTarget[0].DestBlend = 12);
	assert_spoilt(CreateBlendState1, adding(), desc.RenderTarget[0].DestBlend = 20);
	assert_spoilt(CreateBlendState1, adding(), desc.RenderTarget[0].BlendOpAlpha = 6);
	assert_spoilt(CreateBlendState1, adding(),
		      desc.RenderTarget[0].SrcBlendAlpha = D3D11_BLEND_SRC_COLOR);
	assert_spoilt(CreateBlendState1, adding(),
		      desc.RenderTarget[0].DestBlendAlpha = D3D11_BLEND_INV_SRC1_COLOR);
	assert_spoilt(CreateBlendState1, adding(), desc.RenderTarget[0].RenderTargetWriteMask = 16);
	assert_spoilt(CreateBlendState1, adding(), desc.RenderTarget[0].LogicOpEnable = TRUE);
	assert_spoilt(CreateBlendState1, adding(),
		      desc.IndependentBlendEnable = desc.RenderTarget[7].BlendEnable = TRUE);
	assert_spoilt(CreateBlendState1, logic, desc.IndependentBlendEnable = TRUE);
	assert_spoilt(CreateBlendState1, logic, desc.RenderTarget[0].LogicOp = 16);
}

static void invalid_tests_and_rasterisers(void **state)
{
	assert_spoilt(CreateDepthStencilState, testing_both(), desc.DepthFunc = 0);
	assert_spoilt(CreateDepthStencilState, testing_both(), desc.DepthWriteMask = 2);
	assert_spoilt(CreateDepthStencilState, testing_both(), desc.FrontFace.StencilFunc = 9);
	assert_spoilt(CreateDepthStencilState, testing_both(), desc.BackFace.StencilPassOp = 9);
	assert_spoilt(CreateRasterizerState1, RASTERIZER(), desc.FillMode = 1);
	assert_spoilt(CreateRasterizerState1, RASTERIZER(), desc.CullMode = 4);
	assert_spoilt(CreateRasterizerState1, RASTERIZER(), desc.SlopeScaledDepthBias = NAN);
	assert_spoilt(CreateRasterizerState1, RASTERIZER(), desc.ForcedSampleCount = 3);
	assert_spoilt(CreateRasterizerState1, RASTERIZER(), desc.ForcedSampleCount = 32);
}

static void invalid_samplers(void **state)
{
	const D3D11_SAMPLER_DESC valid = wrapping(D3D11_FILTER_COMPARISON_ANISOTROPIC);

	assert_spoilt(CreateSamplerState, valid, desc.Filter = 2);
	assert_spoilt(CreateSamplerState, valid, desc.Filter = 0x40);
	assert_spoilt(CreateSamplerState, valid, desc.Filter = 0x100);
	assert_spoilt(CreateSamplerState, valid, desc.AddressW = 0);
	assert_spoilt(CreateSamplerState, valid, desc.AddressU = 6);
	assert_spoilt(CreateSamplerState, valid, desc.MaxAnisotropy = 17);
	assert_spoilt(CreateSamplerState, valid, desc.ComparisonFunc = 0);
	assert_spoilt(CreateSamplerState, valid, desc.MipLODBias = 16);
	assert_spoilt(CreateSamplerState, valid, desc.MinLOD = NAN);
}

static void unused_blend_members_do_not_count(void **state)
{
	D3D11_BLEND_DESC1 desc = adding();
	ID3D11BlendState1 *first = new_blend(desc);
	ID3D11BlendState *older;
	D3D11_BLEND_DESC old;

	assert_vtable_is_full(first, sizeof(ID3D11BlendState1Vtbl));
	memset(&desc.RenderTarget[1], 0x55, sizeof(desc.RenderTarget[1]));
	desc.RenderTarget[0].BlendEnable = 7;
	desc.RenderTarget[0].LogicOp = D3D11_LOGIC_OP_XOR;
	assert_ptr_equal(new_blend(desc), first);
	assert_int_equal(ref_count(first), 2);

	CALL(first, GetDesc, &old);
	assert_int_equal(old.RenderTarget[7].BlendEnable, TRUE);
	assert_int_equal(old.RenderTarget[7].DestBlend, D3D11_BLEND_ONE);
	OK(device11, CreateBlendState, &old, &older);
	assert_ptr_equal(keep(older), first);

	desc.RenderTarget[0].BlendEnable = FALSE;
	first = new_blend(desc);
	assert_ptr_not_equal(first, older);
	CALL(first, GetDesc1, &desc);
	assert_int_equal(desc.RenderTarget[0].DestBlend, D3D11_BLEND_ZERO);
	assert_int_equal(desc.RenderTarget[0].LogicOp, D3D11_LOGIC_OP_NOOP);
}

static void tests_that_are_off_read_as_the_defaults(void **state)
{
	ID3D11DepthStencilState *object = new_depth_stencil((D3D11_DEPTH_STENCIL_DESC){});
	D3D11_DEPTH_STENCIL_DESC desc;

	memset(&desc, 0x55, sizeof(desc));
	desc.DepthEnable = desc.StencilEnable = FALSE;
	assert_ptr_equal(new_depth_stencil(desc), object);
	CALL(object, GetDesc, &desc);
	assert_int_equal(desc.DepthFunc, D3D11_COMPARISON_LESS);
	assert_int_equal(desc.DepthWriteMask, D3D11_DEPTH_WRITE_MASK_ALL);
	assert_int_equal(desc.StencilReadMask, 0xff);
	assert_int_equal(desc.BackFace.StencilFunc, D3D11_COMPARISON_ALWAYS);
	assert_int_equal(desc.FrontFace.StencilPassOp, D3D11_STENCIL_OP_KEEP);
}

static void both_rasteriser_descriptions_share(void **state)
{
	ID3D11RasterizerState1 *object =
		new_rasterizer(RASTERIZER(.ScissorEnable = 2, .DepthBias = -3));
	ID3D11RasterizerState *older;
	D3D11_RASTERIZER_DESC1 desc;
	D3D11_RASTERIZER_DESC old;

	assert_vtable_is_full(object, sizeof(ID3D11RasterizerState1Vtbl));
	CALL(object, GetDesc, &old);
	assert_true(old.ScissorEnable == TRUE && old.DepthBias == -3);
	OK(device11, CreateRasterizerState, &old, &older);
	assert_ptr_equal(keep(older), object);
	CALL(object, GetDesc1, &desc);
	desc.ForcedSampleCount = 4;
	assert_ptr_not_equal(new_rasterizer(desc), object);
}

static void samplers_keep_what_they_use(void **state)
{
	D3D11_SAMPLER_DESC desc = wrapping(D3D11_FILTER_MIN_MAG_MIP_LINEAR), seen;
	ID3D11SamplerState *sampler;

	OK(device11, CreateSamplerState, &desc, &sampler);
	CALL(sampler, GetDesc, &seen);
	assert_true(!seen.MaxAnisotropy && !seen.BorderColor[3]);
	assert_int_equal(seen.ComparisonFunc, D3D11_COMPARISON_NEVER);
	RELEASE(sampler);

	desc.Filter = D3D11_FILTER_COMPARISON_ANISOTROPIC;
	desc.AddressW = D3D11_TEXTURE_ADDRESS_BORDER;
	OK(device11, CreateSamplerState, &desc, &sampler);
	CALL(sampler, GetDesc, &seen);
	assert_memory_equal(&seen, &desc, sizeof(desc));
	RELEASE(sampler);
}

static void a_device_has_4096_of_a_kind(void **state)
{
	static ID3D11RasterizerState1 *objects[4096];
	ID3D11RasterizerState1 *extra;

	for (int i = 0; i < 4096; i++)
		OK(device11, CreateRasterizerState1, &RASTERIZER(.DepthBias = i), &objects[i]);
	assert_refused(CALL(device11, CreateRasterizerState1, &RASTERIZER(.DepthBias = -1), &extra),
		       D3D11_ERROR_TOO_MANY_UNIQUE_STATE_OBJECTS);
	assert_ptr_equal(new_rasterizer(RASTERIZER(.DepthBias = 9)), objects[9]);
	new_blend(adding());
	RELEASE(objects[0]);
	new_rasterizer(RASTERIZER(.DepthBias = -1));
	for (int i = 1; i < 4096; i++)
		CALL(objects[i], Release);
}

static void a_bound_object_outlives_its_references(void **state)
{
	ID3D11RasterizerState1 *object;
	ID3D11RasterizerState *bound;
	ULONG before = ref_count(device11);

	OK(device11, CreateRasterizerState1, &RASTERIZER(), &object);
	assert_int_equal(ref_count(device11), before + 1);
	DOES(RSSetState, (void *)object);
	RELEASE(object);
	assert_int_equal(ref_count(device11), before);
	DOES(RSGetState, &bound);
	assert_ptr_equal(bound, object);
	RELEASE(bound);
	assert_ptr_equal(new_rasterizer(RASTERIZER()), object);
}

/* Returns NULL if every object was the right one. */
static void *create_and_release(void *unused)
{
	for (int i = 0; i < 3000; i++) {
		ID3D11RasterizerState1 *object;
		D3D11_RASTERIZER_DESC1 desc;

		if (CALL(device11, CreateRasterizerState1, &RASTERIZER(.DepthBias = i % 2),
			 &object))
			return device11;
		CALL(object, GetDesc1, &desc);
		CALL(object, Release);
		if (desc.DepthBias != i % 2)
			return device11;
	}
	return NULL;
}

static void threads_share_objects_that_come_and_go(void **state)
{
	pthread_t thread;
	void *ours, *theirs;

	assert_int_equal(pthread_create(&thread, NULL, create_and_release, NULL), 0);
	ours = create_and_release(NULL);
	pthread_join(thread, &theirs);
	assert_true(!ours && !theirs);
}

#define assert_absent(method, ...)                                                                 \
	do {                                                                                       \
		void *object = context;                                                            \
		assert_refused(CALL(device11, method, ##__VA_ARGS__, (void *)&object), E_NOTIMPL); \
		assert_null(object);                                                               \
	} while (0)

static void what_the_device_lacks_says_so(void **state)
{
	ID3D11CommandList *list;

	assert_absent(CreateGeometryShader, "DXBC", 4, NULL);
	assert_absent(CreateGeometryShaderWithStreamOutput, "DXBC", 4, NULL, 0, NULL, 0, 0, NULL);
	assert_absent(CreateHullShader, "DXBC", 4, NULL);
	assert_absent(CreateDomainShader, "DXBC", 4, NULL);
	assert_absent(CreateComputeShader, "DXBC", 4, NULL);
	assert_absent(CreateClassLinkage);
	assert_absent(CreateUnorderedAccessView, new_color(1, 1, RGBA, 1), NULL);
	assert_absent(CreateDeferredContext, 0);
	assert_absent(CreateDeferredContext1, 0);
	assert_absent(CreateDeferredContext2, 0);
	assert_refused(CTX(FinishCommandList, FALSE, &list), DXGI_ERROR_INVALID_CALL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(invalid_blending),
		D3D11_TEST(invalid_tests_and_rasterisers),
		D3D11_TEST(invalid_samplers),
		D3D11_TEST(unused_blend_members_do_not_count),
		D3D11_TEST(tests_that_are_off_read_as_the_defaults),
		D3D11_TEST(both_rasteriser_descriptions_share),
		D3D11_TEST(samplers_keep_what_they_use),
		D3D11_TEST(a_device_has_4096_of_a_kind),
		D3D11_TEST(a_bound_object_outlives_its_references),
		D3D11_TEST(threads_share_objects_that_come_and_go),
		D3D11_TEST(what_the_device_lacks_says_so),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
