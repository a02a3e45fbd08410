// SPDX-License-Identifier: MIT
#include "pipeline.h"
#include "surface.h"

#define MIN_DEPTH_RANGE 0.001F

/* When a render state matters. */
enum condition {
	ALWAYS,
	IF_DEPTH,
	IF_STENCIL,
	IF_TWO_SIDED,
	IF_ALPHA_TEST,
	IF_BLEND,
	IF_SEPARATE_ALPHA,
	IF_TRIANGLES,
	CONDITIONS,
};

#define RANGE(state, when, first, last)                  \
	{                                                \
#state, D3DRS_##state, when, first, last \
	}

static const struct rule {
	const char *name;
	D3DRENDERSTATETYPE state;
	enum condition when;
	DWORD first, last;
} rules[] = {
	RANGE(FILLMODE, IF_TRIANGLES, D3DFILL_POINT, D3DFILL_SOLID),
	RANGE(ZENABLE, IF_DEPTH, D3DZB_FALSE, D3DZB_USEW),
	RANGE(SHADEMODE, ALWAYS, D3DSHADE_FLAT, D3DSHADE_PHONG),
	RANGE(CULLMODE, IF_TRIANGLES, D3DCULL_NONE, D3DCULL_CCW),
	RANGE(ZFUNC, IF_DEPTH, D3DCMP_NEVER, D3DCMP_ALWAYS),
	RANGE(ALPHAFUNC, IF_ALPHA_TEST, D3DCMP_NEVER, D3DCMP_ALWAYS),
	RANGE(STENCILFUNC, IF_STENCIL, D3DCMP_NEVER, D3DCMP_ALWAYS),
	RANGE(STENCILFAIL, IF_STENCIL, D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR),
	RANGE(STENCILZFAIL, IF_STENCIL, D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR),
	RANGE(STENCILPASS, IF_STENCIL, D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR),
	RANGE(CCW_STENCILFUNC, IF_TWO_SIDED, D3DCMP_NEVER, D3DCMP_ALWAYS),
	RANGE(CCW_STENCILFAIL, IF_TWO_SIDED, D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR),
	RANGE(CCW_STENCILZFAIL, IF_TWO_SIDED, D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR),
	RANGE(CCW_STENCILPASS, IF_TWO_SIDED, D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR),
	RANGE(BLENDOP, IF_BLEND, D3DBLENDOP_ADD, D3DBLENDOP_MAX),
	RANGE(SRCBLEND, IF_BLEND, D3DBLEND_ZERO, D3DBLEND_INVBLENDFACTOR),
	RANGE(DESTBLEND, IF_BLEND, D3DBLEND_ZERO, D3DBLEND_INVBLENDFACTOR),
	RANGE(BLENDOPALPHA, IF_SEPARATE_ALPHA, D3DBLENDOP_ADD, D3DBLENDOP_MAX),
	RANGE(SRCBLENDALPHA, IF_SEPARATE_ALPHA, D3DBLEND_ZERO, D3DBLEND_INVBLENDFACTOR),
	RANGE(DESTBLENDALPHA, IF_SEPARATE_ALPHA, D3DBLEND_ZERO, D3DBLEND_INVBLENDFACTOR),
};

static u32 depth_aspects(const struct d3d9_state *state)
{
	return state->depth ? msaa_format_get(state->depth->format->id)->aspects : 0;
}

static void find_conditions(const struct d3d9_state *state, enum topology topology, bool *holds)
{
	const DWORD *render = d3d9_render_states(state);

	holds[ALWAYS] = true;
	holds[IF_DEPTH] = render[D3DRS_ZENABLE] && (depth_aspects(state) & DRM_MSAA_ASPECT_DEPTH);
	holds[IF_STENCIL] = render[D3DRS_STENCILENABLE] &&
			    (depth_aspects(state) & DRM_MSAA_ASPECT_STENCIL);
	holds[IF_TWO_SIDED] = holds[IF_STENCIL] && render[D3DRS_TWOSIDEDSTENCILMODE];
	holds[IF_ALPHA_TEST] = render[D3DRS_ALPHATESTENABLE];
	holds[IF_BLEND] = render[D3DRS_ALPHABLENDENABLE];
	holds[IF_SEPARATE_ALPHA] = holds[IF_BLEND] && render[D3DRS_SEPARATEALPHABLENDENABLE];
	holds[IF_TRIANGLES] = topology >= TOPOLOGY_TRIANGLES;
}

static HRESULT check_rules(const struct d3d9_state *state, const bool *holds)
{
	for (const struct rule *rule = rules; rule < rules + ARRAY_SIZE(rules); rule++) {
		DWORD value = d3d9_render_states(state)[rule->state];

		if (holds[rule->when] && (value < rule->first || value > rule->last))
			return invalid_call("D3DRS_%s cannot be %u", rule->name, value);
	}
	return D3D_OK;
}

/* The rasteriser's comparisons and operations are in Direct3D's order, but count from 0. */
static struct stencil_face stencil_face(DWORD compare, DWORD fail, DWORD depth_fail, DWORD pass)
{
	return (struct stencil_face){ compare - D3DCMP_NEVER, fail - D3DSTENCILOP_KEEP,
				      depth_fail - D3DSTENCILOP_KEEP, pass - D3DSTENCILOP_KEEP };
}

static void set_stencil(struct fragment_state *fragment, const DWORD *render, bool two_sided)
{
	fragment->stencil_test = true;
	fragment->stencil_reference = render[D3DRS_STENCILREF];
	fragment->stencil_read_mask = render[D3DRS_STENCILMASK];
	fragment->stencil_write_mask = render[D3DRS_STENCILWRITEMASK];
	fragment->stencil[0] = stencil_face(render[D3DRS_STENCILFUNC], render[D3DRS_STENCILFAIL],
					    render[D3DRS_STENCILZFAIL], render[D3DRS_STENCILPASS]);
	fragment->stencil[1] = fragment->stencil[0];
	if (two_sided)
		fragment->stencil[1] =
			stencil_face(render[D3DRS_CCW_STENCILFUNC], render[D3DRS_CCW_STENCILFAIL],
				     render[D3DRS_CCW_STENCILZFAIL], render[D3DRS_CCW_STENCILPASS]);
}

static void set_depth(struct fragment_state *fragment, const DWORD *render)
{
	fragment->depth_test = true;
	fragment->depth_range[1] = 1;
	fragment->depth_write = render[D3DRS_ZWRITEENABLE];
	fragment->depth_compare = render[D3DRS_ZFUNC] - D3DCMP_NEVER;
	fragment->depth_bias = float_from_bits(render[D3DRS_DEPTHBIAS]);
	fragment->depth_slope_bias = float_from_bits(render[D3DRS_SLOPESCALEDEPTHBIAS]);
}

static enum blend_factor blend_factor(DWORD factor)
{
	if (factor >= D3DBLEND_BLENDFACTOR)
		return BLEND_CONSTANT + (factor - D3DBLEND_BLENDFACTOR);
	if (factor >= D3DBLEND_BOTHSRCALPHA)
		return BLEND_SOURCE_ALPHA + (factor - D3DBLEND_BOTHSRCALPHA);
	return factor - D3DBLEND_ZERO;
}

static struct blend_equation blend_equation(DWORD op, DWORD source, DWORD target)
{
	struct blend_equation equation = { op - D3DBLENDOP_ADD, blend_factor(source),
					   blend_factor(target) };

	if (source == D3DBLEND_BOTHSRCALPHA || source == D3DBLEND_BOTHINVSRCALPHA)
		equation.target = equation.source ^ BLEND_INVERTED;
	return equation;
}

static void set_blend(struct fragment_state *fragment, const DWORD *render, bool separate_alpha)
{
	struct color_state *color = &fragment->colors[0];

	color->blend = true;
	fragment->blend_constant = color_from_argb(render[D3DRS_BLENDFACTOR]);
	color->color_blend = blend_equation(render[D3DRS_BLENDOP], render[D3DRS_SRCBLEND],
					    render[D3DRS_DESTBLEND]);
	color->alpha_blend = color->color_blend;
	if (separate_alpha)
		color->alpha_blend = blend_equation(render[D3DRS_BLENDOPALPHA],
						    render[D3DRS_SRCBLENDALPHA],
						    render[D3DRS_DESTBLENDALPHA]);
}

/* Alpha-to-coverage takes the place of the alpha test, which NVIDIA's switch needs to be on. */
static void set_alpha(struct fragment_state *fragment, const struct d3d9_state *state)
{
	const DWORD *render = d3d9_render_states(state);
	bool test = render[D3DRS_ALPHATESTENABLE];

	fragment->alpha_to_coverage = fragment->samples > 1 &&
				      (state->settings.values.alpha_to_coverage ||
				       (test && render[D3DRS_ADAPTIVETESS_Y] == D3DFMT_ATOC));
	fragment->alpha_compare = COMPARE_ALWAYS;
	if (test && !fragment->alpha_to_coverage) {
		fragment->alpha_compare = render[D3DRS_ALPHAFUNC] - D3DCMP_NEVER;
		fragment->alpha_reference = render[D3DRS_ALPHAREF] & 0xff;
	}
}

static struct attachment attachment_of(struct d3d9_surface *surface)
{
	const struct region region = d3d9_surface_region(surface);

	return (struct attachment){ region.surface->storage ? region.surface : NULL, region.layer };
}

static void set_samples(struct fragment_state *fragment, const struct d3d9_state *state)
{
	struct d3d9_surface *target = state->targets[0];

	fragment->area = d3d9_drawable_area(state);
	fragment->samples = d3d9_surface_samples(target);
	fragment->sample_mask = BIT(fragment->samples) - 1;
	if (target->desc.MultiSampleType > D3DMULTISAMPLE_NONMASKABLE)
		fragment->sample_mask &= d3d9_render_states(state)[D3DRS_MULTISAMPLEMASK];
	memcpy(fragment->positions, d3d9_surface_core(target)->pattern.positions,
	       sizeof(fragment->positions));
}

/* Each takes the first one's blending. A target that the program gives nothing for is left alone.
 */
static HRESULT attach_colors(struct pipeline *pipeline, const struct d3d9_state *state,
			     const struct pixel_ports *ports)
{
	struct fragment_state *fragment = &pipeline->fragment;
	const DWORD *render = d3d9_render_states(state);

	for (u32 i = D3D9_MAX_TARGETS; i--;) {
		u32 given = ports ? ports->channels[i] : i ? 0 : ALL_CHANNELS;
		struct d3d9_surface *target = state->targets[i];
		struct msaa_box whole;

		if (!target || !given || !d3d9_surface_core(target)->storage)
			continue;
		if (!d3d9_surfaces_match(state->targets[0], target))
			return invalid_call("render target %u has other samples than the first", i);
		whole = d3d9_surface_region(target).box;
		fragment->area = box_intersect(&fragment->area, &whole);
		pipeline->attachments.colors[i] = attachment_of(target);
		fragment->colors[i] = fragment->colors[0];
		fragment->colors[i].channels =
			given &
			render[i ? D3DRS_COLORWRITEENABLE1 + i - 1 : D3DRS_COLORWRITEENABLE];
		fragment->colors[i].srgb = render[D3DRS_SRGBWRITEENABLE] &&
					   d3d9_format_takes_srgb(target->format);
	}
	return D3D_OK;
}

/* A surface that no test uses stays among the targets, so that switching tests flushes nothing. */
static void set_depth_target(struct pipeline *pipeline, const struct d3d9_state *state)
{
	struct fragment_state *fragment = &pipeline->fragment;
	bool matches = state->depth && d3d9_surfaces_match(state->targets[0], state->depth);
	const struct region depth = matches ? d3d9_surface_region(state->depth) : (struct region){};

	if (matches)
		pipeline->attachments.depth = attachment_of(state->depth);
	if (!fragment->depth_test && !fragment->stencil_test)
		return;
	if (!matches)
		d3d9_report_mismatch(state->targets[0], state->depth, "nothing is drawn");
	fragment->area = box_intersect(&fragment->area, &depth.box);
}

struct viewport pipeline_viewport(const D3DVIEWPORT9 *viewport)
{
	float half_width = (float)viewport->Width / 2, half_height = (float)viewport->Height / 2;
	/* As on Windows, the range of depths is never empty or reversed. */
	float depths = max(viewport->MaxZ - viewport->MinZ, MIN_DEPTH_RANGE);

	return (struct viewport){
		.scale = { half_width, -half_height, depths },
		.offset = { (float)viewport->X + half_width, (float)viewport->Y + half_height,
			    viewport->MinZ },
	};
}

static void set_geometry(struct draw *draw, const DWORD *render, u32 samples)
{
	draw->cull = render[D3DRS_CULLMODE] - D3DCULL_NONE;
	draw->fill = render[D3DRS_FILLMODE] - D3DFILL_POINT;
	draw->last_pixel = render[D3DRS_LASTPIXEL];
	draw->antialias = render[D3DRS_MULTISAMPLEANTIALIAS];
	draw->smooth_lines = render[D3DRS_ANTIALIASEDLINEENABLE] && samples == 1;
}

HRESULT pipeline_init(struct pipeline *pipeline, struct draw *draw,
		      const struct d3d9_device *device, bool transformed)
{
	struct fragment_state *fragment = &pipeline->fragment;
	const struct d3d9_state *state = &device->state;
	bool holds[CONDITIONS];
	HRESULT hr;

	find_conditions(state, draw->topology, holds);
	hr = check_rules(state, holds);
	if (FAILED(hr))
		return hr;

	memset(fragment, 0, sizeof(*fragment));
	fragment->count_samples = device->open_queries;
	pipeline->attachments = (struct attachments){};
	set_samples(fragment, state);
	set_alpha(fragment, state);
	if (holds[IF_DEPTH])
		set_depth(fragment, d3d9_render_states(state));
	if (holds[IF_STENCIL])
		set_stencil(fragment, d3d9_render_states(state), holds[IF_TWO_SIDED]);
	if (holds[IF_BLEND])
		set_blend(fragment, d3d9_render_states(state), holds[IF_SEPARATE_ALPHA]);
	set_depth_target(pipeline, state);
	set_geometry(draw, d3d9_render_states(state), fragment->samples);
	pipeline->viewport = pipeline_viewport(&state->settings.values.fixed.viewport);
	draw->viewport = transformed ? NULL : &pipeline->viewport;
	draw->clip_depth = !transformed || holds[IF_DEPTH];
	return attach_colors(pipeline, state, draw->ports);
}
