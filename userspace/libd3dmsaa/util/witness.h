/* SPDX-License-Identifier: MIT */
/* Lets d3dmsaa-run know that a program has reached this library, and not another Direct3D. */
#ifndef UTIL_WITNESS_H
#define UTIL_WITNESS_H

/* Names a file that exists, and that gets a line each time the adapters are listed. */
#define WITNESS_VARIABLE "D3DMSAA_WITNESS"

void witness_use(void);

#endif
