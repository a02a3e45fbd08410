// SPDX-License-Identifier: MIT
/* What each of the six shader stages has: a shader, constant buffers, views and samplers. */
#include "com/missing.h"
#include "d3d11/draw/objects.h"
#include "slots.h"

#define WHOLE_BUFFER D3D11_REQ_CONSTANT_BUFFER_ELEMENT_COUNT
/* In constants. */
#define RANGE_ALIGNMENT 16

static bool can_bind_shader(const struct d3d11_device *device, enum d3d11_stage_kind kind,
			    void *shader)
{
	if (kind == D3D11_STAGE_VS)
		return d3d11_vertex_shader_cast(device, shader);
	if (kind == D3D11_STAGE_PS)
		return d3d11_pixel_shader_cast(device, shader);
	return refuse(false, "this is no shader for the stage");
}

static void set_shader(struct d3d11_device *device, enum d3d11_stage_kind kind, void *shader,
		       UINT instances)
{
	if (instances)
		log_warn("there is no class linkage, so a shader takes no class instances");
	else if (!shader || can_bind_shader(device, kind, shader))
		com_bind(d3d11_state_of(device)->stages[kind].shader, shader);
}

static bool check_range(UINT first, UINT count)
{
	if (first % RANGE_ALIGNMENT || count % RANGE_ALIGNMENT || count > WHOLE_BUFFER)
		return refuse(
			false,
			"the first constant %u and the count %u must be multiples of 16, and the count at most 4096",
			first, count);
	return true;
}

static void set_constants(const struct d3d11_device *device, struct d3d11_stage *stage, UINT slot,
			  UINT count, ID3D11Buffer *const *buffers, const UINT *firsts,
			  const UINT *counts)
{
	if (!d3d11_check_slots(slot, count, D3D11_CONSTANT_SLOTS, buffers))
		return;
	if (!firsts != !counts) {
		log_warn("the first constants and their counts come together or not at all");
		return;
	}
	for (UINT i = 0; i < count; i++) {
		if (!d3d11_can_bind_buffer(device, buffers[i], D3D11_BIND_CONSTANT_BUFFER) ||
		    (buffers[i] && firsts && !check_range(firsts[i], counts[i])))
			return;
	}
	for (UINT i = 0; i < count; i++) {
		struct d3d11_constants *constants = &stage->constants[slot + i];

		com_bind(constants->buffer, (struct d3d11_buffer *)buffers[i]);
		constants->first = buffers[i] && firsts ? firsts[i] : 0;
		constants->count = !buffers[i] ? 0 : counts ? counts[i] : WHOLE_BUFFER;
	}
}

static void get_constants(const struct d3d11_stage *stage, UINT slot, UINT count,
			  ID3D11Buffer **buffers, UINT *firsts, UINT *counts)
{
	for (UINT i = 0; i < count; i++) {
		struct d3d11_constants constants = d3d11_slot(stage->constants, slot, i);

		d3d11_give_at(buffers, i, com_ref(constants.buffer));
		d3d11_give_at(firsts, i, constants.first);
		d3d11_give_at(counts, i, constants.count);
	}
}

static void set_views(const struct d3d11_device *device, struct d3d11_stage *stage, UINT slot,
		      UINT count, ID3D11ShaderResourceView *const *views)
{
	if (!d3d11_check_slots(slot, count, D3D11_VIEW_SLOTS, views))
		return;
	for (UINT i = 0; i < count; i++) {
		if (views[i] && !d3d11_shader_view_cast(device, views[i]))
			return;
	}
	for (UINT i = 0; i < count; i++) {
		struct d3d11_view *view = (struct d3d11_view *)views[i];

		if (view && d3d11_is_output(d3d11_state_of(device), view)) {
			log_caution("slot %u gets NULL, since its view is bound as an output",
				    slot + i);
			view = NULL;
		}
		com_bind(stage->views[slot + i], view);
		if (view)
			stage->view_count = max(stage->view_count, slot + i + 1);
	}
	while (stage->view_count && !stage->views[stage->view_count - 1])
		stage->view_count--;
}

static void set_samplers(const struct d3d11_device *device, struct d3d11_stage *stage, UINT slot,
			 UINT count, ID3D11SamplerState *const *samplers)
{
	if (!d3d11_check_slots(slot, count, D3D11_SAMPLER_SLOTS, samplers))
		return;
	for (UINT i = 0; i < count; i++) {
		if (!d3d11_can_bind_object(device, samplers[i], D3D11_OBJECT_SAMPLER))
			return;
	}
	for (UINT i = 0; i < count; i++)
		com_bind(stage->samplers[slot + i], (struct d3d11_state_object *)samplers[i]);
}

#define STAGE_METHOD(name, method, body, ...)                                      \
	void WINAPI d3d11_##name##method(ID3D11DeviceContext2 *iface, __VA_ARGS__) \
	{                                                                          \
		STATE_CALL(iface);                                                 \
		struct d3d11_stage *stage = &state->stages[D3D11_STAGE_##name];    \
		body;                                                              \
	}

#define GET_SLOTS(array)                 \
	for (UINT i = 0; i < count; i++) \
	d3d11_give_at(objects, i, com_ref(d3d11_slot(array, slot, i)))

#define DEFINE_STAGE(name, type)                                                                \
	STAGE_METHOD(name, SetShader, set_shader(device, stage - state->stages, shader, count), \
		     type *shader, ID3D11ClassInstance *const *instances, UINT count)           \
	STAGE_METHOD(name, GetShader, OUT(count) d3d11_give(shader, com_ref(stage->shader)),    \
		     type **shader, ID3D11ClassInstance **instances, UINT *count)               \
	STAGE_METHOD(name, SetConstantBuffers,                                                  \
		     set_constants(device, stage, slot, count, buffers, NULL, NULL), UINT slot, \
		     UINT count, ID3D11Buffer *const *buffers)                                  \
	STAGE_METHOD(name, SetConstantBuffers1,                                                 \
		     set_constants(device, stage, slot, count, buffers, firsts, counts),        \
		     UINT slot, UINT count, ID3D11Buffer *const *buffers, const UINT *firsts,   \
		     const UINT *counts)                                                        \
	STAGE_METHOD(name, GetConstantBuffers,                                                  \
		     get_constants(stage, slot, count, buffers, NULL, NULL), UINT slot,         \
		     UINT count, ID3D11Buffer **buffers)                                        \
	STAGE_METHOD(name, GetConstantBuffers1,                                                 \
		     get_constants(stage, slot, count, buffers, firsts, counts), UINT slot,     \
		     UINT count, ID3D11Buffer **buffers, UINT *firsts, UINT *counts)            \
	STAGE_METHOD(name, SetShaderResources, set_views(device, stage, slot, count, views),    \
		     UINT slot, UINT count, ID3D11ShaderResourceView *const *views)             \
	STAGE_METHOD(name, GetShaderResources, GET_SLOTS(stage->views), UINT slot, UINT count,  \
		     ID3D11ShaderResourceView **objects)                                        \
	STAGE_METHOD(name, SetSamplers, set_samplers(device, stage, slot, count, samplers),     \
		     UINT slot, UINT count, ID3D11SamplerState *const *samplers)                \
	STAGE_METHOD(name, GetSamplers, GET_SLOTS(stage->samplers), UINT slot, UINT count,      \
		     ID3D11SamplerState **objects)

DEFINE_STAGE(VS, ID3D11VertexShader)
DEFINE_STAGE(PS, ID3D11PixelShader)
DEFINE_STAGE(GS, ID3D11GeometryShader)
DEFINE_STAGE(HS, ID3D11HullShader)
DEFINE_STAGE(DS, ID3D11DomainShader)
DEFINE_STAGE(CS, ID3D11ComputeShader)
