/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * Everything that differs between kernels, so that the rest can be written for
 * the newest. probe-kernel defines the HAVE_* macros.
 */
#ifndef MSAA_COMPAT_H
#define MSAA_COMPAT_H

#include <linux/dma-buf.h>
#include <linux/hrtimer.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_prime.h>

#ifdef CONFIG_X86_64
#include <asm/fpu/api.h>
#else
/* Other architectures have only the portable engine, which never asks for these. */
static inline void kernel_fpu_begin(void) {}
static inline void kernel_fpu_end(void) {}
#endif

/* The function of this name has been declared by now, and is not called here. */
#ifndef HAVE_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

/* Before these mappings came under the reservation lock, they took a lock of their own. */
#ifndef HAVE_DMA_BUF_VMAP_UNLOCKED
#define dma_buf_vmap_unlocked		dma_buf_vmap
#define dma_buf_vunmap_unlocked		dma_buf_vunmap
#endif

#ifdef HAVE_FB_FORMAT_INFO
#define MSAA_IF_FB_FORMAT_INFO(...) __VA_ARGS__,
#else
#define MSAA_IF_FB_FORMAT_INFO(...)
#endif

#ifdef HAVE_FDINFO
#define MSAA_IF_FDINFO(...) __VA_ARGS__,
#else
#define MSAA_IF_FDINFO(...)
#endif

#ifdef HAVE_FENCE_INIT64
#define MSAA_COMPAT_FENCE_OPS
#else
#define MSAA_COMPAT_FENCE_OPS .use_64bit_seqno = true,
#define dma_fence_init64 dma_fence_init
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef HAVE_STRING_NAMESPACES
#define MSAA_IMPORT_NS(name) MODULE_IMPORT_NS(#name)
#else
#define MSAA_IMPORT_NS(name) MODULE_IMPORT_NS(name)
#endif

#ifdef HAVE_VOID_REMOVE
#define MSAA_REMOVE_TYPE void
#define MSAA_REMOVE_RESULT
#else
#define MSAA_REMOVE_TYPE int
#define MSAA_REMOVE_RESULT 0
#endif

#ifdef HAVE_NO_DRIVER_DATE
#define MSAA_COMPAT_DATE
#else
#define MSAA_COMPAT_DATE .date = "0",
#endif

#ifdef HAVE_PRIME_DEFAULTS
#define MSAA_COMPAT_PRIME_OPS
#else
#define MSAA_COMPAT_PRIME_OPS					\
	.prime_handle_to_fd = drm_gem_prime_handle_to_fd,	\
	.gem_prime_mmap = drm_gem_prime_mmap,
#endif

#endif
