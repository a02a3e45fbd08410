// SPDX-License-Identifier: MIT
/* The context's draw calls. */
#include "d3d11/buffer.h"
#include "d3d11/context.h"
#include "setup.h"

/* As in the buffer of an indexed indirect draw. */
struct arguments {
	UINT vertices;
	UINT instances;
	UINT first_index;
	/* Without indices, the first vertex. */
	INT base_vertex;
	UINT first_instance;
};

static int set_topology(struct draw *draw, D3D11_PRIMITIVE_TOPOLOGY topology)
{
	draw->adjacency = topology >= D3D11_PRIMITIVE_TOPOLOGY_LINELIST_ADJ;
	if (topology < D3D11_PRIMITIVE_TOPOLOGY_POINTLIST ||
	    topology > D3D11_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP_ADJ)
		return refuse(-EINVAL,
			      "nothing is drawn: the topology is undefined, or one of patches");
	draw->topology = draw->adjacency ?
				 TOPOLOGY_LINES + topology - D3D11_PRIMITIVE_TOPOLOGY_LINELIST_ADJ :
				 TOPOLOGY_POINTS + topology - D3D11_PRIMITIVE_TOPOLOGY_POINTLIST;
	return 0;
}

static void set_indices(struct draw *draw, const struct d3d11_index_stream *stream, UINT first)
{
	u32 bytes = stream->format == DXGI_FORMAT_R16_UINT ? sizeof(u16) : sizeof(u32);
	u64 start = stream->offset + (u64)first * bytes;
	static const u8 none;

	draw->restarts = true;
	draw->index_bytes = bytes;
	draw->indices = &none;
	if (!stream->buffer || start >= stream->buffer->desc.ByteWidth)
		return;
	draw->indices = stream->buffer->bytes + start;
	draw->index_count = (stream->buffer->desc.ByteWidth - start) / bytes;
}

static int begin_draw(struct draw_setup *setup, struct d3d11_device *device,
		      const struct arguments *arguments, bool indexed)
{
	static const struct pixel_ports no_ports = { .named = true };
	const struct d3d11_state *state = d3d11_state_of(device);

	setup->device = device;
	setup->state = state;
	setup->pixel = (const struct d3d11_pixel_shader *)state->stages[D3D11_STAGE_PS].shader;
	setup->exposed = false;
	setup->draw = (struct draw){
		.vertices = arguments->vertices,
		.instances = arguments->instances,
		.base_vertex = arguments->base_vertex,
		.ports = setup->pixel ? &setup->pixel->ports : &no_ports,
	};
	if (indexed)
		set_indices(&setup->draw, &state->indices, arguments->first_index);
	if (!state->stages[D3D11_STAGE_VS].shader)
		return refuse(-EINVAL, "nothing is drawn: no vertex shader is bound");
	return set_topology(&setup->draw, state->topology);
}

static void draw(struct d3d11_device *device, const struct arguments *arguments, bool indexed)
{
	struct draw_setup setup;

	if (!arguments->vertices || !arguments->instances || device->core.lost ||
	    d3d11_is_predicated_off(device))
		return;
	if (IN_TURN(begin_draw(&setup, device, arguments, indexed), set_up_output(&setup),
		    set_up_shaders(&setup)) ||
	    box_is_empty(&setup.fragment.area))
		return;
	set_up_inputs(&setup, arguments->first_instance);
	device_draw(&device->core, &setup.attachments, &setup.fragment, &setup.draw);
	if (setup.exposed)
		device_flush(&device->core);
}

void WINAPI d3d11_Draw(ID3D11DeviceContext2 *iface, UINT vertices, UINT first)
{
	CHILD_CALL(iface);

	draw(device, &(struct arguments){ vertices, 1, 0, (INT)first }, false);
}

void WINAPI d3d11_DrawInstanced(ID3D11DeviceContext2 *iface, UINT vertices, UINT instances,
				UINT first, UINT first_instance)
{
	CHILD_CALL(iface);

	draw(device, &(struct arguments){ vertices, instances, 0, (INT)first, first_instance },
	     false);
}

void WINAPI d3d11_DrawIndexed(ID3D11DeviceContext2 *iface, UINT indices, UINT first, INT base)
{
	CHILD_CALL(iface);

	draw(device, &(struct arguments){ indices, 1, first, base }, true);
}

void WINAPI d3d11_DrawIndexedInstanced(ID3D11DeviceContext2 *iface, UINT indices, UINT instances,
				       UINT first, INT base, UINT first_instance)
{
	CHILD_CALL(iface);

	draw(device, &(struct arguments){ indices, instances, first, base, first_instance }, true);
}

static bool read_arguments(const struct d3d11_device *device, ID3D11Buffer *iface, UINT offset,
			   void *arguments, size_t size)
{
	const struct d3d11_buffer *buffer = d3d11_plain_buffer_cast(device, iface);
	const u8 *bytes;

	if (!buffer)
		return false;
	if (!(buffer->desc.MiscFlags & D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS) ||
	    offset % sizeof(UINT))
		return refuse(
			false,
			"arguments need a buffer with DRAWINDIRECT_ARGS, and an offset that is a multiple of 4");
	bytes = d3d11_buffer_span(buffer, offset, size);
	return bytes && memcpy(arguments, bytes, size);
}

void WINAPI d3d11_DrawInstancedIndirect(ID3D11DeviceContext2 *iface, ID3D11Buffer *buffer,
					UINT offset)
{
	CHILD_CALL(iface);
	UINT words[4];

	if (read_arguments(device, buffer, offset, words, sizeof(words)))
		draw(device, &(struct arguments){ words[0], words[1], 0, (INT)words[2], words[3] },
		     false);
}

void WINAPI d3d11_DrawIndexedInstancedIndirect(ID3D11DeviceContext2 *iface, ID3D11Buffer *buffer,
					       UINT offset)
{
	CHILD_CALL(iface);
	struct arguments arguments;

	if (read_arguments(device, buffer, offset, &arguments, sizeof(arguments)))
		draw(device, &arguments, true);
}
