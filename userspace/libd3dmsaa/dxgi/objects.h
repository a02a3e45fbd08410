/* SPDX-License-Identifier: MIT */
/* The DXGI objects. */
#ifndef DXGI_OBJECTS_H
#define DXGI_OBJECTS_H

#include <dxgi1_5.h>

#include "d3d11/common.h"

struct d3d11_device;

struct dxgi_factory {
	struct com_object object;
	struct adapter_list *adapters;
	UINT flags;
	_Atomic HWND associated_window;
};

/* Its parent is its factory, which owns @core. */
struct dxgi_adapter {
	struct com_object object;
	const struct adapter *core;
};

/* A texture's further interfaces. */
struct dxgi_texture {
	IDXGIResource resource;
	IDXGISurface2 surface;
};

extern const IDXGISurface2Vtbl dxgi_surface_vtable;

/* These give their object with a reference. */
HRESULT dxgi_factory_create(struct dxgi_factory **result);
struct dxgi_adapter *dxgi_adapter_create(struct dxgi_factory *factory, const struct adapter *core);
HRESULT dxgi_output_create(struct dxgi_adapter *adapter, IDXGIOutput **result);
HRESULT dxgi_swapchain_create(struct d3d11_device *device, struct dxgi_factory *factory,
			      const DXGI_SWAP_CHAIN_DESC *desc, void **result);
/* @screen and @restriction may be NULL. */
HRESULT dxgi_swapchain_create1(struct d3d11_device *device, struct dxgi_factory *factory,
			       HWND window, const DXGI_SWAP_CHAIN_DESC1 *desc,
			       const DXGI_SWAP_CHAIN_FULLSCREEN_DESC *screen,
			       IDXGIOutput *restriction, void **result);

/* Returns NULL unless @iface is one of ours. */
struct dxgi_adapter *dxgi_adapter_cast(IDXGIAdapter *iface);
/* Passes NULL, and our own outputs. */
HRESULT dxgi_output_check(IDXGIOutput *output);
void dxgi_device_init(struct d3d11_device *device);
void dxgi_texture_init(struct dxgi_texture *texture);
/* Serves as the other_interface() of a texture's class. */
void *dxgi_texture_interface(struct com_object *object, REFIID iid);

static inline struct dxgi_factory *dxgi_factory_of(const struct dxgi_adapter *adapter)
{
	return (struct dxgi_factory *)adapter->object.parent;
}

/* To the nearest whole number; 0 if none is given. */
static inline u32 dxgi_hertz(DXGI_RATIONAL rate)
{
	return rate.Denominator ? ((u64)rate.Numerator + rate.Denominator / 2) / rate.Denominator :
				  0;
}

#define DXGI_OBJECT_METHODS(prefix) D3D11_OBJECT_METHODS(prefix), COM_METHOD(prefix, GetParent)

/* Copies as much of ASCII @text as fits into @wide, which is zeroed. */
static inline void dxgi_widen(WCHAR *wide, size_t room, const char *text)
{
	for (size_t i = 0; text[i] && i < room - 1; i++)
		wide[i] = (unsigned char)text[i];
}

#endif
