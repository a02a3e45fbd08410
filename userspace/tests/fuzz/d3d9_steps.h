/* SPDX-License-Identifier: MIT */
/* What the parts of the Direct3D 9 fuzzer share. Any of the objects may be NULL. */
#ifndef TESTS_FUZZ_D3D9_STEPS_H
#define TESTS_FUZZ_D3D9_STEPS_H

#include <d3d9.h>

#include "fuzz.h"

#define DEV(method, ...) CALL(device9, method, ##__VA_ARGS__)

extern IDirect3DDevice9 *device9;
extern IDirect3DSurface9 *surfaces9[4];

D3DFORMAT any_format9(void);
D3DPRESENT_PARAMETERS any_parameters9(void);
/* Sets device9, unless the parameters are refused. */
void create_ex_device(D3DPRESENT_PARAMETERS *parameters);
/* Each of these makes a few calls. */
void fuzz_display(void);
void fuzz_ex(void);
void fuzz_textures(void);
void fuzz_fixed_function(void);
void release_textures(void);
void release_fixed_function(void);

#endif
