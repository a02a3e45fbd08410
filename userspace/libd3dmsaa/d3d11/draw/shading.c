// SPDX-License-Identifier: MIT
/* Gives a draw its programs, and what they read. What is not bound reads as 0. */
#include "d3d11/view.h"
#include "setup.h"

#define CONSTANT_BYTES 16

static struct constants bank_of(const struct d3d11_constants *bound)
{
	u64 first = (u64)bound->first * CONSTANT_BYTES,
	    size = bound->buffer ? bound->buffer->desc.ByteWidth : 0;

	if (first >= size)
		return (struct constants){};
	return (struct constants){ (const u32 *)(bound->buffer->bytes + first),
				   min(size - first, (u64)bound->count * CONSTANT_BYTES) /
					   sizeof(u32) };
}

static void set_banks(struct constants *banks, const struct draw_setup *setup,
		      const struct d3d11_stage *stage, const struct dxbc *code)
{
	for (u32 i = 0; i < DXBC_CONSTANT_BUFFERS; i++)
		banks[i] = bank_of(&stage->constants[i]);
	banks[DXBC_PATTERN_BANK] = (struct constants){ (const u32 *)&setup->pattern,
						       sizeof(setup->pattern) / sizeof(u32) };
	banks[DXBC_IMMEDIATE_BANK] = code->immediates;
}

static void apply_states(struct sampler *sampler, const D3D11_SAMPLER_DESC *desc, bool compares)
{
	const D3D11_TEXTURE_ADDRESS_MODE modes[] = { desc->AddressU, desc->AddressV,
						     desc->AddressW };

	for (u32 i = 0; i < ARRAY_SIZE(modes); i++)
		sampler->address[i] = modes[i] - D3D11_TEXTURE_ADDRESS_WRAP;
	memcpy(sampler->border.channel, desc->BorderColor, sizeof(sampler->border));
	sampler->minify_linear = D3D11_DECODE_MIN_FILTER(desc->Filter);
	sampler->magnify_linear = D3D11_DECODE_MAG_FILTER(desc->Filter);
	sampler->mip_filter = D3D11_DECODE_MIP_FILTER(desc->Filter) ? MIP_LINEAR : MIP_POINT;
	if (desc->Filter & D3D11_ANISOTROPIC_FILTERING_BIT)
		sampler->anisotropy = min(desc->MaxAnisotropy ?: 1, (UINT)SAMPLER_MAX_ANISOTROPY);
	sampler->lod_bias = desc->MipLODBias;
	sampler->limits_lod = true;
	sampler->min_lod = desc->MinLOD;
	sampler->max_lod = desc->MaxLOD;
	sampler->shadow = compares;
	if (compares)
		sampler->compare = desc->ComparisonFunc - D3D11_COMPARISON_NEVER;
}

static int set_sampler(struct sampler *sampler, struct draw_setup *setup,
		       const struct d3d11_stage *stage, u32 name)
{
	struct d3d11_view *view = stage->views[DXBC_READER_RESOURCE(name)];
	const struct d3d11_view *depth = setup->state->depth;
	u32 slot = DXBC_READER_SAMPLER(name);
	int ret;

	memset(sampler, 0, sizeof(*sampler));
	if (!view)
		return 0;
	ret = depth && d3d11_views_overlap(view, depth) ? d3d11_view_read_copy(view, sampler) :
							  d3d11_view_read(view, sampler);
	setup->exposed |= d3d11_view_is_exposed(view);
	sampler->seamless = setup->device->level >= D3D_FEATURE_LEVEL_10_0;
	sampler->anisotropy = 1;
	if (slot < DXBC_SAMPLERS)
		apply_states(sampler, d3d11_sampler_desc(stage->samplers[slot]),
			     DXBC_READER_COMPARES(name));
	return ret;
}

/* @shader has its program. */
static int set_stage(struct shader *shader, struct draw_setup *setup, enum d3d11_stage_kind kind,
		     const struct dxbc *code)
{
	const struct d3d11_stage *stage = &setup->state->stages[kind];
	struct stage_setup *reads = &setup->stages[kind];
	int ret = 0;

	set_banks(reads->banks, setup, stage, code);
	shader->banks = reads->banks;
	shader->samplers = reads->samplers;
	for (u32 i = 0; i < shader->program->sampler_count && !ret; i++)
		ret = set_sampler(&reads->samplers[i], setup, stage, shader->program->samplers[i]);
	return ret;
}

int set_up_shaders(struct draw_setup *setup)
{
	struct d3d11_vertex_shader *vertex =
		(struct d3d11_vertex_shader *)setup->state->stages[D3D11_STAGE_VS].shader;
	const struct d3d11_pixel_shader *pixel = setup->pixel;
	struct draw *draw = &setup->draw;
	static const struct program nothing;

	draw->constants_version = CONSTANTS_UNTRACKED;
	draw->clip_distances = vertex->code->clip_distances;
	draw->cull_distances = vertex->code->cull_distances;
	draw->pixel_shader.program = pixel ? pixel->program : &nothing;
	return IN_TURN(d3d11_link(vertex, pixel, &draw->vertex_shader.program),
		       set_stage(&draw->vertex_shader, setup, D3D11_STAGE_VS, vertex->code),
		       pixel ? set_stage(&draw->pixel_shader, setup, D3D11_STAGE_PS, pixel->code) :
			       0);
}

static struct vertex_input connect_element(const struct layout_element *element,
					   const struct d3d11_vertex_stream *stream, u32 component,
					   UINT first_instance)
{
	u64 size = stream->buffer ? stream->buffer->desc.ByteWidth : 0,
	    start = (u64)stream->offset + element->offset;
	struct vertex_input input = {
		.stride = stream->stride,
		.rate = element->rate,
		.instances = element->instances,
		.channel = element->format.channel[component],
		.integer = texel_format_is_integer(&element->format),
	};

	if (element->rate == PER_INSTANCE)
		start += (u64)first_instance * stream->stride;
	if (!stream->buffer || start + element->format.bytes > size)
		return input;
	input.data = stream->buffer->bytes + start;
	input.count = stream->stride ? (size - start - element->format.bytes) / stream->stride + 1 :
				       UINT64_MAX;
	return input;
}

void set_up_inputs(struct draw_setup *setup, UINT first_instance)
{
	const struct d3d11_layout *layout = (const struct d3d11_layout *)setup->state->layout;
	const struct program *program = setup->draw.vertex_shader.program;

	for (u32 i = 0; i < program->input_count; i++) {
		u32 name = program->inputs[i];
		const struct layout_element *element = layout && name < DXBC_SCALARS ?
							       &layout->registers[name / 4] :
							       NULL;

		if (name >= DXBC_SCALARS)
			setup->inputs[i] = (struct vertex_input){ .rate = name == DXBC_VERTEX_ID ?
										  VERTEX_NUMBER :
										  INSTANCE_NUMBER };
		else if (element && element->format.bytes)
			setup->inputs[i] = connect_element(element,
							   &setup->state->vertices[element->slot],
							   name % 4, first_instance);
		else
			setup->inputs[i] = refuse(
				(struct vertex_input){},
				"the input layout has nothing for register %u, which reads 0",
				name / 4);
	}
	setup->draw.inputs = setup->inputs;
}
