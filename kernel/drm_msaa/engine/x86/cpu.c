// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Apart from the vector code, because this runs on any processor. */
#include "../reduce.h"

#ifdef __KERNEL__

#include <asm/cpufeature.h>
#include <asm/fpu/api.h>

bool msaa_avx2_usable(void)
{
	return boot_cpu_has(X86_FEATURE_AVX2) && boot_cpu_has(X86_FEATURE_F16C) &&
	       cpu_has_xfeatures(XFEATURE_MASK_SSE | XFEATURE_MASK_YMM, NULL);
}

#else

#include <cpuid.h>

bool msaa_avx2_usable(void)
{
	unsigned int eax, ebx, ecx, edx;

	__builtin_cpu_init();
	return __builtin_cpu_supports("avx2") && __get_cpuid(1, &eax, &ebx, &ecx, &edx) &&
	       (ecx & bit_F16C);
}

bool msaa_avx512_usable(void)
{
	return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
	       __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi") &&
	       __builtin_cpu_supports("avx512vnni");
}

#endif
