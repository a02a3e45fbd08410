// SPDX-License-Identifier: MIT
/* The factory's methods for display modes. */
#include "direct3d.h"
#include "display.h"
#include "format.h"

/* Windows knows X1R5G5B5 as a display's format, and lists no mode with it. */
bool d3d9_has_modes(D3DFORMAT format)
{
	return d3d9_is_display(format) && format != D3DFMT_X1R5G5B5;
}

UINT WINAPI direct3d_GetAdapterModeCount(IDirect3D9Ex *iface, UINT ordinal, D3DFORMAT format)
{
	API_CALL(NULL);
	const struct adapter *adapter = d3d9_find_adapter(iface, ordinal);

	return adapter && d3d9_has_modes(format) ? adapter->modes.count : 0;
}

HRESULT WINAPI direct3d_EnumAdapterModes(IDirect3D9Ex *iface, UINT ordinal, D3DFORMAT format,
					 UINT index, D3DDISPLAYMODE *mode)
{
	API_CALL(NULL);
	const struct adapter *adapter = d3d9_find_adapter(iface, ordinal);

	if (!adapter)
		return D3DERR_INVALIDCALL;
	if (index >= direct3d_GetAdapterModeCount(iface, ordinal, format))
		return invalid_call("there is no mode %u with the format %#x", index, format);
	return d3d9_get(mode, d3d9_display_mode(&adapter->modes.modes[index], format));
}

HRESULT WINAPI direct3d_GetAdapterDisplayMode(IDirect3D9Ex *iface, UINT ordinal,
					      D3DDISPLAYMODE *mode)
{
	API_CALL(NULL);
	const struct adapter *adapter = d3d9_find_adapter(iface, ordinal);

	if (!adapter)
		return D3DERR_INVALIDCALL;
	return d3d9_get(mode, d3d9_current_mode(adapter));
}

/* No mode is interlaced. */
static D3DFORMAT filtered_format(const D3DDISPLAYMODEFILTER *filter)
{
	return filter && filter->ScanLineOrdering != D3DSCANLINEORDERING_INTERLACED ?
		       filter->Format :
		       D3DFMT_UNKNOWN;
}

UINT WINAPI direct3d_GetAdapterModeCountEx(IDirect3D9Ex *iface, UINT ordinal,
					   const D3DDISPLAYMODEFILTER *filter)
{
	API_CALL(NULL);

	return direct3d_GetAdapterModeCount(iface, ordinal, filtered_format(filter));
}

HRESULT WINAPI direct3d_EnumAdapterModesEx(IDirect3D9Ex *iface, UINT ordinal,
					   const D3DDISPLAYMODEFILTER *filter, UINT index,
					   D3DDISPLAYMODEEX *result)
{
	API_CALL(NULL);
	D3DDISPLAYMODE mode = {};

	return IN_TURN(direct3d_EnumAdapterModes(iface, ordinal, filtered_format(filter), index,
						 &mode),
		       d3d9_get(result, d3d9_extend_mode(mode)));
}

HRESULT WINAPI direct3d_GetAdapterDisplayModeEx(IDirect3D9Ex *iface, UINT ordinal,
						D3DDISPLAYMODEEX *mode,
						D3DDISPLAYROTATION *rotation)
{
	API_CALL(NULL);
	const struct adapter *adapter = d3d9_find_adapter(iface, ordinal);

	return adapter ? d3d9_get_mode_ex(adapter, mode, rotation) : D3DERR_INVALIDCALL;
}
