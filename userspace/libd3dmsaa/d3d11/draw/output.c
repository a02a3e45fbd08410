// SPDX-License-Identifier: MIT
/* The rasteriser and output-merger stages. */
#include <math.h>

#include "d3d11/view.h"
#include "engine/pattern.h"
#include "setup.h"

#define POSITION_UNITS 16

static const u8 blend_factors[] = {
	[D3D11_BLEND_ZERO] = BLEND_ZERO,
	[D3D11_BLEND_ONE] = BLEND_ZERO | BLEND_INVERTED,
	[D3D11_BLEND_SRC_COLOR] = BLEND_SOURCE,
	[D3D11_BLEND_INV_SRC_COLOR] = BLEND_SOURCE | BLEND_INVERTED,
	[D3D11_BLEND_SRC_ALPHA] = BLEND_SOURCE_ALPHA,
	[D3D11_BLEND_INV_SRC_ALPHA] = BLEND_SOURCE_ALPHA | BLEND_INVERTED,
	[D3D11_BLEND_DEST_ALPHA] = BLEND_TARGET_ALPHA,
	[D3D11_BLEND_INV_DEST_ALPHA] = BLEND_TARGET_ALPHA | BLEND_INVERTED,
	[D3D11_BLEND_DEST_COLOR] = BLEND_TARGET,
	[D3D11_BLEND_INV_DEST_COLOR] = BLEND_TARGET | BLEND_INVERTED,
	[D3D11_BLEND_SRC_ALPHA_SAT] = BLEND_ALPHA_SATURATE,
	[D3D11_BLEND_BLEND_FACTOR] = BLEND_CONSTANT,
	[D3D11_BLEND_INV_BLEND_FACTOR] = BLEND_CONSTANT | BLEND_INVERTED,
	[D3D11_BLEND_SRC1_COLOR] = BLEND_SECOND,
	[D3D11_BLEND_INV_SRC1_COLOR] = BLEND_SECOND | BLEND_INVERTED,
	[D3D11_BLEND_SRC1_ALPHA] = BLEND_SECOND_ALPHA,
	[D3D11_BLEND_INV_SRC1_ALPHA] = BLEND_SECOND_ALPHA | BLEND_INVERTED,
};

/* The truth tables of the source's bit, and of the target's. */
#define S 0xc
#define T 0xa

static const s8 truth_tables[] = {
	[D3D11_LOGIC_OP_CLEAR] = 0,
	[D3D11_LOGIC_OP_SET] = ~0,
	[D3D11_LOGIC_OP_COPY] = S,
	[D3D11_LOGIC_OP_COPY_INVERTED] = ~S,
	[D3D11_LOGIC_OP_NOOP] = T,
	[D3D11_LOGIC_OP_INVERT] = ~T,
	[D3D11_LOGIC_OP_AND] = S & T,
	[D3D11_LOGIC_OP_NAND] = ~(S & T),
	[D3D11_LOGIC_OP_OR] = S | T,
	[D3D11_LOGIC_OP_NOR] = ~(S | T),
	[D3D11_LOGIC_OP_XOR] = S ^ T,
	[D3D11_LOGIC_OP_EQUIV] = ~(S ^ T),
	[D3D11_LOGIC_OP_AND_REVERSE] = S & ~T,
	[D3D11_LOGIC_OP_AND_INVERTED] = ~S & T,
	[D3D11_LOGIC_OP_OR_REVERSE] = S | ~T,
	[D3D11_LOGIC_OP_OR_INVERTED] = ~S | T,
};

/* Fractions are rounded down, as the specification has it. */
static struct msaa_box viewport_box(const D3D11_VIEWPORT *viewport)
{
	const struct msaa_box all = { 0, 0, MSAA_MAX_EXTENT, MSAA_MAX_EXTENT };
	const RECT rect = { (LONG)floorf(viewport->TopLeftX), (LONG)floorf(viewport->TopLeftY),
			    (LONG)floorf(viewport->TopLeftX + viewport->Width),
			    (LONG)floorf(viewport->TopLeftY + viewport->Height) };

	return clip_rect(&rect, &all);
}

static void set_viewport(struct draw_setup *setup, const D3D11_RASTERIZER_DESC1 *desc)
{
	const D3D11_VIEWPORT *viewport = setup->state->viewports;
	struct fragment_state *fragment = &setup->fragment;

	/* The rasteriser has pixel centres at whole numbers. */
	setup->viewport = (struct viewport){
		.scale = { viewport->Width / 2, -viewport->Height / 2,
			   viewport->MaxDepth - viewport->MinDepth },
		.offset = { viewport->TopLeftX + viewport->Width / 2 - 0.5F,
			    viewport->TopLeftY + viewport->Height / 2 - 0.5F, viewport->MinDepth },
	};
	setup->draw.viewport = &setup->viewport;
	fragment->depth_range[0] = fabsf(min(viewport->MinDepth, viewport->MaxDepth));
	fragment->depth_range[1] = fabsf(max(viewport->MinDepth, viewport->MaxDepth));
	fragment->area = viewport_box(viewport);
	if (desc->ScissorEnable)
		fragment->area = clip_rect(setup->state->scissors, &fragment->area);
}

static void set_geometry(struct draw_setup *setup, const D3D11_RASTERIZER_DESC1 *desc)
{
	struct fragment_state *fragment = &setup->fragment;
	struct draw *draw = &setup->draw;
	bool points = draw->topology == TOPOLOGY_POINTS;

	draw->fill = desc->FillMode == D3D11_FILL_WIREFRAME ? FILL_LINES : FILL_SOLID;
	draw->clip_depth = desc->DepthClipEnable;
	draw->point_size = 1;
	/* Only before 10.1 does MultisampleEnable say more than how lines are drawn. */
	draw->antialias = desc->MultisampleEnable || setup->device->level >= D3D_FEATURE_LEVEL_10_1;
	draw->antialias_thin = points ? draw->antialias : desc->MultisampleEnable;
	draw->smooth_lines = desc->AntialiasedLineEnable && !desc->MultisampleEnable;
	/* Points and lines face the front, and have no bias. */
	if (draw->topology < TOPOLOGY_TRIANGLES)
		return;
	fragment->front_is_counterclockwise = desc->FrontCounterClockwise;
	if (desc->CullMode != D3D11_CULL_NONE)
		draw->cull = (desc->CullMode == D3D11_CULL_FRONT) ==
					     fragment->front_is_counterclockwise ?
				     CULL_COUNTERCLOCKWISE :
				     CULL_CLOCKWISE;
	fragment->depth_bias_steps = (float)desc->DepthBias;
	fragment->depth_slope_bias = desc->SlopeScaledDepthBias;
	fragment->depth_bias_limit = desc->DepthBiasClamp;
}

/* All targets have the same samples. */
static struct attachment attach(struct draw_setup *setup, const struct d3d11_view *view)
{
	const struct region region = d3d11_view_region(view);
	struct fragment_state *fragment = &setup->fragment;

	fragment->area = box_intersect(&fragment->area, &region.box);
	fragment->samples = surface_layout(region.surface)->desc.samples;
	memcpy(fragment->positions, region.surface->pattern.positions, sizeof(fragment->positions));
	setup->exposed |= d3d11_view_is_exposed(view);
	return (struct attachment){ region.surface, region.layer, view->format };
}

static struct blend_equation blend_equation(D3D11_BLEND_OP op, D3D11_BLEND source,
					    D3D11_BLEND target)
{
	return (struct blend_equation){ op - D3D11_BLEND_OP_ADD, blend_factors[source],
					blend_factors[target] };
}

static bool reads_second(const struct blend_equation *equation)
{
	return equation->source >= BLEND_SECOND || equation->target >= BLEND_SECOND;
}

static bool holds_integers(const struct d3d11_view *view)
{
	return view && (view->format->number == MSAA_UINT || view->format->number == MSAA_SINT);
}

static int set_color(struct draw_setup *setup, u32 index,
		     const D3D11_RENDER_TARGET_BLEND_DESC1 *desc)
{
	const struct d3d11_view *view = setup->state->targets[index];
	struct color_state *color = &setup->fragment.colors[index];

	setup->attachments.colors[index] = attach(setup, view);
	color->channels = desc->RenderTargetWriteMask & setup->draw.ports->channels[index];
	color->srgb = view->format->number == MSAA_SRGB;
	color->logic = desc->LogicOpEnable;
	color->blend = desc->BlendEnable && !holds_integers(view);
	color->keeps_nans = !color->blend;
	if (color->logic)
		color->truth_table = truth_tables[desc->LogicOp] & 0xf;
	if (color->blend) {
		color->color_blend = blend_equation(desc->BlendOp, desc->SrcBlend, desc->DestBlend);
		color->alpha_blend = blend_equation(desc->BlendOpAlpha, desc->SrcBlendAlpha,
						    desc->DestBlendAlpha);
		setup->fragment.two_sources |= reads_second(&color->color_blend) ||
					       reads_second(&color->alpha_blend);
	}
	if (index && setup->fragment.two_sources && color->channels)
		return refuse(-EINVAL, "blending with two sources writes only the first target");
	return 0;
}

static int set_colors(struct draw_setup *setup)
{
	const D3D11_BLEND_DESC1 *desc = d3d11_blend_desc(setup->state->blend);
	struct fragment_state *fragment = &setup->fragment;
	int ret = 0;

	for (u32 i = 0; i < MAX_TARGETS && !ret; i++) {
		if (setup->state->targets[i])
			ret = set_color(setup, i, &desc->RenderTarget[i]);
	}
	memcpy(fragment->blend_constant.channel, setup->state->blend_factor,
	       sizeof(fragment->blend_constant));
	fragment->alpha_compare = COMPARE_ALWAYS;
	fragment->alpha_to_coverage = desc->AlphaToCoverageEnable &&
				      (setup->draw.ports->channels[0] & BIT(MSAA_ALPHA)) &&
				      !setup->pixel->code->writes_mask &&
				      !holds_integers(setup->state->targets[0]);
	return ret;
}

/* The rasteriser's comparisons and operations are in Direct3D's order, but count from 0. */
static struct stencil_face stencil_face(const D3D11_DEPTH_STENCILOP_DESC *desc)
{
	return (struct stencil_face){ desc->StencilFunc - D3D11_COMPARISON_NEVER,
				      desc->StencilFailOp - D3D11_STENCIL_OP_KEEP,
				      desc->StencilDepthFailOp - D3D11_STENCIL_OP_KEEP,
				      desc->StencilPassOp - D3D11_STENCIL_OP_KEEP };
}

static void set_depth_stencil(struct draw_setup *setup, const struct d3d11_view *view)
{
	const D3D11_DEPTH_STENCIL_DESC *desc =
		d3d11_depth_stencil_desc(setup->state->depth_stencil);
	struct fragment_state *fragment = &setup->fragment;
	u32 writable = d3d11_view_writable(view);

	setup->attachments.depth = attach(setup, view);
	if (desc->DepthEnable) {
		fragment->depth_test = true;
		fragment->depth_write = desc->DepthWriteMask && (writable & DRM_MSAA_ASPECT_DEPTH);
		fragment->depth_compare = desc->DepthFunc - D3D11_COMPARISON_NEVER;
	}
	if (!desc->StencilEnable || !(view->format->aspects & DRM_MSAA_ASPECT_STENCIL))
		return;
	fragment->stencil_test = true;
	fragment->stencil_reference = setup->state->stencil_reference;
	fragment->stencil_read_mask = desc->StencilReadMask;
	fragment->stencil_write_mask = writable & DRM_MSAA_ASPECT_STENCIL ? desc->StencilWriteMask :
									    0;
	fragment->stencil[fragment->front_is_counterclockwise] = stencil_face(&desc->FrontFace);
	fragment->stencil[!fragment->front_is_counterclockwise] = stencil_face(&desc->BackFace);
}

/* What is refused here, the specification leaves undefined. */
static int force_samples(struct draw_setup *setup, u32 samples)
{
	struct fragment_state *fragment = &setup->fragment;
	const struct pixel_ports *ports = setup->draw.ports;

	if (setup->state->depth || ports->has_depth || ports->per_sample ||
	    (samples > 1 && fragment->samples > 1))
		return refuse(
			-EINVAL,
			"a forced sample count allows no depth, no shading of each sample, and above 1 no multisampled target");
	fragment->forced = true;
	fragment->target_samples = fragment->samples;
	fragment->target_mask = fragment->sample_mask;
	fragment->samples = samples;
	fragment->sample_mask = BIT(samples) - 1;
	memset(fragment->positions, 0, sizeof(fragment->positions));
	for (u32 i = 0; i < samples; i++)
		fragment->positions[i] = msaa_pattern_position(samples, DRM_MSAA_QUALITY_STANDARD,
							       i);
	return 0;
}

static void describe_pattern(struct dxbc_pattern *pattern, const struct fragment_state *fragment)
{
	*pattern = (struct dxbc_pattern){ fragment->samples };
	for (u32 i = 0; i < fragment->samples; i++) {
		pattern->positions[i][0] = (float)fragment->positions[i].x / POSITION_UNITS;
		pattern->positions[i][1] = (float)fragment->positions[i].y / POSITION_UNITS;
	}
}

int set_up_output(struct draw_setup *setup)
{
	const D3D11_RASTERIZER_DESC1 *desc = d3d11_rasterizer_desc(setup->state->rasterizer);
	struct fragment_state *fragment = &setup->fragment;
	int ret;

	memset(fragment, 0, sizeof(*fragment));
	setup->attachments = (struct attachments){};
	fragment->samples = 1;
	fragment->count_samples = d3d11_counts_samples(setup->device);
	set_viewport(setup, desc);
	set_geometry(setup, desc);
	if (setup->state->depth)
		set_depth_stencil(setup, setup->state->depth);
	ret = set_colors(setup);
	fragment->sample_mask = setup->state->sample_mask & (BIT(fragment->samples) - 1);
	if (!ret && desc->ForcedSampleCount)
		ret = force_samples(setup, desc->ForcedSampleCount);
	describe_pattern(&setup->pattern, fragment);
	return ret;
}
