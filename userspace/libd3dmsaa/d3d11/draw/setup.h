/* SPDX-License-Identifier: MIT */
/* The context's state, in the rasteriser's terms. Functions return an errno, and log why. */
#ifndef D3D11_DRAW_SETUP_H
#define D3D11_DRAW_SETUP_H

#include "core/draw.h"
#include "d3d11/pipeline/state.h"
#include "objects.h"

/* What one stage's program reads. */
struct stage_setup {
	struct constants banks[PROGRAM_BANKS];
	struct sampler samplers[PROGRAM_MAX_SAMPLERS];
};

/* It is large, and only what a draw uses is set. */
struct draw_setup {
	struct d3d11_device *device;
	const struct d3d11_state *state;
	/* NULL if none is bound. */
	const struct d3d11_pixel_shader *pixel;
	/* Some memory that it uses is reached without a flush, so it must not wait in the queue. */
	bool exposed;

	struct draw draw;
	struct attachments attachments;
	struct fragment_state fragment;
	struct viewport viewport;
	struct dxbc_pattern pattern;
	struct stage_setup stages[2];
	struct vertex_input inputs[DXBC_SCALARS + 2];
};

/* In this order. The draw has its topology and its ports. */
int set_up_output(struct draw_setup *setup);
int set_up_shaders(struct draw_setup *setup);
void set_up_inputs(struct draw_setup *setup, UINT first_instance);

#endif
