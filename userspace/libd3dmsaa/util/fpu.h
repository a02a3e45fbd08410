/* SPDX-License-Identifier: MIT */
/*
 * Pixels must not depend on the rounding mode, flush-to-zero or traps that the
 * application has chosen, so the library computes in the default mode.
 */
#ifndef UTIL_FPU_H
#define UTIL_FPU_H

#ifdef __x86_64__

#include <xmmintrin.h>

#define FPU_DEFAULT_MODE 0x1f80
#define FPU_STATUS_BITS 0x3f

struct fpu_mode {
	unsigned int mxcsr;
};

/* Writing the register is slow, and seldom needed. */
static inline void fpu_use_default(struct fpu_mode *saved)
{
	saved->mxcsr = _mm_getcsr();
	if ((saved->mxcsr & ~FPU_STATUS_BITS) != FPU_DEFAULT_MODE)
		_mm_setcsr(FPU_DEFAULT_MODE);
}

static inline void fpu_restore(const struct fpu_mode *saved)
{
	if ((saved->mxcsr & ~FPU_STATUS_BITS) != FPU_DEFAULT_MODE)
		_mm_setcsr(saved->mxcsr);
}

#else

#include <fenv.h>

struct fpu_mode {
	fenv_t environment;
};

static inline void fpu_use_default(struct fpu_mode *saved)
{
	fegetenv(&saved->environment);
	fesetenv(FE_DFL_ENV);
}

static inline void fpu_restore(const struct fpu_mode *saved)
{
	fesetenv(&saved->environment);
}

#endif

#endif
