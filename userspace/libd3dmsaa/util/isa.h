/* SPDX-License-Identifier: MIT */
/* Reaching the code that is compiled once for each instruction set. */
#ifndef UTIL_ISA_H
#define UTIL_ISA_H

#include "engine/reduce.h"

/* In the order of msaa_isas. */
#ifdef __x86_64__
#define ISA_VARIANTS(name) name##_portable, name##_avx2, name##_avx512
#define ISA_CHOICE(name, index) \
	(!(index) ? name##_portable : (index) == 1 ? name##_avx2 : name##_avx512)
#else
#define ISA_VARIANTS(name) name##_portable
#define ISA_CHOICE(name, index) name##_portable
#endif

#define ISA_VARIANT(name, isa) ISA_CHOICE(name, (isa)-msaa_isas)

/* What suits the vectors of them all. */
#define MAX_LANES 16
#define VECTOR_ALIGNED __aligned(MAX_LANES * sizeof(u32))

#endif
