/* SPDX-License-Identifier: MIT */
/* What D3D11_CREATE_DEVICE_DEBUG adds to a device. */
#ifndef D3D11_DEBUG_LAYER_H
#define D3D11_DEBUG_LAYER_H

#include "d3d11/device.h"
#include "messages.h"

struct debug_layer {
	ID3D11Debug debug;
	ID3D11InfoQueue queue;
	struct d3d11_device *device;
	struct com_watch watch;
	/* Guards the rest. It is taken inside any other of the library's locks but the log's. */
	pthread_mutex_t lock;
	bool muted;
	struct messages messages;
};

extern const ID3D11InfoQueueVtbl info_queue_vtable;

/* Gives the layer to the device, and has it watch the device. */
int debug_layer_create(struct d3d11_device *device);

#endif
