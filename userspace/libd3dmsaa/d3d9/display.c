// SPDX-License-Identifier: MIT
/* What a device tells of its display. The clock stands in for the beam. */
#include "present/screen.h"
#include "swapchain.h"
#include "util/clock.h"

/* As in 1080p, which has 45 blank lines. */
#define LINES_PER_BLANK_LINE 24

D3DDISPLAYMODEEX d3d9_extend_mode(D3DDISPLAYMODE mode)
{
	return (D3DDISPLAYMODEEX){
		.Size = sizeof(D3DDISPLAYMODEEX),
		.Width = mode.Width,
		.Height = mode.Height,
		.RefreshRate = mode.RefreshRate,
		.Format = mode.Format,
		.ScanLineOrdering = D3DSCANLINEORDERING_PROGRESSIVE,
	};
}

HRESULT d3d9_get_mode_ex(const struct adapter *adapter, D3DDISPLAYMODEEX *mode,
			 D3DDISPLAYROTATION *rotation)
{
	if (!mode && !rotation)
		return null_argument();
	if (mode && mode->Size != sizeof(*mode))
		return invalid_call("%u is not the size of a D3DDISPLAYMODEEX", mode->Size);
	if (mode)
		*mode = d3d9_extend_mode(d3d9_current_mode(adapter));
	if (rotation)
		*rotation = D3DDISPLAYROTATION_IDENTITY;
	return D3D_OK;
}

static u64 refresh_period(const D3DDISPLAYMODE *mode)
{
	return max(NS_PER_SECOND / max(mode->RefreshRate, 1U), 1ULL);
}

u64 d3d9_refresh_count(const struct adapter *adapter, u64 time)
{
	const D3DDISPLAYMODE mode = d3d9_current_mode(adapter);

	return time / refresh_period(&mode);
}

/* Each period begins with the blank, which is where WaitForVBlank returns. */
HRESULT d3d9_get_raster_status(const struct adapter *adapter, D3DRASTER_STATUS *status)
{
	const D3DDISPLAYMODE mode = d3d9_current_mode(adapter);
	u64 period = refresh_period(&mode);
	u32 blank = DIV_ROUND_UP(mode.Height, LINES_PER_BLANK_LINE);
	u32 line = clock_now() % period * (blank + mode.Height) / period;

	return d3d9_get(status, ((D3DRASTER_STATUS){ line < blank, max(line, blank) - blank }));
}

HRESULT WINAPI d3d9_GetRasterStatus(IDirect3DDevice9 *iface, UINT chain, D3DRASTER_STATUS *status)
{
	DEVICE_CALL(iface);

	return IN_TURN(d3d9_check_chain_index(chain),
		       d3d9_get_raster_status(device->core.adapter, status));
}

/* It takes no lock, so that other threads can draw meanwhile. */
HRESULT WINAPI d3d9_WaitForVBlank(IDirect3DDevice9Ex *iface, UINT chain)
{
	API_CALL(NULL);
	HRESULT hr = d3d9_check_chain_index(chain);

	if (SUCCEEDED(hr))
		screen_sleep_to_refresh(
			d3d9_current_mode(to_d3d9_device(iface)->core.adapter).RefreshRate);
	return hr;
}

HRESULT WINAPI d3d9_GetDisplayMode(IDirect3DDevice9 *iface, UINT chain, D3DDISPLAYMODE *mode)
{
	DEVICE_CALL(iface);

	return d3d9_check_chain_index(chain) ?:
		       d3d9_get(mode, d3d9_current_mode(device->core.adapter));
}

HRESULT WINAPI d3d9_GetDisplayModeEx(IDirect3DDevice9Ex *iface, UINT chain, D3DDISPLAYMODEEX *mode,
				     D3DDISPLAYROTATION *rotation)
{
	DEVICE_CALL(iface);

	return IN_TURN(d3d9_check_chain_index(chain),
		       d3d9_get_mode_ex(device->core.adapter, mode, rotation));
}

/* There are no GDI dialogs to make room for. */
HRESULT WINAPI d3d9_SetDialogBoxMode(IDirect3DDevice9 *iface, WINBOOL enable)
{
	return D3D_OK;
}
