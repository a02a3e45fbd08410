/* SPDX-License-Identifier: MIT */
#ifndef D3D11_CONTEXT_H
#define D3D11_CONTEXT_H

#include "device.h"

/* Returns the context with one hold and no reference, or NULL. */
struct com_object *d3d11_context_create(struct d3d11_device *device);

/* The methods that other files define as d3d11_Name. */
#define D3D11_CONTEXT_METHODS(X)    \
	RESOURCE_CONTEXT_METHODS(X) \
	PIPELINE_CONTEXT_METHODS(X) \
	DRAW_CONTEXT_METHODS(X)     \
	DEBUG_CONTEXT_METHODS(X)

#define D3D11_DECLARE_CONTEXT_METHOD(name) COM_METHOD_TYPE(ID3D11DeviceContext2, name) d3d11_##name;
D3D11_CONTEXT_METHODS(D3D11_DECLARE_CONTEXT_METHOD)

#endif
