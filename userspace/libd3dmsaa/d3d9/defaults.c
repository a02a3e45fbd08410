// SPDX-License-Identifier: MIT
/* The state of a new device, and of one that has been reset. */
#include "swapchain.h"

#define FLOAT_ONE 0x3f800000

static const DWORD default_render_states[FIXED_RENDER_STATES] = {
	[D3DRS_FILLMODE] = D3DFILL_SOLID,
	[D3DRS_SHADEMODE] = D3DSHADE_GOURAUD,
	[D3DRS_ZWRITEENABLE] = TRUE,
	[D3DRS_LASTPIXEL] = TRUE,
	[D3DRS_SRCBLEND] = D3DBLEND_ONE,
	[D3DRS_DESTBLEND] = D3DBLEND_ZERO,
	[D3DRS_CULLMODE] = D3DCULL_CCW,
	[D3DRS_ZFUNC] = D3DCMP_LESSEQUAL,
	[D3DRS_ALPHAFUNC] = D3DCMP_ALWAYS,
	[D3DRS_FOGEND] = FLOAT_ONE,
	[D3DRS_FOGDENSITY] = FLOAT_ONE,
	[D3DRS_STENCILFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_STENCILZFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_STENCILPASS] = D3DSTENCILOP_KEEP,
	[D3DRS_STENCILFUNC] = D3DCMP_ALWAYS,
	[D3DRS_STENCILMASK] = ~0U,
	[D3DRS_STENCILWRITEMASK] = ~0U,
	[D3DRS_TEXTUREFACTOR] = ~0U,
	[D3DRS_CLIPPING] = TRUE,
	[D3DRS_LIGHTING] = TRUE,
	[D3DRS_COLORVERTEX] = TRUE,
	[D3DRS_LOCALVIEWER] = TRUE,
	[D3DRS_DIFFUSEMATERIALSOURCE] = D3DMCS_COLOR1,
	[D3DRS_SPECULARMATERIALSOURCE] = D3DMCS_COLOR2,
	[D3DRS_POINTSIZE] = FLOAT_ONE,
	[D3DRS_POINTSIZE_MIN] = FLOAT_ONE,
	[D3DRS_POINTSCALE_A] = FLOAT_ONE,
	[D3DRS_MULTISAMPLEANTIALIAS] = TRUE,
	[D3DRS_MULTISAMPLEMASK] = ~0U,
	[D3DRS_COLORWRITEENABLE] = ALL_CHANNELS,
	[D3DRS_BLENDOP] = D3DBLENDOP_ADD,
	[D3DRS_POSITIONDEGREE] = D3DDEGREE_CUBIC,
	[D3DRS_NORMALDEGREE] = D3DDEGREE_LINEAR,
	[D3DRS_MINTESSELLATIONLEVEL] = FLOAT_ONE,
	[D3DRS_MAXTESSELLATIONLEVEL] = FLOAT_ONE,
	[D3DRS_ADAPTIVETESS_Z] = FLOAT_ONE,
	[D3DRS_CCW_STENCILFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_CCW_STENCILZFAIL] = D3DSTENCILOP_KEEP,
	[D3DRS_CCW_STENCILPASS] = D3DSTENCILOP_KEEP,
	[D3DRS_CCW_STENCILFUNC] = D3DCMP_ALWAYS,
	[D3DRS_COLORWRITEENABLE1] = ALL_CHANNELS,
	[D3DRS_COLORWRITEENABLE2] = ALL_CHANNELS,
	[D3DRS_COLORWRITEENABLE3] = ALL_CHANNELS,
	[D3DRS_BLENDFACTOR] = ~0U,
	[D3DRS_SRCBLENDALPHA] = D3DBLEND_ONE,
	[D3DRS_DESTBLENDALPHA] = D3DBLEND_ZERO,
	[D3DRS_BLENDOPALPHA] = D3DBLENDOP_ADD,
};

static const DWORD default_stage_states[FIXED_STAGE_STATES] = {
	[D3DTSS_COLOROP] = D3DTOP_DISABLE,  [D3DTSS_COLORARG0] = D3DTA_CURRENT,
	[D3DTSS_COLORARG1] = D3DTA_TEXTURE, [D3DTSS_COLORARG2] = D3DTA_CURRENT,
	[D3DTSS_ALPHAOP] = D3DTOP_DISABLE,  [D3DTSS_ALPHAARG0] = D3DTA_CURRENT,
	[D3DTSS_ALPHAARG1] = D3DTA_TEXTURE, [D3DTSS_ALPHAARG2] = D3DTA_CURRENT,
	[D3DTSS_RESULTARG] = D3DTA_CURRENT,
};

static const DWORD default_sampler_states[D3D9_SAMPLER_STATES] = {
	[D3DSAMP_ADDRESSU] = D3DTADDRESS_WRAP, [D3DSAMP_ADDRESSV] = D3DTADDRESS_WRAP,
	[D3DSAMP_ADDRESSW] = D3DTADDRESS_WRAP, [D3DSAMP_MAGFILTER] = D3DTEXF_POINT,
	[D3DSAMP_MINFILTER] = D3DTEXF_POINT,   [D3DSAMP_MAXANISOTROPY] = 1,
};

static void reset_fixed_function(struct fixed_state *fixed)
{
	static const D3DMATRIX identity = { ._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1 };

	memcpy(fixed->render, default_render_states, sizeof(fixed->render));
	fixed->render[D3DRS_POINTSIZE_MAX] = float_bits(FIXED_MAX_POINT_SIZE);
	fixed->point_size = 1;

	for (u32 i = 0; i < FIXED_STAGES; i++) {
		memcpy(fixed->stages[i], default_stage_states, sizeof(default_stage_states));
		fixed->stages[i][D3DTSS_TEXCOORDINDEX] = i;
		fixed->texture[i] = identity;
	}
	fixed->stages[0][D3DTSS_COLOROP] = D3DTOP_MODULATE;
	fixed->stages[0][D3DTSS_ALPHAOP] = D3DTOP_SELECTARG1;

	fixed->view = identity;
	fixed->projection = identity;
	for (u32 i = 0; i < FIXED_WORLD_MATRICES; i++)
		fixed->world[i] = identity;
}

void d3d9_state_reset(struct d3d9_device *device)
{
	struct d3d9_state *state = &device->state;
	struct d3d9_values *values = &state->settings.values;

	memset(state, 0, sizeof(*state));
	reset_fixed_function(&values->fixed);
	values->fixed.render[D3DRS_ZENABLE] = device->auto_depth ? D3DZB_TRUE : D3DZB_FALSE;
	for (u32 i = 0; i < D3D9_SAMPLERS; i++)
		memcpy(values->samplers[i], default_sampler_states, sizeof(default_sampler_states));
	for (u32 i = 0; i < D3D9_MAX_STREAMS; i++)
		values->frequencies[i] = 1;
	state->clip_status.ClipIntersection = ~0U;
	state->software_vertices = device->creation.BehaviorFlags &
				   D3DCREATE_SOFTWARE_VERTEXPROCESSING;

	com_bind(state->depth, device->auto_depth);
	d3d9_SetRenderTarget(&device->iface, 0, &device->swapchain->buffers[0]->iface);
}
