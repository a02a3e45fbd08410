/* SPDX-License-Identifier: MIT */
#ifndef TESTS_D3D11_FIXTURE_H
#define TESTS_D3D11_FIXTURE_H

#include <d3d11_2.h>

#include "com_check.h"

#define F(name) DXGI_FORMAT_##name
#define RGBA F(R8G8B8A8_UNORM)
#define TARGET D3D11_BIND_RENDER_TARGET
#define DEPTH D3D11_BIND_DEPTH_STENCIL
#define SAMPLED D3D11_BIND_SHADER_RESOURCE
#define MISC(name) D3D11_RESOURCE_MISC_##name

#define TARGET_VIEW(format, dimension, ...) \
	((D3D11_RENDER_TARGET_VIEW_DESC){ format, D3D11_RTV_DIMENSION_##dimension, __VA_ARGS__ })
#define SHADER_VIEW(format, dimension, ...) \
	((D3D11_SHADER_RESOURCE_VIEW_DESC){ format, D3D11_SRV_DIMENSION_##dimension, __VA_ARGS__ })

#define D3D11_TEST(test) cmocka_unit_test_setup_teardown(test, open_d3d11, close_d3d11)
#define CTX(method, ...) CALL(context, method, ##__VA_ARGS__)
/* For methods that return nothing. */
#define DOES(method, ...)                                        \
	do {                                                     \
		*last_warning = '\0';                            \
		CTX(method, ##__VA_ARGS__);                      \
		require(!*last_warning, "%.300s", last_warning); \
	} while (0)
#define REFUSES(method, ...) assert_logs(CTX(method, ##__VA_ARGS__))

extern ID3D11Device2 *device11;
extern ID3D11DeviceContext2 *context;

/* With a reference. */
IDXGIAdapter *adapter_with_profile(const char *profile);
/* A @level of 0 takes the highest. */
void open_d3d11_on(const char *profile, D3D_FEATURE_LEVEL level);
int open_d3d11(void **state);
/* Releases what was given to keep(), and checks that nothing else is left. */
int close_d3d11(void **state);
void *keep(void *object);

D3D11_BUFFER_DESC buffer_desc(UINT size, UINT bindings);
D3D11_TEXTURE2D_DESC texture_desc(UINT width, UINT height, DXGI_FORMAT format, UINT samples,
				  UINT bindings);
D3D11_TEXTURE2D_DESC staging_desc(UINT width, UINT height, DXGI_FORMAT format);
/* Checks that creation and validation agree, and releases the texture. */
HRESULT try_texture(D3D11_TEXTURE2D_DESC desc, const D3D11_SUBRESOURCE_DATA *data);

/* These keep() what they make. Their results are untyped, to pass as any interface. */
void *new_texture(D3D11_TEXTURE2D_DESC desc);
void *new_color(UINT width, UINT height, DXGI_FORMAT format, UINT samples);
void *new_target_view(void *texture, DXGI_FORMAT format);
void *new_depth_view(void *texture, DXGI_FORMAT format, UINT flags);
/* These take NULL as data, and as a description. */
void *new_buffer(D3D11_BUFFER_DESC desc, const void *data);
void *new_texture_with(D3D11_TEXTURE2D_DESC desc, const D3D11_SUBRESOURCE_DATA *data);
void *new_texture1d(D3D11_TEXTURE1D_DESC desc, const D3D11_SUBRESOURCE_DATA *data);
void *new_texture3d(D3D11_TEXTURE3D_DESC desc, const D3D11_SUBRESOURCE_DATA *data);
void *new_target_view_as(void *resource, const D3D11_RENDER_TARGET_VIEW_DESC *desc);
void *new_shader_view(void *resource, const D3D11_SHADER_RESOURCE_VIEW_DESC *desc);

/* Up to eight bytes of a subresource with one sample, by way of a staging texture. */
uint64_t read_back(void *texture, UINT subresource, UINT x, UINT y);
/* Reads a subresource of any kind the same way, as @depth slices of @rows rows with no gaps. */
void read_all(void *resource, UINT subresource, void *data, UINT row_bytes, UINT rows, UINT depth);

#endif
