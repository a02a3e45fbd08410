/* SPDX-License-Identifier: MIT */
/* The render states, in the rasteriser's terms. */
#ifndef D3D9_PIPELINE_H
#define D3D9_PIPELINE_H

#include "device.h"
#include "raster/raster.h"

struct pipeline {
	struct surface *color;
	struct surface *depth;
	struct fragment_state fragment;
	/* Its topology is set by the caller beforehand; its vertices, afterwards. */
	struct draw draw;
};

/* Fails if a state is invalid, or would change the picture and is not implemented. */
HRESULT pipeline_init(struct pipeline *pipeline, const struct d3d9_device *device);

#endif
