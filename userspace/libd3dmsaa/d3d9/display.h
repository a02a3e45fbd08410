/* SPDX-License-Identifier: MIT */
/* The mode that a display is in, which a full-screen swap chain sets for the whole process. */
#ifndef D3D9_DISPLAY_H
#define D3D9_DISPLAY_H

#include "format.h"

#define D3D9_DESKTOP_FORMAT D3DFMT_X8R8G8B8

static inline D3DDISPLAYMODE d3d9_display_mode(const struct mode *mode, D3DFORMAT format)
{
	return (D3DDISPLAYMODE){ mode->width, mode->height, mode->refresh, format };
}

static inline D3DDISPLAYMODE d3d9_current_mode(const struct adapter *adapter)
{
	const struct display_claim claim = adapter_display(adapter);

	return d3d9_display_mode(&claim.mode,
				 d3d9_display_for(claim.format) ?: D3D9_DESKTOP_FORMAT);
}

/* Fills in a mode whose Size the application has set. Either may be NULL, but not both. */
HRESULT d3d9_get_mode_ex(const struct adapter *adapter, D3DDISPLAYMODEEX *mode,
			 D3DDISPLAYROTATION *rotation);
D3DDISPLAYMODEEX d3d9_extend_mode(D3DDISPLAYMODE mode);
/* The refreshes that have begun by @time, which is of clock_now(). */
u64 d3d9_refresh_count(const struct adapter *adapter, u64 time);
HRESULT d3d9_get_raster_status(const struct adapter *adapter, D3DRASTER_STATUS *status);

#endif
