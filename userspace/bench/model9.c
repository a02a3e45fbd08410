// SPDX-License-Identifier: MIT
/* The scenes of model.h in Direct3D 9. */
#include "direct3d.h"
#include "model.h"
#include "shader/sm1/assembler.h"

#define FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)

struct model9 {
	IDirect3DDevice9 *device;
	struct scene scene;
	int vertex_count, triangle_count;
	IDirect3DBaseTexture9 **textures;
	IDirect3DPixelShader9 **shaders;
};

static const char vertex_shader[] = "vs_3_0; dcl_position v0; dcl_normal v1; dcl_texcoord v2;"
				    "dcl_position o0; dcl_texcoord o1.xy; dcl_texcoord1 o2.xyz;"
				    "m4x4 o0, v0, c0; mov o1.xy, v2; mov o2.xyz, v1";

static const char pixel_light[] =
	"ps_3_0; def c0, 0.36, 0.48, -0.8, 0; def c1, 0.8, 0.2, 1, 0; def c2, 0.5, 0.5, 0, 0;"
	"dcl_texcoord v0.xy; dcl_texcoord1 v1.xyz; dcl_2d s0; dcl_2d s1;"
	"texld r0, v0, s0; mul r1, v0.xyxy, c2; texld r1, r1, s1; mul r0, r0, r1;"
	"nrm r2.xyz, v1; dp3_sat r1.x, r2, c0; mad r1.x, r1.x, c1.x, c1.y;"
	"mul oC0.xyz, r0, r1.x; mov oC0.w, c1.z";

static IDirect3DBaseTexture9 *create_texture(const struct model9 *self, int number)
{
	struct picture picture = picture_of(&self->scene, number);
	IDirect3DTexture9 *texture;
	D3DLOCKED_RECT locked;

	CALL(self->device, CreateTexture, picture.side, picture.side, 0, 0, D3DFMT_A8B8G8R8,
	     D3DPOOL_MANAGED, &texture, NULL);
	for (int level = 0; level < picture.level_count; level++) {
		size_t side = picture.side >> level;

		CALL(texture, LockRect, level, &locked, NULL, 0);
		for (size_t y = 0; y < side; y++)
			memcpy((char *)locked.pBits + y * locked.Pitch,
			       picture.levels[level] + y * side, 4 * side);
		CALL(texture, UnlockRect, level);
	}
	picture_free(&picture);
	return (IDirect3DBaseTexture9 *)texture;
}

static void bind_textures(struct model9 *self)
{
	self->textures = allocate(texture_count(&self->scene) * sizeof(void *));
	for (int i = 0; i < texture_count(&self->scene); i++)
		self->textures[i] = create_texture(self, i);
	for (int i = 0; i < 2 && i < texture_count(&self->scene); i++) {
		CALL(self->device, SetTexture, i, self->textures[i]);
		CALL(self->device, SetSamplerState, i, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
		CALL(self->device, SetSamplerState, i, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
		CALL(self->device, SetSamplerState, i, D3DSAMP_MIPFILTER, D3DTEXF_LINEAR);
	}
}

static void bind_geometry(struct model9 *self)
{
	struct model model = model_of(&self->scene);
	size_t vertex_bytes = model.vertex_count * sizeof(*model.vertices);
	size_t index_bytes = model.index_count * sizeof(*model.indices);
	IDirect3DVertexBuffer9 *vertices;
	IDirect3DIndexBuffer9 *indices;
	void *data;

	CALL(self->device, CreateVertexBuffer, vertex_bytes, 0, FVF, D3DPOOL_DEFAULT, &vertices,
	     NULL);
	CALL(vertices, Lock, 0, 0, &data, 0);
	memcpy(data, model.vertices, vertex_bytes);
	CALL(vertices, Unlock);
	CALL(self->device, CreateIndexBuffer, index_bytes, 0, D3DFMT_INDEX32, D3DPOOL_DEFAULT,
	     &indices, NULL);
	CALL(indices, Lock, 0, 0, &data, 0);
	memcpy(data, model.indices, index_bytes);
	CALL(indices, Unlock);

	CALL(self->device, SetStreamSource, 0, vertices, 0, sizeof(*model.vertices));
	CALL(self->device, SetIndices, indices);
	CALL(self->device, SetFVF, FVF);
	CALL(vertices, Release);
	CALL(indices, Release);
	self->vertex_count = model.vertex_count;
	self->triangle_count = model.index_count / 3;
	model_free(&model);
}

static void set_projection(const struct model9 *self)
{
	float rows[4][4];
	D3DMATRIX matrix;

	find_projection(&self->scene, DIRECT3D9, rows);
	for (int i = 0; i < 16; i++)
		matrix.m[i % 4][i / 4] = rows[i / 4][i % 4];
	CALL(self->device, SetTransform, D3DTS_PROJECTION, &matrix);
	CALL(self->device, SetVertexShaderConstantF, 0, *rows, 4);
}

static void use_vertex_light(IDirect3DDevice9 *device)
{
	const D3DLIGHT9 light = { D3DLIGHT_DIRECTIONAL,
				  { 1 - AMBIENT, 1 - AMBIENT, 1 - AMBIENT },
				  .Ambient = { AMBIENT, AMBIENT, AMBIENT },
				  .Direction = { -LIGHT_X, -LIGHT_Y, -LIGHT_Z } };
	const D3DMATERIAL9 white = { { 1, 1, 1, 1 }, { 1, 1, 1, 1 } };

	CALL(device, SetLight, 0, &light);
	CALL(device, LightEnable, 0, TRUE);
	CALL(device, SetMaterial, &white);
}

static IDirect3DPixelShader9 *create_pixel_shader(IDirect3DDevice9 *device, const char *text)
{
	IDirect3DPixelShader9 *shader;

	CALL(device, CreatePixelShader, assemble_tokens(text)->words, &shader);
	return shader;
}

static void use_pixel_light(IDirect3DDevice9 *device)
{
	IDirect3DPixelShader9 *pixel = create_pixel_shader(device, pixel_light);
	IDirect3DVertexShader9 *vertex;

	CALL(device, CreateVertexShader, assemble_tokens(vertex_shader)->words, &vertex);
	CALL(device, SetVertexShader, vertex);
	CALL(device, SetPixelShader, pixel);
	CALL(vertex, Release);
	CALL(pixel, Release);
}

static void use_sprites(struct model9 *self)
{
	char text[200];

	CALL(self->device, SetRenderState, D3DRS_LIGHTING, FALSE);
	CALL(self->device, SetRenderState, D3DRS_ZENABLE, FALSE);
	CALL(self->device, SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
	CALL(self->device, SetRenderState, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
	CALL(self->device, SetRenderState, D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
	self->shaders = allocate((self->scene.shaders + 1) * sizeof(void *));
	for (int i = 0; i < self->scene.shaders; i++) {
		snprintf(
			text, sizeof(text),
			"ps_2_0; def c0, %f, 1, 1, 1; dcl t0.xy; dcl_2d s0; texld r0, t0, s0; mul r0, r0, c0; mov oC0, r0",
			(double)i / self->scene.shaders);
		self->shaders[i] = create_pixel_shader(self->device, text);
	}
}

struct model9 *model9_create(IDirect3DDevice9 *device, const struct scene *scene)
{
	struct model9 *self = allocate(sizeof(*self));

	*self = (struct model9){ device, *scene };
	bind_textures(self);
	bind_geometry(self);
	set_projection(self);
	if (scene->look == SPRITES)
		use_sprites(self);
	else if (scene->look == VERTEX_LIGHT)
		use_vertex_light(device);
	else
		use_pixel_light(device);
	return self;
}

void model9_draw(const struct model9 *self)
{
	const struct scene *scene = &self->scene;

	if (scene->look != SPRITES) {
		CALL(self->device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0,
		     self->vertex_count, 0, self->triangle_count);
		return;
	}
	for (int i = 0; i < self->triangle_count / 2; i++) {
		CALL(self->device, SetTexture, 0, self->textures[i % scene->textures]);
		if (scene->shaders)
			CALL(self->device, SetPixelShader, self->shaders[i % scene->shaders]);
		CALL(self->device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 4 * i, 4, 6 * i, 2);
	}
}

void model9_destroy(struct model9 *self)
{
	for (int i = 0; i < texture_count(&self->scene); i++)
		CALL(self->textures[i], Release);
	for (int i = 0; i < self->scene.shaders; i++)
		CALL(self->shaders[i], Release);
	free(self->textures);
	free(self->shaders);
	free(self);
}
