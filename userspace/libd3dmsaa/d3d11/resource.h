/* SPDX-License-Identifier: MIT */
/* ID3D11Resource, which textures and buffers share. */
#ifndef D3D11_RESOURCE_H
#define D3D11_RESOURCE_H

#include "device.h"

#define INPUT_BINDINGS                                                                     \
	(D3D11_BIND_VERTEX_BUFFER | D3D11_BIND_INDEX_BUFFER | D3D11_BIND_CONSTANT_BUFFER | \
	 D3D11_BIND_SHADER_RESOURCE)
#define TARGET_BINDINGS (D3D11_BIND_RENDER_TARGET | D3D11_BIND_DEPTH_STENCIL)

/* Who may read and write a resource. */
struct d3d11_access {
	D3D11_USAGE usage;
	UINT bindings;
	UINT cpu;
};

#define D3D11_ACCESS_OF(desc) \
	((struct d3d11_access){ (desc)->Usage, (desc)->BindFlags, (desc)->CPUAccessFlags })

struct d3d11_resource {
	struct com_object object;
	D3D11_RESOURCE_DIMENSION dimension;
	struct d3d11_access access;
	atomic_uint priority;
	/* One for each subresource; NULL if the CPU has no access. */
	bool *mapped;
};

HRESULT d3d11_check_access(struct d3d11_access access, bool has_data);
/* It needs d3d11_resource_fini() even if this fails. */
int d3d11_resource_init(struct d3d11_resource *resource, D3D11_RESOURCE_DIMENSION dimension,
			struct d3d11_access access, UINT subresources);
void d3d11_resource_fini(struct d3d11_resource *resource);

static inline bool d3d11_is_mapped(const struct d3d11_resource *resource, UINT subresource)
{
	return resource->mapped && resource->mapped[subresource];
}

/* These two log why they return false. */
bool d3d11_check_unmapped(const struct d3d11_resource *resource, UINT subresource);
bool d3d11_check_writable(const struct d3d11_resource *resource);

#define D3D11_DEFINE_RESOURCE(prefix, type)                                                   \
	D3D11_DEFINE_CHILD(prefix, type)                                                      \
	static void WINAPI prefix##_GetType(type *iface, D3D11_RESOURCE_DIMENSION *dimension) \
	{                                                                                     \
		OBJECT_CALL(iface);                                                           \
		d3d11_put(dimension, ((struct d3d11_resource *)iface)->dimension);            \
	}                                                                                     \
	static void WINAPI prefix##_SetEvictionPriority(type *iface, UINT priority)           \
	{                                                                                     \
		((struct d3d11_resource *)iface)->priority = priority;                        \
	}                                                                                     \
	static UINT WINAPI prefix##_GetEvictionPriority(type *iface)                          \
	{                                                                                     \
		return ((struct d3d11_resource *)iface)->priority;                            \
	}

#define D3D11_RESOURCE_METHODS(prefix)                            \
	D3D11_CHILD_METHODS(prefix), COM_METHOD(prefix, GetType), \
		COM_METHOD(prefix, SetEvictionPriority), COM_METHOD(prefix, GetEvictionPriority)

#endif
