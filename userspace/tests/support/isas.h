/* SPDX-License-Identifier: MIT */
#ifndef TESTS_ISAS_H
#define TESTS_ISAS_H

#include "util/isa.h"

/* Those that this processor runs; the first is the portable one. */
#define for_each_isa(isa)                                                  \
	for (const struct msaa_isa *isa = msaa_isas; (isa)->name; (isa)++) \
		if (!(isa)->usable || (isa)->usable())

#endif
