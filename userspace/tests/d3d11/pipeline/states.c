// SPDX-License-Identifier: MIT
#include "states.h"

D3D11_BLEND_DESC1 blending(D3D11_BLEND source, D3D11_BLEND destination, D3D11_BLEND_OP op)
{
	return (D3D11_BLEND_DESC1){
		.RenderTarget[0] = { TRUE, FALSE, source, destination, op, source, destination, op,
				     .RenderTargetWriteMask = D3D11_COLOR_WRITE_ENABLE_ALL },
	};
}

D3D11_DEPTH_STENCIL_DESC stencilling(D3D11_COMPARISON_FUNC function, D3D11_STENCIL_OP on_pass)
{
	const D3D11_DEPTH_STENCILOP_DESC face = { D3D11_STENCIL_OP_KEEP, D3D11_STENCIL_OP_KEEP,
						  on_pass, function };

	return (D3D11_DEPTH_STENCIL_DESC){
		TRUE, D3D11_DEPTH_WRITE_MASK_ALL, D3D11_COMPARISON_LESS, TRUE, 0xff, 0xff, face,
		face
	};
}

#define DEFINE_MAKE(name, method, desc_type)                 \
	static IUnknown *make_##name(const desc_type *desc)  \
	{                                                    \
		IUnknown *object;                            \
		OK(device11, method, desc, (void *)&object); \
		return object;                               \
	}                                                    \
	void *new_##name(desc_type desc)                     \
	{                                                    \
		return keep(make_##name(&desc));             \
	}

DEFINE_MAKE(blend, CreateBlendState1, D3D11_BLEND_DESC1)
DEFINE_MAKE(depth_stencil, CreateDepthStencilState, D3D11_DEPTH_STENCIL_DESC)
DEFINE_MAKE(rasterizer, CreateRasterizerState1, D3D11_RASTERIZER_DESC1)

void use_blend(D3D11_BLEND_DESC1 desc)
{
	IUnknown *object = make_blend(&desc);

	DOES(OMSetBlendState, (void *)object, NULL, EVERY_SAMPLE);
	CALL(object, Release);
}

void use_depth_stencil(D3D11_DEPTH_STENCIL_DESC desc, UINT reference)
{
	IUnknown *object = make_depth_stencil(&desc);

	DOES(OMSetDepthStencilState, (void *)object, reference);
	CALL(object, Release);
}

void use_rasterizer(D3D11_RASTERIZER_DESC1 desc)
{
	IUnknown *object = make_rasterizer(&desc);

	DOES(RSSetState, (void *)object);
	CALL(object, Release);
}

void *new_query(D3D11_QUERY type)
{
	ID3D11Query *query;

	OK(device11, CreateQuery, &(D3D11_QUERY_DESC){ type }, &query);
	return keep(query);
}

uint64_t query_result(void *query)
{
	UINT size = CALL((ID3D11Query *)query, GetDataSize);
	uint64_t data[2] = {};
	HRESULT hr;

	do
		hr = CTX(GetData, query, data, size, 0);
	while (hr == S_FALSE);
	assert_ok(hr);
	return data[0];
}
