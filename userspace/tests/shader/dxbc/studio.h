/* SPDX-License-Identifier: MIT */
/* A device with something of each kind bound, and shaders that use it all. No cmocka. */
#ifndef TESTS_SHADER_DXBC_STUDIO_H
#define TESTS_SHADER_DXBC_STUDIO_H

#include <d3d11.h>
#include <d3dmsaa.h>

#include "assembler.h"
#include "random.h"

#define CALL(object, method, ...) ((object)->lpVtbl->method(object, ##__VA_ARGS__))
#define DO(object, method, ...) stop_if_failed(CALL(object, method, ##__VA_ARGS__), #method)

#define STUDIO_VERTICES 48

extern ID3D11Device *device;
extern ID3D11DeviceContext *context;

/* Every pixel shader goes with the vertex shader. */
extern const char studio_vs[];
extern const char *const studio_ps[6];

void stop_if_failed(HRESULT result, const char *method);
void open_studio(void);
void close_studio(void);
/* Replaces the vertices with random triangles, a few of them large. */
void scatter_vertices(uint64_t *seed);
/* Binds a cleared target and depth buffer, and returns each with a reference. */
void bind_targets(D3D11_TEXTURE2D_DESC desc, DXGI_FORMAT depth_format, ID3D11Resource *targets[2]);
/* These return what creating the shader did. A vertex shader brings its layout. */
HRESULT bind_vs(const void *code, size_t size);
HRESULT bind_ps(const void *code, size_t size);

#endif
