/* SPDX-License-Identifier: MIT */
/* A house in a garden, drawn as a fixed-function game would: textures, light, fog and cut-out
 * leaves. */
#ifndef EXAMPLES_GARDEN_GARDEN_H
#define EXAMPLES_GARDEN_GARDEN_H

#include "../example.h"

/* How the leaves get their outline from their texture's alpha. */
enum foliage {
	FOLIAGE_ALPHA_TEST,
	FOLIAGE_ALPHA_TO_COVERAGE,
};

/* Its resources are managed, so it outlasts a Reset. */
struct garden *garden_create(IDirect3DDevice9 *device);
void garden_destroy(struct garden *garden);
/* Fills the viewport, inside a scene. It needs depth and stencil, and leaves the state as it was.
 */
void garden_draw(const struct garden *garden, float angle, enum foliage foliage);

#endif
