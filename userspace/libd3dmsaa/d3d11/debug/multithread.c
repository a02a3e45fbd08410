// SPDX-License-Identifier: MIT
/* ID3D11Multithread. Each call takes the device's lock anyway; this holds it across several. */
#include "d3d11/device.h"

static struct d3d11_device *to_device(ID3D11Multithread *iface)
{
	return container_of(iface, struct multithread, iface)->device;
}

static void *to_owner(ID3D11Multithread *iface)
{
	struct d3d11_device *device = to_device(iface);

	return iface == &device->tools.device_multithread.iface ? (void *)device : device->context;
}

static void WINAPI multithread_Enter(ID3D11Multithread *iface)
{
	struct d3d11_device *device = to_device(iface);

	if (!device->tools.protected)
		return;
	pthread_mutex_lock(&device->core.lock);
	device->tools.entered++;
}

/* The lock is recursive, so whoever gets it while Enter() holds it is the thread that entered. */
static bool leave(struct d3d11_device *device)
{
	bool inside;

	if (pthread_mutex_trylock(&device->core.lock))
		return false;
	inside = device->tools.entered;
	if (inside) {
		device->tools.entered--;
		pthread_mutex_unlock(&device->core.lock);
	}
	pthread_mutex_unlock(&device->core.lock);
	return inside;
}

static void WINAPI multithread_Leave(ID3D11Multithread *iface)
{
	OBJECT_CALL(to_device(iface));

	if (!leave(to_device(iface)) && to_device(iface)->tools.protected)
		log_warn("this thread has not entered");
}

static WINBOOL WINAPI multithread_SetMultithreadProtected(ID3D11Multithread *iface, WINBOOL enable)
{
	return atomic_exchange(&to_device(iface)->tools.protected, enable != FALSE);
}

static WINBOOL WINAPI multithread_GetMultithreadProtected(ID3D11Multithread *iface)
{
	return to_device(iface)->tools.protected;
}

COM_DEFINE_UNKNOWN_VIA(multithread, ID3D11Multithread, to_owner)

const ID3D11MultithreadVtbl multithread_vtable = {
	COM_UNKNOWN_METHODS(multithread),
	COM_METHOD(multithread, Enter),
	COM_METHOD(multithread, Leave),
	COM_METHOD(multithread, SetMultithreadProtected),
	COM_METHOD(multithread, GetMultithreadProtected),
};
