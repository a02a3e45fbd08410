// SPDX-License-Identifier: MIT
/*
 * Usage: scenes11 [rounding]. As raster/scenes.c, for Direct3D 11: the digests
 * that it prints have to be the same everywhere.
 */
#include <fenv.h>
#include <stdio.h>
#include <string.h>

#include "digest.h"
#include "studio.h"

#define WIDTH 131
#define HEIGHT 77
#define F(name) DXGI_FORMAT_##name

static const struct scene {
	DXGI_FORMAT color, depth;
	UINT samples;
	BOOL blends, alpha_to_coverage;
} scenes[] = {
	{ F(R8G8B8A8_UNORM), F(D24_UNORM_S8_UINT), 4 },
	{ F(B8G8R8A8_UNORM_SRGB), F(D16_UNORM), 8, TRUE },
	{ F(R16G16B16A16_FLOAT), F(D32_FLOAT), 2, FALSE, TRUE },
	{ F(R32G32B32A32_FLOAT), F(D32_FLOAT_S8X24_UINT), 1, TRUE },
};

static int rounding = FE_TONEAREST;

static void set_blending(const struct scene *scene)
{
	const D3D11_BLEND_DESC desc = {
		scene->alpha_to_coverage,
		.RenderTarget[0] = { scene->blends, D3D11_BLEND_SRC_ALPHA,
				     D3D11_BLEND_INV_SRC_ALPHA, D3D11_BLEND_OP_ADD, D3D11_BLEND_ONE,
				     D3D11_BLEND_ONE, D3D11_BLEND_OP_MAX,
				     D3D11_COLOR_WRITE_ENABLE_ALL },
	};
	ID3D11BlendState *state;

	DO(device, CreateBlendState, &desc, &state);
	CALL(context, OMSetBlendState, state, NULL, ~0U);
	CALL(state, Release);
}

static void draw(const char *pixel_shader, uint64_t *seed)
{
	const struct bytecode *code = assemble(pixel_shader);

	scatter_vertices(seed);
	fesetround(rounding);
	stop_if_failed(bind_ps(code->words, code->size), "CreatePixelShader");
	CALL(context, IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
	CALL(context, DrawInstanced, STUDIO_VERTICES, 2, 0, 0);
	CALL(context, IASetPrimitiveTopology, D3D11_PRIMITIVE_TOPOLOGY_LINESTRIP);
	CALL(context, Draw, 6, 0);
	fesetround(FE_TONEAREST);
}

static void run_scene(const struct scene *scene, const char *pixel_shader, uint64_t seed)
{
	D3D11_TEXTURE2D_DESC desc = { WIDTH, HEIGHT, 1, 1, scene->color, { scene->samples } };
	ID3D11Resource *targets[2], *flat;

	bind_targets(desc, scene->depth, targets);
	desc.SampleDesc.Count = 1;
	DO(device, CreateTexture2D, &desc, NULL, (void *)&flat);
	set_blending(scene);
	draw(pixel_shader, &seed);
	fesetround(rounding);
	if (scene->samples > 1)
		CALL(context, ResolveSubresource, flat, 0, targets[0], 0, scene->color);
	else
		CALL(context, CopyResource, flat, targets[0]);
	printf("%016llx %016llx %016llx\n", digest_of(targets[0], WIDTH, HEIGHT, scene->samples),
	       digest_of(targets[1], WIDTH, HEIGHT, scene->samples),
	       digest_of(flat, WIDTH, HEIGHT, 1));
	fesetround(FE_TONEAREST);
	CALL(targets[0], Release);
	CALL(targets[1], Release);
	CALL(flat, Release);
}

static void stop_at_warning(enum d3dmsaa_log_level level, const char *message, void *unused)
{
	stop_if_failed(E_FAIL, message);
}

int main(int argc, char **argv)
{
	const struct bytecode *code = assemble(studio_vs);

	if (argc > 1)
		rounding = FE_UPWARD;
	open_studio();
	/* A refused draw would be the same everywhere too. */
	d3dmsaa_set_log_handler(D3DMSAA_LOG_WARN, stop_at_warning, NULL);
	stop_if_failed(bind_vs(code->words, code->size), "CreateVertexShader");
	for (size_t i = 0; i < COUNT(scenes) * COUNT(studio_ps); i++)
		run_scene(&scenes[i % COUNT(scenes)], studio_ps[i / COUNT(scenes)], i);
	close_studio();
	return 0;
}
