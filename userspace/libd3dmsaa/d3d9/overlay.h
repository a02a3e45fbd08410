/* SPDX-License-Identifier: MIT */
/* What a display does to a full-screen frame: it adds the cursor, and applies the gamma ramp. */
#ifndef D3D9_OVERLAY_H
#define D3D9_OVERLAY_H

#include "common.h"

struct d3d9_cursor {
	/* NULL while there is no cursor. */
	D3DCOLOR *pixels;
	u32 width, height;
	POINT hot_spot, position;
	bool visible;
};

struct d3d9_overlay {
	D3DGAMMARAMP ramp;
	struct d3d9_cursor cursor;
};

/* @overlay is zeroed. */
void d3d9_overlay_init(struct d3d9_overlay *overlay);
void d3d9_overlay_drop_cursor(struct d3d9_overlay *overlay);
/* Whether it would change a frame. */
bool d3d9_overlay_shows(const struct d3d9_overlay *overlay);
/* @frame has one sample, and a back buffer's format. */
int d3d9_overlay_apply(const struct d3d9_overlay *overlay, struct surface *frame);

#endif
