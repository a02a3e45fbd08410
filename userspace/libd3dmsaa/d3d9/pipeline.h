/* SPDX-License-Identifier: MIT */
/* The render states, in the rasteriser's terms. */
#ifndef D3D9_PIPELINE_H
#define D3D9_PIPELINE_H

#include "device.h"
#include "core/draw.h"

struct pipeline {
	struct attachments attachments;
	struct fragment_state fragment;
	struct viewport viewport;
};

/*
 * Also sets how @draw, which has its topology and ports, is rasterised. @transformed says that its
 * positions are in pixels. Fails if a state that matters is invalid.
 */
HRESULT pipeline_init(struct pipeline *pipeline, struct draw *draw,
		      const struct d3d9_device *device, bool transformed);
struct viewport pipeline_viewport(const D3DVIEWPORT9 *viewport);

#endif
