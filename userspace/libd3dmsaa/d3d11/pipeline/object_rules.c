// SPDX-License-Identifier: MIT
/* Which descriptions of state objects are valid, which are equal, and the default ones. */
#include <float.h>
#include <math.h>

#include "objects.h"
#include "state.h"

#define NO_BLENDING                                                                     \
	{                                                                               \
		.SrcBlend = D3D11_BLEND_ONE, .DestBlend = D3D11_BLEND_ZERO,             \
		.BlendOp = D3D11_BLEND_OP_ADD, .SrcBlendAlpha = D3D11_BLEND_ONE,        \
		.DestBlendAlpha = D3D11_BLEND_ZERO, .BlendOpAlpha = D3D11_BLEND_OP_ADD, \
		.LogicOp = D3D11_LOGIC_OP_NOOP,                                         \
		.RenderTargetWriteMask = D3D11_COLOR_WRITE_ENABLE_ALL,                  \
	}
#define NO_STENCIL                                                                   \
	{                                                                            \
		D3D11_STENCIL_OP_KEEP, D3D11_STENCIL_OP_KEEP, D3D11_STENCIL_OP_KEEP, \
			D3D11_COMPARISON_ALWAYS                                      \
	}

static const D3D11_BLEND_DESC1 default_blend = {
	.RenderTarget = { [0 ... D3D11_TARGET_SLOTS - 1] = NO_BLENDING },
};

static const D3D11_DEPTH_STENCIL_DESC default_depth_stencil = {
	.DepthEnable = TRUE,
	.DepthWriteMask = D3D11_DEPTH_WRITE_MASK_ALL,
	.DepthFunc = D3D11_COMPARISON_LESS,
	.StencilReadMask = D3D11_DEFAULT_STENCIL_READ_MASK,
	.StencilWriteMask = D3D11_DEFAULT_STENCIL_WRITE_MASK,
	.FrontFace = NO_STENCIL,
	.BackFace = NO_STENCIL,
};

static const D3D11_RASTERIZER_DESC1 default_rasterizer = {
	.FillMode = D3D11_FILL_SOLID,
	.CullMode = D3D11_CULL_BACK,
	.DepthClipEnable = TRUE,
};

static const D3D11_SAMPLER_DESC default_sampler = {
	.Filter = D3D11_FILTER_MIN_MAG_MIP_LINEAR,
	.AddressU = D3D11_TEXTURE_ADDRESS_CLAMP,
	.AddressV = D3D11_TEXTURE_ADDRESS_CLAMP,
	.AddressW = D3D11_TEXTURE_ADDRESS_CLAMP,
	.ComparisonFunc = D3D11_COMPARISON_NEVER,
	.MinLOD = -FLT_MAX,
	.MaxLOD = FLT_MAX,
};

const D3D11_BLEND_DESC1 *d3d11_blend_desc(const struct d3d11_state_object *blend)
{
	return blend ? &blend->desc.blend : &default_blend;
}

const D3D11_DEPTH_STENCIL_DESC *d3d11_depth_stencil_desc(const struct d3d11_state_object *object)
{
	return object ? &object->desc.depth_stencil : &default_depth_stencil;
}

const D3D11_RASTERIZER_DESC1 *d3d11_rasterizer_desc(const struct d3d11_state_object *rasterizer)
{
	return rasterizer ? &rasterizer->desc.rasterizer : &default_rasterizer;
}

const D3D11_SAMPLER_DESC *d3d11_sampler_desc(const struct d3d11_state_object *sampler)
{
	return sampler ? &sampler->desc.sampler : &default_sampler;
}

static bool within(UINT value, UINT first, UINT last)
{
	return value >= first && value <= last;
}

static bool is_comparison(D3D11_COMPARISON_FUNC function)
{
	return within(function, D3D11_COMPARISON_NEVER, D3D11_COMPARISON_ALWAYS);
}

static bool is_factor(D3D11_BLEND factor, bool for_alpha)
{
	switch (factor) {
	case D3D11_BLEND_SRC_COLOR:
	case D3D11_BLEND_INV_SRC_COLOR:
	case D3D11_BLEND_DEST_COLOR:
	case D3D11_BLEND_INV_DEST_COLOR:
	case D3D11_BLEND_SRC1_COLOR:
	case D3D11_BLEND_INV_SRC1_COLOR:
		return !for_alpha;
	default:
		return within(factor, D3D11_BLEND_ZERO, D3D11_BLEND_SRC_ALPHA_SAT) ||
		       within(factor, D3D11_BLEND_BLEND_FACTOR, D3D11_BLEND_INV_SRC1_ALPHA);
	}
}

static HRESULT check_equation(D3D11_BLEND source, D3D11_BLEND destination, D3D11_BLEND_OP op,
			      bool for_alpha)
{
	if (!is_factor(source, for_alpha) || !is_factor(destination, for_alpha) ||
	    !within(op, D3D11_BLEND_OP_ADD, D3D11_BLEND_OP_MAX))
		return invalid_argument(
			"%s cannot be blended with the factors %u and %u and operation %u",
			for_alpha ? "alpha" : "colour", source, destination, op);
	return S_OK;
}

static HRESULT check_target_blend(const D3D11_RENDER_TARGET_BLEND_DESC1 *target, bool independent)
{
	if (target->RenderTargetWriteMask > D3D11_COLOR_WRITE_ENABLE_ALL)
		return invalid_argument("%#x is no write mask", target->RenderTargetWriteMask);
	if (target->LogicOpEnable && (target->BlendEnable || independent))
		return invalid_argument(
			"a logic operation excludes blending and IndependentBlendEnable");
	if (target->LogicOpEnable && (UINT)target->LogicOp > D3D11_LOGIC_OP_OR_INVERTED)
		return invalid_argument("%u is no logic operation", target->LogicOp);
	if (!target->BlendEnable)
		return S_OK;
	return IN_TURN(check_equation(target->SrcBlend, target->DestBlend, target->BlendOp, false),
		       check_equation(target->SrcBlendAlpha, target->DestBlendAlpha,
				      target->BlendOpAlpha, true));
}

static void normalise_target_blend(const D3D11_RENDER_TARGET_BLEND_DESC1 *given,
				   D3D11_RENDER_TARGET_BLEND_DESC1 *target)
{
	const D3D11_RENDER_TARGET_BLEND_DESC1 *equation = given->BlendEnable ?
								  given :
								  default_blend.RenderTarget;

	target->BlendEnable = !!given->BlendEnable;
	target->SrcBlend = equation->SrcBlend;
	target->DestBlend = equation->DestBlend;
	target->BlendOp = equation->BlendOp;
	target->SrcBlendAlpha = equation->SrcBlendAlpha;
	target->DestBlendAlpha = equation->DestBlendAlpha;
	target->BlendOpAlpha = equation->BlendOpAlpha;
	target->LogicOpEnable = !!given->LogicOpEnable;
	target->LogicOp = given->LogicOpEnable ? given->LogicOp : D3D11_LOGIC_OP_NOOP;
	target->RenderTargetWriteMask = given->RenderTargetWriteMask;
}

HRESULT d3d11_normalise_blend(const D3D11_BLEND_DESC1 *given, D3D11_BLEND_DESC1 *desc)
{
	bool independent = given->IndependentBlendEnable;

	desc->AlphaToCoverageEnable = !!given->AlphaToCoverageEnable;
	desc->IndependentBlendEnable = independent;
	for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++) {
		const D3D11_RENDER_TARGET_BLEND_DESC1 *target =
			&given->RenderTarget[independent ? i : 0];

		if (check_target_blend(target, independent))
			return E_INVALIDARG;
		normalise_target_blend(target, &desc->RenderTarget[i]);
	}
	return S_OK;
}

static bool is_stencil_op(D3D11_STENCIL_OP op)
{
	return within(op, D3D11_STENCIL_OP_KEEP, D3D11_STENCIL_OP_DECR);
}

static bool is_stencil_face(const D3D11_DEPTH_STENCILOP_DESC *face)
{
	return is_stencil_op(face->StencilFailOp) && is_stencil_op(face->StencilDepthFailOp) &&
	       is_stencil_op(face->StencilPassOp) && is_comparison(face->StencilFunc);
}

HRESULT d3d11_normalise_depth_stencil(const D3D11_DEPTH_STENCIL_DESC *given,
				      D3D11_DEPTH_STENCIL_DESC *desc)
{
	const D3D11_DEPTH_STENCIL_DESC *depth = given->DepthEnable ? given : &default_depth_stencil;
	const D3D11_DEPTH_STENCIL_DESC *stencil = given->StencilEnable ? given :
									 &default_depth_stencil;

	if ((UINT)depth->DepthWriteMask > D3D11_DEPTH_WRITE_MASK_ALL ||
	    !is_comparison(depth->DepthFunc))
		return invalid_argument(
			"the depth write mask %u or the comparison %u does not exist",
			depth->DepthWriteMask, depth->DepthFunc);
	if (!is_stencil_face(&stencil->FrontFace) || !is_stencil_face(&stencil->BackFace))
		return invalid_argument("a stencil operation or comparison does not exist");

	desc->DepthEnable = !!given->DepthEnable;
	desc->DepthWriteMask = depth->DepthWriteMask;
	desc->DepthFunc = depth->DepthFunc;
	desc->StencilEnable = !!given->StencilEnable;
	desc->StencilReadMask = stencil->StencilReadMask;
	desc->StencilWriteMask = stencil->StencilWriteMask;
	desc->FrontFace = stencil->FrontFace;
	desc->BackFace = stencil->BackFace;
	return S_OK;
}

HRESULT d3d11_normalise_rasterizer(const D3D11_RASTERIZER_DESC1 *given,
				   D3D11_RASTERIZER_DESC1 *desc)
{
	UINT forced = given->ForcedSampleCount;

	if (!within(given->FillMode, D3D11_FILL_WIREFRAME, D3D11_FILL_SOLID))
		return invalid_argument("%u is no fill mode", given->FillMode);
	if (!within(given->CullMode, D3D11_CULL_NONE, D3D11_CULL_BACK))
		return invalid_argument("%u is no cull mode", given->CullMode);
	if (isnan(given->DepthBiasClamp) || isnan(given->SlopeScaledDepthBias))
		return invalid_argument("the depth bias is not a number");
	if (forced > 16 || (forced & (forced - 1)))
		return invalid_argument("ForcedSampleCount is %u, not 0, 1, 2, 4, 8 or 16", forced);

	*desc = *given;
	desc->FrontCounterClockwise = !!given->FrontCounterClockwise;
	desc->DepthClipEnable = !!given->DepthClipEnable;
	desc->ScissorEnable = !!given->ScissorEnable;
	desc->MultisampleEnable = !!given->MultisampleEnable;
	desc->AntialiasedLineEnable = !!given->AntialiasedLineEnable;
	return S_OK;
}

/* The minimum and maximum filters belong to a tier of tiled resources that is not offered. */
static bool is_filter(D3D11_FILTER filter)
{
	UINT plain = filter & ~D3D11_COMPARISON_FILTERING_BIT;

	return plain == D3D11_FILTER_ANISOTROPIC || !(plain & ~D3D11_FILTER_MIN_MAG_MIP_LINEAR);
}

static bool is_address_mode(D3D11_TEXTURE_ADDRESS_MODE mode)
{
	return within(mode, D3D11_TEXTURE_ADDRESS_WRAP, D3D11_TEXTURE_ADDRESS_MIRROR_ONCE);
}

static HRESULT check_sampler(const D3D11_SAMPLER_DESC *desc)
{
	if (!is_filter(desc->Filter))
		return invalid_argument("the device lacks the filter %#x", desc->Filter);
	if (!is_address_mode(desc->AddressU) || !is_address_mode(desc->AddressV) ||
	    !is_address_mode(desc->AddressW))
		return invalid_argument("one of %u, %u and %u is no address mode", desc->AddressU,
					desc->AddressV, desc->AddressW);
	if (desc->MaxAnisotropy > D3D11_REQ_MAXANISOTROPY)
		return invalid_argument("MaxAnisotropy is %u, above 16", desc->MaxAnisotropy);
	if (D3D11_DECODE_IS_COMPARISON_FILTER(desc->Filter) && !is_comparison(desc->ComparisonFunc))
		return invalid_argument("%u is no comparison", desc->ComparisonFunc);
	if (!(desc->MipLODBias >= -16 && desc->MipLODBias <= 15.99f))
		return invalid_argument("MipLODBias is not within -16 to 15.99");
	if (isnan(desc->MinLOD) || isnan(desc->MaxLOD))
		return invalid_argument("MinLOD or MaxLOD is not a number");
	return S_OK;
}

HRESULT d3d11_normalise_sampler(const D3D11_SAMPLER_DESC *given, D3D11_SAMPLER_DESC *desc)
{
	const D3D11_TEXTURE_ADDRESS_MODE border = D3D11_TEXTURE_ADDRESS_BORDER;

	*desc = *given;
	if (!(given->Filter & D3D11_ANISOTROPIC_FILTERING_BIT))
		desc->MaxAnisotropy = 0;
	if (!D3D11_DECODE_IS_COMPARISON_FILTER(given->Filter))
		desc->ComparisonFunc = D3D11_COMPARISON_NEVER;
	if (given->AddressU != border && given->AddressV != border && given->AddressW != border)
		memset(desc->BorderColor, 0, sizeof(desc->BorderColor));
	return check_sampler(given);
}
