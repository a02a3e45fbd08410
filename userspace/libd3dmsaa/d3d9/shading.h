/* SPDX-License-Identifier: MIT */
/* Gives a draw its programs, and what they read. */
#ifndef D3D9_SHADING_H
#define D3D9_SHADING_H

#include "input.h"

struct shading {
	/* The vertex stage's, and then the pixel stage's. */
	struct constants banks[2][SM1_BANKS];
	struct sampler samplers[D3D9_SAMPLERS];
	/* A texture can change unseen, so the draw must not wait in the queue. */
	bool exposed;
};

/* @source may be NULL, to check the state alone. */
HRESULT shading_init(struct shading *shading, struct draw *draw, struct d3d9_device *device,
		     const struct vertex_source *source, enum fixed_purpose purpose);

#endif
