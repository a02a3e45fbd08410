// SPDX-License-Identifier: MIT
#include <math.h>

#include "harness.h"

#define PLAIN_VS "vs_4_0;" VERTEX_INPUTS VERTEX_OUTPUTS "mov o0, v0; mov o1, v1; mov o2, v2; ret"

/* For the body of a function with the parameters (format, ...). */
#define MAKE_SHADER(shader, is_pixel)                              \
	do {                                                       \
		va_list arguments;                                 \
		va_start(arguments, format);                       \
		shader = make_shader(is_pixel, format, arguments); \
		va_end(arguments);                                 \
	} while (0)

ID3D11RenderTargetView *target_view;
ID3D11DepthStencilView *depth_view;

static struct bytecode last_vs;
static D3D11_TEXTURE2D_DESC target_desc;

static void *make_shader(bool is_pixel, const char *format, va_list arguments)
{
	const struct bytecode *code;
	void *shader;
	char *text;
	HRESULT hr;

	assert_true(vasprintf(&text, format, arguments) > 0);
	code = assemble(text);
	*last_warning = '\0';
	if (is_pixel) {
		hr = CALL(device11, CreatePixelShader, code->words, code->size, NULL,
			  (ID3D11PixelShader **)&shader);
	} else {
		hr = CALL(device11, CreateVertexShader, code->words, code->size, NULL,
			  (ID3D11VertexShader **)&shader);
		memcpy(&last_vs, code, offsetof(struct bytecode, words) + code->size);
	}
	require(hr == S_OK, "%#x, %.150s: %.220s", hr, last_warning, text);
	free(text);
	return shader;
}

void *new_vs(const char *format, ...)
{
	void *shader;

	MAKE_SHADER(shader, false);
	return keep(shader);
}

void *new_ps(const char *format, ...)
{
	void *shader;

	MAKE_SHADER(shader, true);
	return keep(shader);
}

void use_vs(const char *format, ...)
{
	ID3D11VertexShader *shader;

	MAKE_SHADER(shader, false);
	DOES(VSSetShader, shader, NULL, 0);
	CALL(shader, Release);
}

void use_ps(const char *format, ...)
{
	ID3D11PixelShader *shader;

	MAKE_SHADER(shader, true);
	DOES(PSSetShader, shader, NULL, 0);
	CALL(shader, Release);
}

void use_plain_vs(void)
{
	use_vs(PLAIN_VS);
}

static void use_layout_for(const struct bytecode *code, const D3D11_INPUT_ELEMENT_DESC *elements,
			   UINT count)
{
	ID3D11InputLayout *layout;

	OK(device11, CreateInputLayout, elements, count, code->words, code->size, &layout);
	DOES(IASetInputLayout, layout);
	CALL(layout, Release);
}

void use_layout(const D3D11_INPUT_ELEMENT_DESC *elements, UINT count)
{
	use_layout_for(&last_vs, elements, count);
}

static ID3D11Buffer *make_buffer(UINT binding, const void *data, UINT size)
{
	const D3D11_BUFFER_DESC desc = { size, D3D11_USAGE_DEFAULT, binding };
	ID3D11Buffer *buffer;

	OK(device11, CreateBuffer, &desc, &(D3D11_SUBRESOURCE_DATA){ data }, &buffer);
	return buffer;
}

void use_vertices(UINT slot, const void *data, UINT stride, UINT count)
{
	ID3D11Buffer *buffer = make_buffer(D3D11_BIND_VERTEX_BUFFER, data, stride * count);

	DOES(IASetVertexBuffers, slot, 1, &buffer, &stride, &(UINT){ 0 });
	CALL(buffer, Release);
}

void use_constants(UINT slot, const void *data, UINT size)
{
	ID3D11Buffer *buffer = make_buffer(D3D11_BIND_CONSTANT_BUFFER, data, size);

	DOES(VSSetConstantBuffers, slot, 1, &buffer);
	DOES(PSSetConstantBuffers, slot, 1, &buffer);
	CALL(buffer, Release);
}

void *use_color_target(UINT width, UINT height, DXGI_FORMAT format, UINT samples)
{
	const D3D11_VIEWPORT viewport = { 0, 0, (float)width, (float)height, 0, 1 };
	void *texture;

	target_desc = texture_desc(width, height, format, samples, TARGET);
	texture = new_texture(target_desc);
	target_view = new_target_view(texture, F(UNKNOWN));
	clear_target(0, 0, 0, 0);
	DOES(OMSetRenderTargets, 1, &target_view, NULL);
	DOES(RSSetViewports, 1, &viewport);
	return texture;
}

void *use_depth_target(DXGI_FORMAT format)
{
	void *texture = new_texture(texture_desc(target_desc.Width, target_desc.Height, format,
						 target_desc.SampleDesc.Count, DEPTH));

	OK(device11, CreateDepthStencilView, texture, NULL, &depth_view);
	DOES(ClearDepthStencilView, keep(depth_view), D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, 1,
	     0);
	DOES(OMSetRenderTargets, 1, &target_view, depth_view);
	return texture;
}

void clear_target(float red, float green, float blue, float alpha)
{
	const float color[] = { red, green, blue, alpha };

	DOES(ClearRenderTargetView, target_view, color);
}

void load_vertices(D3D11_PRIMITIVE_TOPOLOGY topology, const struct vertex *vertices, UINT count)
{
	static const D3D11_INPUT_ELEMENT_DESC elements[] = {
		{ "POSITION", 0, FLOAT4, 0, offsetof(struct vertex, position) },
		{ "TEXCOORD", 1, FLOAT4, 0, offsetof(struct vertex, first) },
		{ "TEXCOORD", 2, FLOAT4, 0, offsetof(struct vertex, second) },
	};
	ID3D11VertexShader *bound;

	DOES(VSGetShader, &bound, NULL, NULL);
	if (bound)
		CALL(bound, Release);
	else
		use_plain_vs();
	use_layout_for(assemble(PLAIN_VS), elements, COUNT(elements));
	use_vertices(0, vertices, sizeof(*vertices), count);
	DOES(IASetPrimitiveTopology, topology);
}

void draw_vertices(D3D11_PRIMITIVE_TOPOLOGY topology, const struct vertex *vertices, UINT count)
{
	load_vertices(topology, vertices, count);
	DOES(Draw, count, 0);
}

void load_quad(float z)
{
	const struct vertex corners[] = {
		{ { -1, 1, z, 1 }, { 0, 0, 0, 1 } },
		{ { 1, 1, z, 1 }, { 1, 0, 0, 1 } },
		{ { -1, -1, z, 1 }, { 0, 1, 0, 1 } },
		{ { 1, -1, z, 1 }, { 1, 1, 0, 1 } },
	};

	load_vertices(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP, corners, COUNT(corners));
}

void draw_quad(float z)
{
	load_quad(z);
	DOES(Draw, 4, 0);
}

union texel read_texel(void *texture, int x, int y, UINT sample)
{
	const RECT pixel = { x, y, x + 1, y + 1 };
	union texel texel = {};

	assert_ok(d3dmsaa_read_samples(texture, 0, sample, &pixel, &texel, sizeof(texel)));
	return texel;
}

void check_words(union texel texel, const uint32_t expected[4], const char *file, int line)
{
	char message[128];

	if (!memcmp(texel.u, expected, sizeof(texel)))
		return;
	snprintf(message, sizeof(message), "(%#x, %#x, %#x, %#x) is not (%#x, %#x, %#x, %#x)",
		 texel.u[0], texel.u[1], texel.u[2], texel.u[3], expected[0], expected[1],
		 expected[2], expected[3]);
	_assert_true(0, message, file, line);
}

void check_floats(union texel texel, const float expected[4], float tolerance, const char *file,
		  int line)
{
	char message[200];

	for (int i = 0; i < 4; i++) {
		if (texel.f[i] == expected[i] || fabsf(texel.f[i] - expected[i]) <= tolerance)
			continue;
		snprintf(message, sizeof(message),
			 "(%.9g, %.9g, %.9g, %.9g) is not (%.9g, %.9g, %.9g, %.9g)", texel.f[0],
			 texel.f[1], texel.f[2], texel.f[3], expected[0], expected[1], expected[2],
			 expected[3]);
		_assert_true(0, message, file, line);
	}
}
