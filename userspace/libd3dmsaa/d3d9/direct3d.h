/* SPDX-License-Identifier: MIT */
#ifndef D3D9_DIRECT3D_H
#define D3D9_DIRECT3D_H

#include "common.h"

struct direct3d {
	union {
		IDirect3D9Ex iface;
		struct com_object object;
	};
	struct adapter_list *list;
	bool extended;
};

static inline const struct adapter *d3d9_find_adapter(IDirect3D9Ex *iface, UINT ordinal)
{
	const struct adapter_list *list = ((struct direct3d *)iface)->list;

	if (ordinal >= list->count)
		return refuse(NULL, "there is no adapter %u among %u", ordinal, list->count);
	return &list->adapters[ordinal];
}

/* modes.c */
bool d3d9_has_modes(D3DFORMAT format);
COM_METHOD_TYPE(IDirect3D9Ex, GetAdapterModeCount) direct3d_GetAdapterModeCount;
COM_METHOD_TYPE(IDirect3D9Ex, EnumAdapterModes) direct3d_EnumAdapterModes;
COM_METHOD_TYPE(IDirect3D9Ex, GetAdapterDisplayMode) direct3d_GetAdapterDisplayMode;
COM_METHOD_TYPE(IDirect3D9Ex, GetAdapterModeCountEx) direct3d_GetAdapterModeCountEx;
COM_METHOD_TYPE(IDirect3D9Ex, EnumAdapterModesEx) direct3d_EnumAdapterModesEx;
COM_METHOD_TYPE(IDirect3D9Ex, GetAdapterDisplayModeEx) direct3d_GetAdapterDisplayModeEx;

#endif
