// SPDX-License-Identifier: MIT
/*
 * Usage: scenes9 [rounding]. As raster/scenes.c, for Direct3D 9's shaders: the
 * digests that it prints have to be the same everywhere.
 */
#include <fenv.h>
#include <stdio.h>

#include "digest.h"
#include "studio.h"

#define WIDTH 131
#define HEIGHT 77

static const struct scene {
	D3DFORMAT format;
	D3DMULTISAMPLE_TYPE type;
	BOOL blends, alpha_to_coverage;
} scenes[] = {
	{ D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES, TRUE },
	{ D3DFMT_A16B16G16R16F, D3DMULTISAMPLE_2_SAMPLES, FALSE, TRUE },
	{ D3DFMT_A32B32G32R32F, D3DMULTISAMPLE_NONE },
};

static int rounding = FE_TONEAREST;

static void run_scene(const struct scene *scene, const char *const pair[2], uint64_t seed)
{
	IDirect3DSurface9 *surfaces[STUDIO_TARGETS + 1];

	bind_targets(WIDTH, HEIGHT, scene->format, scene->type, surfaces);
	DO(device, SetRenderState, D3DRS_ALPHABLENDENABLE, scene->blends);
	DO(device, SetRenderState, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
	DO(device, SetRenderState, D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
	DO(device, SetRenderState, D3DRS_POINTSIZE,
	   MAKEFOURCC('A', '2', 'M', '0' + scene->alpha_to_coverage));
	scatter_vertices(&seed);
	bind_pair(pair);
	fesetround(rounding);
	stop_if_failed(draw_shapes(STUDIO_TRIANGLES), "a draw");
	for (size_t i = 0; i < COUNT(surfaces); i++) {
		printf("%016llx%c", digest_of(surfaces[i], WIDTH, HEIGHT, scene->type ?: 1),
		       i < STUDIO_TARGETS ? ' ' : '\n');
		CALL(surfaces[i], Release);
	}
	fesetround(FE_TONEAREST);
}

int main(int argc, char **argv)
{
	if (argc > 1)
		rounding = FE_UPWARD;
	open_studio();
	for (size_t i = 0; i < COUNT(scenes) * COUNT(studio_pairs); i++)
		run_scene(&scenes[i % COUNT(scenes)], studio_pairs[i / COUNT(scenes)], i);
	close_studio();
	return 0;
}
