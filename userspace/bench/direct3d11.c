// SPDX-License-Identifier: MIT
/* This library, through Direct3D 11, for the scenes of model.h. */
#include <d3d11.h>
#include <d3dmsaa.h>

#include "direct3d.h"
#include "model.h"
#include "shader/dxbc/assembler.h"

#define FORMAT DXGI_FORMAT_R8G8B8A8_UNORM
#define DO(method, ...) self->context->lpVtbl->method(self->context, ##__VA_ARGS__)

/* What the context has bound needs no other reference. */
struct direct3d11 {
	struct runner base;
	ID3D11Device *device;
	ID3D11DeviceContext *context;
	ID3D11Resource *target, *flat;
	ID3D11RenderTargetView *target_view;
	ID3D11DepthStencilView *depth_view;
	UINT index_count;
};

static const char vertex_shader[] =
	"vs_5_0; dcl_constantbuffer cb0[4], immediateIndexed; dcl_input v0; dcl_input v1.xyz; dcl_input v2.xy;"
	"dcl_output_siv o0, position; dcl_output o1.xy; dcl_output o2.xyz;"
	"dp4 o0.x, v0, cb0[0]; dp4 o0.y, v0, cb0[1]; dp4 o0.z, v0, cb0[2]; dp4 o0.w, v0, cb0[3];"
	"mov o1.xy, v2; mov o2.xyz, v1; ret";

#define TEXTURE(number) "dcl_resource_texture2d (float,float,float,float) t" #number ";"
#define LIGHT_IN_EACH(place)                                                                              \
	"ps_5_0; dcl_sampler s0, mode_default;" TEXTURE(0) TEXTURE(                                       \
		1) "dcl_input_ps " place " v1.xy; dcl_input_ps " place " v2.xyz; dcl_output o0;"          \
		   "sample r0, v1, t0, s0; mul r1.xy, v1, l(0.5); sample r1, r1, t1, s0; mul r0, r0, r1;" \
		   "dp3 r1.x, v2, v2; rsq r1.x, r1.x; mul r1.xyz, v2, r1.x;"                              \
		   "dp3_sat r1.x, r1, l(0.36, 0.48, -0.8, 0); mad r1.x, r1.x, l(0.8), l(0.2);"            \
		   "mul o0.xyz, r0, r1.x; mov o0.w, l(1.0); ret"

static const char *const pixel_shaders[] = {
	[PIXEL_LIGHT] = LIGHT_IN_EACH("linear"),
	[SAMPLE_LIGHT] = LIGHT_IN_EACH("linear sample"),
	[TONE_MAPPED] = LIGHT_IN_EACH("linear"),
	[FOLIAGE] = "ps_5_0; dcl_sampler s0, mode_default;" TEXTURE(
		0) "dcl_input_ps linear v1.xy; dcl_output o0; sample o0, v1, t0, s0; ret",
};

static const char cover_frame[] =
	"vs_5_0; dcl_input_sgv v0.x, vertex_id; dcl_output_siv o0, position;"
	"and r0.xy, v0.x, l(1, 2, 0, 0); utof r0.xy, r0; mad o0.xy, r0, l(4.0, 2.0, 0, 0), l(-1.0);"
	"mov o0.zw, l(0, 0, 0, 1.0); ret";

#define ADD_SAMPLE(number) \
	"ldms r1, r0, t0, l(" #number "); add r2, r1, l(1.0); div r1, r1, r2; add r3, r3, r1;"

static const char tone_map[] =
	"ps_5_0; dcl_resource_texture2dms(4) (float,float,float,float) t0;"
	"dcl_input_ps_siv linear noperspective v0.xy, position; dcl_output o0;"
	"ftoi r0.xy, v0; mov r0.zw, l(0); mov r3, l(0);" ADD_SAMPLE(0) ADD_SAMPLE(1) ADD_SAMPLE(2)
		ADD_SAMPLE(3) "mul o0, r3, l(0.25); ret";

static void draw(const struct direct3d11 *self)
{
	const float background[] = { (BACKGROUND >> 16 & 0xff) / 255.0F,
				     (BACKGROUND >> 8 & 0xff) / 255.0F,
				     (BACKGROUND & 0xff) / 255.0F, 1 };

	DO(ClearRenderTargetView, self->target_view, background);
	DO(ClearDepthStencilView, self->depth_view, D3D11_CLEAR_DEPTH | D3D11_CLEAR_STENCIL, 1, 0);
	DO(DrawIndexed, self->index_count, 0, 0);
}

static void run(struct runner *runner)
{
	const struct direct3d11 *self = (struct direct3d11 *)runner;
	uint32_t pixel;

	if (runner->scene.whole_frame)
		draw(self);
	if (runner->scene.look == TONE_MAPPED)
		DO(Draw, 3, 0);
	else
		DO(ResolveSubresource, self->flat, 0, self->target, 0, FORMAT);
	check(d3dmsaa_read_samples((IUnknown *)self->flat, 0, 0, &(RECT){ 0, 0, 1, 1 }, &pixel,
				   sizeof(pixel)),
	      "waiting");
}

static void read_pixels(struct runner *runner, void *pixels)
{
	check(d3dmsaa_read_samples((IUnknown *)((struct direct3d11 *)runner)->flat, 0, 0, NULL,
				   pixels, runner->scene.width * sizeof(uint32_t)),
	      "reading");
}

static void destroy(struct runner *runner)
{
	struct direct3d11 *self = (struct direct3d11 *)runner;

	CALL(self->depth_view, Release);
	CALL(self->target_view, Release);
	CALL(self->flat, Release);
	CALL(self->target, Release);
	CALL(self->context, Release);
	CALL(self->device, Release);
	free(self);
}

static ID3D11Resource *create_frame(const struct direct3d11 *self, DXGI_FORMAT format, UINT samples,
				    UINT bindings)
{
	const struct scene *scene = &self->base.scene;
	const D3D11_TEXTURE2D_DESC desc = { scene->width, scene->height,	1, 1, format,
					    { samples },  .BindFlags = bindings };
	ID3D11Texture2D *texture;

	CALL(self->device, CreateTexture2D, &desc, NULL, &texture);
	return (ID3D11Resource *)texture;
}

static void bind_frames(struct direct3d11 *self, const struct scene *scene)
{
	ID3D11Resource *depth = create_frame(self, DXGI_FORMAT_D24_UNORM_S8_UINT, scene->samples,
					     D3D11_BIND_DEPTH_STENCIL);
	const D3D11_RASTERIZER_DESC both_sides = { D3D11_FILL_SOLID, D3D11_CULL_NONE,
						   .DepthClipEnable = TRUE };
	ID3D11RasterizerState *rasterizer;

	self->target = create_frame(self, FORMAT, scene->samples,
				    D3D11_BIND_RENDER_TARGET | D3D11_BIND_SHADER_RESOURCE);
	self->flat = create_frame(self, FORMAT, 1, D3D11_BIND_RENDER_TARGET);
	CALL(self->device, CreateRenderTargetView, self->target, NULL, &self->target_view);
	CALL(self->device, CreateDepthStencilView, depth, NULL, &self->depth_view);
	CALL(self->device, CreateRasterizerState, &both_sides, &rasterizer);
	DO(OMSetRenderTargets, 1, &self->target_view, self->depth_view);
	DO(RSSetViewports, 1,
	   &(D3D11_VIEWPORT){ 0, 0, (float)scene->width, (float)scene->height, 0, 1 });
	DO(RSSetState, rasterizer);
	CALL(rasterizer, Release);
	CALL(depth, Release);
}

static ID3D11Buffer *create_buffer(const struct direct3d11 *self, const void *data, UINT size,
				   UINT binding)
{
	ID3D11Buffer *buffer;

	CALL(self->device, CreateBuffer,
	     &(D3D11_BUFFER_DESC){ size, D3D11_USAGE_IMMUTABLE, binding },
	     &(D3D11_SUBRESOURCE_DATA){ data }, &buffer);
	return buffer;
}

static void bind_geometry(struct direct3d11 *self, const struct scene *scene)
{
	const UINT stride = sizeof(struct model_vertex), offset = 0;
	struct model model = model_of(scene);
	ID3D11Buffer *buffers[3];
	float rows[4][4];

	find_projection(scene, DIRECT3D11, rows);
	buffers[0] = create_buffer(self, model.vertices, model.vertex_count * stride,
				   D3D11_BIND_VERTEX_BUFFER);
	buffers[1] = create_buffer(self, model.indices, model.index_count * sizeof(*model.indices),
				   D3D11_BIND_INDEX_BUFFER);
	buffers[2] = create_buffer(self, rows, sizeof(rows), D3D11_BIND_CONSTANT_BUFFER);
	DO(IASetVertexBuffers, 0, 1, &buffers[0], &stride, &offset);
	DO(IASetIndexBuffer, buffers[1], DXGI_FORMAT_R32_UINT, 0);
	DO(VSSetConstantBuffers, 0, 1, &buffers[2]);
	DO(IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
	for (int i = 0; i < 3; i++)
		CALL(buffers[i], Release);
	self->index_count = model.index_count;
	model_free(&model);
}

static void bind_source(const struct direct3d11 *self, UINT slot, ID3D11Resource *texture)
{
	ID3D11ShaderResourceView *view;

	CALL(self->device, CreateShaderResourceView, texture, NULL, &view);
	DO(PSSetShaderResources, slot, 1, &view);
	CALL(view, Release);
}

static void bind_texture(const struct direct3d11 *self, int number)
{
	struct picture picture = picture_of(&self->base.scene, number);
	const D3D11_TEXTURE2D_DESC desc = {
		picture.side, picture.side, picture.level_count,   1,
		FORMAT,	      { 1 },	    D3D11_USAGE_IMMUTABLE, D3D11_BIND_SHADER_RESOURCE
	};
	D3D11_SUBRESOURCE_DATA levels[MAX_LEVELS];
	ID3D11Texture2D *texture;

	for (int i = 0; i < picture.level_count; i++)
		levels[i] = (D3D11_SUBRESOURCE_DATA){ picture.levels[i], 4 * (picture.side >> i) };
	CALL(self->device, CreateTexture2D, &desc, levels, &texture);
	bind_source(self, number, (ID3D11Resource *)texture);
	CALL(texture, Release);
	picture_free(&picture);
}

static void bind_states(const struct direct3d11 *self)
{
	const D3D11_SAMPLER_DESC trilinear = { D3D11_FILTER_MIN_MAG_MIP_LINEAR,
					       D3D11_TEXTURE_ADDRESS_WRAP,
					       D3D11_TEXTURE_ADDRESS_WRAP,
					       D3D11_TEXTURE_ADDRESS_WRAP, .MaxLOD = MAX_LEVELS };
	const D3D11_BLEND_DESC opaque = { .AlphaToCoverageEnable = self->base.scene.look == FOLIAGE,
					  .RenderTarget[0].RenderTargetWriteMask =
						  D3D11_COLOR_WRITE_ENABLE_ALL };
	ID3D11SamplerState *sampler;
	ID3D11BlendState *blend;

	CALL(self->device, CreateSamplerState, &trilinear, &sampler);
	CALL(self->device, CreateBlendState, &opaque, &blend);
	DO(PSSetSamplers, 0, 1, &sampler);
	DO(OMSetBlendState, blend, NULL, ~0U);
	CALL(sampler, Release);
	CALL(blend, Release);
}

static void bind_shaders(const struct direct3d11 *self, const char *vertex_text,
			 const char *pixel_text)
{
	static const D3D11_INPUT_ELEMENT_DESC elements[] = {
		{ "TEXCOORD", 0, DXGI_FORMAT_R32G32B32_FLOAT, 0,
		  offsetof(struct model_vertex, position) },
		{ "TEXCOORD", 1, DXGI_FORMAT_R32G32B32_FLOAT, 0,
		  offsetof(struct model_vertex, normal) },
		{ "TEXCOORD", 2, DXGI_FORMAT_R32G32_FLOAT, 0,
		  offsetof(struct model_vertex, place) },
	};
	const struct bytecode *code = assemble(vertex_text);
	ID3D11VertexShader *vertex;
	ID3D11PixelShader *pixel;
	ID3D11InputLayout *layout;

	CALL(self->device, CreateVertexShader, code->words, code->size, NULL, &vertex);
	CALL(self->device, CreateInputLayout, elements, 3, code->words, code->size, &layout);
	code = assemble(pixel_text);
	CALL(self->device, CreatePixelShader, code->words, code->size, NULL, &pixel);
	DO(VSSetShader, vertex, NULL, 0);
	DO(PSSetShader, pixel, NULL, 0);
	DO(IASetInputLayout, layout);
	CALL(vertex, Release);
	CALL(pixel, Release);
	CALL(layout, Release);
}

static void prepare_tone_map(const struct direct3d11 *self)
{
	ID3D11RenderTargetView *view;

	CALL(self->device, CreateRenderTargetView, self->flat, NULL, &view);
	DO(OMSetRenderTargets, 1, &view, NULL);
	CALL(view, Release);
	bind_source(self, 0, self->target);
	bind_shaders(self, cover_frame, tone_map);
}

struct runner *direct3d11_runner(const struct scene *scene)
{
	struct direct3d11 *self = allocate(sizeof(*self));

	self->base = (struct runner){ run, read_pixels, destroy, *scene };
	check(D3D11CreateDevice(NULL, D3D_DRIVER_TYPE_WARP, NULL, 0, NULL, 0, D3D11_SDK_VERSION,
				&self->device, NULL, &self->context),
	      "D3D11CreateDevice");
	bind_frames(self, scene);
	bind_geometry(self, scene);
	bind_states(self);
	for (int i = 0; i < texture_count(scene); i++)
		bind_texture(self, i);
	bind_shaders(self, vertex_shader, pixel_shaders[scene->look]);
	draw(self);
	if (scene->look == TONE_MAPPED)
		prepare_tone_map(self);
	return &self->base;
}
