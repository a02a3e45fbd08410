/* SPDX-License-Identifier: MIT */
/* The Direct3D headers include this name, but need only what <windows.h> has. */
#include <windows.h>
