// SPDX-License-Identifier: MIT
/* The device's draw calls. All that a draw will read is checked before any of it is drawn. */
#include "buffer.h"
#include "core/draw.h"
#include "pipeline.h"
#include "surface.h"
#include "vertices.h"

/* The application's own memory, which is as long as it says. */
#define UNBOUNDED UINT64_MAX

struct request {
	D3DPRIMITIVETYPE type;
	UINT primitives;
	struct vertex_source source;
	u64 vertex_bytes;
	u64 index_count;
	/* No index may reach this. */
	u64 index_limit;
};

static HRESULT check_indices(const struct request *request, u64 count, u32 *lowest, u32 *highest)
{
	if (count > request->index_count)
		return invalid_call("the draw reads past the end of the index buffer");

	*lowest = UINT32_MAX;
	*highest = 0;
	for (u32 i = 0; i < count; i++) {
		u32 index = vertex_source_index(&request->source, i);

		*lowest = min(*lowest, index);
		*highest = max(*highest, index);
	}
	if (*highest >= request->index_limit)
		return invalid_call("the index %u is past the vertices given", *highest);
	return D3D_OK;
}

static HRESULT check_bounds(const struct request *request, u64 count)
{
	const struct vertex_source *source = &request->source;
	u32 lowest = 0, highest = count - 1;
	u64 last;

	if (source->indices && FAILED(check_indices(request, count, &lowest, &highest)))
		return D3DERR_INVALIDCALL;
	if (source->base_vertex + lowest < 0)
		return invalid_call("the draw reads before the start of the vertex buffer");
	if (__builtin_mul_overflow(source->base_vertex + highest, source->stride, &last) ||
	    last > request->vertex_bytes || source->size > request->vertex_bytes - last)
		return invalid_call("the draw reads past the end of the vertex buffer");
	return D3D_OK;
}

static HRESULT draw(struct d3d9_device *device, struct request *request)
{
	struct pipeline pipeline;
	u64 vertices;
	HRESULT hr;

	if (request->type < D3DPT_POINTLIST || request->type > D3DPT_TRIANGLEFAN)
		return invalid_call("%u is not a primitive type", request->type);
	if (request->primitives > D3D9_MAX_PRIMITIVES)
		return invalid_call("%u primitives are more than MaxPrimitiveCount",
				    request->primitives);
	if (d3d9_device_is_lost(device) || !request->primitives)
		return D3D_OK;

	pipeline.draw = (struct draw){
		.topology = request->type - D3DPT_POINTLIST,
		.primitives = request->primitives,
		.fetch = vertex_source_fetch,
		.source = &request->source,
	};
	vertices = topology_vertices(pipeline.draw.topology, request->primitives);
	hr = IN_TURN(vertex_source_init(&request->source, &device->state),
		     pipeline_init(&pipeline, device), check_bounds(request, vertices));
	if (hr != D3D_OK || box_is_empty(&pipeline.fragment.area))
		return hr;

	pipeline.draw.viewport = request->source.transformed ? NULL : &request->source.viewport;
	return d3d9_result(device_draw(&device->core, pipeline.color, pipeline.depth,
				       &pipeline.fragment, &pipeline.draw));
}

static HRESULT use_stream(struct request *request, const struct d3d9_state *state)
{
	if (!state->vertices)
		return invalid_call("no vertex buffer is bound");
	if (state->vertex_offset > state->vertices->size)
		return invalid_call("the stream's offset is past the end of its buffer");
	request->source.data = state->vertices->data + state->vertex_offset;
	request->source.stride = state->vertex_stride;
	request->vertex_bytes = state->vertices->size - state->vertex_offset;
	return D3D_OK;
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
	request->source.indices = buffer->data + (size_t)first * bytes;
	request->source.index_bytes = bytes;
	request->index_count = buffer->size / max(bytes, 1U) - first;
	return D3D_OK;
}

HRESULT WINAPI d3d9_DrawPrimitive(IDirect3DDevice9 *iface, D3DPRIMITIVETYPE type, UINT first,
				  UINT primitives)
{
	DEVICE_CALL(iface);
	struct request request = { type, primitives, .source.base_vertex = first };

	return use_stream(&request, &device->state) ?: draw(device, &request);
}

/* Windows takes the range of vertices as a hint, and programs get it wrong. */
HRESULT WINAPI d3d9_DrawIndexedPrimitive(IDirect3DDevice9 *iface, D3DPRIMITIVETYPE type, INT base,
					 UINT min_vertex, UINT vertex_count, UINT first,
					 UINT primitives)
{
	DEVICE_CALL(iface);
	struct request request = { type, primitives, .source.base_vertex = base,
				   .index_limit = UNBOUNDED };

	return IN_TURN(use_stream(&request, &device->state),
		       use_index_buffer(&request, device->state.indices, first),
		       draw(device, &request));
}

/* As on Windows, a draw from memory leaves the buffers that it stands in for unbound. */
static HRESULT draw_from_memory(struct d3d9_device *device, struct request *request,
				const void *vertices, UINT stride)
{
	HRESULT hr;

	if (!vertices || !stride)
		return invalid_call("the vertices are NULL, or their stride is 0");
	request->source.data = vertices;
	request->source.stride = stride;
	request->vertex_bytes = UNBOUNDED;
	request->index_count = UNBOUNDED;
	hr = draw(device, request);
	if (FAILED(hr))
		return hr;

	if (request->source.indices)
		com_bind(device->state.indices, NULL);
	return d3d9_SetStreamSource(&device->iface, 0, NULL, 0, 0);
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
		.source = { .indices = indices, .index_bytes = d3d9_index_bytes(index_format) },
		.index_limit = (u64)min_vertex + vertex_count,
	};

	if (!request.source.index_bytes)
		return D3DERR_INVALIDCALL;
	return indices ? draw_from_memory(device, &request, vertices, stride) : null_argument();
}

HRESULT WINAPI d3d9_ValidateDevice(IDirect3DDevice9 *iface, DWORD *passes)
{
	DEVICE_CALL(iface);
	const struct d3d9_state *state = &device->state;
	struct pipeline pipeline = { .draw.topology = TOPOLOGY_TRIANGLES };

	if (d3d9_device_is_lost(device))
		return refuse(D3DERR_DEVICELOST, "the device is lost, or its last Reset failed");
	if (FAILED(pipeline_init(&pipeline, device)))
		return D3DERR_CONFLICTINGRENDERSTATE;
	if ((pipeline.fragment.depth_test || pipeline.fragment.stencil_test) &&
	    !d3d9_surfaces_match(state->targets[0], state->depth))
		return D3DERR_CONFLICTINGRENDERSTATE;
	return d3d9_get(passes, 1);
}
