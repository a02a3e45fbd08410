/* SPDX-License-Identifier: MIT */
/* What the steps of a Direct3D 11 sequence share. */
#ifndef TESTS_FUZZ_D3D11_STEPS_H
#define TESTS_FUZZ_D3D11_STEPS_H

#include <d3d11_2.h>

#include "fuzz.h"

#define DEV(method, ...) CALL(device11, method, ##__VA_ARGS__)
#define CTX(method, ...) CALL(context, method, ##__VA_ARGS__)

extern ID3D11Device2 *device11;
extern ID3D11DeviceContext2 *context;
/* Untyped, so that each is also offered where it does not belong. */
extern void *resources[4], *views[4], *objects[4];

DXGI_FORMAT any_format(void);

/* Binds enough for a draw to reach the pixels, which chance alone seldom does. */
void prepare_to_draw(void);
/* Creates, binds or reads one thing. */
void fuzz_pipeline(void);
void fuzz_draw(void);

#endif
