// SPDX-License-Identifier: MIT
/* Direct3D 11's state, queries and draws. The shaders are valid: another fuzzer spoils them. */
#include "assembler.h"
#include "d3d11_steps.h"

#define VS_START                                                                     \
	"vs_5_0; dcl_input v0 : A; dcl_input v1 : B; dcl_input_sgv v2.x, vertex_id;" \
	"dcl_output_siv o0, position; dcl_output o1; dcl_constantbuffer cb0[8], dynamicIndexed;"
#define PS_START "ps_5_0; dcl_input_ps_siv linear noperspective v0, position; dcl_output o0;"
#define READS(shape)                                                                         \
	PS_START "dcl_input_ps linear v1; dcl_sampler s0, mode_default; dcl_resource_" shape \
		 " (float,float,float,float) t0; ftoi r0, v0;"

static const char *const shader_texts[] = {
	VS_START
	"and r0.xy, v2.x, l(1, 2, 0, 0); utof r0.xy, r0.xyxx; mov o0.zw, l(0, 0, 0.5, 1.0);"
	"mad o0.xy, r0.xyxx, l(1.7, -0.9, 0, 0), l(-0.9, 0.8, 0, 0); add o1, v1, r0.xyxy; ret",
	VS_START "mov r0.x, v2.x; add o0, v0, cb0[r0.x]; mov o1, v1; ret",
	VS_START
	"dcl_output_siv o2.xy, clip_distance; mov o0, v0; mov o1, v1; mov o2.xy, v1.xyxx; ret",
	PS_START "dcl_input_ps linear v1; dcl_output o1; mov o0, v1; mov o1, v0; ret",
	PS_START
	"dcl_input_ps linear sample v1; dcl_input vCoverage; dcl_output oMask;"
	"dcl_output oDepth; mov oDepth, v1.z; ushr oMask, vCoverage.x, l(1); mov o0, v1; ret",
	PS_START
	"dcl_input_ps linear centroid v1; dcl_constantbuffer cb0[64], dynamicIndexed;"
	"ftoi r0, v0; discard_z r0.y; eval_sample_index r1, v1, r0.x; add o0, r1, cb0[r0.x]; ret",
	READS("texture2d") "sample o0, v1, t0, s0; ret",
	READS("texture2darray") "gather4 r1, v1, t0, s0.x; ld r0, r0, t0; add o0, r0, r1; ret",
	READS("texture1d") "sample_b o0, v1, t0, s0, v1.y; ret",
	READS("texture3d") "sample_l o0, v1, t0, s0, v1.w; ret",
	READS("texturecube") "sample o0, v1, t0, s0; ret",
	READS("texture2dms(0)") "ldms r1, r0, t0, r0.x; samplepos r0, t0, r0.y; add o0, r0, r1; ret",
	READS("buffer") "ld o0, r0, t0; ret",
};

#define VERTEX_SHADERS 3

static const struct bytecode *shader_code(UINT index)
{
	static struct bytecode codes[COUNT(shader_texts)];

	if (!codes[index].size)
		codes[index] = *assemble(shader_texts[index]);
	return &codes[index];
}

static void bind_shader(UINT index)
{
	const struct bytecode *code = shader_code(index);
	void *shader;

	if (index < VERTEX_SHADERS) {
		if (DEV(CreateVertexShader, code->words, code->size, NULL, (void *)&shader))
			abort();
		CTX(VSSetShader, shader, NULL, 0);
	} else {
		if (DEV(CreatePixelShader, code->words, code->size, NULL, (void *)&shader))
			abort();
		CTX(PSSetShader, shader, NULL, 0);
	}
	emptied(&shader);
}

static void set_shader(void)
{
	if (below(8))
		bind_shader(below(COUNT(shader_texts)));
	else
		CTX(PSSetShader, SLOT(objects), NULL, 0);
}

static void bind_layout(const D3D11_INPUT_ELEMENT_DESC elements[2])
{
	const struct bytecode *code = shader_code(0);
	ID3D11InputLayout *layout;

	if (!DEV(CreateInputLayout, elements, 2, code->words, code->size, &layout))
		CTX(IASetInputLayout, layout);
	emptied(&layout);
}

static D3D11_INPUT_ELEMENT_DESC any_element(const char *name)
{
	UINT per_instance = below(2);

	return (D3D11_INPUT_ELEMENT_DESC){ name,
					   0,
					   any_format(),
					   number(2),
					   4 * number(8),
					   per_instance,
					   per_instance * number(3) };
}

static void set_input(void)
{
	const UINT strides[] = { number(40), number(40) }, offsets[] = { number(40), number(40) };
	void *buffers[] = { SLOT(resources), SLOT(resources) };

	bind_layout((D3D11_INPUT_ELEMENT_DESC[]){ any_element("A"), any_element("B") });
	CTX(IASetVertexBuffers, number(2), below(3), (void *)buffers, strides, offsets);
	CTX(IASetIndexBuffer, SLOT(resources), PICK(DXGI_FORMAT_R16_UINT, DXGI_FORMAT_R32_UINT, 0),
	    number(9));
}

static void set_stage(void)
{
	void *buffer = SLOT(resources), *view = SLOT(views);
	const UINT first = 16 * number(4), count = 16 * number(4), slot = PICK(0, number(130));

	CTX(VSSetConstantBuffers, slot, 1, (void *)&buffer);
	CTX(PSSetConstantBuffers1, slot, 1, (void *)&buffer, &first, &count);
	CTX(PSSetShaderResources, slot, 1, (void *)&view);
	CTX(CSSetShaderResources, number(130), 1, (void *)&view);
}

static void set_sampler(void)
{
	const D3D11_SAMPLER_DESC desc = {
		PICK(0x15, 0x55, 0x95, 0, number(256)),
		1 + below(5),
		1 + below(5),
		1 + number(5),
		real(),
		number(17),
		number(9),
		{ real(), real() },
		real(),
		real(),
	};
	void **slot = emptied(&SLOT(objects));

	DEV(CreateSamplerState, &desc, (void *)slot);
	CTX(PSSetSamplers, PICK(0, number(17)), 1, (void *)slot);
}

static void set_rasterizer(void)
{
	UINT bits = below(32);
	const D3D11_RASTERIZER_DESC1 desc = {
		2 + number(2),
		1 + number(3),
		(BOOL)(bits & 1),
		(INT)number(9),
		real(),
		real(),
		(BOOL)(bits & 2),
		(BOOL)(bits & 4),
		(BOOL)(bits & 8),
		(BOOL)(bits & 16),
		PICK(0, 0, 1, 16, number(9)),
	};
	void **slot = emptied(&SLOT(objects));

	DEV(CreateRasterizerState1, &desc, (void *)slot);
	CTX(RSSetState, *slot);
}

static void set_area(void)
{
	const D3D11_VIEWPORT viewport = {
		real(), real(), real(), real(), below(2) ? 0 : real(), below(2) ? 1 : real()
	};
	RECT rect;

	CTX(RSSetViewports, PICK(1, 1, 0, 17), &viewport);
	CTX(RSSetScissorRects, below(2), rectangle(&rect));
}

static void set_blend(void)
{
	D3D11_BLEND_DESC1 desc = { (BOOL)below(2), (BOOL)below(2) };
	const float factor[] = { real(), real(), real(), real() };
	void **slot = emptied(&SLOT(objects));

	for (int i = 0; i <= desc.IndependentBlendEnable; i++) {
		UINT way = below(4);

		desc.RenderTarget[i] = (D3D11_RENDER_TARGET_BLEND_DESC1){
			way < 2,       way == 2,       1 + number(19), 1 + number(19),
			1 + number(5), PICK(2, 5, 18), PICK(1, 7, 14), 1 + below(5),
			number(16),    15 - below(16),
		};
	}
	DEV(CreateBlendState1, &desc, (void *)slot);
	CTX(OMSetBlendState, *slot, factor, PICK(~0U, number(256)));
}

static void set_tests(void)
{
	const D3D11_DEPTH_STENCILOP_DESC face = { 1 + below(8), 1 + below(8), 1 + number(8),
						  8 - number(8) };
	const D3D11_DEPTH_STENCIL_DESC desc = { (BOOL)below(2), number(2),  8 - number(8),
						(BOOL)below(2), below(256), below(256),
						face,		face };
	void **slot = emptied(&SLOT(objects));

	DEV(CreateDepthStencilState, &desc, (void *)slot);
	CTX(OMSetDepthStencilState, *slot, number(256));
}

static void set_targets(void)
{
	void *targets[] = { SLOT(views), SLOT(views) };

	CTX(OMSetRenderTargets, PICK(1, 0, 2, 9), (void *)targets, below(2) ? SLOT(views) : NULL);
}

static void use_query(void)
{
	const D3D11_QUERY_DESC desc = { PICK(D3D11_QUERY_OCCLUSION_PREDICATE, number(17)),
					PICK(0, number(2)) };
	void **slot = &SLOT(objects);
	UINT way = below(5);

	if (way == 0)
		DEV(CreateQuery, &desc, emptied(slot));
	if (way <= 1)
		CTX(Begin, *slot);
	else if (way == 2)
		CTX(End, *slot);
	else if (way == 3)
		CTX(SetPredication, *slot, (BOOL)below(2));
	else
		CTX(GetData, *slot, scratch, 4 * number(5), number(2));
}

static void get_state(void)
{
	D3D11_VIEWPORT viewports[2];
	UINT count = below(3);

	CTX(RSGetViewports, &count, viewports);
	CTX(OMGetRenderTargets, 1, emptied(&SLOT(views)), NULL);
	CTX(PSGetShaderResources, number(130), 1, emptied(&SLOT(views)));
	CTX(IAGetVertexBuffers, number(33), 1, emptied(&SLOT(resources)), NULL, NULL);
	CTX(OMGetBlendState, emptied(&SLOT(objects)), NULL, NULL);
}

static void change_whole_state(void)
{
	const D3D_FEATURE_LEVEL level = D3D_FEATURE_LEVEL_10_0;
	void **slot = &SLOT(objects), *previous;

	if (below(2))
		DEV(CreateDeviceContextState, 0, &level, 1, D3D11_SDK_VERSION, &IID_ID3D11Device,
		    NULL, emptied(slot));
	CTX(SwapDeviceContextState, *slot, (void *)&previous);
	*(void **)emptied(&SLOT(objects)) = previous;
	if (!below(4))
		CTX(ClearState);
}

void fuzz_pipeline(void)
{
	static void (*const steps[])(void) = {
		set_shader,  set_shader,     set_input, set_stage,	    set_stage,
		set_sampler, set_rasterizer, set_area,	set_blend,	    set_tests,
		set_targets, use_query,	     get_state, change_whole_state,
	};

	SLOT(steps)();
}

void prepare_to_draw(void)
{
	D3D11_TEXTURE2D_DESC desc = { 20,
				      18,
				      1,
				      1,
				      any_format(),
				      { PICK(1, 4, 1 + below(16)) },
				      .BindFlags = D3D11_BIND_RENDER_TARGET |
						   D3D11_BIND_SHADER_RESOURCE };

	DEV(CreateTexture2D, &desc, NULL, (void *)&resources[0]);
	DEV(CreateRenderTargetView, resources[0], NULL, (void *)&views[0]);
	desc.Format = PICK(DXGI_FORMAT_D24_UNORM_S8_UINT, DXGI_FORMAT_D32_FLOAT, 0);
	desc.BindFlags = D3D11_BIND_DEPTH_STENCIL;
	DEV(CreateTexture2D, &desc, NULL, (void *)&resources[1]);
	DEV(CreateDepthStencilView, resources[1], NULL, (void *)&views[1]);
	CTX(ClearDepthStencilView, views[1], D3D11_CLEAR_DEPTH, 1, 0);
	CTX(OMSetRenderTargets, 1, (void *)views, views[1]);
	CTX(RSSetViewports, 1, &(D3D11_VIEWPORT){ 0, 0, 20, 18, 0, 1 });
	bind_shader(0);
	bind_shader(VERTEX_SHADERS + below(COUNT(shader_texts) - VERTEX_SHADERS));
	bind_layout((D3D11_INPUT_ELEMENT_DESC[]){ { "A", 0, DXGI_FORMAT_R8G8B8A8_SNORM },
						  { "B", 0, DXGI_FORMAT_R32G32B32A32_FLOAT } });
}

/* The counts stay small, since billions of vertices are valid and only slow. */
void fuzz_draw(void)
{
	const UINT words[] = { below(24), below(4), number(9), number(9), number(9) };
	const D3D11_BUFFER_DESC desc = { sizeof(words),
					 .MiscFlags = D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS };
	ID3D11Buffer *arguments;
	UINT way = below(6);

	DEV(CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ words }, &arguments);
	CTX(IASetPrimitiveTopology, PICK(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP, number(14)));
	if (way == 0)
		CTX(Draw, words[0], words[2]);
	else if (way == 1)
		CTX(DrawIndexed, words[0], words[2], (INT)words[3]);
	else if (way == 2)
		CTX(DrawInstanced, words[0], words[1], words[2], words[3]);
	else if (way == 3)
		CTX(DrawIndexedInstanced, words[0], words[1], words[2], (INT)words[3], words[4]);
	else if (way == 4)
		CTX(DrawInstancedIndirect, arguments, PICK(0, 2, 8, -4U));
	else
		CTX(DrawIndexedInstancedIndirect, arguments, PICK(0, 4, -4U));
	emptied(&arguments);
}
