/* SPDX-License-Identifier: MIT */
/* The mode that a display is in, which a full-screen swap chain sets for the whole process. */
#ifndef D3D9_DISPLAY_H
#define D3D9_DISPLAY_H

#include "common.h"

#define D3D9_DESKTOP_FORMAT D3DFMT_X8R8G8B8

struct mode_claim {
	struct mode_claim *next;
	u32 adapter_id;
	D3DDISPLAYMODE mode;
};

void d3d9_claim_mode(struct mode_claim *claim, const struct adapter *adapter, D3DDISPLAYMODE mode);
/* Takes a claim that was never made, too. */
void d3d9_withdraw_claim(struct mode_claim *claim);
/* That of the latest claim, or else the desktop's. */
D3DDISPLAYMODE d3d9_current_mode(const struct adapter *adapter);

static inline D3DDISPLAYMODE d3d9_display_mode(const struct mode *mode, D3DFORMAT format)
{
	return (D3DDISPLAYMODE){ mode->width, mode->height, mode->refresh, format };
}

#endif
