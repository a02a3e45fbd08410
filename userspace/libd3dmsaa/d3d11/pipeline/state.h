/* SPDX-License-Identifier: MIT */
/* What is bound to the immediate context. Every object in it has a hold, and may be NULL. */
#ifndef D3D11_PIPELINE_STATE_H
#define D3D11_PIPELINE_STATE_H

#include "d3d11/device.h"

#define D3D11_CONSTANT_SLOTS D3D11_COMMONSHADER_CONSTANT_BUFFER_API_SLOT_COUNT
#define D3D11_VIEW_SLOTS D3D11_COMMONSHADER_INPUT_RESOURCE_SLOT_COUNT
#define D3D11_SAMPLER_SLOTS D3D11_COMMONSHADER_SAMPLER_SLOT_COUNT
#define D3D11_VERTEX_SLOTS D3D11_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT
#define D3D11_TARGET_SLOTS D3D11_SIMULTANEOUS_RENDER_TARGET_COUNT
#define D3D11_VIEWPORT_SLOTS D3D11_VIEWPORT_AND_SCISSORRECT_OBJECT_COUNT_PER_PIPELINE

struct d3d11_buffer;
struct d3d11_query;
struct d3d11_state_object;
struct d3d11_view;

/* Only the first two can have a shader. */
enum d3d11_stage_kind {
	D3D11_STAGE_VS,
	D3D11_STAGE_PS,
	D3D11_STAGE_GS,
	D3D11_STAGE_HS,
	D3D11_STAGE_DS,
	D3D11_STAGE_CS,
	D3D11_STAGES,
};

struct d3d11_constants {
	struct d3d11_buffer *buffer;
	/* In constants of 16 bytes. The range may pass the buffer's end. */
	UINT first;
	UINT count;
};

struct d3d11_stage {
	struct com_object *shader;
	struct d3d11_constants constants[D3D11_CONSTANT_SLOTS];
	/* None of these overlaps a view that a draw can write. */
	struct d3d11_view *views[D3D11_VIEW_SLOTS];
	/* The views from this slot on are NULL. */
	UINT view_count;
	struct d3d11_state_object *samplers[D3D11_SAMPLER_SLOTS];
};

/* The offset may pass the buffer's end. */
struct d3d11_vertex_stream {
	struct d3d11_buffer *buffer;
	UINT stride;
	UINT offset;
};

struct d3d11_index_stream {
	struct d3d11_buffer *buffer;
	/* With a buffer, R16_UINT or R32_UINT. */
	DXGI_FORMAT format;
	UINT offset;
};

struct d3d11_state {
	struct d3d11_stage stages[D3D11_STAGES];

	struct com_object *layout;
	struct d3d11_vertex_stream vertices[D3D11_VERTEX_SLOTS];
	struct d3d11_index_stream indices;
	/* Any that exists, UNDEFINED and patch lists included. */
	D3D11_PRIMITIVE_TOPOLOGY topology;

	struct d3d11_state_object *rasterizer;
	/* Within the API's bounds, with depths within 0 to 1. Those past the count are zero. */
	D3D11_VIEWPORT viewports[D3D11_VIEWPORT_SLOTS];
	UINT viewport_count;
	/* Not inverted. Those past the count are zero. */
	D3D11_RECT scissors[D3D11_VIEWPORT_SLOTS];
	UINT scissor_count;

	/* They are apart and have equal samples. Their sizes may differ: draw in the least. */
	struct d3d11_view *targets[D3D11_TARGET_SLOTS];
	struct d3d11_view *depth;
	struct d3d11_state_object *blend;
	FLOAT blend_factor[4];
	UINT sample_mask;
	struct d3d11_state_object *depth_stencil;
	/* Below 256. */
	UINT stencil_reference;

	struct d3d11_query *predicate;
	BOOL predicate_value;
};

/*
 * These give the normalised description, or the default one for NULL. All eight
 * targets' blend entries are filled in, whatever IndependentBlendEnable says.
 */
const D3D11_BLEND_DESC1 *d3d11_blend_desc(const struct d3d11_state_object *blend);
const D3D11_RASTERIZER_DESC1 *d3d11_rasterizer_desc(const struct d3d11_state_object *rasterizer);
const D3D11_DEPTH_STENCIL_DESC *d3d11_depth_stencil_desc(const struct d3d11_state_object *object);
const D3D11_SAMPLER_DESC *d3d11_sampler_desc(const struct d3d11_state_object *sampler);

struct d3d11_state *d3d11_state_of(const struct d3d11_device *device);

/* Whether an occlusion query is open, so that draws have to count their samples. */
bool d3d11_counts_samples(const struct d3d11_device *device);
/* Whether SetPredication() holds back draws, clears, copies, updates and resolves. */
bool d3d11_is_predicated_off(const struct d3d11_device *device);

/* Unbinds the render-target views of @resource, as presenting with a flip does. */
void d3d11_unbind_targets_of(const struct d3d11_device *device, const void *resource);
/* Unbinds its views that the program has released, so that a swap chain can let go of it. */
void d3d11_unbind_views_of(const struct d3d11_device *device, const void *resource);

#endif
