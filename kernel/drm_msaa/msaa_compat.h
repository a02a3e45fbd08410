/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Everything that differs between kernels. Kbuild defines the HAVE_* macros. */
#ifndef MSAA_COMPAT_H
#define MSAA_COMPAT_H

#include <linux/dma-buf.h>

#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

#ifdef CONFIG_X86_64
#include <asm/fpu/api.h>
#else
/* Other architectures have only the portable engine, which never asks for these. */
static inline void kernel_fpu_begin(void) {}
static inline void kernel_fpu_end(void) {}
#endif

/* Before mappings came under the reservation lock, they had a lock of their own. */
#ifndef HAVE_GEM_VMAP_UNLOCKED
#define drm_gem_vmap_unlocked		drm_gem_shmem_object_vmap
#define drm_gem_vunmap_unlocked		drm_gem_shmem_object_vunmap
#define dma_buf_vmap_unlocked		dma_buf_vmap
#define dma_buf_vunmap_unlocked		dma_buf_vunmap
#endif

/* These later became the defaults. */
#ifdef HAVE_GEM_PRIME_MMAP
#define MSAA_COMPAT_PRIME_OPS					\
	.prime_handle_to_fd = drm_gem_prime_handle_to_fd,	\
	.gem_prime_mmap = drm_gem_prime_mmap,
#else
#define MSAA_COMPAT_PRIME_OPS
#endif

#ifdef HAVE_FDINFO
#define MSAA_IF_FDINFO(...) __VA_ARGS__,
#else
#define MSAA_IF_FDINFO(...)
#endif

#endif
