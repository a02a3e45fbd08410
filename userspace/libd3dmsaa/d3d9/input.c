// SPDX-License-Identifier: MIT
#include "buffer.h"
#include "input.h"
#include "shader.h"

#define FREQUENCY_COUNT(frequency) ((frequency) & (D3DSTREAMSOURCE_INDEXEDDATA - 1))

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
	const UINT *frequencies = state->settings.values.frequencies;
	const D3DVERTEXELEMENT9 *position;

	if (!declaration)
		return invalid_call("no FVF or vertex declaration is set");
	source->declaration = declaration;
	source->shader = declaration->transformed ? NULL :
						    d3d9_bound_code(state, SLOT_VERTEX_SHADER);
	source->instances = 1;
	for (u32 i = 0; i + 1 < declaration->count; i++) {
		u32 index = declaration->elements[i].Stream;

		source->streams[index] = !index && first_stream ?
						 *first_stream :
						 bound_stream(&state->settings, index);
		source->streams[index].frequency = frequencies[index];
		/* Without data for them, there are no instances. */
		if (frequencies[index] & D3DSTREAMSOURCE_INSTANCEDATA)
			source->instances = FREQUENCY_COUNT(frequencies[0]) ?: 1;
	}
	position = declaration->fixed[ELEMENT_POSITION];
	if (!source->shader && (!position || !source->streams[position->Stream].data))
		return invalid_call(
			"the vertices have no position, or no buffer is bound to its stream");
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
	setting->vertex_shader = source->shader;
	for (u32 i = 0; i < FIXED_ELEMENTS && !source->shader; i++) {
		const D3DVERTEXELEMENT9 *element = source->declaration->fixed[i];

		if (element && source->streams[element->Stream].data)
			setting->parts[i] = holds_index_bytes(element) ?
						    4 :
						    d3d9_element_parts(element);
	}
}

/* @name is that of a program's input. Returns NULL if the vertices lack it. */
static const D3DVERTEXELEMENT9 *find_element(const struct vertex_source *source, u32 name)
{
	const struct d3d9_declaration *declaration = source->declaration;

	if (name / 4 < FIXED_ELEMENTS)
		return declaration->fixed[name / 4];
	for (u32 i = 0; i + 1 < declaration->count; i++) {
		const D3DVERTEXELEMENT9 *element = &declaration->elements[i];

		if (element->UsageIndex < USAGE_INDICES &&
		    (u32)ELEMENT_NAMED(element->Usage, element->UsageIndex) == name / 4)
			return source->streams[element->Stream].data ? element : NULL;
	}
	return NULL;
}

static struct texel_channel channel_of(const D3DVERTEXELEMENT9 *element, u32 name)
{
	struct texel_channel channel = d3d9_element_format(element)->channel[name % 4];

	if (name / 4 < FIXED_ELEMENTS && holds_index_bytes(element))
		return (struct texel_channel){ 8 * (name % 4), 8, MSAA_UINT };
	return channel.bits ? channel : (struct texel_channel){ .fill = name % 4 == 3 };
}

static HRESULT connect_input(struct vertex_input *input, const struct stream *stream,
			     const D3DVERTEXELEMENT9 *element, const struct draw *draw, u64 last)
{
	u32 end = element->Offset + d3d9_element_format(element)->bytes;
	u64 start;

	if (stream->frequency & D3DSTREAMSOURCE_INSTANCEDATA) {
		input->rate = PER_INSTANCE;
		input->instances = FREQUENCY_COUNT(stream->frequency);
		last = input->instances ? (draw->instances - 1) / input->instances : 0;
	}
	if (__builtin_mul_overflow(last, stream->stride, &start) || start > stream->bytes ||
	    end > stream->bytes - start)
		return invalid_call("the draw reads past the end of stream %u", element->Stream);
	input->data = stream->data + element->Offset;
	input->count = last + 1;
	input->stride = stream->stride;
	return D3D_OK;
}

HRESULT vertex_source_connect(struct vertex_source *source, struct draw *draw, u64 last)
{
	const struct program *program = draw->vertex_shader.program;
	HRESULT hr = D3D_OK;

	for (u32 i = 0; i < program->input_count && hr == D3D_OK; i++) {
		const D3DVERTEXELEMENT9 *element = find_element(source, program->inputs[i]);

		source->inputs[i] = (struct vertex_input){};
		if (!element)
			continue;
		source->inputs[i].channel = channel_of(element, program->inputs[i]);
		hr = connect_input(&source->inputs[i], &source->streams[element->Stream], element,
				   draw, last);
	}
	draw->inputs = source->inputs;
	return hr;
}
