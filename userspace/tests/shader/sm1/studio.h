/* SPDX-License-Identifier: MIT */
/* A device with something of each kind bound, and shaders that use it all. No cmocka. */
#ifndef TESTS_SHADER_SM1_STUDIO_H
#define TESTS_SHADER_SM1_STUDIO_H

#include <d3d9.h>
#include <d3dmsaa.h>

#include "assembler.h"
#include "random.h"

#define CALL(object, method, ...) ((object)->lpVtbl->method(object, ##__VA_ARGS__))
#define DO(object, method, ...) stop_if_failed(CALL(object, method, ##__VA_ARGS__), #method)

#define STUDIO_TRIANGLES 16
#define STUDIO_TARGETS 2

extern IDirect3DDevice9 *device;

/* A vertex and a pixel shader. Either is NULL for fixed function. */
extern const char *const studio_pairs[8][2];

void stop_if_failed(HRESULT result, const char *method);
void open_studio(void);
void close_studio(void);
/* Replaces the vertices with random triangles. */
void scatter_vertices(uint64_t *seed);
/* Binds cleared targets and then a depth buffer, and returns each with a reference. */
void bind_targets(UINT width, UINT height, D3DFORMAT format, D3DMULTISAMPLE_TYPE type,
		  IDirect3DSurface9 *surfaces[STUDIO_TARGETS + 1]);
/* Returns what creating the shader did. */
HRESULT bind_tokens(const DWORD *words);
void bind_pair(const char *const pair[2]);
/* Two instances of the first triangles, then a few lines and points. */
HRESULT draw_shapes(UINT triangles);

#endif
