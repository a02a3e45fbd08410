/* SPDX-License-Identifier: MIT */
#ifndef TESTS_RASTER_SCENES_H
#define TESTS_RASTER_SCENES_H

#include <d3d9.h>
#include <stdbool.h>

#include "random.h"

#define DO(object, method, ...) \
	stop_if_failed((object)->lpVtbl->method(object, ##__VA_ARGS__), #method)

extern IDirect3DDevice9 *device;

void stop_if_failed(HRESULT result, const char *method);
/* The library is called in the chosen rounding mode; the scenes are made up in the usual one. */
void use_chosen_rounding(bool chosen);

/* Draws with random textures, lights and other fixed-function state, and puts the state back. */
void draw_shaded_batch(uint64_t *seed);

#endif
