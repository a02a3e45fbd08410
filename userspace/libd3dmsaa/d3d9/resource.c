// SPDX-License-Identifier: MIT
#include "resource.h"

HRESULT d3d9_check_pool(const struct d3d9_device *device, D3DPOOL pool)
{
	if (pool > D3DPOOL_SCRATCH)
		return invalid_call("%u is not a pool", pool);
	if (pool == D3DPOOL_MANAGED && device->extended)
		return invalid_call("Direct3D 9Ex has no D3DPOOL_MANAGED");
	return D3D_OK;
}

void *d3d9_resource_create(struct d3d9_device *device, size_t size, const void *vtable,
			   const struct com_class *class, D3DRESOURCETYPE type, D3DPOOL pool)
{
	struct d3d9_resource *resource = com_create(size, vtable, class, &device->object);

	if (!resource)
		return NULL;
	resource->type = type;
	resource->pool = pool;
	if (pool == D3DPOOL_DEFAULT)
		resource->object.census = &device->reset_blockers;
	return resource;
}

void *d3d9_resource_cast(struct d3d9_device *device, void *iface, const void *vtable)
{
	if (!com_cast(iface, vtable))
		return refuse(NULL, "a resource is NULL or of the wrong kind");
	if (d3d9_device_of(iface) != device)
		return refuse(NULL, "a resource belongs to another device");
	return iface;
}

HRESULT d3d9_resource_set_data(void *resource, REFGUID guid, const void *data, DWORD size,
			       DWORD flags)
{
	if (!(flags & D3DSPD_IUNKNOWN))
		return d3d9_result(private_data_set(resource, guid, data, size));
	if (!data || size != sizeof(void *))
		return invalid_call("D3DSPD_IUNKNOWN needs an interface and the size of a pointer");
	return d3d9_result(private_data_set_interface(resource, guid, (IUnknown *)data));
}

/* Only managed resources have a priority, and in 9Ex those that take their place. */
DWORD d3d9_resource_set_priority(void *iface, DWORD priority)
{
	CHILD_CALL(iface);
	struct d3d9_resource *resource = iface;
	DWORD old = resource->priority;

	if (resource->pool == (device->extended ? D3DPOOL_DEFAULT : D3DPOOL_MANAGED))
		resource->priority = priority;
	return old;
}
