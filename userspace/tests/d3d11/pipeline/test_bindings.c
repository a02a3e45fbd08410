// SPDX-License-Identifier: MIT
/* The context's setters and getters, its hazards, and its whole states. */
#include <math.h>

#include "states.h"

#define READ D3D11_BIND_SHADER_RESOURCE

/* Checks what a getter has put into @slot, and releases it. */
static void check_got(void *slot, const void *expected)
{
	IUnknown *object = *(IUnknown **)slot;

	assert_ptr_equal(object, expected);
	if (object)
		CALL(object, Release);
}

/* For a getter whose parameters hold GOT once. */
#define GOT ((void *)&got)
#define assert_bound(expected, method, ...) \
	do {                                \
		void *got = context;        \
		DOES(method, __VA_ARGS__);  \
		check_got(&got, expected);  \
	} while (0)

static void *buffer_for(UINT binding)
{
	return new_buffer(buffer_desc(1024, binding), NULL);
}

static void *new_sampler(void)
{
	const D3D11_SAMPLER_DESC desc = { 0, D3D11_TEXTURE_ADDRESS_WRAP, D3D11_TEXTURE_ADDRESS_WRAP,
					  D3D11_TEXTURE_ADDRESS_WRAP };
	ID3D11SamplerState *sampler;

	OK(device11, CreateSamplerState, &desc, &sampler);
	return keep(sampler);
}

static void *readable_target(void)
{
	return new_texture(texture_desc(4, 4, RGBA, 1, TARGET | READ));
}

/* Each stage starts empty, although those before it have been filled. */
#define DEFINE_CHECK(stage)                                                             \
	static void check_##stage(ID3D11Buffer *buffer, ID3D11ShaderResourceView *view, \
				  ID3D11SamplerState *sampler)                          \
	{                                                                               \
		assert_bound(NULL, stage##GetConstantBuffers, 13, 1, GOT);              \
		assert_bound(NULL, stage##GetShaderResources, 127, 1, GOT);             \
		assert_bound(NULL, stage##GetSamplers, 15, 1, GOT);                     \
		DOES(stage##SetShader, NULL, NULL, 0);                                  \
		DOES(stage##SetConstantBuffers, 13, 1, &buffer);                        \
		DOES(stage##SetShaderResources, 127, 1, &view);                         \
		DOES(stage##SetSamplers, 15, 1, &sampler);                              \
		assert_bound(NULL, stage##GetShader, GOT, NULL, NULL);                  \
		assert_bound(buffer, stage##GetConstantBuffers, 13, 1, GOT);            \
		assert_bound(view, stage##GetShaderResources, 127, 1, GOT);             \
		assert_bound(sampler, stage##GetSamplers, 15, 1, GOT);                  \
	}

DEFINE_CHECK(VS)
DEFINE_CHECK(HS)
DEFINE_CHECK(DS)
DEFINE_CHECK(GS)
DEFINE_CHECK(PS)
DEFINE_CHECK(CS)

static void every_stage_has_its_own_slots(void **state)
{
	ID3D11Buffer *buffer = buffer_for(D3D11_BIND_CONSTANT_BUFFER);
	ID3D11ShaderResourceView *view = new_shader_view(readable_target(), NULL);
	ID3D11SamplerState *sampler = new_sampler();

	check_VS(buffer, view, sampler);
	check_HS(buffer, view, sampler);
	check_DS(buffer, view, sampler);
	check_GS(buffer, view, sampler);
	check_PS(buffer, view, sampler);
	check_CS(buffer, view, sampler);
	assert_true(ref_count(buffer) == 1 && ref_count(view) == 1 && ref_count(sampler) == 1);
	assert_bound(NULL, CSGetSamplers, 16, 1, GOT);
	assert_bound(NULL, CSGetShaderResources, ~0U, 1, GOT);
}

static void a_refused_setter_changes_no_slot(void **state)
{
	ID3D11Buffer *buffers[] = { buffer_for(D3D11_BIND_CONSTANT_BUFFER),
				    buffer_for(D3D11_BIND_VERTEX_BUFFER) };
	void *samplers[] = { new_sampler(), buffers[0] };
	void *views[] = { new_shader_view(readable_target(), NULL),
			  new_target_view(readable_target(), F(UNKNOWN)) };

	REFUSES(PSSetConstantBuffers, 0, 2, buffers);
	REFUSES(PSSetConstantBuffers, 0, 1, NULL);
	REFUSES(PSSetConstantBuffers, 14, 1, buffers);
	REFUSES(PSSetConstantBuffers, 1, ~0U, buffers);
	assert_bound(NULL, PSGetConstantBuffers, 0, 1, GOT);
	REFUSES(PSSetSamplers, 0, 2, (void *)samplers);
	assert_bound(NULL, PSGetSamplers, 0, 1, GOT);
	REFUSES(PSSetShaderResources, 0, 2, (void *)views);
	assert_bound(NULL, PSGetShaderResources, 0, 1, GOT);
	REFUSES(RSSetState, samplers[0]);
	REFUSES(OMSetBlendState, samplers[0], NULL, 0);
	REFUSES(OMSetDepthStencilState, samplers[0], 0);
	REFUSES(IASetInputLayout, samplers[0]);
	REFUSES(VSSetShader, samplers[0], NULL, 0);
	REFUSES(GSSetShader, samplers[0], NULL, 0);
}

static void constant_buffers_have_ranges(void **state)
{
	ID3D11Buffer *buffer = buffer_for(D3D11_BIND_CONSTANT_BUFFER);
	UINT first, count;

	DOES(VSSetConstantBuffers1, 2, 1, &buffer, &(UINT){ 32 }, &(UINT){ 48 });
	REFUSES(VSSetConstantBuffers1, 2, 1, &buffer, &(UINT){ 8 }, &(UINT){ 16 });
	REFUSES(VSSetConstantBuffers1, 2, 1, &buffer, &(UINT){ 0 }, &(UINT){ 17 });
	REFUSES(VSSetConstantBuffers1, 2, 1, &buffer, &(UINT){ 0 }, &(UINT){ 4112 });
	REFUSES(VSSetConstantBuffers1, 2, 1, &buffer, &(UINT){ 0 }, NULL);
	assert_bound(buffer, VSGetConstantBuffers1, 2, 1, GOT, &first, &count);
	assert_true(first == 32 && count == 48);
	DOES(VSSetConstantBuffers, 2, 1, &buffer);
	DOES(VSGetConstantBuffers1, 2, 1, NULL, &first, &count);
	assert_true(first == 0 && count == 4096);
	assert_int_equal(ref_count(buffer), 1);
}

static void the_input_assembler(void **state)
{
	ID3D11Buffer *buffer = buffer_for(D3D11_BIND_VERTEX_BUFFER | D3D11_BIND_INDEX_BUFFER);
	D3D11_PRIMITIVE_TOPOLOGY topology;
	UINT stride = 12, offset = 20;
	DXGI_FORMAT format;

	DOES(IASetVertexBuffers, 31, 1, &buffer, &stride, &offset);
	REFUSES(IASetVertexBuffers, 31, 1, &buffer, &(UINT){ 2052 }, &offset);
	REFUSES(IASetVertexBuffers, 31, 1, &buffer, NULL, &offset);
	stride = offset = 0;
	assert_bound(buffer, IAGetVertexBuffers, 31, 1, GOT, &stride, &offset);
	assert_true(stride == 12 && offset == 20);

	DOES(IASetIndexBuffer, buffer, F(R16_UINT), 6);
	REFUSES(IASetIndexBuffer, buffer, F(R32_UINT), 6);
	REFUSES(IASetIndexBuffer, buffer, F(R8_UINT), 0);
	REFUSES(IASetIndexBuffer, buffer_for(D3D11_BIND_VERTEX_BUFFER), F(R16_UINT), 0);
	assert_bound(buffer, IAGetIndexBuffer, GOT, &format, &offset);
	assert_true(format == F(R16_UINT) && offset == 6);
	DOES(IASetIndexBuffer, NULL, F(UNKNOWN), 0);

	DOES(IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_3_CONTROL_POINT_PATCHLIST);
	REFUSES(IASetPrimitiveTopology, 6);
	DOES(IAGetPrimitiveTopology, &topology);
	assert_int_equal(topology, D3D11_PRIMITIVE_TOPOLOGY_3_CONTROL_POINT_PATCHLIST);
}

static void viewports_and_scissors(void **state)
{
	const D3D11_VIEWPORT two[] = { { -1.5F, 2, 3, 4, 0.25F, 0.5F }, { 5, 6, 7, 8, 0, 1 } };
	const D3D11_RECT rect = { -1, 2, 3, 4 };
	D3D11_VIEWPORT viewports[17] = { [2].Width = 1 };
	D3D11_RECT rects[2];
	UINT count = 0;

	DOES(RSSetViewports, 2, two);
	REFUSES(RSSetViewports, 17, viewports);
	REFUSES(RSSetViewports, 1, &(D3D11_VIEWPORT){ .Width = -1 });
	REFUSES(RSSetViewports, 1, &(D3D11_VIEWPORT){ .TopLeftY = 32767, .Height = 1 });
	REFUSES(RSSetViewports, 1, &(D3D11_VIEWPORT){ .TopLeftX = NAN });
	REFUSES(RSSetViewports, 1, &(D3D11_VIEWPORT){ .MinDepth = 1 });
	DOES(RSGetViewports, &count, NULL);
	assert_int_equal(count, 2);
	count = 3;
	DOES(RSGetViewports, &count, viewports);
	assert_memory_equal(viewports, two, sizeof(two));
	assert_true(count == 2 && viewports[2].Width == 0);

	DOES(RSSetScissorRects, 1, &rect);
	REFUSES(RSSetScissorRects, 1, &(D3D11_RECT){ 2, 0, 1, 1 });
	DOES(RSGetScissorRects, &count, rects);
	assert_int_equal(count, 1);
	assert_memory_equal(rects, ((D3D11_RECT[2]){ rect }), sizeof(rects));
}

static void the_output_mergers_values(void **state)
{
	void *blend = new_blend((D3D11_BLEND_DESC1){});
	void *tests = new_depth_stencil((D3D11_DEPTH_STENCIL_DESC){});
	float factor[4];
	UINT value;

	DOES(OMSetBlendState, blend, (float[]){ 2, 3, 4, 5 }, 6);
	assert_bound(blend, OMGetBlendState, GOT, factor, &value);
	assert_true(factor[0] == 2 && factor[3] == 5 && value == 6);
	DOES(OMSetBlendState, NULL, NULL, 6);
	assert_bound(NULL, OMGetBlendState, GOT, factor, NULL);
	assert_true(factor[0] == 1 && factor[3] == 1);
	DOES(OMSetDepthStencilState, tests, 0x1234);
	assert_bound(tests, OMGetDepthStencilState, GOT, &value);
	assert_int_equal(value, 0x34);
}

static void *target_of(UINT width, UINT samples)
{
	return new_target_view(new_color(width, 4, RGBA, samples), F(UNKNOWN));
}

static void *depth_of(UINT width, UINT samples)
{
	return new_depth_view(new_texture(texture_desc(width, 4, F(D16_UNORM), samples, DEPTH)),
			      F(D16_UNORM), 0);
}

static void targets_have_to_go_together(void **state)
{
	ID3D11RenderTargetView *first = target_of(4, 4), *nine[9] = { [7] = first };
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, RGBA, 4, TARGET);
	void *larger = depth_of(5, 4);

	DOES(OMSetRenderTargets, 8, nine, larger);
	REFUSES(OMSetRenderTargets, 9, nine, NULL);
	REFUSES(OMSetRenderTargets, 1, &first, depth_of(3, 4));
	REFUSES(OMSetRenderTargets, 1, &first, depth_of(4, 2));
	REFUSES(OMSetRenderTargets, 1, &first, (void *)target_of(4, 4));
	REFUSES(OMSetRenderTargets, 2, ((ID3D11RenderTargetView *[]){ first, first }), NULL);
	nine[0] = target_of(5, 4);
	REFUSES(OMSetRenderTargets, 8, nine, NULL);
	nine[0] = target_of(4, 1);
	REFUSES(OMSetRenderTargets, 8, nine, NULL);
	desc.SampleDesc.Quality = D3D11_CENTER_MULTISAMPLE_PATTERN;
	nine[0] = new_target_view(new_texture(desc), F(UNKNOWN));
	REFUSES(OMSetRenderTargets, 8, nine, NULL);

	assert_bound(larger, OMGetRenderTargets, 8, nine, GOT);
	assert_null(nine[0]);
	check_got(&nine[7], first);
	DOES(OMSetRenderTargets, 1, &first, NULL);
	assert_bound(NULL, OMGetRenderTargets, 8, nine, GOT);
	assert_null(nine[7]);
	check_got(&nine[0], first);
}

static void unordered_access_and_stream_output_are_empty(void **state)
{
	ID3D11RenderTargetView *target = target_of(4, 1);
	void *none[2] = {}, *some[] = { NULL, target };

	DOES(OMSetRenderTargetsAndUnorderedAccessViews, 1, &target, NULL, 1, 2, (void *)none, NULL);
	DOES(OMSetRenderTargetsAndUnorderedAccessViews, D3D11_KEEP_RENDER_TARGETS_AND_DEPTH_STENCIL,
	     NULL, NULL, 0, D3D11_KEEP_UNORDERED_ACCESS_VIEWS, NULL, NULL);
	REFUSES(OMSetRenderTargetsAndUnorderedAccessViews, 0, NULL, NULL, 1, 2, (void *)some, NULL);
	DOES(CSSetUnorderedAccessViews, 0, 2, (void *)none, NULL);
	REFUSES(CSSetUnorderedAccessViews, 0, 2, (void *)some, NULL);
	DOES(SOSetTargets, 2, (void *)none, NULL);
	DOES(SOSetTargets, 0, NULL, NULL);
	REFUSES(SOSetTargets, 2, (void *)some, NULL);
	assert_bound(target, OMGetRenderTargetsAndUnorderedAccessViews, 1, GOT, NULL, 0, 2,
		     (void *)some);
	assert_null(some[1]);
	assert_bound(NULL, CSGetUnorderedAccessViews, 0, 1, GOT);
	assert_bound(NULL, SOGetTargets, 1, GOT);
}

static void *level_view(void *texture, UINT first, UINT count)
{
	return new_shader_view(texture, &(D3D11_SHADER_RESOURCE_VIEW_DESC){
						RGBA, D3D11_SRV_DIMENSION_TEXTURE2D,
						.Texture2D = { first, count } });
}

static void an_output_is_never_an_input(void **state)
{
	D3D11_TEXTURE2D_DESC desc = texture_desc(4, 4, RGBA, 1, TARGET | READ);
	ID3D11ShaderResourceView *views[2];
	ID3D11RenderTargetView *top;
	void *texture;

	desc.MipLevels = 3;
	texture = new_texture(desc);
	top = new_target_view(texture, F(UNKNOWN));
	views[0] = level_view(texture, 0, 2);
	views[1] = level_view(texture, 1, 2);

	DOES(CSSetShaderResources, 4, 2, views);
	assert_logs(CTX(OMSetRenderTargets, 1, &top, NULL));
	assert_bound(top, OMGetRenderTargets, 1, GOT, NULL);
	assert_bound(NULL, CSGetShaderResources, 4, 1, GOT);
	assert_bound(views[1], CSGetShaderResources, 5, 1, GOT);

	DOES(PSSetShaderResources, 0, 1, &views[1]);
	assert_logs(CTX(PSSetShaderResources, 0, 2, views));
	assert_bound(NULL, PSGetShaderResources, 0, 1, GOT);
	assert_bound(views[1], PSGetShaderResources, 1, 1, GOT);
}

static void a_buffer_that_is_a_target_feeds_no_vertices(void **state)
{
	const D3D11_RENDER_TARGET_VIEW_DESC desc = { RGBA, D3D11_RTV_DIMENSION_BUFFER,
						     .Buffer.NumElements = 4 };
	ID3D11Buffer *buffer = buffer_for(D3D11_BIND_VERTEX_BUFFER | D3D11_BIND_INDEX_BUFFER |
					  TARGET);
	ID3D11RenderTargetView *target;
	const UINT zero = 0;

	OK(device11, CreateRenderTargetView, (void *)buffer, &desc, &target);
	keep(target);
	DOES(IASetVertexBuffers, 5, 1, &buffer, &zero, &zero);
	DOES(IASetIndexBuffer, buffer, F(R16_UINT), 0);
	assert_logs(CTX(OMSetRenderTargets, 1, &target, NULL));
	assert_bound(NULL, IAGetVertexBuffers, 5, 1, GOT, NULL, NULL);
	assert_bound(NULL, IAGetIndexBuffer, GOT, NULL, NULL);
	assert_logs(CTX(IASetVertexBuffers, 5, 1, &buffer, &zero, &zero));
	assert_logs(CTX(IASetIndexBuffer, buffer, F(R16_UINT), 0));
	assert_bound(NULL, IAGetVertexBuffers, 5, 1, GOT, NULL, NULL);
	assert_bound(NULL, IAGetIndexBuffer, GOT, NULL, NULL);
}

static void a_read_only_plane_is_no_output(void **state)
{
	void *texture = new_texture(texture_desc(4, 4, F(R24G8_TYPELESS), 4, DEPTH | READ));
	D3D11_SHADER_RESOURCE_VIEW_DESC desc = { F(R24_UNORM_X8_TYPELESS),
						 D3D11_SRV_DIMENSION_TEXTURE2DMS };
	ID3D11ShaderResourceView *planes[2] = { new_shader_view(texture, &desc) };

	desc.Format = F(X24_TYPELESS_G8_UINT);
	planes[1] = new_shader_view(texture, &desc);
	for (UINT flags = 0; flags < 4; flags++) {
		DOES(ClearState);
		DOES(PSSetShaderResources, 0, 2, planes);
		CTX(OMSetRenderTargets, 0, NULL,
		    new_depth_view(texture, F(D24_UNORM_S8_UINT), flags));
		assert_bound(flags & D3D11_DSV_READ_ONLY_DEPTH ? planes[0] : NULL,
			     PSGetShaderResources, 0, 1, GOT);
		assert_bound(flags & D3D11_DSV_READ_ONLY_STENCIL ? planes[1] : NULL,
			     PSGetShaderResources, 1, 1, GOT);
	}
}

static void bind_some_of_everything(void)
{
	ID3D11Buffer *buffer = buffer_for(D3D11_BIND_VERTEX_BUFFER | D3D11_BIND_INDEX_BUFFER);
	ID3D11ShaderResourceView *view = new_shader_view(readable_target(), NULL);

	use_color_target(4, 4, RGBA, 1);
	use_depth_target(F(D16_UNORM));
	use_constants(3, (float[4]){}, 16);
	use_rasterizer(RASTERIZER());
	DOES(OMSetBlendState, new_blend((D3D11_BLEND_DESC1){}), (float[4]){}, 1);
	DOES(IASetIndexBuffer, buffer, F(R16_UINT), 0);
	DOES(HSSetShaderResources, 9, 1, &view);
	DOES(SetPredication, new_query(D3D11_QUERY_OCCLUSION_PREDICATE), TRUE);
}

static void assert_default_state(void)
{
	float factor[4];
	UINT value;

	assert_bound(NULL, OMGetRenderTargets, 1, GOT, NULL);
	assert_bound(NULL, OMGetRenderTargets, 0, NULL, GOT);
	assert_bound(NULL, PSGetConstantBuffers, 3, 1, GOT);
	assert_bound(NULL, RSGetState, GOT);
	assert_bound(NULL, IAGetIndexBuffer, GOT, NULL, NULL);
	assert_bound(NULL, HSGetShaderResources, 9, 1, GOT);
	assert_bound(NULL, GetPredication, GOT, NULL);
	assert_bound(NULL, OMGetBlendState, GOT, factor, &value);
	assert_true(factor[2] == 1 && value == 0xffffffff);
	DOES(RSGetViewports, &value, NULL);
	assert_int_equal(value, 0);
}

static void clearing_gives_the_first_state(void **state)
{
	assert_default_state();
	bind_some_of_everything();
	DOES(ClearState);
	assert_default_state();
}

static HRESULT create_state(D3D_FEATURE_LEVEL level, REFIID iid, ID3DDeviceContextState **result)
{
	D3D_FEATURE_LEVEL chosen;
	HRESULT hr = CALL(device11, CreateDeviceContextState, 0, &level, 1, D3D11_SDK_VERSION, iid,
			  &chosen, result);

	assert_int_equal(chosen, SUCCEEDED(hr) ? level : 0);
	return hr;
}

static void states_can_be_swapped(void **state)
{
	ID3DDeviceContextState *first, *second;
	UINT reference;

	assert_refused(create_state(0xc000, &IID_ID3D11Device1, &second), E_INVALIDARG);
	assert_refused(create_state(D3D_FEATURE_LEVEL_11_0, &IID_IUnknown, &second), E_INVALIDARG);
	assert_hr(create_state(D3D_FEATURE_LEVEL_11_0, &IID_ID3D11Device, NULL), S_FALSE);
	assert_ok(create_state(D3D_FEATURE_LEVEL_11_0, &IID_ID3D11Device1, &second));
	assert_vtable_is_full(second, sizeof(ID3DDeviceContextStateVtbl));

	bind_some_of_everything();
	DOES(SwapDeviceContextState, second, &first);
	assert_default_state();
	DOES(OMSetDepthStencilState, NULL, 7);
	RELEASE(second);
	assert_bound(NULL, SwapDeviceContextState, NULL, GOT);
	DOES(SwapDeviceContextState, first, &second);
	RELEASE(first);
	assert_bound(target_view, OMGetRenderTargets, 1, GOT, NULL);
	DOES(SwapDeviceContextState, keep(second), NULL);
	assert_default_state();
	DOES(OMGetDepthStencilState, NULL, &reference);
	assert_int_equal(reference, 7);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		D3D11_TEST(every_stage_has_its_own_slots),
		D3D11_TEST(a_refused_setter_changes_no_slot),
		D3D11_TEST(constant_buffers_have_ranges),
		D3D11_TEST(the_input_assembler),
		D3D11_TEST(viewports_and_scissors),
		D3D11_TEST(the_output_mergers_values),
		D3D11_TEST(targets_have_to_go_together),
		D3D11_TEST(unordered_access_and_stream_output_are_empty),
		D3D11_TEST(an_output_is_never_an_input),
		D3D11_TEST(a_buffer_that_is_a_target_feeds_no_vertices),
		D3D11_TEST(a_read_only_plane_is_no_output),
		D3D11_TEST(clearing_gives_the_first_state),
		D3D11_TEST(states_can_be_swapped),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
