// SPDX-License-Identifier: MIT
/* The device's draw calls. All that a draw will read is checked before any of it is drawn. */
#include "buffer.h"
#include "core/draw.h"
#include "pipeline.h"
#include "shading.h"
#include "surface.h"

/* The application's own memory, which is as long as it says. */
#define UNBOUNDED UINT64_MAX

struct request {
	D3DPRIMITIVETYPE type;
	UINT primitives;
	s64 base_vertex;
	const u8 *indices;
	u32 index_bytes;
	u64 index_count;
	/* No index may reach this. */
	u64 index_limit;
	/* The application's memory that stands in for stream 0, if it has data. */
	struct stream memory;
};

static HRESULT find_last_vertex(const struct request *request, const struct draw *draw, u64 *last)
{
	u32 count = draw->vertices, lowest = 0, highest = count - 1;

	if (draw->indices) {
		if (count > request->index_count)
			return invalid_call("the draw reads past the end of the index buffer");
		lowest = UINT32_MAX;
		highest = 0;
		for (u32 i = 0; i < count; i++) {
			lowest = min(lowest, draw_index(draw, i));
			highest = max(highest, draw_index(draw, i));
		}
		if (highest >= request->index_limit)
			return invalid_call("the index %u is past the vertices given", highest);
	}
	if (draw->base_vertex + lowest < 0)
		return invalid_call("the draw reads before the start of the vertex buffer");
	*last = draw->base_vertex + highest;
	return D3D_OK;
}

static enum fixed_purpose purpose_of(const struct draw *draw, const struct d3d9_state *state)
{
	bool corners = draw->topology >= TOPOLOGY_TRIANGLES &&
		       d3d9_render_states(state)[D3DRS_FILLMODE] == D3DFILL_POINT;

	return corners || draw->topology == TOPOLOGY_POINTS ? FIXED_DRAWS_POINTS : FIXED_DRAWS;
}

static HRESULT queue_draw(struct d3d9_device *device, struct request *request, struct draw *draw)
{
	struct vertex_source source;
	struct pipeline pipeline;
	struct shading shading;
	u64 last = 0;
	HRESULT hr = find_last_vertex(request, draw, &last);

	request->memory.bytes = (last + 1) * request->memory.stride;
	hr = hr	   ?:
		     vertex_source_init(&source, &device->state,
					request->memory.data ? &request->memory : NULL);
	if (hr != D3D_OK)
		return hr;
	draw->instances = draw->indices ? source.instances : 1;
	hr = IN_TURN(shading_init(&shading, draw, device, &source,
				  purpose_of(draw, &device->state)),
		     pipeline_init(&pipeline, draw, device, source.declaration->transformed),
		     vertex_source_connect(&source, draw, last));
	if (hr != D3D_OK || box_is_empty(&pipeline.fragment.area))
		return hr;
	hr = d3d9_result(
		device_draw(&device->core, &pipeline.attachments, &pipeline.fragment, draw));
	if (shading.exposed)
		device_flush(&device->core);
	return hr;
}

static HRESULT draw(struct d3d9_device *device, struct request *request)
{
	struct draw draw = {
		.topology = request->type - D3DPT_POINTLIST,
		.index_count = UINT32_MAX,
		.indices = request->indices,
		.index_bytes = request->index_bytes,
		.base_vertex = request->base_vertex,
	};

	if (request->type < D3DPT_POINTLIST || request->type > D3DPT_TRIANGLEFAN)
		return invalid_call("%u is not a primitive type", request->type);
	if (request->primitives > D3D9_MAX_PRIMITIVES)
		return invalid_call("%u primitives are more than MaxPrimitiveCount",
				    request->primitives);
	if (d3d9_device_is_lost(device) || !request->primitives)
		return D3D_OK;
	draw.vertices = topology_vertices(draw.topology, request->primitives);
	return queue_draw(device, request, &draw);
}

static HRESULT use_index_buffer(struct request *request, const struct d3d9_buffer *buffer,
				UINT first)
{
	u32 bytes;

	if (!buffer)
		return invalid_call("no index buffer is bound");
	bytes = d3d9_index_bytes(buffer->format);
	if ((u64)first * bytes > buffer->size)
		return invalid_call("the first index is past the end of the index buffer");
	request->indices = buffer->data + (size_t)first * bytes;
	request->index_bytes = bytes;
	request->index_count = buffer->size / max(bytes, 1U) - first;
	return D3D_OK;
}

HRESULT WINAPI d3d9_DrawPrimitive(IDirect3DDevice9 *iface, D3DPRIMITIVETYPE type, UINT first,
				  UINT primitives)
{
	DEVICE_CALL(iface);
	struct request request = { type, primitives, first };

	return draw(device, &request);
}

/* Windows takes the range of vertices as a hint, and programs get it wrong. */
HRESULT WINAPI d3d9_DrawIndexedPrimitive(IDirect3DDevice9 *iface, D3DPRIMITIVETYPE type, INT base,
					 UINT min_vertex, UINT vertex_count, UINT first,
					 UINT primitives)
{
	DEVICE_CALL(iface);
	struct request request = { type, primitives, base, .index_limit = UNBOUNDED };

	return IN_TURN(use_index_buffer(&request, device->state.settings.objects[SLOT_INDICES],
					first),
		       draw(device, &request));
}

/* As on Windows, a draw from memory leaves the buffers that it stands in for unbound. */
static HRESULT draw_from_memory(struct d3d9_device *device, struct request *request,
				const void *vertices, UINT stride)
{
	struct d3d9_settings *settings = &device->state.settings;
	HRESULT hr;

	if (!vertices || !stride)
		return invalid_call("the vertices are NULL, or their stride is 0");
	request->memory = (struct stream){ vertices, .stride = stride };
	request->index_count = UNBOUNDED;
	hr = draw(device, request);
	if (FAILED(hr))
		return hr;

	if (request->indices)
		settings_bind(settings, SLOT_INDICES, NULL);
	settings_bind(settings, SLOT_STREAMS, NULL);
	settings->values.streams[0] = (struct d3d9_stream_layout){};
	return D3D_OK;
}

HRESULT WINAPI d3d9_DrawPrimitiveUP(IDirect3DDevice9 *iface, D3DPRIMITIVETYPE type, UINT primitives,
				    const void *vertices, UINT stride)
{
	DEVICE_CALL(iface);
	struct request request = { type, primitives };

	return draw_from_memory(device, &request, vertices, stride);
}

HRESULT WINAPI d3d9_DrawIndexedPrimitiveUP(IDirect3DDevice9 *iface, D3DPRIMITIVETYPE type,
					   UINT min_vertex, UINT vertex_count, UINT primitives,
					   const void *indices, D3DFORMAT index_format,
					   const void *vertices, UINT stride)
{
	DEVICE_CALL(iface);
	struct request request = {
		type,
		primitives,
		.indices = indices,
		.index_bytes = d3d9_index_bytes(index_format),
		.index_limit = (u64)min_vertex + vertex_count,
	};

	if (!request.index_bytes)
		return D3DERR_INVALIDCALL;
	return indices ? draw_from_memory(device, &request, vertices, stride) : null_argument();
}

HRESULT WINAPI d3d9_ValidateDevice(IDirect3DDevice9 *iface, DWORD *passes)
{
	DEVICE_CALL(iface);
	const struct d3d9_state *state = &device->state;
	struct draw draw = { TOPOLOGY_TRIANGLES };
	struct pipeline pipeline;
	struct shading shading;

	if (d3d9_device_is_lost(device))
		return refuse(D3DERR_DEVICELOST, "the device is lost, or its last Reset failed");
	if (IN_TURN(shading_init(&shading, &draw, device, NULL, FIXED_DRAWS),
		    pipeline_init(&pipeline, &draw, device, false)) != D3D_OK)
		return D3DERR_CONFLICTINGRENDERSTATE;
	if ((pipeline.fragment.depth_test || pipeline.fragment.stencil_test) &&
	    !d3d9_surfaces_match(state->targets[0], state->depth))
		return D3DERR_CONFLICTINGRENDERSTATE;
	return d3d9_get(passes, 1);
}
