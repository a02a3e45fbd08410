// SPDX-License-Identifier: MIT
/* ID3DDeviceContextState, which owns a state: the context uses one of them at a time. */
#include "com/missing.h"
#include "d3d11/context.h"

struct d3d11_context_state {
	struct com_object object;
	struct d3d11_state state;
};

struct d3d11_state *d3d11_state_of(const struct d3d11_device *device)
{
	return &d3d11_context_of(device)->current->state;
}

static void drop_stage(const struct d3d11_stage *stage)
{
	com_drop(stage->shader);
	for (UINT i = 0; i < D3D11_CONSTANT_SLOTS; i++)
		com_drop(stage->constants[i].buffer);
	for (UINT i = 0; i < stage->view_count; i++)
		com_drop(stage->views[i]);
	for (UINT i = 0; i < D3D11_SAMPLER_SLOTS; i++)
		com_drop(stage->samplers[i]);
}

static void clear_state(struct d3d11_state *state)
{
	/* Dropping can release private data, and so run the program's code: unbind first. */
	const struct d3d11_state old = *state;

	*state = (struct d3d11_state){ .blend_factor = { 1, 1, 1, 1 },
				       .sample_mask = D3D11_DEFAULT_SAMPLE_MASK };
	for (UINT i = 0; i < D3D11_STAGES; i++)
		drop_stage(&old.stages[i]);
	for (UINT i = 0; i < D3D11_VERTEX_SLOTS; i++)
		com_drop(old.vertices[i].buffer);
	for (UINT i = 0; i < D3D11_TARGET_SLOTS; i++)
		com_drop(old.targets[i]);
	com_drop(old.layout);
	com_drop(old.indices.buffer);
	com_drop(old.rasterizer);
	com_drop(old.depth);
	com_drop(old.blend);
	com_drop(old.depth_stencil);
	com_drop(old.predicate);
}

void WINAPI d3d11_ClearState(ID3D11DeviceContext2 *iface)
{
	STATE_CALL(iface);

	clear_state(state);
}

D3D11_DEFINE_CHILD(owner, ID3DDeviceContextState)

static const ID3DDeviceContextStateVtbl owner_vtable = { D3D11_CHILD_METHODS(owner) };

static void owner_destroy(struct com_object *object)
{
	CHILD_CALL(object);

	clear_state(&((struct d3d11_context_state *)object)->state);
}

static const struct com_class owner_class = {
	.iids = COM_IIDS(&IID_ID3D11DeviceChild, &IID_ID3DDeviceContextState),
	.destroy = owner_destroy,
};

struct d3d11_context_state *d3d11_context_state_create(struct d3d11_device *device)
{
	struct d3d11_context_state *owner = com_create(sizeof(*owner), &owner_vtable, &owner_class,
						       &device->object);

	if (owner)
		clear_state(&owner->state);
	return owner;
}

HRESULT WINAPI d3d11_CreateDeviceContextState(ID3D11Device2 *iface, UINT flags,
					      const D3D_FEATURE_LEVEL *levels, UINT level_count,
					      UINT sdk_version, REFIID emulated,
					      D3D_FEATURE_LEVEL *chosen,
					      ID3DDeviceContextState **result)
{
	DEVICE_CALL(iface);
	struct d3d11_context_state *owner;
	D3D_FEATURE_LEVEL level;

	OUT(chosen)
	OUT(result)
	if (flags & ~D3D11_1_CREATE_DEVICE_CONTEXT_STATE_SINGLETHREADED)
		return invalid_argument("the flags %#x are unknown", flags);
	if (!emulated || !com_lists(device->object.class->iids, emulated))
		return invalid_argument("the interface to emulate is not one of ID3D11Device's");
	level = d3d11_choose_level(levels, levels ? level_count : 0, device->level);
	if (!level)
		return E_INVALIDARG;
	d3d11_give(chosen, level);
	if (!result)
		return S_FALSE;

	owner = d3d11_context_state_create(device);
	if (!owner)
		return E_OUTOFMEMORY;
	*result = com_hand_over(owner);
	return S_OK;
}

void WINAPI d3d11_SwapDeviceContextState(ID3D11DeviceContext2 *iface, ID3DDeviceContextState *next,
					 ID3DDeviceContextState **previous)
{
	CHILD_CALL(iface);
	struct d3d11_context *context = d3d11_context_of(device);

	OUT(previous)
	if (!next || !d3d11_child_cast(device, next, &owner_vtable, "context state"))
		return;
	d3d11_give(previous, com_ref(context->current));
	com_bind(context->current, (struct d3d11_context_state *)next);
}
