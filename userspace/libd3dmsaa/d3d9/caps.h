/* SPDX-License-Identifier: MIT */
#ifndef D3D9_CAPS_H
#define D3D9_CAPS_H

#include "common.h"
#include "shader/fixed/fixed.h"

#define D3D9_MAX_TARGETS FIXED_TARGETS
#define D3D9_MAX_STREAMS 16
#define D3D9_MAX_VOLUME_EXTENT 2048U
#define D3D9_MAX_PRIMITIVES 0xffffff

void d3d9_fill_caps(const struct adapter *adapter, UINT ordinal, D3DDEVTYPE type, D3DCAPS9 *caps);

#endif
