/* SPDX-License-Identifier: MIT */
#ifndef D3D9_COMMON_H
#define D3D9_COMMON_H

#include <d3d9.h>

#include "com/convert.h"
#include "com/object.h"

#define invalid_call(...) refuse(D3DERR_INVALIDCALL, __VA_ARGS__)
#define not_available(...) refuse(D3DERR_NOTAVAILABLE, __VA_ARGS__)
#define null_argument() invalid_call("a pointer that is needed is NULL")

/* Copies a getter's @value to the application's @pointer. */
#define d3d9_get(pointer, value) ((pointer) ? (*(pointer) = (value), D3D_OK) : null_argument())

/* For an errno from the core. */
static inline HRESULT d3d9_result(int ret)
{
	switch (ret) {
	case 0:
		return D3D_OK;
	case -ENOSPC:
		return D3DERR_OUTOFVIDEOMEMORY;
	case -ENOMEM:
		return E_OUTOFMEMORY;
	case -ENODEV:
		return D3DERR_DEVICELOST;
	case -EBUSY:
		return D3DERR_WASSTILLDRAWING;
	case -ENOENT:
		return D3DERR_NOTFOUND;
	case -E2BIG:
		return D3DERR_MOREDATA;
	case -EIO:
		return D3DERR_DRIVERINTERNALERROR;
	default:
		return D3DERR_INVALIDCALL;
	}
}

#endif
