/* SPDX-License-Identifier: MIT */
#ifndef D3D11_CONTEXT_H
#define D3D11_CONTEXT_H

#include "pipeline/objects.h"
#include "pipeline/state.h"

struct d3d11_context {
	struct com_object object;
	/* With a hold. */
	struct d3d11_context_state *current;
	/* These two outlast a change of state. */
	struct d3d11_object_set objects[D3D11_OBJECT_KINDS];
	UINT open_occlusion_queries;
};

static inline struct d3d11_context *d3d11_context_of(const struct d3d11_device *device)
{
	return (struct d3d11_context *)device->context;
}

/* Begins a method of the context, and declares its device and its state. */
#define STATE_CALL(iface)  \
	CHILD_CALL(iface); \
	struct d3d11_state *state = d3d11_state_of(device)

/* For a getter's optional results. The @value is only computed if it is wanted. */
#define d3d11_give_at(array, index, value) ((array) ? (void)((array)[index] = (value)) : (void)0)
#define d3d11_give(pointer, value) d3d11_give_at(pointer, 0, value)

/* These return their object with one hold and no reference, or NULL. */
struct d3d11_context_state *d3d11_context_state_create(struct d3d11_device *device);
struct com_object *d3d11_context_create(struct d3d11_device *device);

#define D3D11_DECLARE_CONTEXT_METHOD(name) COM_METHOD_TYPE(ID3D11DeviceContext2, name) d3d11_##name;
D3D11_CONTEXT_METHODS(D3D11_DECLARE_CONTEXT_METHOD)

#endif
