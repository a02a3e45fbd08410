// SPDX-License-Identifier: MIT
#include "buffer.h"
#include "input.h"

static struct stream bound_stream(const struct d3d9_settings *settings, u32 index)
{
	const struct d3d9_buffer *buffer = settings->objects[SLOT_STREAMS + index];
	const struct d3d9_stream_layout *layout = &settings->values.streams[index];
	u32 offset;

	if (!buffer)
		return (struct stream){};
	offset = min(layout->offset, buffer->size);
	return (struct stream){ buffer->data + offset, buffer->size - offset, layout->stride };
}

HRESULT vertex_source_init(struct vertex_source *source, const struct d3d9_state *state,
			   const struct stream *first_stream)
{
	const struct d3d9_declaration *declaration = state->settings.objects[SLOT_DECLARATION];

	if (!declaration || !declaration->fixed[ELEMENT_POSITION])
		return invalid_call("no FVF or vertex declaration with a position is set");
	source->declaration = declaration;
	for (u32 i = 0; i + 1 < declaration->count; i++) {
		u32 index = declaration->elements[i].Stream;

		source->streams[index] = !index && first_stream ?
						 *first_stream :
						 bound_stream(&state->settings, index);
	}
	if (!source->streams[declaration->fixed[ELEMENT_POSITION]->Stream].data)
		return invalid_call("no vertex buffer is bound to the position's stream");
	return D3D_OK;
}

/* Matrix indices are four bytes in order, whatever the word is declared as. */
static bool holds_index_bytes(const D3DVERTEXELEMENT9 *element)
{
	return element->Usage == D3DDECLUSAGE_BLENDINDICES &&
	       (element->Type == D3DDECLTYPE_D3DCOLOR || element->Type == D3DDECLTYPE_FLOAT1);
}

void vertex_source_describe(const struct vertex_source *source, struct fixed_setting *setting)
{
	setting->transformed = source->declaration->transformed;
	for (u32 i = 0; i < FIXED_ELEMENTS; i++) {
		const D3DVERTEXELEMENT9 *element = source->declaration->fixed[i];

		if (element && source->streams[element->Stream].data)
			setting->parts[i] = holds_index_bytes(element) ?
						    4 :
						    d3d9_element_parts(element);
	}
}

static struct texel_channel channel_of(const D3DVERTEXELEMENT9 *element, u32 part)
{
	if (holds_index_bytes(element))
		return (struct texel_channel){ 8 * part, 8, MSAA_UINT };
	return d3d9_element_format(element)->channel[part];
}

HRESULT vertex_source_connect(struct vertex_source *source, struct draw *draw, u64 last)
{
	const struct program *program = draw->vertex_shader.program;

	for (u32 i = 0; i < program->input_count; i++) {
		const D3DVERTEXELEMENT9 *element =
			source->declaration->fixed[program->inputs[i] / 4];
		const struct stream *stream = &source->streams[element->Stream];
		u32 end = element->Offset + d3d9_element_format(element)->bytes;
		u64 start;

		if (__builtin_mul_overflow(last, stream->stride, &start) || start > stream->bytes ||
		    end > stream->bytes - start)
			return invalid_call("the draw reads past the end of stream %u",
					    element->Stream);
		source->inputs[i] = (struct vertex_input){
			.data = stream->data + element->Offset,
			.count = last + 1,
			.stride = stream->stride,
			.channel = channel_of(element, program->inputs[i] % 4),
		};
	}
	draw->inputs = source->inputs;
	return D3D_OK;
}
