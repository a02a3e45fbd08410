// SPDX-License-Identifier: MIT
/* Defines the IIDs that the library exports. */
#define INITGUID
#include <d3d11_4.h>
#include <d3d11shader.h>
#include <d3d9.h>
#include <dxgi1_6.h>
#include <dxgidebug.h>
