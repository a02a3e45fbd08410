/* SPDX-License-Identifier: MIT */
#ifndef D3D11_COMMON_H
#define D3D11_COMMON_H

#include <d3d11_2.h>

#include "com/convert.h"
#include "com/object.h"

#define invalid_argument(...) refuse(E_INVALIDARG, __VA_ARGS__)
#define invalid_call(...) refuse(DXGI_ERROR_INVALID_CALL, __VA_ARGS__)
#define null_argument() invalid_argument("a pointer that is needed is NULL")

/* Copies a getter's @value to the application's @pointer. */
#define d3d11_get(pointer, value) ((pointer) ? (*(pointer) = (value), S_OK) : null_argument())
/* The same in a getter that returns nothing. */
#define d3d11_put(pointer, value) ((void)d3d11_get(pointer, value))

/* For an errno from the core. */
static inline HRESULT d3d11_result(int ret)
{
	switch (ret) {
	case 0:
		return S_OK;
	case -ENOSPC:
	case -ENOMEM:
		return E_OUTOFMEMORY;
	case -ENODEV:
		return DXGI_ERROR_DEVICE_REMOVED;
	case -EBUSY:
		return DXGI_ERROR_WAS_STILL_DRAWING;
	case -EIO:
		return DXGI_ERROR_DRIVER_INTERNAL_ERROR;
	default:
		return E_INVALIDARG;
	}
}

HRESULT d3d11_get_private_data(void *object, REFGUID guid, UINT *size, void *data);
HRESULT d3d11_set_private_data(void *object, REFGUID guid, UINT size, const void *data);
HRESULT d3d11_set_private_interface(void *object, REFGUID guid, const IUnknown *unknown);

/* IUnknown and the private data, which every object of Direct3D 11 and DXGI has. */
#define D3D11_DEFINE_OBJECT(prefix, type, to_object)                                         \
	COM_DEFINE_UNKNOWN_VIA(prefix, type, to_object)                                      \
	static HRESULT WINAPI prefix##_GetPrivateData(type *iface, REFGUID guid, UINT *size, \
						      void *data)                            \
	{                                                                                    \
		OBJECT_CALL(to_object(iface));                                               \
		return d3d11_get_private_data(to_object(iface), guid, size, data);           \
	}                                                                                    \
	static HRESULT WINAPI prefix##_SetPrivateData(type *iface, REFGUID guid, UINT size,  \
						      const void *data)                      \
	{                                                                                    \
		OBJECT_CALL(to_object(iface));                                               \
		return d3d11_set_private_data(to_object(iface), guid, size, data);           \
	}                                                                                    \
	static HRESULT WINAPI prefix##_SetPrivateDataInterface(type *iface, REFGUID guid,    \
							       const IUnknown *unknown)      \
	{                                                                                    \
		OBJECT_CALL(to_object(iface));                                               \
		return d3d11_set_private_interface(to_object(iface), guid, unknown);         \
	}

#define D3D11_OBJECT_METHODS(prefix)                                     \
	COM_UNKNOWN_METHODS(prefix), COM_METHOD(prefix, GetPrivateData), \
		COM_METHOD(prefix, SetPrivateData), COM_METHOD(prefix, SetPrivateDataInterface)

#endif
