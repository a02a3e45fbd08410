/* SPDX-License-Identifier: MIT */
/* A bound texture and its sampler states, in the sampler's terms. */
#ifndef D3D9_SAMPLER_H
#define D3D9_SAMPLER_H

#include "texture.h"

/* How many coordinates the texture at a sampler's @index takes, or 0 if there is none. */
u32 d3d9_sampler_coordinates(const struct d3d9_state *state, u32 index);
/* Readies the texture to be read until the next flush. With none, it reads opaque black. */
HRESULT d3d9_sampler_init(struct sampler *sampler, const struct d3d9_state *state, u32 index);

#endif
