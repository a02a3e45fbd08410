/* SPDX-License-Identifier: MIT */
/* The interfaces that a device and its context have besides their own. */
#ifndef D3D11_DEBUG_TOOLS_H
#define D3D11_DEBUG_TOOLS_H

#include <d3d11_4.h>

#include "d3d11/common.h"

struct d3d11_device;
struct debug_layer;

struct d3d11_tools {
	ID3DUserDefinedAnnotation annotation;
	/* The events that have begun and not ended. */
	INT event_depth;

	/* One each, since QueryInterface() has to lead back to where it started. */
	struct multithread {
		ID3D11Multithread iface;
		struct d3d11_device *device;
	} device_multithread, context_multithread;
	atomic_bool protected;
	/* How often Enter() has taken the device's lock. */
	UINT entered;

	/* NULL without D3D11_CREATE_DEVICE_DEBUG. */
	struct debug_layer *layer;
};

extern const ID3DUserDefinedAnnotationVtbl annotation_vtable;
extern const ID3D11MultithreadVtbl multithread_vtable;

/* Comes before the device has any child. */
int d3d11_tools_init(struct d3d11_device *device);
/* Takes NULL too. */
void debug_layer_destroy(struct debug_layer *layer);

/* These two serve as a class's other_interface(). */
void *d3d11_device_tool(struct com_object *device, REFIID iid);
void *d3d11_context_tool(struct com_object *context, REFIID iid);

#endif
