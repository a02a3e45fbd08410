// SPDX-License-Identifier: MIT
/* This library, through Direct3D 9. */
#include <d3d9.h>
#include <d3dmsaa.h>

#include "direct3d.h"

#define FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE)
#define LINEAR_LIGHT_QUALITY 2

struct direct3d {
	struct runner base;
	IDirect3DDevice9 *device;
	IDirect3DSurface9 *target, *flat;
	/* NULL for GOURAUD. */
	struct model9 *model;
};

static void draw(const struct direct3d *self)
{
	const struct scene *scene = &self->base.scene;

	CALL(self->device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL,
	     BACKGROUND, 1, 0);
	CALL(self->device, BeginScene);
	if (self->model)
		model9_draw(self->model);
	else if (scene->triangles)
		CALL(self->device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, scene->triangles);
	for (int i = 0; !scene->triangles && i < scene->samples; i++) {
		CALL(self->device, SetRenderState, D3DRS_MULTISAMPLEMASK, 1U << i);
		CALL(self->device, DrawPrimitive, D3DPT_TRIANGLELIST, 3 * i, 1);
	}
	CALL(self->device, EndScene);
}

static void run(struct runner *runner)
{
	const struct direct3d *self = (struct direct3d *)runner;
	D3DLOCKED_RECT locked;

	if (runner->scene.whole_frame)
		draw(self);
	CALL(self->device, StretchRect, self->target, NULL, self->flat, NULL, D3DTEXF_NONE);
	/* Unlike an event, this sleeps until the resolve is done. */
	CALL(self->flat, LockRect, &locked, NULL, D3DLOCK_READONLY);
	CALL(self->flat, UnlockRect);
}

static void read_pixels(struct runner *runner, void *pixels)
{
	const struct scene *scene = &runner->scene;
	uint32_t *words = pixels;

	check(d3dmsaa_read_samples((IUnknown *)((struct direct3d *)runner)->flat, 0, 0, NULL,
				   pixels, scene->width * scene_sample_bytes(scene)),
	      "reading");
	for (int i = 0; scene->format != HALF && i < scene->width * scene->height; i++)
		words[i] = (words[i] & 0xff00ff00) | (words[i] >> 16 & 0xff) |
			   (words[i] & 0xff) << 16;
}

static void destroy(struct runner *runner)
{
	struct direct3d *self = (struct direct3d *)runner;

	if (self->model)
		model9_destroy(self->model);
	CALL(self->flat, Release);
	CALL(self->target, Release);
	CALL(self->device, Release);
	free(self);
}

static IDirect3DDevice9 *create_device(bool on_module)
{
	D3DPRESENT_PARAMETERS parameters = { 1, 1, .SwapEffect = D3DSWAPEFFECT_DISCARD,
					     .Windowed = TRUE };
	IDirect3D9 *d3d = Direct3DCreate9(D3D_SDK_VERSION);
	IDirect3DDevice9 *device;

	if (!d3d)
		exit(EXIT_FAILURE);
	CALL(d3d, CreateDevice, 0, on_module ? D3DDEVTYPE_HAL : D3DDEVTYPE_REF, NULL,
	     D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device);
	CALL(d3d, Release);
	return device;
}

static void bind_surfaces(struct direct3d *self, const struct scene *scene)
{
	D3DFORMAT format = scene->format == HALF ? D3DFMT_A16B16G16R16F : D3DFMT_A8R8G8B8;
	DWORD quality = scene->format == SRGB8 ? LINEAR_LIGHT_QUALITY : 0;
	IDirect3DDevice9 *device = self->device;
	IDirect3DSurface9 *depth;

	CALL(device, CreateRenderTarget, scene->width, scene->height, format, scene->samples,
	     quality, FALSE, &self->target, NULL);
	CALL(device, CreateRenderTarget, scene->width, scene->height, format, 0, 0, TRUE,
	     &self->flat, NULL);
	CALL(device, CreateDepthStencilSurface, scene->width, scene->height, D3DFMT_D24S8,
	     scene->samples, quality, FALSE, &depth, NULL);
	CALL(device, SetRenderTarget, 0, self->target);
	CALL(device, SetDepthStencilSurface, depth);
	CALL(depth, Release);
}

static void bind_vertices(IDirect3DDevice9 *device, const struct scene *scene)
{
	IDirect3DVertexBuffer9 *buffer;
	int count;
	struct vertex *vertices = scene_vertices(scene, &count);
	void *data;

	CALL(device, CreateVertexBuffer, count * sizeof(*vertices), 0, FVF, D3DPOOL_DEFAULT,
	     &buffer, NULL);
	CALL(buffer, Lock, 0, 0, &data, 0);
	memcpy(data, vertices, count * sizeof(*vertices));
	CALL(buffer, Unlock);
	CALL(device, SetStreamSource, 0, buffer, 0, sizeof(*vertices));
	CALL(device, SetFVF, FVF);
	CALL(buffer, Release);
	free(vertices);
}

static void write_bits(const struct direct3d *self, const struct scene *scene)
{
	size_t pitch = scene->width * scene_sample_bytes(scene);
	uint32_t *words = allocate(pitch * scene->height);

	for (int sample = 0; sample < scene->samples; sample++) {
		for (size_t i = 0; i < pitch * scene->height / sizeof(*words); i++)
			words[i] = scene->bits + sample;
		check(d3dmsaa_write_samples((IUnknown *)self->target, 0, sample, NULL, words,
					    pitch),
		      "writing");
	}
	free(words);
}

struct runner *direct3d_runner(const struct scene *scene, bool on_module)
{
	struct direct3d *self = allocate(sizeof(*self));

	self->base = (struct runner){ run, read_pixels, destroy, *scene };
	self->device = create_device(on_module);
	bind_surfaces(self, scene);
	CALL(self->device, SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE);
	CALL(self->device, SetRenderState, D3DRS_ZENABLE, !!scene->triangles);
	CALL(self->device, SetRenderState, D3DRS_SRGBWRITEENABLE, scene->format == SRGB8);
	if (scene->look == GOURAUD)
		bind_vertices(self->device, scene);
	else
		self->model = model9_create(self->device, scene);
	if (scene->bits)
		write_bits(self, scene);
	else
		draw(self);
	return &self->base;
}
