// SPDX-License-Identifier: MIT
/* The state of the output merger, and the hazards between its views and the shaders'. */
#include "com/missing.h"
#include "slots.h"

/* Unlike the public interface's, the array of targets always has all eight. */
struct outputs {
	struct d3d11_view *targets[D3D11_TARGET_SLOTS];
	struct d3d11_view *depth;
};

bool d3d11_is_output(const struct d3d11_state *state, const struct d3d11_view *view)
{
	for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++) {
		if (state->targets[i] && d3d11_views_conflict(view, state->targets[i]))
			return true;
	}
	return state->depth && d3d11_views_conflict(view, state->depth);
}

struct d3d11_buffer *d3d11_unless_output(const struct d3d11_state *state, void *buffer)
{
	for (UINT i = 0; buffer && i < D3D11_TARGET_SLOTS; i++) {
		if (state->targets[i] && state->targets[i]->buffer == buffer) {
			log_caution(
				"a buffer of vertices or indices becomes NULL, since it is an output");
			return NULL;
		}
	}
	return buffer;
}

static void unbind_buffer_hazards(struct d3d11_state *state)
{
	for (struct d3d11_vertex_stream *stream = state->vertices;
	     stream < state->vertices + D3D11_VERTEX_SLOTS; stream++)
		com_bind(stream->buffer, d3d11_unless_output(state, stream->buffer));
	com_bind(state->indices.buffer, d3d11_unless_output(state, state->indices.buffer));
}

static void unbind_view_hazards(struct d3d11_state *state, struct d3d11_stage *stage)
{
	for (UINT i = 0; i < stage->view_count; i++) {
		if (!stage->views[i] || !d3d11_is_output(state, stage->views[i]))
			continue;
		log_caution("shader resource %u is unbound, since it is now an output", i);
		com_bind(stage->views[i], NULL);
	}
}

/* As on Windows, a depth view may be larger than the targets. */
static bool check_match(const struct d3d11_view *target, const struct d3d11_view *other,
			bool is_depth)
{
	const struct drm_msaa_surface_desc *a =
		&surface_layout(d3d11_view_region(target).surface)->desc;
	const struct drm_msaa_surface_desc *b =
		&surface_layout(d3d11_view_region(other).surface)->desc;

	if (the_journal && is_depth && a->samples != b->samples)
		journal_mismatch(a->samples, b->samples);
	if (a->samples != b->samples || a->quality != b->quality)
		return refuse(false, "the views differ in their samples' count or quality");
	if (d3d11_view_slices(target) != d3d11_view_slices(other))
		return refuse(false, "the views differ in their number of slices");
	if (is_depth ? b->width < a->width || b->height < a->height :
		       b->width != a->width || b->height != a->height)
		return refuse(false, "a view of %ux%u does not go with a target of %ux%u", b->width,
			      b->height, a->width, a->height);
	if (d3d11_views_overlap(target, other))
		return refuse(false, "two of the views overlap");
	return true;
}

static bool check_outputs(const struct d3d11_device *device, const struct outputs *outputs)
{
	struct d3d11_view *const *targets = outputs->targets;

	if (outputs->depth && !d3d11_depth_view_cast(device, outputs->depth))
		return false;
	for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++) {
		if (!targets[i])
			continue;
		if (!d3d11_target_view_cast(device, targets[i]) ||
		    (outputs->depth && !check_match(targets[i], outputs->depth, true)))
			return false;
		for (UINT j = 0; j < i; j++) {
			if (targets[j] && !check_match(targets[j], targets[i], false))
				return false;
		}
	}
	return true;
}

void WINAPI d3d11_OMSetRenderTargets(ID3D11DeviceContext2 *iface, UINT count,
				     ID3D11RenderTargetView *const *targets,
				     ID3D11DepthStencilView *depth)
{
	STATE_CALL(iface);
	struct outputs outputs = { .depth = (struct d3d11_view *)depth };

	if (!d3d11_check_slots(0, count, D3D11_TARGET_SLOTS, &outputs))
		return;
	for (UINT i = 0; targets && i < count; i++)
		outputs.targets[i] = (struct d3d11_view *)targets[i];
	if (!check_outputs(device, &outputs))
		return;

	for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++)
		com_bind(state->targets[i], outputs.targets[i]);
	com_bind(state->depth, outputs.depth);
	for (UINT i = 0; i < D3D11_STAGES; i++)
		unbind_view_hazards(state, &state->stages[i]);
	unbind_buffer_hazards(state);
}

void WINAPI d3d11_OMGetRenderTargets(ID3D11DeviceContext2 *iface, UINT count,
				     ID3D11RenderTargetView **targets,
				     ID3D11DepthStencilView **depth)
{
	STATE_CALL(iface);

	for (UINT i = 0; i < count; i++)
		d3d11_give_at(targets, i, com_ref(d3d11_slot(state->targets, 0, i)));
	d3d11_give(depth, com_ref(state->depth));
}

void WINAPI d3d11_OMSetRenderTargetsAndUnorderedAccessViews(
	ID3D11DeviceContext2 *iface, UINT count, ID3D11RenderTargetView *const *targets,
	ID3D11DepthStencilView *depth, UINT unordered_slot, UINT unordered_count,
	ID3D11UnorderedAccessView *const *unordered, const UINT *counters)
{
	CHILD_CALL(iface);

	if (unordered_count != D3D11_KEEP_UNORDERED_ACCESS_VIEWS &&
	    !d3d11_check_all_null(unordered, unordered_count, "unordered access"))
		return;
	if (count != D3D11_KEEP_RENDER_TARGETS_AND_DEPTH_STENCIL)
		d3d11_OMSetRenderTargets(iface, count, targets, depth);
}

void WINAPI d3d11_OMGetRenderTargetsAndUnorderedAccessViews(ID3D11DeviceContext2 *iface, UINT count,
							    ID3D11RenderTargetView **targets,
							    ID3D11DepthStencilView **depth,
							    UINT unordered_slot,
							    UINT unordered_count,
							    ID3D11UnorderedAccessView **unordered)
{
	CHILD_CALL(iface);

	d3d11_OMGetRenderTargets(iface, count, targets, depth);
	OUTS(unordered, unordered_count)
}

static void unbind_if_of(struct d3d11_view **slot, const void *resource, bool only_released)
{
	if (*slot && (void *)(*slot)->resource == resource &&
	    !(only_released && (*slot)->object.refs))
		com_bind(*slot, NULL);
}

void d3d11_unbind_targets_of(const struct d3d11_device *device, const void *resource)
{
	for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++)
		unbind_if_of(&d3d11_state_of(device)->targets[i], resource, false);
}

void d3d11_unbind_views_of(const struct d3d11_device *device, const void *resource)
{
	struct d3d11_state *state = d3d11_state_of(device);

	for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++)
		unbind_if_of(&state->targets[i], resource, true);
	for (struct d3d11_stage *stage = state->stages; stage < state->stages + D3D11_STAGES;
	     stage++) {
		for (UINT i = 0; i < stage->view_count; i++)
			unbind_if_of(&stage->views[i], resource, true);
	}
}

void WINAPI d3d11_OMSetBlendState(ID3D11DeviceContext2 *iface, ID3D11BlendState *blend,
				  const FLOAT factor[4], UINT sample_mask)
{
	STATE_CALL(iface);

	if (!d3d11_can_bind_object(device, blend, D3D11_OBJECT_BLEND))
		return;
	com_bind(state->blend, (struct d3d11_state_object *)blend);
	for (UINT i = 0; i < ARRAY_SIZE(state->blend_factor); i++)
		state->blend_factor[i] = factor ? factor[i] : 1;
	state->sample_mask = sample_mask;
}

void WINAPI d3d11_OMGetBlendState(ID3D11DeviceContext2 *iface, ID3D11BlendState **blend,
				  FLOAT factor[4], UINT *sample_mask)
{
	STATE_CALL(iface);

	d3d11_give(blend, com_ref(state->blend));
	if (factor)
		memcpy(factor, state->blend_factor, sizeof(state->blend_factor));
	d3d11_give(sample_mask, state->sample_mask);
}

void WINAPI d3d11_OMSetDepthStencilState(ID3D11DeviceContext2 *iface,
					 ID3D11DepthStencilState *object, UINT reference)
{
	STATE_CALL(iface);

	if (!d3d11_can_bind_object(device, object, D3D11_OBJECT_DEPTH_STENCIL))
		return;
	com_bind(state->depth_stencil, (struct d3d11_state_object *)object);
	state->stencil_reference = reference & UINT8_MAX;
}

void WINAPI d3d11_OMGetDepthStencilState(ID3D11DeviceContext2 *iface,
					 ID3D11DepthStencilState **object, UINT *reference)
{
	STATE_CALL(iface);

	d3d11_give(object, com_ref(state->depth_stencil));
	d3d11_give(reference, state->stencil_reference);
}
