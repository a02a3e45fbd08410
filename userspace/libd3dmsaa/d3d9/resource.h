/* SPDX-License-Identifier: MIT */
/* IDirect3DResource9, which surfaces, textures and buffers share. */
#ifndef D3D9_RESOURCE_H
#define D3D9_RESOURCE_H

#include "com/private_data.h"
#include "device.h"

struct d3d9_resource {
	struct com_object object;
	D3DRESOURCETYPE type;
	D3DPOOL pool;
	DWORD priority;
};

/* The usages that any buffer or texture may have here, to no effect. */
static inline DWORD d3d9_idle_usages(const struct d3d9_device *device)
{
	return D3DUSAGE_SOFTWAREPROCESSING | (device->extended ? D3DUSAGE_NONSECURE : 0);
}

/* Refuses what is no pool on this device. */
HRESULT d3d9_check_pool(const struct d3d9_device *device, D3DPOOL pool);
/* Returns a zeroed resource of @size bytes with one hold, or NULL. */
void *d3d9_resource_create(struct d3d9_device *device, size_t size, const void *vtable,
			   const struct com_class *class, D3DRESOURCETYPE type, D3DPOOL pool);
/* Returns @iface if it has @vtable and is of @device; else logs why and returns NULL. */
void *d3d9_resource_cast(struct d3d9_device *device, void *iface, const void *vtable);

HRESULT d3d9_resource_set_data(void *resource, REFGUID guid, const void *data, DWORD size,
			       DWORD flags);
DWORD d3d9_resource_set_priority(void *resource, DWORD priority);

/* What volumes have too, although they are no resources. */
#define D3D9_DEFINE_CHILD(prefix, interface_type)                                                \
	COM_DEFINE_UNKNOWN(prefix, interface_type)                                               \
	D3D9_DEFINE_GET_DEVICE(prefix, interface_type)                                           \
	static HRESULT WINAPI prefix##_SetPrivateData(interface_type *iface, REFGUID guid,       \
						      const void *data, DWORD size, DWORD flags) \
	{                                                                                        \
		API_CALL(NULL);                                                                  \
		return d3d9_resource_set_data(iface, guid, data, size, flags);                   \
	}                                                                                        \
	static HRESULT WINAPI prefix##_GetPrivateData(interface_type *iface, REFGUID guid,       \
						      void *data, DWORD *size)                   \
	{                                                                                        \
		API_CALL(NULL);                                                                  \
		return d3d9_result(                                                              \
			private_data_get((struct com_object *)iface, guid, data, size));         \
	}                                                                                        \
	static HRESULT WINAPI prefix##_FreePrivateData(interface_type *iface, REFGUID guid)      \
	{                                                                                        \
		API_CALL(NULL);                                                                  \
		return d3d9_result(private_data_remove((struct com_object *)iface, guid));       \
	}

#define D3D9_DEFINE_RESOURCE(prefix, interface_type)                                    \
	D3D9_DEFINE_CHILD(prefix, interface_type)                                       \
	static DWORD WINAPI prefix##_SetPriority(interface_type *iface, DWORD priority) \
	{                                                                               \
		return d3d9_resource_set_priority(iface, priority);                     \
	}                                                                               \
	static DWORD WINAPI prefix##_GetPriority(interface_type *iface)                 \
	{                                                                               \
		CHILD_CALL(iface);                                                      \
		return ((struct d3d9_resource *)iface)->priority;                       \
	}                                                                               \
	/* A resource has only one copy, so there is nothing to load. */                \
	static void WINAPI prefix##_PreLoad(interface_type *iface)                      \
	{                                                                               \
	}                                                                               \
	static D3DRESOURCETYPE WINAPI prefix##_GetType(interface_type *iface)           \
	{                                                                               \
		return ((struct d3d9_resource *)iface)->type;                           \
	}

#define D3D9_CHILD_METHODS(prefix)                                                      \
	COM_UNKNOWN_METHODS(prefix), COM_METHOD(prefix, GetDevice),                     \
		COM_METHOD(prefix, SetPrivateData), COM_METHOD(prefix, GetPrivateData), \
		COM_METHOD(prefix, FreePrivateData)

#define D3D9_RESOURCE_METHODS(prefix)                                         \
	D3D9_CHILD_METHODS(prefix), COM_METHOD(prefix, SetPriority),          \
		COM_METHOD(prefix, GetPriority), COM_METHOD(prefix, PreLoad), \
		COM_METHOD(prefix, GetType)

#endif
