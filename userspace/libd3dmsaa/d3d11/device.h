/* SPDX-License-Identifier: MIT */
#ifndef D3D11_DEVICE_H
#define D3D11_DEVICE_H

#include "debug/tools.h"
#include "dxgi/objects.h"
#include "format.h"
#include "methods.h"
#include "util/journal.h"

/* Its parent is its adapter. core.lock guards it and all its children. */
struct d3d11_device {
	union {
		ID3D11Device2 iface;
		struct com_object object;
	};
	IDXGIDevice3 dxgi;
	struct device core;
	D3D_FEATURE_LEVEL level;
	UINT flags;

	struct d3d11_tools tools;
	UINT frame_latency;
	/* The immediate context. It has no state of its own, and lives as long as the device. */
	struct com_object *context;
};

/* The first in the list that is not past @highest; or 0, with a logged cause. */
D3D_FEATURE_LEVEL d3d11_choose_level(const D3D_FEATURE_LEVEL *levels, UINT count,
				     D3D_FEATURE_LEVEL highest);
/* The device has one hold and no reference. */
HRESULT d3d11_device_create(struct dxgi_adapter *adapter, D3D_FEATURE_LEVEL level, UINT flags,
			    struct d3d11_device **result);
/* Takes any of its interfaces. Returns NULL if @unknown is something else. */
struct d3d11_device *d3d11_device_cast(IUnknown *unknown);

/* The usage is 0 or DRM_MSAA_USAGE_POOLED. */
u32 d3d11_levels(const struct d3d11_device *device, const struct d3d11_format *format, u32 usage,
		 u32 samples);
/* Whether the quality is among the count's @levels, or names a pattern. */
bool d3d11_has_quality(const struct d3d11_device *device, DXGI_SAMPLE_DESC mode, u32 levels);
/* For the journal, with what the device says to it. */
struct journal_mode d3d11_journal_mode(const struct d3d11_device *device, DXGI_FORMAT dxgi,
				       DXGI_SAMPLE_DESC wanted, bool tiled);
bool d3d11_has_tiled_resources(const struct d3d11_device *device);

static inline struct d3d11_device *d3d11_device_of(const void *child)
{
	return (struct d3d11_device *)((const struct com_object *)child)->parent;
}

/* These begin a method, and declare its device. */
#define DEVICE_CALL(iface)                                            \
	struct d3d11_device *device = (struct d3d11_device *)(iface); \
	API_CALL(&device->core.lock);                                 \
	LOG_TAP(com_tap(device))
#define CHILD_CALL(child) DEVICE_CALL(d3d11_device_of(child))

/* Returns @iface if it has @vtable and is a child of @device; else logs why and returns NULL. */
void *d3d11_child_cast(const struct d3d11_device *device, void *iface, const void *vtable,
		       const char *kind);

#define D3D11_DEFINE_CHILD(prefix, type)                                          \
	D3D11_DEFINE_OBJECT(prefix, type, COM_SAME)                               \
	static void WINAPI prefix##_GetDevice(type *iface, ID3D11Device **device) \
	{                                                                         \
		OBJECT_CALL(iface);                                               \
		d3d11_put(device, com_ref(d3d11_device_of(iface)));               \
	}

#define D3D11_CHILD_METHODS(prefix) D3D11_OBJECT_METHODS(prefix), COM_METHOD(prefix, GetDevice)

#define D3D11_DECLARE_DEVICE_METHOD(name) COM_METHOD_TYPE(ID3D11Device2, name) d3d11_##name;
D3D11_DEVICE_METHODS(D3D11_DECLARE_DEVICE_METHOD)

#define D3D11_METHOD(name) COM_METHOD(d3d11, name),

#endif
