/* SPDX-License-Identifier: MIT */
/* What the files for Direct3D share. */
#ifndef BENCH_DIRECT3D_H
#define BENCH_DIRECT3D_H

#include <d3d9.h>

#include "bench.h"

#define CALL(object, method, ...) check((object)->lpVtbl->method(object, ##__VA_ARGS__), #method)

static inline HRESULT check(HRESULT result, const char *call)
{
	if (FAILED(result))
		errx(EXIT_FAILURE, "%s failed with %#x", call, result);
	return result;
}

/* Sets all the state that the scene's look needs. */
struct model9 *model9_create(IDirect3DDevice9 *device, const struct scene *scene);
void model9_draw(const struct model9 *model);
void model9_destroy(struct model9 *model);

#endif
