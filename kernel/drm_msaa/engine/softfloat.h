/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * Floating point in integer arithmetic, since the portable path may not touch
 * the FPU in a kernel. A format is named by its width: 10, 11, 16, 24 or 32.
 */
#ifndef MSAA_SOFTFLOAT_H
#define MSAA_SOFTFLOAT_H

#include "env.h"

u32 msaa_float_mean(const u32 *values, u32 count, unsigned int width);
u32 msaa_float_convert(u32 value, unsigned int from_width, unsigned int to_width);

#endif
