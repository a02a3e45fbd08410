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

#endif
