/* SPDX-License-Identifier: MIT */
/* State objects and queries for tests. new_*() keep() what they make; use_*() bind it. */
#ifndef TESTS_D3D11_PIPELINE_STATES_H
#define TESTS_D3D11_PIPELINE_STATES_H

#include "harness.h"

#define EVERY_SAMPLE D3D11_DEFAULT_SAMPLE_MASK

/* Solid, and with no culling or depth clipping, unless other members are given. */
#define RASTERIZER(...) ((D3D11_RASTERIZER_DESC1){ D3D11_FILL_SOLID, D3D11_CULL_NONE, __VA_ARGS__ })

/* The same for colour and alpha. */
D3D11_BLEND_DESC1 blending(D3D11_BLEND source, D3D11_BLEND destination, D3D11_BLEND_OP op);
/* For both faces, with full masks and the depth test LESS. */
D3D11_DEPTH_STENCIL_DESC stencilling(D3D11_COMPARISON_FUNC function, D3D11_STENCIL_OP on_pass);

void *new_blend(D3D11_BLEND_DESC1 desc);
void *new_depth_stencil(D3D11_DEPTH_STENCIL_DESC desc);
void *new_rasterizer(D3D11_RASTERIZER_DESC1 desc);
void *new_query(D3D11_QUERY type);

void use_blend(D3D11_BLEND_DESC1 desc);
void use_depth_stencil(D3D11_DEPTH_STENCIL_DESC desc, UINT reference);
void use_rasterizer(D3D11_RASTERIZER_DESC1 desc);

/* Waits for the data of an ended query, and gives up to eight bytes of it. */
uint64_t query_result(void *query);

#endif
