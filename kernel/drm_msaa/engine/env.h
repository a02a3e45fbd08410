/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * The engine compiles into both the module and the library. It allocates
 * nothing, takes no lock and does no I/O; this header is all that it needs
 * from either side.
 */
#ifndef MSAA_ENV_H
#define MSAA_ENV_H

#ifdef __KERNEL__

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/nospec.h>
#include <linux/string.h>
#include <linux/types.h>

#else
#include "env_user.h"
#endif

#include <drm/msaa_drm.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Pixels are read as little-endian words."
#endif

/* Layouts are aligned to it, so it is the same on every processor. */
#define MSAA_CACHE_LINE 64UL

/*
 * Engine checks return 0 or a negative errno, and on failure leave a constant
 * string in *why for the caller's log.
 */
static inline int msaa_refuse(const char **why, int error, const char *cause)
{
	*why = cause;
	return error;
}

#endif
