// SPDX-License-Identifier: MIT
/* The state of the input assembler and of the rasteriser. */
#include "d3d11/draw/objects.h"
#include "slots.h"

void WINAPI d3d11_IASetInputLayout(ID3D11DeviceContext2 *iface, ID3D11InputLayout *layout)
{
	STATE_CALL(iface);

	if (!layout || d3d11_layout_cast(device, layout))
		com_bind(state->layout, (struct com_object *)layout);
}

void WINAPI d3d11_IAGetInputLayout(ID3D11DeviceContext2 *iface, ID3D11InputLayout **layout)
{
	STATE_CALL(iface);

	d3d11_give(layout, com_ref(state->layout));
}

static bool can_bind_vertices(const struct d3d11_device *device, ID3D11Buffer *buffer, UINT stride)
{
	if (buffer && stride > D3D11_REQ_MULTI_ELEMENT_STRUCTURE_SIZE_IN_BYTES)
		return refuse(false, "the stride %u is above 2048", stride);
	return d3d11_can_bind_buffer(device, buffer, D3D11_BIND_VERTEX_BUFFER);
}

void WINAPI d3d11_IASetVertexBuffers(ID3D11DeviceContext2 *iface, UINT slot, UINT count,
				     ID3D11Buffer *const *buffers, const UINT *strides,
				     const UINT *offsets)
{
	STATE_CALL(iface);

	if (!d3d11_check_slots(slot, count, D3D11_VERTEX_SLOTS,
			       strides && offsets ? buffers : NULL))
		return;
	for (UINT i = 0; i < count; i++) {
		if (!can_bind_vertices(device, buffers[i], strides[i]))
			return;
	}
	for (UINT i = 0; i < count; i++) {
		struct d3d11_vertex_stream *stream = &state->vertices[slot + i];

		com_bind(stream->buffer, d3d11_unless_output(state, buffers[i]));
		stream->stride = strides[i];
		stream->offset = offsets[i];
	}
}

void WINAPI d3d11_IAGetVertexBuffers(ID3D11DeviceContext2 *iface, UINT slot, UINT count,
				     ID3D11Buffer **buffers, UINT *strides, UINT *offsets)
{
	STATE_CALL(iface);

	for (UINT i = 0; i < count; i++) {
		struct d3d11_vertex_stream stream = d3d11_slot(state->vertices, slot, i);

		d3d11_give_at(buffers, i, com_ref(stream.buffer));
		d3d11_give_at(strides, i, stream.stride);
		d3d11_give_at(offsets, i, stream.offset);
	}
}

static bool check_indices(DXGI_FORMAT format, UINT offset)
{
	if (format != DXGI_FORMAT_R16_UINT && format != DXGI_FORMAT_R32_UINT)
		return refuse(false, "the format %u is neither R16_UINT nor R32_UINT", format);
	if (offset % (format == DXGI_FORMAT_R16_UINT ? sizeof(u16) : sizeof(u32)))
		return refuse(false, "the offset %u is within an index", offset);
	return true;
}

void WINAPI d3d11_IASetIndexBuffer(ID3D11DeviceContext2 *iface, ID3D11Buffer *buffer,
				   DXGI_FORMAT format, UINT offset)
{
	STATE_CALL(iface);

	if (!d3d11_can_bind_buffer(device, buffer, D3D11_BIND_INDEX_BUFFER) ||
	    (buffer && !check_indices(format, offset)))
		return;
	com_bind(state->indices.buffer, d3d11_unless_output(state, buffer));
	state->indices.format = format;
	state->indices.offset = offset;
}

void WINAPI d3d11_IAGetIndexBuffer(ID3D11DeviceContext2 *iface, ID3D11Buffer **buffer,
				   DXGI_FORMAT *format, UINT *offset)
{
	STATE_CALL(iface);

	d3d11_give(buffer, com_ref(state->indices.buffer));
	d3d11_give(format, state->indices.format);
	d3d11_give(offset, state->indices.offset);
}

static bool is_topology(UINT topology)
{
	return topology <= D3D_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP ||
	       (topology >= D3D_PRIMITIVE_TOPOLOGY_LINELIST_ADJ &&
		topology <= D3D_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP_ADJ) ||
	       (topology >= D3D_PRIMITIVE_TOPOLOGY_1_CONTROL_POINT_PATCHLIST &&
		topology <= D3D_PRIMITIVE_TOPOLOGY_32_CONTROL_POINT_PATCHLIST);
}

void WINAPI d3d11_IASetPrimitiveTopology(ID3D11DeviceContext2 *iface,
					 D3D11_PRIMITIVE_TOPOLOGY topology)
{
	STATE_CALL(iface);

	if (is_topology(topology))
		state->topology = topology;
	else
		log_warn("%u is no topology", topology);
}

void WINAPI d3d11_IAGetPrimitiveTopology(ID3D11DeviceContext2 *iface,
					 D3D11_PRIMITIVE_TOPOLOGY *topology)
{
	STATE_CALL(iface);

	d3d11_put(topology, state->topology);
}

void WINAPI d3d11_RSSetState(ID3D11DeviceContext2 *iface, ID3D11RasterizerState *rasterizer)
{
	STATE_CALL(iface);

	if (d3d11_can_bind_object(device, rasterizer, D3D11_OBJECT_RASTERIZER))
		com_bind(state->rasterizer, (struct d3d11_state_object *)rasterizer);
}

void WINAPI d3d11_RSGetState(ID3D11DeviceContext2 *iface, ID3D11RasterizerState **rasterizer)
{
	STATE_CALL(iface);

	d3d11_give(rasterizer, com_ref(state->rasterizer));
}

/* NaN fails this. */
static bool is_in_bounds(float start, float length)
{
	return start >= D3D11_VIEWPORT_BOUNDS_MIN && length >= 0 &&
	       start + length <= D3D11_VIEWPORT_BOUNDS_MAX;
}

static bool check_viewport(const D3D11_VIEWPORT *viewport)
{
	if (!is_in_bounds(viewport->TopLeftX, viewport->Width) ||
	    !is_in_bounds(viewport->TopLeftY, viewport->Height))
		return refuse(false, "a viewport is inverted, or not within -32768 to 32767");
	if (!(viewport->MinDepth >= 0 && viewport->MinDepth <= viewport->MaxDepth &&
	      viewport->MaxDepth <= 1))
		return refuse(false, "a viewport's depths are inverted, or not within 0 to 1");
	return true;
}

void WINAPI d3d11_RSSetViewports(ID3D11DeviceContext2 *iface, UINT count,
				 const D3D11_VIEWPORT *viewports)
{
	STATE_CALL(iface);

	if (!d3d11_check_slots(0, count, D3D11_VIEWPORT_SLOTS, viewports))
		return;
	for (UINT i = 0; i < count; i++) {
		if (!check_viewport(&viewports[i]))
			return;
	}
	for (UINT i = 0; i < D3D11_VIEWPORT_SLOTS; i++)
		state->viewports[i] = i < count ? viewports[i] : (D3D11_VIEWPORT){};
	state->viewport_count = count;
}

void WINAPI d3d11_RSSetScissorRects(ID3D11DeviceContext2 *iface, UINT count,
				    const D3D11_RECT *rects)
{
	STATE_CALL(iface);

	if (!d3d11_check_slots(0, count, D3D11_VIEWPORT_SLOTS, rects))
		return;
	for (UINT i = 0; i < count; i++) {
		if (rects[i].right < rects[i].left || rects[i].bottom < rects[i].top) {
			log_warn("scissor rectangle %u is inverted", i);
			return;
		}
	}
	for (UINT i = 0; i < D3D11_VIEWPORT_SLOTS; i++)
		state->scissors[i] = i < count ? rects[i] : (D3D11_RECT){};
	state->scissor_count = count;
}

/* Without @result, gives the number that are bound. With it, fills in all that it has room for. */
static void get_rectangles(const void *bound, UINT bound_count, size_t size, UINT *count,
			   void *result)
{
	if (count && result) {
		bound_count = min(bound_count, *count);
		memset(result, 0, *count * size);
		memcpy(result, bound, bound_count * size);
	}
	d3d11_put(count, bound_count);
}

void WINAPI d3d11_RSGetViewports(ID3D11DeviceContext2 *iface, UINT *count,
				 D3D11_VIEWPORT *viewports)
{
	STATE_CALL(iface);

	get_rectangles(state->viewports, state->viewport_count, sizeof(*viewports), count,
		       viewports);
}

void WINAPI d3d11_RSGetScissorRects(ID3D11DeviceContext2 *iface, UINT *count, D3D11_RECT *rects)
{
	STATE_CALL(iface);

	get_rectangles(state->scissors, state->scissor_count, sizeof(*rects), count, rects);
}
