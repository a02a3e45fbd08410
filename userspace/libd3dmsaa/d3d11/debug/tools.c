// SPDX-License-Identifier: MIT
#include "layer.h"

int d3d11_tools_init(struct d3d11_device *device)
{
	struct d3d11_tools *tools = &device->tools;

	tools->annotation.lpVtbl = &annotation_vtable;
	tools->device_multithread = (struct multithread){ { &multithread_vtable }, device };
	tools->context_multithread = tools->device_multithread;
	return device->flags & D3D11_CREATE_DEVICE_DEBUG ? debug_layer_create(device) : 0;
}

/* ID3D10Multithread is ID3D11Multithread, down to its IID. */
void *d3d11_device_tool(struct com_object *device, REFIID iid)
{
	struct d3d11_tools *tools = &((struct d3d11_device *)device)->tools;

	if (IsEqualIID(iid, &IID_ID3D11Multithread))
		return &tools->device_multithread;
	if (tools->layer && IsEqualIID(iid, &IID_ID3D11Debug))
		return &tools->layer->debug;
	if (tools->layer && IsEqualIID(iid, &IID_ID3D11InfoQueue))
		return &tools->layer->queue;
	return NULL;
}

void *d3d11_context_tool(struct com_object *context, REFIID iid)
{
	struct d3d11_tools *tools = &d3d11_device_of(context)->tools;

	if (IsEqualIID(iid, &IID_ID3D11Multithread))
		return &tools->context_multithread;
	return IsEqualIID(iid, &IID_ID3DUserDefinedAnnotation) ? &tools->annotation : NULL;
}
