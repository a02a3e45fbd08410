/* SPDX-License-Identifier: MIT */
/* Reaching the code that is compiled once for each instruction set. */
#ifndef UTIL_ISA_H
#define UTIL_ISA_H

#include "engine/reduce.h"

/* In the order of msaa_isas. */
#ifdef __x86_64__
#define ISA_VARIANTS(name) name##_portable, name##_avx2, name##_avx512
#else
#define ISA_VARIANTS(name) name##_portable
#endif

#define ISA_VARIANT(name, isa) \
	((__typeof__(&name##_portable)[]){ ISA_VARIANTS(name) }[(isa)-msaa_isas])

/* What suits the vectors of them all. */
#define MAX_LANES 16
#define VECTOR_ALIGNED __aligned(MAX_LANES * sizeof(u32))

#endif
