/* SPDX-License-Identifier: MIT */
#ifndef D3D9_STATE_H
#define D3D9_STATE_H

#include "caps.h"

#define D3D9_RENDER_STATES (D3DRS_BLENDOPALPHA + 1)
#define D3D9_TRANSFORMS (D3DTS_WORLDMATRIX(255) + 1)

struct d3d9_device;

/* All that Reset returns to its defaults. It holds the objects that are bound. */
struct d3d9_state {
	struct d3d9_surface *targets[D3D9_MAX_TARGETS];
	struct d3d9_surface *depth;
	struct d3d9_buffer *vertices;
	UINT vertex_offset;
	UINT vertex_stride;
	struct d3d9_buffer *indices;
	DWORD fvf;

	DWORD render[D3D9_RENDER_STATES];
	/* AMD's switch, which D3DRS_POINTSIZE sets without changing the size. */
	bool alpha_to_coverage;
	float point_size;
	D3DVIEWPORT9 viewport;
	RECT scissor;
	D3DMATERIAL9 material;
	D3DMATRIX transforms[D3D9_TRANSFORMS];
	bool software_vertices;
	bool in_scene;
};

/* Unbinds everything. */
void d3d9_state_release(struct d3d9_state *state);
/* For a released state. Binds the device's implicit surfaces. */
void d3d9_state_reset(struct d3d9_device *device);

/* What viewport and scissor leave. */
struct msaa_box d3d9_drawable_area(const struct d3d9_state *state);
D3DMATRIX d3d9_multiply(const D3DMATRIX *first, const D3DMATRIX *second);

#endif
