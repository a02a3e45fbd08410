/* SPDX-License-Identifier: MIT */
#ifndef UTIL_FORK_H
#define UTIL_FORK_H

#include "engine/env.h"

/* One more in a child than in its parent. What was made at another value is inherited. */
extern u32 fork_generation;

#endif
