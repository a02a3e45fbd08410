/* SPDX-License-Identifier: MIT */
/* Gives a draw its programs, and what they read. */
#ifndef D3D9_SHADING_H
#define D3D9_SHADING_H

#include "input.h"

/* @draw has its topology and fill mode. @source may be NULL, to check the state alone. */
HRESULT shading_init(struct draw *draw, struct d3d9_device *device,
		     const struct vertex_source *source, enum fixed_purpose purpose);

#endif
