/* SPDX-License-Identifier: MIT */
/*
 * Drawing with shaders that are given as text, in the notation of assembler.h:
 *
 *	void *target = use_color_target(4, 4, FLOAT4, 1);
 *
 *	use_ps("ps_5_0; dcl_input_ps linear v1.xy; dcl_output o0; mov o0, v1.xyxy; ret");
 *	draw_quad(0.5F);
 *	assert_floats(read_texel(target, 0, 1, 0), 1e-6F, 0.125F, 0.375F, 0.125F, 0.375F);
 *
 * new_*() keep() what they make. use_*() bind it; shaders, buffers and layouts
 * then live only as long as they are bound, so a test may use any number.
 */
#ifndef TESTS_SHADER_DXBC_HARNESS_H
#define TESTS_SHADER_DXBC_HARNESS_H

#include "assembler.h"
#include "d3d11_fixture.h"

#define FLOAT4 F(R32G32B32A32_FLOAT)
#define UINT4 F(R32G32B32A32_UINT)
#define PRINTF_LIKE __attribute__((format(printf, 1, 2)))

/* The declarations that go with struct vertex, and with what use_plain_vs() makes of it. */
#define VERTEX_INPUTS "dcl_input v0 : POSITION; dcl_input v1; dcl_input v2;"
#define VERTEX_OUTPUTS "dcl_output_siv o0, position; dcl_output o1; dcl_output o2;"

/* v0, v1 and v2. */
struct vertex {
	float position[4], first[4], second[4];
};

/* A value in the format of its texture. What that does not fill is zero. */
union texel {
	uint32_t u[4];
	int32_t i[4];
	float f[4];
	uint16_t halves[8];
	uint8_t bytes[16];
};

PRINTF_LIKE void *new_vs(const char *format, ...);
PRINTF_LIKE void *new_ps(const char *format, ...);
PRINTF_LIKE void use_vs(const char *format, ...);
PRINTF_LIKE void use_ps(const char *format, ...);
/* Copies v0 to the position, and v1 and v2 to the pixel shader's v1 and v2. */
void use_plain_vs(void);

/* For the vertex shader that was made last. */
void use_layout(const D3D11_INPUT_ELEMENT_DESC *elements, UINT count);
void use_vertices(UINT slot, const void *data, UINT stride, UINT count);
/* In both stages. @size is a multiple of 16. */
void use_constants(UINT slot, const void *data, UINT size);

/* Those of the last use_color_target() and use_depth_target(). */
extern ID3D11RenderTargetView *target_view;
extern ID3D11DepthStencilView *depth_view;

/* Makes a texture of zeros the only target, with a viewport to match, and returns it. */
void *use_color_target(UINT width, UINT height, DXGI_FORMAT format, UINT samples);
/* Adds a depth buffer to that target, cleared to 1 and 0, and returns it. */
void *use_depth_target(DXGI_FORMAT format);
void clear_target(float red, float green, float blue, float alpha);

/* Sets the layout, vertex buffer 0 and the topology; and the plain vertex shader if there is none.
 */
void load_vertices(D3D11_PRIMITIVE_TOPOLOGY topology, const struct vertex *vertices, UINT count);
void draw_vertices(D3D11_PRIMITIVE_TOPOLOGY topology, const struct vertex *vertices, UINT count);
/* Two clockwise triangles over the viewport. v1 runs from (0, 0, 0, 1), top left, to (1, 1, 0, 1).
 */
void load_quad(float z);
void draw_quad(float z);

/* From subresource 0. */
union texel read_texel(void *texture, int x, int y, UINT sample);

/* Components that are left out are expected to be zero. */
#define assert_words(texel, ...) \
	check_words(texel, (const uint32_t[4]){ __VA_ARGS__ }, __FILE__, __LINE__)
#define assert_floats(texel, tolerance, ...) \
	check_floats(texel, (const float[4]){ __VA_ARGS__ }, tolerance, __FILE__, __LINE__)
void check_words(union texel texel, const uint32_t expected[4], const char *file, int line);
void check_floats(union texel texel, const float expected[4], float tolerance, const char *file,
		  int line);

#endif
