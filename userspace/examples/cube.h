/* SPDX-License-Identifier: MIT */
#ifndef CUBE_H
#define CUBE_H

#include "example.h"

/* Draws and presents one frame of a spinning cube. */
void present_cube(IDirect3DDevice9 *device, int frame);

#endif
